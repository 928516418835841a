"""How well a valuation model fits, and whether its tariff makes sense."""

import numpy as np
from scipy import sparse
from scipy.special import stdtr

from qolframe.health import ValueSet
from qolframe.plugin import Chart, Floats, Series, Step, Table, listed
from qolframe_valuation.choice_tasks import Tasks
from qolframe_valuation.cross_products import distinct_rows, gram
from qolframe_valuation.panel import Estimate, Panel
from qolframe_valuation.tariff import Tariff

STATE_TABLE = "Observed and predicted values"
STATE_CHART = "Observed against predicted state values"
CHOICE_CHART = "Observed against predicted choices"
MOST_REFITS = 300  # With more states than this, a model that must be refitted gives no `left_out_error`.
_BINS = 10


def report_fit(step: Step, panel: Panel, estimate: Estimate, loss: Floats) -> None:
    weights, (valued, position) = step.weights(panel.sample), np.unique(panel.states, return_inverse=True)
    observed, predicted = (
        1 - np.bincount(position, weights * each) / np.bincount(position, weights)
        for each in (loss, panel.matrix @ estimate.coefficients)
    )
    step.record("mean_absolute_error", np.abs(observed - predicted).mean(), unit="utility")
    columns = {
        "state": [panel.instrument.spell(at) for at in valued.tolist()],
        "n": np.bincount(position, panel.sample.counts),
    }
    step.show(
        Table(
            STATE_TABLE,
            columns | {"observed": observed, "predicted": predicted, "error": observed - predicted},
        )
    )
    series = [Series("", predicted, observed)]
    step.show(
        Chart(
            STATE_CHART,
            "scatter",
            series,
            x_label="predicted",
            y_label="observed mean",
            reference="diagonal",
        )
    )


def report_choices(step: Step, tasks: Tasks, weights: Floats, latent: Floats) -> None:
    contrasts, counts = tasks.contrasts, tasks.sample.counts
    (log_p, passed), totals = contrasts.chances(latent), contrasts.total(weights)
    is_best = np.exp(log_p) > np.maximum.reduceat(passed, contrasts.starts) + 1e-9
    step.record("choices", counts.sum())
    step.record("dominated_choices", counts[tasks.dominated()].sum())
    step.record("choices_predicted", totals @ is_best / totals.sum())
    step.record("pseudo_r_squared", 1 - totals @ log_p / (weights @ -np.log(np.bincount(tasks.task))))
    chances, each = np.append(np.exp(log_p), passed), np.append(totals, totals[contrasts.cell_of_gap])
    _, band = distinct_rows(np.minimum(np.floor(chances * _BINS), _BINS - 1)[:, None])
    was_chosen = np.arange(len(chances)) < len(totals)
    predicted, observed = (np.bincount(band, each * x) / np.bincount(band, each) for x in (chances, was_chosen))
    note = "Alternatives are grouped by tenths of their predicted chance. On the line, the two are equal."
    labels = "predicted chance of being chosen", "share chosen"
    series = [Series("", predicted, observed)]
    step.show(
        Chart(CHOICE_CHART, "scatter", series, x_label=labels[0], y_label=labels[1], reference="diagonal", note=note)
    )


def report_censored(step: Step, counts: Floats, loss: Floats, censored_at: float) -> None:
    bound = 1 - censored_at
    step.record("censored", counts[loss >= bound - 1e-9].sum())
    if beyond := counts[loss > bound + 1e-9].sum():
        step.warn(
            f"{beyond:,.0f} utilities lie below `censored_at`, and count as censored there. Check the bound.",
            "censoring.values-below-bound",
            "censored_at",
            valuations=beyond,
        )


def report_tariff(step: Step, tariff: Tariff, other: ValueSet | None) -> None:
    reversals = tariff.instrument.reversals(tariff.utilities)
    step.record("inconsistent_steps", pairs := sum(count for count, _ in reversals.values()))
    if reversals:
        steps = listed(f"{name} (up to {max(gain, 0.001):.3f})" for name, (_, gain) in reversals.items())
        step.warn(
            f"The tariff is not logically consistent: a worse level raises utility from {steps}.",
            "tariff.inconsistent",
            "terms",
            pairs=pairs,
            largest_gain=max(gain for _, gain in reversals.values()),
        )
    if other is not None:
        from statsmodels.regression.linear_model import OLS

        line = OLS(tariff.utilities, np.column_stack([np.ones(len(other.utilities)), other.utilities])).fit()
        step.record("comparison_coefficient", line.params, term=["Intercept", other.id], se=line.bse)
        step.record("comparison_r_squared", line.rsquared)


def report_heteroscedasticity(step: Step, panel: Panel, estimate: Estimate, loss: Floats) -> None:
    """Dolan's test: the t statistic of the squared residuals regressed on the fitted values."""
    from statsmodels.regression.linear_model import WLS

    fitted, counts = panel.matrix @ estimate.coefficients, panel.sample.counts
    if np.ptp(fitted) > 1e-9 and len(loss) > 2:
        line = WLS((loss - fitted) ** 2, np.column_stack([np.ones(len(loss)), fitted]), counts, hasconst=True).fit(
            method="qr"
        )
        statistic = line.tvalues[1] * np.sqrt((counts.sum() - 2) / (len(loss) - 2))
        if np.isfinite(statistic):
            step.record("heteroscedasticity_statistic", statistic)
            step.record("heteroscedasticity_p_value", 2 * stdtr(counts.sum() - 2, -abs(statistic)))


def report_left_out(step: Step, errors: Floats) -> None:
    if (lacking := np.isnan(errors)).any():
        step.note(
            f"{lacking.sum()} of {len(errors)} states cannot be predicted without their own valuations, and are "
            "not in `left_out_error`.",
            "tariff.states-not-cross-validated",
            "terms",
            states=lacking.sum(),
            valued=len(errors),
        )
    if not lacking.all():
        step.record("left_out_error", np.abs(errors[~lacking]).mean(), unit="utility")


def leave_state_out(panel: Panel, weights: Floats, loss: Floats, variance_ratio: float) -> Floats:
    """Each state's mean error when the model is fitted without it, with the variance components held fixed.

    statsmodels leaves out only single rows, and a refit for each state takes it seconds. None is needed: with a
    respondent's inverse covariance A = I - gJ, leaving out c of their rows takes U'(I + gJ / (1 - gc))U off the
    cross-products, where U is those rows of A[X y].
    """
    counts, size = panel.sample.counts, panel.matrix.shape[1]
    joined = np.column_stack([panel.matrix, loss])
    total, person, pull, sums = (
        gram(joined, weights),
        np.zeros(len(loss), dtype=np.intp),
        np.zeros(1),
        np.zeros((1, size + 1)),
    )
    own = np.zeros(1)
    if variance_ratio and panel.respondent is not None:
        person, sizes = panel.respondent, panel.by_respondent @ counts
        sums = (panel.by_respondent * counts) @ joined
        pull, own = variance_ratio / (1 + variance_ratio * sizes), panel.by_respondent @ weights / sizes
        total = total - gram(sums, own * pull)
    order = np.argsort(panel.states, kind="stable")
    errors = []
    for rows in np.split(order, np.flatnonzero(np.diff(panel.states[order])) + 1):
        people, among = np.unique(person[rows], return_inverse=True)
        solved = joined[rows] - (pull[people, None] * sums[people])[among]
        together = sparse.csr_array((counts[rows], (among, np.arange(len(rows))))) @ solved
        left = total - gram(solved, weights[rows])
        left -= gram(together, own[people] * pull[people] / (1 - pull[people] * np.bincount(among, counts[rows])))
        scale = np.sqrt(np.diag(total)[:size])
        if np.linalg.eigvalsh(left[:size, :size] / np.outer(scale, scale))[0] < 1e-10:
            errors.append(np.nan)
        else:
            mean = weights[rows] @ joined[rows] / weights[rows].sum()
            errors.append(mean[-1] - mean[:-1] @ np.linalg.solve(left[:size, :size], left[:size, -1]))
    return np.array(errors)


def r_squared(weights: Floats, loss: Floats, fitted: Floats, within: float = 0.0) -> float:
    """Of the terms alone, without respondents' intercepts. `within` is the sum of squares inside group means.

    Draws take it too, and of fits that statsmodels did not make.
    """
    total = weights @ (loss - np.average(loss, weights=weights)) ** 2 + within
    return float(1 - (weights @ (loss - fitted) ** 2 + within) / total)
