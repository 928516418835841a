"""Plain text for the terminal. Users' text is never read as markup."""

import sys
import textwrap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from shutil import get_terminal_size
from typing import TYPE_CHECKING, Any

from qolframe.remarks.remark import Remark
from qolframe.remarks.words import printable

if TYPE_CHECKING:
    from qolframe.plugin.document import Grid

_ASKING = ("interval.needs-draws", "accept.unused")


def say(text: str = "", indent: str = "") -> None:
    """Print a paragraph, wrapped only on a terminal so that piped output can be searched."""
    width = min(get_terminal_size().columns, 120) if sys.stdout.isatty() else 10**6
    print(textwrap.fill(printable(text), max(width, 40), subsequent_indent=indent, break_on_hyphens=False))


def tell(warnings: Iterable[str], notes: Iterable[str] = ()) -> None:
    sys.stdout.flush()
    for lead, texts in (("note", notes), ("warning", warnings)):
        for text in texts:
            print(printable(f"{lead}: {text}"), file=sys.stderr)


def tell_remarks(said: Iterable[Remark]) -> None:
    """The warnings, each with its code, and the notes that ask something of the user. The report has the rest."""
    shown = [(each.voice, each.code, each.text + f" [{each.code}]" * bool(each.code)) for each in said]
    tell([text for voice, _, text in shown if voice == "warning"], [text for _, code, text in shown if code in _ASKING])


def print_table(
    columns: dict[str, list[Any]], *, headings: bool = True, most: int | None = None, digits: int = 4
) -> None:
    from qolframe.remarks.rounding import is_absent, rounded

    padded = []
    for heading, cells in columns.items():
        texts = [printable(heading)] * headings + [" ".join(rounded(cell, digits).split()) for cell in cells[:most]]
        is_number = all(is_absent(cell) or type(cell) in (int, float) for cell in cells[:most])
        width = max(map(len, texts), default=0)
        padded.append([text.rjust(width) if is_number else text.ljust(width) for text in texts])
    for row in zip(*padded, strict=True):
        print("  " + "  ".join(row).rstrip())
    if most is not None and (hidden := len(next(iter(columns.values()), [])) - most) > 0:
        print(f"  ... and {hidden:,} more")


def print_grid(grid: "Grid") -> None:
    """A table of the report."""
    lines = [list(grid.headings)]
    for row in grid.rows:
        texts = ["" if cell.is_repeat else cell.text + f" ({cell.below})" * bool(cell.below) for cell in row.cells]
        lines.append([" ".join(printable(text).split()) for text in texts])
    indent = "    " if any(row.style == "heading" for row in grid.rows) else "  "
    full = [line for line in lines if len(line) == len(grid.headings)]
    widths = [max(map(len, column)) for column in zip(*full, strict=True)]
    say(grid.title)
    for line in lines:
        cells = zip(line, widths, grid.is_number, strict=False)
        padded = "  ".join(text.rjust(width) if is_number else text.ljust(width) for text, width, is_number in cells)
        print((indent + padded if len(line) == len(widths) else f"  {line[0]}").rstrip())


@contextmanager
def progress_bar() -> Iterator[Any]:
    """A function to call with the draws done and their total, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    with Progress(
        *Progress.get_default_columns(), MofNCompleteColumn(), console=Console(stderr=True), transient=True
    ) as bar:
        task = bar.add_task("Fitting", total=None)
        yield lambda done, total: bar.update(task, description="Draws", completed=done, total=total)
