"""Scoring: from people's answers to health states, and from states to utilities."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from qolframe.arrays import Floats, Integers
from qolframe.column import Answer, Column, as_number
from qolframe.data.prepare.source import find_name
from qolframe.data.sample import Sample
from qolframe.data.selection import selection_of
from qolframe.health.answer_levels import Listed, listed_levels, read_levels
from qolframe.health.crosswalk import Crosswalk, groups_in
from qolframe.health.instrument import Instrument
from qolframe.health.value_set import ValueSet
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import listed, suggest


@dataclass(frozen=True)
class Scoring:
    """A value set for the answers of an instrument. Where that is not the set's own, it takes a crosswalk."""

    value_set: ValueSet
    instrument: Instrument | None = None
    crosswalk: Crosswalk | None = None

    @coded("value-set.does-not-fit")
    def __post_init__(self) -> None:
        own, answered, crosswalk = self.value_set.instrument.id, self.answered.id, self.crosswalk
        if crosswalk is None and answered != own:
            raise StudyError(
                f"the answers are of {answered}, but {self.value_set.id} values {own}. Name a `crosswalk` "
                f"(see `qolframe list crosswalk`), or choose a value set of {answered}.",
                setting="value_set",
            )
        if crosswalk is not None and (crosswalk.answers.id, crosswalk.target.id) != (answered, own):
            raise StudyError(
                f"{crosswalk.id} values answers of {crosswalk.answers.id} with a set of {crosswalk.target.id}, but the "
                f"answers are of {answered} and the set is of {own}. Correct the `instrument`, or the `crosswalk`.",
                setting="crosswalk",
            )
        if crosswalk is not None and crosswalk.value_set and crosswalk.value_set.id != self.value_set.id:
            raise StudyError(
                f"{crosswalk.id} is a table that holds only for {crosswalk.value_set.id}, not for {self.value_set.id}. "
                "Choose that value set, or another `crosswalk` (see `qolframe list crosswalk`).",
                setting="value_set",
            )

    @property
    def answered(self) -> Instrument:
        """The instrument of the answers."""
        return self.instrument or (self.crosswalk.answers if self.crosswalk else self.value_set.instrument)

    @property
    def note(self) -> str:
        """A sentence on the crosswalk, if there is one."""
        if self.crosswalk is None:
            return ""
        return (
            f"Answers of {self.answered.id} are valued with {self.value_set.id} by the crosswalk {self.crosswalk.id}."
        )

    @property
    def needs(self) -> tuple[str, ...]:
        """The settings that must tell of each person beside the answers: `age_column`, `male`, both or neither."""
        table = groups_in(self.crosswalk)
        return ("age_column",) * table.is_by_age + ("male",) * table.is_by_sex if table else ()

    def groups(self, sample: Sample, age_column: str | None = None, male: str | None = None) -> Integers:
        """Each row's group in `by_group`. An age or a sex that the crosswalk does not know is refused with its row."""
        people = (selection_of(sample).column(need) if need else None for need in (age_column, male))
        return np.broadcast_to(groups_of(self, *people), len(sample))

    def by_group(self, generator: np.random.Generator | None = None) -> Floats:
        """A row of `utilities` for each group of age and sex that the crosswalk tells apart, which is mostly one."""
        return table.utilities if (table := groups_in(self.crosswalk)) else self.utilities(generator)[None]

    def utilities(self, generator: np.random.Generator | None = None) -> Floats:
        """The utility of each state of the answers. With a generator, a set that has a covariance is drawn."""
        if table := groups_in(self.crosswalk):  # It is refused if it has several groups.
            return np.asarray(table.utilities[groups_of(self, None, None)[0]])
        is_drawn = generator is not None and self.value_set.covariance is not None
        utilities = self.value_set.draw(generator) if generator and is_drawn else self.value_set.utilities
        return self.crosswalk.apply(utilities) if self.crosswalk else utilities


def groups_of(scoring: Scoring, age: Column | None, male: Column | None) -> Integers:
    """Each person's group, or -1 where age or sex is missing. A lone value stands for all."""
    if scoring.crosswalk is None or (table := groups_in(scoring.crosswalk)) is None:
        return np.zeros(1, dtype=np.intp)
    hints = {"age_column": "`age_column`, the column of ages in years", "male": "`male`, which is true for men"}
    if lacking := [hints[key] for key in scoring.needs if {"age_column": age, "male": male}[key] is None]:
        text = f"{scoring.crosswalk.id} depends on who answered. Give {', and '.join(lacking)}."
        raise StudyError(text, "crosswalk.needs-age-or-sex")
    return table.rows(scoring.crosswalk.id, age if table.is_by_age else None, male if table.is_by_sex else None)


def read_states(
    sample: Sample,
    instrument: Instrument,
    columns: Sequence[str],
    levels: Sequence[Sequence[Answer]] | Mapping[str, Sequence[Sequence[Answer]]] | None = None,
) -> Integers:
    """Each row's state, from a column for each dimension or from one column of whole states.

    Columns are in the instrument's order, unless all have usual names. An impossible answer is refused with its row.
    `levels` lists the codes or words of each level, from level 1: for all dimensions, or by dimension or column.
    """
    selection = selection_of(sample)
    ordered = in_order(columns, instrument) if len(columns) > 1 else columns
    given = _by_dimension(levels, instrument, ordered) if levels else {}
    states = states_of([selection.column(name) for name in ordered], instrument, selection.data.remarks, levels=given)
    if not given:
        warn_of_fewer_levels(states, instrument, selection.data.remarks)
    return states


def find_answers(sample: Sample, instrument: Instrument) -> list[str]:
    """The dataset's columns that have the usual names of the dimensions, or else its column `state`."""
    data = selection_of(sample).data
    found = usual_columns(data.columns.names, instrument)
    data.source.load(found)
    text = f"the answers to {instrument.id} are those in {listed(found)}."
    data.remarks.assume(text, "answers.columns-found", subject=data.name)
    return found


@coded("answers.invalid-levels")
def _by_dimension(
    levels: Listed | Mapping[str, Listed], instrument: Instrument, columns: Sequence[str]
) -> dict[int, Listed]:
    if len(columns) != len(instrument.shape):
        raise StudyError("`levels` is for a column of each dimension, not for whole states.", setting="levels")
    given: dict[int, Listed] = {}
    keyed = levels if isinstance(levels, Mapping) else dict.fromkeys(instrument.codes, levels)
    for key, answers in keyed.items():
        own = None if key in instrument.codes else find_name(key, columns)
        at = columns.index(own) if own else _dimension_of(key, instrument)
        at = instrument.codes.index(key) if key in instrument.codes else at
        if at is None:
            known = [*instrument.codes, *columns]
            raise StudyError(f"{key} is not a dimension of {instrument.id}.{suggest(key, known)}", setting="levels")
        if at in given or len(answers) != instrument.shape[at]:
            raise StudyError(
                f"{instrument.codes[at]} needs one list of {instrument.shape[at]} levels, best first. Put answers of "
                "the same level in a nested list.",
                setting="levels",
            )
        given[at] = answers
    return given


def _key(name: str) -> str:
    return "".join(filter(str.isalnum, name.casefold()))


def _usual_names(instrument: Instrument) -> list[set[str]]:
    return [{_key(name) for name in (each.code, each.name, *each.columns) if name} for each in instrument.dimensions]


def _dimension_of(name: str, instrument: Instrument) -> int | None:
    """The dimension that a column's name stands for, also with a prefix or a suffix such as eq5d_mo or mo_1."""
    words = "".join(letter if letter.isalnum() else " " for letter in name.casefold()).split()
    runs = {"".join(words[start:end]) for start in range(len(words)) for end in range(start + 1, len(words) + 1)}
    found = [at for at, names in enumerate(_usual_names(instrument)) if names & runs]
    return found[0] if len(found) == 1 else None


@coded("answers.columns-unclear")
def in_order(columns: Sequence[str], instrument: Instrument) -> list[str]:
    codes = instrument.codes
    if len(columns) != len(codes) or len(set(columns)) != len(codes):
        raise StudyError(
            f"{instrument.id} needs {len(codes)} different columns, for {listed(codes)}.", setting="columns"
        )
    found = [_dimension_of(name, instrument) for name in columns]
    if set(found) == set(range(len(codes))):
        return [columns[found.index(at)] for at in range(len(codes))]
    for at, dimension in enumerate(found):
        if dimension not in (None, at):
            raise StudyError(
                f"{columns[at]} stands in the place of {codes[at]}. List the columns in the order {listed(codes)}.",
                setting="columns",
            )
    return list(columns)


def usual_columns(names: Sequence[str], instrument: Instrument, *, has_flags: bool = False) -> list[str]:
    """The one column with a usual name for each dimension, or else `state`. A refusal names the flags, if any."""
    exact = [[name for name in names if _key(name) in usual] for usual in _usual_names(instrument)]
    if not all(exact):
        exact = [[name for name in names if _dimension_of(name, instrument) == at] for at in range(len(exact))]
    if all(len(found) == 1 for found in exact):
        return [found[0] for found in exact]
    if state := find_name("state", names):
        return [state]
    raise StudyError(
        f"cannot tell which columns hold {listed(instrument.codes)}, among {listed(names)}. Name them in that order "
        f"with `columns`{' (--columns)' * has_flags}, or name a column of whole states with "
        f"`state`{' (--state)' * has_flags}.",
        "answers.columns-unclear",
    )


@coded("answers.invalid-answer")
def states_of(
    columns: Sequence[Column],
    instrument: Instrument,
    remarks: Remarks,
    missing: Sequence[Answer] = (),
    levels: Mapping[int, Listed] | None = None,
) -> Integers:
    """The state of each row, or -1 where an answer is missing. A state with a `missing` code as a digit is missing."""
    if len(columns) == 1 and len(instrument.shape) > 1:
        return _whole_states(columns[0], instrument, missing)
    states = np.zeros(len(columns[0].values))
    for at, (column, top) in enumerate(zip(columns, instrument.shape, strict=True)):
        is_listed = levels is not None and at in levels
        level = listed_levels(column, levels[at]) if levels and is_listed else read_levels(column, instrument, remarks)
        is_flag = column.kind == "flag" and not is_listed
        faulty = ~np.isnan(level) & ((level < 1) | (level > top) | (level != np.floor(level)) | is_flag)
        if faulty.any():
            whose = instrument.id if len(set(instrument.shape)) == 1 else f"{instrument.codes[at]} in {instrument.id}"
            column.refuse(faulty, f"but the levels of {whose} are the whole numbers 1 to {top}. {_remedy(column)}")
        states = states * top + (level - 1)
    return np.nan_to_num(states, nan=-1).astype(np.intp)


def _remedy(column: Column) -> str:
    return f"If it means no answer, list it {column.missing_key}; otherwise correct it, or check the instrument."


def _whole_states(column: Column, instrument: Instrument, missing: Sequence[Answer]) -> Integers:
    positions, names = replace(column, labels={}).categories()
    gaps = {f"{code:.0f}" for code in map(as_number, missing) if code is not None and code in range(10)}
    states = np.full(len(names) + 1, -1, dtype=np.intp)
    faulty = np.zeros(len(names) + 1, dtype=bool)
    for at, name in enumerate(names):
        try:
            number = instrument.number("".join("1" if digit in gaps else digit for digit in name))
            states[at] = -1 if gaps & set(name) else number
        except StudyError:
            faulty[at] = True
    if faulty.any():
        ends = f"{instrument.spell(0)} to {instrument.spell(-1)}"
        column.refuse(faulty[positions], f"which is not a state of {instrument.id} ({ends}). {_remedy(column)}")
    return states[positions]


def warn_of_fewer_levels(states: Integers, instrument: Instrument, remarks: Remarks) -> None:
    """The answers may be those of a version of the instrument with fewer levels."""
    top, fewer = max(instrument.shape), instrument.fewer_levels
    if fewer is None:
        return
    is_severe = np.append((instrument.levels > fewer).any(axis=1), False)
    if not (is_severe[states[:1000]].any() or is_severe[states].any()) and (states >= 0).any():
        text = (
            f"No answer is above level {fewer}, though {instrument.id} has {top} levels. If the data is of a "
            f"{fewer}-level version, these utilities are wrong: choose a value set of that instrument."
        )
        remarks.warn(text, "answers.fewer-levels", highest=fewer, levels=top)
