"""Settings that may be a number, an expression or the id of a resource."""

from typing import Any, ClassVar

from pydantic import ValidationInfo, model_validator

from qolframe.remarks.errors import StudyError
from qolframe.spec.expression import parse_expression
from qolframe.spec.resource import ID
from qolframe.spec.settings import Settings, context_of


class NumberOrId(Settings):
    """Settings for which one value may stand: a number fills the key `_number`, and an id the key `_resource`."""

    _number: ClassVar[str]
    _resource: ClassVar[str]

    @model_validator(mode="before")
    @classmethod
    def _shorthand(cls, given: Any, info: ValidationInfo) -> Any:
        return (
            given if isinstance(given, dict | cls) else {cls._resource if _is_id(given, info) else cls._number: given}
        )

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> dict[str, Any]:
        written = handler(schema)
        handler.resolve_ref_schema(written)["type"] = ["object", "number", "string"]
        return dict(written)


def _is_id(given: Any, info: ValidationInfo) -> bool:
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
