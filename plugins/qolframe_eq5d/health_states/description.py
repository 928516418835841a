"""Descriptive statistics of an instrument's answers, overall and by group."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from qolframe.health import Instrument
from qolframe.plugin import Chart, Floats, Integers, Sample, Series, Step, Table
from qolframe_eq5d.health_states.model import shannon_index, surprises

LEVEL_TABLE = "Level frequencies"
LEVEL_CHART = "Answers by dimension"
_COMMONEST = 10
_UNKNOWN = "(missing)"


def means(step: Step, sample: Sample, values: Floats) -> tuple[Floats, Floats]:
    """The weighted mean of each column of `values`, and its standard error (NaN in a draw)."""
    weights = step.weights(sample)
    total = weights.sum()
    mean = weights @ values / total
    return mean, mean * np.nan if step.is_draw else np.sqrt(np.diag(sample.variance((values - mean) / total)))


def _groups(sample: Sample, by: Sequence[str]) -> list[tuple[dict[str, str], Sample, Integers | slice]]:
    """Everyone, then each group. Rows that have no group make one of their own, so that none is lost."""
    found: list[tuple[dict[str, str], Sample, Integers | slice]] = [({}, sample, slice(None))]
    if by:
        known = sample.complete(*by)
        rows, (positions, names) = known.positions_in(sample), known.groups(by)
        found += [(name, known.subset(positions == at), rows[positions == at]) for at, name in enumerate(names)]
        if len(rest := np.setdiff1d(np.arange(len(sample)), rows)):
            found.append((dict.fromkeys(map(str, by), _UNKNOWN), sample.subset(rest), rest))
    return found


def record_means(step: Step, sample: Sample, by: Sequence[str], utilities: Floats) -> None:
    for group, members, rows in step.shared(_groups, sample, by):
        mean, se = means(step, members, utilities[rows, None])
        step.record("mean", mean[0], group=group, unit="utility", se=se[0], rows=members)


def _record_shannon(
    step: Step,
    members: Sample,
    group: dict[str, str],
    instrument: Instrument,
    level_shares: Floats,
    answers: Integers,
    state_shares: Floats,
) -> None:
    """H', and the evenness J' = H' / log2 of the number of levels or states there could be."""
    # H' is the mean surprise of the answers, and has the error of that mean.
    index, se = means(step, members, surprises(answers, level_shares, instrument.shape))
    whole = shannon_index(state_shares)
    by_dimension: dict[str, Any] = {**group, "dimension": instrument.codes}
    for quantity, most, most_of_states in (
        ("shannon_index", np.ones(1), 1.0),
        ("shannon_evenness", np.log2(instrument.shape), math.log2(math.prod(instrument.shape))),
    ):
        step.record(quantity, index / most, group=by_dimension, se=se / most, rows=members)
        step.record(quantity, whole / most_of_states, group=group)


def describe(step: Step, sample: Sample, by: Sequence[str], instrument: Instrument, states: Integers) -> None:
    steps = [(at, level) for at, size in enumerate(instrument.shape) for level in range(1, size + 1)]
    dimensions, levels = [instrument.codes[at] for at, _ in steps], [level for _, level in steps]
    frequencies: dict[str, object] = {"dimension": dimensions, "level": levels}
    for group, members, rows in step.shared(_groups, sample, by):
        answers = instrument.levels[states[rows]]
        at_level = np.column_stack([answers[:, at] == level for at, level in steps])
        is_best, summed = states[rows] == instrument.best, instrument.severity(states[rows]).sum(axis=1)
        mean, se = means(step, members, np.column_stack([is_best, summed, at_level]))
        step.record("observations", members.counts.sum(), group=group)
        step.record("ceiling_share", mean[0], group=group, se=se[0], is_share=True, rows=members)
        step.record("level_sum_score", mean[1], group=group, se=se[1], rows=members)
        by_level: dict[str, Any] = {**group, "dimension": dimensions, "level": levels}
        step.record("level_share", mean[2:], group=by_level, se=se[2:], is_share=True, rows=members)
        frequencies[", ".join(f"{key} {name}" for key, name in group.items()) or "all"] = members.counts @ at_level
        seen, position = np.unique(states[rows], return_inverse=True)
        shares = np.bincount(position, step.weights(members)) / step.weights(members).sum()
        commonest = np.argsort(-shares, kind="stable")[:_COMMONEST]
        names = list(map(instrument.spell, seen[commonest].tolist()))
        step.record("state_share", shares[commonest], group={**group, "state": names})
        _record_shannon(step, members, group, instrument, mean[2:], answers, shares)
        if not group:
            at_each = {level: np.array(levels) == level for level in levels}
            series = [Series(f"level {level}", np.array(dimensions)[at], mean[2:][at]) for level, at in at_each.items()]
            step.show(Chart(LEVEL_CHART, "bar", series, y_label="weighted share"))
    step.show(Table(LEVEL_TABLE, frequencies, "Unweighted counts of observations."))
