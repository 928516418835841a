"""The command against `dask scheduler` and `dask worker`, each in a process of its own on the loopback address."""

import gc
import json
import os
import signal
import socket
import sys
from contextlib import closing

import pandas as pd
import pytest

import qolframe
from tests import forks
from tests.engine.workers.troubled_runs import Running, install
from tests.engine.workers.troubles import until
from tests.support import RATED, REFERENCE, command, refusal, survey

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
STUDY = {
    "outcome": RATED,
    "scaling": {"method": "interval_regression", "covariates": "ill + age", "reference": REFERENCE},
    "effect": {"method": "ipw", "treatment": "ill", "controls": "age"},
    "uncertainty": {"draws": 60},
}
IMPATIENT = {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "2s"}


class Dask:
    def __init__(self, site):
        self.site, self.environment, self.workers = site, install(site), []
        self.environment["DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES"] = "1"
        file = site / "scheduler.json"
        self.scheduler = self._start("scheduler", "--port", "0", "--scheduler-file", file, environment=self.environment)
        self.address = json.loads(until(lambda: file.exists() and file.read_text()))["address"]
        self.observer = distributed.Client(self.address, set_as_default=False)

    def _start(self, *words, environment, is_new=False):
        # Even without a dashboard there is a small web server, which must be on the loopback address too.
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        return forks.start("-m", "dask", *words, *local, env=environment, cwd=self.site / "temp", is_new=is_new)

    def hire(self, count, environment=None, *, is_new=False):
        """Start workers until so many are alive."""
        self.workers = [worker for worker in self.workers if worker.poll() is None]
        for _ in range(count - len(self.workers)):
            words = ["worker", self.address, "--nthreads", "1", "--no-nanny"]
            self.workers.append(self._start(*words, environment=environment or self.environment, is_new=is_new))

    def staff(self, count, environment=None):
        self.hire(count, environment)
        until(lambda: len(self.observer.nthreads()) == len(self.workers))

    def dismiss(self):
        for worker in self.workers:
            worker.kill()
            worker.wait()

    def run(self, folder, trouble, **environment):
        return Running(folder, self.environment | environment, trouble, "--scheduler", self.address)

    def holds_anything(self):
        tasks = self.observer.run_on_scheduler(lambda dask_scheduler: len(dask_scheduler.tasks))
        kept = self.observer.run(lambda dask_worker: [*dask_worker.data, *dask_worker.state.tasks])
        plugins = self.observer.run(lambda dask_worker: list(dask_worker.plugins))
        data = self.observer.run(lambda: any(type(each).__name__ == "Dataset" for each in gc.get_objects()))
        return tasks or any(kept.values()) or any(data.values()) or "qolframe" in str(plugins)

    def close(self):
        self.observer.close()
        self.dismiss()
        self.scheduler.kill()
        self.scheduler.wait()


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    with closing(Dask(tmp_path_factory.mktemp("site"))) as cluster:
        yield cluster


def test_a_cluster_gives_the_numbers_of_one_process_and_keeps_nothing(dask, tmp_path):
    dask.dismiss()
    dask.hire(1, is_new=True)
    dask.staff(2)
    data = {name: {"path": f"{name}.csv"} for name in ("survey", "reference")}
    for seed, each in enumerate(data.values()):
        survey(seed=seed).to_csv(tmp_path / each["path"], index=False)
    (spec := tmp_path / "study.yaml").write_text(json.dumps({"qolframe": 1, "data": data, **STUDY}))
    done = command("run", spec, "--out", tmp_path / "out", "--scheduler", dask.address)
    assert done.returncode == 0, done.stderr
    pd.testing.assert_frame_equal(qolframe.load(tmp_path / "out").table, qolframe.run(spec).table, check_exact=True)
    until(lambda: not dask.holds_anything(), seconds=20)


def test_a_refusal_on_a_worker_is_an_ordinary_message(dask, tmp_path):
    dask.staff(1)
    status, [line] = dask.run(tmp_path, "refuse").ending()
    assert (status, line.startswith("study.yaml:4:"), "this cannot be" in line) == (2, True, True)


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_killed_run_leaves_nothing_on_the_cluster(dask, tmp_path, name):
    dask.staff(1)
    running = dask.run(tmp_path, "wait")
    running.drawing()
    assert dask.holds_anything()
    running.process.send_signal(getattr(signal, name))
    said = (-9, []) if name == "SIGKILL" else (1, ["Interrupted. Any earlier output is whole."])
    assert running.ending() == said
    running.go()
    until(lambda: not dask.holds_anything(), seconds=20)


def test_draws_that_kill_one_worker_after_another_stop_the_run(dask, tmp_path):
    dask.staff(2)
    running = dask.run(tmp_path, "die")
    until(lambda: dask.hire(2) or running.process.poll() is not None)
    status, lines = running.ending()
    assert (status, lines[-1].startswith("--scheduler: 2 workers died")) == (1, True)
    assert all(line.startswith("note: ") for line in lines[:-1])
    dask.dismiss()


def test_a_worker_that_replaces_a_lost_one_gives_the_same_numbers(dask, tmp_path):
    dask.staff(1)
    running = dask.run(tmp_path, "wait")
    running.drawing()
    dask.dismiss()
    assert running.process.stderr.readline().startswith("note: The cluster has lost its last worker")
    running.go()
    dask.staff(1)
    status, lines = running.ending()
    assert (status, "was lost" in lines[-1]) == (0, True)
    assert all(line.startswith("note: ") for line in lines)
    spec = (tmp_path / "study.yaml").read_text().partition("effect:")[0] + "effect: {method: given, value: -loss}"
    (tmp_path / "plain.yaml").write_text(spec)
    assert qolframe.load(tmp_path / "out").files == qolframe.run(tmp_path / "plain.yaml").files


def test_lost_workers_that_nobody_replaces_stop_the_run(dask, tmp_path):
    dask.staff(1)
    running = dask.run(tmp_path, "wait", **IMPATIENT)
    running.drawing()
    dask.dismiss()
    status, [waiting, line] = running.ending()
    assert (status, "Waiting up to 4 seconds" in waiting, "lost its workers" in line) == (1, True, True)


def test_a_worker_without_the_plugin_is_told_of(dask, tmp_path):
    dask.dismiss()
    dask.staff(1, os.environ | {"TMPDIR": dask.environment["TMPDIR"]})
    status, [line] = dask.run(tmp_path, "none").ending()
    dask.dismiss()
    assert (status, "cannot load the study (No module named 'troubles')" in line) == (2, True)


@pytest.mark.parametrize("name", ["SIGKILL", "SIGTERM", "SIGSTOP"])
def test_a_scheduler_that_dies_stops_or_falls_silent_stops_the_run(tmp_path_factory, tmp_path, name):
    with closing(Dask(tmp_path_factory.mktemp("site"))) as own:
        own.staff(1)
        own.observer.close()
        running = own.run(tmp_path, "wait", **IMPATIENT)
        running.drawing()
        own.scheduler.send_signal(getattr(signal, name))
        status, lines = running.ending()
    assert (status, f"connection to the scheduler at {own.address} was lost" in lines[-1]) == (1, True), lines
    assert all(line.startswith("note: ") for line in lines[:-1])


def test_an_unreachable_scheduler_is_a_clear_error():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        message = refusal(survey(), reference=survey(), **STUDY, options={"scheduler": address})
    assert f"no Dask scheduler can be reached at {address}" in message
