"""Money by the axes of the burden that it values, whoever wrote its method.

The method is run again on each group's burden alone. Sharing the sum out in proportion to the health lost would be
wrong for a cost per case, or for a price that only deaths have.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial, reduce
from itertools import compress
from operator import add, or_
from typing import Any

import numpy as np

from qolframe.arrays import Amount, Floats, Mask
from qolframe.health import Discount, Discounting
from qolframe.plugin import Burden, Cells, Component, Money, Spells, Step
from qolframe.plugin.cells import places_on
from qolframe.plugin.outputs import cells_of
from qolframe.remarks.errors import StudyError
from qolframe.remarks.rounding import rounded
from qolframe.remarks.words import listed, suggest

_ROUNDING = 1e-9
_MUCH = 0.1
_INDIVISIBLE = "money.not-divisible"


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
        self._require(inherited, [*every.labels, *own.labels])
        (positions, labels), ends = places_on(every, inherited), np.cumsum([1, *map(len, parts)])
        pieces, known = [], []
        for at in range(positions.max() + 1):
            inside = np.split(positions == at, ends)[1:-1]
            cut = {name: _cut(x, parts[i], inside[i], at == 0) for i, (name, x) in enumerate(self.burdens.items())}
            if at or not all(_is_nothing(cut[name], whole) for name, whole in self.burdens.items()):
                try:
                    cells = own_cells(self.value(cut))
                except StudyError as error:
                    raise _refusal(
                        f"the groups by {listed(inherited)} cannot each be valued alone: {error}", _INDIVISIBLE
                    ) from None
                levels = {axis: [labels[axis][at]] * len(cells) for axis in inherited}
                pieces.append(Cells(cells.values, {**cells.labels, **levels}, {**cells.parents, **every.parents}))
                known.append(np.where(reduce(or_, map(_is_unknown, parts, inside)), np.nan, 1.0))
        if not _agree(sum(each.total for each in pieces), self.money.amount):
            raise _refusal(
                f"this sum is not that of the groups by {listed(inherited)}, each valued alone: it has a part that is "
                "not the burden's, or needs more than the burden says of each group (a plugin's `cases_by_cell`, or "
                "its discounting `by_cell`). Remove `by` from this part.",
                _INDIVISIBLE,
            )
        return reduce(add, (cells * factor for cells, factor in zip(pieces, known, strict=True)))

    def _require(self, axes: Sequence[str], known: Sequence[str]) -> None:
        if not self.burdens:
            raise _refusal(f"this part has counts of its own, which have no groups by {listed(axes)}. Remove `by`.")
        mixed = (
            x.case_mix is not None for each in self.burdens.values() if each.cells is None for x in each.components
        )
        if "condition" in axes and any(mixed):
            raise _refusal("a case mix hands on only its mean loss. Give the burden a row for each condition instead.")
        for axis in (each for each in axes if each not in known):
            others = suggest(axis, known) or " Give the burden a `by`, if its method takes one."
            raise _refusal(f"the burden that this values has no groups by {axis}.{others}")


def _refusal(text: str, code: str = "money.no-groups") -> StudyError:
    return StudyError(text, code, setting="by")


def own_cells(money: Money) -> Cells:
    """A method that copies another's money and changes the amount leaves cells that are no longer its own."""
    if isinstance(money.cells, Cells) and _agree(money.cells.total, money.amount):
        return money.cells
    return Cells(np.asarray(money.amount)[..., None])


def _agree(first: Amount, second: Amount) -> bool:
    return bool(np.allclose(first, second, rtol=1e3 * _ROUNDING, atol=_ROUNDING, equal_nan=True))


def _is_nothing(rest: Burden, whole: Burden) -> bool:
    return not any(
        np.any(np.abs(getattr(rest, x)) > _ROUNDING * np.abs(getattr(whole, x))) for x in ("amount", "cases")
    )


def _is_unknown(cells: Cells, inside: Mask) -> Mask:
    """Whether a group has a cell that could not be estimated, and none in no level to hold what that one lacks."""
    if any("" in compress(levels, inside) for levels in cells.labels.values()):
        return np.zeros((), dtype=bool)
    return np.asarray(np.isnan(cells.values[..., inside]).any(axis=-1))


def _share(values: Floats, inside: Mask, whole: Amount | None) -> Floats:
    """The sum of some cells. With the `whole`, also what all the cells leave of it."""
    found = np.sum(values * np.ones(len(inside)), axis=-1, where=inside)
    return np.asarray(found if whole is None else found + whole - np.sum(values * np.ones(len(inside)), axis=-1))


def _cut(burden: Burden, cells: Cells, inside: Mask, takes_rest: bool) -> Burden:
    """The burden of some of its cells. One that could not be estimated counts as empty."""
    lost, components = cells.values, burden.components
    if burden.cells is None:
        people = [Cells(x.cases * np.full(len(x.cohorts), not x.ends_in_death)) for x in components]
        counts = reduce(add, people).values if people else np.asarray(burden.cases)[..., None]
    elif burden.cases_by_cell is None:
        counts, components = np.asarray(np.nan), ()
    else:
        counts = np.where(np.isnan(lost), 0, burden.cases_by_cell)
        components = _cells_as_cohorts(burden, burden.cells, counts)
    masks = np.split(inside, np.cumsum([len(each.cohorts) for each in components]))
    amount = _share(np.nan_to_num(lost), inside, burden.amount if takes_rest else None)
    how, labels = burden.discounting, {axis: [*compress(x, inside)] for axis, x in cells.labels.items()}
    return replace(
        burden,
        amount=amount,
        cases=_share(counts, inside, burden.cases if takes_rest else None),
        components=tuple(replace(x, cases=x.cases * mask) for x, mask in zip(components, masks, strict=False)),
        discounting=how and Discounting(how.discount, partial(_present_value, how, amount, inside, takes_rest)),
        cells=burden.cells and replace(burden.cells, values=np.nan_to_num(lost)[..., inside], labels=labels),
        cases_by_cell=None if burden.cases_by_cell is None else counts[..., inside],
    )


def _cells_as_cohorts(burden: Burden, cells: Cells, cases: Floats) -> tuple[Component, ...]:
    """A burden's one component with a cohort for each cell, or none if it is not clear which cohort a cell is of."""
    if len(burden.components) != 1 or (whole := burden.components[0]).case_mix is not None:
        return ()
    named = cells.labels.get("cohort") or cells.labels.get("condition") or ()
    names = whole.cohorts * len(cells) if len(whole.cohorts) == 1 else named
    if not names or not set(names) <= set(whole.cohorts) or len(set(whole.cohorts)) < len(whole.cohorts):
        return ()
    at = list(map(whole.cohorts.index, names))
    per_case = np.where(cases, cells.values / np.where(cases, cases, 1), 0)

    def spells() -> Spells:
        assert whole.spells
        given = np.broadcast_arrays(whole.per_case[..., None], *vars(whole.spells()).values())
        mean, age, delay, duration, severity = (each[..., at, :] for each in given)
        return Spells(age, delay, duration, severity * per_case[..., None] / np.where(mean, mean, 1))

    # Only within a year is a group's larger loss surely a more severe one, and not a longer one.
    is_brief = whole.spells and burden.discounting and not burden.discounting.matters
    conditions = tuple(whole.conditions[each] for each in at) if whole.conditions else ()
    by_cell = replace(whole, cohorts=tuple(names), cases=cases, per_case=per_case, conditions=conditions)
    return (replace(by_cell, spells=spells if is_brief else None),)


def _present_value(how: Discounting, amount: Floats, inside: Mask, takes_rest: bool, discount: Discount) -> Amount:
    whole = how.present_value(discount)
    if how.by_cell:
        return _share(np.nan_to_num(how.by_cell(discount)), inside, whole if takes_rest else None)
    own = how.present_value(how.discount)
    if _agree(whole, own) or (not inside.any() and _agree(own - amount, own)):
        return amount
    return whole if inside.all() and _agree(amount, own) else np.nan * amount  # When a group's loss falls is not known.


def say_what_is_in_no_group(step: Step, cells: Cells, burdens: Mapping[str, Burden], own: Cells) -> None:
    """`cells` are the money by its groups, and `own` those that its method gave."""
    is_grouped = [all(levels) for levels in zip(*cells.labels.values(), strict=True)]
    grouped, whole = np.nansum(cells.values[is_grouped]), np.nansum(cells.values)
    if _agree(grouped, whole):
        return
    axes = [axis for axis in cells.labels if axis not in own.labels]
    gap = abs(1 - grouped / whole)
    text = f"The groups by {listed(cells.labels)} miss the whole by about {rounded(100 * gap, 2)}%, since"
    if lacking := [name for name, x in burdens.items() if x.amount and not set(axes) <= set(cells_of(x).labels)]:
        text += f" the burden {listed(lacking)} has no such groups. Value it in a part of its own, with `of`."
        step.warn(text, "money.burden-without-groups", "by", groups=grouped, whole=whole)
    else:
        text += " the burden's groups do not add up to its total either, in their health or in their cases."
        say = step.warn if gap > _MUCH else step.assume
        say(text, "money.groups-differ-from-total", "by", groups=grouped, whole=whole)
