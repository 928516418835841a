"""What all comparisons of the treated with their counterfactual share: rows, groups, figures and errors."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import ClassVar

import numpy as np
from pydantic import Field

from qolframe.plugin import (
    ColumnName,
    Condition,
    Course,
    Effect,
    EffectMethod,
    FitError,
    Floats,
    Health,
    Integers,
    OneOrMany,
    Page,
    Sample,
    Step,
    StudyError,
    listed,
)
from qolframe_effects.calibration import show_calibration, warn_if_unmodelled
from qolframe_effects.wording import write_comparison


@dataclass(frozen=True, eq=False)
class Compared:
    """One comparison's rows: all, or a group. `treated` is 1 or 0, and `positions` are among the health's rows."""

    sample: Sample
    positions: Integers
    treated: Floats
    group: dict[str, str]

    @cached_property
    def arms(self) -> dict[str, Sample]:
        return {"treated": self.sample.subset(self.treated > 0), "untreated": self.sample.subset(self.treated == 0)}


@dataclass(frozen=True)
class Means:
    """The mean health of the treated, and what it would be without the treatment.

    `influence` gives each observation's influence on the counterfactual, and the slope of that in its own health.
    """

    treated: float
    counterfactual: float
    influence: Callable[[], tuple[Floats, Floats]]


class Comparison(EffectMethod):
    uses_untreated: ClassVar[bool] = True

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
                step.note("Health comes from a fitted model, so this effect's errors need draws or replicate weights.")
        profile = partial(_pooled, effect, sample, self.by) if self.by else None
        return Effect(effect, sample=sample, treated=everyone.arms["treated"], profile=profile)

    def write_up(self, page: Page) -> None:
        write_comparison(page, self.treatment, self.by, *self.in_words(page))

    def in_words(self, page: Page) -> tuple[str, str]:
        """What the treated are compared with, and what that rests on."""
        return "that of the others, with no controls", "those with and without {cause} being otherwise alike"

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
        treated = {"treated": rows.arms["treated"]}
        both = rows.arms if self.uses_untreated else treated
        record = partial(step.record, group=group, rows=rows.sample)
        record("effect", effect, unit="utility", se=se[0], arms=both)
        record("relative_effect", effect / (means.counterfactual or np.nan), se=se[1], arms=both)
        record("mean_treated", means.treated, unit="utility", se=se[2], arms=treated)
        record("mean_counterfactual", means.counterfactual, unit="utility", se=se[3], arms=both)
        if not step.is_draw:
            step.record("treated", rows.sample.counts @ rows.treated, group=group)
        return effect


def _pooled(effect: float, sample: Sample, by: Sequence[str], step: Step, course: Course) -> Floats:
    """The effect in all rows together, which a reader of the effects by group might not expect."""
    if not step.is_draw:
        male = course.male if course.is_male is not None else None
        if male and (sexed := [column for column in by if sample.depends_on(column, male)]):
            step.warn(
                f"The effect is estimated by {listed(sexed)}, but cohorts of either sex get that of both together. "
                "Use a `contrast`, which follows a cohort's sex, or estimate one sex at a time with `where`."
            )
        else:
            step.assume(f"Every cohort gets the effect in all rows together, not that of its group by {listed(by)}.")
    return np.full(course.age.shape, effect)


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
