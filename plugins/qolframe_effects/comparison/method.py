"""The keys and the run of any comparison of the treated with their counterfactual."""

import math
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import partial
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
    Mask,
    OneOrMany,
    Page,
    Sample,
    Step,
    Workspace,
)
from qolframe_effects.calibration import show_calibration, write_calibration
from qolframe_effects.comparison.checks import (
    say_groups_are_pooled,
    warn_if_answers,
    warn_if_controls_rest_on,
    warn_if_unmodelled,
)
from qolframe_effects.comparison.groups import Compared, Estimated, record_differences, split, unit_of
from qolframe_effects.comparison.model import Means, influence_on_means, standard_errors
from qolframe_effects.comparison.report import record_visits, write_comparison, write_several
from qolframe_effects.conditions import OneOrList, combined, conditions_of, record_prevalence
from qolframe_effects.scaling_error import ScalingError


class Comparison(EffectMethod):
    uses_untreated: ClassVar[bool] = True

    treatment: OneOrList[Condition] = Field(
        description="Who has the condition or injury: a true/false column or an expression. In a list of them, each is "
        "adjusted for the others."
    )
    where: Condition | None = Field(None, description="The rows to compare, if not all.")
    by: OneOrMany[ColumnName] = Field(
        [], description="Columns in whose groups the effect is also estimated, separately."
    )

    def needs(self) -> Sequence[str | None]:
        """More columns in which rows must be complete."""
        return ()

    @abstractmethod
    def compare(self, step: Step, rows: Compared, weights: Floats, health: Floats) -> Means: ...

    def write_up(self, page: Page) -> None:
        if isinstance(self.treatment, str):
            cause = write_comparison(page, self.treatment, self.by, *self.in_words(page))
            self.write_diagnostics(page, cause)
            write_calibration(page, cause)
        else:
            write_several(page, self.by, *self.in_words(page))

    def write_diagnostics(self, page: Page, cause: str) -> None:
        """The method's own tables and charts, for one condition."""

    def in_words(self, page: Page) -> tuple[str, str]:
        """What the treated are compared with, and what that rests on."""
        return "that of the others, with no controls", "those with and without {cause} being otherwise alike"

    def run(self, step: Step) -> Effect:
        health, treatment, by = step.health, self.treatment, self.by
        treatments = list(conditions_of(treatment))
        sample = step.sample(*treatments, *self.needs(), *by, within=health.sample, where=self.where)
        splits = step.shared(split, sample, health.sample, treatment, by)
        effects = {each: self._of_condition(step, health, Condition(each), *splits[each]) for each in treatments}
        if not step.is_draw:
            for need in self.needs():
                warn_if_answers(step, sample, need)
            if len(treatments) > 1:
                step.assume(
                    "Each condition is adjusted for the others, in the rows that are complete in all.",
                    "effect.conditions-adjusted",
                    "treatment",
                )
            if health.is_fitted:
                step.note(
                    "Health comes from a fitted model, so this effect's errors need draws or replicate weights.",
                    "effect.errors-need-draws",
                )
        return combined(treatment, effects, sample)

    def _of_condition(
        self, step: Step, health: Health, treatment: Condition, everyone: Compared, *groups: Compared
    ) -> Effect:
        scaling = ScalingError.of(step, health.accuracy, everyone.sample, treatment)
        try:
            overall = self._estimate(step, health, scaling, everyone)
        except FitError as error:
            if not everyone.labels:
                raise
            if not step.is_draw:
                raise FitError(f"for {treatment}, {error}", error.code) from None
            overall = Estimated(everyone, np.nan)  # The other conditions keep this draw.
        if everyone.labels:
            record_prevalence(step, everyone.sample, everyone.treated, everyone.labels)
        by_group = []
        for rows in groups:
            try:
                by_group.append(self._estimate(step, health, scaling, rows))
            except FitError as error:
                name = ", ".join(f"{key} {value}" for key, value in (rows.labels | rows.group).items())
                step.warn(f"There is no effect for {name}: {error}", "effect.none-for-group", "by")
        if groups:
            record_differences(step, everyone, groups, by_group)
        if not step.is_draw:
            if not everyone.labels:
                show_calibration(step, health, treatment)
                record_visits(step, health, treatment, self.where)
            warn_if_unmodelled(step, health, treatment, overall.effect)
            warn_if_controls_rest_on(step, everyone.sample, self.needs(), treatment)
        return Effect(
            overall.effect,
            sample=everyone.sample,
            treated=everyone.arms["treated"],
            treatment=treatment,
            where=self.where,
            profile=partial(_pooled, overall.effect, everyone.sample, self.by) if self.by else None,
            among=partial(_among, self.by, by_group),
        )

    def _estimate(self, step: Step, health: Health, scaling: ScalingError, rows: Compared) -> Estimated:
        weights, group = step.weights(rows.sample), rows.labels | rows.group
        values = health.values if rows.sample is health.sample else step.shared(_taken, health.values, rows.positions)
        means = self.compare(step, rows, weights, values)
        effect = float(scaling.moved(means.treated - means.counterfactual))
        se: Sequence[float] = (math.nan,) * 4
        of_effect: list[Floats | None] = []
        if not (step.is_draw or health.is_fitted):
            spread = None if health.spread is None else health.spread[rows.positions]
            influence, within = influence_on_means(rows.treated, weights, values, spread, means)
            se = standard_errors(rows.sample.variance(influence, within), means).tolist()
            of_effect = [None if each is None else each @ [1, -1] for each in (influence, within)]
        treated = {"treated": rows.arms["treated"]}
        both = rows.arms if self.uses_untreated else treated
        record = partial(step.record, group=group, rows=rows.sample)
        unit = unit_of(health)
        record("effect", effect, unit=unit, se=se[0], arms=both)
        scaling.record(step, effect, group)
        record("relative_effect", effect / (means.counterfactual or np.nan), se=se[1], arms=both)
        record("mean_treated", means.treated, unit=unit, se=se[2], arms=treated)
        record("mean_counterfactual", means.counterfactual, unit=unit, se=se[3], arms=both)
        if not step.is_draw:
            step.record("treated", rows.sample.counts @ rows.treated, group=group)
        return Estimated(rows, effect, *of_effect, arms=both)


def _among(
    by: Sequence[str], estimates: Sequence[Estimated], step: Workspace, group: Mapping[str, str], is_member: Mask
) -> float | None:
    if set(group) != set(by):
        return None
    return next((each.effect for each in estimates if each.rows.group == group), np.nan)


def _pooled(effect: float, sample: Sample, by: Sequence[str], step: Workspace, course: Course) -> Floats:
    if not step.is_draw:
        say_groups_are_pooled(step, sample, by, course)
    return np.full(course.age.shape, effect)


def _taken(values: Floats, positions: Integers) -> Floats:
    return values.take(positions, mode="clip")
