"""What a printed page needs: tables that fit its width and are not endless, and the typographer's minus."""

import math
import re
from dataclasses import replace

from qolframe.plugin.document import Grid, Row

_MOST_ROWS = 200
_WIDEST = 116  # Letters across a printed page.


def column_widths(grid: Grid) -> list[int]:
    """In letters. Numbers stay on one line, and text may wrap."""
    widths, rows = [], [row for row in grid.rows[:_MOST_ROWS] if row.style != "heading"]
    for at, heading in enumerate(grid.headings):
        longest = max((max(len(row.cells[at].text), len(row.cells[at].below)) for row in rows), default=0)
        word = max([len(heading) // 3, *map(len, heading.split())])
        widths.append(max(longest if grid.is_number[at] else min(longest, 22), word) + 3)
    return widths


def on_paper(grid: Grid) -> list[Grid]:
    """The table in panels that each fit the width of a page. Of a very long one, the first rows and any total."""
    if len(grid.rows) > _MOST_ROWS + 1:
        rows = [*grid.rows[:_MOST_ROWS], *(row for row in grid.rows[-1:] if row.style == "total")]
        more = f"These are the first {_MOST_ROWS} of {len(grid.rows):,} rows. The workbook has them all."
        grid = replace(grid, rows=rows, note=f"{grid.note} {more}".strip())
    widths, stubs = column_widths(grid), list(range(grid.stubs))
    rest = range(grid.stubs, len(widths))
    count = math.ceil(sum(widths[grid.stubs :]) / max(_WIDEST - sum(widths[: grid.stubs]), 40))
    if count <= 1 or sum(grid.is_number) < 4 or grid.is_long_table:
        return [grid]
    size, panels = math.ceil(len(rest) / count), list[Grid]()
    for start in range(0, len(rest), size):
        kept = [*stubs, *rest[start : start + size]]
        panels.append(
            replace(
                grid,
                title=f"{grid.title} (continued)" if start else grid.title,
                headings=[grid.headings[at] for at in kept],
                is_number=[grid.is_number[at] for at in kept],
                rows=[x if x.style == "heading" else Row([x.cells[at] for at in kept], x.style) for x in grid.rows],
                note=grid.note if start + size >= len(rest) else "",
            )
        )
    return panels


def with_minus(text: str) -> str:
    """The typographer's sign, for text that is known to be of numbers."""
    return re.sub(r"(?<![^\s(])-(?=\d)", "\N{MINUS SIGN}", text)
