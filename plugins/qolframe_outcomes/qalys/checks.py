"""Guards of `qalys`: times in the wrong unit or order, deaths that do not fit, and what is assumed of the rest."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from qolframe.plugin import ColumnName, Floats, Mask, Sample, Step, listed
from qolframe_outcomes.qalys.visits import Visits

_LONG = 5.5  # Years. Visits at 0, 6 and 12 are more likely months.


def seem_months(planned: Sequence[float], is_discounted: bool) -> bool:
    """A discount speaks for years, unless the visits are also spaced and end as months or weeks usually do."""
    if planned[-1] <= _LONG or any(each % 1 for each in planned):
        return False
    is_usual = (planned[-1] % 6 == 0 or planned[-1] in (9, 26, 52, 104)) and np.diff(planned).max() > 2
    return bool(is_usual) or not is_discounted


def check_order(step: Step, suffixes: Sequence[str]) -> None:
    """Suffixes that differ only in a number, as m6 and m12, should rise with time."""
    found = [x for each in suffixes if (x := re.fullmatch(r"(\D*)(\d+)(\D*)", each))]
    for before, after in pairwise(found):
        if before.group(1, 3) == after.group(1, 3) and int(before[2]) > int(after[2]):
            step.warn(
                f"`visits` puts visit {before[0]} before visit {after[0]}. Check that their times are not swapped.",
                "qalys.visits-swapped",
                "visits",
            )
            return


def check_span(step: Step, planned: Mapping[str, float], is_discounted: bool, is_doubted: bool) -> None:
    """`is_doubted` is true where the times seem to be in months."""
    (first, start), *_, (_, end) = planned.items()
    if is_doubted:
        step.warn(
            f"The last visit is after {end:g} years. If those are months, write {end:g} / 12. If they are years, "
            + ("`accept` this warning." if is_discounted else "state a `discount`, even of 0."),
            "qalys.visits-seem-months",
            "visits",
            last_visit=end,
        )
    elif end > 1 and not is_discounted:
        step.assume(
            f"QALYs over {end - start:.4g} years are not discounted, since there is no `discount`.",
            "qalys.undiscounted",
            "discount",
            years=end - start,
        )
    if start > 0:
        step.assume(
            f"QALYs are counted from visit {first}, so the {start:.3g} years before it are left out.",
            "qalys.counted-from-first-visit",
            "visits",
            years=start,
        )


def check_bridges(step: Step, everyone: Sample, visits: Visits) -> None:
    if bridged := int((np.isnan(visits.utilities).any(axis=1) & ~visits.is_lost) @ everyone.counts):
        step.assume(
            f"For {bridged:,} people, a straight line bridges one or more missed visits.",
            "qalys.missed-visits-bridged",
            "bridge",
            people=bridged,
        )


def check_added_columns(step: Step, everyone: Sample, added: Sequence[str]) -> None:
    if own := [name for name in added if everyone.has(name)]:
        step.assume(
            f"The data has its own {listed(own)}, which later stages use in place of the outcome's.",
            "qalys.own-column-used",
        )


def check_times(
    step: Step,
    key: str,
    column: str,
    suffixes: Sequence[str],
    planned: Sequence[float],
    times: Floats,
    has_own: Mask,
    used: Mask,
) -> None:
    """`key` is the setting that names the `column`: `dates` or `times`."""
    lacking = int((used & ~has_own).sum())
    step.assume(
        f"Visits are at each person's own {column}, and QALYs are counted to year {planned[-1]:.4g} for all: the line "
        "is cut there, or carried on level from an earlier last visit."
        + (f" {lacking:,} visits have no {column}, and are taken to be as planned." if lacking else ""),
        "qalys.own-times",
        key,
        last_visit=planned[-1],
        as_planned=lacking,
    )
    for at in range(len(planned) - 1, 0, -1):
        own = times[has_own[:, at], at] - planned[0]
        if len(own) and not 0.5 < (usual := float(np.median(own))) / (planned[at] - planned[0]) < 2:
            step.warn(
                f"By {column}, visit {suffixes[at]} is typically at year {usual + planned[0]:.3g}, but `visits` has it "
                f"at {planned[at]:.3g}. Both must be in years.",
                "qalys.times-unlike-plan",
                key,
                typical=usual + planned[0],
                planned=planned[at],
            )
            return
    plan = np.array(planned)
    if (is_late := has_own & used & (times - plan > np.maximum(0.9, (plan - plan[0]) / 2))).any():
        row, at = map(int, np.unravel_index(np.where(is_late, times - plan, 0).argmax(), times.shape))
        step.warn(
            f"By {column}, {is_late.sum():,} of the visits came far later than planned: one person's visit "
            f"{suffixes[at]} is at year {times[row, at]:.3g}, and not {planned[at]:.3g}. Correct the {column}, or "
            "leave it blank to take it as planned.",
            "qalys.visits-far-later",
            key,
            visits=is_late.sum(),
            latest=times[row, at],
            planned=planned[at],
        )


def check_deaths(step: Step, everyone: Sample, column: ColumnName, end: float, has_answered: Mask) -> None:
    """`has_answered` marks those with an answer from after their death."""
    years = everyone.numbers(column)
    known = years[np.isfinite(years)]
    if has_answered.any():
        step.warn(
            f"For {has_answered.sum():,} of the people, answers come after the death in {column}, and count as 0. "
            "`death` is the "
            "years to death, and blank for the living: if 0 means alive, list it under `missing`. If their visits "
            "were early, give their `dates`.",
            "qalys.answers-after-death",
            "death",
            people=has_answered.sum(),
        )
    elif len(known) and np.median(known) > 2 * end and len(known) < len(years) / 2:
        step.warn(
            f"{column} is typically {np.median(known):.4g}, long after the last visit at {end:.4g} years, so those "
            "deaths do not count. If it is in months or days, derive it in years.",
            "qalys.deaths-not-in-years",
            "death",
            typical=float(np.median(known)),
            last_visit=end,
        )
    deaths = (known <= end).sum()
    step.assume(
        f"{deaths:,} people die within the follow-up. The others are taken to outlive it.",
        "qalys.deaths-counted",
        "death",
        deaths=deaths,
    )
