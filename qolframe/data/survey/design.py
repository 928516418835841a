"""The survey design: the variance of a weighted total, and resampling that agrees with it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from qolframe.arrays import Floats, Integers, Mask, Sparse

_AT_ONCE = 50_000  # Units, which bounds the memory of a variance.


@dataclass(frozen=True)
class SurveyDesign:
    """Units are drawn with replacement within strata. A unit is a cluster or, without clusters, one observation.

    Each entry of `unit_counts` stands for that many like units: the observations of a row that has a frequency.
    `fractions` is the part of each stratum's population that is sampled, if that is finite, and `lonely` is the rule
    for a stratum of one unit.
    """

    unit_of_row: Integers
    unit_counts: Floats
    stratum_of_unit: Integers
    is_clustered: bool
    is_stratified: bool
    fractions: Floats | None = None
    lonely: str = "error"

    @classmethod
    def of(cls, counts: Floats, strata: Integers | None, clusters: Integers | None) -> "SurveyDesign":
        """Rows whose count is 0 lie outside the design."""
        inside = counts > 0
        stratum = np.zeros(inside.sum(), dtype=np.intp)
        if strata is not None:
            stratum = np.unique(strata[inside], return_inverse=True)[1]
        if clusters is None:
            units, unit_counts, stratum_of_unit = np.arange(len(stratum)), counts[inside], stratum
        else:
            nested = stratum * (clusters.max() + 1) + clusters[inside]
            _, first, units = np.unique(nested, return_index=True, return_inverse=True)
            unit_counts, stratum_of_unit = np.ones(len(first)), stratum[first]
        unit_of_row = np.zeros(len(counts), dtype=np.intp)
        unit_of_row[inside] = units
        return cls(unit_of_row, unit_counts, stratum_of_unit, clusters is not None, strata is not None)

    @cached_property
    def sizes(self) -> Floats:
        return np.bincount(self.stratum_of_unit, self.unit_counts).astype(float)

    @cached_property
    def unsampled(self) -> Floats:
        """The finite-population correction of each stratum."""
        return np.ones(len(self.sizes)) if self.fractions is None else 1 - self.fractions

    @cached_property
    def _is_by_row(self) -> bool:
        return np.array_equal(self.unit_of_row, np.arange(len(self.unit_counts)))

    def lonely_rows(self) -> Mask:
        """A stratum that is sampled whole has no variance to estimate."""
        lonely: Mask = ((self.sizes == 1) & (self.unsampled > 0))[self.stratum_of_unit][self.unit_of_row]
        return lonely

    def units(self, rows: Integers, counts: Floats) -> float:
        """How many clusters these rows lie in or, without clusters, how many observations they are."""
        return float(np.count_nonzero(np.bincount(self.unit_of_row[rows])) if self.is_clustered else counts.sum())

    def strata(self, rows: Integers) -> Mask:
        """Which strata these rows lie in."""
        return np.bincount(self.stratum_of_unit[self.unit_of_row[rows]], minlength=len(self.sizes)) > 0

    def correction(self, rows: Integers) -> Floats:
        """(1 - f) n / (n - 1) for the stratum of each row."""
        factors = self.unsampled * self.sizes / np.maximum(self.sizes - 1, 1)
        return factors[self.stratum_of_unit[self.unit_of_row[rows]]]

    def multipliers(self, generator: np.random.Generator) -> Floats:
        """How much each row counts in one draw.

        A plain sample of n is redrawn n times. Under a design, Rao and Wu (1988) redraw n - 1 of a stratum's n units
        and scale them by n / (n - 1), so that the variance is unbiased even with two clusters to a stratum. In a finite
        population they move only sqrt(1 - f) of the way from 1. A lonely unit that is centred counts 0 or 2.
        """
        drawn = self._redrawn(generator)
        if self.lonely == "center":
            is_alone = (self.sizes == 1)[self.stratum_of_unit]
            drawn[is_alone] = 2 * generator.integers(2, size=is_alone.sum())
        if self.fractions is not None:
            drawn = 1 + (drawn - 1) * np.sqrt(self.unsampled)[self.stratum_of_unit]
        return drawn if self._is_by_row else drawn.take(self.unit_of_row, mode="clip")

    def _redrawn(self, generator: np.random.Generator) -> Floats:
        sizes, counts, stratum = self.sizes, self.unit_counts, self.stratum_of_unit
        is_rescaled = self.is_clustered or self.is_stratified or self.fractions is not None
        taken = np.maximum(sizes - is_rescaled, 1).astype(np.intp)
        if sizes.sum() > len(counts):
            drawn = np.zeros(len(counts))
            for at, (size, wanted) in enumerate(zip(sizes, taken, strict=True)):
                members = stratum == at
                drawn[members] = generator.multinomial(wanted, counts[members] / size) / counts[members]
        elif len(sizes) == 1:
            picks = generator.integers(len(counts), size=taken[0])
            return np.asarray(np.bincount(picks, minlength=len(counts)) * (sizes[0] / taken[0]))
        else:
            starts = np.repeat(np.cumsum(sizes) - sizes, taken).astype(np.intp)
            picks = np.argsort(stratum, kind="stable")[
                starts + generator.integers(np.repeat(sizes, taken).astype(np.intp))
            ]
            drawn = np.bincount(picks, minlength=len(counts)).astype(float)
        return np.asarray(drawn * (sizes / taken)[stratum])

    def variance(self, rows: Integers, weights: Floats, counts: Floats, scores: Floats | Sparse) -> Floats:
        """The covariance of sum(counts * weights * scores) over `rows`. Units with none of the rows count as zeros."""
        from scipy import sparse

        per_unit = weights * counts if self.is_clustered else weights
        shape = len(self.unit_counts), len(rows)
        places = self.unit_of_row[rows].astype(np.int32), np.arange(len(rows), dtype=np.int32)
        totals = sparse.csr_array((per_unit, places), shape=shape) @ scores
        sizes, stratum = self.sizes, self.stratum_of_unit
        is_alone = sizes == 1
        unknown = self.strata(rows) & (self.unsampled > 0) & (self.lonely == "error")
        factor = self.unsampled * np.where(is_alone, np.where(unknown, np.nan, 0), sizes / np.maximum(sizes - 1, 1))
        places = stratum.astype(np.int32), np.arange(len(stratum), dtype=np.int32)
        by_stratum = sparse.csr_array((self.unit_counts, places)) @ totals
        covariance = _gram(totals, self.unit_counts * factor[stratum]) - _gram(by_stratum, factor / sizes)
        if self.lonely == "center" and (alone := is_alone & self.strata(rows)).any():
            dense = by_stratum.toarray() if hasattr(by_stratum, "toarray") else by_stratum
            covariance += _gram(dense[alone] - dense.sum(axis=0) / sizes.sum(), self.unsampled[alone])
        return covariance


def _gram(matrix: Any, weights: Floats) -> Floats:
    gram = np.zeros((matrix.shape[1],) * 2)
    for start in range(0, len(weights), _AT_ONCE):
        part = matrix[start : start + _AT_ONCE]
        product = part.T @ (part * weights[start : start + _AT_ONCE, None])
        gram += product.toarray() if hasattr(product, "toarray") else product
    return gram
