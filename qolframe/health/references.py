"""Settings that may be a number, an expression or the id of a resource."""

from typing import Any

from pydantic import ValidationInfo

from qolframe.remarks.errors import StudyError
from qolframe.spec.expression import parse_expression
from qolframe.spec.resource import ID
from qolframe.spec.settings import context_of


def is_reference(given: Any, info: ValidationInfo) -> bool:
    """Both `a/b` and `us/vsl-2024` look like either, so text is an expression if all its names are parameters."""
    if not isinstance(given, str):
        return False
    text, context = given.strip().lower(), context_of(info)
    if text.endswith((".yaml", ".yml")):
        return True
    if not (ID.fullmatch(text) and text[0].isalpha()):
        return False
    try:
        names = parse_expression(given).names
    except StudyError:
        return True
    if all(name in context.parameters for name in names):
        return False
    return "/" in text or "-" in text or any(each == text for each, _, _ in context.registry.resources.entries)


def or_shorthand(schema: Any, handler: Any) -> dict[str, Any]:
    """The JSON Schema of a model that may also be written as one number or one text."""
    written = handler(schema)
    handler.resolve_ref_schema(written)["type"] = ["object", "number", "string"]
    return dict(written)
