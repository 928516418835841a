"""A sheet is read as it looks, and is chosen by the columns that the study needs."""

import datetime
import shutil
import subprocess

import openpyxl
import pandas as pd
import pytest
import xlsxwriter
import xlwt

from tests.support import SCORED, assumed, cli, figure, refusal, run, said, warned

HEADER = ["age", "count", "weight", "years"]
needs_office = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")


def saved(tmp_path, rows=None, *, merged=(), hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, table in (sheets or {"Sheet": rows}).items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in table:
            sheet.append(row)
        for span in merged:
            sheet.merge_cells(span)
    book.save(tmp_path / "book.xlsx")
    return tmp_path / "book.xlsx"


def study(path, **keys):
    burden = {"method": "daly", "discount": 0, "disabilities": "cases"}
    return {"data": {"cases": {"path": str(path), **keys}}, "burden": burden}


def test_two_sheets_with_the_required_columns_are_not_chosen_between(tmp_path):
    path = saved(tmp_path, old=[HEADER, [30, 1, 0.5, 2]], new=[[*HEADER, "discount", "name"], [30, 1, 0.5, 4, 1, "x"]])
    assert "the sheets old and new could each be the table" in refusal(**study(path))
    assert figure(run(**study(path, sheet="new")), "daly") == 2


def test_a_hidden_sheet_is_passed_over_unless_it_is_named(tmp_path):
    path = saved(tmp_path, new=[HEADER, [30, 1, 0.5, 4]], old=[HEADER, [30, 1, 0.5, 2]], hidden=["old"])
    results = run(**study(path))
    assert (figure(results, "daly"), list(results.warnings)) == (2, [])
    assert assumed(results, "read the sheet new, which has the columns needed. Hidden, and passed over: old.")
    assert figure(run(**study(path, sheet="old")), "daly") == 1


def test_a_hidden_sheet_that_alone_fits_draws_a_warning(tmp_path):
    path = saved(tmp_path, about=[["Our data"]], old=[HEADER, [30, 1, 0.5, 2]], hidden=["old"])
    assert [each.path for each in said(run(**study(path)), "file.hidden-sheet")] == ["data.cases.sheet"]


def test_each_dataset_and_scenario_finds_its_own_sheet(tmp_path):
    codebook = [["variable", "meaning"], ["utility", "Health"], ["later", "Health a year on"]]
    path = saved(tmp_path, codebook=codebook, first=[["utility"], [0.2], [0.4]], second=[["later"], [0.6], [0.8]])
    results = run(
        data={"survey": {"path": str(path)}},
        outcome=SCORED,
        vary={"when": {x: {"outcome.column": x} for x in ("utility", "later")}},
    )
    assert results.table.query("quantity == 'mean'").estimate.tolist() == pytest.approx([0.3, 0.7])


MERGED = [
    ["Cases in 2020"],
    ["age", "count", "Disability", None, "lifelong_share"],
    [None, None, "weight", "years"],
    [30, 10, 0.5, 2, 1],
    [40, 20, None, 1],
    [50, 100, 0.25, 4, "=1/0"],
    [],
    ["Source: our office"],
]
SPANS = ["A1:E1", "A2:A3", "B2:B3", "C2:D2", "E2:E3", "C4:C5", "D5:E5", "A8:E8"]


@pytest.mark.parametrize("ending", ["xlsx", *(pytest.param(each, marks=needs_office) for each in ("xls", "ods"))])
def test_merged_cells_fill_what_they_cover_and_errors_are_reported(tmp_path, tmp_path_factory, ending):
    path = saved(tmp_path, MERGED, merged=SPANS)
    if ending != "xlsx":
        profile = f"-env:UserInstallation={(tmp_path_factory.getbasetemp() / 'office').as_uri()}"  # It is slow to make.
        command = ["soffice", profile, "--headless", "--convert-to", ending, "--outdir", tmp_path, path]
        subprocess.run(command, check=True, capture_output=True)
    results = run(**study(path.with_suffix(f".{ending}")))
    assert figure(results, "daly") == 10 * 0.5 * 2 + 20 * 0.5 * 1 + 100 * 0.25 * 4
    assert assumed(results, "weight has merged cells (first: row 4)")
    (warning,) = results.warnings
    what = "a formula without a stored value" if ending == "xlsx" else "the error #DIV/0!"
    assert f"lifelong_share holds {what} in 1 of 3 rows (first: row 6)" in warning


def test_a_row_that_is_merged_only_to_be_taller_counts_once(tmp_path):
    path = saved(tmp_path, [HEADER, [30, 1, 0.5, 2], [], [40, 1, 0.5, 2]], merged=[f"{x}2:{x}3" for x in "ABCD"])
    assert figure(run(**study(path)), "daly") == 2


def test_a_merged_heading_names_the_column_that_has_the_values(tmp_path):
    path = saved(tmp_path, [HEADER, [30, 1, 0.5, None, 2]], merged=["D1:E1"])
    assert figure(run(**study(path)), "daly") == 1
    path = saved(tmp_path, [HEADER, [30, 1, 0.5, 4, 2]], merged=["D1:E1"])
    assert warned(run(**study(path)), "the heading years is merged over 2 columns that differ")


def test_an_error_in_a_required_column_is_refused_by_name(tmp_path):
    path = saved(tmp_path, [HEADER, [30, 1, 0.5, 2], ["#REF!"] * 4])
    assert "in row 3, age holds the error #REF!" in refusal(**study(path))


def test_errors_in_other_columns_and_below_the_table_are_no_concern(tmp_path):
    path = saved(tmp_path, [[*HEADER, "rate"], [30, 1, 0.5, 2, "#DIV/0!"], [None] * 4 + ["#DIV/0!"]])
    assert not run(**study(path)).warnings


@pytest.mark.parametrize(("stored", "is_warned"), [(0, True), (0.5, False)])
def test_a_zero_that_only_holds_the_place_of_a_result_is_not_read(tmp_path, stored, is_warned):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [*HEADER, "lifelong_share"])
        sheet.write_row(1, 0, [30, 1, 0.5, 2])
        sheet.write_formula(1, 4, "=1/2", None, stored)
    assert warned(run(**study(tmp_path / "book.xlsx")), "a formula without a stored value") == is_warned


def test_an_old_workbook_shows_its_errors_and_its_uncomputed_formulas(tmp_path):
    book = xlwt.Workbook()
    book.add_sheet("about").write(0, 0, "Our data")
    sheet = book.add_sheet("data")
    for at, cell in enumerate(["utility", 0.5, 0.7, xlwt.Formula("1/2")]):
        sheet.write(at, 0, cell)
    sheet.row(4).set_cell_error(0, "#REF!")
    book.save(tmp_path / "book.xls")
    results = run(data={"survey": {"path": str(tmp_path / "book.xls")}}, outcome=SCORED)
    assert warned(results, "a formula without a stored value in 1 row (first: row 4)")
    assert warned(results, "the error #REF! in 1 row (first: row 5)")


def test_qualtrics_headings_in_a_workbook_are_not_answers(tmp_path):
    path = saved(tmp_path, [["StartDate", "utility"], ["Start Date", "Utility"], ["x", "0.5"], ["y", "0.7"]])
    assert figure(run(data={"survey": {"path": str(path)}}, outcome=SCORED), "mean") == pytest.approx(0.6)


@pytest.mark.parametrize("serial", [-700_000, 3e6, 1e15])
def test_a_date_that_cannot_be_blocks_nothing_while_it_is_not_used(tmp_path, serial):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet, as_date = book.add_worksheet(), book.add_format({"num_format": "yyyy-mm-dd"})
        sheet.write_column(0, 0, ["utility", 0.5, 0.7])
        sheet.write_column(0, 1, ["day", datetime.date(2020, 1, 1), serial], as_date)
    results = run(data={"survey": {"path": str(tmp_path / "book.xlsx")}}, outcome=SCORED)
    assert figure(results, "mean") == pytest.approx(0.6)


def test_score_writes_a_sheet_back_as_it_is_stored(tmp_path):
    path = saved(tmp_path, [["ward", "state"], ["A", 11111], [None, 11111]], merged=["A2:A3"])
    code, _, _ = cli("score", path, "--value-set", "eq5d-3l/gb-tto-1997", "--out", tmp_path / "out.csv")
    assert (code, pd.read_csv(tmp_path / "out.csv").ward.isna().tolist()) == (0, [False, True])
