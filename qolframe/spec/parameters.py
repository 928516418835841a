"""Named numbers, with their ranges and distributions."""

import math
from typing import Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.arrays import Floats
from qolframe.spec.settings import Settings
from qolframe.words import listed

_KEYS = {
    **dict.fromkeys(["normal", "lognormal", "beta", "gamma"], ("mean", "sd")),
    "uniform": ("low", "high"),
    **dict.fromkeys(["triangular", "pert"], ("low", "mode", "high")),
}


class Parameter(Settings):
    """A number, a range or a distribution."""

    value: float | None = Field(None, description="The point estimate. Without it, the distribution's mean.")
    distribution: Literal["normal", "lognormal", "beta", "gamma", "uniform", "triangular", "pert"] | None = None
    mean: float | None = Field(None, description="The mean of the parameter itself, also for a lognormal.")
    sd: float | None = Field(None, gt=0, description="The standard deviation of the parameter itself.")
    low: float | None = None
    mode: float | None = None
    high: float | None = None

    @model_validator(mode="before")
    @classmethod
    def _bare_number(cls, given: Any) -> Any:
        return given if isinstance(given, dict | cls) else {"value": given}

    @model_validator(mode="after")
    def _possible(self) -> Self:
        given = {key for key in ("mean", "sd", "low", "mode", "high") if getattr(self, key) is not None}
        if self.distribution is None:
            if self.value is None or given not in (set(), {"low", "high"}):
                raise ValueError("must be a number, a range {value, low, high}, or name a `distribution`.")
        elif given != set(_KEYS[self.distribution]):
            raise ValueError(f"a {self.distribution} distribution takes {listed(_KEYS[self.distribution])}.")
        if self.low is not None and self.high is not None:
            inside = [each for each in (self.value, self.mode) if each is not None]
            if self.low >= self.high or not all(self.low <= each <= self.high for each in inside):
                raise ValueError("needs `low` below `high`, and any `value` or `mode` between them.")
        if self.mean is not None and self.sd is not None:
            if self.distribution != "normal" and self.mean <= 0:
                raise ValueError(
                    f"a {self.distribution} distribution needs a mean above 0. Negate it where it is used."
                )
            if self.distribution == "beta" and self.mean >= 1:
                raise ValueError("a beta distribution needs a mean below 1. Write 2.4% as 0.024.")
            if self.distribution == "beta" and self.sd >= (most := math.sqrt(self.mean * (1 - self.mean))):
                raise ValueError(f"no beta distribution has this mean and sd. Give an sd below {most:.4g}.")
        return self

    def _given(self) -> list[float]:
        return [getattr(self, key) for key in _KEYS[str(self.distribution)]]

    @property
    def point(self) -> float:
        if self.value is not None:
            return self.value
        given = self._given()
        if self.distribution == "pert":
            return (sum(given) + 3 * given[1]) / 6
        return sum(given) / len(given) if self.mean is None else self.mean

    @property
    def span(self) -> tuple[float, float] | None:
        """The range for one-way analysis: the stated one, or else the middle 95% of the distribution."""
        if self.low is not None and self.high is not None:
            return self.low, self.high
        if self.distribution is None:
            return None
        low, high = self.quantiles(np.array([0.025, 0.975]))
        return float(low), float(high)

    def quantiles(self, shares: Floats) -> Floats:
        """Draws are quantiles of uniform numbers, so that scenarios with other distributions still move together."""
        from scipy import special

        values: Floats
        match self.distribution, self._given():
            case "normal", [mean, sd]:
                values = mean + sd * special.ndtri(shares)
            case "lognormal", [mean, sd]:
                variance = math.log1p((sd / mean) * (sd / mean))
                values = mean * np.exp(math.sqrt(variance) * special.ndtri(shares) - variance / 2)
            case "gamma", [mean, sd]:
                values = special.gammaincinv((mean / sd) * (mean / sd), shares) * sd * sd / mean
            case "beta", [mean, sd]:
                size = mean * (1 - mean) / sd / sd - 1
                values = special.betaincinv(mean * size, (1 - mean) * size, shares)
            case "uniform", [low, high]:
                values = low + (high - low) * shares
            case shape, [low, mode, high]:
                peak = (mode - low) / (high - low)
                if shape == "pert":
                    unit = special.betaincinv(1 + 4 * peak, 5 - 4 * peak, shares)
                else:
                    unit = np.where(shares < peak, np.sqrt(shares * peak), 1 - np.sqrt((1 - shares) * (1 - peak)))
                values = low + (high - low) * unit
        return values


class Offered(dict[str, Parameter]):
    """The parameters that expressions over a dataset may use. It notes which of them were `read`."""

    def __init__(self, parameters: dict[str, Parameter]) -> None:
        super().__init__(parameters)
        self.read: set[str] = set()

    def __getitem__(self, name: str) -> Parameter:
        self.read.add(name)
        return super().__getitem__(name)
