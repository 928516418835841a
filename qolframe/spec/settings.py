"""`Settings`, the pydantic base of every section of a spec, and the types of its keys, such as formulas."""

import math
import operator
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import reduce
from pathlib import Path
from types import UnionType
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self, TypeVar, Union, get_args, get_origin

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, PlainValidator, ValidationInfo, WithJsonSchema
from pydantic_core import core_schema

from qolframe import column
from qolframe.arrays import Amount, Floats
from qolframe.remarks.words import clipped, shown, suggest, tidy
from qolframe.spec.evaluation import compute
from qolframe.spec.expression import Expression, parse_expression
from qolframe.spec.formula import parse_formula
from qolframe.spec.usage import current_reads

_Model = TypeVar("_Model", bound=BaseModel)


@dataclass(frozen=True)
class Context:
    """What a setting can refer to while it is validated."""

    parameters: Mapping[str, float] = field(default_factory=dict)
    folder: Path = Path()
    registry: Any = None
    is_draw: bool = False  # The parameters' values are drawn, and not what the user wrote.


def context_of(info: ValidationInfo) -> Context:
    return info.context if isinstance(info.context, Context) else Context()


class Computed(float):
    """A number that was written over parameters, and is computed again from their values in each draw."""

    expression: Expression


def _number(value: Any, info: ValidationInfo) -> float:
    if type(value) is float and math.isfinite(value):
        return value
    if isinstance(value, str):
        if (literal := column.as_number(value)) is not None:
            return literal
        expression = parse_expression(value)
        number = float(compute(expression, context_of(info).parameters))
        if not expression.names:
            return number
        computed = Computed(number)
        computed.expression = expression
        return computed
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        raise ValueError(f"must be a number, not {described(value)}.")
    return value if isinstance(value, Computed) else float(value)


def _whole_number(value: Any, info: ValidationInfo) -> int:
    number = _number(value, info)
    if not number.is_integer():
        raise ValueError(f"must be a whole number, not {shown(float(number))}.")
    if isinstance(number, Computed):
        counted = ComputedCount(number)
        counted.expression = number.expression
        return counted
    return value if isinstance(value, int) else int(number)


class ComputedCount(int):
    """A whole number that was written over parameters. Draws cannot vary it."""

    expression: Expression


def described(value: Any) -> str:
    if value is None:
        return "empty"
    if isinstance(value, Mapping | list):
        return "a list" if isinstance(value, list) else "a mapping"
    return repr(clipped(value)) if isinstance(value, str) else clipped(shown(value))


_NUMBERS: Mapping[Any, Any] = {
    float: Annotated[float, PlainValidator(_number), WithJsonSchema({"type": ["number", "string"]})],
    int: Annotated[int, PlainValidator(_whole_number), WithJsonSchema({"type": ["integer", "string"]})],
}


def _with_expressions(annotation: Any) -> Any:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if annotation is float or annotation is int:
        return _NUMBERS[annotation]
    if origin is Annotated:
        if any(isinstance(each, PlainValidator) for each in arguments[1:]):
            return annotation
        return Annotated[_with_expressions(arguments[0]), *arguments[1:]]
    if origin in (Union, UnionType):
        return reduce(operator.or_, map(_with_expressions, arguments))
    if origin in (list, tuple, dict):
        return origin[tuple(map(_with_expressions, arguments))]
    return annotation


def types_in(annotation: Any) -> Iterator[Any]:
    """An annotation and all that it is made of, outermost first."""
    yield annotation
    for argument in get_args(annotation):
        yield from types_in(argument)


def models_in(annotation: Any, base: type[_Model]) -> list[type[_Model]]:
    """The classes of this kind that a key takes, alone or in a list, a mapping or a union."""
    return [x for x in types_in(annotation) if get_origin(x) is None and isinstance(x, type) and issubclass(x, base)]


class Settings(BaseModel):
    """Keys of a spec. Unknown keys are refused, and every `float` or `int` may be an expression over `parameters`."""

    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True, defer_build=True)
    _is_leaf: ClassVar[bool] = False  # True of a resource, whose inside is not part of the spec.

    if not TYPE_CHECKING:  # It would hide every misspelt attribute from a type checker.

        def __getattribute__(self, name):
            if (reads := current_reads.get()) is not None:
                reads.add((type(self), name))
            return object.__getattribute__(self, name)

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        super().__pydantic_init_subclass__(**kwargs)
        for each in cls.model_fields.values():
            each.annotation = _with_expressions(each.annotation)


class _Text(str):
    """Text that is parsed as soon as it is read, and whose columns are looked up before anything is fitted."""

    _json_type: ClassVar[Any] = "string"

    @classmethod
    def _read(cls, value: Any) -> Self:
        if not isinstance(value, str | int | float) or not shown(value).strip():
            raise ValueError(f"must be text, not {described(value)}.")
        text = cls(tidy(shown(value)))
        text._names()
        return text

    def _names(self) -> tuple[str, ...]:
        raise NotImplementedError

    @classmethod
    def __get_pydantic_core_schema__(cls, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(cls._read)

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> dict[str, Any]:
        return {"type": cls._json_type}


class ColumnName(_Text):
    """The name of one column."""

    _json_type = ("string", "integer")

    def _names(self) -> tuple[str, ...]:
        return (str(self),)


class Condition(_Text):
    """An expression over columns, such as `age >= 18`."""

    _json_type = ("string", "number", "boolean")

    def _names(self) -> tuple[str, ...]:
        return parse_expression(self).names


class Formula(_Text):
    """The right-hand side of a model, such as `age * male + C(region)`."""

    _json_type = ("string", "integer", "array")

    @classmethod
    def _read(cls, value: Any) -> Self:
        if isinstance(value, list) and all(isinstance(term, str) for term in value):
            value = " + ".join(value) or "1"
        return super()._read(value)

    def terms(self) -> list["Formula"]:
        """Each term as a formula of its own: a * b has a, b and a:b."""
        model = parse_formula(self)
        return [Formula(":".join(model.factors[at].written for at in term)) for term in model.terms]

    def _names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for factor in parse_formula(self).used for name in factor.expression.names))


def names_in(text: _Text) -> tuple[str, ...]:
    return text._names()


DATA_TEXT = (ColumnName, Condition, Formula)


def _answer(value: Any) -> column.Answer:
    if not isinstance(value, bool | int | float | str):
        raise ValueError(f"must be a code or a label, not {described(value)}. Quote it if it is text.")
    return value


Answer = Annotated[column.Answer, PlainValidator(_answer), WithJsonSchema({"type": ["number", "string", "boolean"]})]


class _LoneValue:
    """Lets one value stand for a list of one."""

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_before_validator_function(
            lambda value: value if isinstance(value, list | tuple) else [value], handler(source)
        )

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        many = handler(schema)
        return {"anyOf": [many, many["items"]]}


_Item = TypeVar("_Item")
OneOrMany = Annotated[list[_Item], _LoneValue()]
Levels = Annotated[
    list[OneOrMany[Answer]],
    Field(min_length=2, description="The answers from worst to best. A nested list merges answers."),
]


@dataclass(frozen=True)
class Function:
    """A number, or an expression over `parameters` and the variables that a method supplies when it calls it."""

    _expression: Expression
    _parameters: Mapping[str, Amount]

    def __call__(self, **variables: Floats) -> Floats:
        """The values at these variables, which are vectors of one length, after any axis of draws."""
        drawn = {name: np.asarray(value)[..., None] for name, value in self._parameters.items()}
        return compute(self._expression, drawn | variables) + 0.0 * sum(variables.values(), np.zeros(1))

    def uses(self, variable: str) -> bool:
        """Whether the expression mentions this variable."""
        return variable in self._expression.names

    @classmethod
    def of(cls, *variables: str) -> PlainValidator:
        """For a field's annotation: `Annotated[Function, Function.of("age")]`."""

        def read(value: Any, info: ValidationInfo) -> "Function":
            if isinstance(value, bool) or not isinstance(value, str | int | float):
                raise ValueError(f"must be a number or an expression, not {described(value)}.")
            expression = parse_expression(shown(value))
            parameters = context_of(info).parameters
            for name in expression.names:
                if name in variables and name in parameters:
                    raise ValueError(
                        f"cannot tell the parameter {name} from the variable {name}. Rename the parameter."
                    )
                if name not in variables and name not in parameters:
                    known = [*parameters, *variables]
                    raise ValueError(f"{name} is not a parameter or a variable here.{suggest(name, known)}")
            return cls(expression, {name: parameters[name] for name in expression.names if name not in variables})

        return PlainValidator(read, json_schema_input_type=float | str)


def expression_of(value: object) -> Expression | None:
    """The expression behind a setting that was written as one."""
    if isinstance(value, Function):
        return value._expression
    return value.expression if isinstance(value, Computed | ComputedCount) else None


def parameters_of(value: object) -> Mapping[str, Any]:
    if isinstance(value, Function):
        return value._parameters
    return dict.fromkeys(value.expression.names) if isinstance(value, Computed | ComputedCount) else {}


def at_parameters(value: Function | Computed, parameters: Mapping[str, Amount]) -> Function | Amount:
    if isinstance(value, Function):
        return replace(value, _parameters={name: parameters[name] for name in value._parameters})
    result = compute(value.expression, parameters)
    return result if result.ndim else float(result)


def children(value: object) -> Iterator[tuple[str | int, Any]]:
    if value is None or isinstance(value, (str, float, int)):  # Most are, and the checks below are slow.
        return
    if isinstance(value, Settings) and not value._is_leaf:
        # Looking a setting over is not using it.
        yield from ((name, object.__getattribute__(value, name)) for name in type(value).model_fields)
    elif isinstance(value, Mapping):
        yield from value.items()
    elif isinstance(value, list | tuple):
        yield from enumerate(value)


def walk(value: object, path: tuple[str | int, ...] = ()) -> Iterator[tuple[tuple[str | int, ...], Any]]:
    """Every value inside validated settings, with its path."""
    yield path, value
    for key, child in children(value):
        yield from walk(child, (*path, key))
