"""Excel and OpenDocument workbooks."""

import io
import re
import zipfile
from functools import reduce
from typing import Any

from qolframe import limits
from qolframe.data.readers import grid
from qolframe.data.readers.archive import DAMAGE, check_sizes
from qolframe.data.readers.raw import RawTable, Request
from qolframe.errors import StudyError
from qolframe.words import fold, listed, suggest


def read_workbook(content: bytes, request: Request) -> RawTable:
    from python_calamine import CalamineWorkbook

    if content.startswith(b"PK"):
        _check_extent(content)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = _candidates(book.sheet_names, request.options.sheet)
        sheets = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in names}
    except (StudyError, KeyboardInterrupt):
        raise
    except BaseException as error:  # The reader's panics do not derive from Exception.
        raise StudyError(f"the workbook cannot be opened ({error}). Remove any password and save it again.") from None
    name = _choose({name: rows for name, rows in sheets.items() if any(map(grid.filled, rows))}, request)
    table = grid.read_grid(sheets[name], request, None)
    table.detected |= {"format": "workbook", "sheet": name}
    if len(sheets) > 1:
        table.remarks.note(f"read the sheet {name}, the only one with the columns needed.")
    return table


def _candidates(names: list[str], asked: str | None) -> list[str]:
    if asked is None:
        return names
    numbered = {str(at + 1): name for at, name in enumerate(names)}
    choices = numbered | {fold(name): name for name in names}
    if fold(asked) not in choices:
        raise StudyError(f"the workbook has no sheet {asked}.{suggest(asked, names)}")
    return [choices[fold(asked)]]


def _choose(sheets: dict[str, list[list[Any]]], request: Request) -> str:
    if not sheets:
        raise StudyError("the workbook or sheet is empty. Check the file and `sheet`.")
    matches = {
        name: max(len(request.positions(grid.header_names(row))) for row in rows[: grid.HEAD])
        for name, rows in sheets.items()
    }
    best = [name for name, count in matches.items() if count == max(matches.values())]
    if len(best) > 1:
        raise StudyError(f"the sheets {listed(best)} could each be the table. Name one with `sheet`.")
    return best[0]


def _check_extent(content: bytes) -> None:
    """A sheet is held as a full rectangle, so that one far cell in a tiny file could take all memory."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            check_sizes(sum(entry.file_size for entry in archive.infolist()), len(content))
            parts = [archive.read(name) for name in archive.namelist() if name.endswith(".xml")]
    except StudyError:
        raise
    except DAMAGE:
        raise StudyError("the workbook is damaged. Open it and save it again.") from None
    for part in parts:
        letters = set(re.findall(rb"""\sr=["']([A-Z]+)[0-9]+["'][^>/]*>""", part))
        if letters:
            columns = max(reduce(lambda sofar, letter: 26 * sofar + letter - 64, each, 0) for each in letters)
            cells = columns * max(map(int, set(re.findall(rb"""\sr=["'][A-Z]+([0-9]+)["'][^>/]*>""", part))))
            # A cell of a workbook costs about ten times a cell of a column.
            limits.enforce("table_cells", 10 * cells, f"a sheet spans {cells:,} cells, which count tenfold")
