"""What is asked of a reader, and what it gives back."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from qolframe.column import Column
from qolframe.errors import StudyError
from qolframe.remarks import Remarks
from qolframe.spec.reading import Reading
from qolframe.words import fold, listed


@dataclass(frozen=True)
class Request:
    """Only the columns whose folded names are `wanted` are kept. `verbatim` also keeps every cell as it was written."""

    options: Reading
    wanted: frozenset[str]
    verbatim: bool = False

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
