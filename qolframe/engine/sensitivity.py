"""Which inputs move the answer: one at a time over their ranges, and all together in the draws."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

import numpy as np

from qolframe.arrays import Floats
from qolframe.engine.draws.collection import Drawn
from qolframe.engine.fitting.blocks import Block
from qolframe.engine.fitting.executor import Case
from qolframe.errors import StudyError
from qolframe.plugin import Chart, Series, Table
from qolframe.plugin.step import Group
from qolframe.remarks import Remarks
from qolframe.rounding import rounded
from qolframe.spec.scenarios import Scenario
from qolframe.spec.settings import names_in

_DEGREE = 4


@dataclass
class Sensitivity:
    blocks: list[Block] = field(default_factory=list)
    exhibits: list[Table | Chart] = field(default_factory=list)
    remarks: Remarks = field(default_factory=Remarks)

    def record(
        self, quantity: str, values: object, terms: list[str] | str, unit: str = "", group: Group | None = None
    ) -> None:
        self.blocks.append(Block.of(quantity, np.asarray(values), terms, group, unit, None, None, 0))


def used_parameters(case: Case) -> list[str]:
    used = {name for node in case.nodes for name in node.parameters}
    for data in case.datasets.values():
        used.update(name for text in [*data.spec.derive.values(), data.spec.where] if text for name in names_in(text))
    return [name for name in case.plan.parameters if name in used]


def analyse(case: Case, recompute: Callable[[Scenario, str], Case], drawn: Drawn) -> Sensitivity:
    found = Sensitivity()
    if case.answer is not None:
        node, block = case.answer
        _one_way(case, block, recompute, found)
        keys = [(name, case.plan.parameters[name]) for name in used_parameters(case)]
        parameters = {key[0]: drawn.parameters[key] for key in keys if key in drawn.parameters}
        if parameters and block in drawn.blocks and np.isfinite(block.se[0]):
            _shares(drawn.blocks[block][:, 0], parameters, node.has_sampling_error, found)
    return found


def _fixed(scenario: Scenario, name: str, value: float) -> Scenario:
    tree = scenario.tree.without()
    tree["parameters"] = tree["parameters"].without()
    tree["parameters"][name] = value
    return Scenario(scenario.levels, tree)


def _one_way(case: Case, base: Block, recompute: Callable[[Scenario, str], Case], found: Sensitivity) -> None:
    scenario, rows = case.plan.scenario, list[Any]()
    for name in used_parameters(case):
        parameter = case.plan.parameters[name]
        if (span := parameter.span) is None:
            continue
        try:
            cases = [recompute(_fixed(scenario, name, end), f"with {name} at {end:.4g}, ") for end in span]
        except StudyError as error:
            if parameter.low is not None:
                raise
            found.remarks.warn(f"{name} is left out of the one-way analysis: {error}")
        else:
            rows.append((name, *span, *(each.answer[1].estimate[0] if each.answer else np.nan for each in cases)))
    if not rows:
        return
    names, lows, highs, at_low, at_high = map(
        list, zip(*sorted(rows, key=lambda row: -abs(row[4] - row[3])), strict=True)
    )
    found.record("one_way_low", at_low, names, base.unit)
    found.record("one_way_high", at_high, names, base.unit)
    labels = [f"{name} ({rounded(low)} to {rounded(high)})" for name, low, high in zip(names, lows, highs, strict=True)]
    series = [Series("at its low value", labels, at_low), Series("at its high value", labels, at_high)]
    found.exhibits += [
        Chart("One parameter at a time", "bar", series, y_label=base.unit, reference=float(base.estimate[0])),
        Table(
            "One-way analysis",
            {"parameter": names, "low": lows, "high": highs, "answer at low": at_low, "answer at high": at_high},
            "A distribution without bounds is taken over its middle 95%.",
        ),
    ]


def _shares(answers: Floats, parameters: Mapping[str, Floats], has_sampling: bool, found: Sensitivity) -> None:
    """First-order shares, Var(E[answer | parameter]) / Var(answer), from a regression on a polynomial of each.

    Products of pairs of parameters give their interactions. What no parameter explains is due to sampling.
    """
    kept = np.isfinite(answers)
    answer = (answers[kept] - answers[kept].mean()) / answers[kept].std()
    scores = [(values[kept] - values[kept].mean()) / (values[kept].std() or 1) for values in parameters.values()]
    pairs = list(combinations(scores, 2)) if has_sampling else []
    needed = 10 * (_DEGREE * len(scores) + len(pairs))
    if len(answer) < needed:
        found.remarks.warn(f"The shares of the variance need at least {needed:,} draws, and are not given.")
        return
    columns = np.array(
        [*(power for x in scores for power in np.cumprod([x] * _DEGREE, axis=0)), *(a * b for a, b in pairs)]
    )
    columns -= columns.mean(axis=1, keepdims=True)
    gram, moments = columns @ columns.T / len(answer), columns @ answer / len(answer)
    slopes = np.linalg.lstsq(gram, moments, rcond=None)[0]
    unexplained = max(0.0, 1 - slopes @ moments) * len(answer) / (len(answer) - len(slopes) - 1)
    spans = [slice(at * _DEGREE, (at + 1) * _DEGREE) for at in range(len(scores))] + [
        slice(_DEGREE * len(scores), None)
    ]
    *own, joint = (
        max(0.0, slopes[span] @ gram[span, span] @ slopes[span] - len(slopes[span]) * unexplained / len(answer))
        for span in spans
    )
    rest = {"interactions": joint, "sampling": unexplained} if has_sampling else {"interactions": unexplained}
    shares = np.array([*own, *rest.values()]) / (sum(own) + sum(rest.values()))
    found.record("variance_share", shares[: len(own)], list(parameters))
    found.record("variance_share", shares[len(own) :], "", group={"source": list(rest)})
    order = np.argsort(-shares)
    names = np.array([*parameters, *(f"({name})" for name in rest)])[order]
    found.exhibits.append(
        Chart("Share of the answer's variance", "bar", [Series("", names, shares[order])], y_label="share")
    )
