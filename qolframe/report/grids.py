"""Tables as a journal sets them: units in the heading, the same decimals down a column, and intervals beside."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import NormalDist
from typing import Any

from qolframe.plugin import Estimate, Table
from qolframe.plugin.document import Cell, Grid, Row
from qolframe.remarks.rounding import Notation, is_absent, notation, notation_of, p_value, rounded
from qolframe.report.estimates import with_units
from qolframe.report.names import capital

_MOST_BESIDE = 6  # Columns of a table in which intervals still get columns of their own.
_P_VALUE = re.compile(r"(^| )p($|[ -]value| when)", re.IGNORECASE)
_Column = tuple[str, bool, list[Cell]]


@dataclass(frozen=True, kw_only=True)
class Layout(Table):
    """A table of the report's own. `sections` names each row's group, and `totals` are the rows to set apart.

    With `by_row` each row has its own unit. `has_errors_below` gives errors in place of intervals.
    """

    sections: Sequence[str] = ()
    totals: Sequence[int] = ()
    by_row: bool = False
    has_errors_below: bool = False


def _estimates(cells: Iterable[Any]) -> list[Estimate]:
    return [cell for cell in cells if isinstance(cell, Estimate)]


def _is_number(cell: Any) -> bool:
    return type(cell) in (int, float)


def _has_interval(cell: Any) -> bool:
    return isinstance(cell, Estimate) and not is_absent(cell.low) and not is_absent(cell.high)


def _cell(value: Any, written: Notation) -> Cell:
    return Cell() if is_absent(value) else Cell(written.write(value), value / written.scale, written.decimals)


def _p_cell(value: Any) -> Cell:
    return Cell() if is_absent(value) else Cell(p_value(value), value, 3)


def _estimate(cell: Any, written: Notation) -> Cell:
    if not isinstance(cell, Estimate):
        return _cell(cell, written) if _is_number(cell) else Cell(rounded(cell))
    if cell.quantity.endswith("p_value"):
        return _p_cell(cell.value)
    if not _has_interval(cell):
        return _cell(cell.value, written)
    bounds = cell.low / written.scale, cell.high / written.scale
    return replace(_cell(cell.value, written), below=written.span(cell.low, cell.high), bounds=bounds)


def _wald(cell: Any, level: float) -> float | None:
    """The two-sided p-value. Where the interval is one of Student's t, so is the test."""
    if not isinstance(cell, Estimate) or is_absent(cell.value) or is_absent(cell.se) or not cell.se:
        return None
    statistic, coverage = abs(cell.value) / cell.se, (1 + level) / 2
    if _has_interval(cell):
        below, above = ((bound - cell.value) / cell.se for bound in (cell.low, cell.high))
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


def _tested(estimates: Sequence[Estimate]) -> Notation:
    """Enough decimals to show the smallest error."""
    smallest = min((each.se for each in estimates if not is_absent(each.se) and each.se > 0), default=1)
    written = notation([each.value for each in estimates])
    if written.scale > 1 or smallest > 10:
        return written
    return Notation(decimals=min(max(3, -math.floor(math.log10(2 * smallest))), 6))


def _is_mixed(cells: Iterable[Any]) -> bool:
    kinds = {(each.quantity, each.unit) for each in _estimates(cells)}
    return len(kinds) > 1 or any(not quantity for quantity, _ in kinds)


def _row_notations(columns: Sequence[Sequence[Any]]) -> list[tuple[Notation, str]]:
    """Where each row is another quantity, it has its own unit and decimals."""
    found = []
    for cells in zip(*columns, strict=True):
        estimates = _estimates(cells)
        first = estimates[0] if estimates else Estimate(math.nan)
        if first.quantity.endswith("coefficient"):
            written = _tested([x for each in columns for x in _estimates(each) if x.quantity == first.quantity])
        elif len(estimates) == 1:
            written = notation_of(first.value, first.low, first.high, first.unit)
        else:
            written = notation([*(x.value for x in estimates), *filter(_is_number, cells)], first.unit)
        found.append((written, first.unit))
    return found


def grid_of(table: Table, interval: str, level: float) -> Grid | None:
    layout = table if isinstance(table, Layout) else Layout(table.title, {})
    given = {heading: cells for heading, cells in table.columns.items() if any(x is not None for x in cells)}
    if not given:
        return None
    measured = {name: estimates for name, cells in given.items() if (estimates := _estimates(cells))}
    by_row = None
    if layout.by_row or any(map(_is_mixed, measured.values())):
        by_row = _row_notations([given[name] for name in measured])
    spread = [name for name, cells in measured.items() if any(map(_has_interval, cells))]
    is_beside = table.has_tests or (len(spread) <= 2 and len(given) + len(spread) <= _MOST_BESIDE)
    is_beside = is_beside and not layout.has_errors_below
    title, shared, every = table.title, None, [each for cells in measured.values() for each in cells]
    if not by_row and len(measured) > 1 and not _is_mixed(every):  # They are levels of a group, with one unit.
        shared = notation([each.value for each in every], every[0].unit)
        units = with_units(title, every[0].unit, shared.word)[len(title) + 2 :]
        title += f" ({units})" if units else ""
    columns: list[_Column] = []
    for key, cells in given.items():
        heading, estimates = key.strip(), measured.get(key, [])  # Spaces tell like headings apart.
        if not estimates:
            if by_row and not columns:
                cells = [with_units(str(x), unit, each.word) for x, (each, unit) in zip(cells, by_row, strict=True)]
            columns.append(_plain(capital(heading), cells))
            continue
        unit = estimates[0].unit
        written = shared or (_tested(estimates) if table.has_tests else notation([x.value for x in estimates], unit))
        notations = [each for each, _ in by_row] if by_row else [written] * len(cells)
        made = list(map(_estimate, cells, notations))
        errors = map(_cell, (cell.se if isinstance(cell, Estimate) else None for cell in cells), notations)
        if layout.has_errors_below:
            made = [replace(x, below=se.text, bounds=None, error=se.value) for x, se in zip(made, errors, strict=True)]
        heading_shown = capital(heading if by_row or shared else with_units(heading, unit, written.word))
        columns.append((heading_shown, True, [replace(x, below="", bounds=None) for x in made] if is_beside else made))
        if is_tested := table.has_tests and any(not is_absent(each.se) for each in estimates):
            columns.append(("Standard error", True, list(errors)))
        if is_beside and key in spread:
            columns.append((interval, True, [Cell(x.below, None, x.decimals, bounds=x.bounds) for x in made]))
        if is_tested:
            columns.append(("p-value", True, [_p_cell(_wald(cell, level)) for cell in cells]))
    note = table.note
    if spread and not is_beside:
        note = f"{note} {'Standard error' if layout.has_errors_below else interval}s are in brackets.".strip()
    if table.has_tests and any(not is_absent(each.se) for each in every):
        note = f"{note} The p-values are two-sided, from each estimate and its standard error.".strip()
    headings, is_number, cells = zip(*columns, strict=True)
    stubs = max(1, is_number.index(True)) if True in is_number else 1
    totals = [len(cells[0]) - 1] if table.has_total else layout.totals
    return Grid(title, headings, is_number, list(_rows(cells, stubs, layout.sections, totals)), note, stubs)


def _rows(
    columns: Sequence[list[Cell]], stubs: int, sections: Sequence[str] = (), totals: Sequence[int] = ()
) -> Iterator[Row]:
    before: Sequence[Cell] = ()
    for at, cells in enumerate(zip(*columns, strict=True)):
        if sections and (not at or sections[at] != sections[at - 1]):
            yield Row([Cell(sections[at])], "heading")
            before = ()
        same = 0
        while same < min(stubs - 1, len(before)) and cells[same] == before[same]:
            same += 1
        shown = [*(replace(cell, is_repeat=True) for cell in cells[:same]), *cells[same:]]
        yield Row(shown, "total" if at in totals else "plain")
        before = cells


def text_grid(title: str, headings: Sequence[str], rows: Sequence[Sequence[Any]], note: str = "") -> Grid:
    """A table whose numbers have nothing in common, so that each is rounded alone. Empty columns are left out."""
    columns = [(name, cells) for name, *cells in zip(headings, *rows, strict=True) if any(map(rounded, cells))]
    is_number = [isinstance(cells[0], Cell) or all(_is_number(x) or not x for x in cells) for _, cells in columns]
    made = [[x if isinstance(x, Cell) else _loose(x) for x in cells] for _, cells in columns]
    stubs = max(1, is_number.index(True)) if True in is_number else max(1, len(columns) - 1)
    return Grid(title, [name for name, _ in columns], is_number, list(_rows(made, stubs)), note, stubs)


def _loose(cell: Any) -> Cell:
    text = rounded(cell)
    if not _is_number(cell) or is_absent(cell):
        return Cell(text)
    return Cell(text, cell, 0 if text[-1].isalpha() else len(text.partition(".")[2]))
