"""What the report says of DALYs."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from qolframe.health import LifeTable
from qolframe.numerics import NamedGroups
from qolframe.plugin import Chart, Component, Page, Series, Step, Table, listed
from qolframe_burden.cohort_report import in_number, spells_of, title_of

_FROM_LIFE_TABLE = "Years that the spec does not state are from the life table {}."


def show_by_cohort(step: Step, components: Sequence[Component]) -> None:
    series = []
    for component in components:
        cohorts = NamedGroups(component.cohorts)
        series.append(
            Series(component.name.upper(), cohorts.names, cohorts.total(component.cases * component.per_case))
        )
    step.show(Chart("Burden by cohort", "bar", series, y_label="DALYs"))


def write_daly(page: Page, rate: str, life_table: LifeTable | None, *, is_prevalence: bool) -> None:
    """`rate` is how the years are weighted and discounted, in words."""
    components: Sequence[Component] = page.output.components
    deaths = sum(float(each.cases.sum()) for each in components if each.is_fatal)
    disabled = sum(float(each.cases.sum()) for each in components if not each.is_fatal and not each.ends_in_death)
    who = [in_number(page, deaths, "death")] * bool(deaths)
    who += [f"{in_number(page, disabled, 'case')} of disability"] * bool(disabled)
    is_prevalent = is_prevalence and disabled
    time = "over all the years affected"
    if is_prevalent:
        time = "in one year" + " (with all the years that its deaths take)" * bool(deaths)
    page.phrase(who=listed(who), time=time, rate=rate if deaths or not is_prevalent else "")
    page.say(
        "Disability-adjusted life years (DALYs) are the years of life lost to deaths, plus the years lived with "
        f"disability, each times its disability weight. Years are {rate}."
        + " Disability is counted for one year, among those who have it."
        * bool(is_prevalent)
    )
    page.rests_on("the stated counts" + " and disability weights" * bool(disabled))
    page.take("Burden by cohort")
    page.label(
        {"daly": "DALYs", "yll": "YLL", "yld": "YLD", "yll_per_case": "YLL per death", "yld_per_case": "YLD per case"}
    )
    for count, label, quantity, years in (
        (deaths, "deaths", "yll", "years of life lost"),
        (disabled, "cases of disability", "yld", "years lived with disability"),
    ):
        page.link(label, count or None)
        if any(each.name == quantity for each in components):
            page.link(years, page.estimate(quantity))
            _by_cohort(page, life_table, quantity, f"{quantity.upper()} are {rate}.")
    page.link("DALYs", page.estimate("daly"))
    if len(page.estimates("daly", "cohort")) < sum(len(page.estimates(each, "cohort")) for each in ("yll", "yld")):
        page.table("DALYs, by cohort", ["yll", "yld", "daly"], "cohort")
    _by_condition(page)
    page.omit("daly", "yll", "yld", "yll_per_case", "yld_per_case")


def _by_cohort(page: Page, life_table: LifeTable | None, quantity: str, note: str) -> None:
    """A table of what went in and what came out, or two if several rows make one cohort."""
    components = [each for each in page.output.components if each.name == quantity]
    if not components:
        return
    cases = np.concatenate([each.cases for each in components])
    ages, years, weights = (
        np.concatenate([column if column.ndim == 1 else column[:, 0] for column in columns]).tolist()
        for columns in zip(*map(spells_of, components), strict=True)
    )
    is_death = quantity == "yll"
    inputs: dict[str, Sequence[Any]] = {
        "Age": ages,
        "Deaths" if is_death else "Cases": [*cases.tolist(), float(cases.sum())],
    }
    inputs |= {"Life expectancy": years} if is_death else {"Years with it": years, "Mean weight": weights}
    if not is_death and any(each.case_mix is not None for each in components):
        note += " The years and the mean weight are those of the lasting part, in which cases that recover count 0."
    title = "Years of life lost (YLL)" if is_death else "Years lived with disability (YLD)"
    note += f" {_FROM_LIFE_TABLE.format(title_of(life_table))}" if life_table else ""
    if len(page.estimates(quantity, "cohort")) != len(cases):
        names = [name for each in components for name in each.cohorts]
        columns = {"Cohort": names} | {heading: list(cells)[: len(names)] for heading, cells in inputs.items()}
        page.show(Table(f"{title}: the inputs", columns))
        inputs = {}
    page.table(f"{title}, by cohort", [f"{quantity}_per_case", quantity], "cohort", inputs=inputs, note=note)
    page.chart(f"{title}, by cohort", quantity, "cohort", kind="bar")


def _by_condition(page: Page) -> None:
    looked_up, rows = page.take("Disability weights"), page.estimates("yld", "condition")
    inputs = {}
    if looked_up and not page.estimates("yll", "condition") and len(rows) == len(looked_up.columns["condition"]):
        inputs = {name.capitalize(): list(cells) for name, cells in looked_up.columns.items() if name != "condition"}
    else:
        page.show(looked_up)
    has_deaths = page.estimates("yll", "condition")
    what = "DALYs" if rows and has_deaths else "Years of life lost" if has_deaths else "Years lived with disability"
    quantities = ["yll", "yld", "daly"] if rows and has_deaths else ["yll", "yld"]
    page.table(f"{what}, by condition", quantities, "condition", inputs=inputs)
