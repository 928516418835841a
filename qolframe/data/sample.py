"""The rows of a dataset that a method works on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NoReturn

import numpy as np

from qolframe import limits
from qolframe.arrays import Floats, Integers, Mask, Sparse
from qolframe.column import Answer
from qolframe.data.dataset import Dataset
from qolframe.data.dropped import Dropped, Reason, itemised
from qolframe.data.model.matrix import Design, build_design
from qolframe.data.prepare.at_visit import AtVisit
from qolframe.data.prepare.columns import Variable, deciding
from qolframe.data.selection import Selected, Selection
from qolframe.data.survey.derived_weights import times_counted
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.words import listed, shown, suggest
from qolframe.spec.formula import parse_formula
from qolframe.spec.settings import DATA_TEXT, Condition, Formula, names_in


@dataclass(frozen=True, eq=False)
class Sample(Selected):
    """Rows that are complete in the columns that a method needs. Every array that it gives has one value for each.

    Where a `column` is asked for, a `Condition` may stand for it.
    """

    def __len__(self) -> int:
        return len(self._selection.rows)

    @property
    def counts(self) -> Floats:
        """How many observations each row stands for: its `frequency`, or 1."""
        return self._selection.counts

    @property
    def fixed_weights(self) -> Floats:
        """`Step.weights` as they are on the full sample, for the rare figure that draws must not move."""
        return self._selection.weights * self.counts

    @property
    def is_survey(self) -> bool:
        """Whether the dataset has a `weight` or another key of a survey design, so that errors must be design-based."""
        return self._selection.data.is_survey

    @property
    def is_clustered(self) -> bool:
        """Whether errors and draws go by whole clusters, and so already hold all that varies within one."""
        return self._selection.data.is_clustered

    @property
    def mean_weight(self) -> float | None:
        """What `Step.weights` are multiplied by to count people in the population. None without a `weight`."""
        data = self._selection.data
        return data.mean_weight if data.spec.weight else None

    @property
    def times_counted(self) -> float:
        """How often these rows' weights count the population, if each stacked file is a cycle that stands for it."""
        return times_counted(self._selection.data.columns, self._selection.rows)

    @property
    def undecided(self) -> float:
        """How many observations the dataset's own `where` has left out because a value that it needs is missing."""
        data = self._selection.data
        return sum(each.count for each in data.dropped if (each.kind, each.expression) == ("missing", data.spec.where))

    @property
    def is_simulated(self) -> bool:
        """Whether the dataset is marked as simulated, so that a file made from it can say so."""
        return self._selection.data.spec.simulated

    def has(self, *needs: str) -> bool:
        """Whether the dataset has every column that these names, conditions or formulas use."""
        return all(self._selection.data.columns.has(name) for need in needs for name in columns_in(need))

    def numbers(self, column: str) -> Floats:
        """The values of a column. A word among them is refused with its row."""
        return self._selection.column(column).numbers()

    def flag(self, column: str) -> Mask:
        """Where a true/false column is true. Other codes than 0 and 1 are refused."""
        self._selection.data.columns.warn_of_means(columns_in(column), f"who counts as {column}")
        truth: Mask = self._selection.column(column).truth() == 1
        return truth

    def is_answer(self, column: str, answer: Answer) -> Mask:
        """Where a column holds an answer, named by its code, label or text."""
        values = self._selection.column(column)
        return np.isin(values.values, values.codes(answer))

    def categories(self, column: str) -> tuple[Integers, tuple[str, ...]]:
        """Each row's position among the distinct values of a column, and their names."""
        return self._selection.column(column).categories()

    def identifiers(self, column: str) -> Integers:
        """Number the people or places in a column from 0."""
        return np.unique(self._selection.data.columns.identifiers(column)[self._selection.rows], return_inverse=True)[1]

    def identities(self, column: str) -> list[str]:
        """Each row's identifier as it is written, by which to find the same people in another dataset."""
        return list(self._selection.data.columns.identities(column)[self._selection.rows].tolist())

    @coded("data.invalid-value")
    def match(self, column: str, levels: Sequence[Sequence[Answer]]) -> Integers:
        """Each row's position in `levels`, each of which lists codes or labels. Any other answer is refused."""
        values = self._selection.column(column)
        positions = np.full(len(self), -1, dtype=np.intp)
        for at, answers in enumerate(levels):
            for answer in answers:
                if not (codes := values.codes(answer)) and values.kind != "text":
                    near = suggest(shown(answer), values.labels.values()) or " Give the codes that it holds."
                    raise StudyError(f"{values.name} has no label {answer!r}.{near}", "data.unknown-answer")
                rows = np.isin(values.values, codes)
                if (positions[rows] >= 0).any():
                    text = f"the answer {shown(answer)} is listed twice. Keep it in one place."
                    raise StudyError(text, "spec.invalid-value")
                positions[rows] = at
        if (positions < 0).any():
            values.refuse(positions < 0, f"which is not in levels. Add it there, or list it {values.missing_key}.")
        return positions

    def refuse(self, faulty: Mask, column: str, complaint: str) -> NoReturn:
        """Raise "FILE: COLUMN holds VALUE in N rows (first: row R), COMPLAINT"."""
        self._selection.column(column).refuse(faulty, complaint, "data.invalid-value")

    def design(self, formula: str, *, allow_collinear: bool = False) -> Design:
        """The model matrix of a formula, with the constant first. Collinear terms are named in a `FitError`."""
        design = build_design(self._selection, formula)
        if not allow_collinear:
            regressors = design.regressors()
            regressors.require_full_rank(regressors.total(self.counts), "terms")
        return design

    def subset(self, keep: Mask | Integers) -> "Sample":
        """Some of these rows. To leave rows out of a stage and have them counted, use `Step.drop`."""
        own = self._selection
        if keep.dtype == bool:
            return sample_of(own.data, own.rows[keep]) if not own.changes else self.subset(np.flatnonzero(keep))
        return Sample(replace(own, rows=own.rows[keep]))

    def complete(self, *needs: str) -> "Sample":
        """The rows that are complete in more columns, for a side table. Unlike `Step.sample` it counts nothing."""
        return complete(self, needs, None)[0]

    def groups(self, columns: Sequence[str]) -> tuple[Integers, list[dict[str, str]]]:
        """Each row's position among the combinations of these columns that occur, and their values by column."""
        coded = [self.categories(column) for column in columns]
        combined = np.zeros(len(self), dtype=np.intp)
        for positions, names in coded:
            combined = np.unique(combined * (len(names) + 1) + positions + 1, return_inverse=True)[1]
        first = np.unique(combined, return_index=True)[1]
        limits.enforce("groups", len(first), f"{listed(columns)} make {len(first):,} groups")
        return combined, [
            {str(c): names[at[row]] for c, (at, names) in zip(columns, coded, strict=True)} for row in first
        ]

    def positions_in(self, wider: "Sample") -> Integers:
        """Where these rows lie in a sample that holds them all."""
        return np.searchsorted(wider._selection.rows, self._selection.rows)

    def changed(self, values: Mapping[str, Answer]) -> "Sample":
        """These rows as if some columns held other values.

        Columns that are derived from these, or from the same source, move with them. Where one that is then used
        cannot, the run warns.
        """
        own = self._selection
        return Sample(own.supposing({own.data.variable(name): answer for name, answer in values.items()}))

    def visit(self, suffix: str) -> "Sample":
        """These rows at one visit: a name stands for the column NAME_SUFFIX or NAMESUFFIX, where there is one."""
        data = self._selection.data
        return sample_of(data.with_columns(AtVisit(data.columns, suffix)), self._selection.rows)

    def with_columns(self, values: Mapping[str, Floats]) -> "Sample":
        """These rows with more columns, which every sample within them has too. Call it through `Step.shared`."""
        data, rows = self._selection.data, self._selection.rows
        whole = {name: np.full(data.source.size, np.nan) for name in values}
        for name, each in values.items():
            whole[name][rows] = each
        return sample_of(data.with_columns(data.columns.with_added(whole)), rows)

    def depends_on(self, need: str, column: str) -> bool:
        """Whether a condition or formula uses a column, directly or through others that move with it."""
        data = self._selection.data
        target = data.variable(column)
        return any(x.depends_on([target]) or data.dependence.is_tied(x, target) for x in variables_of(self, [need]))

    def variance(self, scores: Floats | Sparse, spread: Floats | None = None) -> Floats:
        """The design-based covariance of the weighted sums of `scores`, which has a row for each row.

        When rows are group means, `spread` holds the standard deviation of the scores within each group.
        """
        data, rows, weights, counts = self._selection.data, self._selection.rows, self._selection.weights, self.counts
        if data.replicates:
            return data.replicates.variance(rows, weights * counts, scores)
        covariance = data.survey.variance(rows, weights, counts, scores)
        if spread is not None and not data.is_clustered:
            covariance += spread.T @ (spread * ((counts - 1) * weights**2 * data.survey.correction(rows))[:, None])
        return covariance

    def joint_variance(self, scores: Floats, other: "Sample", other_scores: Floats) -> Floats:
        """Like `variance`, with more scores from rows of a dataset that `Method.linked_units` names."""
        parts = self._selection, other._selection
        leads = [each.data.resampled_with for each in parts]
        if leads[0].drawn_as != leads[1].drawn_as:
            raise ValueError(f"{leads[1].name} is not among the method's linked_units")
        weights, counts = (np.concatenate([getattr(each, key) for each in parts]) for key in ("weights", "counts"))
        stacked = np.vstack([scores, other_scores])
        if leads[0].replicates:
            return leads[0].replicates.variance(np.concatenate([x.rows for x in parts]), weights * counts, stacked)
        units = np.concatenate([lead.survey.unit_of_row[x.rows] for lead, x in zip(leads, parts, strict=True)])
        return replace(leads[0].survey, unit_of_row=units).variance(np.arange(len(units)), weights, counts, stacked)


def columns_in(need: str) -> tuple[str, ...]:
    return names_in(need) if isinstance(need, DATA_TEXT) else (need,)


def variables_of(sample: Sample, needs: Sequence[str]) -> list[Variable]:
    """The columns and parameters that these names, conditions or formulas use."""
    columns = sample._selection.data.columns
    return [columns.variable(name, or_parameter=True) for need in needs for name in columns_in(need)]


def sample_of(data: Dataset, rows: Integers) -> Sample:
    """Equal rows give one object, so that what is computed on them can be shared."""
    key = rows.tobytes()
    sample: Sample = data.samples.setdefault(key, Sample(Selection(data, np.frombuffer(key, rows.dtype))))
    return sample


def complete(within: Sample, needs: Sequence[str], where: Condition | None) -> tuple[Sample, list[Dropped]]:
    """The rows that meet `where` and are complete in `needs`, and how many are dropped for each reason."""
    sample, dropped = within, list[Dropped]()

    def drop(out: Mask, kind: Reason, expression: str) -> None:
        nonlocal sample
        if out.any():
            dropped.append(Dropped(kind, str(expression), float(sample.counts[out].sum())))
            sample = sample.subset(np.flatnonzero(~out))  # Unlike a subset by a mask, it is not kept.

    if where is not None:
        drop(deciding(sample._selection.column(where)).truth() == 0, "unmet", where)
        drop(np.isnan(sample._selection.column(where).values), "missing", where)
    for need in needs:
        if isinstance(need, Formula):
            for factor in parse_formula(need).used:
                drop(np.isnan(sample._selection.evaluate(factor.expression).values), "missing", factor.label)
        else:
            drop(np.isnan(sample._selection.column(need).values), "missing", need)
    if not len(sample):
        advice = "Check these columns, and what `missing` says of them."
        raise StudyError(f"no rows are left: {itemised(dropped)}. {advice}", "data.no-rows")
    own = sample._selection
    return sample_of(own.data, own.rows) if dropped and not own.changes else sample, dropped
