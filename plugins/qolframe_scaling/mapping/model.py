"""Anchor regression on arrays.

With S the dummies of the answers, u utility, B the constant and covariates, A the anchors, R(Z) the residuals of
[S, u] on Z and g the anchors' weight:

    T = R(B)' W R(B)      M = T + (g - 1) (T - R(B, A)' W R(B, A))      scores = inverse(M_SS) M_Su

The coefficients of B are those of least squares on u - S scores. Without anchors all this is least squares.
Rothenhäusler, Meinshausen, Bühlmann and Peters (2021), Anchor regression: heterogeneous data meet causality.
statsmodels has no anchor regression, and every draw refits this one.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from qolframe.numerics import Regressors
from qolframe.plugin import FitError, Floats, Integers, Sample


@dataclass(frozen=True, eq=False)
class Columns:
    """The regressors are the constant, then S, then the rest of B, then A."""

    regressors: Regressors
    answers: Integers
    base: Integers
    anchors: Integers

    @classmethod
    def of(cls, regressors: Regressors, answers: int, anchors: int) -> "Columns":
        places = np.arange(len(regressors.names))
        end = len(places) - anchors
        return cls(regressors, places[1 : 1 + answers], np.append(0, places[1 + answers : end]), places[end:])

    @property
    def size(self) -> int:
        """Of the mapping, which has no use for anchors once it is fitted."""
        return len(self.answers) + len(self.base)


@dataclass(frozen=True, eq=False)
class Fit:
    """`solution` is for the regressors' own columns. The anchors' effects are each from a fit without that anchor."""

    gram: Floats
    solution: Floats
    coefficients: Floats
    anchor_scaled: Floats
    anchor_observed: Floats


def fit_anchored(columns: Columns, weights: Floats, utility: Floats, weight: float, start: object = None) -> Fit:
    regressors, size, count = columns.regressors, columns.size, len(columns.anchors)
    totals = regressors.total(weights)
    is_open = regressors.unidentified(totals)
    if is_open[1:size].any() or (is_open[0] and not is_open[size:].any()):
        raise FitError(
            "a rare category is missing from the reference survey. Merge it with another.", "scaling.empty-category"
        )
    gram = regressors.gram(totals)
    moments = np.column_stack([gram, regressors.matrix.T @ regressors.total(weights * utility)])

    # Everything else is a small matter once B is swept out: T has rows for [A, S] and columns for [A, S, u].
    others = np.concatenate([columns.anchors, columns.answers])
    moments = moments[:, np.append(others, -1)]
    on_base = _solve(gram[np.ix_(columns.base, columns.base)], moments[columns.base])
    swept = moments[others] - gram[np.ix_(others, columns.base)] @ on_base
    present = np.flatnonzero(~is_open[size:])
    scores = _scores(swept, count, np.arange(count), weight)
    solution = np.zeros(len(gram))
    solution[columns.answers] = scores
    solution[columns.base] = on_base[:, -1] - on_base[:, count:-1] @ scores

    effects = _solve(swept[:count, :count], swept[:count, count:]) * np.diag(regressors.transform)[size:, None]
    scaled, observed = np.full((2, count), np.nan)
    for at in present:
        scaled[at] = effects[at, :-1] @ _scores(swept, count, np.delete(np.arange(count), at), weight)
        observed[at] = effects[at, -1]
    return Fit(gram, solution, (regressors.transform @ solution)[:size], scaled, observed)


def _scores(swept: Floats, count: int, used: Integers, weight: float) -> Floats:
    across = swept[used, count:]
    explained = across[:, :-1].T @ _solve(swept[np.ix_(used, used)], across)
    both = swept[count:, count:] + (weight - 1) * explained
    return _solve(both[:, :-1], both[:, -1:])[:, 0]


def _solve(gram: Floats, moments: Floats) -> Floats:
    """A draw may leave an anchor with nobody, whose column then counts for nothing."""
    diagonal = np.diag(gram)
    scale = np.sqrt(np.where(diagonal > 1e-12 * diagonal.max(initial=0), diagonal, np.inf))[:, None]
    return np.asarray(np.linalg.lstsq(gram / scale / scale.T, moments / scale, rcond=1e-13)[0] / scale)


def covariance_of(columns: Columns, fit: Fit, sample: Sample, utility: Floats, weight: float) -> Floats:
    """The design-based sandwich of the coefficients.

    With r the residual, the scores solve g R(B)[S]' W R(B)[r] - (g - 1) R(B, A)[S]' W R(B, A)[r] = 0. The projections
    are themselves least squares, so a row's share in that equation is just its own term.
    """
    regressors, answers, base, gram = columns.regressors, columns.answers, columns.base, fit.gram
    matrix, cell = regressors.matrix, regressors.cell
    residuals = utility - (matrix @ fit.solution)[cell]
    moments = np.column_stack([gram[:, answers], matrix.T @ regressors.total(sample.fixed_weights * residuals)])
    terms, slope = np.zeros((len(cell), len(answers))), np.zeros((len(answers), len(answers)))
    for given, factor in ((base, weight), (np.concatenate([base, columns.anchors]), 1 - weight)):
        if factor:
            on_given = _solve(gram[np.ix_(given, given)], moments[given])
            explained = matrix[:, given] @ on_given
            left = (matrix[:, answers].toarray() - explained[:, :-1])[cell]
            terms += factor * left * (residuals - explained[cell, -1])[:, None]
            slope += factor * (moments[answers, :-1] - moments[given, :-1].T @ on_given[:, :-1])
    jacobian = np.block([[slope, np.zeros((len(answers), len(base)))], [gram[np.ix_(base, [*answers, *base])]]])
    scores = sparse.hstack([sparse.csr_array(terms), matrix[:, base][cell] * residuals[:, None]], format="csr")
    bread = regressors.transform[: columns.size, [*answers, *base]] @ np.linalg.inv(jacobian)
    return np.asarray(bread @ sample.variance(scores) @ bread.T)
