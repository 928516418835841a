"""What a step needs where health is measured at several visits."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from qolframe.data.sample import Sample, columns_in
from qolframe.data.visits.visit_checks import DeclaredVisits, visit_slips
from qolframe.plugin import Effect, OutcomeMethod, Step
from qolframe.spec.settings import children


def check_visits(step: Step, method: object, outcome: OutcomeMethod, sample: Sample, needs: Sequence[str]) -> None:
    """Say where the visits that `method` declares are not those of the file. `outcome` has just measured one."""
    by_key = method.visit_suffixes() if isinstance(method, OutcomeMethod) else {}
    if not (suffixes := list(dict.fromkeys(suffix for each in by_key.values() for suffix in each))):
        return
    settings = [(str(key), value) for key, value in children(method)]
    answers = next((key for key, value in settings if value is outcome), next(iter(by_key)))
    lists = (key for key, value in settings if isinstance(value, Mapping | list) and suffixes[0] in map(str, value))
    settled = {name for _, value in children(outcome) if isinstance(value, str) for name in columns_in(value)}
    for each in visit_slips(sample, needs, DeclaredVisits(suffixes, next(lists, answers), answers, settled)):
        (step.warn if each.voice == "warning" else step.assume)(each.text, each.code, each.path, **each.figures)


def yearly(effect: Effect, years: float) -> Effect:
    """An effect in QALYs over a follow-up, as the change in utility that would add up to it."""
    return replace(
        effect,
        mean=effect.mean / years,
        among=effect.among and partial(_divided, effect.among, years),
        profile=effect.profile and partial(_divided, effect.profile, years),
        conditions={name: yearly(each, years) for name, each in effect.conditions.items()},
    )


def _divided(function: Callable[..., Any], years: float, *arguments: Any) -> Any:
    return None if (value := function(*arguments)) is None else value / years
