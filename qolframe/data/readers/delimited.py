"""Text files: delimited, or of fixed width."""

import re
from collections import Counter
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from qolframe.column import Column
from qolframe.data.readers import grid
from qolframe.data.readers.archive import check_cells
from qolframe.data.readers.csv_rows import SAMPLE, has_regular_quotes, records
from qolframe.data.readers.headings import describe_header, filled, find_header, header_names, rows_under_header
from qolframe.data.readers.large_csv import PLAINEST, add_strings, parsed, pieces_of
from qolframe.data.readers.raw_table import RawTable, Request
from qolframe.files import decode
from qolframe.remarks.errors import StudyError, about
from qolframe.remarks.words import fold

FAST_FROM = 200_000  # Bytes. Smaller files gain nothing from the columnar reader.
_SEPARATORS = "\t;|,"
_PLAIN = re.compile(r"-?[0-9]*\.?[0-9]*(?<=[0-9])|")
_SHORTEST = re.compile(f"{PLAINEST}|")
_DECLARED = re.compile(r'"?sep=(.)"?[ ;,\t]*(?:\r\n|\r|\n)', re.IGNORECASE)


def read_text(content: bytes, request: Request) -> RawTable:
    options = request.options
    if len(content) > FAST_FROM and not options.encoding and content.isascii() and b"\0" not in content[:SAMPLE]:
        text, encoding, is_whole = content[:SAMPLE].decode(), "utf-8", len(content) <= SAMPLE
    else:
        with about("encoding"):
            (text, encoding), is_whole = decode(content, options.encoding), True
    if "\0" in text[:SAMPLE]:
        raise StudyError(
            "this holds NUL bytes, so it is not a text table, nor any other format that qolframe "
            "reads. Export it as CSV."
        )
    table: RawTable | None = None
    if options.layout:
        table = _read_fixed(text if is_whole else content.decode(), request)
    else:
        declared = _DECLARED.match(text)
        separator = options.separator or (declared[1] if declared and declared[1] != '"' else sniff(text[:SAMPLE]))
        if len(content) > FAST_FROM and not (declared or request.verbatim or options.last_row):
            table = _read_regular(text.encode() if is_whole else content, text[:SAMPLE], separator, request)
        if table is None:
            text = text if is_whole else decode(content)[0]
            body = "\n" + text[declared.end() :] if declared else text
            table = grid.read_grid(records(body, separator), request, _usual_mark(separator))
        table.detected |= {"separator": separator}
    table.detected |= {"format": "fixed width" if options.layout else "delimited", "encoding": encoding}
    if encoding == "cp1252" and not options.encoding:
        doubt = "the file is not UTF-8 and was read as cp1252. If accents look wrong, set `encoding`."
        table.remarks.warn(doubt, "file.encoding-guessed", "encoding")
    return table


def _usual_mark(separator: str) -> str | None:
    """Commas between columns go with a decimal point. Other separators are used with either mark."""
    return "." if separator == "," else None


def sniff(sample: str) -> str:
    """The separator that cuts the most rows into one same number of fields."""

    def agreement(separator: str) -> int:
        rows = islice(records(sample, separator, strict=False), grid.HEAD)
        return max(Counter(len(row) for row in rows if len(row) > 1 and filled(row)).values(), default=0)

    best = max(_SEPARATORS, key=agreement)
    return best if agreement(best) else ","


def _read_fixed(text: str, request: Request) -> RawTable:
    layout = request.options.layout or {}
    lines = re.split(r"\r\n|\r|\n", text)
    skipped = request.options.header_row or 0
    reach = max(first for first, _ in layout.values())
    if all(len(line) < reach for line in lines):
        fault = f"the layout has a column at position {reach}, but no line is that long. Correct the layout."
        raise StudyError(fault, setting="layout")
    rows = (
        [line[first - 1 : last] for first, last in layout.values()] if at >= skipped else []
        for at, line in enumerate(lines)
    )
    options = request.options.model_copy(update={"last_row": request.options.last_row and request.options.last_row + 1})
    return grid.read_grid(chain([list(layout)], rows), replace(request, options=options), ".", is_header_given=True)


def _read_regular(content: bytes, sample: str, separator: str, request: Request) -> RawTable | None:
    """Read a large, regular file by columns. Anything unusual gives None, and is left to the reader of grids."""
    head = list(islice(records(sample, separator, strict=False), grid.HEAD + 1))[:-1]
    if len(head) < 2 or (request.options.header_row or 1) > 1 or find_header(head, request):
        return None
    names = header_names(head[0])
    end = len(content)
    while content[end - 1] in b"\r\n\x1a":
        end -= 1
    if rows_under_header(head, 0) or (b'"' in content and not has_regular_quotes(memoryview(content)[:end], separator)):
        return None
    last = next(records(content[content.rfind(b"\n", 0, end) + 1 : end].decode(), separator, strict=False), [])
    gap = re.compile(rb'\n[ \t\r"' + re.escape(separator.encode()) + rb"]*\n")
    if not filled(last) or grid.may_be_note(last, len(names)) or f'{separator} "' in sample or separator == " ":
        return None
    chosen = request.positions(names) or [0]
    pieces = pieces_of(content, end)
    lines = pieces[-1].rows.stop
    check_cells(lines * len(chosen))
    notation = grid.notation_of(head[1:], request, _usual_mark(separator))
    spelt = {at for at in request.positions(names) if fold(names[at]) in request.needs.spelt}
    numeric = {
        at
        for at in chosen
        if notation.has_point
        and all((_SHORTEST if at in spelt else _PLAIN).fullmatch("".join(row[at : at + 1])) for row in head[1:])
    }
    # Later rows may be less plain than the first. Fewer columns are then taken for numbers.
    guesses = dict.fromkeys(map(frozenset, (numeric, numeric - spelt, set[int]())))
    attempts = (parsed(pieces, separator, len(head[0]), chosen, set(guess), spelt) for guess in guesses)
    if (columns := next(filter(None, attempts), None)) is None:
        return None
    numbers = {at: each for at, each in columns.items() if isinstance(each, np.ndarray)}
    if all(np.isnan(each).any() for each in numbers.values()) and gap.search(content, 0, end):
        return None
    table = RawTable(names, np.arange(2, lines + 2))
    describe_header(table, head, 0)
    grid.warn_of_total(table, last, lines + 1)
    for at in request.positions(names):
        if at in numbers:
            table.columns[names[at]] = Column(numbers[at])
            if at not in spelt:
                table.unspelt.add(names[at])
        else:
            add_strings(table, names[at], columns[at], notation, is_spelt=at in spelt)
    return table
