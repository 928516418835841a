import pandas as pd
import pyreadstat
import pytest

from tests.support import assumed, figure, refusal, rows, run
from tests.trials import ADJUSTED, QALYS, long, trial

WIDEN = {"widen": {"id": "id", "by": "month"}}
TWO = QALYS | {"visits": {0: 0, 6: 0.5}}


def on_file(folder, text, **keys):
    (folder / "visits.csv").write_text(text)
    return {"data": {"trial": {"path": str(folder / "visits.csv"), **WIDEN, **keys}}, "outcome": TWO}


def test_a_shuffled_long_file_gives_what_the_wide_one_does_and_counts_people():
    wide = trial(missing=0.1)
    stages = {"outcome": QALYS, "effect": ADJUSTED | {"controls": "baseline_utility + age"}}
    widened = run(long(wide).sample(frac=1, random_state=1), design=WIDEN, **stages)
    pd.testing.assert_frame_equal(widened.table, run(wide, **stages).table)
    assert figure(widened, "observations") == len(wide.dropna())
    assert assumed(widened, f"{wide.isna().sum().sum()} have no row")


def test_files_are_stacked_and_joined_first(tmp_path):
    for name, text in {"a": "id,u\n1,0.2\n2,0.6\n", "b": "id,u\n2,1\n1,0.4\n", "w": "id,w\n1,3\n2,1\n"}.items():
        (tmp_path / f"{name}.csv").write_text(text)
    data = {
        "path": [str(tmp_path / "a.csv"), str(tmp_path / "b.csv")],
        "join": {"path": str(tmp_path / "w.csv"), "on": "id"},
        "widen": {"id": "id", "by": "file"},
        "weight": "w",
    }
    results = run(data={"trial": data}, outcome=QALYS | {"visits": {"a.csv": 0, "b.csv": 1}})
    assert figure(results, "mean") == pytest.approx((3 * 0.3 + 0.8) / 4)


def test_a_value_that_is_given_once_holds_for_the_person_and_missing_codes_reach_every_visit(tmp_path):
    text = "id,month,u,w\n1,0,0.2,3\n1,6,0.4,\n2,0,0.6,\n2,6,1,1\n3,0,0.5,1\n3,6,99,1\n"
    results = run(**on_file(tmp_path, text, weight="w", missing={"u": 99}))
    assert figure(results, "mean") == pytest.approx((3 * 0.3 + 0.8) / 8)


def test_identifiers_that_differ_only_in_spelling_are_two_people(tmp_path):
    text = "id,month,u\n1.1,0,0.2\n1.1,6,0.4\n1.10,0,0.6\n1.10,6,1\n"
    assert figure(run(**on_file(tmp_path, text)), "observations") == 2


def test_labels_stay_with_their_columns(tmp_path):
    frame = pd.DataFrame({"id": [1, 1, 2, 2], "month": [0, 6] * 2, "mood": [1, 2, 2, 1]})
    labels = {"mood": {1: "low", 2: "high"}, "month": {0: "baseline", 6: "later"}}
    pyreadstat.write_sav(frame, str(tmp_path / "visits.sav"), variable_value_labels=labels)
    data = {"path": str(tmp_path / "visits.sav"), **WIDEN, "derive": {"u": 'if_else(mood_6 == "high", 1, 0.5)'}}
    results = run(data={"trial": data | {"where": "id == 1"}}, outcome={"method": "score", "column": "u"})
    assert rows(results, "mean")["estimate"].item() == 1


@pytest.mark.parametrize(
    ("text", "keys", "words"),
    [
        ("1,0,0.2,1\n1,6,0.4,1\n1,0,0.3,1", {}, "visits.csv: id 1 and month 0 are in both row 2 and row 4"),
        ("1,0,0.2,1\n1,,0.4,1", {}, "month holds no value in 1 row (first: row 3)"),
        (
            "1,0,0.2,1\n1,6,0.4,2",
            {"weight": "w"},
            "weight: w varies within people (id 1 has 1 in row 2 and 2 in row 3)",
        ),
        ("1,0,0.2,1\n1,6,0.4,2", {"cluster": "w"}, "cluster: w varies within people"),
        ("1,0,0.2,1\n2,0,0.2,1\n2,6,0.3,1\n1,6,99,1", {}, "u_6 holds 99 in 1 row (first: row 5)"),
        ("1,0,0.2,1\n1,5,0.4,1", {}, "makes it u_0 and u_5"),
    ],
)
def test_a_fault_is_placed_in_the_long_file(tmp_path, text, keys, words):
    assert words in refusal(**on_file(tmp_path, f"id,month,u,w\n{text}\n", **keys))
