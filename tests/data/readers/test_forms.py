"""A table reads back the same however it was saved."""

import bz2
import csv
import gzip
import io
import unicodedata
import zipfile

import numpy as np
import pandas as pd
import pyreadstat
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

from qolframe import StudyError
from qolframe.data.prepare.source import Source
from qolframe.data.readers import delimited
from qolframe.data.readers.formats import read_table
from qolframe.data.readers.raw_table import Needs, Request
from qolframe.spec.reading import Reading
from tests.support import SCORED, SHARED, figure, needs_shared, run

NAMES = ["id", "región", "weight", "code"]
WORDS = ["None", "NA", "NO", "Córdoba", "a, b", "x;y", 'say "hi"', "two\nlines"]
ROWS = st.lists(
    st.tuples(
        st.sampled_from(WORDS), st.none() | st.integers(-(10**8), 10**8).map(lambda x: x / 100), st.integers(1, 9)
    ),
    max_size=12,
).map(lambda rows: [(at, *row) for at, row in enumerate([("Córdoba", 0.5, 2), *rows], 1)])


def read(path, names=NAMES, **options):
    source = Source.of_files([path], Reading(**options), names)
    columns = [source.column(name) for name in names]
    cells = [[None if np.isnan(x) else c.levels[int(x)] if c.kind == "text" else x for x in c.values] for c in columns]
    return list(zip(*cells, strict=True))


@st.composite
def text_forms(draw):
    return {
        key: draw(st.sampled_from(options))
        for key, options in {
            "separator": ",;\t|",
            "decimal": ".,",
            "thousands": [False, True],
            "encoding": ["utf-8", "utf-8-sig", "utf-16", "cp1252"],
            "line_end": ["\n", "\r\n", "\r"],
            "gap": ["", ".", "#N/A", "NA"],
            "code": ["{}", "{}{mark}0", " {} "],
            "header": [str, str.upper, lambda name: f" {name} "],
            "quoting": [csv.QUOTE_MINIMAL, csv.QUOTE_ALL],
            "above": [[], [["Health survey, 2020"], []], [["Table 1", "", "", ""]]],
            "below": [[], [[], ["Source: our office"]], [["Note: rounded", "", "", ""]], [[], []]],
            "empty_rows": [False, True],
            "empty_column": [False, True],
            "declared": [False, True],
            "packing": [bytes, gzip.compress, bz2.compress, zipped],
            "fast_from": [0, 10**9],
        }.items()
    }


def zipped(content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("__MACOSX/._table.csv", "")
        archive.writestr("table.csv", content)
    return packed.getvalue()


def as_text(rows, form):
    def number(value):
        written = f"{value:,.2f}" if form["thousands"] else f"{value:.2f}"
        return written.translate(str.maketrans(".,", ",.")) if form["decimal"] == "," else written

    table = [[form["header"](name) for name in NAMES]]
    for at, word, weight, code in rows:
        table.append(
            [
                at,
                word,
                form["gap"] if weight is None else number(weight),
                form["code"].format(code, mark=form["decimal"]),
            ]
        )
        table += [[], [""] * 4] * (form["empty_rows"] and at == 1)
    if form["empty_column"]:
        table = [[*row[:2], "", *row[2:]] if row else row for row in table]
    text = io.StringIO(newline="")
    text.write(f"sep={form['separator']}{form['line_end']}" * form["declared"])
    for row in form["above"] + table + form["below"]:
        line = io.StringIO()
        csv.writer(line, delimiter=form["separator"], quoting=form["quoting"]).writerow(row)
        text.write(line.getvalue()[:-2] + form["line_end"])
    return form["packing"](text.getvalue().encode(form["encoding"]))


@settings(max_examples=400)
@given(ROWS, text_forms())
def test_text_reads_back_the_same(tmp_path, monkeypatch, rows, form):
    monkeypatch.setattr(delimited, "FAST_FROM", form["fast_from"])
    (tmp_path / "table.csv").write_bytes(as_text(rows, form))
    assert read(tmp_path / "table.csv") == rows


def write_xls(frame, path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("data")
    for at, row in enumerate([list(frame), *frame.to_numpy().tolist()]):
        for column, value in enumerate(row):
            if value == value:
                sheet.write(at, column, value)
    book.save(path)


WRITERS = {
    "xlsx": lambda frame, path: frame.to_excel(path, index=False, startrow=2, startcol=1),
    "ods": lambda frame, path: frame.to_excel(path, index=False),
    "xls": write_xls,
    "dta": lambda frame, path: frame.to_stata(path, write_index=False, version=118),
    "sav": pyreadstat.write_sav,
    "xpt": pyreadstat.write_xport,
    "parquet": lambda frame, path: frame.to_parquet(path),
}


@pytest.mark.parametrize("ending", WRITERS)
@settings(max_examples=8)
@given(rows=ROWS)
def test_other_formats_read_back_the_same(tmp_path, ending, rows):
    names = ["id", "region", "weight", "code"]
    WRITERS[ending](pd.DataFrame(rows, columns=names), tmp_path / f"table.{ending}")
    assert read(tmp_path / f"table.{ending}", names) == rows


@given(ROWS.map(lambda rows: [row for row in rows if "\n" not in row[1]]))
def test_fixed_width_reads_back_the_same(tmp_path, rows):
    lines = (
        f"{at:03d}{word:<10}{'' if weight is None else f'{weight:.2f}':>12}{code}\n" for at, word, weight, code in rows
    )
    (tmp_path / "table.txt").write_text("".join(lines), encoding="utf-8")
    assert (
        read(tmp_path / "table.txt", layout=dict(zip(NAMES, [[1, 3], [4, 13], [14, 25], [26, 26]], strict=True)))
        == rows
    )


def test_a_large_file_reads_alike_by_columns_and_by_rows(tmp_path, monkeypatch):
    lines = (f"{at};{WORDS[at % 5]};{'.' if at == 5000 else f'{at},5'};{at % 7}\n" for at in range(12_000))
    (tmp_path / "table.csv").write_text(";".join(NAMES) + "\n" + "".join(lines), encoding="utf-8")
    with monkeypatch.context() as patched:
        patched.setattr(delimited.grid, "read_grid", None)
        by_columns = read(tmp_path / "table.csv")
    monkeypatch.setattr(delimited, "FAST_FROM", 10**9)
    assert by_columns == read(tmp_path / "table.csv")
    assert by_columns[5000:5002] == [(5000, "None", None, 2), (5001, "NA", 5001.5, 3)]


def test_names_and_answers_may_differ_in_unicode_form(tmp_path):
    (tmp_path / "table.csv").write_text(unicodedata.normalize("NFD", "REGIÓN,x\nCórdoba ,1\n"), encoding="utf-8")
    assert read(tmp_path / "table.csv", ["región"]) == [("Córdoba",)]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"a;b\n1.234;2\n5.678;3\n", "a holds 1.234, which could have decimals or thousands"),
        (b"a;b\n1.5;2\n2,5;3\n", "a mixes decimal marks"),
        (b"a,b,a\n1,2,3\n", "the header a is a duplicate (columns 1 and 3)"),
        (b"a,b\n1,2\n3\n4,5\n6,7\n", "row 3 has 1 field where the header (row 1) has 2"),
        (b"a,b\n1,2\n3,4,5\n6,7\n", "row 3 has 3 fields"),
        (b'a,b\n1,"x\n2,y\n', "a quote that opens on line 2 is not closed"),
        ("a,b\né,é\n".encode() + b"\xff,1\n", "line 3 has a byte that is not UTF-8"),
        (gzip.compress(b"a,b\n1,2\n", mtime=0)[:-9], "the compressed file is damaged"),
        (b"a,b\n", "no rows under the header"),
        (b"", "the file is empty"),
    ],
)
def test_what_is_unclear_is_named(tmp_path, content, words):
    (tmp_path / "table.csv").write_bytes(content)
    with pytest.raises(StudyError) as raised:
        read(tmp_path / "table.csv", ["a", "b"])
    assert words in str(raised.value)


@pytest.mark.parametrize(("decimal", "number"), [(".", 1.234), (",", 1234)])
def test_decimal_settles_an_unclear_number(tmp_path, decimal, number):
    (tmp_path / "table.csv").write_text("a;b\n1.234;2\n")
    assert read(tmp_path / "table.csv", ["a"], decimal=decimal) == [(number,)]


def test_a_sheet_is_found_by_its_columns_and_is_not_guessed(tmp_path):
    with pd.ExcelWriter(tmp_path / "book.xlsx") as book:
        for name, columns in {"About": {"text": ["x"]}, "2019": {"a": [1], "b": [5]}, "2020": {"a": [2]}}.items():
            pd.DataFrame(columns).to_excel(book, sheet_name=name, index=False)
    assert read(tmp_path / "book.xlsx", ["a", "b"]) == [(1, 5)]
    assert read(tmp_path / "book.xlsx", ["a"], sheet="2020") == [(2,)]
    with pytest.raises(StudyError, match="2019 and 2020 could each be the table"):
        read(tmp_path / "book.xlsx", ["a"])


def test_only_the_columns_needed_are_kept_and_others_are_read_on_demand(tmp_path):
    pd.DataFrame(np.arange(2000).reshape(2, -1)).add_prefix("v").to_csv(tmp_path / "wide.csv", index=False)
    source = Source.of_files([tmp_path / "wide.csv"], Reading(), ["V7"])
    assert list(source.tables[0].columns) == ["v7"]
    assert source.column("v9").values.tolist() == [9, 1009]


def test_what_was_detected_is_recorded(tmp_path):
    (tmp_path / "table.csv").write_bytes("Año 2020\n\nutility;x\n0,5;1\n;\n.;2\n\nFuente: INE\n".encode("cp1252"))
    results = run(data={"survey": {"path": str(tmp_path / "table.csv")}}, outcome=SCORED)
    assert results.record["inputs"][0]["detected"] == {
        "format": "delimited", "encoding": "cp1252", "separator": ";", "decimal": ",", "header_row": 3, "empty_rows": 2,
        "note_from_row": 8, "read_as_missing": {"utility": ["."]},
    }  # fmt: skip


def test_labels_and_declared_missing_codes_are_honoured(tmp_path):
    frame = pd.DataFrame({"health": [1, 2, 3, 3, 9, 1, 2], "sex": [1, 2, 1, 2, 1, 2, 2]})
    labels = {"health": {1: "Bad", 2: "Fair", 3: "Good", 9: "Refused"}, "sex": {1: "Man", 2: "Woman"}}
    pyreadstat.write_sav(frame, tmp_path / "t.sav", variable_value_labels=labels, missing_ranges={"health": [9]})
    results = run(
        data={"survey": {"path": str(tmp_path / "t.sav")}},
        outcome={"method": "self_assessed_health", "column": "health", "levels": ["bad", 2, "Good"]},
        scaling={"method": "ordered_probit", "covariates": "sex"},
    )
    assert figure(results, "observations") == 6
    assert figure(results, "coefficient", term="sex[Woman]") == pytest.approx(0, abs=1e-8)


@needs_shared
def test_a_real_spss_file_gives_the_results_of_its_csv():
    def coefficient(file, levels, **keys):
        data = {"path": str(SHARED / "data" / file), "derive": {"ill": "G25a_6 == 1"}, **keys}
        outcome = {"method": "self_assessed_health", "column": "G21", "levels": levels}
        results = run(data={"survey": data}, outcome=outcome, scaling={"method": "ordered_probit", "covariates": "ill"})
        return figure(results, "coefficient", term="ill"), figure(results, "observations")

    labelled = coefficient("ense2017.sav", ["Muy malo", "Malo", "Regular", "Bueno", "Muy bueno"])
    assert labelled == pytest.approx(coefficient("ense2017.csv.gz", [5, 4, 3, 2, 1], missing={"G25a_*": [8, 9]}))


ODD_CELLS = [
    "1", "2.5", "", "01", "1.10", "20%", "NA", "#REF!", "x", " ", "2020-01-31", '"a b"', '"a,b"', '"a\tb"', '"a\nb"',
    '""', '5" tall', 'a "b" c', '"Good" he said', '"open', 'shut"', '"say ""hi"""', "1,2", "1\t2", "y" * 140_000,
]  # fmt: skip


@settings(max_examples=300)
@given(
    st.lists(st.tuples(st.integers(1, 5), st.integers(0, 2), st.sampled_from(ODD_CELLS)), max_size=3),
    st.sampled_from(",;\t"),
    st.sampled_from(["\n", "\r\n"]),
    st.booleans(),
    st.sampled_from([1, 12, 10**6]),
)
def test_both_readers_accept_the_same_files_and_agree(
    tmp_path, monkeypatch, odd, separator, line_end, is_foreseen, piece
):
    monkeypatch.setattr("qolframe.data.readers.large_csv._PIECE", piece)
    table = [["a", "b", "c"], *([str(at), "1.1", "3"] for at in range(6))]
    for row, column, cell in odd:
        table[row][column] = cell
    (path := tmp_path / "table.txt").write_bytes("".join(separator.join(row) + line_end for row in table).encode())

    def outcome(fast_from):
        monkeypatch.setattr(delimited, "FAST_FROM", fast_from)
        monkeypatch.setattr(delimited.grid, "HEAD", 3)  # So that some oddities lie past the rows that are sampled.
        try:
            needs = Needs.of("abc", "", "abc" * is_foreseen)
            source = Source.of_files([path], Reading(decimal="."), "", needs=needs)
            columns = [source.column(name) for name in "abc"]
            columns += [source.as_written(column, column.name) for column in columns]
        except StudyError as error:
            return str(error)
        cells = [[None if np.isnan(x) else column.spell(x) for x in column.values] for column in columns]
        return cells, [column.kind for column in columns], source.origin.rows.tolist(), list(source.remarks)

    assert outcome(0) == outcome(10**9)


@pytest.mark.parametrize("late", ["NA", "nan", "inf", "seven", "9007199254740993", " 7 ", "", "1e2", "0x10"])
def test_a_late_oddity_in_a_numeric_column_is_read_alike_by_both_readers(tmp_path, monkeypatch, late):
    (path := tmp_path / "long.csv").write_text("a,b\n" + "1,2\n" * 400 + f"3,{late}\n" + "1,2\n" * 9)
    read = []
    for size in (0, 10**9):
        monkeypatch.setattr(delimited, "FAST_FROM", size)
        read.append(read_table(path, Request(Reading(), frozenset("ab"))).columns["b"])
    assert (read[0].kind, read[0].levels) == (read[1].kind, read[1].levels)
    np.testing.assert_array_equal(read[0].values, read[1].values)


def test_a_file_that_is_parsed_in_pieces_keeps_every_row_in_its_place(tmp_path, monkeypatch):
    monkeypatch.setattr("qolframe.data.readers.large_csv._PIECE", 500)
    monkeypatch.setattr(delimited.grid, "read_grid", lambda *_: pytest.fail("it was not read by columns"))
    monkeypatch.setattr(delimited, "FAST_FROM", 0)
    (path := tmp_path / "long.csv").write_text("a,b\n" + "".join(f'{at},"x, {at % 7}"\n' for at in range(900)))
    numbers, words = read_table(path, Request(Reading(), frozenset("ab"))).columns.values()
    assert numbers.values.tolist() == list(range(900))
    assert list(map(words.spell, words.values)) == [f"x, {at % 7}" for at in range(900)]
