"""What the tests share. All the data made here is simulated."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

import qolframe
from qolframe.cli.app import app
from qolframe.plugin import hookimpl

ROOT = Path(__file__).parent.parent
SPECS = ROOT / "specs"
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the reference material is not beside the checkout")

DIMENSIONS = ["mo", "sc", "ua", "pd", "ad"]
RATED = {"method": "self_assessed_health", "column": "rating", "levels": [1, 2, 3, 4]}
SCORED = {"method": "score", "column": "utility"}
PROBIT = {"method": "ordered_probit", "covariates": "ill * age + male"}
REFERENCE = {"data": "reference", "column": "rating", "levels": [1, 2, 3, 4], "utility": SCORED}
LIFETIME = {"method": "lifetime_qalys", "discount": 0.03, "cohorts": [{"name": "all", "age": 40, "years": 10}]}
PRICE = {"method": "value_per_qaly", "value": 1000, "currency": "EUR"}


def survey(size=600, seed=0):
    random = np.random.default_rng(seed)
    age, male = random.integers(20, 80, size), random.random(size) < 0.5
    ill = random.random(size) < 1 / (1 + np.exp(2 - 0.025 * age - 0.3 * male))
    latent = -0.9 * ill + 0.005 * ill * age - 0.015 * age + 0.2 * male + random.normal(size=size)
    answers = np.digitize(-latent[:, None] + random.normal(size=(size, 5)), [1.8, 3.4]) + 1
    return pd.DataFrame(
        {
            "age": age,
            "male": male,
            "ill": ill,
            "region": random.choice(["north", "south", "west"], size),
            "rating": np.digitize(latent, [-2, -1, 0]) + 1,
            "utility": np.minimum(1, 1.02 - np.exp(-2.2 - 0.45 * latent + random.normal(0, 0.2, size))).round(2),
            "w": random.uniform(0.5, 3, size),
            "stratum": np.arange(size) % 5,
            "psu": random.integers(6, size=size),
            **dict(zip(DIMENSIONS, answers.T, strict=True)),
        }
    )


def run(frame=None, /, *, design=None, reference=None, options=None, **sections):
    """Run sections of a spec on a frame. `design` holds the keys of its dataset."""
    spec, frames = {"qolframe": 1, **sections}, {}
    if frame is not None:
        frames = {"survey": frame} | ({} if reference is None else {"reference": reference})
        spec["data"] = (
            {"survey": design or {}} | ({} if reference is None else {"reference": {}}) | sections.get("data", {})
        )
    return qolframe.run(spec, frames, **options or {})


def plugin_of(*methods):
    return type("Stranger", (), {"qolframe_methods": hookimpl(lambda self: methods)})()


def refusal(*frame, **sections):
    with pytest.raises(qolframe.StudyError) as raised:
        run(*frame, **sections)
    return str(raised.value)


def rows(results, quantity, **keys):
    table, wanted = results.table, {"quantity": quantity, **keys}
    return table[np.all([table[column].to_numpy() == value for column, value in wanted.items()], axis=0)]


def figure(results, quantity, field="estimate", *, term="", group="", **keys):
    return rows(results, quantity, term=term, group=group, **keys)[field].item()


def said(results, code):
    """The remarks that have this code."""
    return [each for each in results.remarks if each.code == code]


def warned(results, words):
    return any(words in warning for warning in results.warnings)


def assumed(results, words):
    return any(words in assumption for assumption in results.assumptions)


def cli(*arguments):
    """Call the command line in this process."""
    result = CliRunner().invoke(app, [str(each) for each in arguments], catch_exceptions=False)
    return result.exit_code, result.stdout, result.stderr


def command(*arguments, **options):
    """Call the command line in a process of its own."""
    words = [sys.executable, "-m", "qolframe", *map(str, arguments)]
    return subprocess.run(words, capture_output=True, text=True, check=False, **options)
