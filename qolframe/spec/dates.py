"""Dates in expressions."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from qolframe.arrays import Floats
from qolframe.column import Column, as_date


def is_date(column: Column) -> bool:
    """Whether it holds dates, or text that is written as dates are."""
    return column.kind == "date" or any(as_date(level) is not None for level in column.levels[:100])


def are_dates(columns: Sequence[Column]) -> bool:
    """Whether values that are to be compared, or chosen among, must be taken as dates."""
    return any(map(is_date, columns))


def days_of(column: Column) -> Floats:
    """The days since 1970-01-01. Anything but a date is refused."""
    if column.kind == "date":
        return column.values
    if column.calendar:
        return column.calendar.days(column.values)
    days = np.where(np.isinf(column.values), np.inf, np.nan)
    if column.kind == "text":
        days = column.recode([np.nan if (day := as_date(level)) is None else day for level in column.levels])
    if (faulty := np.isnan(days) & np.isfinite(column.values)).any():
        remedy = f" Correct it, or list it {column.missing_key}." if column.values.ndim and column.levels else ""
        written = column if column.values.ndim else replace(column, name="")
        written.refuse(faulty, f'where a date is needed, such as "2020-01-31" in quotes.{remedy}', "data.not-a-date")
    return days


def year_of(days: Floats) -> Floats:
    known = np.isfinite(days)
    years = np.floor(np.where(known, days, 0)).astype("datetime64[D]").astype("datetime64[Y]").astype(float) + 1970
    return np.where(known, years, days)
