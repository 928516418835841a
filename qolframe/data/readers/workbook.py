"""Excel and OpenDocument workbooks, and which of their sheets is the table."""

import io
import re
import zipfile
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from qolframe import limits
from qolframe.data.readers import grid
from qolframe.data.readers import sheet_markup as markup
from qolframe.data.readers.archive import DAMAGE, check_sizes, refusing
from qolframe.data.readers.headings import filled, find_header, header_names
from qolframe.data.readers.raw_table import Needs, RawTable, Request
from qolframe.data.readers.sheet import Rows, filled_down, read_sheet
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.words import fold, listed, suggest

# The reader's panics do not derive from Exception.
_UNOPENED = (BaseException,), "the workbook cannot be opened ({}). Remove any password and save it again."


def read_workbook(content: bytes, request: Request) -> RawTable:
    from python_calamine import SheetVisibleEnum

    book, archive = _opened(content)
    parts = archive.namelist() if archive else []
    with refusing(*_UNOPENED):
        hidden = [each.name for each in book.sheets_metadata if each.visible != SheetVisibleEnum.Visible]
        opened = {name: book.get_sheet_by_name(name) for name in _candidates(book.sheet_names, request.options.sheet)}
        of_ods = markup.ods_markup(archive) if archive and "content.xml" in parts else {}
        merged = {
            name: of_ods[name].merged if name in of_ods else sheet.merged_cell_ranges or []
            for name, sheet in opened.items()
        }
        depth = grid.HEAD + (request.options.header_row or 0)
        heads = {
            name: filled_down(_cells(sheet, depth + (sheet.start or (0, 0))[0]), merged[name])
            for name, sheet in opened.items()
        }
    heads = {name: rows for name, rows in heads.items() if any(map(filled, rows))}
    name = _choose(heads, hidden, request)
    with refusing(*_UNOPENED):
        rows = _cells(opened[name], None)
    errors, is_checked = of_ods.get(name, markup.Markup()).errors, "content.xml" in parts
    with suppress(*markup.DAMAGED):
        if archive is None:
            errors, is_checked = markup.xls_errors(content, name), True
        elif "xl/workbook.xml" in parts:
            errors, is_checked = markup.xlsx_errors(archive, name), True
    _check_extent((max((row for row, _ in errors), default=0) + 1) * len(rows[0]))
    table = read_sheet(rows, merged[name], errors, request)
    table.detected |= {"format": "workbook", "sheet": name}
    if not is_checked:
        text = "no cell holds an error, which in this file would look blank. An xlsx file is checked."
        table.remarks.assume(text, "file.errors-unchecked", "path")
    if request.options.sheet is None:
        _tell_of_choice(table, name, list(heads), hidden)
    if len(heads) > 1:
        table.serves = lambda needs: _fitting(heads, hidden, replace(request, needs=needs)) == [name]
    return table


def sheets_of(content: bytes, sheet: str | None) -> dict[str, Rows]:
    """The stored cells of one sheet, or of all."""
    book = _opened(content)[0]
    with refusing(*_UNOPENED):
        return {name: _cells(book.get_sheet_by_name(name), None) for name in _candidates(book.sheet_names, sheet)}


@coded("file.unreadable")
def _opened(content: bytes) -> tuple[Any, zipfile.ZipFile | None]:
    """The workbook, and the archive that it is unless it is an old xls file."""
    from python_calamine import CalamineWorkbook

    archive = _checked(content) if content.startswith(b"PK") else None
    with refusing(*_UNOPENED):
        return CalamineWorkbook.from_filelike(io.BytesIO(content)), archive


def _cells(sheet: Any, count: int | None) -> Rows:
    rows: Rows = sheet.to_python(skip_empty_area=False, nrows=count)
    return rows


@coded("file.table-not-chosen")
def _candidates(names: list[str], asked: str | None) -> list[str]:
    if asked is None:
        return names
    numbered = {str(at + 1): name for at, name in enumerate(names)}
    choices = numbered | {fold(name): name for name in names}
    if fold(asked) not in choices:
        raise StudyError(f"the workbook has no sheet {asked}.{suggest(asked, names)}", setting="sheet")
    return [choices[fold(asked)]]


def _fitting(heads: Mapping[str, Rows], hidden: list[str], request: Request) -> list[str]:
    """The sheets with the most of the required columns. Optional ones count only where none is required."""
    needs: Needs = request.needs

    def merit(name: str) -> tuple[bool, bool, int]:
        is_short = (request.options.header_row or 0) > len(heads[name])
        header = [] if is_short else header_names(heads[name][find_header(heads[name], request)])
        found = set(map(fold, header)) & (needs.required or needs.optional)
        return bool(found) and found >= needs.required, name not in hidden, len(found)

    merits = {name: merit(name) for name in heads}
    return [name for name in heads if merits[name] == max(merits.values())]


@coded("file.table-not-chosen")
def _choose(heads: Mapping[str, Rows], hidden: list[str], request: Request) -> str:
    if not heads:
        raise StudyError("the workbook or sheet is empty. Check the file and `sheet`.", setting="sheet")
    best = _fitting(heads, hidden, request)
    if len(best) > 1:
        needed = f" It needs the columns {listed(sorted(request.needs.required))}." if request.needs.required else ""
        text = f"the sheets {listed(best)} could each be the table. Name one with `sheet`.{needed}"
        raise StudyError(text, setting="sheet")
    return best[0]


def _tell_of_choice(table: RawTable, name: str, sheets: list[str], hidden: list[str]) -> None:
    if name in hidden:
        text = f"read the hidden sheet {name}, since no other has the columns needed. If it is meant, set `sheet`."
        table.remarks.warn(text, "file.hidden-sheet", "sheet")
    elif len(sheets) > 1:
        passed = [each for each in sheets if each in hidden]
        others = f" Hidden, and passed over: {listed(passed)}." if passed else ""
        text = f"read the sheet {name}, which has the columns needed.{others} `sheet` names another."
        table.remarks.assume(text, "file.sheet-chosen", "sheet")


def _checked(content: bytes) -> zipfile.ZipFile:
    """A sheet is held as a full rectangle, so that one far cell in a tiny file could take all memory."""
    with refusing(DAMAGE, "the workbook is damaged. Open it and save it again."):
        archive = zipfile.ZipFile(io.BytesIO(content))
        check_sizes(sum(entry.file_size for entry in archive.infolist()), len(content))
        parts = [archive.read(name) for name in archive.namelist() if name.endswith(".xml")]
    for part in parts:
        if letters := set(re.findall(rb"""\sr=["']([A-Z]+)[0-9]+["'][^>/]*>""", part)):
            rows = max(map(int, set(re.findall(rb"""\sr=["'][A-Z]+([0-9]+)["'][^>/]*>""", part))))
            _check_extent(rows * max(map(markup.column_number, letters)))
    return archive


def _check_extent(cells: int) -> None:
    # A cell of a workbook costs about ten times a cell of a column.
    limits.enforce("table_cells", 10 * cells, f"a sheet spans {cells:,} cells, which count tenfold")
