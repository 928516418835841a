"""Columns that look like age and sex, in several languages and in NHANES."""

import re
from collections.abc import Iterator
from dataclasses import replace

from qolframe.plugin import ColumnSummary, FileSummary, Finding

_WORDS = {
    "age": r"age( ?(group|grp|band|cat|years|yrs|in years|at \w+))*|(edad|idade)a?|alter|leeftijd|ridageyr",
    "sex": r"sex|sexo ?a?|sexe|gender|geschlecht|geslacht|sesso|male|female|riagendr",
}


def spot_age_and_sex(file: FileSummary) -> Iterator[Finding]:
    wordings = {column.name: (column.name_words, _subject(column)) for column in file.columns}
    for what, words in _WORDS.items():
        if names := [name for name, texts in wordings.items() if any(re.fullmatch(words, text) for text in texts)]:
            yield Finding(what, names, "by its name or its label", {"data": {"controls": names}})


def _subject(column: ColumnSummary) -> str:
    """The words of a title, without a heading such as "Respondent:"."""
    return replace(column, title=column.title.rpartition(":")[2]).title_words
