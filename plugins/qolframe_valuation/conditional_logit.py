"""The conditional logit: among a task's alternatives, j is chosen with a chance in proportion to exp(-x_j b).

It is not statsmodels' ConditionalLogit, since every draw refits it, with weights, and the hybrid needs its derivatives.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from qolframe.numerics import Optimum, maximize, refine
from qolframe.plugin import Floats, Integers
from qolframe_valuation.cross_products import distinct_rows, gram


@dataclass(frozen=True, eq=False)
class Contrasts:
    """Tasks with the same alternatives and the same choice make one cell.

    `gaps` has a row for each alternative that was passed over in a cell: its terms less those of the chosen one. The
    rows of a cell lie together, from its place in `starts`.
    """

    gaps: Floats
    starts: Integers
    cell_of_gap: Integers
    cell_of_task: Integers

    @classmethod
    def of(cls, matrix: Floats, task: Integers, chosen: Integers) -> "Contrasts":
        """`matrix` and `task` have a row for each alternative, and `chosen` is the row chosen in each task."""
        first, kind = distinct_rows(matrix)
        passed = np.setdiff1d(np.arange(len(task)), chosen)
        passed = passed[np.lexsort((kind[passed], task[passed]))]
        # Each task's alternatives are folded into one number, a place at a time.
        sizes, cell = np.bincount(task[passed]), kind[chosen]
        starts = np.cumsum(sizes) - sizes
        for place in range(sizes.max()):
            other = np.where(sizes > place, kind[passed[starts + np.minimum(place, sizes - 1)]] + 1, 0)
            _, example, cell = np.unique(cell * (len(first) + 1) + other, return_index=True, return_inverse=True)
        rows = passed[np.isin(task[passed], example)]
        rows = rows[np.argsort(cell[task[rows]], kind="stable")]
        own = cell[task[rows]]
        return cls(matrix[rows] - matrix[chosen[task[rows]]], np.searchsorted(own, np.arange(len(example))), own, cell)

    def keeping(self, columns: Sequence[int]) -> "Contrasts":
        return replace(self, gaps=self.gaps[:, columns])

    def total(self, weights: Floats) -> Floats:
        """From the weights of tasks to those of cells."""
        return np.bincount(self.cell_of_task, weights, len(self.starts)).astype(float)

    def cross_products(self, totals: Floats) -> Floats:
        """They are singular where the choices cannot tell terms apart."""
        return gram(self.gaps, totals[self.cell_of_gap])

    def chances(self, decrements: Floats) -> tuple[Floats, Floats]:
        """The log chance of each cell's choice, and the chance of each alternative that was passed over."""
        lead = -(self.gaps @ decrements)
        others = lead if len(lead) == len(self.starts) else np.logaddexp.reduceat(lead, self.starts)
        log_p = -np.logaddexp(0, others)
        return log_p, np.exp(lead + log_p[self.cell_of_gap])

    def scores(self, decrements: Floats) -> Floats:
        """The gradient of each cell's log chance."""
        return np.add.reduceat(self.gaps * self.chances(decrements)[1][:, None], self.starts)

    def gradient(self, totals: Floats, decrements: Floats) -> Floats:
        return (totals[self.cell_of_gap] * self.chances(decrements)[1]) @ self.gaps

    def objective(self, totals: Floats, decrements: Floats) -> tuple[float, Floats, Floats]:
        """The log likelihood, its gradient and the information."""
        (log_p, passed), scores = self.chances(decrements), self.scores(decrements)
        information = gram(self.gaps, totals[self.cell_of_gap] * passed) - gram(scores, totals)
        return float(totals @ log_p), totals @ scores, information


def fit_logit(contrasts: Contrasts, totals: Floats, names: Sequence[str], start: Optimum | None) -> Optimum:
    """A fit that begins at another keeps the other's likelihood and information."""
    if start is not None:
        estimate = refine(lambda point: contrasts.gradient(totals, point), start.estimate, start.inverse_information)
        if estimate is not None:
            return replace(start, estimate=estimate)
    return maximize(lambda point: contrasts.objective(totals, point), np.zeros(len(names)), names)
