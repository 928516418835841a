"""A tariff from valuations and choices together."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
from pydantic import Field, field_validator

from qolframe.numerics import Optimum, dependent_columns
from qolframe.plugin import ColumnName, FitError, Floats, Mask, Page, Sample, Step, StudyError
from qolframe_valuation import diagnostics
from qolframe_valuation.bounds import below_full_health
from qolframe_valuation.choices import Tasks, build_tasks, check_tasks, report_choices, whole_tasks
from qolframe_valuation.elimination import Level, Omitted, eliminate
from qolframe_valuation.joint_likelihood import Cells, Likelihood, Sums
from qolframe_valuation.matching import LinkedChoices, check_match, left_out
from qolframe_valuation.model import ValuationModel
from qolframe_valuation.panel import Estimate, Panel, gram, is_own, require_identified
from qolframe_valuation.wording import write_hybrid

_MOST_REFITS = 300


@dataclass(frozen=True, eq=False)
class Interviews:
    panel: Panel
    tasks: Tasks
    cells: Cells
    is_heteroscedastic: bool


@dataclass(frozen=True, eq=False)
class Observed:
    """What may change from draw to draw: the valuations' losses and weights, and the tasks' weights."""

    loss: Floats
    is_censored: Mask
    weights: Floats
    task_weights: Floats


@dataclass(frozen=True, eq=False)
class Fitted:
    """`covariance` is that of all the parameters."""

    interviews: Interviews
    likelihood: Likelihood
    optimum: Optimum
    covariance: Floats | None
    omitted: Omitted | None = None

    @property
    def estimate(self) -> Estimate:
        decrements, scale, _ = self.likelihood.split(self.optimum.estimate)
        own = None if self.covariance is None else self.covariance[: len(decrements), : len(decrements)]
        return Estimate(decrements, own, {"choice_scale": scale})


class Hybrid(ValuationModel):
    """One set of decrements b for valuations and choices, by the sum of their log likelihoods.

    A valuation's disutility is normal with mean x b, and a utility at or below `censored_at` means "this or lower".
    Choices follow a conditional logit with the decrements `choice_scale` x b. With `heteroscedastic`, log sigma is
    linear in a constant and the terms. Errors are clustered by respondent over both datasets, or design-based under a
    survey design, and a draw takes a respondent's valuations and choices together. Stata: hyreg. R: xreg::hyreg.
    """

    name = "hybrid"
    citation = ""
    in_words = "a hybrid of a regression of the valuations and a conditional logit of the choices"

    respondent: ColumnName = Field(description="Who gave each valuation and made each choice.")
    choices: LinkedChoices = Field(description="The tasks, and what was chosen in each.")
    censored_at: float | None = Field(
        None, lt=1, description="The lowest utility that the task can record, such as -1."
    )
    heteroscedastic: bool = Field(False, description="Let the spread of the valuations depend on the terms.")
    eliminate: Level = None

    _is_a_utility = field_validator("censored_at", mode="before")(below_full_health)

    def linked_units(self) -> Mapping[str, str]:
        return {self.choices.data: self.choices.respondent or self.respondent}

    def write_up(self, page: Page) -> None:
        write_hybrid(page, self)

    def _require_identified(self, step: Step, panel: Panel) -> None:
        """Choices may tell apart what valuations cannot, so the fit decides."""

    def _estimate(self, step: Step, panel: Panel, loss: Floats, spread: Floats | None) -> tuple[Panel, Estimate]:
        tasks = self._tasks(step, panel)
        if not step.is_draw:
            _require_utilities(panel, loss)
        is_censored = loss >= (math.inf if self.censored_at is None else 1 - self.censored_at - 1e-9)
        task_weights = step.weights(tasks.sample) * _weight_ratio(tasks.sample, panel.sample)
        observed = Observed(loss, is_censored, step.weights(panel.sample), task_weights)
        interviews = step.shared(_interviews, panel, tasks, self.heteroscedastic)
        bound = None if self.censored_at is None else 1 - self.censored_at
        fitted = step.fit(_select_and_fit, interviews, observed, bound, self.eliminate, not step.is_draw)
        self._record(step, fitted)
        if not step.is_draw:
            self._report(step, fitted, observed)
        basis = f"{panel.sample.counts.sum():,.0f} valuations and {tasks.sample.counts.sum():,.0f} choices"
        return fitted.interviews.panel, replace(fitted.estimate, basis=basis)

    def _tasks(self, step: Step, panel: Panel) -> Tasks:
        choices, who = self.choices, self.choices.respondent or self.respondent
        state, everyone = choices.state or self.state, step.sample(data=choices.data)
        if not step.is_draw:
            used = [x for term in panel.terms for x in term.respondent if not is_own(x, self.instrument)]
            for column in (x for x in [*state, *used, *self.own_health] if not everyone.has(x)):
                remedy = "Name its own under `choices.state`" if column in state else "Add it there with `join`"
                raise StudyError(f"{choices.data} has no column {column}. {remedy}.", setting="choices")
        needs = [*state, *self._characteristics(everyone, panel.terms), *self.own_health]
        sample, valued = whole_tasks(step, choices, who, needs), step.health.sample
        if not step.is_draw:
            check_match(step, valued, self.respondent, sample, choices)
        if self.where or self.clean:
            out = step.shared(left_out, valued, panel.sample, self.respondent, self.where, sample, who)
            sample = step.drop(sample, out, "the respondent's valuations are left out")
        tasks = step.shared(build_tasks, sample, choices, self.instrument, state, who, panel.terms, self.own_health)
        if not step.is_draw:
            check_tasks(step, tasks, choices)
        return tasks

    def _record(self, step: Step, fitted: Fitted) -> None:
        names, point, split = fitted.interviews.panel.names, fitted.optimum.estimate, fitted.likelihood.split
        errors = point * np.nan if fitted.covariance is None else np.sqrt(np.diag(fitted.covariance))
        (decrements, scale, noise), (decrements_se, scale_se, noise_se) = split(point), split(errors)
        step.record("coefficient", decrements, term=names, se=decrements_se)
        step.record("choice_scale", scale, se=scale_se)
        if self.heteroscedastic:
            terms = ["Intercept", *(names[at] for at in fitted.interviews.cells.noise_terms)]
            step.record("log_sigma_coefficient", noise, term=terms, se=noise_se)
        else:
            step.record("sigma", sigma := math.exp(noise[0]), se=sigma * noise_se[0])

    def _report(self, step: Step, fitted: Fitted, observed: Observed) -> None:
        panel, estimate, loss = fitted.interviews.panel, fitted.estimate, observed.loss
        predicted, counts = panel.matrix @ estimate.coefficients, panel.sample.counts
        step.record("log_likelihood", fitted.optimum.log_likelihood)
        step.record(
            "r_squared",
            diagnostics.r_squared(observed.weights, loss, predicted.clip(max=fitted.likelihood.bound or np.inf)),
        )
        latent = estimate.statistics["choice_scale"] * estimate.coefficients
        report_choices(step, fitted.interviews.tasks, observed.task_weights, latent)
        if fitted.omitted:
            fitted.omitted.report(step)
        if not self.heteroscedastic:
            diagnostics.report_heteroscedasticity(step, panel, estimate, loss)
        diagnostics.report_left_out(step, _left_out_errors(fitted, observed))
        heaped = counts[loss >= loss.max() - 1e-9].sum()
        if self.censored_at is None:
            if loss.max() > 1 and heaped > max(10, 0.02 * counts.sum()):
                step.assume(
                    f"The {heaped:,.0f} valuations at the lowest utility, {1 - loss.max():.4g}, are taken as exact. "
                    "If the task could record nothing lower, set `censored_at`."
                )
            return
        step.record("censored", counts[observed.is_censored].sum())
        step.note("Predicted values are latent, and observed means are of censored values, so the worst states differ.")
        if beyond := counts[loss > 1 - self.censored_at + 1e-9].sum():
            step.warn(f"{beyond:,.0f} utilities lie below `censored_at`, and count as censored there. Check the bound.")
        elif not observed.is_censored.any() and step.health.worst != self.censored_at:
            step.warn(
                f"No utility reaches `censored_at`, so nothing is censored: the lowest is {1 - loss.max():.4g}. Give "
                "the lowest utility that the task can record, or remove the key."
            )


def _weight_ratio(tasks: Sample, valuations: Sample) -> float:
    """Each dataset's weights have a mean of 1. This gives a respondent the same weight in both."""
    return (tasks.mean_weight or 1) / (valuations.mean_weight or 1)


def _require_utilities(panel: Panel, loss: Floats) -> None:
    severity = panel.instrument.severity(panel.states).sum(axis=1)
    if np.ptp(severity) and np.ptp(loss):
        correlation = np.corrcoef(severity, loss)[0, 1]
        if correlation < -4 / math.sqrt(len(loss)):
            raise StudyError(
                f"states with worse levels have higher values (correlation {-correlation:.2f}), so the outcome seems "
                "to be a disutility. It must be a utility: under `derive`, take it from 1.",
                setting="method",
            )


def _interviews(panel: Panel, tasks: Tasks, is_heteroscedastic: bool) -> Interviews:
    return Interviews(panel, tasks, Cells.of(panel.matrix, is_heteroscedastic), is_heteroscedastic)


def _select_and_fit(
    interviews: Interviews,
    observed: Observed,
    bound: float | None,
    level: float | None,
    with_errors: bool,
    start: Fitted | None,
) -> Fitted:
    if start is not None:  # Draws keep the terms that the full sample chose.
        return _fit(start.interviews, observed, bound, False, start.optimum)
    if level is None:
        return _fit(interviews, observed, bound, with_errors, None)

    def fit(some: Panel) -> Fitted:
        fewer = _interviews(some, interviews.tasks.keeping(some.terms), interviews.is_heteroscedastic)
        return _fit(fewer, observed, bound, True, None)

    panel, omitted = eliminate(interviews.panel, lambda some: fit(some).estimate, level)
    return replace(fit(panel), omitted=omitted)


def _fit(
    interviews: Interviews, observed: Observed, bound: float | None, with_errors: bool, start: Optimum | None
) -> Fitted:
    panel, tasks, cells = interviews.panel, interviews.tasks, interviews.cells
    sums = Sums.of(cells.cell_of_row, observed.weights, observed.loss, observed.is_censored)
    likelihood = Likelihood(cells, sums, bound, tasks.contrasts, tasks.contrasts.total(observed.task_weights))
    if start is None or not (sums.exact.all() and likelihood.totals.all()):
        _require_told_apart(panel, likelihood)
    optimum, covariance = likelihood.maximum(panel.names, start), None
    if likelihood.split(optimum.estimate)[1] <= 0:
        raise FitError(
            "the choices go against the valuations: `choice_scale` is not positive. Check that `chosen` is true for "
            "the preferred state, and that the outcome is a utility.",
            setting="choices",
        )
    if with_errors:
        of_valuations, of_tasks = likelihood.scores(optimum.estimate, observed.loss, observed.is_censored)
        of_tasks *= _weight_ratio(tasks.sample, panel.sample)
        inverse = optimum.inverse_information
        covariance = inverse @ panel.sample.joint_variance(of_valuations, tasks.sample, of_tasks) @ inverse
    return Fitted(interviews, likelihood, optimum, covariance)


def _require_told_apart(panel: Panel, likelihood: Likelihood) -> None:
    weights, noise = likelihood.sums.exact + likelihood.sums.censored, likelihood.cells.noise
    valued, chosen = gram(likelihood.cells.matrix, weights), likelihood.contrasts.cross_products(likelihood.totals)
    sizes = np.linalg.eigvalsh(valued)  # Most draws are plainly of full rank, and are spared the search.
    if unvalued := {} if sizes[0] > 1e-9 * sizes[-1] else dependent_columns(valued):
        require_identified(panel, valued + chosen, "valuations and choices")
    if not chosen.any() or (unvalued and len(unvalued) + len(dependent_columns(chosen)) >= len(panel.terms)):
        raise FitError(
            "no term is seen in both the valuations and the choices, so they cannot be put on one scale. Add terms.",
            setting="terms",
        )
    if noise.shape[1] > 1 and dependent_columns(gram(noise, weights)):
        raise FitError("too few states are valued to tell how their spread differs.", setting="heteroscedastic")


def _left_out_errors(fitted: Fitted, observed: Observed) -> Floats:
    """Each state's mean error when the model is fitted without its valuations. All choices stay."""
    panel, cells, full = fitted.interviews.panel, fitted.interviews.cells, fitted.likelihood
    if len(valued := np.unique(panel.states)) > _MOST_REFITS:
        return np.array([])
    loss = observed.loss.clip(max=full.bound or np.inf)

    def error(own: Mask) -> float:
        without = replace(full, sums=Sums.of(cells.cell_of_row, observed.weights * ~own, loss, observed.is_censored))
        try:
            _require_told_apart(panel, without)
            decrements = full.split(without.maximum(panel.names, fitted.optimum).estimate)[0]
        except FitError:
            return np.nan
        return float(np.average(loss[own] - panel.matrix[own] @ decrements, weights=observed.weights[own]))

    return np.array([error(panel.states == state) for state in valued])
