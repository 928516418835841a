"""The sum of a yearly loss over the years that count: equation 10 of Scharff and Jessup, and its finer forms."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from qolframe.health import Discount
from qolframe.plugin import Floats, Integers, Mask

NODES = np.array([0, 0.5, 1])
_MONTHS = np.linspace(0, 1, 13)
_WEEKS = np.linspace(0, 1, 53)
_DAYS = np.concatenate([np.arange(0, 3, 1 / 24), np.arange(3, 366)]) / 365  # Hours at first, for what is over in a day.
_WEEKLY_YEARS = 5
_MOST_POINTS = 500  # At a time, since each has a value in every draw.


def whole_ages(ages: Floats, span: Floats) -> Floats:
    """How many whole ages there are from onset to the end rounded down, both included."""
    return np.asarray(np.floor(np.floor(ages + span + 1e-9) - ages + 1e-9) + 1)


def years_counted(span: Floats, survival: Sequence[tuple[Mask, Floats]], has_table: Mask) -> Floats:
    """By cohort and year from onset: 1 until the `span` ends in a fraction or, with a life table, the part lived."""
    longest = max(1, int(np.ceil(span[..., ~has_table].max(initial=0))), *(lived.shape[-1] for _, lived in survival))
    counted = np.clip(np.where(has_table, 0, span)[..., None] - np.arange(longest), 0, 1)
    for rows, lived in survival:
        counted[..., rows, : lived.shape[-1]] = lived
    return np.asarray(counted)


def qalys_per_case(losses: Floats, times: Floats, lived: Floats, starts: Integers, discount: Discount) -> Floats:
    """Q = the sum over a cohort's years of loss x part of the year that counts x discount factor.

    The years of all cohorts lie along one axis, each cohort's from its place in `starts`. `losses` and `times` have a
    further axis, of the moments in a year at which its loss is discounted.
    """
    return np.add.reduceat((losses * discount.factors(times, 2)).sum(axis=-1) * lived, starts, axis=-1)


def mean_losses(
    loss_at: Callable[[Integers, Floats], Floats], elapsed: Integers, extent: Floats, *, is_modelled: bool
) -> Floats:
    """The mean loss in the first `extent` of each year, shared out over a last axis of `NODES` within that year.

    The shares are such that discounting each at its node discounts the flow: exactly, if the factor is quadratic within
    a year. `loss_at` takes positions in `elapsed` and a time since onset for each. A model is read once a month.
    """
    means, order = [], []
    for at, edges in [(np.arange(len(elapsed)), _MONTHS)] if is_modelled else _grids(elapsed):
        times = elapsed[at, None] + (edges[:-1] + edges[1:]) / 2
        loss = loss_at(np.repeat(at, times.shape[1]), times.ravel())
        covered = np.clip(extent[..., at, None] - edges[:-1], 0, np.diff(edges))
        shares = covered / np.maximum(covered.sum(axis=-1, keepdims=True), 1e-300)
        lost, middle = loss.reshape(*loss.shape[:-1], *times.shape) * shares, edges[:-1] + covered / 2
        weights = (2 * middle - 1) * (middle - 1), 4 * middle * (1 - middle), middle * (2 * middle - 1)
        means.append(np.stack([(lost * each).sum(axis=-1) for each in weights], axis=-1))
        order.append(at)
    return np.concatenate(means, axis=-2)[..., np.argsort(np.concatenate(order)), :]


def _grids(elapsed: Integers) -> Iterator[tuple[Integers, Floats]]:
    """Finer near the onset, where a loss changes fastest and a day is the larger part of it."""
    for first, stop, edges in ((0, 1, _DAYS), (1, _WEEKLY_YEARS, _WEEKS), (_WEEKLY_YEARS, np.inf, _MONTHS)):
        at, size = np.flatnonzero((elapsed >= first) & (elapsed < stop)), _MOST_POINTS // len(edges)
        yield from ((at[start : start + size], edges) for start in range(0, len(at), size))
