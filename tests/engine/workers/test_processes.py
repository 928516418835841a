"""Draws in local worker processes, through the command."""

import os
import signal
import sys
from pathlib import Path

import psutil
import pytest

import qolframe
from tests.engine.workers.troubled_runs import Running, install
from tests.engine.workers.troubles import until
from tests.support import SCORED, figure, run, survey

SHORT = {"outcome": SCORED, "effect": {"method": "difference", "treatment": "ill"}, "uncertainty": {"draws": 40}}

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals")


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    return install(tmp_path_factory.mktemp("site"))


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_killed_run_leaves_no_process_and_no_file(tmp_path, environment, name):
    running = Running(tmp_path, environment, "wait", "--jobs", "3")
    assert len(running.drawing(2)) == 2
    children = psutil.Process(running.process.pid).children(recursive=True)
    (os.killpg if name == "SIGINT" else os.kill)(running.process.pid, getattr(signal, name))
    said = (-9, []) if name == "SIGKILL" else (1, ["Interrupted. Any earlier output is whole."])
    assert running.ending() == said
    until(lambda: not any(map(is_alive, children)), seconds=20)
    assert not list(Path(environment["TMPDIR"]).iterdir())
    assert not (tmp_path / "out").exists()


def test_a_killed_worker_is_told_of_and_the_others_are_ended(tmp_path, environment):
    running = Running(tmp_path, environment, "wait", "--jobs", "3")
    first, second = map(psutil.Process, running.drawing(2))
    first.kill()
    status, [line] = running.ending()
    assert (status, line.startswith("--jobs: a worker process was killed"), is_alive(second)) == (1, True, False)


def test_a_refusal_in_a_worker_is_an_ordinary_message(tmp_path, environment):
    status, [line] = Running(tmp_path, environment, "refuse", "--jobs", "2").ending()
    assert (status, line.startswith("study.yaml:4:"), "this cannot be" in line) == (2, True, True)


def test_a_method_that_prints_does_not_spoil_its_draws(tmp_path, environment):
    assert Running(tmp_path, environment, "print", "--jobs", "2", is_new=True).ending()[0] == 0
    assert len(list(tmp_path.glob("*.pid"))) == 1
    assert qolframe.load(tmp_path / "out").table.se[0] == pytest.approx(0.1 / 12**0.5, rel=0.15)


def test_a_short_run_starts_no_worker_however_many_it_may(monkeypatch):
    monkeypatch.setattr("qolframe.engine.workers.processes._start", lambda: pytest.fail("a worker was started"))
    assert figure(run(survey(), **SHORT, options={"jobs": 8}), "effect", "se") > 0


def test_a_run_does_not_wait_for_a_worker_that_is_slow_to_start(monkeypatch):
    monkeypatch.setattr("qolframe.engine.workers.batches._workers_for", lambda *_: 1)
    monkeypatch.setattr("qolframe.engine.workers.batches._TIMED", 0)
    monkeypatch.setattr("qolframe.engine.workers.processes._START", "import time; time.sleep(3600)")
    assert run(survey(), **SHORT, options={"jobs": 2}).table.equals(run(survey(), **SHORT).table)
