"""Net benefit and options. One year's burden is 100 cases and 10 QALYs, at EUR 1,000 a QALY and EUR 20 a case."""

from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest

from qolframe.plugin import MonetizationMethod, Money, hookimpl
from tests.support import PRICE, SCORED, assumed, figure, refusal, rows, run, said, warned

ILL = {"method": "lifetime_qalys", "cases": 100, "loss": 0.1, "discount": 0, "cohorts": [{"age": 40, "years": 1}]}
HEALTH = PRICE | {"name": "health"}
CARE = {"name": "care", "method": "cost_per_case", "value": 20, "currency": "EUR"}
RULE = {"name": "rule", "method": "net_benefit"}
TWO = [ILL | {"name": "a"}, ILL | {"name": "b", "cases": 300}]


def found(results, quantity, option="", field="estimate"):
    return figure(results, quantity, field, group="part=rule" + (f";option={option}" if option else ""))


def options(**each):
    return [{"name": name, "share_averted": share, "cost": cost} for name, (share, cost) in each.items()]


def test_every_part_counts_wherever_it_stands():
    results = run(burden=ILL, monetization=[RULE | {"cost": 5000}, HEALTH, CARE])
    assert (found(results, "net_benefit"), found(results, "net_cost_per_qaly")) == pytest.approx((7000, 300))
    assert rows(results, "probability_positive").empty
    assert results.warnings == []


def test_of_narrows_the_money_the_cases_and_the_health_alike():
    results = run(burden=TWO, monetization=[HEALTH, CARE | {"of": "b"}, RULE | {"of": "a", "cost": 5000}])
    expected = {"benefit": 10_000, "health_gained": 10, "net_cost": 5000, "break_even_cases": 50}
    assert {name: found(results, name) for name in expected} == pytest.approx(expected)


def test_costs_by_year_are_discounted_as_the_streams_and_annualized(tmp_path):
    stream = {"stream": {"first_year": 1, "years": 2, "discount": 0.1, "base_year": 2030}}
    results = run(burden=ILL, monetization=[HEALTH | stream, RULE | {"cost": [0, 4000, 4000], "annualize": 2}])
    assert found(results, "cost") == pytest.approx(4000 / 1.1 + 4000 / 1.21)
    assert [found(results, f"annualized_{x}") for x in ("benefit", "cost", "net_benefit")] == pytest.approx(
        [1e4, 4e3, 6e3]
    )
    flows = results.tables["Benefits and costs by year"]
    assert flows["year"].tolist() == [2030, 2031, 2032]
    assert flows["its present value"].tolist() == pytest.approx([0, 6000 / 1.1, 6000 / 1.21])
    assert results.warnings == []


def test_a_saving_is_a_cost_with_no_ratio_of_benefit_to_it():
    results = run(burden=ILL, monetization=[HEALTH, RULE | {"cost": -500}])
    assert (found(results, "net_benefit"), found(results, "break_even_share")) == (10_500, 0)
    assert np.isnan(found(results, "benefit_cost_ratio"))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "needs the programme's `cost`"),
        ({"cost": [1, 2]}, "Give this part its `discount`"),
        ({"cost": 1, "options": options(a=(1, 1))}, "has its own"),
        ({"options": options(a=(1, 1), A=(1, 2))}, "already an option"),
    ],
)
def test_an_appraisal_that_is_not_whole_is_refused(keys, words):
    assert words in refusal(burden=ILL, monetization=[HEALTH, RULE | keys])


def test_years_of_costs_against_one_year_of_benefits_are_warned_of():
    assert said(
        run(burden=ILL, monetization=[HEALTH, RULE | {"cost": [1, 1], "discount": 0}]), "appraisal.benefits-of-one-year"
    )


def test_the_frontier_skips_what_another_option_or_a_mix_dominates():
    choices = options(cheap=(0.2, 1000), dear=(0.1, 1500), middling=(0.4, 3900), full=(0.8, 5200))
    results = run(burden=ILL, monetization=[HEALTH, CARE, RULE | {"options": choices}])
    increments = rows(results, "incremental_cost_per_qaly").set_index("group").estimate.to_dict()
    assert increments == pytest.approx({"part=rule;option=cheap": 600 / 2, "part=rule;option=full": 3000 / 6})
    notes = " ".join(results.record["notes"])
    assert "dear is dominated by cheap" in notes
    assert "middling is dominated by a mix of cheap and full" in notes
    assert "best option is “full”, with a net benefit of EUR 4,400" in results.answer
    assert results.warnings == []


def test_an_option_that_saves_dominates_doing_nothing():
    results = run(burden=ILL, monetization=[HEALTH, RULE | {"options": options(saves=(0.1, -100), more=(0.3, 300))}])
    assert rows(results, "incremental_cost_per_qaly").estimate.tolist() == pytest.approx([400 / 2])
    assert "do nothing is dominated by saves" in " ".join(results.record["notes"])


def test_the_answer_says_when_doing_nothing_is_best():
    results = run(burden=ILL, monetization=[HEALTH, RULE | {"options": options(a=(0.1, 1500), b=(0.5, 9000))}])
    assert results.answer.startswith("No option is better than doing nothing; the nearest is “a”")


def test_probabilities_are_those_of_the_draws():
    parameters = {"share": {"distribution": "normal", "mean": 0.5, "sd": 0.05}}
    rule = RULE | {"options": options(sure=(0.1, 500), unsure=("share", 4750))}
    results = run(parameters=parameters, burden=ILL, monetization=[HEALTH, rule], uncertainty={"draws": 4000})
    assert found(results, "probability_positive", "unsure") == pytest.approx(NormalDist().cdf(0.5), abs=0.025)
    best = [found(results, "probability_best", each) for each in ("do nothing", "sure", "unsure")]
    assert best == pytest.approx([0, NormalDist().cdf(0.5), NormalDist().cdf(-0.5)], abs=0.025)
    assert results.warnings == []


def uncertain_change(sd):
    return run(
        parameters={"change": {"distribution": "normal", "mean": -0.1, "sd": sd}},
        effect={"method": "given", "value": "change"},
        burden={key: x for key, x in ILL.items() if key != "loss"},
        monetization=[HEALTH, RULE | {"cost": 5000}],
        uncertainty={"draws": 8000},
    )


def test_a_ratio_whose_draws_gain_no_health_has_an_open_interval():
    results = uncertain_change(0.1)
    assert found(results, "cost_per_qaly", field="low") == pytest.approx(5000 / (10 + 19.6), rel=0.03)
    assert np.isnan([found(results, "cost_per_qaly", field=each) for each in ("high", "se")]).all()
    assert len(results.warnings) == 1
    assert warned(results, "no health is gained")


def test_a_few_such_draws_rank_highest_in_the_interval():
    results = uncertain_change(0.04)
    assert found(results, "cost_per_qaly", field="high") == pytest.approx(5000 / (10 - 1.96 * 4), rel=0.12)
    assert results.warnings == []


def trial(gain):
    """Simulated: 40 pairs of people, with the jackknife weights that leave out each pair."""
    pair, noise = np.repeat(np.arange(40), 2), np.random.default_rng(1).normal(0, 0.1, 40)
    treated = np.tile([False, True], 40)
    frame = pd.DataFrame(
        {"treated": treated, "utility": 0.5 + treated * (gain + (noise - noise.mean())[pair]), "w": 1.0}
    )
    return frame.join(pd.DataFrame({f"r{at}": (pair != at) * 40 / 39 for at in range(40)}))


def appraised(frame, burden, cost, **sections):
    return run(
        frame,
        design={"weight": "w", "replicates": {"columns": "r*", "method": "jackknife"}},
        outcome=SCORED,
        effect={"method": "difference", "treatment": "treated"},
        burden={key: x for key, x in ILL.items() if key != "loss"} | burden,
        monetization=[HEALTH, RULE | {"cost": cost}],
        **sections,
    )


def test_a_gain_is_appraised_as_a_gain():
    assert warned(appraised(trial(0.1), {}, 4000), "`gain: true`")
    results = appraised(trial(0.1), {"gain": True}, 4000)
    assert (figure(results, "qalys_gained"), found(results, "net_benefit")) == pytest.approx((10, 6000))
    # The delta method: the ratio's relative error is that of the health gained.
    assert found(results, "cost_per_qaly", field="se") == pytest.approx(
        40 * figure(results, "qalys_gained", "se"), rel=0.02
    )
    assert "reaching" in results.answer
    assert results.warnings == []
    assert warned(appraised(trial(-0.1), {"gain": True}, 4000), "a loss of health where a gain")


def test_a_stated_gain_is_quiet_only_where_a_gain_is_expected():
    study = {"effect": {"method": "given", "value": 0.1}, "monetization": PRICE}
    burden = {key: x for key, x in ILL.items() if key != "loss"}
    assert warned(run(burden=burden, **study), "`gain: true`")
    results = run(burden=burden | {"gain": True}, **study)
    assert ("gained is 10 QALYs, worth EUR 10,000" in results.answer, results.warnings) == (True, [])


def test_probabilities_and_open_ends_hold_the_error_of_replicate_weights():
    results = appraised(trial(0.02), {"gain": True}, 1000, uncertainty={"draws": 4000})
    expected = NormalDist().cdf(found(results, "net_benefit") / found(results, "net_benefit", field="se"))
    assert found(results, "probability_positive") == pytest.approx(expected, abs=0.025)
    for each in (results, appraised(trial(0.02), {"gain": True}, 1000)):
        assert np.isnan(found(each, "cost_per_qaly", field="high"))
        assert warned(each, "no health is gained")


def test_lives_that_are_not_in_the_burden_leave_no_cost_per_qaly():
    lives = {"name": "lives", "method": "value_of_statistical_life", "value": 1e6, "currency": "EUR", "deaths": 2}
    results = run(burden=ILL, monetization=[HEALTH, lives, RULE | {"cost": 10_000}])
    assert (found(results, "net_benefit"), len(rows(results, "cost_per_qaly"))) == (pytest.approx(2e6), 0)


class Flat(MonetizationMethod):
    """Money that says nothing of its years or its kind."""

    name = "flat"

    def run(self, step):
        amount = sum(3 * each.cases for each in step.burdens.values())
        step.record("value", amount, unit="EUR")
        return Money(amount, "EUR")


class Plugin:
    @hookimpl
    def qolframe_methods(self):
        return [Flat]


def test_a_part_that_says_nothing_of_itself_is_counted():
    def with_flat(flat, rule):
        parts = [HEALTH, RULE | {"cost": 0} | rule, {"name": "flat", "method": "flat"} | flat]
        return run(burden=TWO, monetization=parts, options={"plugins": [Plugin()]})

    whole = with_flat({}, {})
    assert (found(whole, "benefit"), whole.warnings) == (pytest.approx(41_200), [])
    assert assumed(whole, "takes flat for a price of health")
    assert found(with_flat({"of": "b"}, {"of": "a"}), "benefit") == pytest.approx(10_000)
    assert said(with_flat({}, {"of": "a"}), "appraisal.part-counts-in-full")


def test_each_scenario_and_each_end_of_a_range_has_its_own_best_option(tmp_path):
    rule = RULE | {"options": options(small=(0.1, 0), large=(0.5, "dear"))}
    results = run(
        parameters={"dear": {"value": 3000, "low": 2000, "high": 9000}},
        burden=ILL,
        monetization=[HEALTH, rule],
        vary={"price": {"high": {}, "low": {"monetization.health.value": 100}}},
    )
    groups = [each["answer"]["group"] for each in results.record["scenarios"]]
    assert groups == ["part=rule;option=large", "part=rule;option=small"]
    assert "not always that of the same option" in results.answer
    assert figure(results, "one_way_high", term="dear", price="high") == pytest.approx(1000)
    assert figure(results, "one_way_low", term="dear", price="high") == pytest.approx(5000 - 2000)
    assert assumed(results, "that of the option “large”, but with dear at 9,000, that of the option “small”.")
    assert "results, by price and option" in (results.save(tmp_path / "out") / "report.html").read_text("utf-8")


def test_a_price_year_that_only_the_cost_states_is_asked_of_every_part():
    said = refusal(burden=ILL, monetization=[HEALTH, RULE | {"cost": 1, "price_year": 2025}])
    assert "the cost is in EUR 2025, and the benefits in EUR. State `price_year` in every part" in said
