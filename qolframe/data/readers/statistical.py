"""Stata, SPSS, SAS and Parquet files."""

import codecs
import io
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd

from qolframe import limits
from qolframe.column import Column
from qolframe.data.readers.archive import check_cells, refusing
from qolframe.data.readers.frames import from_frame, widened
from qolframe.data.readers.raw_table import RawTable, Request
from qolframe.data.readers.sas_transport import choose_member
from qolframe.data.readers.variable_metadata import calendar_of, labelled
from qolframe.remarks.words import counted, tidy

READERS = {
    "Stata": "read_dta",
    "SPSS": "read_sav",
    "SPSS portable": "read_por",
    "SAS transport": "read_xport",
    "SAS": "read_sas7bdat",
}
_ICONV_NAMES = {"utf-8-sig": "UTF-8", "mac-roman": "MACINTOSH", "shift_jis": "SHIFT_JIS"}
_UNREAD = "cannot be read ({}). Save it again, or set `encoding`."
_FIRST_DAY, _LAST_DAY = -719_162, 2_932_896  # The years 1 to 9999.


def read_statistical(content: bytes, kind: str, request: Request) -> RawTable:
    import pyreadstat

    faults = (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, ValueError, OverflowError)
    encoding = request.options.encoding if kind != "SPSS portable" else None  # That has its own table of characters.
    options = {"encoding": _iconv_name(encoding)} if encoding else {}
    with TemporaryDirectory() as folder:  # The content may have come out of an archive.
        path = Path(folder, "table")
        path.write_bytes(choose_member(content, request.options.member) if kind == "SAS transport" else content)
        read = partial(getattr(pyreadstat, READERS[kind]), str(path), **options)
        with refusing(faults, f"this {kind} file {_UNREAD}"):
            _, about = read(metadataonly=True)
            columns = _columns(about.column_names, about.number_rows or 0, request)
            frame, chosen, bad_dates = _read_dates(read, columns, kind)
            as_stored = frame
            if request.verbatim and kind == "SPSS":
                as_stored = _read_dates(partial(read, user_missing=True), columns, kind)[0]
        formats = {}
        if request.catalog is not None:
            path.write_bytes(request.catalog)
            with refusing(faults, f"the catalogue of labels {_UNREAD}", "catalog"):
                formats = pyreadstat.read_sas7bcat(str(path), **options)[1].value_labels
    for name, storage in chosen.readstat_variable_types.items():
        if storage == "float" and frame[name].dtype.kind == "f":
            frame[name] = frame[name].astype(np.float32)
    table = _table(frame, as_stored, about.column_names, kind, request)
    formats = {_format_name(name): labels for name, labels in formats.items()}
    for name in chosen.column_names:
        if (own := tidy(name)) in bad_dates:
            table.columns.pop(own, None)
            table.faults[own] = bad_dates[own]
        elif own in table.columns:
            table.columns[own] = _as_declared(table.columns[own], name, chosen, kind, formats, request)
    return table


def _as_declared(column: Column, name: str, about: Any, kind: str, formats: dict[str, Any], request: Request) -> Column:
    display, is_text = about.original_variable_types.get(name), about.readstat_variable_types[name] == "string"
    if labels := about.variable_value_labels.get(name):
        column = labelled(column, labels, is_text)
    elif labels := formats.get(_format_name(display or "")):
        column = labelled(column, labels, is_text)
        # A catalogue that merely lies beside the file must not rename the groups of a study.
        column = replace(column, is_named_by_code=column.is_named_by_code or not request.options.catalog)
    calendar = calendar_of(kind, display) if column.kind == "number" and not is_text else None
    return replace(column, title=tidy(about.column_names_to_labels.get(name) or ""), calendar=calendar)


def _format_name(written: str) -> str:
    return re.sub(r"[\d.]*$", "", written.strip().upper())


def _iconv_name(encoding: str) -> str:
    """ReadStat knows encodings by the names that iconv has for them, and users by Python's."""
    with suppress(LookupError):
        encoding = codecs.lookup(encoding).name
    return _ICONV_NAMES.get(encoding) or encoding.upper().replace("_", "-").replace("ISO8859", "ISO-8859")


def _read_dates(read: Callable[..., Any], columns: list[str], kind: str) -> tuple[pd.DataFrame, Any, dict[str, str]]:
    """The columns with their dates converted, their description, and what is wrong with any that cannot be."""
    with suppress(OverflowError, ValueError):
        frame, about = read(usecols=columns)
        return frame, about, {}
    frame, about = read(usecols=columns, disable_datetime_conversion=True)
    faults = {}
    for name in frame.columns:
        calendar = calendar_of(kind, about.original_variable_types.get(name))
        if calendar is None or frame[name].dtype.kind not in "iuf":
            continue
        days = calendar.days(frame[name].to_numpy(dtype=float))
        if (is_bad := (days < _FIRST_DAY) | (days > _LAST_DAY)).any():
            faults[tidy(name)] = (
                f"{name} holds a date outside the years 1 to 9999 in {counted(is_bad.sum(), 'row')} (first: row "
                f"{np.argmax(is_bad) + 1}). Correct it in the file, or make it missing there."
            )
        else:
            frame[name] = read(usecols=[name])[0][name]
    return frame, about, faults


def read_parquet(content: bytes, request: Request) -> RawTable:
    import pyarrow
    from pyarrow import parquet

    faults = (pyarrow.ArrowException, OSError, ValueError, OverflowError)
    with refusing(faults, "this Parquet file cannot be read ({}). Save it again."):
        file = parquet.ParquetFile(io.BytesIO(content))
        names, about = file.schema_arrow.names, file.metadata
        size = sum(about.row_group(at).total_byte_size for at in range(about.num_row_groups)) / 1e6
        limits.enforce("file_megabytes", size, f"the file unpacks to {size:,.0f} MB")
        stored = file.read(columns=_columns(names, about.num_rows, request))
        for at, column in enumerate(stored.columns):
            if pyarrow.types.is_date(column.type) or pyarrow.types.is_timestamp(column.type):
                from pyarrow import compute

                years = compute.min_max(compute.year(column)).as_py()
                if years["min"] is not None and not 1 <= years["min"] <= years["max"] <= 9999:
                    # As text, the bad date is refused with its row, and only where the column is used.
                    stored = stored.set_column(at, stored.column_names[at], column.cast(pyarrow.string()))
        frame = stored.to_pandas(ignore_metadata=True, integer_object_nulls=True)
    return _table(frame, frame, names, "Parquet", request)


def _columns(names: list[str], rows: int, request: Request) -> list[str]:
    columns = names if request.verbatim else [names[at] for at in request.positions(names)] or names[:1]
    check_cells(rows * len(columns))
    return columns


def _table(frame: pd.DataFrame, as_stored: pd.DataFrame, names: list[str], kind: str, request: Request) -> RawTable:
    table = from_frame(frame, request)
    table.names, table.rows = [tidy(name) for name in names], np.arange(1, len(frame) + 1)
    table.detected["format"] = kind
    table.require_rows()
    if request.verbatim:
        columns: list[Any] = [widened(x).astype(object).where(x.notna(), "").tolist() for _, x in as_stored.items()]
        table.cells = [names, *zip(*columns, strict=True)]
    return table
