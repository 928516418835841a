"""Benefits and costs year by year."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from qolframe.health import Discount
from qolframe.plugin import Step, Table, listed
from qolframe_money.net_benefit.benefits import Benefit
from qolframe_money.net_benefit.options import Option
from qolframe_money.stream import ONCE

FLOWS = "Benefits and costs by year"


def show_flows(
    step: Step, options: Sequence[Option], benefits: Sequence[Benefit], discount: Discount, unit: str
) -> None:
    """A table and not rows of the results, since draws would otherwise carry every year of every option."""
    onsets = [np.floor((each.stream or ONCE).onsets).astype(np.intp) for each in benefits]
    count = max(*(len(each.cost) for each in options), *(int(each[-1]) + 1 for each in onsets))
    if count == 1:
        return
    whole, present = np.zeros(count), np.zeros(count)
    for years, benefit in zip(onsets, benefits, strict=True):
        whole[years] += benefit.yearly
        present[years] += benefit.present
    base = next((each.stream.base_year for each in benefits if each.stream and each.stream.base_year), 0)
    columns: dict[str, list[Any]] = {}
    for option in options:
        rest = 0, count - len(option.cost)
        cost, benefit_of = np.pad(option.cost, rest), option.share_averted * whole
        present_costs = np.pad(option.cost * discount.factors(np.arange(len(option.cost))), rest)
        own = {
            "option": [option.name or None] * count,
            "year": list(range(base, base + count)),
            "benefit": benefit_of.tolist(),
            "cost": cost.tolist(),
            "net benefit": (benefit_of - cost).tolist(),
            "its present value": (option.share_averted * present - present_costs).tolist(),
        }
        for heading, cells in own.items():
            columns.setdefault(heading, []).extend(cells)
    note = f"In {unit}. A year's benefit is all that its cases would have lost, valued at their onset."
    if spread := [each.name for each in benefits if each.is_spread]:
        note += f" The benefit of {listed(spread)} is known only as a present value, and stands in the first year."
    if any(len(each.cost) == 1 for each in options):
        note += " A cost that is given as a present value stands in the first year."
    if any(len(each.cost) > 1 for each in options):
        note += f" Costs are {discount.in_words}."
    step.show(Table(FLOWS, columns, note))
