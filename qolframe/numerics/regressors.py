"""A model matrix made ready to be fitted many times with other weights."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg import lapack

from qolframe.arrays import Floats, Integers, Mask, Sparse
from qolframe.remarks.errors import FitError
from qolframe.remarks.words import listed

_MOST_PAIRS = 4_000_000
_AT_ONCE = 50_000  # Rows, which bounds the memory of what is computed on the way.


class Regressors:
    """The distinct rows ("cells") of a matrix whose first column is the constant, with columns shifted and scaled.

    A column that is mostly one value is shifted by it, which keeps a 1/2-coded answer sparse; other dense columns are
    centred. Rows are merged when they agree here and in every one of `keys`, and cells are sorted by the first key.
    Coefficients on `matrix` become those of the original columns as `transform @ coefficients`.
    A large matrix may be given as an iterator over blocks of its columns.
    """

    def __init__(
        self,
        matrix: Sparse | Floats | Iterator[Sparse],
        names: Sequence[str],
        *keys: Integers,
        has_constant: bool = True,
    ) -> None:
        self.names = tuple(names)
        blocks = matrix if isinstance(matrix, Iterator) else [matrix]
        shifted, self.transform = _standardize(map(sparse.csc_array, blocks), has_constant)
        self.first, self.cell = _distinct(shifted, keys)
        self.matrix: Sparse = shifted[self.first]
        self.matrix.sort_indices()
        self._pairs = _pairs(self.matrix)
        self._witnesses = _witnesses(self.matrix)
        self._witness_pairs = _pairs(self.matrix[self._witnesses])

    def total(self, weights: Floats) -> Floats:
        """Sum the rows' weights within each cell."""
        return np.bincount(self.cell, weights, len(self.first)).astype(float, copy=False)

    def gram(self, weights: Floats) -> Floats:
        """X' diag(weights) X, for weights of cells."""
        cells, size = self.matrix.shape
        if self._pairs is not None:
            half: Floats = (self._pairs @ weights).reshape(size, size)
            return half + half.T
        gram = np.zeros((size, size))
        for start in range(0, cells, 20_000):
            block, part = self.matrix[start : start + 20_000], weights[start : start + 20_000, None]
            if block.nnz > 0.08 * block.shape[0] * size:
                block = block.toarray()
                gram += block.T @ (block * part)
            else:
                gram += (block.T @ (block * part).tocsr()).toarray()
        return gram

    def inverse_gram(self, weights: Floats) -> Floats:
        """The inverse of `gram`, or a generalised one if the weights leave some columns collinear."""
        gram = self.gram(weights)
        scale = np.sqrt(np.where(np.diag(gram) > 0, np.diag(gram), 1))
        outer = np.outer(scale, scale)
        return np.asarray(np.linalg.pinv(gram / outer, rcond=1e-13, hermitian=True) / outer)

    def require_full_rank(self, weights: Floats, what: str) -> None:
        """Name columns that the weighted cells cannot tell apart. `what` is a plural, such as "covariates"."""
        found = dependent_columns(self.gram(weights))
        faults = [
            f"{self.names[column]} is a combination of {listed(self.names[each] for each in others if each)}"
            if any(others)
            else f"{self.names[column]} does not vary"
            for column, others in found.items()
        ]
        if faults:
            raise FitError(
                f"the {what} are collinear in the rows used: {'; '.join(faults[:6])}"
                f"{f'; and {len(faults) - 6} more' if len(faults) > 6 else ''}. Remove or merge these terms."
            )

    def unidentified(self, weights: Floats) -> Mask:
        """The original columns whose coefficients these cell weights leave open, as when a draw misses a category."""
        return self.moved_by(self.open_directions(weights))

    def moved_by(self, directions: Floats) -> Mask:
        """The original columns whose coefficients change along any of these `open_directions`."""
        if not directions.size:
            return np.zeros(len(self.names), dtype=bool)
        return np.asarray((np.abs(directions) > 1e-6 * np.diag(self.transform)[:, None]).any(axis=1))

    def open_directions(self, weights: Floats) -> Floats:
        """The changes of the original coefficients that no weighted cell can see, a column for each.

        A prediction is identified if its row times each of them is 0, to about 1e-6.
        """
        size = len(self.names)
        if self._witness_pairs is not None:  # A few cells nearly always show that there is none.
            half = (self._witness_pairs @ np.sign(weights[self._witnesses])).reshape(size, size)
            factor, failed = lapack.dpotrf(half + half.T)
            if not failed and np.diag(factor).min() > 1e-4:
                return np.zeros((size, 0))
        gram = self.gram(weights)
        scale = np.sqrt(np.maximum(np.diag(gram), 1e-300))
        values, vectors = np.linalg.eigh(gram / np.outer(scale, scale))
        free = vectors[:, values < 1e-10] / np.where(np.diag(gram) > 0, scale, 1)[:, None]
        return np.asarray(self.transform @ (free / np.abs(free).max(axis=0, initial=1e-300)))


def dependent_columns(gram: Floats) -> dict[int, list[int]]:
    """For each column of X that earlier ones span, given X'X: which of them it is made of."""
    size = len(gram)
    scale = np.sqrt(np.where(np.diag(gram) > 0, np.diag(gram), 1))
    swept = gram / np.outer(scale, scale)
    found: dict[int, list[int]] = {}
    for column in range(size):
        pivot = swept[column, column]
        if pivot < 1e-11:
            found[column] = [at for at in range(column) if at not in found and abs(swept[at, column]) > 1e-6]
            continue
        row = swept[column, column:] / pivot
        swept[:, column:] -= np.outer(swept[:, column], row)
        swept[column, column:] = row
    return found


def _standardize(blocks: Iterable[Sparse], may_shift: bool) -> tuple[Sparse, Floats]:
    rows, values, shifts, scales = [], [], list[float](), []
    for block in blocks:
        size = block.shape[0]
        for span in map(slice, block.indptr, block.indptr[1:]):
            filled, held, shift = block.indices[span], block.data[span], 0.0
            if may_shift and shifts and len(filled) > size / 2:
                whole = np.zeros(size)
                whole[filled] = held
                middle = float(np.partition(whole, size // 2)[size // 2])
                shift = middle if np.count_nonzero(whole == middle) > size / 4 else float(whole.mean())
                filled = np.flatnonzero(whole != shift)
                held = whole[filled] - shift
            shifts.append(shift)
            scales.append(float(np.abs(held).max(initial=0)) or 1.0)
            rows.append(filled.astype(np.int32))
            values.append(held / scales[-1])
    transform = np.diag(1 / np.array(scales))
    transform[0, 1:] = -np.divide(shifts, scales)[1:]
    entries = np.concatenate(values), np.concatenate(rows), np.cumsum([0, *map(len, rows)], dtype=np.int32)
    del rows, values
    return sparse.csc_array(entries, shape=(size, len(scales))).tocsr(), transform


def _distinct(matrix: Sparse, keys: Sequence[Integers]) -> tuple[Integers, Integers]:
    """One row of each cell, and the cell of each row. Rows are grouped by a hash, which is then checked."""
    everyone = np.arange(matrix.shape[0])
    salts = np.random.default_rng(0).integers(1 << 63, size=matrix.shape[1], dtype=np.uint64)
    hashes = np.concatenate([_hashes(matrix[start : start + _AT_ONCE], salts) for start in everyone[::_AT_ONCE]])
    # Rows of one length lie together, so that the loops of a sparse product are easy to predict.
    lengths = np.diff(matrix.indptr)
    for tie_break in (hashes, everyone):
        sort_keys = [tie_break, *keys[:0:-1], lengths, *keys[:1]]
        order = np.lexsort(sort_keys)
        starts = np.ones(len(order), dtype=bool)
        starts[1:] = np.any([key[order][1:] != key[order][:-1] for key in sort_keys], axis=0)
        cell = np.empty_like(everyone)
        cell[order] = np.cumsum(starts) - 1
        first = order[starts]
        later = order[~starts]
        parts = np.split(later, range(_AT_ONCE, len(later), _AT_ONCE))
        if not any((matrix[rows] - matrix[first[cell[rows]]]).count_nonzero() for rows in parts):
            break
    return first, cell


def _hashes(matrix: Sparse, salts: NDArray[np.uint64]) -> NDArray[np.uint64]:
    mixed = matrix.data.view(np.uint64) + salts[matrix.indices]
    for _ in range(2):
        mixed = (mixed ^ (mixed >> np.uint64(31))) * np.uint64(0x9E3779B97F4A7C15)
    return np.asarray(np.diff(np.append(np.uint64(0), np.cumsum(mixed))[matrix.indptr]))


def _witnesses(matrix: Sparse) -> Integers:
    """Some cells of every column, and some spread over all."""
    by_column = matrix.tocsc()
    groups = [np.arange(matrix.shape[0]), *np.split(by_column.indices, by_column.indptr[1:-1])]
    return np.unique(
        np.concatenate([cells[:: 1 + len(cells) // (12 if at else 300)] for at, cells in enumerate(groups)])
    )


def _pairs(matrix: Sparse) -> Sparse | None:
    """The products of each cell's entries, two by two, so that a weighted X'X is one sparse product."""
    cells, size = matrix.shape
    lengths = np.diff(matrix.indptr).astype(np.intp)
    if (lengths * (lengths + 1) // 2).sum() > _MOST_PAIRS or size > 500:
        return None
    cell = np.repeat(np.arange(cells), lengths)
    partners = matrix.indptr[cell + 1] - np.arange(matrix.nnz)
    left = np.repeat(np.arange(matrix.nnz), partners)
    right = left + np.arange(len(left)) - np.repeat(np.cumsum(partners) - partners, partners)
    values = matrix.data[left] * matrix.data[right] * np.where(left == right, 0.5, 1)
    places = (matrix.indices[left] * size + matrix.indices[right]).astype(np.int32), cell[left].astype(np.int32)
    return sparse.csr_array((values, places), shape=(size * size, cells))
