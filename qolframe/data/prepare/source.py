"""The unprepared columns of a dataset: its files stacked, and each column read only when it is needed."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from qolframe.column import Column, Origin
from qolframe.data.prepare.identifiers import respelt, spelt, two_spellings
from qolframe.data.prepare.stacking import stack
from qolframe.data.readers import Needs, RawTable, Request, from_frame, from_rows, read_table
from qolframe.data.readers.cells import NOT_AVAILABLE, concatenated, described_error, text_column
from qolframe.data.readers.formats import warn_of_idle_keys
from qolframe.data.readers.raw_table import Cells
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import counted, fold, listed, suggest
from qolframe.spec.data_spec import DataSpec
from qolframe.spec.reading import Reading

Reader = Callable[[Request], RawTable]


def find_name(name: str, names: Iterable[str]) -> str | None:
    """The one of `names` that is `name`, or differs from it only in case, space or Unicode form."""
    known = list(dict.fromkeys(names))
    if name in known:
        return name
    alike = [each for each in known if fold(each) == fold(name)]
    if len(alike) > 1:
        raise StudyError(
            f"{name} could be {listed(alike, 'or')}. Spell it exactly as one of them.", "data.ambiguous-name"
        )
    return alike[0] if alike else None


class Source:
    """The rows of one or more files, or of a frame. `names` has every column, whether it has been read or not."""

    joins = 0  # How many files have been joined to it.

    def __init__(self, readers: Sequence[tuple[str, Reader]], request: Request) -> None:
        self.labels = tuple(label for label, _ in readers)
        self._readers = [reader for _, reader in readers]
        self._request = request
        self._needs = {request.needs}
        self._used: dict[str, None] = {}
        self._answered: set[str] = set()
        self._said = Remarks()
        self.tables = [reader(request) for reader in self._readers]
        warn_of_idle_keys(request.options, self.tables)
        self.names = [name for name in dict.fromkeys(self.tables[0].names) if name]
        for table in self.tables[1:]:
            folded = set(map(fold, self.names))
            self.names += [name for name in table.names if name and fold(name) not in folded]
        free = (name for name in ("file", "source_file") if find_name(name, map(fold, self.names)) is None)
        self.file_column = next(free, None) if len(self.tables) > 1 else None  # It says which file a row is from.
        self.names += filter(None, [self.file_column])
        digests = [table.detected.get("sha256") for table in self.tables]
        for at, digest in enumerate(digests):
            if digest and digest in digests[:at]:
                self._said.warn(
                    f"{self.labels[at]} is the same file as {self.labels[digests.index(digest)]}, so its rows count "
                    "twice and errors are too small. List each file once in `path`.",
                    "file.listed-twice",
                    "path",
                )
        sizes = [len(table.rows) for table in self.tables]
        self.size = sum(sizes)
        rows = self.tables[0].rows if len(sizes) == 1 else np.concatenate([table.rows for table in self.tables])
        self.origin = Origin(self.labels, np.repeat(np.arange(len(sizes)), sizes), rows)

    @classmethod
    def of_files(
        cls,
        paths: Sequence[Path],
        options: Reading,
        wanted: Iterable[str],
        verbatim: bool = False,
        *,
        needs: Needs | None = None,
        folder: Path = Path(),
    ) -> "Source":
        """`wanted` is a hint of what to load in the first pass, and stands for `needs` where there are none."""
        hinted = frozenset(map(fold, wanted))
        needs = needs or Needs(optional=hinted)
        request = Request(options, hinted | needs.names, verbatim, needs, folder)
        return cls([(str(path), partial(read_table, path)) for path in paths], request)

    @classmethod
    def of_frame(cls, label: str, frame: pd.DataFrame, options: Reading, wanted: Iterable[str]) -> "Source":
        return cls([(label, partial(from_frame, frame))], Request(options, frozenset(map(fold, wanted))))

    @classmethod
    def of_rows(cls, label: str, spec: DataSpec) -> "Source":
        return cls([(label, partial(from_rows, spec.rows or []))], Request(spec, frozenset()))

    def __getstate__(self) -> dict[str, Any]:
        # A worker uses only the columns that the full sample used, and its dataset already holds those.
        return {**self.__dict__, "_readers": [], "tables": []}

    def serve(self, needs: Needs) -> bool:
        """Take on the needs of one more dataset or scenario, unless they would have led to another sheet."""
        if not all(table.serves(needs) for table in self.tables if table.serves):
            return False
        self._needs.add(needs)
        return True

    def own_name(self, name: str) -> str:
        """The name as the file spells it."""
        if (found := find_name(name, self.names)) is None:
            text = f"{self.labels[0]} has no column {name}.{suggest(name, self.names)}"
            raise StudyError(text, "data.unknown-column")
        return found

    def column(self, name: str) -> Column:
        if name == self.file_column:
            names = [Path(label).name for label in self.labels]
            files = names if len(set(names)) == len(names) else [Path(label).as_posix() for label in self.labels]
            folder = f"{self._request.folder.as_posix()}/"
            column = text_column(self.origin.file_of_row, [x.removeprefix(folder) for x in files], keep_order=True)
            return replace(column, name=name, origin=self.origin)
        parts = [self._part(at, name) for at in range(len(self.tables))]
        whole = parts[0] if len(parts) == 1 else stack(parts, name, self.labels, self._said)
        self._used[name] = None
        is_grouped_by = any(fold(name) in needs.categories for needs in self._needs)
        if is_grouped_by and (written := self.spelling(name, False)) and (pair := two_spellings(whole, written)):
            self._said.warn(
                f"{name} holds both {listed(pair)}, which are one number and so one category. If they are two, put a "
                "letter before each in the file.",
                "data.number-spelt-twice",
                "path",
            )
        return replace(whole, name=name, origin=self.origin)

    def visits_of(self, name: str) -> list[str]:
        """The columns that `widen` makes of this one."""
        return []

    def varies(self, name: str) -> bool:
        """Whether this is a column of a long file that has no one value for each person."""
        return False

    def as_written(self, prepared: Column, name: str | None, *, is_name: bool = False) -> Column:
        """What has been made of the column `name`, if of any, as text if its numbers have spellings of their own.

        It is taken to hold identifiers, in which 1 and 1.0 are one, unless it holds names, such as a condition's.
        """
        if name is None or not (written := self.spelling(name, is_name)):
            return prepared
        read = self.column(name)
        if not is_name and (pair := two_spellings(read, written)):
            text = f"{name} holds identifiers, so {listed(pair)} are two different ones."
            self._said.assume(text, "data.identifiers-as-written", "path")
        return respelt(prepared, read, written)

    def key(self, name: str) -> Column:
        """A column by which rows are matched, with its identifiers as they were written."""
        return self.as_written(self.column(name), name)

    def spelling(self, name: str, is_name: bool) -> Column | None:
        """The column as text, if its numbers are not all spelt in the plainest way."""
        self.load([name], as_written=True)
        cells = [table.spellings.get(find_name(name, table.names) or "") for table in self.tables]
        if not any(cells):
            return None
        return spelt([(self._part(at, name), each) for at, each in enumerate(cells)], is_name=is_name)

    def peek(self, name: str) -> Column | None:
        """A column of the first file that has it, or None if it cannot be read. This does not count as using it."""
        self.load([name])
        return next((table.column(name) for table in self.tables if name in table.columns), None)

    def take_errors(self, name: str) -> Column:
        """The texts of a column's error cells. The caller then speaks of them in place of the source."""
        self.load([name])
        self._answered.add(name)
        parts = [x.errors.get(find_name(name, x.names) or "", Cells(np.full(len(x.rows), -1), ())) for x in self.tables]
        return replace(concatenated(parts), name=name, origin=self.origin)

    def load(self, names: Iterable[str], *, as_written: bool = False) -> None:
        """Read columns that were not foreseen, with one more pass over each file."""
        if not self.tables:  # On a worker, whose dataset already holds what is used.
            return
        wanted = frozenset(map(fold, names))
        needs = self._request.needs
        needs = replace(needs, identifiers=needs.identifiers | wanted) if as_written else needs
        for table, reader, label in zip(self.tables, self._readers, self.labels, strict=True):
            held = {*table.columns, *table.faults} - (table.unspelt if as_written else set())
            if all(name in held for name in table.names if name and fold(name) in wanted):
                continue
            settled: dict[str, Any] = {
                key: table.detected[key] for key in ("sheet", "header_row") if key in table.detected
            }
            options = self._request.options.model_copy(update=settled)
            more = reader(replace(self._request, options=options, wanted=wanted, needs=needs))
            if more.detected.get("sha256") != table.detected.get("sha256") or len(more.rows) != len(table.rows):
                raise StudyError("the file changed while it was being read. Run again.", "file.unreadable", place=label)
            table.include(more)

    def _part(self, at: int, name: str) -> Column:
        table, label = self.tables[at], self.labels[at]
        own = find_name(name, table.names)
        if own is None:
            raise StudyError(
                f"this file has no column {name}, which the files stacked with it have.{suggest(name, table.names)}",
                "data.unknown-column",
                place=label,
            )
        self.load([own])
        if own in table.faults:
            # It does not matter which number an identifier such as 1.100 would be.
            if (cells := table.spellings.get(own)) and any(fold(name) in x.identifiers for x in self._needs):
                return text_column(cells.positions, cells.texts)
            raise StudyError(table.faults[own], "data.unreadable-column", place=label)
        return replace(table.column(own), title=table.titles[own]) if own in table.titles else table.column(own)

    def set_aside(self, name: str) -> None:
        """The caller has made a copy of this column to work with, so a file's own may be kept in less memory."""
        for table in self.tables:
            if "sha256" in table.detected and name in table.columns:
                table.pack(name)

    @property
    def remarks(self) -> Remarks:
        """What the readers have said so far, each after the name of its file."""
        said = Remarks()
        for label, table in zip(self.labels, self.tables, strict=True):
            said.include(table.remarks, subject=label)
            for name in self._used:
                own = find_name(name, table.names) or ""
                said.include(table.when_used[own], subject=label)
                if own in table.errors and name not in self._answered:
                    said.include(self._of_errors(own, table), subject=label)
        said.include(self._said)
        return said

    def _of_errors(self, name: str, table: RawTable) -> Remarks:
        said, cells = Remarks(), table.errors[name]
        for at, text in enumerate(cells.texts):
            if text and text not in NOT_AVAILABLE and not any(fold(text) in x.no_answers for x in self._needs):
                rows = np.flatnonzero(cells.positions == at)
                what, remedy = described_error(text)
                said.warn(
                    f"{name} holds {what} in {counted(len(rows), 'row')} (first: row {table.rows[rows[0]]}), which is "
                    f'read as missing. {remedy}, or list "{text}" under `missing`.',
                    "file.error-cells",
                    f"missing.{name}",
                    rows=len(rows),
                )
        return said

    def records(self) -> list[dict[str, Any]]:
        return [
            {"file": label, "rows": len(table.rows), "sha256": table.detected.get("sha256") or _digest(table)}
            | {"detected": {key: value for key, value in table.detected.items() if key != "sha256"}}
            for label, table in zip(self.labels, self.tables, strict=True)
        ]


class Rearranged(Source, ABC):
    """A source whose columns are those of other sources in other rows, as after `join` or `widen`."""

    def __init__(self, base: Source) -> None:
        self._base, self._said = base, Remarks()
        self.labels, self.tables, self.file_column = base.labels, base.tables, base.file_column

    @abstractmethod
    def _holder(self, name: str) -> tuple[Source, str]:
        """The source that has a column's values, and its name there."""

    @abstractmethod
    def _spread(self, column: Column, name: str) -> Column:
        """That source's column, in these rows."""

    def column(self, name: str) -> Column:
        source, own = self._holder(name)
        return self._spread(source.column(own), name)

    def spelling(self, name: str, is_name: bool) -> Column | None:
        source, own = self._holder(name)
        return (written := source.spelling(own, is_name)) and self._spread(written, name)

    def peek(self, name: str) -> Column | None:
        source, own = self._holder(name)
        return source.peek(own)

    def take_errors(self, name: str) -> Column:
        source, own = self._holder(name)
        return self._spread(source.take_errors(own), name)


def _digest(table: RawTable) -> str:
    digest = hashlib.sha256()
    for name, column in sorted(table.columns.items()):
        digest.update(repr((name, column.levels)).encode() + column.values.tobytes())
    return digest.hexdigest()
