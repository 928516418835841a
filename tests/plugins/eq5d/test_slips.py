"""Slips in answers, value sets, trade-offs and choices, and the correct studies beside them. The data is simulated."""

import numpy as np
import pandas as pd
import pytest
import yaml
from statsmodels.stats.weightstats import DescrStatsW

from tests.support import DIMENSIONS, assumed, refusal, run, said, warned

RANDOM = np.random.default_rng(0)
ILLNESS = RANDOM.normal(size=(200, 1))
ANSWERS = pd.DataFrame(
    np.clip(np.round(2.5 + ILLNESS + RANDOM.normal(0, 0.7, (200, 5))), 1, 5).astype(int), columns=list(DIMENSIONS)
)
EQ5D = {"method": "eq5d", "value_set": "eq5d-5l/us-2019"}
DOMAINS = ["cognition", "depression", "fatigue", "pain", "physical", "sleep", "social"]
SCORES = pd.DataFrame(50 + (6 * ILLNESS + RANDOM.normal(0, 5, (200, 7))) * [-1, 1, 1, 1, -1, 1, -1], columns=DOMAINS)
LEVELS = RANDOM.integers(1, 4, (1200, 5))
LIKING = (RANDOM.gumbel(size=1200) - 0.7 * LEVELS.sum(axis=1)).reshape(-1, 2)
PAIRS = pd.DataFrame(
    {
        "task": np.arange(1200) // 2,
        "state": LEVELS @ 10 ** np.arange(5),
        "won": (LIKING.max(axis=1, keepdims=True) == LIKING).ravel().astype(int),
        "years": np.clip(20 - (LEVELS - 1).sum(axis=1) + RANDOM.normal(size=1200), 1, 20),
    }
)
MODEL = {"instrument": "eq5d-3l", "state": "state", "terms": "main_effects"}
CHOICE = {"method": "discrete_choice", **MODEL, "choices": {"data": "survey", "task": "task", "chosen": "won"}}
TTO = {"method": "tto", "column": "years", "lead_time": 10}


def propr(frame):
    return run(frame, outcome={"method": "propr", "metric": "t_score", "columns": list(frame)})


def test_years_that_leave_out_the_lead_time_draw_a_warning():
    assert not run(PAIRS, outcome=TTO).warnings
    assert said(run(PAIRS.assign(years=(PAIRS.years - 10).clip(0)), outcome=TTO), "tto.lead-time-left-out")


def test_sums_for_an_ability_draw_a_warning_and_low_t_scores_do_not():
    assert not propr(SCORES.assign(physical=(SCORES.physical - 20).clip(12))).warnings
    assert said(propr(SCORES.assign(physical=(SCORES.physical / 3).round().clip(10, 20))), "propr.sums-of-answers")


def test_a_column_named_for_another_domain_draws_a_warning():
    assert not propr(SCORES.set_axis(["cf", "dep", "fat", "pi", "pf", "slp", "sr"], axis=1)).warnings
    swapped = propr(SCORES.set_axis(["pf", "anxiety", "fat", "pain_intensity", "cf", "slp", "sr"], axis=1))
    for text in ("pf is scored as cognition", "suggests anxiety", "suggests pain intensity"):
        assert warned(swapped, text)


def test_one_reversed_dimension_draws_a_warning():
    assert not run(ANSWERS, outcome=EQ5D).warnings
    answers, counts = ANSWERS.assign(pd=6 - ANSWERS.pd), 1 + np.arange(200) % 3
    [warning] = said(
        run(answers.assign(n=counts), design={"frequency": "n"}, outcome=EQ5D), "states.dimension-reversed"
    )
    theirs = DescrStatsW(np.column_stack([answers.pd, answers.drop(columns="pd").sum(axis=1)]), counts).corrcoef[0, 1]
    assert (warning.path, warning.figures) == ("outcome.levels.PD", {"correlation": pytest.approx(theirs)})
    assert "levels.PD" in warning.text


def test_a_level_left_out_of_a_value_set_draws_a_warning_and_a_small_inconsistency_does_not(tmp_path):
    def scored(name, **more):
        keys = {"qolframe": 1, "kind": "value_set", "id": name, "source": "Made up.", "instrument": "eq5d-5l"}
        decrements = {"MO3": 0.1, "MO4": 0.2, **more}
        (path := tmp_path / f"{name}.yaml").write_text(yaml.safe_dump(keys | {"decrements": decrements}))
        return run(ANSWERS, outcome=EQ5D | {"value_set": str(path)})

    assert warned(scored("gap"), "no term for MO5")
    assert not scored("whole", MO5=0.19).warnings


def test_ids_that_differ_between_visits_draw_a_warning_and_attrition_does_not():
    outcome = EQ5D | {"visits": {"respondent": "id", "column": "visit", "before": 1, "after": 2}}
    frame = ANSWERS.assign(visit=np.repeat([1, 2], 100), id=[*range(100), *range(100)])
    assert not run(frame[:130], outcome=outcome).warnings
    assert warned(run(frame.assign(id=[*range(100), *range(90, 190)]), outcome=outcome), "rests on 10 pairs")


def test_a_condition_for_men_that_names_women_draws_a_warning():
    frame = ANSWERS.assign(age=50, female=[0, 1] * 100)
    mapped = EQ5D | {"value_set": "eq5d-3l/gb-tto-1997", "crosswalk": "hernandez-alava-2022", "age_column": "age"}
    assert said(run(frame, outcome=mapped | {"male": "female"}), "states.male-true-for-women")
    assert not run(frame, outcome=mapped | {"male": "female == 0"}).warnings
    assert assumed(run(frame.assign(female=1), outcome=mapped | {"male": "female == 0"}), "scored as a woman")


def test_an_anchor_that_sinks_the_tariff_draws_a_warning():
    assert said(run(PAIRS, valuation=CHOICE | {"anchor": {"state": "22222", "value": -0.6}}), "tariff.anchor-too-low")
    assert not said(run(PAIRS, valuation=CHOICE | {"anchor": {"value": -0.6}}), "tariff.anchor-too-low")


def test_a_utility_above_1_is_not_taken_for_a_percentage():
    assert "a utility of -0.4" in refusal(PAIRS, valuation=CHOICE | {"anchor": {"value": 1.4}})


def test_choices_in_another_layout_are_refused_for_their_layout():
    assert "reshape the data" in refusal(PAIRS[::2], valuation=CHOICE)
    assert "which one won" in refusal(PAIRS.assign(won=np.repeat(PAIRS.won[::2].to_numpy(), 2)), valuation=CHOICE)


def test_censoring_at_the_tasks_own_bound_is_quiet_though_nobody_reached_it():
    hybrid = CHOICE | {"method": "hybrid", "respondent": "id"}
    frame = PAIRS.assign(id=PAIRS.task // 10)
    assert not said(run(frame, outcome=TTO, valuation=hybrid | {"censored_at": -1}), "censoring.nothing-censored")
    assert said(run(frame, outcome=TTO, valuation=hybrid | {"censored_at": -2}), "censoring.nothing-censored")
