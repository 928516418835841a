"""One condition, or a list of them in one effect."""

from collections.abc import Mapping, Sequence
from typing import Annotated, TypeVar

import numpy as np
from pydantic import AfterValidator, Discriminator, Field, Tag

from qolframe.plugin import Condition, Effect, Floats, Sample, Step


def _distinct(names: list[str]) -> list[str]:
    if twice := [name for at, name in enumerate(names) if name in names[:at]]:
        raise ValueError(f"lists {twice[0]} twice. Keep one.")
    return names


_Text = TypeVar("_Text")
OneOrList = Annotated[
    Annotated[_Text, Tag("one")] | Annotated[list[_Text], Field(min_length=1), AfterValidator(_distinct), Tag("list")],
    Discriminator(lambda given: "list" if isinstance(given, list) else "one"),
]


def conditions_of(treatment: str | Sequence[str]) -> dict[str, dict[str, str]]:
    """Each treatment, and the group that its rows of the results carry."""
    return {treatment: {}} if isinstance(treatment, str) else {each: {"condition": str(each)} for each in treatment}


def as_term(condition: Condition) -> str:
    return condition if condition.isidentifier() else f"I({condition})"


def combined(treatment: str | Sequence[str], effects: Mapping[str, Effect], sample: Sample) -> Effect:
    if isinstance(treatment, str):
        return effects[treatment]
    return Effect(np.nan, sample=sample, conditions={str(name): effect for name, effect in effects.items()})


def record_prevalence(step: Step, sample: Sample, treated: Floats, labels: Mapping[str, str]) -> None:
    weights = step.weights(sample)
    share = weights @ treated / weights.sum()
    se = None if step.is_draw else np.sqrt(sample.variance((treated - share)[:, None] / weights.sum())[0, 0])
    step.record("prevalence", share, group=labels, se=se, is_share=True)
