"""All that a programme could avert: the money, the cases and the health, of the same people and years."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from qolframe.health import Discount
from qolframe.plugin import Amount, Burden, Calendar, Floats, Money, Step, StudyError, listed
from qolframe_money.priced import Dated, as_dated
from qolframe_money.stream import ONCE, Stream


@dataclass(frozen=True)
class Benefit:
    """As much of a money part as falls on the burdens that are appraised. `yearly` is not discounted to year 0.

    A plain sum is not `dated`, and its `yearly` is its present value.
    """

    name: str
    money: Money
    dated: Dated | None
    yearly: Floats

    @property
    def stream(self) -> Stream | None:
        return self.dated.stream if self.dated else None

    @property
    def calendar(self) -> Calendar | None:
        """A plugin's own kind of money may have an older field of that name."""
        return self.money.calendar if isinstance(self.money.calendar, Calendar) else None

    @property
    def is_spread(self) -> bool:
        """Whether a plain sum counts other cases than those of year 0, once."""
        calendar = self.calendar or Calendar()
        is_once = self.money.recurrence == 1 and (calendar.first_year, calendar.multiples) == (0, (1,))
        return not self.dated and not is_once

    @property
    def discount(self) -> Discount | None:
        """That of the years until its cases begin."""
        if self.stream:
            return self.stream.discount
        return self.calendar.discount if self.calendar and self.is_spread else None

    @property
    def present(self) -> Floats:
        return (self.stream or ONCE).present(self.yearly)

    @property
    def has_own_counts(self) -> bool:
        return None in self.dated.yearly if self.dated else self.money.has_own_deaths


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
            step.note(
                f"{name} is left out, since it values only {listed(outside)}, which `of` does not name.",
                "appraisal.part-left-out",
                "of",
            )
        elif dated := as_dated(money):
            inside = [each for part, each in dated.yearly.items() if part is None or part in burdens]
            found.append(Benefit(name, money, dated, sum(inside, np.zeros(1))))
            if outside and None in dated.yearly:
                step.assume(
                    f"{name} has counts of its own, which are all taken to be averted. Its `of` can say whose.",
                    "appraisal.own-counts-all-averted",
                    "of",
                )
        else:
            found.append(Benefit(name, money, None, np.asarray(money.amount)[..., None]))
            if outside:
                step.warn(
                    f"{name} counts in full, though it also values {listed(outside)}, which `of` leaves out here. Its "
                    "method cannot split it: make two parts of it, each with its own `of`.",
                    "appraisal.part-counts-in-full",
                    "of",
                )
    return found


def total_of(benefits: Sequence[Benefit]) -> Floats:
    return sum((each.present.sum(axis=-1) for each in benefits), np.zeros(()))


def part_pricing(burden: str, benefits: Sequence[Benefit]) -> Benefit:
    """The part that prices a burden's health, or comes nearest to it."""
    return min(benefits, key=lambda x: (burden not in x.money.of, x.money.is_health is False, x.has_own_counts))


def health_of(benefits: Sequence[Benefit], burdens: Mapping[str, Burden]) -> Amount:
    """Each burden in the years, and at the rates, of the part that prices its health."""
    total: Amount = np.zeros(())
    for name, burden in burdens.items():
        part = part_pricing(name, benefits)
        if part.stream is None:
            total = total + burden.amount * part.money.recurrence
        else:
            total = total + part.stream.present(part.stream.health(burden)).sum(axis=-1)
    return total
