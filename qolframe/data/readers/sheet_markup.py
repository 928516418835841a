"""What a sheet shows that the reader of workbooks passes over: error cells, formulas without a value, merged cells."""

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
DAMAGED = (ElementTree.ParseError, struct.error, LookupError, ValueError, StopIteration, zipfile.BadZipFile)
_XLS_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
_BOF, _EOF, _SHEET, _FORMULA, _ERROR = 0x809, 0xA, 0x85, 0x6, 0x205
_LAST_SECTOR = 0xFFFFFFFA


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


def xls_errors(content: bytes, position: int) -> dict[Place, str]:
    """Of the sheet at this position. The layout of the records is that of Microsoft's specification MS-XLS."""
    stream = _workbook_stream(content)
    starts = [struct.unpack_from("<I", body)[0] for kind, body in _records(stream, 0) if kind == _SHEET]
    errors: dict[Place, str] = {}
    is_blank: dict[Place, bool] = {}
    for kind, body in _records(stream, starts[position]):
        if kind in (_FORMULA, _ERROR):
            place = struct.unpack_from("<HH", body)
            special = body[6] if kind == _FORMULA and body[12:14] == b"\xff\xff" else None
            if special == 2 or (kind == _ERROR and body[7]):
                errors[place] = _XLS_ERRORS.get(body[8 if special else 6], "#VALUE!")
            if kind == _FORMULA:
                is_blank[place] = special == 3
    # A formula that was never computed is stored like one that gives no text, but then all of them are.
    return errors | (dict.fromkeys(is_blank, UNCOMPUTED) if all(is_blank.values()) else {})


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Those of the part that begins here, which may have charts inside it."""
    depth = 0
    while at < len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        depth += (kind == _BOF) - (kind == _EOF)
        if depth < 1:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _workbook_stream(content: bytes) -> bytes:
    """An xls file is a small file system (MS-CFB), in which a table says which sector follows which."""
    size = 1 << struct.unpack_from("<H", content, 30)[0]
    directory, _, cutoff, small_table, _, more = struct.unpack_from("<6I", content, 48)
    sectors = [content[at : at + size] for at in range(size, len(content), size)]

    def numbers(block: bytes) -> list[int]:
        return list(struct.unpack(f"<{len(block) // 4}I", block))

    def chain(start: int, table: list[int], blocks: list[bytes]) -> bytes:
        found: list[bytes] = []
        while start < _LAST_SECTOR and len(found) < len(blocks):
            found.append(blocks[start])
            start = table[start]
        return b"".join(found)

    index = numbers(content[76:512])
    while more < _LAST_SECTOR and len(index) < len(sectors):
        *listed, more = numbers(sectors[more])
        index += listed
    table = numbers(b"".join(sectors[at] for at in index[: len(sectors) * 4 // size + 1] if at < len(sectors)))
    entries = chain(directory, table, sectors)
    files = [
        (entries[at : at + 64], struct.unpack_from("<II", entries, at + 116)) for at in range(0, len(entries), 128)
    ]
    names = tuple(f"{name}\0".encode("utf-16-le") for name in ("workbook", "book"))
    start, length = next(place for name in names for own, place in files if own.lower().startswith(name))
    if length >= cutoff:
        return chain(start, table, sectors)[:length]
    small = chain(files[0][1][0], table, sectors)
    blocks = [small[at : at + 64] for at in range(0, len(small), 64)]
    return chain(start, numbers(chain(small_table, table, sectors)), blocks)[:length]
