"""What a QALY or a life is held to be worth, and price indices."""

from collections.abc import Mapping
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from qolframe.health.economy import Currency, TransferRule
from qolframe.health.number_or_id import NumberOrId
from qolframe.remarks.words import shown
from qolframe.spec.resource import Resource
from qolframe.spec.settings import Settings

Sum = Annotated[float, Field(ge=0)]


class _Range(Settings):
    low: Sum | None = None
    central: Sum | None = None
    high: Sum | None = None

    @property
    def estimates(self) -> dict[str, float]:
        return {key: value for key in ("low", "central", "high") if (value := getattr(self, key)) is not None}

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        values = list(self.estimates.values())
        if values != sorted(values):
            raise ValueError("needs `low`, `central` and `high` in rising order.")
        return self


class MoneyValue(_Range, Resource):
    """What an agency holds a QALY, a year of life or a statistical life to be worth."""

    kind = "money_value"

    per: Literal["qaly", "life_year", "statistical_life"]
    currency: Currency
    price_year: str | None = Field(None, description="The year of its prices, if the source states it.")
    discount_rate: float | None = Field(
        None, ge=0, lt=1, description="The rate at which it was derived, if it holds for years discounted at no other."
    )
    transfer: TransferRule | None = Field(None, description="The rule by which a study moves it to another income.")

    @property
    def estimates(self) -> dict[str, float]:
        """A multiple of income is the value that goes with an income of 1."""
        return {"central": self.transfer.multiple} if self.transfer and self.transfer.multiple else super().estimates

    @model_validator(mode="after")
    def _has_figure(self) -> Self:
        if self.transfer and (self.per != "statistical_life" or (self.transfer.multiple and super().estimates)):
            raise ValueError("`transfer` is for a statistical life, and its `multiple` stands in place of a value.")
        if not self.estimates:
            raise ValueError("needs a `central` value, or `low` and `high`.")
        return self

    def facts(self) -> Mapping[str, str]:
        prices = f"{self.currency}, {f'{self.price_year} prices' if self.price_year else 'price year not stated'}"
        facts = {"per": self.per.replace("_", " "), "unit": prices}
        if self.discount_rate is not None:
            facts["holds at a rate of"] = f"{100 * self.discount_rate:g}%"
        facts |= {key: f"{value:,.0f}" for key, value in super().estimates.items()}
        rule = [f"{key} {shown(getattr(x, 'id', x))}" for key, x in self.transfer or () if x and key != "required"]
        return facts | {"transfer": ", ".join(rule)} if rule else facts


class Price(_Range, NumberOrId):
    """In a spec: a number, {low, central, high}, or the id of a money value."""

    _number = "central"
    _resource = "resource"

    resource: MoneyValue | None = Field(None, description="A money value, in place of numbers.")

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if bool(super().estimates) == (self.resource is not None):
            raise ValueError("must be a number, {low, central, high}, or the id of a money value.")
        return self

    @property
    def estimates(self) -> dict[str, float]:
        """Those of `low`, `central` and `high` that are given."""
        return self.resource.estimates if self.resource else super().estimates


class PriceIndex(Resource):
    """The level of prices in one currency, by year."""

    kind = "price_index"

    currency: Currency
    index: dict[str, Annotated[float, Field(gt=0)]] = Field(min_length=2, description="By year.")

    def facts(self) -> Mapping[str, str]:
        return {"currency": self.currency, "years": f"{min(self.index)} to {max(self.index)}"}
