"""Every shipped study on all its rows, with all its imputations and chains. tests/cli has quicker runs of them."""

import runpy
import sys

import pytest

import qolframe
from tests.support import SPECS, cli


@pytest.mark.thorough
@pytest.mark.parametrize("name", sorted(path.stem for path in SPECS.glob("*.yaml")))
def test_a_shipped_study_runs_whole_and_meets_its_published_figures(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for line in cli("new", "study", "mine", "--from", name)[1].splitlines():
        if line.startswith("  python "):
            monkeypatch.setattr(sys, "argv", line.split()[1:])
            runpy.run_path(sys.argv[0], run_name="__main__")
    assert cli("run", "mine/study.yaml", "--draws", 3, "--jobs", 1)[0] == 0
    assert all(each["holds"] for each in qolframe.load("study-results").record["expect"])
