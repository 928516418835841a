"""Years weighted by age and discounted: equations 1 to 3 of Behnood et al."""

from typing import Annotated, Any

import numpy as np
from pydantic import BeforeValidator, Field, TypeAdapter

from qolframe.health import Discount
from qolframe.plugin import Floats, Settings, Spells


class AgeWeights(Settings):
    """A year at age x counts k c x exp(-beta x) + 1 - k."""

    k: float = Field(1, ge=0, le=1, description="How far the weights apply: 0 not at all, 1 in full.")
    c: float = Field(0.1658, gt=0, le=1)
    beta: float = Field(0.04, gt=0, lt=1)

    def constants(self) -> list[Floats]:
        return [np.asarray(each, dtype=float)[..., None] for each in (self.k, self.c, self.beta)]

    def at(self, age: Floats) -> Floats:
        k, c, beta = self.constants()
        return np.asarray(k * c * age * np.exp(-beta * age) + 1 - k)


def _switch(given: Any) -> Any:
    if isinstance(given, dict | AgeWeights) or given is None:
        return given
    return {} if TypeAdapter(bool).validate_python(given) else None


AgeWeighting = Annotated[AgeWeights | None, BeforeValidator(_switch, json_schema_input_type=bool | AgeWeights)]


def weighted_years(age: Floats, start: Floats, end: Floats, discount: Discount, weights: AgeWeights | None) -> Floats:
    """The integral of age weight x discount factor, from `start` to `end` years after onset at `age`.

    A bare rate compounds continuously, as in the formulas of the Global Burden of Disease.
    """
    if weights is None:
        return discount.integral(start, end, default="continuous")
    k, c, beta = weights.constants()
    total = np.zeros(())
    for first, last, force in discount.forces(float(np.max(end)), default="continuous"):
        low, high = np.clip(start, first, last), np.clip(end, first, last)
        decay, span, reached = beta + force, high - low, age + low
        level = -np.expm1(-decay * span) / decay
        rising = (level - span * (1 - decay * level)) / decay
        total = total + discount.factors(low, default="continuous") * np.exp(-beta * reached) * (
            reached * level + rising
        )
    flat = 0 if (k == 1).all() else (1 - k) * discount.integral(start, end, default="continuous")
    return np.asarray(k * c * total + flat)


def years_in_spells(spells: Spells, discount: Discount, weights: AgeWeights | None) -> Floats:
    """For each cohort, the sum over its spells of severity x weighted years."""
    arrays, total = np.broadcast_arrays(spells.age, spells.delay, spells.duration, spells.severity), np.zeros(())
    for age, delay, years, severity in zip(*(np.moveaxis(x, -1, 0) for x in arrays), strict=True):
        total = total + severity * weighted_years(age, delay, delay + years, discount, weights)
    return total
