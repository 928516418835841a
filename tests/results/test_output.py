import csv
import json
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

import docx
import openpyxl
import pandas as pd
import pytest

import qolframe
from qolframe.remarks.rounding import interval, rounded
from tests.support import LIFETIME, PRICE, SPECS, cli, run

NASTY = ["=1+1", "@SUM(A1)", "</td><script>alert(1)</script>", "$\\frac{$", "../../up", "\x1b[2Jred", "'quoted", "-5%"]


def study(loss=0.1, **more):
    return run(effect={"method": "given", "value": -loss}, burden=LIFETIME, monetization=PRICE, **more)


@pytest.fixture(scope="module")
def nasty(tmp_path_factory):
    cohorts = [{"name": name, "age": 40, "years": 5, "share": 1 / len(NASTY)} for name in NASTY]
    results = run(
        title=NASTY[2], burden=LIFETIME | {"loss": 0.1, "cohorts": cohorts}, vary={"=axis": dict.fromkeys(NASTY)}
    )
    return results, results.save(tmp_path_factory.mktemp("nasty") / "out")


def test_a_saved_folder_loads_back_whole(nasty, tmp_path):
    results, folder = nasty
    loaded = qolframe.load(folder)
    pd.testing.assert_frame_equal(loaded.table, results.table, check_exact=True)
    assert loaded.record == results.record
    assert (loaded.save(tmp_path / "again") / "report.html").read_bytes() == (folder / "report.html").read_bytes()


def test_users_text_cannot_become_a_formula(nasty):
    with (nasty[1] / "results.csv").open(encoding="utf-8", newline="") as file:
        assert not [cell for row in csv.reader(file) for cell in row if cell.startswith(("=", "@", "+", "-5"))]
    book = openpyxl.load_workbook(nasty[1] / "results.xlsx")
    assert {cell.data_type for sheet in book for row in sheet for cell in row} <= {"s", "n"}
    assert book["Results"]["A2"].value == "=1+1"
    assert (book["Results"]["F2"].data_type, book["Results"]["F2"].number_format) == ("n", "0.0000")


def test_users_text_stays_text_in_the_page_the_charts_and_the_notebook(nasty):
    report = (nasty[1] / "report.html").read_text(encoding="utf-8")
    for page in (report, nasty[0]._repr_html_() + nasty[0].charts._repr_html_()):
        tags, texts, parser = [], [], HTMLParser()
        parser.handle_starttag, parser.handle_data = lambda tag, _, tags=tags: tags.append(tag), texts.append
        parser.feed(page)
        assert "script" not in tags
        assert "\x1b" not in page
        assert NASTY[2] in texts
        assert NASTY[3] in texts


def test_users_text_stays_text_in_word_and_in_the_figures(nasty):
    file = docx.Document(nasty[1] / "report.docx")
    assert file.paragraphs[0].text == NASTY[2]
    assert set(NASTY[:5]) <= {cell.text for table in file.tables for cell in table.columns[0].cells}
    figures = list((nasty[1] / "figures").iterdir())
    assert all(re.fullmatch(r"[a-z0-9-]+\.(svg|png)", path.name) for path in figures)
    nodes = [node for path in figures if path.suffix == ".svg" for node in ElementTree.parse(path).iter()]
    assert NASTY[2] in {node.text for node in nodes}
    assert not [node for node in nodes if "script" in node.tag]


def test_users_text_cannot_drive_the_terminal(tmp_path):
    (tmp_path / "s.yaml").write_text('qolframe: 1\ntitle: "\\e[2J[bold]x"\neffect: {method: given, value: -0.1}\n')
    assert cli("run", tmp_path / "s.yaml", "--out", tmp_path / "out")[1].startswith("\\x1b[2J[bold]x")


def test_a_folder_that_qolframe_did_not_write_is_left_alone(tmp_path):
    (tmp_path / "run.json").write_text("{}")
    (tmp_path / "results.csv").write_text("mine")
    status, _, message = cli("run", SPECS / "salmonella.yaml", "--out", tmp_path)
    assert (status, "did not write it" in message, (tmp_path / "results.csv").read_text()) == (2, True, "mine")


def test_a_changed_or_newer_folder_says_so(tmp_path):
    folder = study().save(tmp_path / "out")
    (folder / "results.csv").write_text((folder / "results.csv").read_text().replace("-0.1", "-0.2"))
    assert "results.csv has been changed" in qolframe.load(folder).warnings[-1]
    (folder / "run.json").write_text(json.dumps({"qolframe": 2}))
    with pytest.raises(qolframe.StudyError, match="newer format version"):
        qolframe.load(folder)


def test_compare_says_which_figures_settings_and_inputs_differ(tmp_path):
    folders = []
    for name, utility, scale in (("a", 0.5, 1), ("b", 0.6, 2)):
        (tmp_path / "d.csv").write_text(f"u\n{utility}\n{utility}\n")
        results = run(
            data={"d": {"path": str(tmp_path / "d.csv")}}, outcome={"method": "score", "column": "u", "scale": scale}
        )
        folders.append(results.save(tmp_path / name))
    comparison = qolframe.compare(*folders)
    assert comparison.settings.to_numpy().tolist() == [["outcome.scale", "1", "2"]]
    assert comparison.inputs.input.tolist() == ["data 1 d.csv"]
    assert comparison.figures.query("field == 'estimate'")[["quantity", "a", "b"]].to_numpy().tolist() == [
        ["mean", 0.5, 0.3]
    ]
    assert "outcome.scale" in cli("compare", *folders)[1]
    assert "the same figures" in cli("compare", folders[0], folders[0])[1]


def test_numbers_are_rounded_for_people():
    values = [22377.0, -0.0394466, 76166249.8, 999_999.7, 0.25, 4.65e-72, None]
    assert list(map(rounded, values)) == [
        "22,377",
        "-0.03945",
        "76.17 million",
        "1.000 million",
        "0.25",
        "4.65e-72",
        "",
    ]
    assert interval(-0.02169, 0.000564, 3) == "-0.0217 to 0.0006"
