"""The terms of a valuation model: of the state, of the respondent, and their products."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from qolframe.health import Instrument
from qolframe.plugin import Floats, StudyError

OWN = "OWN_"
MOST_TERMS = 300


@dataclass(frozen=True)
class Term:
    """`state` is a term of value sets. `respondent` are columns, or OWN_ and a dimension."""

    name: str
    state: str
    respondent: tuple[str, ...]


def presets(instrument: Instrument) -> dict[str, list[str]]:
    """The usual sets of terms. All but `main_effects`, `own_health` and `pairs` are for three levels."""
    sizes = dict(zip(instrument.codes, instrument.shape, strict=True))
    orders = {each.code: each.order or range(1, each.levels + 1) for each in instrument.dimensions}
    levels = [(code, f"{code}{level}") for code, order in orders.items() for level in sorted(order[1:])]
    dummies, worst = [term for _, term in levels], [f"{code}{order[-1]}" for code, order in orders.items()]
    sets = {
        "main_effects": ["ANY", *dummies],
        "pairs": [f"{a}*{b}" for a, b in combinations(worst, 2)],
        "own_health": [f"{OWN}{code}*{term}" for code, term in levels],
    }
    if set(instrument.shape) == {3}:
        sets["n3_model"] = ["ANY", *dummies, "N3"]
        sets["dolan"] = ["ANY", *(f"{code}STEPS" for code in sizes), *worst, "N3"]
        sets["d1_model"] = [*dummies, "D1", "I2SQ", "I3", "I3SQ"]
    return sets


def expand(written: Sequence[str], instrument: Instrument) -> list[Term]:
    """A term with no factor of the state applies to every state but full health, which must stay at 1."""
    named = presets(instrument)
    if len(written) == 1 and f"{written[0].lower()}_model" in named:  # Alone, N3 and D1 can only mean their models.
        written = [f"{written[0]}_model"]
    terms: dict[tuple[str, ...], Term] = {}
    for at, entry in enumerate(written):
        for name in named.get(entry.lower(), [entry]):
            factors = [factor.strip() for factor in name.split("*")]
            if not all(factors) or len(factors) > 20:
                raise StudyError(
                    f"{name} is not a term. Write a product as MO3*PD3.", "tariff.invalid-term", setting=f"terms.{at}"
                )
            of_state = [factor.upper() for factor in factors if _is_of_state(factor, instrument)]
            term = Term(
                "*".join(factors), "*".join(of_state) or "ANY", tuple(x for x in factors if x.upper() not in of_state)
            )
            key = (*sorted(term.state.split("*")), *sorted(term.respondent))
            if key in terms and name == entry:
                raise StudyError(
                    f"{name} is already among the terms. Keep it once.", "tariff.invalid-term", setting=f"terms.{at}"
                )
            terms.setdefault(key, term)
        if len(terms) > MOST_TERMS:
            raise StudyError(
                f"there are more than the limit of {MOST_TERMS} terms. Use fewer.",
                "tariff.invalid-term",
                setting="terms",
            )
    return list(terms.values())


def _is_of_state(factor: str, instrument: Instrument) -> bool:
    try:
        instrument.term(factor, np.zeros(1, dtype=np.intp))
    except StudyError:
        return False
    return True


def as_decrements(terms: Sequence[Term], values: Mapping[str, float]) -> tuple[list[str], Floats]:
    """For a respondent with these values: the distinct state terms, and the matrix from coefficients to decrements."""
    keys = [tuple(sorted(term.state.split("*"))) for term in terms]
    names = {key: term.state for key, term in reversed(list(zip(keys, terms, strict=True)))}
    order = list(dict.fromkeys(keys))
    matrix = np.zeros((len(order), len(terms)))
    for at, (key, term) in enumerate(zip(keys, terms, strict=True)):
        matrix[order.index(key), at] = math.prod(values[factor] for factor in term.respondent)
    return [names[key] for key in order], matrix
