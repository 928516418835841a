"""What the report says of a net benefit."""

from collections.abc import Sequence
from dataclasses import replace
from math import isnan
from typing import Any

from qolframe.plugin import Chart, Estimate, Page, Series, Table
from qolframe_money.net_benefit.cash_flows import FLOWS
from qolframe_money.net_benefit.options import Option
from qolframe_money.net_benefit.ratios import FRONTIER, group_of

_SUMS = ("benefit", "cost", "net_benefit")
_PROBABILITIES = ("probability_positive", "probability_best")
_PER_UNIT = {"qaly": "QALY gained", "daly": "DALY averted"}
_COSTS = ("cost", "net_cost", "incremental_cost")


def _labels(span: str, yearly: str, *, is_gain: bool) -> dict[str, str]:
    to_do = "reach" if is_gain else "avert"
    return {
        "benefit": f"benefit{span}",
        "cost": "cost",
        "net_benefit": f"net benefit{span}",
        **{f"annualized_{each}": f"annualized {each.replace('_', ' ')}" for each in _SUMS},
        "probability_positive": "chance that the benefit exceeds the cost",
        "probability_best": "chance of being the best",
        "benefit_cost_ratio": "ratio of benefit to cost",
        "cases_averted": f"cases averted{yearly}",
        "cases_reached": f"cases reached{yearly}",
        "health_gained": f"health gained{span}",
        "net_cost": "cost less savings",
        **{f"{x}_per_{key}": f"{x.replace('_', ' ')} per {unit}" for x in _COSTS for key, unit in _PER_UNIT.items()},
        "break_even_share": f"share to {to_do} to break even",
        "break_even_cases": f"cases to {to_do}{yearly} to break even",
    }


def write_appraisal(page: Page, options: Sequence[Option], annualize: int | None) -> None:
    """A lone programme is an option without a name."""
    has_options = bool(options[0].name)
    recurs, is_gain = (
        page.earlier("recurs"),
        bool(page.estimates("cases_reached", ["option"] if has_options else [])),
    )
    span, yearly = f" {recurs}".rstrip(), " a year" if recurs else ""
    labels, doing = _labels(span, yearly, is_gain=is_gain), "reaching" if is_gain else "averting"
    page.label(labels, percent=["break_even_share", *_PROBABILITIES])
    nets = {each.name: page.estimate("net_benefit", group_of(each.name)) for each in options}
    best = max(options, key=lambda each: getattr(nets[each.name], "value", 0))
    group, share, net = group_of(best.name), f"{100 * best.share_averted:.3g}%", nets[best.name]
    assert net is not None
    name = page.name("option", best.name) if best.name else page.part or "the programme"
    whom = f"{doing} {share} of {page.earlier('who') or 'the cases'}{yearly}"
    sentence = f"the net benefit{span} of {whom} is {page.quote(net)}"
    if has_options:
        page.say("Each option's benefit is its share of the sums above, and doing nothing has a net benefit of 0.")
        lead = "the best option is" if net.value > 0 else "no option is better than doing nothing; the nearest is"
        sentence = f"{lead} “{name}”, with a net benefit{span} of {page.quote(net)} from {whom}"
        _write_options(page, options, annualize, labels)
    else:
        page.say(f"The programme's benefit, from {doing} {share} of the cases, is that share of the sums above.")
        page.table("Benefit against cost", list(labels), note=_open_ends(page, labels, []))
    page.phrase(sentence=", ".join(filter(None, [sentence, page.earlier("rate")])))
    chance = page.estimate("probability_best" if best.name else "probability_positive", group)
    if chance:
        page.phrase(caveat=f"It is {'the best' if best.name else 'above 0'} in {_percent(chance.value)} of the draws.")
    of = f" of “{name}”" if best.name else ""
    page.link(f"benefit{of or f' of {doing} {share}'}{span}", page.estimate("benefit", group))
    page.link(f"cost{of}", page.estimate("cost", group))
    page.link(f"net benefit{of}{span}", net)
    page.rests_on(f"{name} {doing} {share} of cases")
    _write_flows(page, options)
    page.omit("avertable_value", "avertable_cases", *labels)
    page.compare(*_SUMS, *(f"annualized_{each}" for each in _SUMS))


def _percent(share: float) -> str:
    """So that what is nearly certain is not rounded to certain."""
    return "over 99%" if 0.99 < share < 1 else "under 1%" if 0 < share < 0.01 else f"{share:.0%}"


def _open_ends(page: Page, labels: dict[str, str], by: list[str]) -> str:
    """A table has room only for an interval with two ends."""
    ends = [
        f"{labels[quantity]}{''.join(f' of {page.name(*x)}' for x in each.group.items())} is at least "
        + page.quote(each.low * (100 if quantity == "break_even_share" else 1), each.unit)
        + "%" * (quantity == "break_even_share")
        for quantity in labels
        for each in page.estimates(quantity, by)
        if isnan(each.high) and not isnan(each.low)
    ]
    return f"Some intervals have no upper limit: {'; '.join(ends)}." if ends else ""


def _write_options(page: Page, options: Sequence[Option], annualize: int | None, labels: dict[str, str]) -> None:
    measures = {"": "Present value"} | (
        {"annualized_": f"Annualized over {annualize} year{'s' * (annualize != 1)}"} if annualize else {}
    )
    rows = [(each.name, prefix) for prefix in measures for each in options]
    columns: dict[str, list[Any]] = {"Measure": [measures[prefix] for _, prefix in rows]} if annualize else {}
    columns["Option"] = [page.name("option", name) for name, _ in rows]
    for quantity, heading in zip(_SUMS, ("Benefits", "Costs", "Net benefit"), strict=True):
        found = (page.estimate(prefix + quantity, group_of(name)) for name, prefix in rows)
        columns[heading] = [each and replace(each, quantity="net_benefit") for each in found]
    note = "Annualized sums are paid at the end of each year." if annualize else "They are present values."
    page.show(Table("Benefits and costs, by option", columns, note))
    page.chart("Net benefit, by option", "net_benefit", "option", reference=0)
    page.table("How sure the choice is", _PROBABILITIES, "option", total=False, note="They are shares of the draws.")
    ratios = ["benefit_cost_ratio", "cases_averted", "cases_reached", "break_even_share", "break_even_cases"]
    note = _open_ends(page, {each: labels[each] for each in ratios}, ["option"])
    page.table("Ratios and break-even points, by option", ratios, "option", total=False, note=note)
    if frontier := page.take(FRONTIER):
        _write_frontier(page, frontier, labels)


def _write_frontier(page: Page, frontier: Table, labels: dict[str, str]) -> None:
    names, standings = frontier.columns["option"], frontier.columns["standing"]
    shown = ["health_gained", "net_cost", *(f"{cost}_per_{unit}" for cost in _COSTS[1:] for unit in _PER_UNIT)]
    cells = {quantity: [page.estimate(quantity, group_of(name)) for name in names] for quantity in shown}
    columns: dict[str, Any] = {"Option": [page.name("option", name) for name in names], "Standing": standings}
    note = "The net cost is the cost less the averted sums that are not a price of health. The incremental cost is "
    note += (
        f"against the option before it on the frontier. {_open_ends(page, {x: labels[x] for x in shown}, ['option'])}"
    )
    page.show(Table(FRONTIER, columns | {labels[quantity]: each for quantity, each in cells.items()}, note.strip()))
    health, cost = ([each or Estimate(0) for each in cells[quantity]] for quantity in shown[:2])
    units = [next(each.unit for each in column if each.unit) for column in (health, cost)]
    series = [Series(name, [x.value], [y.value]) for name, x, y in zip(columns["Option"], health, cost, strict=True)]
    title, x_label = "Net cost against the health gained", f"{units[0]} gained"
    page.show(Chart(title, "scatter", series, x_label=x_label, y_label=f"net cost, {units[1]}", reference=0))


def _write_flows(page: Page, options: Sequence[Option]) -> None:
    if (flows := page.take(FLOWS)) is None:
        return
    given = dict(flows.columns)
    names = [name and page.name("option", name) for name in given["option"]]
    page.show(replace(flows, columns=given | {"option": names}))
    count = len(names) // len(options)
    series = [
        Series(names[at] or "", given["year"][at : at + count], given["net benefit"][at : at + count])
        for at in range(0, len(names), count)
    ]
    unit = getattr(page.estimate("avertable_value"), "unit", "")
    title, note = "Net benefit by year", "Before discounting to the first year."
    page.show(Chart(title, "line", series, x_label="year", y_label=f"net benefit, {unit}", reference=0, note=note))
