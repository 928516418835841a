"""The key `columns`: where a study's data has the items and covariates of a mapping file."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any

from pydantic import Field, model_validator

from qolframe.plugin import (
    Answer,
    ColumnName,
    Condition,
    Floats,
    Integers,
    OneOrMany,
    Sample,
    Settings,
    StudyError,
    listed,
    suggest,
)
from qolframe_scaling.formula_columns import names_in
from qolframe_scaling.mapping.file_format import MappingFunction, described


class Source(Settings):
    column: Condition = Field(description="A column, or an expression.")
    levels: list[OneOrMany[Answer]] | None = Field(
        None, description="Its answers, in the order of the file's. Not needed if they are the file's very words."
    )

    @model_validator(mode="before")
    @classmethod
    def _from_column_alone(cls, given: Any) -> Any:
        return given if isinstance(given, Mapping | Source) else {"column": given}

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: Any, handler: Any) -> dict[str, Any]:
        written = handler(schema)
        handler.resolve_ref_schema(written)["type"] = ["object", "number", "string"]
        return dict(written)


def check_sources(function: MappingFunction, sources: Mapping[str, Source]) -> None:
    needed: dict[str, Any] = {**function.items, **function.covariates}
    for name in (name for name in sources if name not in needed):
        hint = " The outcome gives it." if name == function.question.name else suggest(name, needed)
        raise StudyError(f"{function.id} takes no column {name}.{hint}", setting=f"columns.{name}")
    if absent := [f"{name}: {described(each)}" for name, each in needed.items() if name not in sources]:
        raise StudyError(f"say under `columns` where to find what {function.id} needs. {'; '.join(absent)}.")
    for first, second in combinations(function.items, 2):
        if sources[first] == sources[second]:
            raise StudyError(
                f"{first} is read from this too. Give each item its own column.", setting=f"columns.{second}"
            )
    for name, source in sources.items():
        answers, setting = function.categories.get(name), f"columns.{name}"
        if not answers:
            if source.levels is not None:
                raise StudyError(f"{name} is not a category: {described(needed[name])}. Remove it.", setting=setting)
        elif source.levels is None:
            if not all(map(is_word, answers)):
                raise StudyError(
                    f"a code may mean something else in another survey. Write {{column: {source.column}, levels: "
                    f"[...]}}, with your answers in the order of the file's: {described(needed[name])}.",
                    setting=setting,
                )
        elif len(source.levels) != len(answers):
            raise StudyError(
                f"these are {len(source.levels)} answers, and {function.id} has {len(answers)}: "
                f"{described(needed[name])}. List yours in that order; a nested list merges some.",
                setting=f"{setting}.levels",
            )


def question_columns(
    function: MappingFunction, sources: Mapping[str, Source], sample: Sample, outcome: str | None
) -> tuple[str, ...]:
    """The study's columns that hold the answers to the question and the items."""
    found = [outcome] if outcome else []
    for name in function.items:
        column = sources[name].column
        if outcome and sample.depends_on(column, outcome):
            raise StudyError(
                f"this is the outcome's question, {outcome}, and {function.id} needs another: "
                f"{described(function.items[name])}. Give its column, or choose a mapping without it.",
                "items.unusable",
                setting=f"columns.{name}",
            )
        used = [each for each in {ColumnName(column), *names_in(column)} if sample.has(each)]
        # Of several columns in one expression, some may only say who was asked.
        found += used if len(used) == 1 else []
    return tuple(found)


def is_word(answer: str) -> bool:
    return any(letter.isalpha() for letter in answer)


def levels_of(function: MappingFunction, name: str, source: Source) -> Sequence[Sequence[Answer]]:
    return source.levels or [[answer] for answer in function.categories[name]]


def read_columns(
    function: MappingFunction, sources: Mapping[str, Source], sample: Sample, rated: Sample, rating: Integers
) -> tuple[dict[str, Any], Floats]:
    values: dict[str, Any] = {function.question.name: rating[sample.positions_in(rated)]}
    for name, source in sources.items():
        try:
            if name in function.categories:
                values[name] = sample.match(source.column, levels_of(function, name, source))
            elif function.covariates[name].true_or_false:
                values[name] = sample.flag(source.column).astype(float)
            else:
                values[name] = sample.numbers(source.column)
        except StudyError as error:
            if name not in function.categories or source.levels:
                raise
            raise StudyError(
                f"{source.column} does not hold the file's words. Write {{column: {source.column}, levels: [...]}}, "
                f"with your answers in the order of {listed(function.categories[name])}. ({error})",
                "scaling.answers-do-not-match",
                setting=f"columns.{name}",
            ) from None
    return values, function.matrix(values)
