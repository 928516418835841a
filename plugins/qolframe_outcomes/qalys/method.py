"""The keys of `qalys`, and its run."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Discount
from qolframe.plugin import (
    AnyOutcome,
    ColumnName,
    Floats,
    FollowUp,
    Health,
    OutcomeMethod,
    Page,
    Sample,
    Step,
    StudyError,
)
from qolframe_outcomes.mean_utility import record_mean
from qolframe_outcomes.qalys import checks
from qolframe_outcomes.qalys.model import areas, weights_of
from qolframe_outcomes.qalys.report import write_qalys
from qolframe_outcomes.qalys.visits import (
    Visits,
    anyone_alive,
    deaths_of,
    has_answered,
    per_person,
    times_of,
    visits_of,
    with_utilities,
)


class Qalys(OutcomeMethod):
    """Each person's QALYs: the area under straight lines between their utilities at the visits.

    QALYs = integral of u(t) x discount(t) from the first visit to the last. Before a death, utility falls in a straight
    line from the last visit to 0, and it stays there. Later stages may use the column `baseline_utility`, and their
    effects are in QALYs. A burden takes such an effect as the mean change in utility over the follow-up.
    Stata: pkcollapse, stat(auc) trapezoid. R: DescTools::AUC.
    """

    name = "qalys"
    headline = ("mean", "Mean QALYs")

    utility: AnyOutcome = Field(description="An outcome that gives utilities. Name its columns without their suffix.")
    visits: dict[str, Annotated[float, Field(ge=0, le=120)]] = Field(
        min_length=2, description="Each visit's suffix, and its time in years."
    )
    discount: Discount | None = Field(None, description="To year 0. A rate, compounded yearly, or a schedule.")
    death: ColumnName | None = Field(None, description="The years from year 0 to death. It is blank for the living.")
    dates: ColumnName | None = Field(None, description="Each person's own dates of visit, under each suffix.")
    times: ColumnName | None = Field(None, description="In place of `dates`: their own times of visit, in years.")
    bridge: bool = Field(False, description="Draw the line across a missed visit, if an earlier and a later one exist.")
    recalled: str | None = Field(
        None, description="The suffix of answers about health before an injury. They become `recalled_utility`."
    )

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if np.diff(list(self.visits.values())).min() <= 0:
            raise StudyError("list the visits in order, each later than the one before.", setting="visits")
        if self.dates and self.times:
            raise ValueError("has both `dates` and `times`. Keep one.")
        if self.utility.data or self.utility.resampling_unit() or self.utility.visit_suffixes():
            raise StudyError("this is read at each visit in turn. Remove its own `data` or visits.", setting="utility")
        return self

    def added_columns(self) -> Sequence[str]:
        return ["baseline_utility", *["recalled_utility"] * (self.recalled is not None)]

    def visit_suffixes(self) -> Mapping[str, Sequence[str]]:
        return {
            "utility": [*self.visits, *filter(None, [self.recalled])],
            "dates": [*self.visits],
            "times": [*self.visits],
        }

    def run(self, step: Step) -> Health:
        everyone, suffixes, planned = step.sample(), list(self.visits), list(self.visits.values())
        if not np.diff(planned).min() > 0:
            raise StudyError(
                "the visits are out of order. Give them fixed times.", "spec.invalid-value", setting="visits"
            )
        times, has_own = step.shared(times_of, everyone, suffixes, planned, self.dates, self.times)
        death = step.shared(deaths_of, everyone, self.death, planned[-1])
        is_wanted = step.shared(anyone_alive, times, death)
        measured = [
            self._measure(step, everyone, each) if wanted else None
            for each, wanted in zip(suffixes, is_wanted, strict=True)
        ]
        answers = [(each.sample, each.values) if each else None for each in measured]
        visits = step.shared(visits_of, everyone, answers, times, death, self.bridge)
        added = [answers[0]]
        if self.recalled is not None:
            added.append(((before := self._measure(step, everyone, self.recalled)).sample, before.values))
        kept = step.drop(everyone, visits.is_lost, missing="the first or last visit" if self.bridge else "a visit")
        sample = step.shared(with_utilities, kept, everyone, self.added_columns(), added)
        discount = self.discount or Discount.NONE
        values, weights = step.shared(_areas, visits, times, death, planned, discount)
        answered = missed = np.zeros(times.shape, dtype=bool)
        if not step.is_draw:
            answered = np.column_stack([has_answered(everyone, each) for each in measured])
            missed = ~answered & ~visits.is_dead
        follow_up = FollowUp(
            tuple(suffixes), np.array(planned), weights, everyone, visits.utilities, missed, visits.is_dead
        )
        is_fitted = any(each.is_fitted for each in measured if each)
        tariff = measured[0].value_set if measured[0] else None
        health = Health(sample, values, is_fitted=is_fitted, follow_up=follow_up, value_set=tariff)
        record_mean(step, health, "QALYs")
        if not step.is_draw:
            follow_up.record(step, everyone)
            is_dated, is_discounted = bool(has_own[:, 1:].any()), self.discount is not None
            is_doubted = checks.seem_months(planned, is_discounted) and not (is_dated and is_discounted)
            checks.check_span(step, self.visits, is_discounted, is_doubted)
            checks.check_bridges(step, everyone, visits)
            checks.check_added_columns(step, everyone, self.added_columns())
            checks.check_order(step, suffixes)
            if column := self.dates or self.times:
                used = np.isfinite(visits.utilities) & ~visits.is_dead
                checks.check_times(
                    step, "dates" if self.dates else "times", column, suffixes, planned, times, has_own, used
                )
            if self.death:
                spoken = np.column_stack([np.nan_to_num(per_person(everyone, each)) != 0 for each in answers])
                # In the wrong unit, visits only seem to follow deaths.
                is_late = (visits.is_dead & answered & spoken).any(axis=1) & (not is_doubted)
                checks.check_deaths(step, everyone, self.death, planned[-1], is_late)
        return health

    def _measure(self, step: Step, everyone: Sample, suffix: str) -> Health:
        health = step.measure(self.utility, step.shared(Sample.visit, everyone, suffix))
        if health.spread is not None:
            raise StudyError(
                "QALYs need each person's own answers, not group means. Remove `sd`.",
                "qalys.group-means",
                setting="utility",
            )
        return health

    def write_up(self, page: Page) -> None:
        times, discount = list(self.visits.values()), self.discount or Discount.NONE
        write_qalys(page, times, discount, has_own_times=bool(self.dates or self.times), has_deaths=bool(self.death))


def _areas(
    visits: Visits, times: Floats, death: Floats, planned: Sequence[float], discount: Discount
) -> tuple[Floats, Floats]:
    kept = ~visits.is_lost
    values = areas(times[kept], visits.utilities[kept], death[kept], (planned[0], planned[-1]), discount)
    return values, weights_of(np.array(planned), discount)
