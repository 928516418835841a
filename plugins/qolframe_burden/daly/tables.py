"""The tables of a DALY study, and how severe and how lasting each row's disability is."""

from dataclasses import dataclass

import numpy as np
from pydantic import Field

from qolframe.plugin import Floats, Rows, Settings, Step, suggest
from qolframe_burden.cohorts import AgeGroup, Share, Years
from qolframe_burden.daly.disability_weights import DisabilityWeights


class _Disabling(Settings):
    weight: Share | None = Field(
        None,
        description="The disability weight. By default, that in `disability_weights`.",
        json_schema_extra={"if_blank": "By default, that in `disability_weights`."},
    )
    lifelong_share: Share | None = Field(None, description="The share of cases in which it lasts all of `years`.")
    temporary_years: Years | None = Field(
        None,
        description="How long it lasts in the other cases. By default, no time.",
        json_schema_extra={"if_blank": "By default, no time."},
    )
    temporary_weight: Share | None = Field(
        None,
        description="Its weight in those cases. By default, `weight`.",
        json_schema_extra={"if_blank": "By default, `weight`."},
    )


class _Counted(AgeGroup):
    count: float = Field(ge=0, description="The number of people.")
    years: Years | None = Field(
        None,
        description="The years lost, or lived with it. By default, the life expectancy; for prevalence, 1.",
        json_schema_extra={"if_blank": "By default, the life expectancy; for prevalence, 1."},
    )
    condition: str = Field("", description="The cause. Results are also summed by it.")


class Death(_Counted):
    onset_age: Years | None = Field(None, description="For death after a spell of disability: the age at its onset.")
    weight: Share | None = Field(None, description="The disability weight of that spell.")


class Disabled(_Disabling, _Counted):
    pass


class CaseMix(_Disabling):
    name: str = Field(description="The condition.")
    share: float | None = Field(None, ge=0, description="Its share of every cohort's cases.")


@dataclass(frozen=True)
class Severities:
    """By row: the mean weight over cases that is lifelong, that which is temporary, and the latter's length.

    `weight` and `lifelong` are the disability weight and the lifelong share, as they were given or looked up.
    """

    lasting: Floats
    passing: Floats
    passing_years: Floats
    weight: Floats
    lifelong: Floats


def severities(step: Step, rows: Rows, name_key: str, resource: DisabilityWeights | None) -> Severities:
    weight, lifelong = rows.numbers("weight"), rows.numbers("lifelong_share")
    if resource is not None and not np.isnan(weight).any():
        step.assume(
            f"Every row states its `weight`, so {resource.id} is not used.",
            "daly.weights-not-used",
            "disability_weights",
        )
    elif resource is not None:
        known = {name.casefold(): each for name, each in resource.conditions.items()}
        found = [known.get(name.casefold()) for name in rows.texts(name_key)]
        lacking = np.isnan(weight).reshape(-1, len(rows)).any(axis=0)
        if (unknown := lacking & np.array([each is None for each in found])).any():
            given, fault = rows.texts(name_key)[int(np.argmax(unknown))], f"is not a condition of {resource.id}."
            if given.casefold() in map(str.casefold, resource.ambiguous):
                fault = f"is ambiguous: it has several weights in {resource.id}. Name the sequela."
            rows.require(~unknown, name_key, f"“{given}” {fault}{suggest(given, resource.conditions)}")
        stated = np.array([(each.weight, each.lifelong_share) if each else (np.nan, np.nan) for each in found]).T
        if (lacking & np.isnan(lifelong) & (stated[1] < 1)).any():
            step.assume(
                f"Some conditions are lifelong only in the share of cases that {resource.id} states. Set "
                "`lifelong_share: 1` if the counts are of lifelong cases.",
                "daly.lifelong-share-looked-up",
                "disability_weights",
            )
        weight, lifelong = (
            np.where(lacking, stated[0], weight),
            np.where(lacking & np.isnan(lifelong), stated[1], lifelong),
        )
    rows.require(~np.isnan(weight), "weight", "is needed, or else `conditions` or `disability_weights`.")
    years, passing = rows.numbers("temporary_years"), rows.numbers("temporary_weight")
    rows.require(
        np.isnan(years) | ~np.isnan(lifelong), "temporary_years", "needs a `lifelong_share`: 0 if no case is lifelong."
    )
    rows.require(np.isnan(passing) | ~np.isnan(years), "temporary_weight", "needs `temporary_years`.")
    lifelong = np.nan_to_num(lifelong, nan=1)
    return Severities(
        lifelong * weight,
        (1 - lifelong) * np.where(np.isnan(passing), weight, passing),
        np.nan_to_num(years),
        weight,
        lifelong,
    )
