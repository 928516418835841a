"""Whether a term of a formula is a number or a category, and what the user is told of it."""

import ast
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from qolframe.arrays import Integers
from qolframe.column import Column, as_number
from qolframe.data.prepare.coding_differences import codes_differ, labels_differ, scales_differ, shares_mirrored
from qolframe.data.prepare.columns import Variable
from qolframe.data.selection import Selection
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import clipped, counted, listed
from qolframe.spec.expression import Expression
from qolframe.spec.formula import Factor
from qolframe.spec.value_labels import nature_of

_FEW_CODES = 12
_AMOUNTS = {"age", "edad", "years", "months", "days", "cost", "costs", "bmi", "height", "weight", "score", "count"}
_GROUPINGS = {"group", "band", "category", "cat", "class", "code"}


def is_category(factor: Factor, column: Column, selection: Selection) -> bool:
    if column.kind == "text":
        _check_words(factor, column, *column.categories(), selection)
    if factor.transform or column.kind in ("text", "date"):
        return True
    if not column.labels:
        return False
    whole = _in_dataset(factor, column, selection)
    nature, is_bare = nature_of(whole), ~np.isin(column.values, list(column.labels))
    if nature == "number" or (column.is_named_by_code and len(whole.distinct()) <= 2):
        return False
    if not is_bare.any():
        return True
    if factor.label.startswith("I(") and isinstance(factor.expression.tree, ast.Name):
        return False
    is_bare = ~np.isin(whole.values, list(whole.labels)) & np.isfinite(whole.values)
    codes = listed(np.unique(whole.values[is_bare]).tolist(), most=5)
    taken = "is taken as a number" if nature == "doubtful" else "is a category in which each such code is a level"
    selection.data.remarks.warn(
        f"{factor.label} has labels, but none for {codes} ({counted(is_bare.sum(), 'row')}). It {taken}. List a code "
        f"that means no answer {column.missing_key}; or write C({factor.label}) for a category, or "
        f"I(1 * {factor.label}) for a number.",
        "formula.unlabelled-codes",
        f"missing.{column.name}",
        rows=is_bare.sum(),
    )
    return nature != "doubtful"


def _in_dataset(factor: Factor, column: Column, selection: Selection) -> Column:
    """The factor in all the rows that the dataset keeps, so that groups and scenarios take it alike."""
    if len(selection.rows) < len(selection.data.rows):
        with suppress(StudyError):  # The expression may be undefined in rows that the stage leaves out.
            return replace(selection, rows=selection.data.rows, changes={}).evaluate(factor.expression)
    return column


def _check_words(
    factor: Factor, column: Column, positions: Integers, levels: tuple[str, ...], selection: Selection
) -> None:
    is_word = np.array([as_number(level) is None for level in levels])[positions]
    if not factor.transform and not is_word.all() and not column.labels:
        column.refuse(
            is_word if is_word.any() else ~is_word,
            f"in a column that also holds numbers. Correct it or list it {column.missing_key}; "
            f"or write C({factor.label}) if every value is a category.",
            "data.invalid-value",
        )
    doubtful = [level for level in levels if level in ("NA", ".", "NaN", "NULL", "N/A")]
    if 0 < is_word.mean() < 0.5:
        doubtful = [level for level in levels if as_number(level) is None]
    if doubtful and not column.labels:
        selection.data.remarks.warn(
            f"{column.name} holds {listed(doubtful)}, taken as a category. If it means no answer, "
            f"list it {column.missing_key}.",
            "formula.gap-as-category",
            f"missing.{column.name}",
        )


def describe(formula: str, terms: Sequence[tuple[Factor, Column, int | None]], selection: Selection) -> None:
    """List how each term was taken that could have been taken otherwise. Fits in groups do not repeat it.

    A term comes with its count of levels, if it has any.
    """
    data = selection.data
    if not terms or formula in data.columns.described:
        return
    data.columns.described.add(formula)
    numbers, others = [], []
    for factor, column, levels in terms:
        if levels is not None:
            gaps = [spelt for each in column.non_answers if not each.use for spelt in each.counts()]
            among = f", with {listed(gaps)} among them" if gaps else ""
            if gaps or not (factor.transform or column.kind == "text"):
                others.append(f"{factor.subject} is a category of {counted(levels, 'level')}{among}")
        elif column.kind == "flag" or factor.transform:
            continue
        elif codes := _few_codes(column):
            others.append(
                f"{factor.label} is a number, a straight line through its {len(codes)} codes from {codes[0]:g} to "
                f"{codes[-1]:g} (C({factor.label}) would make it a category)"
            )
        elif isinstance(factor.expression.tree, ast.Name) and _could_be_codes(factor.label, column):
            numbers.append(factor.label)
    said = [f"{listed(numbers, most=len(numbers))} {'are numbers' if len(numbers) > 1 else 'is a number'}"]
    if numbers or others:
        text = f"in `{clipped(formula, 60)}`, {'; '.join(said * bool(numbers) + others)}."
        data.remarks.assume(text, "formula.kinds-of-terms", subject=data.name)


def _could_be_codes(name: str, column: Column) -> bool:
    """Labelled numbers could, and so could whole ones that recur, unless they are called an amount.

    Two values give the same model either way.
    """
    values = column.distinct().tolist()
    if len(values) <= 2 or column.labels:
        return len(values) > 2
    words = set(re.findall(r"[^\W\d_]+", f"{name} {column.title}".casefold()))
    is_amount = words & _AMOUNTS and not words & _GROUPINGS
    return not is_amount and len(values) <= column.values.size / 2 and all(each.is_integer() for each in values)


def _few_codes(column: Column) -> list[float]:
    codes = column.distinct().tolist() if len(np.unique(column.values[:1000])) <= _FEW_CODES else []
    return codes if 2 < len(codes) <= _FEW_CODES and all(code.is_integer() for code in codes) else []


def compare(factor: Factor, is_matched_by_name: bool, fitted: Selection, applied: Selection) -> None:
    """Warn of columns that seem to mean one thing where a model was fitted, and another where it is applied."""
    for name in _by_code(factor.expression):
        one, other = (each.data.columns.variable(name, or_parameter=True) for each in (fitted, applied))
        is_whole = isinstance(factor.expression.tree, ast.Name)
        _compare(name, one, other, is_matched_by_name and is_whole, fitted, applied)


def _by_code(expression: Expression) -> tuple[str, ...]:
    """The columns whose codes matter. They do not in `sex == "Male"`."""
    return () if any(isinstance(each, str) for each in expression.constants.values()) else expression.names


def _compare(name: str, one: Variable, other: Variable, by_name: bool, fitted: Selection, applied: Selection) -> None:
    if not (one.column.values.ndim and other.column.values.ndim):
        return
    first, second = (replace(x.column, non_answers=()).take(y.data.rows) for x, y in ((one, fitted), (other, applied)))
    if first.labels and second.labels:
        if by_name and all(x.kind == "number" and not x.is_named_by_code for x in (first, second)):
            return  # Levels are matched by their labels, whatever their codes.
        difference = labels_differ(first, second, is_reworded=True) or scales_differ(first, second)
    else:
        difference = codes_differ(first, second) or scales_differ(first, second) or shares_mirrored(first, second)
    if difference:
        applied.data.remarks.warn(
            f"{name} seems to be coded in two ways: {fitted.data.name} has {difference[0]}, and {applied.data.name} "
            f"has {difference[1]}. A model of the first is applied to the second, so make them alike under `derive`.",
            "data.codings-differ",
            f"derive.{name}",
        )
    elif one.expression and other.expression and one.expression.text == other.expression.text:
        # The same recipe gives like values, such as true and false, even from unlike codes.
        is_alias = isinstance(one.expression.tree, ast.Name)
        for source in _by_code(one.expression):
            _compare(source, one.inputs[source], other.inputs[source], by_name and is_alias, fitted, applied)
