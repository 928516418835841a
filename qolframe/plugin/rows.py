"""A table in a stage, such as cohorts: rows in the spec, or the name of a dataset."""

import re
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Annotated, Any, TypeVar, get_args, get_origin

import numpy as np
from pydantic import Discriminator, Field, Tag, TypeAdapter, ValidationError
from pydantic.fields import FieldInfo

from qolframe.arrays import Floats, Mask
from qolframe.column import Column
from qolframe.data.columns import copied
from qolframe.data.readers.cells import described_error
from qolframe.data.sample import Sample
from qolframe.data.selection import selection_of
from qolframe.data.source import find_name
from qolframe.errors import StudyError
from qolframe.plugin.resource import Resource
from qolframe.plugin.unread import could_stand_for
from qolframe.spec.settings import Settings, names_in
from qolframe.spec.validation import complaint_of
from qolframe.words import counted, fold, listed, shown

_DEFAULT = re.compile(r"By default,? .*?\.(?= |$)")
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
        # A refusal hides warnings, so it repeats those that may explain it.
        self._doubts: dict[str, list[str]] = {}
        fields = model.model_fields
        blanks: dict[str, Mask] = {}
        for key, field in fields.items():
            default = None if field.is_required() else field.default
            numeric = is_number(field.annotation)
            values: Any = np.full(len(sample), np.nan) if numeric else ("",) * len(sample)
            if not field.is_required() and _is_resource(field.annotation):
                if sample.has(key) and np.isfinite(self._selection.column(key).values).any():
                    self._warn(
                        f"the column {key} is not read, since a dataset cannot name a resource. Write these rows in "
                        f"the stage, or give each {key} a part of its own, with `where` on its dataset."
                    )
            elif field.is_required() or sample.has(key):
                values = self._read(key, field)
                blank = np.isnan(values) if numeric else np.array(values) == ""
                blanks[key] = self._without_errors(key, blank, is_required=field.is_required())
                self.require(~blank | (not field.is_required()), key, "is empty. Fill it in.")
            if default is not None:
                values = np.nan_to_num(values, nan=default) if numeric else tuple(x or default for x in values)
            self._columns[key] = values
        self._tell_of_blanks(blanks, fields)
        self._tell_of_unread(blanks, fields)

    def _read(self, key: str, field: FieldInfo) -> Any:
        column = self._selection.column(key)
        if not is_number(field.annotation):
            columns = self._selection.data.columns
            variable = columns.variable(key)
            written = columns.source.as_written(variable.column, copied(variable), is_name=True)
            column = written.take(self._selection.rows)
        return _validated(column, field)

    def _warn(self, text: str, about: Sequence[str] = ()) -> None:
        for key in about:
            self._doubts.setdefault(key, []).append(text)
        data = self._selection.data
        data.remarks.warn(f"{data.name}: {text}")

    def _where(self, rows: Mask) -> str:
        first = self._selection.data.columns.origin.locate(self._selection.rows[np.argmax(rows)])[1]
        return f"{int(rows.sum()):,} of {counted(len(self), 'row')} (first: row {first})"

    def _without_errors(self, key: str, blank: Mask, *, is_required: bool) -> Mask:
        """The rows that are really blank, after speaking of those that only look it."""
        data = self._selection.data
        if (name := copied(data.columns.variable(key))) is None:
            return blank
        errors = data.source.take_errors(name).take(self._selection.rows)
        excused = [fold(shown(code)) for codes in data.spec.missing.values() for code in codes]
        for at, text in enumerate(errors.levels):
            if (rows := errors.values == at).any() and (fold(text) not in excused or (is_required and blank.any())):
                what, remedy = described_error(text)
                self.require(~(rows & blank) | (not is_required), key, f"holds {what}. {remedy}.")
                self._warn(
                    f"{key} holds {what} in {self._where(rows)}, which is read as blank. {remedy}, or list "
                    f'"{text}" under data.{data.name}.missing if that is meant.',
                    [key],
                )
        return blank & np.isnan(errors.values)

    def _tell_of_blanks(self, blanks: Mapping[str, Mask], fields: Mapping[str, FieldInfo]) -> None:
        data = self._selection.data
        gappy = {key: blank for key, blank in blanks.items() if blank.any() and not blank.all()}
        for key, blank in gappy.items():
            stated = _DEFAULT.search(fields[key].description or "")
            # Keys that go together are blank in the same rows, and of keys that exclude each other each row has one.
            others = [each for other, each in gappy.items() if other != key and is_number(fields[other].annotation)]
            is_patterned = is_number(fields[key].annotation) and (
                any((each == blank).all() for each in others)
                or (np.sum(~np.array([blank, *others]), axis=0) == 1).all()
            )
            text = f"{key} is blank in {self._where(blank)}"
            if stated or is_patterned or fields[key].default == "":
                data.remarks.assume(f"{data.name}: {text}. {stated[0] if stated else ''}".strip())
            else:
                self._warn(
                    f"{text}, which take its default. Fill them in, or give a value under data.{data.name}.impute."
                )

    def _tell_of_unread(self, blanks: Mapping[str, Mask], fields: Mapping[str, FieldInfo]) -> None:
        data = self._selection.data
        usable = {key: field for key, field in fields.items() if not _is_resource(field.annotation)}
        absent = [key for key in usable if key not in blanks or blanks[key].all()]
        fits = {key: partial(_fits, field) for key, field in usable.items() if key in absent or blanks[key].any()}
        spec = data.spec
        expressions = [*spec.derive.values(), *filter(None, [spec.where])]
        used = {find_name(key, data.source.names) for key in fields if key not in spec.derive}
        used |= {find_name(name, data.source.names) for text in expressions for name in names_in(text)}
        unread = [name for name in data.source.names if name not in used and name not in spec.derive] if fits else []
        data.source.load(unread)
        read = [key for key in blanks if key not in absent]
        for name in unread:
            if (column := data.source.peek(name)) and (keys := could_stand_for(name, column, fits, absent, read)):
                written = name if name.isidentifier() else f'"`{name}`"'
                self._warn(
                    f"the column {name} is not read, while {listed(keys)} "
                    f"{'is left to its default' if len(keys) == 1 else 'are left to their defaults'}. If it is meant "
                    f"for {'that' if len(keys) == 1 else 'one of them'}, add `derive: {{{keys[0]}: {written}}}` to "
                    f"data.{data.name}. If not, remove it or list this under `accept`.",
                    keys,
                )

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
        doubts = "".join(f" Note: {text}" for text in self._doubts.get(key, ()))
        raise StudyError(f"in row {number}, {key} {complaint}{doubts}", place=file)


def _validated(column: Column, field: FieldInfo) -> Any:
    """A column's numbers or texts, if the key takes them all."""
    annotation: Any = Annotated[field.annotation, *field.metadata, None]
    adapter = TypeAdapter(annotation)
    if numeric := is_number(field.annotation):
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


def _fits(field: FieldInfo, column: Column) -> bool | None:
    """None for a key that takes any text, and so says nothing of a column."""
    if field.annotation in (str, str | None) and not field.metadata:
        return None
    try:
        _validated(column, field)
    except StudyError:
        return False
    return True


def _is_resource(annotation: Any) -> bool:
    is_one = get_origin(annotation) is None and isinstance(annotation, type) and issubclass(annotation, Resource)
    return is_one or any(map(_is_resource, get_args(annotation)))


def is_number(annotation: Any) -> bool:
    return annotation in (float, int) or any(map(is_number, get_args(annotation)))


def row_model(annotation: Any) -> type[Settings] | None:
    """The model in a `RowsOf[model]`, which may be one of several types that a setting takes."""
    arguments = get_args(annotation)
    if any(isinstance(each, Tag) and each.tag == "rows" for each in arguments):
        model: type[Settings] = get_args(arguments[0])[0]
        return model
    return next(filter(None, map(row_model, arguments)), None)
