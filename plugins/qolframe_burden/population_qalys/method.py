"""The keys of `population_qalys`, and its count of each condition in each group."""

from collections.abc import Sequence
from functools import partial
from itertools import compress
from math import isnan

import numpy as np
from pydantic import Field

from qolframe.health import Discount, Discounting
from qolframe.plugin import (
    Burden,
    BurdenMethod,
    Cells,
    ColumnName,
    Component,
    Condition,
    Effect,
    Floats,
    OneOrMany,
    Page,
    Sample,
    Spells,
    Step,
    StudyError,
    listed,
)
from qolframe_burden.population_qalys.checks import say_who_has_no_group, say_who_is_counted
from qolframe_burden.population_qalys.report import write_population
from qolframe_burden.prevalence import answers_of, assume_like_the_rest, count, people_per_weight

Groups = list[tuple[dict[str, str], Floats]]


class PopulationQalys(BurdenMethod):
    """The QALYs that a condition takes in one year from the population that the survey's weights stand for.

    cases = the sum of the weights that `where` keeps x the weighted share with the condition among those who answered,
    and QALYs lost = cases x the loss of each. With several conditions each has its rows, and the total is their sum.
    Stata: svy: total. R: survey::svytotal.
    """

    name = "population_qalys"

    by: OneOrMany[ColumnName] = Field([], description="Columns in whose groups the loss is also counted.")
    population: float | None = Field(None, gt=0, description="Its size after `where`, if the weights do not give it.")
    treatment: Condition | None = Field(None, description="Who has the condition, if the effect is `given`.")

    def write_up(self, page: Page) -> None:
        write_population(page, self.by)

    def run(self, step: Step) -> Burden:
        effects = step.effects
        where = next(iter(effects.values())).where
        people = step.sample(where=where)
        scale = people_per_weight(step, people, self.population, "Give the burden the size of the `population`.")
        groups = step.shared(_groups, people, self.by)
        if not step.is_draw:
            step.record("population", scale * step.weights(people).sum())
            if self.population is not None:
                say_who_is_counted(step, people, where, self.population)
            if self.by:
                say_who_has_no_group(
                    step, people, self.by, [x for group, x in groups[1:] if len(group) == len(self.by)]
                )
        found = [self._of_condition(step, people, scale, groups, *each) for each in effects.items()]
        cases, losses = map(np.array, zip(*(each[0] for each in found), strict=True))
        if "" not in effects:
            treated = [effect.treated for effect in effects.values() if effect.treated]
            arms = {"treated": min(treated, key=len)} if treated else None
            step.record("qalys_lost", cases @ losses, unit="QALYs", arms=arms)
        if len(effects) > 1:
            step.assume(
                "The losses of the conditions are added, so a person with two has both in full.",
                "population.losses-added",
                conditions=len(effects),
            )

        def spells() -> Spells:
            return Spells(np.full((1, 1), np.nan), np.zeros((1, 1)), np.ones((1, 1)), losses[:, None])

        component = Component("illness", tuple(name or "all" for name in effects), cases, losses, spells=spells)
        lost, counts = np.array([cell for each in found for cell in _cells(*each)]).T
        cells = Cells(lost, _labels(groups, self.by, tuple(effects)))
        at_once = Discounting(Discount.NONE, lambda _: cases @ losses, lambda _: lost)
        return Burden(
            cases @ losses, "QALYs", cases.sum(), (component,), discounting=at_once, cells=cells, cases_by_cell=counts
        )

    def _of_condition(
        self, step: Step, people: Sample, scale: float, groups: Groups, name: str, effect: Effect
    ) -> list[tuple[float, float]]:
        """Record the rows of a condition, and return its cases and the loss of each: in all, and then in each group."""
        treatment = effect.treatment or self.treatment
        if treatment is None:
            raise StudyError(
                "the effect does not say who has the condition. Give the burden a `treatment`.", "burden.cases-unknown"
            )
        if not step.is_draw and np.isnan(effect.mean):
            raise StudyError(
                "a year's loss needs one effect, not one that changes with age. Give a number.",
                "population.effect-changes-with-age",
            )
        answers, found = step.shared(answers_of, people, treatment), []
        if not step.is_draw:
            assume_like_the_rest(step, people, answers, treatment.strip("`"))
        for group, inside in groups:
            counted = count(step, people, answers, inside, scale, self.population is not None)
            loss, treated = self._loss(step, people, effect, group, inside)
            found.append((counted.cases, loss))
            if 0 < len(group) < len(self.by):  # It has no row, and only counts towards the levels that it has.
                continue
            rows = None if step.is_draw or not group else people.subset(inside > 0)
            record = partial(step.record, group=({"condition": name} if name else {}) | group, rows=rows)
            arms = {"treated": treated} if treated else None
            record("prevalence", counted.prevalence, se=counted.prevalence_se, is_share=True)
            record("cases", counted.cases, se=counted.cases_se)
            record("qalys_lost_per_case", loss, unit="QALYs", arms=arms)
            record("qalys_lost", counted.cases * loss if counted.cases else 0, unit="QALYs", arms=arms)
        return found

    def _loss(
        self, step: Step, people: Sample, effect: Effect, group: dict[str, str], inside: Floats
    ) -> tuple[float, Sample | None]:
        """The loss of each case in a group, and the treated in whom it is estimated."""
        if group and effect.among and effect.treated:
            is_member = inside[step.shared(Sample.positions_in, effect.treated, people)] > 0
            if (own := effect.among(step, group, is_member)) is not None:
                return -own, None if step.is_draw else effect.treated.subset(is_member)
        if group and len(group) == len(self.by):
            remedy = " Give the effect the same `by` for each group's own." if effect.among else ""
            step.assume(
                f"Each group by {listed(self.by)} has its own cases, and the loss of all groups together.{remedy}",
                "population.groups-share-one-loss",
                "by",
            )
        return -float(effect.mean), effect.treated


def _groups(people: Sample, by: Sequence[str]) -> Groups:
    """Everyone, then each group, with 1 for the rows that are inside it.

    People who lack some of the columns come last, in groups by those that they have.
    """
    found: Groups = [({}, np.ones(len(people)))]
    has = np.array([np.isin(np.arange(len(people)), people.complete(x).positions_in(people)) for x in by]).T
    for pattern in np.unique(has, axis=0)[::-1] if by else ():
        if columns := list(compress(by, pattern)):
            known = people.subset((has == pattern).all(axis=1))
            group, (positions, names) = np.full(len(people), -1), known.groups(columns)
            group[known.positions_in(people)] = positions
            found += [(name, (group == at).astype(float)) for at, name in enumerate(names)]
    return found


def _cells(whole: tuple[float, float], *groups: tuple[float, float]) -> list[tuple[float, float]]:
    """The QALYs lost and the cases in each cell of a condition, from the cases and the loss of each.

    Groups are estimated apart, and need not add up to the whole. So two last cells, in no group, hold the whole and
    take the groups away again. One cell for their difference could have a loss and no cases, which no price fits.
    """
    every, *cells = ((cases * loss if cases else 0, cases) for cases, loss in (whole, *groups))
    if not groups:
        return [every]
    known = [cell for cell in cells if not isnan(cell[0])]
    return [*cells, every, (-sum(lost for lost, _ in known), -sum(cases for _, cases in known))]


def _labels(groups: Groups, by: Sequence[str], conditions: Sequence[str]) -> dict[str, list[str]]:
    """Of the cells of all conditions."""
    names = [*(name for name, _ in groups[1:]), {}, {}] if by else [{}]
    labels = {"condition": [name for name in conditions for _ in names]} if any(conditions) else {}
    return labels | {column: [name.get(column, "") for name in names] * len(conditions) for column in by}
