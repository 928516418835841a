"""The keys of `health_states` and `eq5d`, and their run."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Crosswalk, Instrument, Scoring, ValueSet, find_answers, read_states
from qolframe.plugin import (
    Answer,
    ColumnName,
    Condition,
    Floats,
    Health,
    Integers,
    OneOrMany,
    OutcomeMethod,
    Page,
    Sample,
    Step,
)
from qolframe_eq5d.health_states.change import Visits, report_change
from qolframe_eq5d.health_states.checks import (
    check_sex,
    warn_if_upside_down,
    warn_of_a_reversed_dimension,
    warn_of_levels_left_out,
)
from qolframe_eq5d.health_states.description import describe, record_means
from qolframe_eq5d.health_states.report import write_answers


class HealthStates(OutcomeMethod):
    """Utilities of the answers to any instrument with levels, such as EQ-5D or HUI3, under a value set.

    It reports the `mean`, and describes the answers: the share at each level, the commonest states, the share in full
    health, the level sum score, Shannon's indices and, for paired visits, the Paretian classification of change and
    the health profile grid.
    R: eq5d::eq5d, eq5dds, shannon, pchc and hpg. Stata: eq5d.
    """

    name = "health_states"

    value_set: ValueSet = Field(description="The tariff. There is no default.")
    columns: list[ColumnName] | None = Field(
        None,
        description="A column for each dimension, in the instrument's order. By default, those with the usual names.",
    )
    state: ColumnName | None = Field(
        None, description="In place of `columns`: a column of whole states, such as 11223."
    )
    levels: list[OneOrMany[Answer]] | dict[str, list[OneOrMany[Answer]]] | None = Field(
        None,
        description="The words or codes of each level, from level 1: one list for all dimensions, or a list under each "
        "dimension's code. A nested list merges answers.",
    )
    instrument: Instrument | None = Field(None, description="The instrument of the answers, if not the value set's.")
    crosswalk: Crosswalk | None = Field(None, description="How to value answers of another instrument.")
    age_column: ColumnName | None = Field(None, description="Ages in years, for a crosswalk that depends on age.")
    male: Condition | None = Field(None, description="True for men, for a crosswalk that depends on sex.")
    by: OneOrMany[ColumnName] = Field([], description="Columns by whose groups to describe the answers as well.")
    visits: Visits | None = Field(None, description="Paired visits, whose change is to be classified.")

    @model_validator(mode="after")
    def _usable(self) -> Self:
        scoring = Scoring(self.value_set, self.instrument, self.crosswalk)
        size = len(scoring.answered.codes)
        if lacking := [f"`{key}`" for key in scoring.needs if getattr(self, key) is None]:
            raise ValueError(f"needs {' and '.join(lacking)}, since the crosswalk's utilities depend on who answered.")
        if self.columns is not None and (self.state is not None or len(self.columns) != size):
            raise ValueError(f"needs either {size} `columns`, one for each dimension, or one column `state`.")
        return self

    def resampling_unit(self) -> str | None:
        return self.visits.respondent if self.visits else None

    def run(self, step: Step) -> Health:
        scoring = Scoring(self.value_set, self.instrument, self.crosswalk)
        columns: Sequence[str] = [self.state] if self.state else self.columns or []
        columns = columns or step.shared(find_answers, step.sample(), scoring.answered)
        people = [getattr(self, key) if key in scoring.needs else None for key in ("age_column", "male")]
        sample = step.sample(*columns, *people)
        states = step.shared(read_states, sample, scoring.answered, columns, self.levels)
        is_drawn = bool(self.value_set.covariance) and not (self.crosswalk and self.crosswalk.utilities)
        generator = step.random(f"value set {self.value_set.id}") if is_drawn else None
        if generator is None:
            parts = self.value_set, self.instrument, self.crosswalk
            values, worst = step.shared(_utilities, sample, states, *parts, *people)
        else:
            table = scoring.utilities(generator)
            values, worst = table[states], table.min()
        record_means(step, sample, self.by, values)
        if self.visits:
            report_change(step, sample, self.visits, scoring, states, values)
        if not step.is_draw:
            describe(step, sample, self.by, scoring.answered, states)
            warn_if_upside_down(step, scoring.answered, states)
            warn_of_a_reversed_dimension(step, sample, scoring.answered, states)
            warn_of_levels_left_out(step, self.value_set)
            if self.male is not None and "male" in scoring.needs:
                check_sex(step, sample, self.male)
            if scoring.note:
                step.note(scoring.note, "crosswalk.used", "crosswalk")
            if is_drawn:
                step.note(
                    f"{self.value_set.id} has a covariance. Draws carry that uncertainty; analytic errors do not.",
                    "states.value-set-is-drawn",
                    "value_set",
                )
        return Health(sample, values, worst=worst, value_set=self.value_set.id)

    def write_up(self, page: Page) -> None:
        write_answers(page, Scoring(self.value_set, self.instrument, self.crosswalk), list(self.by), self.visits)


class Eq5d(HealthStates):
    """Utilities of EQ-5D answers under a value set. It is `health_states` under another name, with the same keys."""

    name = "eq5d"


def _utilities(
    sample: Sample,
    states: Integers,
    value_set: ValueSet,
    instrument: Instrument | None,
    crosswalk: Crosswalk | None,
    age_column: str | None,
    male: Condition | None,
) -> tuple[Floats, float]:
    scoring = Scoring(value_set, instrument, crosswalk)
    table = scoring.by_group()
    return table[scoring.groups(sample, age_column, male), states], float(np.min(table))
