"""results.csv."""

import csv
import io
import math
from collections.abc import Sequence

import pandas as pd

from qolframe.column import as_number
from qolframe.record.run_json import damaged
from qolframe.spec.schema import RESULT_COLUMNS

NUMBERS = ("estimate", "se", "low", "high")


def guarded(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula. Reading takes it off again."""
    is_risky = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("'", "\t", "\r"))
    return f"'{text}" if is_risky and as_number(text) is None else text


def to_csv(table: pd.DataFrame) -> str:
    columns = []
    for name in table:
        values = table[name].tolist()
        if name in NUMBERS:
            columns.append(["" if math.isnan(value) else repr(value).removesuffix(".0") for value in values])
        else:
            safe = {text: guarded(text) for text in set(values)}
            columns.append([safe[text] for text in values])
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(guarded(str(name)) for name in table)
    writer.writerows(zip(*columns, strict=True))
    return text.getvalue()


def from_csv(text: str, axes: Sequence[str], place: str) -> pd.DataFrame:
    try:
        header, *rows = csv.reader(io.StringIO(text, newline=""))
        header = [name.removeprefix("'") for name in header]
        if header != [*axes, *RESULT_COLUMNS] or any(len(row) != len(header) for row in rows):
            raise ValueError("its columns have changed")
        columns = {
            name: [float(x[at] or "nan") if name in NUMBERS else x[at].removeprefix("'") for x in rows]
            for at, name in enumerate(header)
        }
    except (ValueError, csv.Error) as error:
        raise damaged(str(error), place) from None
    return pd.DataFrame(columns)
