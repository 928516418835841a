"""QALYs lost to deaths."""

import numpy as np
from pydantic import Field

from qolframe.health import Discount, Discounting, LifeTable, Norms, Sex
from qolframe.plugin import Burden, BurdenMethod, Component, Floats, Page, RowsOf, Spells, Step
from qolframe_burden.cohort_report import in_number, spells_of, stated_cases, title_of, write_qalys_by_cohort
from qolframe_burden.cohorts import (
    AgeGroup,
    by_life_table,
    cases_and_shares,
    names_of,
    note_if_undiscounted,
    people_of,
    record_qalys,
    show_qalys,
)
from qolframe_burden.life_expectancy import discounted, yearly_qalys


class DeathCohort(AgeGroup):
    share: float | None = Field(None, ge=0, description="Its share of the deaths. Shares are scaled to sum to 1.")
    count: float | None = Field(None, ge=0, description="In place of `share`: its number of deaths.")


class DeathQalys(BurdenMethod):
    """The quality-adjusted life expectancy that deaths take away.

    It sums, over the years from death to the end of the life table, the part of the year that would have been lived x
    the norm for that age and sex. Each year is discounted from its start, so the first is not.
    """

    name = "death_qalys"
    vectorized = True

    cohorts: RowsOf[DeathCohort] = Field(description="The deaths by age: rows, or the name of a dataset.")
    life_table: LifeTable = Field(description="A complete life table.")
    cases: float = Field(1, ge=0, description="The number of deaths in all cohorts together. With counts, their sum.")
    sex: Sex | None = Field(None, description="For the life table and the norms.")
    norms: Norms | None = Field(None, description="The utility of the years lost, by age and sex.")
    utility: float = Field(1, gt=0, le=1, description="Multiplies the norms or, without them, full health.")
    discount: Discount = Field(Discount.NONE, description="A rate, compounded yearly, or a schedule.")

    def run(self, step: Step) -> Burden:
        cohorts = people_of(step, "cohorts", DeathCohort, self.life_table, self.sex)
        cases, shares = cases_and_shares(step, cohorts, self.cases if "cases" in self.model_fields_set else None)
        names, ages = names_of(cohorts), cohorts.numbers("age")
        tables = list(by_life_table(cohorts, self.cohorts, self.life_table, self.sex))
        yearly = [(rows, yearly_qalys(step, table, self.norms, ages[..., rows], sex)) for table, sex, rows in tables]
        utility = np.asarray(self.utility)[..., None]

        def each_death(discount: Discount) -> Floats:
            lost = np.zeros(len(names))
            for rows, qalys in yearly:
                years = discounted(qalys, discount)
                lost = lost + np.zeros((*years.shape[:-1], 1))
                lost[..., rows] = years
            return np.asarray(lost * utility)

        per_case = each_death(self.discount)
        deaths = cases[..., None] * shares
        total = record_qalys(step, names, cases, shares, per_case)
        if not step.is_draw:
            note_if_undiscounted(step, self)
            if all(cohorts.texts("sex")):
                step.ignore("sex")
            if self.norms is None and "utility" not in self.model_fields_set:
                step.warn(
                    "Without `norms` or `utility`, every year lost counts as one in full health, "
                    "which overstates the loss.",
                    "deaths.counted-in-full-health",
                    "norms",
                )
            show_qalys(step, names, deaths * per_case)

        def spells() -> Spells:
            parts = [(rows, table.years_lived(ages[..., rows], sex)) for table, sex, rows in tables]
            lived = np.zeros((*ages.shape, max(part.shape[-1] for _, part in parts)))
            for rows, part in parts:
                lived[..., rows, : part.shape[-1]] = part
            return Spells(
                ages[..., None], np.arange(lived.shape[-1], dtype=float)[None, :], np.ones((1, 1)) * (lived > 0), lived
            )

        component = Component(
            "deaths", names, deaths, per_case, is_fatal=True, is_discounted=not self.discount.is_zero, spells=spells
        )
        discounting = Discounting(
            self.discount,
            lambda other: (deaths * each_death(other)).sum(axis=-1),
            lambda other: deaths * each_death(other),
        )
        return Burden(total, "QALYs", cases, (component,), discounting=discounting)

    def write_up(self, page: Page) -> None:
        rate, deaths = self.discount.in_words, stated_cases(page, self.cases)
        page.phrase(who=in_number(page, deaths, "death"), time="over the rest of life", rate=rate)
        quality = [f"the norms for its age and sex ({title_of(self.norms)})"] if self.norms else []
        quality += [f"a utility of {self.utility:.3g}"] * (self.utility != 1)
        page.say(
            f"A death takes away the years that would have been lived, {rate}. Each year counts at "
            f"{' times '.join(quality) or 'full health'}. The life table is {title_of(self.life_table)}."
        )
        page.rests_on("those who die having had the general population's life expectancy")
        expected = spells_of(page.output.components[0])[2].sum(axis=1)
        note = f"QALYs are {rate}. Life expectancy is in years, from the life table."
        write_qalys_by_cohort(page, deaths, ("Life expectancy", expected), note)
