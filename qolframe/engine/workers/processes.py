"""Draws in worker processes on this machine, beside those of the run itself.

A worker gets all that it needs through a pipe, and ends when that closes, as it does however the run ends. The pools of
joblib and multiprocessing keep their workers, with the data, after a kill, or run the user's script again in each.
"""

import gc
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import closing, suppress
from typing import IO, Any

import cloudpickle

from qolframe.engine.draws.program import Batch, Program
from qolframe.engine.workers.pickling import Parcel, Span
from qolframe.remarks.errors import MachineError

# Whatever a plugin prints goes to standard error, since standard output carries the draws.
_START = f"""
import gc, os, sys
gc.disable()
replies = os.fdopen(os.dup(1), "wb")
os.dup2(2, 1)
sys.path[:] = sys.argv[1:]
from {__name__} import serve
serve(replies)
"""
_ONE_THREAD = dict.fromkeys(
    ["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"], "1"
)


class Processes:
    """The workers of a run. Closing ends them."""

    def __init__(self) -> None:
        self._workers: list[subprocess.Popen[bytes]] = []

    def start(self, count: int) -> None:
        """Have so many. They do their imports before they are given anything."""
        while len(self._workers) < count:
            self._workers.append(_start())

    def run(self, program: Program, spans: list[Span], count: int) -> Iterator[Batch]:
        """A worker gets spans only once it is ready, so the run never waits for one to start."""
        waiting, replies = iter(spans), queue.SimpleQueue[Any]()
        with closing(self):
            self.start(count)
            parcel = Parcel.of(program)
            for worker in self._workers:
                threading.Thread(target=_attend, args=(worker, parcel, waiting, replies), daemon=True).start()
            for _ in spans:
                reply = program.run(*span) if (span := _own_span(waiting, replies)) else None
                while reply is None:
                    with suppress(queue.Empty):  # On Windows, Ctrl-C does not end a wait that has no timeout.
                        reply = replies.get(timeout=0.5)
                if isinstance(reply, BaseException):
                    raise reply
                yield reply

    def close(self) -> None:
        for worker in self._workers:
            worker.kill()
        while self._workers:
            with suppress(OSError), self._workers.pop():  # This closes its pipes, and waits for it.
                pass


def _own_span(waiting: Iterator[Span], replies: "queue.SimpleQueue[Any]") -> Span | None:
    """What the workers have to say comes first, since it may end the run."""
    return next(waiting, None) if replies.empty() else None


def _start() -> "subprocess.Popen[bytes]":
    """In a group of its own, so that Ctrl-C reaches only the run, which then ends its workers."""
    return subprocess.Popen(
        [sys.executable, "-c", _START, *map(str, sys.path)],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | _ONE_THREAD,
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def _attend(
    worker: "subprocess.Popen[bytes]", parcel: Parcel, waiting: Iterator[Span], replies: "queue.SimpleQueue[Any]"
) -> None:
    """Give one worker spans until none is left."""
    assert worker.stdin and worker.stdout
    with suppress(OSError):
        try:
            _send(parcel, worker.stdin)
            _send((0, 1), worker.stdin)  # A trial, in which it loads all that a draw needs.
            if isinstance(trial := pickle.load(worker.stdout), BaseException):
                replies.put(trial)
            for span in waiting:
                _send(span, worker.stdin)
                replies.put(pickle.load(worker.stdout))
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            try:
                replies.put(_loss(worker.wait(timeout=10)))
            except subprocess.TimeoutExpired:
                replies.put(error)
        except Exception as error:
            replies.put(error)


def _loss(status: int) -> MachineError:
    if -status == getattr(signal, "SIGKILL", None):
        what = "was killed, which the system does when memory runs out. Each worker holds the data: use fewer --jobs"
    else:
        how = signal.strsignal(-status) if status < 0 else f"exit status {status}"
        what = f"stopped during the draws ({how}). Run again, with --jobs 1 if it recurs"
    return MachineError(f"a worker process {what}. Nothing was written.", place="--jobs")


def _send(message: object, pipe: IO[bytes]) -> None:
    pipe.write(cloudpickle.dumps(message))
    pipe.flush()


def serve(replies: IO[bytes]) -> None:
    """The life of a worker. A thread listens, so that the end of the run is noticed in the middle of a draw too."""
    messages = queue.SimpleQueue[Any]()

    def listen() -> None:
        try:
            while True:
                messages.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    try:
        parcel = messages.get()
        _send(_reply(parcel, messages.get()), replies)
        gc.freeze()  # Garbage was not collected during the imports, which would only have slowed them.
        gc.enable()
        while True:
            _send(_reply(parcel, messages.get()), replies)
    except Exception as error:
        if not isinstance(error, BrokenPipeError):
            traceback.print_exc()
    finally:
        os._exit(1)


def _reply(parcel: Parcel, span: Span) -> Batch | Exception:
    try:
        return parcel.run(span)
    except Exception as error:
        error.add_note(f"In a worker:\n{traceback.format_exc()}")
        return error
