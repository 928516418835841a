"""Evidence that two columns of one name are coded in different ways."""

import re
from collections.abc import Sequence

import numpy as np

from qolframe.arrays import Floats
from qolframe.column import Column, as_number
from qolframe.remarks.words import listed, shown
from qolframe.spec.value_labels import answer_labels, is_non_answer, nature_of, plain, sense

# What each of two columns holds, as phrases.
Difference = tuple[str, str]

_YES_AND_NO = frozenset("yes no y n true false t f si oui non ja nein nee sim nao 0 1 2".split())  # noqa: SIM905
_FEW = 12
_FOR_NO_ANSWER = re.compile(r"-\d+|[789]|9+[5-9]|7+|8+")


def labels_differ(one: Column, other: Column, *, is_reworded: bool = False) -> Difference | None:
    """A label with two codes, or a code with two labels. Where labels may be reworded, only their numbers count."""
    first, second = ({x.spell(code): label for code, label in answer_labels(x).items()} for x in (one, other))
    codes = {sense(label): code for code, label in first.items()}
    for code, label in second.items():
        if sense(first.get(code, "")) != sense(label) and label != code and sense(label) in codes:
            return f"{codes[sense(label)]} for {label!r}", f"{code} for it"
    for code, label in second.items():
        if code not in first or code in (label, first[code]):
            continue
        numbers = [re.findall(r"\d+", text.removeprefix(code + ".")) for text in (first[code], label)]
        if (all(numbers) and numbers[0][0] != numbers[1][0]) if is_reworded else sense(first[code]) != sense(label):
            return f"{code} for {first[code]!r}", f"{code} for {label!r}"
    return None


def codes_differ(one: Column, other: Column) -> Difference | None:
    """Signs such as 1 and 2 against 0 and 1, or Yes against Y. Values that are merely others are no evidence."""
    if one.kind == other.kind == "date":
        return None
    if one.kind != "text" and other.kind != "text":
        return _numbers_differ(one.values, other.values)
    first, second = (_answers(column) for column in (one, other))
    if not (first and second) or max(len(first), len(second)) > _FEW:
        return None
    are_numbers = [all(as_number(each) is not None for each in answers) for answers in (first, second)]
    own, others = ({plain(each) for each in answers} for answers in (first, second))
    if all(are_numbers) or own <= others or others <= own:
        return None
    is_evident = (
        (any(are_numbers) and min(len(own), len(others)) > 1)
        or own | others <= _YES_AND_NO
        or _abbreviates(own - others, others - own)
        or _abbreviates(others - own, own - others)
    )
    return (listed(first, most=4), listed(second, most=4)) if is_evident else None


def _answers(column: Column) -> Sequence[str]:
    return [name for name in column.categories()[1][: 2 * _FEW] if not is_non_answer(name)]


def _abbreviates(short: set[str], long: set[str]) -> bool:
    return all(each.isalpha() and len(each) <= 3 and any(x.startswith(each) for x in long) for each in short)


def _small_codes(values: Floats) -> dict[float, int]:
    """How often each code occurs, if there are only a few, without those that by custom mean no answer."""
    if len(np.unique(values[:1000])) > 2 * _FEW:
        return {}
    distinct, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    found = dict(zip(distinct.tolist(), counts.tolist(), strict=True)) if len(distinct) <= 2 * _FEW else {}
    kept: dict[float, int] = {}
    for code, count in found.items():
        if code - 1 in kept or not _FOR_NO_ANSWER.fullmatch(shown(code)):
            kept[code] = count
    return kept


def _numbers_differ(one: Floats, other: Floats) -> Difference | None:
    first, second = _small_codes(one), _small_codes(other)
    low, high = sorted([first, second], key=list)
    size = len(low)
    if size < 2 or len(high) != size:
        return None
    is_shifted = list(low) == list(range(size)) and list(high) == list(range(1, size + 1))
    if is_shifted and size > 2:  # A rare end of a count may be absent by chance.
        ratio = sum(high.values()) / sum(low.values())
        is_shifted = max(low[0] * ratio, high[size] / ratio) >= 4
    is_other_no = (list(low), list(high)) in (([0, 1], [1, 5]), ([1, 2], [1, 5]))
    return (listed(first), listed(second)) if is_shifted or is_other_no else None


def scales_differ(one: Column, other: Column) -> Difference | None:
    """Signs of other units, such as age in years against age groups. Populations that merely differ are none."""
    if not one.kind == other.kind == "number":
        return None
    first, second = (x.values[np.isfinite(x.values)] for x in (one, other))
    if not (len(first) and len(second)) or min(np.ptp(first), np.ptp(second)) == 0:
        return None
    if all(nature_of(x).startswith("category") for x in (one, other)):
        return None
    small, large = sorted([first, second], key=lambda values: float(np.mean(np.abs(values))))
    steps, others = np.unique(small), np.unique(large)
    is_apart = np.median(large) > small.max() and np.median(small) < large.min()
    is_grouped = (
        len(steps) <= 20
        and steps[0] <= 5
        and not (steps % 1).any()
        and len(others) > 2.5 * len(steps)
        and np.median(large) > 1.5 * steps[-1]
    )
    is_rescaled = len(steps) > 2 and np.quantile(np.abs(large), 0.9) > 8 * np.quantile(np.abs(small), 0.9) > 0
    if is_apart or is_grouped or is_rescaled:
        return f"{first.min():.6g} to {first.max():.6g}", f"{second.min():.6g} to {second.max():.6g}"
    return None


def shares_mirrored(one: Column, other: Column) -> Difference | None:
    """Two codes, of which each is as common in one survey as the other is in the other. Words speak for themselves."""
    first, second = (column.values[np.isfinite(column.values)] for column in (one, other))
    codes = np.unique(first)
    if "text" in (one.kind, other.kind) or len(codes) != 2 or not np.array_equal(codes, np.unique(second)):
        return None
    own, others = (float(np.mean(values == codes[1])) for values in (first, second))
    if abs(own - others) < max(0.25, 3 * abs(own + others - 1)):
        return None
    return f"{one.spell(codes[1])} in {own:.0%} of its rows", f"it in {others:.0%}"
