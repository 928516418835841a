"""Guards of the hybrid: that its two datasets belong together, and that they can tell its parameters."""

import math
from collections.abc import Sequence

import numpy as np

from qolframe.numerics import dependent_columns
from qolframe.plugin import FitError, Floats, Mask, Sample, Step, StudyError, listed
from qolframe_valuation.cross_products import gram
from qolframe_valuation.hybrid.matching import LinkedChoices
from qolframe_valuation.hybrid.model import Likelihood
from qolframe_valuation.panel import Panel, is_own, require_identified

_STRAYS = 0.1  # So many respondents may lack one part of the interview by chance.


def require_columns(
    alternatives: Sample, dataset: str, panel: Panel, state: Sequence[str], own_health: Sequence[str]
) -> None:
    """The choices need all that the terms are made of."""
    used = [x for term in panel.terms for x in term.respondent if not is_own(x, panel.instrument)]
    for column in (x for x in [*state, *used, *own_health] if not alternatives.has(x)):
        remedy = "Name its own under `choices.state`" if column in state else "Add it there with `join`"
        raise StudyError(f"{dataset} has no column {column}. {remedy}.", "choices.missing-column", setting="choices")


def check_match(step: Step, valuations: Sample, column: str, alternatives: Sample, choices: LinkedChoices) -> None:
    """One dataset may hold many more people, but those of the smaller should be found in it."""
    valuing = set(valuations.complete(column).identities(column))
    choosing = set(alternatives.identities(choices.respondent or column))
    common, is_same = valuing & choosing, choices.same_people
    if is_same is False and common:
        raise StudyError(
            f"the two samples are said to be different people, but {len(common):,} identifiers are in both, such as "
            f"{min(common)}. Under `derive`, give one sample identifiers of its own.",
            "choices.same-identifiers",
            setting="choices.same_people",
        )
    is_few = len(common) < (1 - _STRAYS) * min(len(valuing), len(choosing))
    if is_few and (is_same is None or (is_same and not common)):
        examples = [listed(sorted(each - common), most=3) for each in (valuing, choosing)]
        step.warn(
            f"Only {len(common):,} identifiers are shared by the {len(valuing):,} respondents with valuations and the "
            f"{len(choosing):,} with choices. The first alone have {examples[0]}; the second alone have {examples[1]}. "
            "The rest count as different people in errors, draws and cleaning. Write the identifiers alike, or set "
            f"`choices.same_people` to {'true if they are right' if common else 'false if the samples are separate'}.",
            "choices.few-respondents-match",
            "choices.same_people",
            shared=len(common),
            valuing=len(valuing),
            choosing=len(choosing),
        )
    else:
        step.note(
            f"{len(common):,} of the {len(valuing | choosing):,} respondents both valued states and chose.",
            "choices.respondents-matched",
            "choices",
            shared=len(common),
            respondents=len(valuing | choosing),
        )


def require_utilities(panel: Panel, loss: Floats) -> None:
    severity = panel.instrument.severity(panel.states).sum(axis=1)
    if np.ptp(severity) and np.ptp(loss):
        correlation = np.corrcoef(severity, loss)[0, 1]
        if correlation < -4 / math.sqrt(len(loss)):
            raise StudyError(
                f"states with worse levels have higher values (correlation {-correlation:.2f}), so the outcome seems "
                "to be a disutility. It must be a utility: under `derive`, take it from 1.",
                "valuations.not-utilities",
                setting="method",
            )


def require_told_apart(panel: Panel, likelihood: Likelihood) -> None:
    weights, noise = likelihood.sums.exact + likelihood.sums.censored, likelihood.cells.noise
    valued, chosen = gram(likelihood.cells.matrix, weights), likelihood.contrasts.cross_products(likelihood.totals)
    sizes = np.linalg.eigvalsh(valued)  # Most draws are plainly of full rank, and are spared the search.
    if unvalued := {} if sizes[0] > 1e-9 * sizes[-1] else dependent_columns(valued):
        require_identified(panel, valued + chosen, "valuations and choices")
    if not chosen.any() or (unvalued and len(unvalued) + len(dependent_columns(chosen)) >= len(panel.terms)):
        raise FitError(
            "no term is seen in both the valuations and the choices, so they cannot be put on one scale. Add terms.",
            "tariff.terms-not-identified",
            setting="terms",
        )
    if noise.shape[1] > 1 and dependent_columns(gram(noise, weights)):
        raise FitError(
            "too few states are valued to tell how their spread differs.",
            "tariff.terms-not-identified",
            setting="heteroscedastic",
        )


def require_agreement(choice_scale: float) -> None:
    if choice_scale <= 0:
        raise FitError(
            "the choices go against the valuations: `choice_scale` is not positive. Check that `chosen` is true for "
            "the preferred state, and that the outcome is a utility.",
            "choices.reversed",
            setting="choices",
        )


def check_heap(step: Step, counts: Floats, loss: Floats) -> None:
    """Many valuations at one lowest value suggest a bound that the spec does not state."""
    heaped = counts[loss >= loss.max() - 1e-9].sum()
    if loss.max() > 1 and heaped > max(10, 0.02 * counts.sum()):
        step.assume(
            f"The {heaped:,.0f} valuations at the lowest utility, {1 - loss.max():.4g}, are taken as exact. "
            "If the task could record nothing lower, set `censored_at`.",
            "censoring.lowest-taken-as-exact",
            "censored_at",
            valuations=heaped,
            lowest=1 - loss.max(),
        )


def check_bound_is_reached(step: Step, loss: Floats, is_censored: Mask, censored_at: float) -> None:
    if not is_censored.any() and step.health.worst != censored_at:
        step.warn(
            f"No utility reaches `censored_at`, so nothing is censored: the lowest is {1 - loss.max():.4g}. Give "
            "the lowest utility that the task can record, or remove the key.",
            "censoring.nothing-censored",
            "censored_at",
            bound=censored_at,
            lowest=1 - loss.max(),
        )
