"""Discounting, by one rate or by a schedule."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from qolframe.arrays import Amount, Floats
from qolframe.health.number_or_id import NumberOrId
from qolframe.remarks.errors import StudyError
from qolframe.spec.resource import Resource
from qolframe.spec.settings import Settings

Rate = Annotated[float, Field(ge=0, lt=1)]


class Band(Settings):
    until_year: int | None = Field(None, ge=1, description="The band's last year. The last band may have no end.")
    rate: Rate


class DiscountSchedule(Resource):
    """Yearly rates by bands of years. The factor of year t is the product of 1 / (1 + rate) over years 1 to t."""

    kind = "discount_schedule"

    bands: list[Band] = Field(min_length=1)
    for_health: bool = Field(
        False, description="It is meant for health alone, so that other sums may have other rates without a warning."
    )
    check: dict[float, float] = Field({}, description="The factors of some years.")

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        ends = [band.until_year or math.inf for band in self.bands]
        if ends != sorted(set(ends)):
            raise StudyError("list the bands by rising `until_year`.", setting="bands")
        for year, stated in self.check.items():
            self.verify(f"check.{year:g}", stated, float(Discount.model_construct(schedule=self).factors(year, 0)))
        return self

    def facts(self) -> Mapping[str, str]:
        bands = (f"{band.rate:.2%}" + (f" to year {band.until_year}" if band.until_year else "") for band in self.bands)
        return {"rates": ", then ".join(bands)}


class Discount(NumberOrId):
    """In a spec: a rate, the id of a schedule, or {rate, compounding}."""

    NONE: ClassVar["Discount"]
    _number = "rate"
    _resource = "schedule"

    rate: Rate | None = Field(None, description="The yearly rate, such as 0.03.")
    compounding: Literal["yearly", "continuous"] | None = Field(None, description="By default, the method's own way.")
    schedule: DiscountSchedule | None = Field(None, description="A schedule, in place of a rate.")

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if (self.rate is None) == (self.schedule is None) or (self.schedule and self.compounding):
            raise ValueError("must be a rate, the id of a schedule, or {rate, compounding}.")
        return self

    @property
    def is_zero(self) -> bool:
        return self.schedule is None and not np.asarray(self.rate).any()

    @property
    def in_words(self) -> str:
        """For a sentence of the report."""
        if self.schedule is not None:
            return f"discounted at {self.schedule.facts()['rates']}"
        return "undiscounted" if self.is_zero else f"discounted at {100 * (self.rate or 0):.4g}% a year"

    def forces(self, horizon: float, axes: int = 1, default: str = "yearly") -> list[tuple[float, float, Floats]]:
        """The start, end and continuous rate of each period up to `horizon`. See `factors` for the other arguments."""
        if self.schedule is None:
            rate = np.asarray(self.rate, dtype=float)[(..., *[None] * axes)]
            return [(0, math.inf, rate if (self.compounding or default) == "continuous" else np.log1p(rate))]
        ends = [band.until_year or math.inf for band in self.schedule.bands]
        if horizon > ends[-1]:
            raise StudyError(
                f"{self.schedule.id} ends at year {ends[-1]}, and {horizon:g} years are needed. "
                "Use a rate or a longer schedule.",
                "discount.schedule-too-short",
                setting="discount",
            )
        rates = [np.asarray(math.log1p(band.rate)) for band in self.schedule.bands]
        return list(zip([0, *ends[:-1]], ends, rates, strict=True))

    def factors(self, years: ArrayLike, axes: int = 1, default: str = "yearly") -> Floats:
        """The present value of 1 after so many years.

        `axes` is how many axes `years` has after any axis of draws. `default` is how a bare rate compounds.
        """
        years = np.asarray(years, dtype=float)
        periods = self.forces(float(years.max(initial=0)), axes, default)
        exponent = np.zeros(())
        for start, end, force in periods:
            exponent = exponent - force * np.minimum(np.maximum(years - start, 0), end - start)
        return np.exp(exponent)

    def integral(self, start: Floats, end: Floats, axes: int = 1, default: str = "yearly") -> Floats:
        """The present value of an even flow of 1 a year from `start` to `end`. It is exact at a zero rate."""
        total = np.zeros(())
        for first, last, force in self.forces(float(np.max(end)), axes, default):
            low, high = np.clip(start, first, last), np.clip(end, first, last)
            level = np.where(force, -np.expm1(-force * (high - low)) / np.where(force, force, 1), high - low)
            total = total + self.factors(low, axes, default) * level
        return total

    def annuity(self, years: ArrayLike) -> Floats:
        """The present value of 1 at the end of each of so many years: (1 - (1 + r) ** -years) / r at one rate."""
        years = np.asarray(years, dtype=float)
        total = np.zeros(())
        for start, end, force in self.forces(float(years.max(initial=0)), 0):
            span = np.clip(years - start, 0, end - start)
            level = np.where(force, -np.expm1(-force * span) / np.expm1(np.where(force, force, 1)), span)
            total = total + self.factors(start, 0) * level
        return total

    def seen_from(self, year: Amount, growth: Amount = 0.0) -> "Discount":
        """The discount of what begins in a later year, and whose price grows from then on.

        Its factor of year t is factor(year + t) / factor(year) x (1 + growth) ** t. A schedule's last rate holds on
        past its end.
        """
        own: dict[str, Any] = {"rate": self.rate, "compounding": self.compounding, "schedule": self.schedule}
        return _Later.model_construct(**own, year=year, growth=growth)


class _Later(Discount):
    year: Any
    growth: Any

    def forces(self, horizon: float, axes: int = 1, default: str = "yearly") -> list[tuple[Any, Any, Floats]]:
        year, growth = (np.asarray(each, dtype=float)[(..., *[None] * axes)] for each in (self.year, self.growth))
        periods = super().forces(0, axes, default)
        starts = [0, *(np.maximum(start - year, 0) for start, _, _ in periods[1:])]
        forces = [force - np.log1p(growth) for *_, force in periods]
        return list(zip(starts, [*starts[1:], math.inf], forces, strict=True))


Discount.NONE = Discount.model_construct(rate=0.0)


@dataclass(frozen=True, eq=False)
class Discounting:
    """How a burden is discounted to onset. `present_value` gives its amount under any other discount.

    With it, money can follow the calendar through the years of each case. `by_cell` does the same for each of the
    burden's cells or else for each cohort of its components, so that it can do so group by group.
    """

    discount: Discount
    present_value: Callable[[Discount], Amount]
    by_cell: Callable[[Discount], Floats] | None = None

    @property
    def matters(self) -> bool:
        """Whether the loss lasts long enough for the rate to matter: longer than an even flow over one year."""
        whole, tried = self.present_value(Discount.NONE), self.present_value(Discount.model_construct(rate=0.1))
        return bool(np.any(np.abs(whole - tried) > 0.05 * np.abs(whole)))
