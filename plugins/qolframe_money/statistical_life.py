"""The value of a statistical life (VSL)."""

from collections.abc import Mapping
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Discount, LifeTable, Norms, Price, Sex
from qolframe.plugin import Amount, Floats, Money, Page, Resource, Settings, Step, StudyError, listed, suggest
from qolframe_money.pricing import UnitPriced, years_of_health
from qolframe_money.transfer import Transfer, move_of
from qolframe_money.wording import price_of, write_value

Fraction = Annotated[float, Field(ge=0, le=1)]


class VslFractions(Resource):
    """What injuries are worth, by severity, as fractions of a statistical life."""

    kind = "vsl_fractions"

    fractions: dict[str, Fraction] = Field(min_length=1)

    def facts(self) -> Mapping[str, str]:
        return {name: f"{fraction:g}" for name, fraction in self.fractions.items()}


class Injury(Settings):
    name: str = Field(description="The severity, by which `fractions` knows it.")
    count: float = Field(ge=0)
    fraction: Fraction | None = Field(None, description="Its fraction of the VSL. By default, that in `fractions`.")


class ValueOfStatisticalLife(UnitPriced):
    """A VSL, spread over years to price each QALY, or applied whole to deaths and in fractions to injuries.

    With `years` or a `life_table`, the price of a year is the VSL divided by the present value of the years that it
    buys, each paid at its end. Otherwise it values cases: `deaths` and `injuries` if they are given, and else the
    burden's, whose deaths count in full and whose other cases count at `fraction`, or by cohort at `fractions`.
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
    fractions: VslFractions | None = Field(None, description="Such fractions by the name of the injury or cohort.")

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
        vsl, estimates = self.prices("statistical_life")
        move = move_of(step, self.transfer, self.value.resource, self.currency, self.price_year)
        moved, terms = move.apply, self.terms(step, self.value, move.unit)
        years = self._years_bought()
        lives = self._lives(step) if years is None else years_of_health(step) / years
        money = terms.record(step, lives * moved(vsl))
        step.record("vsl", moved(vsl) * terms.price, unit=money.unit)
        step.record("unit_value", moved(vsl) * terms.price / (1 if years is None else years), unit=money.unit)
        if years is None:
            step.record("statistical_lives", lives)
        elif "discount" not in self.model_fields_set:
            step.note("No `discount` is given, so the VSL is spread evenly over its years.")
        for name, each in estimates.items():
            step.record("value", lives * moved(each) * terms.total, group={"estimate": name}, unit=money.unit)
        return money

    def write_up(self, page: Page) -> None:
        life = f"{price_of(page, 'vsl')} a statistical life"
        page.label({"statistical_lives": "statistical lives", "unit_value": "value of a QALY"})
        moved = ", once it is moved to the stated income" if self.transfer else ""
        if lives := page.estimate("statistical_lives"):
            price = f"at {life}"
            description = f"Deaths are valued {price}{moved}, and other cases at their fractions of it."
            page.link("statistical lives", lives)
        else:
            price = f"at {price_of(page)} a QALY"
            years = f"{self.years:g} years" if self.years else f"the years expected from age {self.age:g}"
            description = f"The price of a QALY is {life}{moved}, spread over {years} and {self.discount.in_words}."
        if self.deaths is None and not self.injuries:
            page.phrase(price=price)
        else:
            counts = {"deaths": self.deaths, "injuries": sum(each.count for each in self.injuries)}
            page.phrase(who=listed(f"{page.quote(count)} {name}" for name, count in counts.items() if count))
        page.rests_on(f"a statistical life being worth {price_of(page, 'vsl')}")
        page.omit("vsl", "unit_value")
        write_value(page, self, f"value {price}", description)

    def _years_bought(self) -> Floats | None:
        if self.life_table is None:
            return None if self.years is None else self.discount.annuity(self.years)
        age, totals = np.asarray(self.age, dtype=float), []
        for sex in [self.sex] if self.sex else ["male", "female"]:
            lived = self.life_table.years_lived(age, sex)
            elapsed = np.arange(lived.shape[-1])
            quality = (
                self.norms.at(np.floor(age[..., None] + elapsed * (lived > 0)), sex, self.life_table)
                if self.norms
                else 1
            )
            totals.append((lived * quality * self.discount.factors(elapsed + 1)).sum(axis=-1))
        return np.asarray(sum(totals) / len(totals))

    def _lives(self, step: Step) -> Amount:
        if self.deaths is not None or self.injuries:
            injured = (
                each.count * (self._fraction(each.name) if each.fraction is None else each.fraction)
                for each in self.injuries
            )
            return sum(injured, np.asarray(0.0 if self.deaths is None else self.deaths))
        lives: Amount = 0.0
        for burden in step.burdens.values():
            if not burden.components:
                raise StudyError("this burden has no cases to value. Spread the VSL over `years` or a `life_table`.")
            for component in burden.components:
                if component.is_fatal:
                    lives = lives + component.cases.sum(axis=-1)
                elif not component.ends_in_death:
                    fractions = np.stack(np.broadcast_arrays(*map(self._fraction, component.cohorts)), axis=-1)
                    lives = lives + (component.cases * fractions).sum(axis=-1)
        return lives

    def _fraction(self, name: str) -> Amount:
        known = (
            {key.casefold().replace(" ", ""): x for key, x in self.fractions.fractions.items()}
            if self.fractions
            else {}
        )
        fraction = known.get(name.casefold().replace(" ", ""), self.fraction)
        if fraction is not None:
            return fraction
        if self.fractions:
            raise StudyError(
                f"{self.fractions.id} has no fraction for {name}.{suggest(name, self.fractions.fractions)}",
                setting="fractions",
            )
        raise StudyError(
            "some cases are not deaths. Give their `fraction` of the VSL, or spread it over `years` or a `life_table`."
        )
