"""What every sum of money has: a currency, a price year, and the steps that change them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Currency, Discount, Economy, Price, PriceIndex
from qolframe.plugin import Amount, Floats, MonetizationMethod, Money, Settings, Step, StudyError, listed, suggest
from qolframe_money.rates import is_for_health, lasting, say_what_is_undated, warn_of_two_rates
from qolframe_money.stated_rates import warn_of_rate
from qolframe_money.stream import ONCE, Stream
from qolframe_money.transfer import Conversion


class Inflation(Settings):
    price_year: str = Field(description="The year to whose prices to move.")
    index: PriceIndex | None = Field(None, description="A price index.")
    levels: dict[str, Annotated[float, Field(gt=0)]] = Field({}, description="In its place: the index's level by year.")

    @model_validator(mode="after")
    def _one_index(self) -> Self:
        if bool(self.index) == bool(self.levels):
            raise ValueError("needs either an `index` or its `levels`.")
        return self

    def factor(self, start: str | None) -> Amount:
        if start is None:
            raise StudyError(
                "the sum's own price year is not known. State `price_year` beside `currency`.", setting="inflate"
            )
        levels = self.index.index if self.index else self.levels
        for year in (start, self.price_year):
            if year not in levels:
                raise StudyError(
                    f"the index has no year {year}; it runs from {min(levels)} to {max(levels)}. Give its `levels`.",
                    setting="inflate",
                )
        return levels[self.price_year] / levels[start]


@dataclass(frozen=True, kw_only=True)
class Dated(Money):
    """Money that knows its years. `yearly` has what each year's cases are worth at their onset, by burden part.

    What the part counts itself, apart from the burden, is under None. With `is_per_year`, it prices years of health.
    """

    stream: Stream | None
    yearly: Mapping[str | None, Floats]
    is_per_year: bool = False


@dataclass(frozen=True)
class Terms:
    """`price` takes a unit price to the final currency and year, which are those of `money`."""

    price: Amount
    money: Money
    country: str | None = None


class Priced(MonetizationMethod):
    vectorized = True
    remedies = {
        "money.parts-differ-in-years": "Give them the same `stream`.",
        "money.parts-differ-in-year-0": "Give their streams the same `base_year`.",
        "money.units-differ": "Bring them to one with `convert` and `inflate`, and state `price_year` in all parts or "
        "in none.",
    }

    currency: Currency | None = Field(None, description="Of the figures given here. A resource states its own.")
    price_year: str | None = Field(None, description="The year of their prices.")
    inflate: Inflation | None = Field(None, description="Moves the sum to another year's prices. Health is untouched.")
    convert: Conversion | None = Field(
        None, description="Moves the sum to another currency, at a stated rate or a country's."
    )
    stream: Stream | None = Field(None, description="For a burden that falls later, or every year: its present value.")

    @property
    def timing(self) -> Stream:
        return self.stream or ONCE

    def terms(
        self,
        step: Step,
        price: Price | None = None,
        unit: tuple[str, str] | None = None,
        economy: Economy | None = None,
    ) -> Terms:
        """`unit` is the currency and price year in which a transfer to `economy` has left the price."""
        stated: dict[str, str | None] = {"currency": self.currency, "price_year": self.price_year}
        for key, given in stated.items():
            own = getattr(price.resource, key) if price and price.resource else None
            if own and given and own != given:
                remedy = "convert" if key == "currency" else "inflate"
                raise StudyError(
                    f"this is {given}, but the resource's is {own}. Remove it, and use `{remedy}` to change it.",
                    setting=key,
                )
            stated[key] = own or given
        currency, year = unit or stated.values()
        if currency is None:
            raise StudyError("a sum of money needs its `currency`, such as USD. Add it.")
        factor: Amount = (
            self.convert.rate_from(step, currency, self._year_of_rate(currency, year)) if self.convert else 1.0
        )
        if self.convert and not step.is_draw:
            warn_of_rate(
                step, self.convert, currency, [year, self.inflate.price_year if self.inflate else None], economy
            )
        if self.inflate:
            index, usable = self.inflate.index, [currency, *([self.convert.target] if self.convert else [])]
            if index and index.currency not in (each[:3] for each in usable):
                raise StudyError(
                    f"{index.id} measures prices in {index.currency}, not {listed(usable, 'or')}. Choose another.",
                    setting="inflate.index",
                )
            rise = self.inflate.factor(year)
            if not step.is_draw:
                step.note(f"Prices of {year} are multiplied by {rise:.5g} to give those of {self.inflate.price_year}.")
            factor, year = factor * rise, self.inflate.price_year
        if self.convert:
            currency = self.convert.target
        return Terms(factor, Money(0, currency, year), self._country(step, economy))

    def _country(self, step: Step, economy: Economy | None) -> str | None:
        """Whose sum this is. A conversion out of a country's currency says only where the price came from."""
        other = self.convert.country if self.convert else None
        if economy and other and economy.country != other.country:
            step.warn(
                f"The price is moved to the income in {economy.id}, but converted at the rates in {other.id}. Name "
                "one `country` in `transfer` and `convert`."
            )
        elif other and self.convert and self.convert.target == other.currency:
            economy = other
        return economy.country.upper() if economy and economy.country else None

    def record(
        self,
        step: Step,
        terms: Terms,
        yearly: Mapping[str | None, Floats],
        *,
        is_health: bool,
        discounts: Sequence[Discount] = (),
    ) -> Dated:
        """Sum the years. `discounts` are those of a case's own years, where they matter."""
        stream, unit, calendar = self.timing, terms.money.unit, None
        yearly = {name: each * np.asarray(terms.price)[..., None] for name, each in yearly.items()}
        present = stream.present(sum(yearly.values(), np.zeros(1)))
        step.record("value", present.sum(axis=-1), unit=unit)
        if present.shape[-1] > 1:
            step.record("value", present, group={"period": range(1, present.shape[-1] + 1)}, unit=unit)
        if not step.is_draw:
            stream.warn_of_lag(step)
            stream.warn_of_percentages(step)
            rates = [stream.discount] if stream.onsets.any() else discounts
            calendar = stream.calendar(rates[0] if rates and not (is_health and is_for_health(rates[0])) else None)
        return Dated(
            present.sum(axis=-1),
            terms.money.currency,
            terms.money.price_year,
            stream.present(stream.scale()).sum(axis=-1),
            is_health=is_health,
            basis={"country": terms.country} if terms.country else {},
            calendar=calendar,
            stream=self.stream,
            yearly=yearly,
            is_per_year=is_health and bool(discounts),
        )

    def _year_of_rate(self, currency: str, year: str | None) -> str | None:
        """A sum changes currency before an index of the new currency moves it, and after one of the old."""
        if self.inflate is None or self.convert is None or (economy := self.convert.country) is None:
            return year
        if (index := self.inflate.index) is None:
            raise StudyError("`levels` do not say whose prices they are. Give the `rate`.", setting="convert.country")
        is_local = index.country == economy.country and index.currency == self.convert.target
        return year if is_local or index.currency != currency[:3] else self.inflate.price_year


class UnitPriced(Priced):
    """A method whose price may have low, central and high values."""

    value: Price
    estimate: Literal["low", "central", "high"] = Field("central", description="Which of the price's values to use.")

    def prices(self, *per: str) -> tuple[Floats, Mapping[str, Floats]]:
        """The chosen price, and all that there are if there are several. `per` is what a resource may be a price of."""
        resource, estimates = self.value.resource, {key: np.asarray(x) for key, x in self.value.estimates.items()}
        if resource and resource.per not in per:
            raise StudyError(
                f"{resource.id} is a price per {resource.per}, which {self.name} does not use. See "
                "`qolframe list money_value`.",
                setting="value",
            )
        if self.estimate not in estimates:
            raise StudyError(
                f"the price has no {self.estimate} value. Set `estimate`.{suggest('', estimates)}", setting="estimate"
            )
        return estimates[self.estimate], estimates if len(estimates) > 1 else {}

    def record_units(
        self,
        step: Step,
        terms: Terms,
        units: Mapping[str | None, Floats],
        prices: tuple[Floats, Mapping[str, Floats]],
        *,
        is_health: bool,
        discounts: Sequence[Discount] = (),
    ) -> Dated:
        """Price each year's QALYs, lives or cases, at the chosen price and at each of the others."""
        yearly = {name: each * prices[0][..., None] for name, each in units.items()}
        money = self.record(step, terms, yearly, is_health=is_health, discounts=discounts)
        total = self.timing.present(sum(units.values(), np.zeros(1))).sum(axis=-1) * terms.price
        for name, each in prices[1].items():
            step.record("value", total * each, group={"estimate": name}, unit=money.unit)
        if (
            prices[1]
            and not step.is_draw
            and total
            and (ends := [x / prices[0] for x in prices[1].values() if prices[0]])
        ):
            step.assume(
                f"The price is held at its {self.estimate} value, also in any interval. Its stated range runs from "
                f"{min(ends):.0%} to {max(ends):.0%} of that, and so would this sum."
            )
        return money

    def yearly_cases(self, counts: Mapping[str | None, Amount]) -> dict[str | None, Floats]:
        """For what is priced whole at onset."""
        scale = self.timing.scale(self.timing.growth)
        return {name: np.asarray(count)[..., None] * scale for name, count in counts.items()}

    def yearly_health(self, step: Step) -> tuple[dict[str | None, Floats], list[Discount]]:
        """The QALYs, DALYs or years that a price per year of full health applies to, and their discounts."""
        burdens, stream, discounts = step.burdens, self.timing, list[Discount]()
        if not step.is_draw:
            units = list(dict.fromkeys(burden.unit for burden in burdens.values()))
            if len(units) > 1:
                step.warn(
                    f"{listed(units)} are added and priced as one, though they measure health differently. Give each "
                    "unit a part of its own, with `of`."
                )
            elif units != ["QALYs"]:
                step.assume(f"A price per QALY is applied to {units[0]}, one for one.")
            warn_of_two_rates(step, self.stream, discounts := lasting(burdens.values()), "the burden")
            say_what_is_undated(step, stream)
        return {name: stream.health(burden, stream.growth) for name, burden in burdens.items()}, discounts
