import subprocess
import sys

from tests.support import cli


def test_a_new_plugin_passes_its_own_tests(tmp_path):
    assert cli("new", "plugin", tmp_path / "My Agency")[0] == 0
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q"], cwd=tmp_path / "My Agency", capture_output=True, text=True, check=False
    )
    assert (done.returncode, done.stdout.splitlines()[-1].startswith("3 passed")) == (0, True), done.stdout
