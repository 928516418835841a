"""Weighted cross-products of a model matrix, and its distinct rows."""

import numpy as np

from qolframe.plugin import Floats, Integers


def gram(matrix: Floats, weights: Floats) -> Floats:
    """matrix' diag(weights) matrix, in blocks that stay in the processor's cache."""
    blocks = (slice(start, start + 4096) for start in range(0, len(matrix), 4096))
    return sum((matrix[block].T @ (matrix[block] * weights[block, None]) for block in blocks), np.zeros(()))


def distinct_rows(matrix: Floats) -> tuple[Integers, Integers]:
    """One row of each kind, and the kind of every row."""
    whole = np.ascontiguousarray(matrix).view(np.dtype((np.void, matrix.itemsize * matrix.shape[1]))).ravel()
    _, first, kind = np.unique(whole, return_index=True, return_inverse=True)
    return first, kind
