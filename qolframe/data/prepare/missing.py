"""The key `missing`: blanking the codes that it lists, and warning of entries that match nothing."""

import difflib
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from operator import eq

import numpy as np

from qolframe.column import Answer, Column, as_number
from qolframe.remarks.remark import Remark, Remarks
from qolframe.remarks.words import clipped, shown
from qolframe.spec.value_labels import answer_labels, plain, words_of

# Readers make these missing by themselves, so that none is left to match.
_READ_AS_MISSING = re.compile(r"\.[a-z]?|<?(n/?a|nan|null|none)>?|#.*|Err:\d+|\W*", re.IGNORECASE)
_MOST_WORDS = 1000


def without_codes(column: Column, answers: Sequence[Answer]) -> Column:
    """The column with these answers missing, and as numbers if only numbers are then left."""
    codes = [code for answer in answers for code in column.codes(answer)]
    if not codes:
        return column
    column = replace(column, values=np.where(np.isin(column.values, codes), np.nan, column.values))
    left = column.categories()[1] if column.kind == "text" else ()
    if left and all((number := as_number(text)) is not None and abs(number) < 2**53 for text in left):
        numbered = ((as_number(column.spell(at)), label) for at, label in column.labels.items())
        labels = {code: label for code, label in numbered if code is not None}
        return replace(column, values=column.numbers(), kind="number", levels=(), labels=labels, is_named_by_code=True)
    return column


class Entries:
    """One key of `missing`. Columns are read as they are needed, so a later one may still clear an entry."""

    def __init__(self, data: str, key: str, answers: Sequence[Answer], remarks: Remarks) -> None:
        self.answers, self._data, self._path, self._remarks = answers, data, f"missing.{key}", remarks
        self._matched: set[Answer] = set()
        self._warnings: dict[Answer, Remark] = {}

    def check(self, read: Column, left: Column) -> None:
        """Compare the entries with a column as it was read, and with what `missing` has left of it."""
        matched = {answer for answer in self.answers if _occurs(answer, read)}
        self._matched |= matched
        for answer in self.answers:
            if answer in self._matched:
                self._remarks.withdraw(partial(eq, self._warnings.pop(answer, None)))
            elif answer not in self._warnings and (doubt := _doubt(answer, read, left, bool(matched))):
                written = repr(clipped(answer)) if isinstance(answer, str) else shown(answer)
                text = f"data.{self._data}.{self._path} lists {written}, which matches nothing, {doubt}"
                self._warnings[answer] = self._remarks.warn(text, "missing.matches-nothing", self._path)


def _occurs(answer: Answer, column: Column) -> bool:
    is_blanked = isinstance(answer, str) and plain(answer) in map(plain, column.gap_labels)
    return is_blanked or bool(np.isin(column.values, column.codes(answer)).any())


def _doubt(answer: Answer, read: Column, left: Column, has_others: bool) -> str:
    if isinstance(answer, bool) or left.kind in ("flag", "date"):
        return ""
    if (number := as_number(answer)) is not None:
        near = _near_code(number, left) if left.kind == "number" else None
        return "" if near is None else f"while {left.name} holds {shown(near)}, far from its other values. List that."
    if read.codes(answer) or _READ_AS_MISSING.fullmatch(shown(answer)):
        return ""
    if words := _near_words(shown(answer), left):
        return f"while {left.name} holds {clipped(words)!r}. If that is meant, spell it so."
    if read.kind == "number" and not (read.labels or read.gap_labels or has_others):
        return f"since {left.name} has only numbers without labels. List the code that stands for it."
    return ""


def _near_words(entry: str, column: Column) -> str | None:
    words = words_of(column)
    if len(words) > _MOST_WORDS:
        return None
    present = set(np.unique(column.values).tolist())
    wanted = plain(entry)
    for code, text in words.items():
        held = plain(text)
        shorter, longer = sorted([wanted, held], key=len)
        is_opposite = longer.removesuffix(shorter).strip() in ("no", "not", "non", "un", "in", "dont", "do not")
        is_near = difflib.SequenceMatcher(None, wanted[:200], held[:200]).ratio() >= 0.8
        if code in present and not is_opposite and (is_near or (len(shorter) > 4 and longer.startswith(shorter))):
            return text
    return None


def _family(code: float) -> str:
    """9, 99 and -9 are of one family, as are 98 and 998."""
    return re.sub(r"(\d)\1+", r"\1", shown(abs(code)))


def _near_code(entry: float, column: Column) -> float | None:
    distinct = column.distinct()
    answers = answer_labels(column)
    for code in dict.fromkeys([*distinct[-6:].tolist(), *distinct[:6].tolist()]):
        if _family(code) != _family(entry) or code in answers:
            continue
        # Such codes come in sets, as do 7, 8 and 9, or 77, 88 and 99.
        is_alike = (np.abs(distinct - code) <= 3) | np.isin(distinct, np.array([6, 7, 8]) * code / 9) & (abs(code) > 9)
        alike, rest = distinct[is_alike], distinct[~is_alike]
        if len(rest) > 1:
            below, above = rest[0] - alike[-1], alike[0] - rest[-1]
            if above > max(1, np.ptp(rest) / 4) or (below > 1 and code < 0 <= rest[0]):
                return float(code)
    return None
