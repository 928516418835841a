"""The keys and the run of `ipw` and `aipw`."""

from collections.abc import Sequence

from pydantic import Field

from qolframe.plugin import Floats, Formula, Page, Step
from qolframe_effects.comparison.checks import warn_if_outcome
from qolframe_effects.comparison.groups import Compared
from qolframe_effects.comparison.method import Comparison
from qolframe_effects.comparison.model import Means
from qolframe_effects.comparison.report import NO_OTHER_CAUSE
from qolframe_effects.least_squares import Controls, Projection, controls_of
from qolframe_effects.weighting.balance import balance_of, overlap_of
from qolframe_effects.weighting.checks import warn_of_comparability
from qolframe_effects.weighting.model import aipw, ipw
from qolframe_effects.weighting.propensity import Propensity, PropensityModel, fit_propensity, propensity_model
from qolframe_effects.weighting.report import record_logit, record_overlap, show_balance, show_overlap, write_weighting


class _Weighting(Comparison):
    controls: Formula | None = Field(None, description="The terms of the propensity model, a logit.")

    def needs(self) -> Sequence[str | None]:
        return (self.controls,)

    def in_words(self, page: Page) -> tuple[str, str]:
        if not (controls := self.controls and page.name(self.controls)):
            return super().in_words(page)
        model = ", and corrected by a linear model of health" * isinstance(self, Aipw)
        return f"that of the others, weighted to resemble them in {controls}{model}", NO_OTHER_CAUSE

    def write_diagnostics(self, page: Page, cause: str) -> None:
        write_weighting(page, cause)

    def _propensity(
        self, step: Step, rows: Compared, weights: Floats, health: Floats
    ) -> tuple[PropensityModel, Propensity]:
        model = step.shared(_model, rows, rows.adjusting(self.controls))
        fit = step.fit(fit_propensity, model, weights)
        if not step.is_draw and not rows.group:
            warn_if_outcome(step, Projection(model.controls, weights), weights, health)
            balance, overlap = step.shared(balance_of, model, fit, weights), overlap_of(model, fit)
            if rows.labels:  # One condition of several gets the measures, without the tables and charts.
                step.record("largest_imbalance", balance.largest, group=rows.labels)
            else:
                record_logit(step, model, fit, weights)
                show_balance(step, model, balance, weights, health)
                show_overlap(step, overlap, rows.treated, weights)
            record_overlap(step, overlap, rows.labels)
            warn_of_comparability(step, balance, overlap, rows.labels.get("condition"))
        return model, fit


class Ipw(_Weighting):
    """The mean health of the treated less that of the untreated, weighted by their odds of treatment p / (1 - p).

    A category of the controls with nobody treated gets no weight. One with nobody untreated is refused, since overlap
    fails. Errors stack the logit's estimating equations. Stata: teffects ipw, atet. R: WeightIt, estimand ATT.
    """

    name = "ipw"
    citation = (
        "Cubí-Mollá and Herrero (2012), Quality of life lost due to non-fatal road traffic injuries. "
        "Health Economics 21(5), 528-550, doi:10.1002/hec.1729, equation 1."
    )

    normalize: bool = Field(
        True, description="Divide by the sum of the weights. If false, by that of the treated, as in the paper."
    )

    def compare(self, step: Step, rows: Compared, weights: Floats, health: Floats) -> Means:
        model, fit = self._propensity(step, rows, weights, health)
        return ipw(model, fit, weights, health, normalize=self.normalize)


class Aipw(_Weighting):
    """Normalised `ipw` of the residuals of a linear model of health, fitted to the untreated with survey weights.

    It is right if either that model or the propensity model is. Both have the same controls, and errors stack the
    estimating equations of both. Stata: teffects aipw, atet.
    """

    name = "aipw"

    def compare(self, step: Step, rows: Compared, weights: Floats, health: Floats) -> Means:
        model, fit = self._propensity(step, rows, weights, health)
        projection = step.shared(_among_untreated, model.controls, weights, rows.treated)
        return aipw(model, fit, projection, weights, health)


def _model(rows: Compared, formula: str) -> PropensityModel:
    return propensity_model(controls_of(rows.sample, formula, bool(rows.group)), rows.treated)


def _among_untreated(controls: Controls, weights: Floats, treated: Floats) -> Projection:
    return Projection(controls, weights * (1 - treated))
