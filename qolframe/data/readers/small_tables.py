"""The cells of a small file as text, for a resource such as a life table that works out its own layout."""

import re
from pathlib import Path

from qolframe import limits
from qolframe.data.readers.archive import OLE, ZIP, read_within_limit, unpack
from qolframe.data.readers.cells import marks_shown, plainly
from qolframe.data.readers.csv_rows import SAMPLE, records
from qolframe.data.readers.delimited import sniff
from qolframe.data.readers.workbook import sheets_of
from qolframe.files import decode
from qolframe.remarks.words import shown, tidy

Grid = list[list[str]]
_HEAD = 40


def content_of(path: Path) -> bytes:
    return unpack(read_within_limit(path), path.name, None)[0]


def grids_of(content: bytes, sheet: str | None = None) -> dict[str, Grid]:
    """By sheet, or "" for a text file. Rows are equally long, and numbers have a decimal point and no other mark."""
    if content.startswith((ZIP, OLE)):
        sheets = sheets_of(content, sheet)
        return {name: _even([[shown(cell) for cell in row] for row in rows], ".") for name, rows in sheets.items()}
    text = decode(content)[0]
    lines = [line for line in text[:SAMPLE].splitlines() if line.strip()][:_HEAD]
    separator = sniff("\n".join(lines))
    if 2 * sum(separator in line for line in lines) < len(lines):  # Columns lined up with spaces.
        return {"": _even([line.split() for line in re.split(r"\r\n|\r|\n", text)], ".")}
    rows = [list(row) for row in records(text, separator)]
    has_comma = separator != "," and marks_shown({cell for row in rows for cell in row}) == {","}
    return {"": _even(rows, "," if has_comma else ".")}


def _even(rows: Grid, mark: str) -> Grid:
    width = max(map(len, rows), default=0)
    limits.enforce("table_cells", 10 * width * len(rows), f"the table has {width * len(rows):,} cells, counted tenfold")
    cells = {cell: plainly(tidy(cell), mark) for cell in {cell for row in rows for cell in row}}
    return [[cells[cell] for cell in row] + [""] * (width - len(row)) for row in rows]
