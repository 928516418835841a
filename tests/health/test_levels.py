import pandas as pd
import pytest

import qolframe
from tests.data.labelled import study, write
from tests.support import DIMENSIONS, assumed, figure, refusal, run, warned

UK = {"method": "eq5d", "value_set": "eq5d-3l/gb-tto-1997"}
MEAN = pytest.approx((2 * 1 + 0.516 - 0.594) / 4)  # Dolan (1997): 11111 twice, 22222 and 33333.


def answers(best, middle, worst):
    return pd.DataFrame({name: [best, best, middle, worst] for name in DIMENSIONS})


def test_the_usual_columns_and_words_are_found_and_listed():
    frame = answers("No problems", "Some problems", "Not able to").assign(pd=["None", "None", "Moderate", "Extreme"])
    results = run(frame, outcome=UK, uncertainty={"draws": 200})
    assert figure(results, "mean") == MEAN
    assert assumed(results, "are those in mo, sc, ua, pd and ad")
    assert assumed(results, "'Not able to' is level 3")
    assert not results.warnings
    assert qolframe.score(frame, UK["value_set"]).mean() == MEAN


def test_columns_without_usual_names_must_be_named():
    assert "cannot tell which columns hold MO" in refusal(pd.DataFrame({"q1": [1]}), outcome=UK)


@pytest.mark.parametrize(
    "words", [("gut", "mittel", "schlecht"), ("No tengo", "Algunos", "No puedo"), ("No", "Slight", "Unable")]
)
def test_other_words_are_refused_until_they_are_listed(words):
    assert "`levels`" in refusal(answers(*words), outcome=UK)
    assert figure(run(answers(*words), outcome=UK | {"levels": list(words)}), "mean") == MEAN


def test_levels_may_be_listed_by_dimension():
    frame = answers(1, 2, 3).assign(mo=[0, 0, 1, 2], pd=["a", "A+", "b", "c"])
    levels = {"MO": [0, 1, 2], "pain": [["a", "A+"], "b", "c"]}
    assert figure(run(frame, outcome=UK | {"levels": levels}), "mean") == MEAN


@pytest.mark.parametrize(
    ("levels", "words"),
    [
        (["a", "b"], "MO needs one list of 3 levels"),
        ({"XX": ["a", "b", "c"]}, "XX is not a dimension"),
        (["a", "b", "d"], "mo holds 'c' in 1 row"),
        (["a", "b", ["b", "c"]], "listed twice"),
        ("a", "outcome.levels"),
    ],
)
def test_faulty_levels_are_refused(levels, words):
    assert words in refusal(answers("a", "b", "c"), outcome=UK | {"levels": levels})


def labelled(tmp_path, frame, labels):
    return write(tmp_path / "d.dta", frame, {name: dict(enumerate(labels, 1)) for name in DIMENSIONS})


def test_labels_outweigh_alphabetical_codes(tmp_path):
    path = labelled(tmp_path, answers(2.0, 3.0, 1.0), ["Extreme problems", "No problems", "Some problems"])
    results, confirmed = study(path, outcome=UK), study(path, outcome=UK | {"levels": [2, 3, 1]})
    assert figure(results, "mean") == figure(confirmed, "mean") == MEAN
    assert warned(results, "'No problems' is level 1")
    assert not confirmed.warnings


@pytest.mark.parametrize(
    ("labels", "warns"),
    [
        (["No", "Some", "Extreme"], False),
        (["No tengo", "Algunos", "No puedo"], False),
        (["No", "Slight", "Moderate"], True),
    ],
)
def test_codes_are_scored_unless_all_labels_say_otherwise(tmp_path, labels, warns):
    results = study(labelled(tmp_path, answers(1.0, 2.0, 3.0), labels), outcome=UK)
    assert figure(results, "mean") == MEAN
    assert bool(results.warnings) == warns


@pytest.mark.parametrize(
    ("levels", "words"),
    [
        (["Poor", "Fair", "Good", "Very good", "Excellent"], None),
        ([["Fair", "Poor"], "Good", ["Excellent", "Very good"]], None),
        (["Poor", "Fair", "Very good", "Good", "Excellent"], "order 'Poor', 'Fair', 'Good', 'Very good' and"),
        (["Excellent", "Very good", "Good", "Fair", "Poor"], "Reverse them"),
        (["Excellent", "Fair", "Good", "Very good", "Poor"], "Put them in the order"),
    ],
)
def test_self_assessed_levels_out_of_order_warn(levels, words):
    frame = pd.DataFrame({"health": ["Excellent", "Fair", "Good", "Poor", "Very good"]})
    results = run(frame, outcome={"method": "self_assessed_health", "column": "health", "levels": levels})
    assert warned(results, words) if words else not results.warnings
