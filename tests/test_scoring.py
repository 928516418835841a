import csv
import io

import numpy as np
import pandas as pd
import pytest

import qolframe
from tests.support import DIMENSIONS, cli

UK, ENGLAND = "eq5d-3l/gb-tto-1997", "eq5d-5l/england-2018"
# From Dolan (1997): 11223 is its worked example, and 33333 its floor.
ANSWERS = pd.DataFrame([[1, 1, 2, 2, 3], [1] * 5, [3] * 5], columns=DIMENSIONS, index=["c", "a", "b"])
VALUES = [0.255, 1, -0.594]


@pytest.mark.parametrize(
    ("frame", "options"),
    [
        (ANSWERS, {}),
        (ANSWERS.iloc[:, ::-1].rename(columns=str.upper), {}),
        (ANSWERS.add_prefix("EQ5D_").astype(float), {}),
        (ANSWERS.astype(str), {"columns": ["AD", "pd", "ua", "sc", "mo"]}),
        (ANSWERS.astype("Int8").set_axis(list("vwxyz"), axis=1), {"columns": list("vwxyz")}),
        (pd.DataFrame({"s": ["11223", " 11111", "33333"]}, ANSWERS.index), {"state": "S"}),
        (pd.Series([11223.0, 11111, 33333], ANSWERS.index), {}),
    ],
)
def test_answers_in_any_form_are_scored_on_the_frames_index(frame, options):
    pd.testing.assert_series_equal(
        qolframe.score(frame, UK, **options), pd.Series(VALUES, ANSWERS.index, name="utility")
    )


def test_missing_stays_missing():
    frame = ANSWERS.assign(mo=[1, 9, None])
    np.testing.assert_allclose(qolframe.score(frame, UK, missing=9), [0.255, np.nan, np.nan])
    np.testing.assert_allclose(
        qolframe.score(pd.Series([11223, 19111, None]), UK, missing=[9]), [0.255, np.nan, np.nan]
    )


@pytest.mark.parametrize("answer", [1.9, 11, 0, 4, 9, -1, "x", 257])
def test_an_impossible_answer_is_refused_with_row_and_column(answer):
    with pytest.raises(qolframe.StudyError, match=r"ua holds .* \(first: row a\).*missing"):
        qolframe.score(ANSWERS.assign(ua=[1, answer, 1]), UK)


@pytest.mark.parametrize("state", [1122, 111223, 11224, 11223.5, "1122a", 10111])
def test_an_impossible_state_is_refused(state):
    with pytest.raises(qolframe.StudyError, match="is not a state of eq5d-3l"):
        qolframe.score(pd.Series([11111, state]), UK)


def test_columns_in_a_contradictory_order_are_refused():
    with pytest.raises(qolframe.StudyError, match="sc stands in the place of MO"):
        qolframe.score(ANSWERS.rename(columns={"ad": "q5"}), UK, ["sc", "mo", "ua", "pd", "q5"])


def test_five_level_data_that_never_exceeds_three_warns():
    with pytest.warns(UserWarning, match="No answer is above level 3"):
        qolframe.score(ANSWERS, ENGLAND)


def test_another_instrument_needs_an_explicit_crosswalk():
    states = pd.Series([21111, 55555])
    for sets, options in (([ENGLAND, UK], {}), (UK, {"instrument": "eq5d-5l"})):
        with pytest.raises(qolframe.StudyError, match="Name a `crosswalk`"):
            qolframe.score(states, sets, **options)
    scored = qolframe.score(states, [ENGLAND, UK], instrument="eq5d-5l", crosswalk="van-hout-2012")
    # Slight problems in walking are none on three levels with the chance 0.1773, and 21111 is 0.850.
    assert scored[UK].tolist() == pytest.approx([0.17734724 + 0.82265276 * 0.85, -0.594])
    assert (scored[ENGLAND][1], scored.attrs["crosswalk"]) == (pytest.approx(-0.285), "van-hout-2012")


def test_the_reverse_crosswalk_is_the_mean_under_its_logits():
    crosswalk, tariff = qolframe.resource("van-hout-shaw-2021"), qolframe.resource(ENGLAND)
    chances = np.ones(())
    for logit in crosswalk.logits.values():
        index = logit.coefficients["MO2"] + logit.coefficients["AD3"]
        chances = np.multiply.outer(chances, np.diff([0, *(1 / (1 + np.exp(index - np.array(logit.cuts)))), 1]))
    scored = qolframe.score(pd.Series([21113]), ENGLAND, crosswalk="van-hout-shaw-2021")
    assert scored[0] == pytest.approx(chances.ravel() @ tariff.utilities)


def test_power_multiplicative_and_single_state_forms():
    def value(id, state):
        return qolframe.resource(id).utilities[qolframe.resource("eq5d-3l").number(state)]

    assert value("eq5d-3l/de-vas-1999", "21113") == pytest.approx(0.9256 * 0.9447 * 0.4682)
    assert value("eq5d-3l/si-tto-2020", "21112") == pytest.approx(1 - (0.18153535 + 0.05494822) ** 0.63477379)
    state, stated = next(iter(qolframe.resource("eq5d-3l/au-tto-2011").states.items()))
    assert value("eq5d-3l/au-tto-2011", state) == stated


TABLE = 'id;note;MO;SC;UA;PD;AD\n007;"a;b";1;1;2;2;3\n010;NA;9;1;1;1;1\n;;;;;;\n1,50; x ;1;1;1;1;1\n'


def test_the_command_hands_back_other_columns_as_they_were(tmp_path):
    (tmp_path / "in.csv").write_text(TABLE)
    status, text, notes = cli("score", tmp_path / "in.csv", "--value-set", UK, "--missing", 9)
    written = list(csv.reader(io.StringIO(text)))
    assert (status, [row[:-1] for row in written]) == (0, list(csv.reader(io.StringIO(TABLE), delimiter=";")))
    assert [row[-1] and round(float(row[-1]), 9) for row in written[1:]] == [0.255, "", "", 1]
    assert "2 of 4 rows lack an answer" in notes


def test_the_command_takes_several_sets_and_says_which_is_disputed(tmp_path):
    (tmp_path / "in.csv").write_text("state\n11111\n")
    _, text, notes = cli("score", tmp_path / "in.csv", "--value-set", UK, "eq5d-3l/se-tto-2014")
    assert text.splitlines()[0] == f"state,{UK},eq5d-3l/se-tto-2014"
    assert notes.count("is disputed") == 1


def test_the_command_never_harms_its_input_or_an_earlier_output(tmp_path):
    (tmp_path / "in.csv").write_text(TABLE)
    (tmp_path / "out.csv").write_text("earlier")
    assert cli("score", tmp_path / "in.csv", "--value-set", UK, "--missing", 9, "--out", tmp_path / "in.csv")[0] == 2
    status, _, message = cli("score", tmp_path / "in.csv", "--value-set", UK, "--out", tmp_path / "out.csv")
    assert (status, "MO holds 9 in 1 row (first: row 3)" in message, "--missing" in message) == (2, True, True)
    assert [(tmp_path / name).read_text() for name in ("in.csv", "out.csv")] == [TABLE, "earlier"]
