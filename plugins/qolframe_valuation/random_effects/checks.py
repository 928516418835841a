"""Guards of `random_effects`: that the respondents' rows can bear an intercept each."""

import numpy as np

from qolframe.plugin import FitError, Floats, Step, StudyError
from qolframe_valuation.panel import Panel, require_identified
from qolframe_valuation.random_effects.model import Moments


def require_estimable(panel: Panel, weights: Floats, moments: Moments) -> None:
    if not np.allclose(weights, panel.sample.counts * moments.weights[panel.respondent]):
        raise StudyError(
            "some respondents' rows differ in weight, stratum or cluster. Give each respondent one of each.",
            "valuations.unusable-design",
            setting="respondent",
        )
    require_identified(panel, moments.cross_products(0)[:-1, :-1])
    varying, _, squares = moments.within_fit
    if moments.total - moments.weights.sum() <= len(varying) or not squares > 1e-12 * moments.total:
        raise FitError(
            "respondents give too few valuations each to tell their own level from noise. Use pooled.",
            "valuations.too-few",
        )


def check_variance(step: Step, variance_ratio: float) -> None:
    if variance_ratio < 1e-8:
        step.warn(
            "The variance between respondents is estimated as 0, so this is the pooled fit.",
            "valuations.respondents-alike",
            "respondent",
        )
