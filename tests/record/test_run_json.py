"""Writing the record of a run and reading it back. All the data here is simulated."""

import json
import shutil
from functools import reduce
from operator import getitem

import pytest

import qolframe
from tests.record.test_upgrade import SECOND
from tests.report.test_report import document_of
from tests.support import cli, said

GONE = object()


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    results = qolframe.run(SECOND / "study.yaml")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("qolframe.results.results.drawn_files", lambda *_: ({}, []))
        return results, results.save(tmp_path_factory.mktemp("saved") / "out")


@pytest.fixture
def folder(saved, tmp_path):
    return shutil.copytree(saved[1], tmp_path / "copy")


def test_remarks_and_the_report_come_back_as_they_were(saved):
    results, loaded = saved[0], qolframe.load(saved[1])
    for key in ("subject", "scope", "because", "figures"):
        assert any(getattr(each, key) for each in results.remarks)
    assert loaded.remarks == results.remarks
    assert loaded.record == results.record
    assert document_of(loaded) == document_of(results)
    assert all({"voice", "code", "path", "text", "figures"} <= set(each) for each in loaded.record["remarks"])


def test_the_record_and_the_remarks_that_are_handed_out_are_copies(saved):
    for results in (saved[0], qolframe.load(saved[1])):
        results.record["steps"].clear()
        results.remarks.clear()
        assert results.record["steps"]
        assert results.remarks


@pytest.mark.usefixtures("coarse_pictures")
def test_the_warning_of_a_changed_file_has_a_code_and_outlasts_another_save(folder, tmp_path):
    (folder / "draws.csv").write_text("draw,range=narrow\n1,2\n")
    loaded = qolframe.load(qolframe.load(folder).save(tmp_path / "again"))
    (changed,) = said(loaded, "output.file-changed")
    assert changed.text == loaded.warnings[-1] == loaded.record["warnings"][-1]


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        (["title"], GONE, "`title`: field required"),
        (["steps"], GONE, "it lacks 'steps'"),
        (["steps"], 3, "wrong kind of value"),
        (["scenarios"], [], "wrong kind of value"),
        (["uncertainty", "level"], 95, "`uncertainty.level`: input should be less than 1"),
        (["scenarios", 0, "answer", "estimate"], "much", "`scenarios.0.answer.estimate`"),
        (["scenarios", 0, "answer", "estimate"], float("nan"), "wrong kind of value"),
        (["scenarios", 1, "steps", 0], 99, "`scenarios.1` has a step or a dataset that is not listed"),
        (["axes"], ["other"], "are not those of `axes`"),
        (["steps", 0, "stage"], "equity", "has no stage equity"),
        (["steps", 1, "page", "chain", 0, "value"], [], "`steps.1.page.chain.0.value`"),
        (["spec", "vary"], "none", "`spec.vary`"),
        (["files"], GONE, "its files"),
    ],
)
def test_an_edited_record_is_refused_with_what_is_wrong(folder, path, value, words):
    record = json.loads((folder / "run.json").read_bytes())
    holder = reduce(getitem, path[:-1], record)
    if value is GONE:
        del holder[path[-1]]
    else:
        holder[path[-1]] = value
    (folder / "run.json").write_text(json.dumps(record))
    with pytest.raises(qolframe.StudyError) as raised:
        qolframe.load(folder)
    assert raised.value.code == "output.damaged"
    assert str(raised.value).startswith(str(folder / "run.json"))
    assert words in str(raised.value)


def test_a_record_that_is_cut_short_is_refused_without_a_traceback(folder):
    (folder / "run.json").write_bytes((folder / "run.json").read_bytes()[:5000])
    status, _, message = cli("compare", folder, folder)
    assert (status, "no longer as qolframe wrote it" in message) == (2, True)


def test_a_folder_without_a_record_is_not_called_damaged(tmp_path):
    with pytest.raises(qolframe.StudyError) as raised:
        qolframe.load(tmp_path)
    assert raised.value.code == "output.not-found"
