"""Adding the columns of other files to the rows of a dataset, by keys that they share."""

from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from qolframe.arrays import Floats, Integers
from qolframe.column import Column, Origin, as_number
from qolframe.data.prepare.source import Rearranged, Source
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import counted, fold, listed
from qolframe.spec.data_spec import Join

_LONGEST_NUMBER = 15  # Digits that a float is sure to hold.
_LONG = 200_000  # Rows.
_SPARSEST = 4


class Joined(Rearranged):
    """The rows of `base`, each with the columns of the row of `added` that has its key, or with missing values."""

    def __init__(self, base: Source, added: Source, join: Join) -> None:
        super().__init__(base)
        self._added, self._path, self.joins = added, f"join.{base.joins}", base.joins + 1
        self.size, self.origin = base.size, base.origin
        self._file = listed(added.labels, most=3)
        keys = [(base.own_name(own), added.own_name(theirs)) for own, theirs in join.on.items()]
        self._new = _new_names(base, added, join, [theirs for _, theirs in keys])
        self.names = [*base.names, *self._new]
        self._partner = self._match(keys)
        self._unmatched = np.flatnonzero(self._partner < 0)

    def _match(self, keys: list[tuple[str, str]]) -> Integers:
        """The row of the added file for each of the base's, or -1."""
        columns = [(self._base.key(own), self._added.key(theirs)) for own, theirs in keys]
        own, theirs = _combined([_comparable(*pair) for pair in columns], self.size)
        keyed = np.flatnonzero(~np.isnan(theirs))
        is_whole = len(keyed) == len(theirs)
        if (positions := _positions(own, theirs if is_whole else theirs[keyed])) is None:
            repeats = keyed[pd.Index(theirs[keyed]).duplicated(keep=False)]
            first, second = repeats[theirs[repeats] == theirs[repeats[0]]][:2]
            key = listed(f"{column.name} {column.spell(column.values[first])}" for _, column in columns)
            file, both = self._added.origin.locate_both(first, second)
            raise StudyError(
                f"{key} is in {both} ({counted(len(repeats), 'row')} share a key), so a row could have several "
                "matches. Add a column to `on`, remove the repeats, or make this file the dataset and join the other "
                "to it.",
                "data.repeated-key",
                place=file,
            )
        partner: Integers = positions if is_whole else np.append(keyed, -1)[positions]
        self._count(partner, columns)
        return partner

    def _count(self, partner: Integers, columns: list[tuple[Column, Column]]) -> None:
        names, unmatched = listed(own.name for own, _ in columns), int((partner < 0).sum())
        if unmatched == self.size:
            examples = [listed(side.categories()[1][:3]) or "nothing" for side in columns[0]]
            raise StudyError(
                f"no row has a match in {self._file}: {columns[0][0].name} holds {examples[0]} here, and {examples[1]} "
                "there. Check the files and `on`.",
                "join.no-match",
                setting="on",
            )
        is_spare = np.ones(self._added.size + 1, dtype=bool)
        is_spare[partner] = False
        spare = np.count_nonzero(is_spare[:-1])
        text = f"{self._file} is joined on {names}: "
        text += (
            f"{unmatched:,} of {counted(self.size, 'row')} have no match there, and are missing in its columns."
            if unmatched
            else f"all {counted(self.size, 'row')} have a match."
        )
        text += f" {spare:,} of its own rows match none, and are not used." if spare else ""
        is_doubtful = min(unmatched / self.size, spare / self._added.size) > 0.2
        text += " With so many left on both sides, check that the keys are written alike." if is_doubtful else ""
        code = "join.unmatched-rows" if unmatched or spare else "join.all-matched"
        say = self._said.warn if is_doubtful else self._said.assume
        say(text, code, f"{self._path}.on", rows=self.size, unmatched=unmatched, unused=int(spare))

    @cached_property
    def _origin(self) -> Origin:
        """A value is looked up in the added file, and a row without one in the base."""
        own, theirs, lone = self.origin, self._added.origin, self._unmatched
        if not len(lone):
            return theirs.take(self._partner)
        files = np.append(theirs.file_of_row, own.file_of_row[lone] + len(theirs.files))
        rows, taken = np.append(theirs.rows, np.asarray(own.rows)[lone]), self._partner.copy()
        taken[lone] = np.arange(self._added.size, len(files))
        return Origin(theirs.files + own.files, files, rows, taken=taken)

    def _holder(self, name: str) -> tuple[Source, str]:
        return (self._added, self._new[name]) if name in self._new else (self._base, name)

    def _spread(self, column: Column, name: str) -> Column:
        if name not in self._new:
            return column
        values = _taken(column.values, self._partner)
        values[self._unmatched] = np.nan
        return replace(column, values=values, name=name, origin=self._origin)

    def load(self, names: Iterable[str], *, as_written: bool = False) -> None:
        wanted = list(names)
        self._base.load(wanted, as_written=as_written)
        self._added.load([self._new[name] for name in wanted if name in self._new], as_written=as_written)

    @property
    def remarks(self) -> Remarks:
        # The keys on how to read the added file stand under its `join`, while `missing` is the dataset's.
        added = (x.within(self._path) if x.path in Join.model_fields else x for x in self._added.remarks)
        return Remarks([*self._base.remarks, *added, *self._said])

    def records(self) -> list[dict[str, Any]]:
        return [*self._base.records(), *(record | {"joined": True} for record in self._added.records())]


def _taken(values: Floats, positions: Integers) -> Floats:
    """The first value stands in at -1. Scattered reads mostly wait for memory, so two threads share a long column."""
    if len(positions) < _LONG:
        return values.take(positions, mode="clip")
    taken, half = np.empty(len(positions), values.dtype), len(positions) // 2
    with ThreadPoolExecutor(1) as thread:
        second = thread.submit(values.take, positions[half:], out=taken[half:], mode="clip")
        values.take(positions[:half], out=taken[:half], mode="clip")
        second.result()
    return taken


def _positions(sought: Floats, keys: Floats) -> Integers | None:
    """Where each sought key is among the `keys`, or -1. None if those repeat."""
    if len(keys) and np.ptp(keys) < _SPARSEST * len(keys) and (keys == np.floor(keys)).all():
        # Serial numbers can be looked up directly, which is quicker than hashing them.
        slots, wanted = (keys - keys.min()).astype(np.intp), sought - keys.min()
        table = np.full(slots.max() + 2, -1, dtype=np.int32)
        table[slots] = np.arange(len(keys), dtype=np.int32)
        if np.count_nonzero(table >= 0) < len(keys):
            return None
        is_slot = (wanted >= 0) & (wanted < len(table)) & (wanted == np.floor(wanted))
        return table.take(np.where(is_slot, wanted, -1).astype(np.intp), mode="wrap").astype(np.intp)
    index = pd.Index(keys)
    return index.get_indexer(pd.Index(sought)) if index.is_unique else None


def _new_names(base: Source, added: Source, join: Join, keys: list[str]) -> dict[str, str]:
    """The name of each added column in the dataset, and in its file."""
    names = [added.own_name(name) for name in join.columns] if join.columns else added.names
    new = {name + join.suffix: name for name in names if name not in (*keys, added.file_column)}
    taken = set(map(fold, base.names))
    if both := [name for name in new if fold(name) in taken]:
        raise StudyError(
            f"both {base.labels[0]} and {added.labels[0]} have {listed(both, most=8)}. Add it to `on` if it is part of "
            "the key, list the `columns` to take, or give the added ones a `suffix`.",
            "data.ambiguous-name",
        )
    return new


def _comparable(own: Column, theirs: Column) -> Floats:
    """Both sides' keys, one after the other, as numbers that are equal where they match.

    007 matches 7, as a spreadsheet would have saved it, unless a file tells those two apart.
    """
    if own.kind != "text" and theirs.kind != "text":
        return np.concatenate([own.values, theirs.values])
    sides = [replace(column, labels={}).categories() for column in (own, theirs)]
    numbers = [[as_number(name) if len(name) <= _LONGEST_NUMBER else None for name in names] for _, names in sides]
    is_plain = all(len({*each} - {None}) == len(each) - each.count(None) for each in numbers)
    known: dict[str | float, int] = {}
    parts = []
    for (positions, names), as_numbers in zip(sides, numbers, strict=True):
        keys = (name if x is None or not is_plain else x for name, x in zip(names, as_numbers, strict=True))
        parts.append(np.array([*(known.setdefault(key, len(known)) for key in keys), np.nan])[positions])
    return np.concatenate(parts)


def _combined(keys: list[Floats], size: int) -> tuple[Floats, Floats]:
    """One number for each combination of keys, and NaN where any is missing."""
    combined = keys[0]
    for key in keys[1:]:
        (first, _), (second, distinct) = pd.factorize(combined), pd.factorize(key)
        combined = np.where((first < 0) | (second < 0), np.nan, first * float(len(distinct)) + second)
    return combined[:size], combined[size:]
