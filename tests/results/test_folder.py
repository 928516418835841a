"""What a rerun does to the output folder, and what it leaves alone."""

import codecs
import csv
import errno
import itertools
import json
import os
import stat
import sys
from pathlib import Path

import pandas as pd
import pytest

import qolframe
from qolframe.results import results as saving
from tests import forks
from tests.support import LIFETIME, SPECS, cli, run

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs permission bits and links")

DRAWN = ["report.html", "report.docx", "results.xlsx", "figures/effect.svg"]


@pytest.fixture(autouse=True)
def drawn(monkeypatch):
    """The names of the drawn files, which a test may change. Each holds the run's first figure."""
    names = list(DRAWN)
    monkeypatch.setattr(
        saving,
        "drawn_files",
        lambda material, *_: (dict.fromkeys(names, b"%r" % material.table.estimate.tolist()[0]), []),
    )
    return names


@pytest.fixture
def out(tmp_path):
    return study().save(tmp_path / "out")


def study(loss=0.1):
    return run(effect={"method": "given", "value": -loss})


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_rerun_leaves_the_folder_and_the_users_files_where_they_are(out, monkeypatch):
    mine = [out / "notes.txt", out / "figures" / "mine.svg"]
    for path in mine:
        path.write_text("mine")
    places = [out, out / "figures", *mine]
    before = [path.stat().st_ino for path in places]
    monkeypatch.chdir(out)
    study(0.2).save(".")
    assert [path.stat().st_ino for path in places] == before
    assert qolframe.load(".").table.estimate[0] == -0.2
    assert set(contents(out)) == {*DRAWN, "results.csv", "run.json", "notes.txt", "figures/mine.svg"}
    assert Path("figures/effect.svg").read_text() == "-0.2"


@posix
def test_a_rerun_keeps_the_permissions_of_the_folder_and_of_each_file(out):
    modes = {".": 0o700, "figures": 0o750, "results.csv": 0o600, "run.json": 0o640, "figures/effect.svg": 0o664}
    for name, mode in modes.items():
        (out / name).chmod(mode)
    os.utime(out / "results.csv", (0, 0))
    study(0.2).save(out)
    assert {name: stat.S_IMODE((out / name).stat().st_mode) for name in modes} == modes
    assert (out / "results.csv").stat().st_mtime > 0


def test_files_that_the_new_run_lacks_are_removed(out, drawn):
    drawn[:] = ["report.html"]
    study().save(out)
    assert sorted(path.name for path in out.iterdir()) == ["report.html", "results.csv", "run.json"]


def test_a_users_file_keeps_a_name_that_a_later_version_wants(tmp_path, drawn, caplog):
    drawn[:] = ["report.html"]
    out = study().save(tmp_path / "out")
    (out / "figures").mkdir()
    for name in ("report.docx", "figures/effect.svg"):
        (out / name).write_text("mine")
    drawn[:] = DRAWN
    for loss in (0.2, 0.3):
        study(loss).save(out)
    found = contents(out)
    assert found["report.docx"] == found["figures/effect.svg"] == b"mine"
    assert found["report.qolframe.docx"] == found["figures/effect.qolframe.svg"] == b"-0.3"
    assert "report.qolframe.docx" in caplog.text
    assert qolframe.load(out).files == {}


def test_an_edited_document_is_kept_beside_the_new_one(out, caplog):
    (out / "report.docx").write_text("a week's work")
    study(0.2).save(out)
    assert (contents(out)["report.edited.docx"], contents(out)["report.docx"]) == (b"a week's work", b"-0.2")
    assert "report.edited.docx" in caplog.text


@posix
def test_a_link_in_place_of_a_subfolder_is_not_followed(out, tmp_path):
    (out / "figures").rename(tmp_path / "paper")
    (out / "figures").symlink_to(tmp_path / "paper")
    study(0.2).save(out)
    assert contents(tmp_path / "paper") == {"effect.svg": b"-0.1"}
    assert (out / "figures.qolframe" / "effect.svg").read_text() == "-0.2"


@pytest.mark.parametrize("name", ["../mine.txt", "figures/../../mine.txt", "..\\mine.txt", "{}/mine.txt", "C:mine.txt"])
def test_a_record_cannot_name_a_file_outside_its_folder(out, tmp_path, name):
    (tmp_path / "mine.txt").write_text("mine")
    record = json.loads((out / "run.json").read_bytes())
    record["files"][name.format(tmp_path)] = ""
    (out / "run.json").write_text(json.dumps(record))
    for use in (qolframe.load, study().save):
        with pytest.raises(qolframe.StudyError):
            use(out)
    assert (tmp_path / "mine.txt").read_text() == "mine"


@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()])
def test_a_full_disk_or_an_interrupt_leaves_the_earlier_output_whole(out, tmp_path, monkeypatch, fault):
    before = contents(tmp_path)

    def fail(_):
        raise fault

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "fsync", fail)
    status, _, message = cli("run", SPECS / "duration_profile.yaml", "--out", out)
    assert (status, "Any earlier output is whole" in message) == (1, True)
    assert contents(tmp_path) == before
    assert [path.name for path in tmp_path.iterdir()] == ["out"]


@pytest.mark.parametrize("is_empty", [False, True])
def test_a_failure_of_any_rename_puts_everything_back(out, tmp_path, monkeypatch, is_empty):
    if is_empty:
        (out := tmp_path / "empty").mkdir()
    before, later, replace = contents(out), study(0.2), Path.replace
    for failing in itertools.count():
        calls = itertools.count()

        def fail_once(source, destination, calls=calls, failing=failing):
            if next(calls) == failing:
                raise PermissionError(errno.EACCES, "In use")
            return replace(source, destination)

        monkeypatch.setattr(Path, "replace", fail_once)
        try:
            later.save(out)
            break
        except PermissionError:
            assert contents(out) == before
    assert failing > len(DRAWN)


def test_between_any_two_renames_the_folder_has_one_run_and_says_that_it_is_unfinished(out, monkeypatch):
    replace, seen = Path.replace, []

    def look(source, destination):
        replace(source, destination)
        runs = {(out / name).read_bytes() for name in DRAWN if (out / name).exists()}
        seen.append((len(runs), json.loads((out / "run.json").read_bytes())["kind"]))

    monkeypatch.setattr(Path, "replace", look)
    study(0.2).save(out)
    assert (set(seen[:-1]), seen[-1]) == ({(0, "unfinished"), (1, "unfinished")}, (1, "run"))


@pytest.mark.parametrize(("call", "is_whole"), [("fsync", True), ("replace", False)])
def test_a_killed_save_is_whole_or_says_that_it_is_not_and_the_next_run_mends_it(out, call, is_whole):
    before = contents(out)
    script = f"""
import itertools, os, sys, qolframe
real, calls = os.{call}, itertools.count()
os.{call} = lambda *arguments: real(*arguments) if next(calls) < 2 else os._exit(9)
qolframe.run(dict(qolframe=1, effect=dict(method="given", value=-0.2))).save(sys.argv[1])
"""
    assert forks.start("-c", script, out).wait() == 9
    if is_whole:
        assert before.items() <= contents(out).items()
    else:
        with pytest.raises(qolframe.StudyError, match="stopped while it replaced"):
            qolframe.load(out)
    assert set(contents(study().save(out))) == set(before)


@pytest.mark.parametrize(
    ("lock", "words"),
    [("~$results.xlsx", "open in Excel"), (".~lock.results.xlsx#", "open in LibreOffice"), (None, "read-only")],
)
def test_a_file_that_cannot_be_replaced_is_found_before_the_study_is_read(out, lock, words):
    (out / lock).touch() if lock else (out / "results.xlsx").chmod(0o444)
    status, _, message = cli("run", "absent.yaml", "--out", out)
    assert (status, message.startswith(str(out / "results.xlsx")), words in message) == (2, True, True)


def test_a_file_that_the_system_protects_is_found_too(out, monkeypatch):
    opened = Path.open

    def protected(path, mode="r", **options):
        if path.name == "results.csv" and "+" in mode:
            raise PermissionError(errno.EPERM, "Operation not permitted")
        return opened(path, mode, **options)

    monkeypatch.setattr(Path, "open", protected)
    assert "results.csv: this file cannot be replaced" in cli("run", "absent.yaml", "--out", out)[2]


def test_the_users_own_open_workbook_stops_nothing(out):
    (out / "mine.xlsx").touch()
    (out / "~$mine.xlsx").touch()
    assert qolframe.load(study(0.2).save(out)).table.estimate[0] == -0.2


@pytest.mark.parametrize(("name", "is_marked"), [("Niños", True), ("Children", False)])
def test_a_csv_file_has_a_byte_order_mark_only_where_excel_needs_one(tmp_path, name, is_marked):
    results = run(
        parameters={"loss": {"distribution": "uniform", "low": 0.1, "high": 0.2}},
        burden=LIFETIME | {"loss": "loss"},
        vary={"who": {name: {}}},
        uncertainty={"draws": 5},
    )
    out = results.save(tmp_path / "out")
    for file in ("results.csv", "draws.csv"):
        assert (out / file).read_bytes().startswith(codecs.BOM_UTF8) == is_marked
    assert set(pd.read_csv(out / "results.csv").who) == {name}
    loaded = qolframe.load(out)
    pd.testing.assert_frame_equal(loaded.table, results.table)
    assert (loaded.files, loaded.warnings) == (results.files, results.warnings)


@posix
def test_a_scored_file_opens_in_excel_and_keeps_its_permissions(tmp_path):
    source, scored = tmp_path / "in.csv", tmp_path / "scored.csv"
    source.write_text("ID,town,state\n1,León,11111\n", encoding="utf-8")
    scored.touch(0o600)
    words = ["score", source, "--value-set", "eq5d-3l/gb-tto-1997", "--state", "state"]
    assert cli(*words)[1] == "ID,town,state,utility\n1,León,11111,1.0\n"
    assert cli(*words, "--out", scored)[0] == 0
    assert scored.read_bytes().startswith(codecs.BOM_UTF8 + b'"ID",')
    assert next(csv.DictReader(scored.read_text("utf-8-sig").splitlines()))["ID"] == "1"
    assert stat.S_IMODE(scored.stat().st_mode) == 0o600
    (tmp_path / "~$scored.csv").touch()
    assert "open in Excel" in cli(*words, "--out", scored)[2]
