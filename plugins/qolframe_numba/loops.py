"""The inner loops of draws, compiled by Numba when they are first needed. Import this only through `refits`.

The exponential and the normal function are written out as polynomials without branches, so that the compiler can
work on several cells at once. Places in arrays are unsigned, which spares it a test for negative ones.
"""

import math
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.polynomial import Chebyshev, Polynomial
from scipy.special import erfcx

from qolframe.plugin import Floats, Integers
from qolframe_numba.compressed_matrix import Patterned, Places

Loop = TypeVar("Loop", bound=Callable[..., Any])
Entries = tuple[Places, Places, Floats]  # A matrix by rows: where each starts, its columns and its values.

_REACH = 8.5  # Of the normal function. A probability too small for that makes the gradient NaN.
_SMALLEST = 1e-9
_PEAK = 1 / math.sqrt(2 * math.pi)
_EXP = np.array([1 / (math.factorial(power) * 256.0**power) for power in range(8)])
# Mills's ratio, the tail over the density, as a polynomial in 4 / (4 + z). It is right to ten digits.
_MILLS = (
    Chebyshev.interpolate(lambda u: erfcx((4 / u - 4) / math.sqrt(2)) / (2 * _PEAK), 11, [4 / (4 + _REACH), 1])
    .convert(kind=Polynomial)
    .coef
)

_CONVERGED = 1e-9  # The squared distance that is left to the maximum, in standard errors.
_NEAR = 0.2  # While no log odds move by more, the information changes by about this share at most.
_SURE = 1.7  # A Newton step that moves no log odds by more is sure to raise the likelihood.


_OPTIONS = {"error_model": "numpy", "nogil": True, "no_cfunc_wrapper": True}


def _compiled(loop: Loop) -> Loop:
    """Its sums may be taken in any order, which is the same in every run on one kind of processor."""
    options = _OPTIONS | {"fastmath": {"contract", "reassoc", "nsz"}}
    try:
        return cast(Loop, numba.njit(loop, cache=True, **options))
    except RuntimeError:  # No folder can hold the cache.
        return cast(Loop, numba.njit(loop, **options))


def _inner(part: Loop) -> Loop:
    """Only loops call it. Its order is kept, or the compiler would move a division into each term of a polynomial."""
    return cast(Loop, numba.njit(part, fastmath={"contract"}, no_cpython_wrapper=True, forceinline=True, **_OPTIONS))


@_compiled
def rows_of(matrix: Patterned, cells: Integers) -> Patterned:
    picks, loose = np.empty((len(matrix.picks), len(cells)), np.uint32), np.empty((len(matrix.loose), len(cells)))
    for block in range(len(picks)):
        for at in range(len(cells)):
            picks[block, at] = matrix.picks[block, np.uintp(cells[at])]
    for column in range(len(loose)):
        for at in range(len(cells)):
            loose[column, at] = matrix.loose[column, np.uintp(cells[at])]
    return Patterned(matrix.starts, matrix.parents, matrix.values, picks, matrix.places, loose)


@_compiled
def index(matrix: Patterned, coefficients: Floats) -> Floats:
    """X coefficients."""
    starts, parents, values, picks, places, loose = matrix
    out, of_pattern = np.zeros(picks.shape[1]), np.zeros(len(parents))
    for column in range(len(starts) - 1):
        coefficient = coefficients[column]
        for pattern in range(starts[column], starts[column + 1]):
            of_pattern[pattern] = of_pattern[parents[pattern]] + coefficient * values[pattern]
    for block in range(1, len(picks), 2):
        for cell in range(len(out)):
            out[cell] += of_pattern[picks[block - 1, cell]] + of_pattern[picks[block, cell]]
    if len(picks) % 2:
        for cell in range(len(out)):
            out[cell] += of_pattern[picks[-1, cell]]
    for column in range(len(places)):
        coefficient = coefficients[places[column]]
        for cell in range(len(out)):
            out[cell] += coefficient * loose[column, cell]
    return out


@_compiled
def _add_moments(matrix: Patterned, amounts: Floats, out: Floats) -> None:
    """Add X' amounts."""
    starts, parents, values, picks, places, loose = matrix
    of_pattern = np.zeros(len(parents))
    for block in range(1, len(picks), 2):
        for cell in range(len(amounts)):
            amount = amounts[cell]
            of_pattern[picks[block - 1, cell]] += amount
            of_pattern[picks[block, cell]] += amount
    if len(picks) % 2:
        for cell in range(len(amounts)):
            of_pattern[picks[-1, cell]] += amounts[cell]
    for column in range(len(starts) - 2, -1, -1):
        total = 0.0
        for pattern in range(starts[column], starts[column + 1]):
            total += values[pattern] * of_pattern[pattern]
            of_pattern[parents[pattern]] += of_pattern[pattern]
        out[column] += total
    for column in range(len(places)):
        total = 0.0
        for cell in range(len(amounts)):
            total += amounts[cell] * loose[column, cell]
        out[places[column]] += total


@_inner
def _exp(x: float) -> float:
    """To nine digits or more from -40 to 40: the 256th power of a series in x / 256."""
    value = 0.0
    for power in range(7, -1, -1):
        value = value * x + _EXP[power]
    for _ in range(8):
        value *= value
    return value


@_inner
def _normal(z: float) -> tuple[float, float, float]:
    """Phi(z) as 0 or 1 and a signed tail, which keep their digits in a difference, and the density."""
    size = abs(z) if abs(z) < _REACH else _REACH
    density, near, ratio = _PEAK * _exp(-0.5 * size * size), 4 / (4 + size), 0.0
    density = density if size < _REACH else 0.0
    for power in range(11, -1, -1):
        ratio = ratio * near + _MILLS[power]
    return (1.0, -density * ratio, density) if z > 0 else (0.0, density * ratio, density)


@_inner
def _ratios(lower: float, upper: float, weight: float) -> tuple[float, float]:
    """The weight times the density at each bound, over the probability between them."""
    (whole_a, tail_a, at_a), (whole_b, tail_b, at_b) = _normal(lower), _normal(upper)
    probability = tail_b - tail_a + 1 if whole_b > whole_a else tail_b - tail_a
    share = weight / probability if probability > _SMALLEST and upper > lower else np.nan
    return at_a * share, at_b * share


@_compiled
def censored_gradient(matrix: Patterned, weights: Floats, lower: Floats, upper: Floats, point: Floats) -> Floats:
    """Of the sum of weight x log[Phi(tau upper - x gamma) - Phi(tau lower - x gamma)], with tau last in `point`."""
    work, gradient, tau, by_tau = index(matrix, point), np.zeros(len(point)), point[-1], 0.0
    for cell in range(len(work)):
        at_a, at_b = _ratios(tau * lower[cell] - work[cell], tau * upper[cell] - work[cell], weights[cell])
        work[cell] = at_a - at_b
        by_tau += at_b * upper[cell] - at_a * lower[cell]
    _add_moments(matrix, work, gradient)
    gradient[-1] = by_tau
    return gradient


@_compiled
def ordered_gradient(matrix: Patterned, weights: Floats, edges: Integers, point: Floats) -> Floats:
    """Of an ordered probit, whose `point` is the slopes and then the cuts. `edges` part the cells by category."""
    categories = len(edges) - 1
    # The matrix has a constant, whose coefficient is 0. With that, and a last cut, each cut lies at its own place.
    padded, gradient = np.zeros(len(point) + 2), np.zeros(len(point) + 2)
    for at in range(len(point)):
        padded[at + 1] = point[at]
    work, padded[-1] = index(matrix, padded), 1e6
    for category in range(categories):
        cut = len(padded) - categories + category
        lower, upper, by_lower, by_upper = padded[cut - 1] if category else -1e6, padded[cut], 0.0, 0.0
        own, own_weights = work[edges[category] : edges[category + 1]], weights[edges[category] :]
        for cell in range(len(own)):
            at_a, at_b = _ratios(lower - own[cell], upper - own[cell], own_weights[cell])
            own[cell] = at_a - at_b
            by_lower += at_a
            by_upper += at_b
        gradient[cut - 1] -= by_lower
        gradient[cut] += by_upper
    _add_moments(matrix, work, gradient)
    return gradient[1:-1]


@_inner
def _factor_information(matrix: Entries, cells: Integers, weights: Floats, out: Floats) -> bool:
    """Put the Cholesky factor of X' diag(weights) X in the upper half of `out`. False if it has none."""
    (starts, columns, values), size = matrix, len(out)
    out.fill(0)
    for at in range(len(cells)):
        first, stop = starts[np.uintp(cells[at])], starts[np.uintp(cells[at] + 1)]
        for left in range(first, stop):
            row, weighted = columns[left], weights[at] * values[left]
            for right in range(left, stop):
                out[row, columns[right]] += weighted * values[right]
    for row in range(size):
        out[row, row] += 1e-11 * out[row, row] + 1e-13  # A column that no cell informs is left where it is.
    for row in range(size):
        if not out[row, row] > 0:
            return False
        scale = 1 / math.sqrt(out[row, row])
        for column in range(row, size):
            out[row, np.uintp(column)] *= scale
        for later in range(row + 1, size):
            for column in range(later, size):
                out[later, np.uintp(column)] -= out[row, later] * out[row, np.uintp(column)]
    return True


@_inner
def _solve(factor: Floats, values: Floats) -> float:
    """Replace `values` by the inverse information times them, and return their squared length in it."""
    size, distance = len(values), 0.0
    for row in range(size):
        values[row] /= factor[row, row]
        distance += values[row] ** 2
        for later in range(row + 1, size):
            values[later] -= factor[row, later] * values[row]
    for row in range(size - 1, -1, -1):
        for later in range(row + 1, size):
            values[row] -= factor[row, later] * values[later]
        values[row] /= factor[row, row]
    return distance


@_compiled
def solve_logit(
    rows: Entries, matrix: Patterned, cells: Integers, successes: Floats, trials: Floats, point: Floats
) -> bool:
    """Move `point` to the maximum by Newton's method, keeping the information while the odds move little.

    `cells` say which of `rows` the other arguments are of.
    """
    log_odds, work, curvature = index(matrix, point), np.empty(len(cells)), np.empty(len(cells))
    factor, step = np.empty((len(point), len(point))), np.empty(len(point))
    drift = np.inf  # The most that any log odds have moved since the information was computed.
    for _ in range(200):
        for at in range(len(cells)):
            odds = _exp(min(max(log_odds[at], -40.0), 40.0))
            rest = 1 / (1 + odds)
            expected = trials[at] * odds * rest
            work[at], curvature[at] = successes[at] - expected, expected * rest
        if drift > _NEAR:
            if not _factor_information(rows, cells, curvature, factor):
                return False
            drift = 0.0
        step.fill(0)
        _add_moments(matrix, work, step)
        distance, largest = _solve(factor, step), 0.0
        work = index(matrix, step)
        for at in range(len(cells)):
            largest = max(largest, abs(work[at]))
        size = min(1.0, _SURE / largest)
        for column in range(len(point)):
            point[column] += size * step[column]
        # The curvature changes by at most exp(largest), so this step leaves no more than the share below of itself.
        left = 1.3 * (drift + largest / 2) if largest < _NEAR else 1.0
        if distance * left**2 < _CONVERGED:
            return True
        for at in range(len(cells)):
            log_odds[at] += size * work[at]
        drift += size * largest
    return False
