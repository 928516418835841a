"""Moving the value of a statistical life (VSL) to another income."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Country, MoneyValue
from qolframe.plugin import Amount, Floats, Settings, Step, StudyError
from qolframe_money.conversion import DOLLARS, figure_of

_MEASURES = {
    "gni_ppp": ("gross national income per head at purchasing power", "USD PPP"),
    "gni_atlas": ("gross national income per head by the Atlas method", "USD"),
    "gdp_ppp": ("gross domestic product per head at purchasing power", "USD PPP"),
    "gdp_usd": ("gross domestic product per head", "USD"),
}
# A little beyond what any country has: dollars of income per head, and one country's income over another's.
_INCOMES, _RATIOS = (100, 300_000), (1 / 1000, 100)


@dataclass(frozen=True)
class Move:
    """What a transfer does to a VSL, and the currency and price year that it leaves, if it changes them."""

    apply: Callable[[Floats], Floats] = np.asarray
    unit: tuple[str, str] | None = None


class Transfer(Settings):
    """VSL x (income / base_income) ** elasticity, then any floor.

    With a `country`, its income y in `year` is looked up, and VSL = value / base_income x y x (y / b) ** (elasticity
    - 1), where b is the base country's income in the same year. The value's own rule gives what is not stated here.
    """

    country: Country | None = Field(None, description="An ISO code, whose income is looked up, or an economy's id.")
    year: str | None = Field(None, description="With `country`: the year of its income, and so of the VSL's prices.")
    measure: Literal["gni_ppp", "gni_atlas", "gdp_ppp", "gdp_usd"] | None = Field(
        None, description="With `country`: the series of income. By default the rule's, or else gni_ppp."
    )
    base_country: Country | None = Field(None, description="With `country`: where the VSL was measured.")
    base_income: float | None = Field(None, gt=0, description="Income per head where the VSL was measured.")
    income: float | None = Field(None, gt=0, description="In place of `country`: income per head, in the same prices.")
    elasticity: float | None = Field(None, ge=0, le=5, description="The income elasticity of the VSL.")
    floor_multiple: float | None = Field(None, ge=0, description="The VSL is at least this many times the income.")

    @model_validator(mode="after")
    def _one_income(self) -> Self:
        if (self.country is None) == (self.income is None):
            raise ValueError("needs either a `country` and a `year`, or the `income`.")
        if self.country is not None and self.year is None:
            raise ValueError("needs the `year` whose income is to be looked up.")
        for key in ("year", "measure", "base_country") if self.country is None else ():
            if getattr(self, key) is not None:
                raise StudyError("this has no use without `country`. Remove it.", setting=key)
        return self

    def move(self, step: Step, value: MoneyValue | None, currency: str | None, price_year: str | None) -> Move:
        """`currency` and `price_year` are those that the study states, which a resource has for itself."""
        rule = value.transfer if value else None
        currency, price_year = (value.currency, value.price_year or price_year) if value else (currency, price_year)
        elasticity = _first(self.elasticity, rule.elasticity if rule else None)
        if elasticity is None:
            raise StudyError(
                "needs the `elasticity`, since the value has no rule of its own.",
                "transfer.cannot-be-made",
                setting="transfer",
            )
        floor = _first(self.floor_multiple, rule.floor_multiple if rule else None)
        if rule and rule.multiple:
            for key in {"base_country", "base_income", "elasticity"} & self.model_fields_set:
                raise StudyError(
                    "this has no use, since the rule is a multiple of income.",
                    "transfer.cannot-be-made",
                    setting=f"transfer.{key}",
                )
        measure = self.measure or (rule.measure if rule else "gni_ppp")
        # A multiple of income is a value that goes with an income of 1.
        own_base = (rule.base_income or 1.0) if rule and (rule.multiple or measure == rule.measure) else None
        base = _first(self.base_income, None if self.base_country else own_base)
        if self.country is None or self.year is None:
            assert self.income is not None
            if base is None:
                raise StudyError(
                    "needs the `base_income`, where the VSL was measured.",
                    "transfer.cannot-be-made",
                    setting="transfer",
                )
            is_in_dollars = self.base_income is None and (currency or "").startswith("USD")
            _warn_of_income(step, self.income, base, currency if is_in_dollars else None)
            return Move(_scaling(base, self.income, base, elasticity, floor))

        words, unit = _MEASURES[measure]
        home = self.base_country or (rule.base_country if rule else None)
        if base is None:
            if home is None or price_year is None:
                raise StudyError(
                    f"needs the income that goes with the VSL. Give `base_income` in {unit}, or the `base_country` "
                    "and the value's `price_year`.",
                    "transfer.cannot-be-made",
                    setting="transfer",
                )
            base = figure_of(home, measure, price_year, "transfer.base_country")
        is_alike = currency == unit or (home and home.ppp_factor.get(price_year or "") == 1 and currency in DOLLARS)
        if not is_alike and not (rule and rule.multiple):
            raise StudyError(
                f"the VSL is in {currency or 'no stated `currency`'}, and incomes ({measure}) are in {unit}. Give the "
                f"VSL in {unit}, choose another `measure`, or state `income` and `base_income` in its own currency.",
                "transfer.cannot-be-made",
                setting="transfer",
            )
        if home is None and price_year != self.year and np.any(np.asarray(elasticity) != 1):
            raise StudyError(
                f"the VSL's prices are of {price_year or 'no stated year'}, so inflation up to {self.year} would count "
                "as a higher income. Give the `base_country`, or the VSL's own price year.",
                "transfer.cannot-be-made",
                setting="transfer.year",
            )
        income = figure_of(self.country, measure, self.year, "transfer.year")
        now = figure_of(home, measure, self.year, "transfer.year") if home else base
        move = Move(_scaling(base, income, now, elasticity, floor), (unit, self.year))
        if not step.is_draw:
            step.note(
                f"The VSL rests on {self.country.id}: {words} of {income:,.0f} {unit} in {self.year}.",
                "transfer.income-looked-up",
                "transfer.country",
                income=income,
            )
            if price_year and price_year != self.year:
                then = f", when the income in {home.id} was {now:,.0f} {unit} a head" if home else ""
                step.assume(
                    f"The VSL's ratio to income where it was measured, {price_year}'s, is taken to hold in {self.year}"
                    f"{then}. The result is in {self.year} prices.",
                    "transfer.ratio-to-income-holds",
                    "transfer.year",
                )
        return move


def move_of(
    step: Step, transfer: Transfer | None, value: MoneyValue | None, currency: str | None, price_year: str | None
) -> Move:
    if transfer is not None:
        return transfer.move(step, value, currency, price_year)
    if value and value.transfer and (value.transfer.required or value.transfer.multiple):
        raise StudyError(
            f"{value.id} is a rule for any country. Say which, as in `transfer: {{country: KE, year: 2023}}`.",
            "transfer.cannot-be-made",
            setting="value",
        )
    return Move()


def _warn_of_income(step: Step, income: float, base: Amount, dollars: str | None) -> None:
    """`dollars` is the unit that the income must be in, if the value's rule settles that."""
    figure, (least, most) = (income, _INCOMES) if dollars else (income / base, _RATIOS)
    if np.all((figure < least) | (figure > most)) and not step.is_draw:
        what = f"is read as {dollars} a head" if dollars else f"is {figure:,.4g} times `base_income`"
        step.warn(
            f"The `transfer.income` of {income:,.10g} {what}, which is beyond any country's. Give it in the unit of "
            "the base income, or look it up with `transfer.country`.",
            "transfer.implausible-income",
            "transfer.income",
            income=income,
        )


def _first(*amounts: Amount | None) -> Amount | None:
    return next((each for each in amounts if each is not None), None)


def _scaling(
    base: Amount, income: Amount, base_now: Amount, elasticity: Amount, floor: Amount | None
) -> Callable[[Floats], Floats]:
    factor, least = base_now / base * (income / base_now) ** elasticity, 0 if floor is None else floor * income
    return lambda vsl: np.asarray(np.maximum(vsl * factor, least))
