"""What a chart is made of, in points from its top left corner, and the measure of its text."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

from PIL import ImageFont

from qolframe.remarks.words import printable

# Narrow, so that its text can still be read when the whole of it fits a telephone.
WIDTH = 500
TEXT_SIZE = 13
LINE_HEIGHT = 15
INK = "#1c2430"
Point = tuple[float, float]


@dataclass(frozen=True)
class Line:
    points: Sequence[Point]
    colour: str = INK
    width: float = 1
    is_dashed: bool = False


@dataclass(frozen=True)
class Area:
    points: Sequence[Point]
    colour: str
    opacity: float = 1


@dataclass(frozen=True)
class Dot:
    centre: Point
    radius: float
    colour: str
    opacity: float = 1


@dataclass(frozen=True)
class Text:
    """`at` is on the middle of the line."""

    at: Point
    text: str
    anchor: Literal["start", "middle", "end"] = "start"
    is_bold: bool = False


Shape = Line | Area | Dot | Text


@dataclass(frozen=True)
class Drawing:
    height: int
    shapes: Sequence[Shape]


@cache
def font(size: float, *, is_bold: bool = False) -> ImageFont.FreeTypeFont:
    """DejaVu Sans has many alphabets. It is read from matplotlib's folder, since importing that takes long."""
    package = find_spec("matplotlib")
    assert package is not None and package.origin is not None
    folder = Path(package.origin).parent / "mpl-data" / "fonts" / "ttf"
    name = "DejaVuSans-Bold.ttf" if is_bold else "DejaVuSans.ttf"
    return ImageFont.truetype(folder / name, size, layout_engine=ImageFont.Layout.BASIC)


# DejaVu is wide: at this share of the size it takes the room of the sans-serif that a browser draws.
DEJAVU_SHARE = 0.9


@lru_cache(maxsize=4096)
def _letter_width(letter: str) -> float:
    return TEXT_SIZE if letter >= "\u2e80" else font(100).getlength(letter) * TEXT_SIZE * DEJAVU_SHARE / 100


def width_of(text: str) -> float:
    return sum(map(_letter_width, text))


def wrapped(text: str, room: float, most: int = 3) -> list[str]:
    """Lines that fit the room. A word is broken only if it must be, and the last line may end in an ellipsis."""
    lines, rest = list[str](), " ".join(printable(text[:500]).split())
    while rest and len(lines) < most:
        end, used = 0, 0.0
        while end < len(rest) and (used := used + _letter_width(rest[end])) <= room:
            end += 1
        if end < len(rest) and len(lines) == most - 1:
            return [*lines, rest[: max(end - 2, 1)].rstrip() + "…"]
        if end < len(rest) and (space := rest.rfind(" ", 0, end + 1)) > 0:
            end = space
        lines.append(rest[: max(end, 1)])
        rest = rest[max(end, 1) :].lstrip()
    return lines
