"""The document as report.html, and its first page in a notebook."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from qolframe.plugin.document import Block, Document, spans
from qolframe_formats.paper import on_paper, with_minus

if TYPE_CHECKING:
    from qolframe_formats.charts.picture import Picture


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"kind": lambda x: type(x).__name__, "spans": spans, "panels": on_paper, "minus": with_minus}
    environment.filters["inline"] = lambda picture: Markup(re.sub(' xmlns[^=]*="[^"]*"', "", picture.svg, count=2))
    return environment


def render_report(document: Document, pictures: Mapping[str, "Picture"]) -> str:
    return _environment().get_template("report.html.j2").render(document=document, pictures=pictures)


def render_notebook(title: str, first_page: Sequence[Block]) -> str:
    return _environment().get_template("notebook.html.j2").render(title=title, first_page=first_page)
