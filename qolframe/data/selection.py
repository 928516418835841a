"""Some rows of a dataset and their columns, as the core sees them. Methods see them through `Sample`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from qolframe.arrays import Floats, Integers
from qolframe.column import Column
from qolframe.data.columns import Variable
from qolframe.data.dataset import Dataset
from qolframe.spec.evaluation import UNDEFINED, evaluate
from qolframe.spec.expression import Expression, parse_expression
from qolframe.spec.settings import Condition


@dataclass(frozen=True, eq=False)
class Selection:
    """`changes` are the values that some variables are supposed to hold in place of their own."""

    data: Dataset
    rows: Integers
    changes: Mapping[Variable, Column] = field(default_factory=dict)

    @property
    def counts(self) -> Floats:
        return self.data.counts[self.rows]

    @property
    def weights(self) -> Floats:
        """The sampling weights, without frequencies."""
        return self.data.weights[self.rows]

    def column(self, need: str) -> Column:
        if isinstance(need, Condition):
            return self.evaluate(parse_expression(need))
        return self._full(self._value(self.data.columns.variable(need), {}), "")

    def evaluate(self, expression: Expression) -> Column:
        known: dict[Variable, Column] = {}
        columns = self.data.columns
        column = evaluate(
            expression, lambda name: self._value(columns.variable(name, or_parameter=True), known), columns.remarks.warn
        )
        column = self._full(column, expression.text)
        if np.isinf(column.values).any():
            column.refuse(np.isinf(column.values), f"from {UNDEFINED}. Guard it with if_else() or `where`.")
        return column

    def _full(self, column: Column, name: str) -> Column:
        if column.origin is not None and column.values.ndim:
            return column
        values = np.broadcast_to(column.values, len(self.rows))
        return replace(column, values=values, name=column.name or name, origin=self.data.columns.origin.take(self.rows))

    def _value(self, variable: Variable, known: dict[Variable, Column]) -> Column:
        if variable in self.changes:
            return self.changes[variable]
        if variable not in known:
            if variable.expression and self.changes and variable.depends_on(self.changes):
                inputs = variable.inputs
                column = evaluate(variable.expression, lambda name: self._value(inputs[name], known), lambda _: None)
                known[variable] = replace(column, name=variable.column.name)
            else:
                known[variable] = variable.column.take(self.rows) if variable.column.values.ndim else variable.column
        return known[variable]


@dataclass(frozen=True, eq=False)
class Selected:
    """The base of `Sample`, which keeps its selection out of the public contract."""

    _selection: Selection


def selection_of(sample: Selected) -> Selection:
    return sample._selection
