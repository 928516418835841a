"""The health of the treated against a standard: population norms, a level of their own, or full health."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from qolframe.health import Norms
from qolframe.plugin import ColumnName, Condition, Floats, Page, Sample, Step
from qolframe_effects.comparison.groups import Compared
from qolframe_effects.comparison.method import Comparison
from qolframe_effects.comparison.model import Means, mean_of

_ADULT = 20


class Baseline(Comparison):
    """The mean health of the treated less the population norm for their age and sex, or less full health.

    Full health overstates a loss, since few people have it. The norms are taken as known. With `level`, each person is
    compared with a utility of their own, such as the one they recall from before an injury. Against the outcome
    `qalys`, the norm or level is counted over the same visits, and people age along them.
    """

    name = "baseline"
    uses_untreated = False

    treatment: Condition = Field(description="Who has the condition or injury: a true/false column or an expression.")
    norms: Norms | None = Field(None, description="Population norms. Without them, full health.")
    age_column: str = Field("age", description="The column of ages, for norms.")
    male: str = Field("male", description="Who is male, for norms by sex: a true/false column or an expression.")
    level: Condition | None = Field(None, description="In place of `norms`: each person's own utility without it.")

    @model_validator(mode="after")
    def _one_standard(self) -> Self:
        if self.norms and self.level:
            raise ValueError("has both `norms` and `level`. Keep one, or set them side by side with `vary`.")
        return self

    @field_validator("treatment", mode="before")
    @classmethod
    def _is_one(cls, given: object) -> object:
        if isinstance(given, list):
            raise ValueError("must be one condition, since `baseline` cannot adjust for others. Use `regression`.")
        return given

    def needs(self) -> Sequence[str | None]:
        if self.norms is None:
            return (self.level,)
        return ColumnName(self.age_column), Condition(self.male) if self.norms.is_by_sex else None

    def in_words(self, page: Page) -> tuple[str, str]:
        if self.level:
            return (
                f"their own {page.name(self.level)}",
                f"people keeping their {page.name(self.level)} but for {{cause}}",
            )
        norm = f"the norms for their age and sex ({self.norms.title or self.norms.id})" if self.norms else "full health"
        return norm, f"people having {'the norm' if self.norms else 'full health'} but for {{cause}}"

    def compare(self, step: Step, rows: Compared, weights: Floats, health: Floats) -> Means:
        follow_up = step.health.follow_up
        times, years = (follow_up.times, follow_up.weights) if follow_up else (np.zeros(1), np.ones(1))
        expected = np.full(len(health), years.sum())
        if follow_up:
            step.assume(
                "The standard is that of living through the follow-up, so every death counts as a loss.",
                "baseline.deaths-count-as-loss",
            )
        if self.level:
            expected = expected * step.shared(_levels, rows.sample, self.level)
        elif self.norms is not None:
            if not step.is_draw and not rows.group and (oldest := rows.sample.numbers(self.age_column).max()) < _ADULT:
                step.warn(
                    f"{self.age_column} is at most {oldest:g}, and is taken as years. If it holds the codes of age "
                    "groups, derive an age for each group and name that as `age_column`.",
                    "baseline.ages-seem-codes",
                    "age_column",
                    oldest=oldest,
                )
            male = self.male if self.norms.is_by_sex else ""
            expected = years @ step.shared(
                _norms, rows.sample, rows.treated, self.norms, self.age_column, male, times.tolist()
            )
            if (own := step.health.value_set) and self.norms.value_set not in (None, own):
                step.warn(
                    f"Health is scored by {own}, and the norms {self.norms.id} by {self.norms.value_set}, so the "
                    "effect includes the gap between two tariffs. Use that `value_set`, or `norms` under this one.",
                    "baseline.tariffs-differ",
                    "norms",
                )
        else:
            step.assume(
                "Without `norms`, the treated are compared with full health, which overstates a loss.",
                "baseline.full-health",
                "norms",
            )
        treated, mean = (mean_of(weights * rows.treated, values, "treated") for values in (health, expected))
        return Means(treated, mean, lambda: (rows.treated * (expected - mean) / (weights @ rows.treated), 0 * health))


def _levels(sample: Sample, level: Condition) -> Floats:
    if (above := (values := sample.numbers(level)) > 1 + 1e-9).any():
        sample.refuse(above, level, "which is above full health. Give a utility, or list a code under `missing`.")
    return values


def _norms(sample: Sample, treated: Floats, norms: Norms, age_column: str, male: str, later: list[float]) -> Floats:
    """A row for each of the times that are so many years `later`."""
    ages, (youngest, oldest) = sample.numbers(age_column), norms.ages
    outside = (ages < youngest) | (ages >= oldest + 1)
    if (outside & (treated > 0)).any():
        complaint = f"and {norms.id} covers ages {youngest:g} to {oldest:g}. Leave such rows out with `where`."
        sample.refuse(outside & (treated > 0), age_column, complaint)
    ages = np.where(outside, youngest, ages)
    ages = np.minimum(ages + np.array(later)[:, None], np.maximum(ages, oldest))
    if not norms.is_by_sex:
        return norms.at(ages)
    return np.where(sample.flag(Condition(male)), norms.at(ages, "male"), norms.at(ages, "female"))
