"""What python-calamine does not report of a sheet: error cells, formulas without a value, and merged cells in ods."""

import io
import posixpath
import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import reduce
from xml.etree import ElementTree

from qolframe.data.readers.cells import UNCOMPUTED

Place = tuple[int, int]  # Row and column, from 0.
Span = tuple[Place, Place]
DAMAGED = (ElementTree.ParseError, LookupError, ValueError, StopIteration, zipfile.BadZipFile)
_FORMULA = 0x6  # The kind of its record, in Microsoft's specification MS-XLS.


@dataclass
class Markup:
    errors: dict[Place, str] = field(default_factory=dict)
    merged: list[Span] = field(default_factory=list)


def column_number(letters: bytes) -> int:
    """From 1, for A."""
    return reduce(lambda sofar, letter: 26 * sofar + letter - 64, letters, 0)


def _local(tag: str) -> str:
    return tag.rpartition("}")[2]


def _attributes(element: ElementTree.Element) -> dict[str, str]:
    return {_local(key): value for key, value in element.attrib.items()}


def xlsx_errors(archive: zipfile.ZipFile, sheet: str) -> dict[Place, str]:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = {
        x.get("Id"): x.get("Target", "") for x in ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    }
    target = next(links[_attributes(each)["id"]] for each in book.iterfind(".//{*}sheet") if each.get("name") == sheet)
    path = posixpath.normpath(posixpath.join("/xl", target)).lstrip("/").lower()
    part = archive.read(next(name for name in archive.namelist() if name.replace("\\", "/").lower() == path))
    if not re.search(rb"""t=["']e["']|[<:]f[ >/]""", part):
        return {}
    errors: dict[Place, str] = {}
    results: dict[Place, str] = {}
    for place, cell in _xlsx_cells(part):
        value = cell.findtext("{*}v")
        if cell.get("t") == "e":
            errors[place] = value or "#VALUE!"
        elif cell.find("{*}f") is not None:
            results[place] = value or ""
            if not value and (value is None or cell.get("t") != "str") and cell.find("{*}is") is None:
                errors[place] = UNCOMPUTED
    # Some programs store 0 for every formula, and ask the spreadsheet to compute them when it opens the file.
    is_pending = any(each.get("fullCalcOnLoad") in ("1", "true") for each in book.iterfind("{*}calcPr"))
    return errors | (dict.fromkeys(results, UNCOMPUTED) if is_pending and set(results.values()) == {"0"} else {})


def _xlsx_cells(part: bytes) -> Iterator[tuple[Place, ElementTree.Element]]:
    row = 0
    for _, element in ElementTree.iterparse(io.BytesIO(part)):
        if _local(element.tag) == "row":
            row, column = int(element.get("r", row + 1)), 0
            for cell in element:
                letters = cell.get("r", "").rstrip("0123456789")
                column = column_number(letters.encode()) if letters else column + 1
                if len(cell):
                    yield (row - 1, column - 1), cell
            element.clear()


def ods_markup(archive: zipfile.ZipFile) -> dict[str, Markup]:
    part = archive.read("content.xml")
    if not re.search(rb"-spanned=|:formula=|value-type=.error", part):
        return {}
    sheets: dict[str, Markup] = {}
    markup, row = Markup(), 0
    for _, element in ElementTree.iterparse(io.BytesIO(part)):
        if _local(element.tag) == "table":
            sheets[_attributes(element).get("name", "")], markup, row = markup, Markup(), 0
        elif _local(element.tag) == "table-row":
            column = 0
            for cell in element:
                _mark_ods(markup, (row, column), cell)
                column += int(_attributes(cell).get("number-columns-repeated", 1))
            row += int(_attributes(element).get("number-rows-repeated", 1))
            element.clear()
    return sheets


def _mark_ods(markup: Markup, place: Place, cell: ElementTree.Element) -> None:
    about = _attributes(cell)
    rows, columns = (int(about.get(f"number-{each}-spanned", 1)) for each in ("rows", "columns"))
    if rows * columns > 1:
        markup.merged.append((place, (place[0] + rows - 1, place[1] + columns - 1)))
    shown = cell.find("{*}p")
    if any(_local(key) == "value-type" and value == "error" for key, value in cell.attrib.items()):
        markup.errors[place] = "#VALUE!" if shown is None else "".join(shown.itertext())
    elif "formula" in about and shown is None and not any(key.endswith("value") for key in about):
        markup.errors[place] = UNCOMPUTED


def xls_errors(content: bytes, sheet: str) -> dict[Place, str]:
    import xlrd

    is_blank: dict[Place, bool] = {}  # Of each formula.

    def noting_formulas() -> tuple[int, int, bytes]:
        """xlrd gives the values of formulas, but does not say which cells hold one."""
        kind, size, body = xlrd.Book.get_record_parts(book)
        if kind == _FORMULA:
            is_blank[struct.unpack_from("<HH", body)] = body[6] == 3 and body[12:14] == b"\xff\xff"
        return kind, size, body

    try:
        lenient = {"ragged_rows": True, "ignore_workbook_corruption": True, "logfile": io.StringIO()}
        with xlrd.open_workbook(file_contents=content, on_demand=True, **lenient) as book:
            book.get_record_parts = noting_formulas
            cells = book.sheet_by_name(sheet)
    except Exception as error:  # It reports damage by errors of many kinds.
        raise ValueError(error) from error
    errors = {
        (row, column): xlrd.error_text_from_code.get(cells.cell_value(row, column), "#VALUE!")
        for row in range(cells.nrows)
        for column, kind in enumerate(cells.row_types(row))
        if kind == xlrd.XL_CELL_ERROR
    }
    # A formula that was never computed is stored like one that gives no text, but then all of them are.
    return errors | (dict.fromkeys(is_blank, UNCOMPUTED) if all(is_blank.values()) else {})
