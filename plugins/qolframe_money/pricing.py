"""What every sum of money has: a currency, a price year, and the steps that change them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Currency, Discount, Price, PriceIndex
from qolframe.plugin import Amount, Floats, MonetizationMethod, Money, Settings, Step, StudyError, listed, suggest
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


class Stream(Settings):
    discount: Discount = Field(description="To year 0. A rate, compounded yearly, or a schedule.")
    first_year: float = Field(0, ge=0, le=300, description="The year in which the burden first falls.")
    years: int | None = Field(None, ge=1, le=300, description="How many years it recurs. By default, 1.")
    multiples: list[Annotated[float, Field(ge=0)]] | None = Field(
        None,
        min_length=1,
        max_length=300,
        description="In place of `years`: each year's burden as a multiple of the stated one.",
    )
    growth: float = Field(0, gt=-1, lt=1, description="The real yearly growth of the value, from year 0.")

    @model_validator(mode="after")
    def _one_length(self) -> Self:
        if self.years and self.multiples:
            raise ValueError("has both `years` and `multiples`. Keep one.")
        return self

    def weights(self) -> tuple[Floats, Floats]:
        """Each year's present value of 1 a year: as health, and as money whose real value grows."""
        multiples = np.stack(np.broadcast_arrays(*(self.multiples or [1.0] * (self.years or 1))), axis=-1)
        years = np.asarray(self.first_year)[..., None] + np.arange(multiples.shape[-1])
        health = multiples * self.discount.factors(years)
        return health, health * (1 + np.asarray(self.growth)[..., None]) ** years


@dataclass(frozen=True)
class Terms:
    """`price` takes a unit price to the final currency and year. `total` also sums it over the stream."""

    price: Amount
    total: Amount
    yearly: Floats | None
    money: Money

    def record(self, step: Step, amount: Amount) -> Money:
        step.record("value", amount * self.total, unit=self.money.unit)
        if self.yearly is not None and self.yearly.shape[-1] > 1:
            by_year = np.asarray(amount * self.price)[..., None] * self.yearly
            step.record("value", by_year, group={"period": range(1, self.yearly.shape[-1] + 1)}, unit=self.money.unit)
        return Money(amount * self.total, self.money.currency, self.money.price_year, self.money.recurrence)


class Priced(MonetizationMethod):
    vectorized = True

    currency: Currency | None = Field(None, description="Of the figures given here. A resource states its own.")
    price_year: str | None = Field(None, description="The year of their prices.")
    inflate: Inflation | None = Field(None, description="Moves the sum to another year's prices. Health is untouched.")
    convert: Conversion | None = Field(
        None, description="Moves the sum to another currency, at a stated rate or a country's."
    )
    stream: Stream | None = Field(None, description="For a burden that falls later, or every year: its present value.")

    def terms(self, step: Step, price: Price | None = None, unit: tuple[str, str] | None = None) -> Terms:
        """`unit` is the currency and price year in which a transfer has left the price."""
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
        if self.inflate:
            index, usable = self.inflate.index, [currency, *([self.convert.target] if self.convert else [])]
            if index and index.currency not in (each[:3] for each in usable):
                raise StudyError(
                    f"{index.id} measures prices in {index.currency}, not {listed(usable, 'or')}. Choose another.",
                    setting="inflate.index",
                )
            factor, year = factor * self.inflate.factor(year), self.inflate.price_year
        if self.convert:
            currency = self.convert.target
        if self.stream is None:
            return Terms(factor, factor, None, Money(0, currency, year))
        health, money = self.stream.weights()
        return Terms(factor, factor * money.sum(axis=-1), money, Money(0, currency, year, health.sum(axis=-1)))

    def _year_of_rate(self, currency: str, year: str | None) -> str | None:
        """A sum changes currency before an index of the new currency moves it, and after one of the old."""
        if self.inflate is None or self.convert is None or (economy := self.convert.country) is None:
            return year
        if (index := self.inflate.index) is None:
            raise StudyError("`levels` do not say whose prices they are. Give the `rate`.", setting="convert.country")
        is_local = index.country == economy.country and self.convert.target == economy.currency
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


def years_of_health(step: Step) -> Amount:
    """The QALYs, DALYs or years that a price per year of full health applies to."""
    burdens = step.burdens.values()
    for unit in dict.fromkeys(burden.unit for burden in burdens if burden.unit != "QALYs"):
        step.note(f"A price per QALY is applied to {unit}, one for one.")
    return sum((burden.amount for burden in burdens), np.zeros(()))
