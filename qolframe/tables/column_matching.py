"""Matching a dataset's columns to the keys of a table, with warnings of blank cells and unread columns."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Annotated, Any

import numpy as np
from pydantic import TypeAdapter, ValidationError
from pydantic.fields import FieldInfo

from qolframe.arrays import Floats, Mask
from qolframe.column import Column
from qolframe.data.prepare.columns import copied
from qolframe.data.prepare.source import find_name
from qolframe.data.readers.cells import described_error, text_column
from qolframe.data.readers.grid import forget_total
from qolframe.data.selection import Selection
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import counted, fold, listed, shown
from qolframe.spec.resource import Resource
from qolframe.spec.settings import models_in, names_in
from qolframe.spec.validation import complaint_of
from qolframe.tables.row_labels import is_unknown, sex_of
from qolframe.tables.rows import TableSource, is_number
from qolframe.tables.total_rows import totals_in
from qolframe.tables.unread_columns import could_stand_for

AMOUNTS = ("share", "count")


class TableColumns:
    """The column of each key. Where each sex or band has a column of counts, the rows are repeated for each."""

    def __init__(self, selection: Selection, fields: Mapping[str, FieldInfo], source: TableSource | None) -> None:
        self.selection, self.data, self.fields = selection, selection.data, fields
        self.is_mapped, self.states_ages = source is not None, bool(source and source.ages)
        self._names = {key: name for key, name in (source.columns if source else {}).items() if isinstance(name, str)}
        self._made: dict[str, Column] = {}
        self.wide: list[str] = []
        # A refusal hides warnings, so it repeats those that are about its key.
        self._doubts: list[tuple[Sequence[str], str]] = []
        for key, columns in source.wide.items() if source else ():
            self._lengthen(key, columns)

    def __len__(self) -> int:
        return len(self.selection.rows)

    def _lengthen(self, key: str, columns: Mapping[str, str]) -> None:
        is_by_sex = all(sex_of(label) or is_unknown(label) for label in columns)
        free = [x for x in (["sex"] if is_by_sex else ["age", "condition"]) if x in self.fields and not self.has(x)]
        if not free:
            raise StudyError(
                f"{key} has the columns {listed(columns)}, which must each be a sex, a band of age or a condition that "
                "the rows do not already have. Name them so, as in {male: Men killed, female: Women killed}.",
                "table.invalid-columns",
            )
        values = [validated(self.selection.column(name), self.fields[key]) for name in columns.values()]
        for name, own in zip(columns.values(), values, strict=True):
            if np.isnan(own).any():
                self.selection.column(name).refuse(np.isnan(own), "where a count is needed. Fill it in, or `impute` 0.")
        labels = text_column(np.repeat(np.arange(len(columns)), len(self)), list(columns), keep_order=True)
        self.selection = replace(self.selection, rows=np.tile(self.selection.rows, len(columns)))
        origin, self.wide = self.data.columns.origin.take(self.selection.rows), list(columns.values())
        self._made[key] = Column(np.concatenate(values), name=key, origin=origin)
        self._made[free[0]] = replace(labels, name=f"the heading of {key}", origin=origin)

    def has(self, key: str) -> bool:
        return key in self._made or self.data.columns.has(self._names.get(key, key))

    def column(self, key: str) -> Column:
        if key in self._made:
            return self._made[key]
        column = self.selection.column(name := self._names.get(key, key))
        if is_number(self.fields[key].annotation) or is_resource(self.fields[key].annotation):
            return column
        return self._as_written(name)

    def as_written(self, key: str) -> list[Column]:
        """The text of the columns that hold a key."""
        return [self._as_written(name) for name in (self.wide if key in self._made else [self._names.get(key, key)])]

    def _as_written(self, name: str) -> Column:
        variable = self.data.columns.variable(name)
        return self.data.source.as_written(variable.column, copied(variable), is_name=True).take(self.selection.rows)

    def unread_columns(self) -> dict[str, Column]:
        source, rows = self.data.source, self.selection.rows
        found = {name: source.peek(name) for name in self._unread()}
        whole = {name: own for name, own in found.items() if own is not None and len(own.values) == source.size}
        return {name: replace(own, name=name).take(rows) for name, own in whole.items()}

    def leave_out_totals(self, amounts: Floats) -> None:
        texts = [key for key, field in self.fields.items() if field.annotation in (str, str | None)]
        columns = {key: self.column(key) for key in ("age", "sex", *texts) if key in self.fields and self.has(key)}
        columns |= {f"column {name}": own for name, own in self.unread_columns().items() if own.kind == "text"}
        out = np.zeros(len(self), dtype=bool)
        for totals in totals_in(columns, amounts):
            found, rows = f"{totals.words} in {self.where(totals.rows)}. Such rows", self.count(totals.rows)
            if not totals.is_left_out:
                text = f"{found} may be totals, and are counted. {totals.doubt} If so, drop them with `where`."
                self.warn(text, "sheet.totals-may-be-counted", "where", rows=rows)
            elif totals.doubt:
                text = f"{found} are left out as totals. {totals.doubt} Check that no row is lacking."
                self.warn(text, "sheet.totals-do-not-add-up", rows=rows)
            else:
                self.assume(f"{found} are left out as totals.", "sheet.totals-left-out", rows=rows)
            out |= totals.rows & totals.is_left_out
        if out.any():
            for label, table in zip(self.data.source.labels, self.data.source.tables, strict=False):
                if (label, table.rows[-1]) in map(self.data.columns.origin.locate, self.selection.rows[out].tolist()):
                    forget_total(table)
            self._made = {key: column.take(np.flatnonzero(~out)) for key, column in self._made.items()}
            self.selection = replace(self.selection, rows=self.selection.rows[~out])

    def warn(self, text: str, code: str, path: str = "", **figures: float) -> None:
        self.data.remarks.warn(text, code, path, self.data.name, **figures)

    def assume(self, text: str, code: str, path: str = "", **figures: float) -> None:
        self.data.remarks.assume(text, code, path, self.data.name, **figures)

    def count(self, rows: Mask) -> int:
        """How many rows of the file these are."""
        return len(np.unique(self.selection.rows[rows]))

    def where(self, rows: Mask) -> str:
        first = self.data.columns.origin.locate(self.selection.rows[rows].min())[1]
        return f"{self.count(rows):,} of {counted(len(np.unique(self.selection.rows)), 'row')} (first: row {first})"

    def refuse(self, row: int, key: str, complaint: str) -> None:
        file, number = self.data.columns.origin.locate(self.selection.rows[row])
        doubts = "".join(f" Note: {text}" for keys, text in self._doubts if key in keys)
        text = f"in row {number}, {self._names.get(key, key)} {complaint}{doubts}"
        raise StudyError(text, "table.invalid-value", place=file)

    def without_errors(self, key: str, blank: Mask, *, is_required: bool) -> Mask:
        """The rows that are really blank, after speaking of those that only look it."""
        data = self.data
        if key in self._made or (name := copied(data.columns.variable(self._names.get(key, key)))) is None:
            return blank
        errors = data.source.take_errors(name).take(self.selection.rows)
        excused = [fold(shown(code)) for codes in data.spec.missing.values() for code in codes]
        for at, cell in enumerate(errors.levels):
            if (rows := errors.values == at).any() and (fold(cell) not in excused or (is_required and blank.any())):
                what, remedy = described_error(cell)
                if is_required and (rows & blank).any():
                    self.refuse(int(np.argmax(rows & blank)), key, f"holds {what}. {remedy}.")
                text = (
                    f"{key} holds {what} in {self.where(rows)}, which is read as blank. {remedy}, or list "
                    f'"{cell}" under data.{data.name}.missing if that is meant.'
                )
                self.warn(text, "table.error-read-as-blank", f"missing.{name}", rows=self.count(rows))
                self._doubts.append(([key], text))
        return blank & np.isnan(errors.values)

    def tell_of_blanks(self, blanks: Mapping[str, Mask]) -> None:
        """Blanks are expected in a key whose field says what they mean: `json_schema_extra={"if_blank": SENTENCE}`."""
        data, fields = self.data, self.fields
        gappy = {key: blank for key, blank in blanks.items() if blank.any() and not blank.all()}
        for key, blank in gappy.items():
            stated = extra.get("if_blank", "") if isinstance(extra := fields[key].json_schema_extra, dict) else ""
            # Keys that go together are blank in the same rows, and of keys that exclude each other each row has one.
            others = [each for other, each in gappy.items() if other != key and is_number(fields[other].annotation)]
            is_patterned = is_number(fields[key].annotation) and (
                any((each == blank).all() for each in others)
                or (np.sum(~np.array([blank, *others]), axis=0) == 1).all()
            )
            text, path, rows = f"{key} is blank in {self.where(blank)}", f"impute.{key}", self.count(blank)
            if stated or is_patterned or fields[key].default == "":
                self.assume(f"{text}. {stated}".strip(), "table.blank-takes-default", path, rows=rows)
            else:
                text += f", which take its default. Fill them in, or give a value under data.{data.name}.impute."
                self.warn(text, "table.blank-takes-default", path, rows=rows)

    def tell_of_unread(self, blanks: Mapping[str, Mask]) -> None:
        data, fields = self.data, self.fields
        usable = {key: field for key, field in fields.items() if not is_resource(field.annotation)}
        if "age" in fields and blanks.keys() & set(AMOUNTS):  # Either does the other's job.
            usable = {key: field for key, field in usable.items() if key in blanks or key not in AMOUNTS}
        absent = [key for key in usable if key not in blanks or blanks[key].all()]
        fits = {key: partial(_fits, field) for key, field in usable.items() if key in absent or blanks[key].any()}
        read = [key for key in blanks if key not in absent]
        for name in self._unread() if fits else ():
            column = data.source.peek(name)
            # Whoever names the columns has seen the others, so that numbers which merely fit a key are no sign.
            lacking = [] if self.is_mapped and column and column.kind == "number" else absent
            if column and (keys := could_stand_for(name, column, fits, lacking, read)):
                written = name if name.isidentifier() else f'"`{name}`"'
                remedy = f"`derive: {{{keys[0]}: {written}}}` to data.{data.name}"
                remedy = f"`{keys[0]}: {name}` to `columns`" if self.is_mapped else remedy
                text = (
                    f"the column {name} is not read, while {listed(keys)} "
                    f"{'is left to its default' if len(keys) == 1 else 'are left to their defaults'}. If it is meant "
                    f"for {'that' if len(keys) == 1 else 'one of them'}, add {remedy}. "
                    "If not, remove it or list this under `accept`."
                )
                self.warn(text, "table.column-not-read", f"derive.{keys[0]}")
                self._doubts.append((keys, text))

    def _unread(self) -> list[str]:
        spec, source = self.data.spec, self.data.source
        expressions = [*spec.derive.values(), *filter(None, [spec.where])]
        named = [*(self._names.get(key, key) for key in self.fields), *self.wide]
        used = {find_name(name, source.names) for name in named if name not in spec.derive}
        used |= {find_name(name, source.names) for text in expressions for name in names_in(text)}
        source.load(unread := [name for name in source.names if name not in used and name not in spec.derive])
        return unread


def validated(column: Column, field: FieldInfo) -> Any:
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
        validated(column, field)
    except StudyError:
        return False
    return True


def is_resource(annotation: Any) -> bool:
    return bool(models_in(annotation, Resource))
