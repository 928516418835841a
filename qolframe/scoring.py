"""Scoring a table of answers outside a study."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar, cast

import numpy as np
import pandas as pd

from qolframe.arrays import Floats, Integers
from qolframe.column import Answer
from qolframe.data.missing import without_codes
from qolframe.data.source import Source, find_name
from qolframe.errors import StudyError, located
from qolframe.health import Crosswalk, Instrument, Scoring, ValueSet
from qolframe.health.states import doubt_of_levels, in_order, states_of, usual_columns
from qolframe.installed import new_registry
from qolframe.plugin import Resource
from qolframe.plugin.resource import dispute_of
from qolframe.remarks import Remarks
from qolframe.spec.labels import with_non_answers
from qolframe.spec.reading import Reading
from qolframe.words import listed, shown, suggest, tidy

Kind = TypeVar("Kind", bound=Resource)
_BLOCK = 65_536  # Rows that stay in the processor's cache while they are checked and combined.


class Scorer:
    def __init__(
        self,
        value_sets: Sequence[str],
        instrument: str | None,
        crosswalk: str | None,
        columns: Sequence[str] | None,
        state: str | None,
        missing: Sequence[Answer],
    ) -> None:
        library = new_registry().resources

        def load(reference: str, kind: type[Kind]) -> Kind:
            return cast(Kind, library.load(reference, kind.kind, Path()))

        if not value_sets:
            raise StudyError("name a value set; there is no default. See `qolframe list value_set`.")
        if columns is not None and state:
            raise StudyError("give `columns` or `state`, not both.")
        sets = [load(reference, ValueSet) for reference in dict.fromkeys(value_sets)]
        if len({each.id for each in sets}) < len(sets):
            raise StudyError("two of the value sets have the same id. Name each once, or give one another id.")
        self.crosswalk = load(crosswalk, Crosswalk) if crosswalk else None
        self.instrument = (
            load(instrument, Instrument)
            if instrument
            else Scoring(sets[0]).answered
            if not self.crosswalk
            else self.crosswalk.answers
        )
        # In one call some sets may be the answers' own, and only the others crosswalked.
        is_mixed = any(each.instrument.id != self.instrument.id for each in sets)
        self._scorings = [
            Scoring(
                each, self.instrument, None if is_mixed and each.instrument.id == self.instrument.id else self.crosswalk
            )
            for each in sets
        ]
        columns = columns.split(",") if isinstance(columns, str) else columns
        self._columns = [tidy(shown(name)) for name in ([state] if state else columns if columns is not None else [])]
        self._is_state, self._missing = bool(state), missing
        self.notes = [scoring.note for scoring in self._scorings if scoring.note]
        self.warnings = list(filter(None, map(dispute_of, sets)))

    def _wanted(self) -> list[str]:
        return self._columns or [
            "state",
            *(name for x in self.instrument.dimensions for name in (x.code, x.name, *x.columns)),
        ]

    def _choose(self, names: Sequence[str]) -> list[str]:
        instrument = self.instrument
        if not self._columns:
            if found := usual_columns(names, instrument):
                return found
            raise StudyError(
                f"cannot tell which columns hold {listed(instrument.codes)}, among {listed(names)}. Name them in that "
                "order with `columns` (--columns), or name a column of whole states with `state` (--state)."
            )
        chosen = []
        for name in self._columns:
            if (own := find_name(name, names)) is None:
                raise StudyError(f"there is no column {name}.{suggest(name, names)}")
            chosen.append(own)
        return chosen if self._is_state else in_order(chosen, instrument)

    def _states(self, source: Source, names: list[str], missing_key: str) -> Integers:
        source.load(names)
        origin = replace(source.origin, missing_key=missing_key)
        columns = [without_codes(replace(source.column(name), origin=origin), self._missing) for name in names]
        said = Remarks()
        said.include(source.remarks)
        states = states_of([with_non_answers(x, said.warn) for x in columns], self.instrument, said, self._missing)
        self.warnings += said.warnings
        self.notes += [*said.assumptions, *said.notes]
        return states

    def _utilities(self, states: Integers) -> dict[str, Floats]:
        if warning := doubt_of_levels(states, self.instrument):
            self.warnings.append(warning)
        return {each.value_set.id: np.append(each.utilities(), np.nan).take(states) for each in self._scorings}

    def of_file(self, path: Path, options: Reading) -> tuple[Source, dict[str, Floats]]:
        source = Source.of_files([path], options, self._wanted(), verbatim=True)
        with located(str(path)):
            names = self._choose(source.names)
        states = self._states(source, names, "with --missing")
        if not self._columns:
            self.notes.append(f"Read the answers from {listed(names)}.")
        if gaps := int((states < 0).sum()):
            self.notes.append(f"{gaps:,} of {len(states):,} rows lack an answer, and have no utility.")
        return source, self._utilities(states)

    def of_frame(self, frame: pd.DataFrame) -> dict[str, Floats]:
        if not isinstance(frame, pd.DataFrame):
            raise StudyError(f"a pandas DataFrame or Series is needed, not a {type(frame).__name__}.")
        headers = [tidy(shown(name)) for name in frame.columns]
        names = self._choose(headers)
        states = None
        is_plain = len(names) == len(self.instrument.shape) and all(headers.count(name) == 1 for name in names)
        if is_plain and not set(self._missing) & {
            kind(x) for x in range(max(self.instrument.shape) + 1) for kind in (int, str)
        }:
            states = _plain_states([frame.iloc[:, headers.index(name)] for name in names], self.instrument.shape)
        if states is None:
            states = self._states(Source.of_frame("the frame", frame, Reading(), names), names, "under `missing`")
        return self._utilities(states)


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
