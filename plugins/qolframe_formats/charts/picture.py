"""A chart as SVG, as PNG and as a figure to restyle."""

import io
import os
import re
import weakref
import zlib
from collections.abc import Sequence
from functools import cached_property
from html import escape
from pathlib import Path
from xml.etree import ElementTree

import matplotlib.figure

from qolframe.plugin import StudyError
from qolframe.plugin.document import Document, Figure
from qolframe_formats.charts.layout import lay_out
from qolframe_formats.charts.plot import Plot
from qolframe_formats.charts.style import GAP, TEXT_SIZE, WIDTH, house_style

_DOTS_PER_INCH = 300
_SVG, _XLINK = "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xlink"
_INHERITED = {
    "font-family": "Arial, Helvetica, sans-serif",
    "font-size": f"{TEXT_SIZE / 0.9:.2f}",  # At which Arial takes the room of DejaVu.
    # Where Arial is lacking, a wider font would overrun the chart. It is scaled until its digits are as wide.
    "style": "font-size-adjust: ch-width 0.556; stroke-linejoin: round",
}


class Picture:
    """A chart of the report. Jupyter shows it."""

    def __init__(self, figure: Figure) -> None:
        self.title, self._caption, self._plot = figure.title, figure.caption, Plot(figure.chart)

    @cached_property
    def figure(self) -> matplotlib.figure.Figure:
        """A copy to restyle, and to save by its own `savefig`."""
        return lay_out(self._plot)

    @cached_property
    def _original(self) -> matplotlib.figure.Figure:
        return lay_out(self._plot)

    @property
    def aspect(self) -> float:
        """Its height over its width."""
        return self._original.get_figheight() / self._original.get_figwidth()

    @cached_property
    def svg(self) -> str:
        content, unsigned = io.BytesIO(), dict.fromkeys(["Creator", "Date", "Format", "Type"])
        with house_style():
            matplotlib.rcParams["svg.hashsalt"] = self._caption  # Ids that no other chart of a page has.
            self._original.savefig(content, format="svg", metadata=unsigned)
        return _for_a_page(content.getvalue(), self._original, self.title)

    @cached_property
    def png(self) -> bytes:
        content, quickly = io.BytesIO(), {"compress_type": zlib.Z_RLE}
        with house_style():
            self._original.savefig(content, dpi=_DOTS_PER_INCH, metadata={"Software": None}, pil_kwargs=quickly)
        return content.getvalue()

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write it as SVG or as PNG, by the ending of the path."""
        target = Path(path)
        if target.suffix.lower() not in (".svg", ".png"):
            remedy = "End the name with one of them."
            raise StudyError(f"a chart is saved as .svg or .png. {remedy}", "argument.invalid", place=str(path))
        target.write_bytes(self.png if target.suffix.lower() == ".png" else self.svg.encode(errors="replace"))
        return target

    def __repr__(self) -> str:
        return f"<Chart: {self.title}>"

    def _repr_svg_(self) -> str:
        return self.svg


def _for_a_page(svg: bytes, figure: matplotlib.figure.Figure, title: str) -> str:
    """matplotlib's SVG, in the reader's font and fit to stand in a page beside others."""
    root = ElementTree.fromstring(svg)
    root.remove(root[0])  # A style sheet, which would apply to the whole page.
    # Each line of a wrapped name is placed by its start, which would leave their ends ragged in another font.
    for line in root.iterfind(".//*[@id='names']/*/*/{*}text"):
        if start := re.fullmatch(r"translate\(\S+ (\S+)\)", line.attrib.pop("transform", "")):
            line.attrib |= {"x": f"{figure.subplotpars.left * WIDTH - GAP:.2f}", "y": start[1], "text-anchor": "end"}
    for node in root.iter():
        node.tag = node.tag.removeprefix(f"{{{_SVG}}}")
        node.attrib = {key.replace(f"{{{_XLINK}}}", "xlink:"): value for key, value in node.items()}
        if node.tag == "g":
            node.attrib.pop("id", None)
        elif node.tag == "text":
            node.set("style", re.sub("font-(size|family): [^;]*;? ?", "", node.attrib["style"]))
    width, height = (str(round(100 * inches)) for inches in figure.get_size_inches())
    root.attrib |= {"xmlns": _SVG, "xmlns:xlink": _XLINK, "width": width, "height": height, "role": "img"}
    root.attrib |= {"aria-label": title, **_INHERITED}
    return ElementTree.tostring(root, encoding="unicode") + "\n"


_pictures: dict[int, dict[str, Picture]] = {}  # For as long as their document lives.


def pictures_of(document: Document) -> dict[str, Picture]:
    """By their numbers. The formats share them, so that each is drawn once."""
    if id(document) not in _pictures:
        _pictures[id(document)] = {figure.number: Picture(figure) for figure in document.figures}
        weakref.finalize(document, _pictures.pop, id(document))
    return _pictures[id(document)]


class Gallery(dict[str, Picture]):
    """Charts by their titles."""

    @classmethod
    def of(cls, figures: Sequence[Figure]) -> "Gallery":
        gallery = cls()
        for figure in figures:
            gallery[figure.caption if figure.title in gallery else figure.title] = Picture(figure)
        return gallery

    def _repr_html_(self) -> str:
        figures = (f"<p><b>{escape(title)}</b></p>{each.svg}" for title, each in self.items())
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(figures)}</div>'
