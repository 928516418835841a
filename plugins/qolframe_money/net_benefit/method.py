"""The keys of `net_benefit`, and what it computes from them."""

from collections.abc import Sequence
from functools import partial
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Currency, Discount
from qolframe.plugin import MonetizationMethod, Page, Step, StudyError
from qolframe_money.discount_checks import is_for_health
from qolframe_money.net_benefit.benefits import Benefit, benefits_of, burdens_of, health_of, total_of
from qolframe_money.net_benefit.cash_flows import show_flows
from qolframe_money.net_benefit.checks import check_cost_rates, check_health_rates, check_years, common_unit, measure_of
from qolframe_money.net_benefit.model import present_cost
from qolframe_money.net_benefit.options import COST, Cost, Option
from qolframe_money.net_benefit.ratios import (
    NOTHING,
    group_of,
    record_comparisons,
    record_costs_per_unit,
    record_ratios,
)
from qolframe_money.net_benefit.report import write_appraisal


class NetBenefit(MonetizationMethod):
    """Whether a programme that averts a share of the burden is worth its cost, or which of several options is best.

    The benefit is that share of all other parts of `monetization`, as far as they value the burdens that its `of`
    names. It adds nothing to their total. The programme breaks even when it averts cost / (value of one case) cases,
    counted for one year's burden. QALYs are discounted as the part that prices them is. The net cost is the cost less
    the averted sums that are not a price of health. Doing nothing is always an option. R: dampack::calculate_icers.
    """

    name = "net_benefit"
    citation = (
        "Scharff and Jessup (undated), Valuing chronic disease for heterogeneous populations: the case of arthritis. "
        "US Food and Drug Administration, equation 5."
    )
    vectorized = True
    concludes = True

    cost: Cost | None = Field(None, description=COST)
    share_averted: float = Field(
        1, ge=0, le=1, description="The share of the burden that the programme prevents, or of a gain that it brings."
    )
    options: list[Option] | None = Field(
        None, min_length=1, description="In place of those two: programmes of which only one can be chosen."
    )
    annualize: int | None = Field(
        None, ge=1, le=300, description="Also gives the even sums, paid at the end of years 1 to this, of equal worth."
    )
    discount: Discount | None = Field(
        None, description="For costs by year and for annualizing. By default, that of the other parts' streams."
    )
    currency: Currency | None = Field(None, description="Of the cost. If given, the benefits must be in it.")
    price_year: str | None = Field(None, description="Likewise.")

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if self.options is None and self.cost is None:
            raise ValueError("needs the programme's `cost`, or a list of `options`.")
        for key in sorted(self.model_fields_set & {"cost", "share_averted"}) if self.options else ():
            raise StudyError("each of the `options` has its own. Remove this one.", setting=key)
        names = [each.name.casefold() for each in self.options or ()]
        for at, each in enumerate(self.options or ()):
            if names.index(names[at]) < at or (names[at] == NOTHING and (each.share_averted or any(each.cost))):
                raise StudyError(f"{each.name} is already an option. Rename this one.", setting=f"options.{at}.name")
        return self

    @property
    def headline(self) -> tuple[str, str]:  # type: ignore[override]
        return "net_benefit", "The net benefit" + " of the best option" * bool(self.options)

    def choices(self) -> Sequence[Option]:
        """A lone programme is an option without a name."""
        return self.options or [Option.model_construct(name="", share_averted=self.share_averted, cost=self.cost or [])]

    def run(self, step: Step) -> None:
        burdens, options = burdens_of(step), self.choices()
        benefits = benefits_of(step, burdens)
        unit, discount, value = (
            common_unit(benefits, self.currency, self.price_year),
            self._discount(step, benefits),
            total_of(benefits),
        )
        step.record("avertable_value", value, unit=unit)
        cases = sum((burden.cases for burden in burdens.values()), np.zeros(()))
        if burdens:
            step.record("avertable_cases", cases)
        health, savings = health_of(benefits, burdens), total_of([x for x in benefits if x.money.is_health is False])
        measure, is_gain = measure_of(step, benefits, burdens), any(each.is_gain for each in burdens.values())
        costs = {each.name: present_cost(each.cost, discount) for each in options}
        nets = {each.name: each.share_averted * value - costs[each.name] for each in options}
        best = None if step.is_draw else max(nets, key=lambda name: float(nets[name]))
        for option in options:
            name, share = option.name, option.share_averted
            record = partial(step.record, group=group_of(name))
            sums = {"benefit": share * value, "cost": costs[name], "net_benefit": nets[name]}
            for quantity, amount in sums.items():
                record(quantity, amount, unit=unit, is_answer=quantity == "net_benefit" and name == best)
            for quantity, amount in sums.items() if self.annualize else ():
                record(f"annualized_{quantity}", amount / discount.annuity(self.annualize or 1), unit=unit)
            if burdens:
                record("cases_reached" if is_gain else "cases_averted", share * cases)
            if measure is not None:
                record("health_gained", share * health, unit=measure or "QALYs")
                record("net_cost", costs[name] - share * savings, unit=unit)
            record_ratios(step, name, has_cases=bool(burdens))
            if measure:
                record_costs_per_unit(step, name, measure, unit)
        if not step.is_draw:
            idle = next((x.name for x in options if not x.share_averted and not any(x.cost)), NOTHING)
            points = {x.name: (x.share_averted * health, costs[x.name] - x.share_averted * savings) for x in options}
            record_comparisons(
                step, {name: (float(x), float(y)) for name, (x, y) in points.items()}, idle, measure, unit
            )
            show_flows(step, options, benefits, discount, unit)
            check_years(step, benefits, [each.cost for each in options], self.annualize)
            if measure:
                check_health_rates(step, benefits, burdens, discount)
            if self.currency is None:
                step.assume(
                    f"Costs are taken to be in {unit}, as the benefits are. `currency` has that checked.",
                    "appraisal.currency-not-stated",
                    "currency",
                )

    def write_up(self, page: Page) -> None:
        write_appraisal(page, self.choices(), self.annualize)

    def _discount(self, step: Step, benefits: Sequence[Benefit]) -> Discount:
        is_yearly = any(len(each.cost) > 1 for each in self.choices())
        if not is_yearly and not self.annualize:
            return Discount.NONE
        every = [each.stream.discount for each in benefits if each.stream]
        usual = [each for each in every if not is_for_health(each)]
        chosen = self.discount or next(iter(usual or every), None)
        if chosen is None:
            raise StudyError(
                "no other part has a `stream` from which to take the rate. Give this part its `discount`.",
                "appraisal.needs-discount",
                setting="annualize" if not is_yearly else "options" if self.options else "cost",
            )
        if not step.is_draw:
            check_cost_rates(step, benefits, chosen, is_stated=bool(self.discount), is_yearly=is_yearly)
        return chosen
