"""Finite populations, lonely clusters and replicate weights, against R's survey 4.1 (see survey_reference.R)."""

import numpy as np
import pytest
from scipy.stats import t

from tests.data.survey.designs import designed
from tests.support import LIFETIME, RATED, SCORED, assumed, figure, refusal, run, survey, warned

FRAME = designed()
REGRESSION = {"method": "regression", "treatment": "ill", "controls": "age"}
CLUSTERS = {"weight": "w", "strata": "stratum", "cluster": "psu"}
LONELY = CLUSTERS | {"cluster": "lonely_psu"}


def replicated(columns, method, **keys):
    return {"weight": "w", "replicates": {"columns": columns, "method": method, **keys}}


DESIGNS = {
    "counts": CLUSTERS | {"fpc": "clusters"},
    "fractions": CLUSTERS | {"fpc": "fraction"},
    "rows": {"weight": "w", "strata": "stratum", "fpc": "fraction"},
    "certainty": LONELY | {"lonely": "certainty"},
    "center": LONELY | {"lonely": "center"},
    "center with fpc": LONELY | {"lonely": "center", "fpc": "clusters"},
    "brr": replicated("brr*", "brr"),
    "fay": replicated("fay*", "fay", rho=0.3),
    "successive_difference": replicated("sdr*", "successive_difference"),
    "jackknife": replicated([f"jk{at}" for at in range(1, 21)], "jackknife"),
    "domain": replicated("jk*", "jackknife") | {"where": "stratum in [0, 1, 4, 5, 8, 9]"},
}
# The errors of the mean and of the effect, and the degrees of freedom.
IN_R = {
    "counts": (0.0024150314, 0.0099660305, 12),
    "fractions": (0.0026255965, 0.0073011903, 12),
    "rows": (0.0046669738, 0.0090033305, 388),
    "certainty": (0.0039148187, 0.0084445358, 20),
    "center": (0.0053215053, 0.0094477020, 20),
    "center with fpc": (0.0043490580, 0.0078882590, 20),
    "brr": (0.0034027442, 0.0149778859, 12),
    "fay": (0.0033964405, 0.0148694382, 12),
    "successive_difference": (0.0071115917, 0.0074342470, 14),
    "jackknife": (0.0068057706, 0.0099195637, 19),
    "domain": (0.0103168116, 0.0176345754, 9),
}


def regressed(design, draws=0, frame=FRAME, **sections):
    return run(frame, design=design, outcome=SCORED, effect=REGRESSION, uncertainty={"draws": draws}, **sections)


@pytest.mark.parametrize("name", DESIGNS)
def test_errors_and_t_intervals_are_those_of_r(name):
    results, (mean_se, se, degrees) = regressed(DESIGNS[name]), IN_R[name]
    assert [figure(results, each, "se") for each in ("mean", "effect")] == pytest.approx([mean_se, se], rel=1e-6)
    reach = t.ppf(0.975, np.inf if name == "rows" else degrees) * se
    assert figure(results, "effect", "high") - figure(results, "effect") == pytest.approx(reach, rel=1e-6)
    assert results.warnings == []


@pytest.mark.parametrize("name", ["fractions", "rows", "certainty", "center with fpc"])
def test_draws_agree_with_the_analytic_error_and_interval(name):
    results, (mean_se, _, degrees) = (
        run(FRAME, design=DESIGNS[name], outcome=SCORED, uncertainty={"draws": 4000}),
        IN_R[name],
    )
    assert figure(results, "mean", "se") == pytest.approx(mean_se, rel=0.04)
    width = figure(results, "mean", "high") - figure(results, "mean", "low")
    assert width == pytest.approx(2 * t.ppf(0.975, degrees) * mean_se, rel=0.06)


def test_replicates_refit_a_scaling_stage_and_reach_the_burden_without_draws():
    study = {
        "outcome": RATED,
        "scaling": {"method": "ordered_probit", "covariates": "ill * age"},
        "effect": {"method": "contrast", "treatment": "ill"},
        "burden": LIFETIME | {"cohorts": [{"age": 40, "years": 2}]},
    }
    results = run(FRAME, design=DESIGNS["fay"], **study)
    each = [figure(run(FRAME, design={"weight": f"fay{at}"}, **study), "qalys_lost") for at in range(1, 17)]
    squares = ((np.array(each) - figure(results, "qalys_lost")) ** 2).sum()
    assert figure(results, "qalys_lost", "se") == pytest.approx(np.sqrt(squares / 16 / 0.7**2), rel=1e-4)


def test_the_variances_of_replicates_and_of_parameters_add():
    sections = {"parameters": {"cases": {"distribution": "normal", "mean": 100, "sd": 8}}}
    sections["burden"] = {"method": "lifetime_qalys", "cases": "cases", "cohorts": [{"age": 40, "years": 1}]}
    results, se = regressed(DESIGNS["brr"], 5000, **sections), IN_R["brr"][1]
    both = np.hypot(100 * se, 8 * figure(results, "effect"))
    assert figure(results, "qalys_lost", "se") == pytest.approx(both, rel=0.02)
    assert figure(results, "effect", "se") == pytest.approx(se)
    width = figure(results, "qalys_lost", "high") - figure(results, "qalys_lost", "low")
    degrees = IN_R["brr"][2] * (both / (100 * se)) ** 4
    assert width == pytest.approx(2 * t.ppf(0.975, degrees) * both, rel=0.04)
    assert np.isnan(figure(regressed(DESIGNS["brr"], **sections), "qalys_lost", "se"))


def test_a_reference_survey_without_replicates_adds_its_own_variance_in_draws():
    reference = {"data": "reference", "column": "rating", "levels": [1, 2, 3, 4], "utility": SCORED}
    study = {"reference": survey(200, 1), "outcome": RATED, "scaling": {"method": "mapping", "reference": reference}}
    errors = [
        figure(run(FRAME, design=design, **study, uncertainty={"draws": 600}), "mean", "se")
        for design in (DESIGNS["brr"], CLUSTERS)
    ]
    assert errors[0] == pytest.approx(errors[1], rel=0.1)
    assert np.isnan(figure(run(FRAME, design=DESIGNS["brr"], **study), "mean", "se"))


def test_multipliers_equal_whole_weights_and_either_given_as_the_other_is_refused():
    factors = FRAME.assign(w=FRAME.w * 1000, **{f"brr{at}": FRAME[f"brr{at}"] / FRAME.w for at in range(1, 17)})
    as_factors = replicated("brr*", "brr", multipliers=True)
    assert figure(regressed(as_factors, frame=factors), "effect", "se") == pytest.approx(IN_R["brr"][1])
    assert "set `multipliers: true`" in refusal(factors, design=DESIGNS["brr"], outcome=SCORED)
    assert "remove `multipliers`" in refusal(FRAME, design=as_factors, outcome=SCORED)


def test_replicates_that_do_not_fit_their_method_are_warned_of():
    assert warned(regressed(replicated("fay*", "brr")), "errors may be 0.7 times")
    assert assumed(regressed(DESIGNS["fay"]), "16 replicate weights (fay1 to fay16, fay)")


def test_a_group_that_a_replicate_leaves_out_has_no_interval():
    frame = FRAME.assign(ill=FRAME.ill & (FRAME.psu == 0) & (FRAME.stratum < 2))
    results = regressed(DESIGNS["brr"], frame=frame)
    assert np.isnan(figure(results, "effect", "se"))
    assert warned(results, "replicate weights")


@pytest.mark.parametrize(
    ("design", "words"),
    [
        (LONELY, "lonely: certainty"),
        (CLUSTERS | {"fpc": "age"}, "one value for all rows of a stratum"),
        (CLUSTERS | {"derive": {"few": "1 + stratum"}, "fpc": "few"}, "fewer than were sampled"),
        (CLUSTERS | DESIGNS["brr"], "already hold the design"),
        (replicated("bbr*", "brr"), "Did you mean"),
        (replicated("fay*", "fay"), "needs Fay's coefficient"),
        (DESIGNS["brr"] | {"missing": {"brr3": [0]}}, "needs all its replicates"),
    ],
)
def test_a_design_that_cannot_be_right_is_refused(design, words):
    assert words in refusal(FRAME, design=design, outcome=SCORED)


def test_replicates_follow_a_rescaled_weight_and_leave_out_a_column_that_only_fits_the_pattern():
    design = DESIGNS["brr"] | {"weight": "half", "derive": {"half": "w / 2"}}
    results = run(FRAME.assign(brr_note=FRAME.age), design=design, outcome=SCORED)
    assert figure(results, "mean", "se") == pytest.approx(IN_R["brr"][0])
    assert assumed(results, "fits brr_note too")
