"""The numbers of the report's sections, tables and figures."""

from collections.abc import Iterable
from dataclasses import replace

from qolframe.plugin.document import Block, Figure, Grid, Heading


def numbered(blocks: Iterable[Block], prefix: str = "") -> list[Block]:
    """Number the tables and figures, and the sections of the body."""
    counts, found = dict.fromkeys([Grid, Figure, Heading], 0), list[Block]()
    for block in blocks:
        if isinstance(block, Grid | Figure) and block.title:
            counts[type(block)] += 1
            block = replace(block, number=f"{prefix}{counts[type(block)]}")
        elif isinstance(block, Heading) and block.level == 1 and not prefix:
            counts[Heading] += 1
            block = replace(block, text=f"{counts[Heading]}. {block.text}", anchor=f"section-{counts[Heading]}")
        found.append(block)
    return found
