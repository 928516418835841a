"""A plugin whose draws wait, die or refuse on cue, and the means to run it through the command."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

from pydantic import Field

from qolframe import StudyError
from qolframe.plugin import Effect, EffectMethod, hookimpl


class Troubled(EffectMethod):
    """A given effect."""

    name = "troubled"
    value: float = Field(description="The effect.")
    trouble: str = Field(description="What a draw does.")
    folder: str = Field(description="Where each drawing process signs, and where a file `go` ends the wait.")

    def run(self, step):
        if step.is_draw:
            Path(self.folder, f"{os.getpid()}.pid").touch()
            if self.trouble == "die":
                os.kill(os.getpid(), signal.SIGKILL)
            if self.trouble == "refuse":
                raise StudyError("this cannot be. Choose another.", setting="value")
            if self.trouble == "print":
                print("drawing")
            if self.trouble == "wait":
                until(Path(self.folder, "go").exists)
        step.record("effect", self.value)
        return Effect(self.value)


@hookimpl
def qolframe_methods():
    return [Troubled]


def until(condition, seconds=120):
    end = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < end, "it never happened"
        time.sleep(0.05)
    return found


def install(site):
    """The environment of a process that has this plugin, and whose temporary files go to site/temp."""
    (site / "temp").mkdir()
    (about := site / "troubles-1.dist-info").mkdir()
    (about / "METADATA").write_text("Name: troubles\nVersion: 1\n")
    (about / "entry_points.txt").write_text("[qolframe]\ntroubles = troubles\n")
    (site / "troubles.py").write_bytes(Path(__file__).read_bytes())
    path = os.pathsep.join(filter(None, [str(site), os.environ.get("PYTHONPATH")]))
    return os.environ | {"PYTHONPATH": path, "TMPDIR": str(site / "temp")}


class Running:
    """`qolframe run` in a process group of its own, as a terminal would start it."""

    def __init__(self, folder, environment, trouble, *flags):
        self.folder = folder
        (folder / "study.yaml").write_text(
            "qolframe: 1\nuncertainty: {draws: 200}\n"
            "parameters: {loss: {distribution: uniform, low: 0.1, high: 0.2}}\n"
            f"effect: {{method: troubled, value: -loss, trouble: {trouble}, folder: '{folder}'}}\n"
        )
        self.process = subprocess.Popen(
            [sys.executable, "-m", "qolframe", "run", "study.yaml", "--out", "out", *flags],
            cwd=folder, env=environment, text=True, start_new_session=True,
            stdout=subprocess.DEVNULL, stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )  # fmt: skip

    def drawing(self, count=1):
        """Wait for so many processes to be in a draw, and return their ids."""
        until(lambda: len(list(self.folder.glob("*.pid"))) >= count or self.process.poll() is not None)
        return [int(path.stem) for path in self.folder.glob("*.pid")]

    def go(self):
        (self.folder / "go").touch()

    def ending(self):
        """The exit status, and the lines of standard error."""
        try:
            lines = self.process.communicate(timeout=120)[1].splitlines()
        finally:
            self.process.kill()
        return self.process.returncode, lines
