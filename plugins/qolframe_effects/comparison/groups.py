"""The rows of a comparison, in all and by group, and the differences between the groups' effects."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations

import numpy as np

from qolframe.plugin import Condition, Floats, Health, Integers, Sample, Step, StudyError
from qolframe_effects.conditions import as_term, conditions_of

_ALL_PAIRS = 5  # More groups than this are each compared with the first alone.


@dataclass(frozen=True, eq=False)
class Compared:
    """One comparison's rows: all, or a group. `treated` is 1 or 0, and `positions` are among the health's rows.

    `others` are the terms of the other conditions, to adjust for, and `labels` name the condition among several.
    """

    sample: Sample
    positions: Integers
    treated: Floats
    group: dict[str, str]
    others: tuple[str, ...]
    labels: dict[str, str]

    def adjusting(self, controls: str | None) -> str:
        return " + ".join([*filter(None, [controls]), *self.others]) or "1"

    @cached_property
    def arms(self) -> dict[str, Sample]:
        return {"treated": self.sample.subset(self.treated > 0), "untreated": self.sample.subset(self.treated == 0)}


@dataclass(frozen=True)
class Estimated:
    """An effect and, where it has an analytic error, each row's influence on it and the spread of that within rows."""

    rows: Compared
    effect: float
    influence: Floats | None = None
    within: Floats | None = None
    arms: Mapping[str, Sample] = field(default_factory=dict, kw_only=True)


def split(
    sample: Sample, measured: Sample, treatment: Condition | list[Condition], by: Sequence[str]
) -> dict[str, list[Compared]]:
    """For each condition, all the rows and then each group's."""
    positions, (group, names), conditions = sample.positions_in(measured), sample.groups(by), conditions_of(treatment)
    members = [({}, np.ones(len(sample), dtype=bool)), *((name, group == at) for at, name in enumerate(names) if by)]
    found = {}
    for condition, labels in conditions.items():
        treated = sample.flag(condition).astype(float)
        if not treated.any():
            raise StudyError(
                f"nobody in the rows used has {condition}. Check how it is derived, and `where`.",
                "treatment.nobody-has-it",
                setting="treatment",
            )
        others = tuple(as_term(Condition(each)) for each in conditions if each != condition)
        found[condition] = [
            Compared(sample.subset(rows) if name else sample, positions[rows], treated[rows], name, others, labels)
            for name, rows in members
        ]
    return found


def unit_of(health: Health) -> str:
    return "QALYs" if health.follow_up else "utility"


def record_differences(step: Step, everyone: Compared, groups: Sequence[Compared], found: Sequence[Estimated]) -> None:
    """Groups share clusters, so the error of a difference comes from their influences together."""
    pairs = combinations(found, 2) if len(groups) <= _ALL_PAIRS else ((found[0], each) for each in found[1:])

    def gap(first: Floats | None, second: Floats | None) -> Floats | None:
        if first is None or second is None:
            return None
        values = np.zeros((len(everyone.sample), 1))
        values[base.rows.sample.positions_in(everyone.sample), 0] = -first
        values[other.rows.sample.positions_in(everyone.sample), 0] = second
        return values

    for base, other in pairs:
        influence, within = gap(base.influence, other.influence), gap(base.within, other.within)
        step.record(
            "effect_difference",
            other.effect - base.effect,
            group=other.rows.labels | other.rows.group | {"against": ", ".join(base.rows.group.values())},
            unit=unit_of(step.health),
            se=None if influence is None else np.sqrt(everyone.sample.variance(influence, within)[0, 0]),
            arms=None if step.is_draw else {who: min(arm, other.arms[who], key=len) for who, arm in base.arms.items()},
        )
