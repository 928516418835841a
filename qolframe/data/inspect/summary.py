"""A summary of one column: its kind, its answers and their counts, and its likely missing codes."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from qolframe.column import Answer, Column
from qolframe.data.inspect.stray_codes import stray_codes
from qolframe.data.prepare.missing import without_codes
from qolframe.spec.value_labels import is_non_answer, nature_of, plain, words_of

_MOST_COUNTED = 5000
_FEW = 12


@dataclass(frozen=True, eq=False)
class ColumnSummary:
    """One column of a user's file. Likely missing codes are in `missing`, and are left out of all the rest.

    title: what the file calls it, beside its name.
    kind: a `category` has labelled codes, a few whole numbers or a few texts.
    counts: the rows of each answer, as a spec would name it. It is empty if there are more than 5,000 `distinct` ones.
    labels: the words of those answers and missing codes that have any. A text is its own label.
    quantiles: of numbers, the least, the 5th, 50th and 95th percentiles, and the greatest.
    """

    name: str
    title: str
    kind: Literal["number", "category", "true/false", "text", "date", "empty"]
    counts: Mapping[Answer, int]
    labels: Mapping[Answer, str]
    missing: Mapping[Answer, int]
    blanks: int
    distinct: int
    quantiles: tuple[float, ...]

    @cached_property
    def name_words(self) -> str:
        """The name in small letters without accents, split into words: `selfCare_2` gives `self care 2`."""
        return plain(re.sub(r"_|(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d)|(?<=\d)(?=\D)", " ", self.name))

    @cached_property
    def title_words(self) -> str:
        """The title in small letters, without accents or marks."""
        return plain(self.title)


def summarize(column: Column) -> ColumnSummary:
    blanks = int(np.isnan(column.values).sum())
    missing: dict[Answer, int] = {}
    labels: dict[Answer, str] = {}
    words = words_of(column)
    for code, text in words.items() if len(words) <= _MOST_COUNTED else ():
        if is_non_answer(text) and (count := int((column.values == code).sum())):
            missing[_answer(column, code)], labels[_answer(column, code)] = count, text
    column = without_codes(column, list(missing))
    values, counts = np.unique(column.values[np.isfinite(column.values)], return_counts=True)
    if column.kind == "number":
        is_stray = np.isin(values, [code for code in stray_codes(values, counts) if code not in column.labels])
        missing |= {_answer(column, x): int(n) for x, n in zip(values[is_stray], counts[is_stray], strict=True)}
        values, counts = values[~is_stray], counts[~is_stray]
    counted: dict[Answer, int] = {}
    if len(values) <= _MOST_COUNTED:
        words = words_of(column)
        counted = {_answer(column, x): n for x, n in zip(values.tolist(), counts.tolist(), strict=True)}
        labels |= {_answer(column, x): words[x] for x in values.tolist() if x in words}
    quantiles: tuple[float, ...] = ()
    if column.kind in ("number", "date") and len(values):
        places = np.searchsorted(np.cumsum(counts), np.array([0, 0.05, 0.5, 0.95, 1]) * counts.sum())
        quantiles = tuple(values[places].tolist())
    kind: Literal["number", "category", "true/false", "text", "date", "empty"]
    if not len(values):
        kind = "empty"
    elif column.kind == "number":
        is_few = len(values) <= _FEW and not (values % 1).any() and counts.sum() >= 2 * len(values)
        kind = "category" if is_few or nature_of(column) in ("category", "category with strays") else "number"
    elif column.kind == "text":
        kind = "category" if len(values) <= _FEW else "text"
    else:
        kind = "true/false" if column.kind == "flag" else "date"
    return ColumnSummary(column.name, column.title, kind, counted, labels, missing, blanks, len(values), quantiles)


def _answer(column: Column, value: float) -> Answer:
    if column.kind == "number":
        return int(value) if float(value).is_integer() and abs(value) < 2**53 else float(value)
    return bool(value) if column.kind == "flag" else column.spell(value)
