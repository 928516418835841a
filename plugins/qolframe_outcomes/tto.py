"""Time trade-off."""

import numpy as np
from pydantic import Field

from qolframe.plugin import ColumnName, Condition, Floats, Health, OutcomeMethod, Page, Sample, Step
from qolframe_outcomes.mean_utility import record_mean, write_mean


class TimeTradeOff(OutcomeMethod):
    """Utilities from the years t at which a respondent is indifferent in a time trade-off over `horizon` years T.

    Better than dead: t years in full health equal T in the state, so u = t / T.
    Worse than dead: t years in the state, then T - t in full health, equal death. The bounded value is -(T - t) / T.
    Composite, with `lead_time` L: t years in full health equal L in full health and then T in the state, so
    u = (t - L) / T. Without `worse_than_dead`, every answer is read on that one scale from 0 to L + T.
    """

    name = "tto"
    citation = (
        "Jakubczyk (2009), Impact of complementarity and heterogeneity on health related utility of life. "
        "Central European Journal of Economic Modelling and Econometrics 1, 139-156."
    )

    column: ColumnName = Field(description="The years t at indifference.")
    worse_than_dead: Condition | None = Field(None, description="True where the state was judged worse than dead.")
    horizon: float = Field(10, gt=0, description="The years in the state.")
    lead_time: float | None = Field(None, gt=0, description="The years of lead time in composite TTO, usually 10.")

    def run(self, step: Step) -> Health:
        sample = step.sample(self.column, self.worse_than_dead)
        if self.worse_than_dead is None and self.lead_time is None:
            step.assume(
                "Without `worse_than_dead`, every state is taken as better than dead.",
                "tto.all-better-than-dead",
                "worse_than_dead",
            )
        if self.lead_time and self.worse_than_dead is None and not step.is_draw:
            _warn_if_lead_time_is_left_out(step, sample, self, self.lead_time)
        worst = -(self.lead_time or (self.horizon if self.worse_than_dead else 0)) / self.horizon
        return record_mean(step, Health(sample, step.shared(_utilities, sample, self), worst=worst))

    def write_up(self, page: Page) -> None:
        lead = f", with a {self.lead_time:g}-year lead time" if self.lead_time else ""
        write_mean(page, f"States were valued by a {self.horizon:g}-year time trade-off{lead}.", "valuations")


def _warn_if_lead_time_is_left_out(step: Step, sample: Sample, task: TimeTradeOff, lead: float) -> None:
    """Even the worst state is thought well above dead by some."""
    if sample.counts.sum() >= 30 and (most := sample.numbers(task.column).max()) <= max(lead, task.horizon):
        step.warn(
            f"{task.column} never exceeds {most:.4g} on a scale of 0 to {lead + task.horizon:g} years, so no utility "
            f"is above {(most - lead) / task.horizon:.3g}. If the years of states better than dead leave out the lead "
            "time, say which answers are `worse_than_dead`. If they are utilities already, use the method `score`.",
            "tto.lead-time-left-out",
            "worse_than_dead",
            most_years=most,
            scale_years=lead + task.horizon,
            highest=(most - lead) / task.horizon,
        )


def _utilities(sample: Sample, task: TimeTradeOff) -> Floats:
    years, horizon = sample.numbers(task.column), task.horizon
    if task.worse_than_dead is None:
        offset = np.full(len(sample), task.lead_time or 0.0)
        longest = offset + horizon
    else:
        is_worse = sample.flag(task.worse_than_dead)
        offset = np.where(is_worse, task.lead_time or horizon, 0.0)
        longest = np.where(is_worse, offset, horizon)
    if (impossible := (years < 0) | (years > longest)).any():
        sample.refuse(
            impossible,
            task.column,
            f"but this task allows 0 to {longest[impossible][0]:g} years. Correct it, list it under `missing`, "
            "or check `horizon` and `lead_time`.",
        )
    return np.asarray((years - offset) / horizon)
