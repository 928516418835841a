"""Each person's visits: when they were seen, their utility at each, and when they died. Times are in years."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from qolframe.plugin import ColumnName, Condition, Floats, Health, Mask, Sample

_YEAR = 365.25
Answers = tuple[Sample, Floats] | None  # Who answered at a visit, and their utilities.


@dataclass(frozen=True, eq=False)
class Visits:
    """A row for each person. `is_lost` marks those whose area cannot be had."""

    utilities: Floats
    is_dead: Mask
    is_lost: Mask


def times_of(
    everyone: Sample, suffixes: Sequence[str], planned: Sequence[float], dates: str | None, times: str | None
) -> tuple[Floats, Mask]:
    """The time of each person's visits, and which are their own. The first visit starts everyone's follow-up."""
    plan = np.tile(np.array(planned, dtype=float), (len(everyone), 1))
    if not (column := dates or times):
        return plan, np.zeros(plan.shape, dtype=bool)
    visits = [everyone.visit(suffix) for suffix in suffixes]
    if dates:
        days = np.column_stack([each.numbers(Condition(f'`{dates}` - "1970-01-01"')) for each in visits])
        own = (days - days[:, :1]) / _YEAR + planned[0]
    else:
        own = np.column_stack([each.numbers(column) for each in visits])
    latest = np.fmax.accumulate(own, axis=1)
    for at, visit in enumerate(visits[1:], 1):
        if (early := (own[:, at] <= latest[:, at - 1]) | (own[:, at] <= planned[0])).any():
            visit.refuse(early, column, f"which is not after the visit before {suffixes[at]}. Correct it.")
    own[:, 0] = planned[0]
    has_own, found = np.isfinite(own), np.where(np.isfinite(own), own, plan)
    # A planned time may not fit between a person's own, and is then put in proportion between them.
    for row in np.flatnonzero((np.diff(found) <= 0).any(axis=1)):
        known = has_own[row]
        found[row] = np.interp(plan[row], plan[row, known], own[row, known]) + np.maximum(
            plan[row] - plan[row, known][-1], 0
        )
    return found, has_own


def deaths_of(everyone: Sample, column: ColumnName | None, end: float) -> Floats:
    """Infinite for those who outlive the follow-up."""
    if column is None:
        return np.full(len(everyone), np.inf)
    years = everyone.numbers(column)
    if (years < 0).any():
        everyone.refuse(years < 0, column, "and a death cannot be before year 0. List a code under `missing`.")
    return np.where(years <= end, years, np.inf)


def per_person(everyone: Sample, answers: Answers) -> Floats:
    values = np.full(len(everyone), np.nan)
    if answers:
        values[answers[0].positions_in(everyone)] = answers[1]
    return values


def has_answered(everyone: Sample, health: Health | None) -> Mask:
    answered = np.zeros(len(everyone), dtype=bool)
    if health:
        answered[health.sample.positions_in(everyone)] = True if health.imputed is None else ~health.imputed
    return answered


def anyone_alive(times: Floats, death: Floats) -> list[bool]:
    return [True, *(bool((each < death).any()) for each in times.T[1:])]


def visits_of(everyone: Sample, answers: Sequence[Answers], times: Floats, death: Floats, bridge: bool) -> Visits:
    is_dead = times >= death[:, None]
    utilities = np.where(is_dead, 0, np.column_stack([per_person(everyone, each) for each in answers]))
    gaps = np.isnan(utilities)
    is_lost = gaps[:, 0] | (gaps[:, -1] & np.isinf(death)) if bridge else gaps.any(axis=1)
    return Visits(utilities, is_dead, np.asarray(is_lost))


def with_utilities(kept: Sample, everyone: Sample, names: Sequence[str], answers: Sequence[Answers]) -> Sample:
    rows = kept.positions_in(everyone)
    added = {name: per_person(everyone, each)[rows] for name, each in zip(names, answers, strict=True)}
    return kept.with_columns({name: values for name, values in added.items() if not kept.has(name)})
