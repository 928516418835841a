"""All counts here are made up. In the made-up life table, a death at age a takes 80 - a years."""

import datetime

import numpy as np
import pandas as pd
import pytest
import xlsxwriter

from qolframe.tables.row_labels import band_of
from tests.support import assumed, figure, refusal, rows, run, said

COLUMNS = {"age": "Age group", "sex": "Sex", "count": "Killed"}


@pytest.fixture(scope="module")
def life(tmp_path_factory):
    """Deaths fall evenly up to 100, so the living past x are x + (100 - x) / 3 years old on average."""
    path = tmp_path_factory.mktemp("life") / "life.yaml"
    path.write_text(
        "{qolframe: 1, kind: life_table, id: xx/even, source: Made up., expectancy: {both: {0: 80, 80: 0}},"
        " survivors: {both: {0: 100, 100: 0}}}"
    )
    return str(path)


def daly(life, *lines, header=("Age group", "Sex", "Killed"), action=run, parameters=None, **table):
    sheet = {"sheet": {"rows": [dict(zip(header, line, strict=True)) for line in lines]}}
    deaths = {"data": "sheet", "columns": COLUMNS} | table
    more = {"parameters": parameters, "uncertainty": {"draws": 400}} if parameters else {}
    return action(data=sheet, burden={"method": "daly", "life_table": life, "discount": 0, "deaths": deaths}, **more)


@pytest.mark.parametrize(
    ("written", "low", "high"),
    [
        *((text, 15, 25) for text in ("15-24", "15–24", "15 - 24 years", "Aged 15 to 24", "[15,25)", "15 to under 25")),
        *((text, 0, 5) for text in ("Under 5", "<5", "0-4 yrs", "4 and under", "≤4", "&lt;5 years")),
        *((text, 85, np.inf) for text in ("85+", "85 and over", "85 years or older", "≥85", "85+ years", "85 plus")),
        ("<1 year", 0, 1),
        ("12 to 23 months", 1, 2),
        ("28-364 days", 28 / 365, 1),
    ],
)
def test_a_band_covers_its_completed_years(written, low, high):
    assert (band_of(written).low, band_of(written).high) == pytest.approx((low, high))


def test_bands_stand_at_their_middle_and_an_open_one_at_the_mean_age_of_the_living(life):
    results = daly(life, ("0", "M", 1), ("1-4", "m", 2), ("25 to 44", "F", 3), ("55+", "Female", 4))
    assert figure(results, "yll") == pytest.approx(79.5 + 2 * 77 + 3 * 45 + 4 * (80 - 70), abs=1e-3)
    assert figure(results, "yll", group="cohort=female 25 to 44") == 135
    assert assumed(results, "female 55+ stands at 70.0")


def test_bands_that_share_their_edges_end_where_the_next_begins(life):
    results = daly(life, ("0-10", "M", 1), ("10-20", "M", 1), ("20-30", "M", 1))
    assert (figure(results, "yll"), results.warnings) == (75 + 65 + 55, [])


def test_a_stated_age_may_be_uncertain(life):
    old = {"old": {"distribution": "uniform", "low": 70, "high": 78}}
    results = daly(life, ("15-24", "M", 1), ("65 and over", "F", 10), ages={"65+": "old"}, parameters=old)
    assert figure(results, "yll") == 60 + 60
    assert figure(results, "yll", "se") == pytest.approx(10 * 8 / 12**0.5, rel=0.1)


def test_unknown_ages_and_sexes_are_spread_and_counted_in_people(life):
    known = [("15-24", "M", 300), ("45-54", "M", 100), ("45-54", "F", 100)]
    results = daly(life, *known, ("Not stated", "M", 40), ("45-54", "U", 10), (None, None, 11))
    # The ten are five men and five women; the forty go by 300 to 105; and the eleven add a fiftieth to all.
    young, men, women = np.array([300 + 40 * 300 / 405, 105 + 40 * 105 / 405, 105]) * (1 + 11 / 550)
    assert figure(results, "yll") == pytest.approx(60 * young + 30 * (men + women), rel=1e-3)
    assert assumed(results, "51 of 561 people (9.1%) are of unknown age")
    assert assumed(results, "21 of 561 people (3.7%) are of unknown sex")
    assert said(results, "sheet.unknown-sex")[0].figures == pytest.approx(
        {"people": 21, "total": 561, "share": 21 / 561}
    )
    assert results.warnings == []


def test_unknown_ages_keep_to_their_own_condition(life):
    lines = [("15-24", "M", 90, "crash"), ("45-54", "M", 90, "fall"), ("Unknown", "M", 10, "fall")]
    results = daly(life, *lines, header=("Age group", "Sex", "Killed", "condition"))
    assert rows(results, "yll").set_index("group").estimate[["condition=crash", "condition=fall"]].tolist() == [
        5400,
        3000,
    ]


def test_totals_and_subtotals_are_not_counted_twice(life):
    lines = [("15-19", "M", 4), ("20-24", "M", 6), ("15-24", "M", 10), ("15-24", "F", 5), ("15-24", "Both", 15)]
    assert figure(daly(life, *lines[:3]), "yll") == 4 * 62.5 + 6 * 57.5
    results = daly(life, *lines[2:], ("All ages", "M", 10), ("All ages", "F", 5), ("All ages", "Both", 15))
    assert (figure(results, "yll"), results.warnings) == (15 * 60, [])


def test_a_total_named_in_a_column_that_is_not_read_is_left_out(life):
    lines = [("North", "15-24", "M", 4), ("South", "15-24", "M", 6), ("Total", None, None, 10)]
    results = daly(life, *lines, header=("County", "Age group", "Sex", "Killed"))
    assert (figure(results, "yll"), results.warnings) == (600, [])


@pytest.mark.parametrize(
    ("lines", "keys", "code", "words"),
    [
        (
            [("Under 1", "M", 3), ("Under 5", "M", 7)],
            {},
            "sheet.bands-overlap",
            "overlap (Under 1 with Under 5), so up to 3 of 10 people",
        ),
        (
            [("15-24", "M", 3), ("25-34", "M", 3), ("Total", None, 9)],
            {},
            "sheet.totals-do-not-add-up",
            "They count 9, and the other rows 6",
        ),
        (
            [("15-24", "M", 3), (None, "F", 4), ("25-34", "M", 3), (None, "F", 1)],
            {},
            "sheet.unknown-age",
            "the same as above",
        ),
        (
            [("15-24", "M", 3)],
            {"ages": {"65+": 74}},
            "sheet.unused-age",
            "`ages` has 65+, which Age group does not hold",
        ),
    ],
)
def test_a_doubtful_sheet_is_warned_of(life, lines, keys, code, words):
    (warning,) = said(daly(life, *lines, **keys), code)
    assert (warning.voice, words in warning.text) == ("warning", True)


@pytest.mark.parametrize(
    ("lines", "keys", "words"),
    [
        ([("15-24", "M", 3), ("Oct-14", "M", 3)], {}, "'Oct-14' in 1 row (first: row 2), which is a date"),
        ([("Adults", "M", 3)], {}, "give its age under `ages`"),
        ([("Adults", "M", 3), ("Youths", "M", 4)], {}, "'Youths' in 1 row"),
        ([("Kids", "M", 3)], {"ages": {"Kids": "0-4"}}, "ages.Kids: 0-4 is not one age"),
        ([("Who knows", "M", 3)], {"ages": {"Who knows": "Unknown"}}, "under the dataset's `missing`"),
        ([("Sin dato", "M", 3)], {}, "cannot be spread"),
        ([("65+", "M", 3)], {"ages": {"65+": 7.4}}, "Give an age within the band"),
        ([("Unknown", "M", 3)], {}, "cannot be spread"),
        ([("15-24", "M", 3), ("25-34", "F", 4), (None, None, 7)], {}, "sum to all the others"),
        ([("15-24", "M", 3)], {"columns": COLUMNS | {"yaers": "Killed"}}, "Did you mean years?"),
        ([("15-24", "M", 3)], {"columns": COLUMNS | {"count": "Kiled"}}, "Did you mean Killed?"),
    ],
)
def test_a_sheet_that_cannot_be_read_is_refused(life, lines, keys, words):
    assert words in daly(life, *lines, action=refusal, **keys)


def test_an_open_band_needs_a_life_table_or_a_stated_age():
    sheet = pd.DataFrame({"age": ["65+"], "count": [1], "years": [9]})
    assert "is an open band" in refusal(sheet, burden={"method": "daly", "deaths": "survey"})


def workbook(path, lines):
    with xlsxwriter.Workbook(path, {"default_date_format": "d-mmm"}) as book:
        book.add_worksheet("Notes").write(0, 0, "Made up")
        sheet = book.add_worksheet("Deaths")
        for at, line in enumerate([["Road deaths"], ["Age", "Men", "Women", "Total"], *lines]):
            sheet.write_row(at, 0, line)
    return {"sheet": {"path": str(path)}}


def test_a_workbook_may_have_a_column_for_each_sex(life, tmp_path):
    lines = [["5-9", 3, 1, 4], ["15-24", 6, 2, 8], ["Total", 9, 3, 12]]
    deaths = {"data": "sheet", "columns": {"count": ["Men", "Women"]}}
    burden = {"method": "daly", "life_table": life, "discount": 0, "deaths": deaths}
    results = run(data=workbook(tmp_path / "a.xlsx", lines), burden=burden)
    assert (figure(results, "yll"), results.warnings) == (4 * 72.5 + 8 * 60, [])
    assert figure(results, "yll", group="cohort=female 15-24") == 120
    lines[0][0] = datetime.date(2024, 9, 5)
    assert "row 3), which is a date" in refusal(data=workbook(tmp_path / "b.xlsx", lines), burden=burden)


def test_a_sheet_may_have_a_column_for_each_band(life):
    results = daly(life, ("F", 1, 2), header=("Sex", "0-14", "15-24"), columns={"count": ["0-14", "15-24"]})
    assert figure(results, "yll") == 72.5 + 120


def test_codes_that_are_labelled_with_bands_are_not_taken_for_ages(life, tmp_path):
    frame = pd.DataFrame({"age": pd.Categorical(["15-24", "45-54"]), "count": [1, 1]})
    frame.to_stata(tmp_path / "d.dta", write_index=False)
    burden = {"method": "daly", "life_table": life, "deaths": "d"}
    assert figure(run(data={"d": {"path": str(tmp_path / "d.dta")}}, burden=burden), "yll") == 90


@pytest.mark.parametrize("method", [{"method": "death_qalys", "utility": 1}, {"method": "lifetime_qalys", "loss": 1}])
def test_cohorts_may_be_counted_and_repeated(life, method):
    sheet = pd.DataFrame({"Year": [2023, 2024, 2024], "Age": ["15-24", "15-24", "55-64"], "People": [1, 2, 4]})
    cohorts = {"data": "survey", "columns": {"count": "People"}}
    results = run(sheet, burden=method | {"life_table": life, "discount": 0, "cohorts": cohorts})
    assert figure(results, "qalys_lost") == pytest.approx(3 * 40 + 4 * 20)


def sheet(life, tmp_path, text, **columns):
    (tmp_path / "sheet.csv").write_text(text.replace(" / ", "\n"))
    deaths = {"data": "sheet", "columns": {"age": "Age", "count": "N"} | columns}
    burden = {"method": "daly", "life_table": life, "discount": 0, "deaths": deaths}
    return run(data={"sheet": {"path": str(tmp_path / "sheet.csv")}}, burden=burden)


@pytest.mark.parametrize(
    ("text", "columns", "code", "words"),
    [
        (
            "Fate,Age,N / Killed,0-14,10 / Injured,0-14,120",
            {},
            "dead-and-injured-summed",
            "Killed and Injured count alike",
        ),
        (
            "In,Age,N / A,0-4,10 / A,5-9,20 / B,0-4,3 / B,5-9,7 / Land,0-4,13 / Land,5-9,27",
            {},
            "totals-may-be-counted",
            "Land is the sum",
        ),
        (
            "User,Age,N / Riders,0-14,10 / of which alone,0-14,6",
            {},
            "part-summed-with-whole",
            "is a part of another row",
        ),
        ("Age,N / 0-14,10 / 15-44,300 / 15-44,300 / 45-64,9", {}, "rows-repeated", "repeat an earlier row"),
        (
            "Age,M,F,Unknown / 0-14,10,5,4 / 15-64,20,8,9",
            {"count": ["M", "F"]},
            "counts-not-read",
            "13 people are left out",
        ),
        ("Age,N / 0-14,310 / 15-44,4.250 / 45-64,1.870", {}, "counts-may-be-thousands", "1.870 is read as 1.87 people"),
        ("Age group,N / 1,10 / 2,12 / 3,14", {"age": "Age group"}, "ages-may-be-bands", "read as exact ages"),
        ("Age,Sex,N / 0-14,M,100 / ,F,8 / 15-44,M,200 / ,F,20", {}, "ages-blank-below", "the same as above"),
    ],
)
def test_a_sheet_that_seems_misread_is_warned_of(life, tmp_path, text, columns, code, words):
    (warning,) = said(sheet(life, tmp_path, text, **columns), f"sheet.{code}")
    assert (warning.voice, words in warning.text) == ("warning", True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Year,Age,N / 2021,0-14,10 / 2022,0-14,10", "summed over Year (2021 and 2022)"),
        ("In,Age,N / A,0-4,10 / A,5-9,20 / B,0-4,3 / B,5-9,7 / C,0-4,13 / C,5-9,7", "summed over In (A, B and C)"),
        ("Age,N / 0,10 / 5,12.5 / 15,14 / 25,30", "read as exact ages"),
        ("Age,N / 0-14,10 / 25-44,30.25", "no band covers the ages 15 to under 25"),
    ],
)
def test_a_sheet_that_may_be_meant_so_is_only_described(life, tmp_path, text, words):
    results = sheet(life, tmp_path, text)
    assert assumed(results, words)
    assert not results.warnings


@pytest.mark.parametrize(
    ("spanish", "english"),
    [("Menores de 5 años", "<5"), ("65 y más", "65+"), ("De 65 años y más", "65+"), ("Mayores de 64", "over 64")],
)
def test_open_bands_are_read_in_spanish(spanish, english):
    assert band_of(spanish) == band_of(english) is not None


def test_a_fault_in_a_row_with_several_counts_is_counted_once(life):
    columns = {"age": "Age", "count": ["Men", "Women"]}
    said = daly(life, ("0-4", 1, 2), ("Adults", 3, 4), header=("Age", "Men", "Women"), action=refusal, columns=columns)
    assert "'Adults' in 1 row (first: row 2)" in said
