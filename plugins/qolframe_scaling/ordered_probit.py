"""Health scaled by the cut points of an ordered probit.

P(category j) = Phi(cut[j + 1] - x beta) - Phi(cut[j] - x beta)

It is not statsmodels' `OrderedModel`, which takes no weights and is too slow to refit in every draw.
"""

import math
from dataclasses import dataclass

import numpy as np
from pydantic import Field
from scipy import sparse
from scipy.special import ndtri

from qolframe.numerics import (
    OPEN,
    Optimum,
    Regressors,
    maximize,
    normal_interval,
    normal_slopes,
    refine,
    refit_ordered,
    refitted_index,
)
from qolframe.plugin import (
    Design,
    Floats,
    Formula,
    Health,
    HealthModel,
    Integers,
    Page,
    Sample,
    ScalingMethod,
    Sparse,
    Step,
    StudyError,
)
from qolframe_scaling import track_record
from qolframe_scaling.anchors import write_accuracy
from qolframe_scaling.empty_categories import require_every_category
from qolframe_scaling.model_tables import errors_of, record_health, write_model
from qolframe_scaling.track_record import say_error_is_left_out


class OrderedProbit(ScalingMethod):
    """An ordered probit of the answers, with health = (xb - first cut) / (last cut - first cut).

    The first cut stands for dead and the last for full health, so a term's effect is its coefficient divided by the
    distance between them. Errors are from the observed information, or design-based under a survey design.
    Stata: oprobit, svy: oprobit. R: ordinal::clm, survey::svyolr.
    """

    name = "ordered_probit"
    citation = (
        "Scharff and Jessup (undated), Valuing chronic disease for heterogeneous populations: the case of arthritis. "
        "US Food and Drug Administration."
    )

    covariates: Formula = Field(description="The terms of the model, such as arthritis * age + male + C(region).")

    def run(self, step: Step) -> Health:
        ratings = step.ratings
        if len(ratings.labels) < 3:
            raise StudyError(
                "scaling by the first and last cut needs three or more `levels` in the outcome.",
                "scaling.too-few-answers",
            )
        sample = step.sample(self.covariates, within=ratings.sample)
        problem = step.shared(_prepare, sample, self.covariates, ratings.sample, ratings.category, ratings.labels)
        fit, directions = step.fit(_fit, problem, step.weights(sample))
        unidentified = problem.likelihood.regressors.moved_by(directions)

        likelihood, covariance = problem.likelihood, None
        if not step.is_draw:
            bread = likelihood.transform @ fit.optimum.inverse_information
            meat = sample.variance(likelihood.scores(fit)) if sample.is_survey else None
            covariance = bread @ likelihood.transform.T if meat is None else bread @ meat @ bread.T
        se, slopes = errors_of(covariance, len(fit.parameters)), likelihood.slopes
        coefficients = np.where(unidentified[1:], np.nan, fit.parameters[:slopes])
        cuts = np.where(unidentified[0], np.nan, fit.parameters[slopes:])
        step.record("coefficient", coefficients, term=problem.design.names[1:], se=se[:slopes])
        step.record("cut", cuts, term=[str(at) for at in range(1, len(ratings.labels))], se=se[slopes:])
        if not step.is_draw:
            step.record("log_likelihood", fit.optimum.log_likelihood)
            say_error_is_left_out(step, track_record.PROBIT)
        model = _Scaled(
            self.covariates, problem.design, fit.parameters, covariance, is_linear=True, open_directions=directions
        )
        values = fit.health.take(likelihood.regressors.cell, mode="clip")
        return record_health(step, Health(sample, values, is_fitted=True, covariates=self.covariates, model=model))

    def write_up(self, page: Page) -> None:
        page.say(
            "An ordered probit relates the answers to the covariates. Its lowest cut point stands for dead and its "
            "highest for full health, which puts each respondent on the QALY scale."
        )
        page.rests_on("the lowest and highest cut of an ordered probit standing for dead and full health")
        write_accuracy(page, track_record.PROBIT)
        write_model(page, "Coefficients of the ordered probit", "A positive coefficient means better health.")


@dataclass(frozen=True, eq=False)
class _Scaled(HealthModel):
    def predict(self, matrix: Sparse | Floats, parameters: Floats) -> Floats:
        slopes = len(self.design.names) - 1
        first, last = parameters[slopes], parameters[-1]
        return np.asarray((matrix @ np.concatenate([[0], parameters[:slopes]]) - first) / (last - first))


@dataclass(frozen=True)
class ProbitFit:
    """`parameters` are the coefficients, then the cuts. `health` is that of each cell."""

    parameters: Floats
    health: Floats
    optimum: Optimum


class ProbitLikelihood:
    """The cuts take the place of the constant, which is the first of the regressors."""

    def __init__(self, regressors: Regressors, category: Integers, categories: int) -> None:
        self.regressors, self.categories = regressors, categories
        self.category = category[regressors.first]
        self._sizes = np.bincount(self.category, minlength=categories)
        self._starts = self._sizes.cumsum() - self._sizes
        self.matrix: Sparse = regressors.matrix[:, 1:]
        self.slopes = slopes = self.matrix.shape[1]
        # From the solver's parameters to the reported ones.
        self.transform = np.eye(slopes + categories - 1)
        self.transform[:slopes, :slopes] = regressors.transform[1:, 1:]
        self.transform[slopes:, :slopes] = -regressors.transform[0, 1:]

    def by_category(self, values: Floats) -> Floats:
        return np.add.reduceat(values, self._starts)

    def fit(self, weights: Floats, start: ProbitFit | None) -> ProbitFit:
        """`weights` are of cells."""
        estimate = None if start is None else self._refit(weights, start.optimum)
        if start is not None and estimate is not None:
            optimum = Optimum(estimate, math.nan, start.optimum.inverse_information)
        else:
            cuts = ndtri(np.cumsum(self.by_category(weights))[:-1] / weights.sum())
            names = [*self.regressors.names[1:], *(f"cut {at}" for at in range(1, self.categories))]
            optimum = maximize(
                lambda point: self._objective(weights, point), np.append(np.zeros(self.slopes), cuts), names
            )
        first, last = optimum.estimate[self.slopes], optimum.estimate[-1]
        scaled = np.concatenate([[-first], optimum.estimate[: self.slopes]]) / (last - first)
        health = self.regressors.matrix @ scaled if start is None else refitted_index(self.regressors, scaled)
        return ProbitFit(self.transform @ optimum.estimate, health, optimum)

    def _bounds(self, matrix: Sparse, category: Integers, point: Floats) -> tuple[Floats, Floats]:
        cuts, index = np.concatenate([[-OPEN], point[self.slopes :], [OPEN]]), matrix @ point[: self.slopes]
        return cuts[category] - index, cuts[1:][category] - index

    def _by_cut(self, category: Integers, at_lower: Floats, at_upper: Floats) -> Floats:
        """Sum what belongs to each cell's lower and upper cut. Cells are sorted by category, and none is empty."""
        starts = np.searchsorted(category, np.arange(self.categories))
        return np.add.reduceat(at_lower, starts)[1:] + np.add.reduceat(at_upper, starts)[:-1]

    def _spread_over_cuts(self, at_lower: Floats, at_upper: Floats) -> Sparse:
        cells, shape = np.arange(len(at_lower)), (len(at_lower), self.categories + 1)
        lower = sparse.csr_array((at_lower, (cells, self.category)), shape=shape)
        return (lower + sparse.csr_array((at_upper, (cells, self.category + 1)), shape=shape))[:, 1:-1]

    def _objective(self, weights: Floats, point: Floats) -> tuple[float, Floats, Floats]:
        a, b = self._bounds(self.matrix, self.category, point)
        log_p, at_a, at_b = normal_interval(a, b)
        by_cut = self._by_cut(self.category, -weights * at_a, weights * at_b)
        gradient = np.append(self.matrix.T @ (weights * (at_a - at_b)), by_cut)
        aa, bb, ab = weights * at_a * (at_a - a), weights * at_b * (at_b + b), -weights * at_a * at_b
        cross = -(self.matrix.T @ self._spread_over_cuts(aa + ab, bb + ab)).toarray()
        neighbours = np.diag(np.bincount(self.category, ab, self.categories)[1:-1], 1)
        cuts = np.diag(self._by_cut(self.category, aa, bb)) + neighbours + neighbours.T
        information = np.block([[self.regressors.gram(aa + bb + 2 * ab)[1:, 1:], cross], [cross.T, cuts]])
        return float(weights @ log_p), gradient, information

    def _refit(self, weights: Floats, start: Optimum) -> Floats | None:
        if (estimate := refit_ordered(self.regressors, self._sizes, weights, start)) is not None:
            return estimate
        drawn = np.flatnonzero(weights > 0)
        matrix, category, weights = self.matrix[drawn], self.category[drawn], weights[drawn]
        transposed = matrix.T

        def gradient(point: Floats) -> Floats:
            at_a, at_b = normal_slopes(*self._bounds(matrix, category, point))
            at_a *= weights
            at_b *= weights
            return np.append(transposed @ (at_a - at_b), self._by_cut(category, -at_a, at_b))

        return refine(gradient, start.estimate, start.inverse_information)

    def scores(self, fit: ProbitFit) -> Sparse:
        """The gradient of each original row's log likelihood, in the solver's parameters."""
        _, at_a, at_b = normal_interval(*self._bounds(self.matrix, self.category, fit.optimum.estimate))
        cells = sparse.hstack([self.matrix * (at_a - at_b)[:, None], self._spread_over_cuts(-at_a, at_b)], format="csr")
        return cells[self.regressors.cell]


@dataclass(frozen=True)
class _Problem:
    design: Design
    likelihood: ProbitLikelihood
    labels: tuple[str, ...]


def _prepare(sample: Sample, formula: Formula, rated: Sample, answers: Integers, labels: tuple[str, ...]) -> _Problem:
    design, category = sample.design(formula, allow_collinear=True), answers[sample.positions_in(rated)]
    require_every_category(np.bincount(category, sample.counts, len(labels)), labels)
    regressors = design.regressors(category)
    regressors.require_full_rank(regressors.total(sample.counts), "covariates")
    return _Problem(design, ProbitLikelihood(regressors, category, len(labels)), labels)


def _fit(problem: _Problem, weights: Floats, start: tuple[ProbitFit, Floats] | None) -> tuple[ProbitFit, Floats]:
    likelihood = problem.likelihood
    totals = likelihood.regressors.total(weights)
    require_every_category(likelihood.by_category(totals), problem.labels)
    return likelihood.fit(totals, start[0] if start else None), likelihood.regressors.open_directions(totals)
