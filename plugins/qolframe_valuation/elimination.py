"""Backward elimination of terms."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from pydantic import Field
from scipy.special import chdtrc

from qolframe.plugin import Step, Table
from qolframe_valuation.panel import Estimate, Panel

ELIMINATED_TABLE = "Terms eliminated"

Level = Annotated[
    float | None, Field(gt=0, lt=1, description="Drop terms, the weakest first, until all have p below this.")
]


@dataclass(frozen=True)
class Omitted:
    """The p-value of each term when it was dropped, and Wald's test of them all in the full model."""

    p_values: dict[str, float]
    statistic: float

    def report(self, step: Step) -> None:
        step.record("omitted_terms", len(self.p_values))
        step.record("omitted_statistic", self.statistic)
        step.record("omitted_p_value", chdtrc(len(self.p_values), self.statistic))
        step.show(
            Table(ELIMINATED_TABLE, {"term": list(self.p_values), "p when dropped": list(self.p_values.values())})
        )
        step.warn(
            "The terms were chosen on the same data, which errors and draws ignore. Intervals are too narrow.",
            "tariff.terms-chosen-on-same-data",
            "eliminate",
            omitted=len(self.p_values),
        )


def eliminate(panel: Panel, fit: Callable[[Panel], Estimate], level: float) -> tuple[Panel, Omitted | None]:
    """ANY is the model's constant, and stays."""
    kept, dropped = list(range(len(panel.terms))), dict[int, float]()
    full = estimate = fit(panel)
    while len(kept) > 1:
        p_values = _for_tests(estimate).pvalues
        p_values[[panel.names[at].upper() == "ANY" for at in kept]] = 0
        if not p_values.max() > level:
            break
        dropped[kept.pop(int(p_values.argmax()))] = float(p_values.max())
        estimate = fit(panel.keeping(kept))
    if not dropped:
        return panel, None
    statistic, gone = np.nan, list(dropped)
    covariance = np.asarray(full.covariance)[np.ix_(gone, gone)]
    scale = np.sqrt(np.diag(covariance))
    # With no more clusters than dropped terms their covariance is singular, and there is no test.
    if np.linalg.matrix_rank(covariance / np.outer(scale, scale), tol=1e-9) == len(gone):
        statistic = _for_tests(full).wald_test(np.eye(len(panel.terms))[gone], use_f=False, scalar=True).statistic
    return panel.keeping(kept), Omitted({panel.names[at]: p for at, p in dropped.items()}, float(statistic))


def _for_tests(estimate: Estimate) -> Any:
    """Any model's coefficients and covariance as results of statsmodels, whose model only counts the terms."""
    from statsmodels.base.model import LikelihoodModel, LikelihoodModelResults

    size = len(estimate.coefficients)
    model = LikelihoodModel(np.zeros(size), np.eye(size), hasconst=False)
    results = LikelihoodModelResults(model, estimate.coefficients, estimate.covariance)
    results.df_resid = np.inf  # The tests are asymptotic. Before 0.15, statsmodels asks for this all the same.
    return results
