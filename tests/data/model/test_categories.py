import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from qolframe.data.prepare.columns import Columns
from qolframe.data.prepare.source import Source
from qolframe.remarks.errors import Collector
from qolframe.spec.data_spec import DataSpec
from tests.data.labelled import ILL, JOBS, difference, regression, study, workers, write
from tests.support import SCORED, assumed, figure, rows, run, said, warned


def ols(frame, controls):
    return pytest.approx(smf.ols(f"utility ~ hurt + {controls}", frame).fit().params["hurt"])


def test_a_stray_code_is_a_level_and_is_announced(tmp_path):
    frame = workers()
    frame.loc[:1, "job"] = 7
    path = write(tmp_path / "d.dta", frame, {"job": JOBS})
    results = study(path, regression("job"))
    assert figure(results, "effect") == ols(frame, "C(job)")
    assert warned(results, "job has labels, but none for 7 (2 rows)")
    assert assumed(results, "job is a category of 5 levels")
    for controls, keys in [("C(job)", {}), ("I(1 * job)", {}), ("job", {"missing": {"job": 7}})]:
        assert not study(path, regression(controls), **keys).warnings


@pytest.mark.parametrize(
    ("values", "labels", "warns"),
    [
        (range(11), {0: "Worst", 10: "Best"}, False),
        (range(1, 8), {1: "Disagree", 4: "Neither", 7: "Agree"}, False),
        (range(60, 81), {80: "80 or more"}, False),
        (range(1, 7), {1: "Office", 2: "Mining", 3: "Retail"}, True),
    ],
)
def test_a_partly_labelled_column_is_a_number_and_warns_only_if_in_doubt(tmp_path, values, labels, warns):
    frame = workers().assign(x=np.resize(values, 120) * 1.0)
    results = study(write(tmp_path / "d.dta", frame, {"x": labels}), regression("x"))
    assert figure(results, "effect") == ols(frame, "x")
    assert bool(results.warnings) == warns


@pytest.mark.parametrize(
    ("recipe", "merged"),
    [
        ("job", {}),
        ("if_else(job == 4, 3, job)", {4: 3}),
        ("if_else(job == 'Teaching', 'Retail', job)", {4: 3}),
        ("if_else(job >= 3, 30, job)", {3: 30, 4: 30}),
        ("min(job, 3)", {4: 3}),
    ],
)
@pytest.mark.parametrize("is_frame", [False, True])
def test_a_category_stays_one_when_levels_are_merged(tmp_path, recipe, merged, is_frame):
    frame, design = workers(), {"derive": {"kind": recipe}}
    if is_frame and "'" not in recipe:
        results = run(frame.astype({"job": "category"}), design=design, outcome=SCORED, effect=regression("kind"))
    else:
        results = study(write(tmp_path / "d.dta", frame, {"job": JOBS}), regression("kind"), **design)
    assert figure(results, "effect") == ols(frame.assign(kind=frame.job.replace(merged)), "C(kind)")
    assert not results.warnings


def test_merged_columns_keep_the_names_of_their_terms(tmp_path):
    path = write(tmp_path / "d.dta", workers().assign(sex=np.arange(120) // 60 + 1.0), {"job": JOBS, "sex": ILL})
    derive = {"kind": "min(job, 3)", "man": "if_else(sex == 2, 0, sex)"}
    results = study(path, regression("C(kind) + man") | {"method": "ipw"}, derive=derive)
    assert set(rows(results, "propensity_coefficient").term) == {"Intercept", "kind[2]", "kind[3]", "man"}


@pytest.mark.parametrize("filling", [0, "mean"])
def test_an_imputed_code_is_a_level_and_an_imputed_mean_warns(tmp_path, filling):
    frame = workers()
    frame.loc[:18, "job"] = np.nan
    results = study(write(tmp_path / "d.dta", frame, {"job": JOBS}), regression("job"), impute={"job": filling})
    assert figure(results, "effect") == ols(frame.fillna(0), "C(job)")
    assert [("job is a category, so its mean" in each) for each in results.warnings] == [True] * (filling == "mean")


def test_a_formula_says_what_each_term_is_that_could_be_either():
    frame = workers().assign(age=np.arange(120), man=np.arange(120) % 7 < 3, town=list("abc") * 40)
    frame = frame.assign(age=frame.age % 37, state=np.arange(120) % 23)
    assert run(frame, outcome=SCORED, effect=regression("age + man + town + C(job)")).assumptions == []
    results = run(frame, outcome=SCORED, effect=regression("age + man + town + state + job"))
    (said,) = results.assumptions
    assert "`, state is a number; job is a number, a straight" in said
    assert not results.warnings


def test_a_title_follows_its_column(tmp_path):
    titles = {"column_labels": {"job": "Main job", "utility": "Health"}}
    paths = [tmp_path / "a.dta", tmp_path / "b.sav"]
    write(paths[0], workers())
    write(paths[1], workers(), **titles)
    spec = DataSpec(missing={"job": 4}, impute={"utility": "mean"}, derive={"work": "job", "twice": "2 * job"})
    columns = Columns("survey", spec, Source.of_files(paths, spec, ["job"]), {}, None)
    columns.prepare(Collector())
    assert [columns.variable(x).column.title for x in ("utility", "work", "twice")] == ["Health", "Main job", ""]


@pytest.fixture
def refusals(tmp_path):
    frame = workers().assign(vas=lambda x: (x.utility * 100).round(), smokes=np.arange(120) % 3 // 2 * 1.0)
    frame["cigarettes"] = np.where(frame.smokes == 1, np.arange(120) % 20, 99.0)
    frame.loc[:2, ["ill", "vas"]] = [9, -8]
    labels = {"ill": ILL, "vas": {-8: "-8. Don’t know"}, "cigarettes": {99: "Not applicable (non-smoker)"}}
    return write(tmp_path / "d.dta", frame, labels)


@pytest.mark.parametrize(
    ("effect", "keys", "words"),
    [
        (difference("ill == 1"), {}, "ill holds 9 (Refused) in 3 rows"),
        (difference("sick"), {"derive": {"sick": "ill == 'Yes'"}}, "falls on one side of `ill == 'Yes'`"),
        (difference("0 <= vas < 75"), {}, "vas holds -8"),
        (regression("vas"), {}, "is used as a number. List it under data.survey.missing"),
        (regression("bins(cigarettes, [0, 10, inf])"), {}, "cigarettes holds 99"),
        (None, {"where": "ill != 2"}, "ill holds 9"),
    ],
)
def test_a_non_answer_that_counts_as_an_answer_warns_once(refusals, effect, keys, words):
    (warning,) = study(refusals, effect, **keys).warnings
    assert words in warning


@pytest.mark.parametrize(
    ("effect", "keys"),
    [
        (difference("ill == 1"), {"missing": {"ill": "Refused"}}),
        (difference("ill == 1"), {"where": "vas >= 0"}),
        (difference("ill in [1, 9]"), {}),
        (difference("ill == 1 and ill != 'Refused'"), {}),
        (difference("smokes == 1 and cigarettes > 5"), {}),
        (regression("if_else(smokes == 1, cigarettes, 0)"), {}),
        (regression("if_else(cigarettes == 99, 0, cigarettes)"), {}),
        (regression("if_else(vas < 0, 80, vas)"), {}),
        (None, {"derive": {"unused": "vas / 100"}, "where": "ill == 1"}),
    ],
)
def test_a_non_answer_that_is_dealt_with_is_quiet(refusals, effect, keys):
    assert not study(refusals, effect, **keys).warnings


@pytest.mark.parametrize(
    ("word", "is_answer"),
    [
        *((x, False) for x in ["NS/NC", "No sabe / No contesta", "Weiß nicht", "Ne sait pas", "Prefer not to say"]),
        *((x, True) for x in ["None", "Missing teeth", "Refused treatment", "No", "NA", "No / don't know"]),
    ],
)
def test_non_answers_are_known_in_text_too(word, is_answer):
    frame = workers().assign(said=["Yes", "Never", word] * 40)
    assert (
        bool(said(run(frame, outcome=SCORED, effect=difference("said == 'Yes'")), "data.non-answer-used")) != is_answer
    )


def test_a_non_answer_as_a_level_is_an_assumption(tmp_path):
    path = write(tmp_path / "d.dta", workers(), {"job": JOBS | {4: "Refused"}})
    results = study(path, regression("job"))
    assert assumed(results, "job is a category of 4 levels, with 4 (Refused) among them")
    assert not results.warnings


@pytest.mark.parametrize(
    ("held", "entries", "warns"),
    [
        (["a", "b", "Refused"], ["Refusd"], True),
        (["a", "b", "Don't know"], ["Dont know"], True),
        ([20, 60, 999], [99], True),
        ([1, 2, 7, 9], [-9], True),
        ([1, 2, 9], ["Refused"], True),
        (["a", "b", "Refused"], ["Refused", "Don't know"], False),
        (["Known", "b"], ["Unknown"], False),
        (range(20, 100), [999], False),
        (range(1, 10), [99], False),
        ([1, 2, 9], [8, 9, "NA"], False),
    ],
)
def test_an_entry_of_missing_warns_only_if_it_seems_a_slip(held, entries, warns):
    frame = workers().assign(x=np.resize(held, 120))
    results = run(frame, design={"missing": {"x": entries}, "derive": {"y": "is_missing(x)"}}, outcome=SCORED)
    assert bool(said(results, "missing.matches-nothing")) == warns


def test_an_entry_of_a_pattern_need_match_in_only_one_column():
    frame = pd.DataFrame({"utility": [0.5] * 3, "q1": [1, 2, 999], "q2": [1, 2, 99]})
    assert not run(frame, design={"missing": {"q*": 99}, "derive": {"y": "q1 + q2"}}, outcome=SCORED).warnings


@pytest.mark.parametrize("derive", [{}, {"w": "raw / 10"}, {"w": "raw + 0 * utility"}])
def test_an_imputed_mean_is_weighted(derive):
    frame = pd.DataFrame({"utility": [0.2, 0.8, None], "raw" if derive else "w": [1, 3, 5], "n": [2, 1, 1]})
    design = {"impute": {"utility": "mean"}, "weight": "w", "frequency": "n", "derive": derive}
    assert figure(run(frame, design=design, outcome=SCORED), "mean") == pytest.approx((2 * 0.2 + 3 * 0.8) / 5)


@pytest.mark.parametrize("curve", ["bs(age, 5)", "poly(age, 3)"])
def test_curves_under_frequencies_equal_those_of_repeated_rows(curve):
    frame = workers().assign(age=np.arange(120) / 2, n=np.arange(120) // 30 * 2 + 1)
    sections = {"outcome": SCORED, "effect": regression(curve) | {"method": "ipw"}}
    counted = run(frame, design={"frequency": "n"}, **sections)
    repeated = run(frame.loc[frame.index.repeat(frame.n)], **sections)
    np.testing.assert_allclose(*(rows(x, "propensity_coefficient").estimate for x in (counted, repeated)), rtol=1e-6)
