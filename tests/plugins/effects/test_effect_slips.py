"""Slips in an effect's keys that leave the arithmetic sound and the answer wrong."""

import pytest

from tests.support import SCORED, run, said, survey

FRAME = survey()
REGRESSION = {"method": "regression", "treatment": "ill", "controls": "age"}


def test_the_outcome_among_the_controls_is_warned_of():
    (remark,) = said(
        run(FRAME, outcome=SCORED, effect=REGRESSION | {"controls": "age + utility"}), "controls.hold-outcome"
    )
    assert (remark.voice, remark.path) == ("warning", "effect.controls")


def test_codes_of_age_groups_in_place_of_ages_are_warned_of():
    effect = {"method": "baseline", "treatment": "ill", "norms": "gb/england-dsu-2022"}
    (remark,) = said(run(FRAME.assign(age=FRAME.age // 5), outcome=SCORED, effect=effect), "baseline.ages-seem-codes")
    assert (remark.voice, remark.path, remark.figures) == ("warning", "effect.age_column", {"oldest": 15})


def test_a_given_effect_that_changes_sign_is_warned_of_at_its_key():
    effect = {"method": "given", "value": "-0.1 + 0.002 * age", "at": {"age": [20, 80]}}
    (remark,) = said(run(effect=effect), "effect.changes-sign")
    assert (remark.voice, remark.path) == ("warning", "effect.value")
    assert remark.figures == pytest.approx({"lowest": -0.06, "highest": 0.06})


def test_accepting_poor_overlap_by_its_code_leaves_the_imbalance_a_warning():
    frame = FRAME.assign(ill=FRAME.age + 12 * (FRAME.w - 1.75) > 50)
    accept = [{"code": "weighting.poor-overlap", "path": "effect.controls", "because": "it is a test"}]
    results = run(frame, outcome=SCORED, effect=REGRESSION | {"method": "ipw"}, accept=accept)
    voices = [said(results, code)[0].voice for code in ("weighting.poor-overlap", "weighting.imbalance")]
    assert voices == ["assumption", "warning"]
