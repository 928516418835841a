"""The keys of `random_effects`, and its fit. Its page is that of every tariff, in `tariff_report`."""

import math
from typing import Literal

from pydantic import Field
from scipy.special import chdtrc

from qolframe.plugin import ColumnName, Floats, Step
from qolframe_valuation.diagnostics import r_squared
from qolframe_valuation.panel import Estimate, Panel
from qolframe_valuation.random_effects.checks import check_variance, require_estimable
from qolframe_valuation.random_effects.model import Moments
from qolframe_valuation.valuation_method import RegressionModel


class RandomEffects(RegressionModel):
    """Disutility = terms x decrements + u(respondent) + e, with u and e normal. Panels may be unbalanced.

    Errors are the model's, or design-based under a survey design, whose weights must be constant within a respondent.
    It reports Breusch and Pagan's test that u is needed, and Hausman's that it is unrelated to the terms.
    Stata: xtreg, mle or xtreg, re sa. R: lme4::lmer(REML = FALSE) or plm::plm(model = "random").
    """

    name = "random_effects"
    in_words = "a regression with a random effect for each respondent"

    respondent: ColumnName = Field(description="Who gave each valuation.")
    estimator: Literal["ml", "gls"] = Field("ml", description="Maximum likelihood, or Swamy and Arora's GLS.")

    def _fit(self, panel: Panel, weights: Floats, loss: Floats, spread: Floats | None, with_errors: bool) -> Estimate:
        moments = _moments(panel, weights, loss)
        ratio, noise = moments.maximum_likelihood() if self.estimator == "ml" else moments.swamy_arora()
        coefficients, squares, inverse = moments.solve(ratio)
        fitted = panel.matrix @ coefficients
        statistics = {
            "sigma": math.sqrt(noise),
            "respondent_sd": math.sqrt(ratio * noise),
            "r_squared": r_squared(weights, loss, fitted),
        }
        if self.estimator == "ml":
            statistics["log_likelihood"] = moments.log_likelihood(ratio)
        covariance = inverse * (noise if self.estimator == "ml" else squares / (moments.total - len(coefficients)))
        if with_errors and panel.sample.is_survey:
            shrunk = (ratio * moments.sizes / (1 + ratio * moments.sizes))[:, None] * moments.means[:, :-1]
            scores = (panel.matrix - shrunk[panel.respondent]) * (loss - fitted)[:, None]
            by_respondent = panel.by_respondent @ (scores * panel.sample.counts[:, None]) / moments.sizes[:, None]
            covariance = inverse @ panel.sample.variance(by_respondent[panel.respondent]) @ inverse
        return Estimate(coefficients, covariance if with_errors else None, statistics, ratio)

    def _test(self, step: Step, panel: Panel, estimate: Estimate, loss: Floats, spread: Floats | None) -> None:
        super()._test(step, panel, estimate, loss, spread)
        moments = _moments(panel, panel.sample.counts, loss)
        for name, (statistic, freedom) in (("breusch_pagan", moments.breusch_pagan()), ("hausman", moments.hausman())):
            if freedom:
                step.record(f"{name}_statistic", statistic)
                step.record(f"{name}_p_value", chdtrc(freedom, statistic))
        if panel.sample.is_survey:
            step.note("The tests ignore the survey design.", "valuations.tests-ignore-design")
        check_variance(step, estimate.variance_ratio)


def _moments(panel: Panel, weights: Floats, loss: Floats) -> Moments:
    assert panel.respondent is not None
    moments = Moments(panel.matrix, loss, panel.sample.counts, weights, panel.respondent, panel.by_respondent)
    require_estimable(panel, weights, moments)
    return moments
