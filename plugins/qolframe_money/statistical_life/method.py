"""The keys of `value_of_statistical_life`, and what it computes from them."""

from dataclasses import replace
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Discount, LifeTable, Norms, Price, Sex
from qolframe.plugin import Amount, Floats, Money, Page, Settings, Step, StudyError
from qolframe_money.discount_checks import warn_of_price
from qolframe_money.statistical_life.fractions import Fraction, Matcher, VslFractions
from qolframe_money.statistical_life.model import years_expected
from qolframe_money.statistical_life.report import write_fraction, write_price
from qolframe_money.statistical_life.transfer import Transfer, move_of
from qolframe_money.unit_priced import UnitPriced


class Injury(Settings):
    name: str = Field(description="The severity, by which `fractions` knows it.")
    count: float = Field(ge=0)
    fraction: Fraction | None = Field(None, description="Its fraction of the VSL. By default, that in `fractions`.")


class ValueOfStatisticalLife(UnitPriced):
    """A VSL, spread over years to price each QALY, or applied whole to deaths and in fractions to injuries.

    With `years` or a `life_table`, the price of a year is the VSL divided by the present value of the years that it
    buys, each paid at its end. Otherwise it values cases: `deaths` and `injuries` if they are given, and else the
    burden's, whose deaths count in full and whose other cases count at `fraction`, or by name at `fractions`.
    """

    name = "value_of_statistical_life"

    value: Price = Field(description="The VSL: a number, {low, central, high}, or the id of an agency's value.")
    transfer: Transfer | None = Field(None, description="Moves the VSL to another income, or to a country's.")
    years: float | None = Field(None, gt=0, le=150, description="Spread it over so many years.")
    life_table: LifeTable | None = Field(None, description="Or over the years that are expected from `age`.")
    age: float | None = Field(None, ge=0, description="The age of the people in whom the VSL was measured.")
    sex: Sex | None = Field(None, description="For the life table. By default, the mean of men and women.")
    norms: Norms | None = Field(None, description="With a life table: spread it over QALYs, not years of life.")
    discount: Discount = Field(Discount.NONE, description="For spreading: a rate, compounded yearly, or a schedule.")
    deaths: float | None = Field(None, ge=0, description="A number of deaths to value, with no burden stage.")
    injuries: list[Injury] = Field([], description="Likewise, injuries by severity.")
    fraction: Fraction | None = Field(None, description="The fraction of the VSL for a case that is not fatal.")
    fractions: VslFractions | None = Field(
        None, description="The id or path of a vsl_fractions file, which has them by injury, cohort, condition or part."
    )

    @model_validator(mode="after")
    def _one_use(self) -> Self:
        if self.years is not None:
            use, keys = "with `years`", {"years", "discount"}
        elif self.life_table is not None:
            use, keys = "with a `life_table`", {"life_table", "age", "sex", "norms", "discount"}
        else:
            use, keys = "without `years` or a `life_table`", {"deaths", "injuries", "fraction", "fractions"}
        for key in sorted(self.model_fields_set - keys - {"transfer", *UnitPriced.model_fields}):
            raise StudyError(f"this has no use {use}. Remove one of them.", setting=key)
        if self.life_table is not None and self.age is None:
            raise ValueError("needs the `age` from which the life table is to count, such as 40.")
        return self

    def run(self, step: Step) -> Money:
        vsl, estimates = self._prices("statistical_life")
        move = move_of(step, self.transfer, self.value.resource, self.currency, self.price_year)
        moved, terms = (
            move.apply,
            self._terms(step, self.value, move.unit, self.transfer.country if self.transfer else None),
        )
        if move.unit and (self.convert or self.inflate) and not step.is_draw:
            step.note(
                f"At that income the VSL is {moved(vsl):,.0f} {move.unit[0]}, in the prices of {move.unit[1]}.",
                "transfer.value-before-conversion",
                "transfer",
                vsl=float(moved(vsl)),
            )
        years, discounts = self._years_bought(), list[Discount]()
        if years is None:
            units = self._yearly_cases(lives := self._lives(step))
        else:
            health, discounts = self._yearly_health(step)
            units = {name: each / years[..., None] for name, each in health.items()}
        prices = moved(vsl), {name: moved(each) for name, each in estimates.items()}
        money = self._record_units(step, terms, units, prices, is_health=True, discounts=discounts)
        step.record("vsl", prices[0] * terms.price, unit=money.unit)
        step.record("unit_value", prices[0] * terms.price / (1 if years is None else years), unit=money.unit)
        if years is None:
            step.record("statistical_lives", sum(lives.values(), np.zeros(())))
        elif not step.is_draw:
            if "discount" not in self.model_fields_set:
                step.assume(
                    "No `discount` is given, so the VSL is spread evenly over its years.",
                    "vsl.spread-undiscounted",
                    "discount",
                )
            warn_of_price(
                step,
                self.stream,
                "discount",
                self.discount,
                "The VSL's price per year",
                "Give this part that `discount`.",
            )
        return replace(money, has_own_deaths=self.deaths is not None)

    def write_up(self, page: Page) -> None:
        moved = ", once it is moved to the stated income" if self.transfer else ""
        if self.transfer and self.transfer.country:
            moved = f", once it is moved to the income of {self.transfer.year} in “{self.transfer.country.title}”"
        years = f"{self.years:g} years" if self.years else f"the years expected from age {self.age or 0:g}"
        own = {"deaths": self.deaths, "injuries": sum(each.count for each in self.injuries)}
        has_own = self.deaths is not None or bool(self.injuries)
        label, description = write_price(page, moved, f"{years}, {self.discount.in_words}", own if has_own else {})
        write_fraction(page, self.fraction, has_others=bool(self.fractions or self.injuries))
        self._write_value(page, label, description)

    def _years_bought(self) -> Floats | None:
        if self.life_table is None:
            return None if self.years is None else self.discount.annuity(self.years)
        age, sexes = np.asarray(self.age, dtype=float), [self.sex] if self.sex else ["male", "female"]
        return np.asarray(
            np.mean([years_expected(self.life_table, self.norms, self.discount, age, x) for x in sexes], 0)
        )

    def _lives(self, step: Step) -> dict[str | None, Amount]:
        """By burden part, or under None if the counts are this part's own."""
        matcher, lives = Matcher(self.fractions, self.fraction), dict[str | None, Amount]()
        if self.deaths is not None or self.injuries:
            injured = (
                x.count * (matcher.fraction(x.name) if x.fraction is None else x.fraction) for x in self.injuries
            )
            lives[None] = sum(injured, np.asarray(0.0 if self.deaths is None else self.deaths))
        else:
            lives |= {name: matcher.lives(name, burden) for name, burden in step.burdens.items()}
        matcher.remark(step)
        return lives
