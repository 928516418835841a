"""The contract by which a method gives the report its words and tables."""

from dataclasses import replace

import numpy as np
import pytest
from pydantic import Field

import qolframe
from qolframe.plugin import Burden, BurdenMethod, Chart, Series, Table, hookimpl
from qolframe.plugin.testing import check_method
from tests.report.test_report import cells, document_of, grid, rests_on
from tests.support import PRICE, warned

CONDITIONS = ["asthma", "gout", "migraine"]


class Silent(BurdenMethod):
    """Losses of made-up conditions."""

    name = "catalogue"
    people: float = Field(description="How many.")

    def run(self, step):
        lost = self.people * np.array([0.1, 0.3, 0.2])
        step.record("qalys_lost", lost.sum(), unit="QALYs")
        step.record("qalys_lost", lost, group={"condition": CONDITIONS}, unit="QALYs")
        step.record("sick_days", [1, 2, 3], group={"condition": CONDITIONS})
        step.record("coverage", [0.25, 0.5, 0.75, 1], group={"arm": list("aabb"), "visit": [0, 1, 0, 1]})
        step.show(Table("Looked up", {"weight": [0.1, 0.3, 0.2]}))
        step.assume("Nobody has two conditions.")
        return Burden(lost.sum(), "QALYs")


class Spoken(Silent):
    """The same, written up."""

    def write_up(self, page):
        total = page.estimate("qalys_lost")
        wider = replace(total, low=total.low - 100, high=total.high + 100)
        page.label({"coverage": "covered"}, percent=["coverage"], names={"arm=a": "control"})
        page.phrase(sentence=f"three conditions cost {page.quote(total)} a year", caveat="The scale may be off.")
        page.link("QALYs lost", total)
        page.link("with the error of scaling", wider)
        page.rests_on("the weights")
        page.table("Ranked", "qalys_lost", "condition", sort=True, inputs=page.take("Looked up").columns)
        page.table("Coverage", "coverage", "arm", across="visit")
        page.chart("Coverage by visit", "coverage", "visit", across="arm", kind="line")
        draws = page.draws(total)
        page.show(Chart("Plane", "scatter", [Series("", draws - 600, -draws)], reference=0))


class Broken(Silent):
    """The same, with a slip."""

    def write_up(self, page):
        page.table("Half done", "qalys_lost", "condition")
        page.phrase(whom="everyone")


SPEC = {
    "qolframe": 1,
    "parameters": {"n": {"distribution": "gamma", "mean": 1000, "sd": 100}},
    "burden": {"method": "catalogue", "people": "n"},
    "monetization": PRICE,
    "uncertainty": {"draws": 200},
}


def plugins_of(method):
    return [type("Plugin", (), {"qolframe_methods": staticmethod(hookimpl(lambda: [method]))})()]


def run_with(method):
    return qolframe.run(SPEC, plugins=plugins_of(method))


def test_a_method_that_says_nothing_gets_groups_down_and_measures_across():
    results = run_with(Silent)
    headings, *rows = cells(results, "by condition")
    assert headings == ["Condition", "QALYs lost", "95% interval", "Sick days"]
    assert [row[:2] for row in rows] == [["Asthma", "100"], ["Gout", "300"], ["Migraine", "200"], ["All", "600"]]
    assert cells(results, "by arm and visit") == [
        ["Arm", "Visit 0", "Visit 1"],
        ["A", "0.25", "0.50"],
        ["b", "0.75", "1.00"],
    ]
    assert cells(results, "Looked up")[0] == ["Weight"]
    assert "Nobody has two conditions." in rests_on(results)


def test_a_write_up_has_the_intervals_of_the_draws_and_loses_no_figure():
    results = run_with(Spoken)
    low, high = 0.6 * np.quantile(results.draws["parameters.n"], [0.025, 0.975])
    assert results.answer.startswith(
        f"Three conditions cost 600 QALYs (95% interval {low:.0f} to {high:.0f}) a year, worth"
    )
    assert results.answer.endswith(". The scale may be off.")
    assert cells(results, "to money")[2] == [
        "With the error of scaling, QALYs",
        "600",
        f"{low - 100:.0f} to {high + 100:.0f}",
    ]
    assert [row[:3] for row in cells(results, "Ranked")[1:]] == [
        ["Gout", "0.3", "300"],
        ["Migraine", "0.2", "200"],
        ["Asthma", "0.1", "100"],
        ["All", "", "600"],
    ]
    assert (grid(results, "Coverage").title, cells(results, "Coverage")[1]) == (
        "Coverage (%)",
        ["Control", "25.0", "50.0"],
    )
    assert cells(results, "Sick days")[1] == ["Asthma", "1"]
    assert [len(each.get_xdata()) for each in results.charts["Plane"].figure.axes[0].lines].count(200) == 1
    assert "Looked up" in results.tables


def test_what_was_written_up_is_drawn_again_without_the_plugin(tmp_path):
    results = run_with(Spoken)
    assert document_of(qolframe.load(results.save(tmp_path / "out"))) == document_of(results)


def test_a_slip_in_a_write_up_costs_no_results_but_fails_the_test_kit():
    results = run_with(Broken)
    assert warned(results, "whom is not among the phrases")
    assert cells(results, "by condition") == cells(run_with(Silent), "by condition")
    with pytest.raises(AssertionError, match="could not write up"):
        check_method("catalogue", SPEC, plugins=plugins_of(Broken))
    check_method("catalogue", SPEC, plugins=plugins_of(Silent))
