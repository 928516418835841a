"""The keys of `propr`, and its run."""

from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.plugin import ColumnName, Floats, Health, OutcomeMethod, Page, Sample, Step, listed
from qolframe_outcomes.mean_utility import record_mean
from qolframe_outcomes.propr.checks import in_order, require_in_range, warn_of_names, warn_of_slips
from qolframe_outcomes.propr.model import DomainValues
from qolframe_outcomes.propr.report import write_propr


class Propr(OutcomeMethod):
    """The PROMIS-Preference score, from seven PROMIS domains.

    A domain's disutility d is piecewise linear in its theta, which is (T-score - 50) / 10, and
    utility = 1 - to_dead x (product of (1 + C x weight x d) - 1) / C. It is not rounded. Scores run as PROMIS gives
    them: higher is better for cognition, physical function and social roles, and worse for the four symptoms.
    """

    name = "propr"
    citation = ""  # The value set credits its authors.

    columns: list[ColumnName] = Field(
        description="The scores of cognition, depression, fatigue, pain interference, physical function, sleep "
        "disturbance and social roles, in that order."
    )
    metric: Literal["theta", "t_score"] = Field(description="Thetas are about 0, and T-scores about 50.")
    value_set: DomainValues = Field(
        "propr/hanmer-dewitt",
        validate_default=True,
        description="The scoring function.",
    )

    @model_validator(mode="after")
    def _has_each_domain(self) -> Self:
        in_order(self.columns, self.value_set)
        return self

    def run(self, step: Step) -> Health:
        tariff = self.value_set
        columns = step.shared(in_order, self.columns, tariff)
        sample = step.sample(*columns)
        thetas = step.shared(_thetas, sample, columns, self.metric)
        values, worst, losses = step.shared(_scored, tariff, thetas)
        if not step.is_draw:
            if columns != self.columns:
                step.assume(
                    f"By their names, the scores of {listed(tariff.domains)} are in {listed(columns)}.",
                    "propr.columns-reordered",
                    "columns",
                )
            keys = {column: f"columns.{at}" for at, column in enumerate(self.columns)}
            warn_of_names(step, columns, keys, list(tariff.domains))
            warn_of_slips(step, columns, keys, thetas, tariff.directions)
        health = record_mean(step, Health(sample, values, worst=worst))
        weights = step.weights(sample)
        means = weights @ losses / weights.sum()
        se = None if step.is_draw else np.sqrt(np.diag(sample.variance((losses - means) / weights.sum())))
        step.record("domain_utility", 1 - means, group={"domain": list(tariff.domains)}, se=se)
        return health

    def write_up(self, page: Page) -> None:
        write_propr(page, self.value_set, in_order(self.columns, self.value_set), self.metric)


def _thetas(sample: Sample, columns: list[ColumnName], metric: str) -> Floats:
    scores = np.column_stack([sample.numbers(column) for column in columns])
    require_in_range(sample, columns, scores, metric)
    return scores if metric == "theta" else (scores - 50) / 10


def _scored(tariff: DomainValues, thetas: Floats) -> tuple[Floats, float, Floats]:
    return tariff.utilities(thetas), tariff.worst, tariff.disutilities(thetas)
