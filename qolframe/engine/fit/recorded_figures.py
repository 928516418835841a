"""The figures that a method records."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from qolframe.arrays import Amount, Floats
from qolframe.plugin.workspace import Group
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import shown


def _is_many(value: Any) -> bool:
    return isinstance(value, list | tuple | range | np.ndarray)


def key_of(quantity: str, term: str | Sequence[str], group: Group | None) -> Hashable:
    """What finds a figure of the full sample again in a draw."""
    terms = term if isinstance(term, str) else tuple(term)
    if not group:
        return quantity, terms
    return quantity, terms, tuple((key, tuple(value) if _is_many(value) else value) for key, value in group.items())  # type: ignore[arg-type]


def escaped(name: object) -> str:
    text = name if type(name) is str else shown(name.item() if isinstance(name, np.generic) else name)
    return text.replace("\\", "\\\\").replace(";", "\\;")


@dataclass(eq=False)
class Block:
    """The rows of one call of `Step.record`."""

    key: Hashable
    quantity: str
    terms: Sequence[str]
    groups: Sequence[str]
    unit: str
    is_many: bool
    estimate: Floats
    se: Floats
    low: Floats
    high: Floats
    is_share: bool = False
    degrees: float | None = None  # Of freedom of its sampling error, once they are known.
    has_own_interval: bool = False
    is_withheld: bool = False  # The data cannot give it an error or an interval.
    group: Group | None = None  # If it is one row.

    def bound(self, level: float) -> None:
        """Make the interval from the error, unless the method gave one."""
        if not self.has_own_interval:
            quantile = critical_value(level, math.inf if self.degrees is None else self.degrees)
            self.low, self.high = symmetric_interval(self.estimate, self.se, quantile, self.is_share)

    def withhold(self) -> None:
        self.is_withheld = True
        self.se[:] = self.low[:] = self.high[:] = np.nan

    def name(self, at: int) -> str:
        return " ".join(filter(None, [self.quantity, self.terms[at], self.groups[at]]))

    @classmethod
    def of(
        cls,
        quantity: str,
        value: ArrayLike,
        term: str | Sequence[str],
        group: Group | None,
        unit: str,
        se: ArrayLike | None,
        interval: tuple[ArrayLike, ArrayLike] | None,
        is_share: bool = False,
    ) -> "Block":
        labels: list[Any] = [term, *(group or {}).values()]
        size = next((len(each) for each in labels if _is_many(each)), None)
        count = 1 if size is None else size

        def column(values: ArrayLike | None) -> Floats:
            numbers = np.array(np.nan if values is None else values, dtype=float)
            return np.where(np.isfinite(numbers), numbers, np.nan) + np.zeros(count)

        if np.size(value) not in (1, count) or any(_is_many(each) and len(each) != count for each in labels):
            raise ValueError(f"{quantity} has {np.size(value)} values for {count} terms or groups")
        if np.isinf(np.asarray(value, dtype=float)).any():
            raise StudyError(
                f"{quantity} is too large to compute. Check the sizes and units of the inputs.", "result.not-a-number"
            )
        pairs = [
            [f"{key}={escaped(name)}" for name in names] if _is_many(names) else [f"{key}={escaped(names)}"] * count  # type: ignore[union-attr]
            for key, names in (group or {}).items()
        ]
        groups = list(map(";".join, zip(*pairs, strict=True))) if pairs else [""] * count
        terms = [term] * count if isinstance(term, str) else list(map(str, term))
        estimate, errors = column(value), column(se)
        low, high = map(column, interval or (None, None))
        key = key_of(quantity, term, group)
        numbers = estimate, errors, low, high
        return cls(
            key,
            quantity,
            terms,
            groups,
            unit,
            size is not None,
            *numbers,
            is_share,
            None,
            bool(interval),
            False,
            None if size is not None else group,
        )


def critical_value(level: float, degrees: float) -> float:
    """Of Student's t, or of the normal distribution. Without degrees of freedom there is none."""
    if degrees == math.inf:
        return NormalDist().inv_cdf((1 + level) / 2)
    from scipy.special import stdtrit

    return float(stdtrit(degrees, (1 + level) / 2)) if degrees > 0 else math.nan


def symmetric_interval(estimate: Floats, se: Floats, quantile: Amount, is_share: bool) -> tuple[Floats, Floats]:
    """A share's is symmetric in its logit, as in Stata's `svy: proportion`. A share of 0 or 1 has none."""
    if not is_share:
        return estimate - quantile * se, estimate + quantile * se
    with np.errstate(all="ignore"):
        inside = np.where((estimate > 1e-12) & (estimate < 1 - 1e-12), estimate, np.nan)
        reach = np.exp(quantile * se / (inside * (1 - inside)))
        return inside / (inside + (1 - inside) * reach), inside / (inside + (1 - inside) / reach)
