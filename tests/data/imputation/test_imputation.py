import gc
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from qolframe.data.imputation import model
from qolframe.data.imputation.chained_equations import Target, impute
from qolframe.data.imputation.completed import Completed
from qolframe.engine.fit import rubin
from qolframe.plugin import ColumnName, Health, OutcomeMethod, Table, hookimpl
from tests.support import DIMENSIONS, PROBIT, RATED, SCORED, assumed, figure, refusal, rows, run, said, survey, warned
from tests.trials import ADJUSTED, COSTED, QALYS, long, trial

IMPUTED = {"columns": "u_*", "predictors": "age + need", "by": "arm", "count": 5}
STAGES = {"outcome": QALYS, "effect": ADJUSTED}


def imputed(frame=None, /, design=None, imputation=None, **sections):
    design = {"imputation": IMPUTED | (imputation or {})} | (design or {})
    return run(trial(missing=0.3) if frame is None else frame, design=design, **sections or STAGES)


def watched(frame, design=None, imputation=None, **sections):
    """Run a stranger's method, which knows nothing of imputation. Return what it saw, outside draws and in them."""
    fits, draws = [], []

    class Mean(OutcomeMethod):
        name = "watched"
        column: ColumnName

        def run(self, step):
            sample = step.sample(self.column)
            values, weights = sample.numbers(self.column), step.weights(sample)
            (draws if step.is_draw else fits).append(values)
            mean = np.average(values, weights=weights)
            step.record("mean", mean, se=values.std(ddof=1) / np.sqrt(len(values)))
            step.warn(f"The mean is {mean}.")
            step.show(Table("Seen", {"mean": [mean]}))
            watched.alive = sum(isinstance(each, Completed) for each in gc.get_objects()) if len(fits) == 40 else 0
            return Health(sample, values)

    plugin = SimpleNamespace(qolframe_methods=hookimpl(lambda: [Mean]))
    outcome = {"method": "watched", "column": "u_12"}
    results = imputed(frame, design, imputation, outcome=outcome, options={"plugins": [plugin]}, **sections)
    return results, np.array(fits[: (IMPUTED | (imputation or {}))["count"]]), draws


def test_a_strangers_method_is_pooled_by_rubins_rules_and_heard_once():
    frame = trial(missing=0.3)
    results, seen, _ = watched(frame)
    known = frame.u_12.notna()
    assert (seen[:, known] == frame.u_12[known].to_numpy()).all()
    assert all(np.isin(seen[:, frame.arm == arm], frame.u_12[frame.arm == arm]).all() for arm in (0, 1))
    within, between = stats.sem(seen, axis=1) ** 2, 1.2 * seen.mean(axis=1).var(ddof=1)
    total, ratio = within.mean() + between, between / within.mean()
    degrees = 4 * (1 + 1 / ratio) ** 2
    assert figure(results, "mean") == pytest.approx(seen.mean())
    assert figure(results, "mean", "se") == pytest.approx(np.sqrt(total))
    assert figure(results, "mean", "high") == pytest.approx(seen.mean() + stats.t.isf(0.025, degrees) * np.sqrt(total))
    assert figure(results, "missing_information") == pytest.approx((ratio + 2 / (degrees + 3)) / (1 + ratio))
    assert sum("The mean is" in each for each in results.warnings) == 1
    assert "first completed dataset" in results.record["steps"][0]["exhibits"][0]["note"]


def test_degrees_of_freedom_are_those_of_mice():
    # mice::pool.scalar(c(1, 1.4, 0.7, 1.2), c(0.1, 0.12, 0.09, 0.11), n = 21, k = 1)
    added = rubin.between(np.array([[1], [1.4], [0.7], [1.2]]))
    share = added / (added + 0.105)
    degrees = rubin.degrees_of_freedom(share, 4, 20)
    assert [*degrees, *rubin.missing_information(share, degrees)] == pytest.approx([4.96839236, 0.63666968], 1e-6)


def test_draws_are_spread_evenly_over_the_datasets():
    _, seen, draws = watched(trial(missing=0.3), uncertainty={"draws": 20})
    assert [sum((each == values).all() for each in draws[:20]) for values in seen] == [4] * 5


def test_replicate_weights_give_the_variance_within_each_dataset():
    frame = trial(missing=0.3).assign(w=1.0)
    factors = np.array([(frame.id // 2 % 10 != at) / 0.9 for at in range(10)])
    frame = frame.assign(**{f"r{at}": each for at, each in enumerate(factors)})
    design = {"weight": "w", "replicates": {"columns": "r*", "method": "jackknife"}}
    results, seen, _ = watched(frame, design)
    within = 0.9 * ((seen @ factors.T / 200 - seen.mean(axis=1, keepdims=True)) ** 2).sum(axis=1)
    total = within.mean() + (added := 1.2 * seen.mean(axis=1).var(ddof=1))
    degrees = 1 / ((added / total) ** 2 / 4 + 1 / (10 / 12 * 9 * (1 - added / total)))
    assert figure(results, "mean", "se") == pytest.approx(np.sqrt(total))
    assert figure(results, "mean", "low") == pytest.approx(seen.mean() - stats.t.isf(0.025, degrees) * np.sqrt(total))
    drawn = watched(frame, design, uncertainty={"draws": 4000})[0].draws.squeeze()
    assert drawn.std() == pytest.approx(np.sqrt(total), 0.05)


def test_completed_datasets_are_not_kept():
    gc.collect()
    watched(trial(60, missing=0.2), imputation={"count": 40})
    assert 0 < watched.alive <= 13


def test_the_same_seed_gives_the_same_numbers_on_any_count_of_workers(on_workers):
    frame, stages = long(trial(80, missing=0.3)), STAGES | {"monetization": COSTED, "uncertainty": {"draws": 12}}
    design = {"widen": {"id": "id", "by": "month"}, "derive": {"spent": "cost * u_12"}, "where": "spent > 1500"}
    here, there, other = (
        imputed(frame, design, {"columns": "u", "count": 3}, **stages, options=options).table
        for options in ({"jobs": 1}, {"jobs": 2}, {"seed": 5})
    )
    pd.testing.assert_frame_equal(here, there, check_exact=True)
    assert here.estimate[0] != other.estimate[0]


def test_scenarios_and_ranges_share_the_values_and_a_shift_moves_only_the_imputed(monkeypatch):
    calls, frame = [], trial(missing=0.3)
    monkeypatch.setattr(model, "impute", lambda *given: calls.append(1) or impute(*given))
    results = imputed(
        frame,
        imputation={"shift": {"u_12": "-worse * arm"}},
        outcome=QALYS,
        effect={"method": "difference", "treatment": "arm"},
        parameters={"worse": {"value": 0, "low": 0, "high": 0.1}},
        vary={"rows": {"all": {}, "older": {"data.survey.where": "age > 50"}}},
    )
    assert len(calls) == 2  # One for each arm.
    lower = 0.1 * frame.query("arm == 1").u_12.isna().mean() / 4
    shifted = figure(results, "one_way_high", term="worse", rows="all")
    assert shifted == pytest.approx(figure(results, "effect", rows="all") - lower)
    assert figure(results, "visit_missed", group="visit=12;years=1", rows="all") == frame.u_12.isna().sum()


def test_imputation_removes_the_bias_of_complete_cases():
    whole, frame = trial(3000), trial(3000, missing=0.3)
    truth = figure(run(whole, **STAGES), "effect")
    assert abs(figure(run(frame, **STAGES), "effect") - truth) > 0.012
    assert figure(imputed(frame), "effect") == pytest.approx(truth, abs=0.003)


def test_categories_are_imputed_without_an_order():
    random = np.random.default_rng(0)
    answer = random.choice(3, 900, p=[0.4, 0.35, 0.25])
    clues = np.eye(3)[answer][:, :2] + random.normal(0, 0.15, (900, 2))
    (donors,) = impute([Target(np.where(np.arange(900) < 300, np.nan, answer), True)], clues, 3, 1, random)
    assert (answer[donors] == answer[:300]).mean() > 0.95


def test_where_predictions_tie_every_donor_is_used_and_the_mean_stays_in_doubt():
    random = np.random.default_rng(0)
    values = np.append(np.full(400, np.nan), random.normal(size=100))
    (donors,) = impute([Target(values, False)], np.empty((500, 0)), 400, 1, random)
    # The posterior of the mean of 100, and 400 values drawn about it.
    assert values[donors].mean(axis=1).var() == pytest.approx(np.nanvar(values) * (1 / 100 + 1 / 400), 0.2)


def test_a_survey_with_ordinal_answers_and_words_goes_through_a_fitted_model():
    whole = survey(6000)
    frame = whole.assign(rating=whole.rating.mask(whole.index % 5 == 0), region=whole.region.mask(whole.index % 7 == 0))
    imputation = {"columns": ["rating", "region"], "predictors": "ill + age + male + utility", "count": 3}
    effect = {"method": "regression", "treatment": "ill", "controls": "age + region"}
    stages = {"outcome": RATED, "scaling": PROBIT, "effect": effect}
    results = run(frame, design={"imputation": imputation}, **stages, uncertainty={"draws": 12})
    assert figure(results, "treated") == whole.ill.sum()
    assert figure(results, "effect") == pytest.approx(figure(run(whole, **stages), "effect"), abs=0.02)
    assert figure(results, "effect", "se") > 0
    assert assumed(results, "takes the answers of region as unordered")


def test_a_ratio_is_that_of_the_pooled_figures_and_a_sound_study_is_quiet():
    results = imputed(imputation={"count": 20}, **STAGES, monetization=COSTED)
    assert figure(results, "cost_per_qaly") == pytest.approx(
        figure(results, "incremental_cost") / figure(results, "effect")
    )
    assert results.warnings == []
    assert assumed(results, "does not use cost")


def test_an_instruments_answers_are_imputed_as_levels_without_a_warning():
    whole = survey(300)
    frame = whole.assign(**{name: whole[name].mask(whole.index % 11 == at) for at, name in enumerate(DIMENSIONS)})
    outcome = {"method": "eq5d", "value_set": "eq5d-3l/gb-tto-1997"}
    results = run(frame, design={"imputation": {"columns": DIMENSIONS, "count": 10}}, outcome=outcome)
    assert figure(results, "mean") == pytest.approx(figure(run(whole, outcome=outcome), "mean"), abs=0.015)
    assert (figure(results, "observations"), results.warnings) == (300, [])


def test_without_gaps_nothing_changes():
    pd.testing.assert_frame_equal(imputed(trial()).table, run(trial(), **STAGES).table)
    assert rows(imputed(trial()), "missing_information").empty


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"by": []}, "leaves out the treatment (arm)"),
        ({"columns": ["u_6", "u_12"]}, "leaves out the outcome (u_0)"),
        ({"columns": ["u_0", "u_12"], "predictors": "u_6"}, "are not imputed, because u_6 is missing"),
        ({"predictors": "C(age) * need"}, "little to impute from"),
        ({"count": 4}, "Raise the imputation's `count`"),
    ],
)
def test_a_weak_imputation_is_warned_of(keys, words):
    assert warned(imputed(trial(missing=0.45), imputation={"count": 2} | keys), words)


@pytest.mark.parametrize(
    ("design", "keys", "words"),
    [
        ({}, {"columns": "v_*"}, "has no column v_*"),
        ({"derive": {"twice": "2 * u_6"}}, {"columns": "twice"}, "twice is derived"),
        ({"derive": {"twice": "2 * u_6"}}, {"predictors": "twice"}, "twice is imputed, or rests on what is"),
        ({"impute": {"u_6": "mean"}}, {}, "also under `impute`"),
        ({"frequency": "age"}, {}, "cannot have a `frequency`"),
        ({"weight": "age"}, {"columns": ["u_*", "age"]}, "the design's `weight`"),
        ({}, {"by": "id"}, "to impute from"),
        ({}, {"shift": {"age": 1}}, "age is not imputed"),
        ({}, {"count": 10**6}, "past the limit"),
    ],
)
def test_an_imputation_that_cannot_be_made_is_refused(design, keys, words):
    assert words in refusal(trial(missing=0.3), design=design | {"imputation": IMPUTED | keys}, **STAGES)


def test_a_warning_about_another_group_in_a_later_dataset_is_kept():
    random = np.random.default_rng(0)
    frame = pd.DataFrame({"region": np.repeat(["north", "south", "west"], 80), "x": random.normal(size=240)})
    ill = np.isin(np.arange(240), [*range(9), *range(80, 89), *range(160, 200)]).astype(float)
    ill[[*range(20, 26), *range(100, 106)]] = np.nan  # Each of two regions has nine cases, unless more are imputed.
    results = run(
        frame.assign(utility=0.8 + 0.05 * random.normal(size=240), ill=ill),
        design={"imputation": {"columns": ["ill"], "predictors": "x + utility", "count": 10}},
        outcome=SCORED,
        effect={"method": "difference", "treatment": "ill", "by": "region"},
    )
    few = " ".join(each.text for each in said(results, "interval.few-people"))
    assert ("region north" in few, "region south" in few) == (True, True)
