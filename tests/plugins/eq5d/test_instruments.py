"""Instruments beyond EQ-5D, crosswalks by age and sex, and descriptions of answers."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy.stats import entropy

import qolframe
from tests.support import (
    DIMENSIONS,
    SHARED,
    cli,
    figure,
    needs_shared,
    refusal,
    rows,
    run,
    said,
    survey,
)

HUI3 = {"method": "health_states", "value_set": "hui3/ca-2002", "state": "state"}
DOMAINS = ["cognition", "depression", "fatigue", "pain", "physical", "sleep", "social"]
PROPR = {"method": "propr", "columns": DOMAINS, "metric": "theta"}
DSU = {"crosswalk": "hernandez-alava-2022", "age_column": "age", "male": "male"}
UK = "eq5d-3l/gb-tto-1997"
MAPPED = {"method": "eq5d", "value_set": UK, **DSU}
# With the utilities that the tests of the R package eq5d expect.
ADULTS = pd.DataFrame({"state": [12345, 24112, 23421], "age": [30, 50, 70], "male": [0, 0, 1]})
FROM_R = [0.067, 0.761, 0.609]
RANDOM = np.random.default_rng(0)
THETAS = pd.DataFrame(
    (RANDOM.normal(0, 0.8, (200, 1)) + RANDOM.normal(0, 0.6, (200, 7))) * [1, -1, -1, -1, 1, -1, 1], columns=DOMAINS
)


def write(folder, name, **keys):
    (path := folder / f"{name}.yaml").write_text(
        yaml.safe_dump({"qolframe": 1, "id": name, "source": "Made up.", **keys})
    )
    return str(path)


def test_hui3_is_a_scaled_product():
    utilities = qolframe.score(pd.Series([11111111, 31121132, 66566565]), "hui3/ca-2002")
    assert utilities.tolist() == pytest.approx([1, 1.371 * 0.89 * 0.93 * 0.95 * 0.96 - 0.371, -0.359], abs=3e-4)
    assert qolframe.resource("hui3/ca-2002").facts()["non-monotone steps"] == "none"


@needs_shared
def test_hui3_and_propr_give_their_owners_scores():
    states = pd.read_csv(SHARED / "data" / "hui3_states.csv")
    assert qolframe.score(states.state, "hui3/ca-2002").to_numpy() == pytest.approx(states.utility, abs=5.1e-4)
    cases = pd.read_csv(SHARED / "data" / "propr_cases.csv")
    ours = qolframe.resource("propr/hanmer-dewitt").utilities(cases[DOMAINS].to_numpy())
    assert ours == pytest.approx(cases.propr, abs=5.1e-4)


def test_hui3_counts_cognition_3_as_better_than_2_and_mild_answers_draw_no_warning():
    frame = pd.DataFrame({"id": np.repeat(np.arange(40), 2), "visit": [1, 2] * 40, "state": [11111121, 11111131] * 40})
    visits = {"respondent": "id", "column": "visit", "before": 1, "after": 2}
    results = run(frame, outcome=HUI3 | {"visits": visits})
    assert figure(results, "change_share", group="change=better") == 1
    assert figure(results, "mean_change") == pytest.approx(1.371 * 0.03)
    assert not results.warnings


def test_an_instrument_may_have_its_best_level_last(tmp_path):
    dimensions = [{"code": code, "levels": 3, "order": [3, 2, 1]} for code in "AB"]
    instrument = write(tmp_path, "rising", kind="instrument", dimensions=dimensions)
    decrements = {"ANY": 0.1, "A1": 0.4, "A2": 0.2, "BSTEPS": 0.15}
    tariff = write(tmp_path, "tariff", kind="value_set", instrument=instrument, decrements=decrements)
    frame = pd.DataFrame({"state": [33] * 30 + [11, 23, 32, 13, 31, 22] * 2})
    utility = qolframe.score(frame, tariff)
    assert utility[29:33].tolist() == pytest.approx([1, 0.2, 0.7, 0.75])
    results = run(frame, outcome=HUI3 | {"value_set": tariff})
    assert (figure(results, "ceiling_share"), results.warnings) == (pytest.approx(30 / 42), [])
    model = {"method": "pooled", "instrument": instrument, "state": "state", "terms": "main_effects"}
    noisy = frame.assign(u=utility + np.repeat([0, -0.01, 0.01], [30, 6, 6]))
    fitted = run(noisy, outcome={"method": "score", "column": "u"}, valuation=model)
    assert (figure(fitted, "worst_state"), figure(fitted, "inconsistent_steps")) == pytest.approx((0.2, 0))


def test_an_offset_of_the_wrong_sign_is_refused(tmp_path):
    tariff = write(tmp_path, "x", kind="value_set", instrument="eq5d-3l", factors={"MO2": 0.9}, scale=1.3, offset=0.3)
    with pytest.raises(qolframe.StudyError, match=r"full health would be worth 1\.6"):
        qolframe.resource(tariff)


def test_propr_runs_from_its_worst_to_1_on_either_metric_in_any_order_of_named_columns():
    best = np.array([3, -3, -3, -3, 3, -3, 3])
    for thetas, expected in ((best, 1), (0 * best, 0.518), (-best, -0.022)):
        frame = pd.DataFrame([50 + 10 * thetas] * 2, columns=DOMAINS)
        results = run(frame, outcome=PROPR | {"metric": "t_score", "columns": DOMAINS[::-1]})
        assert figure(results, "mean") == pytest.approx(expected, abs=5e-4)
    assert said(results, "propr.columns-reordered")


def test_propr_catches_the_wrong_metric_codes_and_a_domain_that_is_turned_round():
    assert not run(THETAS, outcome=PROPR).warnings
    assert "set `metric: t_score`" in refusal(50 + 10 * THETAS, outcome=PROPR)
    assert "set `metric: theta`" in refusal(THETAS, outcome=PROPR | {"metric": "t_score"})
    assert "sleep holds 9 in 1 row" in refusal(THETAS.assign(sleep=[9, *THETAS.sleep[1:]]), outcome=PROPR)
    [warning] = said(run(THETAS.assign(pain=-THETAS.pain), outcome=PROPR), "propr.domain-reversed")
    assert warning.path == f"outcome.columns.{PROPR['columns'].index('pain')}"
    assert "pain is better where the other" in warning.text
    sums = (50 + 10 * THETAS).assign(fatigue=RANDOM.integers(10, 21, 200))
    assert said(run(sums, outcome=PROPR | {"metric": "t_score"}), "propr.sums-of-answers")
    assert "stands in the place of" in refusal(THETAS, outcome=PROPR | {"columns": ["pain", *"abcdef"]})


def test_the_dsus_mapping_goes_by_age_and_sex_in_a_study_and_in_score(tmp_path):
    frame = pd.concat([ADULTS, ADULTS[:1].assign(age=np.nan)], ignore_index=True)
    assert figure(run(frame, outcome=MAPPED), "mean") == pytest.approx(np.mean(FROM_R), abs=5e-4)
    frame.assign(sex=frame.male.map({0: "F", 1: "M"}), man=frame.male == 1).to_csv(tmp_path / "in.csv", index=False)
    for male in ("man", 'sex == "M"'):
        flags = "--crosswalk", DSU["crosswalk"], "--age-column", "age", "--male", male
        _, scored, said = cli("score", tmp_path / "in.csv", "--value-set", UK, *flags)
        *utilities, blank = (line.split(",")[-1] for line in scored.split()[1:])
        assert (list(map(float, utilities)), blank) == (pytest.approx(FROM_R, abs=5e-4), "")
    assert "s40273-022-01218-7" in said


@pytest.mark.parametrize(
    ("columns", "keys", "words"),
    [
        ({"age": [30, 17.9, 70]}, {}, "age holds 17.9 in 1 row (first: row 1), which is not an age in the bands"),
        ({"age": [30, 50, 999]}, {}, "age holds 999"),
        ({"male": [1, 2, 2]}, {}, "male holds 2 in 2 rows (first: row 1)"),
        ({}, {"value_set": "eq5d-3l/gb-vas-1995"}, f"holds only for {UK}"),
        ({}, {"male": None}, "`male`"),
    ],
)
def test_the_dsus_mapping_refuses_what_it_does_not_cover(columns, keys, words):
    assert words in refusal(ADULTS.assign(**columns), outcome=MAPPED | keys)
    with pytest.raises(qolframe.StudyError) as raised:
        qolframe.score(ADULTS.assign(**columns), **{"value_set": UK, **DSU, **keys})
    assert words in str(raised.value)


def test_a_users_table_in_the_other_direction_is_read_by_its_own_columns_and_codes(tmp_path):
    table = pd.DataFrame(product(*[[1, 2, 3]] * 5, [2, 1], [0, 1]), columns=[*DIMENSIONS, "band", "man"])
    table = table.assign(theirs=0, ours=1 - 0.1 * table.mo - 0.01 * table.band - 0.001 * table.man)
    table.to_csv(tmp_path / "table.csv", index=False)
    columns = {"state": DIMENSIONS, "age": "band", "male": "man", "utility": "ours"}
    keys = {"kind": "crosswalk", "answers": "eq5d-3l", "target": "eq5d-5l", "value_set": "eq5d-5l/gb-2026"}
    keys["table"] = {"path": "table.csv", "columns": columns}
    own = DSU | {"crosswalk": write(tmp_path, "own", ages={1: "18-44", 2: "45+"}, **keys)}
    people = pd.DataFrame({"state": [21111, 31111], "age": [44.9, 45], "male": [True, False]})
    assert qolframe.score(people, "eq5d-5l/gb-2026", **own).tolist() == pytest.approx([0.789, 0.68])
    with pytest.raises(qolframe.StudyError, match="say under `ages`"):
        qolframe.resource(write(tmp_path, "coded", **keys))
    table[:-1].to_csv(tmp_path / "table.csv", index=False)
    with pytest.raises(qolframe.StudyError, match="state 33333 has no utility"):
        qolframe.resource(own["crosswalk"])


def test_shannons_indices_are_the_entropies_of_the_weighted_answers():
    frame = survey(300)
    results = run(frame, design={"weight": "w"}, outcome={"method": "eq5d", "value_set": UK})
    bits = [entropy(frame.groupby(by).w.sum(), base=2) for by in (*DIMENSIONS, DIMENSIONS)]
    assert rows(results, "shannon_index").estimate.tolist() == pytest.approx(bits)
    assert rows(results, "shannon_evenness").estimate.tolist() == pytest.approx(bits / np.log2([3] * 5 + [243]))


def test_the_profile_grid_ranks_both_visits_by_the_value_set():
    # In the UK's tariff 11211 is second only to full health.
    frame = pd.DataFrame({"id": [1, 1, 2, 2], "visit": [1, 2] * 2, "state": [33333, 11211, 11111, 11211]})
    visits = {"respondent": "id", "column": "visit", "before": 1, "after": 2}
    results = run(frame, outcome={"method": "eq5d", "value_set": UK, "visits": visits})
    (grid,) = (each for each in results.record["steps"][0]["exhibits"] if each["title"] == "Health profile grid")
    assert {x["name"]: (x["x"], x["y"]) for x in grid["series"]} == {"better": ([2], [243]), "worse": ([2], [1])}
