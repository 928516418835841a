"""`accept` answers a warning by its code, or by its words."""

import pytest

from qolframe.plugin import Burden, BurdenMethod, StudyError
from tests.support import plugin_of, refusal, run, said

HELD = "interval.holds-range"
TWO_RANGES = {
    "parameters": {
        "cases": {"distribution": "gamma", "mean": 100, "sd": 5},
        "loss": {"value": 0.1, "low": 0.02, "high": 0.3},
        "span": {"value": 2, "low": 1, "high": 4},
    },
    "burden": {
        "method": "lifetime_qalys",
        "cases": "cases",
        "loss": "loss",
        "discount": 0,
        "cohorts": [{"age": 20, "years": "span"}],
    },
    "uncertainty": {"draws": 200},
}


def voices(*entries):
    results = run(**TWO_RANGES, accept=[entry | {"because": "the guidance\nsays so."} for entry in entries])
    return results, {each.path: each.voice for each in said(results, HELD)}


def test_a_warning_has_its_key_and_its_figures():
    results, _ = voices()
    figures = {each.path: each.figures for each in said(results, HELD)}
    assert figures["parameters.loss"] == pytest.approx({"at_low": 100 * 0.02 * 2, "at_high": 100 * 0.3 * 2})
    assert [x["text"] for x in results.record["remarks"] if x["voice"] == "warning"] == results.warnings


def test_a_code_answers_every_warning_of_its_kind():
    results, found = voices({"code": HELD})
    assert (found, results.warnings) == (dict.fromkeys(["parameters.loss", "parameters.span"], "assumption"), [])
    assert sum(text.endswith("This is accepted: the guidance says so.") for text in results.assumptions) == 2


@pytest.mark.parametrize(
    ("path", "accepted"), [("parameters.loss", ["parameters.loss"]), ("parameters", None), ("parameters.lo", [])]
)
def test_a_path_narrows_a_code_to_a_key_or_a_section(path, accepted):
    results, found = voices({"code": HELD, "path": path})
    assert {key for key, voice in found.items() if voice == "assumption"} == set(
        found if accepted is None else accepted
    )
    assert bool(said(results, "accept.unused")) == (accepted == [])


def test_words_that_fit_one_warning_are_enough():
    results, found = voices({"warning": "the interval holds LOSS"})
    assert found == {"parameters.loss": "assumption", "parameters.span": "warning"}
    assert not said(results, "accept.ambiguous")


def test_words_that_fit_two_keys_are_warned_of_and_the_advice_settles_it():
    results, found = voices({"warning": "The interval holds"})
    (warning,) = said(results, "accept.ambiguous")
    assert (set(found.values()), warning.voice, warning.path) == ({"assumption"}, "warning", "accept.0.warning")
    assert all(f"{{code: {HELD}, path: {path}}}" in warning.text for path in found)
    assert voices(*({"code": HELD, "path": path} for path in found))[0].warnings == []


def test_a_misspelt_code_answers_nothing_and_is_offered_the_right_one():
    results, found = voices({"code": "interval.hold-range"})
    assert set(found.values()) == {"warning"}
    assert f"Did you mean {HELD}?" in said(results, "accept.unused")[0].text


def test_an_entry_must_name_a_warning():
    assert "needs the `code`" in refusal(**TWO_RANGES, accept=[{"path": "parameters", "because": "it is fine"}])


class Doubting(BurdenMethod):
    """Written before there were codes."""

    name = "doubting"
    lost: float

    def run(self, step):
        if self.lost < 0:
            raise StudyError("this is below zero.", setting="lost")
        step.warn("That is a lot.")
        step.record("qalys_lost", self.lost)
        return Burden(self.lost, "QALYs")


def test_a_plugin_that_gives_no_code_gets_one_from_its_methods_name():
    options, burden = {"plugins": [plugin_of(Doubting)]}, [{"name": "flu", "method": "doubting", "lost": 5}]
    (warning,) = said(run(burden=burden, options=options), "doubting.warning")
    assert (warning.path, warning.text) == ("burden.flu", "burden.flu: That is a lot.")
    assert not run(burden=burden, accept=[{"code": "doubting.warning", "because": "it is"}], options=options).warnings
    with pytest.raises(StudyError) as raised:
        run(burden=[burden[0] | {"lost": -1}], options=options)
    assert [(each.code, each.path) for each in raised.value.remarks] == [("doubting.refusal", "burden.flu.lost")]
