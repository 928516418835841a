"""What a group's money inherits from its burden, and what it must not cost the whole. The data is simulated."""

from dataclasses import dataclass, replace

import numpy as np
import pytest

from qolframe.plugin import Burden, Cells, MonetizationMethod, Money, StudyError
from tests.plugins.money.test_by_group import COST, DIFFERENCE, FRAME, ILLNESS, OUTPUT, POPULATION, surveyed, value
from tests.support import PRICE, SCORED, figure, plugin_of, run, said

BY_REGION, DRAWS = PRICE | {"by": "region"}, {"draws": 200}
IN_WEST = FRAME.region == "west"


@pytest.mark.parametrize("clusters", [3, 1])
def test_a_group_in_few_clusters_has_the_interval_of_its_burden_in_each_part_and_their_total(clusters):
    frame = FRAME.assign(cluster=np.where(IN_WEST, 1000 + FRAME.index % clusters, FRAME.index % 60))
    stages = {"outcome": SCORED, "effect": DIFFERENCE | {"by": "region"}, "burden": POPULATION}
    money = [BY_REGION | {"name": "health"}]
    results = run(frame, design={"weight": "w", "cluster": "cluster"}, **stages, monetization=money, uncertainty=DRAWS)
    lost = [figure(results, "qalys_lost", end, group="region=west") for end in ("low", "high")]
    assert np.isnan(lost).all() == (clusters == 1)
    for group in ("part=health;region=west", "region=west"):
        found = [value(results, group, end) for end in ("low", "high")]
        assert found == pytest.approx(1000 * np.array(lost), nan_ok=True)


def test_a_group_that_cannot_be_valued_in_some_draws_leaves_the_whole_its_interval():
    well = FRAME[IN_WEST & ~FRAME.ill]
    frame = FRAME.assign(
        utility=FRAME.utility.mask(IN_WEST & FRAME.ill, np.average(well.utility, weights=well.w) - 0.002)
    )
    whole, divided = (surveyed(OUTPUT | by, frame, uncertainty=DRAWS) for by in ({}, {"by": "region"}))
    assert value(divided, "", "low") == value(whole, "", "low") > 0
    assert said(divided, "draws.figure-lacking")


def test_a_burden_that_lacks_the_axis_is_named():
    burden = [POPULATION | {"name": "now"}, ILLNESS | {"name": "later"}]
    (warning,) = said(surveyed(BY_REGION, burden=burden), "money.burden-without-groups")
    assert "the burden later has no such groups" in warning.text


class Regional(MonetizationMethod):
    """A price for each region."""

    name = "regional"
    keeps_cells: bool

    def run(self, step):
        lost = step.burdens[""].by("region")
        cells = Cells(lost.values * [{"south": 2, "west": 3}.get(x, 1) for x in lost.labels["region"]], lost.labels)
        step.record("value", cells.total)
        return Money(cells.total, "EUR", cells=cells if self.keeps_cells else None)


@pytest.mark.parametrize("keeps_cells", [True, False])
def test_a_method_that_reads_the_groups_itself_is_given_by_group_too(keeps_cells):
    money = {"method": "regional", "keeps_cells": keeps_cells, "by": "region"}
    results = surveyed(money, effect=DIFFERENCE, options={"plugins": [plugin_of(Regional)]})
    assert value(results, "region=west") == pytest.approx(3 * figure(results, "qalys_lost", group="region=west"))


class Euros(Money):
    def __init__(self, amount):
        super().__init__(amount, "EUR")


@dataclass(frozen=True, kw_only=True)
class Fiscal(Money):
    calendar: str = "April to March"
    cells: int = 3


class Earlier(MonetizationMethod):
    """Returns what a plugin could before money had cells and a calendar."""

    name = "earlier"
    kind: str

    def run(self, step):
        step.record("value", 5)
        if self.kind == "copy":
            return replace(step.money["price"], recurrence=10, basis={"years": "the cases of years 0 to 9"})
        return Euros(5) if self.kind == "own constructor" else Fiscal(5, "EUR")


def test_money_of_an_earlier_plugin_is_taken_as_it_was():
    options = {"plugins": [plugin_of(Earlier)]}
    for kind in ("own constructor", "own fields"):
        assert value(run(burden=ILLNESS, monetization={"method": "earlier", "kind": kind}, options=options)) == 5
    parts = [PRICE | {"name": "price"}, {"name": "copy", "method": "earlier", "kind": "copy"}]
    assert said(run(burden=ILLNESS, monetization=parts, options=options), "money.parts-differ-in-years")


def test_an_earlier_plugins_error_may_have_a_code_of_its_own():
    error = StudyError("no.")
    error.code = 7
    assert (error.code, str(error)) == (7, "no.")


def test_people_who_lack_one_column_count_in_the_groups_by_another():
    frame = FRAME.assign(region=FRAME.region.mask(FRAME.male & (FRAME.age > 60)))
    burden = POPULATION | {"by": ["male", "region"]}
    results = surveyed(COST | {"by": "male"}, frame, DIFFERENCE, burden)
    assert value(results, "male=true") == pytest.approx(70 * frame.w[frame.male & frame.ill].sum())


def test_a_total_by_year_of_parts_with_and_without_a_calendar_is_warned_of():
    streams = {"dated": {"discount": 0, "base_year": 2026}, "undated": {"discount": 0}}
    for by in ({}, {"by": "year"}):
        parts = [COST | by | {"name": name, "stream": stream} for name, stream in streams.items()]
        assert bool(said(run(burden=ILLNESS, monetization=parts), "money.parts-differ-in-year-0")) == bool(by)


def test_years_that_draws_move_get_no_interval_and_that_is_told():
    results = run(
        parameters={"start": {"distribution": "uniform", "low": 0, "high": 4}},
        burden=ILLNESS,
        monetization=COST | {"by": "year", "stream": {"first_year": "start", "discount": 0.05}},
        uncertainty=DRAWS,
    )
    assert (np.isnan(value(results, "year=2", "low")), value(results, "", "low") > 0) == (True, True)
    assert said(results, "draws.figure-lacking")


def test_cases_must_be_given_for_each_cell():
    with pytest.raises(ValueError, match="for each of the cells"):
        Burden(3.0, "QALYs", cells=Cells(np.ones(2), {"region": ["north", "south"]}), cases_by_cell=np.ones(1))
