"""An amount over labelled axes, such as condition, region, outcome and cohort."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from qolframe.arrays import Amount, Floats, Integers


@dataclass(frozen=True, eq=False)
class Cells:
    """A long table of amounts. The last axis of `values` has one for each cell, after any axis of draws.

    `labels` has each cell's level on each axis, or "" where it is in none. `parents` has, for an axis whose levels
    nest, the level that each lies within. A cell holds only its own amount, so cells can always be added.
    """

    values: Floats
    labels: Mapping[str, Sequence[str]] = field(default_factory=dict)
    parents: Mapping[str, Mapping[str, str]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not np.ndim(self.values) or any(len(levels) != len(self) for levels in self.labels.values()):
            raise ValueError("Cells need a last axis of values, and as many labels on each axis as it has values")

    def __len__(self) -> int:
        return int(np.shape(self.values)[-1])

    @property
    def total(self) -> Floats:
        return np.asarray(np.sum(self.values, axis=-1))

    def by(self, *axes: str) -> "Cells":
        """The sums over all other axes, in the order in which their levels first come."""
        positions, labels = places_on(self, axes)
        sums = np.zeros((*np.shape(self.values)[:-1], positions.max(initial=-1) + 1))
        np.add.at(sums.T, positions, np.transpose(self.values))
        return Cells(sums, labels, {axis: x for axis, x in self.parents.items() if axis in axes})

    def within(self, axis: str, level: str) -> Floats:
        """The sum at a level, and at all that lie within it."""
        parents, inside = self.parents.get(axis, {}), {level}
        while more := {child for child, parent in parents.items() if parent in inside} - inside:
            inside |= more
        return np.asarray(np.sum(self.values, axis=-1, where=[each in inside for each in self.labels[axis]]))

    def __mul__(self, factor: Amount) -> "Cells":
        """By one number, or by one for each draw."""
        return replace(self, values=self.values * np.asarray(factor)[..., None])

    def __add__(self, other: "Cells") -> "Cells":
        """The cells of both. Those that lack an axis are in none of its levels."""
        both = self, other
        draws = np.broadcast_shapes(*(np.shape(each.values)[:-1] for each in both))
        return Cells(
            np.concatenate([np.broadcast_to(each.values, (*draws, len(each))) for each in both], axis=-1),
            {axis: [*_levels(self, axis), *_levels(other, axis)] for axis in {**self.labels, **other.labels}},
            {x: {**self.parents.get(x, {}), **other.parents.get(x, {})} for x in {**self.parents, **other.parents}},
        )


def _levels(cells: Cells, axis: str) -> Sequence[str]:
    return cells.labels.get(axis, [""] * len(cells))


def places_on(cells: Cells, axes: Sequence[str]) -> tuple[Integers, dict[str, Sequence[str]]]:
    """Each cell's position among the distinct levels of some axes, and the labels of those."""
    places: dict[tuple[str, ...], int] = {}
    keys = zip(*(_levels(cells, axis) for axis in axes), strict=True) if axes else [()] * len(cells)
    positions = np.array([places.setdefault(key, len(places)) for key in keys], dtype=np.intp)
    return positions, {axis: [key[at] for key in places] for at, axis in enumerate(axes)}
