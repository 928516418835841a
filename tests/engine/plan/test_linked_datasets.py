"""Two datasets with different rows of the same people."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import qolframe
from qolframe.plugin import Effect, EffectMethod, hookimpl
from tests.support import SCORED, figure


class Gap(EffectMethod):
    """The mean of the first dataset less that of the second."""

    name = "gap"

    def resampling_unit(self):
        return "id"

    def linked_units(self):
        return {"later": "who"}

    def run(self, step):
        samples = step.health.sample, step.sample("utility", data="later")
        means = [np.average(each.numbers("utility"), weights=step.weights(each)) for each in samples]
        first, second = (
            (x.numbers("utility") - mean)[:, None] / len(x) for x, mean in zip(samples, means, strict=True)
        )
        se = np.sqrt(samples[0].joint_variance(first, samples[1], -second)[0, 0])
        step.record("effect", means[0] - means[1], se=se)
        return Effect(means[0] - means[1])


PLUGIN = SimpleNamespace(qolframe_methods=hookimpl(lambda: [Gap]), __name__="gaps")
RANDOM = np.random.default_rng(0)
FIRST = pd.DataFrame({"id": [f"p{at}" for at in range(80)], "utility": RANDOM.uniform(0.2, 0.9, 80), "w": 1})
CHANGE = RANDOM.normal(0, 0.02, 80)
LATER = pd.DataFrame({"who": FIRST.id, "utility": FIRST.utility - CHANGE}).iloc[::-1]


def gap(draws=0, first=None):
    spec = {"qolframe": 1, "data": {"first": first or {}, "later": {}}, "outcome": SCORED, "effect": {"method": "gap"}}
    return qolframe.run(spec, {"first": FIRST, "later": LATER}, draws=draws, plugins=[PLUGIN], jobs=1)


def test_linked_datasets_give_the_error_of_a_paired_difference_analytically_and_in_draws():
    paired = CHANGE.std(ddof=1) / np.sqrt(80)
    assert figure(gap(), "effect", "se") == pytest.approx(paired)
    assert figure(gap(200), "effect", "se") == pytest.approx(paired, rel=0.2)


def test_linked_datasets_need_the_same_design():
    with pytest.raises(qolframe.StudyError, match="only first has `weight`"):
        gap(first={"weight": "w"})
