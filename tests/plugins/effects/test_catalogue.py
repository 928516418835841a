"""Several conditions in one effect, differences between groups, and a population's loss."""

import numpy as np
import pytest
import statsmodels.formula.api as smf

from qolframe.plugin.testing import check_method
from tests.support import LIFETIME, PRICE, RATED, SCORED, assumed, figure, refusal, rows, run, said, survey, warned

FRAME = survey(900)
FRAME = FRAME.assign(sore=FRAME["pd"] > 1, w=FRAME.w * 1000)
BOTH = ["ill", "sore"]
POPULATION = {"method": "population_qalys"}
DIFFERENCE = {"method": "difference", "treatment": "ill"}
WEIGHTED = {"weight": "w"}


def effect_of(frame=FRAME, design=WEIGHTED, **effect):
    return run(frame, design=design, outcome=SCORED, effect=effect)


def test_regression_gives_each_condition_and_each_control_of_one_fit():
    fit = smf.wls("utility ~ I(1 * ill) + I(1 * sore) + age", FRAME, weights=FRAME.w).fit(cov_type="HC0")
    results = effect_of(method="regression", treatment=BOTH, controls="age")
    found = [rows(results, "coefficient").iloc[:1], rows(results, "effect"), rows(results, "coefficient").iloc[1:]]
    assert np.concatenate([each.estimate for each in found]) == pytest.approx(fit.params.to_numpy())
    assert np.concatenate([each.se for each in found]) == pytest.approx(fit.bse.to_numpy() * np.sqrt(900 / 899))
    assert figure(results, "prevalence", group="condition=sore") == pytest.approx(
        np.average(FRAME.sore, weights=FRAME.w)
    )
    assert results.answer.startswith("Of 2 conditions, each adjusted for the others, sore costs the most")


@pytest.mark.parametrize(("method", "alone"), [("ipw", "ipw"), ("aipw", "aipw"), ("difference", "regression")])
def test_a_condition_of_a_list_is_adjusted_for_the_others_in_the_rows_complete_in_all(method, alone):
    frame = FRAME.assign(sore=FRAME.sore.astype(float).mask(np.arange(900) < 40))
    together = effect_of(frame, method=method, treatment=["ill", "sore == 1"])
    single = effect_of(frame[40:], method=alone, treatment="ill", controls="sore")
    assert figure(together, "effect", group="condition=ill") == pytest.approx(figure(single, "effect"))


def test_the_difference_between_groups_is_the_interaction_with_its_clustered_error():
    frame = FRAME.assign(site=FRAME.stratum * 6 + FRAME.psu)
    fit = smf.wls("utility ~ ill * male", frame, weights=frame.w)
    fit = fit.fit(cov_type="cluster", cov_kwds={"groups": frame.site, "use_correction": False})
    results = effect_of(frame, WEIGHTED | {"cluster": "site"}, **DIFFERENCE, by="male")
    row = rows(results, "effect_difference", group="male=true;against=false")
    assert [row.estimate.item(), row.se.item()] == pytest.approx(
        [fit.params.iloc[-1], fit.bse.iloc[-1] * np.sqrt(30 / 29)]
    )


def test_a_burden_of_one_effect_says_so_when_given_several():
    sections = {"outcome": SCORED, "burden": LIFETIME}
    assert "takes one effect, and is given several" in refusal(
        FRAME, effect=DIFFERENCE | {"treatment": BOTH}, **sections
    )
    listed, alone = (run(FRAME, effect=DIFFERENCE | {"treatment": x}, **sections) for x in (["ill"], "ill"))
    assert figure(listed, "qalys_lost") == figure(alone, "qalys_lost")
    assert "lists ill twice" in refusal(FRAME, outcome=SCORED, effect=DIFFERENCE | {"treatment": ["ill", "ill"]})


def population(frame=FRAME, design=WEIGHTED, effect=DIFFERENCE, **burden):
    return run(frame, design=design, outcome=SCORED, effect=effect, burden=POPULATION | burden, monetization=PRICE)


def test_cases_are_the_kept_weights_times_the_share_among_those_who_answered():
    frame = FRAME.assign(ill=FRAME.ill.astype(float).mask(np.arange(900) < 50))
    frame.loc[100:160, "utility"] = np.nan  # They count as cases all the same.
    results, kept = population(frame, WEIGHTED | {"where": "age >= 30"}), frame[frame.age >= 30]
    cases = kept.w.sum() * np.average(kept.ill.dropna(), weights=kept.w[kept.ill.notna()])
    assert figure(results, "cases") == pytest.approx(cases)
    assert figure(results, "value") == pytest.approx(-1000 * cases * figure(results, "effect"))
    assert assumed(results, "do not say if they have ill")


def test_the_error_of_the_cases_is_that_of_a_weighted_total():
    assert figure(population(), "cases", "se") == pytest.approx((FRAME.w * FRAME.ill).std() * 30)


def test_the_total_of_several_conditions_is_their_sum():
    results = population(effect=DIFFERENCE | {"treatment": BOTH})
    each = [-(FRAME.w @ FRAME[x]) * figure(results, "effect", group=f"condition={x}") for x in BOTH]
    assert rows(results, "qalys_lost").estimate.tolist() == pytest.approx([*each, sum(each)])


def test_a_group_has_its_own_loss_where_the_effect_has_one():
    men = FRAME[FRAME.male & FRAME.ill]
    own, pooled = population(effect=DIFFERENCE | {"by": "male"}, by="male"), population(by="male")
    for results, group in ((own, "male=true"), (pooled, "")):
        expected = -men.w.sum() * figure(results, "effect", group=group)
        assert figure(results, "qalys_lost", group="male=true") == pytest.approx(expected)
    assert assumed(pooled, "the loss of all groups together")
    scaling = {"method": "ordered_probit", "covariates": "ill * male"}
    effect = {"method": "contrast", "treatment": "ill", "at": {"male": [True]}}
    results = run(
        FRAME, design=WEIGHTED, outcome=RATED, scaling=scaling, effect=effect, burden=POPULATION | {"by": "male"}
    )
    loss = figure(results, "qalys_lost_per_case", group="male=true")
    assert loss == pytest.approx(-figure(results, "effect", group="male=true"))


def test_weights_that_do_not_count_people_are_caught(tmp_path):
    assert "Give the burden the size of the `population`" in refusal(
        FRAME, outcome=SCORED, effect=DIFFERENCE, burden=POPULATION
    )
    scaled = FRAME.assign(w=FRAME.w / FRAME.w.mean())
    assert warned(population(scaled), "seem scaled to the sample")
    stated = population(scaled, population=1e6)
    assert figure(stated, "cases") == pytest.approx(1e6 * np.average(FRAME.ill, weights=FRAME.w))
    assert stated.warnings == []
    for name in "ab":
        FRAME.to_csv(tmp_path / f"{name}.csv", index=False)
    stacked = {"path": [tmp_path / "a.csv", tmp_path / "b.csv"], "weight": "w"}
    assert warned(
        run(data={"survey": stacked}, outcome=SCORED, effect=DIFFERENCE, burden=POPULATION), "counts everyone 2 times"
    )


def test_a_published_effect_meets_the_surveys_cases():
    results = run(
        FRAME, design=WEIGHTED, effect={"method": "given", "value": -0.1}, burden=POPULATION | {"treatment": "ill"}
    )
    assert figure(results, "qalys_lost") == pytest.approx(0.1 * FRAME.w @ FRAME.ill)


def test_cohorts_from_the_survey_equal_those_written_out():
    cases = FRAME[FRAME.ill].assign(sex=lambda x: np.where(x.male, "male", "female"), band=lambda x: x.age // 20)
    cohorts = [
        {"age": np.average(own.age, weights=own.w), "sex": sex, "share": own.w.sum() / cases.w.sum(), "until_age": 79}
        for (sex, _), own in cases.groupby(["sex", "band"])
    ]
    burden = {"method": "lifetime_qalys", "discount": 0.03, "life_table": "us/nchs-2017"}
    own, written = (
        run(FRAME, design=WEIGHTED, outcome=SCORED, effect=DIFFERENCE, burden=burden | keys)
        for keys in (
            {"cohorts": {"cases_of": "survey", "width": 20, "until_age": 79}},
            {"cohorts": cohorts, "cases": cases.w.sum()},
        )
    )
    assert rows(own, "qalys_lost").estimate.tolist() == pytest.approx(rows(written, "qalys_lost").estimate.tolist())
    assert rows(own, "qalys_lost").group.iloc[1] == "cohort=female 20 to 39"
    assert own.warnings == []


@pytest.mark.parametrize(
    ("name", "effect", "burden"),
    [
        ("population_qalys", {"method": "ipw", "treatment": BOTH, "by": "male"}, POPULATION | {"by": "male"}),
        ("lifetime_qalys", DIFFERENCE, {"method": "lifetime_qalys", "cohorts": {"cases_of": "survey", "years": 2}}),
    ],
)
@pytest.mark.usefixtures("coarse_pictures")
def test_they_keep_the_contract_of_a_method(name, effect, burden):
    spec = {"qolframe": 1, "data": {"survey": WEIGHTED}, "outcome": SCORED, "effect": effect, "burden": burden}
    check_method(name, spec, {"survey": FRAME})


@pytest.mark.parametrize(
    ("weight", "where", "words"),
    [("w / 100", None, "counts everyone 2 times"), ("w / 2", 'file == "a.csv"', "counts 50%"), ("w / 200", None, None)],
)
def test_a_derived_weight_must_count_stacked_cycles_once(tmp_path, weight, where, words):
    paths = [str(tmp_path / name) for name in ("a.csv", "b.csv")]
    for at, path in enumerate(paths):
        FRAME[at::2].to_csv(path, index=False)
    data = {"path": paths, "derive": {"share": weight}, "weight": "share", "where": where}
    results = run(data={"survey": data}, outcome=SCORED, effect=DIFFERENCE, burden=POPULATION)
    assert warned(results, words) if words else not results.warnings


@pytest.mark.parametrize("controls", ["male + ill:male", "ailments"])
def test_controls_that_rest_on_the_treatment_are_warned_of(controls):
    design = WEIGHTED | {"derive": {"ailments": "ill + sore"}}
    assert said(
        effect_of(design=design, method="regression", treatment="ill", controls=controls), "controls.rest-on-treatment"
    )
    assert not effect_of(design=design, method="regression", treatment="ill", controls="male * age").warnings


def test_a_population_is_that_of_the_rows_which_where_keeps(tmp_path):
    old = {"outcome": SCORED, "effect": DIFFERENCE | {"where": "age >= 60"}, "design": WEIGHTED}
    assert warned(run(FRAME, **old, burden=POPULATION | {"population": FRAME.w.sum()}), "Give their number")
    right = run(FRAME, **old, burden=POPULATION | {"population": FRAME.w[FRAME.age >= 60].sum()})
    assert not right.warnings
    assert "only where age ≥ 60" in right._repr_html_()
    gappy, adults = FRAME.assign(age=FRAME.age.mask(FRAME.index < 200)), WEIGHTED | {"where": "age >= 18"}
    assert warned(run(gappy, design=adults, outcome=SCORED, effect=DIFFERENCE, burden=POPULATION), "cannot be told")


@pytest.mark.parametrize(("last_edge", "is_warned"), [(60, True), (78, False)])
def test_many_people_in_no_group_are_warned_of(last_edge, is_warned):
    design = WEIGHTED | {"derive": {"band": f"bins(age, [20, 40, {last_edge}])"}}
    results = run(FRAME, design=design, outcome=SCORED, effect=DIFFERENCE, burden=POPULATION | {"by": "band"})
    words = f"{(FRAME.age >= last_edge).sum()} respondents lack band"
    assert (warned(results, words), assumed(results, words)) == (is_warned, not is_warned)
