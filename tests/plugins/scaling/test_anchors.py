"""Anchored mapping and its error. The data is simulated, except where it is the Canadian survey."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import stats
from scipy.linalg import hadamard

from qolframe.plugin.testing import check_method
from tests.benchmarks.scaling import measured
from tests.plugins.scaling.anchored import ANCHORS, EFFECT, MAPPING, OTHER, STUDY, anchored, people
from tests.support import (
    LIFETIME,
    PRICE,
    PROBIT,
    RATED,
    REFERENCE,
    SHARED,
    assumed,
    figure,
    needs_shared,
    rows,
    said,
    warned,
)

UNANCHORED = MAPPING | {"reference": REFERENCE}
INTERVAL = {"method": "interval_regression", "covariates": "ill + age", "reference": MAPPING["reference"]}
DRAWS = {"draws": 200, "seed": 1}


def base(frame, more=()):
    return np.column_stack([np.ones(len(frame)), frame[["age", *more]].to_numpy(float)])


def answers(frame):
    return np.column_stack([frame.rating.to_numpy()[:, None] == [2, 3, 4], frame.pain.to_numpy()[:, None] == [2, 3]])


def least_squares(x, y, w):
    return np.linalg.lstsq(x * np.sqrt(w)[:, None], (y.T * np.sqrt(w)).T, rcond=None)[0]


def by_formula(frame, anchors, weight, w):
    """Least squares on rows whose part along the anchors is stretched. Scores first, then the constant and age."""
    both = np.column_stack([answers(frame), frame.utility])
    plain, within = (both - x @ least_squares(x, both, w) for x in (base(frame), base(frame, anchors)))
    stretched = within + np.sqrt(weight) * (plain - within)
    scores = least_squares(stretched[:, :-1], stretched[:, -1], w)
    return np.append(scores, least_squares(base(frame), both[:, -1] - both[:, :-1] @ scores, w))


def ours(results, field="estimate"):
    return rows(results, "coefficient", stage="scaling")[field].to_numpy()[[1, 2, 3, 4, 5, 0, 6]]


def refused(**sections):
    with pytest.raises(ValueError, match=r"\.") as raised:
        anchored(**sections)
    return str(raised.value)


@pytest.fixture(scope="module")
def weighted():
    return anchored(data={"reference": {"weight": "w", "strata": "stratum", "cluster": "psu"}})


def test_scores_anchors_and_error_follow_the_formula_under_weights(weighted):
    w = OTHER.w.to_numpy()
    fitted = by_formula(OTHER, ANCHORS, 30, w)
    np.testing.assert_allclose(ours(weighted), fitted, atol=1e-10)
    held = []
    for anchor in ANCHORS:
        rest = [each for each in ANCHORS if each != anchor]
        sides = np.column_stack([answers(OTHER) @ by_formula(OTHER, rest, 30, w)[:5], OTHER.utility])
        held.append(least_squares(base(OTHER, [*rest, anchor]), sides, w)[-1])
    scaled, observed = np.array(held).T
    np.testing.assert_allclose(rows(weighted, "anchor_scaled").estimate, scaled, atol=1e-10)
    np.testing.assert_allclose(rows(weighted, "anchor_observed").estimate, observed, atol=1e-10)
    effect = least_squares(base(STUDY, ["ill"]), answers(STUDY) @ fitted[:5], np.ones(len(STUDY)))[-1]
    factor = abs(effect) / np.sqrt(np.mean(scaled**2))
    assert factor > 1
    assert figure(weighted, "effect") == pytest.approx(effect)
    error = stats.t.ppf(0.975, 4) * np.sqrt(np.mean((scaled - observed) ** 2)) * factor
    assert figure(weighted, "scaling_error") == pytest.approx(error)
    assert not weighted.warnings
    assert assumed(weighted, "only through the answers")


def test_errors_are_those_of_the_numerical_slope_in_each_clusters_weight(weighted):
    slopes = {}
    for key, cluster in OTHER.groupby(["stratum", "psu"]):
        up, down = (OTHER.w.to_numpy() * (1 + by * OTHER.index.isin(cluster.index)) for by in (1e-4, -1e-4))
        slopes[key] = (by_formula(OTHER, ANCHORS, 30, up) - by_formula(OTHER, ANCHORS, 30, down)) / 2e-4
    variance = sum(len(stratum) * stratum.var() for _, stratum in pd.DataFrame(slopes).T.groupby(level=0))
    np.testing.assert_allclose(ours(weighted, "se"), np.sqrt(variance), rtol=1e-5)


@pytest.mark.parametrize("scaling", [MAPPING | {"anchor_weight": 1}, UNANCHORED], ids=["weight 1", "no anchors"])
def test_without_weight_on_anchors_it_is_least_squares(scaling):
    peer = sm.OLS(OTHER.utility, np.column_stack([answers(OTHER), base(OTHER)])).fit(cov_type="HC0")
    results = anchored(scaling=scaling)
    np.testing.assert_allclose(ours(results), peer.params, atol=1e-10)
    np.testing.assert_allclose(ours(results, "se"), peer.bse * (len(OTHER) / (len(OTHER) - 1)) ** 0.5)


@pytest.mark.usefixtures("coarse_pictures")
@pytest.mark.parametrize("scaling", [MAPPING, INTERVAL], ids=["mapping", "interval"])
def test_anchored_methods_keep_the_contract(scaling):
    spec = {"qolframe": 1, "data": {"survey": {}, "reference": {"weight": "w"}}, "outcome": RATED, "scaling": scaling}
    check_method(scaling["method"], spec | {"effect": EFFECT}, {"survey": STUDY[:500], "reference": OTHER[:700]})


def with_anchors(*anchors):
    return MAPPING | {"reference": REFERENCE | {"anchors": list(anchors)}}


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"scaling": with_anchors("a", "b")}, "fewer than 3 anchors"),
        ({"scaling": with_anchors("a", "b", "a")}, "a is listed twice"),
        ({"scaling": with_anchors("a", "b", "ill")}, "the anchor ill is the study's own treatment"),
        ({"scaling": with_anchors("a", "b", "ill == 1")}, "is the study's own treatment"),
        ({"effect": EFFECT | {"treatment": "b > 0"}}, "the anchor b is the study's own treatment"),
        (
            {"scaling": INTERVAL | {"covariates": "a"}, "effect": {"method": "contrast", "treatment": "a"}},
            "own treatment",
        ),
        ({"scaling": with_anchors("a", "b", "age > 200")}, "nobody in the reference survey has age > 200"),
        ({"scaling": with_anchors("a", "b", "pain")}, "where true or false"),
        ({"scaling": MAPPING | {"items": "age", "covariates": None}}, "in the reference survey age has 60"),
        ({"scaling": MAPPING | {"covariates": "age + a"}}, "the anchor a is a combination of a"),
    ],
)
def test_anchors_and_items_that_cannot_serve_are_refused(sections, words):
    assert words in refused(**sections)


def test_slips_in_anchors_and_items_warn():
    assert said(anchored(effect=EFFECT | {"treatment": "a and age > 50"}), "anchors.overlap-treatment")
    assert warned(anchored(STUDY.assign(pain=4 - STUDY.pain)), "pain seems to be coded in two ways")
    assert warned(anchored(scaling=UNANCHORED | {"anchor_weight": 5}), "anchor_weight has no effect")


def test_an_anchor_that_a_draw_misses_does_not_fail_it():
    results = anchored(reference=OTHER.assign(d=OTHER.index < 3), uncertainty={"draws": 60})
    assert results.draws["scaling.anchor_scaled[d]"].isna().any()
    assert results.draws["effect.effect"].notna().all()


def test_interval_regression_scales_each_anchor_as_it_would_the_treatment():
    reference = OTHER.drop(columns="ill")
    results = anchored(reference=reference, scaling=INTERVAL)
    alone = INTERVAL | {"covariates": "age + a + b + c + d", "reference": REFERENCE}
    effect = {"method": "regression", "treatment": "b", "controls": "age + a + c + d"}
    peer = anchored(reference, reference=reference, scaling=alone, effect=effect)
    assert figure(results, "anchor_scaled", term="b") == pytest.approx(figure(peer, "effect"), abs=1e-7)
    observed = sm.OLS(OTHER.utility, base(OTHER, ANCHORS)).fit().params[2:]
    np.testing.assert_allclose(rows(results, "anchor_observed").estimate, observed)
    assert figure(results, "scaling_error") > 0
    assert figure(results, "effect") == figure(anchored(scaling=INTERVAL | {"reference": REFERENCE}), "effect")


def test_a_contrast_gets_the_error_of_the_prediction_that_it_uses_at_every_age():
    contrast = {"method": "contrast", "treatment": "ill", "at": {"age": [40]}}
    results = anchored(scaling=INTERVAL, effect=contrast, burden=LIFETIME, uncertainty={"draws": 40})
    peer = anchored(scaling=INTERVAL | {"prediction": "covariates"}, effect=contrast)
    assert rows(results, "scaling_error").estimate.tolist() == rows(peer, "scaling_error").estimate.tolist()
    assert figure(results, "qalys_lost", "se") > figure(results, "answer_without", "se", group="source=scaling error")


def test_draws_carry_the_error_to_the_money_and_the_first_page_has_both_intervals():
    price = {"price": {"distribution": "uniform", "low": 900, "high": 1100}}
    sections = {"burden": LIFETIME, "monetization": PRICE | {"value": "price"}, "parameters": price}
    # With the same seed and no anchors, the draws differ by the scaling error alone.
    plain, bare = (
        anchored(**sections, scaling=scaling, uncertainty=DRAWS)
        for scaling in (MAPPING | {"anchor_weight": 1}, UNANCHORED)
    )
    source = "source=scaling error"
    for field in ("estimate", "se", "low", "high"):
        assert figure(plain, "answer_without", field, group=source) == pytest.approx(figure(bare, "value", field))
    added = plain.draws["effect.effect"] - bare.draws["effect.effect"]
    assert (added.abs() < figure(plain, "scaling_error")).mean() == pytest.approx(0.95, abs=0.04)
    money = plain.draws["monetization.value"] - bare.draws["monetization.value"]
    share = money.var() / (money.var() + bare.draws["monetization.value"].var())
    assert figure(plain, "variance_share", group=source) == pytest.approx(share)
    assert rows(plain, "variance_share").estimate.sum() == pytest.approx(1)
    low, high = (figure(bare, "value", field) for field in ("low", "high"))
    assert (
        f"scaling error, without which it would be EUR {figure(bare, 'value'):.0f} ({low:.0f} to {high:.0f})"
        in plain.answer
    )
    assert "cannot see a condition that is unlike all anchors and items" in plain.answer
    assert not plain.warnings


def test_each_of_several_conditions_has_its_own_error_which_its_groups_share():
    frame = STUDY.assign(sad=people(len(STUDY), 7).ill)
    sections = {
        "effect": EFFECT | {"treatment": ["ill", "sad"], "by": "male"},
        "burden": {"method": "population_qalys", "population": 1e6, "by": "male"},
        "uncertainty": {"draws": 30},
    }
    results, bare = (anchored(frame, scaling=x, **sections) for x in (MAPPING | {"anchor_weight": 1}, UNANCHORED))
    assert rows(results, "scaling_error").group.tolist() == rows(results, "effect").group.tolist()
    added = results.draws - bare.draws
    for group in rows(results, "effect").group:
        assert added[f"effect.effect[{group}]"].abs().min() > 0
        np.testing.assert_allclose(added[f"burden.qalys_lost_per_case[{group}]"], -added[f"effect.effect[{group}]"])
    together = np.corrcoef([added[f"effect.effect[condition={x}]"] for x in ("ill", "ill;male=true", "sad")])[0]
    assert together[1] > 0.95 > together[2]


def test_replicate_weights_give_the_sampling_error_and_draws_add_the_scaling_error():
    signs = hadamard(16)[:, 1 + STUDY.index % 15] * (1 - 2 * (STUDY.index // 15 % 2)).to_numpy()
    frame = STUDY.assign(**{f"r{at}": STUDY.w * (1 + row) for at, row in enumerate(signs)})
    design = {"weight": "w", "replicates": {"columns": [f"r{at}" for at in range(16)], "method": "brr"}}
    sections = {"reference": frame, "data": {"survey": design, "reference": design}, "burden": LIFETIME}
    alone, drawn = anchored(frame, **sections), anchored(frame, **sections, uncertainty=DRAWS)
    assert assumed(alone, "The interval leaves out the scaling error, which only draws add")
    for field in ("se", "low", "high"):
        without = figure(drawn, "answer_without", field, group="source=scaling error")
        assert without == pytest.approx(figure(alone, "qalys_lost", field))
    half_width = (figure(drawn, "effect", "high") - figure(drawn, "effect", "low")) / 2
    sampling = figure(alone, "effect", "high") - figure(alone, "effect")
    assert half_width == pytest.approx(np.hypot(figure(alone, "scaling_error"), sampling), rel=0.2)


@pytest.mark.parametrize(
    ("scaling", "size"),
    [(PROBIT, "0.081"), (INTERVAL | {"reference": REFERENCE}, "0.044"), (UNANCHORED | {"covariates": "ill"}, "0.022")],
)
def test_without_anchors_the_first_page_says_what_the_interval_leaves_out(scaling, size, tmp_path):
    results = anchored(scaling=scaling)
    assert said(results, "scaling.error-left-out")
    assert not warned(results, "error of scaling")
    assert rows(results, "scaling_error").empty
    page = (results.save(tmp_path / "out") / "report.html").read_text(encoding="utf-8")
    assert f"by {size}" in page.partition("This rests on")[2].partition("</p>")[0]


@needs_shared
def test_the_benchmark_comes_near_the_figures_of_the_whole_canadian_survey():
    stated = pd.read_csv(SHARED / "figures" / "scaling_accuracy.csv", index_col=0).loc["arthritis"]
    # The file has half of that survey's people.
    np.testing.assert_allclose(measured(["arthritis"]).mean()[stated.index], stated, atol=0.015)
