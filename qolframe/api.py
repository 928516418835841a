"""The Python interface: `run`, `check`, `resource` and `score`."""

import logging
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, overload

import pandas as pd

from qolframe import limits as bounds
from qolframe.column import Answer
from qolframe.engine.gathered_remarks import remarks_of
from qolframe.engine.plan.arguments import Data, named_frames, seeding
from qolframe.engine.study import Spec, Study
from qolframe.plugin import Resource
from qolframe.registry.plugins import Registry
from qolframe.results import Results
from qolframe.results.recording import results_of
from qolframe.scoring import Reference, Scorer

_log = logging.getLogger("qolframe")


def run(
    spec: Spec,
    data: Data = None,
    *,
    draws: int | None = None,
    seed: int | None = None,
    changes: Mapping[str, Any] | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    plugins: Iterable[object] = (),
    limits: Mapping[str, int] | None = None,
) -> Results:
    """Run a study, given as the path of a spec or as a mapping. A fault in it or its data raises `StudyError`.

    `data` gives frames in place of datasets' files, by name; a bare frame is the spec's one dataset. `draws` and `seed`
    replace those of the spec. `changes` maps dotted paths to values, like --set. `plugins` are modules or objects with
    hooks that are not installed. Warnings are logged, and kept in the results.
    """
    with bounds.raised(limits):
        edits = list((changes or {}).items())
        edits += seeding(seed, spec, edits, draws, "seed")
        results = results_of(Study(spec, named_frames(data, spec, edits), edits, draws, plugins).run(jobs, scheduler))
    for warning in results.warnings:
        _log.warning(warning)
    return results


def check(
    spec: Spec,
    data: Data = None,
    *,
    changes: Mapping[str, Any] | None = None,
    plugins: Iterable[object] = (),
    limits: Mapping[str, int] | None = None,
) -> list[str]:
    """Raise a `StudyError` with every fault that can be found without fitting a model, or return the warnings."""
    with bounds.raised(limits):
        edits = list((changes or {}).items())
        return remarks_of(Study(spec, named_frames(data, spec, edits), edits, None, plugins).check()).texts("warning")


def resource(reference: Reference) -> Resource:
    """Load a value set, life table or other resource by its id or path."""
    return Registry().resources.load(os.fspath(reference), None, Path())


@overload
def score(
    frame: "pd.DataFrame | pd.Series[Any]", value_set: Reference, columns: Sequence[str] | None = None, **options: Any
) -> "pd.Series[float]": ...


@overload
def score(
    frame: "pd.DataFrame | pd.Series[Any]",
    value_set: Sequence[Reference],
    columns: Sequence[str] | None = None,
    **options: Any,
) -> pd.DataFrame: ...


def score(  # type: ignore[misc]
    frame: "pd.DataFrame | pd.Series[Any]",
    value_set: Reference | Sequence[Reference],
    columns: Sequence[str] | None = None,
    *,
    state: str | None = None,
    instrument: Reference | None = None,
    crosswalk: Reference | None = None,
    age_column: str | None = None,
    male: str | None = None,
    missing: Answer | Iterable[Answer] = (),
) -> "pd.Series[float] | pd.DataFrame":
    """The utility of each row, unrounded, as a Series on the frame's index. A list of sets gives a column each.

    Answers are in `columns`, one for each dimension, or in the column `state`, or in columns with the usual names.
    A Series is taken as whole states. `missing` lists the codes that mean no answer. A crosswalk that depends on age
    and sex needs `age_column`, and `male`: a column that is true for men, or a condition such as "sex == 1".
    """
    if isinstance(frame, pd.Series):
        frame, state = frame.to_frame("state"), "state"
    references = [value_set] if isinstance(value_set, str | os.PathLike) else list(value_set)
    codes = [missing] if isinstance(missing, str | int | float) else list(missing)
    scorer = Scorer(references, instrument, crosswalk, columns, state, codes, age_column, male)
    utilities = scorer.of_frame(frame)
    for warning in scorer.remarks.texts("warning"):
        warnings.warn(warning, stacklevel=2)
    scored: pd.Series[float] | pd.DataFrame
    if isinstance(value_set, str | os.PathLike):
        scored = pd.Series(next(iter(utilities.values())), frame.index, name="utility", copy=False)
    else:
        scored = pd.DataFrame(utilities, frame.index)
    scored.attrs = {"value_sets": list(utilities), "crosswalk": scorer.crosswalk and scorer.crosswalk.id}
    return scored
