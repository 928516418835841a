"""Folders of earlier releases. `second_release` is what 1.1.0 made of the study in it, less the drawn files."""

import json
import shutil
from pathlib import Path

import pytest

import qolframe
from qolframe.remarks.remark import Scope
from tests.report.test_report import cells, document_of, rests_on
from tests.support import said

SECOND = Path(__file__).parent / "second_release"
FIRST = SECOND.parent.parent / "report" / "first_release"


def written(folder):
    return {key: value for key, value in json.loads((folder / "run.json").read_bytes()).items() if key != "files"}


@pytest.fixture(scope="module")
def stored():
    return qolframe.load(SECOND)


def test_the_first_page_is_as_that_release_wrote_it(stored):
    assert stored.answer == (
        "For 100 cases of the condition “ill” a year on the cases of 3 years, undiscounted, the value of the loss is "
        "EUR 111,520 (95% interval 91,605 to 132,547). It is the same across the 2 scenarios."
    )
    assert rests_on(stored) == (
        "140 simulated observations of the made-up survey, only where age ≥ 18, unweighted; the value set “United "
        "Kingdom, EQ-5D-3L, TTO, 1997”; those with and without the condition “ill” being otherwise alike; the yearly "
        "loss lasting for all the years counted; a QALY being worth EUR 1,000. Intervals from 50 draws are rough. Use "
        "1000 or more for a result to publish. This is accepted: this is only a trial run. The interval holds price at "
        "1,000, though its range of 980 to 1,020 alone moves the answer from 109,590 to 113,450. The appendix lists 1 "
        "further assumption."
    )


def test_remarks_are_recovered_as_values_with_the_same_text(stored):
    for voice in ("warning", "assumption", "note"):
        assert [each.text for each in stored.remarks if each.voice == voice] == written(SECOND)[f"{voice}s"]
    assert [each.scope for each in said(stored, "interval.holds-range")] == [
        Scope((("range", "wide"),)),
        Scope((("range", "narrow"),)),
    ]
    assert [each.because for each in stored.remarks if each.because] == ["this is only a trial run"]
    assert [each.subject for each in stored.remarks if each.subject] == ["effect", "burden", "outcome"]
    assert len(said(stored, "resource.evidence")) == 1


def test_a_warning_shows_its_code_only_if_that_is_known(stored):
    simulated, dropped, _ = document_of(stored).first_page[2].texts
    assert simulated.endswith("real people. [`data.simulated`]")
    assert (dropped[:17], dropped[-15:]) == ("Effect on health:", "representative.")


def test_what_is_recovered_is_what_a_run_now_stores(stored):
    fresh = qolframe.run(SECOND / "study.yaml")
    for title in ("left out and used", "From effect to money", "by part", "each year's", "each parameter's range"):
        assert cells(stored, title) == cells(fresh, title)
    assert [each.chart.series[0].x for each in document_of(stored).figures[-2:]] == [
        each.chart.series[0].x for each in document_of(fresh).figures[-2:]
    ]
    assert "Source of the value set: Dolan (1997)." in repr(document_of(stored))


def test_a_run_still_writes_every_key_of_that_release():
    def lost(then, now, path):
        if isinstance(then, dict):
            for key, value in then.items():
                yield from lost(value, now[key], f"{path}.{key}") if key in now else [f"{path}.{key}"]
        elif isinstance(then, list):
            for at, (value, other) in enumerate(zip(then, now, strict=True)):
                yield from lost(value, other, f"{path}.{at}")
        elif isinstance(then, str) != isinstance(now, str) or (then is None) != (now is None):
            yield path

    assert list(lost(written(SECOND), qolframe.run(SECOND / "study.yaml").record, "")) == []


@pytest.mark.usefixtures("coarse_pictures")
@pytest.mark.parametrize("release", [FIRST, SECOND], ids=["first", "second"])
def test_a_folder_is_saved_again_unchanged_with_keys_that_are_not_known(release, tmp_path):
    folder = shutil.copytree(release, tmp_path / "old")
    record = json.loads((folder / "run.json").read_bytes())
    for each in (record, record["steps"][0], record["scenarios"][0]["exhibits"][0]["series"][0]):
        each["added_later"] = {"by": [1, None]}
    (folder / "run.json").write_text(json.dumps(record))
    loaded = qolframe.load(folder)
    again = loaded.save(tmp_path / "new")
    assert written(again) == loaded.record == {"assumptions": []} | written(folder)
    assert document_of(qolframe.load(again)) == document_of(loaded)
