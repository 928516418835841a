"""Inverse probability weighting for the effect on the treated, plain and augmented.

With y health, d treatment, w the weights, o = p / (1 - p) the odds of treatment and m a linear model of y among the
untreated, the treated's mean health without the treatment is

    ipw:     sum(w (1 - d) o y) / sum(w (1 - d) o),  or over sum(w d) if not normalised
    aipw:    sum(w d m) / sum(w d) + sum(w (1 - d) o (y - m)) / sum(w (1 - d) o)

The unnormalised form is equation 1 of Cubí-Mollá and Herrero (2012). Influences stack the estimating equations.
statsmodels' `TreatmentEffect` takes no survey weights or design, and every draw computes these again.
"""

import numpy as np

from qolframe.plugin import Floats
from qolframe_effects.comparison.model import Means
from qolframe_effects.least_squares import Projection
from qolframe_effects.weighting.propensity import Propensity, PropensityModel


def ipw(model: PropensityModel, fit: Propensity, weights: Floats, health: Floats, *, normalize: bool) -> Means:
    total = fit.comparison_total if normalize else fit.treated_total
    counterfactual = float(fit.comparison_weights @ health / total)

    def influence() -> tuple[Floats, Floats]:
        slope = _odds(model, fit) / total
        if normalize:
            return _with_logit(model, fit, weights, slope * (health - counterfactual)), slope
        return _with_logit(model, fit, weights, slope * health) - model.treated * counterfactual / total, slope

    return Means(_among_treated(model, fit, health), counterfactual, influence)


def aipw(model: PropensityModel, fit: Propensity, projection: Projection, weights: Floats, health: Floats) -> Means:
    """`projection` is least squares among the untreated."""
    residuals = projection.residuals(health)
    predicted = _among_treated(model, fit, health - residuals)
    bias = float(fit.comparison_weights @ residuals / fit.comparison_total)

    def influence() -> tuple[Floats, Floats]:
        slope = _odds(model, fit) / fit.comparison_total
        gap = weights * model.treated / fit.treated_total - fit.comparison_weights / fit.comparison_total
        through_model = (1 - model.treated) * projection.leverage(gap)
        own = model.treated * (health - residuals - predicted) / fit.treated_total
        weighted = _with_logit(model, fit, weights, slope * (residuals - bias))
        return own + weighted + through_model * residuals, slope + through_model

    return Means(_among_treated(model, fit, health), predicted + bias, influence)


def _among_treated(model: PropensityModel, fit: Propensity, values: Floats) -> float:
    return float(fit.treated_weights @ values.take(model.treated_rows) / fit.treated_total)


def _odds(model: PropensityModel, fit: Propensity) -> Floats:
    return (1 - model.treated) * fit.odds[model.controls.regressors.cell]


def _with_logit(model: PropensityModel, fit: Propensity, weights: Floats, direct: Floats) -> Floats:
    """Add to an influence that is proportional to the odds what each row does to it through the logit."""
    chance = (fit.odds / (1 + fit.odds))[model.controls.regressors.cell]
    information = Projection(model.controls, weights * chance * (1 - chance))
    return np.asarray(direct + (model.treated - chance) * information.leverage(weights * direct))
