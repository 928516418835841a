"""Bounds on what a spec may ask for, so that a stranger's cannot exhaust the machine."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from types import MappingProxyType

from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import suggest

# Real work might meet these, so the person who runs a study can raise them. The spec itself cannot.
ADJUSTABLE: Mapping[str, int] = {
    "spec_kilobytes": 1_000,
    "spec_values": 200_000,
    "formula_terms": 500,
    "design_columns": 2_000,
    "design_cells": 200_000_000,
    "scenarios": 2_000,
    "draws": 200_000,
    "imputations": 2_000,
    "draw_cells": 250_000_000,
    "file_megabytes": 2_000,
    "compression_ratio": 200,
    "table_cells": 500_000_000,
    "groups": 1_000,
    "health_states": 2_000_000,
}
NESTING = 30
EXPRESSION_TOKENS = 2_000
EXPONENT = 1_000

_raised: ContextVar[Mapping[str, int]] = ContextVar("limits", default=MappingProxyType({}))


def limit(name: str) -> int:
    return _raised.get().get(name, ADJUSTABLE[name])


def enforce(name: str, amount: float, what: str, place: str = "") -> None:
    """Refuse an `amount` past the limit `name`. `what` is the subject of the message."""
    if amount > limit(name):
        raise StudyError(
            f"{what}, past the limit of {limit(name):,} ({name}). If that is meant, raise it with "
            f"--limit {name}=NUMBER.",
            "limit.exceeded",
            place=place,
        )


@contextmanager
def raised(limits: Mapping[str, int] | None) -> Iterator[None]:
    for name in limits or {}:
        if name not in ADJUSTABLE:
            raise StudyError(f"{name} is not a limit.{suggest(name, ADJUSTABLE)}", "argument.invalid", place="--limit")
    token = _raised.set({**_raised.get(), **(limits or {})})
    try:
        yield
    finally:
        _raised.reset(token)
