"""The keys of `lifetime_qalys`, and how it follows each cohort through its years."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Annotated, Literal

import numpy as np
from pydantic import Discriminator, Field, Tag

from qolframe.health import Discount, Discounting, LifeTable, Sex
from qolframe.plugin import (
    Burden,
    BurdenMethod,
    Component,
    Condition,
    Course,
    Floats,
    Function,
    Integers,
    Page,
    Rows,
    RowsOf,
    Spells,
    Step,
    StudyError,
)
from qolframe_burden.cohorts import (
    AgeGroup,
    Years,
    by_life_table,
    cases_and_shares,
    names_of,
    note_if_undiscounted,
    people_of,
    record_qalys,
    shares_of,
    show_qalys,
)
from qolframe_burden.life_expectancy import survival
from qolframe_burden.lifetime_qalys.checks import (
    require_ages,
    require_sexes,
    warn_of_ages,
    warn_of_sexes,
    warn_of_timing,
)
from qolframe_burden.lifetime_qalys.model import NODES, mean_losses, qalys_per_case, whole_ages, years_counted
from qolframe_burden.lifetime_qalys.report import show_losses, time_counted, write_lifetime
from qolframe_burden.lifetime_qalys.sexes import is_male_of, usual_male
from qolframe_burden.lifetime_qalys.survey_cohorts import SurveyCases, survey_cases, survey_cohorts


class Cohort(AgeGroup):
    share: float | None = Field(None, ge=0, description="Its share of the cases. Shares are scaled to sum to 1.")
    count: float | None = Field(None, ge=0, description="In place of `share`: its number of cases.")
    until_age: Years | None = Field(
        None, description="The age at which the loss ends, such as the expected age at death."
    )
    years: Years | None = Field(None, description="In place of `until_age`: how long the loss lasts.")


Cohorts = Annotated[
    Annotated[RowsOf[Cohort], Tag("table")] | Annotated[SurveyCases, Tag("survey")],
    Discriminator(lambda given: "survey" if isinstance(given, dict) and "cases_of" in given else "table"),
]


class LifetimeQalys(BurdenMethod):
    """The effect, summed over each cohort's remaining years and discounted to onset.

    Q = sum over t = 0, 1, ... of loss(age + t, t) x part of year t that counts x discount factor of year t. Each year
    is discounted from its start, so the first is not. The part is 1 and, in the last year, a fraction. With a life
    table it is the part that is expected to be lived. `timing: whole_ages` is the paper's equation 10, which counts
    every whole age from onset to `until_age` rounded down, both included. `timing: continuous` follows
    the loss within each year, and discounts it as it passes.
    """

    name = "lifetime_qalys"
    citation = (
        "Scharff and Jessup (undated), Valuing chronic disease for heterogeneous populations: the case of arthritis. "
        "US Food and Drug Administration."
    )
    vectorized = True
    remedies = {
        "burden.negative-loss": "To appraise a gain, give the burden `gain: true`.",
        "burden.negative-gain": "If it is a loss, remove `gain`.",
        "burden.gains-and-losses": "A harm that it causes is a negative gain: give that part `gain: true` too.",
    }

    cohorts: Cohorts = Field(description="The cases by age at onset: rows, the name of a dataset, or `cases_of` one.")
    cases: float = Field(1, ge=0, description="The cases in all cohorts together. With `cases_of`, the population's.")
    discount: Discount = Field(Discount.NONE, description="A rate, compounded yearly, or a schedule.")
    timing: Literal["exact", "whole_ages", "continuous"] = Field("exact", description="How years are counted.")
    gain: bool = Field(False, description="The effect is a gain, as of a treatment: count the QALYs gained.")
    life_table: LifeTable | None = Field(None, description="Weights each year by survival.")
    sex: Sex | None = Field(None, description="For the life table, and for an effect that differs by sex.")
    age_column: str = Field("age", description="The column that holds age in the effect's model.")
    since_onset_column: str | None = Field(None, description="The column that holds years since onset in that model.")
    male: Condition | None = Field(
        None, description="Who is male in that model. By default a column male or female, or sex if it holds words."
    )
    loss: Annotated[Function, Function.of("age", "since_onset")] | None = Field(
        None, description="For a part with its own yearly loss, in place of the effect stage. It is positive."
    )

    @property
    def headline(self) -> tuple[str, str]:  # type: ignore[override]
        return ("qalys_gained", "The health gained") if self.gain else BurdenMethod.headline

    def run(self, step: Step) -> Burden:
        cohorts, cases, shares = self._cohorts(step)
        names, ages = names_of(cohorts), cohorts.numbers("age")
        counted, span = self._years_counted(step, cohorts, ages)

        # Only the years that count are followed, since a model may have no answer for later ones.
        needed = (counted > 0).reshape(-1, *counted.shape[-2:]).any(axis=0) | (np.arange(counted.shape[-1]) == 0)
        cohort, elapsed = np.nonzero(needed)
        course = self._course(step, cohorts, ages[..., cohort] + elapsed, cohort, elapsed)

        def within(until: float = np.inf) -> Floats:
            return self._within_years(step, course, elapsed, np.clip(span[..., cohort] - elapsed, 0, 1), until)

        if self.timing == "continuous":
            parts, times = within(), elapsed[:, None] + NODES
        else:
            parts, times = self._loss(step, course)[..., None], elapsed[:, None]
        loss, lived, starts = parts.sum(axis=-1), counted[..., cohort, elapsed], np.flatnonzero(elapsed == 0)

        each_case = partial(qalys_per_case, parts, times, lived, starts)
        per_case = each_case(self.discount)
        total = record_qalys(step, names, cases, shares, per_case, "gained" if self.gain else "lost")
        if not step.is_draw:
            if "timing" not in self.model_fields_set and self._may_change_quickly(step):
                with suppress(StudyError):  # A model may know only whole years.
                    weights = shares[cohort] * lived * self.discount.factors(elapsed)
                    warn_of_timing(step, weights @ loss, weights @ within(max(elapsed.max(), 1)).sum(axis=-1))
            note_if_undiscounted(step, self)
            if self.loss is None and step.effect.sample is not None:
                if "age_column" in self.model_fields_set:
                    require_ages(step.effect.sample, self.age_column)
                last, is_survey = np.maximum.reduceat(course.age, starts), isinstance(self.cohorts, SurveyCases)
                warn_of_ages(step, step.effect.sample, self.age_column, names, ages, last, is_survey=is_survey)
            warn_of_sexes(step, course, is_stated=self.male is not None)
            show_losses(step, names, cohort, course.age, loss)
            show_qalys(step, names, cases * shares * per_case)

        def spells() -> Spells:
            severity = np.zeros((*loss.shape[:-1], *needed.shape))
            severity[..., cohort, elapsed] = loss
            return Spells(ages[..., None], np.arange(needed.shape[1], dtype=float)[None, :], counted, severity)

        is_discounted = not self.discount.is_zero
        component = Component(
            "illness", names, cases[..., None] * shares, per_case, is_discounted=is_discounted, spells=spells
        )
        discounting = Discounting(
            self.discount,
            lambda other: cases * (each_case(other) * shares).sum(axis=-1),
            lambda other: component.cases * each_case(other),
        )
        return Burden(total, "QALYs", cases, (component,), discounting=discounting, is_gain=self.gain)

    def write_up(self, page: Page) -> None:
        rows = self.cohorts if isinstance(self.cohorts, list) else []
        ends = [(row.years, row.until_age) for row in rows]
        time = time_counted(page, ends, is_from_now=isinstance(self.cohorts, SurveyCases))
        write_lifetime(page, self.cases, time, self.discount, self.life_table, is_own_loss=self.loss is not None)

    def _cohorts(self, step: Step) -> tuple[Rows, Floats, Floats]:
        """Also the number of cases, and each cohort's share."""
        if not isinstance(self.cohorts, SurveyCases):
            rows = people_of(step, "cohorts", Cohort, self.life_table, self.sex)
            return rows, *cases_and_shares(step, rows, self.cases if "cases" in self.model_fields_set else None)
        cases = self.cases if "cases" in self.model_fields_set else survey_cases(step, self.cohorts)
        rows = survey_cohorts(step, self.cohorts, self.age_column, self.male)
        if self.life_table and not self.sex and not step.is_draw:
            require_sexes(rows, self.life_table)
        return rows, np.asarray(cases), shares_of(step, rows, "cohorts")

    def _course(self, step: Step, cohorts: Rows, ages: Floats, cohort: Integers, elapsed: Integers) -> Course:
        sample = step.effect.sample if self.loss is None else None
        if sample is None:
            return Course(ages, elapsed.astype(float))
        is_male, male = is_male_of(cohorts, self.sex), None
        if is_male is not None:
            is_male, male = is_male[cohort], self.male or step.shared(usual_male, sample)
        if step.effect.profile is None:
            step.assume(
                "The effect is the same at every age, for both sexes, and however long ago the onset was.",
                "lifetime.effect-is-constant",
            )
            step.ignore("since_onset_column")
        return Course(ages, elapsed.astype(float), self.age_column, self.since_onset_column, is_male, male)

    def _loss(self, step: Step, course: Course) -> Floats:
        """Or the gain, if that is what is counted."""
        sign = -1 if self.gain else 1
        if self.loss is None:
            return -sign * step.effect.over(step, course)
        loss = self.loss(age=course.age, since_onset=course.since_onset)
        if loss.min() < 0 or loss.max() > 3:
            raise StudyError(
                "this is the utility lost in a year, from 0 to about 1: write 12% as 0.12.",
                "lifetime.loss-out-of-range",
                setting="loss",
            )
        if self.gain:
            step.assume(
                "A `loss` in a part that counts gains is a harm of the treatment, and so a negative gain.",
                "lifetime.loss-is-a-harm",
                "loss",
            )
        return sign * loss

    def _within_years(self, step: Step, course: Course, elapsed: Integers, extent: Floats, until: float) -> Floats:
        def loss_at(at: Integers, times: Floats) -> Floats:
            times = np.minimum(times, until) if is_modelled else times
            is_male = None if course.is_male is None else course.is_male[at]
            ages = course.age[..., at] + (times - elapsed[at])
            return self._loss(step, replace(course, age=ages, since_onset=times, is_male=is_male))

        is_modelled = self.loss is None and step.effect.sample is not None
        return mean_losses(loss_at, elapsed, extent, is_modelled=is_modelled)

    def _may_change_quickly(self, step: Step) -> bool:
        """An estimated effect follows age only slowly."""
        if self.loss is not None:
            return self.loss.uses("since_onset") or self.loss.uses("age")
        return step.effect.profile is not None and (step.effect.sample is None or self.since_onset_column is not None)

    def _years_counted(self, step: Step, cohorts: Rows, ages: Floats) -> tuple[Floats, Floats]:
        """For each cohort, the part that counts of each year from onset, and the most years that the loss lasts."""
        until, years = cohorts.numbers("until_age"), cohorts.numbers("years")
        cohorts.require(np.isnan(until) | np.isnan(years), "years", "and until_age are both given. Keep one.")
        span = np.where(np.isnan(years), until - ages, years)
        cohorts.require(
            ~(span < 0), "until_age", "is below the age at onset. It is an age; for a length of time use `years`."
        )
        if self.timing == "whole_ages":
            span = whole_ages(ages, span)
        tables = list(by_life_table(cohorts, self.cohorts, self.life_table, self.sex))
        if all(cohorts.texts("sex")) or (not tables and (self.loss is not None or step.effect.sample is None)):
            step.ignore("sex")
        if not any(table is self.life_table for table, *_ in tables):
            step.ignore("life_table")
        has_table = np.any([np.zeros(len(cohorts), dtype=bool), *(rows for *_, rows in tables)], axis=0)
        cohorts.require(has_table | ~np.isnan(span), "until_age", "is needed, or else `years` or a `life_table`.")
        ages, span = np.broadcast_arrays(ages, np.where(np.isnan(span), np.inf, span))
        weighted = [(rows, survival(step, table, ages[..., rows], sex, span[..., rows])) for table, sex, rows in tables]
        return years_counted(span, weighted, has_table), span
