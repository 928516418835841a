"""Weighted least squares on the controls."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from qolframe.numerics import Regressors, dependent_columns
from qolframe.plugin import Design, Floats, Sample


@dataclass(frozen=True, eq=False)
class Controls:
    sample: Sample
    design: Design
    regressors: Regressors


def controls_of(sample: Sample, formula: str, is_group: bool) -> Controls:
    """Collinear controls are refused, except within a group, where those that define it cannot vary."""
    design = sample.design(formula, allow_collinear=True)
    regressors = design.regressors()
    totals = regressors.total(sample.counts)
    if is_group:
        kept = np.setdiff1d(np.arange(len(design.names)), list(dependent_columns(regressors.gram(totals))))
        regressors = Regressors(design.on(sample)[:, kept], [design.names[at] for at in kept])
    else:
        regressors.require_full_rank(totals, "controls")
    return Controls(sample, design, regressors)


class Projection:
    """Weighted least squares on the controls, for any outcome.

    It is not statsmodels' WLS because every draw refits it, and its errors follow the survey's design.
    """

    def __init__(self, controls: Controls, weights: Floats) -> None:
        self._regressors, self._weights, self._sample = controls.regressors, weights, controls.sample
        self.names = self._regressors.names
        self._inverse = self._regressors.inverse_gram(self._regressors.total(weights))

    def leverage(self, amounts: Floats) -> Floats:
        """x (X'WX)^-1 X' amounts, for each row's x."""
        regressors = self._regressors
        solution = self._inverse @ (regressors.matrix.T @ regressors.total(amounts))
        return np.asarray(regressors.matrix @ solution)[regressors.cell]

    def residuals(self, values: Floats) -> Floats:
        return values - self.leverage(self._weights * values)

    def coefficients(self, values: Floats) -> Floats:
        """Those that a draw leaves open are NaN."""
        regressors = self._regressors
        solution = self._inverse @ (regressors.matrix.T @ regressors.total(self._weights * values))
        is_open = regressors.unidentified(regressors.total(self._weights))
        return np.where(is_open, np.nan, regressors.transform @ solution)

    def errors(self, treated: Floats, slope: Floats, residuals: Floats, spread: Floats | None) -> Floats:
        """Of the coefficients in a fit that has `treated` too, whose own coefficient weights each row by `slope`."""
        regressors = self._regressors
        rows = sparse.hstack([regressors.matrix[regressors.cell], slope[:, None]], format="csr")
        bread = np.column_stack([regressors.transform @ self._inverse, -self.coefficients(treated)])
        within = None if spread is None else rows.toarray() * spread[:, None]
        return np.sqrt(np.abs(np.diag(bread @ self._sample.variance(rows * residuals[:, None], within) @ bread.T)))
