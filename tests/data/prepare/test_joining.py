"""Files joined by a key, and stacked files that know where each row came from."""

import numpy as np
import pandas as pd
import pytest

from tests.support import SCORED, assumed, figure, refusal, run, said, survey

FRAME = survey(200).assign(id=np.arange(1, 201))
PEOPLE, HEALTH = FRAME[["id", "age", "ill"]], FRAME[["id", "utility"]].sample(frac=1, random_state=0)
DIFFERENCE = {"outcome": SCORED, "effect": {"method": "difference", "treatment": "ill"}}


def gap(frame):
    return frame.utility[frame.ill].mean() - frame.utility[~frame.ill].mean()


@pytest.fixture
def joined(tmp_path):
    def spec(people=PEOPLE, health=HEALTH, on="id", design=None, **keys):
        people.to_csv(tmp_path / "people.csv", index=False)
        health.to_csv(tmp_path / "health.csv", index=False, sep=keys.get("separator", ","))
        join = [{"path": tmp_path / "health.csv", "on": on, **keys}]
        return {"data": {"survey": {"path": tmp_path / "people.csv", "join": join, **(design or {})}}, **DIFFERENCE}

    return spec


def test_rows_are_matched_by_key_and_those_without_a_match_are_counted(joined):
    health = pd.concat([HEALTH[HEALTH.id > 10], pd.DataFrame({"id": [999, None, None], "utility": 0.5})])
    results = run(**joined(health=health, separator=";"))
    assert figure(results, "effect") == pytest.approx(gap(FRAME[FRAME.id > 10]))
    assert assumed(results, "10 of 200 rows have no match there")
    assert assumed(results, "3 of its own rows match none")
    assert results.warnings == []


def test_a_remark_on_a_joined_file_names_the_key_under_its_own_join(joined, tmp_path):
    spec = joined()
    (tmp_path / "more.csv").write_text("id,score\n1,#REF!\n2,5\n")
    spec["data"]["survey"]["join"].append({"path": tmp_path / "more.csv", "on": "id", "sheet": "x"})
    spec["data"]["survey"]["derive"] = {"twice": "2 * score"}
    paths = {each.code: each.path for each in run(**spec).remarks}
    assert paths["unused.setting"] == "data.survey.join.1.sheet"
    assert paths["file.error-cells"] == "data.survey.missing.score"


def test_a_key_of_several_columns_may_have_other_names_and_match_many_rows(joined):
    means = FRAME.groupby(["region", "psu"], as_index=False).utility.mean()
    people = FRAME.drop(columns="utility")
    results = run(**joined(people, means.rename(columns={"psu": "unit"}), {"region": "region", "psu": "unit"}))
    assert figure(results, "effect") == pytest.approx(gap(people.merge(means)))


def test_padded_keys_match_plain_ones_unless_a_file_tells_them_apart(joined):
    assert figure(run(**joined(health=HEALTH.assign(id=HEALTH.id.map("{:04}".format)))), "effect") == pytest.approx(
        gap(FRAME)
    )
    dotted = [each.assign(id="1." + each.id.astype(str)) for each in (PEOPLE, HEALTH)]  # 1.1, 1.10 and 1.100
    assert figure(run(**joined(*dotted)), "effect") == pytest.approx(gap(FRAME))


def test_a_key_that_repeats_is_refused_with_its_rows(joined):
    message = refusal(**joined(health=pd.concat([FRAME[["id", "utility"]], FRAME[["id", "utility"]].iloc[[4]]])))
    assert "health.csv: id 5 is in both row 6 and row 202" in message


def test_a_column_that_both_have_is_refused_until_it_is_left_out_or_renamed(joined, on_workers):
    health = FRAME[["id", "utility", "age"]]
    assert "health.csv have age." in refusal(**joined(health=health))
    assert figure(run(**joined(health=health, columns="utility")), "effect") == pytest.approx(gap(FRAME))
    renamed = joined(health=health, suffix="_2", design={"derive": {"utility": "utility_2"}})
    assert figure(run(**renamed, options={"draws": 8, "jobs": 2}), "effect") == pytest.approx(gap(FRAME))


def test_keys_that_hardly_match_are_refused_or_warned_of(joined):
    assert "no row has a match" in refusal(**joined(health=HEALTH.assign(id="p" + HEALTH.id.astype(str))))
    (remark,) = said(run(**joined(health=HEALTH.assign(id=HEALTH.id + 100))), "join.unmatched-rows")
    assert (remark.voice, remark.path) == ("warning", "data.survey.join.0.on")
    assert remark.figures == {"rows": 200, "unmatched": 100, "unused": 100}


def test_a_fault_in_a_joined_column_is_placed_in_its_own_file_and_missing_applies_to_it(joined):
    health = HEALTH.assign(utility=np.where(np.arange(200) == 2, 99, HEALTH.utility))
    assert "health.csv: utility holds 99 in 1 row (first: row 4)" in refusal(**joined(health=health))
    results = run(**joined(health=health, design={"missing": {"util*": [99]}}))
    assert figure(results, "observations") == 199


def test_stacked_cycles_are_joined_to_stacked_files_and_know_their_file(tmp_path):
    for name, part in (("a", slice(0, 80)), ("b", slice(80, None))):
        PEOPLE[part].to_csv(tmp_path / f"{name}.csv", index=False)
        FRAME[["id", "utility"]][part].to_csv(tmp_path / f"health_{name}.csv", index=False)
    survey = {
        "path": [tmp_path / "a.csv", tmp_path / "b.csv"],
        "join": {"path": [tmp_path / "health_a.csv", tmp_path / "health_b.csv"], "on": "id"},
        "derive": {"w": 'if_else(file == "a.csv", 3, 1)'},
        "weight": "w",
    }
    results = run(data={"survey": survey}, outcome=SCORED, effect=DIFFERENCE["effect"] | {"by": "file"})
    assert figure(results, "mean") == pytest.approx(np.average(FRAME.utility, weights=np.where(FRAME.id <= 80, 3, 1)))
    assert figure(results, "effect", group="file=b.csv") == pytest.approx(gap(FRAME[80:]))


@pytest.mark.parametrize("step", [1, 1000])
def test_close_and_scattered_keys_match_as_in_a_merge_of_pandas(tmp_path, step):
    base = pd.DataFrame({"id": [x * step for x in (3, 2, 4.5, 7, 8, 9, 5, 6)]})
    added = pd.DataFrame({"id": [x * step for x in (7, 3, 4, 5)], "utility": [0.1, 0.2, 0.4, 0.8]})
    for name, frame in (("base", base), ("added", added)):
        frame.to_csv(tmp_path / f"{name}.csv", index=False)
    data = {"path": str(tmp_path / "base.csv"), "join": [{"path": str(tmp_path / "added.csv"), "on": "id"}]}
    expected = base.astype(float).merge(added.astype(float)).utility.mean()
    assert figure(run(data={"survey": data}, outcome=SCORED), "mean") == pytest.approx(expected)


def test_long_columns_are_matched_in_two_halves(joined, monkeypatch):
    monkeypatch.setattr("qolframe.data.prepare.joining._LONG", 1)
    results = run(**joined(people=PEOPLE[1:], health=HEALTH[HEALTH.id != 150]))
    assert figure(results, "effect") == pytest.approx(gap(FRAME[~FRAME.id.isin([1, 150])]))


@pytest.mark.parametrize("lacking", [0, 1])
def test_a_fault_in_a_joined_and_widened_column_is_located_in_its_own_file(joined, lacking):
    visits = pd.DataFrame({"id": [1, 2, 3, 4], "person": [1, 1, 2, 2], "month": [0, 6, 0, 6]})
    health = pd.DataFrame({"id": [4, 3, 2, 1], "utility": ["poor", 0.5, 0.6, 0.7]})[: 4 - lacking]
    spec = joined(visits, health, design={"widen": {"id": "person", "by": "month"}})
    said = refusal(data=spec["data"], outcome=SCORED | {"column": "utility_6"})
    assert "health.csv: utility_6 holds 'poor' in 1 row (first: row 2)" in said
