"""Slips in an appraisal for one country, each beside the study that was meant."""

import pytest

import qolframe
from tests.support import PRICE, assumed, cli, figure, refusal, run, said, warned

DEATHS = {"method": "daly", "life_table": "vn/un-wpp-2023", "sex": "both", "deaths": [{"age": 30, "count": 100}]}
STREAM = {"base_year": 2026, "first_year": 2027, "years": 10, "discount": 0.03}
LIFE = {"name": "life", "method": "value_of_statistical_life", "value": "global/robinson-2019", "stream": STREAM}
LIFE |= {"transfer": {"country": "VN", "year": 2023}, "convert": {"country": "VN"}}
RULE = {"name": "rule", "method": "net_benefit", "share_averted": 0.1, "cost": [1e11, 1e10], "annualize": 10}
CASE = {"method": "cost_per_case", "cases": 1, "value": 1000, "currency": "USD", "price_year": 2015}


def study(burden=None, life=None, rule=None):
    parts = [DEATHS | {"discount": 0.03} | (burden or {}), LIFE | (life or {}), RULE | (rule or {})]
    burden, *money = ({key: value for key, value in each.items() if value is not None} for each in parts)
    return {"burden": burden, "monetization": money}


def dong(rate):
    return {"life": {"convert": {"currency": "VND", "rate": rate}}}


def multiples(*each):
    return {"life": {"stream": {"discount": 0.03, "multiples": list(each)}}, "rule": {"annualize": None}}


def income(**keys):
    return {"life": {"transfer": keys, "convert": None}}


@pytest.mark.parametrize(
    ("slip", "words", "meant"),
    [
        ({"burden": {"discount": None}}, "DALYs undiscounted, while money", {"burden": {"discount": 0}}),
        ({"burden": {"discount": 0.07}}, "DALYs discounted at 7% a year, while money", {}),
        (dong(23787), "go by the PPP factor", dong(7000)),
        (dong(1 / 7000), "looks inverted", dong(6500)),
        (income(income=97e6), "is read as USD PPP a head", income(income=14000)),
        (income(income=97e6, base_income=57900), "1,675 times", income(income=97e6, base_income=4e8)),
        ({"life": {"transfer": {"country": "TH", "year": 2023}}}, "converted at the rates in vn/", {}),
        ({"burden": {"life_table": "vu/un-wpp-2023"}}, "Vanuatu", {}),
        (multiples(25, 50, 100), "write 100% as 1", multiples(0.25, 1, 12)),
        ({"rule": {"cost": [1e10] * 26}}, "Costs run to 2051", {"rule": {"cost": [1e10] * 11}}),
        ({"rule": {"annualize": 3}}, "10 years of cases over 3", {"rule": {"annualize": 11}}),
        ({"rule": {"annualize": 4}}, "10 years of cases over 4", {"rule": {"annualize": 9}}),
        ({"rule": {"annualize": 30}}, "10 years of cases over 30", {"rule": {"annualize": 15}}),
    ],
)
def test_a_slip_is_warned_of_and_what_was_meant_is_not(slip, words, meant):
    assert warned(run(**study(**slip)), words)
    assert run(**study(**meant)).warnings == []


def test_what_may_well_be_meant_is_listed():
    results = run(**study(burden={"discount": 0}, rule={"annualize": 15}))
    for words in ("DALYs undiscounted", "Costs are taken to be in VND 2023", "over 15 years", "Nothing is spent"):
        assert assumed(results, words)
    assert not said(run(**study(rule={"currency": "VND"})), "appraisal.currency-not-stated")


@pytest.mark.parametrize(
    ("source", "target", "rate", "is_off"),
    [
        ("USD", "VND", 1 / 22000, True),
        ("USD", "VND", 22000, False),
        ("USD", "VND", 7400, False),
        ("GBP", "KES", 1 / 150, True),
        ("GBP", "KES", 150, False),
        ("USD", "QQQ", 5, False),
    ],
)
def test_a_stated_rate_is_checked_by_its_currencies_alone(source, target, rate, is_off):
    results = run(monetization=CASE | {"currency": source, "convert": {"currency": target, "rate": rate}})
    assert warned(results, "looks inverted") if is_off else results.warnings == []


def test_a_countrys_index_of_dollar_prices_comes_before_the_conversion():
    keys = {"inflate": {"index": "lr/wdi-deflator-2026", "price_year": 2022}, "convert": {"country": "LR"}}
    # The World Bank's deflator of 2022 and of 2015, and its exchange rate of 2022.
    assert figure(run(monetization=CASE | keys), "value") == pytest.approx(1000 * 87.2192 / 74.73143 * 152.9338)


def test_a_severity_weight_that_lowers_the_price_is_warned_of():
    burden = {"method": "lifetime_qalys", "cases": 1, "loss": 0.1, "discount": 0, "cohorts": [{"age": 40, "years": 1}]}
    assert warned(run(burden=burden, monetization=PRICE | {"severity_weight": "20%"}), "write 1.2")
    assert run(burden=burden, monetization=PRICE | {"severity_weight": 1.2}).warnings == []


def test_refusals_name_the_fault():
    assert "not r, which is 3. For 3% write 0.03" in refusal(parameters={"r": 3}, **study(burden={"discount": "r"}))
    assert "2025 is before the `base_year`" in refusal(**study(life={"stream": STREAM | {"first_year": 2025}}))
    assert "a list by year" in refusal(**study(rule={"cost": {2026: 1, 2027: 2}}))


def test_a_country_is_found_by_its_everyday_spelling():
    assert cli("describe", "Vietnam")[1].startswith("VN: Viet Nam")
    with pytest.raises(qolframe.StudyError, match="Did you mean tz/"):
        qolframe.resource("tanzania/un-wpp-2023")


def test_the_report_gives_each_step_from_the_rule_to_the_sum(tmp_path):
    hurt = {"disabilities": [{"age": 30, "count": 10, "weight": 0.2, "years": 1}]}
    life = {"fraction": 0.05, "inflate": {"index": "vn/wdi-cpi-2026", "price_year": 2025}}
    results = run(**study(hurt, life | {"stream": STREAM | {"lag": [0.5, 0.5]}}))
    text = (results.save(tmp_path / "out") / "report.html").read_text("utf-8")
    assert "on the cases of 2027 to 2036" in results.answer
    for words in ("81,870 USD PPP a head", "USD PPP, in the prices of 2023", "are multiplied by", "as 5% of a life"):
        assert words in text


def test_the_shares_of_the_variance_name_the_option_that_they_are_of(tmp_path):
    options = [{"name": "A", "share_averted": "a", "cost": 1e11}, {"name": "B", "share_averted": 0.01, "cost": 1e11}]
    parts = study(rule={"options": options, "cost": None, "share_averted": None})
    results = run(
        parameters={"a": {"distribution": "beta", "mean": 0.2, "sd": 0.02}}, uncertainty={"draws": 200}, **parts
    )
    assert "the option “A” in every draw" in (results.save(tmp_path / "out") / "report.html").read_text("utf-8")
    assert not assumed(results, "The answer is that of")
