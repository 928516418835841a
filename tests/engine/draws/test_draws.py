import io

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from tests.support import LIFETIME, PRICE, PROBIT, RATED, SCORED, figure, refusal, run, survey, warned

STUDY = {
    "parameters": {"price": {"distribution": "gamma", "mean": 1000, "sd": 200}},
    "outcome": RATED,
    "scaling": PROBIT,
    "effect": {"method": "contrast", "treatment": "ill"},
    "burden": LIFETIME,
    "monetization": PRICE | {"value": "price"},
    "uncertainty": {"draws": 40, "seed": 3},
}
NORMAL = {"distribution": "normal", "mean": 10, "sd": 1}


def cost(value):
    return {"method": "cost_per_case", "cases": 1, "value": value, "currency": "EUR"}


def draws_of(results):
    return pd.read_csv(io.StringIO(results.files["draws.csv"])).iloc[:, 1:].to_numpy()


def test_the_same_seed_gives_the_same_numbers_on_any_number_of_workers(on_workers):
    alone = run(survey(), **STUDY)
    pd.testing.assert_frame_equal(alone.table, run(survey(), **STUDY, options={"jobs": 2}).table, check_exact=True)
    assert figure(alone, "value", "se") != figure(
        run(survey(), **STUDY | {"uncertainty": {"draws": 40}}), "value", "se"
    )


def test_adding_a_parameter_leaves_the_draws_of_another_as_they_were():
    one = run(parameters={"a": NORMAL}, monetization=cost("a"), uncertainty={"draws": 50})
    two = run(parameters={"_": NORMAL, "a": NORMAL}, monetization=cost("a + 0 * _"), uncertainty={"draws": 80})
    assert (draws_of(one) == draws_of(two)[:50]).all()


def test_scenarios_share_their_draws():
    results = run(
        survey(), **STUDY, vary={"cases": {"one": {}, "two": {"burden.cases": 2, "data.survey.where": "age > 0"}}}
    )
    np.testing.assert_allclose(draws_of(results)[:, 1], 2 * draws_of(results)[:, 0])


@pytest.mark.parametrize("interval", ["percentile", "bias_corrected", "normal"])
def test_intervals_follow_their_definitions(interval):
    results = run(survey(80), outcome=SCORED, uncertainty={"draws": 300, "interval": interval, "level": 0.9})
    draws, estimate, z = draws_of(results)[:, 0], figure(results, "mean"), stats.norm.ppf([0.05, 0.95])
    bias = stats.norm.ppf(stats.percentileofscore(draws, estimate, "mean") / 100)
    expected = {
        "percentile": np.quantile(draws, [0.05, 0.95]),
        "bias_corrected": np.quantile(draws, stats.norm.cdf(2 * bias + z)),
        "normal": estimate + z * draws.std(ddof=1),
    }
    assert [figure(results, "mean", side) for side in ("low", "high")] == pytest.approx(expected[interval])


def test_the_interval_on_money_carries_the_error_of_every_stage():
    results = run(survey(3000), **STUDY | {"uncertainty": {"draws": 400}})
    health, price, money = (
        figure(results, x, "se") / figure(results, x) for x in ("qalys_lost", "unit_value", "value")
    )
    assert money**2 == pytest.approx((1 + health**2) * (1 + price**2) - 1, rel=0.1)
    assert min(health, price) > 0.05


def test_failed_draws_are_counted_and_shown():
    frame = pd.DataFrame({"utility": np.linspace(0, 1, 100), "ill": np.arange(100) < 2})
    results = run(
        frame, outcome=SCORED, effect={"method": "difference", "treatment": "ill"}, uncertainty={"draws": 1000}
    )
    failed = results.record["uncertainty"]["failed"]
    assert failed == np.isnan(draws_of(results)).sum() == pytest.approx(1000 * 0.98**100, rel=0.25)
    assert warned(results, f"{failed} of 1,000 draws failed")


def test_a_coefficient_that_a_draw_cannot_tell_has_no_value_in_it():
    frame = survey().assign(rare=lambda x: (x.rating == 2) & ((x.rating == 2).cumsum() <= 2))
    results = run(frame, outcome=RATED, scaling=PROBIT | {"covariates": "age + rare"}, uncertainty={"draws": 100})
    assert warned(results, "some give no value for coefficient rare")
    assert results.record["uncertainty"]["failed"] == 0


def test_an_uncertain_setting_of_a_stage_on_microdata_is_drawn():
    frame = pd.DataFrame({"utility": [5.0, 5.0]})
    results = run(frame, parameters={"top": NORMAL}, outcome=SCORED | {"scale": "top"}, uncertainty={"draws": 1000})
    assert figure(results, "mean", "low") == pytest.approx(5 / 11.96, rel=0.02)


def test_draws_that_make_settings_contradict_each_other_are_refused():
    burden = LIFETIME | {"loss": 0.1, "cohorts": [{"age": "onset", "until_age": 11}]}
    assert "until_age is below the age at onset" in refusal(
        parameters={"onset": NORMAL}, burden=burden, uncertainty={"draws": 99}
    )


def test_a_distribution_cannot_be_used_where_it_would_be_held_fixed():
    assert "prepared once" in refusal(
        survey(), design={"where": "age > cut"}, parameters={"cut": NORMAL}, outcome=SCORED
    )


def test_a_side_table_that_draws_do_not_refit_is_named_as_analytic():
    spec = {"outcome": SCORED, "effect": {"method": "ipw", "treatment": "ill", "controls": "age"}}
    drawn, analytic = (run(survey(), **spec, options={"draws": draws}) for draws in (20, 0))
    errors = [figure(each, "propensity_coefficient", "se", term="age") for each in (drawn, analytic)]
    said = [
        any("errors of propensity_coefficient are analytic" in x for x in each.record["notes"])
        for each in (drawn, analytic)
    ]
    assert (errors[0] == errors[1], said) == (True, [True, False])


@pytest.mark.parametrize("has_outliers", [True, False])
def test_an_error_that_a_few_extreme_draws_make_is_warned_of(has_outliers):
    frame = survey(300).assign(income=np.random.default_rng(3).random(300))
    if has_outliers:  # One draw in twenty misses the three untreated who hold the slope, and predicts wildly.
        frame.loc[[*frame.index[~frame.ill][:3], *frame.index[frame.ill][:20]], "income"] = 500
        frame.loc[frame.index[frame.ill][20:28], "income"] = -100
    effect = {"method": "aipw", "treatment": "ill", "controls": "income"}
    warnings = run(frame, outcome=SCORED, effect=effect, options={"draws": 200}).warnings
    assert any("A few extreme draws" in each for each in warnings) == has_outliers
