"""Parsing the right-hand side of a model formula.

formulaic runs Python in a formula, even while parsing. It is therefore shown only placeholders and operators, and
asked only which products of factors the model has. The factors themselves are expressions of the spec.
"""

import ast
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NoReturn

from qolframe import limits
from qolframe.column import Answer, as_number
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import clipped, suggest, tidy
from qolframe.spec.expression import FUNCTIONS, Expression, Token, parse_expression, tokens

_CURVES = ("poly", "bs")
_OPERATORS = {"+", "-", "*", ":", "/", "(", ")", "**", "^"}
_BASE = re.compile(
    r"""(?:(?:contr\.treatment|Treatment)\(\s*)?(?:(?:base|reference|ref)\s*=\s*)?
    (?:"(?P<double>[^"]*)"|'(?P<single>[^']*)'|(?P<number>[-0-9.]+))\s*\)?""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Factor:
    label: str
    expression: Expression
    transform: str = ""  # "C", one of _CURVES, or none.
    argument: Answer | None = None  # The base level of a category, or the number of columns of a curve.

    @property
    def subject(self) -> str:
        """The label without C()."""
        return self.label[2:-1] if self.transform == "C" else self.label

    @property
    def written(self) -> str:
        """As a formula can read it again, though without a base level."""
        text = self.expression.text
        return f"C({text})" if self.transform == "C" else text if text == f"`{self.label}`" else self.label


@dataclass(frozen=True)
class Model:
    factors: tuple[Factor, ...]
    terms: tuple[tuple[int, ...], ...]

    @property
    def used(self) -> list[Factor]:
        return [self.factors[position] for position in sorted({each for term in self.terms for each in term})]

    def coding(self, categorical: Sequence[bool]) -> list[tuple[tuple[int, bool], ...]]:
        """The products of factors that give a design of full rank: each factor, and whether its base is left out."""
        if not any(len(term) > 1 and any(categorical[each] for each in term) for term in self.terms):
            return [tuple((each, True) for each in term) for term in self.terms]
        import pandas as pd
        from formulaic import model_matrix

        frame = pd.DataFrame({f"f{at}": ["a", "b"] if is_one else [0.0, 1.0] for at, is_one in enumerate(categorical)})
        formula = " + ".join(":".join(f"f{each}" for each in term) for term in self.terms)
        return [
            tuple((int(scoped.factor.expr[1:]), scoped.reduced) for scoped in product.factors)
            for term in model_matrix(formula, frame, context={}).model_spec.structure
            for product in term.scoped_terms
            if product.factors
        ]


def _refuse(text: str, complaint: str) -> NoReturn:
    raise StudyError(f"in `{clipped(text)}`, {complaint}", "formula.invalid")


@lru_cache(maxsize=256)
def parse_formula(text: str) -> Model:
    found = tokens(text)
    if found and found[0].text == "~":
        found = found[1:]
    factors: dict[str, Factor] = {}
    pieces: list[str] = []
    position = 0
    while position < len(found):
        token = found[position]
        following = found[position + 1].text if position + 1 < len(found) else ""
        if token.kind in ("name", "quoted") or token.text == "{":
            end = _closing(text, found, position) if following == "(" or token.text == "{" else position
            factor = _factor(text, found[position : end + 1])
            factors.setdefault(factor.label, factor)
            pieces.append(f"f{list(factors).index(factor.label)}")
            position = end
        else:
            pieces.append(_operator(text, token, pieces, following))
        position += 1
    source = " ".join(pieces) or "1"
    most = _most_terms(text, source)
    limits.enforce("formula_terms", most, f"the formula can expand to {most:,.0f} terms")
    return Model(tuple(factors.values()), _expand(text, source))


def _operator(text: str, token: Token, before: list[str], following: str) -> str:
    if token.text in ("**", "^"):
        alone = len(before) >= 3 and before[-3] == "("
        if before[-1:] != [")"] or alone or following not in ("2", "3", "4"):
            _refuse(
                text,
                f"{token.text} crosses the terms in a bracket (up to the power 4); it does not square a column. "
                "Write I(age ** 2) for a square.",
            )
        return "**"
    if token.text in _OPERATORS or (token.kind == "number" and before[-1:] == ["**"]):
        return token.text
    if token.text == "0" or (token.text == "1" and before[-1:] == ["-"]):
        _refuse(text, "the constant cannot be removed: every model here has one. Delete the 0 or the - 1.")
    if token.text == "1" and before[-1:] in ([], ["+"]) and following in ("", "+", "-"):
        return "1"
    advice = {
        "~": "Give only the right-hand side; the outcome comes from the outcome stage.",
        ",": "Join terms with +.",
        "#": "Write a:b for a product and a * b for the product with its main effects.",
        ".": "Write C(x) for a category, log(x) for np.log(x), and put a name that holds a dot between backticks.",
    }
    _refuse(text, f"{token.text!r} is not allowed. {advice.get(token.text, 'Put arithmetic and comparisons in I().')}")


def _closing(text: str, found: list[Token], start: int) -> int:
    depth = 0
    for position in range(start, len(found)):
        if found[position].kind == "symbol":
            depth += (found[position].text in "([{") - (found[position].text in ")]}")
            if not depth:
                return position
    _refuse(text, "a bracket is not closed. Close it.")


def _factor(text: str, found: list[Token]) -> Factor:
    head, written = found[0].text, " ".join(text[found[0].start : found[-1].end].split())
    if len(found) == 1:
        return Factor(tidy(head), parse_expression(f"`{head}`"))
    if head in FUNCTIONS:
        return Factor(written, parse_expression(written))
    if head in ("I", "{"):
        return Factor(written, parse_expression(text[found[head == "I"].end : found[-1].start]))
    if head not in ("C", "factor", *_CURVES):
        _refuse(text, f"{head} is not a function of formulas.{suggest(head, ['C', 'I', *_CURVES, *FUNCTIONS])}")
    position = 2
    while position < len(found) - 1 and not (found[position].kind == "symbol" and found[position].text == ","):
        opens = found[position].kind == "symbol" and found[position].text in "(["
        position = _closing(text, found, position) + 1 if opens else position + 1
    position = min(position, len(found) - 1)
    inner = text[found[1].end : found[position].start].strip()
    option = text[found[position].end : found[-1].start].strip()
    if head in _CURVES:
        size = re.fullmatch(r"(?:(?:df|degree)\s*=\s*)?([1-9][0-9]?)", option)
        if not size or (head == "bs" and int(size[1]) < 3):
            _refuse(text, "write poly(x, 2) with a degree, or bs(x, df=4) with 3 or more degrees of freedom.")
        return Factor(written, parse_expression(inner), head, float(size[1]))
    base = _BASE.fullmatch(option)
    if option and not base:
        _refuse(text, 'C() takes a column and at most its base level, as in C(region, base="North").')
    level = base and (as_number(base["number"]) if base["number"] else base["double"] or base["single"])
    return Factor(f"C({inner.strip('`')})", parse_expression(inner), "C", level)


def _most_terms(text: str, source: str) -> float:
    """An upper bound that is found without expanding the formula."""

    def count(node: ast.expr) -> float:
        total = 0.0
        while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
            total, node = total + count(node.right), node.left
        if isinstance(node, ast.UnaryOp):
            return total + count(node.operand)
        if not isinstance(node, ast.BinOp):
            return total + 1
        left, right = count(node.left), count(node.right)
        if isinstance(node.op, ast.Pow):
            power = node.right.value if isinstance(node.right, ast.Constant) else 16
            product = {2: left * (left + 1) / 2, 3: left * (left**2 + 5) / 6}.get(power, left**4)  # type: ignore[arg-type]
        else:
            product = left * right + (0 if isinstance(node.op, ast.MatMult) else left + right)
        return min(total + product, 1e15)

    try:
        return count(ast.parse(source.replace(":", "@"), mode="eval").body)
    except (SyntaxError, RecursionError, MemoryError):
        _refuse(
            text, "a term or an operator is missing. Join terms with +, and put backticks round a name with spaces."
        )


def _expand(text: str, source: str) -> tuple[tuple[int, ...], ...]:
    if re.fullmatch(r"f\d+( \+ f\d+)*|1", source):  # The commonest formulas do not need formulaic's start-up time.
        return tuple(dict.fromkeys((int(each),) for each in re.findall(r"f(\d+)", source)))
    from formulaic import Formula

    try:
        terms: Any = Formula(source)
        return tuple(
            tuple(int(factor.expr.removeprefix("f")) for factor in term.factors if factor.expr != "1")
            for term in terms
            if term != "1"
        )
    except Exception:  # formulaic has no one type for a malformed formula.
        _refuse(text, "the operators do not form a formula. Join terms with +, and write a:b or a * b for products.")
