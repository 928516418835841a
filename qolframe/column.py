"""A column of data, with its value labels and the file and row of each value."""

import datetime
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NoReturn, Protocol, Self

import numpy as np

from qolframe.arrays import Floats, Integers, Mask
from qolframe.remarks.errors import UNCODED, StudyError, error_of, refusal
from qolframe.remarks.words import clipped, counted, fold, listed, shown

Answer = bool | float | str
AS_NUMBER = "is used as a number"
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")

_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?:[T ][0-9]{2}:[0-9]{2}.*)?")
_EPOCH, _DAY = datetime.datetime(1970, 1, 1), datetime.timedelta(days=1)


class Warn(Protocol):
    """`Remarks.warn`, perhaps with its `path` filled in."""

    def __call__(self, text: str, code: str, path: str = "", subject: str = "", **figures: float) -> object: ...


def as_number(answer: Answer) -> float | None:
    if isinstance(answer, str) and not _NUMBER.fullmatch(answer.strip()):
        return None
    return number if math.isfinite(number := float(answer)) else None


def as_date(answer: Answer | datetime.date) -> float | None:
    """The days since 1970-01-01 of a date, or of text such as 2020-01-31. A time is taken as its own clock shows it."""
    if isinstance(answer, str) and _DATE.fullmatch(answer.strip()):
        try:
            answer = datetime.datetime.fromisoformat(answer.strip())
        except ValueError:
            return None
    if isinstance(answer, datetime.datetime):
        return (answer.replace(tzinfo=None) - _EPOCH) / _DAY
    return float((answer - _EPOCH.date()).days) if isinstance(answer, datetime.date) else None


def _spell_date(days: float, has_time: bool) -> str:
    try:
        moment = _EPOCH + datetime.timedelta(milliseconds=round(days * 86_400_000))
    except OverflowError:
        return f"day {shown(float(days))} from 1970-01-01"
    return moment.isoformat() if has_time or days % 1 else moment.date().isoformat()


@dataclass(frozen=True, eq=False)
class Origin:
    """The file and row of each value, as its owner would look them up."""

    files: tuple[str, ...]
    file_of_row: Integers
    rows: Any
    missing_key: str = "under `missing`"
    taken: Integers | None = None

    def take(self, rows: Integers) -> Self:
        return replace(self, taken=rows if self.taken is None else self.taken[rows])

    def count(self, chosen: Mask) -> int:
        """The rows of the files that these values are from. Several may be from one."""
        return int(chosen.sum()) if self.taken is None else len(np.unique(self.taken[np.flatnonzero(chosen)]))

    def locate(self, position: int) -> tuple[str, Any]:
        at = position if self.taken is None else self.taken[position]
        return self.files[self.file_of_row[at]], self.rows[at]

    def locate_both(self, first: int, second: int) -> tuple[str, str]:
        """The file of the first, and a phrase that names the two rows."""
        (file, row), (other_file, other_row) = self.locate(first), self.locate(second)
        return file, f"both row {row} and row {other_row}{'' if other_file == file else f' of {other_file}'}"


@dataclass(frozen=True)
class Calendar:
    """How a program counts time: the day of its zero, counted from 1970-01-01, and its units in a day."""

    zero: float
    per_day: float = 1

    def days(self, counted: Floats) -> Floats:
        return counted / self.per_day + self.zero


@dataclass(frozen=True, eq=False)
class NonAnswers:
    """The rows whose value rests on codes of a file's column that are labelled as no answer.

    `rows` has each row's position in `spelt`, from 1. `use` is what has been done with the codes, and is empty while
    they are still themselves. Nothing is said until a method reads such a row, and then once for each code.
    """

    column: str
    spelt: tuple[str, ...]
    rows: Any
    missing_key: str
    warn: Warn
    use: str = ""
    told: set[str] = field(default_factory=set)

    def within(self, kept: Mask) -> Self:
        return replace(self, rows=self.rows * kept)

    def counts(self) -> dict[str, int]:
        counts = np.bincount(self.rows, minlength=len(self.spelt) + 1)[1:].tolist()
        return {spelt: count for spelt, count in zip(self.spelt, counts, strict=True) if count}

    def tell(self, use: str) -> None:
        if use and (new := {spelt: count for spelt, count in self.counts().items() if spelt not in self.told}):
            self.told.update(new)
            held = listed(f"{spelt} in {counted(count, 'row')}" for spelt, count in new.items())
            self.warn(
                f"{self.column} holds {held}. That seems to be no answer, yet it {use}. List it {self.missing_key}, or "
                "name it in an expression that says what becomes of it.",
                "data.non-answer-used",
                f"missing.{self.column}",
                rows=sum(new.values()),
            )


@dataclass(frozen=True, eq=False)
class Column:
    """Missing is NaN. A flag is 0 or 1; text holds positions in `levels`; `labels` name stored values.

    A date is the days since 1970-01-01, with the time of day as a fraction.
    """

    values: Floats
    kind: Literal["number", "flag", "text", "date"] = "number"
    levels: tuple[str, ...] = ()
    labels: Mapping[float, str] = field(default_factory=dict)
    name: str = ""
    origin: Origin | None = None
    exact_case: bool = False
    title: str = ""  # What the file calls it, beside its name.
    is_named_by_code: bool = False  # Groups are named by their codes in spite of labels, as those of text always are.
    gap_labels: tuple[str, ...] = ()  # The labels of values that the file itself stores as missing.
    has_time: bool = False  # A date is spelt with its time, even at midnight.
    calendar: Calendar | None = None  # Numbers that also stand for dates, where they meet one.
    non_answers: tuple[NonAnswers, ...] = ()

    @classmethod
    def constant(cls, answer: Answer | Floats) -> "Column":
        if isinstance(answer, str):
            return cls(np.asarray(0.0), "text", (answer,), name=repr(answer))
        return cls(np.asarray(answer, dtype=float), "flag" if isinstance(answer, bool) else "number")

    def take(self, rows: Integers) -> Self:
        non_answers = tuple(replace(each, rows=each.rows[rows]) for each in self.held_non_answers())
        origin = self.origin and self.origin.take(rows)
        return replace(self, values=self.values[rows], origin=origin, non_answers=non_answers)

    def held_non_answers(self) -> tuple[NonAnswers, ...]:
        """There are none once a single value has been put in the place of the column's own."""
        is_own = any(self.values.strides)
        return tuple(each for each in self.non_answers if is_own and each.rows.shape == self.values.shape)

    def _tell_non_answers(self, use: str = "") -> None:
        for each in self.held_non_answers():
            each.tell(each.use or use)

    def spell(self, value: float) -> str:
        """A stored value as the user knows it."""
        if self.kind == "text":
            return self.levels[int(value)]
        if self.kind == "date":
            return _spell_date(value, self.has_time)
        return shown(bool(value)) if self.kind == "flag" else shown(float(value))

    def refuse(self, faulty: Mask, complaint: str, code: str = UNCODED) -> NoReturn:
        """Raise an error that names the first faulty value and its row. Its figure `rows` is how often that occurs."""
        first = int(np.argmax(faulty))
        value = self.values.flat[first]
        held = "no value" if np.isnan(value) else self.spell(value)
        held = repr(clipped(held)) if self.kind == "text" and not np.isnan(value) else held
        if self.origin is None or not self.values.ndim:
            raise StudyError(f"{self.name or 'the value'} is {held}, {complaint}", code)
        same = np.isnan(self.values) if np.isnan(value) else self.values == value
        count, others = self.origin.count(faulty & same), self.origin.count(faulty & ~same)
        also = f" Other values fail likewise in {counted(others, 'row')}." if others else ""
        file, row = self.origin.locate(first)
        text = f"{self.name} holds {held} in {counted(count, 'row')} (first: row {row}), {complaint}{also}"
        raise error_of([replace(refusal(text, code, file), figures={"rows": float(count)})])

    @property
    def missing_key(self) -> str:
        return self.origin.missing_key if self.origin else "under `missing`"

    def numbers(self) -> Floats:
        if self.kind == "date" and (dates := np.isfinite(self.values)).any():
            complaint = "which is a date, where a number is needed. Subtract a date to get days, or use year()."
            self.refuse(dates, complaint, "data.invalid-value")
        numbers = self.numbers_among_words()
        if self.kind == "text" and (words := np.isnan(numbers) & np.isfinite(self.values)).any():
            complaint = f"which is not a number. Correct it, or list it {self.missing_key} if it means no answer."
            self.refuse(words, complaint, "data.invalid-value")
        self._tell_non_answers(AS_NUMBER)
        return numbers

    def numbers_among_words(self) -> Floats:
        """The values that are numbers, and NaN for each word."""
        if self.kind != "text":
            return self.values
        return self.recode([math.nan if (number := as_number(level)) is None else number for level in self.levels])

    def distinct(self) -> Floats:
        """The stored values that occur, in rising order."""
        return np.unique(self.values[np.isfinite(self.values)])

    def truth(self) -> Floats:
        """The values as 0 and 1, which is all that may stand for false and true."""
        is_other = self.kind in ("text", "date")
        other = np.isfinite(self.values) & (is_other | ((self.values != 0) & (self.values != 1)))
        if other.any():
            complaint = "where true or false (1 or 0) is needed. Write a comparison, such as `answer == 1`."
            self.refuse(other, complaint, "data.invalid-value")
        self._tell_non_answers("is taken as true or false")
        return self.values

    def recode(self, new: Sequence[float] | Floats) -> Floats:
        """Replace each level of a text column by a number."""
        known = np.isfinite(self.values)
        table = np.append(np.asarray(new, dtype=float), np.nan)
        return np.where(known, table[np.where(known, self.values, -1).astype(np.intp)], self.values)

    def codes(self, answer: Answer) -> list[float]:
        """The stored values that an answer in a spec names, by code, label or text."""
        number = as_number(answer)
        if self.kind == "date":
            return [] if (day := as_date(answer)) is None else [day]
        if self.kind == "text":
            same = str.strip if self.exact_case else fold
            wanted = same(shown(answer))
            written = [
                float(position)
                for position, level in enumerate(self.levels)
                if same(level) == wanted or (not isinstance(answer, str) and as_number(level) == number)
            ]
            return written or [code for code, label in self.labels.items() if fold(label) == fold(shown(answer))]
        if isinstance(answer, str):
            labels = {0.0: "false", 1.0: "true"} if self.kind == "flag" else self.labels
            exact = [code for code, label in labels.items() if label == answer]
            if named := exact or [code for code, label in labels.items() if fold(label) == fold(answer)]:
                return named
        return [] if number is None else [number]

    def categories(self) -> tuple[Integers, tuple[str, ...]]:
        """The position of each row among the distinct values present (-1 if missing), and their names."""
        present = np.isfinite(self.values)
        distinct = np.unique(values := self.values[present])
        positions = np.full(self.values.shape, -1, dtype=np.intp)
        positions[present] = np.searchsorted(distinct, values)
        self._tell_non_answers()
        labels = {} if self.is_named_by_code or self.kind == "text" else self.labels
        names = [labels.get(value) or self.spell(value) for value in distinct.tolist()]
        if len(set(names)) < len(names):
            names = [f"{self.spell(value)} {name}" for value, name in zip(distinct.tolist(), names, strict=True)]
        return positions, tuple(names)
