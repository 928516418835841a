"""`check --json`, `describe CODE`, and the way from a printed warning to its answer in the spec."""

import json
import re
from pathlib import Path

import pytest

from tests.support import PROBIT, RATED, cli, command, survey

STUDY = """qolframe: 1
parameters:
  spare: 3
burden:
  - name: flu
    method: lifetime_qalys
    loss: 0.1
    discount: 0
    cohorts: [{age: 40, years: 2}]
    sex: male
"""


@pytest.fixture(autouse=True)
def _here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def checked(text, *flags):
    Path("study.yaml").write_text(text, encoding="utf-8")
    status, output, _ = cli("check", "study.yaml", "--json", *flags)
    return status, [(x["voice"], x["code"], x["path"], x["line"]) for x in json.loads(output)]


def test_each_warning_has_its_code_key_and_line():
    found = [
        ("warning", "unused.setting", "burden.flu.sex", 10),
        ("warning", "unused.parameter", "parameters.spare", 3),
    ]
    assert checked(STUDY) == (0, found)
    assert checked(STUDY, "--strict") == (2, found)


@pytest.mark.parametrize(
    ("old", "new", "refused"),
    [
        ("loss: 0.1", "los: 0.1", ("spec.unknown-key", "burden.flu.los", 7)),
        ("age: 40", "age: 400", ("spec.invalid-value", "burden.flu.cohorts.0.age", 9)),
        ("lifetime_qalys", "lifetime", ("spec.unknown-method", "burden.flu.method", 6)),
        ("    loss: 0.1\n", "", ("stage.missing", "burden.flu.method", 6)),
        ("parameters:\n  spare: 3", "vary:\n  spare: 3", ("spec.invalid-vary", "vary.spare", 3)),
    ],
)
def test_a_refusal_is_a_remark_too(old, new, refused):
    assert checked(STUDY.replace(old, new)) == (2, [("refusal", *refused)])


def test_a_file_that_is_no_yaml_or_is_not_there_still_gives_json():
    status, [(voice, _, _, line)] = checked("qolframe: 1\ntitle: [a\nburden: 3\n")
    assert (status, voice, line in (2, 3)) == (2, "refusal", True)
    status, output, _ = cli("check", "absent.yaml", "--json")
    assert (status, [each["line"] for each in json.loads(output)]) == (2, [None])


def test_a_fault_in_a_data_file_has_the_line_of_the_key_that_reads_it():
    Path("survey.csv").write_text("u,ill\n0.5,1\n0.7,0\n7000,0\n")
    text = "qolframe: 1\ndata:\n  survey: {path: survey.csv}\noutcome:\n  method: score\n  column: u\n"
    status, [(voice, _, path, line)] = checked(text)
    assert (status, voice, path.partition(".")[0], line in (4, 6)) == (2, "refusal", "outcome", True)


def test_what_strict_prints_can_be_pasted_into_the_spec():
    Path("study.yaml").write_text(text := STUDY.replace("    sex: male\n", ""))
    done = command("check", "study.yaml", "--strict")
    assert (done.returncode, "[unused.parameter]" in done.stderr) == (2, True)
    Path("study.yaml").write_text(text + re.search(r"`(accept: .*)`", done.stderr)[1])
    assert cli("check", "study.yaml", "--strict")[0] == 0


@pytest.mark.parametrize(
    ("name", "status", "words"),
    [
        ("money.parts-differ-in-years", 0, "accept: [{code: money.parts-differ-in-years, because"),
        ("[draws.few]", 0, "a warning, from the core"),
        ("spec.unknown-key", 0, "a refusal"),
        ("daly.warning", 0, "qolframe describe daly"),
        ("money.parts-differ-in-year", 2, "Did you mean money.parts-differ-in-years"),
    ],
)
def test_describe_explains_a_code(name, status, words):
    found, output, message = cli("describe", name)
    assert (found, words in output + message) == (status, True)


def test_a_slip_in_a_flag_has_no_line():
    assert checked(STUDY, "--set", "burden.flu.discount=3")[1][0][2:] == ("burden.flu.discount", None)


def test_a_code_that_does_not_exist_is_told_of_before_any_fit():
    survey().to_csv("survey.csv", index=False)
    study = {"qolframe": 1, "data": {"survey": {"path": "survey.csv"}}, "outcome": RATED, "scaling": PROBIT}
    for code, notes in (("draws.failed", 0), ("draws.faild", 1)):
        found = checked(json.dumps(study | {"accept": [{"code": code, "because": "they are few"}]}))[1]
        assert [each[1] for each in found].count("accept.unused") == notes
