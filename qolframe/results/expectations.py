"""Published figures beside computed ones."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from qolframe.record import models
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import shown, suggest
from qolframe.spec.scenarios import label
from qolframe.spec.schema import Expectation

_KEYS = ("stage", "quantity", "term", "group")


def compare_expectations(
    expectations: Sequence[Expectation], table: pd.DataFrame, base: Mapping[str, str]
) -> tuple[list[models.Expectation], Remarks]:
    """A record of each expectation, and a warning for each miss."""
    records, warnings = [], Remarks()
    columns = {name: table[name].to_numpy() for name in table} if expectations else {}
    for at, expected in enumerate(expectations):
        levels = {**base, **expected.scenario}
        rows, computed, absence = np.arange(len(table)), None, ""
        for column, wanted in {**levels, **{key: getattr(expected, key) for key in _KEYS}}.items():
            cells = columns[column][rows]
            if not (rows := rows[cells == wanted]).size:
                absence = f"there is no {column} {wanted!r}.{suggest(wanted, filter(None, dict.fromkeys(cells)))}"
                break
        else:
            computed = float(columns["estimate"][rows[0]])
        margin = expected.tolerance + 1e-12 * abs(expected.value)
        holds = computed is not None and abs(computed - expected.value) <= margin
        given = dict(expected) | {"scenario": label(levels)}
        records.append(models.Expectation(**given, computed=computed, holds=holds))
        name = " ".join(filter(None, [*(getattr(expected, key) for key in _KEYS), label(expected.scenario)]))
        if not holds:
            source = f" ({expected.source})" if expected.source else ""
            found = absence or f"the run gives {computed:.6g}."
            warnings.warn(
                f"Expected {name} to be {shown(expected.value)} ± {shown(expected.tolerance)}{source}, but {found}",
                "expect.missed",
                f"expect.{at}",
            )
    return records, warnings
