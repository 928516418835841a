import numpy as np
import pandas as pd
import pytest

import qolframe
from tests.support import DIMENSIONS, RATED, SCORED, SHARED, figure, needs_shared, refusal, rows, run, survey, warned


def values(frame, outcome):
    """Each row's utility, as the mean of that row alone."""
    return [figure(run(frame.iloc[[at]], outcome=outcome), "mean") for at in range(len(frame))]


def test_shares_are_weighted_and_nested_lists_merge_answers():
    frame = pd.DataFrame({"rating": [1, 2, 3, 3], "w": [1, 1, 1, 5]})
    results = run(frame, design={"weight": "w"}, outcome=RATED | {"levels": [[1, 2], 3]})
    assert rows(results, "share")[["group", "estimate"]].to_numpy().tolist() == [["level=1+2", 0.25], ["level=3", 0.75]]


def test_levels_that_run_from_best_to_worst_warn():
    levels = ["Excellent", "Fair", "Poor"]
    assert warned(run(pd.DataFrame({"rating": levels}), outcome=RATED | {"levels": levels}), "Reverse them")


def test_a_score_off_its_scale_is_refused():
    frame = pd.DataFrame({"utility": [80, 60]})
    assert "Set `scale`" in refusal(frame, outcome=SCORED)
    assert figure(run(frame, outcome=SCORED | {"scale": 100}), "mean") == pytest.approx(0.7)


def test_group_means_with_their_sd_give_the_errors_of_the_rows_behind_them():
    frame = survey()
    means = frame.groupby(["ill", "male"]).utility.agg(utility="mean", sd="std", n="size").reset_index()
    effect = {"method": "aipw", "treatment": "ill", "controls": "male"}
    whole = run(frame, outcome=SCORED, effect=effect)
    grouped = {"design": {"frequency": "n"}, "outcome": SCORED | {"sd": "sd"}, "effect": effect}
    analytic, drawn = run(means, **grouped), run(means, **grouped, uncertainty={"draws": 600})
    for quantity in ("mean", "effect"):
        expected = figure(whole, quantity, "se")
        assert figure(analytic, quantity, "se") == pytest.approx(expected)
        assert figure(drawn, quantity, "se") == pytest.approx(expected, rel=0.12)


def test_time_trade_off_follows_the_papers_bounded_transformation():
    frame = pd.DataFrame({"t": [10, 2.5, 2.5, 0], "worse": [0, 0, 1, 1]})
    tto = {"method": "tto", "column": "t", "worse_than_dead": "worse"}
    assert values(frame, tto) == pytest.approx([1, 0.25, -0.75, -1])
    assert values(frame.assign(t=[20, 12.5, 5, 0]), {"method": "tto", "column": "t", "lead_time": 10}) == pytest.approx(
        [1, 0.25, -0.5, -1]
    )
    assert "t holds 11 in 1 row (first: row 0), but this task allows 0 to 10" in refusal(
        frame.assign(t=[11, 1, 1, 1]), outcome=tto
    )


def test_ratings_are_rescaled_to_each_respondents_anchors_for_each_duration():
    ratings = {("a", 1): (20, 100, 60), ("a", 10): (40, 90, 30), ("b", 1): (70, 70, 10), ("c", 1): (None, 90, 50)}
    table = [
        (*key, *pair) for key, three in ratings.items() for pair in zip(["Dead", "11111", "22222"], three, strict=True)
    ]
    frame = pd.DataFrame(table, columns=["who", "years", "state", "vas"])
    results = run(
        frame,
        outcome={"method": "vas_rating", "column": "vas", "respondent": "who", "state": "state", "duration": "years"},
    )
    assert (figure(results, "mean"), figure(results, "observations")) == pytest.approx(((0.5 - 0.2) / 2, 2))
    assert warned(results, "dead is rated at or above full health, for 1 of the respondents: b")
    assert warned(results, "is not rated, for 1 of the respondents: c")


UK = {"method": "eq5d", "value_set": "eq5d-3l/gb-tto-1997"}
VISITS = {"respondent": "id", "column": "time", "before": "Pre-op", "after": "Post-op"}


def test_eq5d_answers_are_described_and_change_is_classified():
    pairs = [
        (11111, 11111),
        (21111, 21111),
        (22211, 11211),
        (11111, 11112),
        (21111, 12111),
        (33333, 11111),
        (11112, None),
    ]
    table = [
        (at, visit, state)
        for at, pair in enumerate(pairs)
        for visit, state in zip(["Pre-op", "Post-op"], pair, strict=True)
    ]
    results = run(
        pd.DataFrame(table, columns=["id", "time", "state"]),
        outcome=UK | {"state": "state", "by": "time", "visits": VISITS},
    )
    assert (6 * rows(results, "change_share").estimate).tolist() == pytest.approx([1, 1, 2, 1, 1])
    assert figure(results, "ceiling_share", group="time=Pre-op") == pytest.approx(2 / 7)
    assert figure(results, "level_sum_score", group="time=Pre-op") == pytest.approx((5 + 6 + 8 + 5 + 6 + 15 + 6) / 7)
    assert figure(results, "level_share", group="time=Pre-op;dimension=MO;level=2") == pytest.approx(3 / 7)
    assert rows(results, "state_share").iloc[0][["group", "estimate"]].tolist() == [
        "state=11111",
        pytest.approx(4 / 13),
    ]


def test_a_disputed_set_and_a_crosswalk_are_each_said_once():
    outcome = {
        "method": "eq5d",
        "columns": DIMENSIONS,
        "value_set": "eq5d-5l/de-2018",
        "crosswalk": "van-hout-shaw-2021",
    }
    results = run(survey(), outcome=outcome, vary={"who": {"all": {}, "men": {"data.survey.where": "male"}}})
    assert sum("is disputed" in each for each in results.warnings) == 1
    assert sum("by the crosswalk van-hout-shaw-2021" in each for each in results.record["notes"]) == 1


@needs_shared
def test_real_patients_are_described_as_pandas_counts_them():
    path = SHARED / "data" / "nhs_proms.csv"
    data = {"path": str(path), "missing": dict.fromkeys(DIMENSIONS, 9)}
    results = run(data={"proms": data}, outcome=UK | {"columns": DIMENSIONS, "by": "procedure", "visits": VISITS})
    frame = pd.read_csv(path).loc[lambda x: (x[DIMENSIONS] != 9).all(axis=1)]
    before, after = (frame[frame.time == visit].set_index("id")[DIMENSIONS] for visit in ("Pre-op", "Post-op"))
    change = (after - before).dropna()
    assert figure(results, "pairs") == len(change)
    assert figure(results, "change_share", group="change=better") == pytest.approx(
        ((change <= 0).all(axis=1) & change.any(axis=1)).mean()
    )
    assert figure(results, "mean") == pytest.approx(np.mean(qolframe.score(frame, UK["value_set"])))
