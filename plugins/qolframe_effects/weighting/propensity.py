"""The propensity score: a logit of treatment on the controls.

It is not statsmodels' logit because every draw refits it, and its errors follow the survey's design.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.linalg import lapack

from qolframe.numerics import Regressors, refit_logit, refitted_index
from qolframe.plugin import FitError, Floats, Integers, Mask, Sparse, listed
from qolframe_effects.least_squares import Controls

_SETTLED = 1e-3  # A last step in the log odds. What it leaves is about its square.
_CONVERGED = 1e-9  # The squared distance that is left to the maximum, in standard errors.
_CERTAIN = 1e5  # Odds of treatment that only separation gives.
_WITNESSES = 16


@dataclass(frozen=True, eq=False)
class PropensityModel:
    """`members` has a row of 0 and 1 over the cells for each category that the model can fit freely.

    `witnesses` has a few cells of each with somebody untreated, and then a few with somebody treated.
    """

    controls: Controls
    treated: Floats
    treated_rows: Integers
    place: Integers  # Of each row: its cell among the untreated, or after them among the treated.
    categories: list[str]
    members: Sparse
    witnesses: Sparse


@dataclass(frozen=True, eq=False)
class Propensity:
    """`odds` are of cells, and 0 in categories with nobody treated.

    `treated_weights` are those of the model's `treated_rows`. `comparison_weights` are of all rows, and 0 in those.
    """

    solution: Floats
    odds: Floats
    treated_weights: Floats
    comparison_weights: Floats
    treated_total: float
    comparison_total: float
    without_treated: list[str]


def propensity_model(controls: Controls, treated: Floats) -> PropensityModel:
    regressors = controls.regressors
    names, members = controls.design.categories(controls.sample)
    members, cells = members[:, regressors.first], len(regressors.first)
    moments = (members @ regressors.matrix).toarray()
    explained = ((moments @ regressors.inverse_gram(np.ones(cells))) * moments).sum(axis=1)
    free = np.flatnonzero(np.abs(explained - members.sum(axis=1)) < 1e-4)
    place, members = regressors.cell + cells * treated.astype(np.intp), members[free]
    witnesses = _few(sparse.block_diag([members, members], "csr"), np.bincount(place, minlength=2 * cells) > 0)
    model = PropensityModel(
        controls, treated, np.flatnonzero(treated), place, [names[at] for at in free], members, witnesses
    )
    _usable_cells(model, controls.sample.counts)
    return model


def _few(matrix: Sparse, is_filled: Mask) -> Sparse:
    """Some entries of each row, spread over the columns that are filled."""
    rows = (each[is_filled[each]] for each in np.split(matrix.indices, matrix.indptr[1:]))
    *kept, _ = (each[:: 1 + len(each) // _WITNESSES] for each in rows)
    starts = np.cumsum([0, *map(len, kept)])
    return sparse.csr_array((np.ones(starts[-1]), np.concatenate([matrix.indices[:0], *kept]), starts), matrix.shape)


def _usable_cells(model: PropensityModel, weights: Floats) -> tuple[Floats, Floats, list[Integers], list[str]]:
    """The weights of the untreated and the treated in each cell, and the cells and names of categories set aside.

    In a category with nobody treated the likelihood is highest at odds of 0, so it is set aside before the fit.
    """
    members = model.members
    both = np.bincount(model.place, weights, 2 * members.shape[1]).astype(float, copy=False)
    untreated, treated = both.reshape(2, -1)
    for who, totals in (("treated", treated), ("untreated", untreated)):
        if not totals.any():
            raise FitError(f"nobody in these rows is {who}. Check `treatment` and `where`.")

    def unseen(arm: int, totals: Floats) -> dict[int, Integers]:
        doubtful = np.flatnonzero((model.witnesses @ both).reshape(2, -1)[arm] == 0).tolist()
        cells = {at: members.indices[members.indptr[at] : members.indptr[at + 1]] for at in doubtful}
        return {at: each for at, each in cells.items() if not totals.take(each).any()}

    empty = unseen(1, treated)
    for cells in empty.values():
        untreated[cells] = 0
    if alone := [model.categories[at] for at in unseen(0, untreated) if at not in empty]:
        raise FitError(
            f"overlap fails: nobody untreated is comparable with the treated in {listed(alone, 'or', 5)}. "
            "Merge that category, or leave it out with `where`.",
            "weighting.no-overlap",
        )
    return untreated, treated, list(empty.values()), [model.categories[at] for at in empty]


def fit_propensity(model: PropensityModel, weights: Floats, start: Propensity | None) -> Propensity:
    regressors = model.controls.regressors
    untreated, treated, set_aside, without_treated = _usable_cells(model, weights)
    total = float(treated.sum())
    point = start.solution if start else np.log(total / untreated.sum()) * np.eye(1, len(regressors.names))[0]
    trials = treated + untreated
    if start is None or (solution := refit_logit(regressors, treated, trials, point)) is None:
        solution = _newton(regressors, treated, trials, point)
    index = regressors.matrix @ solution if start is None else refitted_index(regressors, solution)
    by_place = np.zeros(len(index) + 1)  # The places of the treated lie past its end, and so take the last 0.
    odds = np.exp(index if index.max() < 100 else np.minimum(index, 100), out=by_place[:-1])
    for cells in set_aside:
        odds[cells] = 0
    if odds.max() > _CERTAIN and (odds[treated > 0] > _CERTAIN).any():
        largest = np.argsort(-np.abs(solution[1:]))[:3] + 1
        raise FitError(
            f"overlap fails: the controls ({listed(regressors.names[at] for at in largest)}) tell for certain that "
            "some people are treated. Simplify `controls`, or leave those people out with `where`.",
            "weighting.no-overlap",
        )
    comparison = by_place.take(model.place, mode="clip")
    comparison *= weights
    return Propensity(
        solution, odds, weights.take(model.treated_rows), comparison, total, float(odds @ untreated), without_treated
    )


def _newton(regressors: Regressors, successes: Floats, trials: Floats, point: Floats) -> Floats:
    """Only the fitted odds need to settle: coefficients of what was set aside, or is collinear without it, may not."""
    transposed, counted = regressors.matrix.T, np.sign(trials)
    index = regressors.matrix @ point

    def log_likelihood(at: Floats) -> float:
        return float(successes @ at - trials @ np.logaddexp(0, at))

    for _ in range(200):
        chance = 1 / (1 + np.exp(np.minimum(-index, 700)))
        expected = trials * chance
        gradient, information = transposed @ (successes - expected), regressors.gram(expected * (1 - chance))
        diagonal = information.reshape(-1)[:: len(point) + 1]
        diagonal += 1e-11 * diagonal + 1e-13
        _, step, failed = lapack.dposv(information, gradient)
        if failed:
            break
        change = regressors.matrix @ step
        largest = np.abs(change * counted).max()
        if largest < _SETTLED or gradient @ step < _CONVERGED:
            return np.asarray(point + step)
        # The curvature changes by at most exp(size x largest), so a short step is sure to raise the likelihood.
        size = 1.0
        while size * largest > 1.7 and log_likelihood(index + size * change) < log_likelihood(index):
            size /= 2
        point, index = point + size * step, index + size * change
    raise FitError("the propensity model does not converge. Simplify `controls`, or merge their rare categories.")


def logit_coefficients(model: PropensityModel, fit: Propensity, weights: Floats) -> tuple[Floats, Floats]:
    """With their standard errors. Those that a category with nobody treated leaves open are NaN."""
    regressors, sample = model.controls.regressors, model.controls.sample
    chance = fit.odds / (1 + fit.odds)
    information = regressors.total(weights) * np.where(chance > 1e-8, chance * (1 - chance), 0)
    bread = regressors.transform @ regressors.inverse_gram(information)
    covariance = bread @ regressors.transform.T
    if sample.is_survey:
        scores = regressors.matrix[regressors.cell] * (model.treated - chance[regressors.cell])[:, None]
        covariance = bread @ sample.variance(scores) @ bread.T
    known = np.where(regressors.unidentified(information), np.nan, 1)
    return regressors.transform @ fit.solution * known, np.sqrt(np.abs(np.diag(covariance))) * known
