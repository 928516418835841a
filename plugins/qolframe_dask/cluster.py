"""Draws on Dask distributed.

The program is the result of a task, and the scheduler holds a task only for the client that wants it. So it reaches a
worker that joins late, and leaves the cluster when the run does, even by a kill.
"""

import asyncio
import logging
import pickle
import pydoc
import time
import uuid
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from operator import methodcaller
from textwrap import shorten
from typing import Any

import dask.config
from dask.utils import parse_timedelta
from distributed import Client, KilledWorker
from distributed.versions import VersionMismatchWarning

from qolframe import __version__
from qolframe.plugin import MachineError, StudyError

_TO_CONNECT = 4.0  # Seconds, as are the next two.
_BETWEEN_LOOKS = 0.05
_BETWEEN_ROLL_CALLS = 1.0
_AT_ONCE = 50  # Batches, few enough to arrive in time on a slow line.
_PLACE = "--scheduler"
_log = logging.getLogger("qolframe")


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs, with tracebacks, the same troubles that are told here in a sentence."""
    names = {"distributed", *(name for name in logging.root.manager.loggerDict if name.startswith("distributed."))}
    levels = {logger: logger.level for logger in map(logging.getLogger, [*names, "tornado", "asyncio"])}
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        warnings.filterwarnings("ignore", category=VersionMismatchWarning)
        try:
            for logger in levels:
                logger.setLevel(logging.CRITICAL + 1)
            yield
        finally:
            for logger, level in levels.items():
                logger.setLevel(level)


class Cluster:
    """It connects at once, so that a wrong address is reported before anything is fitted."""

    def __init__(self, address: str) -> None:
        self._address = address
        self._patience: float = parse_timedelta(dask.config.get("distributed.comm.timeouts.connect"))
        with ExitStack() as stack:
            stack.enter_context(_quiet())
            try:
                self._client = Client(address, timeout=_TO_CONNECT, set_as_default=False)
            except (OSError, ValueError, KeyError) as error:
                raise StudyError(
                    f"no Dask scheduler can be reached at {address} ({error}). Check the address and that the "
                    "scheduler is running, or use --jobs.",
                    "scheduler.unavailable",
                    place=_PLACE,
                ) from None
            self._exit = stack.pop_all()

    def close(self) -> None:
        with self._exit, suppress(OSError):
            self._client.close(timeout=_TO_CONNECT)

    def _ask(self, question: Callable[[], Any]) -> Any:
        """No question waits for ever, as it would on a machine that is cut off."""

        async def answer() -> Any:
            return await asyncio.wait_for(question(), self._patience)

        return self._client.sync(answer)

    def _lost_scheduler(self) -> MachineError:
        return MachineError(
            f"the connection to the scheduler at {self._address} was lost. Nothing was written. Check that it is "
            "running, and run again.",
            place=_PLACE,
        )

    def _workers(self) -> set[str]:
        scheduler = self._client.scheduler
        if self._client.status == "running" and scheduler is not None:
            with suppress(OSError, RuntimeError, CancelledError):
                return set(self._ask(scheduler.ncores))
        raise self._lost_scheduler()

    def _await_workers(self, seconds: float) -> set[str]:
        end = time.monotonic() + seconds
        while not (workers := self._workers()) and time.monotonic() < end:
            time.sleep(5 * _BETWEEN_LOOKS)
        return workers

    def _check_versions(self) -> None:
        """Another version could give other numbers, and none at all would only break the worker's connection."""
        with suppress(OSError):  # A worker that goes meanwhile is dealt with later.
            found = self._ask(lambda: self._client.run(pydoc.locate, "qolframe.version.__version__", on_error="ignore"))
            for worker, version in found.items():
                if version != __version__:
                    has = f"qolframe {version}" if version else "no qolframe"
                    raise _cannot_load(f"the worker at {worker} has {has}, and this is {__version__}")

    def run(self, work: Any, spans: Sequence[tuple[int, int]]) -> Iterator[Any]:
        if not (workers := self._await_workers(2 * _TO_CONNECT)):
            raise StudyError(
                f"the scheduler at {self._address} has no workers. Start one with `dask worker`.",
                "scheduler.unavailable",
                place=_PLACE,
            )
        self._check_versions()
        # Tasks of one name are spread over all workers. Others would crowd where the program already is.
        name = f"draws-{uuid.uuid4().hex}"
        try:
            # As bytes, and by functions of Python's own, so that the scheduler needs no qolframe.
            sent = self._client.submit(pickle.loads, pickle.dumps(work), pure=False)
            pending = {self._client.submit(methodcaller("run", span), sent, key=(name, span[0])) for span in spans}
        except Exception:
            self._workers()
            raise
        called = time.monotonic()
        while pending:
            time.sleep(_BETWEEN_LOOKS)
            if finished := [future for future in pending if future.done()][:_AT_ONCE]:
                batches = self._gather(finished)
                pending.difference_update(finished if batches else ())
                yield from batches
            if pending and time.monotonic() - called > _BETWEEN_ROLL_CALLS:
                workers, called = self._roll_call(workers), time.monotonic()

    def _gather(self, finished: list[Any]) -> list[Any]:
        """Nothing, if a worker went before it handed them over. The scheduler then has them made again."""
        try:
            replies: list[Any] = self._ask(lambda: self._client.gather(finished))
        except KilledWorker as error:
            count = error.allowed_failures + 1
            raise MachineError(
                f"{count} worker{'s' * (count > 1)} died, one after another, on the same draws. Nothing "
                "was written. They may be short of memory: see their logs, and raise their --memory-limit.",
                place=_PLACE,
            ) from None
        except ImportError as error:
            raise _cannot_load(shorten(str(error), 200, placeholder="...")) from None
        except CancelledError:
            self._workers()
            raise MachineError(
                f"the scheduler at {self._address} dropped the draws, as it does when it is restarted or stopped. "
                "Nothing was written. Run again.",
                place=_PLACE,
            ) from None
        except Exception as error:
            self._workers()
            if isinstance(error, TimeoutError) and not any(future.status == "error" for future in finished):
                return []
            raise
        return replies

    def _roll_call(self, before: set[str]) -> set[str]:
        if not (workers := self._workers()):
            seconds = 2 * self._patience
            _log.warning(f"The cluster has lost its last worker. Waiting up to {seconds:g} seconds for another.")
            if not (workers := self._await_workers(seconds)):
                raise MachineError(
                    f"the scheduler at {self._address} lost its workers, and has no workers {seconds:g} seconds later. "
                    "Nothing was written. See their logs, start one with `dask worker`, and run again.",
                    place=_PLACE,
                )
        for worker in sorted(before - workers):
            _log.warning(f"The worker at {worker} was lost. Others make its draws, with the same numbers.")
        return workers


def _cannot_load(reason: str) -> StudyError:
    return StudyError(
        f"the cluster cannot load the study ({reason}). Install this version of qolframe, and the same plugins, on "
        "every worker.",
        place=_PLACE,
    )
