"""Parsing the expressions of a spec.

Python's parser sees only a string that is rebuilt from known tokens, with a placeholder for every name and constant,
and its tree is interpreted, never run. No expression can therefore reach an attribute, an import or a file.
"""

import ast
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NoReturn

from qolframe import limits
from qolframe.column import Answer
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import clipped, suggest, tidy

# The fewest and the most arguments of each function.
FUNCTIONS: Mapping[str, tuple[int, int]] = {
    **dict.fromkeys(["log", "exp", "sqrt", "abs", "is_missing", "year"], (1, 1)),
    **dict.fromkeys(["min", "max"], (2, limits.EXPRESSION_TOKENS)),
    "if_else": (3, 3),
    "bins": (2, 2),
}
_TOKEN = re.compile(
    r"""\s*(?:
      (?P<number>(?:[0-9]+(?:_[0-9]{3})*\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?(?:\s?%(?!\s*[\w(`.]))?)
    | (?P<name>[^\W\d]\w*)
    | `(?P<quoted>[^`]+)`
    | (?P<text>"[^"]*"|'[^']*'|[“„][^“”]*[”“]|‘[^’]*’)
    | (?P<symbol>\*\*|[=!<>~]=|<>|&&|\|\||%in%|\S)
    )""",
    re.VERBOSE,
)
_AS_MEANT = {"=": "==", "^": "**", "&": "and", "&&": "and", "|": "or", "||": "or", "<>": "!=", "~=": "!="} | {
    "−": "-", "–": "-", "×": "*", "≤": "<=", "≥": ">=", "≠": "!=",
}  # fmt: skip
_SYMBOLS = {"+", "-", "*", "/", "**", "<", "<=", ">", ">=", "==", "!=", "(", ")", "[", "]", ",", "and", "or"}
_ADVICE = {
    "!": "Write `not`.",
    "~": "Write `not`.",
    "%in%": "Write `x in [1, 2]`.",
    "%": "A percentage is written 3% or 0.03, and there is no remainder operator.",
    ".": "Put a name that holds a dot between backticks, call functions by their bare name (log, not np.log), and "
    "test for a missing value with is_missing(x).",
    "$": "Write the number alone; `currency` says what it is in.",
    '"': "Close the quote.",
    "'": "Close the quote.",
    "`": "Close the backtick.",
}
_NODES = (
    ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Compare, ast.Call, ast.Name, ast.List, ast.Tuple, ast.Load,
    ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.unaryop, ast.boolop, ast.cmpop,
)  # fmt: skip
_DEPTH = 250
_BARE_DATE = re.compile(r"(?:19|20)[0-9]{2}-(?:0[1-9]|1[0-2])-[0-3][0-9](?![0-9.])")


@dataclass(frozen=True)
class Token:
    kind: str
    text: str
    start: int
    end: int


def tokens(text: str) -> list[Token]:
    found = []
    for match in _TOKEN.finditer(text.rstrip()):
        kind = str(match.lastgroup)
        found.append(Token(kind, match[kind], match.end() - len(match[0].lstrip()), match.end()))
        if len(found) > limits.EXPRESSION_TOKENS:
            raise StudyError(
                f"this is longer than the limit of {limits.EXPRESSION_TOKENS:,} names, numbers and signs. "
                "Build it from several derived columns.",
                "expression.invalid",
            )
    return found


@dataclass(frozen=True, eq=False)
class Expression:
    text: str
    tree: ast.expr
    variables: Mapping[str, str]
    constants: Mapping[str, Answer]

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.variables.values()))

    def refuse(self, complaint: str) -> NoReturn:
        _refuse(self.text, complaint)


def _refuse(text: str, complaint: str) -> NoReturn:
    raise StudyError(f"in `{clipped(text)}`, {complaint}", "expression.invalid")


@lru_cache(maxsize=1024)
def parse_expression(text: str) -> Expression:
    variables: dict[str, str] = {}
    constants: dict[str, Answer] = {}
    source = " ".join(_rebuild(text, variables, constants))
    try:
        tree = ast.parse(source, mode="eval").body
    except (SyntaxError, RecursionError, MemoryError):
        _refuse(
            text,
            "something is missing or out of place. Check the brackets and operators, write numbers without spaces, "
            "put text in quotes, and put a name that holds spaces between backticks.",
        )
    _check(text, tree, 0, may_be_list=False)
    return Expression(text, tree, variables, constants)


def _rebuild(text: str, variables: dict[str, str], constants: dict[str, Answer]) -> Iterator[str]:
    found = tokens(text)
    for position, token in enumerate(found):
        if token.kind == "number" and (date := _BARE_DATE.match(text, token.start)):
            _refuse(text, f'{date[0]} would be a subtraction. Put a date in quotes, as in "{date[0]}".')
        slot, word = f"_{position}", token.text
        called = position + 1 < len(found) and found[position + 1].text == "("
        if token.kind == "symbol":
            symbol = _AS_MEANT.get(word, word)
            if symbol not in _SYMBOLS:
                _refuse(text, f"{word!r} is not allowed. {_ADVICE.get(word, 'Remove it, or quote it if it is text.')}")
            yield symbol
        elif token.kind == "name" and word.lower() in ("and", "or", "not", "in"):
            yield word.lower()
        elif token.kind == "name" and called:
            if word not in FUNCTIONS:
                _refuse(text, f"{word} is not a function.{suggest(word, FUNCTIONS)}")
            yield word
        else:
            if token.kind == "number":
                constants[slot] = _number(text, token)
            elif token.kind == "text":
                constants[slot] = word[1:-1]
            elif token.kind == "name" and word.lower() in ("true", "false"):
                constants[slot] = word.lower() == "true"
            elif token.kind == "name" and word == "inf":
                constants[slot] = math.inf
            else:
                variables[slot] = tidy(word)
            yield slot


def _number(text: str, token: Token) -> float:
    if re.match("0[0-9]{2}", token.text) and re.search("[0-9],$", text[: token.start]):
        _refuse(text, "a comma splits a number. Write it with a decimal point and no thousands separator.")
    number = float(token.text.rstrip("%").strip())
    if not math.isfinite(number):
        _refuse(text, f"{clipped(token.text)} is too large a number. Correct it.")
    return number / 100 if token.text.endswith("%") else number


def _check(text: str, node: ast.AST, depth: int, *, may_be_list: bool) -> None:
    if depth > _DEPTH:
        _refuse(text, f"operations are nested past the limit of {_DEPTH}. Build it from several derived columns.")
    if not isinstance(node, _NODES):
        _refuse(text, "an operator is missing or out of place. Only arithmetic, comparisons and logic are allowed.")
    if isinstance(node, ast.List | ast.Tuple) and not may_be_list:
        _refuse(
            text,
            "a comma or a list stands where one value is needed. Write numbers with a decimal point and no thousands "
            "separator; lists belong after `in` and in bins().",
        )
    lists: list[ast.expr] = []
    if isinstance(node, ast.Call):
        if not isinstance(node.func, ast.Name) or node.func.id not in FUNCTIONS:
            _refuse(text, "an operator is missing before a bracket. Write 2 * (x), not 2 (x).")
        fewest, most = FUNCTIONS[node.func.id]
        if not fewest <= len(node.args) <= most:
            _refuse(text, f"{node.func.id}() takes {fewest}{'' if fewest == most else ' or more'} values.")
        lists = node.args[1:] if node.func.id == "bins" else []
    elif isinstance(node, ast.Compare):
        lists = [right for op, right in zip(node.ops, node.comparators, strict=True) if type(op) in (ast.In, ast.NotIn)]
        if lists and len(node.ops) > 1:
            _refuse(text, "`in` cannot be chained with other comparisons. Join them with `and`.")
    if not all(isinstance(each, ast.List | ast.Tuple) and each.elts for each in lists):
        _refuse(text, "`in` and bins() need a list in square brackets, such as [1, 2].")
    for child in ast.iter_child_nodes(node):
        _check(text, child, depth + 1, may_be_list=child in lists)
