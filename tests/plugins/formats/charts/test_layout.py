"""The ticks, labels and margins of a chart. All the data here is made up."""

import io
import math
from itertools import combinations

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from qolframe_formats.charts.kinds import KINDS

LONG = "a label that goes on and on about the health of the respondents " * 4


def shown_ticks(axis):
    low, high = sorted(axis.get_view_interval())
    return [text for at, text in zip(axis.get_ticklocs(), axis.get_ticklabels(), strict=True) if low <= at <= high]


@pytest.mark.parametrize(
    ("ends", "texts"),
    [
        ([0, 2.5e6], "0 0.5m 1.0m 1.5m 2.0m 2.5m"),
        ([-4e9, 4e9], "−4bn −2bn 0 2bn 4bn"),
        ([0, 30_000], "0 5,000 10,000 15,000 20,000 25,000 30,000"),
        ([2024, 2026], "2024 2025 2026"),
        ([0.1, 0.35], "0.10 0.15 0.20 0.25 0.30 0.35"),
        ([0, 3e-9], "0 5e−10 1e−09 1.5e−09 2e−09 2.5e−09 3e−09"),
        ([3, 3 + 1e-13], "3"),
    ],
)
def test_ticks_are_written_for_people(picture, ends, texts):
    axes = picture("line", ("", ends, [0, 1])).figure.axes[0]
    assert [each.get_text() for each in shown_ticks(axes.xaxis)] == texts.split()


@pytest.mark.parametrize("kind", KINDS)
def test_no_text_is_cut_off_or_lies_on_another(picture, kind):
    x = [1234567890, 1234567893] if KINDS[kind][1] else [f"{LONG}\n{LONG}", "W" * 90]
    series = [(name, x, [-1234567890.5, -1234567893]) for name in (LONG, "W" * 90, "short")]
    figure = picture(kind, *series, x_label=LONG, y_label=LONG).figure
    FigureCanvasAgg(figure).draw()
    (axes,) = figure.axes
    texts = [*shown_ticks(axes.xaxis), *shown_ticks(axes.yaxis), *axes.texts, *axes.get_legend().texts]
    boxes = [each.get_window_extent() for each in [*texts, axes.xaxis.label, axes.yaxis.label] if each.get_text()]
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert [(a, b) for a, b in combinations(boxes, 2) if a.overlaps(b)] == []


def test_a_legend_of_many_rows_is_read_across_and_stays_in_the_picture(picture):
    names = [f"Series number {at}" for at in range(23)]
    chart = picture("line", *((name, [0, 1], [0, 1]) for name in names))
    FigureCanvasAgg(chart.figure).draw()
    texts = chart.figure.axes[0].get_legend().texts
    texts.sort(key=lambda text: (-round(text.get_window_extent().y0), text.get_window_extent().x0))
    assert [text.get_text() for text in texts] == names
    pixels = np.asarray(Image.open(io.BytesIO(chart.png)))
    assert pixels[0].min() == pixels[:, -1].min() == 255


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", KINDS)
def test_a_chart_with_little_or_nothing_to_show_is_drawn(picture, kind):
    lacking = [("a", [], []), ("b", [1, "x", None], [math.nan, 1e308, None])]
    for series, reference in ([], 0), (lacking, "diagonal"), ([("", [0], [0], [0], [0])], None):
        assert "</svg>" in picture(kind, *series, reference=reference, slopes={"none": None}).svg
