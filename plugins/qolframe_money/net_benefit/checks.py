"""Whether an appraisal's costs, benefits and health are of the same people, years and prices, at the same rates."""

from collections.abc import Mapping, Sequence

import numpy as np

from qolframe.health import Discount
from qolframe.plugin import Burden, Step, StudyError, listed
from qolframe_money.discount_checks import is_for_health, lasting
from qolframe_money.net_benefit.benefits import Benefit, part_pricing


def common_unit(benefits: Sequence[Benefit], currency: str | None, price_year: str | None) -> str:
    """That of the benefits. `currency` and `price_year` are those that are stated for the cost."""
    if not benefits:
        raise StudyError(
            "there are no benefits to set against the cost. Make `monetization` a list of parts, with one that "
            "values the burden.",
            "appraisal.no-benefits",
            setting="method",
        )
    first, units = benefits[0].money, dict.fromkeys(each.money.unit for each in benefits)
    if len(units) > 1 or currency not in (None, first.currency) or price_year not in (None, first.price_year):
        own = " ".join(filter(None, [currency or first.currency, price_year]))
        years = {price_year or first.price_year, *(each.money.price_year for each in benefits)}
        is_unstated = len(years) > 1 and None in years
        lead = "State `price_year` in every part or in none. If they still differ, bring" if is_unstated else "Bring"
        raise StudyError(
            f"the cost is in {own}, and the benefits in {listed(units)}. {lead} them to one with `convert` and "
            "`inflate`.",
            "money.units-differ",
        )
    return first.unit


def measure_of(step: Step, benefits: Sequence[Benefit], burdens: Mapping[str, Burden]) -> str | None:
    """The unit of health, or None if it has no ratio. A draw need not ask, since only known rows are kept."""
    if not burdens or step.is_draw:
        return "" if burdens else None
    if reason := _why_no_ratio(benefits, burdens):
        step.note(f"There is no cost per QALY, since {reason}.", "appraisal.no-cost-per-qaly")
        return None
    if unknown := [each.name for each in benefits if each.money.is_health is None]:
        step.assume(
            f"The net cost takes {listed(unknown)} for a price of health, and so does not subtract it.",
            "appraisal.part-taken-as-health",
        )
    return next(iter(burdens.values())).unit


def _why_no_ratio(benefits: Sequence[Benefit], burdens: Mapping[str, Burden]) -> str:
    """Why a cost per QALY would have other people or years above the line than below it."""
    if len({each.unit for each in burdens.values()}) > 1:
        return "the parts differ in their unit of health"
    first, priced = benefits[0], [each for each in benefits if each.money.is_health]
    if not all(_have_same_years(each, first) for each in benefits):
        return "the parts differ in the years of their `stream`"
    own = [each.name for each in priced if each.has_own_counts]
    if own and set(burdens) <= {name for each in priced if not each.has_own_counts for name in each.money.of}:
        return f"the lives that {listed(own)} values are not in the burden, which therefore lacks their QALYs"
    return ""


def _have_same_years(one: Benefit, other: Benefit) -> bool:
    if (first := one.calendar) and (second := other.calendar):
        return (first.first_year, first.multiples) == (second.first_year, second.multiples)
    return bool(np.allclose(one.money.recurrence, other.money.recurrence))


def check_cost_rates(
    step: Step, benefits: Sequence[Benefit], costs: Discount, *, is_stated: bool, is_yearly: bool
) -> None:
    usual = [rate for each in benefits if (rate := each.discount) and not is_for_health(rate)]
    if others := [x for x in dict.fromkeys(each.in_words for each in usual) if x != costs.in_words]:
        step.warn(
            f"Costs are {costs.in_words}, and benefits are {listed(others)}. Give all the same `discount`, as through "
            "one parameter.",
            "appraisal.costs-at-another-rate",
            "discount",
        )
    elif is_for_health(costs) and not is_stated:
        step.warn(
            "Costs are discounted as the streams are, by rates that are meant for health. Set `discount`.",
            "appraisal.costs-at-health-rates",
            "discount",
        )
    if is_yearly and not any(each.stream or each.is_spread for each in benefits):
        step.warn(
            "Costs run over several years, but the benefits count one year's cases. Give the other parts a "
            "`stream`: with `years: 1` if that is meant.",
            "appraisal.benefits-of-one-year",
        )


def check_health_rates(step: Step, benefits: Sequence[Benefit], burdens: Mapping[str, Burden], costs: Discount) -> None:
    """A price at onset does not depend on the burden's rate, but the cost per QALY and the frontier do."""
    for name, burden in burdens.items():
        part = part_pricing(name, benefits)
        money = part.stream.discount if part.stream and part.stream.onsets.any() else None
        if (part.dated and part.dated.is_per_year and money) or not lasting([burden]):
            continue  # A price per year has compared the burden's rate with its stream's.
        own, money = lasting([burden])[0], money or (None if costs is Discount.NONE else costs)
        if money is None or own.in_words == money.in_words:
            continue
        said = (
            f"The health gained, and so each cost per unit of it, counts a case's own {burden.unit} "
            f"{own.in_words}{f' in {name}' if name else ''}, while money is {money.in_words}."
        )
        if is_for_health(own) or (own.is_zero and own is not Discount.NONE):
            step.assume(said, "appraisal.health-at-another-rate")
        else:
            step.warn(
                f"{said} Give the burden the same `discount`, as through one parameter, or 0 if that is meant.",
                "appraisal.health-at-another-rate",
            )


def check_years(
    step: Step, benefits: Sequence[Benefit], costs: Sequence[Sequence[float]], annualize: int | None
) -> None:
    """One year's cases are not judged, since their costs and health may well last for life."""
    if not (streams := [each.stream for each in benefits if each.stream and each.stream.length > 1]):
        return
    stream = max(streams, key=lambda each: float(each.onsets[-1]))
    last, paid = float(stream.onsets[-1]), max(int(np.flatnonzero(each).max(initial=0)) for each in costs)
    year = "" if stream.base_year else "year "
    ends = f"Costs run to {year}{stream.named(paid)}, and the cases that are averted to {year}{stream.named(last)}."
    if paid > last + 1:
        step.warn(
            f"{ends} If the programme works for as long as it costs, give the `stream` more `years`.",
            "appraisal.costs-outlast-benefits",
            costs_until=paid,
            cases_until=last,
        )
    elif paid and paid < float(stream.start) + stream.length - 2:
        step.assume(
            f"{ends} Nothing is spent in the years between.",
            "appraisal.benefits-outlast-costs",
            costs_until=paid,
            cases_until=last,
        )
    longest = max(last, paid) + 1
    if annualize and not stream.length <= annualize <= longest:
        said = (
            f"The annualized sums spread {stream.length} years of cases over {annualize} years, and so are not those "
            "of a typical year."
        )
        if stream.length / 2 < annualize < 2 * longest:
            step.assume(
                said, "appraisal.annualized-over-other-years", "annualize", years=stream.length, annualize=annualize
            )
        else:
            step.warn(
                f"{said} Set `annualize` to the years that the analysis covers.",
                "appraisal.annualized-over-other-years",
                "annualize",
                years=stream.length,
                annualize=annualize,
            )
