"""The keys of `lost_output`, and what it computes from them."""

from collections.abc import Callable, Collection
from functools import partial
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Discount
from qolframe.numerics import NamedGroups
from qolframe.plugin import Amount, Burden, Component, Floats, Money, Page, Step, StudyError
from qolframe_money.discount_checks import lasting, say_if_past_end, warn_of_two_rates
from qolframe_money.lost_output.checks import warn_if_discounted_twice, warn_of_fast_growth, warn_of_two_growths
from qolframe_money.lost_output.model import output_in_spells, output_of_years, over_onsets
from qolframe_money.priced import Priced


class LostOutput(Priced):
    """The human-capital value of a burden: each case's lost years, priced at each year's output per person.

    Y years are worth the sum over j < Y of output(j) x discount factor(j), where the year of onset is j = 0 and a
    fraction of a year earns that fraction of the next year's output. With `years: burden`, Y is each cohort's years per
    case after averaging over conditions, as in the paper. If the burden is discounted, that discounts twice.
    `years: calendar` prices the years as they pass, x the disability weight, and discounts once.
    """

    name = "lost_output"
    citation = (
        "Behnood, Haddadi and Sirous (2016), Lost output by road traffic injuries in Iran, an estimate based on "
        "disability-adjusted life years index. International Journal of Transportation Engineering 3(4), 253-266, "
        "equations 4 and 5."
    )
    headline = ("value", "The output lost")
    vectorized = True

    output_per_person: float | None = Field(None, ge=0, description="In year 0, such as GDP per head.")
    growth: float = Field(0, gt=-1, lt=1, description="Its yearly growth: real if `discount` is real.")
    series: list[Annotated[float, Field(ge=0)]] | None = Field(
        None, min_length=1, description="In their place: each year's output, from onset."
    )
    discount: Discount = Field(Discount.NONE, description="A rate, compounded yearly, or a schedule.")
    years: Literal["burden", "calendar"] = Field("burden", description="Which years are priced.")
    working_ages: list[Annotated[float, Field(ge=0, le=150)]] | None = Field(
        None, min_length=2, max_length=2, description="With calendar years: count only those between these ages."
    )

    @model_validator(mode="after")
    def _one_output(self) -> Self:
        if (self.output_per_person is None) == (self.series is None) or (
            self.series and "growth" in self.model_fields_set
        ):
            raise ValueError("needs either `output_per_person` with any `growth`, or a `series`.")
        if self.working_ages and (self.years != "calendar" or self.working_ages[0] >= self.working_ages[1]):
            raise StudyError("give a lower and a higher age, and set `years: calendar`.", setting="working_ages")
        return self

    def run(self, step: Step) -> Money:
        terms, stream, (until_onset, after) = self._terms(step), self._timing, self._growths(step)
        burdens = {name: each for name, each in step.burdens.items() if each.severity_weight is None}
        if not burdens or not all(burden.components for burden in burdens.values()):
            raise StudyError(
                "this burden has no years by cohort to price. Value another part, with `of`.",
                "lost-output.no-years",
                setting="method",
            )
        scale = stream.scale(until_onset)[..., None, :]
        values = [
            (name, each, stream.at_onsets(self.discount, partial(self._by_cohort, each, after), 0.0))
            for name, burden in burdens.items()
            for each in burden.components
        ]
        yearly: dict[str | None, Floats] = dict.fromkeys(burdens, np.zeros(1))
        for name, _, value in values:
            yearly[name] = yearly[name] + value.sum(axis=-2) * scale[..., 0, :]
        discounts = [] if step.is_draw else self._own_discounts(burdens.values())
        money = self._record(step, terms, yearly, is_health=False, discounts=discounts)
        present = stream.present(scale[..., 0, :] * np.asarray(terms.price)[..., None])[..., None, :]
        for kind in dict.fromkeys(each.name for _, each, _ in values):
            alike = [(each, value) for _, each, value in values if each.name == kind]
            cohorts = NamedGroups([cohort for each, _ in alike for cohort in each.cohorts])
            by_cohort = cohorts.total_of([over_onsets(value, present) for _, value in alike])
            step.record("value", by_cohort.sum(axis=-1), group={"component": kind}, unit=money.unit)
            step.record("value", by_cohort, group={"component": kind, "cohort": cohorts.names}, unit=money.unit)
        if not step.is_draw:
            if self.years == "burden":
                warn_if_discounted_twice(step, self.discount, [each for _, each, _ in values])
            warn_of_fast_growth(step, self.growth, self.discount)
            warn_of_two_rates(step, self.stream, discounts, "this part")
            for burden in burdens.values():
                say_if_past_end(step, stream, self.discount, burden)
        return money

    def _growths(self, step: Step) -> tuple[Amount, Amount]:
        """Of output until a case's onset, and after it. Either key states the one growth, so that it counts once."""
        is_own, is_streams = ("growth" in each.model_fields_set for each in (self, self._timing))
        if self.series is not None:
            if not step.is_draw and self._timing.onsets.any():
                step.assume(
                    "The `series` counts from each case's own onset, whichever year that is in.",
                    "lost-output.series-from-onset",
                    "series",
                )
            return self._timing.growth, 0.0
        if is_own and is_streams and not step.is_draw:
            warn_of_two_growths(step, self.growth, self._timing.growth)
        return self._timing.growth if is_streams else self.growth, self.growth if is_own else self._timing.growth

    def _own_discounts(self, burdens: Collection[Burden]) -> list[Discount]:
        if self.years == "burden" and self.discount.is_zero:
            return lasting(burdens)
        return [self.discount] if lasting(burdens) or not self.discount.is_zero else []

    def _by_cohort(self, component: Component, growth: Amount, discount: Discount) -> Floats:
        return component.cases * self._per_case(component, partial(self._earned, growth, discount))

    def write_up(self, page: Page) -> None:
        output = "the stated series of output per person"
        if self.output_per_person is not None:
            growth = f", growing by {self.growth:.1%} a year" if self.growth else ", with no growth"
            growth = "" if self._timing.growth and not self.growth else growth
            output = f"output of {page.quote(self.output_per_person, self.currency or '')} a person{growth}"
        years = "Each case's lost years are"
        if self.years == "calendar":
            ages = " between the ages of {:g} and {:g}".format(*self.working_ages) if self.working_ages else ""
            years = f"The share lost of each calendar year{ages} is"
        page.phrase(priced="the output lost")
        page.rests_on(output)
        self._write_value(page, "output lost", f"{years} priced at {output}, {self.discount.in_words}.")

    def _per_case(self, component: Component, earned: Callable[[Floats], Floats]) -> Floats:
        if self.years == "burden":
            if (component.per_case < 0).any():
                raise StudyError(
                    "some cohorts gain health, and a gain has no years to price. Use `years: calendar`.",
                    "lost-output.no-years",
                    setting="years",
                )
            return earned(component.per_case[..., None])[..., 0]
        if component.spells is None:
            raise StudyError(
                "this burden does not say when its years fall. Use `years: burden`.",
                "lost-output.no-years",
                setting="years",
            )
        spells = component.spells()
        if self.working_ages and np.isnan(spells.age).any():
            raise StudyError(
                "this burden has no ages. Remove this setting.", "lost-output.no-years", setting="working_ages"
            )
        return output_in_spells(spells, self.working_ages, earned)

    def _earned(self, growth: Amount, discount: Discount, years: Floats) -> Floats:
        """The present value of the output of the first so many years. `years` has two axes after any of draws."""
        elapsed = np.arange(max(1, int(np.ceil(years.max() - 1e-9))))
        if self.series is None:
            grown = np.exp(np.log1p(np.asarray(growth))[..., None] * elapsed)
            output = np.asarray(self.output_per_person)[..., None] * grown
        elif len(self.series) < len(elapsed):
            raise StudyError(
                f"the series has {len(self.series)} years, and {len(elapsed)} are lost. Extend it.",
                "lost-output.series-too-short",
                setting="series",
            )
        else:
            output = np.stack(np.broadcast_arrays(*self.series[: len(elapsed)]), axis=-1)
        return output_of_years(output * discount.factors(elapsed), years)
