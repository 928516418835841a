"""A table in a stage, such as cohorts: rows in the spec, or the name of a dataset."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Annotated, Any, TypeVar, get_args

import numpy as np
from pydantic import Discriminator, Field, Tag, TypeAdapter, ValidationError

from qolframe.arrays import Floats, Mask
from qolframe.data.sample import Sample
from qolframe.data.selection import selection_of
from qolframe.errors import StudyError
from qolframe.spec.settings import Settings
from qolframe.spec.validation import complaint_of

_Row = TypeVar("_Row", bound=Settings)
RowsOf = Annotated[
    Annotated[list[_Row], Field(min_length=1), Tag("rows")] | Annotated[str, Tag("dataset")],
    Discriminator(lambda given: "dataset" if isinstance(given, str) else "rows"),
]


class Rows(ABC):
    """The columns of a table, whichever way it was given."""

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def numbers(self, key: str) -> Floats:
        """A value for each row, NaN where there is none, after any axis of draws."""

    def nominal(self, key: str) -> Floats:
        """Like `numbers`, but as on the full sample, for names that must not change from draw to draw."""
        return self.numbers(key)

    @abstractmethod
    def texts(self, key: str) -> tuple[str, ...]:
        """A text for each row, "" where there is none."""

    def require(self, holds: Mask, key: str, complaint: str) -> None:
        """Refuse the first row in which `holds` is false, in any draw, naming its place and `key`."""
        if not holds.all():
            self._refuse(int(np.argmin(holds.reshape(-1, len(self)).all(axis=0))), key, complaint)

    @abstractmethod
    def _refuse(self, row: int, key: str, complaint: str) -> None: ...


class InlineRows(Rows):
    def __init__(self, setting: str, rows: Sequence[Settings], as_written: Sequence[Settings]) -> None:
        self._setting, self._rows, self._as_written = setting, rows, as_written

    def nominal(self, key: str) -> Floats:
        return np.array([getattr(row, key) for row in self._as_written], dtype=float)

    def __len__(self) -> int:
        return len(self._rows)

    def numbers(self, key: str) -> Floats:
        values = [np.nan if (value := getattr(row, key)) is None else value for row in self._rows]
        if any(isinstance(value, np.ndarray) for value in values):
            return np.stack(np.broadcast_arrays(*values), axis=-1).astype(float)
        return np.array(values, dtype=float)

    def texts(self, key: str) -> tuple[str, ...]:
        return tuple(getattr(row, key) or "" for row in self._rows)

    def _refuse(self, row: int, key: str, complaint: str) -> None:
        raise StudyError(f"{key} {complaint}", setting=f"{self._setting}.{row}.{key}")


class DatasetRows(Rows):
    """Checked column by column: the extremes of numbers and the distinct texts stand for all rows."""

    def __init__(self, sample: Sample, model: type[Settings]) -> None:
        self._selection = selection_of(sample)
        self._columns: dict[str, Any] = {}
        for key, field in model.model_fields.items():
            default = None if field.is_required() else field.default
            numeric = is_number(field.annotation)
            if field.is_required() or sample.has(key):
                annotation: Any = Annotated[field.annotation, *field.metadata, None]
                values = self._read(key, numeric, TypeAdapter(annotation))
            else:
                values = np.full(len(sample), np.nan) if numeric else ("",) * len(sample)
            if field.is_required():
                self.require(~np.isnan(values) if numeric else np.array(values) != "", key, "is empty. Fill it in.")
            if default is not None:
                values = np.nan_to_num(values, nan=default) if numeric else tuple(x or default for x in values)
            self._columns[key] = values

    def _read(self, key: str, numeric: bool, adapter: TypeAdapter[Any]) -> Any:
        column = self._selection.column(key)
        if numeric:
            values: Any = column.numbers()
            present = values[~np.isnan(values)]
            cases: list[tuple[Any, Any]] = [(x, x) for x in ([present.min(), present.max()] if len(present) else [])]
        else:
            values, names = column.categories()
            cases = list(enumerate(names))
        accepted = []
        for stored, value in cases:
            try:
                accepted.append(adapter.validate_python(float(value) if numeric else value))
            except ValidationError as invalid:
                column.refuse(values == stored, f"but it {complaint_of(invalid.errors()[0])}")
        return values if numeric else tuple(np.array([*accepted, ""], dtype=object)[values])

    def __len__(self) -> int:
        return len(self._selection.rows)

    def numbers(self, key: str) -> Floats:
        numbers: Floats = self._columns[key]
        return numbers

    def texts(self, key: str) -> tuple[str, ...]:
        texts: tuple[str, ...] = self._columns[key]
        return texts

    def _refuse(self, row: int, key: str, complaint: str) -> None:
        file, number = self._selection.data.columns.origin.locate(self._selection.rows[row])
        raise StudyError(f"in row {number}, {key} {complaint}", place=file)


def is_number(annotation: Any) -> bool:
    return annotation in (float, int) or any(map(is_number, get_args(annotation)))


def row_model(annotation: Any) -> type[Settings] | None:
    """The model in a `RowsOf[model]`, which may be one of several types that a setting takes."""
    arguments = get_args(annotation)
    if any(isinstance(each, Tag) and each.tag == "rows" for each in arguments):
        model: type[Settings] = get_args(arguments[0])[0]
        return model
    return next(filter(None, map(row_model, arguments)), None)
