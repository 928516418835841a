"""The reference survey: a second one, which has both the health question and a measure of utility."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from pydantic import Field, field_validator

from qolframe.plugin import (
    AnyOutcome,
    ColumnName,
    Condition,
    Floats,
    Health,
    Integers,
    Levels,
    OneOrMany,
    Ratings,
    Sample,
    Settings,
    Step,
    StudyError,
    listed,
)
from qolframe_scaling.anchors import FEWEST
from qolframe_scaling.answer_order import warn_if_reversed

_FAR_BELOW = 0.25


@dataclass(frozen=True)
class Answers:
    observed: Health
    category: Integers
    labels: tuple[str, ...]


class Reference(Settings):
    data: str = Field(description="The dataset of the reference survey. It may be the study's own.")
    column: ColumnName = Field(description="Its answers to the ordinal question.")
    levels: Levels
    utility: AnyOutcome = Field(description="Any outcome that gives utilities, such as eq5d.")
    anchors: OneOrMany[Condition] = Field(
        [],
        description="Three or more conditions that it records, other than the treatment: true/false columns or "
        "expressions. The error of scaling is measured on them.",
    )

    @field_validator("anchors")
    @classmethod
    def _are_enough(cls, anchors: list[Condition]) -> list[Condition]:
        for anchor in (each for each in anchors if anchors.count(each) > 1):
            raise StudyError(f"{anchor} is listed twice. Keep it once.")
        if 0 < len(anchors) < FEWEST:
            raise StudyError(
                f"an error cannot be judged from fewer than {FEWEST} anchors. Name more conditions of the reference "
                "survey, or none."
            )
        return anchors

    def read(self, step: Step, ratings: Ratings, *needs: str | None, shared: Sequence[str] = ()) -> Answers:
        """The rows that have a utility, an answer and `needs`. `shared` are columns that both surveys may have."""
        if len(self.levels) != len(ratings.labels):
            raise StudyError(
                f"these are {len(self.levels)} categories, and the outcome has {len(ratings.labels)}. "
                "Merge answers by nested lists until they match.",
                "scaling.answers-do-not-match",
                setting="reference.levels",
            )
        measured = step.measure(self.utility, self.data)
        sample = step.sample(self.column, *needs, within=measured.sample)
        utility = step.shared(_within, measured.values, measured.sample, sample)
        category = step.shared(Sample.match, sample, self.column, self.levels)
        labels = tuple("+".join(map(str, level)) for level in self.levels)
        if not step.is_draw:
            if measured.worst is None:
                _warn_of_code(step, utility, sample.counts)
            if not _warn_of_order(step, utility, category, labels):
                warn_if_reversed(step, ratings, Ratings(sample, category, labels), shared, self.anchors)
        return Answers(Health(sample, utility, worst=measured.worst), category, labels)


def _warn_of_order(step: Step, utility: Floats, category: Integers, labels: tuple[str, ...]) -> bool:
    """Utility must rise with the answers. A fall counts if chance could hardly give it."""
    sizes = np.bincount(category, minlength=len(labels))
    means = np.bincount(category, utility, len(labels)) / sizes
    noise = (utility - means[category]).std() * np.sqrt(1 / sizes[1:] + 1 / sizes[:-1])
    if len(falls := np.flatnonzero(np.diff(means) < -3.5 * noise)):
        at = falls[0]
        loss = ", or check that `reference.utility` is not a loss of utility" if means[-1] < means[0] else ""
        step.warn(
            f"`reference.levels` must run from worst to best, but in the reference survey mean utility falls from "
            f"{means[at]:.3f} at {labels[at]} to {means[at + 1]:.3f} at {labels[at + 1]}. Put them in order{loss}.",
            "reference.utility-falls",
            "reference.levels",
            before=means[at],
            after=means[at + 1],
        )
    return len(falls) > 0


def _warn_of_code(step: Step, utility: Floats, counts: Floats) -> None:
    """Utility can be negative, but a whole number far below all others is more likely a code."""
    is_code = (utility < 0) & (utility == np.round(utility))
    if is_code.any() and not is_code.all() and utility[~is_code].min() - utility[is_code].max() > _FAR_BELOW:
        step.warn(
            f"In the reference survey {counts[is_code].sum():,.0f} of {counts.sum():,.0f} utilities are exactly "
            f"{listed((f'{x:g}' for x in np.unique(utility[is_code])), 'or')}, and the next lowest is "
            f"{utility[~is_code].min():.3g}. If that is a code for no answer, list it under `missing`.",
            "reference.utility-seems-a-code",
            "reference.utility",
            rows=counts[is_code].sum(),
            observations=counts.sum(),
            next_lowest=utility[~is_code].min(),
        )


def _within(values: Floats, wider: Sample, sample: Sample) -> Floats:
    return values[sample.positions_in(wider)]
