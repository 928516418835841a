"""Guards of any comparison: controls that take the effect away, and a scaling that cannot show it."""

from collections.abc import Sequence

import numpy as np

from qolframe.plugin import Course, Design, Floats, Formula, Health, Sample, Step, Workspace, listed
from qolframe_effects.least_squares import Controls, Projection


def warn_if_answers(step: Step, sample: Sample, controls: str | None) -> None:
    if controls and (held := [each for each in step.health.answers if sample.depends_on(controls, each)]):
        step.warn(
            f"Health is scaled from {listed(held)}, which the controls hold equal, so the part of the effect that "
            "shows there is lost. Take it out of `controls`.",
            "controls.hold-answers",
            "controls",
        )


def warn_if_outcome(step: Step, projection: Projection, weights: Floats, health: Floats) -> None:
    spread = weights @ (health - np.average(health, weights=weights)) ** 2
    if not step.health.is_fitted and weights @ projection.residuals(health) ** 2 < 1e-8 * spread:
        step.warn(
            "The controls tell health exactly, so no effect is left to find. Take the outcome out of `controls`.",
            "controls.hold-outcome",
            "controls",
        )


def warn_if_controls_rest_on(step: Step, sample: Sample, needs: Sequence[str | None], treatment: str) -> None:
    if any(isinstance(each, Formula) and sample.depends_on(each, treatment) for each in needs):
        step.warn(
            f"The controls rest on {treatment} itself, through an interaction or a derived column, so the "
            "effect is not that on its cases. Take that term out of `controls`; `by` gives effects by group.",
            "controls.rest-on-treatment",
            "controls",
        )


def warn_if_unmodelled(step: Step, health: Health, treatment: str, effect: float) -> None:
    """Scaled health cannot show what its model did not know of a person, except through their answer."""
    model, sample = health.model, health.sample
    if (formula := model.formula if model else health.covariates) is not None and (
        sample.depends_on(formula, treatment)
        or step.shared(_spans, sample, model.design if model else step.shared(_design, sample, formula), treatment)
    ):
        return
    if health.accuracy and health.accuracy.covers_omission:
        error = health.accuracy.half_width(effect, step.level)
        step.assume(
            f"The scaling knows of {treatment} only through the answers, which can shrink its effect. Its anchors were "
            f"scaled likewise, so that is part of the scaling error of {error:.3f}.",
            "treatment.left-out-of-scaling",
            "treatment",
            scaling_error=float(error),
        )
    elif formula is None:
        return
    elif model and np.allclose(model.predict(model.design.on(sample), model.parameters), health.values):
        step.warn(
            f"Health is predicted from the scaling model's covariates alone, and {treatment} is not among them, "
            "so most of its effect is missed. Add it to `covariates`.",
            "treatment.left-out-of-scaling",
            "treatment",
        )
    else:
        step.warn(
            f"The scaling model's covariates leave out {treatment}, so the treated get the health of anyone else with "
            "the same answer, and the effect is shrunk towards 0. Add it to `covariates`.",
            "treatment.left-out-of-scaling",
            "treatment",
        )


def _design(sample: Sample, formula: str) -> Design:
    return sample.design(formula, allow_collinear=True)


def _spans(sample: Sample, design: Design, treatment: str) -> bool:
    """Whether the design's terms add up to the treatment, as severe and slight injuries do to any injury."""
    known = sample.complete(treatment)
    rows, (weights, treated) = known.positions_in(sample), np.zeros((2, len(sample)))
    weights[rows], treated[rows] = 1, known.flag(treatment)
    left = Projection(Controls(sample, design, design.regressors()), weights).residuals(treated)
    return bool(np.abs(left[rows]).max() < 1e-3)


def say_groups_are_pooled(step: Workspace, sample: Sample, by: Sequence[str], course: Course) -> None:
    """Cohorts get the effect in all rows together, which a reader of the effects by group might not expect."""
    male = course.male if course.is_male is not None else None
    if male and (sexed := [column for column in by if sample.depends_on(column, male)]):
        step.warn(
            f"The effect is estimated by {listed(sexed)}, but cohorts of either sex get that of both together. "
            "Use a `contrast`, which follows a cohort's sex, or estimate one sex at a time with `where`.",
            "effect.sexes-pooled",
            "cohorts",
        )
    else:
        step.assume(
            f"Every cohort gets the effect in all rows together, not that of its group by {listed(by)}.",
            "effect.groups-pooled",
            "cohorts",
        )
