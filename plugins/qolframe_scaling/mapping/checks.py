"""Guards of a fitted mapping's items: that each is a question, with the same answers in both surveys."""

import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from qolframe.plugin import ColumnName, Design, Floats, Integers, Ratings, Sample, Sparse, Step, StudyError, listed
from qolframe_scaling.answer_order import MOST_ANSWERS, healthier, turned_pair

_COMMON, _SURELY_SOME = 0.05, 20
_WHOLE, _NO_ANSWER = re.compile(r"-?\d+"), re.compile(r"[789]|9+[5-9]|7{2,}|8{2,}")


def item_answers(design: Design, matrix: Sparse) -> dict[str, Integers]:
    """For each item, each row's position among its levels. `matrix` is in the columns of `design`."""
    found, start = {}, 1
    for item, levels in design.levels.items():
        dummies = matrix[:, start : (start := start + len(levels) - 1)]
        found[item] = (dummies @ np.arange(1, len(levels))).astype(np.intp)
    return found


def refuse_health_question(items: Sequence[str], questions: Sequence[str | None]) -> None:
    """`questions` are its columns in the two surveys."""
    taken = {each.casefold() for each in questions if each}
    for item in (item for item in items if item.casefold() in taken):
        raise StudyError(
            f"{item} is the health question, which every mapping uses. Remove it.", "items.unusable", setting="items"
        )


def require_few_answers(items: Design) -> None:
    for item, levels in items.levels.items():
        if not 1 < len(levels) <= MOST_ANSWERS:
            raise StudyError(
                f"an item is a question with 2 to {MOST_ANSWERS} answers, and in the reference survey {item} has "
                f"{len(levels):,}. Remove it, or derive categories from it with bins().",
                "items.unusable",
                setting="items",
            )


def refuse_other_answers(items: Design, sample: Sample) -> None:
    """The remedy depends on how the answers differ."""
    for item, levels in items.levels.items():
        positions, names = sample.categories(ColumnName(item))
        known = {level.casefold() for level in levels}
        if not (strange := [at for at, name in enumerate(names) if name.casefold() not in known]):
            continue
        has_codes = [all(map(_WHOLE.fullmatch, each)) for each in (levels, names)]
        if has_codes[0] != has_codes[1]:
            remedy = (
                f"Answers are matched by their labels or words, and the {'reference' if has_codes[0] else 'study'} has "
                "bare codes. Build an item with the same values in both under `derive`."
            )
        elif {names[at] for at in strange} <= set(_stray_codes(names)):
            remedy = "If it stands for no answer, list it under `missing`."
        else:
            remedy = f"The study has {listed(names, most=12)}. Code the two alike under `derive`."
        complaint = f"which is no answer in the reference survey ({listed(levels, most=12)}). {remedy}"
        sample.refuse(np.isin(positions, strange), ColumnName(item), complaint)


def compare_items(step: Step, items: Design, other: Ratings, own: Ratings) -> None:
    """Bare codes give no sign of their meaning but who gives them, and how those rate their health."""
    answers = [item_answers(items, matrix) for matrix in (items.matrix, items.on(own.sample))]
    for at, (item, levels) in enumerate(items.levels.items()):
        sides = [(ratings, given[item]) for ratings, given in zip((other, own), answers, strict=True)]
        expected, found = (healthier(each.sample, given, len(levels), each.category) for each, given in sides)
        if pair := turned_pair(found, expected, levels):
            step.warn(
                f"{item} seems to be coded in two ways: in the study's survey those who answer {pair[0]} rate their "
                f"health above those who answer {pair[1]}, and in the reference survey below. Make them alike under "
                "`derive`, and check both `levels`.",
                "items.coded-differently",
                f"items.{at}",
            )
        if stray := _stray_codes(levels):
            step.warn(
                f"The item {item} has the answers {listed(levels, most=12)}, each of which gets a score, but "
                f"{listed(stray)} may stand for no answer. If so, list it under `missing` in both surveys.",
                "items.answer-seems-a-code",
                f"items.{at}",
            )
        _warn_of_absent(
            step, f"items.{at}", item, levels, *(_crossed(each, given, len(levels)) for each, given in sides)
        )


def _crossed(ratings: Ratings, given: Integers, size: int) -> Floats:
    """Observations by answer to the health question, and then to the item."""
    cells = np.bincount(ratings.category * size + given, ratings.sample.counts, len(ratings.labels) * size)
    return np.asarray(cells.reshape(-1, size), dtype=float)


def _warn_of_absent(step: Step, setting: str, item: str, levels: Sequence[str], theirs: Floats, ours: Floats) -> None:
    """What to expect is judged among those who rate their health alike, since a study's people may be very ill."""
    expected = ours.sum(axis=1) @ (theirs / theirs.sum(axis=1, keepdims=True))
    shares = theirs.sum(axis=0) / theirs.sum()
    is_absent = (ours.sum(axis=0) == 0) & (shares >= _COMMON) & (expected >= _SURELY_SOME)
    if absent := [levels[at] for at in np.flatnonzero(is_absent).tolist()]:
        step.warn(
            f"Nobody in the study answers {listed(absent, 'or')} to {item}, "
            f"as {shares[is_absent].sum():.0%} do in the reference survey. If the study offers fewer answers, its "
            "codes get the wrong scores. Merge and code them alike under `derive`, or remove it from `items`.",
            "items.answer-absent",
            setting,
            share=shares[is_absent].sum(),
        )


def _stray_codes(names: Sequence[str]) -> list[str]:
    """Those that surveys use for no answer, if they stand apart from the rest."""
    if not all(map(_WHOLE.fullmatch, names)):
        return []
    codes = sorted(map(int, names))
    gaps = [at for at, (low, high) in enumerate(pairwise(codes), 1) if high - low > 1]
    below = max((codes[:at] for at in gaps if codes[at - 1] < 0 <= codes[at]), default=[])
    above = next((codes[at:] for at in gaps if all(_NO_ANSWER.fullmatch(str(x)) for x in codes[at:])), [])
    return [str(code) for code in below + above] if len(codes) - len(below + above) > 1 else []
