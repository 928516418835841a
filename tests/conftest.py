import gc
import logging
import os

import pytest
from hypothesis import HealthCheck, settings
from threadpoolctl import threadpool_limits

settings.register_profile(
    "seeded", derandomize=True, max_examples=40, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
logging.getLogger("qolframe").addHandler(logging.NullHandler())
# The tests run side by side, so threads would only compete. Processes that a test starts inherit this.
os.environ.update(dict.fromkeys(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], "1"))


def pytest_collection_finish():
    gc.freeze()  # What has been imported stays, so no collection of garbage need walk through it.


@pytest.fixture
def coarse_pictures(monkeypatch):
    """For tests that write reports and never look at a PNG. The same charts are painted, on far fewer pixels."""
    monkeypatch.setattr("qolframe_formats.charts.picture._DOTS_PER_INCH", 50)


@pytest.fixture(autouse=True, scope="session")
def _one_thread():
    with threadpool_limits(1):
        yield


@pytest.fixture(autouse=True)
def _no_outside_resources(monkeypatch):
    monkeypatch.delenv("QOLFRAME_PATH", raising=False)


@pytest.fixture
def on_workers(monkeypatch):
    """With `jobs` above 1, all draws but the first are made by a worker, however short the run."""
    from qolframe.engine.workers import batches as workers
    from qolframe.engine.workers import processes

    monkeypatch.setattr(workers, "_workers_for", lambda *_: 1)
    monkeypatch.setattr(workers, "_TIMED", 0)
    monkeypatch.setattr(processes, "_own_span", lambda *_: None)
