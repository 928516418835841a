"""The key `widen`: from a row for each visit to a row for each person."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from qolframe.arrays import Integers
from qolframe.column import Column, Origin
from qolframe.data.prepare.source import Rearranged, Source
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import counted, fold, listed
from qolframe.spec.data_spec import Widen

_MOST_VISITS = 200


class Widened(Rearranged):
    """Each column of `long` is here as COLUMN_VISIT, and as itself if it has one value for each person.

    Which columns vary is found out as they are used, so that the others are never read.
    """

    def __init__(self, long: Source, widen: Widen) -> None:
        super().__init__(long)
        self._id, by = _key(long, widen.id), _key(long, widen.by)
        visit, self._visits = _visits_in(by)
        self._person = self._id.categories()[0]
        self._first = np.unique(self._person, return_index=True)[1]
        self.size = len(self._first)
        self._row = np.full((len(self._visits), self.size), -1)  # Of the long file, by visit and person.
        self._row[visit, self._person] = np.arange(long.size)
        self._refuse_repeats(visit, by)
        self._split = {f"{name}_{each}": (name, at) for name in long.names for at, each in enumerate(self._visits)}
        self.names = list(dict.fromkeys([*long.names, *self._split]))
        self.origin = Origin(
            long.origin.files, long.origin.file_of_row[self._first], np.asarray(long.origin.rows)[self._first]
        )
        self._changes: dict[str, tuple[int, int] | None] = {}
        absent = int((self._row < 0).sum())
        self._said.assume(
            f"The {counted(long.size, 'row')} of {listed(long.labels, most=3)} are {self.size:,} people by "
            f"{self._id.name}, with the visits {listed(self._visits, most=8)} by {by.name}."
            + (f" Of their visits, {absent:,} have no row, and are missing." if absent else ""),
            "widen.reshaped",
            "widen",
            people=self.size,
            absent=absent,
        )

    def _refuse_repeats(self, visit: Integers, by: Column) -> None:
        kept = self._row[visit, self._person]
        if len(repeats := np.flatnonzero(kept != np.arange(len(kept)))):
            file, both = self._base.origin.locate_both(repeats[0], kept[repeats[0]])
            key = listed(f"{each.name} {each.spell(each.values[repeats[0]])}" for each in (self._id, by))
            raise StudyError(
                f"{key} are in {both} ({counted(len(repeats), 'row')} too many in all), but `widen` needs one row for "
                "each person and visit. Remove the repeats, or name an `id` that tells people apart.",
                "data.repeated-key",
                place=file,
            )

    def _stated(self, column: Column) -> Integers:
        """For each person the first row that has a value, or else their first."""
        rows, known = self._first.copy(), np.flatnonzero(~np.isnan(column.values))[::-1]
        rows[self._person[known]] = known
        return rows

    def _change(self, name: str) -> tuple[int, int] | None:
        """Two rows of one person in which a column differs. A blank differs from nothing."""
        if name not in self._changes:
            column = self._base.column(name)
            values, stated = column.values, self._stated(column)[self._person]
            if column.kind == "text":
                values = column.recode(np.unique([fold(x) for x in column.levels], return_inverse=True)[1].tolist())
            unlike = np.flatnonzero(~np.isnan(values) & (values != values[stated]))
            self._changes[name] = (int(stated[unlike[0]]), int(unlike[0])) if len(unlike) else None
        return self._changes[name]

    def visits_of(self, name: str) -> list[str]:
        return [f"{name}_{each}" for each in self._visits] if name in self._base.names else []

    def varies(self, name: str) -> bool:
        return name in self._base.names and self._change(name) is not None

    def _holder(self, name: str) -> tuple[Source, str]:
        return self._base, name if name in self._base.names else self._split[name][0]

    def _spread(self, column: Column, name: str) -> Column:
        rows = self._stated(column) if name in self._base.names else self._row[self._split[name][1]]
        origin = (column.origin or self._base.origin).take(np.where(rows < 0, self._first, rows))
        title = column.title
        if title and name not in self._base.names:
            title += f", visit {self._visits[self._split[name][1]]}"
        return replace(column, values=np.append(column.values, np.nan)[rows], name=name, origin=origin, title=title)

    def column(self, name: str) -> Column:
        column = self._base.column(self._holder(name)[1])
        if name in self._base.names and name in self._split and self.varies(stem := self._split[name][0]):
            text = f"{name} is both a column of the file and a visit of {stem}. Rename one in the file."
            raise StudyError(text, "data.ambiguous-name")
        if name in self._base.names and (rows := self._change(name)):
            held = (
                f"{column.spell(column.values[x])} in row {(column.origin or self._base.origin).locate(x)[1]}"
                for x in rows
            )
            raise StudyError(
                f"{name} varies within people ({self._id.name} {self._id.spell(self._id.values[rows[0]])} has "
                f"{listed(held)}), so `widen` makes it {listed(self.visits_of(name), most=4)}. Name one of those, or "
                "correct the file.",
                "widen.column-varies",
            )
        return self._spread(column, name)

    def load(self, names: Iterable[str], *, as_written: bool = False) -> None:
        self._base.load([self._split[x][0] if x in self._split else x for x in names], as_written=as_written)

    @property
    def remarks(self) -> Remarks:
        return Remarks([*self._base.remarks, *self._said])

    def records(self) -> list[dict[str, Any]]:
        return self._base.records()


@coded("data.invalid-value")
def _key(long: Source, written: str) -> Column:
    column = long.key(long.own_name(written))
    if (blank := np.isnan(column.values)).any():
        column.refuse(blank, "but `widen` needs each row's person and visit. Fill it in, or remove the row.")
    return column


def _visits_in(by: Column) -> tuple[Integers, list[str]]:
    """Each row's visit, and the suffixes: codes and not labels, and one for spellings that differ only in case."""
    positions, names = replace(by, labels={}).categories()
    suffixes: dict[str, str] = {}
    for name in names:
        suffixes.setdefault(fold(name), name)
    if len(suffixes) > _MOST_VISITS:
        text = f"{by.name} has {len(suffixes):,} values. Name the column that numbers or names the visits."
        raise StudyError(text, "widen.too-many-visits", setting="by")
    order = list(suffixes)
    return np.array([order.index(fold(name)) for name in names], dtype=np.intp)[positions], list(suffixes.values())
