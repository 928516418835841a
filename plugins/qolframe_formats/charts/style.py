"""The look of every chart, and the measure of its text. Lengths are in points."""

import textwrap
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib
from matplotlib.colors import LinearSegmentedColormap, to_hex
from matplotlib.font_manager import FontProperties, findfont, get_font

WIDTH = 360  # Narrow, so that its text can still be read when the whole of it fits a telephone.
TEXT_SIZE, LINE_HEIGHT, GAP = 8.5, 11, 5
INK, FRAME = "#1c2430", "#8a919c"
# Okabe and Ito's colours stay distinct under colour blindness, and the markers do on paper without colour.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555", "#999933")
_LIGHT_TO_DARK = LinearSegmentedColormap.from_list("", ["#b2d5ea", "#3e8ec4", "#082a5c"])
MARKERS = "osD^v"
RULE: dict[str, Any] = {"color": INK, "linewidth": 0.7}
DASHED: dict[str, Any] = {"color": INK, "linewidth": 0.9, "dashes": (4, 3), "zorder": 2.4}

_SETTINGS: dict[Any, Any] = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"} | {
    **dict.fromkeys(["text.color", "axes.labelcolor", "xtick.labelcolor", "ytick.labelcolor"], INK),
    **dict.fromkeys(["axes.edgecolor", "xtick.color"], FRAME),
    **dict.fromkeys(["axes.spines.left", "axes.spines.top", "axes.spines.right", "legend.frameon"], False),
    **dict.fromkeys(["ytick.major.size", "lines.markeredgewidth", "legend.borderpad", "legend.borderaxespad"], 0),
    **dict.fromkeys(["axes.xmargin", "axes.ymargin"], 0.04),
    "font.family": "DejaVu Sans",  # It comes with matplotlib, so every machine draws the same.
    "font.size": TEXT_SIZE,
    "text.parse_math": False,
    "text.hinting": "no_hinting",
    "axes.axisbelow": True,
    "axes.titley": 1,  # Otherwise every drawing measures the axes to place a title that is not there.
    "ytick.major.pad": GAP,
    "grid.color": "#e3e6ea",
    "lines.solid_capstyle": "butt",
    "legend.handlelength": 1.3,
    "legend.handletextpad": 0.4,
    "legend.columnspacing": 1.3,
    "legend.labelspacing": 0.4,
    "svg.fonttype": "none",
}
_ONE_AT_A_TIME = threading.RLock()


@contextmanager
def house_style() -> Iterator[None]:
    """Our settings in place of the user's for a while. matplotlib has one set for all threads."""
    with _ONE_AT_A_TIME, matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        # The SVG leaves such letters to the reader's fonts, and the manual says that the PNG lacks them.
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
        yield


def colours(count: int, *, is_ordered: bool) -> list[str]:
    if is_ordered and count > 1:
        return [to_hex(_LIGHT_TO_DARK(at / (count - 1))) for at in range(count)]
    return [_COLOURS[at % len(_COLOURS)] for at in range(count)]


@cache
def _letter_width(letter: str) -> float:
    font = get_font(findfont(FontProperties()))
    if not font.get_char_index(ord(letter)):  # As wide as a Chinese character, or the box in its place.
        return 1.15 * TEXT_SIZE
    font.set_size(TEXT_SIZE, 72)
    return font.load_char(ord(letter)).linearHoriAdvance / 2**16


def width_of(text: str) -> float:
    """That of the longest line."""
    return max(sum(map(_letter_width, line)) for line in text.split("\n"))


def height_of(text: str) -> float:
    return LINE_HEIGHT * len(text.splitlines())


def capital(text: str) -> str:
    """A label with a first capital, unless it opens with a word such as eGFR, or the p of a test."""
    word = text.partition(" ")[0].rstrip(",")
    return text[0].upper() + text[1:] if word[1:2].islower() or word == "a" else text


def wrapped(text: str, room: float, most_lines: int) -> str:
    """In lines that fit the room, of which the last may end in an ellipsis."""
    fitted = text = " ".join(text[:500].split())
    letters = min(len(text), int(room / 3))
    while width_of(fitted) > room:
        lines, letters = textwrap.wrap(text, letters), letters - 1
        if len(lines) > most_lines:
            lines[most_lines - 1 :] = [" ".join(lines[most_lines - 1 :])[:letters].rstrip() + "…"]
        fitted = "\n".join(lines)
    return fitted
