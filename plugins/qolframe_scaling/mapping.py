"""Health predicted from a regression in a reference survey."""

from dataclasses import dataclass, replace

import numpy as np
from pydantic import Field
from scipy import sparse

from qolframe.numerics import Regressors
from qolframe.plugin import (
    Design,
    FitError,
    Floats,
    Formula,
    Health,
    Integers,
    Page,
    Sample,
    ScalingMethod,
    Sparse,
    Step,
)
from qolframe_scaling.calibration import calibrate, warn_off_scale
from qolframe_scaling.categories import errors_of, record_health, require_every_category
from qolframe_scaling.reference import Reference
from qolframe_scaling.wording import write_model


class UtilityMapping(ScalingMethod):
    """Utility is regressed on category and covariates in a reference survey, and predicted in the study's.

    It is weighted least squares with sandwich errors, and the worst category is the base. A condition that is not a
    covariate affects health only through the category. Stata: regress, then predict. R: survey::svyglm.
    """

    name = "mapping"

    reference: Reference = Field(description="The survey that has both the ordinal question and utilities.")
    covariates: Formula | None = Field(None, description="Terms besides the category. Both surveys must have them.")

    def run(self, step: Step) -> Health:
        ratings, formula = step.ratings, self.covariates or "1"
        sample = step.sample(self.covariates, within=ratings.sample)
        answers = self.reference.read(step, ratings, self.covariates)
        observed = answers.observed
        problem = step.shared(
            _prepare, observed.sample, formula, answers.category, answers.labels, self.reference.column
        )
        category, matrix = step.shared(_target, problem, sample, ratings.sample, ratings.category)
        regressors = problem.regressors
        solution, inverse = step.fit(_fit, regressors, step.weights(observed.sample), observed.values)
        coefficients, covariance = regressors.transform @ solution, None
        health = Health(
            sample, matrix @ coefficients, worst=observed.worst, is_fitted=True, covariates=Formula(formula)
        )
        if not step.is_draw:
            rows = regressors.matrix[regressors.cell]
            fitted, bread = rows @ solution, regressors.transform @ inverse
            covariance = bread @ observed.sample.variance(rows * (observed.values - fitted)[:, None]) @ bread.T
            warn_off_scale(step, health, "A linear model can do so; fewer covariates keep it closer.")
            calibration = calibrate(
                step, answers, self.covariates, lambda _, at: fitted[at], (health, category), ratings.labels
            )
            health = replace(health, calibration=calibration)
        step.record("coefficient", coefficients, term=regressors.names, se=errors_of(covariance, len(coefficients)))
        return record_health(step, health)

    def write_up(self, page: Page) -> None:
        page.say(
            "Utility is regressed on the answer and any covariates in the reference survey, and that regression "
            "predicts the utility of each respondent of the study."
        )
        page.rests_on("an answer meaning the same utility as in the reference survey")
        write_model(page, "Regression of utility in the reference survey", "The worst answer is the base.")


@dataclass(frozen=True, eq=False)
class _Problem:
    design: Design
    regressors: Regressors
    categories: int


def _with_categories(matrix: Sparse, category: Integers, categories: int) -> Sparse:
    dummies = sparse.eye_array(categories, format="csr")[category][:, 1:]
    return sparse.hstack([matrix[:, :1], dummies, matrix[:, 1:]], format="csr")


def _prepare(sample: Sample, formula: str, category: Integers, labels: tuple[str, ...], column: str) -> _Problem:
    require_every_category(np.bincount(category, sample.counts, len(labels)), labels, "the reference survey")
    design = sample.design(formula, allow_collinear=True)
    names = [design.names[0], *(f"{column}[{label}]" for label in labels[1:]), *design.names[1:]]
    regressors = Regressors(_with_categories(design.matrix, category, len(labels)), names)
    regressors.require_full_rank(regressors.total(sample.counts), "covariates of the reference survey")
    return _Problem(design, regressors, len(labels))


def _target(problem: _Problem, sample: Sample, rated: Sample, answers: Integers) -> tuple[Integers, Sparse]:
    category = answers[sample.positions_in(rated)]
    return category, _with_categories(problem.design.on(sample), category, problem.categories)


def _fit(regressors: Regressors, weights: Floats, utility: Floats, start: object) -> tuple[Floats, Floats]:
    totals = regressors.total(weights)
    if regressors.unidentified(totals).any():
        raise FitError("a rare category is missing from the reference survey. Merge it with another.")
    inverse = regressors.inverse_gram(totals)
    return inverse @ (regressors.matrix.T @ regressors.total(weights * utility)), inverse
