"""Interval regression of ill-health h = 1 - utility, on arrays: its bounds, fit, predictions and measures of fit.

With a and b the bounds of a person's category, on the scale of log h (or of h):

    P(category) = Phi((b - x beta) / sigma) - Phi((a - x beta) / sigma)

statsmodels has no interval regression, and so no RESET test or R² of one.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import chdtrc

from qolframe.numerics import OPEN, CensoredFit, Intervals, Regressors, censored_scores, fit_censored, normal_interval
from qolframe.plugin import Design, FitError, Floats, HealthModel, Integers, Sample, Sparse
from qolframe_scaling.interval_regression.checks import Group


@dataclass(frozen=True, eq=False)
class IntervalModel(HealthModel):
    """Health as 1 - E[ill-health | x]. The parameters are the coefficients, then sigma."""

    def predict(self, matrix: Sparse | Floats, parameters: Floats) -> Floats:
        return 1 - expected(matrix @ parameters[:-1], parameters[-1], is_lognormal=not self.is_linear)


@dataclass(frozen=True, eq=False)
class Problem:
    """`category` and `group` are those of each cell, and `place` counts through the categories of each group."""

    sample: Sample
    design: Design
    regressors: Regressors
    category: Integers
    group: Integers
    groups: list[Group]
    place: Integers


def cell_weights(problem: Problem, weights: Floats) -> tuple[Floats, Floats]:
    """Also the directions in which these weights leave the coefficients open."""
    totals = problem.regressors.total(weights)
    return totals, problem.regressors.open_directions(totals)


def fit_intervals(
    problem: Problem, totals: Floats, bounds: Floats, is_lognormal: bool, start: tuple[CensoredFit, Intervals] | None
) -> tuple[CensoredFit, Intervals]:
    intervals = _intervals_at(bounds, problem.place, is_lognormal)
    return fit_censored(problem.regressors, intervals, totals, start[0] if start else None), intervals


def intervals_of(bounds: Floats, group: Integers, category: Integers, *, is_lognormal: bool) -> Intervals:
    """`bounds` has a row for each group, from the best category's to the worst's. `category` counts from the worst."""
    return _intervals_at(bounds, group * (bounds.shape[1] - 1) + category, is_lognormal)


def _intervals_at(bounds: Floats, place: Integers, is_lognormal: bool) -> Intervals:
    if is_lognormal:
        bounds = np.column_stack([np.full(len(bounds), -OPEN), np.log(bounds[:, 1:])])
    return Intervals(bounds[:, -2::-1].take(place, mode="clip"), bounds[:, :0:-1].take(place, mode="clip"))


def expected(index: Floats, sigma: float, within: Intervals | None = None, *, is_lognormal: bool) -> Floats:
    """E[h | x], which is Cubí-Mollá and Herrero's equation 4 if lognormal, or E[h | x, h in its interval]."""
    if within is None:
        return np.exp(index + sigma**2 / 2) if is_lognormal else index
    a, b = (within.lower - index) / sigma, (within.upper - index) / sigma
    log_p, at_a, at_b = normal_interval(a, b)
    if is_lognormal:
        return np.exp(index + sigma**2 / 2 + normal_interval(a - sigma, b - sigma)[0] - log_p)
    return index + sigma * (at_a - at_b)


def covariance_of(sample: Sample, regressors: Regressors, intervals: Intervals, fit: CensoredFit) -> Floats:
    if sample.is_survey:
        return fit.covariance(sample.variance(censored_scores(regressors, intervals, fit)))
    return fit.inverse_information


def mckelvey_zavoina(fit: CensoredFit, weights: Floats) -> float:
    explained = np.average((fit.index - np.average(fit.index, weights=weights)) ** 2, weights=weights)
    return float(explained / (explained + fit.parameters[-1] ** 2))


def reset(problem: Problem, intervals: Intervals, fit: CensoredFit, weights: Floats) -> tuple[float, float] | None:
    """Ramsey's test: Wald's statistic for the square and the cube of the index, and its p-value, thresholds held fixed.

    None where those add nothing, as when the model has only a few distinct predictions.
    """
    regressors, centred = problem.regressors, (fit.index - fit.index.mean()) / (fit.index.std() or 1)
    blocks = iter([regressors.matrix, np.column_stack([centred**2, centred**3])])
    wider = Regressors(blocks, [*regressors.names, "square", "cube"], problem.category, problem.group)
    own = Intervals(intervals.lower[wider.first], intervals.upper[wider.first])
    totals = wider.total(regressors.total(weights))
    try:
        wider.require_full_rank(totals, "terms")
        refit = fit_censored(wider, own, totals)
        powers = slice(-3, -1)
        covariance = refit.inverse_information[powers, powers]
        if problem.sample.is_survey:
            influence = refit.influence(censored_scores(wider, own, refit), powers)
            covariance = problem.sample.variance(influence[regressors.cell])
        statistic = float(refit.parameters[powers] @ np.linalg.solve(covariance, refit.parameters[powers]))
    except (FitError, np.linalg.LinAlgError):
        return None
    return statistic, float(chdtrc(2, statistic))
