"""Money in calendar time. Expected values are sums over years that are written out here."""

import math

import numpy as np
import pytest

from qolframe.plugin import Burden, BurdenMethod, hookimpl
from tests.support import PRICE, PROBIT, RATED, assumed, figure, refusal, rows, run, said, survey, warned

BOOK = "gb/green-book-standard"
FACTORS = np.append(1, np.cumprod(1 / (1 + np.repeat([0.035, 0.03, 0.025], [30, 45, 150]))))
VSL = {"method": "value_of_statistical_life", "value": 1e6, "currency": "EUR"}
CARE = {"method": "cost_per_case", "value": 100, "currency": "EUR"}
OUTPUT = {"method": "lost_output", "years": "calendar", "output_per_person": 100, "currency": "EUR"}
DEATHS = {
    "method": "death_qalys",
    "life_table": "us/nchs-2017",
    "sex": "male",
    "utility": 0.8,
    "cohorts": [{"age": 40}],
}


def illness(years, discount=0.03, **keys):
    cohorts = [{"age": 20, "years": years}]
    return {"method": "lifetime_qalys", "loss": 1, "discount": discount, "cohorts": cohorts} | keys


def value(burden, monetization):
    return figure(run(burden=burden, monetization=monetization), "value")


def test_a_schedule_goes_on_declining_through_each_cases_own_years():
    stream = {"first_year": 28, "multiples": [1, 2, 3], "discount": BOOK, "growth": 0.01}
    expected = sum(m * FACTORS[s + t] * 1.01 ** (s + t) for m, s in enumerate((28, 29, 30), 1) for t in range(60))
    results = run(burden=illness(60, BOOK), monetization=PRICE | {"stream": stream})
    assert (figure(results, "value"), results.warnings) == (pytest.approx(1000 * expected), [])


def test_a_schedules_last_rate_holds_for_losses_past_its_end():
    results = run(burden=illness(90, BOOK), monetization=PRICE | {"stream": {"first_year": 60, "discount": BOOK}})
    assert figure(results, "value") == pytest.approx(1000 * FACTORS[60:150].sum())
    assert assumed(results, "ends at year 125")


def test_growth_as_fast_as_the_discount_leaves_deaths_undiscounted():
    stream = {"first_year": 7, "discount": 0.02, "growth": 0.02}
    grown = value(DEATHS | {"discount": 0.02}, PRICE | {"stream": stream})
    assert grown == pytest.approx(value(DEATHS | {"discount": 0}, PRICE))


def test_a_price_may_grow_faster_than_dalys_are_discounted():
    rows = {
        "deaths": [{"age": 50, "years": 20, "count": 2}],
        "disabilities": [{"age": 9, "years": 5, "count": 3, "weight": 0.5}],
    }
    force = math.log(1.04) - 0.01
    expected = sum(count * math.expm1(force * years) / force for count, years in ((2, 20), (1.5, 5)))
    stream = {"discount": 0.01, "growth": 0.04}
    assert value({"method": "daly", "discount": 0.01, **rows}, PRICE | {"stream": stream}) == pytest.approx(
        1000 * expected
    )


@pytest.mark.parametrize(("own", "streams"), [({"growth": 0.02}, {}), ({}, {"growth": 0.02}), ({"growth": 0.02},) * 2])
def test_output_grows_once_from_year_0_wherever_its_growth_is_stated(own, streams):
    stream = {"first_year": 29, "years": 2, "discount": BOOK} | streams
    results = run(burden=illness(5, BOOK), monetization=OUTPUT | own | {"discount": BOOK, "stream": stream})
    expected = sum(100 * 1.02 ** (s + t) * FACTORS[s + t] for s in (29, 30) for t in range(5))
    assert (figure(results, "value"), results.warnings) == (pytest.approx(expected), [])
    assert figure(results, "value", group="component=illness") == pytest.approx(expected)


def test_a_lag_spreads_each_years_cases_over_the_next_years():
    stream = {"base_year": 2025, "first_year": 2026, "multiples": [1, 2], "lag": [0.75, 0.25], "discount": 0.1}
    results = run(burden=illness(1), monetization=CARE | {"stream": stream})
    assert rows(results, "value").estimate.tolist()[1:] == pytest.approx([75 / 1.1, 175 / 1.1**2, 50 / 1.1**3])
    assert said(
        run(burden=illness(1), monetization=CARE | {"stream": stream | {"lag": [0.5, 1]}}),
        "stream.lag-does-not-sum-to-1",
    )
    assert "`base_year`" in refusal(
        burden=illness(1), monetization=CARE | {"stream": {"first_year": 2026, "discount": 0}}
    )


def test_draws_of_the_rate_the_growth_the_lag_and_the_onset_equal_runs_at_those_values():
    names = {"rate": 0.03, "growth": 0.01, "early": 0.5, "start": 29}
    stream = {"first_year": "start", "years": 2, "lag": ["early", "1 - early"], "discount": "rate", "growth": "growth"}
    dalys = {"method": "daly", "discount": BOOK, "age_weighting": True, "deaths": [{"age": 9, "years": 60, "count": 1}]}
    study = {
        "burden": [illness(9, BOOK, name="a", timing="continuous"), dalys | {"name": "b"}, DEATHS | {"name": "c"}],
        "monetization": [
            PRICE | {"name": "health", "stream": stream},
            OUTPUT | {"name": "output", "discount": BOOK, "stream": stream},
            {"name": "rule", "method": "net_benefit", "cost": [5, "100 * early"], "annualize": 3},
        ],
    }
    spread = {name: {"distribution": "uniform", "low": x * 0.9, "high": x * 1.1} for name, x in names.items()}
    last = run(parameters=spread, uncertainty={"draws": 3}, **study).draws.iloc[-1]
    point = run(parameters={name: float(last.filter(regex=f"^parameters.{name}").item()) for name in names}, **study)
    drawn = last.filter(like="annualized_net_benefit").item()
    assert drawn == pytest.approx(figure(point, "annualized_net_benefit", group="part=rule"))


class Lump(BurdenMethod):
    """A burden that knows nothing of time."""

    name = "lump"

    def run(self, step):
        step.record("qalys_lost", 5, unit="QALYs")
        return Burden(5, "QALYs")


class Plugin:
    @hookimpl
    def qolframe_methods(self):
        return [Lump]


def test_a_burden_without_years_is_priced_at_onset():
    monetization = PRICE | {"stream": {"first_year": 2, "discount": 0.05, "growth": 0.01}}
    results = run(burden={"method": "lump"}, monetization=monetization, options={"plugins": [Plugin()]})
    assert figure(results, "value") == pytest.approx(5000 * (1.01 / 1.05) ** 2)
    assert said(results, "stream.burden-undated")


TWO = [DEATHS | {"name": "deaths", "discount": 0.03}, illness(10, name="illness")]
DECADE = {"first_year": 1, "years": 10, "discount": 0.03}
DALYS = {"name": "illness", "method": "daly", "discount": 0.03, "deaths": [{"age": 9, "years": 60, "count": 1}]}


def parts(*each):
    return [part | {"name": name} for name, part in zip("ab", each, strict=False)]


@pytest.mark.parametrize(
    ("burden", "monetization", "words"),
    [
        (TWO, parts(VSL | {"of": "deaths"}, PRICE), "burden deaths is valued more than once, by a and b"),
        (TWO, parts(VSL | {"deaths": 1}, PRICE), "a values deaths of its own"),
        (TWO, PRICE | {"of": "deaths"}, "the burden illness, so the total leaves it out"),
        (TWO, parts(VSL | {"of": "deaths"}, CARE), "the health in the burden illness"),
        (TWO, parts(PRICE | {"stream": DECADE}, CARE), "count different years"),
        (
            TWO,
            parts(PRICE | {"stream": DECADE}, CARE | {"stream": DECADE | {"discount": 0.07}}),
            "discounted differently",
        ),
        (
            TWO,
            parts(*(x | {"stream": DECADE | {"base_year": y}} for x, y in ((PRICE, 2020), (CARE, 2021)))),
            "base_year",
        ),
        (TWO, PRICE | {"stream": DECADE | {"discount": 0.07}}, "the years until its onset are discounted at 7%"),
        ([TWO[0], illness(10, 0.07, name="illness")], PRICE, "discounted differently"),
        ([TWO[0], DALYS], PRICE, "QALYs and DALYs are added and priced as one"),
        (
            illness(10, 0),
            {"method": "value_per_qaly", "value": "us/hhs-qaly-2026"},
            "holds for years that are discounted at 3%",
        ),
        (illness(10, 0.07), VSL | {"years": 40, "discount": 0.03}, "holds for years that are discounted at 3%"),
        (illness(9), OUTPUT | {"growth": 0.01, "discount": 0.03, "stream": DECADE | {"growth": 0.02}}, "State one"),
    ],
)
def test_sums_that_do_not_add_up_are_warned_of(burden, monetization, words):
    assert warned(run(burden=burden, monetization=monetization), words)


@pytest.mark.parametrize(
    ("burden", "monetization"),
    [
        ([TWO[0], illness(1, 0, name="illness")], parts(VSL | {"of": "deaths"}, PRICE | {"of": "illness"})),
        (TWO, parts(PRICE | {"stream": DECADE | {"lag": [0.5, 0.5], "growth": 0.01}}, CARE | {"stream": DECADE})),
        (illness(1, 0), {"method": "value_per_qaly", "value": "us/hhs-qaly-2026"}),
        (TWO, CARE),
        (
            illness(10, "gb/green-book-health"),
            parts(
                PRICE | {"stream": DECADE | {"discount": "gb/green-book-health"}},
                CARE | {"stream": DECADE | {"discount": BOOK}},
            ),
        ),
    ],
)
def test_sums_that_add_up_are_quiet(burden, monetization):
    assert run(burden=burden, monetization=monetization).warnings == []


def test_the_answer_names_the_parts_that_are_in_another_unit():
    answer = run(burden=[illness(2, 0, name="ill"), DALYS | {"discount": 0}]).answer
    assert "2 QALYs" in answer
    assert "60 DALYs" in answer


def test_a_range_of_prices_is_said_to_be_held_fixed():
    results = run(burden=illness(1), monetization=PRICE | {"value": {"low": 1, "central": 2, "high": 6}})
    assert assumed(results, "from 50% to 300%")


def test_a_severity_weight_is_stated_or_comes_from_a_shortfall():
    assert value(illness(1), PRICE | {"severity_weight": 1.2}) == pytest.approx(1200)
    shortfall = {"name": "severity", "method": "shortfall", "age": 30, "share_female": 0.5, "discount": 0.03}
    shortfall |= {"life_table": "gb/england-2017-2019", "norms": "gb/england-dsu-2022", "remaining_qalys": 0.5}
    results = run(burden=[illness(1, name="ill"), shortfall | {"as_weight": True}], monetization=PRICE)
    assert (figure(results, "value"), figure(results, "qalys_lost"), results.warnings) == (pytest.approx(1700), 1, [])


def test_fractions_match_conditions_and_case_mixes():
    fractions, row = VSL | {"fractions": "us/dot-mais-2021"}, {"age": 40, "count": 10, "years": 1}
    named = [row | {"weight": 0.1, "condition": name} for name in ("MAIS-4", "bruise")]
    results = run(burden={"method": "daly", "disabilities": named}, monetization=fractions | {"fraction": 0.001})
    assert figure(results, "statistical_lives") == pytest.approx(2.66 + 0.01)
    assert assumed(results, "no fraction for bruise")
    mix = [{"name": name, "share": share, "weight": 0.1} for name, share in (("MAIS 1", 0.75), ("MAIS 5", 0.25))]
    burden = {"method": "daly", "disabilities": [row], "conditions": mix}
    assert value(burden, fractions) == pytest.approx(1e7 * (0.75 * 0.003 + 0.25 * 0.593))
    assert said(run(burden=illness(1), monetization=fractions | {"fraction": 0.1}), "vsl.no-fraction-matches")


@pytest.mark.parametrize("rate", [0, 0.05])
def test_a_vsl_is_spread_over_the_years_past_an_open_tables_end(tmp_path, rate):
    # Survival is exp(-t / 10), so year t has 10 (1 - exp(-0.1)) exp(-t / 10) lived, and they sum as a geometric series.
    survivors = {age: 1000 * math.exp(-(age - 70) / 10) for age in range(70, 81)}
    table = "qolframe: 1\nkind: life_table\nid: xx/open\nsource: Made up.\nexpectancy: {both: {70: 10, 80: 10}}\n"
    (tmp_path / "open.yaml").write_text(f"{table}survivors: {{both: {survivors}}}\n")
    keys = {"life_table": str(tmp_path / "open.yaml"), "age": 70, "discount": rate}
    years = 10 * -math.expm1(-0.1) / (1 + rate - math.exp(-0.1))
    assert value(illness(1, rate), VSL | keys) == pytest.approx(1e6 / years, rel=1e-3)


def test_continuous_timing_follows_a_loss_within_the_year():
    acute = illness(5.5, 0.05, loss="if_else(since_onset < 14 / 365, 0.5, 0.02)")
    force = math.log(1.05)
    expected = (0.48 * -math.expm1(-force * 14 / 365) + 0.02 * -math.expm1(-force * 5.5)) / force
    results = run(burden=acute | {"timing": "continuous"})
    assert (figure(results, "qalys_lost"), results.warnings) == (pytest.approx(expected, rel=1e-5), [])
    assert said(run(burden=acute), "lifetime.loss-changes-within-year")
    assert run(burden=acute | {"timing": "exact"}).warnings == []
    assert run(burden=illness(5, loss="if_else(since_onset < 1, 0.5, 0.02)")).warnings == []


def test_continuous_timing_reads_a_linear_model_in_the_middle_of_the_years():
    study = {
        "outcome": RATED,
        "scaling": PROBIT,
        "effect": {"method": "contrast", "treatment": "ill", "at": {"age": 41.25}},
    }
    burden = {"method": "lifetime_qalys", "discount": 0, "timing": "continuous", "cohorts": [{"age": 40, "years": 2.5}]}
    results = run(survey(), **study, burden=burden)
    assert figure(results, "qalys_lost") == pytest.approx(-2.5 * figure(results, "effect", group="age=41.25"))


def test_a_price_grows_through_a_health_profile():
    profile = {
        "method": "health_profile",
        "value_sets": ["eq5d-3l/gb-tto-1997"],
        "episodes": [{"state": "11112", "years": 9}],
    }
    stream = {"discount": 0.02, "growth": 0.02}
    assert value(profile | {"discount": 0.02}, PRICE | {"stream": stream}) == pytest.approx(1000 * 9 * (1 - 0.848))


@pytest.mark.parametrize(("tariff", "is_other"), [("eq5d-3l/gb-tto-1997", False), ("eq5d-3l/us-tto-2005", True)])
def test_norms_under_another_tariff_are_warned_of(tariff, is_other):
    effect = {"method": "baseline", "treatment": "ill", "norms": "gb/ara-brazier-2010"}
    assert (
        warned(run(survey(), outcome={"method": "eq5d", "value_set": tariff}, effect=effect), "two tariffs") == is_other
    )


def test_the_answer_keeps_its_years_when_only_one_part_has_a_lag():
    stream = {"base_year": 2026, "first_year": 2027, "years": 10, "discount": 0.03}
    lagged = parts(PRICE | {"stream": stream | {"lag": [0.5, 0.5]}}, CARE | {"stream": stream})
    assert "on the cases of 2027 to 2036" in run(burden=illness(1), monetization=lagged).answer


def test_a_cost_per_case_says_when_it_is_counted_for_deaths():
    results = run(burden=TWO, monetization=CARE)
    assert said(results, "case-cost.includes-deaths")
    assert figure(results, "deaths", stage="monetization") == 1
    assert "a case or death" in str(results.record["steps"][-1]["page"]["chain"])
    living = run(burden=TWO, monetization=parts(CARE | {"of": "illness"}, CARE | {"of": "deaths"}))
    assert not said(living, "case-cost.includes-deaths")


def test_a_lag_that_is_a_number_of_years_is_told_its_form():
    said = refusal(burden=illness(1), monetization=CARE | {"stream": {"lag": 2, "discount": 0.03}})
    assert "must be a list in square brackets, not 2" in said
    assert "A delay of two years is [0, 0, 1]" in said
