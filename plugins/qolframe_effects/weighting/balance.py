"""Balance and overlap: how alike the treated and the weighted untreated are."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from qolframe.plugin import Floats
from qolframe_effects.weighting.propensity import Propensity, PropensityModel


@dataclass(frozen=True)
class Balance:
    """Each control's standardised difference, before and after weighting."""

    names: list[str]
    before: Floats
    after: Floats

    @property
    def largest(self) -> float:
        return float(np.abs(self.after).max(initial=0))


@dataclass(frozen=True)
class Overlap:
    """`propensity` is each row's. `effective` is Kish's effective size of the `untreated`, once they are weighted.

    `beyond` is the share of the treated whose propensity exceeds that of every untreated row.
    """

    propensity: Floats
    effective: float
    untreated: float
    beyond: float


def overlap_of(model: PropensityModel, fit: Propensity) -> Overlap:
    chance = (fit.odds / (1 + fit.odds))[model.controls.regressors.cell]
    counts, is_treated = model.controls.sample.counts, model.treated > 0
    effective = fit.comparison_total**2 / (fit.comparison_weights**2 / counts).sum()
    beyond = counts[is_treated & (chance > chance[~is_treated].max() * (1 + 1e-9))].sum() / counts[is_treated].sum()
    return Overlap(chance, effective, counts[~is_treated].sum(), beyond)


def balance_of(model: PropensityModel, fit: Propensity, weights: Floats) -> Balance:
    """Differences in means, over the root of the two arms' mean variance before weighting."""
    (untreated, treated), (reweighted, _) = _by_arm(model, weights), _by_arm(model, fit.comparison_weights)
    names, before, after = [], [], []
    for name, values in _variables(model):
        ours, theirs, matched = (np.average(values, weights=arm) for arm in (treated, untreated, reweighted))
        variances = [
            np.average((values - mean) ** 2, weights=arm) for mean, arm in ((ours, treated), (theirs, untreated))
        ]
        spread = math.sqrt(sum(variances) / 2) or 1.0
        names.append(name)
        before.append((ours - theirs) / spread)
        after.append((ours - matched) / spread)
    return Balance(names, np.round(before, 8), np.round(after, 8))


def compare_controls(model: PropensityModel, weights: Floats) -> list[tuple[float, float, float]]:
    """`compare_arms` for each control, in the order of the balance's `names`."""
    weights, counts = (_by_arm(model, each).ravel() for each in (weights, model.controls.sample.counts))
    treated = np.repeat([0.0, 1.0], len(weights) // 2)
    return [compare_arms(np.tile(values, 2), treated, weights, counts) for _, values in _variables(model)]


def compare_arms(values: Floats, treated: Floats, weights: Floats, counts: Floats) -> tuple[float, float, float]:
    """The means of the treated and of the untreated, and the p-value of the rank-sum test."""
    means = (float(np.average(values, weights=weights * rows)) for rows in (treated, 1 - treated))
    return next(means), next(means), rank_sum_p(values, treated, counts)


def rank_sum_p(values: Floats, treated: Floats, counts: Floats) -> float:
    """The Mann-Whitney test by its normal approximation with ties, for rows that stand for `counts` observations.

    That is the test of linear association with midranks as scores, which takes a table of counts as SciPy's does not.
    """
    from statsmodels.stats.contingency_tables import Table  # It loads scipy.stats, which takes over half a second.

    is_binary = ((values == 0) | (values == 1)).all()
    rank = values.astype(np.intp) if is_binary else np.unique(values, return_inverse=True)[1]
    tied, among_treated = np.bincount(rank, counts), np.bincount(rank, counts * treated)
    if np.count_nonzero(tied) < 2:
        return math.nan
    table = Table(np.array([tied - among_treated, among_treated]), shift_zeros=False)
    return float(table.test_ordinal_association(col_scores=np.cumsum(tied) - tied / 2 - tied.sum() / 2).pvalue)


def _variables(model: PropensityModel) -> Iterator[tuple[str, Floats]]:
    """The controls in each cell: every category, bases too, and the columns that are not categories."""
    for at, name in enumerate(model.categories):
        if not name.endswith("[false]") or ":" in name:
            yield name.removesuffix("[true]") if ":" not in name else name, model.members[[at]].toarray()[0]
    regressors = model.controls.regressors
    columns, transform = regressors.matrix.tocsc(), regressors.transform
    for at, name in enumerate(regressors.names):
        if len(np.unique(values := columns[:, [at]].toarray()[:, 0])) > 2:
            yield name, (values - transform[0, at]) / transform[at, at]


def _by_arm(model: PropensityModel, amounts: Floats) -> Floats:
    """The totals in each cell: a row of the untreated, and one of the treated."""
    return np.bincount(model.place, amounts, 2 * model.members.shape[1]).astype(float).reshape(2, -1)
