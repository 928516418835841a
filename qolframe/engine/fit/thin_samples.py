"""Whether the rows that a figure rests on can bear an interval."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from qolframe.data.sample import Sample
from qolframe.data.selection import Selection, selection_of
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import counted

_FEW_DEGREES = 8  # Below this the US National Center for Health Statistics asks that an estimate be reviewed.
_FEW_OBSERVATIONS = 10
_FEW_CLUSTERS = 5
FATAL, _WEIGHT = "interval.one-unit", "interval.dominant-weight"
LESSER = _CLUSTERS, _PEOPLE = "interval.few-clusters", "interval.few-people"
_WORDS = {
    FATAL: "There is no error or interval for {}, since a variance needs two or more. Widen `where`, or merge groups.",
    _CLUSTERS: "Errors and intervals are rough for {}. Widen `where`, merge groups, or check the design's keys.",
    _PEOPLE: "Intervals are rough, and likely too narrow, for {}. Widen `where`, merge groups, or check who is "
    "counted.",
    _WEIGHT: "One sampling weight dominates {}. If it is a code or an error, list it under `missing`; otherwise "
    "consider capping it with min() under `derive`.",
}


@dataclass(frozen=True)
class Doubt:
    """One weakness of some rows of the dataset `data`. `kind` is the code of its warning."""

    kind: str
    data: str
    fact: str

    @property
    def is_fatal(self) -> bool:
        return self.kind == FATAL


def degrees_of(sample: Sample) -> float:
    rows = selection_of(sample)
    return rows.data.degrees_of_freedom(rows.rows)


def doubts_of(whole: Sample) -> list[Doubt]:
    rows = selection_of(whole)
    data, name = rows.data, rows.data.name
    units, degrees = data.units(rows.rows), data.degrees_of_freedom(rows.rows)
    if units < 2:
        return [Doubt(FATAL, name, "a single cluster" if data.is_clustered else "a single observation")]
    found = []
    if degrees < _FEW_DEGREES:
        freedom = f"{counted(degrees, 'degree')} of freedom"
        fact = freedom if data.replicates else f"{counted(units, 'cluster')}, with {freedom}"
        found.append(Doubt(_CLUSTERS, name, f"only {fact}"))
    return found + _dominance(rows, "")


def doubts_of_arm(arm: Sample, who: str) -> list[Doubt]:
    """Of one of the sets of people that a figure compares."""
    rows = selection_of(arm)
    name, size, units = rows.data.name, rows.counts.sum(), rows.data.units(rows.rows)
    if units < 2:
        return [Doubt(FATAL, name, f"one {who} person" if size < 2 else f"all the {who} in one cluster")]
    if size < _FEW_OBSERVATIONS:
        return [Doubt(_PEOPLE, name, f"only {size:.0f} {who}")]
    if units < _FEW_CLUSTERS:
        return [Doubt(_CLUSTERS, name, f"the {who} in only {counted(units, 'cluster')}")]
    return _dominance(rows, f" of the {who}")


def _dominance(rows: Selection, whose: str) -> list[Doubt]:
    """A weight dominates if it is a large part of the whole, or stands far off from all the others, as a code does."""
    if not (column := rows.data.spec.weight):
        return []
    weights, counts = rows.weights, rows.counts
    is_heaviest = weights == weights.max()
    if is_heaviest.all() or 2 * counts[is_heaviest].sum() > counts.sum():
        return []
    total, others = weights @ counts, np.average(weights[~is_heaviest], weights=counts[~is_heaviest])
    share = weights.max() * counts[is_heaviest].sum() / total
    is_large = weights.max() > 0.2 * total and weights.max() > 10 * others
    if not (is_large or (share > 0.02 and weights.max() > 20 * weights[~is_heaviest].max())):
        return []
    first = int(np.argmax(is_heaviest))
    row = rows.data.columns.origin.locate(int(rows.rows[first]))[1]
    effective = total**2 / (weights**2 @ counts)
    fact = (
        f"{column} is {rows.column(column).numbers()[first]:,.6g} in row {row}, a value that has {share:.0%} of the "
        f"weight{whose} and leaves an effective sample of {effective:,.0f} in {counts.sum():,.0f}"
    )
    return [Doubt(_WEIGHT, rows.data.name, fact)]


def warnings_of(doubts: Mapping[str, list[Doubt]]) -> Remarks:
    """A warning for each kind of doubt. `doubts` are by the name of the group that has them, or "" for all rows."""
    warnings = Remarks()
    for kind, words in _WORDS.items():
        facts = {
            group: next(each for each in found if each.kind == kind)
            for group, found in doubts.items()
            if any(each.kind == kind for each in found)
        }
        if "" in facts:  # Its groups could only repeat it.
            warnings.warn(words.format(f"the rows used of {facts[''].data} ({facts[''].fact})"), kind)
        elif facts:
            cases = [f"{group} ({each.fact})" for group, each in facts.items()]
            more = f" and {len(cases) - 5:,} more groups" if len(cases) > 5 else ""
            warnings.warn(words.format("; ".join(cases[:5]) + more), kind, groups=len(cases))
    return warnings
