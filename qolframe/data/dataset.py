"""A prepared dataset: its columns, the rows that `where` keeps, and its survey design."""

import ast
from copy import copy
from typing import Any

import numpy as np

from qolframe.arrays import Floats
from qolframe.column import Column
from qolframe.data.columns import Columns, Variable
from qolframe.data.kinship import Kinship
from qolframe.data.source import Source
from qolframe.data.survey import SurveyDesign
from qolframe.errors import Collector, StudyError
from qolframe.spec.data_spec import DataSpec
from qolframe.spec.evaluation import UNDEFINED
from qolframe.spec.expression import parse_expression
from qolframe.spec.parameters import Offered
from qolframe.spec.settings import Condition
from qolframe.words import counted, listed

Dropped = list[tuple[str, float]]


class Dataset:
    """Columns keep every row of the source, so that rows left out still count in the survey design."""

    def __init__(
        self,
        name: str,
        spec: DataSpec,
        source: Source,
        parameters: Offered,
        tree: Any,
        unit: str | None,
    ) -> None:
        """`tree` is the dataset's section of the spec. `unit` is a column to resample by if there is no `cluster`."""
        self.name, self.spec, self.source, self.parameters = name, spec, source, parameters
        self.twin: Dataset | None = None  # Another name for the same rows.
        self.resampled_with = self
        self.columns = columns = Columns(name, spec, source, parameters, tree)
        self.remarks = columns.remarks
        self.dropped: Dropped = []
        self._conditions: dict[str, Variable] = {}
        self.samples: dict[bytes, Any] = {}
        faults = Collector()
        columns.prepare(faults)
        keep = np.ones(source.size)
        with faults.catching(), columns.at("where"):
            if spec.where and not columns.lacks(parse_expression(spec.where)):
                keep = columns.derive(parse_expression(spec.where), spec.where).column.truth()
        for key in ("weight", "frequency", "strata", "cluster"):
            with faults.catching(), columns.at(key):
                if (column := getattr(spec, key)) and not columns.lacks(parse_expression(f"`{column}`")):
                    columns.variable(column)
        faults.raise_any()
        self._keep(keep, spec.cluster or (unit if unit and columns.has(unit) else None))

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

    def _keep(self, condition: Floats, cluster: str | None) -> None:
        spec, columns = self.spec, self.columns
        weights, counts = columns.amounts(spec.weight), columns.amounts(spec.frequency)
        if spec.frequency and (fractions := counts % 1 > 0).any():
            columns.variable(spec.frequency).column.refuse(
                fractions, "and a frequency is a whole number. Use `weight`."
            )
        strata, clusters = (columns.identifiers(name) if name else None for name in (spec.strata, cluster))
        unusable = [
            (f"{spec.weight} is missing or 0", ~(weights > 0)),
            (f"{spec.frequency} is missing or 0", ~(counts > 0)),
        ]
        unusable += [
            (f"{n} is missing", ids < 0) for n, ids in ((spec.strata, strata), (cluster, clusters)) if ids is not None
        ]
        self.counts = np.nan_to_num(counts)
        in_design = counts > 0
        for ids in (strata, clusters):
            in_design &= True if ids is None else ids >= 0
        self.in_design = in_design & ~np.isnan(weights)
        if np.isinf(condition).any():
            Column(condition, name="`where`", origin=columns.origin).refuse(np.isinf(condition), f"from {UNDEFINED}.")
        kept = np.ones(self.source.size, dtype=bool)
        filters = [(f"not {spec.where}", condition == 0), (f"{spec.where} is missing", np.isnan(condition))]
        for reason, out in filters + unusable:
            if (kept & out).any():
                self.dropped.append((reason, float(np.maximum(self.counts, 1)[kept & out].sum())))
                kept &= ~out
        with columns.at():
            if not kept.any():
                reasons = listed(f"{reason} ({count:,.0f})" for reason, count in self.dropped)
                raise StudyError(
                    f"no rows are left: {reasons or 'it has none'}. Check `where` and the design's columns."
                )
            for name, variable in columns.derived.items():
                if (undefined := np.isinf(variable.column.values) & kept).any():
                    raise StudyError(
                        f"{name} is undefined in {counted(undefined.sum(), 'row')} (first: row "
                        f"{columns.origin.rows[np.argmax(undefined)]}): {UNDEFINED}. "
                        "Guard it with if_else() or `where`.",
                        setting=name,
                    )
        self.rows = np.flatnonzero(kept)
        self.kinship = Kinship(self.rows)
        self.weights = np.nan_to_num(weights) / np.average(weights[kept], weights=counts[kept])
        self.is_survey = bool(spec.weight or spec.strata or spec.cluster)
        self.survey = SurveyDesign.of(np.where(self.in_design, self.counts, 0), strata, clusters)
        if spec.strata and (lonely := self.survey.lonely_rows() & kept).any():
            with columns.at("strata"):
                names = columns.variable(spec.strata).column.take(np.flatnonzero(lonely)).categories()[1]
                raise StudyError(
                    f"stratum {listed(names)} has a single {'cluster' if cluster else 'row'}, so "
                    "its variance is unknown. "
                    f"Merge it with a neighbour under `derive`, as in if_else({spec.strata} == A, B, {spec.strata})."
                )
