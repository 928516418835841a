"""Draws on a real Dask cluster, on the loopback address."""

import os
import signal
import socket

import pandas as pd
import pytest

from qolframe.engine.study import Study
from qolframe.results.record import results_of
from tests.support import RATED, REFERENCE, refusal, run, survey

distributed = pytest.importorskip("distributed")
STUDY = {
    "outcome": RATED,
    "scaling": {"method": "interval_regression", "covariates": "ill + age", "reference": REFERENCE},
    "effect": {"method": "ipw", "treatment": "ill", "controls": "age"},
    "uncertainty": {"draws": 400},
}


def test_a_cluster_gives_the_numbers_of_one_process_even_if_a_worker_is_killed():
    frames, killed = {"survey": survey(), "reference": survey(seed=1)}, []
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_port": 0,
    }
    with distributed.LocalCluster(**options) as cluster, distributed.Client(cluster) as client:
        processes = list(client.run(os.getpid).values())

        def kill_one(done, total):
            if not killed:
                killed.append(done)
                os.kill(processes[0], getattr(signal, "SIGKILL", signal.SIGTERM))

        spread = results_of(
            Study({"qolframe": 1, **STUDY}, frames).run(scheduler=cluster.scheduler_address, progress=kill_one)
        )
        client.wait_for_workers(1)
        left_behind = client.run(
            lambda dask_worker: [name for name in dask_worker.plugins if "qolframe" in name], on_error="ignore"
        )
    assert killed[0] < 400
    assert not any(left_behind.values())
    pd.testing.assert_frame_equal(
        spread.table, run(frames["survey"], reference=frames["reference"], **STUDY).table, check_exact=True
    )


def test_an_unreachable_scheduler_is_a_clear_error():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        message = refusal(survey(), reference=survey(), **STUDY, options={"scheduler": address})
    assert f"no Dask scheduler can be reached at {address}" in message
