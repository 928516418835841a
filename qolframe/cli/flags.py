"""Flags that several commands share."""

from collections.abc import Mapping
from typing import Any

from qolframe.spec.document import from_python, parse
from qolframe.spec.reading import Reading
from qolframe.spec.settings import Context
from qolframe.spec.validation import validate


def reading_for(command: str, flags: Mapping[str, Any]) -> Reading:
    """How to read a file. `flags` are all those of the command."""
    given = {key: value for key, value in flags.items() if key in Reading.model_fields and value is not None}
    if layout := given.pop("layout", None):
        given["layout"] = parse(layout, "--layout")
    return validate(Reading, from_python(given, command), Context())
