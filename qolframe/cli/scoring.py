"""The command `score`."""

import csv
import datetime
import io
import math
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from qolframe.arrays import Floats
from qolframe.cli.terminal import tell
from qolframe.files import require_file
from qolframe.remarks.errors import StudyError, coded
from qolframe.results.replacing import check_replaceable, check_writable, marked, replace_file
from qolframe.scoring import Scorer
from qolframe.spec.reading import Reading

_BLOCK = 50_000


@coded("argument.invalid")
def score_file(path: Path, scorer: Scorer, options: Reading, name: str | None, out: Path | None) -> None:
    require_file(path, str(path))
    if out is not None:
        _check_destination(out, path)
    source, utilities = scorer.of_file(path, options)
    headings = [name or "utility"] if len(utilities) == 1 else [f"{name or ''}{each}" for each in utilities]
    for heading in headings:
        if heading in source.names:
            raise StudyError(
                f"there is already a column {heading}. Give the new one another with --name.", place=str(path)
            )
    pieces = _as_csv(source.tables[0].cells, dict(zip(headings, utilities.values(), strict=True)))
    if out is None:
        sys.stdout.buffer.writelines(pieces)
    else:
        replace_file(out, _for_excel(list(pieces)))
    tell(scorer.remarks.texts("warning"), [each.text for each in scorer.remarks if each.voice != "warning"])


def _check_destination(out: Path, path: Path) -> None:
    if out.exists() and out.samefile(path):
        raise StudyError("this is the input, which is never overwritten. Name another file.", place=f"--out {out}")
    if (out.exists() and not out.is_file()) or not out.resolve().parent.is_dir():
        raise StudyError("name a file in a folder that exists.", place=f"--out {out}")
    if out.suffix.lower() not in (".csv", ".txt", ""):
        raise StudyError("the output is CSV. Name a file that ends in .csv.", place=f"--out {out}")
    check_writable(out.resolve().parent, f"--out {out}")
    check_replaceable(out.resolve())


def _for_excel(pieces: list[bytes]) -> Sequence[bytes]:
    # Excel takes a file that begins with a bare ID for another format, SYLK.
    return marked([re.sub(rb"\AID[^,\n]*", rb'"\g<0>"', pieces[0]), *pieces[1:]])


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        return "" if math.isnan(cell) else repr(cell).removesuffix(".0")
    return cell.isoformat() if isinstance(cell, datetime.date) else str(cell)


def _as_csv(cells: Sequence[Sequence[Any]], added: Mapping[str, Floats]) -> Iterator[bytes]:
    """The table as it was read, with more columns."""
    width = len(cells[0])
    columns = [
        [heading, *("" if math.isnan(x) else repr(x) for x in values.tolist())] for heading, values in added.items()
    ]
    for start in range(0, len(cells), _BLOCK):
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(
            [*map(_text, row[:width]), *[""] * (width - len(row)), *more]
            for row, *more in zip(*(each[start : start + _BLOCK] for each in (cells, *columns)), strict=True)
        )
        yield text.getvalue().encode(errors="replace")
