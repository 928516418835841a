"""Files in the likeness of their publishers'. Every figure in them is made up."""

import numpy as np
import pytest
import xlsxwriter

import qolframe
from tests.support import figure, refusal, run, warned

AGES = [0, 1, 2]
MEN = {"qx": [0.5, 0.2, 0.4], "lx": [100000, 50000, 40000], "ex": [2.0, 2.5, 2.0]}
WOMEN = {"qx": [0.2, 0.25, 0.3], "lx": [100000, 80000, 60000], "ex": [3.4, 3.125, 3.0]}


def write(path, sheets):
    if path.suffix == ".xlsx":
        with xlsxwriter.Workbook(path) as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for at, row in enumerate(rows):
                    sheet.write_row(at, 0, row)
    else:
        path.write_text(sheets, encoding="utf-8")
    return str(path)


def ons(folder):
    def block(sex, age):
        return [age, 0.1, sex["qx"][age], sex["lx"][age], 1, sex["ex"][age]]

    names = ["age", "mx", "qx", "lx", "dx", "ex"]
    head = [
        ["National life tables, period expectation of life"],
        [],
        ["Males", *[""] * 6, "Females"],
        [*names, "", *names],
    ]
    sheets = {"Notes": [["ex", "is the expectation of life"]]}
    for years, (first, second) in {"2020-2022": (MEN, WOMEN), "2019-2021": (WOMEN, MEN)}.items():
        sheets[years] = head + [[*block(first, age), "", *block(second, age)] for age in AGES]
    return {"path": write(folder / "nlt.xlsx", sheets), "sheet": "2020-2022"}


def nchs(folder):
    words = ["", "Probability of dying between ages x and x + 1", "Number surviving to age x"]
    words += ["Person-years lived between ages x and x + 1", "Expectation of life at age x"]
    paths = []
    for name, sex in (("males", MEN), ("females", WOMEN)):
        rows = [[f"Table 2. Life table for {name}: Somewhere, 2030"], words, ["Age (years)", "qx", "lx", "Lx", "ex"]]
        rows += [
            [x, sex["qx"][at], sex["lx"][at], 7, sex["ex"][at]] for at, x in enumerate(["0–1", "1–2", "2 and over"])
        ]
        paths.append(write(folder / f"Table{len(paths)}.xlsx", {"Sheet1": [*rows, ["SOURCE: made up."]]}))
    return {"path": paths}


def hmd(folder):
    paths = []
    for name, sex in (("Males", MEN), ("Females", WOMEN)):
        text = (
            f"Somewhere, Life tables (period 1x1), {name}\tLast modified: 03 Jun 2030;  Methods Protocol: v6 (2017)\n\n"
        )
        text += "  Year     Age     mx    qx    ax    lx    dx    Lx    Tx    ex\n"
        for year, own in ((2029, MEN), (2030, sex)):
            for at, age in enumerate(["0", "1", "2+"]):
                text += f"  {year}  {age}  0.1  {own['qx'][at]}  0.5  {own['lx'][at]}  1  7  9  {own['ex'][at]}\n"
        paths.append(write(folder / f"{len(paths)}ltper_1x1.txt", text))
    return {"path": paths, "where": {"Year": 2030}}


INDICATORS = {"lx - number of people left alive at age x": "lx", "ex - expectation of life at age x": "ex"}
BANDS = ["&lt;1 year", "1 year", "2+ years"]


def who_long(folder):
    lines = ["IndicatorCode,Indicator,Location,Period,Dim1 type,Dim1,Dim2 type,Dim2,FactValueNumeric,Value"]
    for name, key in {**INDICATORS, "nLx - person-years lived between ages x and x+n": "qx"}.items():
        for label, sex in (("Male", MEN), ("Female", WOMEN)):
            lines += [f"L,{name},Here,2030,Sex,{label},Age Group,{BANDS[x]},{sex[key][x]},0" for x in AGES[::-1]]
    return write(folder / "data.csv", "\n".join(lines))


def who_wide(folder):
    lines = [",,2030,2030,2025,2025", "Indicator,Age Group, Male, Female, Male, Female"]
    lines += [f"{name}, {BANDS[x]},{MEN[key][x]},{WOMEN[key][x]},1,1" for name, key in INDICATORS.items() for x in AGES]
    return {"path": write(folder / "xmart.csv", "\n".join(lines)), "where": {"year": 2030}}


def european(folder):
    lines = [f"{name};{x};{sex['qx'][x]};{sex['ex'][x]}" for name, sex in (("M", MEN), ("F", WOMEN)) for x in AGES]
    return write(folder / "own.csv", "\n".join(["Sex;Age;q(x);e(x)", *lines]).replace(".", ","))


@pytest.mark.parametrize("layout", [ons, nchs, hmd, who_long, who_wide, european])
def test_a_life_table_is_read_as_it_comes(layout, tmp_path):
    cohorts = [{"age": 0, "sex": "male", "count": 1}, {"age": 1, "sex": "female", "count": 10}]
    table = {"life_table": layout(tmp_path), "discount": 0}
    parts = [{"method": "daly", "deaths": cohorts}, {"method": "death_qalys", "utility": 1, "cohorts": cohorts}]
    for part, quantity in zip(parts, ["yll", "qalys_lost"], strict=True):  # By expectancies, and by survivors.
        assert figure(run(burden=part | table), quantity) == pytest.approx(2 + 31.25)


@pytest.mark.parametrize(
    ("layout", "words"),
    [
        (ons, "the sheets 2020-2022 and 2019-2021 each hold a table"),
        (hmd, "where: {Year: 2030}"),
        (who_wide, "years head"),
    ],
)
def test_a_file_of_several_tables_is_refused_until_one_is_chosen(layout, words, tmp_path):
    burden = {"method": "daly", "deaths": [{"age": 0, "count": 1}], "life_table": {"path": layout(tmp_path)["path"]}}
    assert words in refusal(burden=burden)


def test_disability_weights_are_read_as_they_come(tmp_path):
    rows = [
        ["Made-up weights"],
        ["Sequela", "Health state name", "Health state lay description", "Disability Weight"],
        ["Mild ague", "Fever, mild", "feels warm", "0.011\n(0.005-0.022)"],
        ["Ague with gout", "Combined", "", "0·333 (0·2–0·4)"],
        ["Gout with mange", "Combined", "", 0.444],
        ["Silent ague", "Asymptomatic", "", "--"],
    ]
    burden = {"method": "daly", "disability_weights": write(tmp_path / "weights.xlsx", {"DW": rows})}
    cases = [{"age": 30, "count": 1000, "condition": name} for name in ("fever, mild", "Ague with gout")]
    results = run(burden=burden | {"disabilities": [case | {"years": 1} for case in cases]})
    assert (figure(results, "yld"), results.warnings) == (pytest.approx(344), [])
    assert warned(run(burden=burden | {"disabilities": cases, "life_table": "who/ghe"}), "for the rest of life")
    for name, fault in {"Combined": "is ambiguous", "Pox": "is not a condition"}.items():
        assert f"“{name}” {fault}" in refusal(burden=burden | {"disabilities": [cases[0] | {"condition": name}]})


FAMILY = """{qolframe: 1, kind: norms, id: each/made-up, each: members.csv, table: norms.csv, source: Made up.,
title: "Norms of {name}", ages: [0, 50], caveats: ["{note}"]}"""


def test_one_file_on_the_search_path_stands_for_many(tmp_path, monkeypatch):
    for folder, utility in ((tmp_path / "a", "0,5"), (tmp_path / "b", "0,6")):
        folder.mkdir()
        (folder / "any.yaml").write_text(FAMILY)
        (folder / "members.csv").write_text("code,name,note\nNA,Northland,\nxb,Southland,Rough.\n")
        (folder / "norms.csv").write_text(f"sex;code;age;utility\nboth;NA;0;0,9\nboth;xb;0;0,8\nboth;xb;40;{utility}\n")
    monkeypatch.setenv("QOLFRAME_PATH", str(tmp_path / "a"))
    north, south = qolframe.resource("na/made-up"), qolframe.resource("XB/made-up")
    assert (north.title, north.caveats, south.caveats) == ("Norms of Northland", [], ["Rough."])
    assert [*north.at(np.array([45.0])), *south.at(np.array([5.0, 45]))] == [0.9, 0.8, 0.5]
    with pytest.raises(qolframe.StudyError, match="has no code xc. Its codes are na and xb"):
        qolframe.resource("xc/made-up")
    monkeypatch.setenv("QOLFRAME_PATH", str(tmp_path))
    with pytest.raises(qolframe.StudyError, match="already taken"):
        qolframe.resource("xb/made-up")


def test_a_table_that_is_edited_between_two_runs_is_read_anew(tmp_path):
    found = []
    for years in (50, 60):
        (tmp_path / "life.csv").write_text(f"age,ex\n0,{years + 20}\n20,{years}\n40,{years - 19}\n")
        found.append(qolframe.resource(tmp_path / "life.csv").remaining(np.array([20])).item())
    assert found == [50, 60]
