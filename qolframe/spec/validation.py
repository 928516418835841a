"""Validating a section of a document, with pydantic's errors put into a user's words."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from qolframe.remarks.errors import UNCODED, StudyError, error_of, refusal
from qolframe.remarks.remark import Remark, dotted
from qolframe.remarks.words import near_names, shown, suggest
from qolframe.spec.document import Key, follow
from qolframe.spec.evaluation import compute
from qolframe.spec.expression import parse_expression
from qolframe.spec.settings import Context, described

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
    misspelt = {
        (error["loc"][:-1], key)
        for error in errors
        if error["type"] == "extra_forbidden"
        for key in near_names(str(error["loc"][-1]), _fields(model, tree, error["loc"][:-1], context))
    }
    raise error_of(
        problem
        for error in errors
        if not (error["type"] == "missing" and (error["loc"][:-1], error["loc"][-1]) in misspelt)
        for problem in _explain(error, model, tree, context, path, place, owner)
    )


def _explain(
    error: Mapping[str, Any], model: type[BaseModel], tree: Any, context: Context, path: str, place: str, owner: str
) -> Iterator[Remark]:
    place, steps = follow(tree, error["loc"], place)
    name = dotted(path, *steps) or "the file"
    kind, cause = error["type"], error.get("ctx", {}).get("error")
    if isinstance(cause, StudyError):
        for each in cause.remarks:
            at, within = follow(tree, [*steps, *filter(None, each.setting.split("."))], place)
            code = _INVALID if each.code == UNCODED else each.code
            each = replace(each, code=code, path=dotted(path, *within), setting="")
            yield each if each.place else replace(each.within(subject=each.path or "the file"), place=at)
        return
    if kind == "extra_forbidden":
        of = owner if len(steps) == 1 and owner else dotted(path, *steps[:-1]) or "this file"
        text = f"{name} is not a setting of {of}.{_near_keys(model, tree, error, context)}"
    elif kind == "missing":
        about = _description(model, tree, error, context)
        text = f"{name} needs `{error['loc'][-1]}`. {about or 'Add it.'}"
    elif kind == "list_type" and (about := _description(model, tree, error, context)):
        text = f"{name} must be a list in square brackets, not {described(error['input'])}. {about}"
    else:
        complaint = complaint_of(error, context)
        text = f"{name}{' ' if complaint.startswith(('must ', 'needs ', 'cannot ')) else ': '}{complaint}"
    yield refusal(text, _CODES.get(kind, _INVALID), place, dotted(path, *steps))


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
        size = f"at least {details['min_length']}" if kind == "too_short" else f"at most {details['max_length']}"
        return f"must have {size} {'entry' if size.endswith(' 1') else 'entries'}."
    return str(details.get("error", f"{error['msg']}."))


def _value_of(text: str, context: Context) -> float | None:
    """Of a number that is written over parameters."""
    try:
        expression = parse_expression(text)
        return float(compute(expression, context.parameters)) if expression.names else None
    except StudyError:
        return None


def _near_keys(model: type[BaseModel], tree: Any, error: Mapping[str, Any], context: Context) -> str:
    key = str(error["loc"][-1])
    if ":" in key:
        return " Put a space after the colon."
    return suggest(key, _fields(model, tree, error["loc"][:-1], context))


def _description(model: type[BaseModel], tree: Any, error: Mapping[str, Any], context: Context) -> str | None:
    return _fields(model, tree, error["loc"][:-1], context).get(str(error["loc"][-1]))


def _fields(model: type[BaseModel], tree: Any, steps: Sequence[Key], context: Context) -> dict[str, str | None]:
    """The keys, and their descriptions, of the model that lies at `steps`."""
    for step in steps:
        tree = tree.get(step) if isinstance(tree, dict) else tree[step] if _indexes(step, tree) else None
        if isinstance(step, str) and step in model.model_fields:
            model = next(_models_in(model.model_fields[step].annotation), model)
            if isinstance(tree, dict) and "method" in tree and context.registry and hasattr(model, "stage"):
                model = context.registry.method(model.stage, tree["method"])
    return {name: field.description for name, field in model.model_fields.items()}


def _indexes(step: Key, tree: Any) -> bool:
    return isinstance(tree, list) and isinstance(step, int) and step < len(tree)


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)
