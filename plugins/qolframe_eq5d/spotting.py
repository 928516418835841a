"""Columns of a user's file that look like answers to EQ-5D."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any

from qolframe.health import Instrument
from qolframe.plugin import Choice, ColumnSummary, FileSummary, Finding

# Beside the instrument's own names: English, Spanish, Portuguese, French, German, Italian and Dutch, without accents.
_WORDS = (
    r"mobilit\w+|movilidad|mobilidade|beweglichkeit|walking about",
    r"cuidados? pe[rs]so[an]\w+|autocuidado|autonomie|selbst sorgen|cura della persona|zelfzorg|washing or dressing",
    r"activi(dades|tes|teiten)|atividades|tatigkeiten|attivita",
    r"dolor|dor|douleurs?|schmerzen|dolore|pijn",
    r"ansiedade?|anxiete|angst|ansia|anxious|stemming",
)
_CODES = {"1", "2", "3", "4", "5"}
Columns = Sequence[ColumnSummary]


def spot_eq5d(file: FileSummary) -> Iterator[Finding]:
    instrument = file.resource("eq5d-5l")
    taken: set[ColumnSummary] = set()
    for columns, because, strength in (*_by_words(file.columns, instrument), *_by_position(file.columns)):
        if not taken & set(columns):
            taken |= set(columns)
            question = f"Which columns hold {', '.join(each.name for each in instrument.dimensions)}, in that order?"
            keys = {"columns": Choice(question, [([column.name for column in columns], "")])}
            yield _finding(file, columns, keys, max(map(_top, columns)), because, strength)
    for column in file.columns:
        states = [str(answer) for answer in column.counts]
        is_named = re.search(r"state|profile|\beq", f"{column.name_words} {column.title_words}")
        if is_named and len(states) > 1 and all(re.fullmatch("[1-59]{5}", state) for state in states):
            partial = [answer for answer in column.counts if "9" in str(answer)]
            more = f" List states with a 9, such as {partial[0]}, under `missing`." if partial else ""
            keys = {"state": Choice(f"Which column holds whole states, such as 11223?{more}", [(column.name, "")])}
            top = int(max("".join(states).replace("9", "1")))
            yield _finding(file, [column], keys, top, "by its name and its five digits", 0.75)


def _is_coded(column: ColumnSummary) -> bool:
    return column.kind == "category" and set(map(str, column.counts)) <= _CODES


def _may_be_dimension(column: ColumnSummary) -> bool:
    return column.kind == "category" and column.distinct <= 6 and (_is_coded(column) or bool(column.labels))


def _top(column: ColumnSummary) -> int:
    return int(max(map(str, column.counts))) if _is_coded(column) else column.distinct


def _by_words(columns: Columns, instrument: Instrument) -> Iterator[tuple[Columns, str, float]]:
    """Sets whose names differ only in the dimension, as at each of several visits, then sets told by their wording."""
    names, phrases = [], []
    for dimension, words in zip(instrument.dimensions, _WORDS, strict=True):
        usual = [" ?".join(re.findall(r"\w+", each)) for each in (dimension.name, *dimension.columns)]
        names.append(re.compile(rf"\b(?:eq|d|l)?(?:{'|'.join([*usual, words, dimension.code.lower()])})\b"))
        phrases.append(re.compile(rf"\b(?:{'|'.join([usual[0], words])}|{dimension.name.partition('/')[0]})\b"))
    families: dict[str, dict[int, ColumnSummary]] = {}
    worded: list[tuple[int, ColumnSummary]] = []
    for column in filter(_may_be_dimension, columns):
        if len(named := [at for at, each in enumerate(names) if each.search(column.name_words)]) == 1:
            families.setdefault(names[named[0]].sub("*", column.name_words), {}).setdefault(named[0], column)
        for text in (column.title_words, column.name_words, " ".join(column.labels.values()).lower()):
            if len(told := [at for at, each in enumerate(phrases) if each.search(text)]) == 1:
                worded.append((told[0], column))
                break
    for family in families.values():
        if len(family) == len(names):
            yield [family[at] for at in range(len(names))], "by their names and their answers", 0.9
    for start in range(len(worded)):
        run = dict(worded[start : start + len(names)])
        # Such words are all over a health survey, but only the questions of one instrument stand together.
        places = [columns.index(each) for each in run.values()]
        if len(run) == len(names) and max(places) - min(places) < 2 * len(names):
            yield [run[at] for at in range(len(names))], "by their wording and their answers", 0.9


def _by_position(columns: Columns) -> Iterator[tuple[Columns, str, float]]:
    """Five numbered questions in a row, which either bear the instrument's name or have its pattern of answers."""

    def family(column: ColumnSummary) -> tuple[str, bool]:
        is_falling = _is_coded(column) and max(column.counts, key=column.counts.__getitem__) == 1
        stem = re.sub(r" (\d+|[a-e])$", "", column.name_words)
        return stem, _may_be_dimension(column) if re.search(r"\beq|euroqol", stem) else is_falling

    for (stem, fits), members in groupby(columns, family):
        if not fits or len(run := list(members)) != len(_WORDS):
            continue
        if re.search(r"\beq|euroqol", stem):
            yield run, "by their names; the order is taken to be the questionnaire's", 0.85
        elif not any(column.title or column.labels for column in run) and min(map(_top, run)) >= 3:
            mo, sc, ua, pd, ad = (1 - x.counts[1] / sum(x.counts.values()) for x in run)
            # In general populations, problems with self-care are by far the rarest, and pain is the commonest.
            if 1.5 * sc < min(mo, ua, ad) and pd > max(mo, ua, ad) and sum(run[0].counts.values()) >= 200:
                yield run, "only by their pattern of answers, so check the questionnaire", 0.45


def _finding(
    file: FileSummary, columns: Columns, keys: dict[str, Choice], top: int, because: str, strength: float
) -> Finding:
    versions = ["eq5d-5l"] if top > 3 else ["eq5d-3l", "eq5d-y-3l"]
    seen = "Some answers are above level 3" if top > 3 else "No answer is above level 3"
    outcome: dict[str, Any] = {
        "method": "eq5d",
        **keys,
        "instrument": Choice(
            f"Which version was asked? {seen}. Code 1 must mean no problems; if it does not, add `levels`.",
            [(each, file.resource(each).title) for each in versions],
        ),
        "value_set": Choice(
            "Whose values are to be used? Agencies usually ask for their own country's. "
            f"`qolframe list value_set --instrument {versions[0]}` shows the ids."
        ),
    }
    effect = {"method": "regression", "treatment": file.condition, "controls": file.controls_choice()}
    stages = {"outcome": outcome, "effect": effect}
    return Finding("EQ-5D answers", [column.name for column in columns], because, stages, strength)
