"""Arguments whose meaning depends on the spec: a frame without a name, and a seed."""

import os
from collections.abc import Mapping, Sequence
from numbers import Integral
from pathlib import Path
from typing import Any

import pandas as pd

from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.words import listed
from qolframe.spec.document import Section, from_python, read_document
from qolframe.spec.scenarios import changed

Data = pd.DataFrame | Mapping[str, pd.DataFrame] | None
Changes = Sequence[tuple[str, Any]]


@coded("argument.invalid")
def named_frames(data: object, spec: Any, changes: Changes = ()) -> dict[str, pd.DataFrame]:
    """A bare frame is the spec's one dataset or, of several, the one that has no source of its own."""
    if isinstance(data, pd.DataFrame):
        declared = _document(spec, changes).get("data")
        datasets = declared if isinstance(declared, Section) and declared else {"data": None}
        bare = [
            name for name, keys in datasets.items() if not (isinstance(keys, Section) and {"path", "rows"} & {*keys})
        ]
        if len(names := bare or list(datasets)) > 1:
            raise StudyError(
                f"the frame could be the dataset {listed(names, 'or')}. Name it, as in data={{{names[0]!r}: frame}}.",
                place="data",
            )
        return {names[0]: data}
    if data is None or (isinstance(data, list | tuple) and not data):
        return {}
    if not isinstance(data, Mapping):
        raise StudyError(
            f"a pandas DataFrame, or a mapping of names to them, is needed, {_instead(data)}", place="data"
        )
    for name, frame in data.items():
        if not isinstance(name, str):
            raise StudyError(f"the key {name!r} is not the name of a dataset. Give it as text.", place="data")
        if not isinstance(frame, pd.DataFrame):
            raise StudyError(f"a pandas DataFrame is needed, {_instead(frame)}", place=f"data[{name!r}]")
    return dict(data)


def _instead(given: object) -> str:
    if isinstance(given, str | os.PathLike):
        remedy = "Name a file in the spec, as the dataset's `path`."
    else:
        remedy = f"Convert it with {'its to_pandas()' if hasattr(given, 'to_pandas') else 'pandas.DataFrame()'}."
    return f"not a {type(given).__name__}. {remedy}"


def seeding(seed: object, spec: Any, changes: Changes, draws: int | None, place: str) -> list[tuple[str, Any]]:
    """The further changes that set a seed. They turn on no draws, as a new `uncertainty` section would."""
    if seed is None:
        return []
    if isinstance(seed, bool) or not isinstance(seed, Integral) or int(seed) < 0:
        raise StudyError(f"{seed!r} is not a seed. Give a whole number, 0 or more.", "argument.invalid", place=place)
    has_draws = draws is not None or _document(spec, changes).get("uncertainty") is not None
    return [*[("uncertainty.draws", 0)] * (not has_draws), ("uncertainty.seed", int(seed))]


def _document(spec: Any, changes: Changes) -> Section:
    document: Section = from_python(spec, "spec") if isinstance(spec, Mapping) else read_document(Path(spec))[0]
    for path, value in changes:
        document = changed(document, {path: value}, "--set")
    return document
