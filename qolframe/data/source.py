"""The unprepared columns of a dataset: its files stacked, and each column read only when it is needed."""

import hashlib
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from qolframe.column import Column, Origin
from qolframe.data.readers import Needs, RawTable, Request, from_frame, from_rows, read_table
from qolframe.data.stacking import stack
from qolframe.errors import StudyError
from qolframe.remarks import Remarks
from qolframe.spec.data_spec import DataSpec
from qolframe.spec.reading import Reading
from qolframe.words import fold, listed, suggest

Reader = Callable[[Request], RawTable]


def find_name(name: str, names: Iterable[str]) -> str | None:
    """The one of `names` that is `name`, or differs from it only in case, space or Unicode form."""
    known = list(dict.fromkeys(names))
    if name in known:
        return name
    alike = [each for each in known if fold(each) == fold(name)]
    if len(alike) > 1:
        raise StudyError(f"{name} could be {listed(alike, 'or')}. Spell it exactly as one of them.")
    return alike[0] if alike else None


class Source:
    def __init__(self, readers: Sequence[tuple[str, Reader]], request: Request) -> None:
        self._readers = [reader for _, reader in readers]
        self._request = request
        self._categories = request.needs.categories
        self._of_stacking = Remarks()
        self.tables = [reader(request) for reader in self._readers]
        self.labels = tuple(label for label, _ in readers)
        self.names = [name for name in dict.fromkeys(self.tables[0].names) if name]
        for table in self.tables[1:]:
            folded = set(map(fold, self.names))
            self.names += [name for name in table.names if name and fold(name) not in folded]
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
        self._categories |= needs.categories
        return True

    def column(self, name: str) -> Column:
        parts = [self._part(at, name) for at in range(len(self.tables))]
        whole = parts[0] if len(parts) == 1 else stack(parts, name, self.labels, self._of_stacking)
        return replace(whole, name=name, origin=self.origin)

    def load(self, names: Iterable[str]) -> None:
        """Read columns that were not foreseen, with one more pass over each file."""
        wanted = frozenset(map(fold, names))
        for table, reader, label in zip(self.tables, self._readers, self.labels, strict=True):
            if all(name in table.columns or name in table.faults for name in table.names if fold(name) in wanted):
                continue
            settled: dict[str, Any] = {
                key: table.detected[key] for key in ("sheet", "header_row") if key in table.detected
            }
            more = reader(
                replace(self._request, options=self._request.options.model_copy(update=settled), wanted=wanted)
            )
            if more.detected.get("sha256") != table.detected.get("sha256") or len(more.rows) != len(table.rows):
                raise StudyError("the file changed while it was being read. Run again.", place=label)
            table.columns |= more.columns
            table.faults |= more.faults
            table.remarks.include(more.remarks)

    def _part(self, at: int, name: str) -> Column:
        table, label = self.tables[at], self.labels[at]
        own = find_name(name, table.names)
        if own is None:
            raise StudyError(
                f"this file has no column {name}, which the files stacked with it have.{suggest(name, table.names)}",
                place=label,
            )
        self.load([own])
        if own in table.faults:
            raise StudyError(table.faults[own], place=label)
        return table.columns[own]

    @property
    def remarks(self) -> Remarks:
        """What the readers have said so far, each after the name of its file."""
        said = Remarks()
        for label, table in zip(self.labels, self.tables, strict=True):
            said.include(table.remarks, f"{label}: ")
        said.include(self._of_stacking)
        return said

    def records(self) -> list[dict[str, Any]]:
        return [
            {"file": label, "rows": len(table.rows), "sha256": table.detected.get("sha256") or _digest(table)}
            | {"detected": {key: value for key, value in table.detected.items() if key != "sha256"}}
            for label, table in zip(self.labels, self.tables, strict=True)
        ]


def _digest(table: RawTable) -> str:
    digest = hashlib.sha256()
    for name, column in sorted(table.columns.items()):
        digest.update(repr((name, column.levels)).encode() + column.values.tobytes())
    return digest.hexdigest()
