"""Some rows of a dataset and their columns, as the core sees them. Methods see them through `Sample`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from qolframe.arrays import Floats, Integers
from qolframe.column import Answer, Column
from qolframe.data.dataset import Dataset
from qolframe.data.prepare.columns import Variable, with_answer
from qolframe.remarks.words import listed
from qolframe.spec.evaluation import UNDEFINED, evaluate
from qolframe.spec.expression import Expression, parse_expression
from qolframe.spec.settings import Condition

_STRAY_SHARE = 0.05  # So many rows may miss by chance the values that the data shows beside a supposed one.


@dataclass(frozen=True, eq=False)
class Selection:
    """`changes` are the values that some variables are supposed to hold in place of their own.

    Those in `implied` were not asked for, but follow from the variable that they map to.
    """

    data: Dataset
    rows: Integers
    changes: Mapping[Variable, Column] = field(default_factory=dict)
    implied: Mapping[Variable, Variable] = field(default_factory=dict)

    @property
    def counts(self) -> Floats:
        return self.data.counts[self.rows]

    @property
    def weights(self) -> Floats:
        """The sampling weights, without frequencies."""
        return self.data.weights[self.rows]

    def supposing(self, answers: Mapping[Variable, Answer]) -> "Selection":
        """These rows with other values in some columns, and in the columns that those are a one-to-one function of."""
        changes, implied = dict(self.changes), dict(self.implied)
        for asked, answer in answers.items():
            variable, (column, code) = asked, with_answer(asked.column, answer)
            changes[asked] = _everywhere(column, code)
            implied.pop(asked, None)
            if (asked.column.values[self.rows] == code).all():
                continue
            while (parent := self.data.dependence.parent_of(variable)) and (parent in implied or parent not in changes):
                found = self.data.dependence.inverse(variable, parent, code, partial(self._computed, variable, parent))
                if found is None:
                    break
                variable, code = parent, found
                changes[parent], implied[parent] = _everywhere(parent.column, code), asked
        return replace(self, changes=changes, implied=implied)

    def _computed(self, variable: Variable, parent: Variable, code: float) -> float:
        alone = Selection(self.data, self.rows[:1], {parent: _everywhere(parent.column, code)})
        return float(alone._value(variable, {}).values.item())

    def column(self, need: str) -> Column:
        if isinstance(need, Condition):
            return self.evaluate(parse_expression(need))
        return self._full(self._value(self.data.columns.variable(need), {}), "")

    def evaluate(self, expression: Expression) -> Column:
        known: dict[Variable, Column] = {}
        columns = self.data.columns
        column = evaluate(
            expression, lambda name: self._used(columns.variable(name, or_parameter=True), known), columns.remarks.warn
        )
        column = self._full(column, expression.text)
        if np.isinf(column.values).any():
            complaint = f"from {UNDEFINED}. Guard it with if_else() or `where`."
            column.refuse(np.isinf(column.values), complaint, "data.undefined-value")
        return column

    def _full(self, column: Column, name: str) -> Column:
        if column.origin is not None and column.values.ndim:
            return column
        values = np.broadcast_to(column.values, len(self.rows))
        return replace(column, values=values, name=column.name or name, origin=self.data.columns.origin.take(self.rows))

    def _used(self, variable: Variable, known: dict[Variable, Column]) -> Column:
        """The value of a column that an expression names."""
        if self.implied and not variable.depends_on(self.changes.keys() - self.implied.keys()):
            for parent, asked in self.implied.items():
                if variable.depends_on([parent]):
                    self._assume_moved(variable, asked)
        return self._value(variable, known)

    def _value(self, variable: Variable, known: dict[Variable, Column]) -> Column:
        if variable in self.changes:  # A value for each row, since a lone text would be taken for one in quotes.
            changed = self.changes[variable]
            return replace(changed, values=np.broadcast_to(changed.values, len(self.rows)))
        if not variable.column.values.ndim:
            return variable.column
        if variable not in known:
            if variable.expression and self.changes and variable.depends_on(self.changes):
                inputs = variable.inputs
                column = evaluate(variable.expression, lambda name: self._value(inputs[name], known))
                known[variable] = replace(column, name=variable.column.name)
            else:
                known[variable] = variable.column.take(self.rows)
                for fixed in self.changes:
                    known[variable] = self._reconciled(variable, known[variable], fixed)
        return known[variable]

    def _reconciled(self, variable: Variable, own: Column, fixed: Variable) -> Column:
        """A column that is not derived from a fixed one, in keeping with it as far as the data shows how."""
        dependence, target, name = self.data.dependence, float(self.changes[fixed].values), variable.column.name
        asked = self.implied.get(fixed, fixed)
        common, moved = dependence.common_sources(variable, fixed), fixed.column.values[self.rows] != target
        if not moved.any():
            return own
        if not dependence.is_recoding(variable, fixed):
            if not common and dependence.is_copy(variable, fixed):
                self._warn_unmoved(name, asked, f"{name} is a function of {asked.column.name} in the data")
            if not common or dependence.has_own_source(fixed, variable):
                return own
        support = dependence.support(variable, fixed, target)
        astray = moved & ~support.holds(own.values)
        if len(support.values) == 1 and astray.any():
            self._assume_moved(variable, asked)
            return replace(own, values=np.where(moved, support.values[0], own.values))
        if astray.sum() > _STRAY_SHARE * moved.sum():
            sources = listed(sorted(each.column.name for each in common))
            self._warn_unmoved(name, asked, f"{asked.column.name} and {name} both rest on {sources}")
        return own

    def _assume_moved(self, variable: Variable, asked: Variable) -> None:
        self.data.remarks.assume(
            f"Where {asked.column.name} is set to a value, {variable.column.name} moves with it, since the one "
            "settles the other in the data.",
            "prediction.column-moved",
            "derive",
        )

    def _warn_unmoved(self, name: str, asked: Variable, reason: str) -> None:
        fixed = asked.column.name
        self.data.remarks.warn(
            f"{reason}, but {name} keeps its own values where {fixed} is set to another, so the prediction is for "
            f"people who cannot exist. Under `derive`, make {name} an expression of {fixed}, or take it out of "
            "the model.",
            "prediction.column-not-moved",
            f"derive.{name}",
        )


def _everywhere(column: Column, code: float) -> Column:
    return replace(column, values=np.asarray(code), origin=None)


@dataclass(frozen=True, eq=False)
class Selected:
    """The base of `Sample`, which keeps its selection out of the public contract."""

    _selection: Selection


def selection_of(sample: Selected) -> Selection:
    return sample._selection
