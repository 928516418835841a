"""Whether the costs are those of the same people and years as the QALYs."""

import numpy as np

from qolframe.plugin import Condition, Floats, Sample, Step

_FEW_LOST = 0.05


def check_costs(step: Step, cost: Condition, sample: Sample, measured: Sample, costs: Floats) -> None:
    """`sample` is those of the `measured` who have what is needed to compare costs."""
    follow_up = step.health.follow_up
    if lost := measured.counts.sum() - sample.counts.sum():
        died = 0
        if follow_up is not None and follow_up.dead is not None:
            rows_lost = np.setdiff1d(measured.positions_in(follow_up.sample), sample.positions_in(follow_up.sample))
            died = int(follow_up.dead[rows_lost, -1].sum())
        said = f"{lost:,.0f} of the people in the effect on QALYs lack what is needed to compare costs"
        if died or lost > _FEW_LOST * measured.counts.sum():
            remedy = f" Of them, {died:,} died: count their costs after death as 0, with if_else()." * bool(died)
            step.warn(
                f"{said}, so the cost per QALY and the net benefit mix two sets of people.{remedy} Fill gaps in "
                "costs by `imputation`, or leave those people out of both by `where`.",
                "costs.missing",
                "cost",
                people=lost,
                died=died,
            )
        else:
            step.assume(f"{said}.", "costs.missing", "cost", people=lost, died=died)
    if follow_up is not None:
        follow_up.check_total(step, sample, cost)
    if (negative := costs < 0).any():
        step.warn(
            f"{cost} is negative in {negative.sum():,} rows, down to {costs.min():,.6g}. If that is a "
            "code for no answer, list it under `missing`.",
            "costs.negative",
            "cost",
            rows=negative.sum(),
            lowest=costs.min(),
        )
    if follow_up is None:
        step.assume(
            "The outcome is not `qalys`, so its effect is taken to be in QALYs, as if it lasted one year.",
            "costs.effect-taken-as-qalys",
        )
    elif follow_up.years < 0.999 * np.ptp(follow_up.times):
        step.assume(
            "QALYs are discounted, and `cost` is taken as it is written: discount later costs within it.",
            "costs.not-discounted",
            "cost",
        )
