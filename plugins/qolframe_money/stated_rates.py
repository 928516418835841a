"""Whether a rate of conversion that a study states is anywhere near the published one."""

from collections.abc import Mapping, Sequence
from math import log

from qolframe.health import Economy
from qolframe.plugin import Step
from qolframe_money.transfer import Conversion, implied_rate

_NEAR = log(1.5)  # And as much again for each year by which the published rates fall short of the sum's.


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
        if fits(1 / rate):
            hint = " It looks inverted."
        elif is_ppp:
            hint = " International dollars go by the PPP factor, not by the exchange rate."
        step.warn(
            f"`convert.rate` makes one {currency} {rate:,.6g} {convert.target}, but the published rate of {year} is "
            f"{target[year][0] / source[year][0]:,.6g}.{hint} Correct it, or look it up with `convert.country`."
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
        year: [*filter(None, [rate, implied_rate(own, year), own.ppp_factor.get(year)])]
        for year, rate in own.exchange_rate.items()
    }
