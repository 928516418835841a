"""A prepared dataset: its columns, the rows that `where` keeps, and its survey design."""

import ast
import math
from copy import copy
from dataclasses import replace
from typing import Any, Self

import numpy as np

from qolframe.arrays import Floats, Integers, Mask
from qolframe.column import Column
from qolframe.data.dropped import Dropped, Reason, itemised
from qolframe.data.prepare.columns import Columns, Variable
from qolframe.data.prepare.dependence import Dependence
from qolframe.data.prepare.source import Source
from qolframe.data.survey.design import SurveyDesign
from qolframe.data.survey.replicates import Replicates, read_replicates
from qolframe.remarks.errors import Collector, StudyError, coded
from qolframe.remarks.words import counted, listed
from qolframe.spec.data_spec import DataSpec
from qolframe.spec.evaluation import UNDEFINED
from qolframe.spec.expression import parse_expression
from qolframe.spec.parameters import Offered
from qolframe.spec.settings import Condition


class Dataset:
    """Columns keep every row of the source, so that rows left out still count in the survey design."""

    def __init__(
        self, name: str, spec: DataSpec, source: Source, parameters: Offered, tree: Any, unit: str | None
    ) -> None:
        """`tree` is the dataset's section of the spec. `unit` is a column to resample by if there is no `cluster`."""
        self.name, self.spec, self.source, self.parameters = name, spec, source, parameters
        self.twin: Dataset | None = None  # Another name for the same rows.
        self.resampled_with = self
        self.drawn_as = name  # Datasets that share a survey design take the same random numbers.
        self.columns = columns = Columns(name, spec, source, parameters, tree)
        self.remarks = columns.remarks
        self._conditions: dict[str, Variable] = {}
        self.samples: dict[bytes, Any] = {}
        faults = Collector()
        columns.prepare(faults)
        keep = np.ones(source.size)
        with faults.catching(), columns.at("where"):
            if spec.where and not columns.lacks(parse_expression(spec.where)):
                keep = columns.derive(parse_expression(spec.where), spec.where).column.truth()
        for key in ("weight", "frequency", "strata", "cluster", "fpc"):
            with faults.catching(), columns.at(key):
                if (column := getattr(spec, key)) and not columns.lacks(parse_expression(f"`{column}`")):
                    columns.variable(column)
        faults.raise_any()
        self._cluster = spec.cluster or (unit if unit and columns.has(unit) and not spec.replicates else None)
        self._keep(keep)

    def with_columns(self, columns: Columns) -> Self:
        """The same rows and design, drawn together with these, under other columns."""
        other = copy(self)
        other.columns, other.remarks, other.dependence = columns, columns.remarks, Dependence(self.rows)
        other._conditions, other.samples = {}, {}
        return other

    def following(self, twin: "Dataset", shares_draws: bool) -> "Dataset":
        """This dataset, as one that has the rows of another."""
        follower = copy(self)
        follower.twin, follower.resampled_with, follower.samples = twin, twin if shares_draws else follower, {}
        return follower

    def variable(self, need: str) -> Variable:
        """A column, or a condition as if it were a derived one."""
        if not isinstance(need, Condition):
            return self.columns.variable(need)
        expression = parse_expression(need)
        if isinstance(expression.tree, ast.Name) and expression.names and self.columns.has(expression.names[0]):
            return self.columns.variable(expression.names[0])
        if need not in self._conditions:
            self._conditions[need] = self.columns.derive(expression, str(need))
        return self._conditions[need]

    def units(self, rows: Integers) -> float:
        """How many clusters these rows lie in or, without clusters, how many observations they are."""
        return self.replicates.rank(rows) if self.replicates else self.survey.units(rows, self.counts[rows])

    def degrees_of_freedom(self, rows: Integers) -> float:
        """Of the design in these rows, as R's survey::degf counts them. Without clusters, intervals are normal."""
        if not self.is_clustered:
            return math.inf
        return self.units(rows) - (1 if self.replicates else float(self.survey.strata(rows).sum()))

    @coded("data.invalid-value")
    def _keep(self, condition: Floats) -> None:
        spec, columns, cluster = self.spec, self.columns, self._cluster
        weights, counts = columns.amounts(spec.weight), columns.amounts(spec.frequency)
        if spec.frequency and (fractions := counts % 1 > 0).any():
            complaint = "and a frequency is a whole number. Use `weight`."
            columns.variable(spec.frequency).column.refuse(fractions, complaint)
        strata, clusters = (columns.identifiers(name) if name else None for name in (spec.strata, cluster))
        unplaced = [(name, ids < 0) for name, ids in ((spec.strata, strata), (cluster, clusters)) if ids is not None]
        reasons: list[tuple[Reason, str | None, Mask]] = [
            ("unmet", spec.where, condition == 0),
            ("missing", spec.where, np.isnan(condition)),
            ("weightless", spec.weight, ~(weights > 0)),
            ("weightless", spec.frequency, ~(counts > 0)),
            *(("missing", name, out) for name, out in unplaced),
        ]
        self.counts = np.nan_to_num(counts)
        self.in_design = np.all([counts > 0, ~np.isnan(weights), *(~out for _, out in unplaced)], axis=0)
        if np.isinf(condition).any():
            where = Column(condition, name="`where`", origin=columns.origin)
            where.refuse(np.isinf(condition), f"from {UNDEFINED}.", "data.undefined-value")
        kept, self.dropped = np.ones(self.source.size, dtype=bool), list[Dropped]()
        for kind, name, out in reasons:
            if (kept & out).any():
                self.dropped.append(Dropped(kind, str(name), float(np.maximum(self.counts, 1)[kept & out].sum())))
                kept &= ~out
        with columns.at():
            if not kept.any():
                why = itemised(self.dropped) or "it has none"
                raise StudyError(f"no rows are left: {why}. Check `where` and the design's columns.", "data.no-rows")
        self._refuse_undefined(kept)
        self.rows = np.flatnonzero(kept)
        self.dependence = Dependence(self.rows)
        self.mean_weight = float(np.average(weights[kept], weights=counts[kept]))
        self.weights = np.nan_to_num(weights) / self.mean_weight
        self.is_survey = bool(spec.weight or spec.strata or spec.cluster or spec.fpc or spec.replicates)
        self.is_clustered = bool(cluster or spec.replicates)
        self.survey = SurveyDesign.of(np.where(self.in_design, self.counts, 0), strata, clusters)
        with columns.at("fpc"):
            self.survey = replace(self.survey, fractions=self._fractions(), lonely=spec.lonely)
        self.replicates: Replicates | None = None
        if spec.replicates:
            with columns.at("replicates"):
                self.replicates = read_replicates(spec.replicates, columns, np.nan_to_num(weights), kept)
        if spec.strata and (lonely := self.survey.lonely_rows() & kept).any():
            self._settle_lonely(spec.strata, np.flatnonzero(lonely), "cluster" if cluster else "row")

    def _refuse_undefined(self, kept: Mask) -> None:
        for name, variable in self.columns.derived.items():
            if (undefined := np.isinf(variable.column.values) & kept).any():
                with self.columns.at():
                    raise StudyError(
                        f"{name} is undefined in {counted(undefined.sum(), 'row')} (first: row "
                        f"{self.columns.origin.rows[np.argmax(undefined)]}): {UNDEFINED}. "
                        "Guard it with if_else() or `where`.",
                        "data.undefined-value",
                        setting=f"derive.{name}",
                    )

    def _fractions(self) -> Floats | None:
        """The part of each stratum's population that is sampled. As in R, values up to 1 are such parts already."""
        if not self.spec.fpc:
            return None
        column, survey = self.columns.variable(self.spec.fpc).column, self.survey
        values, stratum = column.numbers(), survey.stratum_of_unit[survey.unit_of_row]
        if (lacking := self.in_design & ~(values > 0)).any():
            column.refuse(lacking, "where the size of the stratum's population, or the fraction sampled, is needed.")
        stated = np.zeros(len(survey.sizes))
        stated[stratum[self.in_design]] = values[self.in_design]
        if (unlike := self.in_design & ~np.isclose(values, stated[stratum], rtol=1e-6)).any():
            column.refuse(
                unlike, "but `fpc` has one value for all rows of a stratum. Correct it, or name the `strata`."
            )
        if stated.max() <= 1:
            return stated
        if (short := self.in_design & (stated < survey.sizes)[stratum]).any():
            column.refuse(
                short, "which is fewer than were sampled in that stratum. Give all as counts or as fractions."
            )
        return survey.sizes / stated

    def _settle_lonely(self, strata: str, rows: Integers, unit: str) -> None:
        names = listed(self.columns.variable(strata).column.take(rows).categories()[1])
        if self.spec.lonely == "error":
            with self.columns.at("strata"):
                raise StudyError(
                    f"stratum {names} has a single {unit}, so its variance is unknown. Set `lonely: certainty` if it "
                    "was sure to be chosen, or else `lonely: center`, or merge it with a neighbour under `derive`.",
                    "survey.lonely-stratum",
                )
        rule = "adds no variance" if self.spec.lonely == "certainty" else "is compared with the mean of all"
        text = f"stratum {names} has a single {unit}, which {rule}."
        self.remarks.assume(text, "survey.lonely-rule", "lonely", self.name)
