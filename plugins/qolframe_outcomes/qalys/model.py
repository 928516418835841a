"""The area under each person's utilities. Arrays have a row for each person and a column for each visit."""

import numpy as np

from qolframe.health import Discount
from qolframe.plugin import Floats

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


def areas(times: Floats, utilities: Floats, death: Floats, span: tuple[float, float], discount: Discount) -> Floats:
    """The discounted area within `span` under straight lines between the visits that have a utility.

    After the last of them the line falls to 0 at `death` or, where that is infinite, stays level.
    """
    (start, end), people = span, np.arange(len(times))[:, None]
    is_known = np.isfinite(utilities) & (times < death[:, None])
    last = np.maximum.accumulate(np.where(is_known, np.arange(times.shape[1]), 0), axis=1)
    times, utilities = times[people, last], np.where(is_known, utilities, 0)[people, last]
    has_died = np.isfinite(death)
    times = np.column_stack([times, np.maximum(np.where(has_died, death, end), times[:, -1])])
    utilities = np.column_stack([utilities, np.where(has_died, 0, utilities[:, -1])])
    length = np.diff(times)
    slope = np.diff(utilities) / np.where(length > 0, length, 1)
    total = np.zeros(len(times))
    for first, stop, _ in discount.forces(end, 0):  # Within a band of a schedule the factor is smooth.
        low, high = (np.clip(x, max(first, start), max(min(stop, end), start)) for x in (times[:, :-1], times[:, 1:]))
        if first < end:
            half = (high - low) / 2
            for node, weight in zip(_NODES, _WEIGHTS, strict=True):
                moment = low + half * (1 + node)
                height = utilities[:, :-1] + slope * (moment - times[:, :-1])
                total += weight * (half * height * discount.factors(moment, 0)).sum(axis=1)
    return total


def weights_of(planned: Floats, discount: Discount) -> Floats:
    """The discounted years that each visit stands for, if all are attended as planned."""
    size = len(planned)
    return areas(np.tile(planned, (size, 1)), np.eye(size), np.full(size, np.inf), (planned[0], planned[-1]), discount)
