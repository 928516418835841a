"""The bounds of each category on the scale of ill-health, read from a reference survey."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from qolframe.plugin import Floats, Integers, Sample
from qolframe_scaling.empty_categories import require_every_category
from qolframe_scaling.interval_regression.checks import Group, named, require_distinct, require_every_group


def interpolate(ill_health: Floats, mass: Floats, category_mass: Floats) -> Floats:
    """The inner bounds, best category first. `mass` is the weight at each of the rising values of `ill_health`.

    The masses and the result have a row for each group.
    Utilities pile up at 1, so plain quantiles tie. The cumulative share is therefore joined by straight lines from
    (0, 0) through each value above 0, and read off at the categories' cumulative shares.
    """
    points = np.column_stack([np.ones(len(mass), dtype=bool), (ill_health > 0) & (mass > 0)])
    cumulative, values = np.column_stack([np.zeros(len(mass)), mass.cumsum(axis=1)]), np.append(0, ill_health)
    groups = zip(category_mass[:, :0:-1].cumsum(axis=1), cumulative, points, strict=True)
    return np.array([np.interp(wanted, own[kept], values[kept]) for wanted, own, kept in groups])


@dataclass(frozen=True)
class ReferenceTable:
    """Each reference row's `group` and `kind`, and each kind's place among a group's values and its categories.

    Rows of groups that the study's survey does not have go to one further group, which is not used.
    """

    groups: list[Group]
    group: Integers
    ill_health: Floats
    kind: Integers
    value_place: Integers
    category_place: Integers
    labels: tuple[str, ...]


def groups_among(sample: Sample, by: Sequence[str], groups: list[Group]) -> Integers:
    """Each row's position in `groups`, or their number if it is in none."""
    positions, own = sample.groups(by)
    place = {named(group).casefold(): at for at, group in enumerate(groups)}
    return np.array([place.get(named(group).casefold(), len(groups)) for group in own], dtype=np.intp)[positions]


def tabulate(
    sample: Sample, utility: Floats, category: Integers, labels: tuple[str, ...], by: Sequence[str], groups: list[Group]
) -> ReferenceTable:
    group = groups_among(sample, by, groups)
    require_every_group(group, groups)
    ill_health, value = np.unique(np.round(1 - utility, 10), return_inverse=True)
    values, categories = group * len(ill_health) + value, group * len(labels) + category
    _, first, kind = np.unique(values * len(labels) + category, return_index=True, return_inverse=True)
    return ReferenceTable(groups, group, ill_health, kind, values[first], categories[first], labels)


def bounds_of(table: ReferenceTable, weights: Floats, worst: float | None) -> Floats:
    """A row for each group: ill-health from 0 up to that of the worst state, or of the worst observed."""
    rows, weights = len(table.groups) + 1, np.bincount(table.kind, weights).astype(float, copy=False)
    by_value = np.bincount(table.value_place, weights, rows * len(table.ill_health)).reshape(rows, -1)
    by_category = np.bincount(table.category_place, weights, rows * len(table.labels)).reshape(rows, -1)[:-1]
    for at in np.flatnonzero(~(by_category > 0).all(axis=1)).tolist():
        where = f" with {named(table.groups[at])}" if table.groups[at] else ""
        require_every_category(by_category[at], table.labels, f"the reference survey{where}")
    bounds = np.zeros((rows - 1, len(table.labels) + 1))
    bounds[:, -1] = table.ill_health[-1] if worst is None else 1 - worst
    bounds[:, 1:-1] = interpolate(table.ill_health, by_value[:-1].astype(float), by_category.astype(float))
    require_distinct(bounds, table.groups)
    return bounds
