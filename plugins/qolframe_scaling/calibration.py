"""Scaled health beside observed utility."""

from collections.abc import Callable, Sequence

import numpy as np

from qolframe.plugin import Calibration, Chart, Floats, Health, Integers, Sample, Series, Step, StudyError, Table
from qolframe_scaling.reference import Answers

_TOLERATED = 0.2
_FAR_OFF_SCALE = 0.3
_LOWEST_PREDICTION = -1.0  # Few scales reach this even in their worst state.


def calibrate(
    step: Step,
    reference: Answers,
    covariates: str | None,
    predict: Callable[[Sample, Integers], Floats],
    own: tuple[Health, Integers],
    labels: Sequence[str],
) -> Calibration:
    """Apply the model to the reference survey if that has its covariates, and otherwise compare the two surveys.

    `predict` takes some reference rows, and their positions among all. `own` is the study's health and categories.
    """
    observed, observed_category = reference.observed, reference.category
    scaled, scaled_category = own
    note = "The reference survey lacks some covariates, so scaled health is the study survey's: the people differ."
    if covariates is None or observed.sample.has(covariates):
        try:
            both = observed.sample.complete(*filter(None, [covariates]))
            rows = both.positions_in(observed.sample)
            scaled = Health(both, predict(both, rows))
        except StudyError as error:
            note = (
                f"The model does not apply to the reference survey, so scaled health is the study survey's. ({error})"
            )
        else:
            observed, observed_category = Health(both, observed.values[rows]), observed_category[rows]
            scaled_category, note = observed_category, "Both are means over the same rows of the reference survey."
    names = ["all", *labels]
    seen, made = (
        _means(step, observed, observed_category, len(labels)),
        _means(step, scaled, scaled_category, len(labels)),
    )
    columns = {
        "category": names,
        "observed utility": seen,
        "scaled health": made,
        "difference": np.round(made - seen, 10),
    }
    step.show(Table("Calibration", columns, note))
    series = [Series("observed utility", names, seen), Series("scaled health", names, made)]
    step.show(Chart("Calibration by category", "dot", series, y_label="utility", note=note))
    excess = (1 - made[0]) / (1 - seen[0]) - 1
    if scaled.sample is observed.sample and abs(excess) > _TOLERATED:
        step.warn(
            f"In the reference survey scaled ill-health averages {1 - made[0]:.3f} and observed ill-health "
            f"{1 - seen[0]:.3f}: it is {'over' if excess > 0 else 'under'}stated by "
            f"{abs(excess):.0%}. Effects may be too."
        )
    return Calibration(observed, scaled)


def _means(step: Step, health: Health, category: Integers, size: int) -> Floats:
    weights = step.weights(health.sample)
    by_category = np.bincount(category, weights * health.values, size) / np.bincount(category, weights, size)
    return np.append(weights @ health.values / weights.sum(), by_category)


def tell_off_scale(step: Step, health: Health, remedy: str) -> None:
    """A sum of several scores passes full health as a matter of course, and clipping it would shrink every effect."""
    low, high = health.values.min(), health.values.max()
    mean = np.average(health.values, weights=health.sample.fixed_weights)
    if health.worst is None and low < _LOWEST_PREDICTION:
        step.warn(f"Predictions run from {low:.3g} to {high:.3g}, which is too low for utilities. {remedy}")
    elif high > 1 + _FAR_OFF_SCALE or (health.worst is not None and low < health.worst - _FAR_OFF_SCALE):
        warn_off_scale(step, health, remedy)
    elif not 0 <= mean <= 1:
        step.warn(f"Scaled health averages {mean:.3g}, where 1 is full health and 0 is dead. {remedy}")
    elif text := _off_scale(health):
        step.assume(f"{text} They are not clipped, which would shrink effects.")


def warn_off_scale(step: Step, health: Health, remedy: str) -> None:
    if text := _off_scale(health):
        step.warn(f"{text} {remedy}")


def _off_scale(health: Health) -> str:
    worst = -np.inf if health.worst is None else health.worst
    outside = (health.values < worst - 1e-9) | (health.values > 1 + 1e-9)
    if not outside.any():
        return ""
    scale = "leave the scale, which ends at 1" if health.worst is None else f"leave the scale from {worst:.3g} to 1"
    return (
        f"{health.sample.counts[outside].sum():,.0f} predictions {scale}: they run from {health.values.min():.3g} to "
        f"{health.values.max():.3g}."
    )
