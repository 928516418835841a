"""Guards of the thresholds: one for each bound, rising, and for groups that the reference survey has."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from qolframe.plugin import FitError, Floats, Integers, StudyError, listed

Group = dict[str, str]


def named(group: Group) -> str:
    return ", ".join(f"{column} {value}" for column, value in group.items())


def require_rising(thresholds: Sequence[float]) -> None:
    if not thresholds or thresholds[-1] != 1 or any(low >= high for low, high in pairwise(thresholds)):
        raise StudyError(
            "list utilities that rise from the worst bound to 1, such as [0, 0.4, 0.76, 0.93, 1].",
            setting="thresholds",
        )


def require_every_bound(thresholds: Sequence[float], categories: int) -> None:
    if len(thresholds) != categories + 1:
        raise StudyError(
            f"the outcome's {categories} categories need {categories + 1} bounds, the outer ones too.",
            "scaling.answers-do-not-match",
            setting="thresholds",
        )


def require_every_group(group: Integers, groups: Sequence[Group]) -> None:
    """`group` is that of each row of the reference survey."""
    if absent := [named(each) for at, each in enumerate(groups) if not (group == at).any()]:
        raise StudyError(
            f"the reference survey has nobody with {listed(absent, 'or', 5)}. Derive the groups alike in both surveys, "
            "merge them, or leave those rows out with `where`.",
            "reference.lacks-group",
            setting="reference.by",
        )


def require_distinct(bounds: Floats, groups: Sequence[Group]) -> None:
    for at in np.flatnonzero(~(np.diff(bounds) > 1e-12).all(axis=1)).tolist():
        raise FitError(
            f"two thresholds coincide{f' for {named(groups[at])}' if groups[at] else ''}: the reference "
            "survey has too few distinct utilities. Merge categories or groups."
        )
