"""Evaluating an expression over whole columns, with SQL's logic of missing values.

NaN is a missing value. Infinity marks an undefined one, such as log(0): it spreads through every operation, so that
the caller can refuse it unless `if_else`, `and`, `or` or `where` has set it aside.
"""

import ast
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np

from qolframe import limits
from qolframe.arrays import Amount, Floats
from qolframe.column import Answer, Column, NonAnswers, Warn, as_number
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import clipped, fold, listed, shown, suggest
from qolframe.spec.dates import are_dates, days_of, is_date, year_of
from qolframe.spec.expression import Expression
from qolframe.spec.non_answers import trace
from qolframe.spec.value_labels import nature_of, with_levels

UNDEFINED = "a division by zero, the log or root of a number out of range, or an overflow"
_OPERATIONS: Mapping[object, Callable[..., Any]] = {
    ast.Add: np.add, ast.Sub: np.subtract, ast.Mult: np.multiply, ast.Div: np.divide, ast.Pow: np.power,
    ast.USub: np.negative, ast.UAdd: np.positive,
    ast.Lt: np.less, ast.LtE: np.less_equal, ast.Gt: np.greater, ast.GtE: np.greater_equal,
    "log": np.log, "exp": np.exp, "sqrt": np.sqrt, "abs": np.abs,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
}  # fmt: skip


def evaluate(expression: Expression, lookup: Callable[[str], Column], warn: Warn | None = None) -> Column:
    """Without `warn`, as when the expression has been evaluated before, nothing is said."""
    non_answers: dict[str, tuple[NonAnswers, ...]] = {}

    def quietly(name: str) -> Column:
        """Whether a non-answer matters is known only when the rows of the result are used."""
        column = lookup(name)
        if held := column.held_non_answers():
            non_answers[name] = held
        return replace(column, non_answers=()) if column.non_answers else column

    with np.errstate(all="ignore"):
        result = _Evaluation(expression, quietly, warn).value(expression.tree)
        if not non_answers:
            return result
        parts = _Evaluation(expression, quietly)
        return replace(result, non_answers=trace(expression, non_answers, parts.value))


def compute(expression: Expression, values: Mapping[str, Amount]) -> Floats:
    """Evaluate an expression over named numbers, or arrays of them."""

    def lookup(name: str) -> Column:
        if name not in values:
            remedy = suggest(name, values) or " Write a number, or define it under `parameters`."
            raise StudyError(f"{name} is not a number or a parameter.{remedy}", "parameter.unknown")
        return Column(np.asarray(values[name], dtype=float), name=name)

    result = evaluate(expression, lookup).numbers()
    if not np.isfinite(result).all():
        expression.refuse(f"the result is not a finite number: it has {UNDEFINED}.")
    return result


def _apply(operation: Callable[..., Any], *operands: Floats) -> Floats:
    result = np.asarray(operation(*operands), dtype=float)
    if np.isfinite(result).all() and all(np.isfinite(operand).all() for operand in operands):
        return result
    missing = reduce(np.logical_or, map(np.isnan, operands))
    undefined = reduce(np.logical_or, map(np.isinf, operands), ~np.isfinite(result))
    return np.where(missing, np.nan, np.where(undefined, np.inf, result))


def _join(truths: Sequence[Floats], decisive: float) -> Floats:
    """`and` when 0 decides, `or` when 1 does. One decisive value outweighs missing ones."""
    decided = reduce(np.logical_or, (truth == decisive for truth in truths))
    return np.where(decided, decisive, _apply(lambda *values: sum(values) * 0 + 1 - decisive, *truths))


class _Evaluation:
    def __init__(self, expression: Expression, lookup: Callable[[str], Column], warn: Warn | None = None) -> None:
        self.expression, self.lookup, self.warn = expression, lookup, warn or Remarks().warn

    def value(self, node: ast.expr) -> Column:
        match node:
            case ast.Name(id=slot) if slot in self.expression.constants:
                return Column.constant(self.expression.constants[slot])
            case ast.Name(id=slot):
                return self.lookup(self.expression.variables[slot])
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return Column(_apply(np.logical_not, self.value(operand).truth()), "flag")
            case ast.UnaryOp(op=op, operand=operand):
                return Column(_apply(_OPERATIONS[type(op)], self.value(operand).numbers()))
            case ast.BinOp(left=left, op=op, right=right):
                return self.arithmetic(op, self.value(left), self.value(right))
            case ast.BoolOp(op=op, values=values):
                if any(isinstance(each, ast.Name) and each.id in self.expression.constants for each in values):
                    self.expression.refuse("`and` and `or` join whole comparisons. Write `x in [1, 2]`, for one.")
                truths = [self.value(each).truth() for each in values]
                return Column(_join(truths, float(isinstance(op, ast.Or))), "flag")
            case ast.Compare(left=left, ops=[ast.In() | ast.NotIn() as op], comparators=[choices]):
                column = self.value(left)
                among = _join([self.equal(column, self.value(each)) for each in _elements(choices)], 1.0)
                return Column(among if isinstance(op, ast.In) else _apply(np.logical_not, among), "flag")
            case ast.Compare(left=left, ops=ops, comparators=others):
                pairs = pairwise(self.value(each) for each in [left, *others])
                return Column(_join([self.compare(op, *pair) for op, pair in zip(ops, pairs, strict=True)], 0), "flag")
            case ast.Call(func=ast.Name(id=function), args=arguments):
                return self.call(function, arguments)
        raise AssertionError(f"the parser let {node} through")

    def arithmetic(self, op: ast.operator, left: Column, right: Column) -> Column:
        operation, is_shift = _OPERATIONS[type(op)], isinstance(op, ast.Add | ast.Sub)
        if isinstance(op, ast.Add) and (is_date(right) or right.calendar):
            left, right = right, left
        if are_dates([left, right]):
            if isinstance(op, ast.Sub) and (is_date(right) or right.calendar):
                return Column(_apply(operation, days_of(left), days_of(right)))
            if not is_shift or is_date(right):
                self.expression.refuse(
                    "this cannot be done with a date. Subtract one date from another to get days, add days to a date, "
                    "or take its year()."
                )
            return Column(_apply(operation, days_of(left), right.numbers()), "date", has_time=left.has_time)
        operands = left.numbers(), right.numbers()
        if isinstance(op, ast.Pow) and np.any(np.abs(operands[1]) > limits.EXPONENT):
            self.expression.refuse(f"a power is past the limit of {limits.EXPONENT:,}. Use exp() and log().")
        if is_shift and left.calendar and left.calendar.per_day != 1:
            self.warn(
                f"In `{self.expression.text}`, {left.name} counts time in units of which {left.calendar.per_day:,.0f} "
                'make a day. For days, subtract a date from it first, as in (end - "2000-01-01").',
                "expression.time-not-in-days",
            )
        return Column(_apply(operation, *operands), calendar=left.calendar if is_shift and not right.calendar else None)

    def compare(self, op: ast.cmpop, left: Column, right: Column) -> Floats:
        if isinstance(op, ast.Eq):
            return self.equal(left, right)
        if isinstance(op, ast.NotEq):
            return _apply(np.logical_not, self.equal(left, right))
        return _apply(_OPERATIONS[type(op)], *_comparable([left, right]))

    def equal(self, left: Column, right: Column) -> Floats:
        if "date" in (left.kind, right.kind) or ((left.calendar or right.calendar) and are_dates([left, right])):
            return _apply(np.equal, days_of(left), days_of(right))
        if left.kind == "text" and not left.values.ndim:
            left, right = right, left
        if right.kind == "text" and not right.values.ndim:
            return self.is_answer(left, right.levels[0])
        if left.kind == right.kind == "text":
            shared = {fold(level): float(position) for position, level in enumerate(left.levels + right.levels)}
            return _apply(np.equal, *(side.recode([shared[fold(x)] for x in side.levels]) for side in (left, right)))
        for column, other in ((left, right), (right, left)):
            if column.kind == "text" and not other.values.ndim:
                _refuse_words(column)
        return _apply(np.equal, left.numbers(), right.numbers())

    def is_answer(self, column: Column, answer: Answer) -> Floats:
        codes = column.codes(answer)
        if not codes:
            known = (*column.levels, *column.labels.values())
            complaint = f"{column.name} never holds {answer!r}.{suggest(shown(answer), known)}"
            if column.kind != "text":
                self.expression.refuse(complaint if known else f"{complaint} Compare it with a number.")
            self.warn(f"In `{self.expression.text}`, {complaint}", "expression.answer-never-held")
        return _apply(lambda values: np.isin(values, codes), column.values)

    def call(self, function: str, arguments: list[ast.expr]) -> Column:
        first = self.value(arguments[0])
        if function == "is_missing":
            return Column(np.where(np.isinf(first.values), np.inf, np.isnan(first.values)), "flag")
        if function == "bins":
            return self.bins(first.numbers(), [self.edge(each) for each in _elements(arguments[1])])
        if function == "year":
            return Column(year_of(days_of(first)))
        rest = [self.value(each) for each in arguments[1:]]
        if function == "if_else":
            return self.choose(first.truth(), *rest)
        if not rest:
            return Column(_apply(_OPERATIONS[function], first.numbers()))
        among = [first, *rest]
        return _one_of(among, _apply(_OPERATIONS[function], *_comparable(among)))

    def choose(self, condition: Floats, yes: Column, no: Column) -> Column:
        def pick(*options: Floats) -> Floats:
            return np.where(np.isfinite(condition), np.where(condition == 1, *options), condition)

        if yes.kind == no.kind == "text":
            levels = tuple(dict.fromkeys(yes.levels + no.levels))
            position = {level: float(at) for at, level in enumerate(levels)}
            labels = {position[side.spell(at)]: label for side in (no, yes) for at, label in side.labels.items()}
            return Column(pick(yes.values, no.recode([position[x] for x in no.levels])), "text", levels, labels)
        if not are_dates([yes, no]):
            yes, no = self.as_code(yes, no), self.as_code(no, yes)
        values = pick(*_comparable([yes, no]))
        return Column(values, "flag") if yes.kind == no.kind == "flag" else _one_of([yes, no], values)

    def as_code(self, side: Column, other: Column) -> Column:
        """A word on one side of if_else() may be a label of the numbers on the other."""
        if side.kind != "text" or side.values.ndim or as_number(side.levels[0]) is not None:
            return side
        if not (codes := other.codes(side.levels[0]) if other.labels else []):
            self.expression.refuse("if_else() gives text on one side and a number on the other. Make them alike.")
        return Column.constant(codes[0])

    def edge(self, node: ast.expr) -> float:
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            return -self.edge(node.operand)
        edge = self.value(node).numbers()
        if edge.ndim:
            self.expression.refuse("the edges of bins() must be numbers, not columns.")
        return float(edge)

    def bins(self, values: Floats, edges: list[float]) -> Column:
        if len(edges) < 2 or not all(low < high for low, high in pairwise(edges)):
            self.expression.refuse("bins() needs two or more edges in rising order.")
        position = np.searchsorted(edges, values, side="right") - 1.0
        inside = np.where((position >= 0) & (position < len(edges) - 1), position, np.nan)
        names = tuple(f"[{shown(low)}, {shown(high)})" for low, high in pairwise(edges))
        return Column(np.where(np.isfinite(values), inside, values), "text", names)


def _refuse_words(column: Column) -> None:
    """Where no answer is a number, the fault is in the comparison and not in the data."""
    answers = [column.spell(value) for value in column.distinct().tolist()]
    if len(answers) > 1 and not any(as_number(each) is not None for each in answers):
        ways = listed((f'`{column.name} == "{clipped(each, 30)}"`' for each in answers[:3]), "or")
        complaint = f"which is not a number, nor is any of its answers. Name one in quotes, as in {ways}."
        column.refuse(np.isfinite(column.values), complaint, "data.unknown-answer")


def _comparable(columns: Sequence[Column]) -> list[Floats]:
    return [days_of(each) for each in columns] if are_dates(columns) else [each.numbers() for each in columns]


def _one_of(options: Sequence[Column], values: Floats) -> Column:
    """A column in which each row has the value of one of the options, and which so keeps their meaning."""
    if are_dates(options):
        return Column(values, "date", has_time=any(each.has_time for each in options))
    columns = [each for each in options if each.values.ndim]
    calendars = {each.calendar for each in columns}
    if not columns or not all(each.kind == "number" and each.labels for each in columns):
        return Column(values, calendar=calendars.pop() if len(calendars) == 1 else None)
    constants = [float(each.numbers()) for each in options if not each.values.ndim]
    if len({nature_of(each) == "number" for each in columns}) > 1:
        return Column(values)
    labels: dict[float, str] = {}
    for code, label in (pair for each in columns for pair in with_levels(each, constants).labels.items()):
        labels[code] = label if labels.get(code, label) == label else shown(code)
    return Column(values, labels=labels, is_named_by_code=True)


def _elements(node: ast.expr) -> list[ast.expr]:
    assert isinstance(node, ast.List | ast.Tuple)
    return node.elts
