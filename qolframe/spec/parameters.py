"""A study's `parameters`: named numbers, with their ranges and distributions."""

import math
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, PrivateAttr, model_validator

from qolframe.arrays import Floats
from qolframe.remarks.words import listed
from qolframe.spec.settings import OneOrMany, Settings

_KEYS = {
    **dict.fromkeys(["normal", "lognormal", "beta", "gamma"], ("mean", "sd")),
    "uniform": ("low", "high"),
    **dict.fromkeys(["triangular", "pert"], ("low", "mode", "high")),
    "weibull": ("shape", "scale"),
    "empirical": ("path",),
}
_Shape = Literal["normal", "lognormal", "beta", "gamma", "weibull", "uniform", "triangular", "pert", "empirical"]


class Parameter(Settings):
    """A number, a range or a distribution."""

    value: float | None = Field(None, description="The point estimate. Without it, the distribution's mean.")
    distribution: _Shape | None = None
    mean: float | None = Field(None, description="The mean of the parameter itself, also for a lognormal.")
    sd: float | None = Field(None, gt=0, description="The standard deviation of the parameter itself.")
    low: float | None = None
    mode: float | None = None
    high: float | None = None
    shape: float | None = Field(None, ge=0.05, description="Of a Weibull, which may have a `mean` and `sd` instead.")
    scale: float | None = Field(None, gt=0, description="Of a Weibull, as in R's dweibull.")
    path: OneOrMany[str] | None = Field(None, min_length=1, description="A file of draws. A list of files is stacked.")
    column: str | None = Field(None, description="Its column in that file. By default, the parameter's name.")
    correlation: dict[str, Annotated[float, Field(ge=-1, le=1)]] | None = Field(
        None, description="With other parameters, by name: that of their normal scores."
    )

    def __hash__(self) -> int:
        return hash((self.value, self.distribution, self.mean, self.sd, self.low, self.high, self.shape, self.column))

    @model_validator(mode="before")
    @classmethod
    def _bare_number(cls, given: Any) -> Any:
        if isinstance(given, dict) and "path" in given:
            return {"distribution": "empirical", **given}
        return given if isinstance(given, dict | cls) else {"value": given}

    @model_validator(mode="after")
    def _possible(self) -> Self:
        given = {key for keys in _KEYS.values() for key in keys if getattr(self, key) is not None}
        if self.column is not None and self.path is None:
            raise ValueError("needs the `path` of the file that has this `column` of draws.")
        if self.distribution is None:
            if self.correlation:
                raise ValueError("needs a `distribution` to have a `correlation`.")
            if self.value is None or given not in (set(), {"low", "high"}):
                raise ValueError("must be a number, a range {value, low, high}, or name a `distribution`.")
        elif self.distribution == "weibull":
            if given not in ({"shape", "scale"}, {"mean", "sd"}):
                raise ValueError("a weibull distribution takes shape and scale, or mean and sd.")
            if self.mean and self.sd and self.mean > 0 and not 1e-4 < self.sd / self.mean < 100:
                raise ValueError("a weibull distribution needs an sd between 0.0001 and 100 times its mean.")
        elif given != set(_KEYS[self.distribution]):
            article = "an" if self.distribution == "empirical" else "a"
            raise ValueError(f"{article} {self.distribution} distribution takes {listed(_KEYS[self.distribution])}.")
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
        if self.distribution == "weibull" and self.mean and self.sd:
            return _weibull_of(self.mean, self.sd)
        return [getattr(self, key) for key in _KEYS[str(self.distribution)]]

    @property
    def point(self) -> float:
        if self.value is not None:
            return self.value
        given = self._given()
        if self.distribution == "weibull":
            return self.mean or given[1] * math.gamma(1 + 1 / given[0])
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
            case "weibull", [power, scale]:
                values = scale * (-np.log1p(-shares)) ** (1 / power)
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


def _weibull_of(mean: float, sd: float) -> list[float]:
    """The shape and scale with these moments."""
    from scipy.optimize import brentq

    spread = math.log1p((sd / mean) ** 2)
    inverse = brentq(lambda x: math.lgamma(1 + 2 * x) - 2 * math.lgamma(1 + x) - spread, 1e-5, 20, xtol=1e-14)
    return [1 / inverse, mean / math.gamma(1 + inverse)]


class Correlated(Parameter):
    """One of a `group` of correlated parameters. Its normal score is the sum of their own streams' scores, by `mix`."""

    group: str
    mix: dict[str, float]


class Empirical(Parameter):
    """A column of a file of draws, once it is read. All columns with one `sha256` take the same row in a draw."""

    sha256: str
    rows: int
    warnings: list[str]  # Of reading the file.
    _values: bytes = PrivateAttr(b"")

    @classmethod
    def of(cls, given: Parameter, values: Floats, column: str, sha256: str, warnings: list[str]) -> "Empirical":
        keys: dict[str, Any] = dict(given) | {"column": column, "sha256": sha256, "rows": len(values)}
        parameter = cls.model_construct(**keys, warnings=warnings)
        parameter._values = values.astype(float).tobytes()
        return parameter

    @property
    def values(self) -> Floats:
        return np.frombuffer(self._values)

    @property
    def point(self) -> float:
        return float(self.values.mean()) if self.value is None else self.value

    def quantiles(self, shares: Floats) -> Floats:
        return np.quantile(self.values, shares)


def group_of(name: str, parameter: Parameter) -> str:
    """The same for parameters that are drawn together."""
    return parameter.sha256 if isinstance(parameter, Empirical) else getattr(parameter, "group", name)


class Offered(dict[str, Parameter]):
    """The parameters that expressions over a dataset may use. It notes which of them were `read`."""

    def __init__(self, parameters: dict[str, Parameter]) -> None:
        super().__init__(parameters)
        self.read: set[str] = set()

    def __getitem__(self, name: str) -> Parameter:
        self.read.add(name)
        return super().__getitem__(name)
