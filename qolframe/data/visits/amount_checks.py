"""Checks on an amount, such as a cost, that is added up from a column for each visit."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from qolframe.arrays import Floats, Mask
from qolframe.data.prepare.columns import Variable
from qolframe.data.prepare.dependence import sources_of
from qolframe.data.sample import Sample, sample_of, variables_of
from qolframe.data.selection import selection_of
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import listed

_PROOF = 20  # People in whom an amount never falls, from which that is no accident.


def slips_in_total(people: Sample, total: str, suffixes: Sequence[str], dead: Mask) -> Remarks:
    """`dead` has a row for each of the people, and a column for each visit."""
    rows, said = selection_of(people).rows, Remarks()
    series = _series(people, total, suffixes)
    # Someone who dies between two visits may well have an amount at the second, but none after it.
    after = {
        part: rows[part.imputed[rows] & dead[:, at - 1]]
        for parts in series
        for at, part in parts.items()
        if at and part.imputed is not None
    }
    if (excess := _owed_to(people, total, after)).any():
        names = listed((part.column.name for part, cells in after.items() if len(cells)), most=4)
        said.warn(
            f"Imputed values of {names} count for {np.count_nonzero(excess):,} of the people who were already dead, "
            f"and add about {excess[excess != 0].mean():,.0f} to each. Count a visit only for those who lived to it, "
            "with if_else() on the time of death.",
            "visits.imputed-after-death",
            people=int(np.count_nonzero(excess)),
        )
    for parts in series:
        steps = np.concatenate([[], *(_seen(b)[rows] - _seen(a)[rows] for a, b in pairwise(parts.values()))])
        if (steps > 0).sum() >= max(_PROOF, np.isfinite(steps).sum() / 2) and not (steps < 0).any():
            *_, earlier, last = parts.values()
            if all(_owed_to(people, total, {each: rows}).sum() > 0 for each in (earlier, last)):
                said.warn(
                    f"{listed(each.column.name for each in parts.values())} are added up, but nobody's falls from one "
                    f"visit to the next. If they are running totals, use {last.column.name} alone, less any baseline.",
                    "visits.running-totals",
                )
    return said


def _series(people: Sample, total: str, suffixes: Sequence[str]) -> list[dict[int, Variable]]:
    """For each stem among the file's columns behind the total, its columns by the position of their visit."""
    sources = {x for each in variables_of(people, [total]) for x in sources_of(each)}
    stems: dict[str, dict[int, Variable]] = {}
    for at, suffix in enumerate(suffixes):
        for each in sorted(sources, key=lambda x: x.column.name):
            found = re.fullmatch(rf"(.*\D){re.escape(suffix)}", each.column.name, re.IGNORECASE)
            if found and each.column.kind == "number" and not each.is_added:
                stems.setdefault(found[1], {})[at] = each
    return list(stems.values())


def _seen(part: Variable) -> Floats:
    return part.column.values if part.imputed is None else np.where(part.imputed, np.nan, part.column.values)


def _owed_to(people: Sample, total: str, cells: Mapping[Variable, np.ndarray]) -> Floats:
    """How much less each person's total would be with 0 in some rows of some columns."""
    zeroed = {part.column.name: part.column.values.copy() for part, rows in cells.items() if len(rows)}
    if not zeroed:
        return np.zeros(len(people))
    for part, rows in cells.items():
        if len(rows):
            zeroed[part.column.name][rows] = 0
    own = selection_of(people)
    other = sample_of(own.data.with_columns(own.data.columns.with_values(zeroed, Remarks())), own.rows)
    return np.asarray(np.nan_to_num(people.numbers(total) - other.numbers(total)))
