"""A change to a parameter's distribution that leaves its value behind."""

from tests.support import run, warned


def test_a_mean_that_is_set_beside_a_value_is_warned_of():
    parameters = {"loss": {"value": 0.1, "distribution": "beta", "mean": 0.1, "sd": 0.01}}
    results = run(
        parameters=parameters,
        effect={"method": "given", "value": "-loss"},
        options={"changes": {"parameters.loss.mean": 0.2}},
    )
    assert warned(results, "moves the draws but not the estimate")
