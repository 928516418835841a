"""The report as a document. HTML, Word, the workbook, the terminal and the notebook draw it and add nothing."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from qolframe.plugin.exhibits import Chart


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1
    anchor: str = ""


@dataclass(frozen=True)
class Paragraph:
    """Outside `code`, text between backticks is a key of the spec."""

    text: str
    style: Literal["body", "answer", "note", "code"] = "body"
    lead: str = ""


@dataclass(frozen=True)
class Items:
    texts: Sequence[str]
    style: Literal["plain", "warnings"] = "plain"
    lead: str = ""


@dataclass(frozen=True)
class Cell:
    """`value` is the number behind `text`, unrounded but in the units shown. `below` is its interval or its error.

    `is_repeat` marks a row's heading that is the same as in the row above.
    """

    text: str = ""
    value: float | None = None
    decimals: int = 0
    below: str = ""
    bounds: tuple[float, float] | None = None
    error: float | None = None
    is_repeat: bool = False


@dataclass(frozen=True)
class Row:
    """A `heading` has one cell, which spans the table."""

    cells: Sequence[Cell]
    style: Literal["plain", "heading", "total"] = "plain"


@dataclass(frozen=True)
class Grid:
    """A table as it is shown. The first `stubs` columns say what each row is. One without a title has no number."""

    title: str
    headings: Sequence[str]
    is_number: Sequence[bool]
    rows: Sequence[Row]
    note: str = ""
    stubs: int = 1
    is_long_table: bool = False
    number: str = ""

    @property
    def caption(self) -> str:
        return f"Table {self.number}. {self.title}" if self.number else self.title


@dataclass(frozen=True)
class Figure:
    title: str
    chart: Chart
    note: str = ""
    number: str = ""

    @property
    def caption(self) -> str:
        return f"Figure {self.number}. {self.title}"

    @property
    def stem(self) -> str:
        """The name of its files. Users' words reach it only as plain letters and digits."""
        plain = unicodedata.normalize("NFKD", self.title.lower()).encode("ascii", "ignore").decode()
        return "-".join([self.number.zfill(2), *re.findall("[a-z0-9]+", plain)])[:60].rstrip("-")


Block = Heading | Paragraph | Items | Grid | Figure


@dataclass(frozen=True)
class Document:
    title: str
    first_page: Sequence[Block]
    body: Sequence[Block]
    appendix: Sequence[Block]
    closing: str

    @property
    def blocks(self) -> list[Block]:
        return [*self.first_page, *self.body, *self.appendix]

    @property
    def contents(self) -> list[Heading]:
        return [each for each in self.blocks if isinstance(each, Heading) and each.anchor]

    @property
    def figures(self) -> list[Figure]:
        return [each for each in self.blocks if isinstance(each, Figure)]


def spans(text: str) -> list[tuple[str, bool]]:
    """The pieces of a paragraph, and whether each is a key of the spec."""
    return [(piece, bool(at % 2)) for at, piece in enumerate(re.split("`([^`]+)`", text)) if piece]
