"""The error-components model y = X b + u(respondent) + e, and its tests of specification.

Every draw refits the model, with weights, which statsmodels' MixedLM does not take. It also lacks Swamy and Arora's
estimator, Hausman's test, and Breusch and Pagan's for panels.
"""

import math
from functools import cached_property

import numpy as np

from qolframe.numerics import dependent_columns
from qolframe.plugin import FitError, Floats, Integers, Sparse
from qolframe_valuation.cross_products import gram


class Moments:
    """All that the model needs of [X y]: its cross-products within respondents, and each respondent's means."""

    def __init__(
        self, matrix: Floats, loss: Floats, counts: Floats, weights: Floats, respondent: Integers, by_respondent: Sparse
    ) -> None:
        """`by_respondent` sums rows within respondents, and `weights` include the rows' `counts`."""
        joined = np.column_stack([matrix, loss])
        self.sizes: Floats = by_respondent @ counts
        self.weights: Floats = by_respondent @ weights / self.sizes
        self.means: Floats = (by_respondent * counts) @ joined / self.sizes[:, None]
        joined -= self.means[respondent]
        self.within, self.total = gram(joined, weights), float(weights.sum())
        # Respondents with equally many valuations enter alike, so the likelihood costs the same for any number of them.
        self._lengths, length = np.unique(self.sizes, return_inverse=True)
        self._people = np.bincount(length, self.weights)
        self._between = np.array(
            [gram(self.means[length == at], self.weights[length == at]) for at in range(len(self._lengths))]
        )
        self._scale = np.sqrt(np.diag(self.cross_products(0))[:-1])

    @cached_property
    def within_fit(self) -> tuple[list[int], Floats, float]:
        """The regression with a fixed effect for each respondent."""
        return self._regress(self.within)

    def cross_products(self, ratio: float) -> Floats:
        """[X y]' V^-1 [X y] x sigma^2, where `ratio` is var(u) / var(e)."""
        return np.asarray(self.within + np.tensordot(self._lengths / (1 + ratio * self._lengths), self._between, 1))

    def solve(self, ratio: float) -> tuple[Floats, float, Floats]:
        """GLS: the coefficients, the sum of squares and the inverse of X's cross-products."""
        products = self.cross_products(ratio)
        inverse = np.linalg.inv(products[:-1, :-1])
        coefficients = inverse @ products[:-1, -1]
        return (
            coefficients,
            float(products[-1, -1] - coefficients @ products[:-1, -1]),
            np.asarray(inverse, dtype=float),
        )

    def _regress(self, products: Floats) -> tuple[list[int], Floats, float]:
        """Least squares on the columns that can be told apart: which they are, coefficients, sum of squares."""
        varying = np.diag(products)[:-1] > 1e-14 * self._scale**2
        dependent = dependent_columns(products[:-1, :-1] * np.outer(varying, varying))
        kept = [at for at in range(len(varying)) if at not in dependent]
        coefficients = np.linalg.solve(products[np.ix_(kept, kept)], products[kept, -1])
        return kept, np.asarray(coefficients, dtype=float), float(products[-1, -1] - coefficients @ products[kept, -1])

    def log_likelihood(self, ratio: float) -> float:
        variance = self.solve(ratio)[1] / self.total
        return -0.5 * float(
            self.total * (math.log(2 * math.pi * variance) + 1) + self._people @ np.log1p(ratio * self._lengths)
        )

    def maximum_likelihood(self) -> tuple[float, float]:
        """The variance ratio and the variance of the noise."""
        from scipy.optimize import minimize_scalar

        best = minimize_scalar(lambda x: -self.log_likelihood(math.exp(x)), bounds=(-25, 15), options={"xatol": 1e-9})
        ratio = math.exp(best.x) if -best.fun > self.log_likelihood(0) else 0.0
        return ratio, self.solve(ratio)[1] / self.total

    def swamy_arora(self) -> tuple[float, float]:
        """The same, from the within and between regressions, in Baltagi and Chang's form for unbalanced panels."""
        people, (varying, _, squares) = self.weights.sum(), self.within_fit
        noise = squares / (self.total - people - len(varying))
        between, twice = (np.tensordot(self._lengths**power, self._between, 1) for power in (1, 2))
        kept, _, squares = self._regress(between)
        freedom = self.total - np.trace(np.linalg.solve(between[np.ix_(kept, kept)], twice[np.ix_(kept, kept)]))
        if not freedom > 1e-6 * self.total:
            raise FitError(
                "there are too few respondents for the between regression. Use `estimator: ml`.", "valuations.too-few"
            )
        return max(0.0, (squares - (people - len(kept)) * noise) / freedom / noise), noise

    def breusch_pagan(self) -> tuple[float, int]:
        """The Lagrange multiplier test, in Baltagi and Li's form for unbalanced panels, and its degrees of freedom."""
        coefficients, squares, _ = self.solve(0)
        sums = self.sizes * (self.means[:, -1] - self.means[:, :-1] @ coefficients)
        return float(self.total**2 / (2 * (self.sizes @ self.sizes - self.total)) * (sums @ sums / squares - 1) ** 2), 1

    def hausman(self) -> tuple[float, int]:
        """Within against GLS, with the within variance in both so that the statistic cannot be negative."""
        kept, fixed, _ = self.within_fit
        try:
            ratio, noise = self.swamy_arora()
        except FitError:
            return math.nan, 0
        # The within estimates are of these combinations of the coefficients, if some terms were aliased.
        inverse = np.linalg.inv(self.within[np.ix_(kept, kept)])
        contrast = inverse @ self.within[kept, :-1]
        coefficients, _, efficient = self.solve(ratio)
        scale = np.sqrt(np.diag(inverse))
        values, vectors = np.linalg.eigh((inverse - contrast @ efficient @ contrast.T) / np.outer(scale, scale))
        gaps = (((fixed - contrast @ coefficients) / scale) @ vectors)[values > 1e-9]
        return float(gaps**2 @ (1 / values[values > 1e-9]) / noise), len(gaps)
