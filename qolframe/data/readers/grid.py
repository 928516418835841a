"""Finding the table in rows that may have titles above it, gaps inside it and notes below it."""

import re
from collections import deque
from collections.abc import Iterable, Sequence
from itertools import chain, islice

import numpy as np

from qolframe import limits
from qolframe.data.readers.cells import Notation, add_cells, marks_shown
from qolframe.data.readers.headings import (
    Row,
    describe_header,
    filled,
    find_header,
    header_names,
    is_text,
    rows_under_header,
)
from qolframe.data.readers.raw_table import RawTable, Request
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import clipped, counted, fold

HEAD = 300
TAIL = 20
_NOTE = re.compile(r"(?:notes?|sources?|notas?|fuentes?|quelle|fonte|bron)\s*[:.]|[*†©`]|#(?!N/A)", re.IGNORECASE)
_TOTALS = ("total", "totals", "sum", "grand total")


def notation_of(rows: Iterable[Row], request: Request, usual: str | None) -> Notation:
    marks = marks_shown({cell for row in rows for cell in row if isinstance(cell, str)})
    return Notation(
        request.options.decimal, next(iter(marks)) if len(marks) == 1 else None, None if len(marks) > 1 else usual
    )


def may_be_note(row: Row, width: int) -> bool:
    cells = filled(row)
    if not cells or not is_text(cells[0]):
        return False
    marked = bool(_NOTE.match(cells[0].strip()))
    return (marked and (len(cells) < width or ":" in cells[0])) or (width > 1 and len(cells) == 1) or len(row) < width


def read_grid(
    rows: Iterable[Row], request: Request, usual_mark: str | None, *, is_header_given: bool = False
) -> RawTable:
    stream = iter(islice(rows, request.options.last_row) if request.options.last_row else rows)
    head = list(islice(stream, HEAD + (request.options.header_row or 0)))
    top = 0 if is_header_given else find_header(head, request)
    under = 0 if is_header_given else rows_under_header(head, top)
    names, start = header_names(head[top]), top + 1 + under
    width, written_width = len(names), len(head[top])
    chosen = request.positions(names)
    kept: list[Row] = []
    numbers: list[int] = []
    ragged: dict[int, int] = {}
    tail: deque[tuple[int, Row]] = deque(maxlen=TAIL)
    empty = 0
    most = limits.limit("table_cells") // 10 // max(1, width if request.verbatim else len(chosen))
    for number, row in enumerate(chain(head[start:], stream), 1 if is_header_given else start + 1):
        if (row and row[0] != "" and not str(row[0]).isspace()) or filled(row):
            tail.append((number, row))
        elif not (request.verbatim and (len(row) >= width or width == 1)):
            empty += 1
            continue
        if len(row) < width or (len(row) > written_width and filled(row[written_width:])):
            if filled(row):
                ragged[number] = len(row)
            row = [*row, *[""] * (width - len(row))]
        kept.append(row if request.verbatim else [row[at] for at in chosen])
        numbers.append(number)
        if len(kept) > most:
            limits.enforce("table_cells", limits.limit("table_cells") + 1, "the table is too large to hold as text")

    table = RawTable(names, [])
    end = _note_start(tail, kept, numbers, width, head[start:])
    if end is not None:
        note = next(row for number, row in tail if number == end)
        text = f"rows from {end} on are taken as a note, not data: {clipped(str(filled(note)[0]), 60)!r}."
        table.remarks.note(text, "file.footnote-skipped", "last_row", row=end)
        table.detected["note_from_row"] = end
        del kept[numbers.index(end) :], numbers[numbers.index(end) :]
    while request.verbatim and kept and (end or width == 1) and not filled(kept[-1]):
        kept.pop(), numbers.pop()
    _refuse_ragged({number: size for number, size in ragged.items() if end is None or number < end}, width, top)
    table.rows = np.array(numbers, dtype=np.intp)
    table.require_rows()
    if not is_header_given:
        describe_header(table, head, top, under)
    if empty:
        table.detected["empty_rows"] = empty
    warn_of_total(table, next((row for number, row in tail if number == numbers[-1]), []), numbers[-1])
    notation = notation_of(head[start : start + len(numbers)], request, usual_mark)
    for place, at in enumerate(chosen):
        add_cells(table, names[at], [row[at if request.verbatim else place] for row in kept], notation)
    if request.verbatim:
        table.cells = [head[top], *kept]
    return table


def warn_of_total(table: RawTable, last: Row, number: int) -> None:
    if any(isinstance(cell, str) and fold(cell).rstrip(":") in _TOTALS for cell in filled(last)[:1]):
        table.remarks.warn(
            f"the last row ({number}) looks like a total and is read as data. If it is one, set "
            f"`last_row: {number - 1}`.",
            "file.last-row-is-total",
            "last_row",
            row=number,
        )


def forget_total(table: RawTable) -> None:
    """Take that warning back, once the row has been left out."""
    table.remarks.withdraw(lambda each: each.code == "file.last-row-is-total")


def _note_start(
    tail: Sequence[tuple[int, Row]], kept: Sequence[Row], numbers: Sequence[int], width: int, head: Sequence[Row]
) -> int | None:
    """A thin row of text at the end is a note only if a gap, its wording or its column's numbers set it apart."""
    rows = list(tail)
    start = len(rows)
    while start > 1 and may_be_note(rows[start - 1][1], width):
        start -= 1
    for at in range(start, len(rows)):
        number, row = rows[at]
        text = filled(row)[0]
        column = list(row).index(text)
        above = filled([each[column] for each in head[: numbers.index(rows[start][0])] if len(each) > column])
        among_numbers = " " in text.strip() and not any(map(is_text, above))
        if number > rows[at - 1][0] + 1 or _NOTE.match(text.strip()) or among_numbers:
            return number
    return None


def _refuse_ragged(ragged: dict[int, int], width: int, top: int) -> None:
    if ragged:
        number, size = next(iter(ragged.items()))
        raise StudyError(
            f"row {number} has {counted(size, 'field')} where the header (row {top + 1}) has {width} "
            f"({counted(len(ragged), 'ragged row')} in all). Quote text that holds the separator and complete short "
            "rows, or set `separator`, `header_row` or `last_row`."
        )
