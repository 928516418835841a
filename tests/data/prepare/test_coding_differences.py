import numpy as np
import pytest

from qolframe import StudyError
from tests.data.labelled import difference, study, workers, write
from tests.support import RATED, REFERENCE, figure, run, said, survey, warned

DATA = workers()
GAP = DATA.utility[DATA.hurt == 1].mean() - DATA.utility[DATA.hurt == 0].mean()


@pytest.mark.parametrize(
    ("first", "later"),
    [((1, 2), (1, 0)), ((1, 2), (2, 1)), (("Y", "N"), ("J", "N")), (("Y", "N"), ("N", "Y"))],
)
def test_stacked_codes_follow_their_labels(tmp_path, first, later):
    paths = [
        write(tmp_path / name, DATA.assign(ill=np.where(DATA.hurt, yes, no)), {"ill": {yes: "Yes", no: "No"}})
        for name, (yes, no) in (("a.sav", first), ("b.sav", later))
    ]
    results = study(paths, difference(f"ill != {first[1]!r}"))
    assert figure(results, "effect") == pytest.approx(GAP)
    (warning,) = results.warnings
    assert "b.sav codes ill otherwise" in warning


def test_one_code_for_two_things_is_refused(tmp_path):
    paths = [write(tmp_path / f"{x}.dta", DATA, {"ill": {1: x, 2: "No"}}) for x in ("Asthma", "Cancer")]
    with pytest.raises(StudyError, match="as both 'Asthma' and 'Cancer'"):
        study(paths, difference("ill == 1"))


def test_labels_that_differ_by_a_sign_are_not_taken_for_one(tmp_path):
    paths = [
        write(tmp_path / "a.dta", DATA, {"ill": {1: "A+", 2: "B+"}}),
        write(tmp_path / "b.dta", DATA.assign(ill=DATA.ill + 2), {"ill": {3: "A-", 4: "B-"}}),
    ]
    assert figure(study(paths, where="ill > 2"), "observations") == len(DATA)


def test_a_top_code_that_has_moved_is_not_recoded(tmp_path):
    paths = [
        write(tmp_path / f"{top}.dta", DATA.assign(age=np.minimum(np.arange(120.0), top)), {"age": {top: "Top code"}})
        for top in (80, 85)
    ]
    assert figure(study(paths, where="age > 80"), "observations") == 39


@pytest.mark.parametrize(
    ("first", "later", "warns"),
    [
        ([1, 2], [0, 1], True),
        ([1, 2, 9], [0, 1, -9], True),
        ([1, 2, 3, 4, 5], [0, 1, 2, 3, 4], True),
        (["Yes", "No"], ["Y", "N"], True),
        (["Male", "Female"], ["M", "F"], True),
        (["Yes", "No"], [1, 2], True),
        ([1], [2], False),
        ([1, 2], [3, 4], False),
        ([1, 2], [2, 3], False),
        ([1, 2, 9], [1, 2], False),
        (["North", "South"], ["North East", "West"], False),
        (["Yes", "No"], ["Yes", "No", "Maybe"], False),
    ],
)
def test_stacked_codes_without_labels_warn_only_if_they_evidently_differ(tmp_path, first, later, warns):
    for name, held in (("a", first), ("b", later)):
        DATA.assign(x=np.resize(held, 120)).to_csv(tmp_path / f"{name}.csv", index=False)
    results = study([str(tmp_path / "a.csv"), str(tmp_path / "b.csv")], derive={"y": "x"})
    assert bool(said(results, "data.codings-differ")) == warns


PEOPLE = survey().assign(sex=lambda x: x.male * 1.0)


def scaled(own, method="mapping", covariates="age + sex", **sections):
    scaling = {"method": method, "covariates": covariates, "reference": REFERENCE}
    return run(own, reference=PEOPLE, outcome=RATED, scaling=scaling, **sections)


@pytest.mark.parametrize("method", ["mapping", "interval_regression"])
@pytest.mark.parametrize(
    ("name", "values"), [("sex", PEOPLE.sex + 1), ("age", PEOPLE.age // 5), ("age", PEOPLE.age * 12)]
)
def test_a_reference_that_is_coded_otherwise_warns(method, name, values):
    assert warned(scaled(PEOPLE.assign(**{name: values}), method), f"{name} seems to be coded in two ways")


def test_one_recipe_over_other_codes_warns():
    derived = {"derive": {"man": "sex == 1"}}
    results = scaled(
        PEOPLE.assign(sex=PEOPLE.sex + 1), covariates="man", data={"survey": derived, "reference": derived}
    )
    assert warned(results, "sex seems to be coded in two ways")


def test_an_older_population_is_not_another_coding():
    assert not said(scaled(PEOPLE[PEOPLE.age > 68]), "data.codings-differ")


@pytest.mark.parametrize(("covariates", "warns"), [("sex", False), ("I(sex == 1)", True), ("I(sex == 'Man')", False)])
def test_swapped_labels_matter_only_where_codes_are_used(tmp_path, covariates, warns):
    frame = PEOPLE[["rating", "utility", "sex"]]
    data = {
        "survey": {"path": write(tmp_path / "a.dta", frame, {"sex": {0: "Woman", 1: "Man"}})},
        "reference": {"path": write(tmp_path / "b.dta", frame, {"sex": {1: "Woman", 0: "Man"}})},
    }
    scaling = {"method": "mapping", "covariates": covariates, "reference": REFERENCE}
    assert bool(said(run(data=data, outcome=RATED, scaling=scaling), "data.codings-differ")) == warns
