"""Identifiers as they were written, since 1.1 and 1.10, or 01 and 001, are one number but two clusters."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from qolframe.column import Column, as_number
from qolframe.data.readers.cells import text_column
from qolframe.data.readers.raw_table import Cells

_WHOLE = re.compile(r"([-+]?[0-9]+)([.,]0*)?")


def spelt(parts: Sequence[tuple[Column, Cells | None]], *, is_name: bool) -> Column:
    """One text column, from each file's column and the cells behind it, where those have spellings of their own.

    Whole identifiers lose their decimals, so that 1 and 1.0 are one. Names, such as the codes 250.0 and 250.00, lose
    them only if the file gives all its whole numbers the same ones.
    """
    written = [
        Cells(cells.positions, _without_decimals(cells.texts, is_name)) if cells else _cells_of(column)
        for column, cells in parts
    ]
    # A file that holds numbers as such cannot have the zeros with which another pads them.
    padded: dict[str, set[str]] = {}
    for (_, own), cells in zip(parts, written, strict=True):
        for text in filter(None, cells.texts if own and len(parts) > 1 else ()):
            padded.setdefault(text.lstrip("0") or "0", set()).add(text)
    sole = {bare: min(texts) for bare, texts in padded.items() if len(texts) == 1}
    positions, texts = [], list[str | None]()
    for (_, own), cells in zip(parts, written, strict=True):
        positions.append(np.where(cells.positions < 0, -1, cells.positions + len(texts)))
        texts += cells.texts if own else [sole.get(text or "", text) for text in cells.texts]
    return text_column(np.concatenate(positions), texts)


def respelt(prepared: Column, read: Column, written: Column) -> Column:
    """`prepared`, with the spelling of `written` in each row that still has the number that was `read`."""
    same = (_numbers(prepared) == _numbers(read)) & np.isfinite(written.values)
    own = _cells_of(prepared)
    positions = np.where(same, np.nan_to_num(written.values).astype(np.intp) + len(own.texts), own.positions)
    column = text_column(positions, [*own.texts, *written.levels])
    return replace(column, name=prepared.name, origin=prepared.origin, exact_case=True)


def twins(read: Column, written: Column) -> tuple[str, str] | None:
    """Two spellings of one number, if there are any."""
    numbers = _numbers(read)
    present = np.flatnonzero(np.isfinite(numbers) & np.isfinite(written.values))
    seen: dict[float, str] = {}
    for row in present[np.unique(written.values[present], return_index=True)[1]]:
        text = written.spell(written.values[row])
        if seen.setdefault(numbers[row], text) != text:
            return seen[numbers[row]], text
    return None


def _cells_of(column: Column) -> Cells:
    return Cells(*column.categories())


def _numbers(column: Column) -> np.ndarray:
    if column.kind != "text":
        return column.values
    return column.recode([np.nan if (number := as_number(level)) is None else number for level in column.levels])


def _without_decimals(texts: Sequence[str | None], is_name: bool) -> Sequence[str | None]:
    whole = {text: _WHOLE.fullmatch(text) for text in texts if text}
    if is_name and (not all(whole.values()) or len({each[2] for each in whole.values() if each and each[2]}) > 1):
        return texts
    return [found[1] if text and (found := whole[text]) else text for text in texts]
