"""Health predicted by a regression, which is fitted in a reference survey or read from a file."""

from dataclasses import replace
from typing import Self

from pydantic import Field, model_validator

from qolframe.plugin import (
    ColumnName,
    Formula,
    Health,
    OneOrMany,
    Page,
    Ratings,
    ScalingMethod,
    Step,
    StudyError,
    listed,
)
from qolframe_scaling import fitting, track_record
from qolframe_scaling.anchor_regression import covariance_of, fit_anchored
from qolframe_scaling.anchors import Anchors, say_error_is_left_out
from qolframe_scaling.applying import Source, apply_function, check_sources
from qolframe_scaling.calibration import calibrate, tell_off_scale, warn_off_scale
from qolframe_scaling.categories import errors_of, record_health
from qolframe_scaling.export import Export, write_function
from qolframe_scaling.item_codes import compare_items
from qolframe_scaling.items import names_in
from qolframe_scaling.mapping_function import MappingFunction
from qolframe_scaling.reference import Reference
from qolframe_scaling.wording import write_accuracy, write_file, write_items, write_model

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
        return record_health(step, apply_function(step, self.function, self.columns))

    def _fit(self, step: Step, reference: Reference) -> Health:
        ratings, formula, items = step.ratings, self.covariates or "1", fitting.as_categories(self.items)
        anchors = reference.anchors
        weight = self.anchor_weight if anchors else 1.0
        questions = {each.casefold() for each in (ratings.column, reference.column) if each}
        for item in (item for item in self.items if item.casefold() in questions):
            raise StudyError(f"{item} is the health question, which every mapping uses. Remove it.", setting="items")
        sample = step.sample(self.covariates, items, within=ratings.sample)
        answers = reference.read(
            step, ratings, self.covariates, items, *anchors, shared=[*self.items, *names_in(formula)]
        )
        rows, utility = answers.observed.sample, answers.observed.values
        problem = step.shared(
            fitting.prepare, rows, answers.category, answers.labels, reference.column, formula, items, anchors
        )
        category, matrix = step.shared(fitting.target, problem, sample, ratings.sample, ratings.category)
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
            accuracy = step.shared(fitting.anchors_of, problem, rows, utility, weight, anchors)
        if covariance is None:
            return replace(health, accuracy=accuracy)

        if problem.items:
            other = Ratings(rows, answers.category, answers.labels)
            compare_items(step, problem.items, other, Ratings(sample, category, ratings.labels))
        if items or anchors:
            tell_off_scale(
                step, health, "Check the units of the covariates, and that no answer is rare in the reference."
            )
        else:
            warn_off_scale(step, health, "A linear model can do so; fewer covariates keep it closer.")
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
            write_file(page, self.function)
            write_accuracy(page, self._track_record, "", self.function.caveats)
            return
        asked = listed(["the answer", *map(page.name, self.items), "any covariates"])
        anchored = self.reference is not None and self.reference.anchors and self.anchor_weight > 1
        page.say(
            f"Utility is regressed on {asked} in the reference survey, and that regression "
            "predicts the utility of each respondent of the study."
            + (
                " The answers' scores are drawn towards those that reproduce the observed losses of the anchors, which "
                f"count {self.anchor_weight:g} times as much as in least squares."
                if anchored
                else ""
            )
        )
        page.rests_on("an answer meaning the same utility as in the reference survey")
        write_accuracy(page, self._track_record, "Each is scaled by a mapping that was fitted without it. ")
        write_items(page)
        write_model(page, "Regression of utility in the reference survey", "The worst answer is the base.")
