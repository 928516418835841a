"""Identifiers as they were written, since 1.1 and 1.10, or 01 and 001, are one number but two clusters."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from qolframe.column import Column
from qolframe.data.readers.cells import concatenated, text_column
from qolframe.data.readers.raw_table import Cells

_WHOLE = re.compile(r"([-+]?[0-9]+)([.,]0*)?")


def spelt(parts: Sequence[tuple[Column, Cells | None]], *, is_name: bool) -> Column:
    """One text column, from each file's column and the cells behind it, where those have spellings of their own.

    Whole identifiers lose their decimals, so that 1 and 1.0 are one. Names, such as the codes 250.0 and 250.00, lose
    them only if the file gives all its whole numbers the same ones.
    """
    written = [
        Cells(cells.positions, _without_decimals(cells.texts, is_name)) if cells else Cells(*column.categories())
        for column, cells in parts
    ]
    # A file that holds numbers as such cannot have the zeros with which another pads them.
    padded: dict[str, set[str]] = {}
    for (_, own), cells in zip(parts, written, strict=True):
        for text in filter(None, cells.texts if own and len(parts) > 1 else ()):
            padded.setdefault(text.lstrip("0") or "0", set()).add(text)
    sole = {bare: min(texts) for bare, texts in padded.items() if len(texts) == 1}
    return concatenated(
        cells if own else Cells(cells.positions, [sole.get(text or "", text) for text in cells.texts])
        for (_, own), cells in zip(parts, written, strict=True)
    )


def respelt(prepared: Column, read: Column, written: Column) -> Column:
    """`prepared`, with the spelling of `written` in each row that still has the number that was `read`."""
    same = (prepared.numbers_among_words() == read.numbers_among_words()) & np.isfinite(written.values)
    own = Cells(*prepared.categories())
    positions = np.where(same, np.nan_to_num(written.values).astype(np.intp) + len(own.texts), own.positions)
    column = text_column(positions, [*own.texts, *written.levels])
    return replace(column, name=prepared.name, origin=prepared.origin, exact_case=True)


def two_spellings(read: Column, written: Column) -> tuple[str, str] | None:
    """Two spellings of one number, if there are any."""
    numbers = read.numbers_among_words()
    present = np.flatnonzero(np.isfinite(numbers) & np.isfinite(written.values))
    seen: dict[float, str] = {}
    for row in present[np.unique(written.values[present], return_index=True)[1]]:
        text = written.spell(written.values[row])
        if seen.setdefault(numbers[row], text) != text:
            return seen[numbers[row]], text
    return None


def _without_decimals(texts: Sequence[str | None], is_name: bool) -> Sequence[str | None]:
    whole = {text: _WHOLE.fullmatch(text) for text in texts if text}
    if is_name and (not all(whole.values()) or len({each[2] for each in whole.values() if each and each[2]}) > 1):
        return texts
    return [found[1] if text and (found := whole[text]) else text for text in texts]
