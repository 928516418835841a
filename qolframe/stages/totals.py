"""The totals of a stage that has parts."""

import numpy as np

from qolframe.plugin import Burden, BurdenMethod, MonetizationMethod, Money, Page, Step
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import listed

_QUANTITIES = {"QALYs": "qalys_lost", "DALYs": "daly", "years": "years"}
_GAINS = {"QALYs": "qalys_gained", "DALYs": "dalys_averted", "years": "years_gained"}
_ALL = [*_QUANTITIES.values(), *_GAINS.values()]


class BurdenTotal(BurdenMethod):
    """The sum of the parts, for each unit that they have."""

    name = "total"
    vectorized = True

    def run(self, step: Step) -> Burden:
        burdens = [each for each in step.burdens.values() if each.severity_weight is None] or [*step.burdens.values()]
        kinds = list(dict.fromkeys((burden.unit, burden.is_gain) for burden in burdens))
        totals = [sum((x.amount for x in burdens if (x.unit, x.is_gain) == kind), np.zeros(())) for kind in kinds]
        for (unit, is_gain), total in zip(kinds, totals, strict=True):
            step.record(_GAINS[unit] if is_gain else _QUANTITIES[unit], total, unit=unit)
        if len(units := dict.fromkeys(unit for unit, _ in kinds)) > 1:
            step.warn(f"The parts are in {listed(units)}, which are not added together. Each unit has its own total.")
        if len({is_gain for _, is_gain in kinds}) > 1:
            step.warn(
                "Some parts are gains and others losses. Money adds them, as if a programme both brought the gains and "
                "averted the losses. A harm that it causes is a negative gain: give that part `gain: true` too."
            )
        return Burden(totals[0], kinds[0][0], is_gain=kinds[0][1])

    def write_up(self, page: Page) -> None:
        totals = [(x, name in _GAINS.values()) for name in _ALL for x in page.estimates(name)]
        others = [
            f"{page.quote(each)} {'gained' if is_gain else 'lost'}"
            for each, is_gain in totals
            if (each.unit, is_gain) != (page.output.unit, page.output.is_gain)
        ]
        if others:
            page.phrase(caveat=f"Other parts have a further {listed(others)}, which that total of health leaves out.")


class GainTotal(BurdenTotal):
    """The sum of the parts, for each unit that they have."""

    headline = ("qalys_gained", "The health gained")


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
