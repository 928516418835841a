"""The ratios and probabilities of an appraisal, which the core computes from the final draws of its sums."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from qolframe.plugin import Figures, Floats, Step, Table, listed
from qolframe_money.net_benefit.model import Frontier, frontier_of

NOTHING = "do nothing"
FRONTIER = "Options by the health that they gain"
_NO_HEALTH = "no health is gained"
_NO_VALUE = "there is nothing of value to avert"


def group_of(option: str) -> dict[str, str] | None:
    return {"option": option} if option else None


def per(measure: str) -> str:
    return "per_daly" if measure == "DALYs" else "per_qaly"


def record_ratios(step: Step, option: str, *, has_cases: bool) -> None:
    group = group_of(option)
    ratio = partial(step.record_ratio, group=group)

    def needed(row: Figures, of: Floats | float = 1) -> tuple[Floats, Floats]:
        return of * np.maximum(row("cost", group), 0), row("avertable_value")

    ratio("benefit_cost_ratio", lambda row: (row("benefit", group), row("cost", group)), "there is no cost")
    ratio("break_even_share", needed, _NO_VALUE)
    if has_cases:
        ratio("break_even_cases", lambda row: needed(row, row("avertable_cases")), _NO_VALUE)


def record_costs_per_unit(step: Step, option: str, measure: str, unit: str) -> None:
    group = group_of(option)
    for cost in ("cost", "net_cost"):
        step.record_ratio(
            f"{cost}_{per(measure)}", partial(_over_health, cost, group), _NO_HEALTH, group=group, unit=unit
        )


def _over_health(cost: str, group: dict[str, str] | None, row: Figures) -> tuple[Floats, Floats]:
    return row(cost, group), row("health_gained", group)


def record_comparisons(
    step: Step, points: Mapping[str, tuple[float, float]], idle: str, measure: str | None, unit: str
) -> None:
    """`points` has each option's health and net cost. `idle` names doing nothing, which may be among them."""
    recorded, every = list(points), {idle: (0.0, 0.0)} | dict(points)
    for name in recorded:
        step.record_probability("probability_positive", partial(_is_positive, name), group=group_of(name))
    if recorded == [""]:
        return
    for name in every:
        step.record_probability(
            "probability_best", partial(_is_best, name, recorded, list(every)), group=group_of(name)
        )
    if measure is None:
        return
    frontier = frontier_of(*({name: point[at] for name, point in every.items()} for at in (0, 1)))
    for name, before in frontier.before.items():
        step.record_ratio(
            f"incremental_cost_{per(measure)}",
            partial(_increments, name, before, recorded),
            _NO_HEALTH,
            group=group_of(name),
            unit=unit,
        )
    names = sorted(every, key=lambda name: every[name])
    for name in frontier.beaten_by:
        step.note(
            f"The option {name} is {_standing(name, frontier)}, and so has no incremental cost.",
            "appraisal.option-dominated",
            "options",
        )
    step.show(Table(FRONTIER, {"option": names, "standing": [_standing(name, frontier) for name in names]}))


def _standing(name: str, frontier: Frontier) -> str:
    if rivals := frontier.beaten_by.get(name):
        return f"dominated by {'a mix of ' * (len(rivals) > 1)}{listed(rivals)}"
    return f"on the frontier, after {frontier.before[name]}" if name in frontier.before else "the cheapest"


def _of(row: Figures, quantity: str, name: str, recorded: Sequence[str]) -> Floats:
    """Doing nothing has no rows, since they would all be 0."""
    return row(quantity, group_of(name)) if name in recorded else np.zeros(())


def _increments(name: str, before: str, recorded: Sequence[str], row: Figures) -> tuple[Floats, Floats]:
    cost, health = (_of(row, x, name, recorded) - _of(row, x, before, recorded) for x in ("net_cost", "health_gained"))
    return cost, health


def _is_positive(name: str, row: Figures) -> Floats:
    return np.asarray(row("net_benefit", group_of(name)) > 0)


def _is_best(name: str, recorded: Sequence[str], every: Sequence[str], row: Figures) -> Floats:
    """Options that tie share the draw."""
    nets = np.array(np.broadcast_arrays(*(_of(row, "net_benefit", each, recorded) for each in every)))
    is_best = nets == nets.max(axis=0)
    return np.asarray(is_best[every.index(name)] / np.maximum(is_best.sum(axis=0), 1))
