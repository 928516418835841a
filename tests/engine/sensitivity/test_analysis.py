"""One parameter at a time, and the shares of the variance."""

import pytest

from tests.engine.draws.test_draws import NORMAL, STUDY, cost
from tests.support import SCORED, figure, rows, run, survey


def test_one_way_analysis_moves_each_parameter_over_its_range():
    results = run(parameters={"a": NORMAL, "b": {"value": 2, "low": 1, "high": 5}}, monetization=cost("a * b"))
    ends = [figure(results, f"one_way_{end}", term=name) for name in "ab" for end in ("low", "high")]
    assert ends == pytest.approx([2 * (10 - 1.959964), 2 * (10 + 1.959964), 10, 50])


def test_variance_shares_of_a_product_match_their_closed_form():
    uniform = {"distribution": "uniform", "low": 0, "high": 2}
    results = run(parameters={"a": uniform, "b": uniform}, monetization=cost("a * b"), uncertainty={"draws": 20_000})
    # Var(ab) = 1/3 + 1/3 + 1/9.
    assert rows(results, "variance_share").estimate.tolist() == pytest.approx([3 / 7, 3 / 7, 1 / 7], abs=0.02)


def test_what_no_parameter_explains_is_due_to_sampling():
    effect = {"method": "difference", "treatment": "ill"}
    sections = {key: value for key, value in STUDY.items() if key != "scaling"}
    results = run(survey(), **sections | {"outcome": SCORED, "effect": effect, "uncertainty": {"draws": 1500}})
    sampling = (figure(results, "effect", "se") / figure(results, "effect")) ** 2
    assert figure(results, "variance_share", group="source=sampling") == pytest.approx(
        1 - 0.04 / (0.04 + 1.04 * sampling), abs=0.05
    )
