"""Every command takes an installed plugin whose settings hold more of their own kind."""

import json
import os
import subprocess
import sys

import jsonschema
import pytest

import qolframe
from qolframe.spec.document import read_document
from tests.support import command, figure

PLUGIN = '''
from pydantic import Field
from qolframe.plugin import Effect, EffectMethod, Settings, hookimpl


class Branch(Settings):
    chance: float = Field(le=1, description="Its chance.")
    loss: float = Field(0, description="Its own loss.")
    then: list["Branch"] = Field([], description="What may follow.")

    def expected(self):
        return self.chance * (self.loss + sum(each.expected() for each in self.then))


class Tree(EffectMethod):
    """The expected loss of a tree of events."""

    name = "event_tree"
    root: Branch = Field(description="The first event.")

    def run(self, step):
        step.record("effect", effect := -self.root.expected())
        return Effect(effect)


@hookimpl
def qolframe_methods():
    return [Tree]
'''
STUDY = """qolframe: 1
parameters: {p: {distribution: uniform, low: 0.1, high: 0.3}}
effect:
  method: event_tree
  root:
    chance: 0.5
    then:
      - {chance: 1, loss: 0.1, then: [{chance: p, loss: 0.5}]}
"""


@pytest.fixture(autouse=True)
def _installed(tmp_path, monkeypatch):
    (metadata := tmp_path / "site" / "trees-1.dist-info").mkdir(parents=True)
    (metadata / "METADATA").write_text("Metadata-Version: 2.1\nName: trees\nVersion: 1\n")
    (metadata / "entry_points.txt").write_text("[qolframe]\ntrees = trees\n")
    (metadata.parent / "trees.py").write_text(PLUGIN)
    (tmp_path / "study.yaml").write_text(STUDY)
    monkeypatch.setenv("PYTHONPATH", str(metadata.parent), prepend=os.pathsep)
    monkeypatch.chdir(tmp_path)


def test_describe_lists_each_key_once():
    lines = command("describe", "event_tree").stdout.splitlines()
    assert [x.split()[0].rstrip(":") for x in lines if "root." in x] == ["root.chance", "root.loss", "root.then"]


def test_the_schema_holds_at_every_depth(tmp_path):
    validator = jsonschema.Draft202012Validator(json.loads(command("schema").stdout))
    study = read_document(tmp_path / "study.yaml")[0]
    assert validator.is_valid(study)
    study["effect"]["root"]["then"][0]["then"][0]["los"] = 1
    assert not validator.is_valid(study)


def test_check_finds_a_slip_deep_inside(tmp_path):
    (tmp_path / "study.yaml").write_text(STUDY.replace("loss: 0.5", "los: 0.5"))
    (refusal,) = json.loads(command("check", "study.yaml", "--json").stdout)
    assert (refusal["code"], refusal["path"], refusal["line"]) == (
        "spec.unknown-key",
        "effect.root.then.0.then.0.los",
        8,
    )
    assert refusal["text"].endswith("Did you mean loss?")


def test_a_run_draws_a_parameter_deep_inside():
    done = command("run", "study.yaml", "--draws", 400, "--jobs", 1)
    assert done.returncode == 0, done.stderr
    results = qolframe.load("study-results")
    assert figure(results, "effect") == pytest.approx(-0.5 * (0.1 + 0.2 * 0.5))
    assert figure(results, "effect", "se") == pytest.approx(0.5 * 0.5 * 0.2 / 12**0.5, rel=0.1)


def test_the_test_kit_takes_it():
    code = "from qolframe.plugin.testing import check_method; check_method('event_tree', 'study.yaml')"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
