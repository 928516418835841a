"""What moves when a contrast or a cohort sets a column, and what is said where something cannot."""

import numpy as np
import pytest

from tests.support import RATED, REFERENCE, SCORED, assumed, figure, run, said, survey, warned

FRAME = survey(1500).rename(columns={"age": "years", "male": "man"})
CONTRAST = {"method": "contrast", "treatment": "ill"}
AT_30 = CONTRAST | {"at": {"age": [30.5]}}


def contrast(covariates, derive=None, effect=CONTRAST, frame=FRAME, **sections):
    scaling = {"method": "ordered_probit", "covariates": covariates}
    return run(frame, design={"derive": derive or {}}, outcome=RATED, scaling=scaling, effect=effect, **sections)


def scaled(results, terms):
    """The sum of coefficients x values, on the QALY scale."""
    width = figure(results, "cut", term="3") - figure(results, "cut", term="1")
    return sum(figure(results, "coefficient", term=term) * value for term, value in terms.items()) / width


def one_year(**cohort):
    return {"method": "lifetime_qalys", "discount": 0, "cohorts": [{"age": 30, "years": 1, **cohort}]}


@pytest.mark.parametrize(
    ("age", "years"), [("years", 30.5), ("years - 10", 40.5), ("90 - years", 59.5), ("5 * sqrt(years)", 6.1**2)]
)
def test_a_sibling_follows_through_the_source_of_the_column_that_is_set(age, years):
    results = contrast("ill * (age + cube)", {"age": age, "cube": "(years / 50) ** 3"}, AT_30)
    expected = scaled(results, {"ill": 1, "ill:age": 30.5, "ill:cube": (years / 50) ** 3})
    assert figure(results, "effect", group="age=30.5") == pytest.approx(expected)
    assert assumed(results, "cube moves with it")
    assert results.warnings == []


def test_a_model_of_the_source_follows_a_cohorts_age():
    results = contrast("ill * years", {"age": "years"}, burden=one_year())
    assert figure(results, "qalys_lost") == pytest.approx(-scaled(results, {"ill": 1, "ill:years": 30}))


GRADED = FRAME.assign(grade=FRAME.ill * (1 + np.arange(len(FRAME)) % 2))


def test_taking_a_condition_away_takes_its_severe_form_too():
    results = contrast("ill + severe", {"ill": "grade > 0", "severe": "grade == 2"}, frame=GRADED)
    share = (GRADED.grade == 2).sum() / GRADED.ill.sum()
    assert figure(results, "effect") == pytest.approx(scaled(results, {"ill": 1, "severe": share}))
    assert results.warnings == []


def test_a_sibling_that_is_possible_beside_the_new_value_stays_without_a_word():
    effect = CONTRAST | {"treatment": "severe"}
    results = contrast("slight + severe", {"slight": "grade == 1", "severe": "grade == 2"}, effect, GRADED)
    assert figure(results, "effect") == pytest.approx(scaled(results, {"severe": 1}))
    assert results.warnings == []


def test_a_sibling_that_cannot_follow_is_warned_of():
    results = contrast("old + years", {"old": "years >= 60"}, CONTRAST | {"treatment": "old"})
    assert warned(results, "years keeps its own values where old is set")


def test_a_square_that_the_file_holds_is_warned_of():
    frame = FRAME.assign(age=FRAME.years, age2=FRAME.years**2)
    assert warned(contrast("ill * (age + age2)", effect=AT_30, frame=frame), "age2 is a function of age in the data")


def test_a_treatment_that_is_derived_from_the_years_since_onset_holds_in_the_first_year():
    frame = FRAME.assign(age=FRAME.years, since=FRAME.ill * (0.1 + np.arange(len(FRAME)) % 9))
    burden = one_year() | {"since_onset_column": "since"}
    results = contrast("ill + since + age", {"ill": "since > 0"}, frame=frame, burden=burden)
    assert figure(results, "qalys_lost") == pytest.approx(-scaled(results, {"ill": 1}))


@pytest.mark.parametrize(
    ("frame", "term", "key"),
    [
        (FRAME.assign(male=FRAME.man), "male", {}),
        (FRAME.assign(sex=np.where(FRAME.man, "Man", "Female")), "sex[Man]", {}),
        (FRAME.assign(code=FRAME.man.astype(int)), "code", {"male": "code == 1"}),
    ],
)
def test_a_cohorts_sex_reaches_the_contrast(frame, term, key):
    cohorts = [{"name": sex, "age": 30, "years": 1, "sex": sex, "share": 1} for sex in ("male", "female", "both")]
    burden = one_year() | {"cohorts": cohorts} | key
    results = contrast(f"ill * {term.partition('[')[0]} + age", {"age": "years"}, frame=frame, burden=burden)
    for sex, share in (("male", 1), ("female", 0), ("both", FRAME.man[FRAME.ill].mean())):
        lost = figure(results, "qalys_lost_per_case", group=f"cohort={sex}")
        assert lost == pytest.approx(-scaled(results, {"ill": 1, f"ill:{term}": share}))


def test_a_sex_that_cannot_reach_the_effect_is_warned_of_only_if_the_effect_could_differ_by_it():
    women = one_year(sex="female")
    assert said(contrast("ill * man + age", {"age": "years"}, burden=women), "contrast.sex-not-followed")
    assert contrast("ill * age + man", {"age": "years"}, burden=women).warnings == []
    compared = {"method": "difference", "treatment": "ill"}
    for change, words in (({"by": "male"}, "estimated by male"), ({"where": "male"}, "none of the treated is")):
        assert warned(run(survey(), outcome=SCORED, effect=compared | change, burden=women), words)


def test_values_that_only_the_untreated_have_are_warned_of():
    frame = FRAME.assign(age=FRAME.years, ill=FRAME.ill & (FRAME.years >= 50))
    results = contrast("ill * age", effect=AT_30, frame=frame, burden=one_year())
    assert warned(results, "`at` asks for age 30.5, but the treated run from 50 to 79")
    assert warned(results, "The treated have ages 50 to 79")


def test_an_estimated_gain_that_becomes_a_burden_is_warned_of():
    effect = {"method": "difference", "treatment": "not ill"}
    assert warned(run(survey(), outcome=SCORED, effect=effect, burden=one_year()), "a gain in health where a loss")
    assert run(survey(), outcome=SCORED, effect=effect).warnings == []


@pytest.mark.parametrize("method", ["mapping", "interval_regression"])
def test_a_treatment_that_the_scaling_model_leaves_out_is_warned_of(method):
    def with_covariates(covariates, reference=REFERENCE):
        scaling = {"method": method, "covariates": covariates, "reference": reference}
        effect = {"method": "difference", "treatment": "ill"}
        return run(survey(), reference=survey(seed=1), outcome=RATED, scaling=scaling, effect=effect)

    assert warned(with_covariates("age"), "leave out ill")
    assert not warned(with_covariates("age + ill"), "leave out")
    assert said(with_covariates("age + ill", REFERENCE | {"levels": [4, 3, 2, 1]}), "reference.utility-falls")


SEXED = FRAME.assign(age=FRAME.years, sex=np.where(FRAME.man, "Male", "Female"))


@pytest.mark.parametrize(
    ("term", "derive", "frame"),
    [("m", {"m": 'sex == "Male"'}, SEXED), ('I(sex == "Male")', {}, SEXED), ("sex", {}, SEXED.assign(male=SEXED.man))],
)
def test_a_text_that_is_set_is_compared_as_the_answer_it_is(term, derive, frame):
    effect = CONTRAST | {"at": {"sex": ["Male", "Female"]}}
    results = contrast(f"ill * {term} + age", derive, effect, frame, burden=one_year(sex="male"))
    men = scaled(results, {"ill": 1, f"ill:{term}" + "[Male]" * (term == "sex"): 1})
    assert [figure(results, "effect", group="sex=Male"), -figure(results, "qalys_lost")] == pytest.approx([men, men])
    assert figure(results, "effect", group="sex=Female") == pytest.approx(scaled(results, {"ill": 1}))
    assert results.warnings == []


def test_a_duration_that_the_cohorts_do_not_follow_is_warned_of():
    frame = FRAME.assign(age=FRAME.years, t=FRAME.ill * (np.arange(len(FRAME)) % 9))
    assert said(contrast("ill + ill:t + age", frame=frame, burden=one_year()), "contrast.onset-not-followed")
    assert contrast("ill * w + age", frame=frame, burden=one_year()).warnings == []
    in_months = one_year() | {"since_onset_column": "t"}
    assert said(
        contrast("ill + t + age", frame=frame.assign(t=frame.t * 12), burden=in_months), "contrast.onset-not-in-years"
    )
