"""The Paretian classification of change between two visits, and the health profile grid."""

import numpy as np
from pydantic import Field

from qolframe.health import Scoring
from qolframe.plugin import (
    Answer,
    Chart,
    ColumnName,
    Floats,
    Integers,
    Sample,
    Series,
    Settings,
    Step,
    StudyError,
    Table,
    suggest,
)
from qolframe_eq5d.health_states.checks import check_pairs
from qolframe_eq5d.health_states.description import means
from qolframe_eq5d.health_states.model import CLASSES, classify, state_ranks

CHANGE_TABLE = "Paretian classification of change"
GRID_CHART = "Health profile grid"


class Visits(Settings):
    respondent: ColumnName = Field(description="Who answered.")
    column: ColumnName = Field(description="The visit of each row.")
    before: Answer = Field(description="The earlier visit.")
    after: Answer = Field(description="The later visit.")


def report_change(
    step: Step, sample: Sample, visits: Visits, scoring: Scoring, states: Integers, utilities: Floats
) -> None:
    paired, before, after, seen = step.shared(_pairs, sample, visits)
    classes = classify(*(scoring.answered.severity(states[rows]) for rows in (before, after)))
    in_class = classes[:, None] == np.arange(len(CLASSES))
    mean, se = means(step, paired, np.column_stack([utilities[after] - utilities[before], in_class]))
    step.record("mean_change", mean[0], unit="utility", se=se[0], rows=paired)
    step.record("change_share", mean[1:], group={"change": CLASSES}, se=se[1:], is_share=True, rows=paired)
    if not step.is_draw:
        step.record("pairs", paired.counts.sum())
        unpaired = sum(seen) - 2 * len(before)
        check_pairs(step, len(before), seen, visits.respondent)
        columns = {"change": CLASSES, "respondents": paired.counts @ in_class, "weighted share": mean[1:]}
        note = f"{unpaired:,} respondents with complete answers at only one of the two visits are not classified."
        step.show(Table(CHANGE_TABLE, columns, note if unpaired else ""))
        if unpaired:
            step.note(note, "change.some-unpaired", "visits", respondents=unpaired)
        step.show(_profile_grid(scoring, states[before], states[after], classes))


def _profile_grid(scoring: Scoring, before: Integers, after: Integers, classes: Integers) -> Chart:
    utilities = scoring.by_group().mean(axis=0)
    ranks = state_ranks(utilities)[np.column_stack([after, before])]
    series = [Series(CLASSES[at], *np.unique(ranks[classes == at], axis=0).T) for at in np.unique(classes).tolist()]
    note = (
        f"The {len(utilities):,} states are ranked by utility, from 1 for the best. Each point is a pair of states "
        "that someone reported. Above the line, health improved."
    )
    labels = "rank at the later visit", "rank at the earlier visit"
    return Chart(GRID_CHART, "scatter", series, x_label=labels[0], y_label=labels[1], reference="diagonal", note=note)


def _pairs(sample: Sample, visits: Visits) -> tuple[Sample, Integers, Integers, list[int]]:
    """The earlier rows of respondents who have both, the positions of each pair, and the count at each visit."""
    known = sample.complete(visits.respondent, visits.column)
    person = known.identifiers(visits.respondent)
    row_of = np.full((2, person.max() + 1), -1)
    for rows, key in zip(row_of, ("before", "after"), strict=True):
        visit = getattr(visits, key)
        if not (chosen := known.is_answer(visits.column, visit)).any():
            near = suggest(str(visit), known.categories(visits.column)[1])
            raise StudyError(
                f"{visits.column} never holds {visit!r}.{near}", "change.no-pairs", setting=f"visits.{key}"
            )
        if (twice := chosen & (np.bincount(person, chosen)[person] > 1)).any():
            known.refuse(
                twice,
                visits.respondent,
                f"all at the visit {visit}. Remove the repeats, or derive an id that is unique.",
            )
        rows[person[chosen]] = known.positions_in(sample)[chosen]
    pairs = row_of[:, (row_of >= 0).all(axis=0)]
    if not pairs.size:
        raise StudyError(
            "no respondent has complete answers at both visits. Check the columns.", "change.no-pairs", setting="visits"
        )
    before, after = pairs[:, np.argsort(pairs[0])]
    return sample.subset(before), before, after, (row_of >= 0).sum(axis=1).tolist()
