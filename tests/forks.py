"""Processes of their own that do not wait for imports.

A new interpreter spends two seconds importing before it does anything. Here one process imports the libraries, runs
no study, and forks a copy of itself for each command. The copy has its own id, session, environment, folder and
streams, takes signals, and ends as any interpreter does. It cannot show what a command fails to import, so each way of
running a study keeps a test that asks for a new interpreter.
"""

import atexit
import gc
import importlib
import json
import os
import runpy
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from functools import cache
from importlib.metadata import entry_points

IMPORTED = [
    "qolframe.api",
    "qolframe.cli.running",
    "qolframe_formats.html",
    "qolframe_formats.word",
    "qolframe_formats.workbook",
    "dask.cli",
    "distributed.cli.dask_scheduler",
    "distributed.cli.dask_worker",
]


def start(*words, cwd=".", env=os.environ, stderr=subprocess.DEVNULL, is_new=False):
    """Start `python -m MODULE ...` or `python -c CODE ...` in a session of its own, as a terminal would."""
    words = list(map(str, words))
    if not is_new and sys.platform == "linux":  # Elsewhere the system's own libraries do not survive a fork.
        return Forked(words, cwd, env, stderr)
    hear = None if sys.platform == "win32" else lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    return subprocess.Popen(
        [sys.executable, *words], cwd=cwd, env=env, text=True, start_new_session=True, preexec_fn=hear,
        stdout=subprocess.DEVNULL, stderr=stderr,
    )  # fmt: skip


def ending(process):
    """The exit status of a process whose standard error is a pipe, and all that it and its children wrote there."""
    try:
        status = process.wait(timeout=120)
    finally:
        process.kill()
    with process.stderr:
        return status, process.stderr.read()


class Forked:
    """As much of `subprocess.Popen` as the tests use."""

    def __init__(self, words, cwd, env, stderr):
        self.words, self.returncode = words, None
        if stderr == subprocess.PIPE:
            reading, writing = os.pipe()
            self.stderr = os.fdopen(reading)
        else:
            writing = os.open(os.devnull, os.O_WRONLY) if stderr == subprocess.DEVNULL else os.dup(stderr)
        self.pid = _ask({"words": words, "cwd": os.path.realpath(cwd), "env": dict(env)}, writing)
        os.close(writing)

    def poll(self):
        if self.returncode is None:
            self.returncode = _ask({"pid": self.pid})
        return self.returncode

    def wait(self, timeout=120):
        end = time.monotonic() + timeout
        while self.poll() is None:
            if time.monotonic() > end:
                raise subprocess.TimeoutExpired(self.words, timeout)
            time.sleep(0.02)
        return self.returncode

    def send_signal(self, number):
        if self.poll() is None:  # Until then nobody has waited for it, so its id is still its own.
            os.kill(self.pid, number)

    def kill(self):
        self.send_signal(signal.SIGKILL)


@cache
def _line():
    """A socket to the process that forks, which ends when this closes."""
    ours, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
    with theirs:
        server = subprocess.Popen([sys.executable, "-P", __file__], stdin=theirs, stdout=subprocess.DEVNULL)
    atexit.register(server.wait)
    atexit.register(ours.close)
    return ours


def _ask(question, *descriptors):
    socket.send_fds(_line(), [json.dumps(question).encode()], descriptors)
    return json.loads(_line().recv(100))


def _serve(line):
    """Answer until the tests end. Only a copy returns, with its order and its standard error."""
    while True:
        message, descriptors, *_ = socket.recv_fds(line, 1 << 20, 1)
        if not message:
            os._exit(0)
        order = json.loads(message)
        if "pid" in order:
            ended, status = os.waitpid(order["pid"], os.WNOHANG)
            answer = os.waitstatus_to_exitcode(status) if ended else None
        elif answer := os.fork():
            os.close(*descriptors)
        else:
            return order, *descriptors
        line.send(json.dumps(answer).encode())


def _become(order, stderr):
    os.setsid()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for source, target in ((os.open(os.devnull, os.O_RDONLY), 0), (stderr, 2)):
        os.dup2(source, target)
        os.close(source)
    sys.stderr = sys.__stderr__ = os.fdopen(2, "w", buffering=1, errors="backslashreplace", closefd=False)
    os.chdir(order["cwd"])
    os.environ.clear()
    os.environ.update(order["env"])
    sys.path[:0] = [order["cwd"], *filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))]
    # These two have read the environment already.
    tempfile.tempdir = None
    if "dask.config" in sys.modules:
        sys.modules["dask.config"].refresh()
    flag, what, *sys.argv[1:] = order["words"]
    if flag == "-m":
        runpy.run_module(what, run_name="__main__", alter_sys=True)
    else:
        exec(what, {"__name__": "__main__"})


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    for name in [*IMPORTED, *(point.module for point in entry_points(group="qolframe"))]:
        with suppress(ImportError):
            importlib.import_module(name)
    gc.freeze()
    with socket.socket(fileno=os.dup(0)) as line:
        given = _serve(line)
    _become(*given)
