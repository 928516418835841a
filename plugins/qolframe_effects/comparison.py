"""What all comparisons of the treated with their counterfactual share: rows, groups, figures and errors."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from pydantic import Field

from qolframe.plugin import (
    ColumnName,
    Condition,
    Effect,
    EffectMethod,
    FitError,
    Floats,
    Health,
    Integers,
    OneOrMany,
    Sample,
    Step,
    StudyError,
)
from qolframe_effects.calibration import show_calibration, warn_if_unmodelled


@dataclass(frozen=True, eq=False)
class Compared:
    """One comparison's rows: all, or a group. `treated` is 1 or 0, and `positions` are among the health's rows."""

    sample: Sample
    positions: Integers
    treated: Floats
    group: dict[str, str]


@dataclass(frozen=True)
class Means:
    """The mean health of the treated, and what it would be without the treatment.

    `influence` gives each observation's influence on the counterfactual, and the slope of that in its own health.
    """

    treated: float
    counterfactual: float
    influence: Callable[[], tuple[Floats, Floats]]


class Comparison(EffectMethod):
    treatment: Condition = Field(description="Who has the condition or injury: a true/false column or an expression.")
    where: Condition | None = Field(None, description="The rows to compare, if not all.")
    by: OneOrMany[ColumnName] = Field(
        [], description="Columns in whose groups the effect is also estimated, separately."
    )

    def needs(self) -> Sequence[str | None]:
        """More columns in which rows must be complete."""
        return ()

    @abstractmethod
    def compare(self, step: Step, rows: Compared, weights: Floats, health: Floats) -> Means: ...

    def run(self, step: Step) -> Effect:
        health = step.health
        sample = step.sample(self.treatment, *self.needs(), *self.by, within=health.sample, where=self.where)
        everyone, *groups = step.shared(_split, sample, health.sample, self.treatment, self.by)
        effect = self._estimate(step, health, everyone)
        for rows in groups:
            try:
                self._estimate(step, health, rows)
            except FitError as error:
                step.warn(f"There is no effect for {', '.join(f'{k} {v}' for k, v in rows.group.items())}: {error}")
        if not step.is_draw:
            show_calibration(step, health, self.treatment)
            warn_if_unmodelled(step, health, self.treatment)
            if health.is_fitted:
                step.note("Health comes from a fitted scaling model, so this effect's errors come only from draws.")
        return Effect(effect, sample=sample)

    def _estimate(self, step: Step, health: Health, rows: Compared) -> float:
        weights, group = step.weights(rows.sample), rows.group
        values = health.values if rows.sample is health.sample else step.shared(_taken, health.values, rows.positions)
        means = self.compare(step, rows, weights, values)
        effect = means.treated - means.counterfactual
        se = (
            [None] * 4
            if step.is_draw or health.is_fitted
            else list(_errors(rows, weights, values, health.spread, means))
        )
        step.record("effect", effect, group=group, unit="utility", se=se[0])
        step.record("relative_effect", effect / (means.counterfactual or np.nan), group=group, se=se[1])
        step.record("mean_treated", means.treated, group=group, unit="utility", se=se[2])
        step.record("mean_counterfactual", means.counterfactual, group=group, unit="utility", se=se[3])
        if not step.is_draw:
            step.record("treated", rows.sample.counts @ rows.treated, group=group)
        return effect


def _taken(values: Floats, positions: Integers) -> Floats:
    return values.take(positions)


def mean_of(weights: Floats, values: Floats, who: str) -> float:
    if not (total := weights.sum()) > 0:
        raise FitError(f"nobody in these rows is {who}. Check `treatment` and `where`.")
    return float(weights @ values / total)


def _split(sample: Sample, measured: Sample, treatment: Condition, by: Sequence[str]) -> list[Compared]:
    treated, positions = sample.flag(treatment).astype(float), sample.positions_in(measured)
    if not treated.any():
        raise StudyError(
            f"nobody in the rows used has {treatment}. Check how it is derived, and `where`.", setting="treatment"
        )
    found = [Compared(sample, positions, treated, {})]
    group, names = sample.groups(by)
    for at, name in enumerate(names if by else []):
        found.append(Compared(sample.subset(group == at), positions[group == at], treated[group == at], name))
    return found


def _errors(rows: Compared, weights: Floats, health: Floats, spread: Floats | None, means: Means) -> Floats:
    """Of the effect, the relative effect and the two means."""
    share = rows.treated / (weights @ rows.treated)
    influence, slope = means.influence()
    within = None if spread is None else np.column_stack([share, slope]) * spread[rows.positions, None]
    covariance = rows.sample.variance(np.column_stack([share * (health - means.treated), influence]), within)
    ratio = np.array([1, -means.treated / np.float64(means.counterfactual)]) / means.counterfactual
    slopes = np.array([[1, -1], ratio, [1, 0], [0, 1]])
    return np.asarray(np.sqrt(np.maximum(np.diag(slopes @ covariance @ slopes.T), 0)))
