from functools import cache

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from scipy import stats
from scipy.special import ndtr
from statsmodels.base.model import GenericLikelihoodModel
from statsmodels.miscmodels.ordinal_model import OrderedModel

from tests.support import PROBIT, RATED, REFERENCE, figure, refusal, rows, run, survey, warned

DATA = survey(900)
X = pd.DataFrame({"ill": DATA.ill, "age": DATA.age, "male": DATA.male, "ill:age": DATA.ill * DATA.age}).astype(float)
THRESHOLDS = [-0.1, 0.7, 0.85, 0.93, 1]
INTERVAL = {"method": "interval_regression", "covariates": "ill * age + male", "thresholds": THRESHOLDS}


@pytest.fixture(scope="module")
def ordered():
    return OrderedModel(DATA.rating, X, distr="probit").fit(method="newton", disp=False)


def test_ordered_probit_agrees_with_statsmodels(ordered):
    results = run(DATA, outcome=RATED, scaling=PROBIT)
    np.testing.assert_allclose(rows(results, "coefficient").estimate, ordered.params[:4], atol=1e-6)
    np.testing.assert_allclose(rows(results, "coefficient").se, ordered.bse[:4], rtol=1e-3)
    np.testing.assert_allclose(
        rows(results, "cut").estimate, ordered.model.transform_threshold_params(ordered.params)[1:-1], atol=1e-6
    )
    assert figure(results, "log_likelihood") == pytest.approx(ordered.llf)


def test_design_based_errors_are_the_sandwich_of_cluster_totals(ordered):
    totals = pd.DataFrame(ordered.model.score_obs(ordered.params.to_numpy())).groupby([DATA.stratum, DATA.psu]).sum()
    meat = sum(len(stratum) * np.cov(stratum.T) for _, stratum in totals.groupby(level=0))
    expected = np.sqrt(np.diag(ordered.cov_params() @ meat @ ordered.cov_params().to_numpy()))[:4]
    results = run(DATA, design={"strata": "stratum", "cluster": "psu"}, outcome=RATED, scaling=PROBIT)
    np.testing.assert_allclose(rows(results, "coefficient").se, expected, rtol=1e-3)


def test_a_badly_scaled_covariate_changes_nothing():
    plain, shifted = (
        run(DATA, outcome=RATED, scaling=PROBIT | {"covariates": f"ill + I({age}) + I(({age}) ** 2)"})
        for age in ("age", "1e4 * (age + 2000)")
    )
    assert figure(shifted, "coefficient", term="ill") == pytest.approx(
        figure(plain, "coefficient", term="ill"), abs=1e-6
    )


@pytest.mark.parametrize("scaling", [PROBIT, INTERVAL], ids=["probit", "interval"])
def test_separation_is_named_and_never_a_result(scaling):
    frame = DATA.assign(rare=(DATA.rating == 4) & (DATA.index < 30))
    assert "the estimate of rare runs away" in refusal(
        frame, outcome=RATED, scaling=scaling | {"covariates": "age + rare"}
    )


@cache
def interval_fit(transform, *, has_powers=False):
    bounds = transform(1 - np.array(THRESHOLDS))
    ends = np.array([bounds[DATA.rating], bounds[DATA.rating - 1]])

    class Naive(GenericLikelihoodModel):
        def loglikeobs(self, params):
            z = (ends - self.exog @ params[:-1]) / params[-1]
            return np.log(np.diff(ndtr(z), axis=0)[0])

    exog = np.column_stack([np.ones(len(X)), X / X.max()])
    if has_powers:
        index = stats.zscore(exog @ interval_fit(transform).params[:-1])
        exog = np.column_stack([exog, index**2, index**3])
    start = np.array([np.median(bounds), *np.zeros(exog.shape[1] - 1), 0.5])
    model = Naive(DATA.rating, exog, extra_params_names=["sigma"])
    with np.errstate(all="ignore"):
        return model.fit(
            model.fit(start, "nm", maxiter=400, disp=False).params, "bfgs", gtol=1e-7, maxiter=500, disp=False
        )


def log(values):
    return np.array([np.log(value) if value else -np.inf for value in values])


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("distribution", "transform"), [("lognormal", log), ("normal", np.asarray)])
def test_interval_regression_agrees_with_a_naive_maximisation(distribution, transform):
    peer, scale = interval_fit(transform), [1, *X.max(), 1]
    scaling = INTERVAL | {"distribution": distribution}
    results = run(DATA, outcome=RATED, scaling=scaling)
    ours = pd.concat([rows(results, "coefficient"), rows(results, "sigma")])
    np.testing.assert_allclose(ours.estimate * scale, peer.params, atol=1e-4)
    np.testing.assert_allclose(ours.se * scale, peer.bse, rtol=2e-3)

    index, sigma, bounds = peer.model.exog @ peer.params[:-1], peer.params[-1], transform(1 - np.array(THRESHOLDS))
    back = np.exp if distribution == "lognormal" else np.asarray
    z = (np.array([bounds[DATA.rating], bounds[DATA.rating - 1]]) - index) / sigma
    quantiles = stats.norm.ppf(np.linspace(*stats.norm.cdf(z), 801)[1::2])
    assert figure(results, "mean") == pytest.approx(1 - back(index + sigma * quantiles).mean(), abs=1e-4)
    assert figure(results, "r_squared") == pytest.approx(index.var() / (index.var() + sigma**2), abs=1e-4)

    predicted = 1 - (np.exp(index + sigma**2 / 2) if distribution == "lognormal" else index)
    assert figure(run(DATA, outcome=RATED, scaling=scaling | {"prediction": "covariates"}), "mean") == pytest.approx(
        predicted.mean(), abs=1e-4
    )
    assert figure(results, "share_in_interval") == pytest.approx(
        (np.digitize(predicted, THRESHOLDS) == DATA.rating).mean(), abs=2e-3
    )


@pytest.mark.filterwarnings("ignore")
def test_reset_is_the_wald_test_of_the_powers_of_the_index():
    wider = interval_fit(log, has_powers=True)
    expected = wider.params[5:7] @ np.linalg.solve(wider.cov_params()[5:7, 5:7], wider.params[5:7])
    assert figure(run(DATA, outcome=RATED, scaling=INTERVAL), "reset_statistic") == pytest.approx(expected, rel=0.01)


@pytest.mark.filterwarnings("ignore")
def test_under_a_design_the_errors_and_reset_of_interval_regression_rest_on_the_sandwich():
    def sandwich(peer):
        totals = pd.DataFrame(peer.model.score_obs(np.asarray(peer.params))).groupby([DATA.stratum, DATA.psu]).sum()
        bread = np.asarray(peer.cov_params())
        return bread @ sum(len(stratum) * np.cov(stratum.T) for _, stratum in totals.groupby(level=0)) @ bread

    results = run(DATA, design={"strata": "stratum", "cluster": "psu"}, outcome=RATED, scaling=INTERVAL)
    errors = np.sqrt(np.diag(sandwich(interval_fit(log))))[:-1]
    np.testing.assert_allclose(rows(results, "coefficient").se * [1, *X.max()], errors, rtol=2e-3)
    wider = interval_fit(log, has_powers=True)
    expected = wider.params[5:7] @ np.linalg.solve(sandwich(wider)[5:7, 5:7], wider.params[5:7])
    assert figure(results, "reset_statistic") == pytest.approx(expected, rel=0.01)


SMALL = pd.DataFrame(
    {
        "utility": [1] * 5 + [0.8] * 2 + [0.6] * 2 + [0.2],
        "rating": [4] * 3 + [3] * 5 + [2, 1],
        "male": [True, False] * 5,
    }
)
FROM_REFERENCE = {"method": "interval_regression", "covariates": "ill + age", "reference": REFERENCE}


def test_thresholds_are_read_off_the_joined_cumulative_shares():
    # The line runs through (0, 0), (0.7, 0.2), (0.9, 0.4) and (1, 0.8), and is read at 0.3, 0.8 and 0.9.
    results = run(DATA, reference=SMALL, outcome=RATED, scaling=FROM_REFERENCE)
    assert rows(results, "threshold").estimate.tolist() == pytest.approx([0.2, 0.6, 0.7, 1 - 0.2 * 3 / 7, 1])
    assert rows(results, "coefficient").se.isna().all()
    assert results.tables["Thresholds"][["in the survey", "in the reference"]].to_numpy().tolist() == [[900, 10]]


def test_a_group_that_the_reference_cannot_serve_is_named():
    grouped = {"outcome": RATED, "scaling": FROM_REFERENCE | {"reference": REFERENCE | {"by": "male"}}}
    assert "the category 2 is empty in the reference survey with male false" in refusal(
        DATA, reference=SMALL, **grouped
    )
    assert "the reference survey has nobody with male false" in refusal(
        DATA, reference=SMALL.assign(male=True), **grouped
    )


def test_mapping_is_least_squares_in_the_reference():
    reference = survey(seed=1)
    peer = smf.wls("utility ~ C(rating) + age + region", reference, weights=reference.w).fit(cov_type="HC0")
    scaling = {"method": "mapping", "covariates": "age + region", "reference": REFERENCE}
    results = run(DATA, reference=reference, data={"reference": {"weight": "w"}}, outcome=RATED, scaling=scaling)
    assert figure(results, "mean") == pytest.approx(peer.predict(DATA).mean())
    ours = [figure(results, "coefficient", field, term="rating[4]") for field in ("estimate", "se")]
    assert ours == pytest.approx([peer.params["C(rating)[T.4]"], peer.bse["C(rating)[T.4]"] * (600 / 599) ** 0.5])


def test_calibration_sets_observed_utility_beside_scaled_health():
    frame = DATA.assign(utility=np.where(DATA.rating > 2, 1, DATA.utility))
    effect = {"method": "difference", "treatment": "ill"}
    results = run(
        frame, reference=frame, outcome=RATED, scaling=FROM_REFERENCE | {"prediction": "covariates"}, effect=effect
    )
    overall, by_treatment = results.tables["Calibration"], results.tables["Calibration for the treatment"]
    assert overall["observed utility"].tolist() == pytest.approx(
        [frame.utility.mean(), *frame.groupby("rating").utility.mean()]
    )
    assert overall["scaled health"][0] == pytest.approx(figure(results, "mean", stage="scaling"))
    assert by_treatment["observed utility"][0] == pytest.approx(frame.utility[frame.ill].mean())
    assert by_treatment["scaled health"][2] == pytest.approx(figure(results, "effect"))
    assert warned(results, "overstated by")


def test_predictions_that_leave_the_scale_warn():
    frame = DATA.assign(
        age=np.where(DATA.index == DATA.rating.idxmin(), 0, DATA.age), load=np.where(DATA.rating == 1, 1, 0) * DATA.w
    )
    scaling = INTERVAL | {"covariates": "load", "thresholds": [0.6, *THRESHOLDS[1:]]}
    assert warned(
        run(frame, outcome=RATED, scaling=scaling | {"prediction": "covariates"}), "predictions leave the scale"
    )
    assert not run(frame, outcome=RATED, scaling=scaling).warnings
