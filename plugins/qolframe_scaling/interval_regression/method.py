"""The keys and the run of `interval_regression`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.numerics import CensoredFit
from qolframe.plugin import (
    ColumnName,
    Design,
    Floats,
    Formula,
    Health,
    Integers,
    OneOrMany,
    Page,
    Ratings,
    Sample,
    ScalingMethod,
    Step,
    StudyError,
)
from qolframe_scaling import track_record
from qolframe_scaling.anchors import Anchors
from qolframe_scaling.calibration import calibrate
from qolframe_scaling.empty_categories import require_every_category
from qolframe_scaling.formula_columns import names_in
from qolframe_scaling.interval_regression.anchor_effects import try_on_anchors
from qolframe_scaling.interval_regression.checks import Group, require_every_bound, require_rising
from qolframe_scaling.interval_regression.model import (
    IntervalModel,
    Problem,
    cell_weights,
    covariance_of,
    expected,
    fit_intervals,
    intervals_of,
)
from qolframe_scaling.interval_regression.report import record_fit, show_thresholds, write_interval_regression
from qolframe_scaling.interval_regression.thresholds import ReferenceTable, bounds_of, groups_among, tabulate
from qolframe_scaling.model_tables import errors_of, record_health
from qolframe_scaling.reference_survey import Answers, Reference
from qolframe_scaling.track_record import say_error_is_left_out
from qolframe_scaling.utility_range import warn_off_scale


class GroupedReference(Reference):
    by: OneOrMany[ColumnName] = Field(
        [], description="Columns, in both surveys, whose groups get their own thresholds."
    )


class IntervalRegression(ScalingMethod):
    """Interval regression of ill-health h = 1 - utility, each category being an interval between known thresholds.

    log h (or h) = xb + u, with u normal. Coefficients are those of ill-health, so a positive one means worse health.
    Analytic errors are given for stated thresholds; those from a reference survey are estimates, and need draws.
    Stata: intreg. R: survival::survreg.
    """

    name = "interval_regression"
    citation = (
        "Cubí-Mollá and Herrero (2012), Quality of life lost due to non-fatal road traffic injuries. "
        "Health Economics 21(5), 528-550, doi:10.1002/hec.1729, section 2.2.2."
    )

    covariates: Formula = Field(description="The terms of the model.")
    distribution: Literal["lognormal", "normal"] = Field("lognormal", description="Of ill-health.")
    thresholds: list[float] | None = Field(
        None, description="The categories' bounds as utilities, from the worst up to 1."
    )
    reference: GroupedReference | None = Field(
        None, description="In place of `thresholds`: a survey to read them from."
    )
    prediction: Literal["conditional", "covariates"] = Field(
        "conditional", description="E[h | x, category], which stays in the category, or the paper's unbounded E[h | x]."
    )

    @model_validator(mode="after")
    def _has_thresholds(self) -> Self:
        if (self.thresholds is None) == (self.reference is None):
            raise ValueError("needs either `thresholds` or a `reference` survey.")
        if self.thresholds is not None:
            require_rising(self.thresholds)
        return self

    @property
    def _by(self) -> Sequence[str]:
        return self.reference.by if self.reference else []

    @property
    def _is_lognormal(self) -> bool:
        return self.distribution == "lognormal"

    def run(self, step: Step) -> Health:
        ratings = step.ratings
        sample = step.sample(self.covariates, *self._by, within=ratings.sample)
        design = step.shared(_design, sample, self.covariates)
        problem = step.shared(_prepare, sample, design, ratings.sample, ratings.category, ratings.labels, self._by)
        bounds, answers = self._bounds(step, ratings, problem.groups)
        totals, directions = step.shared(cell_weights, problem, step.weights(sample))
        fit, intervals = step.fit(fit_intervals, problem, totals, bounds, self._is_lognormal)

        within = intervals if self.prediction == "conditional" else None
        values = 1 - expected(fit.index, fit.parameters[-1], within, is_lognormal=self._is_lognormal)
        is_analytic = not step.is_draw and self.reference is None
        covariance = covariance_of(sample, problem.regressors, intervals, fit) if is_analytic else None
        tried = self._try_on_anchors(step, answers, problem.groups)
        model = IntervalModel(
            self.covariates,
            design,
            fit.parameters,
            covariance,
            is_linear=not self._is_lognormal,
            open_directions=directions,
            accuracy=tried.get("covariates"),
        )
        health = Health(
            sample,
            values.take(problem.regressors.cell, mode="clip"),
            worst=1 - bounds[0, -1],
            is_fitted=True,
            covariates=self.covariates,
            answers=tuple(filter(None, [ratings.column])) if within is not None else (),
            model=model,
            accuracy=tried.get(self.prediction),
        )

        se, terms = errors_of(covariance, len(fit.parameters)), [str(at) for at in range(bounds.shape[1])]
        for group, row in zip(problem.groups, 1 - bounds[:, ::-1], strict=True):
            step.record("threshold", row, term=terms, group=group, unit="utility")
        unidentified = problem.regressors.moved_by(directions)
        step.record("coefficient", np.where(unidentified, np.nan, fit.parameters[:-1]), term=design.names, se=se[:-1])
        step.record("sigma", fit.parameters[-1], se=se[-1])
        if step.is_draw:
            return record_health(step, health)

        record_fit(step, problem, fit, intervals, bounds, is_lognormal=self._is_lognormal)
        show_thresholds(step, problem, bounds, ratings.labels, self._by, answers)
        warn_off_scale(step, health, "`prediction: conditional` keeps each inside its category.", "prediction")
        if tried:
            tried[self.prediction].record(step)
        else:
            say_error_is_left_out(step, track_record.INTERVAL[self.prediction])
        if answers:
            step.note(
                "The thresholds are estimates, so errors of this stage and later ones come only from draws.",
                "scaling.errors-need-draws",
                "reference",
            )

            def predict(rows: Sample, positions: Integers) -> Floats:
                return self._predict(problem, fit, bounds, rows, answers.category[positions])

            own = health, problem.category[problem.regressors.cell]
            health = replace(
                health, calibration=calibrate(step, answers, self.covariates, predict, own, ratings.labels)
            )
        return record_health(step, health)

    def write_up(self, page: Page) -> None:
        write_interval_regression(
            page, self.distribution, self.prediction, self._by, has_reference=self.reference is not None
        )

    def _bounds(self, step: Step, ratings: Ratings, groups: list[Group]) -> tuple[Floats, Answers | None]:
        if self.reference is None:
            require_every_bound(self.thresholds or [], len(ratings.labels))
            return step.shared(_stated, self.thresholds), None
        shared = [] if step.is_draw else [*names_in(self.covariates), *self._by]
        answers = self.reference.read(step, ratings, *self._by, shared=shared)
        observed, table = answers.observed, self._table(step, answers, groups)
        return step.shared(bounds_of, table, step.weights(observed.sample), observed.worst), answers

    def _table(self, step: Step, answers: Answers, groups: list[Group]) -> ReferenceTable:
        rows, utility = answers.observed.sample, answers.observed.values
        return step.shared(tabulate, rows, utility, answers.category, answers.labels, self._by, groups)

    def _try_on_anchors(self, step: Step, answers: Answers | None, groups: list[Group]) -> dict[str, Anchors]:
        if not (answers and self.reference and self.reference.anchors):
            return {}
        observed, table = answers.observed, self._table(step, answers, groups)
        reference = observed.sample, observed.values, observed.worst, answers.category, table
        return step.shared(try_on_anchors, *reference, self.covariates, self.reference.anchors, self._is_lognormal)

    def _predict(
        self, problem: Problem, fit: CensoredFit, bounds: Floats, sample: Sample, category: Integers
    ) -> Floats:
        within = None
        if self.prediction == "conditional":
            if ((group := groups_among(sample, self._by, problem.groups)) == len(problem.groups)).any():
                raise StudyError("It has groups that the study's survey lacks.", "reference.lacks-group")
            within = intervals_of(bounds, group, category, is_lognormal=self._is_lognormal)
        index = problem.design.on(sample) @ fit.parameters[:-1]
        return 1 - expected(index, fit.parameters[-1], within, is_lognormal=self._is_lognormal)


def _prepare(
    sample: Sample, design: Design, rated: Sample, answers: Integers, labels: tuple[str, ...], by: Sequence[str]
) -> Problem:
    category, (group, groups) = answers[sample.positions_in(rated)], sample.groups(by)
    require_every_category(np.bincount(category, sample.counts, len(labels)), labels)
    regressors = design.regressors(category, group)
    regressors.require_full_rank(regressors.total(sample.counts), "covariates")
    category, group = category[regressors.first], group[regressors.first]
    return Problem(sample, design, regressors, category, group, groups, group * len(labels) + category)


def _stated(thresholds: list[float]) -> Floats:
    return np.array([[1 - threshold for threshold in reversed(thresholds)]])


def _design(sample: Sample, formula: str) -> Design:
    return sample.design(formula, allow_collinear=True)
