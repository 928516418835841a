import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
from scipy import stats
from statsmodels.miscmodels.ordinal_model import OrderedModel

from tests.support import (
    LIFETIME,
    PROBIT,
    RATED,
    SCORED,
    SHARED,
    figure,
    needs_shared,
    refusal,
    rows,
    run,
    said,
    survey,
    warned,
)

DATA = survey(500)
CONTROLS = "age + region"
MATRIX = sm.add_constant(pd.get_dummies(DATA[["age", "region"]], drop_first=True, dtype=float)).to_numpy()
D, Y = DATA.ill.to_numpy(float), DATA.utility.to_numpy()


def estimate(method, frame=DATA, design=None, **keys):
    return run(
        frame, design=design or {"weight": "w"}, outcome=SCORED, effect={"method": method, "treatment": "ill", **keys}
    )


def by_hand(method, weights):
    """The treated mean and the counterfactual."""
    treated = np.average(Y, weights=weights * D)
    if method in ("difference", "regression"):
        columns = MATRIX if method == "regression" else MATRIX[:, :1]
        return treated, treated - sm.WLS(Y, np.column_stack([D, columns]), weights).fit().params[0]
    odds = np.exp(MATRIX @ sm.GLM(D, MATRIX, sm.families.Binomial(), var_weights=weights).fit(tol=1e-13).params)
    if method == "unnormalised":
        return treated, (weights * odds * (1 - D)) @ Y / (weights @ D)
    fitted = MATRIX @ sm.WLS(Y, MATRIX, weights * (1 - D)).fit().params if method == "aipw" else 0 * Y
    return treated, np.average(fitted, weights=weights * D) + np.average(Y - fitted, weights=weights * odds * (1 - D))


@pytest.mark.parametrize("method", ["difference", "regression", "ipw", "unnormalised", "aipw"])
def test_estimates_and_errors_agree_with_statsmodels_and_numerical_influence(method):
    def quantities(weights):
        treated, counterfactual = by_hand(method, weights)
        return np.array([treated - counterfactual, treated / counterfactual - 1, treated, counterfactual])

    weights, cluster = DATA.w.to_numpy(), DATA.index % 25
    keys = (
        {}
        if method == "difference"
        else {"controls": CONTROLS} | ({"normalize": False} if method == "unnormalised" else {})
    )
    results = estimate(
        method.replace("unnormalised", "ipw"), DATA.assign(c=cluster), {"weight": "w", "cluster": "c"}, **keys
    )
    ours = pd.concat(
        [rows(results, name) for name in ("effect", "relative_effect", "mean_treated", "mean_counterfactual")]
    )
    np.testing.assert_allclose(ours.estimate, quantities(weights), atol=1e-7)
    influence = [(quantities(weights * (1 + 1e-5 * (cluster == at))) - quantities(weights)) / 1e-5 for at in range(25)]
    np.testing.assert_allclose(ours.se, np.sqrt(25 * np.var(influence, axis=0, ddof=1)), rtol=1e-3)


def test_where_and_by_estimate_within_their_rows():
    grouped = estimate("ipw", controls="age + male", by="male", where="age < 70")
    alone = estimate("ipw", DATA.query("male and age < 70"), controls="age")
    assert figure(grouped, "effect", group="male=true") == pytest.approx(figure(alone, "effect"))


@pytest.mark.parametrize("empty", ["north", "west"], ids=["the base category", "another"])
def test_a_category_with_nobody_treated_gets_no_weight(empty):
    frame = DATA.assign(ill=DATA.ill & (DATA.region != empty))
    results = estimate("ipw", frame, controls=CONTROLS)
    assert figure(results, "effect") == pytest.approx(
        figure(estimate("ipw", frame[frame.region != empty], controls=CONTROLS), "effect"), abs=1e-7
    )
    assert f"Nobody with region[{empty}] is treated" in results.record["notes"][0]


def test_a_category_that_loses_its_treated_in_a_draw_does_not_fail_it():
    is_first = (DATA.ill & (DATA.region == "north")).cumsum() <= 1
    frame = DATA.assign(ill=DATA.ill & ((DATA.region != "north") | is_first))
    effect = {"method": "ipw", "treatment": "ill", "controls": CONTROLS}
    assert run(frame, outcome=SCORED, effect=effect, uncertainty={"draws": 100}).record["uncertainty"]["failed"] == 0


@pytest.mark.parametrize(
    ("rule", "words"), [("region == 'west'", "the treated in region[west]"), ("age > 50", "tell for certain")]
)
def test_a_failure_of_overlap_is_named(rule, words):
    frame = DATA.assign(ill=DATA.eval(rule) | (DATA.ill & ("age" not in rule)))
    message = refusal(frame, outcome=SCORED, effect={"method": "ipw", "treatment": "ill", "controls": CONTROLS})
    assert "overlap fails" in message
    assert words in message


def test_the_logit_balance_and_overlap_are_reported():
    results = run(DATA, outcome=SCORED, effect={"method": "ipw", "treatment": "ill", "controls": CONTROLS})
    logit = sm.Logit(D, MATRIX).fit(disp=False)
    np.testing.assert_allclose(
        rows(results, "propensity_coefficient")[["estimate", "se"]].T, [logit.params, logit.bse], atol=1e-6
    )
    odds, (ill, well) = np.exp(logit.fittedvalues)[D == 0], (DATA.age[D == 1], DATA.age[D == 0])
    assert figure(results, "effective_sample_size") == pytest.approx(odds.sum() ** 2 / (odds**2).sum())
    spread = np.sqrt((ill.var(ddof=0) + well.var(ddof=0)) / 2)
    expected = [(ill.mean() - np.average(well, weights=each)) / spread for each in (None, odds)]
    assert results.tables["Balance"].set_index("variable").loc["age"].tolist() == pytest.approx(expected, abs=1e-6)
    compared = results.tables["Treated and untreated compared"].set_index("variable").loc["age"]
    assert compared.tolist() == pytest.approx(
        [ill.mean(), well.mean(), stats.mannwhitneyu(ill, well, use_continuity=False).pvalue]
    )


def test_the_logits_errors_under_a_design_are_clustered_as_in_statsmodels():
    cluster = DATA.index.to_numpy() % 25
    peer = sm.Logit(D, MATRIX).fit(
        disp=False, cov_type="cluster", cov_kwds={"groups": cluster, "use_correction": False}
    )
    results = estimate("ipw", DATA.assign(c=cluster), {"cluster": "c"}, controls=CONTROLS)
    np.testing.assert_allclose(rows(results, "propensity_coefficient").se, peer.bse * (25 / 24) ** 0.5, rtol=1e-5)


def test_the_rank_sum_test_of_counted_rows_is_scipys_of_the_repeated_rows():
    counts = 1 + DATA.index % 3
    results = estimate("ipw", DATA.assign(n=counts), {"frequency": "n"}, controls="age + male")
    found = results.tables["Treated and untreated compared"].set_index("variable")["rank-sum p"]
    each = DATA.loc[DATA.index.repeat(counts)].assign(health=lambda frame: frame.utility)
    for name in ("health", "age", "male"):
        peer = stats.mannwhitneyu(1 * each[name][each.ill], 1 * each[name][~each.ill], use_continuity=False)
        assert found[name] == pytest.approx(peer.pvalue, rel=1e-8, abs=0)


def test_health_that_does_not_vary_has_no_rank_sum_test():
    table = estimate("ipw", DATA.assign(utility=0.8), controls="age").tables["Treated and untreated compared"]
    assert table["rank-sum p"].isna().tolist() == [True, False]


def test_a_control_that_is_named_like_an_outcome_keeps_its_name_in_the_report(tmp_path):
    results = estimate("ipw", DATA.assign(health=DATA.age), controls="health")
    page = (results.save(tmp_path / "out") / "report.html").read_text(encoding="utf-8")
    assert page.partition("Rank-sum p")[2].partition("</table>")[0].count("Health, utility") == 1


def test_poor_overlap_warns():
    frame = DATA.assign(ill=DATA.age + 12 * (DATA.w - 1.75) > 50)
    assert said(estimate("ipw", frame, controls="age"), "weighting.poor-overlap")


@needs_shared
@pytest.mark.parametrize(
    ("treated", "published"),
    [
        # The constant, men aged 25-34 and women aged 65-75, each with its error.
        (["severe"], [-4.328, 0.154, -0.238, 0.218, -0.837, 0.237]),
        (["slight"], [-3.176, 0.088, -0.594, 0.137, -2.478, 0.246]),
        (["severe", "slight"], [-2.901, 0.077, -0.496, 0.116, -1.785, 0.161]),
    ],
)
def test_the_papers_xvars1_logits_reproduce(treated, published):
    counts = pd.read_csv(SHARED / "figures" / "cubi_molla_2012_table1_counts.csv").melt(
        "group", ["uninjured", *treated], value_name="n"
    )
    frame = counts.assign(ill=counts.variable != "uninjured", utility=1)
    logit = rows(estimate("ipw", frame, {"frequency": "n"}, controls="group"), "propensity_coefficient").set_index(
        "term"
    )
    ours = logit.loc[["Intercept", "group[men 25-34]", "group[women 65-75]"], ["estimate", "se"]]
    assert ours.to_numpy().ravel() == pytest.approx(published, abs=0.002)


def test_baseline_compares_with_full_health_or_with_norms():
    ill = DATA[DATA.ill]
    norms = 0.9508566 + 0.0212126 * ill.male - 0.0002587 * ill.age - 0.0000332 * ill.age**2
    for keys, gaps in (({}, ill.utility - 1), ({"norms": "gb/ara-brazier-2010"}, ill.utility - norms)):
        results = run(DATA, outcome=SCORED, effect={"method": "baseline", "treatment": "ill", **keys})
        assert figure(results, "effect") == pytest.approx(gaps.mean())
        assert figure(results, "effect", "se") == pytest.approx(gaps.sem(), rel=0.01)


def probit_parts(results):
    slopes, cuts = rows(results, "coefficient").set_index("term").estimate, rows(results, "cut").estimate
    return slopes / (cuts.iloc[-1] - cuts.iloc[0])


def test_a_contrast_is_the_coefficient_over_the_distance_between_the_cuts():
    effect = {"method": "contrast", "treatment": "ill", "at": {"age": [30, 60]}}
    results = run(survey(3000), outcome=RATED, scaling=PROBIT, effect=effect)
    slope, ages = probit_parts(results), np.array([survey(3000).query("ill").age.mean(), 30, 60])
    np.testing.assert_allclose(rows(results, "effect").estimate, slope["ill"] + slope["ill:age"] * ages)
    drawn = run(survey(3000), outcome=RATED, scaling=PROBIT, effect=effect, uncertainty={"draws": 400})
    np.testing.assert_allclose(rows(results, "effect").se, rows(drawn, "effect").se, rtol=0.12)


def test_a_contrasts_error_is_the_delta_method_on_the_probit_of_statsmodels():
    peer = OrderedModel(DATA.rating, DATA[["ill", "age"]].astype(float), distr="probit").fit(
        method="newton", disp=False
    )
    gaps = np.exp(peer.params.to_numpy()[3:])  # Its last parameters are the logs of the gaps between the cuts.
    slopes = np.array([1, 0, 0, *(-peer.params["ill"] * gaps / gaps.sum())]) / gaps.sum()
    effect = {"method": "contrast", "treatment": "ill"}
    results = run(DATA, outcome=RATED, scaling=PROBIT | {"covariates": "ill + age"}, effect=effect)
    assert figure(results, "effect", "se") == pytest.approx(np.sqrt(slopes @ peer.cov_params() @ slopes), rel=1e-4)


def test_a_contrast_of_a_lognormal_model_averages_over_the_treated():
    scaling = {"method": "interval_regression", "covariates": "ill + age", "thresholds": [0, 0.7, 0.85, 0.93, 1]}
    results = run(DATA, outcome=RATED, scaling=scaling, effect={"method": "contrast", "treatment": "ill"})
    constant, ill, age = rows(results, "coefficient").estimate
    without = np.exp(constant + age * DATA.age[DATA.ill] + figure(results, "sigma") ** 2 / 2).mean()
    assert figure(results, "effect") == pytest.approx(without * (1 - np.exp(ill)))


def test_a_lifetime_follows_the_effect_by_age_and_by_time_since_onset():
    frame = DATA.assign(years_ill=DATA.ill * (DATA.index % 12))
    derive = {"long": "ill and years_ill > 5", "old": "age >= 45"}
    results = run(
        frame,
        design={"derive": derive},
        outcome=RATED,
        scaling=PROBIT | {"covariates": "ill * age + long + ill:old"},
        effect={"method": "contrast", "treatment": "ill"},
        burden=LIFETIME | {"since_onset_column": "years_ill", "timing": "exact"},
    )
    slope, t = probit_parts(results), np.arange(10)
    yearly = slope["ill"] + slope["ill:age"] * (40 + t) + slope["long"] * (t > 5) + slope["ill:old"] * (t >= 5)
    assert figure(results, "qalys_lost") == pytest.approx(-(yearly / 1.03**t).sum())
    assert not results.warnings


def test_what_a_contrast_would_silently_miss_is_said():
    sections = {"outcome": RATED, "effect": {"method": "contrast", "treatment": "ill"}}
    frame = DATA.assign(long=DATA.ill & (DATA.index % 2 == 0))
    young = LIFETIME | {"cohorts": [{"name": "children", "age": 5, "years": 10}]}
    assert warned(
        run(frame, **sections, scaling=PROBIT | {"covariates": "ill + long"}), "Only people with ill have long"
    )
    assert warned(
        run(frame, **sections, scaling=PROBIT, burden=young), "extrapolated outside it for children (ages 5 to 14)"
    )
    assert said(run(frame, **sections, scaling=PROBIT | {"covariates": "ill"}, burden=LIFETIME), "contrast.ignores-age")
    assert "does not use ill" in refusal(frame, **sections, scaling=PROBIT | {"covariates": "age"})
    dummy = {"scaling": PROBIT | {"covariates": "ill + long"}, "burden": LIFETIME | {"since_onset_column": "long"}}
    assert "must hold years since onset" in refusal(frame, **sections, **dummy)


def test_an_effect_on_fitted_health_has_no_analytic_error_and_feeds_the_burden():
    results = run(
        DATA,
        outcome=RATED,
        scaling=PROBIT | {"covariates": "age"},
        effect={"method": "difference", "treatment": "ill"},
        burden=LIFETIME,
    )
    assert np.isnan(figure(results, "effect", "se"))
    assert warned(results, "ill is not among them")
    assert figure(results, "qalys_lost") == pytest.approx(-figure(results, "effect") * sum(1.03**-t for t in range(10)))


def test_a_given_effect_with_the_wrong_sign_or_scale_is_caught():
    assert warned(run(effect={"method": "given", "value": 0.1}), "A loss is written as negative")
    assert "write a loss of 12% as -0.12" in refusal(effect={"method": "given", "value": -12})


def test_regression_without_weights_agrees_with_robust_least_squares():
    peer = smf.ols(f"utility ~ ill + {CONTROLS}", DATA).fit(cov_type="HC0")
    results = run(DATA, outcome=SCORED, effect={"method": "regression", "treatment": "ill", "controls": CONTROLS})
    assert figure(results, "effect", "se") == pytest.approx(peer.bse["ill[T.True]"] * (500 / 499) ** 0.5)
