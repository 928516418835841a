"""The scale of an axis, and the colours and marks of series."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

import numpy as np

from qolframe.report.charts.shapes import Area, Dot, Point, Shape

# Okabe and Ito's colours, which stay distinct under colour blindness.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#999933")
_RAMP = ((178, 213, 234), (62, 142, 196), (8, 42, 92))
_CORNERS = (
    ((-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)),
    ((0, -1.3), (1.3, 0), (0, 1.3), (-1.3, 0)),
    ((0, -1.25), (1.2, 0.9), (-1.2, 0.9)),
    ((0, 1.25), (1.2, -0.9), (-1.2, -0.9)),
)
_SUFFIXES = ((1e12, "tn"), (1e9, "bn"), (1e6, "m"))


def colours(count: int, *, is_ordered: bool) -> list[str]:
    if not is_ordered or count < 2:
        return [_COLOURS[at % len(_COLOURS)] for at in range(count)]
    channels = [np.interp(np.linspace(0, 2, count), range(3), each) for each in zip(*_RAMP, strict=True)]
    return ["#" + "".join(f"{round(value):02x}" for value in colour) for colour in zip(*channels, strict=True)]


def mark(series: int, centre: Point, colour: str, radius: float = 3.6, opacity: float = 1) -> Shape:
    """Shapes differ too, so that series can be told apart on paper without colour."""
    if not (kind := series % (len(_CORNERS) + 1)):
        return Dot(centre, radius, colour, opacity)
    return Area([(centre[0] + radius * x, centre[1] + radius * y) for x, y in _CORNERS[kind - 1]], colour, opacity)


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    ticks: dict[float, str]

    @classmethod
    def over(cls, values: Iterable[float | None], most: int, *, from_zero: bool = False) -> Self:
        """With at most so many ticks. `from_zero` lets the marks stand on 0 with no margin."""
        known = [value for value in values if value is not None and abs(value) < 1e300] + [0] * from_zero
        low, high = min(known, default=0), max(known, default=1)
        if high - low <= 1e-9 * abs(high):
            low, high = low - (abs(low) or 1) / 2, high + (abs(high) or 1) / 2
        margin = 0.04 * (high - low)
        low, high = (0 if from_zero and end == 0 else end + side * margin for end, side in ((low, -1), (high, 1)))
        power = 10.0 ** math.floor(math.log10((high - low) / most))
        step = next(size * power for size in (1, 2, 5, 10) if (high - low) / (size * power) <= most)
        if step < 1 < high - low and all(value % 1 == 0 for value in known):
            step = 1
        ticks = [at * step for at in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]
        scale, suffix = next((each for each in _SUFFIXES if max(-low, high) >= each[0] <= 10 * step), (1, ""))
        decimals = max(0, -math.floor(math.log10(step / scale) + 1e-9))
        form = "g" if decimals > 6 or step > 1e15 else f"{'' if 1900 < low < high < 2200 else ','}.{decimals}f"
        texts = (f"{tick / scale:{form}}{suffix}".replace("-", "\N{MINUS SIGN}") if tick else "0" for tick in ticks)
        return cls(low, high, dict(zip(ticks, texts, strict=True)))

    def place(self, value: float, start: float, end: float) -> float:
        return start + (end - start) * (min(max(value, self.low), self.high) - self.low) / (self.high - self.low)
