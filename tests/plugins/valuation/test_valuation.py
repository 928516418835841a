import io
import runpy
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import yaml
from scipy.optimize import minimize
from scipy.special import log_ndtr

import qolframe
from qolframe_valuation.random_parameters.model import sample_posterior
from tests.support import SCORED, SPECS, figure, refusal, rows, run, said

INSTRUMENT = qolframe.resource("eq5d-3l")
INTERVIEWS = pd.read_csv(SPECS / "data" / "interviews" / "simulated_tto.csv.gz").eval(
    "utility = years / 10 - worse_than_dead"
)
UNBALANCED = INTERVIEWS[
    ((INTERVIEWS.index + 1) % 7 != 0) & ((INTERVIEWS.respondent % 3 != 0) | (INTERVIEWS.state < 23000))
]
SOME = INTERVIEWS[(INTERVIEWS.respondent <= 40) | (INTERVIEWS.respondent > 315)]
MAIN = ["ANY", *(f"{code}{level}" for code in INSTRUMENT.codes for level in (2, 3))]
MODEL = {"instrument": "eq5d-3l", "state": "state", "respondent": "respondent", "terms": "main_effects"}
# Printed by valuation_reference.R: PD3, its error, and then the named quantities.
FROM_R = {
    "gls": ([0.40157398054, 0.01401242077], {"sigma": 0.39124906789, "respondent_sd": 0.21973933323}),
    "ml": (
        [0.4015759612, 0.01399774349],
        {"sigma": 0.3908803976, "respondent_sd": 0.2198640484, "log_likelihood": -2987.245259},
    ),
    "tobit": ([0.4065051649, 0.01616203563], {"sigma": 0.4570544291, "log_likelihood": -3654.819090}),
    "tests": {"breusch_pagan_statistic": 2753.888, "hausman_statistic": 11.33626},
}


def fit(frame, method="pooled", sections=None, **keys):
    return run(frame, outcome=SCORED, valuation={"method": method, **MODEL, **keys}, **sections or {})


def tobit(loss, x):
    """The coefficients that maximise the likelihood where a loss of 2 stands for that or more."""

    def deviance(point):
        z = (loss - x @ point[:-1]) / np.exp(point[-1])
        return -np.where(loss >= 2, log_ndtr(-z), -(z**2) / 2 - point[-1]).mean()

    return minimize(deviance, np.zeros(x.shape[1] + 1), jac="3-point", tol=1e-9).x[:-1]


def matrix(frame, terms=MAIN):
    return np.column_stack([INSTRUMENT.term(term) for term in terms])[[INSTRUMENT.number(str(x)) for x in frame.state]]


@pytest.mark.parametrize("estimator", ["gls", "ml", "tobit"])
def test_an_unbalanced_panel_agrees_with_r(estimator):
    results = (
        fit(UNBALANCED, "tobit", respondent=None)
        if estimator == "tobit"
        else fit(UNBALANCED, "random_effects", estimator=estimator)
    )
    coefficient, others = FROM_R[estimator]
    assert [figure(results, "coefficient", field, term="PD3") for field in ("estimate", "se")] == pytest.approx(
        coefficient, abs=1e-6
    )
    assert {name: figure(results, name) for name in others} == pytest.approx(others, abs=1e-5)


def test_a_tobit_is_censored_at_the_bound_of_its_task():
    frame = SOME.assign(utility=SOME.utility.clip(-0.5, 1), years=SOME.utility.clip(-0.5, 1) * 10 + 5)
    task, tobit = {"method": "tto", "column": "years", "lead_time": 5}, {"method": "tobit", **MODEL}
    stated, found = fit(frame, "tobit", censored_at=-0.5), run(frame, outcome=task, valuation=tobit)
    assert figure(found, "censored") == (frame.utility == -0.5).sum() > 0
    assert figure(found, "worst_state") == pytest.approx(figure(stated, "worst_state"))
    assert said(run(frame, outcome=task, valuation=tobit | {"censored_at": -1}), "censoring.nothing-censored")


def test_the_panel_tests_agree_with_r():
    results = fit(UNBALANCED, "random_effects")
    assert {name: figure(results, name) for name in FROM_R["tests"]} == pytest.approx(FROM_R["tests"], rel=1e-6)


def test_pooled_agrees_with_statsmodels_clustered_or_not():
    model = sm.OLS(1 - SOME.utility, matrix(SOME))
    plain = model.fit()
    clustered = model.fit(cov_type="cluster", cov_kwds={"groups": SOME.respondent, "use_correction": False})
    results = fit(SOME)
    np.testing.assert_allclose(
        rows(results, "coefficient")[["estimate", "se"]].T, [plain.params, clustered.bse * (46 / 45) ** 0.5]
    )
    np.testing.assert_allclose(rows(fit(SOME, respondent=None), "coefficient").se, plain.bse)
    assert figure(results, "r_squared") == pytest.approx(plain.rsquared)
    dolans = sm.OLS(plain.resid**2, sm.add_constant(plain.fittedvalues.to_numpy())).fit()
    assert figure(results, "heteroscedasticity_statistic") == pytest.approx(dolans.tvalues.iloc[1])
    assert figure(results, "mean_absolute_error") == pytest.approx(plain.resid.groupby(SOME.state).mean().abs().mean())


def test_state_means_give_the_fit_to_the_valuations_behind_them():
    means = SOME.groupby("state").utility.agg(utility="mean", sd="std", n="size").reset_index()
    valuation = {"method": "pooled", **MODEL, "respondent": None}
    grouped, whole = (
        run(means, design={"frequency": "n"}, outcome=SCORED | {"sd": "sd"}, valuation=valuation),
        fit(SOME, respondent=None),
    )
    for quantity in ("coefficient", "sigma", "r_squared"):
        np.testing.assert_allclose(
            rows(grouped, quantity)[["estimate", "se"]], rows(whole, quantity)[["estimate", "se"]]
        )


def test_the_state_terms_have_the_means_of_the_papers_table_3():
    states = pd.read_csv(SPECS / "data" / "jakubczyk" / "state_means.csv")
    published = {
        "MO2": 0.397, "MO3": 0.26, "SC2": 0.414, "SC3": 0.277, "UA2": 0.339, "UA3": 0.376, "PD2": 0.341, "PD3": 0.336,
        "AD2": 0.372, "AD3": 0.329, "N2": 0.869, "N3": 0.676, "I2": 0.994, "I2SQ": 2.29, "I3": 0.902, "I3SQ": 2.091,
        "D1": 2.441, "D1SQ": 7.937,
    }  # fmt: skip
    np.testing.assert_allclose(
        np.average(matrix(states, published), 0, states.valuations), list(published.values()), atol=0.0025
    )


@pytest.mark.parametrize("method", ["pooled", "random_effects", "tobit"])
def test_the_left_out_error_equals_refitting_without_each_state(method):
    frame = pd.concat([SOME[SOME.state % 3 == 0], SOME[SOME.state == 33333]])  # Some value one state twice.
    terms, errors = ["ANY", "MOSTEPS", "PDSTEPS"], []
    results = fit(frame, method, terms=terms)
    ratio = (figure(results, "respondent_sd") / figure(results, "sigma")) ** 2 if method == "random_effects" else 0
    for state, own in frame.groupby("state"):
        rest = frame[frame.state != state]
        if method == "tobit":
            coefficients = tobit(1 - rest.utility.to_numpy(), matrix(rest, terms))
        else:
            covariance = np.eye(len(rest)) + ratio * np.equal.outer(*[rest.respondent.to_numpy()] * 2)
            coefficients = sm.GLS(1 - rest.utility, matrix(rest, terms), covariance).fit().params
        errors.append((1 - own.utility - matrix(own, terms) @ coefficients).mean())
    assert figure(results, "left_out_error") == pytest.approx(np.abs(errors).mean(), abs=1e-6)


def test_outliers_go_before_inconsistent_respondents():
    by_state = SOME.groupby("state").utility
    kept = SOME[(SOME.utility - by_state.transform("mean")).abs() <= 2 * by_state.transform("std")]

    def violations(own):
        pairs = permutations(zip(own.state.astype(str), own.utility, strict=True), 2)
        return sum(
            a != b and all(x <= y for x, y in zip(a, b, strict=True)) and v - u > 0.2 + 1e-9 for (a, u), (b, v) in pairs
        )

    inconsistent = [who for who, own in kept.groupby("respondent") if violations(own) > 10]
    results = fit(SOME, clean={"outlier_sd": 2, "violations": 10, "margin": 0.2})
    assert (figure(results, "outliers"), figure(results, "inconsistent_respondents")) == (
        len(SOME) - len(kept),
        len(inconsistent),
    )
    left = kept[~kept.respondent.isin(inconsistent)].groupby("state").utility.agg(["size", "mean", "std", "min"])
    np.testing.assert_allclose(
        results.tables["States before and after cleaning"][["n after", "mean after", "sd after", "min after"]], left
    )


def test_backward_elimination_and_its_joint_test():
    terms = [*MAIN, "N2", "MO3*SC3", "I3SQ"]
    columns = pd.DataFrame(matrix(SOME, terms), SOME.index, terms)
    full = sm.OLS(1 - SOME.utility, columns).fit()
    while (p := sm.OLS(1 - SOME.utility, columns).fit().pvalues.drop("ANY")).max() > 0.05:
        columns = columns.drop(columns=p.idxmax())
    results, gone = fit(SOME, terms=terms, respondent=None, eliminate=0.05), [x not in columns for x in terms]
    assert rows(results, "coefficient").term.tolist() == list(columns)
    assert figure(results, "omitted_statistic") == pytest.approx(
        full.wald_test(np.eye(len(terms))[gone], use_f=False, scalar=True).statistic
    )


def test_eliminated_terms_are_tested_under_the_models_clustered_errors():
    terms = [*MAIN, "N2", "MO3*SC3", "I3SQ"]
    results = fit(SOME, terms=terms, eliminate=0.05)
    gone = ~np.isin(terms, rows(results, "coefficient").term)
    full = sm.OLS(1 - SOME.utility.to_numpy(), matrix(SOME, terms)).fit(
        cov_type="cluster", cov_kwds={"groups": SOME.respondent, "use_correction": False}
    )
    wald = full.params[gone] @ np.linalg.solve(full.cov_params()[np.ix_(gone, gone)] * 46 / 45, full.params[gone])
    assert figure(results, "omitted_statistic") == pytest.approx(wald, rel=1e-8)


def test_more_eliminated_terms_than_respondents_get_no_joint_test():
    results = fit(SOME[SOME.respondent.isin(SOME.respondent.unique()[:4])], terms=MAIN, eliminate=1e-9)
    assert figure(results, "omitted_terms") > 4
    assert np.isnan([figure(results, "omitted_statistic"), figure(results, "omitted_p_value")]).all()


def test_respondent_terms_are_exported_only_at_stated_values():
    keys = {"terms": ["ANY", "PD3", "male", "male*PD3", "OWN_MO*MO3"], "own_health": "own_state"}
    unstated = fit(SOME, **keys)
    assert ([each.path for each in said(unstated, "tariff.depends-on-respondent")], unstated.files) == (
        ["valuation.export.at"],
        {},
    )
    x, own = matrix(SOME, ["ANY", "PD3", "MO3"]), SOME.own_state >= 20000
    b = (
        sm.OLS(1 - SOME.utility.to_numpy(), np.column_stack([x[:, :2], SOME.male, SOME.male * x[:, 1], own * x[:, 2]]))
        .fit()
        .params
    )
    written = yaml.safe_load(fit(SOME, **keys, export={"at": {"male": 0.5, "OWN_MO": 1}}).files["value_set.yaml"])
    assert written["decrements"] == pytest.approx({"ANY": b[0] + b[2] / 2, "PD3": b[1] + b[3] / 2, "MO3": b[4]})


def test_the_new_tariff_scores_at_once_and_is_drawn_with_its_covariance(tmp_path):
    results = fit(SOME, "random_effects", {"vary": {"who": {"all": {}, "../men": {"valuation.where": "male"}}}})
    folder = results.save(tmp_path / "out")
    assert sorted(path.name for path in folder.glob("value_set*")) == ["value_set.men.yaml", "value_set.yaml"]
    worst, se = (figure(results, "worst_state", field, who="all") for field in ("estimate", "se"))
    assert qolframe.score(pd.Series([33333, 11111]), folder / "value_set.yaml").tolist() == pytest.approx([worst, 1])
    outcome = {"method": "eq5d", "state": "state", "value_set": str(folder / "value_set.yaml")}
    drawn = run(pd.DataFrame({"state": [33333] * 2}), outcome=outcome, uncertainty={"draws": 800})
    assert figure(drawn, "mean", "se") == pytest.approx(se, rel=0.08)


def test_draws_resample_respondents():
    drawn, clustered = fit(SOME, sections={"uncertainty": {"draws": 500}}), fit(SOME)
    np.testing.assert_allclose(rows(drawn, "coefficient").se, rows(clustered, "coefficient").se, rtol=0.15)


def test_a_weighted_respondent_counts_as_that_many():
    weight = 1 + SOME.respondent % 2
    twice = pd.concat([SOME, SOME[weight == 2].assign(respondent=lambda x: -x.respondent)])
    weighted = fit(SOME.assign(w=weight), "random_effects", {"design": {"weight": "w"}})
    np.testing.assert_allclose(
        rows(weighted, "coefficient").estimate, rows(fit(twice, "random_effects"), "coefficient").estimate, atol=1e-7
    )
    drawn = fit(SOME.assign(w=weight), "random_effects", {"design": {"weight": "w"}, "uncertainty": {"draws": 300}})
    np.testing.assert_allclose(rows(weighted, "coefficient").se, rows(drawn, "coefficient").se, rtol=0.2)


def test_a_tariff_is_regressed_on_another_and_its_reversals_are_counted():
    other = qolframe.resource("eq5d-3l/gb-tto-1997")
    states = pd.DataFrame(
        {"state": [INSTRUMENT.spell(at) for at in range(243)], "utility": 1 - 0.5 * (1 - other.utilities)}
    )
    line = fit(states, respondent=None, terms="n3", compare_with=other.id)
    assert rows(line, "comparison_coefficient").estimate.tolist() == pytest.approx([0.5, 0.5])
    assert figure(line, "inconsistent_steps") == 0
    # With level 2 of mobility alone, the step to level 3 gains in all 81 states.
    assert (
        figure(
            fit(states.assign(utility=1 - 0.1 * matrix(states, ["MO2"])), respondent=None, terms=["MO2"]),
            "inconsistent_steps",
        )
        == 81
    )


@pytest.mark.parametrize(
    ("frame", "keys", "words"),
    [
        (
            SOME.assign(state=SOME.state.mask(SOME.index == 5, 11141)),
            {},
            "state holds 11141 in 1 row (first: row 5), which is not a state",
        ),
        (SOME, {"terms": ["main_effects", "MOSTEPS"]}, "cannot tell MOSTEPS from MO2 and MO3"),
        (SOME[SOME.state != 33333], {"terms": ["ANY", "ALL3"]}, "cannot tell ALL3 from 0"),
        (SOME, {"terms": ["ANY", "MO4"]}, "MO4 is neither a term of eq5d-3l nor a column"),
        (SOME, {"terms": ["own_health"]}, "need the respondent's own state"),
    ],
)
def test_what_cannot_be_valued_is_named(frame, keys, words):
    assert words in refusal(frame, outcome=SCORED, valuation={"method": "pooled", **MODEL, **keys})


def test_the_sampler_matches_a_posterior_computed_on_a_grid():
    random = np.random.default_rng(0)
    y = 0.3 + random.normal(0, 0.15, (8, 1)) + random.normal(0, 0.3, (8, 4))
    spread, sigma = np.meshgrid(np.linspace(0.001, 2, 1000), np.linspace(0.1, 0.9, 400))
    # The density of the within and between sums of squares, with the mean integrated out, times the priors.
    between = spread**2 + sigma**2 / 4
    log_density = (
        -24 * np.log(sigma)
        - 32 * y.var(axis=1).mean() / (2 * sigma**2)
        - 3.5 * np.log(between)
        - 8 * y.mean(axis=1).var() / (2 * between)
    )
    density = np.exp(log_density - (spread**2 + sigma**2) / 2)
    joined = np.stack([np.ones_like(y), y], axis=-1)
    posterior = sample_posterior(joined.swapaxes(1, 2) @ joined, 32, 16, 2500, 200, random)
    for draws, grid in ((posterior.spreads, spread), (posterior.sigma, sigma)):
        mean = np.average(grid, weights=density)
        assert (draws.mean(), draws.std()) == pytest.approx(
            (mean, np.average((grid - mean) ** 2, weights=density) ** 0.5), rel=0.03
        )


def table_7(**chains):
    """The fit to valuations that are simulated from Jakubczyk's Table 7, once it is seen to recover that table."""
    simulation, random = runpy.run_path(str(SPECS / "data" / "interviews" / "simulate.py")), np.random.default_rng(2)
    terms, (means, spreads) = list(simulation["TABLE_7"]), np.array(list(simulation["TABLE_7"].values())).T
    states = np.concatenate([random.choice(simulation["POLISH_STATES"], 23, replace=False) for _ in range(295)])
    frame = pd.DataFrame({"respondent": np.repeat(np.arange(295), 23), "state": states})
    loss = (matrix(frame, terms) * random.normal(means, spreads, (295, 21))[frame.respondent]).sum(axis=1)
    results = fit(
        frame.assign(utility=1 - loss + random.normal(0, 0.2, len(frame))),
        "random_parameters",
        terms=["main_effects", "pairs"],
        **chains,
    )
    for quantity, truth in (("coefficient", means), ("coefficient_sd", spreads)):
        found = rows(results, quantity)
        assert (np.abs(found.estimate - truth) < 3.5 * found.se).all()
        assert ((found.low < truth) & (truth < found.high)).sum() >= 18
    assert list(pd.read_csv(io.StringIO(results.files["posterior.csv"]))) == [
        "chain",
        "draw",
        *terms,
        *(f"sd({x})" for x in terms),
    ]
    return results


@pytest.mark.thorough
def test_random_parameters_recover_table_7_with_chains_that_mix():
    results = table_7()
    assert rows(results, "r_hat").estimate.max() < 1.01
    assert rows(results, "effective_draws").estimate.min() > 400


def test_a_tenth_of_those_chains_recovers_table_7_and_is_on_course_to_mix():
    results = table_7(iterations=150, warmup=50)
    # Effective draws grow with a chain's length, and R-hat squared less 1 shrinks with it.
    assert rows(results, "effective_draws").estimate.min() * 10 > 400
    assert (rows(results, "r_hat").estimate.max() ** 2 - 1) / 10 < 1.01**2 - 1


def test_short_chains_warn_and_those_of_the_default_length_do_not():
    assert not said(fit(SOME, "random_parameters", terms=["ANY", "PD3"]), "chains.not-mixed")
    assert said(fit(SOME, "random_parameters", iterations=30), "chains.not-mixed")
