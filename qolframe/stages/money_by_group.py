"""Money by the axes of the burden that it values, whoever wrote its method.

The method is run again on each group's burden alone. Sharing the sum out in proportion to the health lost would be
wrong for a cost per case, or for a price that only deaths have.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial, reduce
from operator import add
from typing import Any

import numpy as np

from qolframe.arrays import Amount, Floats, Mask
from qolframe.health import Discount, Discounting
from qolframe.plugin import Burden, Cells, Money, Step
from qolframe.plugin.cells import places_on
from qolframe.plugin.outputs import cells_of
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import listed, suggest

_CODE = "money.no-groups"
_ROUNDING = 1e-9


@dataclass(eq=False)
class Division:
    """What `Money.by` calls. `value` runs the method on other burdens than the `burdens` that gave `money`."""

    money: Money
    burdens: Mapping[str, Burden]
    value: Callable[[Mapping[str, Burden]], Money]
    found: dict[tuple[str, ...], Cells] = field(default_factory=dict)

    def __getstate__(self) -> dict[str, Any]:
        return {"found": self.found}  # A draw asks only for what the full sample asked for.

    def __call__(self, axes: tuple[str, ...]) -> Cells:
        if axes not in self.found:
            self.found[axes] = self._divided(axes).by(*axes)
        return self.found[axes]

    def _divided(self, axes: Sequence[str]) -> Cells:
        own = own_cells(self.money)
        if not (inherited := [axis for axis in axes if axis not in own.labels]):
            return own
        parts = list(map(cells_of, self.burdens.values()))
        every = reduce(add, parts, Cells(np.zeros(1)))  # The first is in no group, and takes what the cells leave.
        for axis in (each for each in inherited if each not in every.labels):
            others = suggest(axis, [*every.labels, *own.labels]) or " Give the burden a `by`, if its method takes one."
            raise StudyError(f"the burden that this values has no groups by {axis}.{others}", _CODE, setting="by")
        (positions, labels), ends = places_on(every, inherited), np.cumsum([1, *map(len, parts)])
        pieces = []
        for at in range(positions.max() + 1):
            inside = np.split(positions == at, ends)[1:]
            cut = {name: _cut(x, mask, at == 0) for (name, x), mask in zip(self.burdens.items(), inside, strict=False)}
            if at or not all(_is_nothing(cut[name], whole) for name, whole in self.burdens.items()):
                cells = own_cells(self.value(cut))
                levels = {axis: [labels[axis][at]] * len(cells) for axis in inherited}
                pieces.append(Cells(cells.values, {**cells.labels, **levels}, {**cells.parents, **every.parents}))
        if not _agree((divided := reduce(add, pieces)).total, self.money.amount):
            raise StudyError(
                f"this sum is not that of the groups by {listed(inherited)}, each valued alone: it has a part that is "
                "not the burden's, or needs more than the burden says of each group. Remove `by` from this part.",
                _CODE,
                setting="by",
            )
        return divided


def own_cells(money: Money) -> Cells:
    """A method that copies another's money and changes the amount leaves cells that are no longer its own."""
    is_current = money.cells is not None and _agree(money.cells.total, money.amount)
    return money.cells if money.cells is not None and is_current else Cells(np.asarray(money.amount)[..., None])


def _agree(first: Amount, second: Amount) -> bool:
    return bool(np.allclose(first, second, rtol=1e3 * _ROUNDING, atol=_ROUNDING, equal_nan=True))


def _is_nothing(rest: Burden, whole: Burden) -> bool:
    return not any(
        np.any(np.abs(getattr(rest, x)) > _ROUNDING * np.abs(getattr(whole, x))) for x in ("amount", "cases")
    )


def _share(values: Floats, inside: Mask, whole: Amount | None) -> Floats:
    """The sum of some cells. With the `whole`, also what all the cells leave of it."""
    found = np.sum(values * np.ones(len(inside)), axis=-1, where=inside)
    return np.asarray(found if whole is None else found + whole - np.sum(values * np.ones(len(inside)), axis=-1))


def _cut(burden: Burden, inside: Mask, takes_rest: bool) -> Burden:
    """The burden of some of its cells."""
    components, counts = [], np.nan if burden.cases_by_cell is None else burden.cases_by_cell
    if burden.cells is None:
        masks = np.split(inside, np.cumsum([len(each.cohorts) for each in burden.components]))
        components = [replace(x, cases=x.cases * mask) for x, mask in zip(burden.components, masks, strict=False)]
        people = [Cells(x.cases * np.full(len(x.cohorts), not x.ends_in_death)) for x in burden.components]
        counts = reduce(add, people).values if people else np.asarray(burden.cases)[..., None]
    amount = _share(cells_of(burden).values, inside, burden.amount if takes_rest else None)
    how = burden.discounting
    return replace(
        burden,
        amount=amount,
        cases=_share(np.asarray(counts), inside, burden.cases if takes_rest else None),
        components=tuple(components),
        discounting=how and Discounting(how.discount, partial(_present_value, how, amount, inside, takes_rest)),
        cells=None,
        cases_by_cell=None,
    )


def _present_value(how: Discounting, amount: Floats, inside: Mask, takes_rest: bool, discount: Discount) -> Amount:
    whole = how.present_value(discount)
    if how.by_cell:
        return _share(how.by_cell(discount), inside, whole if takes_rest else None)
    if (not inside.any() and not takes_rest) or _agree(whole, how.present_value(how.discount)):
        return amount
    return whole if takes_rest and inside.all() else np.nan * amount  # When a group's loss falls is not known.


def record_groups(step: Step, cells: Cells, unit: str) -> None:
    """Add a row for each group, and say what is in none."""
    kept = [at for at in range(len(cells)) if all(levels[at] for levels in cells.labels.values())]
    group = {axis: [levels[at] for at in kept] for axis, levels in cells.labels.items()}
    step.record("value", cells.values[..., kept], group=group, unit=unit)
    if not step.is_draw and not _agree(grouped := cells.values[kept].sum(), cells.total):
        step.assume(
            f"The groups by {listed(cells.labels)} add up to {grouped:,.6g} {unit}, and the whole is "
            f"{cells.total:,.6g}, since the burden's groups do not add up to its total either.",
            "money.groups-differ-from-total",
            "by",
            groups=grouped,
            whole=float(cells.total),
        )
