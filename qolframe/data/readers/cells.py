"""Turning cells as they were written into a column of numbers, flags or text."""

import datetime
import math
import numbers
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from qolframe.arrays import Integers
from qolframe.column import Column, as_date, as_number
from qolframe.data.readers.raw_table import Cells, RawTable
from qolframe.remarks.words import fold, listed, shown, tidy

EXACT_INTEGERS = 2**53
UNCOMPUTED = "#UNCOMPUTED!"  # Stands in the cell of a formula whose value was not stored.
NOT_AVAILABLE = frozenset({"#N/A", "#NV", "#N/D", "#N/B", "#NULL!"})  # Errors that are also used to mean no answer.
_ERROR = re.compile(r"#[¡¿]?[A-ZÀ-ÝА-Я][A-ZÀ-ÝА-Я./]{1,12}0?[!?]|Err:[57][0-9]{2}|#{4,}")
_PERCENT = re.compile(r"(.*[0-9]) ?%")
_MOST_NAMED_SHARES, _MOST_NAMED_DATES = 12, 1000
# Among words these may be real answers. Among numbers they can only mean that there is none.
_NO_NUMBER = re.compile(r"\.[a-z]?|NA|N/A|n/a|NaN|nan|NULL|null|<NA>")
_TRUTH = {"true": 1.0, "false": 0.0}
_STYLES = {
    mark: re.compile(
        rf"[-+]?(?:(?:[1-9][0-9]{{0,2}}([{other} '’])[0-9]{{3}}(?:\1[0-9]{{3}})*|[0-9]+)(?:[{mark}][0-9]*)?"
        rf"|[{mark}][0-9]+)(?:[eE][-+]?[0-9]+)?"
    )
    for mark, other in (".,", ",.")
}
_LOOK_ALIKES = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u2009": " ", "−": "-"})


@dataclass(frozen=True)
class Notation:
    """The decimal mark that the user gave, the one that the file's other numbers show, and the one that is usual."""

    given: str | None = None
    shown: str | None = None
    usual: str | None = "."

    @property
    def has_point(self) -> bool:
        return (self.given or self.shown or self.usual) == "."


def _read(text: str, mark: str) -> float | None:
    text = text if text.isascii() else text.translate(_LOOK_ALIKES)
    if percent := text.endswith("%") and _PERCENT.fullmatch(text):
        return None if (share := _read(percent[1], mark)) is None else share / 100
    if not (found := _STYLES[mark].fullmatch(text)):
        return None
    digits = text.replace(found[1], "") if found[1] else text
    return number if math.isfinite(number := float(digits.replace(",", "."))) else None


def plainly(text: str, mark: str) -> str:
    """A number with a decimal point and no other mark. Other text stays as it is."""
    is_plain = (text.replace(".", "", 1) if mark == "." else text).isdecimal()
    return text if is_plain or (number := _read(text, mark)) is None else shown(number)


def is_error(text: str) -> bool:
    """Whether this is how a spreadsheet, in any of several languages, shows that a formula has failed."""
    return text.startswith(("#", "Err:")) and (text in NOT_AVAILABLE or bool(_ERROR.fullmatch(text)))


def described_error(text: str) -> tuple[str, str]:
    """What an error cell is, and how to mend it."""
    if text == UNCOMPUTED:
        return "a formula without a stored value", "Open the workbook in a spreadsheet program and save it"
    return f"the error {text}", "Correct the formula"


def marks_shown(texts: Iterable[Any]) -> set[str]:
    """The decimal marks that some cell proves: 0,5 proves the comma, while 1,234 proves nothing."""
    marks = set()
    for text in texts:
        if isinstance(text, str) and ("." in text or "," in text):
            fitting = [mark for mark in _STYLES if _read(text.strip(), mark) is not None]
            if len(fitting) == 1:
                marks.add(fitting[0])
    return marks


def add_cells(table: RawTable, name: str, cells: Sequence[Any], notation: Notation) -> None:
    try:
        positions, distinct = pd.factorize(np.fromiter(cells, object, len(cells)))
    except TypeError:
        table.faults[name] = f"{name} holds lists or other objects. Give it one number or text for each row."
        return
    add_distinct(table, name, positions, list(distinct), notation)


def add_distinct(table: RawTable, name: str, positions: Integers, distinct: list[Any], notation: Notation) -> None:
    """Add a column given as its distinct cells, and each row's position among them (-1 for none)."""
    cells = [_plain(cell) for cell in distinct]
    errors = [cell if isinstance(cell, str) and is_error(cell) else None for cell in cells]
    if any(errors):
        table.errors[name] = Cells(positions, errors)
        cells = [None if error else cell for cell, error in zip(cells, errors, strict=True)]
    texts = [cell for cell in cells if isinstance(cell, str)]
    mark = _decimal_mark(table, name, texts, notation)
    if mark is None:
        table.spellings[name] = Cells(positions, [None if cell is None else shown(cell) for cell in cells])
        return
    read = [_read(cell, mark) if isinstance(cell, str) else cell for cell in cells]
    shares = {x: n for x, n in zip(cells, read, strict=True) if isinstance(x, str) and x[-1] == "%" and n is not None}
    if shares and not all(_NO_NUMBER.fullmatch(text) for text in texts if _read(text, mark) is None):
        # Among words, as in a list of answers, a percentage is one of them.
        shares, read = {}, [None if cell in shares else number for cell, number in zip(cells, read, strict=True)]
    if bare := shares and [cell for cell, number in zip(cells, read, strict=True) if number and cell not in shares]:
        table.faults[name] = (
            f"{name} mixes percentages, such as {next(iter(shares))}, with bare numbers, such as {shown(bare[0])}, "
            "which may be percentages or shares. Write them all in one way."
        )
        return
    written = [_spelling(cell, number, mark) for cell, number in zip(cells, read, strict=True)]
    if any(number is not None and text != shown(number) for text, number in zip(written, read, strict=True)):
        table.spellings[name] = Cells(positions, written)
    words = [cell for cell, number in zip(cells, read, strict=True) if isinstance(cell, str) and number is None]
    gaps = [word for word in words if _NO_NUMBER.fullmatch(word)]
    answers = [word for word in words if not _NO_NUMBER.fullmatch(word)]
    known = [number for number in read if number is not None]
    if answers and not known and all(as_date(word) is not None for word in answers):
        _record_gaps(table, name, gaps)
        table.columns[name] = _dates(positions, cells)
        return
    if all(word.lower() in _TRUTH for word in answers) and (known or answers or not words):
        _record_gaps(table, name, gaps)
        is_flag = bool(answers or known) and all(isinstance(number, bool) for number in known)
        stored = [
            _TRUTH.get(str(cell).lower(), math.nan) if n is None else n for cell, n in zip(cells, read, strict=True)
        ]
        if not any(_is_long_code(cell, number) for cell, number in zip(cells, read, strict=True)):
            values = np.append(np.array(stored, dtype=float), np.nan)[positions]
            # A few percentages may be answers, which a spec names as they are written.
            labels = {n: str(text) for text, n in shares.items()} if len(shares) <= _MOST_NAMED_SHARES else {}
            table.columns[name] = Column(values, "flag" if is_flag else "number", labels=labels)
            return
    # Numbers among words are respelt, so that the column reads as numbers once the words are declared missing.
    spelt: list[Any] = [
        cell if number is None or (isinstance(cell, str) and cell.isdecimal()) else shown(number)
        for cell, number in zip(cells, read, strict=True)
    ]
    if known and gaps and len(known) > len(answers):
        _record_gaps(table, name, gaps)
        spelt = [None if cell in gaps else cell for cell in spelt]
    table.columns[name] = text_column(positions, spelt)


def _record_gaps(table: RawTable, name: str, gaps: list[str]) -> None:
    if gaps:
        table.detected.setdefault("read_as_missing", {})[name] = gaps


def _spelling(cell: Any, number: Any, mark: str) -> str | None:
    """Thousands separators are no part of an identifier."""
    if not isinstance(cell, str):
        return None if cell is None else shown(cell)
    if number is None or cell.isdecimal():
        return cell
    found = _STYLES[mark].fullmatch(cell.translate(_LOOK_ALIKES))
    return shown(number) if found and found[1] else cell


def _dates(positions: Integers, cells: Sequence[Any]) -> Column:
    days = [None if cell is None else as_date(cell) for cell in cells]
    column = Column(np.array([*days, None], dtype=float)[positions], "date")
    if len(cells) > _MOST_NAMED_DATES:
        return column
    # As groups, dates go by the names that the file gives them.
    named = {day: cell for day, cell in zip(days, cells, strict=True) if day is not None and cell != column.spell(day)}
    return replace(column, labels=named)


def text_column(positions: Integers, texts: Sequence[str | None], *, keep_order: bool = False) -> Column:
    def order(text: str) -> tuple[float, str, str]:
        return math.inf if (number := as_number(text)) is None else number, fold(text), text

    present = [text for text in dict.fromkeys(texts) if text is not None]
    levels = tuple(present if keep_order else sorted(present, key=order))
    place = {level: at for at, level in enumerate(levels)}
    values = np.array([*(math.nan if text is None else place[text] for text in texts), math.nan])
    return Column(values[positions], "text", levels)


def concatenated(parts: Iterable[Cells]) -> Column:
    """One text column of the rows of each part in turn."""
    positions, texts = [], list[str | None]()
    for part in parts:
        positions.append(np.where(part.positions < 0, -1, part.positions + len(texts)))
        texts += part.texts
    return text_column(np.concatenate(positions), texts)


def _is_long_code(cell: Any, number: Any) -> bool:
    """An identifier too long for a float, in which two people would become one."""
    return isinstance(cell, str) and cell.isdecimal() and number is not None and number >= EXACT_INTEGERS


def _plain(cell: Any) -> str | float | bool | None:
    if isinstance(cell, bool | np.bool_):
        return bool(cell)
    if isinstance(cell, numbers.Integral) and abs(int(cell)) >= EXACT_INTEGERS:
        return str(cell)
    if isinstance(cell, numbers.Real):
        return None if math.isnan(cell) else float(cell) if math.isfinite(cell) else str(cell)
    if isinstance(cell, datetime.date | datetime.time):
        return cell.isoformat()
    text = "" if cell is None else tidy(cell.decode(errors="replace") if isinstance(cell, bytes) else str(cell))
    return text or None


def _decimal_mark(table: RawTable, name: str, texts: list[str], notation: Notation) -> str | None:
    """The column's decimal mark, or None after recording why it cannot be told."""
    if notation.given:
        return notation.given
    own = marks_shown(texts)
    remedy = 'Say which mark is the decimal one with `decimal: "."` or `decimal: ","`.'
    if len(own) > 1:
        examples = [next(text for text in texts if marks_shown([text]) == {mark}) for mark in sorted(own)]
        table.faults[name] = f"{name} mixes decimal marks, as in {listed(examples)}. Correct the file. {remedy}"
        return None
    unclear = None if own else next(filter(_is_unclear, texts), None)
    mark = own.pop() if own else notation.shown or (notation.usual if unclear else ".")
    if mark is None:
        table.faults[name] = f"{name} holds {unclear}, which could have decimals or thousands. {remedy}"
    elif unclear and not notation.shown and "," in unclear:
        text = f"{name} holds {unclear}, read with the comma as a thousands separator. {remedy}"
        table.when_used[name].warn(text, "file.comma-as-thousands", "decimal")
    if mark == ",":
        table.detected["decimal"] = ","
    return mark


def _is_unclear(text: str) -> bool:
    if "." not in text and "," not in text:
        return False
    point, comma = _read(text, "."), _read(text, ",")
    return point is not None and comma is not None and point != comma
