"""What the report says of cost-effectiveness: the verdict, the plane and the acceptability curve."""

import numpy as np

from qolframe.plugin import Chart, Estimate, Floats, Page, Series, Table

_MOST_POINTS = 1000
_LABELS = {
    "mean_cost": "mean cost",
    "incremental_cost": "added cost",
    "incremental_qalys": "QALYs gained",
    "cost_per_qaly": "cost per QALY",
    "net_benefit": "net benefit",
    "probability_positive": "chance of being cost-effective",
}


def write_cost_effectiveness(page: Page, value: float, currency: str, controls: str | None) -> None:
    cost, health, ratio, net = (
        page.estimate(each) for each in ("incremental_cost", "incremental_qalys", "cost_per_qaly", "net_benefit")
    )
    assert cost and health and ratio and net
    cause, price = page.earlier("cause") or "the treatment", f"{page.quote(value, currency)} a QALY"
    is_traded = cost.value * health.value > 0
    lost = {"cost_per_qaly": "saving per QALY lost"} if is_traded and health.value < 0 else {}
    page.label(_LABELS | lost, percent=["probability_positive"])
    adjusted = f", adjusted for {page.name(controls)}" if controls else ""
    page.say(
        f"The costs of those with and without {cause} are compared by regression{adjusted}. The net benefit is the "
        f"QALYs gained, at {price}, less the added cost. All are for one person."
    )
    chance = page.estimate("probability_positive")
    likely = f", and the chance that it is cost-effective is {page.quote(chance)}" if chance else ""
    verdict = _verdict(page, cost, health, ratio, currency)
    page.phrase(sentence=f"{cause} {verdict}; at {price}, its net benefit for each person is {page.quote(net)}{likely}")
    page.rests_on(f"a QALY being worth {page.quote(value, currency)}")
    page.link("added cost of each", cost)
    page.link((_LABELS | lost)["cost_per_qaly"], ratio if is_traded else None)
    page.link(f"net benefit at {price}", net)
    page.link(_LABELS["probability_positive"], chance)
    shown = [each for each in _LABELS if each != "mean_cost" and (is_traded or each != "cost_per_qaly")]
    note = "" if is_traded else "One arm is no worse in both cost and health, so a cost per QALY would mean nothing."
    page.table(f"Cost-effectiveness of {cause}", shown, note=note)
    page.table("Mean cost in each arm, unadjusted", "mean_cost", "arm")
    page.omit("cost_per_qaly")
    page.compare("incremental_cost", "cost_per_qaly", "net_benefit", "probability_positive")
    costs, gains = page.draws(cost), page.draws(health)
    if costs is not None and gains is not None and chance:
        kept = np.isfinite(costs + gains)
        _show_draws(page, cost, health, costs[kept], gains[kept], value, price)


def _verdict(page: Page, cost: Estimate, health: Estimate, ratio: Estimate, currency: str) -> str:
    if health.value == 0:
        return "changes no QALYs"
    if cost.value * health.value > 0:
        each = page.quote(ratio.value, currency)
        return f"costs {each} for each QALY gained" if health.value > 0 else f"saves {each} for each QALY lost"
    if health.value > 0:
        return f"dominates, since it gains QALYs and costs {'less' if cost.value else 'no more'}"
    return f"is dominated, since it loses QALYs and costs {'more' if cost.value else 'no less'}"


def _show_draws(
    page: Page, cost: Estimate, health: Estimate, costs: Floats, gains: Floats, value: float, price: str
) -> None:
    shown = slice(None, None, -(-len(costs) // _MOST_POINTS))
    series = [Series("draws", gains[shown], costs[shown]), Series("estimate", [health.value], [cost.value])]
    title, upwards = "The cost-effectiveness plane", f"added cost, {cost.unit}"
    note, line = f"Draws below the dashed line are cost-effective at {price}.", {price: float(value)}
    page.show(
        Chart(title, "scatter", series, reference=0, x_label="QALYs gained", y_label=upwards, note=note, slopes=line)
    )
    shares = {
        f"{'More' if is_better else 'Fewer'} QALYs, {'higher' if is_dearer else 'lower'} cost": float(
            100 * np.mean(((gains > 0) == is_better) & ((costs > 0) == is_dearer))
        )
        for is_better in (True, False)
        for is_dearer in (True, False)
    }
    page.show(Table("Where the draws lie in the plane", {"Quadrant": [*shares], "Draws, %": [*shares.values()]}))
    values = np.linspace(0, 3 * value, 61)
    chances = [100 * np.mean(each * gains > costs) for each in values]
    page.show(
        Chart(
            "The acceptability curve",
            "line",
            [Series("", values, chances)],
            x_label=f"value of a QALY, {cost.unit}",
            y_label="chance of being cost-effective, %",
            reference=50,
        )
    )
