"""Guards of a mapping file in use: that the study's answers, their order and its units are the file's."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from qolframe.plugin import Answer, Floats, Integers, Ratings, Sample, Step, StudyError, listed
from qolframe_scaling.answer_order import BEYOND_CHANCE, TELLING_CORRELATION, correlation, healthier, turned_pair
from qolframe_scaling.mapping.file_columns import Source, is_word, levels_of
from qolframe_scaling.mapping.file_format import Covariate, MappingFunction, described

_MOST_OUTSIDE = 0.05
_CLEAR_FALL = 0.02  # Published mappings have smaller ones, between answers that differ little.
_MANY = 300


def require_same_question(function: MappingFunction, ratings: Ratings) -> None:
    if len(ratings.labels) != len((question := function.question).answers):
        raise StudyError(
            f"the outcome has {len(ratings.labels)} categories, and {function.id} is for {len(question.answers)}: "
            f"{described(question)}. Choose a mapping of your own question.",
            "scaling.answers-do-not-match",
            setting="function",
        )


def compare_with_file(
    step: Step,
    function: MappingFunction,
    sources: Mapping[str, Source],
    ratings: Ratings,
    sample: Sample,
    values: Mapping[str, Any],
) -> list[tuple[str, str, str, float]]:
    """Return for each answer its variable, its words in the file and in the study, and its share."""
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
            levels, setting = levels_of(function, name, sources[name]), f"columns.{name}.levels"
            own = ["+".join(map(str, level)) for level in levels]
            words = _words(sample, sources[name].column, values[name], levels)
            if not _compare_words(step, function, name, words, setting) and name in function.items:
                _compare_ratings(step, name, own, healthier(sample, values[name], len(answers), rating))
            if name in function.items and sample.counts.sum() >= _MANY:
                _warn_of_absent(step, name, own, shares)
        if [each.casefold() for each in own] != [each.casefold() for each in answers]:
            step.assume(
                f"For {name} in {function.id}, {listed(own, most=20)} stand for {listed(answers, most=20)}.",
                "mapping.answers-matched",
                _key_of(function, name),
            )
        rows += zip([name] * len(answers), answers, own, shares.tolist(), strict=True)
    for name in function.numbers:
        _compare_range(step, function.id, name, function.covariates[name], values[name], sample.counts)
    return rows


def _key_of(function: MappingFunction, name: str) -> str:
    """The question's own levels are in the outcome, so what is said of them is about the choice of `function`."""
    return "function" if name == function.question.name else f"columns.{name}.levels"


def warn_of_falls(step: Step, function: MappingFunction, values: Mapping[str, Any], weights: Floats) -> None:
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
                "listed as better. Check the signs of its `coefficients`, and that `answers` run from worst to best.",
                "mapping.utility-falls",
                "function",
                fall=fall,
            )


def _words(sample: Sample, column: str, answer: Integers, levels: Sequence[Sequence[Answer]]) -> list[list[str]]:
    """What each level is called, in the spec and by the data's labels."""
    positions, names = sample.categories(column)
    return [
        [*map(str, level), *(names[x] for x in np.unique(positions[answer == at]))] for at, level in enumerate(levels)
    ]


def _compare_words(step: Step, function: MappingFunction, name: str, own: list[list[str]], setting: str) -> bool:
    """Whether the study's words settle that its order is the file's, or have led to a warning."""
    answers = function.categories[name]
    place = {answer.casefold(): at for at, answer in enumerate(answers) if is_word(answer)}
    pairs = sorted({(at, place[x.casefold()]) for at, words in enumerate(own) for x in words if x.casefold() in place})
    if all(given == stated for given, stated in pairs):
        return len(pairs) > 1
    given, stated = next(pair for pair in pairs if pair[0] != pair[1])
    fault = f"the answer {answers[stated]} of {name} would get the score that {function.id} has for {answers[given]}"
    if (np.diff([stated for _, stated in pairs]) < 0).any():
        raise StudyError(f"{fault}. Put `{setting}` in the order of {listed(answers)}.", "scaling.answers-do-not-match")
    step.warn(
        f"The questions differ: {fault}. Check `{setting}`, or choose a mapping of your own question.",
        "mapping.questions-differ",
        _key_of(function, name),
    )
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
                    f"best, or `columns.{name}` is.",
                    "scaling.answers-reversed",
                    f"columns.{name}",
                    correlation=found,
                    expected=stated[name],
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
            "must run from worst to best, or these people are far from those of the mapping.",
            "mapping.shares-reversed",
            "function",
            distance=as_given,
            distance_if_reversed=as_reversed,
        )


def _compare_ratings(step: Step, name: str, own: Sequence[str], found: Any) -> None:
    if pair := turned_pair(found, np.tri(len(own), k=-1, dtype=bool), own):
        step.warn(
            f"`columns.{name}.levels` and `outcome.levels` must both run from worst to best, but those who answer "
            f"{pair[0]} rate their health above those who answer {pair[1]}. Put them in order.",
            "items.coded-differently",
            f"columns.{name}.levels",
        )


def _warn_of_absent(step: Step, name: str, own: Sequence[str], shares: Floats) -> None:
    """A file does not say how common its items' answers are, but only the worse ones are ever rare."""
    if absent := [own[at] for at in range(len(own) // 2, len(own)) if not shares[at]]:
        step.warn(
            f"Nobody answers {listed(absent, 'or')} to {name}. If your survey offers fewer answers than the mapping's, "
            f"they get the wrong scores. Check `columns.{name}.levels`, or choose a mapping without it.",
            "items.answer-absent",
            f"columns.{name}.levels",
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
        figures = {"outside": outside, "lowest": values.min(), "highest": values.max()}
        if outside > _MOST_OUTSIDE * counts.sum():
            step.warn(
                f"{text} Check the unit of `columns.{name}`, or leave them out with `where`.",
                "mapping.outside-range",
                f"columns.{name}",
                **figures,
            )
        else:
            step.assume(text, "mapping.outside-range", f"columns.{name}", **figures)
