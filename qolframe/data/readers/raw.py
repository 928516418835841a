"""What is asked of a reader, and what it gives back."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from qolframe.column import Column
from qolframe.errors import StudyError
from qolframe.remarks import Remarks
from qolframe.spec.reading import Reading
from qolframe.words import fold, listed


@dataclass(frozen=True)
class Needs:
    """The folded names of the columns that a study uses. Sheet and header are chosen by these alone.

    `identifiers` keep their spelling. `categories` are grouped by, so that two spellings of one number would matter.
    """

    required: frozenset[str] = frozenset()
    optional: frozenset[str] = frozenset()
    identifiers: frozenset[str] = frozenset()
    categories: frozenset[str] = frozenset()

    @classmethod
    def of(cls, *groups: Iterable[str]) -> Self:
        return cls(*(frozenset(map(fold, names)) for names in groups))

    @property
    def names(self) -> frozenset[str]:
        return self.required | self.optional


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


@dataclass
class RawTable:
    names: list[str]
    rows: Any  # How the user would number each row.
    columns: dict[str, Column] = field(default_factory=dict)
    # A column that could not be read is an error only if it is used.
    faults: dict[str, str] = field(default_factory=dict)
    detected: dict[str, Any] = field(default_factory=dict)
    remarks: Remarks = field(default_factory=Remarks)
    cells: list[Sequence[Any]] = field(default_factory=list)
    # Whether other needs would have led to the same sheet.
    serves: Callable[[Needs], bool] | None = None

    def name_duplicates(self) -> None:
        twice = [name for name, count in Counter(filter(None, self.names)).items() if count > 1]
        for name in twice:
            places = listed(at + 1 for at, each in enumerate(self.names) if each == name)
            self.faults[name] = f"the header {name} is a duplicate (columns {places}). Rename all but one."
            self.columns.pop(name, None)
        if twice:
            self.remarks.warn(f"duplicate headers: {listed(twice)}.")

    def require_rows(self) -> None:
        if not len(self.rows):
            raise StudyError("there are no rows under the header. Check the file, and `header_row` if it is given.")
