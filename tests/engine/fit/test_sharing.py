"""Scenarios share work, and must never share a result that one of their settings would change."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support import LIFETIME, RATED, SCORED, assumed, figure, rows, run, survey, warned

FRAME = survey(300).assign(sex=lambda frame: 2 - frame.male)
VALUES = {"cut": [45, 55], "youngest": [25, 35], "power": [2, 0.5], "rate": [0.03, 0], "code": [1, 2]}
EFFECTS = [
    {"method": "difference", "treatment": "age >= cut"},
    {"method": "difference", "treatment": "ill", "where": "age >= youngest"},
    {"method": "regression", "treatment": "old", "controls": "I(age ** power) + male"},
    {"method": "ipw", "treatment": "ill", "controls": "I(age >= cut)"},
    {"method": "baseline", "treatment": "ill", "norms": "gb/ara-brazier-2010", "male": "sex == code"},
]
HEALTH = [
    {"outcome": SCORED},
    {"outcome": RATED, "scaling": {"method": "ordered_probit", "covariates": "ill + I(age ** power)"}},
]
DATA = [{"derive": {"old": "age >= 60"}}, {"derive": {"old": "age >= cut"}, "where": "age >= youngest"}]
CHANGES = st.one_of(
    *(st.sampled_from(values).map(lambda x, name=name: {f"parameters.{name}": x}) for name, values in VALUES.items()),
    st.just({"parameters.cut": {"value": 50, "low": 40, "high": 60}}),
    st.sampled_from(EFFECTS).map(lambda effect: {"effect": effect}),
    st.sampled_from(DATA).map(lambda data: {"data.survey": data}),
)


@settings(max_examples=25)
@given(
    st.sampled_from(DATA),
    st.sampled_from(HEALTH),
    st.sampled_from(EFFECTS),
    st.lists(st.lists(CHANGES, min_size=1, max_size=2), min_size=1, max_size=2),
)
def test_any_scenario_of_a_random_study_equals_that_study_run_alone(design, health, effect, axes):
    study = {
        "parameters": {name: values[0] for name, values in VALUES.items()},
        **health,
        "effect": effect,
        "burden": LIFETIME | {"discount": "rate", "cohorts": [{"name": "all", "age": 40, "years": 3}]},
        "uncertainty": {"draws": 3},
    }
    vary = {f"axis{n}": {f"level{at}": x for at, x in enumerate([{}, *levels])} for n, levels in enumerate(axes)}
    together = run(FRAME, design=design, **study, vary=vary).table
    tables = {}  # By their changes, which several scenarios may have in common.
    for levels, own in together.groupby(list(vary)):
        changes = {}
        for axis, level in zip(vary, levels, strict=True):
            changes |= vary[axis][level]
        if repr(changes) not in tables:
            tables[repr(changes)] = run(FRAME, design=design, **study, options={"changes": changes}).table
        alone = tables[repr(changes)]
        pd.testing.assert_frame_equal(own[alone.columns].reset_index(drop=True), alone, rtol=1e-9)


def gap(treated):
    return FRAME.utility[treated].mean() - FRAME.utility[~treated].mean()


def test_the_one_way_analysis_moves_a_parameter_of_the_treatment():
    results = run(FRAME, parameters={"cut": {"value": 50, "low": 40, "high": 60}}, outcome=SCORED, effect=EFFECTS[0])
    ends = [figure(results, f"one_way_{end}", term="cut") for end in ("low", "high")]
    assert ends == pytest.approx([gap(FRAME.age >= 40), gap(FRAME.age >= 60)])
    assert not warned(results, "No setting uses")


def test_one_file_under_two_names_is_resampled_once(tmp_path):
    FRAME.to_csv(path := tmp_path / "survey.csv")

    def mapped(name):
        reference = {"data": name, "column": "rating", "levels": [1, 2, 3, 4], "utility": SCORED}
        return run(
            data={each: {"path": path} for each in ("survey", name)},
            outcome=RATED,
            scaling={"method": "mapping", "reference": reference},
            uncertainty={"draws": 200},
        )

    once, twice = mapped("survey"), mapped("again")
    np.testing.assert_allclose(rows(twice, "mean").se, rows(once, "mean").se)
    assert assumed(twice, "survey and again have the same rows")
