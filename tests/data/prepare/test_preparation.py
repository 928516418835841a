import numpy as np
import pandas as pd
import pytest

import qolframe
from tests.support import SCORED, assumed, figure, refusal, run, said, survey, warned


def test_missing_impute_derive_and_where_apply_in_that_order():
    frame = pd.DataFrame({"q_1": [0.2, 9, 0.4, 0.9], "q_2": [1, 1, 9, 2]})
    design = {"missing": {"q_*": [9]}, "impute": {"q_1": "mean"}, "derive": {"utility": "q_1 / 2"}, "where": "q_2 == 1"}
    results = run(frame, design=design, outcome=SCORED)
    assert figure(results, "mean") == pytest.approx((0.2 + 0.5) / 2 / 2)
    assert results.record["datasets"][0]["dropped"] == [["not q_2 == 1", 1], ["q_2 == 1 is missing", 1]]
    assert assumed(results, "q_1 is imputed as its mean, 0.5, in 1 row")


def test_files_are_stacked_and_errors_name_their_own_file(tmp_path):
    (tmp_path / "a.csv").write_text("utility,x\n0.2,1\n")
    (tmp_path / "b.csv").write_text("X;Utility\n2;0,6\n3;99\n")
    data = {"path": [str(tmp_path / "a.csv"), str(tmp_path / "b.csv")]}
    assert "b.csv: utility holds 99 in 1 row (first: row 3)" in refusal(data={"survey": data}, outcome=SCORED)
    assert figure(run(data={"survey": data | {"missing": {"utility": 99}}}, outcome=SCORED), "mean") == pytest.approx(
        0.4
    )


def test_inline_rows_with_frequencies():
    data = {"rows": [{"utility": 1, "n": 3}, {"utility": 0, "n": 1}], "frequency": "n"}
    results = run(data={"survey": data}, outcome=SCORED)
    assert (figure(results, "mean"), figure(results, "mean", "se")) == pytest.approx(
        (0.75, np.std([1, 1, 1, 0], ddof=1) / 2)
    )


def test_spellings_that_differ_in_case_are_one_answer_unless_told_otherwise():
    frame = pd.DataFrame({"utility": [0.1, 0.2, 0.6], "sex": ["Male", "male", "Female"]})
    merged = run(frame, design={"where": "sex == 'Male'"}, outcome=SCORED)
    assert figure(merged, "observations") == 2
    assert said(merged, "data.spellings-merged")
    assert (
        figure(run(frame, design={"where": "sex == 'Male'", "case_sensitive": True}, outcome=SCORED), "observations")
        == 1
    )


def test_comparing_with_an_answer_that_nobody_gave_warns():
    assert warned(run(survey(), design={"where": "region != 'nort'"}, outcome=SCORED), "Did you mean north?")


def test_losing_many_rows_to_missing_values_warns():
    assert warned(run(pd.DataFrame({"utility": [0.5, 0.6, None]}), outcome=SCORED), "(33%) are dropped")


def test_long_identifiers_stay_apart():
    frame = pd.DataFrame({"utility": [0.1, 0.1, 0.9, 0.9], "id": [2**60, 2**60, 2**60 + 1, 2**60 + 1]})
    assert figure(run(frame, design={"cluster": "id"}, outcome=SCORED), "mean", "se") == pytest.approx(0.4)


def test_the_callers_frame_is_not_changed():
    frame = survey()
    run(frame, design={"missing": {"rating": 1}, "impute": {"rating": 2}, "derive": {"age": "age + 1"}}, outcome=SCORED)
    pd.testing.assert_frame_equal(frame, survey())


def test_a_frame_under_the_wrong_name_is_not_ignored():
    spec = {"qolframe": 1, "data": {"survey": {"rows": [{"utility": 1}]}}, "outcome": SCORED}
    with pytest.raises(qolframe.StudyError, match="no such dataset. Did you mean survey"):
        qolframe.run(spec, {"surveys": survey()})


DESIGN = {"weight": "w", "strata": "stratum", "cluster": "psu", "where": "age > 50 and psu != 0"}


def domain_error(frame):
    """The linearised error of a domain mean, in which clusters outside the domain count as zeros."""
    inside = frame.w * frame.eval("age > 50 and psu != 0")
    scores = inside * (frame.utility - np.average(frame.utility, weights=inside)) / inside.sum()
    totals = scores.groupby([frame.stratum, frame.psu]).sum().groupby(level=0)
    return np.sqrt((totals.var() * totals.size()).sum())


def test_dropped_rows_keep_their_clusters_in_the_variance():
    assert figure(run(survey(), design=DESIGN, outcome=SCORED), "mean", "se") == pytest.approx(domain_error(survey()))


def test_resampling_clusters_agrees_with_linearisation():
    results = run(survey(), design=DESIGN, outcome=SCORED, uncertainty={"draws": 3000})
    assert figure(results, "mean", "se") == pytest.approx(domain_error(survey()), rel=0.05)


def test_resampling_frequencies_agrees_with_the_binomial():
    data = {"rows": [{"utility": 1, "n": 300}, {"utility": 0, "n": 100}], "frequency": "n"}
    results = run(data={"survey": data}, outcome=SCORED, uncertainty={"draws": 3000})
    assert figure(results, "mean", "se") == pytest.approx(np.sqrt(0.75 * 0.25 / 400), rel=0.05)


@pytest.mark.parametrize(
    ("key", "value", "words"), [("weight", -1, "cannot be a weight"), ("frequency", 1.5, "whole number")]
)
def test_an_impossible_weight_is_refused(key, value, words):
    assert words in refusal(pd.DataFrame({"utility": [1, 1], "w": [1, value]}), design={key: "w"}, outcome=SCORED)
