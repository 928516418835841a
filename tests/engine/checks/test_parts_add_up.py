"""Whether the parts of a study add up."""

import pytest

from tests.support import LIFETIME, PRICE, run, said


@pytest.mark.parametrize(("rate", "is_new"), [(0.05, False), (0.12, True)])
def test_a_rate_of_money_that_no_burden_has_is_warned_of_beside_the_burdens_own_difference(rate, is_new):
    burden = [LIFETIME | {"name": name, "loss": 0.1, "discount": x} for name, x in (("a", 0.03), ("b", 0.05))]
    health = PRICE | {"name": "health", "stream": {"years": 3, "discount": 0.03}}
    care = health | {"name": "care", "method": "cost_per_case", "stream": {"years": 3, "discount": rate}}
    results = run(burden=burden, monetization=[health, care])
    assert said(results, "burden.parts-differ-in-discount")
    assert bool(said(results, "money.parts-differ-in-discount")) == is_new
