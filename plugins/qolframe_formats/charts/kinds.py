"""The kinds of chart. Each is a function that plots the series and yields what stands for each in the legend."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, groupby
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.transforms import blended_transform_factory

from qolframe.plugin import Floats
from qolframe_formats.charts.plot import Plot, Trace
from qolframe_formats.charts.style import DASHED, FRAME, INK, RULE, WIDTH, capital, height_of, wrapped

_MOST_ROWS, _MOST_DOTS = 45, 1500


def _against_numbers(axes: Axes, plot: Plot) -> list[Trace]:
    """Set up a chart of y against x, with the lines that it is read against."""
    traces = [each.at(each.x) for each in plot.traces]
    for each in traces:
        axes.update_datalim(np.c_[np.tile(each.x, 3), np.r_[each.y, each.low, each.high]])
    axes.set(xlabel=plot.x_label, ylabel=plot.y_label)
    axes.yaxis.grid()
    if plot.is_diagonal:
        axes.update_datalim([axes.dataLim.p0[::-1], axes.dataLim.p1[::-1]])
        axes.axline((np.nan_to_num(axes.dataLim.x0, posinf=0),) * 2, slope=1, color=FRAME, linewidth=0.7)
    elif plot.reference is not None:
        is_clear = axes.dataLim.y0 > 0.02 * axes.dataLim.y1 and not plot.slopes  # Then 0 can be the foot of the chart.
        axes.axhline(plot.reference, **RULE).sticky_edges.y.extend([0] if is_clear else [])
    if plot.dashed is not None:
        axes.axvline(plot.dashed, **DASHED)
    return traces


def _marks(axes: Axes, x: Floats, y: Floats, trace: Trace, size: float, alpha: float = 1) -> Line2D:
    size *= {"s": 0.9, "D": 0.9, "o": 1}.get(trace.marker, 1.15)  # So that all shapes look as large.
    axes.plot(x, y, trace.marker, color=trace.colour, markersize=size, alpha=alpha, zorder=2.3)
    return Line2D([], [], linestyle="", marker=trace.marker, color=trace.colour, markersize=5)


def _scattered(axes: Axes, trace: Trace, chosen: Any) -> Line2D:
    if not np.isnan(trace.low[chosen]).all():
        axes.vlines(trace.x[chosen], trace.low[chosen], trace.high[chosen], trace.colour, linewidth=0.8)
    size, alpha = (2.8, 0.35) if len(trace.x) > 300 else (4.8, 0.85)
    return _marks(axes, trace.x[chosen], trace.y[chosen], trace, size, alpha)


def _scatter(axes: Axes, plot: Plot) -> Iterator[Artist]:
    for each in _against_numbers(axes, plot):
        yield _scattered(axes, each, slice(None, None, 1 + len(each.x) // _MOST_DOTS))
    if plot.reference == 0 and (plot.slopes or axes.get_xlim()[0] < 0 < axes.get_xlim()[1]):
        axes.axvline(0, **RULE)


def _curve(axes: Axes, trace: Trace, step: Any = None, **style: Any) -> None:
    """A line in its band. It is broken where a value is missing, and a point that stands alone gets a mark."""
    is_gap = np.pad(np.isnan(trace.y), 1, constant_values=True)
    if (is_alone := ~is_gap[1:-1] & is_gap[:-2] & is_gap[2:]).any():
        _scattered(axes, trace, is_alone)
    if (is_bounded := ~np.isnan(trace.low + trace.high)).any():
        x, y, low, high = (each[is_bounded | is_gap[1:-1]] for each in (trace.x, trace.y, trace.low, trace.high))
        axes.fill_between(x, low, high, where=~np.isnan(y), step=step, facecolor=trace.colour, alpha=0.16)
    axes.plot(trace.x, trace.y, color=trace.colour, drawstyle=f"steps-{step}" if step else None, **style)


def _line(axes: Axes, plot: Plot, step: str | None = None) -> Iterator[Artist]:
    traces = _against_numbers(axes, plot)
    # A few lines that run together are drawn from thick to thin, so that none hides another.
    grain = np.maximum(axes.dataLim.size, 1e-200) / (400, 200)
    places = [set(map(tuple, np.round(np.c_[each.x, each.y] / grain))) for each in traces if len(traces) <= 4]
    taper = 1.6 * any(len(a & b) > min(len(a), len(b)) / 4 > 1 for a, b in combinations(places, 2))
    for at, each in enumerate(traces, 1):
        is_sparse = not step and len(each.x) <= 12 and (abs(np.diff(each.x)) > grain[0]).all()
        width = 1.4 + taper * (len(traces) - at) if len(each.x) < 150 else 0.6
        _curve(axes, each, step, linewidth=width, marker="o" if is_sparse else "", markersize=4)
        yield Line2D([], [], color=each.colour, linewidth=1.8)


def _area(axes: Axes, plot: Plot) -> Iterator[Artist]:
    for each in _against_numbers(axes, plot):
        axes.fill_between(each.x, each.y, facecolor=each.colour, alpha=0.35).sticky_edges.y.append(0)
        _curve(axes, each, linewidth=0.7)
        yield Patch(facecolor=each.colour)


def _rows(axes: Axes, names: list[str], height: float) -> dict[str, float]:
    """List names downwards, and return how many points down each is. A first line is a heading over its rows."""
    beside = blended_transform_factory(axes.figure.transFigure, axes.transData)
    rows, labels, top = {}, [], 0.0
    for heading, members in groupby(names, lambda name: name.rpartition("\n")[0]):
        if heading := wrapped(heading, 0.8 * WIDTH, 1):
            axes.axhspan(top, top + 14, facecolor="#eef1f4", clip_on=False, zorder=2.5).set_transform(beside)
            axes.text(0.01, top + 10, heading, transform=beside, weight="bold")
            top += 16
        for name in members:
            labels.append(wrapped(capital(name.rpartition("\n")[2]), 0.42 * WIDTH, 3))
            size = max(15, height, height_of(labels[-1]) + 4)
            rows[name], top = top + size / 2, top + size
    axes.set_ylim(top + 2, 0)
    axes.yaxis.set_gid("names")
    axes.set_yticks(list(rows.values()), labels)
    return rows


def _against_names(axes: Axes, plot: Plot, lane: float, colour: str = "") -> tuple[list[Trace], bool]:
    """Set up a chart of values across, with their intervals. Series that have some get lanes within a row."""
    names, count = list(dict.fromkeys(name for each in plot.traces for name in each.rows)), len(plot.traces)
    has_lanes = count > 1 and any(np.isfinite(each.low).any() for each in plot.traces)
    rows, traces = _rows(axes, names[:_MOST_ROWS], has_lanes * lane * count + 5), []
    for at, each in enumerate(plot.traces):
        shift = has_lanes * lane * (at - (count - 1) / 2)
        traces.append(each := each.at(np.array([rows.get(name, np.nan) + shift for name in each.rows])))
        if (shown := ~np.isnan(each.y + each.low + each.high)).any():
            axes.hlines(each.x[shown], each.low[shown], each.high[shown], colour or each.colour, lw=1, zorder=2.2)
    more = f" (first {len(rows)} of {len(names):,})" if len(names) > len(rows) else ""
    axes.set_xlabel(plot.y_label + more)
    axes.xaxis.grid()
    for value, style in (plot.reference, RULE), (plot.dashed, DASHED | {"color": FRAME, "zorder": 2}):
        if value is not None:
            axes.axvline(value, **style)
    return traces, has_lanes


def _dot(axes: Axes, plot: Plot) -> Iterator[Artist]:
    traces, has_lanes = _against_names(axes, plot, 5.5)
    axes.yaxis.grid(not has_lanes)
    for each in traces:
        yield _marks(axes, each.y, each.x, each, 4.6 if has_lanes else 5.6)


def _bar(axes: Axes, plot: Plot) -> Iterator[Artist]:
    """From the reference. Where there is none, bars that share a row are stacked away from 0 on either side."""
    traces, has_lanes = _against_names(axes, plot, 8, INK)
    half, stacks = 3.6 if has_lanes else 5, defaultdict[tuple[float, bool], float](float)
    for each in traces:
        boxes, is_known = [], ~np.isnan(each.y)
        for place, end in zip(each.x[is_known], each.y[is_known], strict=True):
            if (start := plot.reference) is None:
                start = stacks[place, end < 0]
                stacks[place, end < 0] += end
                end += start
            boxes.append([(start, place - half), (end, place - half), (end, place + half), (start, place + half)])
        colours = [(each.colour, 1 if np.isnan(low) else 0.6) for low in each.low[is_known]]
        axes.add_collection(PolyCollection(boxes, facecolors=colours, linewidths=0)).sticky_edges.x.append(0)
        yield Patch(facecolor=each.colour)


# With the height of the plot in points. One that lists names is as high as its rows.
KINDS: dict[str, tuple[Callable[[Axes, Plot], Iterator[Artist]], float | None]] = {
    "line": (_line, 152),
    "step": (partial(_line, step="post"), 152),
    "area": (_area, 152),
    "scatter": (_scatter, 212),
    "bar": (_bar, None),
    "dot": (_dot, None),
}
