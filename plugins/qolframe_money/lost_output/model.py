"""The present value of the output of lost years: equations 4 and 5 of Behnood et al."""

from collections.abc import Callable, Sequence

import numpy as np

from qolframe.plugin import Floats, Integers, Spells


def output_of_years(present: Floats, years: Floats) -> Floats:
    """The sum over j < Y of present(j), where a fraction of a year earns that fraction of the next year's output.

    `present` is each year's output x its discount factor. `years` is Y, and has two axes after any of draws.
    """
    count = present.shape[-1]
    whole = np.minimum(years.astype(np.intp), count - 1)
    place: Integers = np.asarray(
        whole + (np.arange(len(present))[:, None, None] * count if present.ndim > 1 else 0), dtype=np.intp
    )
    return np.asarray(np.cumsum(present, axis=-1).take(place) + (years - whole - 1) * present.take(place))


def output_in_spells(
    spells: Spells, working_ages: Sequence[float] | None, earned: Callable[[Floats], Floats]
) -> Floats:
    """For each cohort, the sum over its spells of severity x (earned(end) - earned(start)), within working ages."""
    start, end = spells.delay, spells.delay + spells.duration
    if working_ages:
        first, last = (np.maximum(np.asarray(age)[..., None, None] - spells.age, 0) for age in working_ages)
        start, end = np.clip(start, first, last), np.clip(end, first, last)
    start, end = (np.where(end > start, each, 0) for each in (start, end))
    return np.asarray((spells.severity * (earned(end) - earned(start))).sum(axis=-1))


def over_onsets(value: Floats, present: Floats) -> Floats:
    """Over the years of onset, without spreading out a value that is the same for all of them."""
    return np.asarray((value * (present.sum(axis=-1, keepdims=True) if value.shape[-1] == 1 else present)).sum(axis=-1))
