"""All that a programme could avert: the money, the cases and the health, of the same people and years."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from qolframe.plugin import Amount, Burden, Floats, Money, Step, StudyError, listed
from qolframe_money.pricing import Dated
from qolframe_money.stream import ONCE, Stream


@dataclass(frozen=True)
class Benefit:
    """As much of a money part as falls on the burdens that are appraised. `yearly` is not discounted to year 0."""

    name: str
    money: Money
    stream: Stream | None
    yearly: Floats

    @property
    def present(self) -> Floats:
        return (self.stream or ONCE).present(self.yearly)

    @property
    def has_own_counts(self) -> bool:
        return isinstance(self.money, Dated) and None in self.money.yearly


def burdens_of(step: Step) -> Mapping[str, Burden]:
    try:
        return step.burdens
    except StudyError:  # The money has counts of its own.
        return {}


def benefits_of(step: Step, burdens: Mapping[str, Burden]) -> list[Benefit]:
    found = []
    for name, money in step.money.items():
        outside = sorted(money.of - set(burdens))
        if money.of and len(outside) == len(money.of):
            step.note(f"{name} is left out, since it values only {listed(outside)}, which `of` does not name.")
        elif isinstance(money, Dated):
            inside = [each for part, each in money.yearly.items() if part is None or part in burdens]
            found.append(Benefit(name, money, money.stream, sum(inside, np.zeros(1))))
            if outside and None in money.yearly:
                step.assume(f"{name} has counts of its own, which are all taken to be averted. Its `of` can say whose.")
        else:
            found.append(Benefit(name, money, None, np.asarray(money.amount)[..., None]))
            if outside:
                step.warn(
                    f"{name} counts in full, though it also values {listed(outside)}, which `of` leaves out here. Its "
                    "method cannot split it: make two parts of it, each with its own `of`."
                )
    return found


def total_of(benefits: Sequence[Benefit]) -> Floats:
    return sum((each.present.sum(axis=-1) for each in benefits), np.zeros(()))


def why_no_ratio(benefits: Sequence[Benefit], burdens: Mapping[str, Burden]) -> str:
    """Why a cost per QALY would have other people or years above the line than below it."""
    if len({each.unit for each in burdens.values()}) > 1:
        return "the parts differ in their unit of health"
    first, priced = benefits[0], [each for each in benefits if each.money.is_health]
    if not all(_have_same_years(each, first) for each in benefits):
        return "the parts differ in the years of their `stream`"
    own = [each.name for each in priced if each.has_own_counts]
    if own and set(burdens) <= {name for each in priced if not each.has_own_counts for name in each.money.of}:
        return f"the lives that {listed(own)} values are not in the burden, which therefore lacks their QALYs"
    return ""


def _have_same_years(one: Benefit, other: Benefit) -> bool:
    if (first := one.money.calendar) and (second := other.money.calendar):
        return (first.first_year, first.multiples) == (second.first_year, second.multiples)
    return bool(np.allclose(one.money.recurrence, other.money.recurrence))


def pricing(burden: str, benefits: Sequence[Benefit]) -> Benefit:
    """The part that prices a burden's health, or comes nearest to it."""
    return min(benefits, key=lambda x: (burden not in x.money.of, x.money.is_health is False, x.has_own_counts))


def health_of(benefits: Sequence[Benefit], burdens: Mapping[str, Burden]) -> Amount:
    """Each burden in the years, and at the rates, of the part that prices its health."""
    total: Amount = np.zeros(())
    for name, burden in burdens.items():
        part = pricing(name, benefits)
        if part.stream is None:
            total = total + burden.amount * part.money.recurrence
        else:
            total = total + part.stream.present(part.stream.health(burden)).sum(axis=-1)
    return total
