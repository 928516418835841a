"""The hook for formats of the report, as a stranger's plugin meets it."""

import json
import pickle
import subprocess
import sys
from importlib.metadata import EntryPoint
from types import SimpleNamespace

import pytest

import qolframe
from qolframe.plugin import Chart, Effect, EffectMethod, Series, Table, hookimpl
from qolframe.plugin.document import Format
from qolframe.plugin.testing import check_method
from qolframe.registry import plugins as registry
from tests.support import LIFETIME, cli, plugin_of, run

pytestmark = pytest.mark.usefixtures("coarse_pictures")

GIVEN = {"method": "given", "value": -0.1}
USUAL = {"report.html", "report.docx", "results.xlsx", "results.csv", "run.json"}


class Noting(EffectMethod):
    """It writes a file, and shows text that could drive a terminal."""

    name = "noting"

    def run(self, step):
        step.record("effect", -0.1)
        step.write("notes.txt", "the method's")
        step.show(Table("Own\x1b", {"text": ["a\x07", None], "flag": [True, False], "number": [1 / 3, float("nan")]}))
        step.show(Chart("Dots\x1b", "dot", [Series("s\x1b", ["x\x1b"], [1.0])], dashed=0.5))
        return Effect(-0.1)


def drawing(files, **methods):
    """A plugin with one format, which gives these files or calls this function."""
    kind = type("Latex", (Format,), {"files": lambda _, doc: files(doc) if callable(files) else files, **methods})
    return SimpleNamespace(__name__="university", qolframe_formats=hookimpl(lambda: [kind]))


def study(*plugins, **sections):
    return run(effect={"method": "noting"}, options={"plugins": [plugin_of(Noting), *plugins]}, **sections)


def names(folder):
    found = (path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    return {name for name in found if not name.startswith("figures/0")} - {"notes.txt"}


def replace_formats(monkeypatch, *points):
    kept = [each for each in registry.installed("qolframe") if each.name != "formats"]
    monkeypatch.setattr(registry, "installed", lambda _: (*kept, *points))


def test_a_formats_files_are_saved_are_not_read_back_and_leave_with_their_plugin(tmp_path):
    results = study(drawing(lambda doc: {"latex/report.tex": f"{doc.title} é", "brief.pdf": b"\xff"}), title="Gout")
    out = results.save(tmp_path / "out")
    assert names(out) == USUAL | {"latex/report.tex", "brief.pdf"}
    assert (out / "latex" / "report.tex").read_bytes() == "Gout é".encode()
    (out / "brief.pdf").unlink()
    loaded = qolframe.load(out)
    assert (loaded.files, loaded.record) == ({"notes.txt": "the method's"}, results.record)
    assert names(loaded.save(out)) == USUAL
    assert not (out / "latex").exists()
    assert "drawn" not in json.loads((out / "run.json").read_bytes())


def test_a_rerun_replaces_them_and_spares_what_the_user_wrote(tmp_path):
    out = study().save(tmp_path / "out")
    (out / "brief.md").write_text("mine")
    for text in "first", "second":
        study(drawing({"brief.md": text, "report.tex": text, "slides.tex": text})).save(out)
        (out / "slides.tex").write_text("edited")
    found = {name: (out / name).read_text() for name in names(out) - USUAL - {"slides.tex"}}
    assert found == {
        "brief.md": "mine",
        "brief.qolframe.md": "second",
        "report.tex": "second",
        "slides.edited.tex": "edited",
    }
    assert list(qolframe.load(out).files) == ["notes.txt"]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        (lambda _: 1 / 0, "ZeroDivisionError"),
        ({"a.tex": 1}, "str or bytes, not int"),
        *(({name: ""}, "not a plain path") for name in ("../a", "a//b", "a\\b", "C:a", "a.", ".qolframe-partial/a")),
        *(({name: ""}, "not a plain path") for name in ("report.qolframe.docx", "report.edited.docx", "a" * 300)),
        *(({name: ""}, "clashes") for name in ("results.csv", "Run.json", "draws.csv", "notes.txt", "report.html")),
        *(({name: ""}, "clashes") for name in ("figures", "run.json/a", "FINE.tex")),
    ],
)
def test_a_format_that_fails_gives_no_file_and_the_rest_is_saved(tmp_path, files, cause):
    results = study(drawing(files if callable(files) else {"fine.tex": ""} | files))
    with pytest.raises(qolframe.StudyError, match=f"are saved without .* Latex, .*{cause}.* university") as raised:
        results.save(tmp_path / "out")
    assert raised.value.code == "output.not-drawn"
    assert (names(tmp_path / "out"), [path.name for path in tmp_path.iterdir()]) == (USUAL, ["out"])
    assert qolframe.load(tmp_path / "out").files == {"notes.txt": "the method's"}


def test_the_test_kit_fails_with_a_format():
    with pytest.raises(AssertionError, match="Latex, which failed"):
        check_method("given", {"qolframe": 1, "effect": GIVEN}, plugins=[drawing(lambda _: 1 / 0)])


def test_a_format_gets_safe_text_public_charts_and_unrounded_tables(tmp_path):
    seen = []
    study(drawing(lambda doc: seen.append(doc) or {}), title="a\x1b", vary={"who": {"b\x1b": {}}}).save(tmp_path / "o")
    document, chart = seen[0], seen[0].figures[0].chart
    assert document.title == "a\\x1b"
    assert (type(chart), chart.dashed, chart.series) == (Chart, 0.5, (Series("s\\x1b", ("x\\x1b",), (1.0,)),))
    assert [document.long_table.columns[key] for key in ("who", "estimate", "se")] == [("b\\x1b",), (-0.1,), (None,)]
    (own,) = document.method_tables
    assert [own.columns[key] for key in ("text", "flag", "number")] == [
        ("a\\x07", None),
        ("true", "false"),
        (1 / 3, None),
    ]


def test_a_format_may_take_over_the_charts_and_the_notebook():
    assert list(study(drawing({})).charts) == ["Dots\\x1b"]
    own = drawing({}, charts=lambda _, figures: {"count": len(figures)}, notebook=lambda _, title, page: f"<p>{title}")
    results = study(own, title="Gout")
    assert (results.charts, results._repr_html_()) == ({"count": 1}, "<p>Gout")


@pytest.mark.parametrize("points", [[], [EntryPoint("formats", "no_such_module_here", "qolframe")]])
def test_without_the_usual_formats_the_results_are_saved_and_the_user_is_told(tmp_path, monkeypatch, points):
    replace_formats(monkeypatch, *points)
    results = run(effect=GIVEN)
    for use in (lambda: results.save(tmp_path / "out"), lambda: results.charts):
        with pytest.raises(qolframe.StudyError, match="Reinstall qolframe") as raised:
            use()
        assert ("no_such_module_here" in str(raised.value)) == bool(points)
    assert (names(tmp_path / "out"), results._repr_html_()) == ({"results.csv", "run.json"}, None)


def test_a_plugin_that_failed_to_load_is_told_of_when_others_draw(tmp_path, monkeypatch, caplog):
    points = (*registry.installed("qolframe"), EntryPoint("faulty", "no_such_module_here", "qolframe"))
    monkeypatch.setattr(registry, "installed", lambda _: points)
    assert names(run(effect=GIVEN).save(tmp_path / "out")) == USUAL
    assert "faulty failed to load" in caplog.text


def test_the_hook_takes_only_classes_of_formats():
    with pytest.raises(TypeError, match="derives from Format"):
        study(SimpleNamespace(qolframe_formats=hookimpl(lambda: [Format()])))


def test_results_can_be_pickled_with_their_formats():
    results = run(effect=GIVEN, burden=LIFETIME)
    assert pickle.loads(pickle.dumps(results))._repr_html_() == results._repr_html_()


def test_a_run_loads_no_library_for_drawing():
    code = f"""import sys, qolframe
qolframe.run({{"qolframe": 1, "effect": {GIVEN}}})
assert "qolframe_formats" in sys.modules and not {{"matplotlib", "docx", "xlsxwriter", "jinja2"}} & set(sys.modules)"""
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize(("files", "pointer"), [({"report.md": ""}, "report.md"), ({"brief.md": ""}, ""), (None, "")])
def test_the_command_points_only_to_a_report_that_is_there(tmp_path, monkeypatch, files, pointer):
    monkeypatch.setitem(sys.modules, "university", drawing(files or (lambda _: 1 / 0)))
    replace_formats(monkeypatch, EntryPoint("university", "university", "qolframe"))
    (tmp_path / "s.yaml").write_text(json.dumps({"qolframe": 1, "effect": GIVEN}))
    status, printed, errors = cli("run", tmp_path / "s.yaml", "--out", out := tmp_path / "out")
    assert printed.splitlines()[-1] == f"Wrote {out}." + f" Open {out / pointer} to read it all." * bool(pointer)
    assert (status, "Latex, which failed" in errors) == ((0, False) if files else (1, True))
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out", "s.yaml"]


def test_a_methods_dashed_line_is_stored(tmp_path):
    results = study()
    assert qolframe.load(results.save(tmp_path / "out")).charts._repr_html_() == results.charts._repr_html_()


def test_an_edited_file_of_a_format_among_the_figures_is_kept(tmp_path):
    results = study(drawing({"figures/plane.tex": "drawn"}))
    (results.save(tmp_path / "out") / "figures" / "plane.tex").write_text("mine")
    assert (results.save(tmp_path / "out") / "figures" / "plane.edited.tex").read_text() == "mine"


def test_a_format_that_cannot_be_made_leaves_the_charts_and_a_noncharacter_leaves_the_report(tmp_path):
    assert study(drawing({}, __init__=lambda _: 1 / 0)).charts
    assert names(study(title="Odd \ufffe\uffff").save(tmp_path / "out")) >= USUAL
