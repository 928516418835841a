"""A chart as a matplotlib figure: its ticks, labels, legend and margins."""

import io
import math
from collections.abc import Sequence
from itertools import chain

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter, MaxNLocator
from matplotlib.transforms import ScaledTranslation, Transform, blended_transform_factory

from qolframe.plugin import Floats
from qolframe_formats.charts.kinds import KINDS
from qolframe_formats.charts.plot import Plot
from qolframe_formats.charts.style import (
    DASHED,
    GAP,
    TEXT_SIZE,
    WIDTH,
    capital,
    height_of,
    house_style,
    width_of,
    wrapped,
)

_EDGE = 2
_ROOM = WIDTH - 16  # For a line of text, with some to spare for a browser's font.
_SUFFIXES = ((1e12, "tn"), (1e9, "bn"), (1e6, "m"))


class _Shown(Figure):
    """A figure that Jupyter shows, though pyplot has not been imported."""

    def _repr_png_(self) -> bytes:
        self.savefig(content := io.BytesIO(), format="png", dpi=130, bbox_inches="tight")
        return content.getvalue()


class _Amounts(Formatter):
    """Ticks that share their decimals, as in 0.5m and 1.0m. Years have no comma."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self.fix_minus(f"{x:.12g}")

    def format_ticks(self, values: Sequence[float]) -> list[str]:
        if len(values) < 2 or not 1e-7 < (step := min(abs(np.diff(values)))) < 1e15:
            return list(map(self, values))
        largest = max(map(abs, values[1:-1]), default=0)  # The first and last lie beyond the axis.
        scale, suffix = next((each for each in _SUFFIXES if largest >= each[0] <= 10 * step), (1, ""))
        shown = np.divide(values, scale)
        decimals = next((n for n in range(9) if abs(shown.round(n) - shown).max() < step / scale / 1000), 9)
        form = f"{'' if 1800 < min(values) < max(values) < 2300 else ','}.{decimals}f"
        return [self.fix_minus(f"{value:{form}}{suffix}") if value else "0" for value in shown]


def _widest_tick(axis: Axis) -> float:
    """The width of its text, with some to spare for a browser's font."""
    (low, high), ticks = sorted(axis.get_view_interval()), list(axis.get_majorticklocs())
    texts = zip(ticks, axis.get_major_formatter().format_ticks(ticks), strict=True)
    return 1.05 * width_of("\n".join(text for tick, text in texts if low <= tick <= high))


def _set_ticks(axis: Axis, values: list[Floats], most: int, room: float = math.inf) -> None:
    """As many as have room for their text, and whole if the values are."""
    is_whole = not any((each % 1 > 0).any() for each in values)
    axis.set_major_formatter(_Amounts())
    for count in range(most, 1, -1):
        axis.set_major_locator(MaxNLocator(count, steps=[1, 2, 5, 10], integer=is_whole, min_n_ticks=1))
        step, widest = np.ptp(axis.get_majorticklocs()[:2]), _widest_tick(axis)
        if (room - widest) * step / np.ptp(axis.get_view_interval()) > widest + 6:
            break
    axis.get_major_ticks()  # Ticks take their style when they are made, so make them while ours holds.


def _beside(axes: Axes, right: float, up: float) -> Transform:
    """Across the whole figure and up the plot, and then moved by so many points."""
    shift = ScaledTranslation(right / 72, up / 72, axes.figure.dpi_scale_trans)
    return blended_transform_factory(axes.figure.transFigure, axes.transAxes) + shift


def _legend(axes: Axes, names: list[str], handles: list[Artist], corner: Transform) -> float:
    """In as many columns as fit, to be read across. Return its height."""
    texts = (wrapped(capital(name), _ROOM - 20, 1) for name in names)
    if not (entries := [(handle, text) for handle, text in zip(handles, texts, strict=True) if text]):
        return 0
    for count in range(len(entries), 0, -1):
        columns = [entries[at::count] for at in range(count)]
        if sum(max(width_of(text) for _, text in each) + 3 * TEXT_SIZE for each in columns) < _ROOM + TEXT_SIZE:
            break
    in_order = zip(*chain(*columns), strict=True)
    axes.legend(*in_order, ncols=count, loc="lower left", bbox_to_anchor=(0, 1), bbox_transform=corner)
    return 1.5 * TEXT_SIZE * len(columns[0]) + 2


@house_style()
def lay_out(plot: Plot) -> Figure:
    """Margins come from the size of the text, since a layout engine would draw everything once more."""
    figure, (draw, height) = _Shown(), KINDS[plot.kind]
    axes = figure.add_subplot()
    handles, slopes = list(draw(axes, plot)), plot.slopes if height else {}
    handles += [axes.axline((0, 0), slope=slope, **DASHED) for slope in slopes.values()]
    axes.autoscale_view()  # matplotlib 3.10 does not rescale for a collection.
    if height:
        _set_ticks(axes.yaxis, [each.y for each in plot.traces], 6)
    left = (12 if axes.texts else _EDGE) + _widest_tick(axes.yaxis) + GAP  # Names are indented under headings.
    _set_ticks(axes.xaxis, [each.x if height else each.y for each in plot.traces], 7, WIDTH - left)
    overhang = _EDGE + _widest_tick(axes.xaxis) / 2
    left, right = max(left, overhang), WIDTH - max(13, overhang)

    below = f"{wrapped(capital(axes.get_xlabel()), _ROOM, 2)}\n{plot.footnote}".strip()
    middle = min((left + right) / 2, (WIDTH + _ROOM - width_of(below)) / 2)
    axes.set_xlabel(below)
    axes.xaxis.set_label_coords(middle / WIDTH, 0, _beside(axes, 0, -21))
    above = wrapped(capital(axes.get_ylabel()), _ROOM, 2)
    axes.set_ylabel(above, rotation=0, ha="left", va="bottom")
    axes.yaxis.set_label_coords(0, 1, _beside(axes, _EDGE, 7))
    bottom, top = 22 + height_of(below), 9 + height_of(above) if height else 3
    names = [*(each.name for each in plot.traces), *slopes]
    top += _legend(axes, names, handles, _beside(axes, _EDGE, top + 1))

    height = height or axes.get_ylim()[0]
    whole = math.ceil((bottom + height + top) / 0.72) * 0.72 + 1e-9  # In whole pixels, at 100 to the inch.
    figure.set_size_inches(WIDTH / 72, whole / 72)
    figure.subplots_adjust(left / WIDTH, bottom / whole, right / WIDTH, (bottom + height) / whole)
    return figure
