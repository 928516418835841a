import numpy as np
import pandas as pd
import pytest

import qolframe
from qolframe.registry import resource_tables
from qolframe_money.statistical_life.transfer import Transfer
from tests.support import SHARED, SPECS, assumed, cli, figure, needs_shared, refusal, rows, run, warned

VSL = {"method": "value_of_statistical_life", "deaths": 1, "value": "global/robinson-2019"}
KENYA = {"transfer": {"country": "KE", "year": 2023}}
# The World Bank's figures for 2023.
INCOME, US_INCOME, PPP, RATE = 6210, 81870, 42.96953, 139.8464
ROBINSON = 9.4e6 / 57900 * INCOME * (INCOME / US_INCOME) ** 0.5


def published(name):
    return pd.read_csv(SHARED / "figures" / name, keep_default_na=False, na_values=[""])


@pytest.mark.parametrize(
    ("keys", "expected", "unit"),
    [
        ({}, ROBINSON, "USD PPP 2023"),
        ({"value": "global/robinson-2019-100x"}, 100 * INCOME, "USD PPP 2023"),
        ({"value": "global/viscusi-masterman-2017"}, 9.631e6 / 55980 * 2110, "USD 2023"),
        ({"transfer": {"country": "ke", "year": 2023, "elasticity": 3}}, 20 * INCOME, "USD PPP 2023"),
        ({"convert": {"country": "KE"}}, ROBINSON * PPP, "KES 2023"),
        ({"convert": {"country": "KE", "currency": "USD"}}, ROBINSON * PPP / RATE, "USD 2023"),
        # Kenya's inflation in 2024 follows the factor of 2023, and that of the US precedes the factor of 2024.
        (
            {"convert": {"country": "KE"}, "inflate": {"index": "ke/wdi-cpi-2026", "price_year": 2024}},
            ROBINSON * PPP * 1.04489789,
            "KES 2024",
        ),
        (
            {"convert": {"country": "KE"}, "inflate": {"index": "us/wdi-cpi-2026", "price_year": 2024}},
            ROBINSON * 1.02949525 * 43.25602,
            "KES 2024",
        ),
        (
            {"value": 1e7, "currency": "USD", "price_year": 2020}
            | {"transfer": {"country": "KE", "year": 2023, "base_country": "US", "elasticity": 1}},
            1e7 / 64740 * INCOME,
            "USD PPP 2023",
        ),
    ],
)
def test_a_vsl_is_moved_to_a_country_by_its_rule(keys, expected, unit):
    results = run(monetization=VSL | KENYA | keys)
    assert figure(results, "vsl") == pytest.approx(expected, rel=1e-5)
    assert (figure(results, "vsl", "unit"), results.warnings) == (unit, [])


def test_the_report_of_a_transfer_says_what_it_rests_on(tmp_path):
    results = run(monetization=VSL | KENYA | {"convert": {"country": "KE"}})
    assert assumed(results, "ratio to income") and assumed(results, "One USD PPP is 42.9695 KES")
    results.save(tmp_path / "out")
    assert "World Development Indicators" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "is a rule for any country"),
        ({"transfer": {"country": "KE", "year": 1990}}, "has no gni_ppp for 1990. It has 2000 to 2025"),
        ({"transfer": {"country": "Kenya", "year": 2023}}, "Did you mean ke/wdi-2026?"),
        ({"transfer": {"country": "PER", "year": 2023}}, "Did you mean pe/wdi-2026?"),
        ({"transfer": {"country": "UK", "year": 2023}}, "Did you mean gb/wdi-2026?"),
        ({"transfer": {"country": "South Korea", "year": 2023}}, "Did you mean kr/wdi-2026?"),
        ({"transfer": {"country": "XQ", "year": 2023}}, "more. `qolframe describe NAME` finds the code"),
        ({"value": "us/hhs-vsl-2024"} | KENYA, "needs the `elasticity`"),
        (
            {"value": "oecd/vsl-2005", "transfer": KENYA["transfer"] | {"base_income": 30000, "elasticity": 0.8}},
            "inflation up to 2023 would count as a higher income",
        ),
        ({"value": 1, "currency": "USD", "price_year": 2020, "convert": {"country": "HR"}}, "It has 2023 to 2024"),
        ({"value": 1, "currency": "GBP", "price_year": 2020, "convert": {"country": "KE"}}, "not GBP"),
    ],
)
def test_what_cannot_be_looked_up_is_refused(keys, words):
    assert words in refusal(monetization=VSL | keys)


def test_an_official_rate_far_from_the_one_in_use_is_warned_of():
    keys = {"value": 1, "currency": "USD", "price_year": 2023, "convert": {"country": "IR"}}
    assert warned(run(monetization=VSL | keys), "42,000 IRR to the dollar, but its own incomes imply 353,")


@needs_shared
@pytest.mark.parametrize(
    ("rule", "file", "column", "within"),
    [
        ("robinson-2019", "robinson2019", "vsl_elasticity_1_5", 1),
        ("robinson-2019-100x", "robinson2019", "vsl_100x", 1),
        ("robinson-2019-160x", "robinson2019", "vsl_160x", 1),
        ("viscusi-masterman-2017", "viscusi_masterman2017", "vsl", 1000),
    ],
)
def test_the_rules_reproduce_their_papers_country_tables(rule, file, column, within):
    table, value = published(f"vsl_{file}_countries.csv"), qolframe.resource(f"global/{rule}")
    moves = [Transfer(income=income).move(None, value, None, None) for income in table.iloc[:, 2].tolist()]
    computed = [move.apply(value.estimates["central"]) for move in moves]
    assert computed == pytest.approx(table[column].tolist(), abs=within)


@needs_shared
def test_both_sexes_together_have_about_the_life_expectancy_that_the_un_gives():
    table = published("life_expectancy_un_wpp_2023.csv").query("sex == 'both'").set_index("iso2").e0_2023
    for code in ("KE", "NA", "NO", "JP", "BR"):
        life = qolframe.resource(f"{code}/un-wpp-2023")
        assert life.remaining(np.zeros(1), "both") == pytest.approx(table[code], abs=0.15)


def test_both_sexes_are_mixed_by_their_survivors(tmp_path):
    head = "qolframe: 1\nsource: Made up.\n"
    expectancy = "kind: life_table\nexpectancy: {male: {0: 30, 60: 0}, female: {0: 50, 100: 0}}\n"
    (tmp_path / "e.yaml").write_text(f"{head}id: e\n{expectancy}")
    (tmp_path / "l.yaml").write_text(
        f"{head}id: l\n{expectancy}survivors: {{male: {{0: 1, 60: 0}}, female: {{0: 7, 100: 0}}}}"
    )
    (tmp_path / "n.yaml").write_text(
        f"{head}id: n\nkind: norms\nages: [0, 100]\nutility: {{male: {{0: 1}}, female: {{0: 0.5}}}}"
    )
    men, women = 105 * 0.5, 100 * 0.7  # Alive at 30, with 15 and 35 years left.
    for name in "el":  # These expectancies imply these survivors.
        left = qolframe.resource(tmp_path / f"{name}.yaml").remaining(np.array([30.0]), "both")
        assert left == pytest.approx((15 * men + 35 * women) / (men + women), abs=1e-3)
    burden = {"method": "death_qalys", "life_table": str(tmp_path / "l.yaml"), "norms": str(tmp_path / "n.yaml")}
    results = run(burden=burden | {"sex": "both", "cohorts": [{"age": 30}]})
    assert figure(results, "qalys_lost") == pytest.approx((15 * men + 0.5 * 35 * women) / (men + women))


def test_an_open_table_follows_the_oldest_to_their_end_under_any_norms():
    cohorts = [{"age": 100, "sex": "F", "name": "oldest"}]
    burden = {"method": "death_qalys", "life_table": "ke/un-wpp-2023", "cohorts": cohorts}
    results = run(burden=burden | {"norms": "us/eq5d-5l-norms-2021"})
    assert (figure(results, "qalys_lost"), results.warnings) == (pytest.approx(2.23 * 0.825, abs=0.005), [])


def test_a_year_of_war_is_warned_of():
    burden = {"method": "daly", "sex": "both", "deaths": [{"age": 30, "count": 1}]}
    assert warned(run(burden=burden | {"life_table": "ua/un-wpp-2023"}), "deaths of a war")
    assert run(burden=burden | {"life_table": "na/un-wpp-2023"}).warnings == []


def test_a_run_parses_only_its_own_countrys_rows(monkeypatch):
    resource_tables._keys_of.cache_clear()
    sizes, parse = [], resource_tables.grids_of
    monkeypatch.setattr(
        resource_tables, "grids_of", lambda text, sheet: sizes.append(text.count(b"\n")) or parse(text, sheet)
    )
    results = run(
        burden={"method": "daly", "life_table": "ke/un-wpp-2023", "deaths": [{"age": 0, "sex": "M", "count": 1}]}
    )
    assert sizes == [198, 202]
    assert rows(results, "yll").estimate.iloc[0] == 61.46


def test_list_shows_a_family_on_one_line_and_describe_a_country_in_full():
    assert [x.split()[0] for x in cli("list", "life_tables")[1].splitlines() if "un-wpp" in x] == ["CODE/un-wpp-2023"]
    text = cli("describe", "NA")[1]
    assert all(words in text for words in ("Namibia", "na/un-wpp-2023", "currency: NAD", "global/robinson-2019"))
    assert "eq5d-5l/no-2024" in cli("describe", "Norway")[1]


def test_the_shipped_study_counts_everyone_in_its_workbook_once():
    results = qolframe.run(SPECS / "road_safety_kenya_simulated.yaml", draws=0, changes={"vary": None})
    lives = 4400 + 10900 * (0.05 + 4 * 0.1 + 0.25) / 6
    vsl = 9.4e6 / 57900 * 6500 * (6500 / 85270) ** 0.5 * 43.25602
    benefit = 0.04 * lives * vsl * (1 - 1.05**-10) / 0.05
    assert figure(results, "benefit", group="part=choice;option=helmet law") == pytest.approx(benefit)
    assert ["simulated" in warning for warning in results.warnings] == [True]


def test_a_bare_code_for_a_life_table_is_offered_its_id():
    burden = {"method": "daly", "life_table": "PE", "deaths": [{"age": 30, "count": 1}]}
    assert "Did you mean pe/un-wpp-2023?" in refusal(burden=burden)
