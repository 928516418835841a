"""results.xlsx: the first page, a sheet for each table of the report, the inputs and the long table."""

import io
import re
from collections.abc import Mapping, Sequence
from typing import Any

import xlsxwriter

from qolframe.plugin.document import Block, Cell, Document, Grid, Items, Paragraph

_ROWS_PER_SHEET = 1_000_000
_LONGEST_TEXT = 32_000
_HEADING = {"bold": True, "top": 1, "bottom": 1, "bg_color": "#EDF5FA", "text_wrap": True}


def render_workbook(document: Document) -> bytes:
    content, table = io.BytesIO(), document.long_table.columns
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book)
        summary = writer.add("Summary")
        listing = []
        for grid in (each for each in [*document.first_page, *document.body] if isinstance(each, Grid)):
            sheet = writer.add(f"Table {grid.number}")
            writer.page(sheet, [grid])
            sheet.freeze_panes(2, 0)
            listing.append((sheet.name, grid.caption))
        inputs = [each for each in document.appendix if isinstance(each, Grid) and not each.is_long_table]
        remarks = [each for each in document.appendix if isinstance(each, Items)]
        writer.page(writer.add("Inputs"), [*inputs, *remarks])
        listing.append(("Inputs", "Inputs: settings, files, assumptions and sources"))
        for start in range(0, max(len(table["estimate"]), 1), _ROWS_PER_SHEET):
            name = writer.data("Results", {key: cells[start : start + _ROWS_PER_SHEET] for key, cells in table.items()})
            listing.append((name, f"{name}: the long table, as in results.csv"))
        for each in document.method_tables:
            if each.columns:
                name = writer.data(each.title, each.columns, each.note)
                listing.append((name, f"{each.title}: unrounded, for every scenario"))
        writer.text(summary, 0, 0, document.title, bold=True, font_size=14)
        row = writer.page(summary, [*document.first_page, Paragraph(document.closing, "note")], 2)
        for at, (name, caption) in enumerate(listing, row):
            summary.write_url(at, 0, f"internal:'{name}'!A1")
            writer.text(summary, at, 0, caption, font_color="#0B5C8F", underline=1)
    return content.getvalue()


class _Writer:
    """Every text goes through `write_string`, so that none can become a formula or a link."""

    def __init__(self, book: Any) -> None:
        self.book, self._styles = book, dict[tuple[Any, ...], Any]()

    def style(self, **properties: Any) -> Any:
        if (key := tuple(properties.items())) not in self._styles:
            self._styles[key] = self.book.add_format(properties)
        return self._styles[key]

    def add(self, title: str) -> Any:
        stem = re.sub(r"[\[\]:*?/\\']", " ", title).strip()[:27].strip() or "Table"
        taken = {sheet.name.lower() for sheet in self.book.worksheets()} | {"history"}
        names = (f"{stem} {number}" if number > 1 else stem for number in range(1, len(taken) + 2))
        return self.book.add_worksheet(next(name for name in names if name.lower() not in taken))

    def text(self, sheet: Any, row: int, column: int, text: str, **style: Any) -> None:
        text = text[:_LONGEST_TEXT]
        if text:  # xlsxwriter passes text that starts with <r> through as markup.
            sheet.write_string(row, column, f"{text} " if text.startswith("<r>") else text, self.style(**style))
        elif style:
            sheet.write_blank(row, column, None, self.style(**style))

    def page(self, sheet: Any, blocks: Sequence[Block], row: int = 0) -> int:
        """Write blocks down a sheet, and return the row after them."""
        sheet.hide_gridlines(2)
        sheet.fit_to_pages(1, 0)
        grids = {id(each): _spread(each) for each in blocks if isinstance(each, Grid)}
        widths = [14] * max([3, *map(len, grids.values())])
        for columns in grids.values():
            for at, (heading, _, cells) in enumerate(columns):
                sizes = (len(cell.text) + 2 for cell in cells[:2000] if cell)
                widths[at] = min(max(widths[at], len(heading) // 2 + 2, *sizes), 70)
        widths[0] = max(widths[0], 70 - sum(widths[1:]))
        for at, width in enumerate(widths):
            sheet.set_column(at, at, width)
        for block in blocks:
            texts, style = [], dict[str, Any]()
            if isinstance(block, Grid):
                row = self._grid(sheet, row, block, grids[id(block)])
                texts, style = [block.note] if block.note else [], {"font_size": 9, "font_color": "#555E6C"}
            elif isinstance(block, Paragraph):
                texts, style = [f"{block.lead} {block.text}".strip()], {"bold": block.style == "answer"}
            elif isinstance(block, Items):
                texts = [f"Warning: {text}" if block.style == "warnings" else text for text in block.texts]
            for text in texts:
                sheet.merge_range(row, 0, row, len(widths) - 1, "", self.style())
                sheet.set_row(row, min(400, 15 * (1 + len(text) // int(0.95 * sum(widths)))))
                self.text(sheet, row, 0, text, text_wrap=True, valign="top", **style)
                row += 1
            row += 1
        return row

    def _grid(self, sheet: Any, top: int, grid: Grid, columns: list[tuple[str, bool, list[Cell | None]]]) -> int:
        self.text(sheet, top, 0, grid.caption, bold=True)
        for at, (heading, is_number, cells) in enumerate(columns):
            self.text(sheet, top + 1, at, heading, align="right" if is_number else "left", **_HEADING)
            for row, (cell, whole) in enumerate(zip(cells, grid.rows, strict=True), top + 2):
                style: dict[str, Any] = {"bold": whole.style == "total", "bottom": int(whole is grid.rows[-1])}
                if cell is None:
                    self.text(sheet, row, at, "" if at else whole.cells[0].text, italic=True)
                elif cell.value is None:
                    wraps = {"align": "right"} if is_number else {"text_wrap": len(cell.text) > 68, "valign": "top"}
                    self.text(sheet, row, at, cell.text, **style, **wraps)
                else:
                    code = "0.00E+00" if cell.decimals > 8 else f"#,##0.{'0' * cell.decimals}".rstrip(".")
                    sheet.write_number(row, at, cell.value, self.style(num_format=code, **style))
        return top + 2 + len(grid.rows)

    def data(self, title: str, columns: Mapping[str, Sequence[Any]], note: str = "") -> str:
        """A sheet for programs and filters, with its headings in the first row. Return its name."""
        sheet = self.add(title)
        formats = {code: self.style(num_format=code) for code in ("#,##0", "#,##0.00", "0.0000", "0.00E+00")}
        for at, (heading, cells) in enumerate(columns.items()):
            self.text(sheet, 0, at, heading, **_HEADING)
            sizes = [
                len(f"{x:,.0f}") + 4 if isinstance(x, float) else len(str(x or "")) for x in [heading, *cells[:2000]]
            ]
            sheet.set_column(at, at, min(max(12, max(sizes) + 3), 60))
            for row, value in enumerate(cells, 1):
                if value is None or value == "":
                    continue
                if type(value) in (int, float):
                    size = abs(value)
                    code = "#,##0" if size >= 1e4 or value % 1 == 0 else "#,##0.00" if size >= 100 else "0.0000"
                    sheet.write_number(row, at, value, formats["0.00E+00" if 0 < size < 1e-4 else code])
                else:
                    self.text(sheet, row, at, value)
        end = 1 + len(next(iter(columns.values()), []))
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, end - 1, len(columns) - 1)
        sheet.set_tab_color("#8A919C")
        self.text(sheet, end + 1, 0, note)
        return str(sheet.name)


def _spread(grid: Grid) -> list[tuple[str, bool, list[Cell | None]]]:
    """The columns of a table, with the bounds of an interval as numbers in two of their own. None is in a heading."""
    columns = []
    for at, heading in enumerate(grid.headings):
        cells = [None if row.style == "heading" else row.cells[at] for row in grid.rows]
        has_bounds = any(cell and cell.bounds for cell in cells)
        has_values = any(cell and cell.value is not None for cell in cells)
        if has_values or not has_bounds:
            columns.append((heading, grid.is_number[at], cells))
        for side, name in enumerate(["low", "high"] if has_bounds else []):
            bounds = [cell and Cell("", cell.bounds[side] if cell.bounds else None, cell.decimals) for cell in cells]
            columns.append((f"Interval, {name}" if has_values else f"{heading}, {name}", True, bounds))
        if not has_bounds and any(cell and cell.below for cell in cells):
            columns.append(("Standard error", True, [cell and Cell("", cell.error, cell.decimals) for cell in cells]))
    return columns
