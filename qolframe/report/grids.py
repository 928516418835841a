"""Tables as a journal sets them: units in the heading, the same decimals down a column, and intervals beside."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import NormalDist
from typing import Any

from qolframe.remarks.rounding import Notation, is_absent, notation, notation_of, p_value, rounded
from qolframe.report.document import Cell, Grid, Row
from qolframe.report.estimates import with_units
from qolframe.report.names import capital
from qolframe.report.summary import Record

MOST_ROWS = 200
_WIDEST = 116  # Letters across a printed page.
_MOST_BESIDE = 6  # Columns of a table in which intervals still get columns of their own.
_P_VALUE = re.compile(r"(^| )p($|[ -]value| when)", re.IGNORECASE)
_Column = tuple[str, bool, list[Cell]]


def _is_number(cell: Any) -> bool:
    return type(cell) in (int, float)


def _has_interval(cell: Any) -> bool:
    return isinstance(cell, dict) and not is_absent(cell["low"]) and not is_absent(cell["high"])


def _cell(value: Any, written: Notation) -> Cell:
    return Cell() if is_absent(value) else Cell(written.write(value), value / written.scale, written.decimals)


def _p_cell(value: Any) -> Cell:
    return Cell() if is_absent(value) else Cell(p_value(value), value, 3)


def _estimate(cell: Any, written: Notation) -> Cell:
    if not isinstance(cell, dict):
        return _cell(cell, written) if _is_number(cell) else Cell(rounded(cell))
    if cell["quantity"].endswith("p_value"):
        return _p_cell(cell["value"])
    if not _has_interval(cell):
        return _cell(cell["value"], written)
    bounds = cell["low"] / written.scale, cell["high"] / written.scale
    return replace(_cell(cell["value"], written), below=written.span(cell["low"], cell["high"]), bounds=bounds)


def _wald(cell: Any, level: float) -> float | None:
    """The two-sided p-value. Where the interval is one of Student's t, so is the test."""
    if not isinstance(cell, dict) or is_absent(cell["value"]) or is_absent(cell["se"]) or not cell["se"]:
        return None
    statistic, coverage = abs(cell["value"]) / cell["se"], (1 + level) / 2
    if _has_interval(cell):
        below, above = ((cell[side] - cell["value"]) / cell["se"] for side in ("low", "high"))
        if math.isclose(-below, above, rel_tol=1e-6) and above > NormalDist().inv_cdf(coverage) + 1e-4:
            from scipy.special import stdtr, stdtridf

            return float(2 * stdtr(stdtridf(coverage, above), -statistic))
    return math.erfc(statistic / math.sqrt(2))


def _plain(heading: str, cells: Sequence[Any]) -> _Column:
    if not all(_is_number(cell) or is_absent(cell) for cell in cells):
        return heading, False, [Cell(rounded(cell), cell if _is_number(cell) else None, 4) for cell in cells]
    if _P_VALUE.search(heading):
        return heading, True, list(map(_p_cell, cells))
    if heading.lower() == "year":
        return heading, True, [Cell("" if is_absent(cell) else f"{cell:g}") for cell in cells]
    written = notation(cells, "%" if heading.endswith("%") else "utility" if heading.endswith("tility") else "")
    return with_units(heading, "", written.word), True, [_cell(cell, written) for cell in cells]


def _tested(estimates: Sequence[Record]) -> Notation:
    """Enough decimals to show the smallest error."""
    smallest = min((each["se"] for each in estimates if not is_absent(each["se"]) and each["se"] > 0), default=1)
    written = notation([each["value"] for each in estimates])
    if written.scale > 1 or smallest > 10:
        return written
    return Notation(decimals=min(max(3, -math.floor(math.log10(2 * smallest))), 6))


def _is_mixed(cells: Sequence[Any]) -> bool:
    kinds = {(cell["quantity"], cell["unit"]) for cell in cells if isinstance(cell, dict)}
    return len(kinds) > 1 or any(not quantity for quantity, _ in kinds)


def _is_like(cell: Any, other: Record) -> bool:
    return isinstance(cell, dict) and cell["quantity"] == other["quantity"]


def _is_one_quantity(measured: dict[str, list[Any]]) -> bool:
    """Whether the columns are levels of a group, so that the unit belongs in the title."""
    return len(measured) > 1 and not _is_mixed([cell for cells in measured.values() for cell in cells])


def _with_error(made: Cell, cell: Any, written: Notation) -> Cell:
    error = _cell(cell["se"] if isinstance(cell, dict) else None, written)
    return replace(made, below=error.text, bounds=None, error=error.value)


def _row_notations(columns: Sequence[Sequence[Any]]) -> list[tuple[Notation, str]]:
    """Where each row is another quantity, it has its own unit and decimals."""
    found = []
    for cells in zip(*columns, strict=True):
        estimates = [cell for cell in cells if isinstance(cell, dict)]
        unit = estimates[0]["unit"] if estimates else ""
        if estimates and estimates[0]["quantity"].endswith("coefficient"):
            found.append((_tested([x for each in columns for x in each if _is_like(x, estimates[0])]), unit))
        elif len(estimates) == 1:
            found.append((notation_of(estimates[0]["value"], estimates[0]["low"], estimates[0]["high"], unit), unit))
        else:
            found.append((notation([x["value"] if isinstance(x, dict) else x for x in cells if x], unit), unit))
    return found


def grid_of(table: Record, interval: str, level: float) -> Grid | None:
    """`table` is as the record stores it. The core's own tables may have more keys.

    `sections` names each row's group, and `totals` are the rows to set apart. With `by_row` each row has its own unit.
    `has_errors_below` gives errors in place of intervals.
    """
    given = {str(heading): cells for heading, cells in table["columns"].items() if any(x is not None for x in cells)}
    if not given:
        return None
    measured = {name: cells for name, cells in given.items() if any(isinstance(cell, dict) for cell in cells)}
    by_row = None
    if table.get("by_row") or any(map(_is_mixed, measured.values())):
        by_row = _row_notations([[x if type(x) is not str else None for x in each] for each in measured.values()])
    spread = [name for name, cells in measured.items() if any(map(_has_interval, cells))]
    is_beside = table.get("has_tests") or (len(spread) <= 2 and len(given) + len(spread) <= _MOST_BESIDE)
    is_beside = is_beside and not table.get("has_errors_below")
    title, shared = table["title"], None
    if not by_row and _is_one_quantity(measured):
        every = [cell for cells in measured.values() for cell in cells if isinstance(cell, dict)]
        shared = notation([each["value"] for each in every], every[0]["unit"])
        units = with_units(title, every[0]["unit"], shared.word)[len(title) + 2 :]
        title += f" ({units})" if units else ""
    columns: list[_Column] = []
    for heading, cells in given.items():
        if heading not in measured:
            if by_row and not columns:
                cells = [with_units(str(x), unit, each.word) for x, (each, unit) in zip(cells, by_row, strict=True)]
            columns.append(_plain(capital(heading).strip(), cells))
            continue
        estimates = [cell for cell in cells if isinstance(cell, dict)]
        unit = estimates[0]["unit"]
        written = _tested(estimates) if table.get("has_tests") else notation([x["value"] for x in estimates], unit)
        written = shared or written
        notations = [each for each, _ in by_row] if by_row else [written] * len(cells)
        made = list(map(_estimate, cells, notations))
        if table.get("has_errors_below"):
            made = [_with_error(*each) for each in zip(made, cells, notations, strict=True)]
        heading_shown = capital(heading if by_row or shared else with_units(heading, unit, written.word)).strip()
        columns.append((heading_shown, True, [replace(x, below="", bounds=None) for x in made] if is_beside else made))
        is_tested = table.get("has_tests") and any(not is_absent(each["se"]) for each in estimates)
        if is_tested:
            errors = (cell["se"] if isinstance(cell, dict) else None for cell in cells)
            columns.append(("Standard error", True, list(map(_cell, errors, notations))))
        if is_beside and heading in spread:
            columns.append((interval, True, [Cell(x.below, None, x.decimals, bounds=x.bounds) for x in made]))
        if is_tested:
            columns.append(("p-value", True, [_p_cell(_wald(cell, level)) for cell in cells]))
    note = table.get("note", "")
    if spread and not is_beside:
        note = f"{note} {'Standard error' if table.get('has_errors_below') else interval}s are in brackets.".strip()
    if table.get("has_tests") and columns[-1][0] == "p-value":
        note = f"{note} The p-values are two-sided, from each estimate and its standard error.".strip()
    headings, is_number, _ = zip(*columns, strict=True)
    stubs = max(1, is_number.index(True)) if True in is_number else 1
    rows = list(_rows([cells for *_, cells in columns], stubs, table))
    return Grid(title, headings, is_number, rows, note, stubs)


def _rows(columns: list[list[Cell]], stubs: int, table: Record) -> Iterator[Row]:
    size, before, section = len(columns[0]), list[Cell](), ""
    sections = table.get("sections") or [""] * size
    totals = table.get("totals", [size - 1] if table.get("has_total") else [])
    for at in range(size):
        cells = [column[at] if at < len(column) else Cell() for column in columns]
        if sections[at] != section:
            yield Row([Cell(section := sections[at])], "heading")
            before = []
        same = 0
        while same < min(stubs - 1, len(before)) and cells[same] == before[same]:
            same += 1
        shown = [replace(cell, is_repeat=True) for cell in cells[:same]] + cells[same:]
        yield Row(shown, "total" if at in totals else "plain")
        before = cells


def text_grid(title: str, headings: Sequence[str], rows: Sequence[Sequence[Any]], note: str = "") -> Grid:
    """A table whose numbers have nothing in common, so that each is rounded alone. Empty columns are left out."""
    columns = [(name, cells) for name, *cells in zip(headings, *rows, strict=True) if any(map(rounded, cells))]
    is_number = [all(_is_number(cell) or not cell for cell in cells) for _, cells in columns]
    made = [[x if isinstance(x, Cell) else _loose(x) for x in cells] for _, cells in columns]
    is_number = [flag or isinstance(cells[0], Cell) for flag, (_, cells) in zip(is_number, columns, strict=True)]
    stubs = max(1, is_number.index(True)) if True in is_number else max(1, len(columns) - 1)
    return Grid(title, [name for name, _ in columns], is_number, list(_rows(made, stubs, {})), note, stubs)


def _loose(cell: Any) -> Cell:
    text = rounded(cell)
    if not _is_number(cell) or is_absent(cell):
        return Cell(text)
    return Cell(text, cell, 0 if text[-1].isalpha() else len(text.partition(".")[2]))


def column_widths(grid: Grid) -> list[int]:
    """In letters. Numbers stay on one line, and text may wrap."""
    widths, rows = [], [row for row in grid.rows[:MOST_ROWS] if row.style != "heading"]
    for at, heading in enumerate(grid.headings):
        longest = max((max(len(row.cells[at].text), len(row.cells[at].below)) for row in rows), default=0)
        word = max([len(heading) // 3, *map(len, heading.split())])
        widths.append(max(longest if grid.is_number[at] else min(longest, 22), word) + 3)
    return widths


def on_paper(grid: Grid) -> list[Grid]:
    """The table in panels that each fit the width of a page. Of a very long one, the first rows and any total."""
    if len(grid.rows) > MOST_ROWS + 1:
        rows = [*grid.rows[:MOST_ROWS], *(row for row in grid.rows[-1:] if row.style == "total")]
        more = f"These are the first {MOST_ROWS} of {len(grid.rows):,} rows. The workbook has them all."
        grid = replace(grid, rows=rows, note=f"{grid.note} {more}".strip())
    widths, stubs = column_widths(grid), list(range(grid.stubs))
    rest = range(grid.stubs, len(widths))
    count = math.ceil(sum(widths[grid.stubs :]) / max(_WIDEST - sum(widths[: grid.stubs]), 40))
    if count <= 1 or sum(grid.is_number) < 4 or grid.is_long_table:
        return [grid]
    size, panels = math.ceil(len(rest) / count), list[Grid]()
    for start in range(0, len(rest), size):
        kept = [*stubs, *rest[start : start + size]]
        panels.append(
            replace(
                grid,
                title=f"{grid.title} (continued)" if start else grid.title,
                headings=[grid.headings[at] for at in kept],
                is_number=[grid.is_number[at] for at in kept],
                rows=[x if x.style == "heading" else Row([x.cells[at] for at in kept], x.style) for x in grid.rows],
                note=grid.note if start + size >= len(rest) else "",
            )
        )
    return panels


def with_minus(text: str) -> str:
    """The typographer's sign, for text that is known to be of numbers."""
    return re.sub(r"(?<![^\s(])-(?=\d)", "\N{MINUS SIGN}", text)
