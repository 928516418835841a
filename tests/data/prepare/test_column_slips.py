"""Slips in a column or a file that leave the arithmetic sound and the answer wrong."""

import numpy as np
import pytest

from tests.support import SCORED, refusal, run, survey, warned

FRAME = survey()
SOME = np.arange(len(FRAME)) < 20
ANSWER = np.where(FRAME.ill, "Yes", "No")
REGRESSION = {"method": "regression", "treatment": "ill", "controls": "age"}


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
    ],
)
def test_a_slip_is_warned_of(columns, sections, words):
    assert warned(run(FRAME.assign(**columns), **{"outcome": SCORED, "effect": REGRESSION} | sections), words)


@pytest.mark.parametrize("values", [np.arange(10), np.arange(100), np.arange(1, 9), np.arange(-9, 10), [1, 2, 3, 5, 7]])
def test_a_scale_that_runs_up_to_a_customary_code_is_not_warned_of(values):
    frame = FRAME.assign(age=np.resize(values, len(FRAME)))
    assert run(frame, outcome=SCORED, effect=REGRESSION).warnings == []


def test_a_file_that_is_stacked_twice_is_warned_of(tmp_path):
    FRAME.to_csv(path := tmp_path / "survey.csv")
    assert warned(run(data={"survey": {"path": [path, path]}}, outcome=SCORED), "its rows count twice")


def test_a_date_without_quotes_is_refused():
    assert 'as in "2020-06-01"' in refusal(FRAME, design={"where": "age >= 2020-06-01"}, outcome=SCORED)
