"""The totals of the stages that have parts."""

from collections.abc import Sequence
from typing import Any, Self

import numpy as np

from qolframe.plugin import Burden, BurdenMethod, Method, MonetizationMethod, Money, Page, Step
from qolframe.remarks.words import listed

_LOSSES = {"QALYs": "qalys_lost", "DALYs": "daly", "years": "years"}
_GAINS = {"QALYs": "qalys_gained", "DALYs": "dalys_averted", "years": "years_gained"}


class Total(Method):
    """What the core runs after the parts of a stage. Its first figure is its headline."""

    name = "total"
    vectorized = True

    @classmethod
    def of(cls, outputs: Sequence[Any]) -> Self:
        """The total that fits what the parts have returned."""
        return cls()


class BurdenTotal(Total, BurdenMethod):
    """The sum of the parts, for each unit that they have."""

    @classmethod
    def of(cls, outputs: Sequence[Any]) -> Any:
        return _GainTotal() if outputs[0] and outputs[0].is_gain else BurdenTotal()

    def run(self, step: Step) -> Burden:
        burdens = counted_burdens([*step.burdens.values()])
        kinds = list(dict.fromkeys((burden.unit, burden.is_gain) for burden in burdens))
        totals = [sum((x.amount for x in burdens if (x.unit, x.is_gain) == kind), np.zeros(())) for kind in kinds]
        for (unit, is_gain), total in zip(kinds, totals, strict=True):
            step.record(_GAINS[unit] if is_gain else _LOSSES[unit], total, unit=unit)
        return Burden(totals[0], kinds[0][0], is_gain=kinds[0][1])

    def write_up(self, page: Page) -> None:
        others = [
            f"{page.quote(each)} {'gained' if is_gain else 'lost'}"
            for is_gain, names in enumerate([_LOSSES, _GAINS])
            for name in names.values()
            for each in page.estimates(name)
            if (each.unit, is_gain) != (page.output.unit, page.output.is_gain)
        ]
        if others:
            page.phrase(caveat=f"Other parts have a further {listed(others)}, which that total of health leaves out.")


class _GainTotal(BurdenTotal):
    """The sum of the parts, for each unit that they have."""

    headline = ("qalys_gained", "The health gained")


def counted_burdens(burdens: Sequence[Burden]) -> Sequence[Burden]:
    """Without those that only weight the price of the others."""
    return [each for each in burdens if each.severity_weight is None] or burdens


class MoneyTotal(Total, MonetizationMethod):
    """The sum of the parts."""

    def run(self, step: Step) -> Money | None:
        parts = list(step.money.values())
        if len({each.unit for each in parts}) != 1:  # The check of the accounts refuses several.
            return None
        total = sum((each.amount for each in parts), np.zeros(()))
        step.record("value", total, unit=parts[0].unit)
        return Money(total, parts[0].currency, parts[0].price_year)
