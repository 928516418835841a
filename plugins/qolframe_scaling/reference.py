"""A second survey that has both the ordinal question and a measure of utility."""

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

    def read(self, step: Step, ratings: Ratings, *needs: str | None) -> Answers:
        """The rows that have a utility, an answer and `needs`."""
        if len(self.levels) != len(ratings.labels):
            raise StudyError(
                f"these are {len(self.levels)} categories, and the outcome has {len(ratings.labels)}. "
                "Merge answers by nested lists until they match.",
                setting="reference.levels",
            )
        measured = step.measure(self.utility, self.data)
        sample = step.sample(self.column, *needs, within=measured.sample)
        utility = step.shared(_within, measured.values, measured.sample, sample)
        category = step.shared(Sample.match, sample, self.column, self.levels)
        labels = tuple("+".join(map(str, level)) for level in self.levels)
        if not step.is_draw:
            _warn_of_order(step, utility, category, labels)
            _warn_if_mirrored(step, ratings, sample, category)
        return Answers(Health(sample, utility, worst=measured.worst), category, labels)


def _warn_of_order(step: Step, utility: Floats, category: Integers, labels: tuple[str, ...]) -> None:
    """Utility must rise with the answers. A fall counts if chance could hardly give it."""
    sizes = np.bincount(category, minlength=len(labels))
    means = np.bincount(category, utility, len(labels)) / sizes
    noise = (utility - means[category]).std() * np.sqrt(1 / sizes[1:] + 1 / sizes[:-1])
    if len(falls := np.flatnonzero(np.diff(means) < -3.5 * noise)):
        at = falls[0]
        step.warn(
            f"`reference.levels` must run from worst to best, but in the reference survey mean utility falls from "
            f"{means[at]:.3f} at {labels[at]} to {means[at + 1]:.3f} at {labels[at + 1]}. Put them in order."
        )


def _warn_if_mirrored(step: Step, ratings: Ratings, reference: Sample, category: Integers) -> None:
    own, other = (
        np.bincount(answers, sample.counts, len(ratings.labels)) / sample.counts.sum()
        for answers, sample in ((ratings.category, ratings.sample), (category, reference))
    )
    as_given, mirrored = (np.abs(own - each).sum() / 2 for each in (other, other[::-1]))
    if as_given > max(0.15, 2 * mirrored):
        step.warn(
            f"From worst to best, the answers have the shares {listed(f'{x:.0%}' for x in own)} in the study, and "
            f"{listed(f'{x:.0%}' for x in other)} in the reference survey: nearly the reverse. Check that both "
            "`levels` run from worst to best."
        )


def _within(values: Floats, wider: Sample, sample: Sample) -> Floats:
    return values[sample.positions_in(wider)]
