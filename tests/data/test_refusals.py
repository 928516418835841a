"""A refusal of a dataset has the code of its kind, and the path of its key."""

import pytest

from qolframe import StudyError
from tests.support import SCORED, run

TEXT = "utility,x,s\n0.5,0,1\n0.6,1,1\n0.7,-1,2\n"


@pytest.mark.parametrize(
    ("text", "keys", "code", "path"),
    [
        (TEXT, {"path": "nowhere.csv"}, "file.not-found", "data.survey"),
        ("", {}, "file.unreadable", "data.survey"),
        (TEXT, {"encoding": "klingon"}, "file.wrong-encoding", "data.survey"),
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
