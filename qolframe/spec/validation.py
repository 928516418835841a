"""Validating a section of a document, with pydantic's errors put into a user's words."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from qolframe.remarks.errors import UNCODED, StudyError, error_of, refusal
from qolframe.remarks.remark import Remark, dotted
from qolframe.remarks.words import near_names, shown, suggest
from qolframe.spec.document import Key, follow
from qolframe.spec.evaluation import compute
from qolframe.spec.expression import parse_expression
from qolframe.spec.settings import Context, described, models_in

Model = TypeVar("Model", bound=BaseModel)

_BOUNDS = {"gt": "more than", "ge": "at least", "lt": "less than", "le": "at most"}
_INVALID = "spec.invalid-value"
_CODES = {"extra_forbidden": "spec.unknown-key", "missing": "spec.missing-key"}
_SHAPES = {
    **dict.fromkeys(["model_type", "dict_type", "model_attributes_type"], "a mapping of keys to values"),
    **dict.fromkeys(["list_type", "tuple_type"], "a list, such as [1, 2]"),
    **dict.fromkeys(["bool_type", "bool_parsing"], "true or false"),
    "string_type": "text",
}


def validate(
    model: type[Model], tree: Any, context: Context, path: str = "", place: str = "", owner: str = ""
) -> Model:
    """`path` is the dotted path of `tree` in its file, `place` that of its key, and `owner` what a user calls it."""
    try:
        return model.model_validate(tree, context=context)
    except ValidationError as invalid:
        errors = invalid.errors(include_url=False)

    def keys_beside(error: Mapping[str, Any]) -> dict[str, str | None]:
        return _fields(model, tree, error["loc"][:-1], context)

    def explained(error: Mapping[str, Any]) -> Iterator[Remark]:
        at, steps = follow(tree, error["loc"], place)
        name, key = dotted(path, *steps) or "the file", dotted(*error["loc"][-1:])
        kind, cause = error["type"], error.get("ctx", {}).get("error")
        if isinstance(cause, StudyError):
            for each in cause.remarks:
                own, within = follow(tree, [*steps, *filter(None, each.setting.split("."))], at)
                code = _INVALID if each.code == UNCODED else each.code
                each = replace(each, code=code, path=dotted(path, *within), setting="")
                yield each if each.place else replace(each.within(subject=each.path or "the file"), place=own)
            return
        if kind == "extra_forbidden":
            of = owner if len(steps) == 1 and owner else dotted(path, *steps[:-1]) or "this file"
            near = " Put a space after the colon." if ":" in key else suggest(key, keys_beside(error))
            text = f"{name} is not a setting of {of}.{near}"
        elif kind == "missing":
            text = f"{name} needs `{key}`. {keys_beside(error).get(key) or 'Add it.'}"
        elif kind == "list_type" and (about := keys_beside(error).get(key)):
            text = f"{name} must be a list in square brackets, not {described(error['input'])}. {about}"
        else:
            complaint = complaint_of(error, context)
            # A plugin's ValueError is bare text, which may go on from the key's name or be a sentence of its own.
            text = f"{name}{' ' if complaint.startswith(('must ', 'needs ', 'cannot ')) else ': '}{complaint}"
        yield refusal(text, _CODES.get(kind, _INVALID), at, dotted(path, *steps))

    unknown = [error for error in errors if error["type"] == "extra_forbidden"]
    misspelt = {(*x["loc"][:-1], key) for x in unknown for key in near_names(str(x["loc"][-1]), keys_beside(x))}
    errors = [error for error in errors if error["type"] != "missing" or error["loc"] not in misspelt]
    raise error_of(each for error in errors for each in explained(error))


def complaint_of(error: Mapping[str, Any], context: Context | None = None) -> str:
    """What is wrong with one value, to follow its name."""
    kind, details, given = error["type"], error.get("ctx", {}), error["input"]
    if kind == "literal_error":
        choices = re.findall(r"'([^']*)'", details["expected"])
        return f"cannot be {described(given)}.{suggest(shown(given), choices)}"
    if bound := next((key for key in _BOUNDS if key in details), None):
        written = shown(given)
        if context and isinstance(given, str) and (value := _value_of(given, context)) is not None:
            given, written = value, f"{written}, which is {value:.6g}"
        percent = bound in ("lt", "le") and details[bound] == 1 and isinstance(given, int | float) and given <= 100
        is_typed = not (context and context.is_draw)
        hint = f" For {shown(given)}% write {shown(given / 100)}." if percent and is_typed else ""
        return f"must be {_BOUNDS[bound]} {shown(details[bound])}, not {written}.{hint}"
    if kind in _SHAPES:
        return f"must be {_SHAPES[kind]}, not {described(given)}."
    if kind in ("too_short", "too_long"):
        side, size = ("least", details["min_length"]) if kind == "too_short" else ("most", details["max_length"])
        return f"must have at {side} {size} {'entry' if size == 1 else 'entries'}."
    return str(details.get("error", f"{error['msg']}."))


def _value_of(text: str, context: Context) -> float | None:
    """Of a number that is written over parameters."""
    try:
        expression = parse_expression(text)
        return float(compute(expression, context.parameters)) if expression.names else None
    except StudyError:
        return None


def _fields(model: type[BaseModel], tree: Any, steps: Sequence[Key], context: Context) -> dict[str, str | None]:
    """The keys, and their descriptions, of the model that lies at `steps`."""
    for step in steps:
        tree = (dict(enumerate(tree)) if isinstance(tree, list) else tree if isinstance(tree, dict) else {}).get(step)
        if isinstance(step, str) and step in model.model_fields:
            model = next(iter(models_in(model.model_fields[step].annotation, BaseModel)), model)
            if isinstance(tree, dict) and "method" in tree and context.registry and hasattr(model, "stage"):
                model = context.registry.method(model.stage, tree["method"])
    return {name: field.description for name, field in model.model_fields.items()}
