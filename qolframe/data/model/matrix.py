"""Sparse model matrices."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from qolframe import limits
from qolframe.arrays import Floats, Integers, Sparse
from qolframe.column import Column
from qolframe.data.model import terms
from qolframe.data.model.curves import Polynomial, Spline
from qolframe.data.selection import Selected, Selection, selection_of
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.words import fold, listed, shown, suggest
from qolframe.spec.formula import Factor, parse_formula

if TYPE_CHECKING:
    from qolframe.numerics import Regressors

# For each row: which of a factor's columns it fills (-1 for none), and with what.
Entries = tuple[Integers, Floats]


@dataclass(frozen=True)
class _Term:
    """So many columns, and their values that are not 0: in each part the rows, the columns and the values."""

    width: int
    parts: list[tuple[Integers, Integers, Floats]]


@dataclass(frozen=True)
class _Coding:
    """How a factor became columns on the rows of the fit, so that other rows can be coded alike."""

    factor: Factor
    levels: tuple[str, ...] | None = None
    curve: Polynomial | Spline | None = None

    def name(self, level: str) -> str:
        return f"{self.factor.subject}[{level}]"

    def names(self, reduced: bool) -> list[str]:
        if self.levels is not None:
            return [self.name(level) for level in self.levels[reduced:]]
        if self.curve is not None:
            return [f"{self.factor.label}[{at + 1}]" for at in range(int(self.factor.argument or 0))]
        return [self.factor.label]

    @coded("formula.unusable-term")
    def check(self, column: Column) -> None:
        if np.isnan(column.values).any():
            raise StudyError(
                f"{self.factor.label} has no value for some of these rows. Keep within the range of its bins."
            )
        if self.levels is None:
            column.numbers()

    def entries(self, selection: Selection) -> list[Entries]:
        self.check(column := selection.evaluate(self.factor.expression))
        size = len(column.values)
        if self.levels is not None:
            positions, names = _categories(self.factor, column)
            known = {spell(level): at for spell in (fold, str) for at, level in enumerate(self.levels)}
            found = np.array([known.get(name, known.get(fold(name), -1)) for name in names], dtype=np.intp)[positions]
            if (found < 0).any():
                complaint = f"which the model was not fitted to ({listed(self.levels)}). Merge it with one."
                column.refuse(found < 0, complaint, "formula.unusable-term")
            return [(found, np.broadcast_to(1.0, size))]
        if self.curve is None:
            return [(np.broadcast_to(np.intp(0), size), column.numbers())]
        return [(np.full(size, at), values) for at, values in enumerate(self.curve(np.array(column.numbers())))]


@dataclass(frozen=True, eq=False)
class Design:
    """A model matrix (SciPy CSR) and the names of its columns. The first is the constant, `Intercept`."""

    names: tuple[str, ...]
    _codings: dict[int, _Coding]
    _products: list[tuple[tuple[int, bool], ...]]
    _fitted: Selection

    @cached_property
    def matrix(self) -> Sparse:
        return self._matrix(self._fitted)

    def regressors(self, *keys: Integers) -> "Regressors":
        """`Regressors(matrix, names, *keys)`, in a fraction of the memory since `matrix` itself is never made."""
        from qolframe.numerics import Regressors

        size = len(self._fitted.rows)
        terms = self._terms(lambda at: self._codings[at].entries(self._fitted), size)
        return Regressors((_joined([term], size) for term in terms), self.names, *keys)

    @property
    def levels(self) -> dict[str, tuple[str, ...]]:
        """Those of each factor that is a category, with its base first."""
        return {each.factor.subject: each.levels for each in self._codings.values() if each.levels is not None}

    def on(self, sample: Selected) -> Sparse:
        """The same columns for another `Sample`, or for this one with changed values."""
        selection = selection_of(sample)
        if selection.data is not self._fitted.data:
            for coding in self._codings.values():
                terms.compare(coding.factor, coding.levels is not None, self._fitted, selection)
        return self._matrix(selection)

    def categories(self, sample: Selected) -> tuple[list[str], Sparse]:
        """Every category that the terms tell apart, bases too: their names, and a row of 0 and 1 for each."""
        from scipy import sparse

        selection = selection_of(sample)
        size = len(selection.rows)
        coded = {at: _categories(x.factor, selection.evaluate(x.factor.expression)) for at, x in self._codings.items()}
        names, blocks = [], [sparse.csr_array((0, size))]
        for factors in dict.fromkeys(tuple(sorted(at for at, _ in each)) for each in self._products):
            if all(self._codings[at].levels is not None or len(coded[at][1]) <= 2 for at in factors):
                combined = np.ravel_multi_index([coded[at][0] for at in factors], [len(coded[at][1]) for at in factors])
                _, first, category = np.unique(combined, return_index=True, return_inverse=True)
                names += [
                    ":".join(self._codings[at].name(coded[at][1][coded[at][0][row]]) for at in factors) for row in first
                ]
                blocks.append(sparse.csr_array((np.ones(size), (category, np.arange(size)))))
        return names, sparse.vstack(blocks, format="csr")

    def _matrix(self, selection: Selection) -> Sparse:
        terms = self._terms(cache(lambda at: self._codings[at].entries(selection)), len(selection.rows))
        return _joined(terms, len(selection.rows)).tocsr()

    def _terms(self, entries: Callable[[int], list[Entries]], size: int) -> Iterator[_Term]:
        yield _Term(1, [(np.arange(size), np.zeros(size, dtype=np.intp), np.ones(size))])
        for each in self._products:
            widths, parts = [len(self._codings[at].names(reduced)) for at, reduced in each], []
            for combination in product(*(entries(at) for at, _ in each)):
                place, value = np.zeros(size, dtype=np.intp), np.ones(size)
                for (at, reduced), width, (position, amount) in zip(each, widths, combination, strict=True):
                    position = position - (reduced and self._codings[at].levels is not None)
                    place, value = place * width + position, value * amount * (position >= 0)
                filled = np.flatnonzero(value)
                parts.append((filled, place[filled], value[filled]))
            yield _Term(math.prod(widths), parts)


def _joined(terms: Iterable[_Term], size: int) -> Sparse:
    """Side by side, in SciPy's coordinate form."""
    from scipy import sparse

    rows, columns, values, width = [], [], [], 0
    for term in terms:
        for filled, place, value in term.parts:
            rows.append(filled.astype(np.int32))
            columns.append((width + place).astype(np.int32))
            values.append(value)
        width += term.width
    return sparse.coo_array((np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))), (size, width))


def build_design(selection: Selection, formula: str) -> Design:
    model = parse_formula(formula)
    used = sorted({at for term in model.terms for at in term})
    columns = {at: selection.evaluate(model.factors[at].expression) for at in used}
    codings = {at: _code(model.factors[at], column, selection) for at, column in columns.items()}
    products = model.coding([at in codings and codings[at].levels is not None for at in range(len(model.factors))])
    widths = [math.prod(len(codings[at].names(reduced)) for at, reduced in each) for each in products]
    limits.enforce("design_columns", sum(widths), f"the formula makes {sum(widths):,} columns")
    cells = len(selection.rows) * sum(
        math.prod(len(codings[at].names(True)) if codings[at].curve is not None else 1 for at, _ in each)
        for each in products
    )
    limits.enforce("design_cells", cells, f"the formula makes a matrix of {cells:,} values")
    names = [":".join(parts) for each in products for parts in product(*(codings[at].names(r) for at, r in each))]
    for at, coding in codings.items():
        coding.check(columns[at])
    listing = [(x.factor, columns[at], None if x.levels is None else len(x.levels)) for at, x in codings.items()]
    terms.describe(formula, listing, selection)
    return Design(("Intercept", *names), codings, products, selection)


def _categories(factor: Factor, column: Column) -> tuple[Integers, tuple[str, ...]]:
    """A column that is a category only by its labels is named by them."""
    return (replace(column, is_named_by_code=False) if column.labels and not factor.transform else column).categories()


@coded("formula.unusable-term")
def _code(factor: Factor, column: Column, selection: Selection) -> _Coding:
    if factor.transform not in ("", "C"):
        size, values = int(factor.argument or 0), np.array(column.numbers())
        if len(np.unique(values)) <= size:
            raise StudyError(f"{factor.label} needs more than {size} distinct values. Lower the number.")
        kind = Polynomial if factor.transform == "poly" else Spline
        return _Coding(factor, curve=kind.fitted(values, selection.counts, size))
    if not terms.is_category(factor, column, selection):
        return _Coding(factor)
    positions, levels = _categories(factor, column)
    if factor.argument is not None:
        base = np.isin(column.values, column.codes(factor.argument))
        if not base.any():
            raise StudyError(
                f"{factor.label} has no level {shown(factor.argument)}.{suggest(shown(factor.argument), levels)}"
            )
        first = levels[positions[np.argmax(base)]]
        levels = (first, *(level for level in levels if level != first))
    return _Coding(factor, levels)
