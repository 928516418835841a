"""`inspect` and `new study --data`. The files made here are simulated."""

import re
import zipfile
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

import qolframe
from qolframe.authoring.file_overview import examine, opened
from qolframe.authoring.study_draft import draft
from qolframe.authoring.yaml_writing import comment, written
from qolframe.plugin import Choice, Finding, hookimpl
from qolframe.spec.document import parse
from qolframe.spec.reading import Reading
from tests.support import SHARED, cli, needs_shared, rows, survey

RANDOM = np.random.default_rng(1)
WORDS = ["Poor", "Fair", "Good", "Excellent"]


def codes(counts):
    return np.repeat(list(counts), list(counts.values()))


def guesses(tmp_path, columns, titles=None):
    frame = pd.DataFrame(columns)
    if titles:
        frame.to_stata(path := tmp_path / "file.dta", write_index=False, variable_labels=titles, version=118)
    else:
        frame.to_csv(path := tmp_path / "file.csv", index=False)
    status, out, errors = cli("inspect", path)
    assert status == 0, errors
    return [line.strip().partition(" (")[0] for line in out.partition("\nColumns")[0].splitlines() if "?" in line]


def fill(path, **answers):
    """Take the first candidate of each open choice, unless an answer is given."""

    def chosen(found):
        return f"{found[1]}{found[2]}: {answers.get(found[2]) or found[3]}"

    text = re.sub(r"^ *<TODO>: .*\n", "", path.read_text(encoding="utf-8"), flags=re.M)
    path.write_text(re.sub(r"^( *)(\w+): <TODO>(?:\n *#   (.*))?", chosen, text, flags=re.M), encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        ({1: 50, 2: 40, 8: 2, 9: 1}, "8 and 9"),
        ({1: 20, 2: 30, 3: 30, 4: 10, 5: 5, 7: 1, 9: 1}, "7 and 9"),
        ({-9: 2, -1: 5, 1: 50, 2: 40}, "-9 and -1"),
        ({**dict.fromkeys(range(101), 2), 999: 4}, "999"),
        ({"3": 20, "4": 20, "Refused": 2}, "'Refused'"),
        (dict.fromkeys(range(1, 10), 10), None),
        (dict.fromkeys([*range(18, 96), 99], 2), None),
        ({0: 300, 1: 200, 2: 100, 3: 20, 4: 5, 5: 2, 7: 1}, None),
        (dict.fromkeys(range(-2, 3), 10), None),
        ({-1: 3, -0.5: 5, 0.2: 10, 1: 30}, None),
    ],
)
def test_only_customary_codes_that_lie_apart_are_marked_as_missing(tmp_path, counts, expected):
    assert guesses(tmp_path, {"x": codes(counts)}) == ([f"missing codes? {expected} in x"] if expected else [])


def test_a_sampling_weight_is_told_from_the_weight_of_a_body(tmp_path):
    columns = {"weight": RANDOM.normal(75, 14, 300), "peso": RANDOM.lognormal(6, 1, 300), "strategy": [1, 2, 3] * 100}
    assert guesses(tmp_path, columns) == ["sampling weight? peso"]


def test_labels_tell_the_design_and_the_health_question_whatever_the_names(tmp_path):
    titles = {
        "a": "Hochrechnungsfaktor",
        "b": "Primary sampling unit",
        "c": "Allgemeiner Gesundheitszustand",
        "d": "Self-rated mental health",
        "e": "Estrato socioeconómico",
    }
    columns = {"a": RANDOM.uniform(1, 9, 100), **dict.fromkeys("bcde", (1, 2, 3, 4, 5) * 20)}
    assert guesses(tmp_path, columns, titles) == ["health question? c", "sampling weight? a", "cluster? b"]


def test_a_rating_of_something_else_is_no_health_question(tmp_path):
    assert guesses(tmp_path, {"food": WORDS * 9, "health": WORDS * 9}) == ["health question? health"]


def test_eq5d_is_found_at_each_visit_and_put_in_the_order_of_the_instrument(tmp_path):
    names = [f"{name}_{visit}" for name in ("pain", "mobility", "selfCare", "anxiety", "usual") for visit in (0, 6)]
    assert guesses(tmp_path, dict.fromkeys(names, (1, 2, 3) * 9)) == [
        f"EQ-5D answers? mobility_{at}, selfCare_{at}, usual_{at}, pain_{at} and anxiety_{at}" for at in (0, 6)
    ]


def test_eq5d_is_found_by_spanish_labels_but_not_in_any_five_questions(tmp_path):
    columns = {f"p{at}": [1, 1, 1, 2, 3] * 50 for at in range(5)}
    words = ["Movilidad", "Cuidado personal", "Actividades cotidianas", "Dolor/malestar", "Ansiedad/depresión"]
    assert guesses(tmp_path, columns, dict(zip(columns, words, strict=True))) == [
        "EQ-5D answers? p0, p1, p2, p3 and p4"
    ]
    assert guesses(tmp_path, columns) == []


def test_replicate_weights_are_one_guess_and_their_pattern_spares_the_full_weight(tmp_path):
    columns = {name: RANDOM.lognormal(4, 1, 50) for name in ["PWGTP", *(f"PWGTP{at}" for at in range(1, 13))]}
    assert guesses(tmp_path, columns) == ["sampling weight? PWGTP", "replicate weights? PWGTP1 to PWGTP12"]
    cli("new", "study", tmp_path / "new", "--data", tmp_path / "file.csv")
    assert "{columns: [PWGTP1, PWGTP2, " in (tmp_path / "new/study.yaml").read_text()


def test_every_column_is_listed_even_beside_one_that_cannot_be_read(tmp_path):
    (path := tmp_path / "a.csv").write_text(
        "x,x,sex,cost,day,none\n1,2,f,1.5,2020-01-31,\n1,2,m,,2021-02-01,\n1,2,f,7,,\n"
    )
    status, out, _ = cli("inspect", path)
    assert status == 0
    for part in ("x  (unreadable)", "'f' (2), 'm' (1)", "1.5 to 7", "1 blank", "2021-02-01", "none  (empty)"):
        assert part in out
    assert "cost" not in cli("inspect", path, "--columns", "s*,day")[1]
    assert "Did you mean cost?" in cli("inspect", path, "--columns", "kost")[2]


def test_the_sheets_of_a_workbook_are_shown_and_the_chosen_one_goes_into_the_draft(tmp_path):
    with pd.ExcelWriter(path := tmp_path / "book.xlsx") as book:
        pd.DataFrame({"a": [1, 2]}).to_excel(book, sheet_name="2019", index=False)
        pd.DataFrame({"b": [1, 2, 3]}).to_excel(book, sheet_name="2020", index=False)
    status, out, _ = cli("inspect", path)
    assert (status, out.splitlines()[1:]) == (0, ["  2019: 2 rows of a", "  2020: 3 rows of b"])
    assert cli("new", "study", tmp_path / "new", "--data", path)[0] == 2
    assert not (tmp_path / "new").exists()
    assert cli("new", "study", tmp_path / "new", "--data", path, "--sheet", "2020")[0] == 0
    spec = yaml.safe_load((tmp_path / "new/study.yaml").read_text())
    assert (spec["data"]["survey"]["sheet"], spec["outcome"]) == ("2020", {"method": "<TODO>"})


@pytest.mark.parametrize("name", ["ill", "it's: #1, [x]", "not", 'two\n"lines"'])
def test_a_draft_names_each_open_choice_by_its_line_and_runs_once_they_are_made(tmp_path, name):
    frame = survey(300)
    columns = {name: frame.ill.map({True: "Yes", False: "No"}), "Age": frame.age, "health": frame.rating}
    columns = pd.DataFrame(columns).replace({"health": dict(enumerate(WORDS, 1))})
    columns.loc[:4, name] = "Don't know"
    columns.to_csv(tmp_path / "my data.csv", index=False)
    assert cli("new", "study", tmp_path / "new", "--data", tmp_path / "my data.csv")[0] == 0
    spec = tmp_path / "new/study.yaml"
    lines = [at for at, line in enumerate(spec.read_text().splitlines(), 1) if re.match("[^#]*<TODO>", line)]
    status, _, errors = cli("check", spec)
    assert (status, [int(each) for each in re.findall(r"yaml:(\d+):", errors)]) == (2, lines)
    assert "outcome.levels is still open" in errors
    assert [each.name for each in spec.parent.iterdir()] == ["study.yaml"]
    results = qolframe.run(fill(spec))
    assert rows(results, "effect").estimate.item() < 0
    assert results.warnings == []


@given(
    st.text(max_size=12) | st.sampled_from(["1e3", "NO", "null", "011", "a #b", "a: b", "a\u00a0b", "“a”", "a" * 300])
)
def test_any_text_is_written_so_that_it_reads_back_the_same(text):
    lines = [*comment(text), f"a: {written(text)}", f"b: {written([text, 1.5, True])}"]
    assert parse("\n".join(lines), "spec") == {"a": text, "b": [text, 1.5, True]}


def test_a_plugin_spots_its_own_outcome_and_a_faulty_one_only_warns(tmp_path):
    def spot(file):
        stages = {"outcome": {"method": "score", "column": Choice("Which?", [(file.columns[0].name, "mine")])}}
        return [Finding("my index", ["k: 6"], "by its name", stages)]

    plugin = type("Mine", (SimpleNamespace,), {"qolframe_spotters": hookimpl(lambda self: [spot, lambda _: 1 / 0])})
    (path := tmp_path / "a.csv").write_text("k: 6\n1\n2\n")
    examined = examine(opened(path, Reading()), [plugin()])
    assert "  column: <TODO>\n  #   'k: 6'   # mine\n" in draft(examined, path, Reading(), tmp_path)
    assert "Mine failed" in examined.warnings[0]


@needs_shared
@pytest.mark.parametrize(
    ("file", "answers"),
    [
        ("nhanes2.dta", {"has_condition": "diabetes == 1"}),
        ("ense2017.sav", {"has_condition": "G25a_6 == 1"}),
        ("nhs_proms.csv", {"has_condition": 'time == "Pre-op"', "value_set": "eq5d-3l/es-tto-2001"}),
    ],
)
def test_drafts_of_real_surveys_run_and_find_a_loss(tmp_path, file, answers):
    assert cli("new", "study", tmp_path, "--data", SHARED / "data" / file)[0] == 0
    results = qolframe.run(fill(tmp_path / "study.yaml", **answers))
    assert rows(results, "effect").estimate.item() < 0
    assert results.warnings == []


def test_a_choice_that_is_not_among_sheets_is_still_refused(tmp_path):
    with pd.ExcelWriter(tmp_path / "empty.xlsx") as book:
        for name in "ab":
            pd.DataFrame().to_excel(book, sheet_name=name)
    with zipfile.ZipFile(tmp_path / "two.zip", "w") as archive:
        for name in "ab":
            archive.writestr(f"{name}.csv", "x\n1\n")
    for words in (["empty.xlsx"], ["empty.xlsx", "--sheet", "c"], ["two.zip"]):
        assert cli("inspect", tmp_path / words[0], *words[1:])[:2] == (2, "")
    assert "two.zip: the archive holds" in cli("inspect", tmp_path / "two.zip")[2]


def test_a_plugin_knows_its_own_surveys_weight_and_age(tmp_path):
    def spot(file):
        yield Finding("sampling weight", ["vekt"], f"in {file.rows} rows", {"data": {"weight": "vekt"}})
        yield Finding("age", ["alder"], "by its name", {"data": {"controls": ["alder"]}})

    plugin = type("Norway", (SimpleNamespace,), {"qolframe_spotters": hookimpl(lambda self: [spot])})
    (path := tmp_path / "a.csv").write_text("vekt,alder,sex,utility\n2.5,30,0,0.8\n1.5,41,1,0.9\n3.5,52,1,0.7\n")
    text = draft(examine(opened(path, Reading()), [plugin()]), path, Reading(), tmp_path)
    assert "    weight: <TODO>\n    #   vekt   # in 3 rows\n" in text
    assert "  controls: <TODO>\n  #   sex + alder\n" in text
