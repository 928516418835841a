"""Tariffs from choices, alone and with valuations. All the interviews are simulated."""

import runpy

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy import optimize, stats
from statsmodels.discrete.conditional_models import ConditionalLogit
from statsmodels.tools.numdiff import approx_fprime, approx_hess

import qolframe
from tests.support import SCORED, SPECS, cli, figure, rows, said, warned

SIMULATION = runpy.run_path(str(SPECS / "data" / "interviews" / "simulate.py"))
TRADES, PAIRS = SIMULATION["trade_offs_and_choices"](np.random.default_rng(0), 60)
TRADES = TRADES.assign(utility=TRADES.years / 10 - 1)
STEPS = ["MOSTEPS", "SCSTEPS", "UASTEPS", "PDSTEPS", "ADSTEPS"]
MODEL = {"instrument": "eq5d-5l", "state": "state", "respondent": "respondent", "terms": STEPS}
CHOICES = {"data": "pairs", "task": "pair", "chosen": "chosen"}


def steps(frame):
    return frame.state.to_numpy(int)[:, None] // 10 ** np.arange(4, -1, -1) % 10 - 1.0


def logit(pairs=PAIRS, design=None, draws=0, **keys):
    valuation = {"method": "discrete_choice", **MODEL, "choices": CHOICES, **keys}
    spec = {"qolframe": 1, "data": {"pairs": design or {}}, "valuation": valuation}
    return qolframe.run(spec, {"pairs": pairs}, draws=draws, jobs=1)


def hybrid(trades=TRADES, pairs=PAIRS, designs=({}, {}), draws=0, **keys):
    valuation = {"method": "hybrid", **MODEL, "choices": CHOICES, **keys}
    spec = {"qolframe": 1, "data": {"trades": designs[0], "pairs": designs[1]}, "outcome": SCORED}
    return qolframe.run(spec | {"valuation": valuation}, {"trades": trades, "pairs": pairs}, draws=draws, jobs=1)


def coefficients(results, field="estimate", quantity="coefficient"):
    return rows(results, quantity)[field].to_numpy()


def chances(decrements, pairs=PAIRS):
    """The log chance of each choice, for pairs in adjacent rows."""
    appeal = (-steps(pairs) @ decrements).reshape(-1, 2)
    return appeal[pairs.chosen.to_numpy().reshape(-1, 2) == 1] - np.logaddexp(*appeal.T)


def sandwich(by_respondent, point):
    scores = approx_fprime(point, by_respondent, centered=True)
    bread = np.linalg.inv(approx_hess(point, lambda x: by_respondent(x).sum()))
    return np.sqrt(np.diag(bread @ np.cov(scores.T) @ bread) * len(scores))


def test_tasks_of_two_to_four_alternatives_in_any_order_agree_with_statsmodels():
    random = np.random.default_rng(1)
    task = np.repeat(np.arange(150), random.integers(2, 5, 150))
    frame = pd.DataFrame({"pair": task, "state": random.choice(PAIRS.state[:8], len(task))})
    appeal = pd.Series(random.gumbel(size=len(task)) - steps(frame).sum(axis=1) * 0.3)
    frame = frame.assign(chosen=appeal == appeal.groupby(task).transform("max")).sample(frac=1, random_state=0)
    theirs = ConditionalLogit(frame.chosen * 1, -steps(frame), groups=frame.pair).fit(method="newton", disp=False)
    results = logit(frame, respondent=None)
    assert coefficients(results) == pytest.approx(theirs.params.to_numpy(), abs=1e-6)
    assert coefficients(results, "se") == pytest.approx(theirs.bse.to_numpy(), rel=1e-4)
    assert figure(results, "log_likelihood") == pytest.approx(theirs.llf)
    assert "latent scale" in results.answer
    assert not results.files


def test_weighted_choices_have_the_sandwich_errors_of_their_respondents():
    weights = np.linspace(0.5, 2, 60)
    results = logit(PAIRS.assign(w=weights[PAIRS.respondent - 1]), {"weight": "w"})

    def by_respondent(point):
        return weights * chances(point).reshape(60, 7).sum(axis=1)

    point = optimize.minimize(lambda x: -by_respondent(x).sum(), np.zeros(5)).x
    assert coefficients(results) == pytest.approx(point, abs=1e-5)
    assert coefficients(results, "se") == pytest.approx(sandwich(by_respondent, point), rel=1e-4)


def test_an_anchor_rescales_the_decrements_into_a_tariff_that_scores_a_file(tmp_path):
    results = logit(terms="main_effects", anchor={"value": -0.5}, draws=3)
    latent = rows(results, "coefficient").set_index("term").estimate
    scale = 1.5 / latent[latent.index.str.endswith("5")].sum()
    assert coefficients(results, quantity="decrement") == pytest.approx(latent.to_numpy() * scale)
    assert said(results, "choices.constant-left-out")
    results.save(tmp_path / "out")
    (tmp_path / "states.csv").write_text("state\n55555\n11141\n")
    _, scored, _ = cli("score", tmp_path / "states.csv", "--value-set", tmp_path / "out" / "value_set.yaml")
    utilities = [float(line.split(",")[1]) for line in scored.split()[1:]]
    assert utilities == pytest.approx([-0.5, 1 - scale * latent["PD4"]])


def test_the_error_of_the_anchor_reaches_the_tariff_as_it_does_in_draws():
    anchor = {"state": 44444, "value": -0.1, "se": 0.06}
    analytic, drawn = logit(anchor=anchor), logit(anchor=anchor, draws=200)
    assert figure(analytic, "worst_state") == pytest.approx(1 - 1.1 * 4 / 3)
    assert figure(analytic, "worst_state", "se") == pytest.approx(0.06 * 4 / 3)
    for quantity in ("decrement", "worst_state"):
        assert coefficients(drawn, "se", quantity) == pytest.approx(coefficients(analytic, "se", quantity), rel=0.2)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda x: x.assign(chosen=x.chosen.mask(x.index.isin([14, 15]), 0)), "row 14.*respondent 2 in which no"),
        (lambda x: x.assign(chosen=x.chosen.mask(x.index.isin([14, 15]), 1)), "row 14.*more than one alternative"),
        (lambda x: x.drop(3), "row 2.*a single alternative"),
        (lambda x: x.assign(chosen=1 - x.chosen), "seems to mark the one that was passed over"),
        (lambda x: x.assign(chosen=x.chosen + 1), "true or false"),
        (lambda x: x.assign(chosen=x.chosen.where(x.chosen == 1)), "If a blank means not chosen"),
    ],
)
@pytest.mark.parametrize("fit", [logit, hybrid])
def test_slips_in_the_choices_are_refused(fit, change, words):
    with pytest.raises(qolframe.StudyError, match=words):
        fit(pairs=change(PAIRS))


def test_a_task_with_a_gap_is_left_out_whole():
    results = logit(PAIRS.assign(state=PAIRS.state.mask(PAIRS.index == 5)))
    assert coefficients(results) == pytest.approx(coefficients(logit(PAIRS.drop([4, 5]))))


def test_cleaning_drops_those_who_choose_dominated_states_and_elimination_drops_idle_terms():
    gaps = np.diff(steps(PAIRS).reshape(-1, 2, 5), axis=1)[:, 0] * (2 * PAIRS.chosen.to_numpy()[1::2, None] - 1)
    careless = PAIRS.respondent[::2][(gaps >= 0).all(axis=1)].unique()
    results = logit(clean={"violations": 0}, terms=[*STEPS, "MO3*SC3"], eliminate=0.01)
    assert figure(results, "inconsistent_respondents") == len(careless) > 0
    assert coefficients(results) == pytest.approx(coefficients(logit(PAIRS[~PAIRS.respondent.isin(careless)])))


@pytest.mark.parametrize("keys", [{}, {"censored_at": -0.4}, {"censored_at": -0.4, "heteroscedastic": True}])
def test_the_hybrid_maximises_the_two_likelihoods_and_clusters_over_both(keys):
    loss, x, bound = 1 - TRADES.utility.to_numpy(), steps(TRADES), 1 - keys.get("censored_at", -9)
    z = np.column_stack([np.ones(len(x)), x])[:, : 6 if len(keys) > 1 else 1]
    # Five respondents only chose, and each has a weight.
    weights, has_valued = np.linspace(0.5, 2, 60), np.arange(60) >= 5

    def by_respondent(point):
        normal = x @ point[:5], np.exp(z @ point[6:])
        valued = np.where(loss >= bound - 1e-9, stats.norm.logsf(bound, *normal), stats.norm.logpdf(loss, *normal))
        chosen = chances(point[5] * point[:5])
        return weights * (has_valued * valued.reshape(60, 10).sum(axis=1) + chosen.reshape(60, 7).sum(axis=1))

    trades, pairs = (each.assign(w=weights[each.respondent - 1]) for each in (TRADES.query("respondent > 5"), PAIRS))
    results = hybrid(trades, pairs.iloc[::-1], [{"weight": "w"}] * 2, **keys)
    noise = (
        coefficients(results, quantity="log_sigma_coefficient") if len(keys) > 1 else np.log([figure(results, "sigma")])
    )
    point = np.concatenate([coefficients(results), [figure(results, "choice_scale")], noise])
    assert approx_fprime(point, lambda x: by_respondent(x).sum(), centered=True) == pytest.approx(0, abs=1e-3)
    errors = [*coefficients(results, "se"), figure(results, "choice_scale", "se")]
    assert errors == pytest.approx(sandwich(by_respondent, point)[:6], rel=1e-3)


def test_one_table_or_two_give_the_same_hybrid_with_draws_that_match_its_errors():
    both = pd.concat([TRADES.assign(part=1), PAIRS.assign(part=2)], ignore_index=True)
    apart, together = hybrid(draws=200), hybrid(both, both, [{"where": "part == 1"}, {"where": "part == 2"}])
    assert coefficients(apart) == pytest.approx(coefficients(together))
    assert coefficients(apart, "se") == pytest.approx(coefficients(together, "se"), rel=0.2)
    assert not together.warnings


def test_replicate_weights_serve_one_table_and_are_refused_for_two():
    both = pd.concat([TRADES.assign(part=1), PAIRS.assign(part=2)], ignore_index=True).assign(w=1)
    both = both.assign(
        **{f"r{at}": (both.respondent % 20 != at) * 20 / 19 for at in range(20)}, psu=both.respondent % 20
    )
    replicates = {"weight": "w", "replicates": {"columns": [f"r{at}" for at in range(20)], "method": "jackknife"}}
    jackknife, linear = (
        hybrid(both, both, [design | {"where": f"part == {at}"} for at in (1, 2)])
        for design in (replicates, {"cluster": "psu"})
    )
    assert coefficients(jackknife, "se") == pytest.approx(coefficients(linear, "se"), rel=0.1)
    with pytest.raises(qolframe.StudyError, match="rows of one table"):
        hybrid(both[both.part == 1], both[both.part == 2], [replicates] * 2)


def test_identifiers_that_do_not_match_draw_a_warning_that_the_spec_can_answer():
    renamed = PAIRS.assign(respondent="P" + PAIRS.respondent.astype(str))
    [warning] = said(hybrid(pairs=renamed), "choices.few-respondents-match")
    assert "Only 0 identifiers are shared" in warning.text
    assert (warning.path, warning.figures) == (
        "valuation.choices.same_people",
        {"shared": 0, "valuing": 60, "choosing": 60},
    )
    assert not hybrid(pairs=renamed, choices=CHOICES | {"same_people": False}).warnings
    assert not hybrid(TRADES.query("respondent <= 20")).warnings
    with pytest.raises(qolframe.StudyError, match="60 identifiers are in both"):
        hybrid(choices=CHOICES | {"same_people": False})


def test_a_disutility_given_as_the_utility_is_refused():
    with pytest.raises(qolframe.StudyError, match="seems to be a disutility") as raised:
        hybrid(TRADES.assign(utility=1 - TRADES.utility))
    assert raised.value.code == "valuations.not-utilities"


def test_respondents_whom_where_or_cleaning_leaves_out_lose_their_choices_too():
    few = hybrid(TRADES.query("respondent > 5"), where="respondent <= 40")
    assert figure(few, "choices") == 35 * 7
    cleaned = hybrid(clean={"violations": 0})
    assert figure(cleaned, "choices") == 7 * (60 - figure(cleaned, "inconsistent_respondents")) < 420


def test_choices_identify_terms_that_no_valuation_has():
    results = hybrid(TRADES[steps(TRADES)[:, 0] != 2], terms=[*STEPS, "MO3"], eliminate=0.9999)
    assert rows(results, "coefficient").term.iloc[-1] == "MO3"


def test_the_shipped_hybrid_recovers_the_tariff_that_was_simulated():
    spec = yaml.safe_load((SPECS / "valuation_hybrid_simulated.yaml").read_bytes())
    frames = {name: pd.read_csv(SPECS / each.pop("path")) for name, each in spec["data"].items()}
    results = qolframe.run({key: value for key, value in spec.items() if key != "vary"}, frames)
    truth = [0, *SIMULATION["FIVE_LEVELS"][:, 1:].ravel()]
    assert np.abs((coefficients(results) - truth) / coefficients(results, "se")).max() < 3.5
    assert figure(results, "choice_scale") == pytest.approx(SIMULATION["CHOICE_SCALE"], rel=0.05)
    assert yaml.safe_load(results.files["value_set.yaml"])["evidence"].endswith("10,000 valuations and 7,000 choices.")


def test_a_worst_state_that_the_anchor_fixes_needs_no_draws():
    results = logit(anchor={"value": -0.5})
    assert figure(results, "worst_state", "se") == 0
    assert not any("has no interval" in note for note in results.record["notes"])


def test_a_tariff_that_is_wrongly_labelled_hybrid_is_warned_of():
    assert warned(logit(anchor={"value": -0.5}, export={"method": "hybrid"}), "was fitted by discrete_choice")
    assert not said(hybrid(export={"method": "hybrid"}), "tariff.mislabelled")
