"""Errors and intervals from draws."""

import math
from collections.abc import Sequence
from statistics import NormalDist

import numpy as np

from qolframe.arrays import Amount, Floats
from qolframe.engine.fit.recorded_figures import Block, critical_value, symmetric_interval
from qolframe.spec.schema import Uncertainty

# A figure that rests on one person or cluster is missing from 37% of draws, and the others show none of its spread.
MOST_MISSING = 0.25
_DRAWS_FOR_A_PARAMETER = 30


def summarize(
    block: Block,
    draws: Floats,
    uncertainty: Uncertainty,
    parameters: Sequence[Floats],
    se: Floats | None = None,
    added: Amount = 0.0,
) -> None:
    """Replace a block's errors and intervals by those of its draws. A figure that no draw moves has none.

    `parameters` has the draws of those that the block depends on. `se` is the error, if it is known. `added` is
    the part of each draw that is due to named sources of error.
    """
    normal = NormalDist()
    block.se[:] = block.low[:] = block.high[:] = np.nan
    degrees = _degrees(block, draws, parameters, added)
    quantiles = np.array([critical_value(uncertainty.level, each) for each in degrees])
    for at, (estimate, quantile) in enumerate(zip(block.estimate, quantiles, strict=True)):
        values = np.sort(draws[:, at])
        if not (np.isfinite(values[0]) and np.isfinite(values[-1])):
            values = values[np.isfinite(values)]
        if len(values) < max(2, (1 - MOST_MISSING) * len(draws)) or values[-1] - values[0] <= 1e-13 * abs(values[0]):
            continue
        block.se[at] = values.std(ddof=1) if se is None else se[at]
        if not np.isnan(quantile):
            bias = 0.0
            if uncertainty.interval == "bias_corrected":
                below = (values.searchsorted(estimate, "left") + values.searchsorted(estimate, "right")) / 2
                bias = normal.inv_cdf(min(max(below, 0.5), len(values) - 0.5) / len(values))
            block.low[at], block.high[at] = _percentiles(values, bias, quantile, uncertainty.level)
    if uncertainty.interval == "normal":
        block.low, block.high = symmetric_interval(block.estimate, block.se, quantiles, block.is_share)
    elif block.is_share:
        block.low, block.high = block.low.clip(0, 1), block.high.clip(0, 1)


def _percentiles(values: Floats, bias: float, quantile: float, level: float) -> tuple[float, float]:
    """The usual percentiles, moved away from the median as t is from the normal quantile.

    Draws of a few clusters have short tails, as a sum of a few coin tosses has. Farther percentiles would therefore not
    do, and where the tails are shorter than a normal's, the interval is made as wide as t errors on either side.
    """
    normal = NormalDist()
    z = normal.inv_cdf((1 + level) / 2)
    places = [normal.cdf(2 * bias + side) * (len(values) - 1) for side in (-z, 0, z)]
    low, middle, high = (
        values[int(at)] + at % 1 * (values[min(int(at) + 1, len(values) - 1)] - values[int(at)]) for at in places
    )
    if quantile == z:
        return low, high
    stretch, spread = quantile / z, values.std(ddof=1)
    if high > low and np.mean((values - values.mean()) ** 4) < 3 * spread**4:
        stretch = max(stretch, 2 * quantile * spread / (high - low))
    return middle + (low - middle) * stretch, middle + (high - middle) * stretch


def _degrees(block: Block, draws: Floats, parameters: Sequence[Floats], added: Amount) -> Floats:
    """Satterthwaite's degrees of freedom, where the part of the variance that is not sampling is known exactly."""
    degrees = np.full(draws.shape[1], math.inf if block.degrees is None else block.degrees)
    if np.isinf(degrees[0]):
        return degrees
    sampling = sampling_share(block, draws, parameters, added)
    with np.errstate(all="ignore"):
        return np.where(sampling > 1e-6, degrees / sampling**2, math.inf)


def sampling_share(block: Block, draws: Floats, parameters: Sequence[Floats], added: Amount) -> Floats:
    """The part of the draws' variance that is due neither to parameters nor to named sources of error."""
    parameters = parameters if len(draws) >= _DRAWS_FOR_A_PARAMETER * len(parameters) else []
    if not (parameters or np.any(added)):
        return np.ones(draws.shape[1])
    scores = [(values - values.mean()) / (values.std() or 1) for values in parameters]
    columns = np.column_stack([np.ones(len(draws)), *(score**power for score in scores for power in (1, 2, 3))])
    with np.errstate(all="ignore"):
        centred = np.nan_to_num(draws - block.estimate, posinf=0, neginf=0)
        left = centred - np.nan_to_num(added, posinf=0, neginf=0)
        left = left - columns @ np.linalg.lstsq(columns, left, rcond=None)[0]
        return np.asarray(np.nan_to_num(left.var(axis=0) / centred.var(axis=0), nan=1))
