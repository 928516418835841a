"""The keys of `daly`, and how its tables become years lost."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Discount, Discounting, LifeTable, Sex
from qolframe.numerics import NamedGroups
from qolframe.plugin import Burden, BurdenMethod, Cells, Component, Floats, Page, Rows, RowsOf, Spells, Step, Table
from qolframe_burden.cohorts import by_life_table, names_of, note_if_undiscounted, people_of, shares_of
from qolframe_burden.daly.checks import require_no_own_severity, require_prevalent, warn_if_taken_as_lifelong
from qolframe_burden.daly.disability_weights import DisabilityWeights
from qolframe_burden.daly.model import AgeWeighting, weighted_years, years_in_spells
from qolframe_burden.daly.report import show_by_cohort, write_daly
from qolframe_burden.daly.tables import CaseMix, Death, Disabled, severities

_MOST_CELLS = 5_000  # Of cohorts by conditions, which are reported only while people could read them.


@dataclass(frozen=True)
class _Loss:
    """A component, and its years by condition. With a case mix, `cells` has them by row and condition."""

    component: Component
    conditions: tuple[str, ...]
    by_condition: Floats
    cells: Floats | None = None


class Daly(BurdenMethod):
    """Years of life lost (YLL) plus years lived with disability (YLD), by cohort and condition.

    Each is count x weight x the integral, over the years concerned, of the age weight x the discount factor. A bare
    rate compounds continuously, from death or onset. Death after a spell of disability is discounted to the onset.
    With `approach: prevalence`, YLD is count x weight for one year, at that age's weight and undiscounted.
    R: the package DALY.
    """

    name = "daly"
    citation = (
        "Behnood, Haddadi and Sirous (2016), Lost output by road traffic injuries in Iran, an estimate based on "
        "disability-adjusted life years index. International Journal of Transportation Engineering 3(4), 253-266, "
        "equations 1 to 3."
    )
    headline = ("daly", "The health lost")
    vectorized = True

    deaths: RowsOf[Death] | None = Field(None, description="Rows, or the name of a dataset.")
    disabilities: RowsOf[Disabled] | None = Field(None, description="Rows, or the name of a dataset.")
    conditions: RowsOf[CaseMix] | None = Field(None, description="A case mix for every row of `disabilities`.")
    disability_weights: DisabilityWeights | None = Field(None, description="Weights for conditions that state none.")
    life_table: LifeTable | None = Field(None, description="Gives `years` where a row has none.")
    sex: Sex | None = Field(None, description="For the life table.")
    discount: Discount = Field(Discount.NONE, description="A rate, compounded continuously, or a schedule.")
    age_weighting: AgeWeighting = Field(None, description="true for the 1990 age weights, or their constants.")
    approach: Literal["incidence", "prevalence"] = Field("incidence", description="What `disabilities` counts.")

    @model_validator(mode="after")
    def _has_rows(self) -> Self:
        if self.disabilities is None and (self.deaths is None or self.conditions is not None):
            raise ValueError("needs `disabilities`." if self.conditions else "needs `deaths`, `disabilities` or both.")
        return self

    def run(self, step: Step) -> Burden:
        deaths = list(self._deaths(step)) if self.deaths is not None else []
        disabled = [self._disabilities(step)] if self.disabilities is not None else []
        losses = deaths + disabled
        total = _record(step, "daly", losses)
        for quantity in ("yll", "yld"):
            _record(step, quantity, [loss for loss in losses if loss.component.name == quantity])
        if not step.is_draw:
            if self.approach == "prevalence" and not deaths:
                step.ignore("discount")
            else:
                note_if_undiscounted(step, self)
            if not disabled:
                step.ignore("approach")
            rows = [row for table in (self.deaths, self.disabilities) if isinstance(table, list) for row in table]
            if not (self.life_table or any(row.life_table for row in rows)):
                step.ignore("sex")
            show_by_cohort(step, [loss.component for loss in losses])
        cases = sum((loss.component.cases.sum(axis=-1) for loss in deaths[:1] + disabled), np.zeros(()))
        components = tuple(loss.component for loss in losses)
        is_one_year = self.approach == "prevalence" and not deaths
        discounting = Discounting(
            Discount.NONE if is_one_year else self.discount,
            lambda other: sum((each.sum(axis=-1) for each in self._under(components, other)), np.zeros(())),
            lambda other: sum(map(Cells, self._under(components, other)), Cells(np.zeros(0))).values,
        )
        return Burden(total, "DALYs", cases, components, discounting=discounting)

    def _under(self, components: Sequence[Component], discount: Discount) -> Iterator[Floats]:
        """Each component's DALYs by cohort under another discount."""
        for each in components:
            per_case = each.per_case
            if each.spells and (self.approach == "incidence" or each.is_fatal or each.ends_in_death):
                per_case = years_in_spells(each.spells(), discount, self.age_weighting)
            yield each.cases * per_case

    def write_up(self, page: Page) -> None:
        write_daly(
            page,
            f"{'weighted by age and ' * bool(self.age_weighting)}{self.discount.in_words}",
            self.life_table,
            is_prevalence=self.approach == "prevalence",
        )

    def _years(self, step: Step, rows: Rows, setting: str) -> Floats:
        ages, years = (np.array(each) for each in np.broadcast_arrays(rows.numbers("age"), rows.numbers("years")))
        lacking = np.isnan(years).reshape(-1, len(rows)).any(axis=0)
        if not lacking.any() and self.life_table:
            unused = self.life_table.id + (f" is not used, nor is the sex {self.sex}" if self.sex else " is not used")
            step.assume(
                f"Every row of `{setting}` states its `years`, so there the life table {unused}.",
                "daly.life-table-not-used",
                setting,
            )
        for table, sex, chosen in (
            by_life_table(rows, getattr(self, setting), self.life_table, self.sex) if lacking.any() else ()
        ):
            chosen = chosen & lacking
            youngest, oldest = table.ages
            inside = ~chosen | ((ages >= youngest) & (ages <= oldest))
            rows.require(
                inside, "age", f"is beyond {table.id}, which runs from {youngest:g} to {oldest:g}. Give `years`."
            )
            years[..., chosen] = table.remaining(ages[..., chosen], sex) if chosen.any() else 0
        rows.require(~np.isnan(years), "years", "is needed, or else a `life_table`.")
        return years

    def _component(
        self, name: str, rows: Rows, counts: Floats, per_case: Floats, spells: Sequence[Floats]
    ) -> Component:
        is_discounted = not self.discount.is_zero and (name == "yll" or self.approach == "incidence")
        return Component(
            name,
            names_of(rows),
            counts,
            per_case,
            is_fatal=name == "yll",
            is_discounted=is_discounted,
            spells=lambda: Spells(*spells),
            conditions=rows.texts("condition"),
        )

    def _deaths(self, step: Step) -> Iterator[_Loss]:
        rows = people_of(step, "deaths", Death, self.life_table, self.sex)
        ages, counts, years = rows.numbers("age"), rows.numbers("count"), self._years(step, rows, "deaths")
        onset, weight = rows.numbers("onset_age"), rows.numbers("weight")
        rows.require(np.isnan(onset) == np.isnan(weight), "onset_age", "and weight go together. Give both or neither.")
        rows.require(~(onset > ages), "onset_age", "is after the age at death. Correct one of them.")
        has_spell, onset, weight = ~np.isnan(onset), np.where(np.isnan(onset), ages, onset), np.nan_to_num(weight)
        delay = ages - onset
        parts = [("yll", counts, delay, years, np.ones(1))] + [
            ("yld", counts * has_spell, 0 * delay, delay, weight)
        ] * bool(has_spell.any())
        for name, cases, start, length, severity in parts:
            per_case = severity * weighted_years(onset, start, start + length, self.discount, self.age_weighting)
            spells = [each[..., None] for each in (onset, start, length, severity)]
            component = replace(self._component(name, rows, cases, per_case, spells), ends_in_death=name == "yld")
            yield _Loss(component, rows.texts("condition"), cases * per_case)

    def _disabilities(self, step: Step) -> _Loss:
        """The arrays here have an axis of rows and one of conditions, which has length 1 without a case mix."""
        rows = people_of(step, "disabilities", Disabled, self.life_table, self.sex)
        ages, counts = rows.numbers("age"), rows.numbers("count")
        if self.conditions is None:
            found = severities(step, rows, "condition", self.disability_weights)
            lasting, passing, passing_years = (
                each[..., None] for each in (found.lasting, found.passing, found.passing_years)
            )
        else:
            require_no_own_severity(rows)
            mix = step.rows("conditions", CaseMix)
            found, shares = severities(step, mix, "name", self.disability_weights), shares_of(step, mix, "conditions")
            lasting, passing, passing_years = (
                x[..., None, :] for x in (found.lasting * shares, found.passing * shares, found.passing_years)
            )

        if self.approach == "prevalence":
            years = np.nan_to_num(rows.numbers("years"), nan=1)
            require_prevalent(rows, years, passing)
            whole = years * (self.age_weighting.at(ages) if self.age_weighting else 1)
        else:
            years = self._years(step, rows, "disabilities")
            if not step.is_draw:
                warn_if_taken_as_lifelong(step, rows, rows if self.conditions is None else mix, self.disability_weights)
            whole = weighted_years(ages, np.zeros(1), years, self.discount, self.age_weighting)
        cells, spells = lasting * whole[..., None], [(years, lasting.sum(axis=-1))]
        if (passing * passing_years).any():
            lengths = np.moveaxis(np.minimum(passing_years, years[..., None]), -1, 0)
            brief = [weighted_years(ages, np.zeros(1), length, self.discount, self.age_weighting) for length in lengths]
            cells = cells + passing * np.stack(brief, axis=-1)
            spells += zip(lengths, np.moveaxis(passing, -1, 0), strict=True)
        duration, severity = (np.stack(np.broadcast_arrays(*each), axis=-1) for each in zip(*spells, strict=True))
        component = self._component(
            "yld", rows, counts, cells.sum(axis=-1), [ages[..., None], np.zeros((1, 1)), duration, severity]
        )
        cells = counts[..., None] * cells
        if not step.is_draw and self.conditions is not None:
            looked_up = {"share of cases, %": 100 * shares, "weight": found.weight, "lifelong, %": 100 * found.lifelong}
            step.show(Table("Disability weights", {"condition": mix.texts("name"), **looked_up}))
        if self.conditions is None:
            return _Loss(component, rows.texts("condition"), cells[..., 0])
        component = replace(component, conditions=mix.texts("name"), case_mix=shares)
        return _Loss(component, mix.texts("name"), cells.sum(axis=-2), cells)


def _record(step: Step, quantity: str, losses: Sequence[_Loss]) -> Floats:
    unit = "DALYs" if quantity == "daly" else "years"
    if not losses:
        step.record(quantity, 0, unit=unit)
        return np.zeros(())
    components = [loss.component for loss in losses]
    cohorts = NamedGroups([name for each in components for name in each.cohorts])
    years = cohorts.total_of([each.cases * each.per_case for each in components])
    total = np.asarray(years.sum(axis=-1))
    step.record(quantity, total, unit=unit)
    step.record(quantity, years, group={"cohort": cohorts.names}, unit=unit)
    conditions = NamedGroups([name or "(unnamed)" for loss in losses for name in loss.conditions])
    if conditions.names != ("(unnamed)",) and (quantity != "daly" or "(unnamed)" not in conditions.names):
        step.record(
            quantity,
            conditions.total_of([x.by_condition for x in losses]),
            group={"condition": conditions.names},
            unit=unit,
        )
    if quantity == "daly":
        return total
    cases = cohorts.total_of([each.cases for each in components])
    step.record(f"{quantity}_per_case", total / cases.sum(axis=-1), unit=unit)
    per_case = (
        components[0].per_case
        if len(components[0].cohorts) == len(cohorts.names) and len(losses) == 1
        else years / cases
    )
    step.record(f"{quantity}_per_case", per_case, group={"cohort": cohorts.names}, unit=unit)
    cells, names, mix = losses[-1].cells, components[-1].cohorts, losses[-1].conditions
    if cells is not None and len(set(names)) * len(set(mix)) == len(names) * len(mix) <= _MOST_CELLS:
        group = {"cohort": [name for name in names for _ in mix], "condition": mix * len(names)}
        step.record(quantity, cells.reshape(*cells.shape[:-2], -1), group=group, unit=unit)
    return total
