"""A compressed model matrix for the compiled loops: a few bytes a row, so that it stays in the processor's cache.

Few people share a whole row, but many share their age and sex, or their region and schooling. So the columns are cut
into blocks, each distinct pattern of a block is kept once, and a row is the sum of one pattern from each block.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qolframe.plugin import Floats, Sparse

Places = NDArray[np.uint32]

_ROWS_PER_PATTERN = 5
_FEWEST_PATTERNS, _MOST_PATTERNS = 100, 4_000  # That a block is allowed.


class Patterned(NamedTuple):
    """Pattern 0 is empty, and each other is its parent with one more value. Column j's are from starts[j] on.

    `picks` has each row's pattern, by block. `loose` has the columns of too many values, which lie at `places`.
    """

    starts: Places
    parents: Places
    values: Floats
    picks: Places
    places: Places
    loose: Floats

    @classmethod
    def of(cls, matrix: Sparse) -> "Patterned":
        (size, width), by_column = matrix.shape, matrix.tocsc()
        most = np.clip(size // _ROWS_PER_PATTERN, _FEWEST_PATTERNS, _MOST_PATTERNS)
        starts, parents, values, places = [1], [np.zeros(1)], [np.zeros(1)], []
        picks, opened = [np.zeros(size, dtype=np.uint32)], 1
        for column in range(width):
            span = slice(*by_column.indptr[column : column + 2])
            rows, (distinct, value) = by_column.indices[span], np.unique(by_column.data[span], return_inverse=True)
            if len(distinct) > most / 2:
                places.append(column)
                starts.append(starts[-1])
                continue
            keys, child = np.unique(picks[-1][rows] * np.intp(len(distinct)) + value, return_inverse=True)
            if starts[-1] + len(keys) - opened > most:
                picks.append(np.zeros(size, dtype=np.uint32))
                keys, child, opened = np.arange(len(distinct)), value, starts[-1]
            picks[-1][rows] = starts[-1] + child
            starts.append(starts[-1] + len(keys))
            parents.append(keys // max(len(distinct), 1))
            values.append(distinct[keys % max(len(distinct), 1)])
        return cls(
            np.array(starts, dtype=np.uint32),
            np.concatenate(parents).astype(np.uint32),
            np.concatenate(values),
            np.array(picks),
            np.array(places, dtype=np.uint32),
            np.ascontiguousarray(by_column[:, places].T.toarray()),
        )
