"""How a derived `weight` relates to the survey's published one, as when stacked cycles share the population."""

import math

import numpy as np

from qolframe.arrays import Floats, Integers
from qolframe.data.prepare.columns import Columns
from qolframe.data.prepare.dependence import sources_of


def published_weights(columns: Columns) -> Floats | None:
    """The one column of numbers in the file that `weight` is, or is derived from."""
    sources = sources_of(columns.variable(columns.spec.weight)) if columns.spec.weight else set()
    numbers = [each.column.values for each in sources if each.column.kind == "number"]
    return np.nan_to_num(numbers[0]) if len(numbers) == 1 else None


def times_counted(columns: Columns, rows: Integers) -> float:
    """How often the weights of these rows count the population, if each stacked file stands for all of it."""
    file, published = columns.source.origin.file_of_row, published_weights(columns)
    if published is None or not (totals := np.bincount(file, published)).all() or len(totals) < 2:
        return 1
    factors = np.bincount(file, np.nan_to_num(columns.amounts(columns.spec.weight))) / totals
    is_used = np.bincount(file[rows], minlength=len(totals)) > 0
    if not (factors > 0).all():
        return 1
    if not np.allclose(factors, 1) and _is_change_of_unit(factors.sum()):  # The files' shares make a whole.
        return float(factors[is_used].sum() / factors.sum())
    return float(is_used.sum()) if all(map(_is_change_of_unit, factors)) else 1


def _is_change_of_unit(factor: float) -> bool:
    """Files store weights with implied decimals, or in thousands."""
    return math.isclose(power := math.log10(factor), round(power), abs_tol=1e-3)
