import json

import numpy as np
import pytest

import qolframe
from qolframe.health import Discount
from tests.support import PRICE, SHARED, assumed, figure, needs_shared, refusal, rows, run, said

TEN = {"method": "lifetime_qalys", "loss": 0.5, "cases": 4, "cohorts": [{"name": "MAIS 2", "age": 60, "years": 5}]}
DEATHS = {"method": "daly", "deaths": [{"name": "all", "age": 60, "years": 2.5, "count": 2}]}
VSL = {"method": "value_of_statistical_life", "value": 1e6, "currency": "USD"}
OUTPUT = {"method": "lost_output", "output_per_person": 100, "growth": 0.02, "discount": 0.05, "currency": "USD"}


def value(monetization, burden=TEN, quantity="value", **keys):
    return figure(run(burden=burden, monetization=monetization), quantity, **keys)


def test_an_agencys_value_brings_its_range_currency_year_and_evidence():
    results = run(burden=TEN, monetization={"method": "value_per_qaly", "value": "us/hhs-qaly-2026"})
    assert rows(results, "value").estimate.tolist() == [7_260_000, 3_390_000, 7_260_000, 11_050_000]
    assert figure(results, "value", "unit") == "USD 2025"
    assert "Evidence: Second-hand" in results.record["notes"][-1]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"value": "us/hhs-qaly-2026", "currency": "EUR"}, "the resource's is USD"),
        ({"value": "us/dot-vsl-2023"}, "is a price per statistical_life"),
        ({"value": "gb/nice-threshold-2026"}, "has no central value"),
        ({"value": 5}, "needs its `currency`"),
        (
            {"value": 5, "currency": "EUR", "price_year": 2020, "inflate": {"index": "us/cpi-u", "price_year": 2024}},
            "prices in USD, not EUR",
        ),
        (
            {"value": 5, "currency": "USD", "inflate": {"index": "us/cpi-u", "price_year": 2024}},
            "own price year is not known",
        ),
        ({"value": "us/hhs-qaly-2026", "inflate": {"index": "us/cpi-u", "price_year": 2040}}, "has no year 2040"),
    ],
)
def test_a_price_that_does_not_fit_is_refused(keys, words):
    assert words in refusal(burden=TEN, monetization={"method": "value_per_qaly", **keys})


def test_inflation_and_conversion_change_money_and_never_health():
    keys = {
        "currency": "USD",
        "price_year": 2023,
        "inflate": {"index": "us/cpi-u", "price_year": 2025},
        "convert": {"currency": "eur", "rate": 0.9},
    }
    results = run(burden=TEN, monetization=PRICE | keys)
    assert figure(results, "value") == pytest.approx(10_000 * 321.943 / 304.702 * 0.9)
    assert (figure(results, "value", "unit"), figure(results, "qalys_lost")) == ("EUR 2025", 10)


def test_price_years_are_not_mixed():
    parts = [PRICE | {"name": "a", "price_year": 2020}, PRICE | {"name": "b", "price_year": 2021}]
    assert "a is in EUR 2020 and b is in EUR 2021" in refusal(burden=TEN, monetization=parts)


def test_a_price_per_qaly_prices_dalys_and_says_so():
    results = run(burden=DEATHS, monetization=PRICE)
    assert figure(results, "value") == 5000
    assert assumed(results, "applied to DALYs")


def test_a_stream_is_discounted_and_grows():
    stream = {"first_year": 2, "years": 3, "discount": 0.05, "growth": 0.01}
    assert value(PRICE | {"stream": stream}) == pytest.approx(
        2000 * sum(1.01 ** (s + t) / 1.05**s for s in (2, 3, 4) for t in range(5))
    )


@pytest.mark.parametrize(("rate", "years"), [(0, 36), (0.03, sum(1.03**-t for t in range(1, 37)))])
def test_a_vsl_is_spread_over_years_paid_at_their_end(rate, years):
    assert value(VSL | {"years": 36, "discount": rate}) == pytest.approx(10 * 1e6 / years)


def test_a_vsl_spread_over_a_life_table_buys_the_life_expectancy():
    keys = {"life_table": "gb/england-2017-2019", "age": 0, "sex": "male"}
    assert 1e6 / value(VSL | keys, quantity="unit_value") == pytest.approx(79.67, abs=0.03)


def test_a_transfer_follows_the_elasticity_down_to_its_floor():
    transfer = {"base_income": 40_000, "income": 400, "elasticity": 1.5}
    assert value(VSL | {"transfer": transfer}, DEATHS, "vsl") == pytest.approx(1000)
    assert value(VSL | {"transfer": transfer | {"floor_multiple": 20}}, DEATHS) == pytest.approx(2 * 8000)


def test_deaths_count_in_full_and_injuries_in_fractions():
    parts = [DEATHS | {"name": "deaths"}, TEN | {"name": "injuries"}]
    assert value(VSL | {"fractions": "us/dot-mais-2021"}, parts) == pytest.approx(1e6 * (2 + 4 * 0.047))
    assert "some cases are not deaths" in refusal(burden=parts, monetization=VSL)
    counted = VSL | {"deaths": 1, "injuries": [{"name": "mais5", "count": 2}], "fractions": "us/dot-mais-2021"}
    assert figure(run(monetization=counted), "value") == pytest.approx(1e6 * (1 + 2 * 0.593))


def test_a_fraction_of_a_year_earns_that_fraction_of_the_next_years_output():
    ratio = 1.02 / 1.05
    assert value(OUTPUT, DEATHS) == pytest.approx(2 * 100 * (1 + ratio + 0.5 * ratio**2))
    assert value({"method": "lost_output", "series": [10, 20, 40], "currency": "USD"}, DEATHS) == 2 * 50


def test_calendar_years_are_discounted_once():
    burden, ratio = DEATHS | {"discount": 0.05}, 1.02 / 1.05
    assert said(run(burden=burden, monetization=OUTPUT), "lost-output.discounted-twice")
    once = run(burden=burden, monetization=OUTPUT | {"years": "calendar"})
    assert (figure(once, "value"), once.warnings) == (pytest.approx(200 * (1 + ratio + 0.5 * ratio**2)), [])
    working = OUTPUT | {"years": "calendar", "working_ages": [61, 63]}
    assert value(working) == pytest.approx(4 * 0.5 * 100 * (ratio + ratio**2))


def test_benefits_are_set_against_a_cost():
    parts = [
        PRICE | {"name": "health"},
        {"name": "care", "method": "cost_per_case", "value": 500, "currency": "EUR"},
        {"name": "rule", "method": "net_benefit", "cost": 1500, "share_averted": 0.25},
    ]
    results = run(burden=TEN, monetization=parts)
    expected = {
        "benefit": 3000,
        "net_benefit": 1500,
        "benefit_cost_ratio": 2,
        "cost_per_qaly": 600,
        "break_even_cases": 0.5,
    }
    assert {name: figure(results, name, group="part=rule") for name in expected} == pytest.approx(expected)
    assert figure(results, "value") == 12_000
    assert results.answer == "The net benefit of averting 25% of 4 cases is EUR 1,500, undiscounted."


def daly(inputs, table, row):
    weighting = {"k": inputs["K"], "c": inputs["C"], "beta": inputs["beta"]}
    return run(burden={"method": "daly", table: [row], "discount": inputs["rate"], "age_weighting": weighting})


def daly_integral(x):
    return figure(
        daly(
            x, "disabilities", {"age": x["age"], "years": x["years"], "count": x["n"], "weight": x["disability_weight"]}
        ),
        "yld",
    )


def daly_onset_then_death(x):
    death = {"age": x["death_age"], "years": x["life_expectancy_at_death"], "count": 1}
    spell = daly(x, "deaths", death | {"onset_age": x["onset_age"], "weight": x["disability_weight"]})
    at_death = figure(daly(x, "deaths", death), "yll")
    return {
        "yld": figure(spell, "yld"),
        "yll_discounted_to_onset": figure(spell, "yll"),
        "yll_discounted_to_death": at_death,
        "daly": figure(spell, "daly"),
    }


def qale(x):
    norms = {"dsu2022_hse2014": "gb/england-dsu-2022", "hse2017_18_hernandez": "gb/england-hse-2018-hernandez"}[
        x["norms"].split(":")[1]
    ]
    table = "gb/" + x["life_table"].removeprefix("life_table_").removesuffix(".csv").replace("_", "-")
    burden = {
        "method": "shortfall",
        "age": x["age"],
        "share_female": x["share_female"],
        "discount": x["rate"],
        "life_table": table,
        "norms": norms,
    }
    return figure(run(burden=burden), "qale")


def priced(amount, **keys):
    return run(monetization={"method": "cost_per_case", "cases": 1, "value": amount, "currency": "USD", **keys})


def vsl_transfer(x):
    transfer = {key: x[key] for key in ("base_income", "income", "elasticity")} | {
        "floor_multiple": x.get("floor_multiple_of_income", 0)
    }
    return value(VSL | {"value": x["base_vsl"], "transfer": transfer}, DEATHS, "vsl")


def inflate(x):
    change = {"price_year": 2, "levels": {1: x["index_from"], 2: x["index_to"]}}
    return [figure(priced(each, price_year=1, inflate=change), "value") for each in x["values"]]


def monetise_stream(x):
    stream = {"multiples": x["impacts"], "discount": x["rate"], "first_year": x["first_year"]}
    return rows(priced(x["unit_value"], stream=stream), "value").estimate.tolist()[1:]


CASES = {
    each.__name__: each for each in (daly_integral, daly_onset_then_death, qale, vsl_transfer, inflate, monetise_stream)
} | {
    "qale_published": qale,
    "green_book_discount_factor": lambda x: figure(
        priced(1, stream={"first_year": x["year"], "discount": f"gb/green-book-{x['schedule']}"}), "value"
    ),
    "monetise": lambda x: figure(
        priced(x["unit_value"], cases=x["impact"], stream={"first_year": x["year"], "discount": x["rate"]}), "value"
    ),
    "vsl_to_vsly": lambda x: value(
        VSL | {"value": x["vsl"], "years": x["years"], "discount": x["rate"]}, quantity="unit_value"
    ),
    "vsly_to_vsl": lambda x: x["vsly"] * float(Discount(rate=x["rate"]).annuity(x["years"])),
}


@needs_shared
def test_every_case_from_other_programs_reproduces():
    cases = json.loads((SHARED / "acceptance" / "expected" / "burden_cases.json").read_text())["cases"]
    wrong = [
        x["id"]
        for x in cases
        if CASES[x["group"]](x["inputs"]) != pytest.approx(x["expected"], abs=x["tolerance_abs"], rel=0)
    ]
    assert (len(cases) > 90, wrong) == (True, [])


def test_a_schedule_multiplies_each_years_rate():
    discount = Discount(schedule=qolframe.resource("gb/green-book-health"))
    factors = np.cumprod(1 / (1 + np.repeat([0.015, 0.0129, 0.0107], [30, 45, 50])))
    np.testing.assert_allclose(discount.factors(np.arange(1, 126)), factors)
    assert discount.annuity(80) == pytest.approx(factors[:80].sum())
    with pytest.raises(qolframe.StudyError, match="ends at year 125"):
        discount.factors([126])
