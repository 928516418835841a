"""Rubin's rules. Arrays have a row for each completed dataset and a column for each figure."""

import math

import numpy as np

from qolframe.arrays import Floats


def mean_of(estimates: Floats) -> Floats:
    """A figure that is the same in all keeps its last digit."""
    return np.asarray(estimates[0] + (estimates - estimates[0]).mean(axis=0))


def between(estimates: Floats) -> Floats:
    """What the imputation adds to the variance: (1 + 1/m) B. Rounding adds nothing."""
    is_same = np.ptp(estimates, axis=0) <= 1e-12 * np.abs(estimates[0])
    return np.where(is_same, 0, (1 + 1 / len(estimates)) * estimates.var(axis=0, ddof=1))


def degrees_of_freedom(share: Floats, count: int, complete: float) -> Floats:
    """Barnard and Rubin (1999), Biometrika 86:948. `share` is the part of the variance that is due to imputation."""
    with np.errstate(all="ignore"):
        observed = (complete + 1) / (complete + 3) * complete * (1 - share) if math.isfinite(complete) else math.inf
        return np.where(share > 0, 1 / (share**2 / (count - 1) + 1 / np.asarray(observed)), complete)


def missing_information(share: Floats, degrees: Floats) -> Floats:
    return share + (1 - share) * 2 / (degrees + 3)
