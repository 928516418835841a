"""One set of figures and remarks from the fits to all completed datasets."""

import math
import re
import sys
from collections.abc import Container, Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from qolframe.arrays import Floats
from qolframe.engine.fit import rubin
from qolframe.engine.fit.full_step import Workshop
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.ratio_figures import Lookup, Ratio, quotient
from qolframe.engine.fit.recorded_figures import Block, critical_value, symmetric_interval
from qolframe.engine.fit.refitting import Refit, Refitter, count_of
from qolframe.remarks.remark import Remark, Remarks
from qolframe.remarks.words import listed

INFORMATION = "missing_information"
_FIRST = "This is of the first completed dataset alone."
_MOST_CHANCE = 0.02  # Of a figure's variance, the part that another seed for the imputation would change.
Row = tuple[str, str, str]


@dataclass(frozen=True)
class Pooled:
    """A block's estimates in each completed dataset, and the degrees of freedom that it has in one."""

    estimates: Floats
    degrees: float

    def bound(self, block: Block, level: float) -> None:
        """Give the block the degrees of freedom and the interval that go with its total error."""
        with np.errstate(all="ignore"):
            share = rubin.between(self.estimates) / block.se**2
        degrees = rubin.degrees_of_freedom(share, len(self.estimates), self.degrees)
        block.degrees = float(degrees[degrees > 0].min(initial=self.degrees))
        if not block.has_own_interval:
            quantiles = np.array([critical_value(level, each) for each in degrees])
            block.low, block.high = symmetric_interval(block.estimate, block.se, quantiles, block.is_share)

    def degrees_by_draws(self, variance: Floats) -> float:
        """From the variance of the draws, which every figure has, though its method may give it no error."""
        count, added = len(self.estimates), rubin.between(self.estimates)
        with np.errstate(all="ignore"):  # A few draws may by chance vary less than the datasets do.
            share = np.minimum(added / (variance + 2 * added / (count + 1)), 0.95)
        degrees = rubin.degrees_of_freedom(share, count, self.degrees)
        return float(degrees[degrees > 0].min(initial=self.degrees))


class _Tally:
    """A node's rows in each dataset. Rows are matched by name, since a dataset may lack a group or a term."""

    def __init__(self, node: Node, count: int) -> None:
        self._node, self._ratios = node, [each for each in node.derived if isinstance(each, Ratio)]
        self._places = {row: at for at, row in enumerate(_rows(node.blocks))}
        self._estimates = np.full((count, len(self._places)), np.nan)
        self._squares = np.zeros((3, len(self._places)))  # Of the error, and of the interval's reach down and up.
        self._others: dict[Row, None] = {}
        self._shown = dict(enumerate(map(_spelt, node.exhibits)))
        self.add(0, node)

    def add(self, number: int, twin: Node) -> None:
        node, numbers = self._node, np.full((4, len(self._places) + 1), np.nan)
        ratios = {each.block for each in twin.derived if isinstance(each, Ratio)}
        for block in twin.blocks:
            places = [self._places.get(row, -1) for row in _rows([block])]
            numbers[:, places] = block.estimate, block.se, block.estimate - block.low, block.high - block.estimate
            self._others |= {row: None for row in _rows([block]) if row not in self._places and block not in ratios}
        self._estimates[number] = numbers[0, :-1]
        self._squares += numbers[1:, :-1] ** 2
        _include_new(node.remarks, twin.remarks)
        shown = set(map(_spelt, twin.exhibits)) if self._shown else set()
        for at in [at for at, text in self._shown.items() if text not in shown]:
            node.exhibits[at] = replace(node.exhibits[at], note=f"{node.exhibits[at].note} {_FIRST}".strip())
            del self._shown[at]
        if unlike := [name for name, text in node.files.items() if twin.files.get(name) != text]:
            node.remarks.warn(
                f"{listed(unlike)} is written from the first completed dataset alone, and not from the pooled "
                "figures of the results. Use those, or run without `imputation`.",
                "imputation.file-not-pooled",
            )
        if node.answer and twin.answer and node.answer.key != twin.answer.key:
            node.remarks.warn(
                f"The completed datasets do not agree that the answer is {node.answer.name(0)}, as it is in the first. "
                "Compare the pooled figures before you choose.",
                "imputation.answers-differ",
            )

    def settle(self, level: float) -> dict[Block, Pooled]:
        node, found, start = self._node, {}, 0
        lacking = list(self._others)
        for block in node.blocks:
            own = slice(start, start := start + len(block.estimate))
            if any(block is each.block for each in self._ratios):
                continue
            estimates = self._estimates[:, own]
            is_known, added = np.isfinite(estimates), rubin.between(estimates)
            lacking += compress(_rows([block]), is_known.any(axis=0) & ~is_known.all(axis=0))
            within, down, up = self._squares[:, own] / len(estimates)
            block.estimate, block.se = rubin.mean_of(estimates), np.sqrt(within + added)
            if block.has_own_interval:
                reach = critical_value(level, len(estimates) - 1) ** 2 * added
                block.low, block.high = block.estimate - np.sqrt(down + reach), block.estimate + np.sqrt(up + reach)
                if block.is_share:
                    block.low, block.high = block.low.clip(0, 1), block.high.clip(0, 1)
            found[block] = Pooled(estimates, math.inf if block.degrees is None else block.degrees)
            found[block].bound(block, level)
        for ratio in self._ratios:  # A ratio of means, since a mean of ratios may have no limit.
            ratio.block.estimate[0] = quotient(*ratio.terms(Lookup(node.blocks, lambda x: x.estimate)), math.nan)
        main = [row for row in lacking if row[0] == node.part.method.headline[0]]
        names = listed((" ".join(filter(None, row)) for row in main or lacking), most=5)
        said = f"Only some completed datasets give a value for {names}, so there is no pooled one."
        if main:
            node.remarks.warn(f"{said} Merge small groups that rest on what is imputed.", "imputation.figure-lacking")
        elif lacking:  # As at the end of a list of the commonest answers.
            node.remarks.note(said, "imputation.figure-lacking")
        return found


class Pooling:
    """Nodes keep the outputs of the first completed dataset, and their blocks get the pooled figures."""

    def __init__(self, workshop: Workshop) -> None:
        self._workshop = workshop
        self._done: set[Node] = set()
        self.blocks: dict[Block, Pooled] = {}

    def pool(self, nodes: Sequence[Node]) -> None:
        counts = {node: count_of(node) for node in nodes if node not in self._done}
        self._done.update(counts)
        for count in sorted(set(counts.values()) - {0}):
            tallies = {node: _Tally(node, count) for node in counts if counts[node] == count}
            needed = {each for node in tallies for each in [node, *node.ancestors]}
            refitter = Refitter([node for node in nodes if node in needed], self._workshop.uncertainty)
            for number in range(1, count):
                _add(tallies, number, refitter.refit(lambda _: number, self._workshop.cache))  # noqa: B023
            for tally in tallies.values():
                self.blocks |= tally.settle(self._workshop.uncertainty.level)

    def record_information(self, nodes: Sequence[Node], drawn: Container[Block]) -> None:
        """Add the fraction of missing information of each headline figure, once its error is final."""
        warned: set[Node] = set()
        for node in nodes:
            quantity, worst, told = node.part.method.headline[0], 0.0, 0.0
            for block in [x for x in node.blocks if x in self.blocks and (x.quantity == quantity or x is node.answer)]:
                pooled = self.blocks[block]
                count, added = len(pooled.estimates), rubin.between(pooled.estimates)
                # The draws hold (m - 1) / m of the variance between the datasets, where Rubin has (m + 1) / m.
                total = block.se**2 + (2 * added / (count + 1) if block in drawn else 0)
                if (is_told := (added > 0) & (total > 0)).any():
                    share = np.where(is_told, np.minimum(added / np.where(is_told, total, 1), 1), np.nan)
                    fraction = rubin.missing_information(share, rubin.degrees_of_freedom(share, count, pooled.degrees))
                    blank = Block.of(INFORMATION, fraction, list(block.terms), None, "", None, None)
                    node.blocks.append(replace(blank, groups=block.groups))
                    if block is node.headline:
                        worst, told = float(np.nanmax(share)), float(np.nanmax(fraction))
            if worst > _MOST_CHANCE * count_of(node) and not warned & set(node.ancestors):
                warned.add(node)
                node.remarks.warn(
                    f"About {told:.0%} of the variance of {quantity} is due to missing values, so "
                    f"{count_of(node)} imputations leave it to chance. Raise the imputation's `count` to "
                    f"{max(10 * math.ceil(10 * worst), 20)} or more.",
                    "imputation.too-few",
                    missing_information=told,
                )


def _add(tallies: dict[Node, _Tally], number: int, refit: Refit) -> None:
    for node, tally in tallies.items():
        tally.add(number, refit.nodes[node])
    for first, other in refit.data.items():
        _include_new(first.remarks, other.remarks)


def _rows(blocks: Sequence[Block]) -> list[Row]:
    return [(x.quantity, term, group) for x in blocks for term, group in zip(x.terms, x.groups, strict=True)]


def _spelt(exhibit: object) -> str:
    with np.printoptions(threshold=sys.maxsize):
        return repr(exhibit)


def _include_new(said: Remarks, more: Remarks) -> None:
    """Add the remarks that differ from those already made in more than their numbers and plurals."""

    def gist(remark: Remark) -> tuple[str, str, str]:
        return remark.voice, remark.code, re.sub(r"(?<!\w)[-−]?\d[\d,.]*(e[-+]?\d+)?|s\b", "", remark.text)

    known = set(map(gist, said))
    said.include(each for each in more if gist(each) not in known)
