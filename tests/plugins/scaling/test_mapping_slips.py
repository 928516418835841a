"""Slips in mappings and their surveys, beside correct studies that resemble them. The data is simulated."""

import numpy as np
import pytest
import yaml

from tests.plugins.scaling.anchored import EFFECT, MAPPING, OTHER, STUDY, anchored
from tests.plugins.scaling.test_mapping_files import COLUMNS, PAIN, TYPED
from tests.support import RATED, REFERENCE, assumed, refusal, run, said, warned

BACKWARDS = RATED | {"levels": [4, 3, 2, 1]}
PLAIN = {"method": "mapping", "covariates": "age + ill", "reference": REFERENCE}
INTERVAL = PLAIN | {"method": "interval_regression"}


def among(frame, sizes):
    """As many people with each rating as `sizes` says."""
    return frame[frame.groupby("rating").cumcount() < np.array(sizes)[frame.rating - 1]]


def coded(frame, column, code):
    return frame.assign(**{column: frame[column].where(frame.index % 30 > 0, code)})


@pytest.fixture
def typed(tmp_path):
    def sections(coefficients=(), columns=COLUMNS, **changes):
        content = TYPED | {"check": [], "coefficients": TYPED["coefficients"] | dict(coefficients)} | changes
        (path := tmp_path / "mapping.yaml").write_text(yaml.safe_dump(content, sort_keys=False))
        scaling = {"method": "mapping", "function": str(path), "columns": columns}
        return {"outcome": RATED, "scaling": scaling, "effect": EFFECT}

    return sections


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"coefficients": {"health[Fair]": 0.2}}, "the answer Fair to health gives 0.250 more utility than Good"),
        ({"coefficients": {"pain[Some]": 0.04}}, "the answer Some to pain gives 0.040 more utility than None"),
        ({"items": {"pain": {"answers": ["None", "Some", "Much"]}}}, "more utility than Much"),
        ({"coefficients": {"health[Poor]": -4}}, "too low for utilities"),
        ({"coefficients": {"constant": 0.095}}, "Scaled health averages -0."),
    ],
)
def test_a_slip_in_typing_a_mapping_is_warned_of(typed, changes, words):
    assert warned(run(STUDY, **typed(**changes)), words)


def test_a_fall_that_is_small_or_within_chance_is_not_warned_of(typed):
    assert not run(STUDY, **typed({"pain[Some]": 0.01, "health[Poor]": -1.1})).warnings
    assert not run(STUDY, **typed({"pain[Some]": 0.04}, covariance=(0.02**2 * np.eye(8)).tolist())).warnings


def test_the_outcomes_question_cannot_be_an_item(typed):
    again = COLUMNS | {"pain": PAIN | {"column": "rating", "levels": [1, 2, [3, 4]]}}
    assert "this is the outcome's question" in refusal(STUDY, **typed(columns=again))
    twice = MAPPING | {"items": "rating"}
    assert "rating is the health question" in refusal(STUDY, reference=OTHER, outcome=RATED, scaling=twice)


@pytest.mark.parametrize("scaling", [PLAIN, INTERVAL, MAPPING | {"items": [], "covariates": None}])
def test_reversed_levels_are_warned_of_although_the_shares_are_symmetric(scaling):
    even = among(STUDY, [100, 250, 250, 100])
    assert warned(anchored(even, scaling=scaling, outcome=BACKWARDS), "the opposite way in the reference survey")
    assert not warned(anchored(even, scaling=scaling), "`levels`")


def test_items_settle_the_direction_of_a_very_ill_sample():
    ill, well = among(STUDY, [100, 80, 30, 10]), among(OTHER, [50, 150, 400, 500])
    assert not anchored(ill, well).warnings
    assert warned(anchored(ill, well, scaling=PLAIN | {"covariates": None}), "nearly the reverse")


def test_an_item_with_fewer_answers_is_warned_of(typed):
    fewer = STUDY.assign(pain=STUDY.pain.clip(2))
    assert warned(anchored(fewer), "Nobody in the study answers 1 to pain")
    assert warned(run(fewer, **typed()), "Nobody answers 1 to pain")
    few_and_ill = among(STUDY[STUDY.pain > 1], [30, 15, 5, 2])
    assert not said(anchored(few_and_ill), "items.answer-absent")
    assert not said(run(few_and_ill, **typed()), "items.answer-absent")


def test_the_report_shows_each_items_shares_in_both_surveys(tmp_path):
    results = anchored()
    page = (results.save(tmp_path / "out") / "report.html").read_text(encoding="utf-8")
    table = page.partition("In the reference, %")[2].partition("</table>")[0]
    assert all(f"{100 * (each.pain == 3).mean():.1f}" in table for each in (STUDY, OTHER))
    assert assumed(results, "the treatment under another name")
    assert not results.warnings


@pytest.mark.parametrize("method", ["regression", "ipw"])
def test_an_answer_from_which_health_is_scaled_is_no_control(typed, method):
    effect = EFFECT | {"method": method, "controls": "age + C(pain)"}
    assert warned(anchored(effect=effect), "Health is scaled from pain")
    assert warned(run(STUDY, **typed() | {"effect": effect}), "Health is scaled from pain")
    assert warned(anchored(scaling=INTERVAL, effect=effect | {"controls": "rating"}), "Health is scaled from rating")
    assert not said(anchored(scaling=PLAIN, effect=effect), "controls.hold-answers")


@pytest.mark.parametrize("scaling", [MAPPING, INTERVAL | {"reference": MAPPING["reference"]}])
def test_an_anchor_with_few_cases_is_warned_of(scaling):
    few, enough = (anchored(reference=OTHER.assign(d=OTHER.index < size), scaling=scaling) for size in (3, 25))
    assert warned(few, "the anchor d (3 of 2,000)")
    assert not said(enough, "anchors.few-cases")


@pytest.mark.parametrize("code", [9, -1, 99])
def test_a_code_for_no_answer_in_an_item_is_warned_of(code):
    assert warned(anchored(coded(STUDY, "pain", code), coded(OTHER, "pain", code)), f"{code} may stand for no answer")


@pytest.mark.parametrize("codes", [[7, 8, 9], [-1, 0, 1], [0, 50, 100], [1, 3, 5]])
def test_other_codes_of_an_item_are_answers(codes):
    frames = [each.assign(pain=np.array(codes)[each.pain - 1]) for each in (STUDY, OTHER)]
    assert not said(anchored(*frames), "items.answer-seems-a-code")


def test_a_utility_of_minus_one_is_doubted_only_if_it_stands_apart():
    apart = coded(OTHER.assign(utility=OTHER.utility.clip(-0.5)), "utility", -1)
    assert warned(anchored(reference=apart), "67 of 2,000 utilities are exactly -1")
    near = apart.assign(utility=apart.utility.where(apart.index != 1, -0.95))
    assert not said(anchored(reference=near), "reference.utility-seems-a-code")


def test_a_loss_in_place_of_utility_is_named_as_a_cause():
    assert warned(anchored(reference=OTHER.assign(utility=(1 - OTHER.utility).clip(0, 1))), "is not a loss of utility")


@pytest.mark.parametrize(
    ("frame", "labels", "words"),
    [
        (coded(STUDY, "pain", 9), {}, "list it under `missing`"),
        (STUDY.assign(pain=STUDY.pain - 1), {}, "The study has 0, 1 and 2. Code the two alike"),
        (STUDY, {1: "Slight", 2: "Some", 3: "Much"}, "the study has bare codes"),
    ],
)
def test_an_answer_that_the_reference_lacks_is_refused_with_its_own_remedy(frame, labels, words):
    reference = OTHER.assign(pain=OTHER.pain.map(labels)) if labels else OTHER
    assert words in refusal(frame, reference=reference, outcome=RATED, scaling=MAPPING)
