"""The keys of `cost_effectiveness`, and what it computes from them."""

import numpy as np
from pydantic import Field

from qolframe.health import Currency
from qolframe.plugin import Condition, Figures, Floats, Formula, MonetizationMethod, Page, Sample, Step, StudyError
from qolframe_money.cost_effectiveness.checks import check_costs
from qolframe_money.cost_effectiveness.model import Costs, incremental
from qolframe_money.cost_effectiveness.report import write_cost_effectiveness


class CostEffectiveness(MonetizationMethod):
    """Whether the QALYs that a treatment gains are worth what it adds to costs.

    The incremental cost is the treatment's coefficient in a weighted least-squares fit of each person's cost on it and
    the controls, in the effect's rows. Net benefit = value x effect - incremental cost. Each draw takes the same people
    for costs and QALYs, so the intervals hold their correlation. Stata: bootstrap: sureg. R: BCEA::bcea.
    """

    name = "cost_effectiveness"
    headline = ("net_benefit", "The net benefit for each person")

    cost: Condition = Field(description="Each person's cost over the follow-up: a column or an expression.")
    controls: Formula | None = Field(None, description="The terms to adjust costs for, such as the cost at baseline.")
    value: float = Field(gt=0, description="What a QALY is worth: the threshold.")
    currency: Currency = Field(description="Of the costs and the value.")
    price_year: str | None = Field(None, description="The year of their prices.")

    def run(self, step: Step) -> None:
        effect, unit = step.effect, " ".join(filter(None, [self.currency, self.price_year]))
        if effect.sample is None or effect.treatment is None:
            raise StudyError(
                "this compares the costs of the people in whom the effect is estimated, and this effect has none. "
                "Estimate it, as by `regression`, or use `net_benefit`.",
                "costs.no-people",
                setting="method",
            )
        sample = step.sample(self.cost, self.controls, within=effect.sample)
        rows, weights = step.shared(_costs, sample, self.cost, effect.treatment, self.controls), step.weights(sample)
        added, influence = incremental(rows, weights)
        se, arms = None, None
        if not step.is_draw:
            se = np.sqrt(sample.variance(influence[:, None])[0, 0])
            arms = {"treated": sample.subset(rows.treated > 0), "untreated": sample.subset(rows.treated == 0)}
            check_costs(step, self.cost, sample, effect.sample, rows.costs)
        for arm, members in (("treated", rows.treated), ("untreated", 1 - rows.treated)):
            share = members / (weights @ members)
            mean = weights * share @ rows.costs
            error = None if step.is_draw else np.sqrt(sample.variance((share * (rows.costs - mean))[:, None])[0, 0])
            step.record("mean_cost", mean, group={"arm": arm}, unit=unit, se=error)
        step.record("incremental_cost", added, unit=unit, se=se, arms=arms)
        step.record("incremental_qalys", effect.mean, unit="QALYs")
        step.record("net_benefit", self.value * effect.mean - added, unit=unit, arms=arms)
        step.record_ratio("cost_per_qaly", _cost_and_health, "the effect on QALYs has the other sign", unit=unit)
        step.record_probability("probability_positive", _is_worth_it)

    def write_up(self, page: Page) -> None:
        write_cost_effectiveness(page, self.value, self.currency, self.controls)


def _costs(sample: Sample, cost: Condition, treatment: Condition, controls: str | None) -> Costs:
    treated, design = sample.flag(treatment).astype(float), sample.design(controls or "1")
    if treated.all() or not treated.any():
        raise StudyError(
            f"costs need people with and without {treatment} to compare. Check the effect's rows.", "costs.no-people"
        )
    return Costs(np.asarray(sample.numbers(cost), dtype=float), treated, design.regressors())


def _cost_and_health(row: Figures) -> tuple[Floats, Floats]:
    """Where health is lost, the ratio is the saving for each QALY that is given up."""
    health = row("incremental_qalys")
    sign = -1 if np.sum(health < 0) > np.sum(health > 0) else 1
    return sign * row("incremental_cost"), sign * health


def _is_worth_it(row: Figures) -> Floats:
    return np.asarray(row("net_benefit") > 0)
