"""A tariff: the decrements of a fitted model, and the utility that they give to every state."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from qolframe.health import Instrument
from qolframe.plugin import Floats, StudyError, suggest
from qolframe_valuation.panel import Estimate, Panel
from qolframe_valuation.terms import as_decrements


@dataclass(frozen=True, eq=False)
class Tariff:
    """The model for one kind of respondent. `unstated` are characteristics that had to be taken at their means."""

    instrument: Instrument
    terms: list[str]
    decrements: Floats
    covariance: Floats | None
    unstated: list[str]
    in_worst_state: Floats

    @classmethod
    def of(cls, panel: Panel, estimate: Estimate, at: Mapping[str, float], weights: Floats) -> "Tariff":
        """`at` has the values of respondents' characteristics that `export.at` states."""
        for name in at.keys() - panel.characteristics.keys():
            raise StudyError(
                f"{name} is not a respondent term.{suggest(name, panel.characteristics)}",
                "tariff.invalid-term",
                setting=f"export.at.{name}",
            )
        used = dict.fromkeys(factor for term in panel.terms for factor in term.respondent)
        unstated = [name for name in used if name not in at]
        means = {name: float(np.average(panel.characteristics[name], weights=weights)) for name in unstated}
        terms, linear = as_decrements(panel.terms, means | dict(at))
        covariance = None if estimate.covariance is None else linear @ estimate.covariance @ linear.T
        in_worst = np.array([panel.in_worst_state[term] for term in terms])
        return cls(panel.instrument, terms, linear @ estimate.coefficients, covariance, unstated, in_worst)

    @cached_property
    def utilities(self) -> Floats:
        losses = (each * self.instrument.term(term) for term, each in zip(self.terms, self.decrements, strict=True))
        return np.asarray(1 - sum(losses))

    @property
    def errors(self) -> Floats | None:
        return None if self.covariance is None else np.sqrt(np.diag(self.covariance).clip(0))

    @property
    def worst(self) -> float:
        return float(1 - self.in_worst_state @ self.decrements)

    @property
    def worst_se(self) -> float | None:
        row = self.in_worst_state
        return None if self.covariance is None else float(np.sqrt(row @ self.covariance @ row))
