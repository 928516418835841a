"""The fast reader of large, regular delimited files, which parses them by columns with Arrow."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from qolframe.arrays import Floats
from qolframe.column import Column
from qolframe.data.readers.cells import EXACT_INTEGERS, Notation, add_distinct
from qolframe.data.readers.raw_table import RawTable

PLAINEST = r"^(0|-?[1-9][0-9]*|-?(0|[1-9][0-9]*)\.[0-9]*[1-9])$"
_PIECE = 4 * 2**20  # Bytes. Arrow keeps the memory of a parse, so it is given little at a time.
_MOST_THREADS = 8


@dataclass(frozen=True)
class Piece:
    """Whole lines of a file, and the rows that they are if no line is blank or breaks inside quotes."""

    content: memoryview
    rows: slice


def pieces_of(content: bytes, end: int) -> list[Piece]:
    """A piece that would end inside quotes takes all the rest."""
    pieces, start, done, has_quotes = list[Piece](), 0, 0, b'"' in content
    while start < end:
        stop = content.find(b"\n", start + _PIECE, end) + 1 or end
        stop = end if has_quotes and content.count(b'"', start, stop) % 2 else stop
        piece = memoryview(content)[start:stop]
        lines = int(np.count_nonzero(np.frombuffer(piece, np.uint8) == ord("\n"))) + (stop == end)
        pieces.append(Piece(piece, slice(done, done := done + lines - (not start))))
        start = stop
    return pieces


def parsed(
    pieces: list[Piece], separator: str, width: int, chosen: list[int], numeric: set[int], spelt: set[int]
) -> dict[int, Any] | None:
    """The chosen columns under the header, as numbers or as Arrow's strings. None if they are not.

    A `spelt` column is numbers only if each is written in its shortest way, so that no spelling is lost.
    """
    import pyarrow
    from pyarrow import compute, csv

    names, parsing = [str(at) for at in range(width)], csv.ParseOptions(delimiter=separator)
    converting = csv.ConvertOptions(
        include_columns=[str(at) for at in chosen],
        column_types={str(at): pyarrow.float64() if at in numeric - spelt else pyarrow.string() for at in chosen},
        null_values=[""],
        strings_can_be_null=True,
    )
    numbers, others = {at: np.empty(pieces[-1].rows.stop) for at in numeric}, set(chosen) - numeric

    def parse(piece: Piece) -> dict[int, list[Any]] | None:
        """Put its numbers in their place, and return its strings."""
        reading = csv.ReadOptions(column_names=names, skip_rows=int(piece is pieces[0]), use_threads=False)
        try:
            table = csv.read_csv(pyarrow.py_buffer(piece.content), reading, parsing, converting)
        except pyarrow.ArrowException:
            return None
        if table.num_rows != piece.rows.stop - piece.rows.start:
            return None
        for at, whole in numbers.items():
            cells = table[str(at)]
            if at in spelt and not _are_plainest(cells):
                return None
            if (values := _exact(compute.cast(cells, pyarrow.float64()) if at in spelt else cells)) is None:
                return None
            whole[piece.rows] = values
        return {at: table[str(at)].chunks for at in others}

    strings = {at: list[Any]() for at in others}
    with ThreadPoolExecutor(min(pyarrow.cpu_count(), _MOST_THREADS)) as threads:
        for part in threads.map(parse, pieces):
            if part is None:
                threads.shutdown(cancel_futures=True)
                return None
            for at, chunks in part.items():
                strings[at] += chunks
    return numbers | {at: pyarrow.chunked_array(chunks, pyarrow.string()) for at, chunks in strings.items()}


def _exact(numbers: Any) -> Floats | None:
    """The values, unless one was written as nan or inf, or is too long for a float."""
    values: Floats = numbers.to_numpy()
    usable = np.count_nonzero((values > -EXACT_INTEGERS) & (values < EXACT_INTEGERS))
    return values if usable == len(values) - numbers.null_count else None


def add_strings(table: RawTable, name: str, strings: Any, notation: Notation, *, is_spelt: bool) -> None:
    import pyarrow
    from pyarrow import compute

    with suppress(pyarrow.ArrowInvalid):
        compute.cast(strings[:1000], pyarrow.float64())  # Failing on the whole column is slow.
        values = _exact(compute.cast(strings, pyarrow.float64()))
        if (
            values is not None
            and (notation.has_point or not compute.any(compute.match_substring(strings, ".")).as_py())
            and (not is_spelt or _are_plainest(strings))
        ):
            table.columns[name] = Column(values)
            table.unspelt |= set() if is_spelt else {name}
            return
    encoded = compute.dictionary_encode(strings).combine_chunks()
    positions = encoded.indices.fill_null(-1).to_numpy().astype(np.intp)
    add_distinct(table, name, positions, encoded.dictionary.to_pylist(), notation)


def _are_plainest(numbers: Any) -> bool:
    """Whether each of these texts is the shortest spelling of its number. Most are mere digits, and need no pattern."""
    from pyarrow import compute

    is_sure = compute.and_not(compute.ascii_is_decimal(numbers), compute.starts_with(numbers, "0"))
    others = numbers.filter(compute.invert(is_sure))
    return bool(compute.all(compute.match_substring_regex(others, PLAINEST), min_count=0).as_py())
