"""What a step needs where health is measured at several visits."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from qolframe.arrays import Mask
from qolframe.data.columns import Variable
from qolframe.data.kinship import sources_of
from qolframe.data.sample import Sample, columns_in
from qolframe.data.selection import selection_of
from qolframe.data.visits import AtVisit
from qolframe.errors import StudyError
from qolframe.plugin import Effect
from qolframe.words import listed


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
