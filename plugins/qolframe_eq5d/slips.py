"""Signs that answers, a value set or the sex of respondents were given wrongly."""

import re

import numpy as np

from qolframe.health import Instrument, ValueSet
from qolframe.plugin import Condition, Integers, Sample, Step, listed

_WOMAN = r"(?:is_?)?(?:female|wom[ae]n)"
_TRUE_FOR_WOMEN = re.compile(rf"""{_WOMAN}(?:\s*==\s*(?:1|true))?|\w+\s*==\s*["'](?:f|{_WOMAN})["']""", re.IGNORECASE)


def warn_of_a_reversed_dimension(step: Step, sample: Sample, instrument: Instrument, states: Integers) -> None:
    """Problems go together, even among the very ill. A handful of states may be vignettes, and tells nothing."""
    if len(instrument.shape) < 3 or len(np.unique(states)) < 15:
        return
    answers, counts = instrument.severity(states), sample.counts
    own = answers - counts @ answers / counts.sum()
    rest = own.sum(axis=1, keepdims=True) - own
    spread = np.sqrt((counts @ own**2) * (counts @ rest**2))
    correlations = counts @ (own * rest) / np.maximum(spread, 1e-9)
    if correlations.min() < -max(0.2, 3.5 / np.sqrt(counts.sum())):
        dimension = instrument.dimensions[int(correlations.argmin())]
        step.warn(
            f"The answers on {dimension.name or dimension.code} are better where the other dimensions are worse "
            f"(correlation {correlations.min():.2f}). If its codes run the other way, list them from level 1 under "
            f"`levels.{dimension.code}`."
        )


def warn_of_levels_left_out(step: Step, value_set: ValueSet) -> None:
    """A level with no term of its own, which for that reason is worth more than a milder one that has."""
    instrument, terms = value_set.instrument, {term.upper() for term in value_set.decrements or value_set.factors}
    grid, best = value_set.utilities.reshape(instrument.shape), instrument.levels[instrument.best] - 1
    gaps = []
    for at, dimension in enumerate(instrument.dimensions):
        milder = -np.inf
        for level in dimension.order or range(1, dimension.levels + 1):
            loss = -grid[(*best[:at], level - 1, *best[at + 1 :])]
            if (term := f"{dimension.code}{level}") in terms:
                milder = max(milder, loss)
            elif loss < milder - 1e-9:
                gaps.append(term)
    if gaps:
        step.warn(
            f"The value set {value_set.id} has no term for {listed(gaps)}, and so values such a level above a milder "
            f"one. Give each level its whole loss under `{'decrements' if value_set.decrements else 'factors'}`."
        )


def check_sex(step: Step, sample: Sample, male: Condition) -> None:
    if _TRUE_FOR_WOMEN.fullmatch(male.strip()):
        step.warn(f"`male` is `{male}`, which seems to be true for women. Give a condition that is true for men.")
    elif (is_male := sample.flag(male)).all() or not is_male.any():
        step.assume(f"By `{male}`, everyone is scored as a {'man' if is_male.any() else 'woman'}.")
