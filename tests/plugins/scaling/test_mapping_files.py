"""Mappings as files. The data is simulated, except where it is NHANES or the Canadian survey."""

import runpy

import numpy as np
import pandas as pd
import pytest
import yaml

import qolframe
import qolframe_scaling
from qolframe.plugin.testing import check_method
from tests.plugins.scaling.anchored import EFFECT, MAPPING, OTHER, STUDY, anchored
from tests.support import RATED, ROOT, SHARED, SPECS, assumed, figure, needs_shared, refusal, rows, run, said, warned

PAIN = {"column": "pain", "levels": [3, 2, 1]}
COLUMNS = {"pain": PAIN, "age": "age", "male": "male"}
WORDS = ["Poor", "Fair", "Good", "Excellent"]
TYPED = {
    "qolframe": 1,
    "kind": "mapping_function",
    "id": "xx/made-up",
    "source": "Made up.",
    "caveats": "It is made up.",
    "utility": "EQ-5D",
    "question": {"answers": WORDS, "shares": [0.03, 0.17, 0.35, 0.45]},
    "items": {"pain": {"answers": ["Much", "Some", "None"]}},
    "covariates": {"age": {"meaning": "In years.", "range": [18, 90]}, "male": {"true_or_false": True}},
    "coefficients": {
        "constant": 0.95,
        "health[Poor]": -0.4,
        "health[Fair]": -0.2,
        "health[Good]": -0.05,
        "pain[Much]": -0.1,
        "pain[Some]": -0.04,
        "age ** 2": -1e-5,
        "pain[Much]:male": 0.02,
    },
    "check": [{"person": {"health": "Fair", "pain": "Much", "age": 50, "male": True}, "utility": 0.645}],
}
NHANES = pd.read_csv(SPECS / "data" / "nhanes" / "adults.csv.gz")


@pytest.fixture
def using(tmp_path):
    def sections(content=TYPED, columns=COLUMNS, outcome=RATED):
        path = tmp_path / "mapping.yaml"
        path.write_text(content if isinstance(content, str) else yaml.safe_dump(content, sort_keys=False))
        scaling = {"method": "mapping", "function": str(path), "columns": columns}
        return {"outcome": outcome, "scaling": scaling, "effect": EFFECT}

    return sections


def test_a_typed_mapping_is_the_sum_of_its_terms(using):
    results = run(STUDY, **using())
    pain = STUDY.pain.map({3: -0.1, 2: -0.04, 1: 0}) + 0.02 * (STUDY.pain == 3) * STUDY.male
    expected = 0.95 + STUDY.rating.map({1: -0.4, 2: -0.2, 3: -0.05, 4: 0}) + pain - 1e-5 * STUDY.age**2
    assert figure(results, "mean") == pytest.approx(expected.mean())
    assert "It is made up." in results.answer
    assert assumed(results, "3, 2 and 1 stand for Much, Some and None")
    assert said(results, "scaling.error-left-out")
    assert not results.warnings


def test_the_files_own_words_need_no_levels(using):
    frame = STUDY.assign(hurts=STUDY.pain.map({1: "none", 2: "some", 3: "much"}))
    worded = run(frame, **using(columns=COLUMNS | {"pain": "hurts"}))
    assert figure(worded, "effect") == figure(run(STUDY, **using()), "effect")


@pytest.mark.parametrize(
    ("covariates", "columns"),
    [
        ("age", {"age": "age"}),
        ("age * male + I(age ** 2) + region:male", {"age": "age", "male": "male", "region": "region"}),
        ('log(age) + I(region == "west")', {"age": "age", 'region == "west"': 'region == "west"'}),
    ],
)
def test_a_written_mapping_gives_the_results_of_its_fit_without_the_reference(using, covariates, columns):
    fitted = anchored(scaling=MAPPING | {"covariates": covariates})
    results = run(STUDY, **using(fitted.files["mapping.yaml"], {"pain": PAIN, **columns}))
    for quantity in ("mean", "anchor_scaled", "anchor_observed", "effect", "scaling_error"):
        np.testing.assert_allclose(rows(results, quantity).estimate, rows(fitted, quantity).estimate, rtol=1e-7)
    written = yaml.safe_load(fitted.files["mapping.yaml"])["covariance"]
    np.testing.assert_allclose(np.diag(written) ** 0.5, rows(fitted, "coefficient", stage="scaling").se, rtol=1e-7)
    assert "untried" in results.answer
    assert not results.warnings


def test_a_mapping_that_no_file_can_hold_says_so():
    curved = MAPPING | {"covariates": "bs(age, df=4)"}
    assert "mapping.yaml" not in (quiet := anchored(scaling=curved)).files
    assert not quiet.warnings
    assert warned(anchored(scaling=curved | {"export": {"title": "Ours"}}), "a file cannot hold poly() or bs()")


def test_draws_use_the_covariance(using):
    covariance = np.diag([0.2**2, *[0] * 7]).tolist()
    sections = using(TYPED | {"covariance": covariance})
    results = run(STUDY, **sections, uncertainty={"draws": 200})
    assert figure(results, "mean", "se") == pytest.approx(0.2, rel=0.15)
    check_method("mapping", {"qolframe": 1, "data": {"survey": {}}, **sections}, {"survey": STUDY[:400]})


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"columns": {"pain": PAIN, "male": "male"}}, "age: In years. [a number from 18 to 90]"),
        ({"columns": COLUMNS | {"agee": "age"}}, "takes no column agee"),
        ({"columns": COLUMNS | {"pain": "pain"}}, "does not hold the file's words"),
        ({"columns": COLUMNS | {"pain": PAIN | {"levels": [[3, 2], 1]}}}, "these are 2 answers, and xx/made-up has 3"),
        ({"columns": COLUMNS | {"male": "male + 1"}}, "where true or false"),
        ({"outcome": RATED | {"levels": [[1, 2], 3, 4]}}, "the outcome has 3 categories"),
        ({"outcome": RATED | {"column": "word", "levels": WORDS[::-1]}}, "Put `outcome.levels` in the order of Poor"),
        ({"content": TYPED | {"items": {"pain": {"answers": [3, 2, 1]}}}}, "pain[Much] is neither an answer"),
        ({"content": TYPED | {"question": {"answers": WORDS[::-1]}}}, "List the answers from worst to best"),
        ({"content": TYPED | {"question": {"answers": ["Awful", *WORDS]}}}, "only one can be the base"),
        ({"content": TYPED | {"coefficients": TYPED["coefficients"] | {"constant": 0.59}}}, "the check value is 0.645"),
        ({"content": TYPED | {"covariance": [[1]]}}, "each of the 8 coefficients"),
        ({"content": TYPED | {"anchors": {"a": {"scaled": -0.1, "observed": -0.2}}}}, "fewer than 3"),
    ],
)
def test_what_does_not_fit_the_file_is_refused(using, changes, words):
    assert words in refusal(STUDY.assign(word=np.array(WORDS)[STUDY.rating - 1]), **using(**changes))


def test_codes_are_never_matched_by_guess(using):
    text = anchored(reference=OTHER).files["mapping.yaml"]
    assert "a code may mean something else" in refusal(STUDY, **using(text, {"pain": "pain", "age": "age"}))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"columns": COLUMNS | {"pain": PAIN | {"levels": [1, 2, 3]}}}, "must both run from worst to best"),
        ({"outcome": RATED | {"levels": [4, 3, 2, 1]}}, "Either `outcome.levels` are reversed"),
        ({"outcome": RATED | {"column": "word", "levels": ["Awful", *WORDS[:3]]}}, "The questions differ"),
        ({"columns": COLUMNS | {"age": "age / 10"}}, "is for age from 18 to 90"),
    ],
)
def test_signs_of_another_order_question_or_unit_warn(using, changes, words):
    assert warned(run(STUDY.assign(word=np.array(["Awful", *WORDS])[STUDY.rating - 1]), **using(**changes)), words)


def test_the_shipped_study_sets_a_mapping_beside_the_ordered_probit_without_a_warning():
    results = qolframe.run(SPECS / "arthritis_scaling.yaml", draws=0)
    assert rows(results, "effect")["scaled by"].tolist() == ["Canadian mapping", "ordered probit"]
    assert "its use on another survey is untried" in results.answer
    assert assumed(results, "arthritis is among the anchors of the mapping")
    assert not results.warnings


def test_a_shipped_mapping_notices_codes_that_run_from_best_to_worst():
    frame = NHANES.assign(code=NHANES.health.map({"Excellent": 1, "Very good": 2, "Good": 3, "Fair": 4, "Poor": 5}))
    scaling = {
        "method": "mapping",
        "function": "ca/cchs-2010-health",
        "columns": {"age": "age", "male": 'sex == "Male"'},
    }
    right, wrong = (
        run(frame, outcome=RATED | {"column": "code", "levels": levels}, scaling=scaling)
        for levels in ([5, 4, 3, 2, 1], [1, 2, 3, 4, 5])
    )
    assert not right.warnings
    assert warned(wrong, "are reversed")


@needs_shared
def test_the_shipped_mappings_are_what_their_script_fits(tmp_path):
    folder = ROOT / "plugins" / qolframe_scaling.__name__ / "resources" / "ca"
    runpy.run_path(str(folder / "fit.py"))["main"](SHARED / "data" / "cchs2010.csv.gz", tmp_path)
    shipped = list(folder.glob("*.yaml"))
    assert len(shipped) == 3
    for path in shipped:
        old, new = (yaml.safe_load(each.read_bytes()) for each in (path, tmp_path / path.name))
        assert old["coefficients"] == pytest.approx(new["coefficients"], abs=1e-9)
        np.testing.assert_allclose(old["covariance"], new["covariance"], atol=1e-12)
