"""Charts as inline SVG."""

import io
import re
import warnings
from typing import Any

import matplotlib
import numpy as np
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from qolframe.report.summary import Record
from qolframe.words import clipped, printable

# Okabe and Ito's colours, which stay distinct under colour blindness.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#999933")
_MARKERS = "osD^vP*X"
_MOST_ROWS = 120
_WIDTH = 7.4
_STYLE: Any = {
    "svg.fonttype": "none",
    "text.parse_math": False,
    "text.usetex": False,
    "font.family": "DejaVu Sans",
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": "#888888",
    "axes.axisbelow": True,
    "grid.color": "#e6e6e6",
}


def _numbers(values: Any) -> Any:
    return np.array(values, dtype=float)


def _text(text: Any, width: int = 64) -> str:
    return printable(clipped(str(text), width))


def _tick(value: float, _: object) -> str:
    scale, suffix = next((each for each in ((1e12, "tn"), (1e9, "bn"), (1e6, "m")) if abs(value) >= each[0]), (1, ""))
    return f"{round(value / scale, 10) + 0:,.7g}{suffix}"


def render_chart(chart: Record, salt: int) -> str:
    """`salt` keeps the ids of one chart apart from another's."""
    series = chart["series"]
    by_name = chart["kind"] in ("bar", "dot")
    names = list(dict.fromkeys(str(name) for each in series for name in each["x"])) if by_name else []
    named = [each for each in series if each["name"]]
    across = max(1, min(6, 90 // (6 + max((len(_text(each["name"], 40)) for each in named), default=0))))
    top = 0.12 + 0.22 * -(-len(named) // across)
    height = 0.55 + top + (0.22 * min(len(names), _MOST_ROWS) + 0.2 if by_name else 2.5)
    left = 0.25 + 0.066 * max(len(_text(name)) for name in names[:_MOST_ROWS]) if names else 0.85
    with matplotlib.rc_context(_STYLE | {"svg.hashsalt": str(salt)}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph|Attempting to set identical")  # The browser draws the text.
        figure = Figure((_WIDTH, height))
        axes = figure.add_axes((left / _WIDTH, 0.55 / height, 1 - (left + 0.3) / _WIDTH, 1 - (0.55 + top) / height))
        marks = _by_name(axes, chart, names) if by_name else _by_number(axes, chart)
        for axis in [axes.xaxis] if by_name else [axes.xaxis, axes.yaxis]:
            is_whole = axis is axes.xaxis and not by_name and all((_numbers(x["x"]) % 1 == 0).all() for x in series)
            axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10], integer=is_whole))
            axis.set_major_formatter(FuncFormatter(_tick))
        if named:
            handles = [mark for mark, each in zip(marks, series, strict=True) if each["name"]]
            # The space keeps a name that starts with an underscore in the legend.
            labels = [f" {_text(each['name'], 40)}" for each in named]
            figure.legend(handles, labels, loc="upper right", ncols=across, frameon=False, borderaxespad=0.1)
        text = io.StringIO()
        FigureCanvasSVG(figure).print_svg(text, metadata=dict.fromkeys(["Creator", "Date", "Format", "Type"]))  # type: ignore[no-untyped-call]
    svg = text.getvalue()
    box = re.search(r'viewBox="[^"]*"', svg)
    body = svg[svg.index(">", svg.index("<svg")) + 1 :]
    body = re.sub(r'<g id="[^"]*"', "<g", re.sub(r"<style.*?</style>", "", body, count=1, flags=re.DOTALL))
    return f'<svg {box[0] if box else ""} role="img">{body}'


def _by_name(axes: Any, chart: Record, names: list[str]) -> list[Any]:
    shown, marks = names[:_MOST_ROWS], []
    place = {name: at for at, name in enumerate(shown)}
    origin = chart["reference"] if isinstance(chart["reference"], int | float) else None
    filled = np.zeros(len(shown))
    for at, series in enumerate(chart["series"]):
        colour, kept = _COLOURS[at % len(_COLOURS)], np.array([str(name) in place for name in series["x"]], dtype=bool)
        rows = np.array([place[str(name)] for name in series["x"] if str(name) in place], dtype=int)
        values = _numbers(series["y"])[kept]
        if chart["kind"] == "bar":  # Bars stack, except on either side of a reference.
            start = filled[rows] if origin is None else origin
            marks.append(axes.barh(rows, values - (origin or 0), 0.7, left=start, color=colour))
            filled[rows] += np.nan_to_num(values)
        else:
            if series["low"] is not None and series["high"] is not None:
                axes.hlines(
                    rows, _numbers(series["low"])[kept], _numbers(series["high"])[kept], color=colour, linewidth=1.3
                )
            marks += axes.plot(values, rows, _MARKERS[at % len(_MARKERS)], color=colour, markersize=4.5)
    if origin is not None:
        axes.axvline(origin, color="#444444", linewidth=0.8)
    axes.set_yticks(range(len(shown)), map(_text, shown))
    axes.tick_params(axis="y", length=0, labelsize=8.5)
    axes.set_ylim(len(shown) - 0.4, -0.6)
    axes.use_sticky_edges = origin is None
    axes.grid(axis="both" if chart["kind"] == "dot" else "x")
    axes.set_xlabel(
        _text(chart["y_label"]) + (f" (first {len(shown)} of {len(names):,})" if len(names) > len(shown) else "")
    )
    return marks


def _by_number(axes: Any, chart: Record) -> list[Any]:
    marks = []
    for at, series in enumerate(chart["series"]):
        colour, x, y = _COLOURS[at % len(_COLOURS)], _numbers(series["x"]), _numbers(series["y"])
        if series["low"] is not None and series["high"] is not None:
            bounds = _numbers(series["low"]), _numbers(series["high"])
            if chart["kind"] == "scatter":
                axes.vlines(x, *bounds, color=colour, linewidth=0.8)
            else:
                axes.fill_between(x, *bounds, color=colour, alpha=0.15, linewidth=0)
        if chart["kind"] == "area":
            marks.append(
                axes.fill_between(x, y, color=colour, alpha=0.85 if len(chart["series"]) == 1 else 0.5, linewidth=0)
            )
        elif chart["kind"] == "scatter" or len(x) == 1:
            marks += axes.plot(x, y, _MARKERS[at % len(_MARKERS)], color=colour, markersize=4, alpha=0.8)
        else:
            marks += axes.plot(x, y, color=colour, linewidth=1.6 if len(x) < 150 else 0.6)
    if chart["reference"] == "diagonal":
        middle = float(np.mean(axes.get_xlim()))
        axes.axline((middle, middle), slope=1, color="#444444", linewidth=0.8)
    elif chart["reference"] is not None:
        axes.axhline(chart["reference"], color="#444444", linewidth=0.8)
    if chart["kind"] == "area":
        axes.set_ylim(bottom=0)
    axes.grid(axis="y")
    axes.set_xlabel(_text(chart["x_label"]))
    axes.set_ylabel(_text(chart["y_label"], 40))
    return marks
