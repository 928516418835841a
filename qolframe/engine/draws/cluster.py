"""Draws on Dask distributed."""

import uuid
from collections.abc import Iterator
from typing import Any

import cloudpickle
from distributed import Client, WorkerPlugin, get_worker, wait
from threadpoolctl import threadpool_limits

from qolframe.engine.draws.program import Batch, Program
from qolframe.errors import StudyError

_PATIENCE = 4.0  # Seconds.


class _Carrier(WorkerPlugin):  # type: ignore[misc]
    """The scheduler hands a plugin once to each worker, also to one that joins later in place of a lost one."""

    def __init__(self, payload: bytes) -> None:
        self.payload = payload

    def setup(self, worker: Any) -> None:
        self.program: Program = cloudpickle.loads(self.payload)


def _run(name: str, span: tuple[int, int]) -> Batch:
    carrier: _Carrier = get_worker().plugins[name]
    with threadpool_limits(1):
        return carrier.program.run(*span)


class Cluster:
    """It connects at once, so that a wrong address is reported before anything is fitted."""

    def __init__(self, address: str) -> None:
        self._address = address
        try:
            self._client = Client(address, timeout=_PATIENCE, set_as_default=False)
        except (OSError, ValueError, KeyError) as error:
            raise StudyError(
                f"no Dask scheduler can be reached at {address} ({error}). Check the address and that the scheduler "
                "is running, or use --jobs.",
                place="--scheduler",
            ) from None

    def close(self) -> None:
        self._client.close()

    def _await_workers(self, seconds: float) -> None:
        try:
            self._client.wait_for_workers(1, timeout=seconds)
        except TimeoutError:
            raise StudyError(
                f"the scheduler at {self._address} has no workers. Start one with `dask worker`.", place="--scheduler"
            ) from None

    def run(self, program: Program, spans: list[tuple[int, int]]) -> Iterator[Batch]:
        client, name = self._client, f"qolframe-{uuid.uuid4().hex}"
        self._await_workers(2 * _PATIENCE)
        try:
            client.register_plugin(_Carrier(cloudpickle.dumps(program)), name=name)
        except ImportError as error:
            raise StudyError(
                f"the cluster cannot load the study ({error}). Install this version of qolframe, and the same "
                "plugins, on the scheduler and on every worker.",
                place="--scheduler",
            ) from None
        try:
            pending = {client.submit(_run, name, span) for span in spans}
            while pending:
                try:
                    finished, pending = wait(pending, timeout=_PATIENCE, return_when="FIRST_COMPLETED")
                except TimeoutError:
                    self._await_workers(15 * _PATIENCE)
                else:
                    yield from (future.result() for future in finished)
        finally:
            client.unregister_worker_plugin(name)
