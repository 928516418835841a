"""--strict, and finished results that cannot be saved."""

import errno
import json
from pathlib import Path

import pytest

import qolframe
from qolframe.cli import running
from tests.support import SCORED, cli, survey

CLEAN = {"qolframe": 1, "effect": {"method": "given", "value": -0.1}}
WARNED = CLEAN | {"parameters": {"spare": 1}}
ANSWERED = WARNED | {"accept": [{"warning": "No setting uses", "because": "It is for the next version"}]}
SIMULATED = {"qolframe": 1, "data": {"survey": {"path": "survey.csv", "simulated": True}}, "outcome": SCORED}


@pytest.fixture(autouse=True)
def _here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    survey().to_csv("survey.csv", index=False)


def saved(spec):
    Path("study.yaml").write_text(json.dumps(spec))
    return "study.yaml"


@pytest.mark.parametrize("command", ["run", "check"])
@pytest.mark.parametrize(
    ("spec", "expected"), [(CLEAN, 0), (WARNED, 2), (ANSWERED, 0), (SIMULATED, 0), (WARNED | SIMULATED, 2)]
)
def test_strict_fails_only_on_a_warning_that_is_neither_answered_nor_declared(command, spec, expected):
    status, _, message = cli(command, saved(spec), "--strict")
    assert (status, "has 1 warning" in message and "`accept" in message) == (expected, bool(expected))
    assert Path("study-results/results.csv").exists() == (command == "run")


def test_without_strict_a_warning_is_no_failure():
    assert cli("run", saved(WARNED))[0] == 0


@pytest.mark.parametrize("trouble", ["opened", "refused"])
def test_results_that_cannot_be_saved_at_the_end_go_to_another_folder(monkeypatch, trouble):
    assert cli("run", saved(CLEAN), "--out", "out")[0] == 0
    results_of, replace = running.results_of, Path.replace

    def refuse(source, destination):
        if source == Path("out/results.xlsx"):
            raise PermissionError(errno.EACCES, "In use")
        return replace(source, destination)

    def meanwhile(computed):
        Path("out/~$results.xlsx").touch() if trouble == "opened" else monkeypatch.setattr(Path, "replace", refuse)
        return results_of(computed)

    monkeypatch.setattr(running, "results_of", meanwhile)
    status, _, message = cli("run", "study.yaml", "--out", "out", "--set", "effect.value=-0.2")
    [spare] = Path().glob("out-rescued-*")
    assert (status, spare.name in message) == (1, True)
    assert [qolframe.load(folder).table.estimate[0] for folder in ("out", spare)] == [-0.1, -0.2]
