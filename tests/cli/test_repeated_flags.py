"""A flag that takes one value never loses another in silence."""

import pytest
import typer

import qolframe
from qolframe.cli.app import app
from qolframe.cli.command import Command
from tests.support import cli, command

STUDY = """qolframe: 1
parameters: {loss: {distribution: uniform, low: 0.1, high: 0.2}}
effect: {method: given, value: -loss}
"""


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a.csv", "b.csv"):
        (tmp_path / name).write_text("state,other\n11111,11112\n")
    (tmp_path / "study.yaml").write_text(STUDY)


def test_two_files_for_a_draft_are_refused_and_nothing_is_written(tmp_path):
    done = command("new", "study", "mine", "--data", "a.csv", "--data=b.csv")
    assert (done.returncode, done.stderr) == (
        2,
        "--data: this takes one value, and is given a.csv and b.csv. Keep one.\n",
    )
    assert not (tmp_path / "mine").exists()


@pytest.mark.parametrize(
    "line",
    [
        "score a.csv --value-set eq5d-3l/gb-tto-1997 --state state --state other",
        "inspect a.csv --header-row 1 --header-row 2",
        "list --country GB --country US",
        "new study mine --from a --from b",
    ],
)
def test_a_flag_that_says_what_to_read_is_refused_if_its_values_differ(line):
    status, _, message = cli(*line.split())
    assert (status, message.startswith(f"{line.split()[-2]}: this takes one value")) == (2, True)


def test_the_same_value_may_be_repeated_and_so_may_flags_that_take_several_or_none():
    assert cli("new", "study", "mine", "--data", "a.csv", "--data", "a.csv")[::2] == (0, "")
    assert cli("check", "study.yaml", "--set", "title=a", "--set", "description=b", "--json", "--json")[::2] == (0, "")


def test_the_last_of_a_flag_that_says_how_to_run_is_used_with_a_note(tmp_path):
    status, _, notes = cli(
        *[
            "run",
            "study.yaml",
            "--draws",
            "5",
            "--seed",
            "1",
            "--out",
            "x",
            "--jobs",
            "1",
            "--draws",
            "7",
            "--seed",
            "2",
            "--out",
            "y",
        ]
    )
    assert (status, (tmp_path / "x").exists()) == (0, False)
    assert "note: --draws: this takes one value, and is given 5 and 7. The last is used: 7.\n" in notes
    assert notes.count("this takes one value") == 3
    assert not qolframe.compare(qolframe.load("y"), qolframe.run("study.yaml", draws=7, seed=2))


def test_every_command_checks_its_flags():
    top = typer.main.get_command(app).commands
    commands = [*top.pop("new").commands.values(), *top.values()]
    assert [each.name for each in commands if not isinstance(each, Command)] == []
