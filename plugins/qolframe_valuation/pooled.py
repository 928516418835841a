"""Least squares on all valuations together."""

import math

import numpy as np

from qolframe.plugin import Floats
from qolframe_valuation.cross_products import gram
from qolframe_valuation.diagnostics import r_squared
from qolframe_valuation.panel import Estimate, Panel, require_identified
from qolframe_valuation.valuation_method import RegressionModel


class Pooled(RegressionModel):
    """Least squares of disutility, 1 - utility, on the terms. The coefficients are decrements.

    Errors are clustered by `respondent` if one is named, design-based under a survey design, and otherwise the
    classical ones. Published state means, with their `frequency` and `sd`, give the fit to the valuations behind them.
    Stata: regress, vce(cluster). R: lm with sandwich::vcovCL.
    """

    name = "pooled"
    in_words = "pooled least squares"
    takes_group_means = True

    def _fit(self, panel: Panel, weights: Floats, loss: Floats, spread: Floats | None, with_errors: bool) -> Estimate:
        """Not by statsmodels, since every draw refits it and its errors may follow a survey design."""
        matrix, sample = panel.matrix, panel.sample
        require_identified(panel, cross_products := gram(matrix, weights))
        inverse = np.linalg.inv(cross_products)
        coefficients = inverse @ (matrix.T @ (weights * loss))
        fitted, size = matrix @ coefficients, weights.sum()
        within = 0.0 if spread is None else float(weights @ (spread**2 * (1 - 1 / sample.counts)))
        squares = weights @ (loss - fitted) ** 2 + within
        variance = squares / size / (1 - len(coefficients) / sample.counts.sum())
        covariance = variance * inverse
        if with_errors and (sample.is_survey or panel.respondent is not None):
            scores = matrix * (loss - fitted)[:, None]
            covariance = (
                inverse @ sample.variance(scores, None if spread is None else matrix * spread[:, None]) @ inverse
            )
        statistics = {
            "sigma": math.sqrt(variance),
            "r_squared": r_squared(weights, loss, fitted, within),
            "log_likelihood": -size / 2 * (math.log(2 * math.pi * squares / size) + 1) if squares > 0 else math.nan,
        }
        return Estimate(coefficients, covariance if with_errors else None, statistics)
