"""An effect as the difference of two weighted means, and its errors from each row's influence on them.

statsmodels has no variances under strata or replicate weights, so the influences go to `Sample.variance`.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from qolframe.plugin import FitError, Floats


@dataclass(frozen=True)
class Means:
    """The mean health of the treated, and what it would be without the treatment.

    `influence` gives each observation's influence on the counterfactual, and the slope of that in its own health.
    """

    treated: float
    counterfactual: float
    influence: Callable[[], tuple[Floats, Floats]]


def mean_of(weights: Floats, values: Floats, who: str) -> float:
    if not (total := weights.sum()) > 0:
        raise FitError(f"nobody in these rows is {who}. Check `treatment` and `where`.")
    return float(weights @ values / total)


def influence_on_means(
    treated: Floats, weights: Floats, health: Floats, spread: Floats | None, means: Means
) -> tuple[Floats, Floats | None]:
    """Each row's influence on the two means, and the spread of that within a row that is a group's mean."""
    share = treated / (weights @ treated)
    influence, slope = means.influence()
    within = None if spread is None else np.column_stack([share, slope]) * spread[:, None]
    return np.column_stack([share * (health - means.treated), influence]), within


def standard_errors(covariance: Floats, means: Means) -> Floats:
    """Of the effect, the relative effect and the two means, by the delta method from the covariance of the means."""
    ratio = np.array([1, -means.treated / np.float64(means.counterfactual)]) / means.counterfactual
    slopes = np.array([[1, -1], ratio, [1, 0], [0, 1]])
    return np.asarray(np.sqrt(np.maximum(np.diag(slopes @ covariance @ slopes.T), 0)))
