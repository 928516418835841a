"""The keys of `random_parameters`, and its run."""

import numpy as np
from pydantic import Field

from qolframe.plugin import ColumnName, Floats, Page, Step
from qolframe_valuation.diagnostics import r_squared
from qolframe_valuation.panel import Estimate, Panel
from qolframe_valuation.random_parameters.checks import check_mixing, require_plain_panel, require_workable_size
from qolframe_valuation.random_parameters.model import Posterior, sample_posterior
from qolframe_valuation.random_parameters.report import SPREAD, show_traces, write_draws, write_posterior
from qolframe_valuation.tariff_report import TariffPage
from qolframe_valuation.valuation_method import ValuationModel


class RandomParameters(ValuationModel):
    """Each respondent has their own decrements, normal about the population's and independent of each other.

    It is fitted by MCMC, with weak priors: normal(0, 10) on each mean, and half-normal(0, 1) on each spread and on
    sigma. `coefficient` and `coefficient_sd` are posterior means, with posterior standard deviations and intervals.
    It warns unless each has an R-hat under 1.01 and 400 effective draws. The study's `seed` makes it repeatable, and
    its draws do not refit it. R: brms, or JAGS. Stata: bayes: mixed.
    """

    name = "random_parameters"
    in_words = "a Bayesian model in which each respondent has their own decrements"
    citation = (
        "Jakubczyk (2009), Impact of complementarity and heterogeneity on health related utility of life. "
        "Central European Journal of Economic Modelling and Econometrics 1, 139-156, model M4."
    )

    respondent: ColumnName = Field(description="Who gave each valuation.")
    chains: int = Field(4, ge=2, le=16, description="How many chains run.")
    iterations: int = Field(1500, ge=20, le=100_000, description="The draws that each chain keeps.")
    warmup: int = Field(200, ge=50, le=100_000, description="The draws that it discards first.")

    def _estimate(self, step: Step, panel: Panel, loss: Floats, spread: Floats | None) -> tuple[Panel, Estimate]:
        require_plain_panel(panel)
        posterior = step.fit(_sample, panel, loss, self.chains, self.iterations, self.warmup, step.seed)
        means = posterior.means.reshape(-1, len(panel.terms))
        estimate = Estimate(means.mean(axis=0), np.atleast_2d(np.cov(means.T)))
        if not step.is_draw:
            self._report(step, panel.names, posterior)
            step.record("r_squared", r_squared(panel.sample.counts, loss, panel.matrix @ estimate.coefficients))
        return panel, estimate

    def _report(self, step: Step, terms: list[str], posterior: Posterior) -> None:
        from arviz_stats.base import array_stats

        tails = [(1 - step.level) / 2, (1 + step.level) / 2]
        for quantity, draws, term in (
            ("coefficient", posterior.means, terms),
            ("coefficient_sd", posterior.spreads, terms),
            ("sigma", posterior.sigma, ""),
        ):
            low, high = np.quantile(draws, tails, axis=(0, 1))
            step.record(
                quantity, draws.mean(axis=(0, 1)), term=term, se=draws.std(axis=(0, 1), ddof=1), interval=(low, high)
            )
        names = [*terms, *map(SPREAD.format, terms)]
        draws = np.concatenate([posterior.means, posterior.spreads], axis=-1)
        r_hat = array_stats.rhat(draws, chain_axis=0, draw_axis=1)
        effective = array_stats.ess(draws, chain_axis=0, draw_axis=1, method="bulk")
        step.record("r_hat", r_hat, term=names)
        step.record("effective_draws", effective, term=names)
        check_mixing(step, names, r_hat, effective)
        show_traces(step, names, draws, effective)
        write_draws(step, names, draws)

    def write_up(self, page: Page) -> None:
        write_posterior(TariffPage(page, self.instrument, self.compare_with), self.in_words)


def _sample(
    panel: Panel, loss: Floats, chains: int, iterations: int, warmup: int, seed: int, start: Posterior | None
) -> Posterior:
    if start is not None:
        return start
    require_workable_size(panel, chains, iterations + warmup)
    joined, counts = np.column_stack([panel.matrix, loss]), panel.sample.counts
    products = np.stack([panel.by_respondent @ (joined * (counts * column)[:, None]) for column in joined.T], axis=1)
    return sample_posterior(products, counts.sum(), chains, iterations, warmup, np.random.default_rng(seed))
