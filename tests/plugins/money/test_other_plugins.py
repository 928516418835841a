"""Another plugin's money: built on `Priced`, or a plain `Money` that `net_benefit` counts."""

from dataclasses import replace

import pytest
from pydantic import Field

from qolframe.health import Discount
from qolframe.plugin import Calendar, MonetizationMethod, Money
from qolframe.plugin.testing import check_method
from qolframe_money import Priced
from tests.support import PRICE, figure, plugin_of, run, said


class Carers(Priced):
    """The time of unpaid carers."""

    name = "carers"
    wage: float = Field(20, description="For each case.")
    times: float = Field(1, description="Multiplies the sum afterwards.")

    def run(self, step):
        money = self.value_at_onset(
            step, {name: x.cases * self.wage for name, x in step.burdens.items()}, is_health=False
        )
        return replace(money, amount=money.amount * self.times)


class Threshold(Priced):
    """A price for each QALY."""

    name = "threshold"
    value: float

    def run(self, step):
        return self.value_health(step, self.value)


class Plain(MonetizationMethod):
    """100 for each of two years' cases, at 25% a year."""

    name = "plain"
    own_deaths: bool = False

    def run(self, step):
        step.record("value", 180, unit="EUR")
        calendar = Calendar(0, (1, 1), discount=Discount(rate=0.25))
        return Money(
            180, "EUR", None, 1.8, is_health=self.own_deaths, has_own_deaths=self.own_deaths, calendar=calendar
        )


PLUGINS = [plugin_of(Carers, Threshold, Plain)]
ILLNESS = {"method": "lifetime_qalys", "loss": 0.1, "discount": 0.25, "cohorts": [{"age": 40, "years": 2, "count": 10}]}
STREAM = {"years": 2, "discount": 0.25}
CARERS = {"name": "care", "method": "carers", "currency": "EUR"}
HEALTH = PRICE | {"name": "health", "stream": STREAM}
PLAIN = {"name": "other", "method": "plain"}
APPRAISAL = {"name": "rule", "method": "net_benefit", "cost": 900}


def valued(*parts, burden=ILLNESS):
    return run(burden=burden, monetization=list(parts), options={"plugins": PLUGINS})


def test_a_priced_method_is_inflated_converted_and_streamed():
    keys = {
        "price_year": 2020,
        "inflate": {"price_year": 2024, "levels": {"2020": 100, "2024": 110}},
        "convert": {"currency": "USD", "rate": 1.2},
        "stream": STREAM,
    }
    assert figure(valued(CARERS | keys), "value", group="part=care") == pytest.approx(10 * 20 * 1.1 * 1.2 * 1.8)
    spec = {
        "qolframe": 1,
        "parameters": {"wage": {"distribution": "uniform", "low": 10, "high": 30}},
        "burden": ILLNESS,
    }
    check_method("carers", spec | {"monetization": [CARERS | keys | {"wage": "wage"}]}, plugins=PLUGINS)


def test_a_price_of_health_grows_through_each_cases_own_years():
    results = valued(HEALTH | {"method": "threshold", "stream": STREAM | {"growth": 0.25}})
    assert figure(results, "value", group="part=health") == pytest.approx(10 * 0.1 * 1000 * 2 * 2)


def test_net_benefit_takes_only_the_burdens_that_it_names_from_a_priced_method():
    results = valued(CARERS, APPRAISAL | {"of": "a"}, burden=[ILLNESS | {"name": name} for name in "ab"])
    assert figure(results, "benefit", group="part=rule") == pytest.approx(200)


def test_net_benefit_takes_the_amount_of_a_sum_that_was_changed_afterwards():
    assert figure(valued(CARERS | {"times": 3}, APPRAISAL), "benefit", group="part=rule") == pytest.approx(600)


def test_a_plain_saving_of_the_same_years_is_subtracted_from_the_cost_of_a_qaly():
    results = valued(HEALTH, PLAIN, APPRAISAL)
    assert figure(results, "net_cost_per_qaly", group="part=rule") == pytest.approx((900 - 180) / (1.8 * 1.8))


def test_lives_that_a_plain_sum_counts_itself_leave_no_cost_per_qaly():
    assert said(valued(HEALTH, PLAIN | {"own_deaths": True}, APPRAISAL), "appraisal.no-cost-per-qaly")


@pytest.mark.parametrize(("rate", "differs"), [(0.25, False), (0.03, True)])
def test_yearly_costs_are_held_against_the_calendar_of_a_plain_sum(rate, differs):
    results = valued(PLAIN, APPRAISAL | {"cost": [50, 50], "discount": rate})
    assert not said(results, "appraisal.benefits-of-one-year")
    assert bool(said(results, "appraisal.costs-at-another-rate")) == differs
