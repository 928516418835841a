"""Settings, flags and frames that have no effect are reported."""

import sys

import pytest
from pydantic import Field

from qolframe.plugin import Effect, EffectMethod, hookimpl
from tests.support import LIFETIME, SCORED, assumed, run, survey, warned

LOSS = LIFETIME | {"loss": 0.1}
DIFFERENCE = {"method": "difference", "treatment": "ill"}
DISABLED = {"method": "daly", "disabilities": [{"age": 30, "count": 10, "weight": 0.2, "years": 1}]}


class Stated(EffectMethod):
    """A stranger's method, which knows nothing of unused settings."""

    name = "stated"
    size: float = Field(description="The effect.")
    is_scaled: bool = Field(False, description="Whether to scale it.")
    factor: float = Field(1, description="By how much.")
    noise: float = Field(0, description="Its spread in draws.")

    def run(self, step):
        effect = step.shared(_size, self)
        if generator := step.random("noise"):
            effect += self.noise * generator.normal()
        step.record("effect", effect)
        return Effect(effect)


def _size(method):
    return method.size * (method.factor if method.is_scaled else 1)


@hookimpl
def qolframe_methods():
    return [Stated]


def stated(draws=0, vary=None, **settings):
    options = {"plugins": [sys.modules[__name__]], "draws": draws}
    return run(effect={"method": "stated", "size": -0.1, **settings}, vary=vary, options=options)


def test_a_setting_that_a_plugin_never_reads_is_reported():
    assert warned(stated(factor=2), "effect.factor has no effect")
    assert stated(factor=2, is_scaled=True).warnings == []


def test_a_setting_that_only_draws_or_only_some_scenarios_read_is_not_reported():
    assert stated(200, noise=0.01).warnings == []
    assert stated(factor=2, vary={"scaled": {"no": {}, "yes": {"effect.is_scaled": True}}}).warnings == []


@pytest.mark.parametrize(
    ("burden", "key"),
    [
        (LOSS | {"sex": "male"}, "sex"),
        (LOSS | {"age_column": "years"}, "age_column"),
        (LOSS | {"since_onset_column": "years"}, "since_onset_column"),
        (DISABLED | {"sex": "male"}, "sex"),
        (DISABLED | {"approach": "prevalence", "discount": 0.03}, "discount"),
    ],
)
def test_a_key_of_a_burden_without_what_it_goes_with_is_reported(burden, key):
    assert warned(run(burden=burden), f"burden.{key} has no effect")
    assert run(burden={name: value for name, value in burden.items() if name != key}).warnings == []


def test_one_part_using_a_key_does_not_hide_that_another_does_not():
    parts = [LOSS | {"name": "a", "sex": "male"}, LOSS | {"name": "b", "sex": "male", "life_table": "us/nchs-2017"}]
    assert [each.split()[1] for each in run(burden=parts).warnings] == ["burden.a.sex"]


def test_a_fallback_that_no_row_needs_is_only_an_assumption():
    results = run(burden=DISABLED | {"life_table": "who/gbd-2010", "disability_weights": "behnood-2016-injuries"})
    assert results.warnings == []
    assert assumed(results, "who/gbd-2010 is not used")
    assert assumed(results, "behnood-2016-injuries is not used")


def test_a_dataset_or_an_effect_that_nothing_uses_is_reported():
    results = run(survey(), reference=survey(seed=1), outcome=SCORED, effect=DIFFERENCE, burden=LOSS)
    assert warned(results, "No stage uses the dataset reference")
    assert warned(results, "does not use the `effect` stage")


def test_a_set_that_an_axis_or_a_flag_replaces_is_reported():
    def with_levels(**levels):
        return run(burden=LOSS, vary={"rate": levels}, options={"changes": {"burden.discount": 0.05}})

    high = {"burden.discount": 0.07}
    assert warned(with_levels(high=high, usual={}), "--set burden.discount has no effect in the base case")
    assert assumed(with_levels(usual={}, high=high), "does not hold in 1 of the scenarios")
    assert with_levels(usual={}, high=high).warnings == []
    assert warned(run(burden=LOSS, options={"changes": {"uncertainty.draws": 9}, "draws": 0}), "a later flag")


def test_a_level_that_a_later_axis_always_replaces_is_reported():
    vary = {"rate": {"usual": {}, "high": {"burden.discount": 0.07}}, "kind": {"own": {"burden": LOSS}}}
    assert warned(run(burden=LOSS, vary=vary), "vary.rate.high: burden.discount has no effect, since vary.kind.own")


def test_a_frame_that_hides_another_path_is_reported():
    vary = {"wave": {"first": {}, "second": {"data.survey.path": "second.csv"}}}
    assert warned(run(survey(), outcome=SCORED, vary=vary), "the change of data.survey.path has no effect")
    assert run(survey(), design={"path": "first.csv"}, outcome=SCORED).warnings == []


def test_an_accepted_warning_becomes_an_assumption_with_its_reason():
    results = run(
        burden=LOSS | {"sex": "male"}, accept=[{"warning": "SEX has no effect", "because": "it is for later"}]
    )
    assert results.warnings == []
    assert assumed(results, "This is accepted: it is for later.")
