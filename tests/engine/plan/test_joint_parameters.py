"""Parameters that are drawn together. The posterior here is simulated."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from qolframe.engine.draws.random_streams import parameter_draws
from qolframe.engine.study import Study
from qolframe.spec.parameters import Parameter
from tests.support import figure, refusal, rows, run, warned

NORMAL = {"distribution": "normal", "mean": 100, "sd": 3}


def spec(parameters, value, draws=4000):
    price = {"method": "value_of_statistical_life", "deaths": 1, "currency": "EUR", "value": value}
    return {"parameters": parameters, "monetization": price, "uncertainty": {"draws": draws}}


def drawn(parameters, **keys):
    computed = Study({"qolframe": 1} | spec(parameters, " + ".join(parameters), **keys)).run()
    return {name: values for (name, _), values in computed.drawn.parameters.items()}


def test_a_weibull_is_scipys_by_either_pair_of_keys():
    known = stats.weibull_min(1.7, scale=12)
    for keys in ({"shape": 1.7, "scale": 12}, {"mean": known.mean(), "sd": known.std()}):
        parameter = Parameter(distribution="weibull", **keys)
        assert [parameter.point, *parameter.span] == pytest.approx([known.mean(), *known.ppf([0.025, 0.975])])


def test_correlated_parameters_keep_their_margins_and_leave_other_draws_alone():
    gamma = {"distribution": "gamma", "mean": 4, "sd": 4}
    values = drawn({"a": NORMAL, "b": gamma | {"correlation": {"a": -0.7}}, "c": NORMAL})
    assert stats.kstest(values["b"], stats.expon(scale=4).cdf).pvalue > 0.01
    assert stats.spearmanr(values["a"], values["b"])[0] == pytest.approx(6 / np.pi * np.arcsin(-0.35), abs=0.02)
    for name in "ac":
        assert (values[name] == parameter_draws(name, Parameter(**NORMAL), 0, 4000)).all()


def test_correlated_parameters_have_one_share_of_the_variance_and_each_scenario_its_own_correlation():
    parameters = {"a": NORMAL | {"correlation": {"b": 0.5}}, "b": NORMAL, "c": NORMAL}
    vary = {"link": {"half": {}, "whole": {"parameters.a.correlation.b": 1}, "fixed": {"parameters.b": 100}}}
    results = run(**spec(parameters, "a + b + c"), vary=vary)
    assert rows(results, "value").se.tolist() == pytest.approx(3 * np.sqrt([4, 5, 2]), rel=0.04)
    assert figure(results, "variance_share", term="a + b", link="half") == pytest.approx(3 / 4, abs=0.02)
    assert results.warnings == []


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"a": 0.9, "b": 0.9}, "no variables can have these correlations among a, b and c"),
        ({"aa": 0.5}, "aa is not another parameter. Did you mean a?"),
        ({"a": 50}, "must be at most 1"),
    ],
)
def test_an_impossible_correlation_is_refused(keys, words):
    assert words in refusal(**spec({"a": NORMAL, "b": NORMAL, "c": NORMAL | {"correlation": keys}}, "a + b + c"))


def test_the_columns_of_a_file_of_draws_stay_together(tmp_path):
    first = np.random.default_rng(0).gamma(3, size=300)
    pd.DataFrame({"a": first, "b[1]": 50 - first}).to_csv(path := tmp_path / "posterior.csv")
    parameters = {"a": {"path": str(path)}, "b": {"path": str(path), "column": "b[1]"}}
    values = drawn(parameters, draws=600)
    assert values["a"] + values["b"] == pytest.approx(50)
    assert np.sort(values["a"]) == pytest.approx(np.repeat(np.sort(first), 2))
    results = run(**spec(parameters, "2 * a + b", draws=300))
    assert [figure(results, "value", x) for x in ("estimate", "se")] == pytest.approx(
        [50 + first.mean(), first.std(ddof=1)]
    )
    results.save(tmp_path / "out")
    assert "300 draws in the column b[1]" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")


def test_a_file_of_draws_is_local_complete_and_long_enough(tmp_path):
    (path := tmp_path / "few.csv").write_text("a,b\n1,2\n2,NA\n3,4\n")
    assert warned(run(**spec({"a": {"path": str(path)}}, "a", 200)), "has only 3 draws")
    assert "b holds no value in 1 row (first: row 3)" in refusal(**spec({"b": {"path": str(path)}}, "b"))
    assert "has no column c" in refusal(**spec({"c": {"path": str(path)}}, "c"))
    assert "is a network address" in refusal(**spec({"a": {"path": "https://example.invalid/a.csv"}}, "a"))
