import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from tests.support import LIFETIME, figure, refusal, rows, run, warned

GIVEN = {"method": "given", "value": "-(0.2 - 0.001 * age)"}


@pytest.fixture
def short_lives(tmp_path):
    """Made-up tables in which the parts lived of the years from age 1 are 3/4 and 1/4."""
    head = "qolframe: 1\nsource: Made up for this test.\n"
    (tmp_path / "life.yaml").write_text(
        f"{head}kind: life_table\nid: xx/life\nexpectancy: {{both: {{0: 1.9, 1: 1, 2: 0.5}}}}\nsurvivors: "
        f"{{both: {{0: 100, 1: 80, 2: 40, 3: 0}}}}"
    )
    (tmp_path / "norms.yaml").write_text(
        f"{head}kind: norms\nid: xx/norms\nages: [0, 2]\nutility: {{male: {{0: 0.9, 2: 0.5}}, female: {{0: 0.8}}}}"
    )
    return {"life_table": str(tmp_path / "life.yaml"), "norms": str(tmp_path / "norms.yaml")}


@pytest.mark.parametrize(("timing", "parts"), [("exact", [1, 1, 0.5]), ("whole_ages", [1, 1, 1])])
def test_lifetime_qalys_count_years_as_the_timing_says(timing, parts):
    burden = LIFETIME | {"timing": timing, "cohorts": [{"age": 40, "until_age": 42.5}]}
    expected = sum(part * (0.2 - 0.001 * (40 + t)) / 1.03**t for t, part in enumerate(parts))
    assert figure(run(effect=GIVEN, burden=burden), "qalys_lost_per_case") == pytest.approx(expected)


def test_shares_are_normalised_with_a_warning():
    cohorts = [{"name": "a", "age": 0, "years": 1, "share": 30}, {"name": "b", "age": 100, "years": 1, "share": 10}]
    results = run(effect=GIVEN, burden=LIFETIME | {"cohorts": cohorts, "cases": 8})
    assert rows(results, "qalys_lost").estimate.tolist() == pytest.approx([1.4, 1.2, 0.2])
    assert warned(results, "sum to 40")


def test_years_are_weighted_by_survival(short_lives):
    table = {"life_table": short_lives["life_table"]}
    for burden in (table | {"cohorts": [{"age": 1}]}, {"cohorts": [{"age": 1} | table]}):
        assert figure(run(burden=LIFETIME | {"loss": 0.2} | burden), "qalys_lost") == pytest.approx(
            0.2 * (0.75 + 0.25 / 1.03)
        )
    half_a_year = LIFETIME | {"loss": 1, "cohorts": [{"age": 1, "years": 0.5}]} | table
    assert figure(run(burden=half_a_year), "qalys_lost") == pytest.approx(0.5 * 70 / 80)


def test_a_death_costs_the_quality_adjusted_expectancy(short_lives):
    cohorts = [{"age": 1, "sex": "Male", "share": 0.5}, {"age": 1, "sex": "female", "share": 0.5}]
    results = run(burden={"method": "death_qalys", "cohorts": cohorts, "cases": 10, "discount": 0.1, **short_lives})
    assert figure(results, "qalys_lost") == pytest.approx(
        5 * (0.75 * 0.9 + 0.25 * 0.5 / 1.1) + 5 * 0.8 * (0.75 + 0.25 / 1.1)
    )


@pytest.mark.parametrize(
    ("age", "remaining", "weight"), [(70, 5, 1), (70, 1.5, 1.2), (70, 0.2, 1.7), (40, 20, 1.2), (40, 14, 1.7)]
)
def test_severity_weights_follow_either_measure_of_shortfall(age, remaining, weight):
    burden = {
        "method": "shortfall",
        "life_table": "gb/england-2017-2019",
        "norms": "gb/england-hse-2018-hernandez",
        "share_female": 0,
    }
    results = run(burden=burden | {"age": age, "remaining_qalys": remaining})
    qale = {40: 33.06, 70: 11.63}[age]  # McNamara et al.
    assert figure(results, "absolute_shortfall") == pytest.approx(qale - remaining, abs=0.006)
    assert figure(results, "proportional_shortfall") == pytest.approx(1 - remaining / qale, abs=0.001)
    assert figure(results, "severity_weight") == weight


def test_a_life_table_that_ends_too_soon_for_the_very_old_warns():
    assert warned(
        run(burden=LIFETIME | {"loss": 0.1, "life_table": "us/nchs-2017", "cohorts": [{"age": 98, "sex": "female"}]}),
        "ends before",
    )


def integral(age, start, end, rate, k=0):
    return quad(lambda t: (k * 0.1658 * (age + t) * np.exp(-0.04 * (age + t)) + 1 - k) * np.exp(-rate * t), start, end)[
        0
    ]


def daly(**keys):
    return run(burden={"method": "daly", **keys})


@given(st.floats(0, 95), st.floats(0, 90), st.sampled_from([0, 1e-12, 0.03, 0.12]), st.sampled_from([0, 0.5, 1]))
def test_years_of_life_lost_equal_the_integral(age, years, rate, k):
    results = daly(deaths=[{"age": age, "years": years, "count": 3}], discount=rate, age_weighting={"k": k})
    assert figure(results, "yll") == pytest.approx(3 * integral(age, 0, years, rate, k), abs=1e-9)


def test_a_schedule_and_yearly_compounding_apply_to_dalys_too():
    row = [{"age": 10, "years": 50, "count": 1}]
    early, late = np.log(1.035), np.log(1.03)
    expected = integral(10, 0, 30, early, 1) + np.exp(-30 * early) * integral(40, 0, 20, late, 1)
    assert figure(daly(deaths=row, discount="gb/green-book-standard", age_weighting=True), "yll") == pytest.approx(
        expected
    )
    assert figure(daly(deaths=row, discount={"rate": 0.035, "compounding": "yearly"}), "yll") == pytest.approx(
        integral(0, 0, 50, early)
    )


def test_death_after_a_spell_of_disability_is_discounted_to_onset():
    results = daly(
        deaths=[{"onset_age": 35, "age": 45, "weight": 0.6, "years": 30, "count": 1}], discount=0.03, age_weighting=True
    )
    expected = [0.6 * integral(35, 0, 10, 0.03, 1), integral(35, 10, 40, 0.03, 1)]
    assert [figure(results, "yld"), figure(results, "yll")] == pytest.approx(expected)


def test_a_share_of_cases_is_lifelong_and_the_rest_temporary():
    conditions = [
        {"name": "Fractured femur", "share": 0.4, "temporary_years": 0.5, "temporary_weight": 0.4},
        {"name": "x", "weight": 0.1, "share": 0.6},
    ]
    results = daly(
        disabilities=[{"name": "a", "age": 10, "count": 100}],
        conditions=conditions,
        life_table="ir/who-2011",
        disability_weights="behnood-2016-injuries",
    )
    years = (70.27 + 65.435) / 2
    femur = 40 * (0.05 * 0.272 * years + 0.95 * 0.4 * 0.5)
    assert figure(results, "yld", group="cohort=a;condition=Fractured femur") == pytest.approx(femur)
    assert figure(results, "daly") == pytest.approx(femur + 60 * 0.1 * years)


def test_prevalence_counts_one_undiscounted_year():
    results = daly(
        disabilities=[{"age": 25, "count": 100, "weight": 0.2}],
        approach="prevalence",
        discount=0.03,
        age_weighting=True,
    )
    assert figure(results, "yld") == pytest.approx(20 * 0.1658 * 25 / np.e)


TABLE = pd.DataFrame(
    {
        "Name": ["young", "young", "old"],
        "age": [20, 20, 70],
        "count": [1, 2, 4],
        "years": [3, 5, 7],
        "condition": list("aba"),
    }
)


def test_a_table_may_be_a_dataset_and_is_summed_by_cohort_and_condition():
    results = run(TABLE, burden={"method": "daly", "deaths": "survey"})
    found = rows(results, "yll").set_index("group").estimate.to_dict()
    assert found == {"": 41, "cohort=young": 13, "cohort=old": 28, "condition=a": 31, "condition=b": 10}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"count": [1, -2, 4]}, "count holds -2 in 1 row (first: row 1), but it must be at least 0"),
        ({"age": [20, 20, None]}, "in row 2, age is empty"),
        ({"sex": ["male", "mail", "male"]}, "sex holds 'mail' in 1 row"),
        ({"years": [3, None, 7]}, "in row 1, years is needed"),
    ],
)
def test_a_datasets_rows_are_checked_like_inline_ones(change, words):
    assert words in refusal(TABLE.assign(**change), burden={"method": "daly", "deaths": "survey"})


@pytest.mark.parametrize(
    ("length", "utility"),
    [({"days": 3}, 0.511), ({"years": 1}, 0.423), ({"years": 10**0.5}, 0.39), ({"years": 30}, 0.357)],
)
def test_an_episode_is_valued_by_the_tariff_for_its_length(length, utility):
    tariffs = [f"eq5d-3l/gb-vas-1996-{each}" for each in ("10y", "1m", "1y")]
    episodes = [{"state": 11111, "years": 2}, {"name": "ill", "state": 11223, **length}]
    results = run(burden={"method": "health_profile", "value_sets": tariffs, "episodes": episodes, "discount": 0.05})
    time = integral(0, 2, 2 + length.get("years", 3 / 365.25), np.log(1.05))
    assert figure(results, "utility", group="episode=ill") == pytest.approx(utility)
    assert [figure(results, name) for name in ("qalys_lost", "conventional_qalys_lost")] == pytest.approx(
        [(1 - utility) * time, 0.643 * time]
    )
