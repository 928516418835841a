"""The keys and the run of `mapping`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Self

from pydantic import Field, model_validator

from qolframe.plugin import ColumnName, Formula, Health, OneOrMany, Page, Ratings, ScalingMethod, Step, StudyError
from qolframe_scaling import track_record
from qolframe_scaling.anchors import Anchors
from qolframe_scaling.calibration import calibrate
from qolframe_scaling.formula_columns import names_in
from qolframe_scaling.mapping import matrices
from qolframe_scaling.mapping.checks import compare_items, refuse_health_question
from qolframe_scaling.mapping.export import Export, write_function
from qolframe_scaling.mapping.file_checks import compare_with_file, require_same_question, warn_of_falls
from qolframe_scaling.mapping.file_columns import Source, check_sources, question_columns, read_columns
from qolframe_scaling.mapping.file_format import MappingFunction
from qolframe_scaling.mapping.model import covariance_of, fit_anchored
from qolframe_scaling.mapping.report import show_answers, show_items, write_file, write_fit
from qolframe_scaling.model_tables import errors_of, record_health
from qolframe_scaling.reference_survey import Reference
from qolframe_scaling.track_record import say_error_is_left_out
from qolframe_scaling.utility_range import tell_off_scale, warn_off_scale

_OF_A_FIT = ("covariates", "items", "anchor_weight", "export")


class UtilityMapping(ScalingMethod):
    """Utility is regressed on answers and covariates in a reference survey, and predicted in the study's.

    It is weighted least squares with sandwich errors, and the worst category is the base. A condition that is not a
    covariate affects health only through the answers. Stata: regress, then predict. R: survey::svyglm.

    With `reference.anchors` it is anchor regression (Rothenhäusler et al.): the answers get scores that also reproduce
    the observed losses of those conditions, and leaving out each in turn measures the error of scaling. The fit is
    written to mapping.yaml, which another study can name as its `function`.
    """

    name = "mapping"

    reference: Reference | None = Field(None, description="The survey that has the ordinal question and utilities.")
    covariates: Formula | None = Field(None, description="Terms besides the answers. Both surveys must have them.")
    items: OneOrMany[ColumnName] = Field(
        [], description="Further questions about health, taken as categories. Both surveys must have them."
    )
    anchor_weight: float = Field(
        30, ge=1, le=1e6, description="How much more the anchors' losses count than in least squares, which is 1."
    )
    export: Export | None = Field(None, description="What mapping.yaml says of itself.")
    function: MappingFunction | None = Field(None, description="In place of `reference`: a mapping that is fitted.")
    columns: dict[str, Source] = Field(
        {}, description="For each item and covariate of `function`: your column, or that and its `levels`."
    )

    @model_validator(mode="after")
    def _has_one_origin(self) -> Self:
        if (self.reference is None) == (self.function is None):
            raise ValueError("needs either a `reference` survey or a `function`. See `qolframe list mapping_function`.")
        if self.function is not None:
            for key in (key for key in _OF_A_FIT if key in self.model_fields_set and getattr(self, key)):
                raise StudyError("a `function` is fitted already. Remove this, and see `columns`.", setting=key)
            check_sources(self.function, self.columns)
        return self

    def run(self, step: Step) -> Health:
        if self.reference is not None:
            return record_health(step, self._fit(step, self.reference))
        assert self.function is not None
        return record_health(step, _apply_function(step, self.function, self.columns))

    def _fit(self, step: Step, reference: Reference) -> Health:
        ratings, formula, items = step.ratings, self.covariates or "1", matrices.as_categories(self.items)
        anchors = reference.anchors
        weight = self.anchor_weight if anchors else 1.0
        refuse_health_question(self.items, [ratings.column, reference.column])
        sample = step.sample(self.covariates, items, within=ratings.sample)
        answers = reference.read(
            step, ratings, self.covariates, items, *anchors, shared=[*self.items, *names_in(formula)]
        )
        rows, utility = answers.observed.sample, answers.observed.values
        problem = step.shared(
            matrices.prepare, rows, answers.category, answers.labels, reference.column, formula, items, anchors
        )
        category, matrix = step.shared(matrices.target, problem, sample, ratings.sample, ratings.category)
        fit = step.fit(fit_anchored, problem.columns, step.weights(rows), utility, weight)
        known = Formula(" + ".join(filter(None, [formula, items])))
        health = Health(
            sample,
            matrix @ fit.coefficients,
            worst=answers.observed.worst,
            is_fitted=True,
            covariates=known,
            answers=tuple(filter(None, [ratings.column, *self.items])),
        )
        covariance = None if step.is_draw else covariance_of(problem.columns, fit, rows, utility, weight)
        step.record("coefficient", fit.coefficients, term=problem.names, se=errors_of(covariance, len(problem.names)))
        accuracy = None
        if anchors:
            Anchors(anchors, fit.anchor_scaled, fit.anchor_observed, rows).record(step)
            # The t distribution allows for the anchors' own noise, which a draw's anchors would add a second time.
            accuracy = step.shared(matrices.anchors_of, problem, rows, utility, weight, anchors)
        if covariance is None:
            return replace(health, accuracy=accuracy)

        if problem.items:
            other = Ratings(rows, answers.category, answers.labels)
            compare_items(step, problem.items, other, Ratings(sample, category, ratings.labels))
            show_items(step, problem.items, rows, sample)
        if items or anchors:
            tell_off_scale(
                step,
                health,
                "Check the units of the covariates, and that no answer is rare in the reference.",
                "covariates",
            )
        else:
            warn_off_scale(step, health, "A linear model can do so; fewer covariates keep it closer.", "covariates")
        if not anchors:
            say_error_is_left_out(step, self._track_record)
        regressors = problem.columns.regressors
        fitted = (regressors.matrix @ fit.solution)[regressors.cell]
        calibration = calibrate(
            step, answers, self.covariates, lambda _, at: fitted[at], (health, category), ratings.labels
        )
        write_function(step, self.export, problem, answers, reference.column, (fit.coefficients, covariance), accuracy)
        return replace(health, calibration=calibration, accuracy=accuracy)

    @property
    def _track_record(self) -> str:
        return track_record.of_mapping(has_items=bool(self.function.items if self.function else self.items))

    def write_up(self, page: Page) -> None:
        if self.function is not None:
            write_file(page, self.function, self._track_record)
        else:
            weight = self.anchor_weight if self.reference and self.reference.anchors else 1.0
            write_fit(page, self.items, weight, self._track_record)


def _apply_function(step: Step, function: MappingFunction, sources: Mapping[str, Source]) -> Health:
    ratings = step.ratings
    require_same_question(function, ratings)
    sample = step.sample(*(source.column for source in sources.values()), within=ratings.sample)
    asked = step.shared(question_columns, function, sources, sample, ratings.column)
    values, matrix = step.shared(read_columns, function, sources, sample, ratings.sample, ratings.category)
    generator = step.random(f"mapping {function.id}") if function.covariance else None
    accuracy = function.accuracy
    health = Health(
        sample,
        matrix @ function.draw(generator),
        worst=function.worst,
        is_fitted=True,
        answers=asked,
        accuracy=accuracy,
    )
    if step.is_draw:
        return health

    show_answers(step, compare_with_file(step, function, sources, ratings, sample, values))
    warn_of_falls(step, function, values, step.weights(sample))
    tell_off_scale(
        step,
        health,
        f"Check the `coefficients` of {function.id} against their source, and the units of `columns`.",
        "function",
    )
    for caveat in function.caveats:
        step.assume(f"{function.id}: {caveat}", "mapping.caveat", "function")
    if not function.covariance:
        step.assume(
            f"{function.id} has no covariance, so its coefficients are taken as known.",
            "mapping.no-covariance",
            "function",
        )
    if accuracy:
        accuracy.record(step)
    else:
        say_error_is_left_out(step, track_record.of_mapping(has_items=bool(function.items)))
    return health
