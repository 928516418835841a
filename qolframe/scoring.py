"""Scoring a table of answers outside a study."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar, cast

import numpy as np
import pandas as pd

from qolframe.arrays import Floats, Integers
from qolframe.column import Answer, Column
from qolframe.data.prepare.missing import without_codes
from qolframe.data.prepare.source import Source, find_name
from qolframe.health import Crosswalk, Instrument, Scoring, ValueSet
from qolframe.health.states import groups_of, in_order, states_of, usual_columns, warn_of_fewer_levels
from qolframe.plugin import Resource
from qolframe.registry.plugins import Registry
from qolframe.remarks.errors import StudyError, coded, located
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import listed, shown, suggest, tidy
from qolframe.spec.evaluation import evaluate
from qolframe.spec.expression import parse_expression
from qolframe.spec.reading import Reading
from qolframe.spec.resource import dispute_of
from qolframe.spec.value_labels import with_non_answers

Reference = str | os.PathLike[str]  # The id or the path of a resource.
Kind = TypeVar("Kind", bound=Resource)
_BLOCK = 65_536  # Rows that stay in the processor's cache while they are checked and combined.


class Scorer:
    """Gives each row of a file or a frame its utility under each value set. What it has to say is in `remarks`."""

    @coded("argument.invalid")
    def __init__(
        self,
        value_sets: Sequence[Reference],
        instrument: Reference | None,
        crosswalk: Reference | None,
        columns: Sequence[str] | None,
        state: str | None,
        missing: Sequence[Answer],
        age_column: str | None = None,
        male: str | None = None,
    ) -> None:
        library = Registry().resources

        def load(reference: Reference, kind: type[Kind]) -> Kind:
            return cast(Kind, library.load(str(reference), kind.kind, Path()))

        if not value_sets:
            raise StudyError("name a value set; there is no default. See `qolframe list value_set`.")
        if columns is not None and state:
            raise StudyError("give `columns` or `state`, not both.")
        sets = [load(reference, ValueSet) for reference in dict.fromkeys(map(str, value_sets))]
        if len({each.id for each in sets}) < len(sets):
            raise StudyError("two of the value sets have the same id. Name each once, or give one another id.")
        self.crosswalk = load(crosswalk, Crosswalk) if crosswalk else None
        answered = self.crosswalk.answers if self.crosswalk else sets[0].instrument
        self.instrument = load(instrument, Instrument) if instrument else answered
        # In one call some sets may be the answers' own, and only the others crosswalked.
        own = [each.instrument.id == self.instrument.id for each in sets]
        crosswalks = [None if is_own and not all(own) else self.crosswalk for is_own in own]
        self._scorings = [Scoring(each, self.instrument, x) for each, x in zip(sets, crosswalks, strict=True)]
        columns = columns.split(",") if isinstance(columns, str) else columns
        self._columns = [tidy(shown(name)) for name in ([state] if state else columns if columns is not None else [])]
        self._is_state, self._missing = bool(state), missing
        self.remarks = Remarks()
        for text in filter(None, (scoring.note for scoring in self._scorings)):
            self.remarks.note(text, "crosswalk.used")
        for each in filter(dispute_of, [*sets, *filter(None, [self.crosswalk])]):
            self.remarks.warn(
                dispute_of(each), "resource.disputed" if each.status == "disputed" else "resource.own-warning"
            )
        self._age, self._male = (tidy(shown(name)) if name else None for name in (age_column, male))
        needs = {key for scoring in self._scorings for key in scoring.needs}
        for key, given in (("age_column", age_column), ("male", male)):
            named = f"`{key}` (--{key.replace('_', '-')})"
            if given and key not in needs:
                raise StudyError(f"{named} is only for a `crosswalk` that depends on it. Name one, or remove it.")
            if self.crosswalk and key in needs and not given:
                what = "the column that is true for men" if key == "male" else "the column of ages in years"
                text = f"{self.crosswalk.id} depends on who answered. Give {named}, {what}."
                raise StudyError(text, "crosswalk.needs-age-or-sex")
        if self.crosswalk and self.crosswalk.utilities:
            for text in (f"Its source: {self.crosswalk.source}", *self.crosswalk.caveats):
                self.remarks.note(text, "crosswalk.used")

    def _of_people(self, names: Sequence[str]) -> list[str]:
        """The columns that tell age and sex. `male` is a column or, like `sex == 1`, a condition."""
        male = [] if not self._male else [self._male] if find_name(self._male, names) else None
        male = list(parse_expression(str(self._male)).names) if male is None else male
        return [_own_name(name, names) for name in [*filter(None, [self._age]), *male]]

    def _choose(self, names: Sequence[str]) -> list[str]:
        if not self._columns:
            return usual_columns(names, self.instrument, has_flags=True)
        chosen = [_own_name(name, names) for name in self._columns]
        return chosen if self._is_state else in_order(chosen, self.instrument)

    def _score(self, source: Source, names: list[str], people: list[str], missing_key: str) -> dict[str, Floats]:
        source.load([*names, *people])
        origin, said = replace(source.origin, missing_key=missing_key), Remarks()

        def column(name: str) -> Column:
            read = replace(source.column(_own_name(name, [*names, *people])), origin=origin)
            return with_non_answers(without_codes(read, self._missing), said.warn)

        columns = list(map(column, names))
        age, male = column(self._age) if self._age else None, None
        if self._male and find_name(self._male, people):
            male = column(self._male)
        elif self._male:
            male = replace(evaluate(parse_expression(self._male), column, said.warn), name=self._male, origin=origin)
        said.include(source.remarks)
        utilities = self._utilities(states_of(columns, self.instrument, said, self._missing), age, male)
        self.remarks.include(sorted(said, key=lambda each: each.voice == "note"))
        return utilities

    def _utilities(self, states: Integers, age: Column | None = None, male: Column | None = None) -> dict[str, Floats]:
        warn_of_fewer_levels(states, self.instrument, self.remarks)
        scored = {}
        for each in self._scorings:
            table = np.pad(each.by_group(), (0, 1), constant_values=np.nan)  # What is missing is numbered -1.
            scored[each.value_set.id] = (
                table[groups_of(each, age, male), states] if each.needs else table[0].take(states)
            )
        return scored

    def of_file(self, path: Path, options: Reading) -> tuple[Source, dict[str, Floats]]:
        usual = ["state", *(name for x in self.instrument.dimensions for name in (x.code, x.name, *x.columns))]
        source = Source.of_files([path], options, self._columns or usual, verbatim=True)
        with located(str(path)):
            names, people = self._choose(source.names), self._of_people(source.names)
        utilities = self._score(source, names, people, "with --missing")
        if not self._columns:
            self.remarks.assume(f"Read the answers from {listed(names)}.", "answers.columns-found")
        if gaps := int(np.isnan(sum(utilities.values())).sum()):
            lacked = "an answer, age or sex" if people else "an answer"
            text = f"{gaps:,} of {source.size:,} rows lack {lacked}, and have no utility."
            self.remarks.note(text, "answers.rows-not-scored", rows=gaps, total=source.size)
        return source, utilities

    def of_frame(self, frame: pd.DataFrame) -> dict[str, Floats]:
        if not isinstance(frame, pd.DataFrame):
            raise StudyError(
                f"a pandas DataFrame or Series is needed, not a {type(frame).__name__}.", "argument.invalid"
            )
        headers = [tidy(shown(name)) for name in frame.columns]
        names, people = self._choose(headers), self._of_people(headers)
        levels = {kind(x) for x in range(max(self.instrument.shape) + 1) for kind in (int, str)}
        is_plain = len(names) == len(self.instrument.shape) and all(headers.count(name) == 1 for name in names)
        if is_plain and not people and levels.isdisjoint(self._missing):
            states = _plain_states([frame.iloc[:, headers.index(name)] for name in names], self.instrument.shape)
            if states is not None:
                return self._utilities(states)
        source = Source.of_frame("the frame", frame, Reading(), [*names, *people])
        return self._score(source, names, people, "under `missing`")


def _own_name(name: str, names: Sequence[str]) -> str:
    if (own := find_name(name, names)) is None:
        raise StudyError(f"there is no column {name}.{suggest(name, names)}", "data.unknown-column")
    return own


def _plain_states(columns: list["pd.Series[int]"], shape: tuple[int, ...]) -> Integers | None:
    """The commonest case, quickly: whole numbers that are all valid. Otherwise None."""
    if not all(isinstance(column.dtype, np.dtype) and column.dtype.kind in "iu" for column in columns):
        return None
    arrays = [column.to_numpy() for column in columns]
    states = np.zeros(len(arrays[0]), dtype=np.intp)
    for start in range(0, len(states), _BLOCK):
        block = states[start : start + _BLOCK]
        for array, top in zip(arrays, shape, strict=True):
            steps = np.subtract(array[start : start + _BLOCK], 1, dtype=np.int64, casting="unsafe")
            if steps.view(np.uint64).max() >= top:  # Seen as unsigned, a level below 1 is huge.
                return None
            block *= top
            block += steps
    return states
