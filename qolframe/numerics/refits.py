"""Refitting a large sample under a draw's weights, by a faster solver if one is installed.

A solver is a module with these four functions, in the entry-point group `qolframe.refits`. Each refit gives None where
none serves: for a sample too small to repay loading one, or where the fit does not settle. The caller then solves it
with NumPy, to the same answer.
"""

from contextlib import suppress
from functools import cache
from typing import Any

import numpy as np

from qolframe.arrays import Floats, Integers
from qolframe.installed import installed
from qolframe.numerics.newton import Optimum
from qolframe.numerics.regressors import Regressors

_FEWEST_ROWS = 3_000


@cache
def _solver() -> Any:
    """The first, by name, that can be loaded on this machine."""
    for point in installed("qolframe.refits"):
        with suppress(ImportError, OSError):
            return point.load()
    return None


def _solver_for(regressors: Regressors, *arrays: Floats) -> Any:
    if any(each.shape != regressors.first.shape for each in arrays):
        raise ValueError("one value is needed for each cell of the regressors")
    return _solver() if len(regressors.cell) >= _FEWEST_ROWS else None


def refitted_index(regressors: Regressors, coefficients: Floats) -> Floats:
    """`regressors.matrix @ coefficients`, in a draw."""
    solver = _solver_for(regressors)
    return np.asarray(solver.refitted_index(regressors, coefficients) if solver else regressors.matrix @ coefficients)


def refit_intervals(
    regressors: Regressors, lower: Floats, upper: Floats, weights: Floats, start: Optimum
) -> Floats | None:
    """Normal regression on intervals, none of which is a point, in Olsen's parameters."""
    solver = _solver_for(regressors, lower, upper, weights)
    return solver.refit_intervals(regressors, lower, upper, weights, start) if solver else None


def refit_ordered(regressors: Regressors, sizes: Integers, weights: Floats, start: Optimum) -> Floats | None:
    """An ordered probit's slopes and then its cuts, which stand for the constant.

    Cells are sorted by category, and `sizes` counts those of each.
    """
    solver = _solver_for(regressors, weights)
    return solver.refit_ordered(regressors, sizes, weights, start) if solver else None


def refit_logit(regressors: Regressors, successes: Floats, trials: Floats, start: Floats) -> Floats | None:
    """A logit's coefficients. Those that the cells leave open stay near the start."""
    solver = _solver_for(regressors, successes, trials)
    return solver.refit_logit(regressors, successes, trials, start) if solver else None
