"""A refusal of a dataset has the code of its kind, and the path of its key."""

import zipfile

import pandas as pd
import pyreadstat
import pytest

from qolframe import StudyError
from tests.support import SCORED, run

TEXT = "utility,x,s\n0.5,0,1\n0.6,1,1\n0.7,-1,2\n"


@pytest.mark.parametrize(
    ("text", "keys", "code", "path"),
    [
        (TEXT, {"path": "nowhere.csv"}, "file.not-found", "data.survey"),
        ("", {}, "file.unreadable", "data.survey"),
        (TEXT, {"encoding": "klingon"}, "file.wrong-encoding", "data.survey.encoding"),
        (TEXT, {"header_row": 9}, "file.unreadable", "data.survey.header_row"),
        (TEXT, {"layout": {"utility": [40, 50]}}, "file.unreadable", "data.survey.layout"),
        (TEXT, {"derive": {"y": "z"}}, "data.unknown-column", "data.survey.derive.y"),
        (TEXT, {"derive": {"y": "1 / x"}}, "data.undefined-value", "data.survey.derive.y"),
        (TEXT, {"impute": {"x": "often"}}, "data.unknown-answer", "data.survey.impute.x"),
        (TEXT, {"where": "x > 5"}, "data.no-rows", "data.survey"),
        (TEXT, {"weight": "x"}, "data.invalid-value", "data.survey"),
        (TEXT, {"strata": "s"}, "survey.lonely-stratum", "data.survey.strata"),
        (TEXT, {"widen": {"id": "s", "by": "s"}}, "data.repeated-key", "data.survey.widen"),
        (
            TEXT,
            {"imputation": {"columns": "x", "ordinal": "s"}},
            "imputation.unusable-column",
            "data.survey.imputation.ordinal",
        ),
    ],
)
def test_a_refusal_has_its_code_and_path(tmp_path, text, keys, code, path):
    (tmp_path / "survey.csv").write_text(text)
    with pytest.raises(StudyError) as raised:
        run(data={"survey": {"path": tmp_path / "survey.csv", **keys}}, outcome=SCORED)
    assert (raised.value.code, raised.value.remarks[0].path) == (code, path)


@pytest.mark.parametrize(
    ("file", "keys", "key"),
    [("two.xlsx", {}, "sheet"), ("two.xlsx", {"sheet": "c"}, "sheet"), ("two.zip", {}, "member")],
)
@pytest.mark.parametrize("is_joined", [False, True])
def test_a_table_that_is_not_chosen_has_the_path_of_the_key_that_chooses(tmp_path, file, keys, key, is_joined):
    (tmp_path / "survey.csv").write_text(TEXT)
    with pd.ExcelWriter(tmp_path / "two.xlsx") as book, zipfile.ZipFile(tmp_path / "two.zip", "w") as archive:
        for name in "ab":
            pd.read_csv(tmp_path / "survey.csv").to_excel(book, sheet_name=name, index=False)
            archive.writestr(f"{name}.csv", TEXT)
    section = {"path": tmp_path / file, **keys}
    data = {"path": tmp_path / "survey.csv", "join": [section | {"on": "x"}]} if is_joined else section
    with pytest.raises(StudyError) as raised:
        run(data={"survey": data}, outcome=SCORED)
    path = f"data.survey.join.0.{key}" if is_joined else f"data.survey.{key}"
    assert (raised.value.code, raised.value.remarks[0].path) == ("file.table-not-chosen", path)


def test_a_file_of_draws_is_not_refused_at_a_key_that_a_parameter_lacks(tmp_path):
    (tmp_path / "survey.csv").write_text(TEXT)
    (tmp_path / "draws.csv").write_bytes(b"cost\n1\n\x81\n")
    parameters = {"cost": {"distribution": "empirical", "path": tmp_path / "draws.csv"}}
    with pytest.raises(StudyError) as raised:
        run(data={"survey": {"path": tmp_path / "survey.csv"}}, outcome=SCORED, parameters=parameters)
    assert (raised.value.code, raised.value.remarks[0].path) == ("file.wrong-encoding", "parameters.cost.path")


@pytest.mark.parametrize(("catalog", "code"), [("nowhere", "file.not-found"), ("damaged", "file.unreadable")])
def test_a_faulty_catalogue_has_the_path_of_its_key(tmp_path, catalog, code):
    pyreadstat.write_xport(pd.DataFrame({"utility": [0.5, 0.6]}), str(tmp_path / "survey.xpt"))
    (tmp_path / "damaged").write_text(TEXT)
    with pytest.raises(StudyError) as raised:
        run(data={"survey": {"path": tmp_path / "survey.xpt", "catalog": str(tmp_path / catalog)}}, outcome=SCORED)
    assert (raised.value.code, raised.value.remarks[0].path) == (code, "data.survey.catalog")
