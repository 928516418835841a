"""Whether answers run the way that they did where the mapping was fitted, judged by what they go with."""

import re
from collections.abc import Sequence

import numpy as np

from qolframe.plugin import ColumnName, Floats, Integers, Mask, Sample

BEYOND_CHANCE = 3.5
TELLING_CORRELATION = 0.1
MOST_ANSWERS = 30
_NAME = re.compile(r"`[^`]+`|(?<![\w.])[^\W\d]\w*\b(?!\s*\()")
_WORDS = ("and", "or", "not", "in")


def names_in(text: str) -> list[ColumnName]:
    """What may be a column in a formula or an expression."""
    return [ColumnName(name.strip("`")) for name in _NAME.findall(text) if name not in _WORDS]


def mean_ratings(sample: Sample, answer: Integers, size: int, rating: Integers) -> Floats:
    """The mean position on the health question of those who give each answer."""
    return np.asarray(np.bincount(answer, sample.counts * rating, size) / np.bincount(answer, sample.counts, size))


def healthier(sample: Sample, answer: Integers, size: int, rating: Integers) -> Mask:
    """For each pair of answers, whether those who give the first clearly rate their health above the others."""
    means, sizes = mean_ratings(sample, answer, size, rating), np.bincount(answer, sample.counts, size)
    variance = np.average((rating - means[answer]) ** 2, weights=sample.counts)
    return np.asarray(means[:, None] - means > BEYOND_CHANCE * np.sqrt(variance * (1 / sizes[:, None] + 1 / sizes)))


def correlation(values: Floats, rating: Integers, weights: Floats) -> float:
    covariance = np.cov(values, rating, aweights=weights, ddof=0)
    return float(np.nan_to_num(covariance[0, 1] / np.sqrt(covariance[0, 0] * covariance[1, 1])))


def turned_pair(found: Mask, expected: Mask, names: Sequence[str]) -> tuple[str, str] | None:
    """Two answers of which the first goes with better health, although the second should."""
    pairs = np.argwhere(found & expected.T)
    return (names[pairs[0, 0]], names[pairs[0, 1]]) if len(pairs) else None
