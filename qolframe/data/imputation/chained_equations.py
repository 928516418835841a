"""Chained equations with predictive mean matching, on arrays. Several chains advance together, along the first axis.

van Buuren (2018), Flexible Imputation of Missing Data, algorithms 3.3 and 4.3.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from qolframe.arrays import Floats, Integers

DONORS = 5
_RIDGE = 1e-5


@dataclass(frozen=True, eq=False)
class Target:
    """A column to fill, with NaN in its gaps. The codes of a category count from 0 for the commonest."""

    values: Floats
    is_category: bool

    def terms(self) -> Floats:
        """How it predicts the others: as a number, or as an indicator for each answer but the commonest."""
        known = ~np.isnan(self.values)
        if not self.is_category:
            return _standardized(self.values[:, None], known)
        return _standardized((self.values[:, None] == np.unique(self.values[known])[1:]) + 0.0, known)


def _standardized(matrix: Floats, known: slice | np.ndarray = slice(None)) -> Floats:
    spread = matrix[known].std(axis=0)
    is_constant = np.ptp(matrix[known], axis=0) == 0
    return np.asarray((matrix - matrix[known].mean(axis=0)) / np.where(is_constant, np.inf, spread))


def impute(
    targets: Sequence[Target], predictors: Floats, chains: int, iterations: int, random: np.random.Generator
) -> list[Integers]:
    """For each target, the row whose value fills each of its gaps in each chain. `predictors` has no constant."""
    own = [target.terms() for target in targets]
    ends = np.cumsum([0, *(each.shape[1] for each in own)])
    whole = np.column_stack([*own, _standardized(predictors), np.ones(len(predictors))])
    state = np.repeat(whole[None], chains, axis=0)
    gaps = [np.flatnonzero(np.isnan(target.values)) for target in targets]
    seen = [np.flatnonzero(~np.isnan(target.values)) for target in targets]
    donors = [random.choice(rows, (chains, len(lacking))) for rows, lacking in zip(seen, gaps, strict=True)]
    open_ones = [at for at, lacking in enumerate(gaps) if len(lacking) and own[at].any()]
    for at, lacking in enumerate(gaps):
        state[:, lacking, ends[at] : ends[at + 1]] = own[at][donors[at]]
    for _ in range(iterations if len(open_ones) > 1 else 1):
        for at in open_ones:
            others = np.r_[: ends[at], ends[at + 1] : whole.shape[1]]
            given, wanted = (state.take(rows, axis=1).take(others, axis=2) for rows in (seen[at], gaps[at]))
            choose = _match_categories if targets[at].is_category else _match
            values = targets[at].values if targets[at].is_category else own[at][:, 0]
            donors[at] = seen[at][choose(values[seen[at]], given, wanted, random)]
            state[:, gaps[at], ends[at] : ends[at + 1]] = own[at][donors[at]]
    return donors


def _match(values: Floats, given: Floats, wanted: Floats, random: np.random.Generator) -> Integers:
    """A donor among the rows of `given` for each of `wanted`, by a regression that is drawn from its posterior."""
    chains, size, width = given.shape
    gram, moments = given.mT @ given, values @ given
    noise = np.linalg.cholesky(gram + _RIDGE**2 * size * np.eye(width)) @ random.standard_normal((chains, width, 1))
    # The ridge settles collinear terms, and a draw is left still along them.
    solved = np.linalg.solve(gram + _RIDGE * size * np.eye(width), np.concatenate([moments[..., None], noise], axis=2))
    fitted = (given @ solved[..., :1])[..., 0]
    variance = ((values - fitted) ** 2).sum(axis=1) / random.chisquare(max(size - width, 1), chains)
    drawn = solved[..., :1] + np.sqrt(variance)[:, None, None] * solved[..., 1:]
    return _nearest(fitted.round(9), (wanted @ drawn)[..., 0], random)


def _nearest(fitted: Floats, aims: Floats, random: np.random.Generator) -> Integers:
    """One of the donors whose predictions are nearest to each aim."""
    (chains, size), chain = fitted.shape, np.arange(len(fitted))[:, None]
    order = fitted.argsort(axis=1, kind="stable")
    ranked = fitted[chain, order]
    places = np.array([each.searchsorted(aim) for each, aim in zip(ranked, aims, strict=True)])
    reach = min(2 * DONORS, size)
    window = np.clip(places - DONORS, 0, size - reach)[..., None] + np.arange(reach)
    closest = np.abs(ranked[chain[..., None], window] - aims[..., None]).argsort(axis=2, kind="stable")
    pick = random.integers(min(DONORS, size), size=(*aims.shape, 1))
    chosen = window[..., 0] + np.take_along_axis(closest, pick, axis=2)[..., 0]
    # Donors with equal predictions all qualify. A Bayesian bootstrap among them keeps the doubt about their mean.
    is_new = np.ones((chains, size), dtype=bool)
    is_new[:, 1:] = ranked[:, 1:] != ranked[:, :-1]
    run, bounds = np.cumsum(is_new.ravel())[chain * size + chosen] - 1, np.append(np.flatnonzero(is_new), is_new.size)
    first, stop = bounds[run], bounds[run + 1]
    mass = np.append(0, np.cumsum(random.standard_exponential(is_new.size)))
    found = mass.searchsorted(mass[first] + random.random(aims.shape) * (mass[stop] - mass[first]), "right") - 1
    return np.asarray(order.ravel()[np.clip(found, first, stop - 1)])


def _match_categories(codes: Floats, given: Floats, wanted: Floats, random: np.random.Generator) -> Integers:
    """Answer by answer: is it the commonest? If not, is it the commonest of the rest? No order is assumed."""
    donors = np.zeros(wanted.shape[:2], dtype=np.intp)
    is_open = np.ones(donors.shape, dtype=bool)
    for code in np.unique(codes)[:-1]:
        rest = np.flatnonzero(codes >= code)
        matched = rest[_match((codes[rest] == code) + 0.0, given[:, rest], wanted, random)]
        donors[is_open] = matched[is_open]
        is_open &= codes[matched] != code
    return donors
