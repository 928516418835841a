"""Each file in broken/ makes one mistake. Its first line is what the message says, and its last the code and place."""

import json
from pathlib import Path

import pytest

from tests.support import cli

BROKEN = sorted((Path(__file__).parent / "broken").glob("*.yaml"))


@pytest.mark.parametrize("path", BROKEN, ids=lambda path: path.stem)
def test_a_mistake_is_refused_with_its_place_and_remedy(path):
    status, _, message = cli("check", path)
    assert status == 2
    assert path.read_text(encoding="utf-8").splitlines()[0].removeprefix("# ") in message


@pytest.mark.parametrize("path", BROKEN, ids=lambda path: path.stem)
def test_a_program_is_given_the_code_line_and_key_of_a_mistake(path):
    status, printed, _ = cli("check", path, "--json")
    (refusal,) = json.loads(printed)
    found = "# {code} on line {line} at {path}".format(**refusal).removesuffix(" at ")
    assert (status, refusal["voice"], found) == (2, "refusal", path.read_text(encoding="utf-8").splitlines()[-1])


def test_check_reports_every_error_at_once(tmp_path):
    (tmp_path / "survey.csv").write_text("utility,age\n0.5,30\n")
    (tmp_path / "study.yaml").write_text(
        "qolframe: 1\ntitel: x\ndata:\n  survey: {path: survey.csv}\noutcome: {method: score, column: utlity}\n"
        "effect: {method: regression, treatment: sick, controls: agee}\n"
        "burden: {method: lifetime_qalys, discount: 3, cohorts: [{age: -1, years: 1}]}\n"
        "vary:\n  price:\n    none: {}\n    some: {monetization.method: value_per_qualy}\n"
    )
    _, _, message = cli("check", tmp_path / "study.yaml")
    expected = ["titel", "utlity", "sick", "agee", "burden.discount", "cohorts.0.age", "value_per_qualy"]
    assert [word for word in expected if word not in message] == []
    assert len(message.splitlines()) == len(expected)
