"""Telling the row of column names from the titles above it and the question texts below it."""

import re
from collections.abc import Sequence
from typing import Any

from qolframe.data.readers.cells import is_error
from qolframe.data.readers.raw_table import RawTable, Request
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import counted, fold, listed, shown, tidy

Row = Sequence[Any]
_NUMERIC = re.compile(r"[-+−]?[0-9][0-9.,' \u00a0\u202f]*(?:[eE][-+]?[0-9]+)?%?|\.[a-z0-9]*|NA")
_IMPORT_ID = re.compile(r"""\{\s*["']ImportId["']\s*:""")
_QUALTRICS_OWN = ("responseid", "startdate", "recordeddate")


def filled(row: Row) -> list[Any]:
    return [cell for cell in row if cell != "" and not (isinstance(cell, str) and cell.isspace())]


def is_text(cell: Any) -> bool:
    return isinstance(cell, str) and not _NUMERIC.fullmatch(cell.strip()) and not is_error(cell.strip())


def header_names(row: Row) -> list[str]:
    names = [tidy(shown(cell)) for cell in row]
    while names and not names[-1]:
        names.pop()
    return names


def find_header(head: Sequence[Row], request: Request) -> int:
    """The first row that is as full as the data, unless one near it has more of the columns that the study needs."""
    if given := request.options.header_row:
        if given > len(head):
            raise StudyError(f"header_row is {given}, past the last row. Correct it.", setting="header_row")
        return given - 1
    sizes = [len(filled(row)) for row in head]
    if not any(sizes):
        raise StudyError("the file is empty. It needs a row of column names and rows of data.")
    present = sorted(filter(None, sizes))
    usual = present[len(present) // 2] if len(present) > 20 else present[-1]
    full = next(at for at, size in enumerate(sizes) if size >= usual)
    needed = request.needs.names

    def named(at: int) -> set[str]:
        return {fold(cell) for cell in filled(head[at]) if is_text(cell)} & needed

    def merit(at: int) -> tuple[bool, int, bool, int]:
        cells = filled(head[at])
        # A header may lack a name or two, as over an index; it is then still the last row of text above the data.
        return 2 * len(cells) >= usual, len(named(at)), _is_wording(cells) and 2 * len(cells) > usual, at

    candidates = [at for at in range(full + 1) if sizes[at]]
    best = max(candidates, key=merit)
    thin = max(candidates, key=lambda at: len(named(at)))
    best = best if named(best) or not named(thin) else thin
    if exported := [at for at in candidates if rows_under_header(head, at)]:
        return exported[0]
    # Headings may have several tiers, of which the lowest names the columns.
    for at in range(best + 1, min(best + 4, len(head))):
        if sizes[at] and not _is_wording(filled(head[at])):
            break
        if named(at) and named(at) >= named(best) and (named(best) or len(named(at)) > 1 or usual == 1):
            best = at
    return best


def _is_wording(cells: Row) -> bool:
    return bool(cells) and all(map(is_text, cells))


def _is_import_ids(row: Row) -> bool:
    return bool(cells := filled(row)) and 2 * sum(bool(_IMPORT_ID.match(str(cell))) for cell in cells) > len(cells)


def rows_under_header(head: Sequence[Row], top: int) -> int:
    """How many more rows of headings Qualtrics has put below the names: the questions, and then its own ids."""
    names, below = header_names(head[top]), head[top + 1 : top + 3]
    if not below or len(filled(names)) < len(filled(below[0])):
        return 0
    if ids := [at + 1 for at, row in enumerate(below) if _is_import_ids(row)]:
        return ids[0]
    if not _is_wording(filled(below[0])):
        return 0
    questions = []
    for at, (name, text) in enumerate(zip(names, header_names(below[0]), strict=False)):
        own = fold(text).replace(" ", "")
        if own in _QUALTRICS_OWN and (own == fold(name) or re.fullmatch("V[0-9]+", name)):
            return 1
        answers = filled([row[at] for row in head[top + 2 :] if len(row) > at])
        if re.match("Q[0-9]", name) and text and answers and not any(map(is_text, answers)):
            questions.append(text)
    # Without Qualtrics' own columns, only different words above several questions' codes show that they are no answers.
    return int(len(set(questions)) == len(questions) > 1 and len(filled(below[0])) == len(filled(names)))


def describe_header(table: RawTable, head: Sequence[Row], top: int, under: int = 0) -> None:
    table.detected["header_row"] = top + 1
    if titles := sum(bool(filled(row)) for row in head[:top]):
        text = f"the header is row {top + 1}; {counted(titles, 'title row')} above it skipped."
        table.remarks.note(text, "file.titles-skipped", "header_row", rows=titles)
    if under:
        table.detected["heading_rows"] = under + 1
        rows = f"row {top + 2} is" if under == 1 else f"rows {listed([top + 2, top + 3])} are"
        text = f"{rows} taken as Qualtrics' further headings, not as answers."
        table.remarks.assume(text, "file.question-rows-skipped", "header_row", rows=under)
        if not _is_import_ids(head[top + 1]):
            table.titles = dict(zip(table.names, header_names(head[top + 1]), strict=False))
