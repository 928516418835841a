"""`by` on a part of `monetization`. All the data here is simulated."""

import numpy as np
import pandas as pd
import pytest

import qolframe
from qolframe.plugin import Burden, BurdenMethod, Cells, MonetizationMethod, Money
from tests.support import PRICE, SCORED, figure, plugin_of, rows, run, said, survey

STREAM = {"discount": "gb/green-book-standard", "first_year": 28, "years": 3, "growth": 0.02, "lag": [0.75, 0.25]}
VSL = {"method": "value_of_statistical_life", "value": 1e6, "currency": "EUR"}
OUTPUT = {"method": "lost_output", "output_per_person": 500, "growth": 0.02, "discount": 0.03, "currency": "EUR"}
COST = {"method": "cost_per_case", "value": 70, "currency": "EUR"}
PRICES = {
    "per QALY": PRICE,
    "VSL spread": VSL | {"years": 40, "discount": 0.03},
    "VSL whole": VSL | {"fraction": 0.1},
    "output": OUTPUT,
    "output by calendar": OUTPUT | {"years": "calendar"},
    "per case": COST,
}
each_price = pytest.mark.parametrize("price", PRICES.values(), ids=PRICES)

ENGLAND = {"life_table": "gb/england-2017-2019", "sex": "male", "discount": "gb/green-book-standard"}
COHORTS = [{"name": "young", "age": 20, "count": 3}, {"name": "old", "age": 70, "count": 11}]
ILLNESS = {"method": "lifetime_qalys", "loss": "0.1 + age / 500", "timing": "exact", "cohorts": COHORTS, **ENGLAND}
DEATHS = {"method": "death_qalys", "utility": 0.9, "cohorts": COHORTS, **ENGLAND}
DALYS = {
    "method": "daly",
    "deaths": [COHORTS[0] | {"condition": "burn"}, COHORTS[1] | {"condition": "fall", "onset_age": 66, "weight": 0.5}],
    "disabilities": [
        COHORTS[0] | {"condition": "fall", "weight": 0.2},
        COHORTS[1] | {"condition": "burn", "weight": 0.3},
    ],
    "age_weighting": True,
    **ENGLAND,
}
MIXED = DALYS | {
    "disabilities": COHORTS,
    "conditions": [
        {"name": "burn", "share": 0.4, "weight": 0.3},
        {"name": "fall", "share": 0.6, "weight": 0.2, "lifelong_share": 0.5, "temporary_years": 2},
    ],
}
PROFILE = {
    "method": "health_profile",
    "value_sets": ["eq5d-3l/gb-vas-1996-1y"],
    "episodes": [{"state": 21221, "years": 4}],
}
SHORTFALL = {
    "method": "shortfall",
    "age": 60,
    "share_female": 0.5,
    "remaining_qalys": 0.5,
    "life_table": "gb/england-2017-2019",
    "norms": "gb/ara-brazier-2010",
}

FRAME = survey().assign(lame=lambda x: x.mo > 1)
REGIONS = ["north", "south", "west"]
DIFFERENCE = {"method": "difference", "treatment": "ill"}
POPULATION = {"method": "population_qalys", "by": "region"}


def value(results, group="", field="estimate", part=""):
    group = ";".join(filter(None, [part and f"part={part}", group]))
    return figure(results, "value", field, group=group, stage="monetization")


def only(burden, key, level):
    tables = {x: burden[x] for x in ("cohorts", "deaths", "disabilities") if x in burden}
    return burden | {name: [row for row in table if row[key] == level] for name, table in tables.items()}


def surveyed(money, frame=FRAME, effect=DIFFERENCE | {"by": "region"}, burden=POPULATION, **more):
    return run(frame, design={"weight": "w"}, outcome=SCORED, effect=effect, burden=burden, monetization=money, **more)


def refused(code="money.no-groups", **sections):
    with pytest.raises(qolframe.StudyError) as raised:
        run(**sections)
    assert raised.value.code == code
    return str(raised.value)


@each_price
@pytest.mark.parametrize("stream", [{}, {"stream": STREAM}], ids=["once", "stream"])
@pytest.mark.parametrize(
    ("burden", "axis"),
    [(ILLNESS, "cohort"), (DEATHS, "cohort"), (DALYS, "cohort"), (DALYS, "condition"), (MIXED, "cohort")],
    ids=["illness", "deaths", "DALYs", "DALYs by condition", "case mix"],
)
def test_a_group_is_worth_what_a_study_of_it_alone_finds(burden, axis, price, stream):
    money = price | stream
    results = run(burden=burden, monetization=money | {"by": axis})
    key, levels = ("name", ["young", "old"]) if axis == "cohort" else (axis, ["burn", "fall"])
    for level in levels:
        alone = run(burden=only(burden, key, level), monetization=money)
        assert value(results, f"{axis}={level}") == pytest.approx(value(alone), rel=1e-9)
    assert not said(results, "money.groups-differ-from-total")


@each_price
def test_a_burden_of_one_cohort_is_all_in_it(price):
    results = run(burden=PROFILE, monetization=price | {"stream": STREAM, "by": "cohort"})
    assert value(results, "cohort=all") == pytest.approx(value(results))


@each_price
def test_a_region_is_worth_what_a_study_of_its_people_alone_finds(price):
    money = price | {"stream": STREAM}
    results = surveyed(money | {"by": "region"})
    for region in REGIONS:
        alone = surveyed(money, FRAME[FRAME.region == region], DIFFERENCE, {"method": "population_qalys"})
        assert value(results, f"region={region}") == pytest.approx(value(alone), rel=1e-9)


@each_price
def test_a_condition_is_worth_its_own_total_though_its_groups_do_not_add_up_to_it(price):
    frame = FRAME.assign(region=FRAME.region.where(FRAME.age < 75))
    effect = DIFFERENCE | {"treatment": ["ill", "lame"], "by": "region"}
    results = surveyed(price | {"by": "condition"}, frame, effect)
    for condition in effect["treatment"]:
        lost, cases = (
            figure(results, x, group=f"condition={condition}", stage="burden") for x in ("qalys_lost", "cases")
        )
        annuity = (1 - 1.03**-40) / 0.03
        by_hand = [1000 * lost, 1e6 / annuity * lost, 1e5 * cases, 500 * lost, 500 * lost, 70 * cases]
        assert value(results, f"condition={condition}") == pytest.approx(by_hand[[*PRICES.values()].index(price)])
    assert not said(results, "money.groups-differ-from-total")


def test_groups_that_do_not_add_up_are_told():
    results = surveyed(PRICE | {"by": "region"})
    (remark,) = said(results, "money.groups-differ-from-total")
    assert remark.voice == "assumption"
    groups = sum(figure(results, "qalys_lost", group=f"region={each}") for each in REGIONS)
    assert remark.figures == pytest.approx({"groups": 1000 * groups, "whole": value(results)})


@each_price
def test_a_group_without_cases_is_worth_nothing_and_one_without_answers_has_no_figure(price):
    ill = FRAME.ill.astype(float).mask(FRAME.region == "south", 0).mask(FRAME.region == "west")
    frame, effect = FRAME.assign(ill=ill), DIFFERENCE | {"treatment": ["ill", "lame"]}
    results = surveyed(price | {"by": ["condition", "region"]}, frame, effect)
    assert value(results, "condition=ill;region=north") > 0
    assert value(results, "condition=ill;region=south") == 0
    assert np.isnan(value(results, "condition=ill;region=west"))
    whole = surveyed(price | {"by": "condition"}, frame, effect)
    assert value(whole, "condition=ill") + value(whole, "condition=lame") == pytest.approx(value(results))


def test_a_stream_has_years_which_cross_with_the_axes_of_the_burden():
    money = COST | {"stream": {"years": 2, "discount": 0.25}}
    results = run(burden=ILLNESS, monetization=money | {"by": ["cohort", "year"]})
    found = [value(results, f"cohort={name};year={at}") for name in ("young", "old") for at in (0, 1)]
    assert found == pytest.approx([210, 168, 770, 616])


def test_parts_that_start_in_different_years_are_added_year_by_year():
    streams = {"now": {"years": 2, "discount": 0}, "later": {"first_year": 1, "years": 2, "discount": 0}}
    results = run(
        burden=ILLNESS, monetization=[COST | {"name": x, "stream": streams[x], "by": "year"} for x in streams]
    )
    assert [value(results, f"year={at}") for at in range(3)] == pytest.approx([980, 2 * 980, 980])


def test_a_severity_weight_of_another_part_holds_in_each_group():
    burden = [ILLNESS | {"name": "illness"}, SHORTFALL | {"name": "severity", "as_weight": True}]
    weighted, plain = (run(burden=each, monetization=PRICE | {"by": "cohort"}) for each in (burden, ILLNESS))
    assert value(weighted, "cohort=old") == pytest.approx(1.7 * value(plain, "cohort=old"))


def uncertain_parts(**by):
    cohorts = [COHORTS[0] | {"count": "n"}, COHORTS[1]]
    return {
        "parameters": {
            "n": {"distribution": "uniform", "low": 2, "high": 4},
            "growth": {"distribution": "uniform", "low": 0, "high": 0.03},
        },
        "burden": [
            ILLNESS | {"name": "illness", "cohorts": cohorts},
            DALYS | {"name": "deaths", "deaths": [cohorts[0]]},
        ],
        "monetization": [
            PRICE | {"name": "health", "stream": STREAM | {"growth": "growth"}, **by},
            OUTPUT | {"name": "work", "of": "deaths", "years": "calendar", "stream": STREAM, **by},
            COST | {"name": "care", "of": "illness", "stream": STREAM, **by},
        ],
        "uncertainty": {"draws": 12},
    }


@pytest.mark.parametrize("is_vectorized", [True, False])
def test_each_part_and_their_total_have_a_groups_own_interval(is_vectorized, monkeypatch):
    monkeypatch.setattr("qolframe_burden.daly.method.Daly.vectorized", is_vectorized)
    results, alone = run(**uncertain_parts(by="cohort")), uncertain_parts()
    alone = run(**alone | {"burden": [only(each, "name", "young") for each in alone["burden"]]})
    for part in ("health", "work", "care", ""):
        for field in ("estimate", "low", "high"):
            assert value(results, "cohort=young", field, part) == pytest.approx(value(alone, "", field, part), rel=1e-9)


@pytest.mark.parametrize("jobs", [1, 2])
def test_draws_of_a_survey_carry_the_groups_and_change_no_other_row(jobs, on_workers):
    def parts(**by):
        return [PRICE | {"name": "health", **by}, COST | {"name": "care", **by}]

    drawn = {"uncertainty": {"draws": 8}}
    results, without = surveyed(parts(by="region"), **drawn, options={"jobs": jobs}), surveyed(parts(), **drawn)
    for field in ("low", "high"):
        lost, cases = (figure(results, x, field, group="region=west", stage="burden") for x in ("qalys_lost", "cases"))
        assert value(results, "region=west", field, "health") == pytest.approx(1000 * lost)
        assert value(results, "region=west", field, "care") == pytest.approx(70 * cases)
    assert value(results, "region=west", "se") > 0
    table = results.table
    others = table[(table.stage != "monetization") | ~table.group.str.contains("region=")].reset_index(drop=True)
    pd.testing.assert_frame_equal(others, without.table)


def test_a_worker_adds_the_groups_of_a_part_that_no_draw_changes(on_workers):
    parameters = {"cost": {"distribution": "uniform", "low": 60, "high": 80}}
    parts = [PRICE | {"name": "health", "by": "cohort"}, COST | {"name": "care", "value": "cost", "by": "cohort"}]
    sections = {"outcome": SCORED, "effect": DIFFERENCE, "burden": ILLNESS, "monetization": parts}
    results = run(FRAME, parameters=parameters, uncertainty={"draws": 8}, options={"jobs": 2}, **sections)
    health, care = value(results, "cohort=old", part="health"), value(results, "cohort=old", "low", "care")
    assert value(results, "cohort=old", "low") == pytest.approx(health + care)


def test_the_total_has_no_groups_unless_every_part_has_them():
    results = run(burden=ILLNESS, monetization=[PRICE | {"name": "a", "by": "cohort"}, COST | {"name": "b"}])
    assert rows(results, "value").group.tolist() == ["part=a", "part=a;cohort=young", "part=a;cohort=old", "part=b", ""]


@pytest.mark.parametrize(
    ("burden", "money", "words"),
    [
        (ILLNESS, PRICE | {"by": "cohorts"}, "Did you mean cohort?"),
        (ILLNESS, PRICE | {"by": "year"}, "no groups by year"),
        (SHORTFALL, PRICE | {"by": "cohort"}, "no groups by cohort"),
        (ILLNESS, COST | {"cases": 5, "by": "cohort"}, "counts of its own"),
        (DEATHS, VSL | {"deaths": 5, "by": "cohort"}, "counts of its own"),
        (MIXED, PRICE | {"by": "condition"}, "a row for each condition"),
        (ILLNESS, [PRICE | {"name": "a"}, {"name": "b", "method": "net_benefit", "cost": 1, "by": "cohort"}], "no sum"),
    ],
)
def test_what_cannot_be_divided_is_refused(burden, money, words):
    assert words in refused(burden=burden, monetization=money)


def test_a_group_that_the_method_refuses_is_refused_under_by():
    frame = FRAME.assign(
        utility=FRAME.utility.mask(FRAME.ill & (FRAME.region == "west"), FRAME.utility[~FRAME.ill].mean() + 0.02)
    )
    with pytest.raises(qolframe.StudyError, match="by region cannot each be valued alone.*years: calendar"):
        surveyed(OUTPUT | {"by": "region"}, frame)
    assert value(surveyed(PRICES["output by calendar"] | {"by": "region"}, frame), "region=west") < 0


class Capped(MonetizationMethod):
    name = "capped"

    def run(self, step):
        step.record("value", amount := min(sum(each.amount for each in step.burdens.values()), 1), unit="EUR")
        return Money(amount, "EUR")


class Regional(BurdenMethod):
    name = "regional"

    def run(self, step):
        step.record("qalys_lost", 5, unit="QALYs")
        return Burden(5, "QALYs", 10, cells=Cells(np.array([2.0, 3.0]), {"region": ["north", "south"]}))


def test_another_plugins_methods_are_divided_only_where_that_is_exact():
    options, regional = {"plugins": [plugin_of(Capped, Regional)]}, {"method": "regional"}
    assert value(run(burden=regional, monetization=PRICE | {"by": "region"}, options=options), "region=south") == 3000
    for money in ({"method": "capped"}, COST):  # One is not additive, and the other needs each group's cases.
        assert "not that of the groups" in refused(
            "money.not-divisible", burden=regional, monetization=money | {"by": "region"}, options=options
        )
