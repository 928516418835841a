"""Ratings of health states on a visual analogue scale."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.plugin import (
    ColumnName,
    Floats,
    Health,
    Integers,
    Mask,
    OutcomeMethod,
    Page,
    Sample,
    Step,
    StudyError,
    listed,
    suggest,
)
from qolframe_outcomes.mean_utility import record_mean, write_mean

_UNRATED = "dead or full health is not rated"
_INVERTED = "dead is rated at or above full health"


class VasRating(OutcomeMethod):
    """Ratings rescaled to each respondent's own anchors: (rating - dead) / (full health - dead), for each duration.

    The anchors are rows of their own, named in `state`, or columns beside each rating. Ratings whose anchors are
    missing, or put dead at or above full health, have no value; they are dropped and counted.
    """

    name = "vas_rating"
    citation = (
        "Dolan (1996), Modelling valuations for health states: the effect of duration. "
        "Health Policy 38(3), 189-203, doi:10.1016/0168-8510(96)00853-6, section 2.2."
    )

    column: ColumnName = Field(description="The ratings.")
    respondent: ColumnName = Field(description="Who gave each rating.")
    state: ColumnName | None = Field(None, description="What was rated, if the anchors are rows.")
    duration: ColumnName | None = Field(None, description="How long the state lasts. Each has its own anchors.")
    dead: str = Field("dead", description="The name of dead in `state`.")
    full_health: str = Field("11111", description="The name of full health in `state`.")
    dead_column: ColumnName | None = Field(None, description="The rating of dead, if the anchors are columns.")
    full_health_column: ColumnName | None = Field(None, description="The rating of full health, likewise.")
    scale: float = Field(100, gt=0, description="The top of the scale.")
    floor: float | None = Field(None, le=0, description="Raise rescaled values below this to it, such as -1.")

    @model_validator(mode="after")
    def _has_anchors(self) -> Self:
        if [bool(self.dead_column), bool(self.full_health_column)] != [self.state is None] * 2:
            raise ValueError("needs either `state`, or both `dead_column` and `full_health_column`.")
        return self

    def resampling_unit(self) -> str:
        return self.respondent

    def run(self, step: Step) -> Health:
        rated = step.sample(self.column, self.respondent, self.state, self.duration)
        anchored = step.shared(_anchor, rated, self)
        sample, kept = rated, np.ones(len(rated), dtype=bool)
        for out, reason in (
            (anchored.is_anchor, "the row is an anchor"),
            (anchored.is_unrated, _UNRATED),
            (anchored.is_inverted, _INVERTED),
        ):
            sample, kept = step.drop(sample, out[kept], reason), kept & ~out
        values = anchored.values[kept]
        if not step.is_draw:
            self._report(step, rated, anchored, values)
        floored = values if self.floor is None else np.maximum(values, self.floor)
        return record_mean(step, Health(sample, floored, worst=self.floor))

    def write_up(self, page: Page) -> None:
        rescaled = (
            "Ratings on a visual analogue scale are rescaled so that each respondent's dead is 0 and full health 1."
        )
        write_mean(page, rescaled, "ratings")

    def _report(self, step: Step, rated: Sample, anchored: "_Anchored", values: Floats) -> None:
        positions, names = rated.categories(self.respondent)
        for out, reason, code in (
            (anchored.is_unrated, _UNRATED, "vas.anchor-not-rated"),
            (anchored.is_inverted, _INVERTED, "vas.dead-above-full-health"),
        ):
            if len(people := np.unique(positions[out])):
                who = listed((names[at] for at in people), most=5)
                text = f"Ratings are dropped because {reason}, for {len(people):,} of the respondents: {who}."
                step.warn(text, code, "dead_column" if self.dead_column else "dead", respondents=len(people))
        if self.floor is not None:
            raised = (values < self.floor).sum()
            step.note(
                f"{raised:,} values below {self.floor:g} are raised to it.",
                "vas.raised-to-floor",
                "floor",
                values=raised,
                floor=self.floor,
            )
        elif values.min() < -2:
            step.warn(
                f"Values run down to {values.min():.3g}, where dead is rated near full health. Consider `floor`.",
                "vas.far-below-dead",
                "floor",
                lowest=values.min(),
            )


@dataclass(frozen=True)
class _Anchored:
    """Each row's rescaled rating, and the three ways in which it may have none."""

    values: Floats
    is_anchor: Mask
    is_unrated: Mask
    is_inverted: Mask


def _anchor(sample: Sample, method: VasRating) -> _Anchored:
    def ratings_in(column: ColumnName) -> Floats:
        ratings = sample.numbers(column)
        if (outside := (ratings < 0) | (ratings > method.scale)).any():
            sample.refuse(
                outside, column, f"off the scale from 0 to {method.scale:g}. Correct it or list it under `missing`."
            )
        return ratings

    ratings, is_anchor = ratings_in(method.column), np.zeros(len(sample), dtype=bool)
    if method.dead_column and method.full_health_column:
        dead, full = ratings_in(method.dead_column), ratings_in(method.full_health_column)
    else:
        occasion = sample.identifiers(method.respondent)
        if method.duration:
            positions, durations = sample.categories(method.duration)
            occasion = occasion * len(durations) + positions
        rows = [_rows_of(sample, method, key, occasion) for key in ("dead", "full_health")]
        anchors = np.full((2, occasion.max() + 1), np.nan)
        for anchor, where in zip(anchors, rows, strict=True):
            anchor[occasion[where]] = ratings[where]
        (dead, full), is_anchor = anchors[:, occasion], rows[0] | rows[1]
    values = (ratings - dead) / np.where(full > dead, full - dead, np.nan)
    return _Anchored(values, is_anchor, np.isnan(dead + full), dead >= full)


def _rows_of(sample: Sample, method: VasRating, key: str, occasion: Integers) -> Mask:
    name: str = getattr(method, key)
    if not (rows := sample.is_answer(str(method.state), name)).any():
        states = sample.categories(str(method.state))[1]
        raise StudyError(
            f"{method.state} never holds {name!r}.{suggest(name, states)}", "vas.no-such-anchor", setting=key
        )
    ratings, anchors = sample.numbers(method.column), np.zeros(occasion.max() + 1)
    anchors[occasion[rows]] = ratings[rows]
    if (twice := rows & (ratings != anchors[occasion])).any():
        sample.refuse(
            twice, method.respondent, f"and rates {name} in two ways. Name the `duration`, or remove the repeat."
        )
    return rows
