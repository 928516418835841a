"""The totals of a stage that has parts."""

import numpy as np

from qolframe.errors import StudyError
from qolframe.plugin import Burden, BurdenMethod, MonetizationMethod, Money, Step
from qolframe.words import listed

_QUANTITIES = {"QALYs": "qalys_lost", "DALYs": "daly", "years": "years"}


class BurdenTotal(BurdenMethod):
    """The sum of the parts, for each unit that they have."""

    name = "total"
    vectorized = True

    def run(self, step: Step) -> Burden:
        burdens = list(step.burdens.values())
        units = list(dict.fromkeys(burden.unit for burden in burdens))
        totals = [sum((burden.amount for burden in burdens if burden.unit == unit), np.zeros(())) for unit in units]
        for unit, total in zip(units, totals, strict=True):
            step.record(_QUANTITIES[unit], total, unit=unit)
        if len(units) > 1:
            step.warn(f"The parts are in {listed(units)}, which are not added together. Each unit has its own total.")
        return Burden(totals[0], units[0])


class MoneyTotal(MonetizationMethod):
    """The sum of the parts."""

    name = "total"
    vectorized = True

    def run(self, step: Step) -> Money | None:
        parts = step.money
        if not parts:
            return None
        first = next(iter(parts.values()))
        if any(money.unit != first.unit for money in parts.values()):
            units = listed(f"{name} is in {money.unit}" for name, money in parts.items())
            raise StudyError(
                f"sums in different currencies or price years cannot be added: {units}. Bring them to one with "
                "`convert` and `inflate`, and state `price_year` in all parts or in none."
            )
        total = sum((money.amount for money in parts.values()), np.zeros(()))
        step.record("value", total, unit=first.unit)
        return Money(total, first.currency, first.price_year)
