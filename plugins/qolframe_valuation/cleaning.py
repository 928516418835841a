"""Jakubczyk's two steps of cleaning: outliers first, so that one slip does not condemn a respondent."""

from collections.abc import Sequence
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from qolframe.health import Instrument, read_states
from qolframe.plugin import Floats, Health, Integers, Mask, Sample, Settings, Step, Table

CLEANING_TABLE = "States before and after cleaning"


class Cleaning(Settings):
    outlier_sd: float | None = Field(
        None, gt=0, description="Drop values further than this many SD from their state's mean."
    )
    violations: int | None = Field(
        None, ge=0, description="Then drop respondents with more violations of dominance than this."
    )
    margin: float = Field(
        0, ge=0, description="A violation is a worse state valued above a better one by more than this."
    )

    @model_validator(mode="after")
    def _does_something(self) -> Self:
        if self.outlier_sd is None and self.violations is None:
            raise ValueError(
                "needs `outlier_sd`, `violations` or both. The paper has 3 and 10, with a `margin` of 0.2."
            )
        return self


def cleaned(
    step: Step,
    raw: Sample,
    health: Health,
    rules: Cleaning,
    instrument: Instrument,
    state: Sequence[str],
    respondent: str | None,
) -> Sample:
    """Cleaning is decided once, on the full sample; draws resample the respondents that it kept."""
    states = step.shared(read_states, raw, instrument, state)
    values, far, inconsistent = step.shared(
        _judged, raw, health.values, health.sample, states, rules, instrument, respondent
    )
    sample = step.drop(raw, far, "the value is an outlier for its state")
    sample = step.drop(sample, inconsistent[~far], "the respondent is inconsistent")
    if not step.is_draw:
        step.record("outliers", raw.counts[far].sum())
        people = raw.identifiers(respondent)[inconsistent] if respondent else np.empty(0)
        step.record("inconsistent_respondents", len(np.unique(people)))
        step.show(_before_and_after(instrument, states, values, raw.counts, ~far & ~inconsistent))
    return sample


def _judged(
    sample: Sample,
    utilities: Floats,
    measured: Sample,
    states: Integers,
    rules: Cleaning,
    instrument: Instrument,
    respondent: str | None,
) -> tuple[Floats, Mask, Mask]:
    """Each row's value, whether it is an outlier, and whether its respondent is inconsistent."""
    counts, values = sample.counts, utilities[sample.positions_in(measured)]
    far = inconsistent = np.zeros(len(sample), dtype=bool)
    if rules.outlier_sd is not None:
        far = outliers(states, values, counts, rules.outlier_sd)
    if rules.violations is not None and respondent:
        people = sample.identifiers(respondent)
        inconsistent = violations(instrument, states, values, counts * ~far, people, rules.margin) > rules.violations
    return values, far, inconsistent


def _before_and_after(instrument: Instrument, states: Integers, values: Floats, counts: Floats, is_kept: Mask) -> Table:
    valued, position = np.unique(states, return_inverse=True)
    columns: dict[str, object] = {"state": [instrument.spell(at) for at in valued.tolist()]}
    for when, kept in (("before", np.ones(len(states), dtype=bool)), ("after", is_kept)):
        moments = state_moments(position[kept], values[kept], counts[kept], len(valued))
        ends = np.full((2, len(valued)), np.nan)
        np.fmin.at(ends[0], position[kept], values[kept])
        np.fmax.at(ends[1], position[kept], values[kept])
        for name, cells in zip(("n", "mean", "sd", "min", "max"), (*moments, *ends), strict=True):
            columns[f"{name} {when}"] = cells
    return Table(CLEANING_TABLE, columns)


def state_moments(states: Integers, values: Floats, counts: Floats, size: int) -> tuple[Floats, Floats, Floats]:
    """The number, mean and standard deviation of each state's values."""
    number = np.bincount(states, counts, size).astype(float)
    mean = np.bincount(states, counts * values, size) / np.where(number > 0, number, np.nan)
    squares = np.bincount(states, counts * (values - mean[states]) ** 2, size)
    return number, mean, np.sqrt(squares / np.where(number > 1, number - 1, np.nan))


def outliers(states: Integers, values: Floats, counts: Floats, limit: float) -> Mask:
    _, mean, sd = state_moments(states, values, counts, states.max() + 1)
    return np.abs(values - mean[states]) > limit * sd[states] + 1e-12


def violations(
    instrument: Instrument, states: Integers, values: Floats, counts: Floats, respondent: Integers, margin: float
) -> Floats:
    """For each row, its respondent's number of pairs in which a dominated state has the higher value."""
    order = np.argsort(respondent, kind="stable")
    person, value, count = respondent[order], values[order], counts[order]
    levels = np.ascontiguousarray(instrument.severity(states[order]).T, dtype=np.int16)
    found = np.zeros(person[-1] + 1)
    for gap in range(1, int(np.bincount(person).max())):
        rise = value[gap:] - value[:-gap]
        earlier = np.flatnonzero((person[gap:] == person[:-gap]) & (np.abs(rise) > margin + 1e-9))
        # How much worse the state with the higher value is, on each dimension.
        worse = (levels[:, earlier + gap] - levels[:, earlier]) * np.sign(rise[earlier]).astype(np.int8)
        pairs = earlier[(worse >= 0).all(axis=0) & worse.any(axis=0)]
        found += np.bincount(person[pairs], count[pairs] * count[pairs + gap], len(found))
    return found[respondent]
