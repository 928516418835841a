"""Slips in a column or a key that leave the arithmetic sound and the answer wrong."""

import numpy as np
import pytest

from tests.support import DIMENSIONS, RATED, REFERENCE, SCORED, figure, refusal, run, survey, warned

FRAME = survey()
SOME = np.arange(len(FRAME)) < 20
ANSWER = np.where(FRAME.ill, "Yes", "No")
REGRESSION = {"method": "regression", "treatment": "ill", "controls": "age"}
MAPPED = {"outcome": RATED, "scaling": {"method": "mapping", "covariates": "ill", "reference": REFERENCE}}


@pytest.mark.parametrize(
    ("columns", "sections", "words"),
    [
        (
            {"said": np.where(SOME, "Y", ANSWER)},
            {"effect": REGRESSION | {"treatment": 'said == "Yes"'}},
            "different answers",
        ),
        (
            {"said": np.where(SOME, "DK", ANSWER)},
            {"effect": REGRESSION | {"treatment": 'said == "Yes"'}},
            "'DK' in 20 rows",
        ),
        ({"said": np.where(SOME, 9, FRAME.ill)}, {"effect": REGRESSION | {"treatment": "said == 1"}}, "9, far from"),
        ({"age": np.where(SOME, 999, FRAME.age)}, {}, "999, far from"),
        ({"utility": FRAME.utility.mask(SOME)}, {"design": {"impute": {"utility": "mean"}}}, "the outcome rests on it"),
        (
            {"said": FRAME.ill.astype(float).mask(SOME)},
            {"design": {"impute": {"said": "mean"}}, "effect": REGRESSION | {"treatment": "said > 0"}},
            "who counts as said > 0",
        ),
        ({}, {"outcome": SCORED | {"scale": 100}}, "Check `scale`"),
        ({}, {"effect": REGRESSION | {"controls": "age + utility"}}, "Take the outcome out"),
        (
            {"age": FRAME.age // 5},
            {"effect": {"method": "baseline", "treatment": "ill", "norms": "gb/england-dsu-2022"}},
            "codes of age groups",
        ),
        (
            {name: 4 - FRAME[name] for name in DIMENSIONS},
            {"outcome": {"method": "eq5d", "columns": DIMENSIONS, "value_set": "eq5d-3l/es-tto-2001"}},
            "at the worst level",
        ),
    ],
)
def test_a_slip_is_warned_of(columns, sections, words):
    assert warned(run(FRAME.assign(**columns), **{"outcome": SCORED, "effect": REGRESSION} | sections), words)


@pytest.mark.parametrize("values", [np.arange(10), np.arange(100), np.arange(1, 9), np.arange(-9, 10), [1, 2, 3, 5, 7]])
def test_a_scale_that_runs_up_to_a_customary_code_is_not_warned_of(values):
    frame = FRAME.assign(age=np.resize(values, len(FRAME)))
    assert run(frame, outcome=SCORED, effect=REGRESSION).warnings == []


def test_a_reference_that_mirrors_the_study_is_warned_of():
    reference = survey(seed=1)
    assert run(FRAME, reference=reference, **MAPPED).warnings == []
    assert warned(run(FRAME, reference=reference.assign(ill=~reference.ill & ~SOME), **MAPPED), "coded in two ways")
    skewed = [
        each.assign(rating=np.where(each.index % 3, each.rating.clip(3), each.rating)) for each in (FRAME, reference)
    ]
    backwards = MAPPED | {"outcome": RATED | {"levels": [4, 3, 2, 1]}}
    assert warned(run(skewed[0], reference=skewed[1], **backwards), "nearly the reverse")


def test_a_file_that_is_stacked_twice_is_warned_of(tmp_path):
    FRAME.to_csv(path := tmp_path / "survey.csv")
    assert warned(run(data={"survey": {"path": [path, path]}}, outcome=SCORED), "its rows count twice")


def test_a_date_without_quotes_is_refused():
    assert 'as in "2020-06-01"' in refusal(FRAME, design={"where": "age >= 2020-06-01"}, outcome=SCORED)


def test_a_mean_that_is_set_beside_a_value_is_warned_of():
    parameters = {"loss": {"value": 0.1, "distribution": "beta", "mean": 0.1, "sd": 0.01}}
    results = run(
        parameters=parameters,
        effect={"method": "given", "value": "-loss"},
        options={"changes": {"parameters.loss.mean": 0.2}},
    )
    assert warned(results, "moves the draws but not the estimate")


def test_the_share_of_a_rare_rating_has_an_interval_above_0():
    results = run(FRAME.assign(rating=np.where(np.arange(600) < 2, 1, FRAME.rating.clip(2))), outcome=RATED)
    assert figure(results, "share", "low", group="level=1") > 0
