"""How two runs differ."""

import os
from dataclasses import dataclass
from pathlib import PureWindowsPath

import numpy as np
import pandas as pd

from qolframe.record.models import Record
from qolframe.record.plain import flattened
from qolframe.results.long_table import NUMBERS
from qolframe.results.results import Results, load

Run = Results | str | os.PathLike[str]
_KEYS = ["stage", "quantity", "term", "group"]
_ABSENT = "(absent)"


@dataclass(frozen=True)
class Comparison:
    """What differs. Each frame has the columns `a` and `b`; the comparison is true if any has a row."""

    figures: pd.DataFrame
    settings: pd.DataFrame
    inputs: pd.DataFrame

    def __bool__(self) -> bool:
        return not (self.figures.empty and self.settings.empty and self.inputs.empty)


def compare(a: Run, b: Run, *, tolerance: float = 1e-9) -> Comparison:
    """Compare two results or output folders. Figures within a relative `tolerance` count as equal."""
    first, second = (run if isinstance(run, Results) else load(run) for run in (a, b))
    return Comparison(
        _figures(first, second, tolerance),
        _differences(dict(flattened(first._record.spec)), dict(flattened(second._record.spec)), "setting"),
        _differences(_inputs(first._record), _inputs(second._record), "input"),
    )


def _figures(first: Results, second: Results, tolerance: float) -> pd.DataFrame:
    # A run without an axis of the other is compared with that axis's first level.
    base = second._record.base.levels | first._record.base.levels
    keyed = []
    for run in (first, second):
        table, scenario = run._table, pd.Series("", index=run._table.index)
        for at, (axis, level) in enumerate(base.items()):
            scenario = scenario + f"{';' * bool(at)}{axis}=" + (table[axis] if axis in run._record.axes else level)
        keyed.append(table[[*_KEYS, *NUMBERS, "unit"]].assign(scenario=scenario, order=np.arange(len(table))))
    both = keyed[0].merge(keyed[1], "outer", ["scenario", *_KEYS], suffixes=("_a", "_b"))
    both = both.sort_values(["order_a", "order_b"])
    is_shared = both["order_a"].notna() & both["order_b"].notna()
    pieces = []
    for field in (*NUMBERS, "unit"):
        a, b = both[f"{field}_a"], both[f"{field}_b"]
        same = (a == b).to_numpy() if field == "unit" else np.isclose(a, b, rtol=tolerance, atol=0, equal_nan=True)
        differs = ~same & (is_shared | (field == "estimate"))
        pieces.append(both[["scenario", *_KEYS]].assign(field=field, a=a, b=b)[differs])
    return pd.concat([piece for piece in pieces if len(piece)] or pieces[:1], ignore_index=True)


def _inputs(record: Record) -> dict[str, str]:
    inputs = {f"data {at} {PureWindowsPath(each.file).name}": each.sha256 for at, each in enumerate(record.inputs, 1)}
    inputs |= {f"resource {each.id}": each.sha256 for each in record.resources}
    inputs |= {f"plugin {name}": version for name, version in record.plugins.items()}
    return inputs | {"qolframe": record.version, **record.libraries}


def _differences(first: dict[str, str], second: dict[str, str], heading: str) -> pd.DataFrame:
    rows = [(key, first.get(key, _ABSENT), second.get(key, _ABSENT)) for key in {**first, **second}]
    return pd.DataFrame([row for row in rows if row[1] != row[2]], columns=[heading, "a", "b"])
