"""The present value of a cost, and the frontier of the options that buy health most cheaply."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from qolframe.health import Discount
from qolframe.plugin import Floats
from qolframe_money.stream import by_year

_TIE = 1e-9


def present_cost(cost: list[float], discount: Discount) -> Floats:
    return np.asarray((by_year(cost) * discount.factors(np.arange(len(cost)))).sum(axis=-1))


@dataclass(frozen=True)
class Frontier:
    """`before` has the option that each one on the frontier follows, and `beaten_by` the one or two that dominate."""

    order: list[str]
    beaten_by: dict[str, tuple[str, ...]]

    @property
    def before(self) -> dict[str, str]:
        return {later: earlier for earlier, later in pairwise(self.order)}


def frontier_of(health: Mapping[str, float], cost: Mapping[str, float]) -> Frontier:
    """From the cheapest option, go on to whichever adds health at the least cost for each unit, until none adds any.

    Options that are the same in both are represented by the first. R: dampack::calculate_icers.
    """
    order = [min(health, key=lambda name: (cost[name], -health[name]))]
    while better := [name for name in health if health[name] > health[order[-1]]]:
        slopes = {name: (cost[name] - cost[order[-1]]) / (health[name] - health[order[-1]]) for name in better}
        least = min(slopes.values())
        order.append(min((name for name in better if slopes[name] <= least * (1 + _TIE)), key=health.__getitem__))
    beaten_by: dict[str, tuple[str, ...]] = {}
    for name in (each for each in health if each not in order):
        rivals = [x for x in [*order, *health] if x != name and health[x] >= health[name] and cost[x] <= cost[name]]
        around = (pair for pair in pairwise(order) if health[pair[0]] <= health[name] <= health[pair[1]])
        beaten_by[name] = (rivals[0],) if rivals else next(around)
    return Frontier(order, beaten_by)
