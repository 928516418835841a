"""The years and QALYs that a life table and norms expect from an age."""

import numpy as np

from qolframe.health import Discount, LifeTable, Norms
from qolframe.plugin import Floats, Step

_LOST_TAIL = 0.02


def survival(step: Step, table: LifeTable, ages: Floats, sex: str | None, at_most: Floats | float = np.inf) -> Floats:
    """The part lived of each year from onset, with a warning if the table stops well short of some lives."""
    lived = table.years_lived(ages, sex, at_most)
    if not step.is_draw:
        whole, expected = table.years_lived(ages, sex).sum(axis=-1), table.remaining(np.floor(ages), sex) - ages % 1
        if (short := (whole < (1 - _LOST_TAIL) * expected) & (at_most > whole)).any():
            at = int(np.argmax(short))
            step.warn(
                f"{table.id} ends before all have died: from age {ages[at]:g} it counts {whole[at]:.2f} years of "
                f"{expected[at]:.2f}.",
                "life-table.ends-early",
                "life_table",
                age=ages[at],
                counted=whole[at],
                expected=expected[at],
            )
    return lived


def yearly_qalys(step: Step, table: LifeTable, norms: Norms | None, ages: Floats, sex: str | None) -> Floats:
    """The QALYs expected in each year from each age: the part lived x its norm."""
    lived = survival(step, table, ages, sex)
    elapsed = np.arange(lived.shape[-1])
    if norms is not None:
        lived = lived * norms.at(
            np.where(lived > 0, np.floor(ages[..., None] + elapsed), np.floor(ages[..., None])), sex, table
        )
    return lived


def discounted(yearly: Floats, discount: Discount) -> Floats:
    """The sum for each cohort, with each year discounted from its start."""
    return np.asarray((yearly * discount.factors(np.arange(yearly.shape[-1])[None, :], 2)).sum(axis=-1))
