"""An effect as the treatment's coefficient in a linear regression."""

from collections.abc import Sequence

import numpy as np
from pydantic import Field

from qolframe.plugin import FitError, Floats, Formula, Page, Step
from qolframe_effects.comparison.checks import warn_if_outcome
from qolframe_effects.comparison.groups import Compared
from qolframe_effects.comparison.method import Comparison
from qolframe_effects.comparison.model import Means, mean_of
from qolframe_effects.comparison.report import NO_OTHER_CAUSE
from qolframe_effects.conditions import conditions_of
from qolframe_effects.least_squares import Controls, Projection, controls_of


class Regression(Comparison):
    """The treatment's coefficient in one weighted least-squares fit of health on it and the controls.

    Errors are sandwiches, so they allow for unequal variances. The controls' coefficients are reported too.
    Stata: svy: regress. R: survey::svyglm.
    """

    name = "regression"

    controls: Formula | None = Field(None, description="The terms to adjust for.")

    def needs(self) -> Sequence[str | None]:
        return (self.controls,)

    def in_words(self, page: Page) -> tuple[str, str]:
        if not (controls := self.controls and page.name(self.controls)):
            return super().in_words(page)
        return f"that of the others, in a linear regression that adjusts for {controls}", NO_OTHER_CAUSE

    def compare(self, step: Step, rows: Compared, weights: Floats, health: Floats) -> Means:
        means, projection, slope = regress(step, rows, self.controls, weights, health)
        if not rows.group and rows.labels == next(iter(conditions_of(self.treatment).values())):
            self._record_controls(step, rows, projection, slope, health, means.treated - means.counterfactual)
        return means

    def _record_controls(
        self, step: Step, rows: Compared, projection: Projection, slope: Floats, health: Floats, effect: float
    ) -> None:
        """They are those of the one fit, whichever condition is partialled out of it."""
        names, rest = projection.names, health - effect * rows.treated
        own = [at for at, name in enumerate(names) if name not in rows.others]
        se, measured = np.full(len(names), np.nan), step.health
        if not (step.is_draw or measured.is_fitted):
            spread = None if measured.spread is None else measured.spread[rows.positions]
            se = projection.errors(rows.treated, slope, projection.residuals(rest), spread)
        step.record("coefficient", projection.coefficients(rest)[own], term=[names[at] for at in own], se=se[own])


def regress(
    step: Step, rows: Compared, formula: str | None, weights: Floats, health: Floats
) -> tuple[Means, Projection, Floats]:
    controls = step.shared(controls_of, rows.sample, rows.adjusting(formula), bool(rows.group))
    treated = mean_of(weights * rows.treated, health, "treated")
    projection, slope = step.fit(_partial_out, controls, weights, rows.treated)
    effect = float(weights * slope @ health)
    if not step.is_draw and not rows.group:
        warn_if_outcome(step, projection, weights, health)

    def influence() -> tuple[Floats, Floats]:
        share = rows.treated / (weights @ rows.treated)
        residuals = projection.residuals(health - effect * rows.treated)
        return share * (health - treated) - slope * residuals, share - slope

    return Means(treated, treated - effect, influence), projection, slope


def _partial_out(controls: Controls, weights: Floats, treated: Floats, start: object) -> tuple[Projection, Floats]:
    """By Frisch and Waugh, the coefficient is a weighted sum of health. Return its terms too."""
    projection = Projection(controls, weights)
    left = projection.residuals(treated)
    if not (variation := weights @ left**2) > 1e-9 * (weights @ treated):
        raise FitError(
            "the controls tell exactly who is treated, or everyone is. Take the treatment out of `controls`."
        )
    return projection, left / variation
