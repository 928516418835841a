"""What Stata, SPSS and SAS files declare of their variables: titles, labels, precision and dates."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from qolframe.column import Calendar, Column, as_number
from qolframe.remarks.words import tidy

_1960, _1582, _SECONDS = -3653, -141428, 86_400
_CALENDARS = {
    "Stata": {r"%-?t?d.*": Calendar(_1960), r"%-?t[cC].*": Calendar(_1960, 1000 * _SECONDS)},
    "SPSS": {r"([AEJS]?DATE|DATETIME|YMDHMS|MOYR|QYR|WKYR)[\d.]*": Calendar(_1582, _SECONDS)},
    "SAS": {
        r"(DATETIME|DATEAMPM|MDYAMPM|(E|B|IS)8601DT|NLDATM)[\d.]*": Calendar(_1960, _SECONDS),
        r"(DATE|(DDMMYY|MMDDYY|YYMMDD)[BCDNPS]?|(E|B|IS)8601DA)[\d.]*": Calendar(_1960),
        r"(MONYY|WEEKDAT[EX]|WORDDAT[EX]|NLDATE)[\d.]*": Calendar(_1960),
    },
}


def calendar_of(program: str, display: str | None) -> Calendar | None:
    """The calendar that a variable's display format shows it to be in."""
    formats = _CALENDARS[program.split()[0]].items()
    return next((calendar for pattern, calendar in formats if re.fullmatch(pattern, display or "")), None)


def labelled(column: Column, labels: Mapping[Any, str], is_stored_as_text: bool) -> Column:
    texts = {tidy(code) if isinstance(code, str) else code: tidy(str(text)) for code, text in labels.items()}
    if not is_stored_as_text:
        # The letters among the codes of numbers are Stata's and SAS's .a to .z.
        gaps = tuple(text for code, text in texts.items() if isinstance(code, str))
        named = {float(code): text for code, text in texts.items() if not isinstance(code, str)}
        return replace(column, labels=named, gap_labels=gaps) if column.kind == "number" else column
    if column.kind == "text":
        # A code that nobody gave is a level too, so that its label is known.
        levels = (
            *column.levels,
            *(code for code in texts if isinstance(code, str) and code and code not in column.levels),
        )
        return replace(column, levels=levels, labels={float(at): texts[x] for at, x in enumerate(levels) if x in texts})
    numbered = {number: text for code, text in texts.items() if (number := as_number(code)) is not None}
    gaps = tuple(text for code, text in texts.items() if as_number(code) is None)
    return replace(column, labels=numbered, gap_labels=gaps, is_named_by_code=True)
