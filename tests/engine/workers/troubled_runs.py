"""The means to run the troubled plugin through the command."""

import os
import subprocess
from pathlib import Path

from tests import forks
from tests.engine.workers import troubles
from tests.engine.workers.troubles import until


def install(site):
    """The environment of a process that has this plugin, and whose temporary files go to site/temp."""
    (site / "temp").mkdir()
    (about := site / "troubles-1.dist-info").mkdir()
    (about / "METADATA").write_text("Name: troubles\nVersion: 1\n")
    (about / "entry_points.txt").write_text("[qolframe]\ntroubles = troubles\n")
    (site / "troubles.py").write_bytes(Path(troubles.__file__).read_bytes())
    path = os.pathsep.join(filter(None, [str(site), os.environ.get("PYTHONPATH")]))
    return os.environ | {"PYTHONPATH": path, "TMPDIR": str(site / "temp")}


class Running:
    """`qolframe run` in a process group of its own, as a terminal would start it."""

    def __init__(self, folder, environment, trouble, *flags, is_new=False):
        self.folder = folder
        (folder / "study.yaml").write_text(
            "qolframe: 1\nuncertainty: {draws: 200}\n"
            "parameters: {loss: {distribution: uniform, low: 0.1, high: 0.2}}\n"
            f"effect: {{method: troubled, value: -loss, trouble: {trouble}, folder: '{folder}'}}\n"
        )
        words = ["-m", "qolframe", "run", "study.yaml", "--out", "out", *flags]
        self.process = forks.start(*words, cwd=folder, env=environment, stderr=subprocess.PIPE, is_new=is_new)

    def drawing(self, count=1):
        """Wait for so many processes to be in a draw, and return their ids."""
        until(lambda: len(list(self.folder.glob("*.pid"))) >= count or self.process.poll() is not None)
        return [int(path.stem) for path in self.folder.glob("*.pid")]

    def go(self):
        (self.folder / "go").touch()

    def ending(self):
        """The exit status, and the lines of standard error."""
        status, said = forks.ending(self.process)
        return status, said.splitlines()
