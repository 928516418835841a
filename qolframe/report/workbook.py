"""results.xlsx: a summary, the long table, and a sheet for each of the methods' tables."""

import io
import re
from typing import Any

import pandas as pd
import xlsxwriter

from qolframe.report import summary
from qolframe.report.summary import Columns, Record
from qolframe.rounding import is_absent
from qolframe.words import printable, shown

_ROWS_PER_SHEET = 1_000_000
_LONGEST_TEXT = 32_000


def render_workbook(table: pd.DataFrame, record: Record) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book)
        writer.summary(record)
        for start in range(0, max(len(table), 1), _ROWS_PER_SHEET):
            part = table.iloc[start : start + _ROWS_PER_SHEET]
            writer.sheet("Results", {str(name): part[name].tolist() for name in part})
        extra = {"Sample": (summary.flow_table(record), ""), "Published figures": (summary.expect_table(record), "")}
        for title, (columns, note) in [*extra.items(), *summary.exhibit_tables(record).items()]:
            if columns:
                writer.sheet(title, columns, note)
    return content.getvalue()


class _Writer:
    """Every text goes through `write_string`, so that none can become a formula or a link."""

    def __init__(self, book: Any) -> None:
        self.book = book
        self.title = book.add_format({"bold": True, "font_size": 14})
        self.heading = book.add_format({"bold": True, "bottom": 1, "bg_color": "#EDF5FA"})
        self.prose = book.add_format({"text_wrap": True, "valign": "top"})
        self.formats = {
            code: book.add_format({"num_format": code}) for code in ("#,##0", "#,##0.00", "0.0000", "0.00E+00")
        }

    def add(self, title: str) -> Any:
        stem = re.sub(r"[\[\]:*?/\\']", " ", printable(title)).strip()[:27].strip() or "Table"
        taken = {sheet.name.lower() for sheet in self.book.worksheets()} | {"history"}
        names = (f"{stem} {number}" if number > 1 else stem for number in range(1, len(taken) + 2))
        return self.book.add_worksheet(next(name for name in names if name.lower() not in taken))

    def cell(self, sheet: Any, row: int, column: int, value: Any, style: Any = None) -> None:
        if type(value) in (int, float) and not is_absent(value):
            size = abs(value)
            code = "#,##0" if size >= 1e4 or value % 1 == 0 else "#,##0.00" if size >= 100 else "0.0000"
            sheet.write_number(row, column, value, self.formats["0.00E+00" if 0 < size < 1e-4 else code])
        elif not is_absent(value) and value != "":
            text = printable(shown(value))[:_LONGEST_TEXT]
            # xlsxwriter passes text of this shape through as markup.
            sheet.write_string(row, column, f"{text} " if text.startswith("<r>") else text, style)

    def table(self, sheet: Any, top: int, columns: Columns) -> int:
        """Write a table and return the row after it."""
        for at, (heading, cells) in enumerate(columns.items()):
            self.cell(sheet, top, at, heading, self.heading)
            sizes = [
                len(f"{x:,.0f}") + 4 if isinstance(x, float) else len(str(x or "")) for x in [heading, *cells[:2000]]
            ]
            sheet.set_column(at, at, min(max(12, max(sizes) + 3), 60))
            for row, value in enumerate(cells, top + 1):
                self.cell(sheet, row, at, value)
        return top + 1 + len(next(iter(columns.values()), []))

    def sheet(self, title: str, columns: Columns, note: str = "") -> None:
        sheet = self.add(title)
        end = self.table(sheet, 0, columns)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, end - 1, len(columns) - 1)
        self.cell(sheet, end + 1, 0, note)

    def summary(self, record: Record) -> None:
        sheet = self.add("Summary")
        sheet.hide_gridlines(2)
        self.cell(sheet, 0, 0, record["title"] or "qolframe study", self.title)
        lines = [summary.answer_sentence(record), *(f"Warning: {warning}" for warning in record["warnings"])]
        row = self.table(sheet, self.paragraphs(sheet, 2, lines) + 1, summary.scenario_table(record))
        closing = [
            summary.uncertainty_sentence(record),
            record["description"].strip(),
            *record["assumptions"],
            *record["notes"],
        ]
        self.paragraphs(
            sheet,
            row + 1,
            [*filter(None, closing), f"Made by qolframe {record['version']} on {record['created'][:10]}."],
        )

    def paragraphs(self, sheet: Any, top: int, texts: list[str]) -> int:
        for row, text in enumerate(texts, top):
            sheet.merge_range(row, 0, row, 7, "", self.prose)
            sheet.set_row(row, min(400, 15 * (1 + len(text) // 95)))
            self.cell(sheet, row, 0, " ".join(text.split()), self.prose)
        return top + len(texts)
