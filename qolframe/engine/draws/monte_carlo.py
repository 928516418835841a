"""Pushing draws through every stage, and turning them into errors and intervals."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from qolframe import limits
from qolframe.arrays import Amount, Floats
from qolframe.engine.draws.diagnostics import warn_of_extremes, warn_of_strays
from qolframe.engine.draws.imputations import Spread
from qolframe.engine.draws.intervals import MOST_MISSING, sampling_share, summarize
from qolframe.engine.draws.program import Batch, Program, Task
from qolframe.engine.draws.random_streams import parameter_draws
from qolframe.engine.draws.replication import Replicated
from qolframe.engine.draws.tasks import Assembly, Progress
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.pooling import Pooled
from qolframe.engine.fit.recorded_figures import Block
from qolframe.engine.memo import Memo
from qolframe.engine.plan.planner import Planner
from qolframe.remarks.errors import StudyError, error_of
from qolframe.remarks.words import clipped, listed
from qolframe.spec.parameters import Parameter
from qolframe.spec.schema import Uncertainty
from qolframe.spec.settings import Computed, ComputedCount, at_parameters, parameters_of, walk


@dataclass
class Drawn:
    """The draws of every figure that varies, a row for each draw, and the values of the parameters.

    `added` has, by figure and named source of error, what that source adds in each draw. `without` has the figure as it
    would be reported if the source did not exist.
    """

    blocks: dict[Block, Floats] = field(default_factory=dict)
    parameters: dict[tuple[str, Parameter], Floats] = field(default_factory=dict)
    failed: int = 0
    added: dict[Block, dict[str, Floats]] = field(default_factory=dict)
    without: dict[Block, dict[str, Block]] = field(default_factory=dict)


class Draws:
    def __init__(self, nodes: Sequence[Node], cache: Memo, uncertainty: Uncertainty, planner: Planner) -> None:
        """`nodes` are in an order in which each comes after its inputs."""
        self._uncertainty, self._planner = uncertainty, planner
        self.drawn = Drawn()
        self._nodes = nodes
        self._assembly = assembly = Assembly(nodes, [node for node in nodes if node.varies])
        draws = uncertainty.draws
        kept = [node for node in nodes if node.varies or node.replicated]
        width = sum(len(block.estimate) * (1 + len(node.all_sources)) for node in kept for block in node.blocks)
        limits.enforce(
            "draw_cells", draws * width, f"{draws:,} draws of {width:,} figures are {draws * width:,} numbers"
        )
        for node, task in assembly.tasks.items():
            self._draw_parameters(node, task)
        is_vectorized = all(node.part.method.vectorized and not node.is_resampled for node in assembly.tasks)
        tasks = [*assembly.tasks.values(), *assembly.tasks_without_sources()]
        spread = Spread.of(nodes, list(assembly.tasks), uncertainty)
        self.program = Program(tasks, assembly.width, cache, uncertainty, is_vectorized and not spread, spread=spread)

    def _draw_parameters(self, node: Node, task: Task) -> None:
        values: dict[str, Amount] = {name: parameter.point for name, parameter in node.parameters.items()}
        for name in node.uncertain:
            key = name, node.parameters[name]
            if key not in self.drawn.parameters:
                self.drawn.parameters[key] = parameter_draws(*key, self._uncertainty.seed, self._uncertainty.draws)
            values[name] = self.drawn.parameters[key]
        leaves = {path: leaf for path, leaf in walk(node.part.method) if set(parameters_of(leaf)) & set(node.uncertain)}
        self._check_ranges(node, leaves, values)
        task.uncertain, task.parameters = list(leaves), values

    def _check_ranges(self, node: Node, leaves: Mapping[Any, Any], values: Mapping[str, Amount]) -> None:
        """Draws are not validated one by one. The ones in which some setting is at its extreme stand for them all."""
        extremes: dict[int, list[str]] = {}
        for path, leaf in leaves.items():
            with node.part.locating("in some draws of the parameters, "):
                if isinstance(leaf, ComputedCount):
                    raise StudyError(
                        "this must stay a whole number. Use a fixed parameter.",
                        "parameter.draw-out-of-range",
                        setting=".".join(map(str, path)),
                    )
                if isinstance(leaf, Computed):
                    drawn = np.asarray(at_parameters(leaf, values))
                    for draw in (int(drawn.argmin()), int(drawn.argmax())):
                        extremes.setdefault(draw, []).extend(set(parameters_of(leaf)) & set(node.uncertain))
        for draw, names in extremes.items():
            point = {
                name: float(value[draw]) if isinstance(value, np.ndarray) else value for name, value in values.items()
            }
            try:
                self._planner.revalidate(node.part, point)
            except StudyError as error:
                cause = listed(f"{name} is {point[name]:.4g}" for name in sorted(set(names)))
                advice = (
                    f" That is in draw {draw + 1}, where {cause}. Choose a distribution that stays in range: "
                    "beta for a share, gamma or lognormal for an amount."
                )
                raise error_of(
                    replace(each, code="parameter.draw-out-of-range", message=each.message + advice)
                    for each in error.remarks
                ) from None

    def collect(
        self,
        batches: Iterable[Batch],
        replicated: Replicated,
        progress: Progress | None,
        pooled: Mapping[Block, Pooled],
    ) -> Drawn:
        """Gather the draws, and put their errors and intervals, and warnings of failures, on the nodes."""
        count, drawn = self._uncertainty.draws, self.drawn
        drawn.blocks = self._assembly.gather(batches, count, progress)
        drawn.failed = self._assembly.failed_draws
        astray: set[Node] = set()
        for node, reasons in self._assembly.failures.items():
            if own := {reason: times for reason, times in reasons.items() if reason}:
                node.remarks.warn(
                    f"{sum(own.values()):,} of {count:,} draws failed here and are left out of this stage's intervals "
                    "and of later ones, which may be too narrow. Most often: "
                    + clipped(max(own, key=own.__getitem__), 300),
                    "draws.failed",
                    failed=sum(own.values()),
                    draws=count,
                )
            blocks = [block for block in node.blocks if block in drawn.blocks]
            self._warn_of_gaps(node, blocks, sum(reasons.values()))
            keys = dict.fromkeys((name, x.parameters[name]) for x in [node, *node.ancestors] for name in x.uncertain)
            for block in blocks:
                self._summarize(block, replicated, [drawn.parameters[key] for key in keys], pooled.get(block))
            is_told = any(each in astray for each in node.ancestors)
            if not is_told and (warn_of_strays(node, blocks) or warn_of_extremes(node, drawn.blocks)):
                astray.add(node)
        for block in replicated.deviations:
            if block not in drawn.blocks:
                drawn.blocks[block] = block.estimate + replicated.errors(block, self._uncertainty)
        return drawn

    def _summarize(
        self, block: Block, replicated: Replicated, parameters: Sequence[Floats], pooled: Pooled | None
    ) -> None:
        drawn, draws = self.drawn, self.drawn.blocks[block]
        is_replicated = block in replicated.deviations
        errors = replicated.errors(block, self._uncertainty) if is_replicated else 0.0

        def bound(figure: Block, values: Floats, added: Amount) -> None:
            se = None
            if is_replicated:
                if (np.ptp(values, axis=0) == 0).all():  # The replicates have said all.
                    return
                with warnings.catch_warnings(action="ignore"):
                    se = np.sqrt(np.nanvar(values, axis=0, ddof=1) + replicated.variance(block))
            summarize(figure, values + errors, self._uncertainty, parameters, se, added)

        added = {source: draws - found[block] for source, found in self._assembly.without.items() if block in found}
        if pooled and not is_replicated:
            with warnings.catch_warnings(action="ignore"):
                variance = np.nanvar(draws, axis=0, ddof=1)
            share = sampling_share(block, draws, parameters, sum(added.values()))
            block.degrees = pooled.degrees_by_draws(variance * share)
        for source, part in added.items():
            drawn.added[block] = added
            drawn.without.setdefault(block, {})[source] = alone = deepcopy(block)
            bound(alone, self._assembly.without[source][block], sum(added.values()) - part)
        bound(block, draws, sum(added.values()))
        if is_replicated:
            drawn.blocks[block] = draws + errors

    def _warn_of_gaps(self, node: Node, blocks: list[Block], failed: int) -> None:
        count, gaps = self._uncertainty.draws, list[tuple[int, str]]()
        for block in blocks:
            missing = (~np.isfinite(self.drawn.blocks[block])).sum(axis=0)
            lacking = np.flatnonzero((missing > failed) & np.isfinite(block.estimate)).tolist()
            gaps += [(missing[at], f"{block.name(at)} ({missing[at]:,})") for at in lacking]
        if gaps:
            is_lost = max(gaps)[0] > MOST_MISSING * count
            node.remarks.warn(
                f"Of {count:,} draws, some give no value for {listed((name for _, name in gaps), most=5)}, as when a "
                "small group or a rare category of the controls is not drawn. Those intervals rest on the other draws"
                f"{', and are not given where more than a quarter is missing' if is_lost else ''}. Merge such groups "
                "or categories.",
                "draws.figure-lacking",
            )
        if failed > MOST_MISSING * count:
            node.remarks.warn(
                "More than a quarter of the draws failed, so no errors or intervals are given.", "draws.mostly-failed"
            )
