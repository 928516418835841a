"""Ordinary text files, and identifiers that look like numbers."""

import gzip
import zipfile

import numpy as np
import pandas as pd
import pyreadstat
import pytest

from qolframe import StudyError
from qolframe.data.prepare.source import Source
from qolframe.data.readers import Needs, RawTable, delimited, formats
from qolframe.spec.reading import Reading
from tests.support import SCORED, assumed, cli, figure, refusal, rows, run, said, warned


def opened(tmp_path, text, *names, **options):
    (path := tmp_path / "table.txt").write_text(text, encoding="utf-8")
    return Source.of_files([path], Reading(**options), (), needs=Needs.of(names))


def cells(source, name):
    column = source.column(name)
    return [None if np.isnan(value) else column.spell(value) for value in column.values]


def study(tmp_path, text, **keys):
    (path := tmp_path / "survey.csv").write_text(text, encoding="utf-8")
    return {"data": {"survey": {"path": str(path), **keys}}, "outcome": SCORED}


@pytest.fixture(params=[0, 10**9], ids=["by columns", "by rows"])
def _either_reader(request, monkeypatch):
    monkeypatch.setattr(delimited, "FAST_FROM", request.param)


IDS = '"{""ImportId"":""_recordId""}","{""ImportId"":""QID1""}","{""ImportId"":""QID2""}"\n'


@pytest.mark.usefixtures("_either_reader")
@pytest.mark.parametrize(
    "headings",
    [
        "ResponseId,Q1,Q2\nResponse ID,Walking,Pain\n" + IDS,
        "ResponseId,Q1,Q2\nResponse ID,Walking,Pain\n",
        "V1,Q1,Q2\nResponseID,Walking,Pain\n",
        "who,Q1,Q2\nRespondent,Walking,Pain\n",
    ],
)
def test_qualtrics_headings_are_not_answers(tmp_path, headings):
    source = opened(tmp_path, headings + "R_a,1,3\nR_b,2,1\n", "Q1")
    assert (cells(source, "Q1"), cells(source, "Q2")) == (["1", "2"], ["3", "1"])
    assert source.column("Q2").title == "Pain"
    assert "Qualtrics" in source.remarks.texts("assumption")[0]


def test_a_first_respondent_who_refused_is_no_heading(tmp_path):
    assert cells(opened(tmp_path, "who,Q1,Q2\nAnn,Refused,Refused\nBo,2,1\n", "Q1"), "Q1") == ["Refused", "2"]


@pytest.mark.parametrize("title", ["Deaths", "Age", "2020"])
@pytest.mark.parametrize("header", ["age,count", "age"])
def test_a_title_of_one_word_is_skipped(tmp_path, title, header):
    source = opened(tmp_path, f"{title}\n{header}\n30{',1' * (',' in header)}\n", *header.split(","))
    assert cells(source, "age") == ["30"]


def test_a_title_is_not_chosen_for_being_a_word_of_the_spec(tmp_path):
    assert figure(run(**study(tmp_path, "Survey\nid,utility\n1,0.5\n2,0.7\n")), "mean") == pytest.approx(0.6)


@pytest.mark.parametrize(("written", "share"), [("20%", 0.2), ("20 %", 0.2), ("20,5\u00a0%", 0.205), ("-0.5%", -0.005)])
def test_a_percentage_is_a_share(tmp_path, written, share):
    values = opened(tmp_path, f"a;b\n{written};1\n0;2\nNA;3\n", "a").column("a").values
    np.testing.assert_allclose(values, [share, 0, np.nan])


def test_percentages_among_bare_numbers_are_not_guessed(tmp_path):
    with pytest.raises(StudyError, match="a mixes percentages, such as 20%, with bare numbers, such as 30"):
        opened(tmp_path, "a,b\n20%,1\n30,2\n", "a").column("a")


@pytest.mark.parametrize("other", ["75%", "over 50%"])
def test_percentages_that_are_answers_keep_their_names(tmp_path, other):
    spec = study(tmp_path, f"part,utility\n50%,0.5\n50%,0.7\n{other},1\n", where='part == "50%"')
    assert figure(run(**spec), "mean") == pytest.approx(0.6)


@pytest.mark.usefixtures("_either_reader")
@pytest.mark.parametrize("notes", [['5" tall', "x"], ['"Fine" he said', "x"], ['"open', "x"], ['"open', 'shut"']])
def test_a_quote_inside_a_tab_separated_field_is_text(tmp_path, notes):
    source = opened(tmp_path, f"a\tnote\tb\n1\t{notes[0]}\t4\n2\t{notes[1]}\t5\n3\ty\t6\n", "note")
    assert (cells(source, "note"), cells(source, "b")) == ([*notes, "y"], ["4", "5", "6"])


def test_an_error_in_a_survey_is_missing_with_a_warning(tmp_path):
    text = "utility,other\n0.5,#REF!\n#DIV/0!,1\n0.7,1\n#N/A,1\n"
    results = run(**study(tmp_path, text))
    assert figure(results, "mean") == pytest.approx(0.6)
    assert [each for each in results.warnings if "holds the error" in each] == [
        f"{tmp_path / 'survey.csv'}: utility holds the error #DIV/0! in 1 row (first: row 3), which is read as "
        'missing. Correct the formula, or list "#DIV/0!" under `missing`.'
    ]
    assert not warned(run(**study(tmp_path, text, missing={"utility": "#DIV/0!"})), "#DIV/0!")


def test_iso_dates_are_dates_and_other_forms_stay_text(tmp_path):
    source = opened(tmp_path, "a,b,c\n1970-01-11,01/02/2024,2020-02-30\nNA,01/03/2024,2020-02-01\n", "a")
    np.testing.assert_array_equal(source.column("a").values, [10, np.nan])
    assert [source.column(name).kind for name in "abc"] == ["date", "text", "text"]


def test_dates_keep_their_names_as_groups_and_in_comparisons(tmp_path):
    source = opened(tmp_path, "a,b\n2020-01-01 12:00,1\n2020-01-02,2\n", "a")
    assert source.column("a").categories()[1] == ("2020-01-01 12:00", "2020-01-02")
    text = "day,utility\n2020-01-01,0.5\n2020-01-01,0.7\n2021-01-01,1\n"
    assert figure(run(**study(tmp_path, text, where='day == "2020-01-01"')), "mean") == pytest.approx(0.6)


def clustered(tmp_path, names, **keys):
    lines = "".join(f"{name};{value}\n" for name, value in zip(names, [0.1, 0.2, 0.4, 0.3, 0.9, 0.7], strict=True))
    return run(**study(tmp_path, "psu;utility\n" + lines, **{"cluster": "psu"} | keys))


@pytest.mark.usefixtures("_either_reader")
@pytest.mark.parametrize(
    ("names", "letters"),
    [
        ("1.1 1.1 1.10 1.10 2 2", "aabbcc"),
        ("01 01 001 001 1 1", "aabbcc"),
        ("1 1.0 2 2.00 3 3", "aabbcc"),
        ("1E2 1E2 10E1 10E1 3 3", "aabbcc"),
    ],
)
def test_clusters_are_told_apart_as_they_are_written(tmp_path, names, letters):
    expected = figure(clustered(tmp_path, letters), "mean", "se")
    assert figure(clustered(tmp_path, names.split()), "mean", "se") == pytest.approx(expected)
    renamed = clustered(tmp_path, names.split(), derive={"place": "psu"}, cluster="place")
    assert figure(renamed, "mean", "se") == pytest.approx(expected)


def test_missing_codes_apply_to_identifiers(tmp_path):
    results = clustered(tmp_path, ["1.1", "1.1", "1.10", "1.10", "99", "099"], missing={"psu": 99})
    assert figure(results, "mean") == pytest.approx(0.25)
    assert figure(results, "mean", "se") == pytest.approx(0.1)  # Half the difference of the two clusters' means.
    assert assumed(results, "1.1 and 1.10 are two different ones")


def test_a_stacked_file_that_has_lost_its_leading_zeros_names_the_same_people(tmp_path):
    for name, text in {"a": "id,x\n01,1\n02,1\n1.10,1\n", "b": "id,x\n1,1\n2,1\n1.1,1\n"}.items():
        (tmp_path / name).write_text(text)
    source = Source.of_files([tmp_path / "a", tmp_path / "b"], Reading(), ["id"])
    ids = source.as_written(source.column("id"), "id").categories()[0]
    assert (ids[:3] == ids[3:]).tolist() == [True, True, False]


@pytest.mark.usefixtures("_either_reader")
@pytest.mark.parametrize(("controls", "is_warned"), [("C(ward)", True), ("ward", False)])
def test_two_spellings_of_a_number_matter_only_in_a_category(tmp_path, controls, is_warned):
    lines = "".join(f"{('1.1', '1.10', '2.5')[at % 3]},{at % 2},{at * 7 % 10 / 10}\n" for at in range(60))
    effect = {"method": "regression", "treatment": "ill", "controls": controls}
    results = run(**study(tmp_path, "ward,ill,utility\n" + lines), effect=effect)
    assert warned(results, "ward holds both 1.1 and 1.10") == is_warned
    assert len(rows(results, "effect"))


def test_a_key_that_does_not_bear_on_the_format_is_reported(tmp_path):
    text = "utility\n0.5\n0.7\n"
    results = run(**study(tmp_path, text, sheet="2020", member="x.csv", encoding="utf-8"))
    assert [each.path.rpartition(".")[2] for each in said(results, "unused.setting")] == ["sheet", "member"]
    pd.DataFrame({"utility": [0.5, 0.7]}).to_stata(tmp_path / "a.dta")
    results = run(data={"survey": {"path": str(tmp_path / "a.dta"), "separator": ";"}}, outcome=SCORED)
    assert warned(results, "`separator` has no effect on data in this format (Stata)")
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("x.csv", text)
    both = {"path": [str(tmp_path / "a.dta"), str(tmp_path / "a.zip")], "separator": ";", "member": "x.csv"}
    assert not said(run(data={"survey": both}, outcome=SCORED), "unused.setting")


def test_a_portable_file_is_known_by_its_content(tmp_path):
    pyreadstat.write_por(pd.DataFrame({"A": [1.0]}), tmp_path / "a.por")
    assert formats._statistical_kind((tmp_path / "a.por").read_bytes(), "a.txt") == "SPSS portable"


def test_a_sas_catalogue_is_the_one_named_or_else_found_beside_the_data(tmp_path, monkeypatch):
    seen = []
    monkeypatch.setattr(
        formats,
        "read_statistical",
        lambda *given: seen.append(given[2].catalog) or RawTable([], [], detected={"format": "SAS"}),
    )
    (path := tmp_path / "wave.sas7bdat.gz").write_bytes(gzip.compress(bytes(12) + b"\xc2\xea\x81\x60"))
    for name, options in [("other", {}), ("formats", {}), ("WAVE", {}), ("other", {"catalog": "other.sas7bcat"})]:
        (tmp_path / f"{name}.sas7bcat").write_text(name)
        source = Source.of_files([path], Reading(**options), (), folder=tmp_path)
        assert bool(source.remarks.texts("assumption")) == (name != "other")
    assert seen == [None, b"formats", b"WAVE", b"other"]


def test_score_writes_back_what_it_was_given(tmp_path):
    (path := tmp_path / "a.tsv").write_text('id\tnote\tstate\n001\t"Fine" he said\t11111\n1.10\t#REF!\t11111\n')
    written = cli("score", path, "--value-set", "eq5d-3l/gb-tto-1997")[1]
    assert written.splitlines()[1:] == ['001,"""Fine"" he said",11111,1.0', "1.10,#REF!,11111,1.0"]


def test_a_ragged_row_is_still_refused_beside_a_bare_quote(tmp_path):
    assert "quote that opens on line 3" in refusal(**study(tmp_path, 'a\tutility\n1\t1\n"x\t1\t2\n3\t1\n'))


def test_a_column_that_one_scenario_cleans_reaches_the_next_with_every_digit(tmp_path):
    spec = study(tmp_path, "utility,code\n0.1,1\n0.7,2049\n9,9\n0.3,3\n", missing={"utility": [9], "code": [9]})
    spec["data"]["survey"]["where"] = "code < 2049"
    results = run(**spec, vary={"kept": {"few": {}, "more": {"data.survey.where": "code > 2048 or code == 1"}}})
    assert [figure(results, "mean", kept=each) for each in ("few", "more")] == pytest.approx([0.2, 0.4], rel=1e-12)
