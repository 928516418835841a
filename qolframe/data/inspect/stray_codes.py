"""Numbers without labels that look like codes for no answer: they are customary, and lie apart from the rest."""

import re

import numpy as np

from qolframe.arrays import Floats, Integers
from qolframe.remarks.words import shown

_HIGH = re.compile(r"[6-9]|9+[4-9]|7{2,}|8{2,}|9{2,}\.9*[6-9]")
_LOW = re.compile(r"-([1-9]|1[01]|9+\d|6{2,}|7{2,}|8{2,}|9+\.9+)")
_MOST = 12


def stray_codes(values: Floats, counts: Integers) -> list[float]:
    """`values` are a column's distinct numbers in order, and `counts` their rows."""
    low = _low(values)
    return [*low, *_high(values[len(low) :], counts[len(low) :])]


def _low(values: Floats) -> list[float]:
    negative, rest = values[values < 0], values[values >= 0]
    if not (len(negative) and len(rest) > 1):
        return []
    if len(negative) > _MOST or not all(_LOW.fullmatch(shown(code)) for code in negative.tolist()):
        # Among true negative values, only a code such as -999 stands out.
        is_far = values[0] <= -99 and values[1] - values[0] > 2 * (values[-1] - values[1])
        return [float(values[0])] if is_far and _LOW.fullmatch(shown(float(values[0]))) else []
    # A scale such as -2 to 2, or a change, runs through zero without a gap.
    run = int(np.sum(negative[::-1] == -np.arange(1, len(negative) + 1)))
    is_through_zero = run > 0 and (rest[-1] <= 1 or (rest[0] == 0 and (run > 2 or rest[-1] <= 3 * run)))
    codes: list[float] = (negative[: len(negative) - run] if is_through_zero else negative).tolist()
    return codes


def _high(values: Floats, counts: Integers) -> list[float]:
    first = len(values)
    while first > max(1, len(values) - _MOST) and _HIGH.fullmatch(shown(float(values[first - 1]))):
        first -= 1
    for start in range(first, len(values)):
        if _is_apart(values[:start], counts[:start], values[start:]):
            return [float(code) for code in values[start:]]
    return []


def _is_apart(rest: Floats, counts: Integers, codes: Floats) -> bool:
    gap = codes[0] - rest[-1]
    if codes[0] > 10:
        is_amount = len(rest) > 2 * _MOST or counts.sum() < 3 * len(rest)
        return bool(len(rest) > 1 and gap > max(5, np.ptp(rest) * (0.25 if not is_amount or counts[-1] > 1 else 1)))
    if gap < 2 or rest[0] > 1 or (np.diff(rest) != 1).any() or counts.sum() < 3 * len(rest) or codes[-1] > 9:
        return False
    # A count, such as of children, thins out towards its end, where it may skip a number.
    is_thinning = len(rest) > 3 and counts[-1] < 0.02 * counts.sum() and gap < 4
    return not is_thinning and bool(codes[0] > 6 or codes[-1] == 9)
