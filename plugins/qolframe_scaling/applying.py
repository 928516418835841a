"""Health from a mapping file, once the study has said which of its columns and answers are the file's."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np
from pydantic import Field, model_validator

from qolframe.plugin import (
    Answer,
    ColumnName,
    Condition,
    Floats,
    Health,
    Integers,
    OneOrMany,
    Ratings,
    Sample,
    Settings,
    Step,
    StudyError,
    Table,
    listed,
    suggest,
)
from qolframe_scaling import track_record
from qolframe_scaling.anchors import say_error_is_left_out
from qolframe_scaling.calibration import tell_off_scale
from qolframe_scaling.items import BEYOND_CHANCE, TELLING_CORRELATION, correlation, healthier, names_in, turned_pair
from qolframe_scaling.mapping_function import Covariate, MappingFunction, described

TITLE = "The mapping's answers"
_MOST_OUTSIDE = 0.05
_CLEAR_FALL = 0.02  # Published mappings have smaller ones, between answers that differ little.
_MANY = 300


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
            if not all(map(_is_word, answers)):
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


def apply_function(step: Step, function: MappingFunction, sources: Mapping[str, Source]) -> Health:
    ratings, question = step.ratings, function.question
    if len(ratings.labels) != len(question.answers):
        raise StudyError(
            f"the outcome has {len(ratings.labels)} categories, and {function.id} is for {len(question.answers)}: "
            f"{described(question)}. Choose a mapping of your own question.",
            setting="function",
        )
    sample = step.sample(*(source.column for source in sources.values()), within=ratings.sample)
    asked = step.shared(_questions, function, sources, sample, ratings.column)
    values, matrix = step.shared(_read, function, sources, sample, ratings.sample, ratings.category)
    generator = step.random(f"mapping {function.id}") if function.covariance else None
    accuracy = function.accuracy
    health = Health(
        sample,
        matrix @ function.draw(generator),
        worst=function.worst,
        is_fitted=True,
        answers=asked,
        accuracy=accuracy,
    )
    if step.is_draw:
        return health

    _examine(step, function, sources, ratings, sample, values)
    _warn_of_falls(step, function, values, step.weights(sample))
    tell_off_scale(
        step, health, f"Check the `coefficients` of {function.id} against their source, and the units of `columns`."
    )
    for caveat in function.caveats:
        step.assume(f"{function.id}: {caveat}")
    if not function.covariance:
        step.assume(f"{function.id} has no covariance, so its coefficients are taken as known.")
    if accuracy:
        accuracy.record(step)
    else:
        say_error_is_left_out(step, track_record.of_mapping(has_items=bool(function.items)))
    return health


def _questions(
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
                setting=f"columns.{name}",
            )
        used = [each for each in {ColumnName(column), *names_in(column)} if sample.has(each)]
        # Of several columns in one expression, some may only say who was asked.
        found += used if len(used) == 1 else []
    return tuple(found)


def _warn_of_falls(step: Step, function: MappingFunction, values: Mapping[str, Any], weights: Floats) -> None:
    """Everybody is given each answer in turn, so that products of terms count as they do in this study."""
    for name in [function.question.name, *function.items]:
        answers, coefficients = function.categories[name], function.draw(None)
        means = [
            weights @ function.matrix({**values, name: np.full(len(weights), at)}) / weights.sum()
            for at in range(len(answers))
        ]
        falls = []
        for worse, better in combinations(range(len(answers)), 2):
            change = means[worse] - means[better]
            variance = change @ np.array(function.covariance) @ change if function.covariance else 0
            if (fall := change @ coefficients) > max(_CLEAR_FALL, BEYOND_CHANCE * abs(variance) ** 0.5) + 1e-9:
                falls.append((fall, answers[worse], answers[better]))
        if falls:
            fall, low, high = max(falls)
            step.warn(
                f"In {function.id} the answer {low} to {name} gives {fall:.3f} more utility than {high}, which is "
                "listed as better. Check the signs of its `coefficients`, and that `answers` run from worst to best."
            )


def _is_word(answer: str) -> bool:
    return any(letter.isalpha() for letter in answer)


def _levels(function: MappingFunction, name: str, source: Source) -> Sequence[Sequence[Answer]]:
    return source.levels or [[answer] for answer in function.categories[name]]


def _read(
    function: MappingFunction, sources: Mapping[str, Source], sample: Sample, rated: Sample, rating: Integers
) -> tuple[dict[str, Any], Floats]:
    values: dict[str, Any] = {function.question.name: rating[sample.positions_in(rated)]}
    for name, source in sources.items():
        try:
            if name in function.categories:
                values[name] = sample.match(source.column, _levels(function, name, source))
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
                setting=f"columns.{name}",
            ) from None
    return values, function.matrix(values)


def _examine(
    step: Step,
    function: MappingFunction,
    sources: Mapping[str, Source],
    ratings: Ratings,
    sample: Sample,
    values: Mapping[str, Any],
) -> None:
    question, weights = function.question, step.weights(sample)
    rating, rows = values[question.name], list[tuple[str, str, str, float]]()
    for name, answers in function.categories.items():
        shares = np.bincount(values[name], weights, len(answers)) / weights.sum()
        if name == question.name:
            own, setting = list(ratings.labels), "outcome.levels"
            is_settled = _compare_words(step, function, name, [label.split("+") for label in own], setting)
            if not (is_settled or _compare_trends(step, function, sample, values)):
                _compare_shares(step, function, shares)
        else:
            levels, setting = _levels(function, name, sources[name]), f"columns.{name}.levels"
            own = ["+".join(map(str, level)) for level in levels]
            words = _words(sample, sources[name].column, values[name], levels)
            if not _compare_words(step, function, name, words, setting) and name in function.items:
                _compare_ratings(step, name, own, healthier(sample, values[name], len(answers), rating))
            if name in function.items and sample.counts.sum() >= _MANY:
                _warn_of_absent(step, name, own, shares)
        if [each.casefold() for each in own] != [each.casefold() for each in answers]:
            step.assume(f"For {name} in {function.id}, {listed(own, most=20)} stand for {listed(answers, most=20)}.")
        rows += zip([name] * len(answers), answers, own, shares.tolist(), strict=True)
    headings = ["variable", "answer in the mapping", "answer in the study", "share"]
    step.show(Table(TITLE, dict(zip(headings, map(list, zip(*rows, strict=True)), strict=True))))
    for name in function.numbers:
        _compare_range(step, function.id, name, function.covariates[name], values[name], sample.counts)


def _words(sample: Sample, column: str, answer: Integers, levels: Sequence[Sequence[Answer]]) -> list[list[str]]:
    """What each level is called, in the spec and by the data's labels."""
    positions, names = sample.categories(column)
    return [
        [*map(str, level), *(names[x] for x in np.unique(positions[answer == at]))] for at, level in enumerate(levels)
    ]


def _compare_words(step: Step, function: MappingFunction, name: str, own: list[list[str]], setting: str) -> bool:
    """Whether the study's words settle that its order is the file's, or have led to a warning."""
    answers = function.categories[name]
    place = {answer.casefold(): at for at, answer in enumerate(answers) if _is_word(answer)}
    pairs = sorted({(at, place[x.casefold()]) for at, words in enumerate(own) for x in words if x.casefold() in place})
    if all(given == stated for given, stated in pairs):
        return len(pairs) > 1
    given, stated = next(pair for pair in pairs if pair[0] != pair[1])
    fault = f"the answer {answers[stated]} of {name} would get the score that {function.id} has for {answers[given]}"
    if (np.diff([stated for _, stated in pairs]) < 0).any():
        raise StudyError(f"{fault}. Put `{setting}` in the order of {listed(answers)}.")
    step.warn(f"The questions differ: {fault}. Check `{setting}`, or choose a mapping of your own question.")
    return True


def _compare_trends(step: Step, function: MappingFunction, sample: Sample, values: Mapping[str, Any]) -> bool:
    """Whether a covariate that goes with health, as age does, settles the order of the answers one way or the other."""
    stated = {name: function.covariates[name].correlation or 0 for name in function.numbers}
    for name in sorted(stated, key=lambda each: -abs(stated[each])):
        found = correlation(values[name], values[function.question.name], sample.counts)
        if abs(stated[name]) >= TELLING_CORRELATION and abs(found) * sample.counts.sum() ** 0.5 > BEYOND_CHANCE:
            if found * stated[name] < 0:
                step.warn(
                    f"Health {'rises' if found > 0 else 'falls'} with {name} in this survey, and did the opposite "
                    f"where {function.id} was fitted. Either `outcome.levels` are reversed, and must run from worst to "
                    f"best, or `columns.{name}` is."
                )
            return True
    return False


def _compare_shares(step: Step, function: MappingFunction, shares: Floats) -> None:
    if not function.question.shares:
        return
    stated = np.array(function.question.shares)
    as_given, as_reversed = (np.abs(each - stated).sum() / 2 for each in (shares, shares[::-1]))
    if as_given > 0.2 and as_reversed < 0.85 * as_given:
        step.warn(
            f"From worst to best the answers have shares of {listed(f'{x:.0%}' for x in shares)}, and where "
            f"{function.id} was fitted {listed(f'{x:.0%}' for x in stated)}. Either `outcome.levels` are reversed, and "
            "must run from worst to best, or these people are far from those of the mapping."
        )


def _compare_ratings(step: Step, name: str, own: Sequence[str], found: Any) -> None:
    if pair := turned_pair(found, np.tri(len(own), k=-1, dtype=bool), own):
        step.warn(
            f"`columns.{name}.levels` and `outcome.levels` must both run from worst to best, but those who answer "
            f"{pair[0]} rate their health above those who answer {pair[1]}. Put them in order."
        )


def _warn_of_absent(step: Step, name: str, own: Sequence[str], shares: Floats) -> None:
    """A file does not say how common its items' answers are, but only the worse ones are ever rare."""
    if absent := [own[at] for at in range(len(own) // 2, len(own)) if not shares[at]]:
        step.warn(
            f"Nobody answers {listed(absent, 'or')} to {name}. If your survey offers fewer answers than the mapping's, "
            f"they get the wrong scores. Check `columns.{name}.levels`, or choose a mapping without it."
        )


def _compare_range(step: Step, owner: str, name: str, covariate: Covariate, values: Floats, counts: Floats) -> None:
    if covariate.range is None:
        return
    low, high = covariate.range
    if outside := counts @ ((values < low) | (values > high)):
        text = (
            f"{owner} is for {name} from {low:g} to {high:g}, and is extended to {outside:,.0f} observations outside "
            f"that: the study has {values.min():g} to {values.max():g}."
        )
        if outside > _MOST_OUTSIDE * counts.sum():
            step.warn(f"{text} Check the unit of `columns.{name}`, or leave them out with `where`.")
        else:
            step.assume(text)
