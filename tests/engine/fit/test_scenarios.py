from collections import Counter

import pytest

from qolframe_effects.weighting import method as weighting
from qolframe_scaling.interval_regression import method as interval_model
from tests.support import LIFETIME, PRICE, RATED, REFERENCE, figure, refusal, rows, run, survey, warned

GIVEN = {"method": "given", "value": "-loss"}
YEARS = sum(1.03**-t for t in range(10))


def test_set_applies_first_and_then_the_axes_in_order():
    results = run(
        parameters={"loss": 0.1},
        effect=GIVEN,
        burden=LIFETIME,
        vary={
            "size": {"as set": {}, "large": {"parameters.loss": 0.5, "burden.cases": 7}},
            "time": {
                "discounted": None,
                "plain": {"burden.discount": None, "burden.cases": 2, "burden.cohorts.all.years": 4},
            },
        },
        options={"changes": {"parameters.loss": 0.2}},
    )
    totals = rows(results, "qalys_lost", group="")
    assert list(results.table)[:3] == ["size", "time", "stage"]
    assert totals[["size", "time"]].agg(", ".join, axis=1).tolist()[:2] == ["as set, discounted", "as set, plain"]
    assert totals.estimate.tolist() == pytest.approx([0.2 * YEARS, 0.2 * 8, 0.5 * 7 * YEARS, 0.5 * 8])


def test_a_model_that_scenarios_share_is_fitted_once_in_every_draw(monkeypatch):
    calls = Counter()
    for module, name in ((interval_model, "fit_intervals"), (weighting, "fit_propensity")):
        own = getattr(module, name)

        def counting(*arguments, _own=own, _name=name, **options):
            calls[_name] += 1
            return _own(*arguments, **options)

        monkeypatch.setattr(module, name, counting)
    run(
        survey(),
        reference=survey(seed=1),
        outcome=RATED,
        scaling={"method": "interval_regression", "covariates": "ill + age", "reference": REFERENCE},
        effect={"method": "ipw", "treatment": "ill", "controls": "age"},
        vary={
            "thresholds": {"pooled": {}, "by sex": {"scaling.reference.by": "male"}},
            "prediction": {"conditional": {}, "covariates": {"scaling.prediction": "covariates"}},
            "controls": {"a": {}, "b": {"effect.controls": "age + male"}, "c": {"effect.controls": "region"}},
            "estimator": {"ipw": {}, "aipw": {"effect.method": "aipw"}},
        },
        uncertainty={"draws": 3},
    )
    assert calls == {"fit_intervals": 2 * (1 + 3), "fit_propensity": 3 * (1 + 3)}


def test_a_stage_is_not_reused_when_its_data_differs():
    frame = survey()
    results = run(
        frame,
        outcome={"method": "score", "column": "utility"},
        vary={"who": {"all": {}, "men": {"data.survey.where": "male"}}},
    )
    assert rows(results, "mean").estimate.tolist() == pytest.approx(
        [frame.utility.mean(), frame.utility[frame.male].mean()]
    )


def test_a_miss_of_an_expected_figure_is_a_warning():
    expect = {"stage": "burden", "quantity": "qalys_lost", "tolerance": 1e-9}
    results = run(
        parameters={"loss": 0.1},
        effect=GIVEN,
        burden=LIFETIME,
        expect=[expect | {"value": 0.1 * YEARS}, expect | {"value": 1}, expect | {"quantity": "qaly_lost", "value": 1}],
    )
    assert [each["holds"] for each in results.record["expect"]] == [True, False, False]
    assert len(results.warnings) == 2
    assert warned(results, "Did you mean qalys_lost?")


PARTS = [LIFETIME | {"name": "mild; short", "loss": 0.1, "cases": 10}, LIFETIME | {"name": "severe", "loss": 0.5}]


def test_parts_are_valued_by_name_and_summed():
    costs = {"name": "care", "method": "cost_per_case", "of": ["mild; short"], "value": 7, "currency": "EUR"}
    results = run(burden=PARTS, monetization=[PRICE | {"name": "health"}, costs])
    assert figure(results, "qalys_lost", group="part=mild\\; short") == pytest.approx(YEARS)
    assert figure(results, "qalys_lost") == pytest.approx(1.5 * YEARS)
    assert figure(results, "value") == pytest.approx(1500 * YEARS + 70)


def test_parts_in_different_units_are_not_added():
    results = run(burden=[*PARTS, {"name": "deaths", "method": "daly", "deaths": [{"age": 1, "years": 5, "count": 1}]}])
    assert (figure(results, "qalys_lost"), figure(results, "daly")) == pytest.approx((1.5 * YEARS, 5))
    assert warned(results, "not added together")


def test_a_money_part_of_an_unknown_burden_is_refused():
    assert "Did you mean severe?" in refusal(burden=PARTS, monetization=PRICE | {"of": "sever"})
