"""Settings and figures as JSON holds them, and those as a line of text."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from math import isfinite
from typing import Any

import numpy as np
import pandas as pd

from qolframe.plugin import Estimate, Method, Resource
from qolframe.remarks.words import shown
from qolframe.spec.settings import Function, Settings, children, expression_of


def plain(value: Any) -> Any:
    """A value as JSON can hold it."""
    if value is None or type(value) in (str, bool, int):
        return value
    if isinstance(value, float):
        return float(value) if isfinite(value) else None
    if isinstance(value, Estimate):
        return {key: plain(x) for key, x in vars(value).items() if key not in ("term", "group")}
    if isinstance(value, Resource):
        return value.id
    if isinstance(value, Function) and (expression := expression_of(value)):
        return expression.text
    if isinstance(value, Settings):
        named = {"method": value.name} if isinstance(value, Method) else {}
        return named | {key: plain(child) for key, child in children(value) if child is not None}
    if isinstance(value, Mapping):
        return {str(key): plain(child) for key, child in value.items()}
    if isinstance(value, np.ndarray) and value.dtype.kind == "f" and np.isfinite(value).all():
        return value.tolist()
    if isinstance(value, np.ndarray | np.generic | pd.Series | pd.Index):
        return plain(value.tolist())
    if isinstance(value, list | tuple | range):
        return [plain(child) for child in value]
    if is_dataclass(value):
        return {each.name: plain(getattr(value, each.name)) for each in fields(value)}
    return int(value) if isinstance(value, int) else str(value)


def flattened(value: Any, path: str = "") -> Iterator[tuple[str, str]]:
    """Nested settings as dotted paths and texts."""
    if isinstance(value, list) and any(isinstance(each, dict) for each in value):
        value = dict(enumerate(value))
    if isinstance(value, dict) and value:
        for key, child in value.items():
            yield from flattened(child, f"{path}.{key}" if path else str(key))
    else:
        yield path, inline(value)


def inline(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(inline(x[0] if isinstance(x, list) and len(x) == 1 else x) for x in value)}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {inline(child)}" for key, child in value.items()) + "}"
    return "null" if value is None else " ".join(shown(value).split())
