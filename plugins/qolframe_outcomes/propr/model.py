"""PROPr's multiplicative function, as a value set for continuous scores of several domains."""

from collections.abc import Mapping
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.plugin import Floats, Resource, Settings, StudyError

METRICS = {"theta": "theta", "t_score": "T-score"}


class Domain(Settings):
    weight: float = Field(gt=0, description="The loss if this domain alone is at its worst.")
    cuts: list[float] = Field(description="The thetas at which one line ends and the next begins.")
    lines: list[list[float]] = Field(description="The intercept and slope of disutility in each band, from the lowest.")
    words: list[str] = Field([], description="How the words begin that tell its column, besides its name.")

    @model_validator(mode="after")
    def _has_a_line_for_each_band(self) -> Self:
        if self.cuts != sorted(set(self.cuts)) or list(map(len, self.lines)) != [2] * (len(self.cuts) + 1):
            raise StudyError("give rising `cuts`, and one more pair of intercept and slope.", setting="lines")
        return self

    def disutility(self, theta: Floats) -> Floats:
        intercept, slope = np.array(self.lines)[np.searchsorted(self.cuts, theta, side="right")].T
        return np.asarray(intercept + slope * theta)


class DomainValues(Resource):
    """utility = 1 - to_dead x (product of (1 + interaction x weight x d) - 1) / interaction.

    Each domain's disutility d is piecewise linear in its theta.
    """

    kind = "domain_values"

    domains: dict[str, Domain] = Field(min_length=1, description="By name, in the order of the columns.")
    interaction: float = Field(ge=-1, lt=0, description="The constant of the multiplicative function.")
    to_dead: float = Field(gt=0, description="Puts the loss on the scale where dead is 0.")
    check: float | None = Field(None, description="The utility where every theta is 0. A mismatch refuses the file.")

    @model_validator(mode="after")
    def _reproduces_its_check(self) -> Self:
        if self.check is not None:
            self.verify("check", self.check, self.utilities(np.zeros((1, len(self.domains))))[0])
        return self

    def disutilities(self, thetas: Floats) -> Floats:
        return np.column_stack([each.disutility(x) for each, x in zip(self.domains.values(), thetas.T, strict=True)])

    def utilities(self, thetas: Floats) -> Floats:
        """`thetas` has a column for each domain."""
        weights = np.array([each.weight for each in self.domains.values()])
        product = np.prod(1 + self.interaction * weights * self.disutilities(thetas), axis=1)
        return np.asarray(1 - self.to_dead * (product - 1) / self.interaction)

    @property
    def directions(self) -> Floats:
        """1 for each domain in which a higher score is better, and -1 where it is worse."""
        low, high = self.disutilities(np.outer([-9, 9], np.ones(len(self.domains))))
        return np.asarray(np.sign(low - high))

    @property
    def worst(self) -> float:
        return float(self.utilities(-9 * self.directions[None])[0])

    def facts(self) -> Mapping[str, str]:
        ways = ("better" if each > 0 else "worse" for each in self.directions)
        domains = (f"{name} (higher is {way})" for name, way in zip(self.domains, ways, strict=True))
        return {"domains": ", ".join(domains), "worst utility": f"{self.worst:.4g}"}
