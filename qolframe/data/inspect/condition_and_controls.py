"""Guesses at a drafted study's condition and controls, written as expressions and formulas."""

import re
from collections.abc import Sequence

from qolframe.column import Answer
from qolframe.data.inspect.summary import ColumnSummary
from qolframe.remarks.words import clipped, shown
from qolframe.spec.value_labels import plain

_YES = re.compile(r"(yes|y|true|si|sim|oui|ja|tak|mentioned)( .*)?")
_KEYWORDS = ("and", "or", "not", "in", "true", "false", "inf")
_MOST_ANSWERS = 5


def in_expression(name: str) -> str | None:
    """None for a name that holds a backtick, which no expression can spell."""
    if re.fullmatch(r"[^\W\d]\w*", name) and name.lower() not in _KEYWORDS:
        return name
    return None if "`" in name else f"`{name}`"


def _constant(answer: Answer) -> str | None:
    if not isinstance(answer, str):
        return shown(answer)
    return next((f"{mark}{answer}{mark}" for mark in "\"'" if mark not in answer), None)


def conditions(columns: Sequence[ColumnSummary]) -> dict[str, str]:
    """Expressions that split the rows in two, each with a remark. Answers of yes and no come first."""
    found: list[tuple[int, str, str]] = []
    for column in columns:
        name = in_expression(column.name)
        if not name or not 2 <= len(column.counts) <= _MOST_ANSWERS:
            continue
        answers = list(column.counts)
        yes = [answer for answer in answers if _YES.fullmatch(plain(column.labels.get(answer, "")))]
        if yes or answers == [0, 1]:
            rank, picked = 0, yes or answers[1:]
        elif len(answers) == 2:
            rank, picked = 1, answers if column.labels else answers[:1]
        else:
            rank, picked = 2, [answer for answer in answers if answer in column.labels]
        for answer in picked:
            if constant := _constant(answer):
                label = "" if column.labels.get(answer, answer) == answer else clipped(column.labels[answer], 30)
                share = f"{column.counts[answer]:,} of {sum(column.counts.values()):,} rows"
                remark = "; ".join(filter(None, [clipped(column.title, 60), label, share]))
                found.append((rank, f"{name} == {constant}", remark))
    return {expression: remark for _, expression, remark in sorted(found, key=lambda each: each[0])}


def control(columns: Sequence[ColumnSummary]) -> str | None:
    """The term for the first of these columns that a model can take. All seem to hold one trait, such as age."""
    fitting = [x for x in columns if x.kind not in ("text", "date") and x.distinct > 1]
    if not fitting or not (name := in_expression(fitting[0].name)):
        return None
    return name if fitting[0].kind == "number" and "gr" not in name.lower() else f"C({name})"
