"""What a step needs where health is measured at several visits."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from qolframe.arrays import Mask
from qolframe.data.prepare.columns import Variable
from qolframe.data.prepare.dependence import sources_of
from qolframe.data.sample import Sample, columns_in
from qolframe.data.selection import selection_of
from qolframe.data.visits.at_visit import AtVisit
from qolframe.data.visits.visit_checks import repeated_people, unlisted_visits, unmoving_answers
from qolframe.plugin import Effect, OutcomeMethod, Step
from qolframe.remarks.errors import StudyError, error_of
from qolframe.remarks.words import listed
from qolframe.spec.settings import children


def variables_of(sample: Sample, needs: Sequence[str]) -> list[Variable]:
    columns = selection_of(sample).data.columns
    return [columns.variable(name, or_parameter=True) for need in needs for name in columns_in(need)]


def imputed_in(sample: Sample, needs: Sequence[str]) -> Mask:
    """The rows in which any of these rests on an imputed value."""
    marks = [x.imputed for each in variables_of(sample, needs) for x in sources_of(each) if x.imputed is not None]
    return np.any(marks, axis=0)[selection_of(sample).rows] if marks else np.zeros(len(sample), dtype=bool)


def require_own_columns(sample: Sample, needs: Sequence[str]) -> None:
    """A slip in a suffix must not give a visit the answers of another."""
    columns, names = selection_of(sample).data.columns, [name for need in needs for name in columns_in(need)]
    if isinstance(columns, AtVisit) and columns.suffix and names and all(columns.own_name(x) == x for x in names):
        wanted = listed((f"{name}_{columns.suffix}" for name in names), "or", 3)
        raise StudyError(
            f"visit {columns.suffix} has no column of its own, such as {wanted}. Check the suffix, and name the "
            "columns without it. A file with a row for each visit needs `widen`."
        )


@contextmanager
def naming_shifts(visit: Sample | None) -> Iterator[None]:
    """A value that is refused may not be the file's, but an imputed one that was shifted."""
    try:
        yield
    except StudyError as error:
        model = None if visit is None else selection_of(visit).data.spec.imputation
        if not (model and model.shift):
            raise
        note = " If the file has a gap there, the imputation's `shift` made that value. Keep it within the scale."
        problems = (replace(x, message=x.message + note * (" holds " in x.message)) for x in error.remarks)
        raise error_of(problems, type(error)) from None


def check_visits(step: Step, method: object, outcome: OutcomeMethod, sample: Sample, needs: Sequence[str]) -> None:
    """Once, as `method` measures its first visit by `outcome`."""
    columns = selection_of(sample).data.columns
    keys = method.visit_suffixes() if isinstance(method, OutcomeMethod) else {}
    suffixes = list(dict.fromkeys(suffix for each in keys.values() for suffix in each))
    if not isinstance(columns, AtVisit) or suffixes[:1] != [columns.suffix]:
        return
    whole, names = columns.whole, list(dict.fromkeys(name for need in needs for name in columns_in(need)))
    settled = {name for _, value in children(outcome) if isinstance(value, str) for name in columns_in(value)}
    for text in [*unmoving_answers(whole, names, suffixes, settled), *repeated_people(columns, whole, names)]:
        step.warn(text)
    within, outside = unlisted_visits(whole, names, suffixes)
    if within:
        step.warn(
            f"The data has answers at visit {listed(within, most=6)}, which `visits` does not list, so they are not "
            f"used, and the follow-up starts at visit {suffixes[0]}. Add each to `visits`, or correct its spelling in "
            "the file."
        )
    if outside:
        step.assume(f"The answers at visit {listed(outside, most=6)} are not used, since `visits` does not list it.")


def yearly(effect: Effect, years: float) -> Effect:
    """An effect in QALYs over a follow-up, as the change in utility that would add up to it."""
    return replace(
        effect,
        mean=effect.mean / years,
        among=effect.among and partial(_divided, effect.among, years),
        profile=effect.profile and partial(_divided, effect.profile, years),
        conditions={name: yearly(each, years) for name, each in effect.conditions.items()},
    )


def _divided(function: Callable[..., Any], years: float, *arguments: Any) -> Any:
    return None if (value := function(*arguments)) is None else value / years
