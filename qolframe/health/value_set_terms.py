"""The terms of value sets, such as MO2 and N3, for any dimensions and levels. docs/resources.md lists them."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from qolframe.arrays import Floats, Integers
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.words import clipped, suggest

_MOST_FACTORS = 20


@coded("instrument.unknown-term")
def term_values(term: str, ranks: Mapping[str, Integers], levels: Sequence[Integers]) -> Floats:
    """`ranks` gives each dimension's rank of each level, 1 for the best, and `levels` each dimension's answers.

    The answers may be the axes of a grid, and the result then has only the axes that the term depends on.
    """
    factors = term.split("*")
    if len(factors) > _MOST_FACTORS:
        raise StudyError(f"{clipped(term)} has more than {_MOST_FACTORS} factors. Shorten it.")
    values = np.ones((1,) * levels[0].ndim)
    for factor in factors:
        found = _factor(factor.strip().upper(), ranks, levels)
        if found is None:
            known = [f"{code}{level}" for code, own in ranks.items() for level in np.flatnonzero(own > 1) + 1]
            near = suggest(factor, [*known, "ANY", "ALWAYS", "D1", "D1SQ", "N2", *(f"{code}STEPS" for code in ranks)])
            raise StudyError(f"{clipped(factor.strip()) or 'an empty factor'} is not a term of this instrument.{near}")
        values = values * found
    return values


def _factor(name: str, ranks: Mapping[str, Integers], levels: Sequence[Integers]) -> Any:
    top = max(map(len, ranks.values()))

    def count_of(*wanted: int) -> Any:
        return sum(np.isin(level, wanted) for level in levels)

    if (own := re.fullmatch(r"([A-Z]+?)(STEPS|[0-9]{1,3})", name)) and own[1] in ranks:
        level, rank = levels[list(ranks).index(own[1])], ranks[own[1]]
        if own[2] == "STEPS":
            return rank[level - 1] - 1
        return level == int(own[2]) if 1 <= int(own[2]) <= len(rank) and rank[int(own[2]) - 1] > 1 else None
    if name == "ALWAYS":
        return 1
    if name in ("ANY", "D1", "D1SQ", every := f"X{len(ranks)}"):
        problems: Any = sum(rank[level - 1] > 1 for rank, level in zip(ranks.values(), levels, strict=True))
        further = np.maximum(problems - 1, 0)
        return {"ANY": problems > 0, "D1": further, "D1SQ": further**2, every: problems == len(ranks)}[name]
    if name in ("O2", "O3", "Z2", "Z3") and top == 3:
        twos, any_three = count_of(2), count_of(3) > 0
        return {
            "O2": (twos > 0) & ~any_three,
            "O3": (twos == 0) & any_three,
            "Z2": (twos > 0) & any_three,
            "Z3": twos * any_three,
        }[name]
    counting = re.fullmatch(r"(N|ALL)([2-9]+)()|([IC])([2-9]+)(SQ|)", name)
    # On more than three levels N3 means different things in different papers, so it is not guessed.
    if not counting or (name == "N3" and top > 3):
        return None
    kind, digits, square = (part for part in counting.groups() if part is not None)
    if int(max(digits)) > top or list(digits) != sorted(set(digits)):
        return None
    count = count_of(*map(int, digits))
    values = {"N": count > 0, "ALL": count == len(ranks), "I": np.maximum(count - 1, 0), "C": count}[kind]
    return values**2 if square else values
