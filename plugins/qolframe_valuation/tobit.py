"""Valuations that are censored at the bottom of the task's scale."""

import numpy as np
from pydantic import Field, field_validator

from qolframe.numerics import OPEN, Intervals, Regressors, censored_scores, fit_censored
from qolframe.plugin import FitError, Floats, Mask, Step
from qolframe_valuation.cross_products import gram
from qolframe_valuation.diagnostics import MOST_REFITS, r_squared, report_censored
from qolframe_valuation.panel import Estimate, Panel, require_identified
from qolframe_valuation.tariff_method import below_full_health
from qolframe_valuation.valuation_method import RegressionModel


class Tobit(RegressionModel):
    """Normal regression of disutility, in which a utility at or below `censored_at` means "this or lower".

    The tariff is that of the latent values, and may lie below the bound. Errors are clustered by `respondent` if one is
    named. Stata: tobit, vce(cluster). R: survival::survreg with cluster.
    """

    name = "tobit"
    in_words = "a censored regression"

    censored_at: float = Field(
        -1,
        lt=1,
        description="The lowest utility that the task can record. The outcome's own bound replaces the default.",
    )

    _is_a_utility = field_validator("censored_at", mode="before")(below_full_health)

    def run(self, step: Step) -> None:
        worst, is_stated = step.health.worst, "censored_at" in self.model_fields_set
        if worst is not None and not is_stated and worst != self.censored_at:
            step.assume(
                f"Utilities are censored at {worst:.4g}, the lowest that the task can record.",
                "censoring.bound-of-task",
                "censored_at",
                bound=worst,
            )
            RegressionModel.run(self.model_copy(update={"censored_at": worst}), step)
            return
        if worst is None and not is_stated:
            step.assume(
                "The outcome does not know its lowest value, so utilities are censored at -1.",
                "censoring.default-bound",
                "censored_at",
                bound=self.censored_at,
            )
        elif worst is not None and self.censored_at < worst - 1e-9:
            step.warn(
                f"The task records nothing below {worst:.4g}, so no utility is censored at {self.censored_at:g} and "
                "this is least squares. Remove `censored_at`.",
                "censoring.nothing-censored",
                "censored_at",
                bound=self.censored_at,
                lowest=worst,
            )
        super().run(step)

    def _problem(self, panel: Panel, loss: Floats) -> tuple[Regressors, Intervals]:
        bound = 1 - self.censored_at
        regressors = Regressors(
            panel.matrix, panel.names, np.unique(loss, return_inverse=True)[1], panel.states, has_constant=False
        )
        is_censored = loss[regressors.first] >= bound - 1e-9
        lower = np.where(is_censored, bound, loss[regressors.first])
        return regressors, Intervals(lower, np.where(is_censored, OPEN, lower))

    def _fit(self, panel: Panel, weights: Floats, loss: Floats, spread: Floats | None, with_errors: bool) -> Estimate:
        """statsmodels has no censored regression."""
        require_identified(panel, gram(panel.matrix, weights))
        regressors, intervals = self._problem(panel, loss)
        fit, covariance = fit_censored(regressors, intervals, regressors.total(weights)), None
        if with_errors:
            covariance = fit.inverse_information
            if panel.sample.is_survey or panel.respondent is not None:
                covariance = fit.covariance(panel.sample.variance(censored_scores(regressors, intervals, fit)))
        statistics = {
            "sigma": fit.parameters[-1],
            "r_squared": r_squared(weights, loss, np.minimum(fit.index[regressors.cell], 1 - self.censored_at)),
            "log_likelihood": fit.optimum.log_likelihood,
        }
        return Estimate(fit.parameters[:-1], None if covariance is None else covariance[:-1, :-1], statistics)

    def _test(self, step: Step, panel: Panel, estimate: Estimate, loss: Floats, spread: Floats | None) -> None:
        super()._test(step, panel, estimate, loss, spread)
        report_censored(step, panel.sample.counts, loss, self.censored_at)
        step.note(
            "Predicted values are latent, and observed means are of censored values, so the worst "
            "states differ by design.",
            "censoring.predictions-are-latent",
            "censored_at",
        )

    def _left_out_errors(self, panel: Panel, estimate: Estimate, weights: Floats, loss: Floats) -> Floats:
        regressors, intervals = self._problem(panel, loss)
        totals, states = regressors.total(weights), panel.states[regressors.first]
        if len(valued := np.unique(states)) > MOST_REFITS:
            return np.array([])
        full = fit_censored(regressors, intervals, totals)

        def error(own: Mask) -> float:
            try:
                regressors.require_full_rank(totals * ~own, "terms")
                fit = fit_censored(regressors, intervals, totals * ~own, full)
            except FitError:
                return np.nan
            return float(np.average((intervals.lower - fit.index)[own], weights=totals[own]))

        return np.array([error(states == state) for state in valued])
