"""Draws of samples that are large enough for the compiled loops, against cold fits by other code."""

import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from qolframe.engine.memo import Memo
from qolframe.engine.study import Study
from qolframe.numerics import OPEN, Intervals, Regressors, fit_censored, normal_interval, refit_logit, refits
from qolframe_numba.compressed_matrix import Patterned
from tests.support import RATED, REFERENCE, survey

loops = pytest.importorskip("qolframe_numba.loops", reason="Numba is not installed", exc_type=ImportError)
SIZE, DRAWS = 3_200, 12
TERMS = "age + male + C(region) + income + rare"
SCALINGS = {
    "probit": {"method": "ordered_probit", "covariates": f"ill + {TERMS}"},
    "intervals": {"method": "interval_regression", "covariates": f"ill + {TERMS}", "reference": REFERENCE},
}


def program_of(scaling, design):
    frame, random = survey(SIZE), np.random.default_rng(1)
    frame = frame.assign(income=random.lognormal(size=SIZE), rare=np.arange(SIZE) % 40 == 0)
    spec = {
        "qolframe": 1,
        "data": {"survey": design, "reference": {}},
        "outcome": RATED,
        "scaling": SCALINGS[scaling],
        "effect": {"method": "ipw", "treatment": "ill", "controls": TERMS},
    }
    return Study(spec, {"survey": frame, "reference": survey(900, 1)}, draws=DRAWS).program()


def gap_in_errors(values, cold):
    varies = np.ptp(cold, axis=0) > 1e-9
    assert varies.sum() > 15
    return (np.abs(values - cold)[:, varies] / cold[:, varies].std(axis=0)).max()


@pytest.mark.parametrize(
    "design", [{}, {"weight": "w", "strata": "stratum", "cluster": "psu"}], ids=["plain", "design"]
)
@pytest.mark.parametrize("scaling", SCALINGS)
def test_every_draw_equals_a_cold_refit_with_the_compiled_loops_and_without(scaling, design, monkeypatch):
    program = program_of(scaling, design)
    with monkeypatch.context() as patch:
        for slower in (
            "qolframe.numerics.censored.normal_slopes",
            "qolframe.numerics.censored.maximize",
            "qolframe_scaling.ordered_probit.normal_slopes",
            "qolframe_scaling.ordered_probit.maximize",
            "qolframe_effects.weighting.propensity._newton",
        ):
            patch.setattr(slower, lambda *_: pytest.fail("the compiled loops did not solve this draw"))
        compiled = program.run(0, DRAWS).values
    monkeypatch.setattr(refits, "_solver", lambda: None)
    by_numpy = program.run(0, DRAWS).values
    for task in program.tasks:
        task.starts = Memo()
    cold = program.run(0, DRAWS).values
    assert max(gap_in_errors(compiled, cold), gap_in_errors(by_numpy, cold)) < 2e-4


def test_a_compiled_logit_is_that_of_statsmodels_even_from_a_far_start():
    random = np.random.default_rng(0)
    matrix = np.column_stack([np.ones(SIZE), random.integers(3, size=(SIZE, 4)), random.normal(size=SIZE)])
    treated, counts = random.random(SIZE) < 1 / (1 + np.exp(2 - matrix[:, 1] - matrix[:, 5])), random.poisson(1, SIZE)
    regressors = Regressors(matrix, list("abcdef"))
    found = refit_logit(regressors, regressors.total(counts * treated), regressors.total(counts), np.full(6, 2.0))
    expected = sm.GLM(treated, matrix, sm.families.Binomial(), freq_weights=counts).fit(tol=1e-12).params
    np.testing.assert_allclose(regressors.transform @ found, expected, atol=1e-6)


def test_the_compiled_normal_function_holds_into_the_tails():
    random = np.random.default_rng(0)
    lower = random.uniform(-5, 4.5, 2_000)
    upper = lower + random.exponential(1, 2_000) + 0.01
    lower[:200], upper[-200:] = -OPEN, OPEN
    each_alone, point = Patterned.of(sparse.eye_array(2_000, format="csr")), np.append(np.zeros(2_000), 1)
    _, at_lower, at_upper = normal_interval(lower, upper)
    gradient = loops.censored_gradient(each_alone, np.ones(2_000), lower, upper, point)
    np.testing.assert_allclose(gradient[:-1], at_lower - at_upper, rtol=1e-7, atol=1e-7)
    assert gradient[-1] == pytest.approx(at_upper @ upper - at_lower @ lower, rel=1e-8)


def test_an_answer_beyond_the_reach_of_the_loops_is_still_fitted_exactly():
    random = np.random.default_rng(0)
    matrix = np.column_stack([np.ones(SIZE), random.normal(size=SIZE)])
    lower = np.floor(matrix[:, 1] + random.normal(size=SIZE))
    lower[0] = 14
    regressors, counts = Regressors(matrix, list("ab")), random.poisson(1, SIZE) + (np.arange(SIZE) == 0)
    intervals = Intervals(lower[regressors.first], lower[regressors.first] + 1)
    start, weights = fit_censored(regressors, intervals, np.ones(SIZE)), regressors.total(counts)
    assert refits.refit_intervals(regressors, intervals.lower, intervals.upper, weights, start.optimum) is None
    warm, cold = (fit_censored(regressors, intervals, weights, each).parameters for each in (start, None))
    np.testing.assert_allclose(warm, cold, atol=2e-6)


def test_arrays_of_the_wrong_length_are_refused_before_any_loop_reads_them():
    regressors = Regressors(np.column_stack([np.ones(SIZE), np.arange(SIZE)]), list("ab"))
    for successes, start in ((np.ones(5), np.zeros(2)), (np.ones(SIZE), np.zeros(1))):
        with pytest.raises(ValueError, match="regressors"):
            refit_logit(regressors, successes, np.ones(SIZE), start)


@given(st.integers(0, 999), st.integers(1, 700), st.lists(st.sampled_from([1, 2, 3, 40, 10_000]), min_size=1))
def test_patterns_give_the_products_of_their_matrix(seed, size, values_by_column):
    random = np.random.default_rng(seed)
    matrix = np.column_stack([random.integers(count, size=size) / count for count in values_by_column])
    rows, coefficients = np.flatnonzero(random.random(size) < 0.7), random.normal(size=matrix.shape[1])
    patterned, amounts = loops.rows_of(Patterned.of(sparse.csr_array(matrix)), rows), random.normal(size=len(rows))
    loops._add_moments(patterned, amounts, moments := np.zeros(matrix.shape[1]))
    np.testing.assert_allclose(loops.index(patterned, coefficients), matrix[rows] @ coefficients, atol=1e-12)
    np.testing.assert_allclose(moments, amounts @ matrix[rows], atol=1e-10)
