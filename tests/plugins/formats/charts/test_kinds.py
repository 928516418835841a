"""What each kind of chart plots, read from its figure. All the data here is made up."""

import math

import numpy as np
import pytest
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import to_rgb

from tests.support import LIFETIME, run, survey


def axes_of(chart):
    return chart.figure.axes[0]


def names(axes):
    return [each.get_text() for each in axes.get_yticklabels()]


def extents(axes, kind):
    """The box around each shape of the collections of that kind."""
    return [path.get_extents() for each in axes.collections if isinstance(each, kind) for path in each.get_paths()]


def across(axes, kind):
    return [tuple(box.intervalx) for box in extents(axes, kind)]


def test_bars_are_stacked_away_from_zero_on_either_side(picture):
    axes = axes_of(picture("bar", ("a", ["x"], [2]), ("b", ["x"], [-1]), ("c", ["x"], [3]), ("d", ["x"], [-4])))
    assert across(axes, PolyCollection) == [(0, 2), (-1, 0), (2, 5), (-5, -1)]


def test_bars_start_from_the_reference_and_the_axis_then_leaves_zero_out(picture):
    axes = axes_of(picture("bar", ("low", ["x"], [90]), ("high", ["x"], [120]), reference=100))
    assert across(axes, PolyCollection) == [(90, 100), (100, 120)]
    assert 80 < axes.get_xlim()[0] < 90
    assert axes_of(picture("bar", ("", ["x"], [90]))).get_xlim()[0] == 0


@pytest.mark.parametrize("kind", ["bar", "dot"])
def test_series_with_intervals_lie_side_by_side_and_an_open_interval_is_not_drawn(picture, kind):
    axes = axes_of(picture(kind, ("a", ["x", "y"], [2, 2], [1, 1], [3, None]), ("b", ["x"], [5], [4], [7])))
    assert across(axes, LineCollection) == [(1, 3), (4, 7)]
    first, second = extents(axes, LineCollection)
    assert first.y0 < axes.get_yticks()[0] < second.y0 < axes.get_yticks()[1]
    assert axes.get_xlim()[1] > 7


def test_each_dot_is_in_the_row_of_its_name_and_names_run_downwards(picture):
    axes = axes_of(picture("dot", ("a", ["gout", "asthma"], [1, 2]), ("b", ["asthma", "stroke"], [3, 4])))
    rows = dict(zip(axes.get_yticks(), names(axes), strict=True))
    found = [(rows[place], value) for line in axes.lines for value, place in line.get_xydata()]
    assert found == [("Gout", 1), ("Asthma", 2), ("Asthma", 3), ("Stroke", 4)]
    assert axes.yaxis_inverted()
    assert len({line.get_marker() for line in axes.lines}) == 2


def test_a_first_line_of_a_name_is_a_heading_over_its_rows(picture):
    axes = axes_of(picture("dot", ("", ["Men\nyoung", "Men\nold", "Women\nyoung"], [1, 2, 3])))
    rows = [
        *zip(axes.get_yticks(), names(axes), strict=True),
        *((x.get_position()[1], x.get_text()) for x in axes.texts),
    ]
    assert [text for _, text in sorted(rows)] == ["Men", "Young", "Old", "Women", "Young"]


def test_a_chart_says_when_it_leaves_out_names_or_series(picture):
    axes = axes_of(picture("dot", ("", [f"n{at}" for at in range(200)], list(range(200))), y_label="cases"))
    assert (len(names(axes)), axes.get_xlabel()) == (45, "Cases (first 45 of 200)")
    assert axes.get_xlim()[1] < 50
    axes = axes_of(picture("line", *((f"s{at}", [0, 1], [0, at]) for at in range(30))))
    assert (len(axes.lines), axes.get_xlabel()) == (24, "The first 24 of 30 series")


def test_a_line_and_its_band_are_broken_by_a_gap_and_a_lone_point_is_marked(picture):
    y = [1, 2, None, 4, math.inf, 3, 2]
    axes = axes_of(picture("step", ("", list(range(7)), y, [0] * 7, [5] * 7)))
    mark, line = axes.lines
    np.testing.assert_equal(line.get_ydata(), [1, 2, np.nan, 4, np.nan, 3, 2])
    assert (mark.get_xydata().tolist(), mark.get_marker()) == ([[3, 4]], "o")
    assert across(axes, PolyCollection) == [(0, 1), (3, 3), (5, 6)]


@pytest.mark.parametrize(("other", "widths"), [(0, 2), (5, 1)])
def test_lines_that_run_together_are_drawn_from_thick_to_thin(picture, other, widths):
    x = list(range(10))
    first, second = axes_of(picture("line", ("a", x, x), ("b", x, [at + other for at in x]))).lines
    assert first.get_linewidth() >= second.get_linewidth()
    assert len({first.get_linewidth(), second.get_linewidth()}) == widths


def test_an_area_stands_on_zero_and_its_dashed_line_is_in_sight(picture):
    axes = axes_of(picture("area", ("", [1, 2], [5, 6]), dashed=9))
    (dashed,) = (line for line in axes.lines if line.is_dashed())
    assert (axes.get_ylim()[0], dashed.get_xdata()[0]) == (0, 9)
    assert axes.get_xlim()[1] > 9


def test_a_diagonal_has_the_same_scale_on_both_axes(picture):
    axes = axes_of(picture("scatter", ("", [-1, 0.5], [0, 2]), reference="diagonal"))
    assert axes.get_xlim() == pytest.approx(axes.get_ylim())
    assert (axes.lines[0].get_slope(), len(set(axes.lines[0].get_xy1()))) == (1, 1)


def test_a_large_cloud_is_thinned(picture):
    (cloud,) = axes_of(picture("scatter", ("", list(range(10_000)), list(range(10_000))))).lines
    assert 1000 < len(cloud.get_xdata()) <= 1500


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("slope", [0.01, 2, 500])
def test_a_slope_runs_through_an_origin_that_is_far_from_all_the_points(picture, side, slope):
    points = "", [10 * side, 11 * side], [10 * side * slope, 30 * side]
    axes = axes_of(picture("scatter", points, reference=0, slopes={"price": slope}))
    (dashed,) = (line for line in axes.lines if line.is_dashed())
    start, end = dashed.get_transform().transform(dashed.get_xydata())
    along = (end - start) / np.linalg.norm(end - start)
    for point in axes.transData.transform([(0, 0), (10 * side, 10 * side * slope)]):
        assert axes.bbox.contains(*point)
        assert (point - start) @ [along[1], -along[0]] == pytest.approx(0, abs=1e-6)
    assert [text.get_text() for text in axes.get_legend().texts] == ["Price"]


def test_a_step_in_the_loss_is_drawn_as_a_step():
    results = run(burden=LIFETIME | {"loss": "if_else(since_onset < 2, 0.3, 0.1)"})
    corners = axes_of(results.charts["Yearly loss by age"]).lines[-1].get_path().vertices
    moves = np.diff(corners, axis=0)
    assert (moves != 0).sum(axis=1).max() == 1
    assert corners[1:][moves[:, 1] != 0].tolist() == [[corners[0, 0] + 2, 0.1]]


def test_eq5d_levels_are_coloured_in_order():
    results = run(survey(), outcome={"method": "eq5d", "value_set": "eq5d-3l/gb-tto-1997", "by": "region"})
    legend = axes_of(results.charts["EQ-5D-3L answers, by dimension"]).get_legend()
    lightness = [sum(to_rgb(each.get_facecolor())) for each in legend.legend_handles]
    assert [text.get_text() for text in legend.texts] == ["Level 1", "Level 2", "Level 3"]
    assert lightness[0] > lightness[1] > lightness[2]
