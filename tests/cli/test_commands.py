import json
import runpy
import subprocess
import sys

import jsonschema
import pandas as pd
import pytest

import qolframe
from qolframe.spec.document import read_document
from tests import forks
from tests.support import SCORED, SHARED, SPECS, cli, figure, needs_shared, survey

SHIPPED = sorted(path.stem for path in SPECS.glob("*.yaml"))
SHORTER = {
    "valuation_models_simulated": [
        "--set",
        "vary.model.M4={valuation.method: random_parameters, valuation.estimator: null, valuation.iterations: 20, "
        "valuation.warmup: 50}",
    ],
    "injury_follow_up_simulated": ["--set", "data.cohort.imputation.count=3"],
    "trial_simulated": ["--set", "data.trial.imputation.count=3"],
}


def test_help_imports_no_numerical_library():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "qolframe", "--help"], capture_output=True, text=True, check=True
    )
    loaded = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"numpy", "pandas", "scipy", "statsmodels", "matplotlib", "pydantic"}


@pytest.mark.usefixtures("coarse_pictures")
@pytest.mark.parametrize("name", SHIPPED)
def test_a_shipped_study_is_copied_out_runs_and_meets_its_published_figures(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    _, advice, _ = cli("new", "study", "mine", "--from", name)
    for line in advice.splitlines():
        if line.startswith("  python "):
            monkeypatch.setattr(sys, "argv", line.split()[1:])
            runpy.run_path(sys.argv[0], run_name="__main__")
    if name == "road_injuries_simulated":  # All 54 scenarios and all the injured, with an eighth of the others.
        for path in tmp_path.glob("mine/data/*/*.csv"):
            people = pd.read_csv(path)
            people[(people.injury != "none") | (people.index % 8 == 0)].to_csv(path, index=False)
    status, summary, _ = cli("run", "mine/study.yaml", "--draws", 3, "--jobs", 1, *SHORTER.get(name, []))
    results = qolframe.load("study-results")
    assert (status, results.answer in summary) == (0, True)
    assert all(each["holds"] for each in results.record["expect"])
    assert ("simulated" in name) == ("simulated" in results.warnings[0])


def test_the_example_has_the_loss_that_its_description_states():
    def effect(covariates):
        spec = SPECS / "arthritis_nhanes.yaml"
        formula = read_document(spec)[0]["scaling"]["covariates"].replace("arthritis * age", covariates)
        changes = {"scaling.covariates": formula, "burden": None, "monetization": None}
        return round(figure(qolframe.run(spec, draws=0, changes=changes), "effect"), 2)

    assert [effect("arthritis + age"), effect("arthritis * age")] == [-0.08, -0.07]


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(cli("schema")[1])
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def test_every_shipped_spec_validates_against_the_schema(validator):
    specs = SPECS.glob("*.yaml")
    assert {path.name: error.message for path in specs for error in validator.iter_errors(read_document(path)[0])} == {}


@pytest.mark.parametrize(
    "section",
    [
        {"effect": {"method": "ipw", "treatmnt": "x"}},
        {"effect": {"method": "unknown"}},
        {"burden": [{"name": "a", "method": "daly", "deaths": [{"age": 1, "count": -1}]}]},
        {
            "scaling": {
                "method": "mapping",
                "reference": {"data": "a", "column": "b", "levels": [1, 2], "utility": {"method": "eq5d"}},
            }
        },
    ],
)
def test_the_schema_knows_each_methods_keys(validator, section):
    assert not validator.is_valid({"qolframe": 1, **section})


def test_describe_shows_a_methods_settings_and_suggests_near_names():
    assert "normalize (true): Divide by" in cli("describe", "ipw")[1]
    status, _, message = cli("describe", "ipww")
    assert (status, "Did you mean ipw?" in message) == (2, True)


def test_new_never_overwrites(tmp_path):
    (tmp_path / "study.yaml").write_text("mine")
    assert [cli("new", what, tmp_path)[0] for what in ("study", "plugin")] == [2, 2]
    assert (tmp_path / "study.yaml").read_text() == "mine"


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a pseudo-terminal")
def test_draws_show_a_progress_bar_on_a_terminal(tmp_path):
    import contextlib
    import os
    import pty

    screen, terminal = pty.openpty()
    survey().to_csv(tmp_path / "survey.csv", index=False)
    study = {"qolframe": 1, "data": {"survey": {"path": "survey.csv"}}, "outcome": SCORED}
    (spec := tmp_path / "study.yaml").write_text(json.dumps(study))
    words = ["-m", "qolframe", "run", spec, "--draws", "30", "--out", tmp_path / "out"]
    process = forks.start(*words, stderr=terminal, env=os.environ | {"TERM": "xterm"})
    os.close(terminal)
    shown = b""
    with contextlib.suppress(OSError):
        while piece := os.read(screen, 4096):
            shown += piece
    assert process.wait() == 0
    assert b"30/30" in shown


@needs_shared
def test_every_value_set_of_the_reference_figures_is_installed():
    listed = cli("list", "value_set")[1].split()
    ids = [
        line.split(",")[0]
        for line in (SHARED / "figures" / "eq5d_value_sets.csv").read_text(encoding="utf-8").splitlines()[1:]
    ]
    assert (len(ids), [each for each in ids if each not in listed]) == (111, [])
