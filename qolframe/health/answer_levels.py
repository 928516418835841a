"""The level that each answer to one dimension stands for: by its code, by its words, or as the study lists."""

from collections.abc import Sequence

import numpy as np

from qolframe.arrays import Floats
from qolframe.column import Answer, Column, as_number
from qolframe.health.instrument import Instrument
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import clipped, listed, shown, suggest
from qolframe.spec.value_labels import is_non_answer, plain, words_of

Listed = Sequence[Sequence[Answer]]
_MOST_TEXTS = 100


def listed_levels(column: Column, levels: Listed) -> Floats:
    """`levels` has the codes or words of each level, best first."""
    found = np.full(column.values.shape, np.nan)
    for level, answers in enumerate(levels, 1):
        rows = np.isin(column.values, [code for answer in answers for code in column.codes(answer)])
        if np.isfinite(found[rows]).any():
            text = f"an answer of {column.name} is listed twice. Keep it in one place."
            raise StudyError(text, "answers.invalid-levels", setting="levels")
        found[rows] = level
    if (faulty := np.isnan(found) & ~np.isnan(column.values)).any():
        first = float(column.values[np.argmax(faulty)])
        words = words_of(column).get(first)
        near = suggest(words, [shown(answer) for answers in levels for answer in answers]) if words else ""
        column.refuse(faulty, f"which is not in levels. Add it there, or list it {column.missing_key}.{near}")
    return found


def read_levels(column: Column, instrument: Instrument, remarks: Remarks) -> Floats:
    """Codes are levels, unless labels or words say otherwise."""
    words = {code: text for code, text in words_of(column).items() if as_number(text) is None}
    if not (words and instrument.level_words) or len(words) > _MOST_TEXTS:
        return column.numbers()
    told = {code: _level_of(text, instrument) for code, text in words.items() if not is_non_answer(text)}
    codes = {code: as_number(column.spell(code)) for code in words_of(column)}
    present = np.unique(column.values[~np.isnan(column.values)]).tolist()
    # Words that claim the level of a code that has it by right, as "No puedo" does, have been misread.
    by_right = {level for code, level in told.items() if level == codes[code]}
    against = {code: level for code, level in told.items() if level and level != codes[code] and level not in by_right}
    are_codes = column.kind != "text" or all(codes[code] is not None for code in present)
    if are_codes and not against.keys() & present:
        return column.numbers()
    meanings = {plain(words[code]): level for code, level in told.items() if level}
    is_clear = len(set(meanings.values())) == len(meanings)
    if are_codes and not (is_clear and all(told.values()) and set(present) <= set(words)):
        code = min(against.keys() & present)
        remarks.warn(
            f"{column.name} labels its code {column.spell(code)} as {clipped(words[code])!r}, which reads as level "
            f"{against[code]} of {instrument.id}. It is scored by its code. Check the instrument, or list the answers "
            "from best to worst in `levels`.",
            "answers.scored-against-labels",
        )
        return column.numbers()
    found = np.full(column.values.shape, np.nan)
    for code in present:
        found[column.values == code] = (told.get(code) if is_clear else None) if code in words else codes[code]
    if (faulty := np.isnan(found) & ~np.isnan(column.values)).any():
        column.refuse(
            faulty,
            f"whose level in {instrument.id} cannot be told. If it means no answer, list it {column.missing_key}; "
            "otherwise check the instrument, or list the answers from best to worst in the outcome's `levels`.",
        )
    read = sorted((level, words[code]) for code in present if (level := told.get(code)))
    reading = listed(f"{clipped(text, 40)!r} is level {level}" for level, text in read)
    if are_codes and all(1 <= (codes[code] or 0) <= len(instrument.level_words) for code in present):
        remarks.warn(
            f"The codes of {column.name} contradict their labels, and the labels are followed: {reading}. Confirm it "
            "by listing the answers from best to worst in `levels`.",
            "answers.labels-overrule-codes",
        )
    else:
        remarks.assume(f"In {column.name}, {reading}.", "answers.read-by-words")
    return found


def _level_of(text: str, instrument: Instrument) -> int | None:
    """The one level whose words are in the text. A phrase such as "not able" outweighs its part "not"."""
    said = f" {plain(text)} "
    found = {
        spaced: level
        for level, phrases in enumerate(instrument.level_words, 1)
        for phrase in phrases
        if (spaced := f" {plain(phrase)} ") in said
    }
    levels = {level for phrase, level in found.items() if not any(phrase in x and phrase != x for x in found)}
    return levels.pop() if len(levels) == 1 else None
