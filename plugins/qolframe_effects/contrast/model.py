"""The mean change in a model's prediction when the treated are given their treatment, and when it is taken away.

With x1 and x0 a treated person's terms with it and without it, and w their weight:

    effect = sum(w (predict(x1) - predict(x0))) / sum(w)
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from qolframe.plugin import Answer, Design, Floats, HealthModel, Integers, Mask, Sample, Sparse, StudyError

Point = Mapping[str, Answer]
MOST_POINTS = 2_000
_OPEN = 1e-6


@dataclass(frozen=True)
class Pairs:
    """Both designs at each of several points."""

    treated: list[Sparse]
    untreated: list[Sparse]

    def effects(self, model: HealthModel, weights: Floats) -> Callable[[Floats], Floats]:
        """The mean effect at each point, as a function of the model's parameters."""
        shares, pairs = weights / weights.sum(), list(zip(self.treated, self.untreated, strict=True))
        return lambda values: np.array(
            [shares @ (model.predict(a, values) - model.predict(b, values)) for a, b in pairs]
        )

    def unidentified(self, directions: Floats, weights: Floats) -> Mask:
        """The points at which the effect changes along some open direction of the model."""
        pairs = zip(self.treated, self.untreated, strict=True)
        return np.array([max(np.abs(x @ directions)[weights > 0].max() for x in pair) > _OPEN for pair in pairs])


@dataclass(frozen=True)
class Differences:
    """In a linear model only the mean difference of the designs counts, and most of it is the same in every row."""

    first_row: Floats
    deviations: Sparse

    def _mean(self, weights: Floats) -> Floats:
        return np.asarray(self.first_row + (self.deviations @ weights).reshape(self.first_row.shape) / weights.sum())

    def effects(self, model: HealthModel, weights: Floats) -> Callable[[Floats], Floats]:
        mean = self._mean(weights)
        return lambda values: model.predict(mean, values) - model.predict(0 * mean[:1], values)

    def unidentified(self, directions: Floats, weights: Floats) -> Mask:
        return np.asarray(np.abs(self._mean(weights) @ directions).max(axis=1) > _OPEN)


def identified_effects(pairs: Pairs | Differences, model: HealthModel, weights: Floats) -> Floats:
    """The effect at each point, or NaN where this draw has missed the people who would tell it."""
    effects, directions = pairs.effects(model, weights)(model.parameters), model.open_directions
    if directions is None or not directions.size:
        return effects
    return np.where(pairs.unidentified(directions, weights), np.nan, effects)


def pairs_at(
    design: Design, is_linear: bool, rows: Sample, treatment: str, points: Sequence[Point], untreated: Point
) -> Pairs | Differences:
    """`untreated` are further values that go with not having the treatment."""
    pairs = (
        (
            design.on(rows.changed({**at, treatment: True})),
            design.on(rows.changed({**at, **untreated, treatment: False})),
        )
        for at in points
    )
    if not is_linear:
        return Pairs(*map(list, zip(*pairs, strict=True)))
    firsts, deviations = [], []
    for with_it, without in pairs:
        difference = with_it - without
        firsts.append(difference[[0]].toarray()[0])
        deviations.append((difference - difference[np.zeros(len(rows), dtype=int)]).T)
    return Differences(np.array(firsts), sparse.vstack(deviations, format="csr"))


def pairs_along(
    design: Design,
    is_linear: bool,
    rows: Sample,
    treatment: str,
    columns: Sequence[str],
    course: Sequence[bytes],
    onset: str | None,
) -> tuple[Pairs | Differences, Integers]:
    """The pairs at the distinct moments of a course, and which is whose.

    `course` has the bytes of each column's values. Where one is infinite, the rows keep their own.
    """
    distinct, which = np.unique(np.column_stack([np.frombuffer(x) for x in course]), axis=0, return_inverse=True)
    if len(distinct) > 5 * MOST_POINTS:
        raise StudyError(
            f"the cohorts pass through {len(distinct):,} distinct ages. Round their ages, or merge them.",
            "contrast.too-many-points",
            setting="cohorts",
        )
    points = [
        {column: value for column, value in zip(columns, values, strict=True) if value != np.inf}
        for values in distinct.tolist()
    ]
    return pairs_at(design, is_linear, rows, treatment, points, {onset: 0.0} if onset else {}), which.ravel()


def delta_method(function: Callable[[Floats], Floats], parameters: Floats, covariance: Floats) -> Floats:
    """The standard errors of `function(parameters)`."""
    from statsmodels.tools.numdiff import approx_fprime

    steps = 2e-4 * np.sqrt(np.diag(covariance)) + 2e-300
    slopes = np.atleast_2d(approx_fprime(parameters, function, steps, centered=True))
    return np.asarray(np.sqrt(np.diag(slopes @ covariance @ slopes.T)))
