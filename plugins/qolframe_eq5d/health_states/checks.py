"""Signs that answers, a value set, or the sex or identifiers of respondents were given wrongly."""

import re

import numpy as np

from qolframe.health import Instrument, ValueSet
from qolframe.plugin import Condition, Integers, Sample, Step, listed
from qolframe_eq5d.health_states.model import item_rest_correlations

_WOMAN = r"(?:is_?)?(?:female|wom[ae]n)"
_TRUE_FOR_WOMEN = re.compile(rf"""{_WOMAN}(?:\s*==\s*(?:1|true))?|\w+\s*==\s*["'](?:f|{_WOMAN})["']""", re.IGNORECASE)


def warn_if_upside_down(step: Step, instrument: Instrument, states: Integers) -> None:
    """Even the very ill give the worst answer less often than the best, over all dimensions."""
    answers = instrument.severity(states)
    best, worst = np.mean(answers == 1), np.mean(answers == instrument.shape)
    if len(states) >= 30 and worst > 2 * best:
        order = "from best to worst" if instrument.best == 0 else "from level 1"
        step.warn(
            f"{worst:.0%} of the answers are at the worst level, and {best:.0%} at the best. Full health is "
            f"{instrument.spell(instrument.best)}: if the codes run the other way, or `levels` lists them so, give "
            f"`levels` {order}.",
            "states.levels-reversed",
            "levels",
            worst_share=float(worst),
            best_share=float(best),
        )


def warn_of_a_reversed_dimension(step: Step, sample: Sample, instrument: Instrument, states: Integers) -> None:
    """Problems go together, even among the very ill. A handful of states may be vignettes, and tells nothing."""
    if len(instrument.shape) < 3 or len(np.unique(states)) < 15:
        return
    correlations = item_rest_correlations(instrument.severity(states), sample.counts)
    if correlations.min() < -max(0.2, 3.5 / np.sqrt(sample.counts.sum())):
        dimension = instrument.dimensions[int(correlations.argmin())]
        step.warn(
            f"The answers on {dimension.name or dimension.code} are better where the other dimensions are worse "
            f"(correlation {correlations.min():.2f}). If its codes run the other way, list them from level 1 under "
            f"`levels.{dimension.code}`.",
            "states.dimension-reversed",
            f"levels.{dimension.code}",
            correlation=correlations.min(),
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
            f"one. Give each level its whole loss under `{'decrements' if value_set.decrements else 'factors'}`.",
            "states.level-has-no-term",
            "value_set",
            levels=len(gaps),
        )


def check_sex(step: Step, sample: Sample, male: Condition) -> None:
    if _TRUE_FOR_WOMEN.fullmatch(male.strip()):
        step.warn(
            f"`male` is `{male}`, which seems to be true for women. Give a condition that is true for men.",
            "states.male-true-for-women",
            "male",
        )
    elif (is_male := sample.flag(male)).all() or not is_male.any():
        step.assume(
            f"By `{male}`, everyone is scored as a {'man' if is_male.any() else 'woman'}.",
            "states.all-of-one-sex",
            "male",
        )


def check_pairs(step: Step, pairs: int, seen: list[int], respondent: str) -> None:
    """`seen` counts those who answered at the earlier visit, and at the later."""
    if min(seen) >= 20 and 2 * pairs < min(seen):
        step.warn(
            f"Change rests on {pairs:,} pairs, though {seen[0]:,} respondents answered at the earlier visit "
            f"and {seen[1]:,} at the later. Check that {respondent}, the `visits.respondent`, is written "
            "alike at both.",
            "change.few-pairs",
            "visits.respondent",
            pairs=pairs,
            before=seen[0],
            after=seen[1],
        )
