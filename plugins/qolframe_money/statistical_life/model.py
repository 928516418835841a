"""The years over which a VSL is spread."""

import numpy as np

from qolframe.health import Discount, LifeTable, Norms
from qolframe.plugin import Floats

_TAIL_YEARS = 80


def years_expected(table: LifeTable, norms: Norms | None, discount: Discount, age: Floats, sex: str) -> Floats:
    """The present value of the years or QALYs that are expected from an age, each paid at its end."""
    lived = table.years_lived(age, sex)
    elapsed = np.arange(lived.shape[-1])
    quality = norms.at(np.floor(age[..., None] + elapsed * (lived > 0)), sex, table) if norms else 1
    within = (lived * quality * discount.factors(elapsed + 1)).sum(axis=-1)
    return np.asarray(within + _past_the_end(table, norms, discount, age, sex, lived.sum(axis=-1)))


def _past_the_end(
    table: LifeTable, norms: Norms | None, discount: Discount, age: Floats, sex: str, counted: Floats
) -> Floats:
    """The rest of the life expectancy, in a table whose last age still has survivors. They die at a constant rate.

    A table that says it is `open_ended` has followed them itself.
    """
    end, alive = max(max(column.items()) for column in table.survivors.values())
    first, last = table.ages
    if table.open_ended or not alive or not ((first <= age) & (age <= last)).all():
        return np.zeros(())
    missing = np.maximum(table.remaining(age, sex) - counted, 0)
    expectancy = max(float(table.remaining(np.asarray(min(end, last)), sex)), 0.5)
    later = np.arange(_TAIL_YEARS)
    shares = np.exp(-later / expectancy)
    quality = norms.at(np.minimum(np.floor(end + later), norms.ages[1]), sex, table) if norms else 1
    factors = discount.seen_from(0).factors(np.floor(end - age)[..., None] + later + 1)
    return np.asarray(missing * (shares / shares.sum() * quality * factors).sum(axis=-1))
