"""Reading one sheet as it looks, with its merged cells and its errors."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from qolframe.data.readers import grid
from qolframe.data.readers.headings import filled, find_header, header_names
from qolframe.data.readers.raw_table import RawTable, Request
from qolframe.data.readers.sheet_markup import Place, Span
from qolframe.remarks.words import fold

Rows = list[list[Any]]


def filled_down(stored: Rows, merged: Sequence[Span]) -> Rows:
    """A copy in which a merged cell stands in each of its rows, but for those that only make another row taller."""
    rows = [list(row) for row in stored]
    for (top, left), (bottom, _) in _inside(merged, rows):
        for at in range(top + 1, bottom + 1):
            if filled(stored[at]):
                rows[at][left] = rows[top][left]
    return rows


def read_sheet(stored: Rows, merged: Sequence[Span], errors: Mapping[Place, str], request: Request) -> RawTable:
    rows = filled_down(_with_errors(stored, errors, None), merged)
    top = find_header(rows[: grid.HEAD + (request.options.header_row or 0)], request)
    required = {at for at, name in enumerate(header_names(rows[top])) if fold(name) in request.needs.required}
    if errors:
        rows = filled_down(_with_errors(stored, errors, required), merged)
    spans = _inside(merged, rows)
    for (first, left), (last, right) in spans:
        for row in rows[max(first, top + 1) : last + 1]:
            if len(filled(row)) > 1:  # Alone in its row, it is a title or a note.
                row[left : right + 1] = [row[left]] * (right + 1 - left)
    unclear = [
        (tuple(header_names(rows[top][left : left + 1])), right + 1 - left)
        for (first, left), (last, right) in spans
        if first <= top <= last and right > left and not _place_heading(rows, top, left, right)
    ]
    options = request.options.model_copy(update={"header_row": top + 1})
    table = grid.read_grid(rows, replace(request, options=options), None)
    for names, count in unclear:
        for name in names:
            table.when_used[name].warn(
                f"the heading {name} is merged over {count} columns that differ, and only the first is read. "
                "Give each column a heading of its own.",
                "file.merged-heading",
                "path",
                columns=count,
            )
    _tell_of_merges(table, spans, rows)
    if request.verbatim:
        table.cells = [rows[top], *(stored[at - 1] if at <= len(stored) else [] for at in table.rows)]
    return table


def _inside(merged: Sequence[Span], rows: Rows) -> list[Span]:
    """The merged cells that hold something, cut to the rows and columns in use."""
    height, width = len(rows), len(rows[0]) if rows else 0
    return [
        ((top, left), (min(bottom, height - 1), min(right, width - 1)))
        for (top, left), (bottom, right) in merged
        if top < height and left < width and rows[top][left] != ""
    ]


def _with_errors(stored: Rows, errors: Mapping[Place, str], required: set[int] | None) -> Rows:
    """Formulas are often copied down past a table's end, so errors alone make a row only in a required column."""
    if not errors:
        return stored
    shown = {row for row, column in errors if column in (required or ()) or (row < len(stored) and filled(stored[row]))}
    width = len(stored[0])
    rows = [list(row) for row in stored] + [[""] * width for _ in range(len(stored), max(shown, default=0) + 1)]
    for (row, column), text in errors.items():
        if row in shown and column < width:
            rows[row][column] = text
    return rows


def _place_heading(rows: Rows, top: int, left: int, right: int) -> bool:
    """Put a heading that spans columns over the one that holds the values. False if several hold different ones."""
    columns = {at: [row[at] for row in rows[top + 1 :] if len(filled(row)) > 1] for at in range(left, right + 1)}
    used = [at for at, cells in columns.items() if filled(cells)] or [left]
    rows[top][left], rows[top][used[0]] = "", rows[top][left]
    return all(cell in ("", own) for at in used[1:] for cell, own in zip(columns[at], columns[used[0]], strict=True))


def _tell_of_merges(table: RawTable, spans: Sequence[Span], rows: Rows) -> None:
    kept = set(table.rows.tolist())
    told: set[str] = set()
    for (top, left), (bottom, right) in sorted(spans):
        covered = [number for number in range(top + 1, bottom + 2) if number in kept]
        names = [name for name in table.names[left : right + 1] if name]
        if len(covered) * len(names) > 1 and len(filled(rows[covered[0] - 1])) > 1:
            for name in set(names) - told:
                table.when_used[name].assume(
                    f"{name} has merged cells (first: row {covered[0]}), and each cell that one covers has its value.",
                    "file.merged-cells",
                    "path",
                )
            told.update(names)
