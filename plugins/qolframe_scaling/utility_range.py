"""The guard that scaled health lies in the range of utilities."""

from collections.abc import Mapping

import numpy as np

from qolframe.plugin import Health, Step

_FAR_OFF_SCALE = 0.3
_LOWEST_PREDICTION = -1.0  # Few scales reach this even in their worst state.


def tell_off_scale(step: Step, health: Health, remedy: str, setting: str) -> None:
    """A sum of several scores passes full health as a matter of course, and clipping it would shrink every effect."""
    low, high = health.values.min(), health.values.max()
    mean = np.average(health.values, weights=health.sample.fixed_weights)
    if health.worst is None and low < _LOWEST_PREDICTION:
        step.warn(
            f"Predictions run from {low:.3g} to {high:.3g}, which is too low for utilities. {remedy}",
            "scaling.off-scale",
            setting,
            lowest=low,
            highest=high,
        )
    elif high > 1 + _FAR_OFF_SCALE or (health.worst is not None and low < health.worst - _FAR_OFF_SCALE):
        warn_off_scale(step, health, remedy, setting)
    elif not 0 <= mean <= 1:
        step.warn(
            f"Scaled health averages {mean:.3g}, where 1 is full health and 0 is dead. {remedy}",
            "scaling.mean-off-scale",
            setting,
            mean=mean,
        )
    elif (extent := _extent(health))["outside"]:
        step.assume(
            f"{_worded(extent, health.worst)} They are not clipped, which would shrink effects.",
            "scaling.off-scale",
            setting,
            **extent,
        )


def warn_off_scale(step: Step, health: Health, remedy: str, setting: str) -> None:
    if (extent := _extent(health))["outside"]:
        step.warn(f"{_worded(extent, health.worst)} {remedy}", "scaling.off-scale", setting, **extent)


def _extent(health: Health) -> dict[str, float]:
    """The observations `outside` the scale, and the `lowest` and `highest` prediction."""
    values, worst = health.values, -np.inf if health.worst is None else health.worst
    is_outside = (values < worst - 1e-9) | (values > 1 + 1e-9)
    return {"outside": health.sample.counts[is_outside].sum(), "lowest": values.min(), "highest": values.max()}


def _worded(extent: Mapping[str, float], worst: float | None) -> str:
    scale = "leave the scale, which ends at 1" if worst is None else f"leave the scale from {worst:.3g} to 1"
    return "{outside:,.0f} predictions {0}: they run from {lowest:.3g} to {highest:.3g}.".format(scale, **extent)
