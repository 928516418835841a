"""Health that is already a number."""

import numpy as np
from pydantic import Field

from qolframe.plugin import ColumnName, Floats, Health, OutcomeMethod, Page, Sample, Step, StudyError
from qolframe_outcomes.mean_utility import record_mean, write_mean

# Wide enough for noisy valuations, and narrow enough to catch codes such as 9, 99 and -8.
_PLAUSIBLE = -6.9, 5.0
_LEAST_TOP = 0.11  # Answers from 0 to 10, read as if from 0 to 100.


class Score(OutcomeMethod):
    """A column of utilities, or of scores that become utilities when divided by `scale`.

    With `sd`, each row is the mean of `frequency` observations. Errors then include the spread within rows, and each
    draw moves a row's mean by its own standard error. With a `cluster` neither is added, since the differences between
    clusters already hold that spread.
    """

    name = "score"

    column: ColumnName = Field(description="The column of scores.")
    scale: float = Field(1, gt=0, description="The score of full health: 100 for a visual analogue scale.")
    sd: ColumnName | None = Field(None, description="The standard deviation within each row, if rows are group means.")

    def run(self, step: Step) -> Health:
        sample = step.sample(self.column, self.sd)
        values = step.shared(_utilities, sample, self.column, self.scale)
        if not step.is_draw and (above := values > 1 + 1e-9).any():
            step.warn(
                f"{self.column} is above full health in {above.sum():,} rows, up to {values.max():.4g}. Check `scale`.",
                "score.above-full-health",
                "scale",
                rows=above.sum(),
                highest=values.max(),
            )
        if not step.is_draw and self.scale > 1 and 0 < values.max() <= _LEAST_TOP:
            step.warn(
                f"{self.column} is at most {values.max() * self.scale:.4g}, where `scale` says that {self.scale:g} is "
                "full health. Check `scale`.",
                "score.far-below-scale",
                "scale",
                highest=values.max() * self.scale,
                scale=self.scale,
            )
        if self.sd is None:
            return record_mean(step, Health(sample, values))
        spread = step.shared(_spread, sample, self.sd) / self.scale
        if not sample.is_clustered and (generator := step.random(f"means of {self.column}")):
            counts = sample.counts
            values = values + generator.standard_normal(len(sample)) * spread * np.sqrt(counts - 1) / counts
        return record_mean(step, Health(sample, values, spread=spread))

    def write_up(self, page: Page) -> None:
        scaled = f", divided by {self.scale:g}" if self.scale != 1 else ""
        write_mean(page, f"Health is the {page.name(self.column)} in the data{scaled}: 1 is full health and 0 is dead.")


def _utilities(sample: Sample, column: ColumnName, scale: float) -> Floats:
    values = sample.numbers(column) / scale
    faulty = (values < _PLAUSIBLE[0]) | (values > _PLAUSIBLE[1])
    if not faulty.any() and np.median(values) > 1.5:
        faulty = values > 1.5
    if faulty.any():
        sample.refuse(
            faulty,
            column,
            f"far off a scale on which {scale:g} is full health. Set `scale`, or list it under "
            "`missing` if it is a code.",
        )
    return values


def _spread(sample: Sample, column: ColumnName) -> Floats:
    if (sample.counts == 1).all():
        raise StudyError(
            "rows that are group means need their sizes. Give the dataset a `frequency`.",
            "score.needs-frequency",
            setting="sd",
        )
    spread = sample.numbers(column)
    if (spread < 0).any():
        sample.refuse(spread < 0, column, "and a standard deviation cannot be negative. Correct it.")
    return spread
