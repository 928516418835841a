"""The keys and the run of `contrast`, and its effect in a group and along a life."""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import product

import numpy as np
from pydantic import Field

from qolframe.plugin import (
    Answer,
    ColumnName,
    Condition,
    Course,
    Effect,
    EffectMethod,
    FitError,
    Floats,
    HealthModel,
    Mask,
    OneOrMany,
    Page,
    Sample,
    Step,
    StudyError,
    Workspace,
)
from qolframe_effects.calibration import show_calibration
from qolframe_effects.conditions import OneOrList, combined, conditions_of, record_prevalence
from qolframe_effects.contrast.checks import (
    require_used,
    require_years,
    say_sex_is_not_followed,
    uses,
    warn_beyond_treated,
    warn_if_not_years,
    warn_of_constant_age,
    warn_of_duration,
    warn_of_leftovers,
)
from qolframe_effects.contrast.model import MOST_POINTS, delta_method, identified_effects, pairs_along, pairs_at
from qolframe_effects.contrast.report import write_contrast
from qolframe_effects.scaling_error import ScalingError

_UNIDENTIFIED = "the contrast is not identified, since nobody is drawn from a category that it needs."


class Contrast(EffectMethod):
    """The scaling model's prediction with the treatment less that without it, averaged over the treated.

    `at` fixes other columns as well, and gives a further row for each combination. Columns that are derived from a
    fixed one, or from its source, move with it. A lifetime burden follows this effect by age, sex and time since onset.
    Errors are by the delta method. Stata: margins, dydx() subpop(). R: marginaleffects::avg_comparisons.
    """

    name = "contrast"
    citation = (
        "Scharff and Jessup (undated), Valuing chronic disease for heterogeneous populations: the case of arthritis. "
        "US Food and Drug Administration."
    )

    treatment: OneOrList[ColumnName] = Field(description="A true/false column of the scaling model, or a list of them.")
    at: dict[ColumnName, OneOrMany[Answer]] = Field({}, description="Values to fix columns at, as in {age: [30, 60]}.")

    def run(self, step: Step) -> Effect:
        if not 0 < math.prod(map(len, self.at.values())) <= MOST_POINTS:
            raise StudyError(
                f"give each column a value, and at most {MOST_POINTS:,} combinations.",
                "contrast.too-many-points",
                setting="at",
            )
        health = step.health
        if (model := health.model) is None:
            raise StudyError(
                "contrast needs a scaling model of health, such as ordered_probit. Use regression or ipw here.",
                "contrast.needs-model",
                setting="method",
            )
        conditions = conditions_of(self.treatment)
        sample = step.sample(*conditions, within=health.sample)
        effects = {each: self._of_condition(step, model, sample, each, labels) for each, labels in conditions.items()}
        if not step.is_draw and isinstance(self.treatment, str):
            show_calibration(step, health, self.treatment)
        return combined(self.treatment, effects, sample)

    def write_up(self, page: Page) -> None:
        write_contrast(page, self.treatment, list(self.at))

    def _of_condition(
        self, step: Step, model: HealthModel, sample: Sample, treatment: str, labels: dict[str, str]
    ) -> Effect:
        treated = step.shared(_treated, sample, model.formula, treatment, list(self.at))
        weights = step.weights(treated)
        if not weights.any():
            raise FitError(f"nobody with {treatment} is drawn.")
        points = [
            {},
            *(dict(zip(map(str, self.at), values, strict=True)) for values in product(*self.at.values()) if values),
        ]
        pairs = step.shared(pairs_at, model.design, model.is_linear, treated, treatment, points, {})
        effects, se = identified_effects(pairs, model, weights), np.full(len(points), np.nan)
        if np.isnan(effects[0]):
            raise FitError(_UNIDENTIFIED)
        if model.covariance is not None:
            se = delta_method(pairs.effects(model, weights), model.parameters, model.covariance)
        arms = {"treated": treated, "untreated": step.shared(_untreated, sample, treatment)}
        scaling = ScalingError.of(step, model.accuracy, sample, treatment)
        for point, effect, error in zip(points, scaling.moved(effects), se, strict=True):
            step.record("effect", effect, group=labels | point, unit="utility", se=error, arms=arms)
            scaling.record(step, effect, labels | point)
        if not step.is_draw:
            step.record("treated", treated.counts.sum(), group=labels)
            warn_of_leftovers(step, model, sample, treatment)
            for column, values in self.at.items():
                warn_beyond_treated(step, treated, column, values, "`at` asks for", f"at.{column}")
        if labels:
            record_prevalence(step, sample, step.shared(Sample.flag, sample, treatment).astype(float), labels)
        among = partial(_among, model, treated, treatment)
        profile = partial(self._profile, model, sample, treated, treatment, effects[0])
        found = Effect(
            effects[0],
            sample=sample,
            treated=treated,
            treatment=Condition(f"`{treatment}`"),
            profile=profile,
            among=among,
        )
        return scaling.throughout(found)

    def _profile(
        self,
        model: HealthModel,
        sample: Sample,
        treated: Sample,
        treatment: str,
        mean: float,
        step: Workspace,
        course: Course,
    ) -> Floats:
        age, onset, columns = course.age_column, course.since_onset_column, dict[str, Floats]()
        if step.shared(uses, treated, model.formula, age):
            columns[age] = course.age
        else:
            warn_of_constant_age(step, age)
        if onset is not None:
            step.shared(require_years, treated, model.formula, onset)
            columns[onset] = course.since_onset
            if not step.is_draw:
                warn_beyond_treated(step, treated, onset, [course.since_onset.max()], "The cohorts reach", "cohorts")
                warn_if_not_years(step, treated, onset, age)
        elif not step.is_draw:
            warn_of_duration(step, model, sample, treated, treatment)
        if course.is_male is not None:
            if course.male and step.shared(uses, treated, model.formula, course.male):
                columns[course.male] = np.nan_to_num(course.is_male, nan=np.inf)
            elif not step.is_draw:
                say_sex_is_not_followed(step, model, treated, treatment, course.male)
        if not columns:
            return np.full(course.age.shape, mean)
        values = [np.asarray(each, dtype=float).tobytes() for each in columns.values()]
        pairs, which = step.shared(
            pairs_along, model.design, model.is_linear, treated, treatment, list(columns), values, onset
        )
        if np.isnan(effects := identified_effects(pairs, model, step.weights(treated))).any():
            raise FitError(_UNIDENTIFIED)
        return effects[which]


def _among(
    model: HealthModel, treated: Sample, treatment: str, step: Workspace, group: Mapping[str, str], is_member: Mask
) -> float:
    pairs = step.shared(pairs_at, model.design, model.is_linear, treated, treatment, [{}], {})
    weights = step.weights(treated) * is_member
    return float(identified_effects(pairs, model, weights)[0]) if weights.any() else np.nan


def _treated(sample: Sample, formula: str, treatment: str, fixed: Sequence[str]) -> Sample:
    for setting, column in [("treatment", treatment), *((f"at.{name}", name) for name in fixed)]:
        require_used(sample, formula, column, setting)
    if treatment in fixed:
        raise StudyError(
            "the treatment itself cannot be fixed. Remove it.", "contrast.unusable-column", setting=f"at.{treatment}"
        )
    if not (is_treated := sample.flag(treatment)).any():
        raise StudyError(
            f"nobody in the rows used has {treatment}. Check how it is derived.",
            "treatment.nobody-has-it",
            setting="treatment",
        )
    return sample.subset(is_treated)


def _untreated(sample: Sample, treatment: str) -> Sample:
    return sample.subset(~sample.flag(treatment))
