"""Following non-answers, such as a code labelled Refused, to the rows of an expression's value that rest on them."""

import ast
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import pairwise

import numpy as np

from qolframe.arrays import Mask
from qolframe.column import AS_NUMBER, Column, NonAnswers
from qolframe.remarks.words import clipped
from qolframe.spec.expression import Expression


def trace(
    expression: Expression, inputs: Mapping[str, tuple[NonAnswers, ...]], value: Callable[[ast.expr], Column]
) -> tuple[NonAnswers, ...]:
    """`inputs` are the non-answers of each name, and `value` evaluates any part of the expression."""
    merged: dict[tuple[str, bool], NonAnswers] = {}
    for each in _Trace(expression, inputs, value).of(expression.tree):
        known = merged.setdefault((each.column, bool(each.use)), each)
        merged[each.column, bool(each.use)] = replace(known, rows=np.maximum(known.rows, each.rows))
    return tuple(each for each in merged.values() if each.rows.any())


def _used(found: Iterable[NonAnswers], use: str) -> list[NonAnswers]:
    return [replace(each, use=each.use or use) for each in found]


class _Trace:
    def __init__(
        self, expression: Expression, inputs: Mapping[str, tuple[NonAnswers, ...]], value: Callable[[ast.expr], Column]
    ) -> None:
        self.expression, self.inputs, self.value = expression, dict(inputs), value
        self.on_one_side = f"falls on one side of `{clipped(expression.text)}`"
        for node in ast.walk(expression.tree):
            if isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.Eq | ast.NotEq | ast.In | ast.NotIn):
                self._release(node)

    def _release(self, node: ast.Compare) -> None:
        """Whoever names a code has decided what becomes of it."""
        for side, other in ((node.left, node.comparators[0]), (node.comparators[0], node.left)):
            name = self.expression.variables.get(side.id, "") if isinstance(side, ast.Name) else ""
            choices = other.elts if isinstance(other, ast.List | ast.Tuple) else [other]
            if self.inputs.get(name) and not any(self.value(each).values.ndim for each in choices):
                is_named = self.value(ast.Compare(side, [ast.In()], [ast.List(choices)])).values == 1
                self.inputs[name] = tuple(each if each.use else each.within(~is_named) for each in self.inputs[name])

    def of(self, node: ast.expr) -> list[NonAnswers]:
        match node:
            case ast.Name(id=slot):
                return list(self.inputs.get(self.expression.variables.get(slot, ""), ()))
            case ast.Call(func=ast.Name(id="is_missing")):
                return []
            case ast.Call(func=ast.Name(id="if_else"), args=[condition, yes, no]):
                truth = self.value(condition).values
                return [
                    *_used(self.of(condition), self.on_one_side),
                    *(each.within(truth == 1) for each in self.of(yes)),
                    *(each.within(truth == 0) for each in self.of(no)),
                ]
            case ast.BoolOp(op=op, values=operands):
                return self._joined(operands, float(isinstance(op, ast.Or)))
            case ast.Compare(left=left, ops=ops, comparators=others):
                return [
                    self._unless_set_apart(each, ast.Compare(pair[0], [op], [pair[1]]))
                    for op, pair in zip(ops, pairwise([left, *others]), strict=True)
                    for each in _used([*self.of(pair[0]), *self.of(pair[1])], self.on_one_side)
                ]
        children = (child for child in ast.iter_child_nodes(node) if isinstance(child, ast.expr))
        return _used((each for child in children for each in self.of(child)), AS_NUMBER)

    def _unless_set_apart(self, found: NonAnswers, comparison: ast.Compare) -> NonAnswers:
        """`score < 0` is a way to name the codes -8 and -9, if it is true of no answer."""
        if found.use != self.on_one_side or not isinstance(comparison.ops[0], ast.Lt | ast.LtE | ast.Gt | ast.GtE):
            return found
        truth = self.value(comparison).values
        of_answers = np.unique(truth[(found.rows == 0) & np.isfinite(truth)])
        return found.within(truth == of_answers[0]) if len(of_answers) == 1 else found

    def _joined(self, operands: list[ast.expr], decisive: float) -> list[NonAnswers]:
        """In `smokes == 1 and cigarettes > 10`, what non-smokers hold for cigarettes does not matter."""
        traced = [_used(self.of(operand), self.on_one_side) for operand in operands]
        decides: list[tuple[set[str], Mask]] = []
        for operand, found in zip(operands, traced, strict=True):
            is_sure = self.value(operand).values == decisive
            for each in found:
                is_sure = is_sure & (each.rows == 0)
            names = [self.expression.variables.get(x.id, "") for x in ast.walk(operand) if isinstance(x, ast.Name)]
            decides.append(({each.column for name in names for each in self.inputs.get(name, ())}, is_sure))
        kept = []
        for each in (each for found in traced for each in found):
            for columns, is_sure in decides:
                each = each if each.column in columns else each.within(~is_sure)
            kept.append(each)
        return kept
