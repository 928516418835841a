"""A chart as it is plotted: its series as arrays, each with its colour and marker."""

from itertools import cycle
from typing import Any, NamedTuple

import numpy as np

from qolframe.plugin import Chart, Floats
from qolframe_formats.charts.style import MARKERS, colours

_MOST_SERIES = 24


class Trace(NamedTuple):
    """A series, with NaN for what is missing. `rows` is its x read as names."""

    name: str
    colour: str
    marker: str
    rows: list[str]
    x: Floats
    y: Floats
    low: Floats
    high: Floats

    def at(self, places: Floats) -> "Trace":
        """With these for its x, and without the points that have none."""
        kept = ~np.isnan(places)
        return self._replace(x=places[kept], y=self.y[kept], low=self.low[kept], high=self.high[kept])


def _number(value: Any) -> float | None:
    """Rounded, since an axis would otherwise magnify the last bits of a constant."""
    return float(f"{value:.11g}") if isinstance(value, int | float) and abs(value) < 1e300 else None


class Plot:
    """The one place that reads a chart."""

    def __init__(self, chart: Chart) -> None:
        self.kind, self.x_label, self.y_label = chart.kind, chart.x_label, chart.y_label
        self.is_diagonal = chart.reference == "diagonal"
        self.reference, self.dashed = _number(chart.reference), _number(chart.dashed)
        self.slopes = {name: slope for name, slope in chart.slopes.items() if _number(slope) is not None}
        shown, count = chart.series[:_MOST_SERIES], len(chart.series)
        self.footnote = f"The first {len(shown)} of {count:,} series" if count > len(shown) else ""
        self.traces, inks = list[Trace](), colours(len(shown), is_ordered=chart.is_ordered)
        for each, ink, marker in zip(shown, inks, cycle(MARKERS), strict=False):
            lists: list[Any] = [each.x, each.y, each.low, each.high]
            columns = [values or [None] * len(lists[0]) for values in lists]
            points = np.array([list(map(_number, point)) for point in zip(*columns, strict=False)], float)
            rows = list(map(str, columns[0][: len(points)]))
            self.traces.append(Trace(str(each.name), ink, marker, rows, *points.reshape(-1, 4).T))
