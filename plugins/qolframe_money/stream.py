"""When a burden falls, and what each year's cases are worth."""

from collections.abc import Callable
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Discount
from qolframe.plugin import Amount, Burden, Calendar, Floats, Settings, Step, StudyError

_LONGEST = 300
Multiples = Annotated[list[Annotated[float, Field(ge=0)]], Field(min_length=1, max_length=_LONGEST)]


class Stream(Settings):
    """A case that begins in year s loses health in years s + t.

    That loss is discounted by stream(s) x burden(s + t) / burden(s), each being the factor of that `discount`, and its
    price grows to year s + t.
    """

    discount: Discount = Field(description="To year 0. A rate, compounded yearly, or a schedule.")
    first_year: float = Field(
        0, ge=0, description="The year in which the burden first falls: from 0 or, with `base_year`, such as 2027."
    )
    years: int | None = Field(None, ge=1, le=_LONGEST, description="How many years it recurs. By default, 1.")
    multiples: Multiples | None = Field(
        None, description="In place of `years`: each year's burden as a multiple of the stated one."
    )
    growth: float = Field(0, gt=-1, lt=1, description="The real yearly growth of the value, from year 0.")
    lag: Multiples | None = Field(
        None,
        description="The shares of each year's cases that fall in that year and in each of the next ones. A delay of "
        "two years is [0, 0, 1].",
    )
    base_year: int | None = Field(
        None, ge=1900, le=2300, description="The calendar year that is year 0. The report then names years by it."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.years and self.multiples:
            raise ValueError("has both `years` and `multiples`. Keep one.")
        if self.base_year and self.start < 0:
            raise StudyError(
                f"{self.first_year:g} is before the `base_year`, {self.base_year}, to which sums are discounted. Make "
                "that no later than the first cost or case.",
                setting="first_year",
            )
        if not 0 <= self.start <= _LONGEST:
            raise StudyError(
                f"this must be at most {_LONGEST} years after year 0, and not before it. For calendar years, give "
                "year 0 as `base_year`.",
                setting="first_year",
            )
        if self.lag and not sum(self.lag):
            raise StudyError("the shares are all 0. Give each year its share of the cases.", setting="lag")
        return self

    @property
    def start(self) -> Floats:
        return np.where(self.first_year > _LONGEST, self.first_year - (self.base_year or 0), self.first_year)

    @property
    def length(self) -> int:
        """How many years the burden recurs, before any lag."""
        return len(self.multiples or []) or self.years or 1

    @property
    def onsets(self) -> Floats:
        """The years in which cases begin. They are the last axis of all that is yearly."""
        return self.start[..., None] + np.arange(self.length + len(self.lag or [1]) - 1)

    def scale(self, growth: Amount = 0.0) -> Floats:
        """Each year's cases as a multiple of the stated burden, times the growth of their price until then."""
        grown = (1 + np.asarray(growth)[..., None]) ** (onsets := self.onsets)
        if not (self.multiples or self.lag):
            return np.asarray(grown)
        multiples, lag = by_year(self.multiples or [1.0] * self.length), by_year(self.lag or [1.0])
        lag = lag / lag.sum(axis=-1, keepdims=True)
        cases = np.zeros((*np.broadcast_shapes(multiples.shape[:-1], lag.shape[:-1]), onsets.shape[-1]))
        for delay in range(lag.shape[-1]):
            cases[..., delay : delay + self.length] += multiples * lag[..., delay, None]
        return np.asarray(cases * grown)

    def present(self, yearly: Floats) -> Floats:
        """Each year's sum, discounted to year 0."""
        return yearly if self is ONCE else yearly * self.discount.factors(self.onsets)

    def at_onsets(self, discount: Discount, worth: Callable[[Discount], Amount], growth: Amount) -> Floats:
        """What is `worth` so much under a discount, as seen from each onset. One rate looks the same from all."""
        years = [0.0] if discount.schedule is None else np.moveaxis(self.onsets, -1, 0)
        return np.stack(np.broadcast_arrays(*(worth(discount.seen_from(year, growth)) for year in years)), axis=-1)

    def health(self, burden: Burden, growth: Amount = 0.0) -> Floats:
        """The health that each year's cases lose, discounted to their onset and weighted by the growth of its price."""
        how = burden.discounting
        if how is None or not (np.any(growth) or (how.discount.schedule and self.onsets.any())):
            return np.asarray(np.asarray(burden.amount)[..., None] * self.scale(growth))
        return self.at_onsets(how.discount, how.present_value, growth) * self.scale(growth)

    def named(self, year: float) -> str:
        return f"{year + (self.base_year or 0):g}"

    def names(self) -> list[str]:
        """Of the years in which cases begin. There are none where those differ from draw to draw."""
        return [] if self.start.ndim else list(map(self.named, self.onsets.tolist()))

    def calendar(self, discount: Discount | None) -> Calendar:
        """A lag and a growth belong to a kind of loss, and so may differ between parts."""
        multiples = tuple(map(float, self.multiples or [1] * self.length))
        return Calendar(float(self.start), multiples, self.base_year, discount)

    def warn_of_percentages(self, step: Step) -> None:
        """Large multiples may also be each year's count, for a burden of one case."""
        if not self.multiples or (most := max(self.multiples)) < 10:
            return
        said = f"`stream.multiples` makes a year's burden up to {most:g} times the stated one."
        if 100 in self.multiples or (most < 100 and not any(each % 5 for each in self.multiples)):
            step.warn(
                f"{said} If they are percentages, write {most:g}% as {most / 100:g}.",
                "stream.large-multiples",
                "stream.multiples",
                largest=most,
            )
        else:
            step.assume(said, "stream.large-multiples", "stream.multiples", largest=most)

    def warn_of_lag(self, step: Step) -> None:
        if self.lag and abs(sum(self.lag) - 1) > 0.01 + 1e-12:
            step.warn(
                f"The shares of `stream.lag` sum to {sum(self.lag):.4g}, and are scaled to sum to 1. Give each year's "
                "own share, not a running total. A delay of two years is [0, 0, 1].",
                "stream.lag-does-not-sum-to-1",
                "stream.lag",
                total=sum(self.lag),
            )


ONCE = Stream.model_construct(discount=Discount.NONE)


def by_year(values: list[float]) -> Floats:
    """A list of settings as a last axis, after any axis of draws."""
    return np.stack(np.broadcast_arrays(*values), axis=-1).astype(float)
