"""The keys of `discrete_choice`, and its run."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from qolframe.numerics import Optimum
from qolframe.plugin import Floats, Mask, Page, Sample, Settings, Step, StudyError
from qolframe_valuation.choice_tasks import Choices, Tasks, build_tasks, check_tasks, whole_tasks
from qolframe_valuation.conditional_logit import fit_logit
from qolframe_valuation.diagnostics import report_choices, report_tariff
from qolframe_valuation.discrete_choice.checks import check_worst_state, require_loss
from qolframe_valuation.discrete_choice.model import anchored
from qolframe_valuation.discrete_choice.report import write_choices
from qolframe_valuation.elimination import Level, Omitted, eliminate
from qolframe_valuation.panel import Estimate, require_identified, terms_in
from qolframe_valuation.tariff import Tariff
from qolframe_valuation.tariff_method import TariffModel, below_full_health
from qolframe_valuation.tariff_report import TariffPage
from qolframe_valuation.terms import Term, expand
from qolframe_valuation.value_set_file import write_value_set

Fitted = tuple[Tasks, Estimate, Optimum, Omitted | None]


class Anchor(Settings):
    state: str | None = Field(None, description="The state whose utility is known. By default the worst.")
    value: float = Field(gt=-10, lt=1, description="Its utility, such as its mean in a time trade-off.")
    se: float = Field(0, ge=0, description="The standard error of that value, taken as independent of the choices.")

    _is_a_utility = field_validator("value", mode="before")(below_full_health)


class DiscreteChoice(TariffModel):
    """A conditional logit of choices between states: j is chosen with a chance in proportion to exp(-x_j b).

    The coefficients b are decrements on a latent scale. An `anchor` a of utility v turns them into a tariff, with the
    decrements b (1 - v) / (x_a b). It needs no outcome stage. Errors are clustered by `respondent` if one is named, and
    design-based under a survey design. Stata: clogit, vce(cluster). R: survival::clogit.
    """

    name = "discrete_choice"
    citation = ""
    in_words = "a conditional logit"

    choices: Choices = Field(description="The tasks, and what was chosen in each.")
    anchor: Anchor | None = Field(None, description="A state's utility. Without it there is no tariff.")
    eliminate: Level = None

    @model_validator(mode="after")
    def _suits_choices(self) -> Self:
        if self.clean and (self.clean.outlier_sd or self.clean.margin):
            raise StudyError("choices have no values, so only `violations` applies to them.", setting="clean")
        if self.data and self.choices.data and self.data != self.choices.data:
            raise StudyError("name the dataset of the choices once.", setting="data")
        if self.anchor and self._anchor_state(self.anchor) == self.instrument.best:
            raise StudyError("full health is worth 1 already. Choose a severe state.", setting="anchor.state")
        # The method's own columns are looked for in its `data`.
        object.__setattr__(self, "data", self.data or self.choices.data)
        return self

    def _anchor_state(self, anchor: Anchor) -> int:
        try:
            return self.instrument.number(anchor.state) if anchor.state else self.instrument.worst
        except StudyError as error:
            raise StudyError(str(error), error.code, setting="anchor.state") from None

    def resampling_unit(self) -> str:
        return self.respondent or self.choices.task

    def run(self, step: Step) -> None:
        tasks = self._tasks(step)
        weights = step.weights(tasks.sample)
        tasks, estimate, optimum, omitted = step.fit(_select_and_fit, tasks, weights, self, not step.is_draw)
        step.record("coefficient", estimate.coefficients, term=tasks.panel.names, se=estimate.errors)
        latent = Tariff.of(tasks.panel, estimate, self.export.at, step.weights(tasks.panel.sample))
        tariff = self._anchored(step, latent, self.anchor) if self.anchor else latent
        if self.anchor:
            step.record("decrement", tariff.decrements, term=tariff.terms, unit="utility", se=tariff.errors)
            is_given = self._anchor_state(self.anchor) == self.instrument.worst and not self.anchor.se
            se, interval = (0.0, (np.nan, np.nan)) if is_given else (tariff.worst_se, None)
            step.record("worst_state", tariff.worst, unit="utility", se=se, interval=interval)
        if step.is_draw:
            return
        if tasks.panel.respondent is not None:
            step.record("respondents", tasks.panel.respondent.max() + 1)
        elif (tasks.sample.counts > 1).any():
            step.assume(
                "A draw takes all the choices that a task's `frequency` counts together, as one person's.",
                "choices.counted-as-one-person",
                "respondent",
            )
        step.record("log_likelihood", optimum.log_likelihood)
        report_choices(step, tasks, weights, estimate.coefficients)
        if omitted:
            omitted.report(step)
        report_tariff(step, tariff, self.compare_with if self.anchor else None)
        if self.anchor:
            state = self.instrument.spell(self._anchor_state(self.anchor))
            check_worst_state(step, tariff, state, self.anchor.value)
            basis = f"{tasks.sample.counts.sum():,.0f} choices, anchored on {self.anchor.value:g} for state {state}"
            write_value_set(step, tariff, self.export, self.name, tasks.panel, basis)
        else:
            step.note(
                "The decrements are on a latent scale, so no value set is written. Give an `anchor` for one.",
                "tariff.latent-scale",
                "anchor",
            )

    def write_up(self, page: Page) -> None:
        anchor = (self._anchor_state(self.anchor), self.anchor.value) if self.anchor else None
        write_choices(TariffPage(page, self.instrument, self.compare_with), self.in_words, anchor)

    def _tasks(self, step: Step) -> Tasks:
        terms, state = step.shared(expand, self.terms, self.instrument), self.choices.state or self.state
        needs = [*state, *self._characteristics(step.sample(), terms), *self.own_health]
        sample = whole_tasks(step, self.choices, self.respondent, needs, self.where)

        def tasks_of(rows: Sample, terms: Sequence[Term]) -> Tasks:
            parts = self.instrument, state, self.respondent, terms, self.own_health
            return step.shared(build_tasks, rows, self.choices, *parts)

        tasks = tasks_of(sample, terms)
        if not step.is_draw:
            check_tasks(step, tasks, self.choices)
        if self.clean and self.clean.violations is not None:
            inconsistent, people = step.shared(_inconsistent, tasks, self.clean.violations)
            tasks = tasks_of(step.drop(sample, inconsistent, "the respondent is inconsistent"), terms)
            if not step.is_draw:
                step.record("inconsistent_respondents", people)
        if "ANY" in map(str.upper, self.terms) or (varying := step.shared(_without_constant, tasks)) is tasks:
            return tasks
        step.assume(
            "ANY is left out of the terms, since no task sets full health against another state.",
            "choices.constant-left-out",
            "terms",
        )
        return varying

    def _anchored(self, step: Step, latent: Tariff, anchor: Anchor) -> Tariff:
        state = self._anchor_state(anchor)
        row = step.shared(terms_in, self.instrument, latent.terms, state)
        require_loss(self.instrument, state, float(row @ latent.decrements))
        generator = step.random("anchor", source="error of the anchor") if anchor.se else None
        loss = 1 - anchor.value - (generator.normal(0, anchor.se) if generator else 0)
        decrements, covariance = anchored(latent.decrements, latent.covariance, row, loss, anchor.se)
        if not (step.is_draw or anchor.se):
            step.assume(
                "The anchor's value is taken as exact. Give its `se` to carry its error into the tariff.",
                "tariff.anchor-taken-as-exact",
                "anchor.se",
            )
        return replace(latent, decrements=decrements, covariance=covariance)


def _inconsistent(tasks: Tasks, most: int) -> tuple[Mask, int]:
    """The rows of respondents who chose a dominated state more often than this, and how many they are."""
    people = tasks.panel.respondent
    assert people is not None
    is_out = np.bincount(people[tasks.chosen], tasks.dominated() * tasks.sample.counts) > most
    return is_out[people], int(is_out.sum())


def _without_constant(tasks: Tasks) -> Tasks:
    varies = np.abs(tasks.contrasts.gaps).max(axis=0)
    kept = [term for term, is_seen in zip(tasks.panel.terms, varies, strict=True) if is_seen or term.name != "ANY"]
    return tasks if len(kept) == len(varies) else tasks.keeping(kept)


def _select_and_fit(
    tasks: Tasks, weights: Floats, method: DiscreteChoice, with_errors: bool, start: Fitted | None
) -> Fitted:
    omitted = None
    if start is not None:  # Draws keep the terms that the full sample chose.
        tasks = start[0]
    elif method.eliminate is not None:
        panel, omitted = eliminate(
            tasks.panel, lambda some: _fit(tasks.keeping(some.terms), weights, True, None)[0], method.eliminate
        )
        tasks = tasks.keeping(panel.terms)
    return tasks, *_fit(tasks, weights, with_errors, start[2] if start else None), omitted


def _fit(tasks: Tasks, weights: Floats, with_errors: bool, start: Optimum | None) -> tuple[Estimate, Optimum]:
    contrasts, totals = tasks.contrasts, tasks.contrasts.total(weights)
    if start is None or not totals.all():
        require_identified(tasks.panel, contrasts.cross_products(totals), "choices")
    optimum = fit_logit(contrasts, totals, tasks.panel.names, start)
    covariance = inverse = optimum.inverse_information
    if with_errors and (tasks.sample.is_survey or tasks.panel.respondent is not None):
        scores = contrasts.scores(optimum.estimate)[contrasts.cell_of_task]
        covariance = inverse @ tasks.sample.variance(scores) @ inverse
    return Estimate(optimum.estimate, covariance if with_errors else None), optimum
