import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from scipy.integrate import quad

from tests.support import DIMENSIONS, assumed, figure, refusal, rows, run, said, warned
from tests.trials import ADJUSTED, COSTED, QALYS, trial

NAN = np.nan


def one(utilities, columns=None, **keys):
    """The QALYs of two people who are alike."""
    frame = pd.DataFrame([{f"u_{m}": u for m, u in zip((0, 6, 12), utilities, strict=True)} | (columns or {})] * 2)
    return figure(run(frame, outcome=QALYS | keys), "mean")


def test_qalys_are_the_area_under_straight_lines_and_may_exceed_one():
    assert one([0.2, 0.6, 0.8]) == pytest.approx(0.55)
    results = run(pd.DataFrame({"u_a": [0.9, 1], "u_b": 1}), outcome=QALYS | {"visits": {"a": 0, "b": 2}})
    assert (figure(results, "mean"), results.warnings) == (pytest.approx(1.95), [])


@pytest.mark.parametrize("discount", [0.035, "gb/green-book-standard"])
def test_discounting_is_continuous_along_the_line(discount):
    def factor(t):
        return 1.035**-t if discount == 0.035 else 1.035 ** -min(t, 30) * 1.03 ** -max(t - 30, 0)

    exact = quad(lambda t: np.interp(t, [0, 0.5, 40], [-0.2, 0.6, 0.8]) * factor(t), 0, 40, points=[0.5, 30])[0]
    assert one([-0.2, 0.6, 0.8], visits={0: 0, 6: 0.5, 12: 40}, discount=discount) == pytest.approx(exact, 1e-10)


@pytest.mark.parametrize(("death", "area"), [(0.75, 0.2 + 0.075), (0.25, 0.025), (0.5, 0.05), (0, 0)])
def test_utility_falls_to_zero_at_death_and_later_visits_are_not_missed(death, area):
    assert one([0.2, 0.6 if death > 0.5 else NAN, NAN], {"died": death}, death="died") == pytest.approx(area)


def test_a_death_after_the_last_visit_changes_nothing():
    assert one([0.2, 0.6, 0.8], {"died": 1.5}, death="died") == pytest.approx(0.55)


def test_own_dates_move_the_visits_and_all_are_counted_over_the_same_time():
    days = {f"on_{m}": pd.Timestamp("2020-01-01") + pd.Timedelta(days=x * 365.25) for m, x in ((0, 0), (6, 0.25))}
    late = days | {"on_12": pd.Timestamp("2020-01-01") + pd.Timedelta(days=1.25 * 365.25)}
    assert one([0.2, 0.6, 1], late, dates="on") == pytest.approx(0.25 * 0.4 + 0.75 * 0.75)
    early = {"t_0": 0, "t_6": NAN, "t_12": 0.75}
    assert one([0.2, 0.6, 1], early, times="t") == pytest.approx(0.5 * 0.4 + 0.25 * 0.8 + 0.25)
    frame = pd.DataFrame({"u_0": [1], "u_6": 1, "u_12": 1, "t_0": 0, "t_6": 0.6, "t_12": 0.5})
    assert "t_12 holds 0.5 in 1 row" in refusal(frame, outcome=QALYS | {"times": "t"})


def test_a_missed_visit_drops_the_person_unless_it_is_bridged():
    frame = pd.DataFrame({"u_0": [0.2, 0.2, 0.2, NAN], "u_6": [0.6, NAN, 0.5, 0.5], "u_12": [0.8, 0.6, NAN, 0.5]})
    dropped, bridged = run(frame, outcome=QALYS), run(frame, outcome=QALYS | {"bridge": True})
    assert (figure(dropped, "observations"), figure(dropped, "mean")) == (1, pytest.approx(0.55))
    assert warned(dropped, "3 observations of survey (75%) are dropped because a visit is missing")
    assert (figure(bridged, "observations"), figure(bridged, "mean")) == (2, pytest.approx((0.55 + 0.4) / 2))


def test_an_instruments_usual_columns_are_found_under_each_suffix():
    frame = pd.DataFrame({f"{name}_{visit}": [level] * 2 for visit, level in ((0, 2), (1, 1)) for name in DIMENSIONS})
    utility = {"method": "eq5d", "value_set": "eq5d-3l/gb-tto-1997"}
    results = run(frame, outcome={"method": "qalys", "utility": utility, "visits": {0: 0, 1: 1}})
    assert figure(results, "mean") == pytest.approx((0.516 + 1) / 2)  # Dolan's 22222.


def test_slips_in_the_visits_are_caught():
    frame = trial(40)
    assert "has no column u_3" in refusal(frame, outcome=QALYS | {"visits": {0: 0, 3: 1}})
    assert "visit 3 has no column of its own" in refusal(frame.assign(u=1), outcome=QALYS | {"visits": {0: 0, 3: 1}})
    assert "in order" in refusal(frame, outcome=QALYS | {"visits": {0: 0, 12: 1, 6: 0.5}})
    assert said(run(frame, outcome=QALYS | {"visits": {0: 0, 6: 6, 12: 12}}), "qalys.visits-seem-months")
    assert said(run(frame.assign(died=0), outcome=QALYS | {"death": "died"}), "qalys.answers-after-death")
    in_days = frame.assign(died=np.where(frame.id < 3, 200, NAN))
    assert said(run(in_days, outcome=QALYS | {"death": "died"}), "qalys.deaths-not-in-years")


def test_each_arms_course_has_everyone_who_came_and_counts_those_who_did_not():
    frame = trial(missing=0.04)
    results, controls = run(frame, outcome=QALYS, effect=ADJUSTED), frame.query("arm == 0").u_6
    group = "visit=6;years=0.5;arm=untreated"
    assert figure(results, "visit_utility", group=group) == pytest.approx(controls.mean())
    assert figure(results, "visit_utility", "se", group=group) == pytest.approx(controls.sem(), 0.01)
    assert figure(results, "visit_missed", group=group) == controls.isna().sum() > 0
    assert "Mean utility over time, by arm" in [
        each["title"] for each in results.record["steps"][1]["page"]["exhibits"]
    ]


def test_the_injured_are_compared_with_their_recalled_health_or_with_norms_over_the_same_years():
    frame = pd.DataFrame({"u_pre": [0.9, 0.7], "u_0": 0.2, "u_1": 0.6, "age": 49, "male": True})
    outcome = QALYS | {"visits": {0: 0, 1: 2}}
    effect = {"method": "baseline", "treatment": "true"}
    recalled = run(frame, outcome=outcome | {"recalled": "pre"}, effect=effect | {"level": "recalled_utility"})
    assert (figure(recalled, "effect"), figure(recalled, "effect", "unit")) == (pytest.approx(0.8 - 1.6), "QALYs")
    assert figure(run(frame, outcome=outcome, effect=effect), "effect") == pytest.approx(0.8 - 2)
    # Ara and Brazier's equation for men, at 49 and at 51.
    norms = sum(0.9508566 + 0.0212126 - 0.0002587 * age - 0.0000332 * age**2 for age in (49, 51))
    against_norms = run(frame, outcome=outcome, effect=effect | {"norms": "gb/ara-brazier-2010"})
    assert figure(against_norms, "effect") == pytest.approx(0.8 - norms, abs=1e-4)


def test_a_burden_does_not_count_the_years_of_follow_up_twice():
    frame = pd.DataFrame({"u_0": [0.2, 0.4], "u_1": 0.7, "age": 40})
    burden = {"method": "lifetime_qalys", "discount": 0, "cases": 100, "cohorts": [{"age": 40, "years": 2}]}
    outcome, effect = QALYS | {"visits": {0: 0, 1: 2}}, {"method": "baseline", "treatment": "true"}
    results = run(frame, outcome=outcome, effect=effect, burden=burden)
    assert figure(results, "qalys_lost") == pytest.approx(100 * (2 - 1))
    assert assumed(results, "divided by its 2 years")


def test_costs_and_qalys_are_regressions_on_the_same_people_and_are_drawn_together():
    frame = trial().eval("q = u_0 / 4 + u_6 / 2 + u_12 / 4").eval("net = 20000 * q - cost")
    stages = {"outcome": QALYS, "effect": ADJUSTED | {"controls": "age"}, "monetization": COSTED}
    results = run(frame, **stages, uncertainty={"draws": 400})
    q, cost, net = (smf.ols(f"{y} ~ arm + age", frame).fit(cov_type="HC0") for y in ("q", "cost", "net"))
    assert figure(results, "incremental_cost") == pytest.approx(cost.params.arm)
    assert figure(results, "cost_per_qaly") == pytest.approx(cost.params.arm / q.params.arm)
    assert figure(results, "net_benefit") == pytest.approx(net.params.arm)
    assert np.hypot(20000 * q.bse.arm, cost.bse.arm) < 0.85 * net.bse.arm  # So that separate draws would fail.
    assert figure(results, "net_benefit", "se") == pytest.approx(net.bse.arm, 0.1)
    drawn = results.draws.filter(like="net_benefit").squeeze()
    assert figure(results, "probability_positive") == (drawn > 0).mean()
    exhibits = {each["title"]: each for each in results.record["steps"][2]["page"]["exhibits"]}
    curve = exhibits["The acceptability curve"]["series"][0]
    assert np.interp(20000, curve["x"], curve["y"]) == pytest.approx(100 * (drawn > 0).mean())
    assert len(exhibits["The cost-effectiveness plane"]["series"][0]["x"]) == 400
    assert results.warnings == []
    assert figure(run(frame, **stages), "incremental_cost", "se") == pytest.approx(cost.bse.arm, 0.005)


@pytest.mark.parametrize(
    ("treatment", "cost", "words"),
    [
        ("arm", "cost", "for each QALY gained"),
        ("arm", "9000 - cost", "dominates"),
        ("arm == 0", "9000 - cost", "is dominated"),
        ("arm == 0", "cost", "for each QALY lost"),
    ],
)
def test_the_verdict_is_said_in_words(treatment, cost, words):
    effect = ADJUSTED | {"treatment": treatment}
    results = run(trial(), outcome=QALYS, effect=effect, monetization=COSTED | {"cost": cost})
    assert words in results.record["steps"][2]["page"]["phrases"]["sentence"]


def test_a_ratio_has_no_upper_limit_where_the_effect_may_be_nothing():
    effect = ADJUSTED | {"treatment": "id < 100"}
    results = run(trial(), outcome=QALYS, effect=effect, monetization=COSTED, uncertainty={"draws": 200})
    assert figure(results, "effect", "low") < 0 < figure(results, "effect", "high")
    assert rows(results, "cost_per_qaly")[["se", "high"]].isna().all(axis=None)
