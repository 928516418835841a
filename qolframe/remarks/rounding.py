"""Rounding figures and intervals for reports and the terminal. Files for programs are never rounded."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from qolframe.remarks.words import printable, shown

_SCALES = ((1e12, "trillion"), (1e9, "billion"), (1e6, "million"))
_MOST_DECIMALS = 8
_PLURAL = re.compile(r"^([A-Z]{3,}|year|month|week|day|case|death|episode)s\b")
_IRREGULAR = {"people": "person", "injuries": "injury"}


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


def _after(number: str, unit: str) -> str:
    """A unit as it follows a number. One that is not known to be a plural stays as it is."""
    if unit == "utility":
        return "on the utility scale"
    return _IRREGULAR.get(unit, _PLURAL.sub(r"\1", unit)) if number in ("1", "-1") else unit


@dataclass(frozen=True)
class Notation:
    """How numbers that stand together are written: in units of `scale`, which `word` names, to so many decimals."""

    scale: float = 1
    word: str = ""
    decimals: int = 0

    def write(self, value: Any) -> str:
        if is_absent(value):
            return ""
        if self.decimals > _MOST_DECIMALS or abs(value) >= 1e18:
            return f"{value:.2e}"
        return f"{round(value / self.scale, self.decimals) + 0:,.{self.decimals}f}"

    def span(self, low: Any, high: Any) -> str:
        return "" if is_absent(low) or is_absent(high) else f"{self.write(low)} to {self.write(high)}"


def notation(values: Iterable[Any], unit: str = "") -> Notation:
    """Three digits of the largest value, and up to two more decimals if many of the others need them."""
    sizes = sorted(abs(value) for value in values if not is_absent(value) and value and math.isfinite(value))
    if not sizes:
        return Notation(decimals={"utility": 3, "%": 1}.get(unit, 0))
    largest, small = sizes[-1], sizes[len(sizes) // 6]
    if unit == "%":
        return Notation(decimals=1 if largest >= 1 else 1 - _magnitude(largest))
    if unit == "utility" and largest < 10:
        return Notation(decimals=3 if largest >= 0.005 else 4)
    typical = float(f"{max(sizes[len(sizes) // 2], largest / 1000):.3g}")
    scale, word = next((each for each in _SCALES if each[0] <= typical < 1e18), (1, ""))
    least = max(0, min(2 - _magnitude(largest / scale), 3) if largest >= 0.01 else 1 - _magnitude(largest))
    decimals = min(
        max(least, 1 + (small >= scale) - _magnitude(small / scale)), max(0, 4 - _magnitude(largest / scale)), least + 2
    )
    if scale == 1 and small < 1 < largest < 1e4:  # Shares among larger numbers must not round away.
        decimals = max(decimals, min(1 - _magnitude(small), 3))
    for exact in range(0 if scale > 1 else decimals + 2 * (largest < 100)):  # Inputs keep their own digits.
        if all(math.isclose(round(size, exact), size, rel_tol=1e-12) for size in sizes):
            return Notation(scale, word, exact)
    return Notation(scale, word, decimals)


def _magnitude(size: float) -> int:
    return math.floor(math.log10(float(f"{size:.3g}")))


def notation_of(value: Any, low: Any, high: Any, unit: str) -> Notation:
    """For one estimate with its interval, which may be much wider than it is, or too narrow to tell from it."""
    if is_absent(value) or is_absent(low) or is_absent(high) or low == high:
        return notation([value], unit)
    chosen = notation([max(abs(value), (high - low) / 20) * (1 + 1e-7)], unit)
    needed = -_magnitude(abs(high - low) / chosen.scale)
    return replace(chosen, decimals=min(max(chosen.decimals, needed), chosen.decimals + 2))


def currency_of(unit: str) -> tuple[str, str]:
    """The currency and the price year of a unit such as USD 2023, and nothing for a unit that is not money."""
    found = re.fullmatch(r"([A-Z]{3}(?: \D\S*)*)(?: (\d\S*))?", unit)
    return (found[1], found[2] or "") if found else ("", "")


def quoted(value: float, low: Any, high: Any, unit: str, lead: str = "") -> str:
    """An estimate as a sentence gives it. `lead` names the interval."""
    written, (currency, year) = notation_of(value, low, high, unit), currency_of(unit)
    after = "%" if unit == "%" else f" {written.word}".rstrip()
    words = [currency, written.write(value) + after]
    if currency:
        words.append(f"at {year} prices" if year else "")
    elif unit != "%":
        words.append(_after(words[1], unit))
    if bounds := written.span(low, high):
        words.append(f"({lead} {bounds}{after})".replace("( ", "("))
    return " ".join(filter(None, words))


def p_value(value: Any) -> str:
    return "" if is_absent(value) else "<0.001" if value < 0.001 else f"{value:.3f}"
