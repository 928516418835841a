"""results.csv."""

import csv
import io
import math

import pandas as pd

from qolframe.column import as_number
from qolframe.remarks.errors import StudyError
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


def from_csv(text: str, place: str) -> pd.DataFrame:
    try:
        header, *rows = csv.reader(io.StringIO(text, newline=""))
        if tuple(header[-len(RESULT_COLUMNS) :]) != RESULT_COLUMNS or any(len(row) != len(header) for row in rows):
            raise ValueError("its columns have changed")
        return pd.DataFrame(
            {
                name.removeprefix("'"): [
                    float(row[at] or "nan") if name in NUMBERS else row[at].removeprefix("'") for row in rows
                ]
                for at, name in enumerate(header)
            }
        )
    except (ValueError, csv.Error) as error:
        raise StudyError(
            f"this is no longer as qolframe wrote it ({error}). Run the study again.", place=place
        ) from None
