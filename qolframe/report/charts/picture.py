"""A chart's shapes as SVG and as PNG."""

import io
import math
import os
from collections.abc import Iterator, Sequence
from functools import cached_property
from html import escape
from itertools import pairwise
from pathlib import Path

from PIL import Image, ImageColor, ImageDraw

from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import printable
from qolframe.report.charts.layout import lay_out
from qolframe.report.charts.shapes import DEJAVU_SHARE, INK, TEXT_SIZE, WIDTH, Area, Dot, Line, Point, Shape, Text, font
from qolframe.report.document import Figure

_PIXELS = 3  # To a point: 300 to the inch when a chart is five inches wide.
_DASH = 4
# Where Arial is lacking, a wider font would overrun the chart. It is scaled until its digits are as wide as Arial's.
_FONT = 'font-family="Arial, Helvetica, sans-serif" style="font-size-adjust: ch-width 0.556"'


class Picture:
    """A chart of the report. Jupyter shows it."""

    def __init__(self, figure: Figure) -> None:
        self.title, self._drawing = figure.title, lay_out(figure.chart)

    @property
    def aspect(self) -> float:
        """Its height over its width."""
        return self._drawing.height / WIDTH

    @cached_property
    def svg(self) -> str:
        size = f'viewBox="0 0 {WIDTH} {self._drawing.height}" width="{WIDTH}" height="{self._drawing.height}"'
        style = f'{_FONT} font-size="{TEXT_SIZE}" fill="{INK}" stroke-linejoin="round"'
        name = f'role="img" aria-label="{escape(printable(self.title))}"'
        lines = [f'<svg xmlns="http://www.w3.org/2000/svg" {size} {style} {name}>']
        lines.append('<rect width="100%" height="100%" fill="#fff"/>')
        return "\n".join([*lines, *map(_element, self._drawing.shapes), "</svg>\n"])

    @cached_property
    def png(self) -> bytes:
        image = Image.new("RGB", (WIDTH * _PIXELS, self._drawing.height * _PIXELS), "white")
        pen = ImageDraw.Draw(image, "RGBA")
        for shape in self._drawing.shapes:
            _paint(pen, shape)
        content = io.BytesIO()
        image.save(content, "PNG", compress_level=2, dpi=(300, 300))
        return content.getvalue()

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write it as SVG or as PNG, by the ending of the path."""
        target = Path(path)
        if target.suffix.lower() not in (".svg", ".png"):
            raise StudyError("a chart is saved as .svg or .png. End the name with one of them.", place=str(path))
        target.write_bytes(self.png if target.suffix.lower() == ".png" else self.svg.encode(errors="replace"))
        return target

    def __repr__(self) -> str:
        return printable(f"<Chart: {self.title}>")

    def _repr_svg_(self) -> str:
        return self.svg


class Gallery(dict[str, Picture]):
    """Charts by their titles."""

    @classmethod
    def of(cls, figures: Sequence[Figure]) -> "Gallery":
        gallery = cls()
        for figure in figures:
            gallery[figure.caption if figure.title in gallery else figure.title] = Picture(figure)
        return gallery

    def _repr_html_(self) -> str:
        figures = (f"<p><b>{escape(printable(title))}</b></p>{each.svg}" for title, each in self.items())
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(figures)}</div>'


def _listed(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _element(shape: Shape) -> str:
    if isinstance(shape, Text):
        place = f'x="{shape.at[0]:.1f}" y="{shape.at[1] + 0.35 * TEXT_SIZE:.1f}" text-anchor="{shape.anchor}"'
        weight = ' font-weight="bold"' * shape.is_bold
        return f"<text {place}{weight}>{escape(shape.text)}</text>"
    if isinstance(shape, Line):
        stroke = (
            f'stroke="{shape.colour}" stroke-width="{shape.width}"' + f' stroke-dasharray="{_DASH}"' * shape.is_dashed
        )
        return f'<polyline points="{_listed(shape.points)}" fill="none" {stroke}/>'
    fill = f'fill="{shape.colour}"' + f' fill-opacity="{shape.opacity}"' * (shape.opacity < 1)
    if isinstance(shape, Area):
        return f'<polygon points="{_listed(shape.points)}" {fill}/>'
    return f'<circle cx="{shape.centre[0]:.1f}" cy="{shape.centre[1]:.1f}" r="{shape.radius}" {fill}/>'


def _pixels(points: Sequence[Point]) -> list[Point]:
    return [(x * _PIXELS, y * _PIXELS) for x, y in points]


def _dashes(points: Sequence[Point]) -> Iterator[list[Point]]:
    for (x, y), (last_x, last_y) in pairwise(points):
        length = math.hypot(last_x - x, last_y - y)
        for start in range(0, math.ceil(length), 2 * _DASH):
            shares = start / length, min((start + _DASH) / length, 1)
            yield [(x + share * (last_x - x), y + share * (last_y - y)) for share in shares]


def _paint(pen: ImageDraw.ImageDraw, shape: Shape) -> None:
    if isinstance(shape, Text):
        letters = font(TEXT_SIZE * DEJAVU_SHARE * _PIXELS, is_bold=shape.is_bold)
        anchor = {"start": "ls", "middle": "ms", "end": "rs"}[shape.anchor]
        pen.text(_pixels([(shape.at[0], shape.at[1] + 0.35 * TEXT_SIZE)])[0], shape.text, INK, letters, anchor)
    elif isinstance(shape, Line):
        for points in _dashes(shape.points) if shape.is_dashed else [shape.points]:
            joint = "curve" if shape.width > 1 else None
            pen.line(_pixels(points), shape.colour, round(shape.width * _PIXELS), joint)
    else:
        fill = (*ImageColor.getrgb(shape.colour), round(255 * shape.opacity))
        if isinstance(shape, Dot):
            pen.circle(_pixels([shape.centre])[0], shape.radius * _PIXELS, fill)
        else:
            pen.polygon(_pixels(shape.points), fill)
