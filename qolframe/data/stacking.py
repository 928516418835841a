"""One column from the columns of several files."""

from collections.abc import Sequence

import numpy as np

from qolframe.column import Column
from qolframe.data.readers.cells import text_column
from qolframe.errors import StudyError
from qolframe.remarks import Remarks
from qolframe.words import fold


def stack(parts: Sequence[Column], name: str, files: Sequence[str], remarks: Remarks) -> Column:
    if all(part.kind == "date" for part in parts):
        return Column(np.concatenate([part.values for part in parts]), "date")
    if all(part.kind != "text" for part in parts):
        labels: dict[float, str] = {}
        for code, label in (pair for part in parts for pair in part.labels.items()):
            if fold(labels.setdefault(code, label)) != fold(label):
                raise StudyError(
                    f"the stacked files label {name}'s code {code:g} as both {labels[code]!r} and {label!r}. "
                    "Recode them alike."
                )
        is_flag = all(part.kind == "flag" for part in parts)
        return Column(np.concatenate([part.values for part in parts]), "flag" if is_flag else "number", labels=labels)
    positions, texts = [], list[str | None]()
    for part in parts:
        at, names = part.categories()
        positions.append(np.where(at < 0, -1, at + len(texts)))
        texts += names
    return text_column(np.concatenate(positions), texts)
