"""Whether a column of a table that no key reads may be meant for a key that is left to its default."""

import difflib
import re
from collections.abc import Callable, Collection, Mapping

import numpy as np

from qolframe.column import Column
from qolframe.remarks.words import fold

_ALIKE = {
    "sex": "gender male female sexo sexe geschlecht",
    "years": "duration length expectancy yrs",
    "weight": "dw severity",
    "share": "proportion fraction percent percentage pct",
}
# Words of columns that say where a row is from or how sure it is, and that no method would read.
_DESCRIPTIVE = (
    "id no nr num row line index unnamed code icd rank order note notes comment comments remark remarks description "
    "label source ref reference page table url region country state area district province city site group band from "
    "to low lower high upper lo hi min max lb ub lcl ucl se sd ci ui total population pop rate"
)


def could_stand_for(
    name: str,
    column: Column,
    fits: Mapping[str, Callable[[Column], bool | None]],
    absent: Collection[str],
    read: Collection[str],
) -> list[str]:
    """The keys that this column may be meant for: by its name, or else by its values.

    `fits` tells, for each key that lacks a value in some rows, whether it would take the column, or None if it takes
    any text. `absent` are those of them that the table lacks altogether, and `read` the keys that it has.
    """
    values = column.values[np.isfinite(column.values)]
    is_calendar = column.kind == "number" and ((values >= 1800) & (values <= 2200) & (values % 1 == 0)).all()
    if not len(values) or is_calendar or column.kind == "date":
        return []
    words = _words(name)
    if near := [key for key in fits if _is_misspelt(words, _words(key))]:
        return near
    verdicts = {key: verdict for key, fit in fits.items() if (verdict := fit(column)) is not None}
    is_descriptive = not set(words).isdisjoint(_DESCRIPTIVE.split())
    if is_descriptive and column.kind == "text" and not any(verdicts.values()):
        return []
    # `weight_low` beside `weight` has nothing to do with `temporary_weight`.
    own = set(words).difference(*map(_words, read))
    named = [key for key in verdicts if any(own & {word, *_ALIKE.get(word, "").split()} for word in _words(key))]
    if named := [key for key in named if key in absent or len(_words(key)) == 1]:
        return [key for key in named if own.issuperset(_words(key))] or named
    # Numbers fit many a key by chance, and words do not.
    return [] if is_descriptive and column.kind != "text" else [key for key in absent if verdicts.get(key)]


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", fold(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)))


def _is_misspelt(words: list[str], key: list[str]) -> bool:
    return difflib.SequenceMatcher(None, "".join(words), "".join(key)).ratio() >= 0.8
