"""The base classes of the methods that fit valuations: what they do before and after their own fit."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from qolframe.plugin import (
    Floats,
    Health,
    Page,
    Sample,
    Step,
    StudyError,
)
from qolframe_valuation import diagnostics
from qolframe_valuation.cleaning import cleaned
from qolframe_valuation.elimination import Level, Omitted, eliminate
from qolframe_valuation.panel import Estimate, Panel, panel_of, require_enough
from qolframe_valuation.tariff import Tariff
from qolframe_valuation.tariff_method import TariffModel
from qolframe_valuation.tariff_report import TariffPage
from qolframe_valuation.terms import Term, expand
from qolframe_valuation.value_set_file import write_value_set


class ValuationModel(TariffModel):
    """A model of the values that the outcome gives to states."""

    takes_group_means: ClassVar[bool] = False
    is_hybrid: ClassVar[bool] = False

    @abstractmethod
    def _estimate(self, step: Step, panel: Panel, loss: Floats, spread: Floats | None) -> tuple[Panel, Estimate]:
        """Fit disutility and record the model's own figures. The panel that comes back has the terms that were kept."""

    def run(self, step: Step) -> None:
        health = step.health
        if health.spread is not None and (self.clean or not self.takes_group_means):
            raise StudyError(
                "the rows are group means, and this needs each valuation. Use pooled, without `clean`.",
                "valuations.are-group-means",
                setting="method",
            )
        terms = step.shared(expand, self.terms, self.instrument)
        sample = self._complete(step, health, terms)
        if self.clean is not None:
            sample = cleaned(step, sample, health, self.clean, self.instrument, self.state, self.respondent)
        panel = step.shared(panel_of, sample, self.instrument, self.state, self.respondent, terms, self.own_health)
        self._require_identified(step, panel)
        rows = step.shared(Sample.positions_in, sample, health.sample)
        loss = 1 - health.values[rows]
        panel, estimate = self._estimate(step, panel, loss, None if health.spread is None else health.spread[rows])
        tariff = Tariff.of(panel, estimate, self.export.at, step.weights(sample))
        if not step.is_draw:
            step.record("observations", sample.counts.sum())
            if panel.respondent is not None:
                step.record("respondents", panel.respondent.max() + 1)
            diagnostics.report_fit(step, panel, estimate, loss)
            diagnostics.report_tariff(step, tariff, self.compare_with)
            write_value_set(step, tariff, self.export, self.name, panel, estimate.basis, is_hybrid=self.is_hybrid)
        if not step.is_draw or estimate.statistics:
            step.record("worst_state", tariff.worst, unit="utility", se=tariff.worst_se)

    def write_up(self, page: Page) -> None:
        tariff = TariffPage(page, self.instrument, self.compare_with)
        tariff.write_decrements(self.in_words, tariff.counted("observations", "respondents"))
        tariff.write_fit()
        tariff.write_predictions()

    def _require_identified(self, step: Step, panel: Panel) -> None:
        step.shared(require_enough, panel)

    def _complete(self, step: Step, health: Health, terms: Sequence[Term]) -> Sample:
        columns = self._characteristics(health.sample, terms)
        return step.sample(
            *self.state, self.respondent, *columns, *self.own_health, within=health.sample, where=self.where
        )


class RegressionModel(ValuationModel):
    """A model with a point estimate and a covariance, which is refitted in each draw."""

    eliminate: Level = None

    @abstractmethod
    def _fit(
        self, panel: Panel, weights: Floats, loss: Floats, spread: Floats | None, with_errors: bool
    ) -> Estimate: ...

    def _left_out_errors(self, panel: Panel, estimate: Estimate, weights: Floats, loss: Floats) -> Floats:
        return diagnostics.leave_state_out(panel, weights, loss, estimate.variance_ratio)

    def _test(self, step: Step, panel: Panel, estimate: Estimate, loss: Floats, spread: Floats | None) -> None:
        if spread is None:
            diagnostics.report_heteroscedasticity(step, panel, estimate, loss)

    def _estimate(self, step: Step, panel: Panel, loss: Floats, spread: Floats | None) -> tuple[Panel, Estimate]:
        weights = step.weights(panel.sample)
        panel, estimate, omitted = step.fit(_select_and_fit, panel, weights, loss, spread, self, not step.is_draw)
        step.record("coefficient", estimate.coefficients, term=panel.names, se=estimate.errors)
        for quantity, value in estimate.statistics.items():
            if not step.is_draw or quantity != "log_likelihood":
                step.record(quantity, value)
        if not step.is_draw:
            if omitted:
                omitted.report(step)
            self._test(step, panel, estimate, loss, spread)
            diagnostics.report_left_out(step, self._left_out_errors(panel, estimate, weights, loss))
        return panel, estimate


def _select_and_fit(
    panel: Panel,
    weights: Floats,
    loss: Floats,
    spread: Floats | None,
    method: RegressionModel,
    with_errors: bool,
    start: tuple[Panel, Estimate, Omitted | None] | None,
) -> tuple[Panel, Estimate, Omitted | None]:
    omitted = None
    if start is not None:  # Draws keep the terms that the full sample chose.
        panel = start[0]
    elif method.eliminate is not None:
        panel, omitted = eliminate(panel, lambda some: method._fit(some, weights, loss, spread, True), method.eliminate)
    return panel, method._fit(panel, weights, loss, spread, with_errors), omitted
