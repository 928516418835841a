"""Tables that already have types: pandas frames, and rows written in the spec."""

import datetime
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from qolframe.column import Column, as_date
from qolframe.data.readers.cells import EXACT_INTEGERS, Notation, add_cells, add_distinct, text_column
from qolframe.data.readers.raw_table import RawTable, Request
from qolframe.remarks.words import shown, tidy


def from_frame(frame: pd.DataFrame, request: Request) -> RawTable:
    table = RawTable([tidy(shown(name)) for name in frame.columns], frame.index, detected={"format": "frame"})
    for at in request.positions(table.names):
        add_series(table, table.names[at], frame.iloc[:, at], Notation(request.options.decimal))
    table.name_duplicates()
    return table


def from_rows(rows: Sequence[Mapping[str, Any]], request: Request) -> RawTable:
    names = list(dict.fromkeys(name for row in rows for name in row))
    table = RawTable(names, np.arange(1, len(rows) + 1), detected={"format": "rows"})
    for name in names:
        add_cells(table, name, [row.get(name) for row in rows], Notation(request.options.decimal))
    return table


def add_series(table: RawTable, name: str, series: "pd.Series[Any]", notation: Notation) -> None:
    if isinstance(series.dtype, pd.CategoricalDtype):
        positions = series.cat.codes.to_numpy().astype(np.intp)
        levels = list(widened(series.cat.categories.to_series()))
        add_distinct(table, name, positions, levels, notation)
        column = table.columns.get(name)
        if column and column.kind == "text":
            table.columns[name] = text_column(
                positions, [tidy(shown(each)) or None for each in levels], keep_order=True
            )
        elif column and column.kind == "number":  # Labels keep it a category in formulas.
            codes = column.distinct().tolist()
            table.columns[name] = replace(column, labels={code: shown(code) for code in codes})
        return
    if isinstance(series.dtype, np.dtype) and series.dtype.kind == "M":
        days = (series.to_numpy().astype("datetime64[us]") - np.datetime64(0, "us")) / np.timedelta64(1, "D")
        table.columns[name] = Column(days, "date", has_time=True)
        return
    if series.dtype.kind in "biuf":
        values = widened(series).to_numpy(dtype=float, na_value=np.nan)
        if not (np.abs(values) >= (np.inf if series.dtype.kind == "f" else EXACT_INTEGERS)).any():
            table.columns[name] = Column(values, "flag" if series.dtype.kind == "b" else "number")
            return
    try:
        positions, distinct = pd.factorize(series)
    except (TypeError, NotImplementedError):
        add_cells(table, name, series.tolist(), notation)
        return
    if len(distinct) and all(isinstance(x, datetime.date) and not getattr(x, "tzinfo", None) for x in distinct):
        has_time = isinstance(distinct[0], datetime.datetime)
        table.columns[name] = Column(np.array([*map(as_date, distinct), np.nan])[positions], "date", has_time=has_time)
    else:
        add_distinct(table, name, positions, list(distinct), notation)


def widened(series: "pd.Series[Any]") -> "pd.Series[Any]":
    """Single precision as the decimals that were typed: 5.7, not 5.69999981. Other types are left as they are."""
    if series.dtype.kind != "f" or getattr(series.dtype, "itemsize", 8) != 4:
        return series
    import pyarrow

    values = series.to_numpy(dtype=float, na_value=np.nan, copy=True)
    has_decimals = np.isfinite(values) & (values != np.rint(values))  # Whole numbers are exact already.
    # Arrow writes the fewest digits that give the same single-precision value.
    values[has_decimals] = pyarrow.array(values[has_decimals].astype(np.float32)).cast("string").cast("float64")
    return pd.Series(values, series.index)
