"""Text answers that are written in more than one way, such as Yes, yes and Y."""

from dataclasses import replace

import numpy as np

from qolframe.column import Column
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import fold, listed

_SYNONYMS = ({"yes", "y", "true", "1"}, {"no", "n", "false", "0"}, {"male", "m", "man"}, {"female", "f", "woman"})


def merge_spellings(column: Column, remarks: Remarks) -> Column:
    """Answers that differ only in letter case become one. Others that seem to be one are warned of."""
    folded = [fold(level) for level in column.levels]
    known = set(folded)
    for level, key in zip(column.levels, folded, strict=True):
        if key.endswith((".", ",", ";")) and key[:-1].rstrip() in known:
            text = f"{column.name} holds both {level!r} and the same without its last mark. They count as two answers."
            remarks.warn(text, "data.answers-alike", f"derive.{column.name}")
            break
    for alike in _SYNONYMS if len(known) <= 12 else ():
        twice = [at for at, key in enumerate(folded) if key in alike]
        if len(twice) > 1 and len({folded[at] for at in twice if (column.values == at).any()}) > 1:
            remarks.warn(
                f"{column.name} holds {listed(repr(column.levels[at]) for at in twice)}, which count as different "
                "answers. Make them alike in the file, or name them all, as in `in [...]`, and `accept` this warning.",
                "data.answers-alike",
                f"derive.{column.name}",
            )
            break
    if len(known) == len(folded):
        return column
    uses = np.bincount(column.values[np.isfinite(column.values)].astype(np.intp), minlength=len(folded))
    commonest = {folded[at]: at for at in np.argsort(uses, kind="stable").tolist()}
    rarer = next(at for at, key in enumerate(folded) if commonest[key] != at)
    remarks.warn(
        f"{column.name} spells an answer in more than one way, such as {column.levels[commonest[folded[rarer]]]!r} and "
        f"{column.levels[rarer]!r}. They are taken as one; set `case_sensitive: true` to keep them apart.",
        "data.spellings-merged",
        "case_sensitive",
    )
    return replace(column, values=column.recode([commonest[key] for key in folded]))
