"""What the report says. All the data here is simulated."""

import math
import re
import shutil
from html import unescape
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import qolframe
from qolframe.plugin.document import Grid, Items, Paragraph
from qolframe.record.models import Label
from qolframe.record.run_json import read_record
from qolframe.remarks.rounding import notation, quoted
from qolframe.report.composition import compose
from qolframe.report.material import Material
from qolframe.report.names import Names
from tests.support import LIFETIME, PRICE, RATED, SCORED, SPECS, cli, figure, run, survey, warned

GIVEN = {"method": "given", "value": -0.1}
TWO_COHORTS = {
    "method": "lifetime_qalys",
    "cases": 100,
    "discount": 0,
    "cohorts": [
        {"name": "young", "age": 20, "years": 4, "share": 0.5},
        {"name": "old", "age": 70, "years": 2, "share": 0.5},
    ],
}


def document_of(results):
    return compose(Material(results.table, results._record))


def grid(results, title):
    return next(each for each in document_of(results).blocks if isinstance(each, Grid) and title in each.title)


def cells(results, title):
    found = grid(results, title)
    return [list(found.headings), *([cell.text for cell in row.cells] for row in found.rows)]


def rests_on(results):
    return document_of(results).first_page[-1].text


def before_appendix(folder):
    page = (folder / "report.html").read_text(encoding="utf-8").partition('id="appendix"')[0].partition("<body>")[2]
    return unescape(re.sub("<[^>]*>", " ", re.sub("<code>.*?</code>", "", page)))


@pytest.fixture(scope="module")
def modelled(tmp_path_factory):
    results = run(
        survey(),
        design={"weight": "w", "strata": "stratum", "cluster": "psu", "derive": {"long_ill": "ill"}},
        labels={
            "survey": {"label": "the health survey", "unit": "adults"},
            "long_ill": "a long illness",
            "region": {"label": "home", "levels": {"south": "the South"}},
            "rating": {"levels": {1: "poor", 4: "excellent"}},
        },
        outcome=RATED,
        scaling={"method": "ordered_probit", "covariates": "long_ill * age + I(age ** 2) + region"},
        effect={"method": "contrast", "treatment": "long_ill", "at": {"age": [40, 60]}},
        burden=LIFETIME,
        monetization=PRICE,
    )
    return results, results.save(tmp_path_factory.mktemp("modelled") / "out")


def test_the_answer_says_who_how_many_over_what_time_and_at_what_rate():
    results = run(effect=GIVEN, burden=LIFETIME | {"cases": 200}, monetization=PRICE)
    lost = 200 * 0.1 * sum(1.03**-year for year in range(10))
    assert results.answer == (
        f"For 200 cases over 10 years, discounted at 3% a year, the health lost is {lost:.0f} QALYs, "
        f"worth EUR {1000 * lost:,.0f} at EUR 1,000 a QALY."
    )


def test_the_chain_runs_from_effect_to_money_and_cohorts_go_down_with_their_inputs():
    results = run(effect=GIVEN, burden=TWO_COHORTS, monetization=PRICE)
    chain = dict(cells(results, "From effect to money")[1:])
    assert (chain["Cases"], chain["QALYs lost"], chain["Value at EUR 1,000 a QALY, EUR"]) == ("100", "30", "30,000")
    assert cells(results, "QALYs lost, by cohort") == [
        ["Cohort", "Age at onset", "Cases", "Years counted", "QALYs lost per case", "QALYs lost"],
        ["Young", "20", "50", "4", "0.4", "20"],
        ["Old", "70", "50", "2", "0.2", "10"],
        ["All", "", "100", "", "0.3", "30"],
    ]


def test_a_figure_for_one_year_and_one_for_ten_say_so():
    results = run(effect=GIVEN, burden=TWO_COHORTS, monetization=PRICE | {"stream": {"years": 10, "discount": 0}})
    assert "For 100 cases a year" in results.answer
    assert "is 30 QALYs, worth EUR 300,000 at EUR 1,000 a QALY over 10 years" in results.answer
    labels = [row[0] for row in cells(results, "From effect to money")]
    assert {"Health lost by one year's cases", "Value at EUR 1,000 a QALY over 10 years, EUR"} <= set(labels)
    assert "one year's cases" in grid(results, "by cohort").note


def test_a_cost_is_not_called_what_the_health_is_worth():
    results = run(
        effect=GIVEN, burden=TWO_COHORTS, monetization={"method": "cost_per_case", "value": 5, "currency": "EUR"}
    )
    assert results.answer.endswith("the cost is EUR 500.")


def test_the_first_page_has_the_survey_design(modelled):
    assert rests_on(modelled[0]).startswith(
        "600 adults of the health survey, weighted, in 30 clusters within 5 strata;"
    )
    assert "The design has 25 degrees of freedom." in before_appendix(modelled[1])


def test_coefficients_have_labels_errors_and_the_p_values_of_the_design(modelled):
    results = modelled[0]
    headings, *rows = cells(results, "Coefficients")
    assert headings == ["Term", "Coefficient", "Standard error", "95% interval", "p-value"]
    assert {"A long illness × age", "Age squared", "Home: the South", "Home: west"} <= {row[0] for row in rows}
    assert len({len(row[1].partition(".")[2]) for row in rows}) == 1
    value, error = (figure(results, "coefficient", field, term="region[west]") for field in ("estimate", "se"))
    assert next(row[4] for row in rows if row[0] == "Home: west") == f"{2 * stats.t.sf(abs(value / error), 25):.3f}"


def test_no_raw_name_comes_before_the_appendix_and_the_long_table_keeps_them(modelled):
    text = before_appendix(modelled[1])
    assert re.findall(r"\w+_\w+|\w=\w|\w\[", text) == []
    assert "from “poor” (worst) to “excellent” (best)" in text
    assert "long_ill:age" in set(modelled[0].table["term"])


@pytest.mark.usefixtures("coarse_pictures")
@pytest.mark.parametrize("name", ["lost_output_iran", "road_safety_benefits", "valuation_poland", "duration_profile"])
def test_a_shipped_study_is_written_up_without_raw_names(name, tmp_path):
    results = qolframe.run(SPECS / f"{name}.yaml", draws=0)
    assert not warned(results, "write up")
    assert not warned(results, "`labels`")
    assert re.findall(r"\w+_\w+|\w=\w|\w\[|\w\*\w", before_appendix(results.save(tmp_path / "out"))) == []


def test_a_files_own_labels_are_used_unless_the_spec_has_others(tmp_path):
    frame = survey().assign(q1=lambda rows: rows.ill.astype(int), q2=lambda rows: rows.male + 1)
    labels = {"variable_labels": {"q1": "asthma, 1=yes, 0=no", "q2": "Sex"}, "value_labels": {"q2": {1: "F", 2: "M"}}}
    frame[["utility", "q1", "q2"]].to_stata(tmp_path / "s.dta", write_index=False, **labels)
    results = run(
        data={"d": {"path": str(tmp_path / "s.dta")}},
        labels={"q2": {"levels": {2: "men"}}},
        outcome=SCORED,
        effect={"method": "difference", "treatment": "q1", "by": "q2"},
    )
    assert "respondents with asthma," in results.answer
    assert [row[0] for row in cells(results, "by Sex")] == ["Sex", "F", "Men", "All"]


def test_a_treatment_whose_name_is_no_noun_is_quoted():
    frame = survey().assign(injured=lambda rows: rows.ill, gout=lambda rows: rows.ill)
    answers = [
        run(frame, outcome=SCORED, effect={"method": "difference", "treatment": x}).answer
        for x in ("injured", "age > 60", "gout")
    ]
    causes = [re.search("respondents with (.*?), its", answer)[1] for answer in answers]
    assert causes == ["the condition “injured”", "the condition “age > 60”", "gout"]


def test_cohorts_share_one_curve_only_if_the_loss_depends_on_age_alone():
    cohorts = [{"name": name, "age": age, "years": 30, "share": 0.5} for name, age in (("early", 20), ("late", 40))]
    charts = [
        run(burden=LIFETIME | {"cohorts": cohorts, "loss": loss}).charts["Yearly loss by age"].svg
        for loss in ("age / 1000", "since_onset / 100")
    ]
    assert [("Every cohort" in svg, "Late" in svg) for svg in charts] == [(True, False), (False, True)]


def test_a_label_of_nothing_is_warned_of():
    results = run(survey(), labels={"regoin": "home", "male": "man"}, outcome=SCORED)
    assert results.warnings == ["`labels` has regoin, which this study does not have. Did you mean region?"]
    results = run(survey(), labels={"HUQ010": "health"}, outcome=SCORED)
    assert results.warnings == ["`labels` has HUQ010, which this study does not have. Remove it, or correct the name."]


def test_terms_read_as_words():
    education = Label(label="Education", levels={"3": "college"})
    names = Names({"edu": education, "age": Label(), "pd": Label(label="Parkinson's")})
    terms = ["edu[3]:age", "band[[15, 25)]:male", "poly(age, 2)[1]", "log(age)", "time[9:30]", "pd", "age >= 65"]
    assert list(map(names.term, terms)) == [
        "Education: college × age",
        "band: 15 to under 25 × male",
        "age: polynomial term 1",
        "log of age",
        "time: 9:30",
        "Parkinson's",
        "age ≥ 65",
    ]


def test_eq5d_is_set_as_dimension_by_level_for_each_group():
    frame = survey()
    results = run(frame, outcome={"method": "eq5d", "value_set": "eq5d-3l/gb-tto-1997", "by": "region"})
    headings, first, *rest = cells(results, "in each group")
    shares = [f"{100 * (frame.mo[frame.region == 'north'] == level).mean():.1f}" for level in (1, 2, 3)]
    assert (headings, first) == (
        ["Region", "Dimension", "Level 1", "Level 2", "Level 3"],
        ["North", "Mobility", *shares],
    )
    assert len(rest) == 14


def test_what_a_daly_study_looked_up_is_shown():
    results = qolframe.run(SPECS / "lost_output_iran.yaml")
    assert cells(results, "Years of life lost")[1][:5] == ["0-10", "5.5", "1,686", "71.78", "9.77"]
    headings, spinal, *_ = cells(results, "by condition")
    assert spinal[headings.index("Weight")] == "0.725"


def test_many_scenarios_are_set_with_the_last_axis_across():
    axes = {
        "size": {"small": {}, "large": {"burden.cases": 200}},
        "loss": {"mild": {}, "bad": {"effect.value": -0.2}},
        "price": {"low": {}, "high": {"monetization.value": 2000}},
    }
    headings, *rows = cells(
        run(effect=GIVEN, burden=TWO_COHORTS, monetization=PRICE, vary=axes), "by size, loss and price"
    )
    assert headings == ["Size", "Loss", "Low", "High"]
    assert (rows[0], rows[3]) == (["Small", "Mild", "30,000", "60,000"], ["Large", "Bad", "120,000", "240,000"])


def test_fifteen_assumptions_and_warnings_leave_the_first_page_short_and_are_all_listed():
    results = run(effect=GIVEN, burden=TWO_COHORTS)
    record = results.record | {"remarks": []}
    record["assumptions"] = [f"burden: Assumption {number} is that " + "so it is " * 10 for number in range(15)]
    record["warnings"] = [f"Warning {number} is that " + "it may not be " * 10 for number in range(15)]
    document = compose(Material(results.table, read_record(record)))

    def text(blocks):
        return " ".join(
            x.text if isinstance(x, Paragraph) else " ".join(x.texts)
            for x in blocks
            if isinstance(x, Paragraph | Items)
        )

    assert len(text(document.first_page)) < 1500
    assert [text(document.blocks).count(f"{kind} {n} is") for kind in ("Assumption", "Warning") for n in range(15)] == [
        1
    ] * 30


@pytest.mark.usefixtures("coarse_pictures")
def test_the_terminal_has_the_chain_and_the_answer_but_no_sources(tmp_path):
    _, printed, errors = cli("run", SPECS / "road_safety_benefits.yaml", "--draws", 0, "--out", tmp_path / "out")
    assert printed.index("Total QALYs lost") < printed.index(qolframe.load(tmp_path / "out").answer)
    assert "National Center" not in printed + errors
    assert "National Center for Health Statistics (2017), United States Life Tables" in (
        tmp_path / "out" / "report.html"
    ).read_text(encoding="utf-8")


def test_a_folder_of_the_first_release_is_drawn_again(tmp_path):
    stored = qolframe.load(shutil.copytree(Path(__file__).parent / "first_release", tmp_path / "old"))
    folder = stored.save(tmp_path / "new")
    assert not warned(stored, "changed")
    assert stored.answer.startswith("The value of the loss is EUR 30,000 (95% interval ")
    assert [row[:2] for row in cells(stored, "by cohort")[1:]] == [["Young", "0.4"], ["Old", "0.2"], ["All", "0.3"]]
    assert re.findall(r"\w+_\w+|\w=\w", before_appendix(folder)) == []
    assert list(stored.draws) == ["monetization.value", "monetization.value @ price=high"]


def test_python_has_the_headline_and_the_draws_of_every_figure_that_varies():
    count = {"count": {"distribution": "gamma", "mean": 100, "sd": 10}}
    results = run(parameters=count, effect=GIVEN, burden=TWO_COHORTS | {"cases": "count"}, uncertainty={"draws": 200})
    draws, headline = results.draws, results.headline
    assert list(draws) == [
        "burden.qalys_lost",
        *(f"burden.qalys_lost[cohort={x}]" for x in ("young", "old")),
        "parameters.count",
    ]
    np.testing.assert_allclose(draws["burden.qalys_lost[cohort=old]"], 0.1 * draws["parameters.count"])
    bounds = 0.3 * np.quantile(draws["parameters.count"], [0.025, 0.975])
    assert ([headline.estimate, headline.low, headline.high], headline.unit) == (pytest.approx([30, *bounds]), "QALYs")
    assert dict(row[::2] for row in cells(results, "From effect"))["Cases"] == "{:.0f} to {:.0f}".format(*bounds / 0.3)
    plain = run(effect=GIVEN)
    assert (plain.headline.low, plain.draws.empty) == (None, True)


def test_numbers_that_stand_together_share_their_decimals():
    def written(values, unit=""):
        return list(map(notation(values, unit).write, values))

    assert written([9.7712, 12.0391, 2.9733]) == ["9.77", "12.04", "2.97"]
    assert written([0.858, 0.412, 0.204, 3011.94]) == ["0.86", "0.41", "0.20", "3,011.94"]
    assert written([-0.0001, 0.1234, math.nan], "utility") == ["0.000", "0.123", ""]
    assert quoted(7.93e6, 5.41e6, 10.52e6, "QALYs", "95%") == "7.93 million QALYs (95% 5.41 to 10.52 million)"
    assert quoted(2.042e9, None, None, "USD 2023") == "USD 2.04 billion at 2023 prices"
