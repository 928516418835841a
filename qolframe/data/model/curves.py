"""Polynomials and splines, in which a row counts as often as its frequency."""

from dataclasses import dataclass

import numpy as np

from qolframe.arrays import Floats

_CUBIC = 3


@dataclass(frozen=True, eq=False)
class Polynomial:
    """Orthonormal polynomials by their three-term recurrence, as R's poly()."""

    centres: list[float]
    norms: list[float]

    @classmethod
    def fitted(cls, values: Floats, counts: Floats, degree: int) -> "Polynomial":
        found = cls([], [float(counts.sum())])
        before, last = np.zeros_like(values), np.ones_like(values)
        for at in range(degree):
            found.centres.append(float(counts @ (values * last**2)) / found.norms[at])
            before, last = last, found._next(at, values, before, last)
            found.norms.append(float(counts @ last**2))
        return found

    def _next(self, at: int, values: Floats, before: Floats, last: Floats) -> Floats:
        return (values - self.centres[at]) * last - (self.norms[at] / self.norms[at - 1] * before if at else 0)

    def __call__(self, values: Floats) -> list[Floats]:
        terms = [np.zeros_like(values), np.ones_like(values)]
        for at in range(len(self.centres)):
            terms.append(self._next(at, values, *terms[-2:]))
        return [term / np.sqrt(norm) for term, norm in zip(terms[2:], self.norms[1:], strict=True)]


@dataclass(frozen=True, eq=False)
class Spline:
    """Cubic B-splines with knots at evenly spaced quantiles, as R's splines::bs()."""

    knots: list[float]  # The two bounds too.

    @classmethod
    def fitted(cls, values: Floats, counts: Floats, size: int) -> "Spline":
        order = np.argsort(values)
        ordered, ends = values[order], np.cumsum(counts[order])
        ranks = np.linspace(0, 1, size - _CUBIC + 2) * (ends[-1] - 1)
        below, above = (ordered[np.searchsorted(ends, at, side="right")] for at in (np.floor(ranks), np.ceil(ranks)))
        return cls((below + (above - below) * (ranks % 1)).tolist())

    def __call__(self, values: Floats) -> list[Floats]:
        from formulaic.transforms import basis_spline

        lower, *inner, upper = self.knots
        basis = basis_spline(
            values, knots=inner, lower_bound=lower, upper_bound=upper, extrapolation="extend", _state={}
        )
        return list(dict(basis).values())
