"""The report as a document, and the base class of the formats that draw it. See docs/plugins.md.

Control characters in its text have been replaced by escapes. A format still escapes what is markup in its own language.
"""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from qolframe.plugin.exhibits import Chart, Table

__all__ = ["Block", "Cell", "Document", "Figure", "Format", "Grid", "Heading", "Items", "Paragraph", "Row", "spans"]


@dataclass(frozen=True)
class Heading:
    """`level` is 1 for a section. One with an `anchor` is listed in the contents."""

    text: str
    level: int = 1
    anchor: str = ""


@dataclass(frozen=True)
class Paragraph:
    """`lead` opens it in bold. Outside `code`, text between backticks is a key of the spec: see `spans`."""

    text: str
    style: Literal["body", "answer", "note", "code"] = "body"
    lead: str = ""


@dataclass(frozen=True)
class Items:
    """A list with bullets, under its `lead`."""

    texts: Sequence[str]
    style: Literal["plain", "warnings"] = "plain"
    lead: str = ""


@dataclass(frozen=True)
class Cell:
    """`value` is the number behind `text`, unrounded but in the units shown. `below` is its interval or its error.

    `bounds` and `error` are the numbers behind that. `is_repeat` marks a row's heading that is as in the row above.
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
    """A table as it is shown. The first `stubs` columns say what each row is. One without a title has no number.

    `is_number` has a flag for each column. `is_long_table` marks the appendix's excerpt of results.csv.
    """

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
    """A chart, with the title and note to print. Its points are in tuples, with None for what is missing."""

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
    """`long_table` is results.csv, and `method_tables` are the methods' own tables, for every scenario.

    Their cells are text, None or unrounded numbers. The settings, files and sources are in the `appendix`.
    """

    title: str
    first_page: Sequence[Block]
    body: Sequence[Block]
    appendix: Sequence[Block]
    closing: str
    long_table: Table = field(default_factory=lambda: Table("", {}))
    method_tables: Sequence[Table] = ()

    @property
    def blocks(self) -> list[Block]:
        return [*self.first_page, *self.body, *self.appendix]

    @property
    def contents(self) -> list[Heading]:
        return [each for each in self.blocks if isinstance(each, Heading) and each.anchor]

    @property
    def figures(self) -> list[Figure]:
        return [each for each in self.blocks if isinstance(each, Figure)]


class Format:
    """A form of the report, such as a web page. The hook `qolframe_formats` returns subclasses."""

    def files(self, document: Document) -> Mapping[str, str | bytes]:
        """Files by their paths in the output folder, such as latex/report.tex. Text is saved as UTF-8."""
        raise NotImplementedError

    def charts(self, figures: Sequence[Figure]) -> dict[str, Any] | None:
        """Optional: what `Results.charts` gives."""
        return None

    def notebook(self, title: str, first_page: Sequence[Block]) -> str | None:
        """Optional: the HTML that Jupyter shows for `Results`. The title may be empty."""
        return None


def spans(text: str) -> list[tuple[str, bool]]:
    """The pieces of a paragraph, and whether each is a key of the spec."""
    return [(piece, bool(at % 2)) for at, piece in enumerate(re.split("`([^`]+)`", text)) if piece]
