"""Writing values and comments into a spec, so that no text of a user's can break it."""

import re
import sys
import textwrap
from collections.abc import Mapping
from typing import Any

import yaml

from qolframe.spec.open_choices import OPEN

_PLAIN = re.compile(r"""(?:[^\W\d]|\.\./|/)[\w ./=()+*"-]*(?<! )""")
# With those of YAML 1.1, which other programs read as true and false.
_WORDS = ("null", "true", "false", "yes", "no", "on", "off", "y", "n")
_WIDTH = 118


def written(value: Any) -> str:
    """A value as YAML, on one line."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{written(key)}: {written(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(written, value)) + "]"
    if not isinstance(value, str):
        return yaml.safe_dump(value).partition("\n")[0]
    if value == OPEN or (_PLAIN.fullmatch(value) and value.lower() not in _WORDS):
        return value
    style = "'" if value.isprintable() else '"'
    return yaml.safe_dump(value, default_style=style, allow_unicode=style == "'", width=sys.maxsize // 2).strip()


def one_line(text: str) -> str:
    return "".join(x if x.isprintable() else ascii(x)[1:-1] for x in " ".join(text.split()))


def comment(text: str, indent: str = "") -> list[str]:
    lead = f"{indent}# "
    return textwrap.wrap(
        one_line(text), _WIDTH, initial_indent=lead, subsequent_indent=lead, break_on_hyphens=False,
        break_long_words=False,
    )  # fmt: skip
