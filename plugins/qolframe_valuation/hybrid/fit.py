"""Fitting the hybrid: on the full sample, in a draw, and without each state in turn."""

from dataclasses import dataclass, replace

import numpy as np

from qolframe.numerics import Optimum
from qolframe.plugin import FitError, Floats, Mask, Sample
from qolframe_valuation.choice_tasks import Tasks
from qolframe_valuation.diagnostics import MOST_REFITS
from qolframe_valuation.elimination import Omitted, eliminate
from qolframe_valuation.hybrid.checks import require_agreement, require_told_apart
from qolframe_valuation.hybrid.model import Cells, Likelihood, Sums
from qolframe_valuation.panel import Estimate, Panel


@dataclass(frozen=True, eq=False)
class Interviews:
    panel: Panel
    tasks: Tasks
    cells: Cells
    is_heteroscedastic: bool


@dataclass(frozen=True, eq=False)
class Observed:
    """What may change from draw to draw: the valuations' losses and weights, and the tasks' weights."""

    loss: Floats
    is_censored: Mask
    weights: Floats
    task_weights: Floats


@dataclass(frozen=True, eq=False)
class Fitted:
    """`covariance` is that of all the parameters."""

    interviews: Interviews
    likelihood: Likelihood
    optimum: Optimum
    covariance: Floats | None
    omitted: Omitted | None = None

    @property
    def estimate(self) -> Estimate:
        decrements, scale, _ = self.likelihood.split(self.optimum.estimate)
        own = None if self.covariance is None else self.covariance[: len(decrements), : len(decrements)]
        return Estimate(decrements, own, {"choice_scale": scale})


def weight_ratio(tasks: Sample, valuations: Sample) -> float:
    """Each dataset's weights have a mean of 1. This gives a respondent the same weight in both."""
    return (tasks.mean_weight or 1) / (valuations.mean_weight or 1)


def interviews_of(panel: Panel, tasks: Tasks, is_heteroscedastic: bool) -> Interviews:
    return Interviews(panel, tasks, Cells.of(panel.matrix, is_heteroscedastic), is_heteroscedastic)


def select_and_fit(
    interviews: Interviews,
    observed: Observed,
    bound: float | None,
    level: float | None,
    with_errors: bool,
    start: Fitted | None,
) -> Fitted:
    if start is not None:  # Draws keep the terms that the full sample chose.
        return _fit(start.interviews, observed, bound, False, start.optimum)
    if level is None:
        return _fit(interviews, observed, bound, with_errors, None)

    def fit(some: Panel) -> Fitted:
        fewer = interviews_of(some, interviews.tasks.keeping(some.terms), interviews.is_heteroscedastic)
        return _fit(fewer, observed, bound, True, None)

    panel, omitted = eliminate(interviews.panel, lambda some: fit(some).estimate, level)
    return replace(fit(panel), omitted=omitted)


def _fit(
    interviews: Interviews, observed: Observed, bound: float | None, with_errors: bool, start: Optimum | None
) -> Fitted:
    panel, tasks, cells = interviews.panel, interviews.tasks, interviews.cells
    sums = Sums.of(cells.cell_of_row, observed.weights, observed.loss, observed.is_censored)
    likelihood = Likelihood(cells, sums, bound, tasks.contrasts, tasks.contrasts.total(observed.task_weights))
    if start is None or not (sums.exact.all() and likelihood.totals.all()):
        require_told_apart(panel, likelihood)
    optimum, covariance = likelihood.maximum(panel.names, start), None
    require_agreement(likelihood.split(optimum.estimate)[1])
    if with_errors:
        of_valuations, of_tasks = likelihood.scores(optimum.estimate, observed.loss, observed.is_censored)
        of_tasks *= weight_ratio(tasks.sample, panel.sample)
        inverse = optimum.inverse_information
        covariance = inverse @ panel.sample.joint_variance(of_valuations, tasks.sample, of_tasks) @ inverse
    return Fitted(interviews, likelihood, optimum, covariance)


def left_out_errors(fitted: Fitted, observed: Observed) -> Floats:
    """Each state's mean error when the model is fitted without its valuations. All choices stay."""
    panel, cells, full = fitted.interviews.panel, fitted.interviews.cells, fitted.likelihood
    if len(valued := np.unique(panel.states)) > MOST_REFITS:
        return np.array([])
    loss = observed.loss.clip(max=full.bound or np.inf)

    def error(own: Mask) -> float:
        without = replace(full, sums=Sums.of(cells.cell_of_row, observed.weights * ~own, loss, observed.is_censored))
        try:
            require_told_apart(panel, without)
            decrements = full.split(without.maximum(panel.names, fitted.optimum).estimate)[0]
        except FitError:
            return np.nan
        return float(np.average(loss[own] - panel.matrix[own] @ decrements, weights=observed.weights[own]))

    return np.array([error(panel.states == state) for state in valued])
