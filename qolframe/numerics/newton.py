"""Maximising concave likelihoods, by Newton's method or by BFGS from a nearby maximum."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas

from qolframe.arrays import Floats
from qolframe.remarks.errors import FitError
from qolframe.remarks.words import listed

Objective = Callable[[Floats], tuple[float, Floats, Floats]]

# The squared distance that is left to the maximum, in standard errors.
_CONVERGED = 1e-8
_SHORT = 1e-3  # A last step that is longer is one of a parameter that runs away.
_MOST_STEPS = 60


@dataclass(frozen=True)
class Optimum:
    """The maximum of a log likelihood, and the inverse of the information there."""

    estimate: Floats
    log_likelihood: float
    inverse_information: Floats


def maximize(objective: Objective, start: Floats, names: Sequence[str]) -> Optimum:
    """Newton's method with step halving. `objective` gives the log likelihood, its gradient and the information.

    Parameters should be scaled so that a change of 1 is large. Where the likelihood has no maximum, as under
    separation, the gradient vanishes while the steps do not; the `FitError` then names the parameters that run away.
    """
    point, step = start, np.zeros_like(start)
    with np.errstate(all="ignore"):
        value, gradient, information = objective(point)
        for _ in range(_MOST_STEPS):
            inverse = _inverse(information)
            if inverse is None or not np.isfinite(value):
                break
            step = inverse @ gradient
            if gradient @ step < _CONVERGED and np.abs(step).max() < 1e-5:
                return Optimum(point + step, value, inverse)
            for size in 0.5 ** np.arange(30):
                trial = objective(point + size * step)
                if trial[0] >= value - 1e-12 * abs(value):
                    break
            else:
                break
            point, (value, gradient, information) = point + size * step, trial
    moving = [name for name, size in zip(names, np.abs(step), strict=True) if size > 0.3 * np.abs(step).max()]
    raise FitError(
        f"the fit does not converge{f': the estimate of {listed(moving)} runs away' if moving else ''}. This happens "
        "when a term predicts the answer perfectly, often a rare category. Merge that category or remove the term."
    )


def _inverse(information: Floats) -> Floats | None:
    """Parameters that no row informs are left where they are."""
    diagonal = np.diag(information)
    if not np.isfinite(information).all() or (diagonal < 0).any():
        return None
    scale = np.divide(1, np.sqrt(diagonal), out=np.zeros_like(diagonal), where=diagonal > 0)
    outer = np.outer(scale, scale)
    try:
        inverse: Floats = np.linalg.inv(information * outer + 1e-13 * np.eye(len(scale))) * outer
    except np.linalg.LinAlgError:
        return None
    return inverse


def refine(gradient: Callable[[Floats], Floats], start: Floats, inverse_information: Floats) -> Floats | None:
    """Solve for a zero gradient by BFGS from a nearby maximum, such as the full sample's in a draw.

    It needs no likelihood and no second derivatives. None means that it did not settle: use `maximize`.
    """
    point, inverse = start, np.array(inverse_information, dtype=float, order="F")  # Only its upper half is kept up.
    with np.errstate(all="ignore"):
        slope = gradient(point)
        step = blas.dsymv(1, inverse, slope)
        distance, slowest = float(step @ slope), 0.0
        # A short way, such as a jackknife's, is solved to the same share of its length as a long one.
        allowed = _CONVERGED * min(1, distance / len(start))
        for _ in range(25):
            # What the next step leaves is judged by the step that has gained least.
            if distance < _CONVERGED or (0 < distance * slowest < allowed and np.abs(step).max() < _SHORT):
                return point + step if distance >= 0 and np.abs(step).max() < _SHORT else None
            point, previous = point + step, slope
            slope = gradient(point)
            change = previous - slope
            curvature = step @ change
            if not 0 < curvature < np.inf:
                return None
            image = blas.dsymv(1, inverse, change)
            other = 0.5 * (1 + change @ image / curvature) * step - image
            inverse = blas.dsyr2(1 / curvature, step, other, a=inverse, overwrite_a=True)
            step, before = blas.dsymv(1, inverse, slope), distance
            distance = float(step @ slope)
            slowest = max(slowest, distance / before)
    return None
