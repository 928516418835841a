"""What every priced method has: a currency, a price year, the steps that change them, and a stream of years."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic import Field

from qolframe.health import Currency, Discount, Economy, Price
from qolframe.plugin import Amount, Cells, Floats, MonetizationMethod, Money, Page, Step, StudyError, listed
from qolframe_money.conversion import Conversion, warn_of_rate
from qolframe_money.discount_checks import is_for_health, lasting, say_what_is_undated, warn_of_two_rates
from qolframe_money.inflation import Inflation
from qolframe_money.stream import ONCE, Stream
from qolframe_money.value_report import write_value


@dataclass(frozen=True, kw_only=True)
class Dated(Money):
    """Money that knows its years. `yearly` has what each year's cases are worth at their onset, by burden part.

    What the part counts itself, apart from the burden, is under None. With `is_per_year`, it prices years of health.
    `recorded` is the amount that the years add up to.
    """

    stream: Stream | None
    yearly: Mapping[str | None, Floats]
    recorded: Amount
    is_per_year: bool = False


def as_dated(money: Money) -> Dated | None:
    """None for a plain sum, and for a copy whose amount was changed, since the years are then those of another sum."""
    if isinstance(money, Dated) and (money.amount is money.recorded or np.array_equal(money.amount, money.recorded)):
        return money
    return None


@dataclass(frozen=True)
class Terms:
    """`price` takes a unit price to the final currency and year, which are those of `money`."""

    price: Amount
    money: Money
    country: str | None = None


class Priced(MonetizationMethod):
    """The base of a money method that takes `currency`, `price_year`, `inflate`, `convert` and `stream`.

    Its `run` returns what `value_at_onset` or `value_health` gives. Those apply the keys, record `value` and make the
    usual checks, and let `net_benefit` follow the sum by year and by burden part.
    """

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

    def value_at_onset(self, step: Step, sums: Amount | Mapping[str, Amount], *, is_health: bool) -> Money:
        """The money of what is priced whole when a case begins, such as a cost of care.

        `sums` is what one year's cases are worth, in the stated currency and prices: by the names of `step.burdens`, or
        one number if the method has counts of its own. `is_health` is false of a cost that a programme would save.
        """
        parts: Mapping[Any, Amount] = sums if isinstance(sums, Mapping) else {None: sums}
        return self._record(step, self._terms(step), self._yearly_cases(parts), is_health=is_health)

    def value_health(self, step: Step, price: Amount) -> Money:
        """The money of `step.burdens` at a price for each QALY, which a `stream` follows through each case's years."""
        terms, (health, discounts) = self._terms(step), self._yearly_health(step)
        yearly = {name: each * np.asarray(price)[..., None] for name, each in health.items()}
        return self._record(step, terms, yearly, is_health=True, discounts=discounts)

    def write_up(self, page: Page) -> None:
        summary = (type(self).__doc__ or "").strip().split("\n\n")[0]
        self._write_value(page, "value", " ".join(summary.split()))

    def _write_value(self, page: Page, label: str, description: str) -> None:
        write_value(page, label, description, self.stream, self.inflate, self.convert)

    @property
    def _timing(self) -> Stream:
        return self.stream or ONCE

    def _terms(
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
                    "price.other-unit",
                    setting=key,
                )
            stated[key] = own or given
        currency, year = unit or stated.values()
        if currency is None:
            raise StudyError("a sum of money needs its `currency`, such as USD. Add it.", "money.needs-unit")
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
                    "inflate.unusable-index",
                    setting="inflate.index",
                )
            rise = self.inflate.factor(year)
            if not step.is_draw:
                step.note(
                    f"Prices of {year} are multiplied by {rise:.5g} to give those of {self.inflate.price_year}.",
                    "inflate.factor",
                    "inflate",
                    factor=float(rise),
                )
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
                "one `country` in `transfer` and `convert`.",
                "convert.other-country",
                "convert.country",
            )
        elif other and self.convert and self.convert.target == other.currency:
            economy = other
        return economy.country.upper() if economy and economy.country else None

    def _record(
        self,
        step: Step,
        terms: Terms,
        yearly: Mapping[str | None, Floats],
        *,
        is_health: bool,
        discounts: Sequence[Discount] = (),
    ) -> Dated:
        """Sum the years. `discounts` are those of a case's own years, where they matter."""
        stream, unit, calendar = self._timing, terms.money.unit, None
        yearly = {name: each * np.asarray(terms.price)[..., None] for name, each in yearly.items()}
        present = stream.present(sum(yearly.values(), np.zeros(1)))
        step.record("value", amount := present.sum(axis=-1), unit=unit)
        if present.shape[-1] > 1:
            step.record("value", present, group={"period": range(1, present.shape[-1] + 1)}, unit=unit)
        if not step.is_draw:
            stream.warn_of_lag(step)
            stream.warn_of_percentages(step)
            rates = [stream.discount] if stream.onsets.any() else discounts
            calendar = stream.calendar(rates[0] if rates and not (is_health and is_for_health(rates[0])) else None)
        return Dated(
            amount,
            terms.money.currency,
            terms.money.price_year,
            stream.present(stream.scale()).sum(axis=-1),
            is_health=is_health,
            basis={"country": terms.country} if terms.country else {},
            calendar=calendar,
            cells=Cells(present, {"year": years}) if self.stream and (years := stream.names()) else None,
            recorded=amount,
            stream=self.stream,
            yearly=yearly,
            is_per_year=is_health and bool(discounts),
        )

    def _yearly_cases(self, counts: Mapping[str | None, Amount]) -> dict[str | None, Floats]:
        """For what is priced whole at onset."""
        scale = self._timing.scale(self._timing.growth)
        return {name: np.asarray(count)[..., None] * scale for name, count in counts.items()}

    def _yearly_health(self, step: Step) -> tuple[dict[str | None, Floats], list[Discount]]:
        """The QALYs, DALYs or years that a price per year of full health applies to, and their discounts."""
        burdens, stream, discounts = step.burdens, self._timing, list[Discount]()
        if not step.is_draw:
            units = list(dict.fromkeys(burden.unit for burden in burdens.values()))
            if len(units) > 1:
                step.warn(
                    f"{listed(units)} are added and priced as one, though they measure health differently. Give each "
                    "unit a part of its own, with `of`.",
                    "price.on-two-units",
                    "of",
                )
            elif units != ["QALYs"]:
                step.assume(f"A price per QALY is applied to {units[0]}, one for one.", "price.not-on-qalys")
            warn_of_two_rates(step, self.stream, discounts := lasting(burdens.values()), "the burden")
            say_what_is_undated(step, stream)
        return {name: stream.health(burden, stream.growth) for name, burden in burdens.items()}, discounts

    def _year_of_rate(self, currency: str, year: str | None) -> str | None:
        """A sum changes currency before an index of the new currency moves it, and after one of the old."""
        if self.inflate is None or self.convert is None or (economy := self.convert.country) is None:
            return year
        if (index := self.inflate.index) is None:
            raise StudyError(
                "`levels` do not say whose prices they are. Give the `rate`.",
                "convert.no-rate",
                setting="convert.country",
            )
        is_local = index.country == economy.country and index.currency == self.convert.target
        return year if is_local or index.currency != currency[:3] else self.inflate.price_year
