"""formats.sas7bcat.gz was written by ReadStat. ILLF is 1 Yes, 2 No and 9 Refused; $SEXF is M Male and F Female."""

import datetime
import gzip
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow
import pyreadstat
import pytest
from pyarrow import parquet

from qolframe import StudyError
from qolframe.data.readers.frames import widened
from tests.data.labelled import difference, study, workers, write
from tests.support import DIMENSIONS, SCORED, cli, figure, rows, run, warned

DATES = pd.DataFrame(
    {
        "utility": [0.2, 0.4, 0.9],
        "born": [datetime.date(1950, 3, 1), datetime.date(2000, 2, 28), datetime.date(2019, 12, 31)],
        "seen": pd.to_datetime(["2020-01-31 12:00", "2000-03-01 00:00", "2020-01-31 00:00"]),
    }
)


def saved(path, frame, **options):
    if path.suffix == ".parquet":
        frame.to_parquet(path)
    elif path.suffix == ".csv":
        frame.to_csv(path, index=False)
    else:
        {".xpt": pyreadstat.write_xport, ".por": pyreadstat.write_por}.get(
            path.suffix, lambda frame, _, **options: write(path, frame, **options)
        )(frame, str(path), **options)
    return str(path)


@pytest.mark.parametrize("ending", ["dta", "sav", "xpt", "parquet", "csv"])
def test_dates_subtract_to_days_in_every_format(tmp_path, ending):
    path = saved(tmp_path / f"d.{ending}", DATES)
    assert figure(study(path, where="seen - born == 2 and year(born) == 2000"), "mean") == pytest.approx(0.4)


@pytest.mark.parametrize(
    ("where", "mean"),
    [
        ("seen > '2020-01-31'", 0.2),
        ("seen == '2020-01-31'", 0.9),
        ("born in ['1950-03-01', '2000-02-28']", 0.3),
        ("31 + born >= seen", 0.65),
        ("max(born, '2000-01-01') - 1 == '1999-12-31'", 0.2),
        ("year(if_else(utility > 0.3, born, seen)) > 2010", 0.55),
    ],
)
def test_dates_compare_and_shift(where, mean):
    assert figure(run(DATES, design={"where": where}, outcome=SCORED), "mean") == pytest.approx(mean)


@pytest.mark.parametrize(
    "where", ["born * 2 > 1", "born + seen > 1", "born > 2000", "born > '2020-13-01'", "log(born) > 1"]
)
def test_other_arithmetic_on_dates_is_refused(where):
    with pytest.raises(StudyError, match="date"):
        run(DATES, design={"where": where}, outcome=SCORED)


def test_a_date_of_an_unusual_format_is_both_its_number_and_a_date(tmp_path):
    frame = pd.DataFrame({"utility": [0.2, 0.4], "seen": [21914.0, 21915.0]})  # Stata's 21915 is 1 January 2020.
    path = write(tmp_path / "d.dta", frame, variable_format={"seen": "%tdDD/NN/CCYY"})
    for where in ("seen > 21914", "seen >= '2020-01-01'", "year(seen) == 2020", "seen + 1 == '2020-01-02'"):
        assert figure(study(path, where=where), "mean") == pytest.approx(0.4)


@pytest.mark.parametrize("ending", ["dta", "sav", "parquet"])
def test_a_bad_date_is_an_error_only_where_it_is_used(tmp_path, ending):
    frame, path = pd.DataFrame(dict.fromkeys([*DIMENSIONS, "utility_0"], (1.0, 1.0))), tmp_path / f"d.{ending}"
    if ending == "parquet":
        dates = pyarrow.array([1, 9_999_999], pyarrow.int32()).cast(pyarrow.date32())
        parquet.write_table(pyarrow.table(frame).append_column("seen", dates), path)
    else:
        display = "%td" if ending == "dta" else "DATE11"
        write(path, frame.assign(seen=[86400.0, 9e13]), variable_format={"seen": display})
    code, out, _ = cli("score", path, "--value-set", "eq5d-3l/gb-tto-1997")
    assert (code, out.splitlines()[2][-4:]) == (0, ",1.0")
    with pytest.raises(StudyError, match=r"seen holds .* \(first: row 2\)"):
        study(str(path), outcome={"method": "score", "column": "utility_0"}, where="year(seen) > 1")


@pytest.mark.parametrize("ending", ["dta", "parquet"])
def test_a_single_precision_number_meets_its_threshold(tmp_path, ending):
    frame = pd.DataFrame({"utility": [0.2, 0.4], "x": np.float32([5.6, 5.7])})
    path = tmp_path / f"d.{ending}"
    frame.to_stata(path) if ending == "dta" else frame.to_parquet(path)
    assert figure(study(str(path), where="x == 5.7"), "mean") == pytest.approx(0.4)


def test_single_precision_is_read_as_numpy_prints_it_and_doubles_are_untouched():
    random = np.random.default_rng(0)
    singles = np.float32(random.normal(size=5000) * 10.0 ** random.integers(-8, 5, 5000))
    assert widened(pd.Series(singles)).tolist() == [float(str(each)) for each in singles]
    assert widened(pd.Series(singles.astype(float))).tolist() == singles.tolist()
    assert widened(pd.Series([16_777_218, None], dtype="Float32"))[0] == 16_777_218


@pytest.mark.parametrize("codes", ["YNX", "129"])
def test_text_codes_have_labels_and_keep_their_names(tmp_path, codes):
    frame = pd.DataFrame({"ill": list(codes)} | dict.fromkeys(DIMENSIONS, (1.0, 2.0, 3.0)))
    path = write(tmp_path / "d.sav", frame, {"ill": dict(zip(codes, ["Yes", "No", "Refused"], strict=True))})
    outcome = {"method": "eq5d", "value_set": "eq5d-3l/gb-tto-1997", "by": "ill"}
    results = study(path, outcome=outcome, missing={"ill": "Refused"}, where="ill in ['Yes', 'No']")
    assert set(rows(results, "mean").group) == {"", f"ill={codes[0]}", f"ill={codes[1]}"}


@pytest.mark.parametrize("encoding", ["latin-1", "latin_1", "ISO-8859-1", "cp1252"])
def test_an_encoding_may_have_any_of_its_names(tmp_path, encoding):
    pd.DataFrame({"utility": [0.2, 0.4], "town": ["León", "Lugo"]}).to_stata(tmp_path / "d.dta", version=114)
    assert figure(study(str(tmp_path / "d.dta"), encoding=encoding, where="town == 'León'"), "mean") == 0.2


def test_a_portable_file_is_read(tmp_path):
    assert figure(study(saved(tmp_path / "d.por", workers())), "mean") == pytest.approx(workers().utility.mean())


@pytest.mark.parametrize("version", [5, 8])
def test_a_transport_file_of_two_members_needs_one_named(tmp_path, version):
    path, parts = tmp_path / "d.xpt", []
    for name, values in (("FIRST", [0.25] * 3), ("SECOND", [0.75] * 2)):
        saved(path, pd.DataFrame({"utility": values}), table_name=name, file_format_version=version)
        parts.append(path.read_bytes())
    path.write_bytes(parts[0] + parts[1][240:])
    with pytest.raises(StudyError, match="FIRST and SECOND. Name one with `member`"):
        study(str(path))
    assert [figure(study(str(path), member=name), "mean") for name in ("FIRST", "second")] == [0.25, 0.75]


def test_a_sas_catalogue_labels_numbers_and_text(tmp_path):
    frame = pd.DataFrame({"utility": [0.25, 0.75, 0.5, 0.5, 1], "ill": [1, 2, 9, 1, 2.0], "sex": list("MMMMF")})
    path = saved(tmp_path / "d.xpt", frame, variable_format={"ill": "ILLF8.", "sex": "$SEXF."})
    catalog = tmp_path / "labels.sas7bcat"
    catalog.write_bytes(gzip.decompress(Path(__file__).with_name("formats.sas7bcat.gz").read_bytes()))
    results = study(path, difference("ill == 'Yes'"), catalog=str(catalog), where="sex == 'Male'")
    assert figure(results, "effect") == pytest.approx(0.375 - 0.625)
    assert warned(results, "ill holds 9 (Refused)")
