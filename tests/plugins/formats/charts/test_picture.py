"""A chart as SVG, as PNG and as a figure. All the data here is simulated."""

import io
import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import matplotlib
import matplotlib.figure
import numpy as np
import pytest
from PIL import Image

import qolframe
from tests.support import command


def test_each_chart_is_a_whole_svg_and_png(modelled):
    files = sorted((modelled[1] / "figures").iterdir())
    assert [path.suffix for path in files] == [".png", ".svg"] * len(modelled[0].charts)
    for png, svg in zip(files[::2], files[1::2], strict=True):
        pixels, root = np.asarray(Image.open(io.BytesIO(png.read_bytes()))), ElementTree.parse(svg).getroot()
        assert pixels.shape[:2] == (3 * int(root.get("height")), 3 * int(root.get("width")))
        assert (pixels == (0, 114, 178, 255)).all(axis=-1).any()
        assert all(edge.min() == 255 for edge in (pixels[0], pixels[-1], pixels[:, 0], pixels[:, -1]))


def test_a_chart_is_saved_by_the_ending_of_its_path(modelled, tmp_path):
    chart = modelled[0].charts["Yearly loss by age"]
    assert chart.save(tmp_path / "a.svg").read_text(encoding="utf-8") == chart._repr_svg_()
    assert Image.open(chart.save(tmp_path / "a.png")).format == "PNG"
    with pytest.raises(qolframe.StudyError, match=r"\.svg or \.png"):
        chart.save(tmp_path / "a.pdf")


def test_charts_stand_in_one_page_with_their_own_ids_and_no_addresses(modelled, picture):
    page = (modelled[1] / "report.html").read_text(encoding="utf-8")
    drawings = "".join(re.findall("<svg.*?</svg>", page, re.DOTALL))
    assert not re.search(r"http|<\?xml|<!DOCTYPE|<style|<metadata", drawings)
    twins = [picture("dot", ("", ["a"], [1]), number=number).svg for number in "12"]
    for text in drawings, "".join(twins):
        ids = re.findall(' id="([^"]*)"', text)
        assert len(ids) == len(set(ids))
        assert set(ids) >= set(re.findall(r'(?:href="|url\()#(\w+)', text)) != set()


@pytest.mark.filterwarnings("error")
def test_users_text_stays_text(picture):
    names = ["_hidden", "$x^2$", "$\\frac{$", '<g id="x">&', "中文", "हिन्दी", "Привет", "\x1b[2J", "\ud800"]
    written = [*names[:-2], "\\x1b[2J", "\\ud800"]
    chart = picture("dot", *((name, [name], [1]) for name in names), title='"Odd" <b>\x1b\ud800')
    root = ElementTree.fromstring(chart.svg)
    texts = [node.text for node in root.iterfind(".//{*}text")]
    assert [texts.count(name) for name in written] == [2] * len(names)
    assert (root.get("role"), root.get("aria-label")) == ("img", '"Odd" <b>\\x1b\\ud800')
    assert chart.png.startswith(b"\x89PNG")


def test_the_lines_of_a_wrapped_name_end_together_in_any_font(picture):
    root = ElementTree.fromstring(picture("dot", ("", ["word " * 12, "word"], [1, 2])).svg)
    lines = [node for node in root.iterfind(".//{*}text") if "ord" in node.text]
    assert len(lines) > 2
    assert len({round(float(node.get("x")), 1) for node in lines}) == 1
    assert all(node.get("text-anchor") == "end" or "text-anchor: end" in node.get("style") for node in lines)


def test_the_users_settings_of_matplotlib_neither_change_a_chart_nor_are_changed(picture):
    plain, other = (picture("line", ("a $b$", [1, 2], [-3, 4], [-4, 3], [0, 5]), y_label="y") for _ in range(2))
    expected = plain.png, plain.svg
    own = {"font.size": 30, "text.usetex": True, "savefig.bbox": "tight", "figure.autolayout": True, "axes.grid": True}
    with matplotlib.rc_context(own | {"savefig.format": "pdf", "svg.fonttype": "path", "axes.unicode_minus": False}):
        before = dict(matplotlib.rcParams.copy())
        assert (other.svg, other.png) == expected[::-1]
        assert dict(matplotlib.rcParams.copy()) == before


def test_another_process_draws_the_same_bytes_whatever_its_matplotlibrc_and_backend(tmp_path):
    cohorts = "[{name: 中文, age: 40, years: 5, share: 0.5}, {name: b, age: 60, years: 5, share: 0.5}]"
    spec = f"qolframe: 1\nburden: {{method: lifetime_qalys, cases: 9, discount: 0, loss: 0.1, cohorts: {cohorts}}}\n"
    (tmp_path / "s.yaml").write_text(spec, encoding="utf-8")
    (tmp_path / "matplotlibrc").write_text("font.family: serif\nlines.linewidth: 9\naxes.facecolor: black\n")
    done = command("run", "s.yaml", "--out", "out", cwd=tmp_path, env=os.environ | {"MPLBACKEND": "not_installed"})
    assert (done.returncode, "Glyph" in done.stderr) == (0, False)
    here = qolframe.load(tmp_path / "out").save(tmp_path / "here")
    first, second = (
        {x.name: x.read_bytes() for x in (each / "figures").iterdir()} for each in (tmp_path / "out", here)
    )
    assert first == second != {}


def test_matplotlib_is_loaded_late_without_pyplot_and_keeps_the_users_backend():
    code = """import os, sys, qolframe
qolframe.run, qolframe.Results
assert "matplotlib" not in sys.modules
import qolframe_formats.charts.picture, matplotlib
assert matplotlib.get_backend() == os.environ["MPLBACKEND"] == "pdf" and "matplotlib.pyplot" not in sys.modules"""
    subprocess.run([sys.executable, "-c", code], env=os.environ | {"MPLBACKEND": "pdf"}, check=True)


def test_the_figure_is_a_copy_to_restyle_save_and_show(modelled):
    chart, untouched = (modelled[0].charts["Yearly loss by age"] for _ in range(2))
    assert isinstance(chart.figure, matplotlib.figure.Figure)
    shown = chart.figure._repr_png_()
    chart.figure.axes[0].set_xlabel("Years of age")
    chart.figure.savefig(content := io.BytesIO(), format="svg", bbox_inches="tight")
    assert b"Years of age" in content.getvalue()
    assert chart.figure._repr_png_() != shown
    assert chart.svg == untouched.svg
