"""The columns that a formula or an expression may name."""

import re

from qolframe.plugin import ColumnName

_NAME = re.compile(r"`[^`]+`|(?<![\w.])[^\W\d]\w*\b(?!\s*\()")
_WORDS = ("and", "or", "not", "in")


def names_in(text: str) -> list[ColumnName]:
    """What may be a column in a formula or an expression."""
    return [ColumnName(name.strip("`")) for name in _NAME.findall(text) if name not in _WORDS]
