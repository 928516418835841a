"""The anchors' effects under interval regression, which measure its error of scaling."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from qolframe.numerics import Regressors, dependent_columns, fit_censored
from qolframe.plugin import Condition, FitError, Floats, Formula, Integers, Sample
from qolframe_scaling.anchors import Anchors, flags_of
from qolframe_scaling.interval_regression.model import expected, intervals_of
from qolframe_scaling.interval_regression.thresholds import ReferenceTable, bounds_of


def try_on_anchors(
    reference: Sample,
    utility: Floats,
    worst: float | None,
    category: Integers,
    table: ReferenceTable,
    covariates: Formula,
    anchors: Sequence[Condition],
    is_lognormal: bool,
) -> dict[str, Anchors]:
    """For each kind of `prediction`, the anchors' effects on it and on utility.

    The reference is scaled as the study scales its own survey, with the anchors in the place of the treatment: they are
    covariates, beside those of the study's that the reference has. Thresholds make no use of anchors, so none need be
    left out, and one fit serves all.
    """
    terms = [term for term in covariates.terms() if reference.has(term)]
    formula = Formula(" + ".join(terms) or "1")
    sample = reference.subset(table.group < len(table.groups)).complete(formula, *anchors)
    rows, weights = sample.positions_in(reference), sample.fixed_weights
    utility, group, category = utility[rows], table.group[rows], category[rows]

    design, flags = sample.design(formula, allow_collinear=True), flags_of(sample, anchors)
    matrix = sparse.hstack([design.matrix[:, :1], flags, design.matrix[:, 1:]], format="csr")
    names = np.array([design.names[0], *anchors, *design.names[1:]])
    kept = _independent(matrix, names.tolist(), sample, len(anchors))
    regressors = Regressors(matrix[:, kept], names[kept].tolist(), category, group)
    totals, first = regressors.total(weights), regressors.first
    bounds = bounds_of(table, reference.fixed_weights, worst)
    intervals = intervals_of(bounds, group[first], category[first], is_lognormal=is_lognormal)
    try:
        fit = fit_censored(regressors, intervals, totals)
    except FitError as error:
        raise FitError(f"in the reference survey, {error}", error.code, setting="reference.anchors") from None

    # Least squares without statsmodels, since a draw that changes the reference's utilities computes it again.
    effects = (regressors.transform @ regressors.inverse_gram(totals))[1 : 1 + len(anchors)]
    seen = effects @ (regressors.matrix.T @ regressors.total(weights * utility))
    found = {}
    for prediction, within in {"conditional": intervals, "covariates": None}.items():
        health = 1 - expected(fit.index, fit.parameters[-1], within, is_lognormal=is_lognormal)
        scaled = effects @ (regressors.matrix.T @ (totals * health))
        found[prediction] = Anchors(anchors, scaled, seen, sample, are_covariates=True)
    return found


def _independent(matrix: sparse.csr_array, names: list[str], sample: Sample, anchors: int) -> Integers:
    """The constant, the anchors, and the covariates that are no more than a baseline for them.

    A covariate that only those with an anchor have, such as its product with age, would take a part of its effect.
    """
    alone = Regressors(matrix[:, : 1 + anchors], names[: 1 + anchors])
    alone.require_full_rank(alone.total(sample.counts), "anchors")
    filled = (matrix != 0).astype(float)
    is_within = ((filled.T @ filled[:, 1 : 1 + anchors]).toarray() == filled.sum(axis=0)[:, None]).any(axis=1)
    kept = np.flatnonzero(~is_within | (np.arange(len(names)) <= anchors))
    regressors = Regressors(matrix[:, kept], [names[at] for at in kept])
    return np.delete(kept, list(dependent_columns(regressors.gram(regressors.total(sample.counts)))))
