"""The draws of a run as a frame."""

import csv
import io
from collections.abc import Mapping

import numpy as np
import pandas as pd

from qolframe.arrays import Floats
from qolframe.record.models import Record
from qolframe.spec.scenarios import label


def column_name(stage: str, quantity: str, term: str = "", group: str = "", scenario: str = "") -> str:
    """Such as burden.qalys_lost[cohort=men], and then " @ rate=3%" if it is not of the base case."""
    inside = ";".join(filter(None, [term, group]))
    return f"{stage}.{quantity}" + (f"[{inside}]" if inside else "") + (f" @ {scenario}" if scenario else "")


def frame_of(columns: Mapping[str, Floats]) -> pd.DataFrame:
    frame = pd.DataFrame(dict(columns))
    return frame.set_axis(pd.RangeIndex(1, len(frame) + 1, name="draw"))


def stored_draws(text: str, record: Record) -> dict[str, Floats]:
    """The answers of draws.csv, which are all the draws that a folder keeps."""
    if not text:
        return {}
    header, *rows = csv.reader(io.StringIO(text, newline=""))
    places, columns = {name.removeprefix("'"): at for at, name in enumerate(header)}, {}
    for number, scenario in enumerate(record.scenarios):
        answer, levels = scenario.answer, label(scenario.levels)
        if answer and (at := places.get(levels or "answer")):
            name = column_name(answer.stage, answer.quantity, "", answer.group, levels if number else "")
            columns[name] = np.array([float(row[at] or "nan") for row in rows])
    return columns
