"""Checks that the visits which a study lists are those that its file has."""

import re
from collections.abc import Container, Sequence
from dataclasses import dataclass

import numpy as np

from qolframe.column import as_number
from qolframe.data.prepare.at_visit import AtVisit
from qolframe.data.prepare.columns import Columns
from qolframe.data.sample import Sample, columns_in
from qolframe.data.selection import selection_of
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import counted, fold, listed

_IDENTIFIER = re.compile(r"(.*_)?id|patient|person|subject")


@dataclass(frozen=True)
class DeclaredVisits:
    """A method's visits, the key that lists them, and the key that names the answers at each.

    `settled` are the columns that the outcome asks for apart from its answers, as it may for age.
    """

    suffixes: Sequence[str]
    listed_in: str
    answers_in: str
    settled: Container[str]


def require_own_columns(sample: Sample, needs: Sequence[str]) -> None:
    """A slip in a suffix must not give a visit the answers of another."""
    columns, names = selection_of(sample).data.columns, [name for need in needs for name in columns_in(need)]
    if isinstance(columns, AtVisit) and columns.suffix and names and all(columns.own_name(x) == x for x in names):
        wanted = listed((f"{name}_{columns.suffix}" for name in names), "or", 3)
        raise StudyError(
            f"visit {columns.suffix} has no column of its own, such as {wanted}. Check the suffix, and name the "
            "columns without it. A file with a row for each visit needs `widen`.",
            "visits.no-column",
        )


def visit_slips(visit: Sample, needs: Sequence[str], declared: DeclaredVisits) -> Remarks:
    """They are looked for once, at the first visit."""
    columns, said, key = selection_of(visit).data.columns, Remarks(), declared.listed_in
    if not isinstance(columns, AtVisit) or columns.suffix != declared.suffixes[0]:
        return said
    names = list(dict.fromkeys(name for need in needs for name in columns_in(need)))
    _warn_of_one_column(columns.whole, names, declared, said)
    _warn_of_repeated_people(columns, names, said)
    within, outside = _unlisted_visits(columns.whole, names, declared.suffixes)
    if within:
        text = (
            f"The data has answers at visit {listed(within, most=6)}, which `{key}` does not list, so they are not "
            f"used, and the follow-up starts at visit {columns.suffix}. Add each to `{key}`, or correct its spelling "
            "in the file."
        )
        said.warn(text, "visits.not-listed", key, visits=len(within))
    if outside:
        text = f"The answers at visit {listed(outside, most=6)} are not used, since `{key}` does not list it."
        said.assume(text, "visits.not-listed", key, visits=len(outside))
    return said


def _warn_of_one_column(columns: Columns, names: Sequence[str], declared: DeclaredVisits, said: Remarks) -> None:
    """An answer that has one column for all visits, among answers that have one for each."""
    visits = [AtVisit(columns, each) for each in declared.suffixes]
    bare = {name: [x.suffix for x in visits if x.own_name(name) == name] for name in names}
    others = [x.variable(name).column for name in names if not bare[name] for x in visits if x.has(name)]
    answers = np.concatenate([[], *(each.values[np.isfinite(each.values)] for each in others)])
    for name in names:
        if len(bare[name]) > 1 and name not in declared.settled and len(answers) and columns.has(name):
            own = columns.variable(name).column.distinct()
            is_flag = len(own) <= 2 < len(np.unique(answers))
            if len(own) and not is_flag and answers.min() <= np.median(own) <= answers.max():
                said.warn(
                    f"The one column {name} is used at the visits {listed(bare[name])}, though the other answers "
                    f"have a column for each. Give it its own, such as {name}_{bare[name][-1]}.",
                    "visits.one-column-for-all",
                    declared.answers_in,
                )


def _unlisted_visits(columns: Columns, names: Sequence[str], suffixes: Sequence[str]) -> tuple[list[str], list[str]]:
    """The file's other visits: those that seem to belong in the follow-up, and those that seem to lie outside it."""
    moving = [name for name in names if AtVisit(columns, suffixes[0]).own_name(name) != name]
    if not moving:
        return [], []
    name, known = moving[0], set(map(fold, suffixes))
    shares = {
        each[len(name) + 1 :]: float(np.isfinite(columns.variable(each).column.values).mean())
        for each in columns.source.visits_of(name)
        if fold(each[len(name) + 1 :]) not in known
    }
    if not columns.source.visits_of(name):
        found = (re.fullmatch(rf"{re.escape(fold(name))}_(\d+)", fold(each)) for each in columns.names)
        shares = {
            x[1]: 1.0 for x in found if x and x[1] not in known and all(columns.has(f"{y}_{x[1]}") for y in moving)
        }
    numbers = [x for x in map(as_number, suffixes) if x is not None]

    def is_outside(suffix: str) -> bool:
        if (number := as_number(suffix)) is None:  # As is "before" among months.
            return not re.search(r"\d", suffix) and any(re.search(r"\d", each) for each in suffixes)
        return bool(numbers) and (number < 0 or number > max(numbers)) and shares[suffix] > 0.1

    held = [suffix for suffix, share in shares.items() if share > 0]
    return [x for x in held if not is_outside(x)], [x for x in held if is_outside(x)]


def _warn_of_repeated_people(columns: AtVisit, names: Sequence[str], said: Remarks) -> None:
    """Rows of a wide file that have the identifier and the answers of an earlier one."""
    whole, spec = columns.whole, columns.spec
    key = next((each for each in whole.source.names if _IDENTIFIER.fullmatch(fold(each))), None)
    if key is None or spec.widen or spec.frequency or spec.cluster or key in whole.derived:
        return
    people = whole.source.column(key).values
    rows = np.flatnonzero(np.isfinite(people))
    answers = [columns.variable(name).column.values for name in names if columns.has(name)]
    table = np.nan_to_num(np.column_stack([people, *answers])[rows], nan=np.inf)
    first = np.unique(table, axis=0, return_index=True)[1]
    distinct = len(np.unique(people[rows]))
    # An identifier that is also shared by rows with other answers is a household's or a site's.
    if len(first) == distinct and len(rows) / 2 <= distinct < len(rows):
        row = whole.origin.locate(int(np.delete(rows, first)[0]))[1]
        said.warn(
            f"The {key} and the answers of an earlier row come again in {counted(len(rows) - distinct, 'row')} "
            f"(first: row {row}), and each counts as another person. Remove the repeats from the file.",
            "visits.repeated-people",
            rows=len(rows) - distinct,
        )
