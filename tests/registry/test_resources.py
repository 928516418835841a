from itertools import product

import pandas as pd
import pytest

import qolframe
from qolframe.registry import resources as library
from tests.support import cli, figure, run

TARIFF = """qolframe: 1
kind: value_set
id: eq5d-3l/xx-tto-2030
instrument: eq5d-3l
source: Made up for this test.
decrements: {ANY: 0.08, MO2: 0.07, MO3: 0.31, N3: 0.27, MO3*PD3: -0.05}
check: {"31111": 0.34}
"""
STATES = pd.Series(["31131", "21111"])
VALUES = [1 - 0.08 - 0.31 - 0.27 + 0.05, 0.85]


def test_a_tariff_is_found_by_path_and_on_the_search_path(tmp_path, monkeypatch):
    (tmp_path / "any name.yaml").write_text(TARIFF)
    (tmp_path / "unrelated.yaml").write_text("{not: yaml")
    assert qolframe.score(STATES, tmp_path / "any name.yaml").tolist() == pytest.approx(VALUES)
    monkeypatch.setenv("QOLFRAME_PATH", str(tmp_path))
    assert qolframe.score(STATES, "eq5d-3l/xx-tto-2030").tolist() == pytest.approx(VALUES)
    assert "xx-tto-2030" in cli("list", "value_sets")[1]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("N3", "MO4", ":6:47: decrements.MO4: MO4 is not a term"),
        ("0.34", "0.43", ":7:9: check.31111: the check value is 0.43, but the file's figures give 0.34"),
        ("xx-tto-2030", "gb-tto-1997", ":3:1: the id eq5d-3l/gb-tto-1997 is already taken"),
        ("N3", "PD3*MO3", "this is PD3*MO3 again"),
        ("0.07", "70", "would have the utility"),
        ("0.07", "0,07", "the comma in 0,07"),
        ('"31111"', '"41111"', "41111 is not a state"),
        ("qolframe: 1", "qolframe: 7", "newer format version"),
        ("value_set", "valueset", "Did you mean value_set?"),
        ("instrument: eq5d-3l", "instrument: tariff.yaml", "refers to itself"),
        ("check", "covariance: [[1]]\ncheck", "a row and a column for each of the 5 decrements"),
    ],
)
def test_a_faulty_tariff_is_refused_with_its_line(tmp_path, old, new, words):
    (tmp_path / "tariff.yaml").write_text(TARIFF.replace(old, new))
    with pytest.raises(qolframe.StudyError) as raised:
        qolframe.resource(tmp_path / "tariff.yaml")
    assert words in str(raised.value)


def test_a_run_reads_only_the_value_sets_that_it_uses(monkeypatch):
    opened, read = [], library.read_bytes
    monkeypatch.setattr(library, "read_bytes", lambda path: opened.append(path.name) or read(path))
    run(STATES.to_frame("state"), outcome={"method": "eq5d", "state": "state", "value_set": "eq5d-3l/gb-tto-1997"})
    assert set(opened) == {"gb-tto-1997.yaml", "eq5d-3l.yaml"}


def test_a_six_dimension_instrument_is_added_from_files_alone(tmp_path, monkeypatch):
    sizes = {"SL": 2, "EN": 3, "MD": 4, "WK": 6, "VI": 2, "HR": 3}
    dimensions = "".join(f"  - {{code: {code}, levels: {size}}}\n" for code, size in sizes.items())
    head = "qolframe: 1\nsource: Made up for this test.\n"
    (tmp_path / "i.yaml").write_text(f"{head}kind: instrument\nid: six\ndimensions:\n{dimensions}")
    terms = "{ANY: 0.1, WK6: 0.2, MDSTEPS: 0.03, D1SQ: 0.004, SL2*HR3: 0.05, N45: 0.06, X6: 0.07}"
    (tmp_path / "v.yaml").write_text(f"{head}kind: value_set\nid: six/a\ninstrument: six\ndecrements: {terms}\n")
    monkeypatch.setenv("QOLFRAME_PATH", str(tmp_path))
    frame = pd.DataFrame(product(*(range(1, size + 1) for size in sizes.values())), columns=list(sizes))
    problems = (frame > 1).sum(axis=1)
    expected = (
        1 - 0.1 * (problems > 0) - 0.2 * (frame.WK == 6) - 0.03 * (frame.MD - 1) - 0.004 * (problems - 1).clip(0) ** 2
    )
    expected -= (
        0.05 * ((frame.SL == 2) & (frame.HR == 3)) + 0.06 * frame.isin([4, 5]).any(axis=1) + 0.07 * (problems == 6)
    )
    assert qolframe.score(frame, "six/a").tolist() == pytest.approx(expected.tolist())
    results = run(frame, outcome={"method": "eq5d", "columns": list(sizes), "value_set": "six/a"})
    assert figure(results, "mean") == pytest.approx(expected.mean())


def test_describe_shows_caveats_range_and_reversals():
    _, text, _ = cli("describe", "eq5d-3l/ar-tto-2009")
    assert all(
        words in text for words in ("status: disputed", "to 1 (11111)", "UA2 to UA3 raises utility", "eq5dsuite")
    )


def test_list_filters_by_instrument_and_country():
    _, text, _ = cli("list", "--instrument", "eq5d-5l", "--country", "no")
    assert [line.split()[0] for line in text.splitlines() if line.startswith(" ")] == ["eq5d-5l/no-2024"]
