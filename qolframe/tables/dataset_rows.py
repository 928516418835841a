"""Reading a dataset as the table of a stage, such as its cohorts."""

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from qolframe.arrays import Amount, Floats, Mask
from qolframe.column import Column
from qolframe.data.sample import Sample
from qolframe.data.selection import selection_of
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import suggest
from qolframe.spec.settings import Settings
from qolframe.tables.age_sex_counts import Group, Tally
from qolframe.tables.ages import Age, ages_in, is_banded
from qolframe.tables.column_matching import AMOUNTS, TableColumns, is_resource, validated
from qolframe.tables.row_labels import is_unknown
from qolframe.tables.rows import Rows, TableSource, is_number
from qolframe.tables.sheet_checks import examine_sheet


@coded("table.invalid-columns")
def check_source(source: TableSource, model: type[Settings], setting: str) -> None:
    keys = [key for key, field in model.model_fields.items() if not is_resource(field.annotation)]
    for key in source.columns:
        if key not in keys:
            raise StudyError(
                f"{key} is not a key of this table.{suggest(key, keys)}", setting=f"{setting}.columns.{key}"
            )
    if source.ages and "age" not in keys:
        raise StudyError("this table has no ages. Remove it.", setting=f"{setting}.ages")


class DatasetRows(Rows):
    """Checked column by column: the extremes of numbers and the distinct texts stand for all rows.

    A table with an `age` and a `count` or a `share` is one of people, and may have bands, totals and unknowns.
    """

    @coded("table.invalid-value")
    def __init__(self, sample: Sample, model: type[Settings], source: TableSource | None = None) -> None:
        fields = model.model_fields
        self._table = table = TableColumns(selection_of(sample), fields, source)
        self._columns: dict[str, Any] = {}
        self._ages: list[Age | None] = []  # Empty if they are plain numbers.
        self._nominal_ages: Floats | None = None
        is_by_age = "age" in fields and is_number(fields["age"].annotation) and table.has("age")
        self._amounts = [key for key in AMOUNTS if is_by_age and key in fields and table.has(key)]
        if self._amounts:
            table.leave_out_totals(table.column(self._amounts[0]).numbers())
        self._origins = np.arange(len(table))  # Each row's place among the table's.
        self._sexless = np.zeros(len(table), dtype=bool)
        said, blanks = Remarks(), dict[str, Mask]()
        if is_by_age and (source or is_banded(table.column("age"))):
            self._ages = ages_in(table.column("age"), source.ages if source else {}, said)
        for key, field in fields.items():
            default = None if field.is_required() else field.default
            numeric = is_number(field.annotation)
            values: Any = np.full(len(table), np.nan) if numeric else ("",) * len(table)
            if not field.is_required() and is_resource(field.annotation):
                if table.has(key) and np.isfinite(table.column(key).values).any():
                    table.warn(
                        f"the column {key} is not read, since a dataset cannot name a resource. Write these rows in "
                        f"the stage, or give each {key} a part of its own, with `where` on its dataset.",
                        "table.column-of-resources",
                    )
            elif field.is_required() or table.has(key):
                values, blanks[key] = self._read(key)
            if default is not None:
                values = np.nan_to_num(values, nan=default) if numeric else tuple(x or default for x in values)
            self._columns[key] = values
        table.tell_of_blanks(blanks)
        table.tell_of_unread(blanks)
        if self._amounts:
            keys = {key: values for key, values in self._columns.items() if key in blanks and key not in AMOUNTS}
            examine_sheet(table, self._amounts[0], keys | {"age": table.column("age").values})
        if self._amounts and (self._ages or self._sexless.any()):
            self._tally(said)
        elif None in self._ages:
            self._refuse(self._ages.index(None), "age", "is unknown, and no count says how many to spread. Give one.")
        table.data.remarks.include(said, subject=table.data.name)

    def _read(self, key: str) -> tuple[Any, Mask]:
        """A key's values, and the rows that are left to its default."""
        table, field = self._table, self._table.fields[key]
        column = table.column(key)
        blank = np.isnan(column.values)
        if key == "age" and self._ages:
            column = Column(_values_of(self._ages), name=column.name, origin=column.origin)
        elif key == "sex" and self._amounts:
            positions, names = column.categories()
            self._sexless = np.array([*map(is_unknown, names), False])[positions]
            # A blank is unknown too, unless it is there to leave the row to the method's own `sex`.
            is_ageless = np.array([age is None for age in self._ages] or False)
            self._sexless |= blank & (table.is_mapped | is_ageless) & ~blank.all()
            column = replace(column, values=np.where(self._sexless, np.nan, column.values))
        values = validated(column, field)
        left = table.without_errors(key, blank, is_required=field.is_required())
        if key == "age" and self._amounts:
            unknown = "Fill it in. If it is unknown, write so, or give the table as {data: NAME}, to spread it."
            self.require(~blank | table.is_mapped, key, f"is empty. {unknown}")
            self._refuse_unnamed_total(blank)
            return values, np.zeros_like(blank)
        self.require(~blank | (not field.is_required()), key, "is empty. Fill it in.")
        return values, left & ~self._sexless if key == "sex" else left

    def _refuse_unnamed_total(self, has_no_age: Mask) -> None:
        amounts = np.nan_to_num(self._table.column(self._amounts[0]).numbers())
        unknown, known = amounts[has_no_age].sum(), amounts[~has_no_age].sum()
        if unknown > 1 and (~has_no_age).sum() > has_no_age.sum() and np.isclose(unknown, known):
            complaint = "is empty, and such rows sum to all the others. Write Total there, or Unknown if that is meant."
            self.require(~has_no_age, "age", complaint)

    def _tally(self, remarks: Remarks) -> None:
        columns, size = self._columns, len(self)
        named = ("age", "sex", "condition", "name")
        rest = [key for key in columns if key not in (*named, *self._amounts)]
        # NaN would keep like rows apart.
        cells = {key: [x if x == x else None for x in np.asarray(columns[key]).tolist()] for key in ("age", *rest)}
        sexes, conditions, names = (columns.get(key, ("",) * size) for key in named[1:])
        ages = self._ages or [Age(value) for value in cells["age"]]
        groups = (
            Group(ages[at], None if lacks else sexes[at], conditions[at], names[at], tuple(cells[x][at] for x in rest))
            for at, lacks in enumerate(self._sexless.tolist())
        )
        amounts = np.column_stack([columns[key] for key in self._amounts])
        tally = Tally(groups, amounts, self._amounts[0] == "share", remarks)
        tally.settle_overlaps()
        tally.tell_of_gaps()
        tally.spread_unknown()
        self._origins = np.array([tally.rows[group] for group in tally.amounts])
        self._ages = [group.age for group in tally.amounts]
        for key in rest:
            own = np.asarray(columns[key])[self._origins]
            columns[key] = tuple(own.tolist()) if isinstance(columns[key], tuple) else own
        columns |= {key: tuple(getattr(x, key) for x in tally.amounts) for key in named[1:] if key in columns}
        columns |= dict(zip(self._amounts, np.array(list(tally.amounts.values())).T, strict=True))
        columns["age"] = _values_of(self._ages)

    def with_stated_ages(self, stated: Mapping[str, Amount]) -> "DatasetRows":
        """With the values that `ages` has in a draw."""
        return self._placing(lambda at, age: stated[age.stated] if age.stated else None, is_nominal=False)

    def with_open_bands(self, age_of: Callable[[str, float, str], float | None]) -> "DatasetRows":
        age_of = cache(age_of)

        def placed(at: int, age: Age) -> float | None:
            if age.value is not None or age.band is None:
                return None
            return age_of(age.label, age.band.low, self._columns["sex"][at] if "sex" in self._columns else "")

        return self._placing(placed, is_nominal=True)

    def _placing(self, age_of: Callable[[int, Age], Amount | None], *, is_nominal: bool) -> "DatasetRows":
        new = {at: x for at, age in enumerate(self._ages) if age and age.label and (x := age_of(at, age)) is not None}
        if not new:
            return self
        rows, old = copy(self), self._columns["age"]
        draws = np.broadcast_shapes(old.shape[:-1], *map(np.shape, new.values()))
        ages = np.array(np.broadcast_to(old, (*draws, len(self))))
        rows._nominal_ages = np.array(old if self._nominal_ages is None else self._nominal_ages)
        for at, age in new.items():
            ages[..., at] = age
            if is_nominal:
                rows._nominal_ages[at] = age
        rows._columns = self._columns | {"age": ages}
        return rows

    def __len__(self) -> int:
        return len(self._origins)

    def numbers(self, key: str) -> Floats:
        numbers: Floats = self._columns[key]
        if key == "age" and self._ages:
            remedy = "Give the age that stands for it, as in {data: NAME, ages: {65+: 74}}, or else a `life_table`."
            self.require(~np.isnan(numbers), key, f"is an open band. {remedy}")
        return numbers

    def nominal(self, key: str) -> Floats:
        numbers = self.numbers(key)
        return self._nominal_ages if key == "age" and self._nominal_ages is not None else numbers

    def texts(self, key: str) -> tuple[str, ...]:
        texts: tuple[str, ...] = self._columns[key]
        return texts

    def bands(self) -> tuple[str, ...]:
        return tuple(age.label if age else "" for age in self._ages) or super().bands()

    def _refuse(self, row: int, key: str, complaint: str) -> None:
        self._table.refuse(int(self._origins[row]), key, complaint)


def _values_of(ages: list[Age | None]) -> Floats:
    return np.array([age and age.value for age in ages], dtype=float)
