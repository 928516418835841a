"""How much health does a condition or injury cost, and what is that worth?"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from qolframe.remarks.errors import StudyError
from qolframe.version import __version__ as __version__

if TYPE_CHECKING:
    from qolframe.api import check, resource, run, score
    from qolframe.results import Results, compare, load

__all__ = ["Results", "StudyError", "check", "compare", "load", "resource", "run", "score"]

_HOMES = dict.fromkeys(["check", "resource", "run", "score"], "api") | dict.fromkeys(
    ["Results", "compare", "load"], "results"
)


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `qolframe --help` does not wait for NumPy and pandas.
    if name not in _HOMES:
        raise AttributeError(f"module 'qolframe' has no attribute {name!r}")
    return getattr(import_module(f"qolframe.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
