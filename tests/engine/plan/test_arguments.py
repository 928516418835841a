"""Frames and seeds given from Python, open choices, and values that start with a backtick."""

import json

import pytest

import qolframe
from qolframe.plugin.testing import check_method
from qolframe.spec.document import parse
from tests.support import SCORED, cli, rows, survey

FRAME = survey(60)
SPEC = {"qolframe": 1, "outcome": SCORED}


@pytest.mark.parametrize(
    "data", [None, {"mine": {}}, {"mine": {"path": "absent.csv"}}, {"a": {}, "b": {"rows": [{"x": 1}]}}]
)
def test_a_bare_frame_is_the_one_dataset(data):
    spec = SPEC | ({"data": data} if data else {})
    assert rows(qolframe.run(spec, FRAME), "mean").estimate.item() == pytest.approx(FRAME.utility.mean())
    assert all("dataset b" in warning for warning in qolframe.check(spec, FRAME))


def test_the_test_kit_takes_a_bare_frame():
    with pytest.raises(AssertionError, match="does not use eq5d"):
        check_method("eq5d", SPEC, FRAME)
    check_method("score", SPEC, FRAME)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (FRAME, "could be the dataset a or b"),
        ("survey.csv", "not a str. Name a file in the spec"),
        (FRAME.utility, "not a Series"),
        ([FRAME], "not a list"),
        ({"utility": [1, 0.5]}, r"data\['utility'\]: a pandas DataFrame is needed"),
    ],
)
def test_other_data_is_refused_with_a_remedy(data, message):
    with pytest.raises(qolframe.StudyError, match=message):
        qolframe.run(SPEC | {"data": {"a": {}, "b": {}}}, data)


def test_a_seed_does_what_the_key_does_and_turns_on_no_draws():
    def low(own, **options):
        return rows(
            qolframe.run(SPEC | {"uncertainty": {"draws": 20, "seed": own}}, FRAME, **options), "mean"
        ).low.item()

    assert low(1, seed=2) == low(2) != low(1)
    assert qolframe.run(SPEC, FRAME, seed=2).record["uncertainty"]["draws"] == 0
    with pytest.raises(qolframe.StudyError, match="is not a seed"):
        qolframe.run(SPEC, FRAME, seed=1.5)


def test_the_seed_is_a_flag_too(tmp_path):
    (spec := tmp_path / "a.yaml").write_text("qolframe: 1\neffect: {method: given, value: -0.1}\n")
    assert cli("run", spec, "--seed", "7", "--out", tmp_path / "out")[0] == 0
    assert json.loads((tmp_path / "out/run.json").read_bytes())["seed"] == 7


def test_a_title_a_column_or_a_level_may_say_todo():
    outcome = {"method": "self_assessed_health", "column": "TODO", "levels": ["TODO", "<TODO>"]}
    frame = FRAME.assign(TODO=["TODO", "<TODO>"] * 30)
    assert qolframe.check({"qolframe": 1, "title": "<TODO>", "outcome": outcome}, frame) == []


def test_a_change_can_make_an_open_choice():
    spec = SPEC | {"outcome": SCORED | {"column": "<TODO>"}}
    with pytest.raises(qolframe.StudyError, match=r"outcome\.column is still open"):
        qolframe.check(spec, FRAME)
    assert qolframe.check(spec, FRAME, changes={"outcome.column": "utility"}) == []


@pytest.mark.parametrize(
    ("line", "shown"),
    [
        ("where: `Age now` >= 18  # adults", "'`Age now` >= 18'"),
        ("where: `a b` == 'x'", "'`a b` == ''x'''"),
        ("derive: {x: `a, b` in [1, 2], y: 1}", "'`a, b` in [1, 2]'"),
        ("column: `a b`", "'a b' where a column is only named."),
    ],
)
def test_a_value_that_starts_with_a_backtick_is_shown_in_quotes(line, shown):
    with pytest.raises(qolframe.StudyError) as raised:
        parse(line, "spec")
    assert str(raised.value).endswith(shown)
