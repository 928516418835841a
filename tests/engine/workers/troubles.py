"""A plugin whose draws wait, die or refuse on cue in a worker. In the run itself they are only slow."""

import os
import signal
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
        if not step.is_draw:
            Path(self.folder, f"{os.getpid()}.run").touch()
        elif Path(self.folder, f"{os.getpid()}.run").exists():
            is_over = self.trouble == "print" and any(Path(self.folder).glob("*.pid"))
            time.sleep(0 if is_over else 0.2)
        else:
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
