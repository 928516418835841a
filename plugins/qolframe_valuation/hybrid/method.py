"""The keys of `hybrid`, and its run."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from pydantic import Field, field_validator

from qolframe.plugin import ColumnName, Floats, Page, Step
from qolframe_valuation import diagnostics
from qolframe_valuation.choice_tasks import Tasks, build_tasks, check_tasks, whole_tasks
from qolframe_valuation.elimination import Level
from qolframe_valuation.hybrid import checks
from qolframe_valuation.hybrid.fit import Fitted, Observed, interviews_of, left_out_errors, select_and_fit, weight_ratio
from qolframe_valuation.hybrid.matching import LinkedChoices, left_out
from qolframe_valuation.hybrid.report import write_hybrid
from qolframe_valuation.panel import Estimate, Panel
from qolframe_valuation.tariff_method import below_full_health
from qolframe_valuation.tariff_report import TariffPage
from qolframe_valuation.valuation_method import ValuationModel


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
    is_hybrid = True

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
        write_hybrid(
            TariffPage(page, self.instrument, self.compare_with), self.in_words, self.censored_at, self.heteroscedastic
        )

    def _require_identified(self, step: Step, panel: Panel) -> None:
        """Choices may tell apart what valuations cannot, so the fit decides."""

    def _estimate(self, step: Step, panel: Panel, loss: Floats, spread: Floats | None) -> tuple[Panel, Estimate]:
        tasks = self._tasks(step, panel)
        if not step.is_draw:
            checks.require_utilities(panel, loss)
        is_censored = loss >= (math.inf if self.censored_at is None else 1 - self.censored_at - 1e-9)
        task_weights = step.weights(tasks.sample) * weight_ratio(tasks.sample, panel.sample)
        observed = Observed(loss, is_censored, step.weights(panel.sample), task_weights)
        interviews = step.shared(interviews_of, panel, tasks, self.heteroscedastic)
        bound = None if self.censored_at is None else 1 - self.censored_at
        fitted = step.fit(select_and_fit, interviews, observed, bound, self.eliminate, not step.is_draw)
        self._record(step, fitted)
        if not step.is_draw:
            self._report(step, fitted, observed)
        basis = f"{panel.sample.counts.sum():,.0f} valuations and {tasks.sample.counts.sum():,.0f} choices"
        return fitted.interviews.panel, replace(fitted.estimate, basis=basis)

    def _tasks(self, step: Step, panel: Panel) -> Tasks:
        choices, who = self.choices, self.choices.respondent or self.respondent
        state, everyone = choices.state or self.state, step.sample(data=choices.data)
        if not step.is_draw:
            checks.require_columns(everyone, choices.data, panel, state, self.own_health)
        needs = [*state, *self._characteristics(everyone, panel.terms), *self.own_health]
        sample, valued = whole_tasks(step, choices, who, needs), step.health.sample
        if not step.is_draw:
            checks.check_match(step, valued, self.respondent, sample, choices)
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
        diagnostics.report_choices(step, fitted.interviews.tasks, observed.task_weights, latent)
        if fitted.omitted:
            fitted.omitted.report(step)
        if not self.heteroscedastic:
            diagnostics.report_heteroscedasticity(step, panel, estimate, loss)
        diagnostics.report_left_out(step, left_out_errors(fitted, observed))
        if self.censored_at is None:
            checks.check_heap(step, counts, loss)
            return
        diagnostics.report_censored(step, counts, loss, self.censored_at)
        step.note(
            "Predicted values are latent, and observed means are of censored values, so the worst states differ.",
            "censoring.predictions-are-latent",
            "censored_at",
        )
        checks.check_bound_is_reached(step, loss, observed.is_censored, self.censored_at)
