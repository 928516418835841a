"""Write casualties.xlsx: python make_workbook.py. Every count is made up, and describes no real country."""

from datetime import UTC, datetime
from pathlib import Path

import xlsxwriter

AGES = ["Under 5", "5-14", "15-24", "25-34", "35-44", "45-64", "65 and over", "Not stated"]
SHEETS = {
    "Killed": ([60, 150, 620, 1010, 720, 560, 170, 210], [50, 110, 150, 190, 140, 130, 80, 50]),
    "Seriously injured": ([110, 380, 1700, 2600, 1650, 1100, 260, 400], [90, 290, 520, 680, 450, 380, 150, 140]),
}

with xlsxwriter.Workbook(Path(__file__).with_name("casualties.xlsx")) as book:
    book.set_properties({"created": datetime(2026, 1, 1, tzinfo=UTC)})  # So that a rerun writes the same bytes.
    bold = book.add_format({"bold": True})
    for name, (men, women) in SHEETS.items():
        sheet = book.add_worksheet(name)
        sheet.set_column(0, 0, 14)
        sheet.write(0, 0, f"{name} on the roads in a year (made-up counts)", bold)
        sheet.write_row(2, 0, ["Age group", "Men", "Women", "Total"], bold)
        for at, (age, *counts) in enumerate([*zip(AGES, men, women, strict=True), ("Total", sum(men), sum(women))]):
            sheet.write_row(3 + at, 0, [age, *counts, sum(counts)])
