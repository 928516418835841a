"""QALYs over a follow-up."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Discount
from qolframe.plugin import (
    AnyOutcome,
    ColumnName,
    Floats,
    FollowUp,
    Health,
    Mask,
    OutcomeMethod,
    Page,
    Sample,
    Step,
    StudyError,
    listed,
)
from qolframe_outcomes.areas import areas, weights_of
from qolframe_outcomes.means import record_mean
from qolframe_outcomes.timing import check_deaths, check_order, check_times, deaths_of, seem_months, times_of


@dataclass(frozen=True, eq=False)
class _Visits:
    """A row for each person. `is_lost` marks those whose area cannot be had."""

    utilities: Floats
    is_dead: Mask
    is_lost: Mask


class Qalys(OutcomeMethod):
    """Each person's QALYs: the area under straight lines between their utilities at the visits.

    QALYs = integral of u(t) x discount(t) from the first visit to the last. Before a death, utility falls in a straight
    line from the last visit to 0, and it stays there. Later stages may use the column `baseline_utility`, and their
    effects are in QALYs. A burden takes such an effect as the mean change in utility over the follow-up.
    Stata: pkcollapse, stat(auc) trapezoid. R: DescTools::AUC.
    """

    name = "qalys"
    headline = ("mean", "Mean QALYs")

    utility: AnyOutcome = Field(description="An outcome that gives utilities. Name its columns without their suffix.")
    visits: dict[str, Annotated[float, Field(ge=0, le=120)]] = Field(
        min_length=2, description="Each visit's suffix, and its time in years."
    )
    discount: Discount | None = Field(None, description="To year 0. A rate, compounded yearly, or a schedule.")
    death: ColumnName | None = Field(None, description="The years from year 0 to death. It is blank for the living.")
    dates: ColumnName | None = Field(None, description="Each person's own dates of visit, under each suffix.")
    times: ColumnName | None = Field(None, description="In place of `dates`: their own times of visit, in years.")
    bridge: bool = Field(False, description="Draw the line across a missed visit, if an earlier and a later one exist.")
    recalled: str | None = Field(
        None, description="The suffix of answers about health before an injury. They become `recalled_utility`."
    )

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if np.diff(list(self.visits.values())).min() <= 0:
            raise StudyError("list the visits in order, each later than the one before.", setting="visits")
        if self.dates and self.times:
            raise ValueError("has both `dates` and `times`. Keep one.")
        if self.utility.data or self.utility.resampling_unit() or self.utility.visit_suffixes():
            raise StudyError("this is read at each visit in turn. Remove its own `data` or visits.", setting="utility")
        return self

    def added_columns(self) -> Sequence[str]:
        return ["baseline_utility", *["recalled_utility"] * (self.recalled is not None)]

    def visit_suffixes(self) -> Mapping[str, Sequence[str]]:
        return {
            "utility": [*self.visits, *filter(None, [self.recalled])],
            "dates": [*self.visits],
            "times": [*self.visits],
        }

    def run(self, step: Step) -> Health:
        everyone, suffixes, planned = step.sample(), list(self.visits), list(self.visits.values())
        if not np.diff(planned).min() > 0:
            raise StudyError("the visits are out of order. Give them fixed times.", setting="visits")
        times, has_own = step.shared(times_of, everyone, suffixes, planned, self.dates, self.times)
        death = step.shared(deaths_of, everyone, self.death, planned[-1])
        is_wanted = step.shared(_is_anyone_alive, times, death)
        measured = [
            self._measure(step, everyone, each) if wanted else None
            for each, wanted in zip(suffixes, is_wanted, strict=True)
        ]
        answers = [(each.sample, each.values) if each else None for each in measured]
        visits = step.shared(_gathered, everyone, answers, times, death, self.bridge)
        added = [answers[0]]
        if self.recalled is not None:
            added.append(((before := self._measure(step, everyone, self.recalled)).sample, before.values))
        kept = step.drop(everyone, visits.is_lost, missing="the first or last visit" if self.bridge else "a visit")
        sample = step.shared(_with_columns, kept, everyone, self.added_columns(), added)
        discount = self.discount or Discount.NONE
        values, weights = step.shared(_areas, visits, times, death, planned, discount)
        answered = missed = np.zeros(times.shape, dtype=bool)
        if not step.is_draw:
            answered = np.column_stack([_answered(everyone, each) for each in measured])
            missed = ~answered & ~visits.is_dead
        follow_up = FollowUp(
            tuple(suffixes), np.array(planned), weights, everyone, visits.utilities, missed, visits.is_dead
        )
        is_fitted = any(each.is_fitted for each in measured if each)
        tariff = measured[0].value_set if measured[0] else None
        health = Health(sample, values, is_fitted=is_fitted, follow_up=follow_up, value_set=tariff)
        record_mean(step, health, "QALYs")
        if not step.is_draw:
            follow_up.record(step, everyone)
            is_dated, is_discounted = bool(has_own[:, 1:].any()), self.discount is not None
            is_doubted = seem_months(planned, is_discounted) and not (is_dated and is_discounted)
            self._remark(step, everyone, visits, is_doubted)
            check_order(step, suffixes)
            if column := self.dates or self.times:
                check_times(
                    step, column, suffixes, planned, times, has_own, np.isfinite(visits.utilities) & ~visits.is_dead
                )
            if self.death:
                spoken = np.column_stack([np.nan_to_num(_placed(everyone, each)) != 0 for each in answers])
                # In the wrong unit, visits only seem to follow deaths.
                is_late = (visits.is_dead & answered & spoken).any(axis=1) & (not is_doubted)
                check_deaths(step, everyone, self.death, planned[-1], is_late)
        return health

    def _measure(self, step: Step, everyone: Sample, suffix: str) -> Health:
        health = step.measure(self.utility, step.shared(Sample.visit, everyone, suffix))
        if health.spread is not None:
            raise StudyError("QALYs need each person's own answers, not group means. Remove `sd`.", setting="utility")
        return health

    def _remark(self, step: Step, everyone: Sample, visits: _Visits, is_doubted: bool) -> None:
        (first, start), *_, (_, end) = self.visits.items()
        if is_doubted:
            step.warn(
                f"The last visit is after {end:g} years. If those are months, write {end:g} / 12. If they are years, "
                + ("state a `discount`, even of 0." if self.discount is None else "`accept` this warning.")
            )
        elif end > 1 and self.discount is None:
            step.assume(f"QALYs over {end - start:.4g} years are not discounted, since there is no `discount`.")
        if start > 0:
            step.assume(f"QALYs are counted from visit {first}, so the {start:.3g} years before it are left out.")
        if bridged := int((np.isnan(visits.utilities).any(axis=1) & ~visits.is_lost) @ everyone.counts):
            step.assume(f"For {bridged:,} people, a straight line bridges one or more missed visits.")
        if own := [name for name in self.added_columns() if everyone.has(name)]:
            step.assume(f"The data has its own {listed(own)}, which later stages use in place of the outcome's.")

    def write_up(self, page: Page) -> None:
        times = list(self.visits.values())
        years = f"{times[-1] - times[0]:.3g} years".replace("1 years", "1 year", times[-1] - times[0] == 1)
        own = ", at each person's own times" if self.dates or self.times else ""
        dying = " Utility falls in a straight line to 0 at death." if self.death else ""
        rate = (self.discount or Discount.NONE).in_words
        page.say(
            f"Each person's QALYs over {years} are the area under straight lines between their utilities at "
            f"{len(times)} visits{own}, {rate}.{dying}"
        )
        page.rests_on("utility running in straight lines between the visits")
        page.label({"mean": "mean QALYs", "observations": "people"})
        if count := page.estimate("observations"):
            page.phrase(who=f"{page.quote(count)} people", time=f"over {years}")
        page.link("people followed", count)
        page.link(f"mean QALYs over {years}", page.estimate("mean"))
        page.table(f"QALYs over {years}", ["observations", "mean"])
        FollowUp.write_up(page)


Answers = tuple[Sample, Floats] | None


def _placed(everyone: Sample, answers: Answers) -> Floats:
    values = np.full(len(everyone), np.nan)
    if answers:
        values[answers[0].positions_in(everyone)] = answers[1]
    return values


def _answered(everyone: Sample, health: Health | None) -> Mask:
    answered = np.zeros(len(everyone), dtype=bool)
    if health:
        answered[health.sample.positions_in(everyone)] = True if health.imputed is None else ~health.imputed
    return answered


def _is_anyone_alive(times: Floats, death: Floats) -> list[bool]:
    return [True, *(bool((each < death).any()) for each in times.T[1:])]


def _gathered(everyone: Sample, answers: Sequence[Answers], times: Floats, death: Floats, bridge: bool) -> _Visits:
    is_dead = times >= death[:, None]
    utilities = np.where(is_dead, 0, np.column_stack([_placed(everyone, each) for each in answers]))
    gaps = np.isnan(utilities)
    is_lost = gaps[:, 0] | (gaps[:, -1] & np.isinf(death)) if bridge else gaps.any(axis=1)
    return _Visits(utilities, is_dead, np.asarray(is_lost))


def _with_columns(kept: Sample, everyone: Sample, names: Sequence[str], answers: Sequence[Answers]) -> Sample:
    rows = kept.positions_in(everyone)
    added = {name: _placed(everyone, each)[rows] for name, each in zip(names, answers, strict=True)}
    return kept.with_columns({name: values for name, values in added.items() if not kept.has(name)})


def _areas(
    visits: _Visits, times: Floats, death: Floats, planned: Sequence[float], discount: Discount
) -> tuple[Floats, Floats]:
    kept = ~visits.is_lost
    values = areas(times[kept], visits.utilities[kept], death[kept], (planned[0], planned[-1]), discount)
    return values, weights_of(np.array(planned), discount)
