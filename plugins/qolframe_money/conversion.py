"""Moving a sum to another currency, and whether its rate is near the published one."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from math import log
from typing import Any, Self

from pydantic import Field, PrivateAttr, TypeAdapter, ValidationError, ValidationInfo, model_validator

from qolframe.health import Country, Currency, Economy
from qolframe.plugin import Amount, Settings, Step, StudyError, listed

DOLLARS = {"USD": "exchange_rate", "USD PPP": "ppp_factor"}  # With the series of each one's rates.
_FAR = 1.25  # An official rate that differs by more from the one in use is a peg, or of another market.
_NEAR = log(1.5)  # And as much again for each year by which the published rates fall short of the sum's.


class Conversion(Settings):
    currency: Currency | None = Field(None, description="The currency to convert to. By default, that of `country`.")
    rate: float | None = Field(None, gt=0, description="Its units for one unit of the original currency.")
    country: Country | None = Field(
        None, description="In place of `rate`: an ISO code, to look up the rates of its currency, USD and USD PPP."
    )

    _context: Any = PrivateAttr(None)

    @model_validator(mode="after")
    def _one_rate(self, info: ValidationInfo) -> Self:
        self._context = info.context if self.rate is not None else None
        if (self.rate is None) == (self.country is None) or (self.country is None and self.currency is None):
            raise ValueError("needs a `currency` and its `rate`, or a `country` whose rate is looked up.")
        return self

    @property
    def target(self) -> str:
        return self.currency or (self.country.currency if self.country else "")

    def issuers(self, currency: str) -> list[Economy]:
        """The economies of the two currencies, where they are known. A national currency's code starts with its own."""
        found: list[Economy] = []
        for each in (currency, self.target):
            if not each.startswith(("USD", "EUR", "X")):
                with suppress(StudyError, ValidationError):
                    found.append(TypeAdapter(Country).validate_python(each[:2], context=self._context))
        return found

    def rate_from(self, step: Step, currency: str, year: str | None) -> Amount:
        """`year` is that of the sum's prices at the point where it changes currency."""
        if (economy := self.country) is None:
            assert self.rate is not None
            return self.rate
        if year is None:
            raise StudyError(
                "the year of the rate is not known. State `price_year`.", "money.needs-unit", setting="convert.country"
            )
        known = dict.fromkeys([economy.currency, *DOLLARS])
        for each in (currency, self.target):
            if each not in known:
                raise StudyError(
                    f"{economy.id} has rates between {listed(known)}, not {each}. Give the `rate`.",
                    "convert.no-rate",
                    setting="convert",
                )
        series = [None if each == economy.currency else DOLLARS[each] for each in (currency, self.target)]
        source, target = (figure_of(economy, each, year, "convert.country") if each else 1.0 for each in series)
        if not step.is_draw:
            step.assume(
                f"One {currency} is {source / target:,.6g} {self.target}, the rate of {year} in {economy.id}.",
                "convert.rate-looked-up",
                "convert.country",
                rate=source / target,
            )
            if "exchange_rate" in series:
                _warn_of_peg(step, economy, year)
        return source / target


def figure_of(economy: Economy, series: str, year: str, setting: str) -> float:
    try:
        return economy.figure(series, year)
    except StudyError as error:
        raise StudyError(
            f"{error} Choose another year, or state the figure.", "economy.no-figure", setting=setting
        ) from None


def _implied_rate(economy: Economy, year: str) -> float | None:
    """The exchange rate that its incomes in dollars rest on."""
    if all(year in each for each in (economy.ppp_factor, economy.gdp_ppp, economy.gdp_usd)):
        return economy.ppp_factor[year] * economy.gdp_ppp[year] / economy.gdp_usd[year]
    return None


def _warn_of_peg(step: Step, economy: Economy, year: str) -> None:
    if implied := _implied_rate(economy, year):
        official = economy.exchange_rate[year]
        if not 1 / _FAR < official / implied < _FAR:
            step.warn(
                f"The official rate of {year} in {economy.id} is {official:,.6g} {economy.currency} to the dollar, but "
                f"its own incomes imply {implied:,.6g}. Give the one that is meant as `convert.rate`.",
                "convert.official-rate-unlike-market",
                "convert.country",
                official=official,
                implied=implied,
            )


def warn_of_rate(
    step: Step, convert: Conversion, currency: str, years: Sequence[str | None], economy: Economy | None
) -> None:
    """`years` are those whose rate may be meant, and `economy` is the one that the sum was moved to."""
    if (rate := convert.rate) is None or currency[:3] == convert.target[:3]:
        return
    is_ppp = "USD PPP" in (currency, convert.target)
    economies = [*filter(None, [economy]), *convert.issuers(currency)]
    source, target = (_per_dollar(each, economies, is_ppp=is_ppp) for each in (currency, convert.target))
    if not (known := [year for year in source if year in target and year.isdecimal()]):
        return
    wanted = [int(year[:4]) for year in years if year and year[:4].isdecimal()] or list(map(int, known))
    nearest = {year: min(known, key=lambda each: abs(int(each) - year)) for year in wanted}

    def fits(stated: float) -> bool:
        return any(
            abs(log(stated * x / y)) < _NEAR * (1 + abs(int(near) - year))
            for year, near in nearest.items()
            for x in source[near]
            for y in target[near]
        )

    if not fits(rate):
        year, hint = nearest[max(nearest)], ""
        published = target[year][0] / source[year][0]
        if fits(1 / rate):
            hint = " It looks inverted."
        elif is_ppp:
            hint = " International dollars go by the PPP factor, not by the exchange rate."
        step.warn(
            f"`convert.rate` makes one {currency} {rate:,.6g} {convert.target}, but the published rate of {year} is "
            f"{published:,.6g}.{hint} Correct it, or look it up with `convert.country`.",
            "convert.far-from-published",
            "convert.rate",
            stated=rate,
            published=published,
        )


def _per_dollar(currency: str, economies: Sequence[Economy], *, is_ppp: bool) -> Mapping[str, Sequence[float]]:
    """By year, the units of a currency that a dollar may be taken to buy, the official rate first.

    Prices in US dollars are often converted at purchasing power, so that is among them.
    """
    if currency.startswith("USD"):
        return {year: [1.0] for each in economies for year in (*each.exchange_rate, *each.ppp_factor)}
    if (own := next((each for each in economies if each.currency == currency), None)) is None:
        return {}
    if is_ppp:
        return {year: [factor] for year, factor in own.ppp_factor.items()}
    return {
        year: [*filter(None, [rate, _implied_rate(own, year), own.ppp_factor.get(year)])]
        for year, rate in own.exchange_rate.items()
    }
