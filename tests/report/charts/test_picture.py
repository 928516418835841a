"""The charts of a study. All the data here is simulated."""

import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

import qolframe
from qolframe.report.charts.layout import lay_out
from qolframe.report.charts.shapes import Dot, Line
from tests.support import LIFETIME, PRICE, RATED, run, survey


@pytest.fixture(scope="module")
def modelled(tmp_path_factory):
    results = run(
        survey(),
        outcome=RATED,
        scaling={"method": "ordered_probit", "covariates": "ill * age + region"},
        effect={"method": "contrast", "treatment": "ill", "at": {"age": [40, 60]}},
        burden=LIFETIME,
        monetization=PRICE,
    )
    return results, results.save(tmp_path_factory.mktemp("modelled") / "out")


def test_a_step_in_the_loss_is_drawn_as_a_step():
    results = run(burden=LIFETIME | {"loss": "if_else(since_onset < 2, 0.3, 0.1)"})
    line = re.search(
        r'<polyline points="([^"]*)" fill="none" stroke="#0072b2" stroke-width="1.9"',
        results.charts["Yearly loss by age"].svg,
    )
    moves = np.diff([list(map(float, point.split(","))) for point in line[1].split()], axis=0)
    assert (moves != 0).sum(axis=1).max() == 1
    assert (moves[:, 1] != 0).sum() == 1


def test_each_chart_is_a_whole_svg_and_png(modelled):
    files = sorted((modelled[1] / "figures").iterdir())
    assert [path.suffix for path in files] == [".png", ".svg"] * len(modelled[0].charts)
    for png, svg in zip(files[::2], files[1::2], strict=True):
        pixels, root = np.asarray(Image.open(io.BytesIO(png.read_bytes()))), ElementTree.parse(svg).getroot()
        assert pixels.shape[:2] == (3 * int(root.get("height")), 3 * int(root.get("width")))
        assert (pixels == (0, 114, 178)).all(axis=-1).any()
        assert all(edge.min() == 255 for edge in (pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]))


def test_a_chart_is_saved_by_the_ending_of_its_path(modelled, tmp_path):
    chart = modelled[0].charts["Yearly loss by age"]
    assert chart.save(tmp_path / "a.svg").read_text(encoding="utf-8") == chart._repr_svg_()
    assert Image.open(chart.save(tmp_path / "a.png")).format == "PNG"
    with pytest.raises(qolframe.StudyError, match=r"\.svg or \.png"):
        chart.save(tmp_path / "a.pdf")


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("slope", [0.01, 2, 500])
def test_a_slope_runs_through_an_origin_that_is_far_from_all_the_points(side, slope):
    points = {"name": "", "x": [10 * side, 11 * side], "y": [10 * side * slope, 30 * side], "low": None, "high": None}
    chart = {"kind": "scatter", "series": [points], "reference": 0, "x_label": "", "y_label": ""}
    shapes = lay_out(chart | {"slopes": {"price": slope}}).shapes
    lines = [each for each in shapes if isinstance(each, Line)]
    start, end = np.array([each for each in lines if each.is_dashed][-1].points)
    level, upright = (each.points[0] for each in lines if each.colour == Line([]).colour and not each.is_dashed)
    on_the_line = next(each.centre for each in shapes if isinstance(each, Dot))
    along = (end - start) / np.linalg.norm(end - start)
    for point in (upright[0], level[1]), on_the_line:
        assert (point - start) @ [along[1], -along[0]] == pytest.approx(0, abs=1e-6)


def test_eq5d_levels_are_coloured_in_order():
    results = run(survey(), outcome={"method": "eq5d", "value_set": "eq5d-3l/gb-tto-1997", "by": "region"})
    legend = re.findall(
        r'<polygon[^>]*fill="#(\w+)"/>\n<text[^>]*>Level', results.charts["EQ-5D-3L answers, by dimension"].svg
    )
    lightness = [sum(bytes.fromhex(colour)) for colour in legend]
    assert len(lightness) == 3
    assert lightness == sorted(lightness, reverse=True)
