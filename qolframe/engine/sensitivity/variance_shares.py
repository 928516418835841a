"""Splitting the variance of the answer's draws among the parameters."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from qolframe.arrays import Floats

_DEGREE = 4
_MOST_KNOTS = 30
_DRAWS_FOR_A_COLUMN = 10


def draws_needed(parameters: int) -> int:
    return _DRAWS_FOR_A_COLUMN * max(1, _DEGREE * parameters + parameters * (parameters - 1) // 2)


def variance_shares(answers: Floats, groups: Sequence[Sequence[Floats]]) -> tuple[list[float], float, float]:
    """Each parameter's first-order share Var(E[answer | parameter]) / Var(answer), that of interactions, and the rest.

    The answer is regressed on a flexible curve in each parameter, and on products of those curves. Only what the
    products explain is put down to interactions, so that a poor fit shows in the rest. Parameters that are drawn
    together are one of the `groups` and have one share, since what they explain cannot be split among them.
    """
    if not groups:
        return [], 0.0, 1.0
    answer, parameters = _standard(answers), [(at, _standard(x)) for at, group in enumerate(groups) for x in group]
    knots = min(_MOST_KNOTS, len(answer) // (8 * _DRAWS_FOR_A_COLUMN * len(parameters)))
    bases = [_joint_basis(group, knots) for group in groups]
    curves, _ = _fit(answer, bases)
    products = [a * b for a, b in combinations(curves, 2)]
    products += [a * b for (first, a), (second, b) in combinations(parameters, 2) if first != second]
    if len(curves) > 2 and answers.mean():  # A cost is often the product of all its inputs.
        relative = np.array(curves) * answers.std() / answers.mean()
        products.append(np.prod(1 + relative, axis=0) - relative.sum(axis=0))
    bases += [_orthonormal(np.array(products))] if products else []
    curves, unexplained = _fit(answer, bases)
    # By chance alone, each column explains one draw's worth of what is unexplained.
    shares = [
        max(0.0, x.var() - len(basis) * unexplained / len(answer)) for x, basis in zip(curves, bases, strict=True)
    ]
    return shares[: len(groups)], sum(shares[len(groups) :]), unexplained


def _standard(values: Floats) -> Floats:
    return np.asarray((values - values.mean()) / (values.std() or 1))


def _joint_basis(group: Sequence[Floats], knots: int) -> Floats:
    bases = [_basis(values, knots) for values in group]
    products = [_standard(a) * _standard(b) for a, b in combinations(group, 2)]
    return _orthonormal(np.vstack([*bases, *products])) if products else bases[0]


def _basis(values: Floats, knots: int) -> Floats:
    """The value itself, a polynomial in its normal score, which follows skewed tails, and bends, which follow steps."""
    from scipy.special import ndtri

    ranks = (np.argsort(np.argsort(values)) + 0.5) / len(values)
    columns = [_standard(values), *np.cumprod([ndtri(ranks)] * _DEGREE, axis=0)]
    columns += [_standard(1 / values)] if values.min() > 1e-100 else []
    return _orthonormal(np.array([*columns, *(np.abs(ranks - at) for at in np.linspace(0, 1, knots + 2)[1:-1])]))


def _orthonormal(columns: Floats) -> Floats:
    columns = np.array([_standard(column) for column in columns])
    sizes, vectors = np.linalg.eigh(columns @ columns.T / columns.shape[1])
    return np.asarray((vectors[:, sizes > 1e-10] / np.sqrt(sizes[sizes > 1e-10])).T @ columns)


def _fit(answer: Floats, bases: Sequence[Floats]) -> tuple[list[Floats], float]:
    """The part of the fit that each basis gives, and the share of the variance that is left."""
    columns = np.concatenate(bases)
    gram, moments = columns @ columns.T / len(answer), columns @ answer / len(answer)
    slopes = np.linalg.lstsq(gram, moments, rcond=None)[0]
    unexplained = max(0.0, 1 - float(slopes @ moments)) * len(answer) / (len(answer) - len(slopes) - 1)
    parts = np.split(slopes, np.cumsum([len(basis) for basis in bases])[:-1])
    return [part @ basis for part, basis in zip(parts, bases, strict=True)], float(unexplained)
