"""Numbers for people. Files for programs are never rounded."""

import math
from typing import Any

from qolframe.words import printable, shown

_SCALES = ((1e12, "trillion"), (1e9, "billion"), (1e6, "million"))


def is_absent(value: Any) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value))


def rounded(value: Any, digits: int = 4) -> str:
    """A number to so many significant digits, with millions in words. Text stays as it is."""
    if is_absent(value):
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return printable(shown(value))
    if abs(value) < 1e7 and value == int(value):
        return f"{int(value):,}"
    size = abs(float(f"{value:.{digits}g}"))
    if size == abs(value) and 1e-4 <= size < 1e6:
        return f"{value:,}"
    for scale, word in _SCALES:
        if scale <= size < 1e18:
            return f"{_significant(value / scale, digits)} {word}"
    return _significant(value, digits) if 1e-5 <= size < 1e18 else f"{value:.{digits - 2}e}"


def _significant(value: float, digits: int) -> str:
    magnitude = math.floor(math.log10(abs(float(f"{value:.{digits}g}"))))
    return f"{value:,.{max(0, digits - 1 - magnitude)}f}"


def interval(low: Any, high: Any, digits: int = 4) -> str:
    """Both bounds to the same decimal place."""
    if is_absent(low) or is_absent(high):
        return ""
    larger = max(abs(low), abs(high))
    if not 1e-4 <= larger < 1e5:
        return f"{rounded(low, digits)} to {rounded(high, digits)}"
    decimals = len(_significant(larger, digits).partition(".")[2])
    return f"{low:,.{decimals}f} to {high:,.{decimals}f}"


def with_unit(value: float, unit: str, digits: int = 3) -> str:
    """A currency goes before its sum, and its price year after."""
    words = unit.split()
    if words and len(words[0]) == 3 and words[0].isupper():
        year = words.pop() if words[-1][0].isdigit() else ""
        return f"{' '.join(words)} {rounded(value, digits)}{f' at {year} prices' if year else ''}"
    return f"{rounded(value, digits)} {'on the utility scale' if unit == 'utility' else unit}".strip()
