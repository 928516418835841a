"""Where everything in a chart goes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations, groupby, pairwise
from typing import Any

from qolframe.report.charts.axes import Axis, colours, mark
from qolframe.report.charts.shapes import (
    INK,
    LINE_HEIGHT,
    WIDTH,
    Area,
    Drawing,
    Line,
    Point,
    Shape,
    Text,
    width_of,
    wrapped,
)
from qolframe.report.names import capital
from qolframe.report.summary import Record

_MOST_ROWS = 45
_MOST_SERIES = 24
_MOST_DOTS = 1500
_PLOT_HEIGHT = 210
_RIGHT = WIDTH - 18
_GRID, _FRAME = "#e3e6ea", "#8a919c"


@dataclass(frozen=True)
class _Datum:
    x: Any
    y: float | None
    low: float | None
    high: float | None


def _number(value: Any) -> float | None:
    return float(value) if isinstance(value, int | float) and abs(value) < 1e300 else None


def _data(series: Record) -> list[_Datum]:
    size = len(series["x"])
    columns = ([_number(value) for value in series[key] or [None] * size] for key in ("y", "low", "high"))
    return [_Datum(*each) for each in zip(series["x"], *columns, strict=False)]


def _box(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]


def lay_out(chart: Record) -> Drawing:
    series = chart["series"][:_MOST_SERIES]
    inks, shapes = colours(len(series), is_ordered=chart.get("is_ordered", False)), list[Shape]()
    draw = _by_name if chart["kind"] in ("bar", "dot") else _by_number
    top = _legend(chart["kind"], series, inks, list(_slopes(chart)) if draw is _by_number else [], shapes)
    bottom = draw(chart, list(map(_data, series)), inks, top, shapes)
    if len(series) < len(chart["series"]):
        bottom = _centred(f"The first {len(series)} of {len(chart['series']):,} series", 0, bottom, shapes)
    return Drawing(round(bottom + 4), shapes)


def _slopes(chart: Record) -> dict[str, float]:
    """Earlier folders store none."""
    return {name: slope for name, slope in chart.get("slopes", {}).items() if _number(slope) is not None}


def _through_origin(slope: float, across: Axis, upward: Axis) -> list[Point]:
    """The ends of the part of a line that is within both axes."""
    low, high = sorted([upward.low / slope, upward.high / slope]) if slope else (across.low, across.high)
    return [(end, slope * end) for end in (max(low, across.low), min(high, across.high))]


def _legend(kind: str, series: Sequence[Record], inks: list[str], dashed: list[str], shapes: list[Shape]) -> float:
    x, y = 2.0, 10.0
    entries = [*zip((str(each["name"]) for each in series), inks, strict=True), *((name, INK) for name in dashed)]
    for at, (entry, ink) in enumerate(entries):
        for name in wrapped(capital(entry), WIDTH - 30, 1):
            if x > 2 and x + 20 + width_of(name) > WIDTH:
                x, y = 2, y + LINE_HEIGHT + 2
            if at >= len(series):
                shapes.append(Line([(x, y), (x + 14, y)], ink, 1.4, is_dashed=True))
            elif kind in ("line", "step"):
                shapes.append(Line([(x, y), (x + 14, y)], ink, 2.5))
            else:
                is_filled = kind in ("bar", "area")
                shapes.append(Area(_box(x + 2, y - 5, x + 13, y + 5), ink) if is_filled else mark(at, (x + 8, y), ink))
            shapes.append(Text((x + 19, y), name))
            x += 36 + width_of(name)
    return y + 16 if shapes else 4


def _centred(text: str, left: float, top: float, shapes: list[Shape]) -> float:
    """Write under a plot, as near its middle as the text allows, and return the height reached."""
    for line in wrapped(capital(text), WIDTH - 8, 2):
        middle = min((left + _RIGHT) / 2, WIDTH - 4 - width_of(line) / 2)
        shapes.append(Text((middle, top + 9), line, "middle"))
        top += LINE_HEIGHT + 1
    return top


def _foot(axis: Axis, label: str, left: float, bottom: float, shapes: list[Shape]) -> float:
    shapes.append(Line([(left, bottom), (_RIGHT, bottom)], _FRAME))
    for tick, text in axis.ticks.items():
        x = axis.place(tick, left, _RIGHT)
        shapes.append(Line([(x, bottom), (x, bottom + 4)], _FRAME))
        shapes.append(Text((min(x, WIDTH - 1 - width_of(text) / 2), bottom + 13), text, "middle"))
    return _centred(label, left, bottom + 24, shapes)


def _across(values: list[float | None], left: float, *, from_zero: bool = False) -> Axis:
    """As many ticks as have room for their text."""
    for most in range(7, 1, -1):
        axis = Axis.over(values, most, from_zero=from_zero)
        gaps = (axis.place(b, left, _RIGHT) - axis.place(a, left, _RIGHT) for a, b in pairwise(axis.ticks))
        if min(gaps, default=WIDTH) > max(map(width_of, axis.ticks.values()), default=0) + 12:
            break
    return axis


def _name_rows(
    names: list[str], height: float, top: float, shapes: list[Shape]
) -> tuple[dict[str, float], float, float]:
    """The middle of each name's row, the left of the plot, and its bottom. A first line is a heading over its rows."""
    split = {name: name.rpartition("\n") for name in names}
    lines = {name: wrapped(capital(label), 0.42 * WIDTH) for name, (*_, label) in split.items()}
    left = 10 + max((width_of(line) for each in lines.values() for line in each), default=0)
    middles = {}
    for heading, members in groupby(names, lambda name: split[name][0]):
        for line in wrapped(heading, 0.85 * WIDTH, 1):
            shapes.append(Area(_box(0, top + 3, _RIGHT, top + 21), "#eef1f4"))
            shapes.append(Text((4, top + 12), line, is_bold=True))
            top, left = top + 22, max(left, 70)
        for name in members:
            size = max(height, LINE_HEIGHT * len(lines[name]) + 5)
            middles[name], top = top + size / 2, top + size
    for name, middle in middles.items():
        first = middle - LINE_HEIGHT * (len(lines[name]) - 1) / 2
        shapes += [Text((left - 8, first + LINE_HEIGHT * at), line, "end") for at, line in enumerate(lines[name])]
    return middles, left, top + 3


def _spans(data: list[list[_Datum]], origin: float, *, is_stacked: bool) -> list[list[tuple[_Datum, float, float]]]:
    """Where each bar starts and ends. Stacks grow away from 0 on either side."""
    filled: dict[tuple[str, bool], float] = {}
    spans: list[list[tuple[_Datum, float, float]]] = []
    for series in data:
        spans.append([])
        for each in series:
            if each.y is not None:
                key = str(each.x), each.y < 0
                start = filled.get(key, 0) if is_stacked else origin
                filled[key] = start + each.y if is_stacked else each.y
                spans[-1].append((each, start, filled[key]))
    return spans


def _by_name(chart: Record, data: list[list[_Datum]], inks: list[str], top: float, shapes: list[Shape]) -> float:
    every = list(dict.fromkeys(str(each.x) for series in data for each in series))
    names, is_bar, reference = every[:_MOST_ROWS], chart["kind"] == "bar", _number(chart["reference"])
    data = [[each for each in series if str(each.x) in names] for series in data]
    is_dodged = len(data) > 1 and any(each.low is not None for series in data for each in series)
    pitch, labels = 11 if is_bar else 7.5, list[Shape]()
    middles, left, bottom = _name_rows(names, pitch * len(data) + 7 if is_dodged else 21, top, labels)
    spans = _spans(data, reference or 0, is_stacked=is_bar and reference is None and not is_dodged)
    values = [x for series in spans for each, _, end in series for x in (end, each.low, each.high)]
    axis = _across([*values, reference, chart.get("dashed")], left, from_zero=is_bar and not reference)
    x = partial(axis.place, start=left, end=_RIGHT)
    shapes += [Line([(x(tick), top), (x(tick), bottom)], _GRID) for tick in axis.ticks]
    if not is_bar and not is_dodged:
        shapes += [Line([(left, y), (_RIGHT, y)], _GRID, 0.6) for y in middles.values()]
    rules = [Line([(x(reference), top), (x(reference), bottom)])] if reference is not None else []
    if (dashed := chart.get("dashed")) is not None:
        rules.append(Line([(x(dashed), top), (x(dashed), bottom)], _FRAME, is_dashed=True))
    shapes += labels if is_bar else [*rules, *labels]
    for at, (series, ink) in enumerate(zip(spans, inks, strict=True)):
        for each, start, end in series:
            y, half = middles[str(each.x)] + is_dodged * pitch * (at - (len(data) - 1) / 2), 5 if is_dodged else 7
            if is_bar:
                opacity = 1 if each.low is None else 0.6
                shapes.append(Area(_box(x(start), y - half, x(end), y + half), ink, opacity))
            if each.low is not None and each.high is not None:
                shapes.append(Line([(x(each.low), y), (x(each.high), y)], INK if is_bar else ink, 1.4))
            if not is_bar:
                shapes.append(mark(at, (x(end), y), ink, 3.1 if is_dodged else 3.8))
    shapes += rules if is_bar else []
    more = f" (first {len(names)} of {len(every):,})" if len(every) > len(names) else ""
    return _foot(axis, chart["y_label"] + more, left, bottom, shapes)


def _stepped(points: list[Point]) -> list[Point]:
    return [corner for (x, y), (after, _) in pairwise(points) for corner in ((x, y), (after, y))]


def _runs(series: list[_Datum]) -> Iterator[list[_Datum]]:
    """A line is broken where a value is missing."""
    for is_known, run in groupby(series, lambda each: each.y is not None):
        if is_known:
            yield list(run)


def _by_number(chart: Record, data: list[list[_Datum]], inks: list[str], top: float, shapes: list[Shape]) -> float:
    kind, reference, is_diagonal = chart["kind"], _number(chart["reference"]), chart["reference"] == "diagonal"
    data = [[each for each in series if _number(each.x) is not None] for series in data]
    xs = [each.x for series in data for each in series] + [chart.get("dashed")]
    ys = [y for series in data for each in series for y in (each.y, each.low, each.high)] + [reference]
    if slopes := _slopes(chart):
        xs, ys = [*xs, 0], [*ys, 0]
    if is_diagonal:
        xs = ys = xs + ys
    for line in wrapped(capital(chart["y_label"]), WIDTH - 4, 2):
        shapes.append(Text((2, top + 6), line))
        top += LINE_HEIGHT
    known = [value for value in ys if value is not None]
    upward = Axis.over(ys, 6, from_zero=kind == "area" or (reference == 0 and min(known) >= 0 and not slopes))
    left = 12 + max(map(width_of, upward.ticks.values()), default=0)
    top, bottom = top + 10, top + 10 + _PLOT_HEIGHT * (1.4 if kind == "scatter" else 1)
    across = _across(xs, left)
    x, y = partial(across.place, start=left, end=_RIGHT), partial(upward.place, start=bottom, end=top)
    for tick, text in upward.ticks.items():
        shapes += [Line([(left, y(tick)), (_RIGHT, y(tick))], _GRID), Text((left - 7, y(tick)), text, "end")]
    if is_diagonal:
        shapes.append(Line([(x(end), y(end)) for end in (across.low, across.high)], _FRAME))
    elif reference is not None:
        shapes.append(Line([(left, y(reference)), (_RIGHT, y(reference))]))
        if kind == "scatter" and reference == 0 and across.low < 0 < across.high:
            shapes.append(Line([(x(0), top), (x(0), bottom)]))
    lines: list[Shape] = []
    # Lines that run together are drawn from thick to thin, so that none hides another.
    places = [{(round(x(each.x)), round(y(each.y or 0))) for each in series} for series in data]
    is_hidden = len(data) <= 4 and any(len(a & b) > min(len(a), len(b)) / 4 > 1 for a, b in combinations(places, 2))
    path = _stepped if kind == "step" else list[Point]
    for at, (series, ink) in enumerate(zip(data, inks, strict=True)):
        for run in _runs(series[:: 1 + len(series) // _MOST_DOTS] if kind == "scatter" else series):
            points = [(x(each.x), y(each.y or 0)) for each in run]
            bounded = [(x(e.x), y(e.low), y(e.high)) for e in run if e.low is not None and e.high is not None]
            if kind == "scatter" or len(run) == 1:
                lines += [Line([(place, low), (place, high)], ink) for place, low, high in bounded]
                size, opacity = (1.8, 0.35) if len(series) > 300 else (3.2, 0.85)
                lines += [mark(at, point, ink, size, opacity) for point in points]
                continue
            if len(bounded) > 1:
                lower, upper = (path([(each[0], each[side]) for each in bounded]) for side in (1, 2))
                shapes.append(Area([*lower, *reversed(upper)], ink, 0.16))
            if kind == "area":
                shapes.append(Area([(points[0][0], y(0)), *points, (points[-1][0], y(0))], ink, 0.35))
            width = 1.6 + 2.2 * (len(data) - 1 - at) if is_hidden else 1.9
            lines.append(Line(path(points), ink, 1 if kind == "area" else round(width, 1) if len(run) < 150 else 0.7))
            if kind == "line" and len(series) <= 12 and len({round(place) for place, _ in points}) == len(run):
                lines += [mark(0, point, ink, 2.8) for point in points]
    shapes += lines
    for slope in slopes.values():
        shapes.append(Line([(x(a), y(b)) for a, b in _through_origin(slope, across, upward)], INK, 1.4, is_dashed=True))
    if (dashed := chart.get("dashed")) is not None:
        shapes.append(Line([(x(dashed), top), (x(dashed), bottom)], is_dashed=True))
    return _foot(across, chart["x_label"], left, bottom, shapes)
