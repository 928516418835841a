"""The rows of a comparison, and the differences between the effects in its groups."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations

import numpy as np

from qolframe.plugin import Condition, Floats, Health, Integers, Sample, Step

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


def unit_of(health: Health) -> str:
    return "QALYs" if health.follow_up else "utility"


def record_visits(step: Step, health: Health, treatment: Condition, where: Condition | None) -> None:
    """Each arm's course, with the people whom a missed visit has dropped from the comparison."""
    if health.follow_up is None:
        return
    people = health.follow_up.sample
    if not people.has(*filter(None, [treatment, where])):  # They rest on a column that the outcome has added.
        people = health.sample
    people = people.complete(*filter(None, [treatment, where]))
    people = people.subset(people.flag(where)) if where else people
    is_treated = people.flag(treatment)
    for arm, members in (("treated", is_treated), ("untreated", ~is_treated)):
        if members.any() and members.sum() < len(health.follow_up.sample):
            health.follow_up.record(step, people.subset(members), {"arm": arm})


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
