"""What is asked of a reader, and what it gives back."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Self

import numpy as np

from qolframe.arrays import Integers
from qolframe.column import Column
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import fold, listed
from qolframe.spec.reading import Reading


@dataclass(frozen=True)
class Needs:
    """The folded names of the columns that a study uses. Sheet and header are chosen by these alone.

    `identifiers` keep their spelling. `categories` are grouped by, so that two spellings of one number would matter.
    `no_answers` are what `missing` lists, which may be the text of an error cell.
    """

    required: frozenset[str] = frozenset()
    optional: frozenset[str] = frozenset()
    identifiers: frozenset[str] = frozenset()
    categories: frozenset[str] = frozenset()
    no_answers: frozenset[str] = frozenset()

    @classmethod
    def of(cls, *groups: Iterable[str]) -> Self:
        return cls(*(frozenset(map(fold, names)) for names in groups))

    @property
    def names(self) -> frozenset[str]:
        return self.required | self.optional

    @property
    def spelt(self) -> frozenset[str]:
        return self.identifiers | self.categories


@dataclass(frozen=True)
class Request:
    """Only the columns whose folded names are `wanted` are kept. `verbatim` also keeps every cell as it was written."""

    options: Reading
    wanted: frozenset[str]
    verbatim: bool = False
    needs: Needs = Needs()
    folder: Path = Path()  # What the paths in `options` are relative to.
    catalog: bytes | None = None  # The content of a SAS label catalogue.

    def positions(self, names: Sequence[str]) -> list[int]:
        return [at for at, name in enumerate(names) if name and fold(name) in self.wanted]


@dataclass(frozen=True, eq=False)
class Cells:
    """The distinct texts of a column, and each row's position among them (-1 for none)."""

    positions: Integers
    texts: Sequence[str | None]


@dataclass
class RawTable:
    """The columns that were read from one file, with what was detected and is to be said of it."""

    names: list[str]
    rows: Any  # How the user would number each row.
    columns: dict[str, Column] = field(default_factory=dict)
    # A column that could not be read is an error only if it is used.
    faults: dict[str, str] = field(default_factory=dict)
    detected: dict[str, Any] = field(default_factory=dict)
    remarks: Remarks = field(default_factory=Remarks)
    cells: list[Sequence[Any]] = field(default_factory=list)
    titles: dict[str, str] = field(default_factory=dict)
    # Of columns in which numbers are not all spelt in the plainest way, and the columns in which nobody has looked.
    spellings: dict[str, Cells] = field(default_factory=dict)
    unspelt: set[str] = field(default_factory=set)
    errors: dict[str, Cells] = field(default_factory=dict)  # Cells such as #DIV/0!, which are read as missing.
    when_used: dict[str, Remarks] = field(default_factory=lambda: defaultdict(Remarks))  # Said if a column is used.
    # Whether other needs would have led to the same sheet.
    serves: Callable[[Needs], bool] | None = None

    def column(self, name: str) -> Column:
        held = self.columns[name]
        return held if held.values.dtype == float else replace(held, values=held.values.astype(float))

    def pack(self, name: str) -> None:
        """Keep a column in half precision if that changes no value, as with most codes. `column` unpacks it."""
        held = self.columns[name]
        with np.errstate(all="ignore"):
            packed: Any = held.values.astype(np.float16)
        if np.array_equal(packed.astype(float), held.values, equal_nan=True):
            self.columns[name] = replace(held, values=packed)

    def include(self, more: "RawTable") -> None:
        """Add the columns of another pass over the same rows."""
        self.columns |= more.columns
        self.faults |= more.faults
        self.spellings |= more.spellings
        self.unspelt = self.unspelt - set(more.columns) | more.unspelt
        self.errors |= more.errors
        self.when_used |= more.when_used
        self.remarks.include(more.remarks)

    def name_duplicates(self) -> None:
        twice = [name for name, count in Counter(filter(None, self.names)).items() if count > 1]
        for name in twice:
            places = listed(at + 1 for at, each in enumerate(self.names) if each == name)
            self.faults[name] = f"the header {name} is a duplicate (columns {places}). Rename all but one."
            self.columns.pop(name, None)
            self.spellings.pop(name, None)
        if twice:
            self.remarks.warn(
                f"duplicate headers: {listed(twice)}.", "file.duplicate-headers", "path", columns=len(twice)
            )

    def require_rows(self) -> None:
        if not len(self.rows):
            raise StudyError("there are no rows under the header. Check the file, and `header_row` if it is given.")
