"""The guard that scaled health lies in the range of utilities."""

import numpy as np

from qolframe.plugin import Health, Step

_FAR_OFF_SCALE = 0.3
_LOWEST_PREDICTION = -1.0  # Few scales reach this even in their worst state.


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
