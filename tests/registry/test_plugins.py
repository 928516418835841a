from importlib.metadata import EntryPoint
from types import SimpleNamespace

import numpy as np
import pytest
from pydantic import Field

from qolframe.plugin import Effect, EffectMethod, hookimpl
from qolframe.plugin.testing import check_method
from qolframe.registry import plugins as registry
from tests.support import LIFETIME, SCORED, cli, figure, plugin_of, refusal, run, said, survey


class Shortfall(EffectMethod):
    """Mean health less a target."""

    name = "below_target"
    target: float = Field(le=1, description="The target.")

    def run(self, step):
        effect = np.average(step.health.values, weights=step.weights(step.health.sample)) - self.target
        step.record("effect", effect)
        return Effect(effect)


def test_one_function_earns_expressions_scenarios_draws_and_workers(on_workers):
    results = run(
        survey(),
        parameters={"goal": {"distribution": "uniform", "low": 0.8, "high": 1}},
        outcome=SCORED,
        effect={"method": "below_target", "target": "goal"},
        burden=LIFETIME,
        vary={"target": {"drawn": {}, "fixed": {"effect.target": "9 / 10"}}},
        uncertainty={"draws": 400},
        options={"plugins": [plugin_of(Shortfall)], "jobs": 2},
    )
    assert figure(results, "effect", target="drawn") == pytest.approx(survey().utility.mean() - 0.9)
    assert figure(results, "effect", "se", target="fixed") == pytest.approx(survey().utility.sem(), rel=0.1)
    assert figure(results, "effect", "se", target="drawn") == pytest.approx(0.2 / 12**0.5, rel=0.1)


def test_two_plugins_that_claim_one_name_are_both_named():
    impostor = type("Impostor", (Shortfall,), {"name": "given", "__module__": __name__})
    message = refusal(effect={"method": "given", "value": -0.1}, options={"plugins": [plugin_of(impostor)]})
    assert "the plugins effects and Stranger both claim the method given" in message


def test_a_plugin_that_fails_to_import_breaks_only_studies_that_need_it(monkeypatch):
    points = (*registry.installed("qolframe"), EntryPoint("faulty", "no_such_module_here", "qolframe"))
    monkeypatch.setattr(registry, "installed", lambda _: points)
    assert figure(run(effect={"method": "given", "value": -0.1}), "effect") == -0.1
    assert "The plugin faulty failed to load (ModuleNotFoundError: No module" in refusal(
        effect={"method": "its_method"}
    )
    assert "faulty failed to load" in cli("list", "plugins")[2]


def _stale_mean(values, weights, start):
    return np.average(values, weights=weights) if start is None else start


FAULTS = {
    "repeated rows": lambda step, health: np.average(
        health.values, weights=step.weights(health.sample) / health.sample.counts
    ),
    "rows are shuffled": lambda step, health: health.values[0],
    "from nothing": lambda step, health: step.fit(_stale_mean, health.values, step.weights(health.sample)),
}


@pytest.mark.parametrize("breach", FAULTS)
def test_the_kit_catches_a_method_that_breaks_the_contract(breach):
    class Faulty(EffectMethod):
        """It is wrong on purpose."""

        name = "faulty"

        def run(self, step):
            step.record("effect", effect := FAULTS[breach](step, step.health))
            return Effect(effect)

    spec = {"qolframe": 1, "outcome": SCORED, "effect": {"method": "faulty"}}
    with pytest.raises(AssertionError, match=breach):
        check_method("faulty", spec, {"survey": survey()}, plugins=[plugin_of(Faulty)])


def test_a_module_without_hooks_offers_nothing():
    assert "is not a method" in refusal(effect={"method": "x"}, options={"plugins": [SimpleNamespace]})


@pytest.mark.parametrize(
    ("hooks", "advice"),
    [
        ({"qolframe_method": hookimpl(lambda self: [Shortfall])}, "Did you mean qolframe_methods?"),
        ({"qolframe_methods": lambda self: [Shortfall]}, "Mark it with @hookimpl."),
    ],
    ids=["misspelt", "not marked"],
)
def test_a_hook_that_is_never_called_is_told_of(hooks, advice):
    options = {"plugins": [type("Stranger", (), hooks)()]}
    (warning,) = said(run(effect={"method": "given", "value": -0.1}, options=options), "plugin.unused-hook")
    assert advice in warning.text
    assert advice in refusal(survey(), outcome=SCORED, effect={"method": "below_target", "target": 1}, options=options)


def test_a_hook_for_a_later_release_may_be_marked_optional():
    plugin = type("Stranger", (), {"qolframe_later": hookimpl(optionalhook=True)(lambda self: [])})()
    assert run(effect={"method": "given", "value": -0.1}, options={"plugins": [plugin]}).warnings == []


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("warnings: {mine.odd: It is odd.}", "cannot be read"),
        ("qolframe: 1\nwarning: {mine.odd: It is odd.}", "Did you mean warnings?"),
        ("qolframe: 1\nwarnings: {draws.few: It is odd.}", "draws.few, which is taken"),
    ],
)
def test_a_faulty_file_of_codes_is_told_of_and_harms_no_other_code(text, told, tmp_path):
    (tmp_path / "codes.yaml").write_text(text)
    found = registry.Registry([type("Mine", (), {"qolframe_codes": hookimpl(lambda _: [tmp_path / "codes.yaml"])})()])
    assert (found.explanation("draws.few").plugin, told in found.failures()) == ("", True)
