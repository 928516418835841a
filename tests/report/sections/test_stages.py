"""Each stage's section of the report, with its total and its groups."""

import pytest
from pydantic import Field

import qolframe
from qolframe.plugin import Method, MonetizationMethod, Money
from qolframe.plugin.document import Grid, Heading
from qolframe.stages.table import STAGES, Stage
from tests.plugin.test_write_up import plugins_of
from tests.report.test_report import GIVEN, TWO_COHORTS, cells, document_of
from tests.support import PRICE, run

# The young lose 20 QALYs and the old 10, and there are 50 cases of each.
HEALTH = PRICE | {"name": "health", "by": "cohort"}
CARE = {"name": "care", "method": "cost_per_case", "value": 10, "currency": "EUR", "by": "cohort"}


def priced(money, **more):
    return run(effect=GIVEN, burden=TWO_COHORTS, monetization=money, **more)


def bars(results, title):
    (chart,) = (each.chart for each in document_of(results).figures if each.title == title)
    assert chart.kind == "bar"
    return dict(zip(chart.series[0].x, chart.series[0].y, strict=True))


def titles(results):
    return [each.title for each in document_of(results).body if isinstance(each, Grid)]


def test_money_by_a_group_gets_a_table_and_a_chart_though_its_method_omits_it():
    results = priced(PRICE | {"by": "cohort"})
    rows = [["Cohort", "Value, EUR"], ["Young", "20,000"], ["Old", "10,000"], ["All", "30,000"]]
    assert cells(results, "Value, by cohort") == rows
    assert bars(results, "Value, by cohort") == pytest.approx({"young": 20000, "old": 10000})
    assert results.record["steps"][-1]["by"] == ["cohort"]


def test_a_total_has_its_groups_down_and_its_parts_across():
    results = priced([HEALTH, CARE])
    assert cells(results, "by cohort and part") == [
        ["Cohort", "Health", "Care", "All parts"],
        ["Young", "20,000", "500", "20,500"],
        ["Old", "10,000", "500", "10,500"],
        ["All", "30,000", "1,000", "31,000"],
    ]
    assert bars(results, "Value, by cohort") == pytest.approx({"young": 20500, "old": 10500})
    assert bars(results, "Care: value, by cohort") == pytest.approx({"young": 500, "old": 500})
    assert titles(results).count("Value, by part") == 1


def test_a_total_has_no_groups_unless_every_part_has():
    results = priced([HEALTH, {key: x for key, x in CARE.items() if key != "by"}])
    assert [title for title in titles(results) if "alue, by" in title] == ["Value, by part", "Health: value, by cohort"]


def test_a_total_by_year_has_one_table_of_its_years():
    stream = {"stream": {"years": 2, "discount": 0}, "by": "year"}
    assert "Present value of each year's cases" not in titles(priced([HEALTH | stream, CARE | stream]))
    assert cells(priced([HEALTH | stream, CARE | stream]), "and part")[1][1:] == ["30,000", "1,000", "31,000"]


class Lump(MonetizationMethod):
    """One sum."""

    name = "total"
    amount: float = Field(description="The sum.")

    def run(self, step):
        step.record("value", self.amount, unit="EUR")
        return Money(self.amount, "EUR")


@pytest.mark.usefixtures("coarse_pictures")
@pytest.mark.parametrize("is_part", [False, True])
def test_a_method_that_is_named_total_is_a_method_like_any_other(is_part, tmp_path):
    lump = {"method": "total", "amount": 7}
    money = [lump | {"name": "lump"}, PRICE | {"name": "health"}] if is_part else lump
    results = qolframe.load(priced(money, options={"plugins": plugins_of(Lump)}).save(tmp_path / "out"))
    assert results.headline.estimate == pytest.approx(30007 if is_part else 7)
    assert [step["is_total"] for step in results.record["steps"][2:]] == ([False, False, True] if is_part else [False])
    assert "One sum." in repr(document_of(results).body)
    assert ["amount", "7"] in [row[1:] for row in cells(results, "Settings")]


class Gap(Method):
    """The gap between the best and the worst off."""

    stage, name = "equity", "gap"
    headline = ("gap", "The gap")

    def run(self, step):
        step.record("gap", 4, unit="QALYs")


def test_a_new_row_of_the_table_of_stages_gets_its_section_and_its_place_in_the_chain(monkeypatch):
    monkeypatch.setitem(STAGES, "equity", Stage(Gap, (type(None),), ("burden",), "Who bears it", "fairness"))
    results = priced(PRICE, equity={"method": "gap"}, options={"plugins": plugins_of(Gap)})
    sections = [each.text for each in document_of(results).body if isinstance(each, Heading)]
    assert sections == ["1. Effect on health", "2. Health lost", "3. Money", "4. Who bears it"]
    assert cells(results, "From effect to fairness")[-1] == ["Gap, QALYs", "4"]
    assert results.answer.endswith("he gap is 4 QALYs.")


@pytest.mark.parametrize(("later", "span"), [(0, " on the cases of 3 years"), (1, "")])
def test_a_total_names_its_years_only_if_its_parts_count_the_same(later, span):
    stream = {"years": 3, "discount": 0}
    lagged = stream | {"lag": [0.5, 0.5], "first_year": later}
    results = priced([HEALTH | {"stream": stream}, CARE | {"stream": lagged}])
    assert cells(results, "From effect to money")[-1][0] == f"Total value{span}, EUR"
