"""Costs that fall on each case."""

import numpy as np
from pydantic import Field

from qolframe.health import Price
from qolframe.plugin import Amount, Money, Page, Step
from qolframe_money.unit_priced import UnitPriced
from qolframe_money.value_report import price_of


class CostPerCase(UnitPriced):
    """Medical or other direct costs: the number of cases x the cost of one, as a present value at onset."""

    name = "cost_per_case"
    headline = ("value", "The cost")

    value: Price = Field(description="The cost of one case: a number, or {low, central, high}.")
    cases: float | None = Field(None, ge=0, description="By default, the cases of the burden parts that it values.")

    def run(self, step: Step) -> Money:
        prices, terms = self._prices(), self._terms(step, self.value)
        counts: dict[str | None, Amount] = (
            {name: burden.cases for name, burden in step.burdens.items()} if self.cases is None else {None: self.cases}
        )
        money = self._record_units(step, terms, self._yearly_cases(counts), prices, is_health=False)
        step.record("unit_value", prices[0] * terms.price, unit=money.unit)
        step.record("cases", sum(counts.values(), np.zeros(())))
        if self.cases is None:
            _record_deaths(step)
        if self.cases is None and any(burden.is_gain for burden in step.burdens.values()):
            step.assume(
                "The cost per case is saved for each case that gains. A treatment's own cost is not such a part.",
                "case-cost.saved-by-gain",
            )
        return money

    def write_up(self, page: Page) -> None:
        if self.cases is not None:
            page.phrase(who=page.quote(self.cases, "cases"))
            page.link("cases", page.estimate("cases"))
        deaths = page.estimate("deaths")
        page.omit("unit_value", "cases", "deaths")
        self._write_value(
            page,
            f"cost at {price_of(page)} a case{' or death' * bool(deaths)}",
            f"Each case{' and each death' * bool(deaths)} costs {price_of(page)}, as a present value at its onset.",
        )


def _record_deaths(step: Step) -> None:
    """A cost that was meant for injuries falls on the deaths too, unless `of` leaves them out."""
    components = [each for burden in step.burdens.values() for each in burden.components if each.cases.any()]
    fatal = [each for each in components if each.is_fatal]
    if fatal and any(not each.is_fatal and not each.ends_in_death for each in components):
        step.record("deaths", sum((each.cases.sum(axis=-1) for each in fatal), np.zeros(())))
        step.assume(
            "The cost per case is counted for the deaths as well as for the other cases. To leave them out, name the "
            "burden parts under `of`, or give `cases`.",
            "case-cost.includes-deaths",
            "of",
        )
