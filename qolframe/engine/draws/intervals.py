"""Errors and intervals from draws."""

from statistics import NormalDist

import numpy as np

from qolframe.arrays import Floats
from qolframe.engine.fitting.blocks import Block, symmetric_interval
from qolframe.spec.schema import Uncertainty

# A figure that rests on one person or cluster is missing from 37% of draws, and the others show none of its spread.
MOST_MISSING = 0.25


def summarize(block: Block, draws: Floats, uncertainty: Uncertainty) -> None:
    """Replace a block's errors and intervals by those of its draws. A figure that no draw moves has none."""
    normal = NormalDist()
    z = normal.inv_cdf((1 + uncertainty.level) / 2)
    block.se[:] = block.low[:] = block.high[:] = np.nan
    for at, estimate in enumerate(block.estimate):
        values = np.sort(draws[:, at])
        if not (np.isfinite(values[0]) and np.isfinite(values[-1])):
            values = values[np.isfinite(values)]
        if len(values) < max(2, (1 - MOST_MISSING) * len(draws)) or values[-1] - values[0] <= 1e-13 * abs(values[0]):
            continue
        block.se[at] = values.std(ddof=1)
        bias = 0.0
        if uncertainty.interval == "bias_corrected":
            below = (values.searchsorted(estimate, "left") + values.searchsorted(estimate, "right")) / 2
            bias = normal.inv_cdf(min(max(below, 0.5), len(values) - 0.5) / len(values))
        for bound, side in ((block.low, -z), (block.high, z)):
            whole, part = divmod(normal.cdf(2 * bias + side) * (len(values) - 1), 1)
            bound[at] = values[int(whole)] + part * (values[min(int(whole) + 1, len(values) - 1)] - values[int(whole)])
    if uncertainty.interval == "normal":
        block.low, block.high = symmetric_interval(block.estimate, block.se, z, block.is_share)
