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
from qolframe_eq5d.description import means

_CLASSES = ("no problems", "no change", "better", "worse", "mixed")


class Visits(Settings):
    respondent: ColumnName = Field(description="Who answered.")
    column: ColumnName = Field(description="The visit of each row.")
    before: Answer = Field(description="The earlier visit.")
    after: Answer = Field(description="The later visit.")


def classify(before: Integers, after: Integers) -> Integers:
    """Better means better on some dimension and worse on none. Full health at both visits is set apart."""
    improved, worsened = (after < before).any(axis=1), (after > before).any(axis=1)
    return np.select([improved & worsened, worsened, improved, (before > 1).any(axis=1)], [4, 3, 2, 1], 0)


def report_change(
    step: Step, sample: Sample, visits: Visits, scoring: Scoring, states: Integers, utilities: Floats
) -> None:
    paired, before, after, seen = step.shared(_pairs, sample, visits)
    classes = classify(*(scoring.answered.severity(states[rows]) for rows in (before, after)))
    in_class = classes[:, None] == np.arange(len(_CLASSES))
    mean, se = means(step, paired, np.column_stack([utilities[after] - utilities[before], in_class]))
    step.record("mean_change", mean[0], unit="utility", se=se[0], rows=paired)
    step.record("change_share", mean[1:], group={"change": _CLASSES}, se=se[1:], is_share=True, rows=paired)
    if not step.is_draw:
        step.record("pairs", paired.counts.sum())
        unpaired = sum(seen) - 2 * len(before)
        if min(seen) >= 20 and 2 * len(before) < min(seen):
            step.warn(
                f"Change rests on {len(before):,} pairs, though {seen[0]:,} respondents answered at the earlier visit "
                f"and {seen[1]:,} at the later. Check that {visits.respondent}, the `visits.respondent`, is written "
                "alike at both."
            )
        columns = {"change": _CLASSES, "respondents": paired.counts @ in_class, "weighted share": mean[1:]}
        note = f"{unpaired:,} respondents with complete answers at only one of the two visits are not classified."
        step.show(Table("Paretian classification of change", columns, note if unpaired else ""))
        if unpaired:
            step.note(note)
        step.show(_profile_grid(scoring, states[before], states[after], classes))


def _profile_grid(scoring: Scoring, before: Integers, after: Integers, classes: Integers) -> Chart:
    """States are ranked by utility from 1 for the best, and equal ones share a rank."""
    losses = -scoring.by_group().mean(axis=0).round(12)
    ranks = np.searchsorted(np.sort(losses), losses[np.column_stack([after, before])]) + 1
    series = [Series(_CLASSES[at], *np.unique(ranks[classes == at], axis=0).T) for at in np.unique(classes).tolist()]
    note = (
        f"The {len(losses):,} states are ranked by utility, from 1 for the best. Each point is a pair of states that "
        "someone reported. Above the line, health improved."
    )
    labels = "rank at the later visit", "rank at the earlier visit"
    return Chart(
        "Health profile grid", "scatter", series, x_label=labels[0], y_label=labels[1], reference="diagonal", note=note
    )


def _pairs(sample: Sample, visits: Visits) -> tuple[Sample, Integers, Integers, list[int]]:
    """The earlier rows of respondents who have both, the positions of each pair, and the count at each visit."""
    known = sample.complete(visits.respondent, visits.column)
    person = known.identifiers(visits.respondent)
    row_of = np.full((2, person.max() + 1), -1)
    for rows, key in zip(row_of, ("before", "after"), strict=True):
        visit = getattr(visits, key)
        if not (chosen := known.is_answer(visits.column, visit)).any():
            near = suggest(str(visit), known.categories(visits.column)[1])
            raise StudyError(f"{visits.column} never holds {visit!r}.{near}", setting=f"visits.{key}")
        if (twice := chosen & (np.bincount(person, chosen)[person] > 1)).any():
            known.refuse(
                twice,
                visits.respondent,
                f"all at the visit {visit}. Remove the repeats, or derive an id that is unique.",
            )
        rows[person[chosen]] = known.positions_in(sample)[chosen]
    pairs = row_of[:, (row_of >= 0).all(axis=0)]
    if not pairs.size:
        raise StudyError("no respondent has complete answers at both visits. Check the columns.", setting="visits")
    before, after = pairs[:, np.argsort(pairs[0])]
    return sample.subset(before), before, after, (row_of >= 0).sum(axis=1).tolist()
