"""The refits of `qolframe.numerics`, in compiled loops. Importing this fails where Numba cannot be had."""

from functools import partial
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from qolframe.numerics import Optimum, Regressors, refine
from qolframe.plugin import Floats, Integers
from qolframe_numba import loops
from qolframe_numba.compressed_matrix import Patterned

_compressed: WeakKeyDictionary[Regressors, Patterned] = WeakKeyDictionary()


def _matrix(regressors: Regressors) -> Patterned:
    if (found := _compressed.get(regressors)) is None:
        found = _compressed[regressors] = Patterned.of(regressors.matrix)
    return found


def _drawn(regressors: Regressors, weights: Floats, *others: Floats) -> tuple[Any, ...]:
    """The cells that have a weight, their rows of the matrix, and their values of each array."""
    cells = np.flatnonzero(weights > 0)
    arrays = (each.take(cells, mode="clip").astype(float, copy=False) for each in (weights, *others))
    return cells, loops.rows_of(_matrix(regressors), cells), *arrays


def _start(regressors: Regressors, estimate: Floats, further: int) -> Floats:
    """The loops check no bounds."""
    if estimate.shape != (len(regressors.names) + further,):
        raise ValueError("the start is not of a fit to these regressors")
    return np.array(estimate, dtype=float)


def refitted_index(regressors: Regressors, coefficients: Floats) -> Floats:
    return np.asarray(loops.index(_matrix(regressors), _start(regressors, coefficients, 0)))


def refit_intervals(
    regressors: Regressors, lower: Floats, upper: Floats, weights: Floats, start: Optimum
) -> Floats | None:
    _, *arrays = _drawn(regressors, weights, lower, upper)
    point = _start(regressors, start.estimate, 1)
    return refine(partial(loops.censored_gradient, *arrays), point, start.inverse_information)


def refit_ordered(regressors: Regressors, sizes: Integers, weights: Floats, start: Optimum) -> Floats | None:
    cells, matrix, weights = _drawn(regressors, weights)
    edges = cells.searchsorted(np.concatenate([[0], sizes.cumsum()]))
    gradient = partial(loops.ordered_gradient, matrix, weights, edges)
    return refine(gradient, _start(regressors, start.estimate, len(sizes) - 2), start.inverse_information)


def refit_logit(regressors: Regressors, successes: Floats, trials: Floats, start: Floats) -> Floats | None:
    point, (cells, matrix, trials, successes) = _start(regressors, start, 0), _drawn(regressors, trials, successes)
    rows = regressors.matrix
    entries = *(x.astype(np.int32, copy=False).view(np.uint32) for x in (rows.indptr, rows.indices)), rows.data
    return point if loops.solve_logit(entries, matrix, cells, successes, trials, point) else None
