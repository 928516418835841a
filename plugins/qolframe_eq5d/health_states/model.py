"""Statistics of answers. An array of answers has a row for each person and a column for each dimension."""

from collections.abc import Sequence

import numpy as np
from scipy.special import entr

from qolframe.plugin import Floats, Integers

CLASSES = ("no problems", "no change", "better", "worse", "mixed")


def classify(before: Integers, after: Integers) -> Integers:
    """The Paretian class of each change, as its place in `CLASSES`.

    Better means better on some dimension and worse on none. Full health at both visits is set apart.
    """
    improved, worsened = (after < before).any(axis=1), (after > before).any(axis=1)
    return np.select([improved & worsened, worsened, improved, (before > 1).any(axis=1)], [4, 3, 2, 1], 0)


def state_ranks(utilities: Floats) -> Integers:
    """States are ranked by utility from 1 for the best, and equal ones share a rank."""
    losses = -utilities.round(12)
    return np.searchsorted(np.sort(losses), losses) + 1


def shannon_index(shares: Floats) -> float:
    """H' = -sum of p log2 p."""
    return float(entr(shares).sum() / np.log(2))


def surprises(answers: Integers, level_shares: Floats, shape: Sequence[int]) -> Floats:
    """-log2 of the share who gave each answer. `level_shares` has the levels of each dimension in turn."""
    starts = np.cumsum(shape) - shape
    return np.asarray(np.log2(1 / level_shares[starts + answers - 1]))


def item_rest_correlations(answers: Integers, counts: Floats) -> Floats:
    """Of each dimension with the sum of the others. It is 0 where either is the same for all.

    statsmodels has weighted correlations, but importing it for this guard would slow every study of answers.
    """
    own = answers - counts @ answers / counts.sum()
    rest = own.sum(axis=1, keepdims=True) - own
    spread = np.sqrt((counts @ own**2) * (counts @ rest**2))
    return np.asarray(counts @ (own * rest) / np.maximum(spread, 1e-9))
