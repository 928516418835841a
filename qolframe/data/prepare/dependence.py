"""Which columns are functions of which, so that setting one to a value for a prediction moves the others with it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from qolframe.arrays import Floats, Integers, Mask
from qolframe.data.prepare.columns import Variable

_REPEATS = 3  # Rows for each value of one column, from which it is no accident that they agree in another.
_PROOF = 10


@dataclass(frozen=True)
class Support:
    """The values that one column has in the rows where another has a supposed value. They are sorted."""

    values: Floats
    is_range: bool

    def holds(self, values: Floats) -> Mask:
        if self.is_range and len(self.values):
            return np.asarray((values >= self.values[0]) & (values <= np.nanmax(self.values)))
        return np.isin(values, self.values) | (np.isnan(values) & np.isnan(self.values).any())


def sources_of(variable: Variable) -> set[Variable]:
    """The columns of the file that it comes from in the end."""
    return {each for each in variable.lineage() if each.expression is None and each.column.values.ndim}


def _is_amount(variable: Variable) -> bool:
    return variable.column.kind not in ("flag", "text")


class Dependence:
    """What the kept `rows` show of pairs of columns. Each answer is worked out once."""

    def __init__(self, rows: Integers) -> None:
        self._rows = rows
        self._sources = cache(sources_of)
        self._distinct = cache(self._find_distinct)
        self.is_function = cache(self._is_function)
        self.support = cache(self._support)

    def __reduce__(self) -> tuple[type["Dependence"], tuple[Integers]]:
        return Dependence, (self._rows,)

    def common_sources(self, first: Variable, second: Variable) -> set[Variable]:
        return self._sources(first) & self._sources(second)

    def has_own_source(self, amount: Variable, other: Variable) -> bool:
        """Whether a number can take any value while the other stays, as body mass index can at a given height."""
        return _is_amount(amount) and bool(self._sources(amount) - self._sources(other))

    def is_tied(self, variable: Variable, to: Variable) -> bool:
        """Whether setting the one column settles the other."""
        if self.is_recoding(variable, to):
            return True
        is_free = self.has_own_source(to, variable)
        return bool(self.common_sources(variable, to)) and not is_free and self.is_function(variable, to, 1)

    def is_copy(self, variable: Variable, of: Variable) -> bool:
        """Whether the file holds a column that was computed from the other, such as a square or a band."""
        return self.is_function(variable, of, _REPEATS)

    def is_recoding(self, variable: Variable, of: Variable) -> bool:
        """Whether the other has two values, and this says the same in other codes or words."""
        return len(self._distinct(of)[0]) == 2 and self.is_function(variable, of, _PROOF)

    def parent_of(self, variable: Variable) -> Variable | None:
        """The one column that it is a function of, if there is one."""
        inputs = list(dict.fromkeys(each for each in variable.inputs.values() if each.column.values.ndim))
        parents = inputs if len(inputs) < 2 else list(self._sources(variable))
        return parents[0] if len(parents) == 1 else None

    def inverse(
        self, variable: Variable, parent: Variable, target: float, compute: Callable[[float], float]
    ) -> float | None:
        """The one value of the parent at which `compute` gives the target, or None if there are several or none."""
        inputs, first, _ = self._distinct(parent)
        outputs = variable.column.values[first]
        inputs, outputs = inputs[np.isfinite(outputs)], outputs[np.isfinite(outputs)]
        if len(matches := inputs[np.abs(outputs - target) <= 1e-12 * abs(target)]):
            return float(matches[0]) if len(matches) == 1 else None
        steps = np.diff(outputs)
        if not (_is_amount(variable) and _is_amount(parent) and ((steps >= 0).all() or (steps <= 0).all())):
            return None
        levels, at = np.unique(outputs, return_index=True)
        nearest = at[np.argsort(np.abs(levels - target))[:2]]
        return _secant(compute, target, *inputs[nearest].tolist()) if len(nearest) == 2 else None

    def _find_distinct(self, variable: Variable) -> tuple[Floats, Integers, Integers]:
        """Its distinct values, a row that has each, and for each kept row that row (or its own, if it is missing)."""
        known = np.isfinite(variable.column.values[self._rows])
        rows = self._rows[known]
        values, first, which = np.unique(variable.column.values[rows], return_index=True, return_inverse=True)
        twins = self._rows.copy()
        twins[known] = rows[first][which]
        return values, rows[first], twins

    def _is_function(self, variable: Variable, of: Variable, repeats: int) -> bool:
        values = variable.column.values
        if not values.ndim:  # A parameter.
            return False
        distinct, first, twins = self._distinct(of)
        if len(self._rows) < repeats * len(distinct) or len(np.unique(values[first])) < 2:
            return False
        return np.array_equal(values[self._rows], values[twins], equal_nan=True)

    def _support(self, variable: Variable, fixed: Variable, target: float) -> Support:
        is_free = _is_amount(fixed) and len(self._sources(fixed)) > 1 and len(self._distinct(fixed)[0]) > 2
        if is_free:  # The few rows with that very value prove nothing.
            return Support(np.empty(0), is_range=False)
        values = np.unique(variable.column.values[self._rows[fixed.column.values[self._rows] == target]])
        return Support(values, _is_amount(variable) and not variable.column.labels)


def _secant(compute: Callable[[float], float], target: float, a: float, b: float) -> float | None:
    miss_a, miss_b = compute(a) - target, compute(b) - target
    for _ in range(60):
        if abs(miss_b) <= 1e-11 * max(abs(target), 1):
            return b
        if not np.isfinite(miss_b) or miss_a == miss_b:
            break
        a, b, miss_a = b, b - miss_b * (b - a) / (miss_b - miss_a), miss_b
        miss_b = compute(b) - target
    return None
