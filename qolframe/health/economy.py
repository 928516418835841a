"""A country's incomes and the worth of its money, and the rules that move a price of life between countries."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, model_validator

from qolframe.remarks.errors import StudyError
from qolframe.spec.resource import Resource
from qolframe.spec.settings import Settings, context_of


def _currency(given: str) -> str:
    if not re.fullmatch("[A-Z]{3}( PPP)?", given.strip().upper()):
        raise ValueError(f"must be a three-letter currency code such as USD, EUR or USD PPP, not {given!r}.")
    return given.strip().upper()


Currency = Annotated[str, AfterValidator(_currency)]
Measure = Literal["gni_ppp", "gni_atlas", "gdp_ppp", "gdp_usd"]
_ByYear = dict[str, Annotated[float, Field(gt=0)]]


class Economy(Resource):
    """A country's income per head and the worth of its currency, by year and in each year's own prices."""

    kind = "economy"
    _unhashed = ("by_code", "transfer_advice")

    currency: Currency
    gni_ppp: _ByYear = Field({}, description="Gross national income per head, in international dollars.")
    gni_atlas: _ByYear = Field({}, description="Gross national income per head, in US dollars by the Atlas method.")
    gdp_ppp: _ByYear = Field({}, description="Gross domestic product per head, in international dollars.")
    gdp_usd: _ByYear = Field({}, description="Gross domestic product per head, in US dollars.")
    exchange_rate: _ByYear = Field({}, description="The currency's units for a US dollar, at the official rate.")
    ppp_factor: _ByYear = Field({}, description="The currency's units for an international dollar.")
    real_growth: dict[str, float] = Field({}, description="The real growth of domestic product per head, as a share.")
    by_code: bool = Field(False, description="In a file for many countries: a country's bare code stands for this one.")
    transfer_advice: str = Field(
        "", description="How a study moves a value here. `describe COUNTRY` adds the money values that have a rule."
    )

    def figure(self, series: str, year: str) -> float:
        """One year of a series. No other year ever stands in for it."""
        known: Mapping[str, float] = getattr(self, series)
        if year not in known:
            span = f"It has {_spans(known)}." if known else f"`qolframe describe {self.id}` shows what it has."
            raise StudyError(f"{self.id} has no {series} for {year}. {span}", "economy.year-lacking")
        return known[year]

    def facts(self) -> Mapping[str, str]:
        series = {key: x for key in Economy.model_fields if isinstance(x := getattr(self, key), dict) and x}
        latest = {key: f"{x[max(x)]:,.7g} in {max(x)}; it has {_spans(x)}" for key, x in series.items()}
        return {"currency": self.currency} | latest


def _spans(years: Mapping[str, float]) -> str:
    if not all(map(str.isdecimal, years)):
        return ", ".join(years)
    known = set(map(int, years))
    ends = zip(*(sorted(x for x in known if x + side not in known) for side in (-1, 1)), strict=True)
    return ", ".join(f"{first} to {last}" if last > first else str(first) for first, last in ends)


def _by_code(given: Any, info: ValidationInfo) -> Any:
    if not isinstance(given, str) or re.search(r"[/\\]|\.y", given) or (registry := context_of(info).registry) is None:
        return given
    return registry.resources.economies.id_of(given.strip().lower())


Country = Annotated[Economy, BeforeValidator(_by_code)]


class TransferRule(Settings):
    """How a value follows income y: value / base_income x y x (y / base country's y) ** (elasticity - 1)."""

    measure: Measure = Field(description="The series of income.")
    base_income: float | None = Field(None, gt=0, description="The income that goes with the value.")
    elasticity: float = Field(1, ge=0, le=5, description="The value's elasticity to income.")
    base_country: Country | None = Field(None, description="Whose income of the same year stands for the base's.")
    multiple: float | None = Field(None, gt=0, description="In place of a value and its base: so many times income.")
    floor_multiple: float = Field(0, ge=0, description="It is at least this many times income.")
    required: bool = Field(False, description="The value is only this rule's base, and has no use without `transfer`.")

    @model_validator(mode="after")
    def _one_base(self) -> Self:
        if (self.base_income is None) == (self.multiple is None):
            raise ValueError("needs either `base_income` or `multiple`.")
        return self
