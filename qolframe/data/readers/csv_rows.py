"""Splitting delimited text into rows and fields, also where it has stray quotes."""

import csv
import io
import re
from collections.abc import Iterator

import numpy as np

from qolframe.remarks.errors import StudyError

SAMPLE = 400_000
_ENCLOSED = re.compile(r'"((?:[^"]|"")*)"')


def records(text: str, separator: str, *, strict: bool = True) -> Iterator[list[str]]:
    """Without `strict`, for a look at the start of a file, nothing is refused."""
    csv.field_size_limit(2**31 - 1)  # The columnar reader has no such limit.
    padded = separator == " " or (f'{separator} "' in text[:SAMPLE] and f'{separator}"' not in text[:SAMPLE])
    stream = io.StringIO(text, newline="")
    if '"' not in text or not (strict or separator == "\t"):
        yield from csv.reader(stream, delimiter=separator, skipinitialspace=padded)
        return
    lines = stream.readlines()
    start = width = 0
    while start < len(lines):
        first = start
        following = (lines[at] for at in range(first, len(lines)))
        reader = csv.reader(following, delimiter=separator, strict=True, skipinitialspace=padded)
        try:
            for row in reader:
                end = first + reader.line_num
                if end > start + 1 and separator == "\t" and _are_rows(lines[start:end], len(row)):
                    break
                yield row
                start, width = end, len(row) or width
            else:
                return
        except csv.Error:
            pass
        widths = {width, *(line.count(separator) + 1 for line in lines[start + 1 : start + 2])}
        fields = _with_bare_quotes(lines[start].rstrip("\r\n"), separator, widths)
        if fields is None and strict:
            raise StudyError(
                f'a quote that opens on line {start + 1} is not closed where its field ends. Close it, and double ("") '
                "any quote inside the text.",
                "file.unreadable",
            )
        yield fields or lines[start].split(separator)
        start += 1


def _are_rows(lines: list[str], width: int) -> bool:
    """Whether lines that two stray quotes would join into one row are each a whole row."""
    return width > 1 and all(line.count("\t") + 1 == width for line in lines if line.strip())


def _with_bare_quotes(line: str, separator: str, widths: set[int]) -> list[str] | None:
    """The fields of a line whose quotes are part of its text, if they are then as many as in the rows around it."""
    if separator != "\t" and line.count('"') % 2:  # Only programs that write tabs leave their text unquoted.
        return None
    between = re.escape(separator)
    field = rf'(?:^|{between})("(?:[^"]|"")*"(?={between}|$)|[^{between}]*)'
    fields = [
        found[1].replace('""', '"') if (found := _ENCLOSED.fullmatch(each)) else each
        for each in re.findall(field, line, re.DOTALL)
    ]
    if line.startswith(separator):
        fields = fields if len(fields) in widths else ["", *fields]
    if len(fields) not in widths:
        fields = next(csv.reader([line], delimiter=separator))
    return fields if len(fields) in widths else None


def has_regular_quotes(content: memoryview, separator: str) -> bool:
    """Whether every quote opens a field, closes one or is doubled inside one, so that all readers agree on them."""
    body = np.frombuffer(content, np.uint8)
    borders = np.zeros(256, dtype=bool)
    borders[list(f'{separator}"\r\n'.encode())] = True
    count = 0
    for start in range(0, len(body), 2**22):
        quotes = start + np.flatnonzero(body[start : start + 2**22] == ord('"'))
        opening, closing = quotes[count % 2 :: 2], quotes[1 - count % 2 :: 2]
        outside = np.concatenate([opening[opening > 0] - 1, closing[closing < len(body) - 1] + 1])
        if not borders[body[outside]].all():
            return False
        count += len(quotes)
    return count % 2 == 0
