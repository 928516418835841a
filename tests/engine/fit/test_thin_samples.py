"""No interval is given that the data cannot bear, and a doubtful one says so."""

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit, logit

from tests.support import DIMENSIONS, LIFETIME, RATED, SCORED, assumed, figure, rows, run, survey, warned

DIFFERENCE = {"method": "difference", "treatment": "ill"}
DESIGN = {"weight": "w", "strata": "stratum", "cluster": "psu"}
FRAME = survey()


def compared(frame=FRAME, design=None, draws=0, effect=None, **sections):
    effect = DIFFERENCE | (effect or {})
    return run(frame, design=design, outcome=SCORED, effect=effect, uncertainty={"draws": draws}, **sections)


def with_treated(count):
    """The south has so many treated."""
    is_south = FRAME.region == "south"
    return FRAME.assign(ill=np.where(is_south, is_south.cumsum() <= count, FRAME.ill))


def test_a_sound_survey_gives_no_warning():
    assert compared(design=DESIGN, draws=200, effect={"by": "region"}, burden=LIFETIME).warnings == []


@pytest.mark.parametrize("draws", [0, 200])
def test_a_domain_in_one_cluster_has_no_interval_in_any_later_stage(draws):
    results = compared(
        design=DESIGN | {"where": "stratum == 0 and psu == 0"},
        draws=draws,
        parameters={"cases": {"distribution": "gamma", "mean": 10, "sd": 1}},
        burden=LIFETIME | {"cases": "cases"},
    )
    assert results.table[["se", "low", "high"]].isna().all(axis=None)
    assert sum("a single cluster" in warning for warning in results.warnings) == 1


@pytest.mark.parametrize("draws", [0, 200])
def test_a_group_with_one_treated_has_an_estimate_and_no_interval(draws):
    results = compared(with_treated(1), draws=draws, effect={"by": "region"})
    effects = rows(results, "effect").set_index("group")
    assert effects.estimate.notna().all()
    assert effects.index[effects.low.isna()].tolist() == ["region=south"]
    assert len(results.warnings) == 1
    assert warned(results, "region south (one treated person)")


def test_treated_who_all_lie_in_one_cluster_give_no_interval():
    results = compared(FRAME.assign(ill=(FRAME.stratum == 0) & (FRAME.psu == 0)), DESIGN)
    assert np.isnan(figure(results, "effect", "se"))
    assert warned(results, "all the treated in one cluster")


def test_few_treated_and_few_clusters_are_warned_of():
    assert warned(compared(with_treated(4), effect={"by": "region"}), "region south (only 4 treated)")
    assert warned(compared(design={"cluster": "stratum"}), "only 5 clusters, with 4 degrees of freedom")


@pytest.mark.parametrize(("size", "codes"), [(600, 1), (20_000, 6)])
def test_a_code_among_the_weights_is_warned_of_with_its_row(size, codes):
    frame = survey(size)
    frame.loc[7 : 6 + codes, "w"] = 999
    assert warned(compared(frame, {"weight": "w"}), "w is 999 in row 7")


def test_weights_as_skewed_as_a_telephone_surveys_are_not_warned_of():
    frame = survey(5000).assign(w=np.random.default_rng(1).lognormal(0, 1.2, 5000))
    assert compared(frame, {"weight": "w"}).warnings == []


def test_a_lonely_stratum_that_where_leaves_out_changes_nothing():
    lonely = pd.concat([FRAME, FRAME.head(5).assign(stratum=9, psu=0)])
    left_out = compared(lonely, DESIGN | {"where": "stratum < 9"})
    assert figure(left_out, "effect", "se") == pytest.approx(figure(compared(design=DESIGN), "effect", "se"))


def test_the_interval_of_a_share_is_symmetric_in_its_logit_and_a_share_of_0_has_none():
    frame = pd.DataFrame(dict.fromkeys(DIMENSIONS, [2] + [1] * 39))
    results = run(frame, outcome={"method": "eq5d", "columns": DIMENSIONS, "value_set": "eq5d-3l/es-tto-2001"})
    rare, absent = (rows(results, "level_share", group=f"dimension=MO;level={level}") for level in (2, 3))
    reach = 1.959964 * np.sqrt(0.025 * 0.975 / 39) / (0.025 * 0.975)
    assert [rare.low.item(), rare.high.item()] == pytest.approx(expit(logit(0.025) + np.array([-reach, reach])))
    assert absent.low.isna().all()


def test_draws_that_miss_the_treated_of_a_category_give_no_contrast_there():
    frame = FRAME.assign(ill=np.where(FRAME.region == "south", False, FRAME.ill))
    frame.loc[frame.query("region == 'south' and rating in [2, 3]").index[:1], "ill"] = True
    results = run(
        frame,
        outcome=RATED,
        scaling={"method": "ordered_probit", "covariates": "ill * region"},
        effect={"method": "contrast", "treatment": "ill", "at": {"region": ["north", "south"]}},
        uncertainty={"draws": 200},
    )
    assert rows(results, "effect").se.isna().tolist() == [False, False, True]
    assert warned(results, "effect region=south (")


def priced(value, draws=4000, **parameters):
    money = {"method": "cost_per_case", "cases": 1, "value": value, "currency": "EUR"}
    return run(parameters=parameters, monetization=money, uncertainty={"draws": draws})


def test_an_estimate_outside_its_interval_names_the_parameter_whose_value_is_off():
    spread = {"distribution": "gamma", "mean": 10, "sd": 1}
    assert warned(priced("a", a=spread | {"value": 20}), "the `value` of a")
    assert priced("a", a=spread | {"value": 10.5}).warnings == []


def test_a_range_that_the_interval_leaves_out_is_a_warning_if_it_matters_and_else_an_assumption():
    spread = {"distribution": "gamma", "mean": 100, "sd": 10}
    assert warned(priced("a + b", a=spread, b={"value": 50, "low": 0, "high": 90}), "holds b at 50")
    narrow = priced("a + b", a=spread, b={"value": 50, "low": 49, "high": 52})
    assert narrow.warnings == []
    assert assumed(narrow, "holds b at 50")


@pytest.mark.parametrize("value", ["b / a", "b * a ** 2", "b * if_else(a > 1, 9, 1)", "b * min(a, 0.5)"])
def test_a_curve_in_one_parameter_is_not_taken_for_an_interaction(value):
    skewed, fixed = ({"distribution": "lognormal", "mean": 1, "sd": sd} for sd in (1, 1e-4))
    results = priced(value, 20_000, a=skewed, b=fixed)
    assert figure(results, "variance_share", term="a") > 0.95
    assert figure(results, "variance_share", group="source=interactions") < 0.01


def test_draws_of_clusters_do_not_add_the_spread_within_rows_again():
    random = np.random.default_rng(0)
    means = pd.DataFrame({"utility": random.normal(0.7, 0.3 / np.sqrt(10), 60), "size": 10, "sd": 0.3})
    results = run(
        means.assign(site=np.arange(60)),
        design={"cluster": "site", "frequency": "size"},
        outcome=SCORED | {"sd": "sd"},
        uncertainty={"draws": 1500},
    )
    assert figure(results, "mean", "se") == pytest.approx(means.utility.sem(), rel=0.06)
