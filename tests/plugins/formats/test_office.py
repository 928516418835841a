"""The Word file and the workbook. All the data here is simulated."""

import docx
import openpyxl
import pytest

from qolframe.plugin.document import Grid
from tests.report.test_report import cells, document_of
from tests.support import figure


def test_word_has_real_headings_captions_tables_and_pictures(modelled):
    file, document = docx.Document(modelled[1] / "report.docx"), document_of(modelled[0])
    styles = [each.style.name for each in file.paragraphs]
    assert styles[0] == "Title"
    assert styles.count("Heading 1") >= 7
    assert len(file.inline_shapes) == len(document.figures) > 0
    assert styles.count("Caption") >= len(file.tables) + len(file.inline_shapes)
    chain = [[cell.text.replace("\N{MINUS SIGN}", "-") for cell in row.cells] for row in file.tables[0].rows]
    assert chain == cells(modelled[0], "From effect to money")


def test_the_workbook_has_each_table_as_unrounded_numbers(modelled):
    results, book = modelled[0], openpyxl.load_workbook(modelled[1] / "results.xlsx")
    count = sum(isinstance(each, Grid) and each.number.isdigit() for each in document_of(results).blocks)
    assert book.sheetnames == ["Summary", *(f"Table {number + 1}" for number in range(count)), "Inputs", "Results"]
    value, low, high = next(row for row in book["Table 1"] if str(row[0].value).startswith("Effect"))[1:4]
    expected = [figure(results, "effect", field) for field in ("estimate", "low", "high")]
    assert ([value.value, low.value, high.value], value.number_format) == (pytest.approx(expected), "#,##0.000")
