"""Refitting a large sample under a draw's weights, in compiled loops.

Each function gives None where they do not serve: for a sample too small to repay loading them, where Numba cannot be
had, or where the fit does not settle. The caller then solves it with NumPy, to the same answer.
"""

from functools import cache, partial
from importlib import import_module
from typing import Any

import numpy as np

from qolframe.arrays import Floats, Integers
from qolframe.numerics.newton import Optimum, refine
from qolframe.numerics.regressors import Regressors

_FEWEST_ROWS = 3_000


@cache
def _loops() -> Any:
    try:
        return import_module("qolframe.numerics.compiled_loops")
    except (ImportError, OSError):
        return None


def _loops_for(regressors: Regressors, *arrays: Floats) -> Any:
    """They check no bounds, so the lengths are checked here."""
    if any(each.shape != regressors.first.shape for each in arrays):
        raise ValueError("one value is needed for each cell of the regressors")
    return _loops() if len(regressors.cell) >= _FEWEST_ROWS else None


def _drawn(regressors: Regressors, weights: Floats, *others: Floats) -> tuple[Any, ...]:
    """The cells that have a weight, their rows of the matrix, and their values of each array."""
    cells = np.flatnonzero(weights > 0)
    arrays = (each.take(cells, mode="clip").astype(float, copy=False) for each in (weights, *others))
    return cells, _loops().rows_of(regressors._patterned, cells), *arrays


def _start(regressors: Regressors, estimate: Floats, further: int) -> Floats:
    if estimate.shape != (len(regressors.names) + further,):
        raise ValueError("the start is not of a fit to these regressors")
    return np.array(estimate, dtype=float)


def refitted_index(regressors: Regressors, coefficients: Floats) -> Floats:
    """`regressors.matrix @ coefficients`, in a draw."""
    if (loops := _loops_for(regressors)) is None:
        return np.asarray(regressors.matrix @ coefficients)
    return np.asarray(loops.index(regressors._patterned, _start(regressors, coefficients, 0)))


def refit_intervals(
    regressors: Regressors, lower: Floats, upper: Floats, weights: Floats, start: Optimum
) -> Floats | None:
    """Normal regression on intervals, none of which is a point, in Olsen's parameters."""
    if (loops := _loops_for(regressors, lower, upper, weights)) is None:
        return None
    _, *arrays = _drawn(regressors, weights, lower, upper)
    point = _start(regressors, start.estimate, 1)
    return refine(partial(loops.censored_gradient, *arrays), point, start.inverse_information)


def refit_ordered(regressors: Regressors, sizes: Integers, weights: Floats, start: Optimum) -> Floats | None:
    """An ordered probit's slopes and then its cuts, which stand for the constant.

    Cells are sorted by category, and `sizes` counts those of each.
    """
    if (loops := _loops_for(regressors, weights)) is None:
        return None
    cells, *arrays = _drawn(regressors, weights)
    edges = cells.searchsorted(np.concatenate([[0], sizes.cumsum()]))
    gradient = partial(loops.ordered_gradient, *arrays, edges)
    return refine(gradient, _start(regressors, start.estimate, len(sizes) - 2), start.inverse_information)


def refit_logit(regressors: Regressors, successes: Floats, trials: Floats, start: Floats) -> Floats | None:
    """A logit's coefficients. Those that the cells leave open stay near the start."""
    if (loops := _loops_for(regressors, successes, trials)) is None:
        return None
    point, (cells, matrix, trials, successes) = _start(regressors, start, 0), _drawn(regressors, trials, successes)
    rows = regressors.matrix
    entries = *(x.astype(np.int32, copy=False).view(np.uint32) for x in (rows.indptr, rows.indices)), rows.data
    return point if loops.solve_logit(entries, matrix, cells, successes, trials, point) else None
