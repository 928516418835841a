"""When two computations are the same one."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from qolframe.plugin import Resource
from qolframe.spec.settings import Computed, ComputedCount, Function, Settings, children, expression_of, parameters_of

Result = TypeVar("Result")
_BY_VALUE = (str, bytes, int, float, type(None), list, tuple, dict, Function, Settings)


class _GoesByIdentity(dict[Any, bool]):
    """By type. Asking pydantic's classes afresh each time would be much of the cost of a draw."""

    def __missing__(self, kind: Any) -> bool:
        return self.setdefault(kind, issubclass(kind, Resource) or not issubclass(kind, _BY_VALUE))


_goes_by_identity = _GoesByIdentity()


def fingerprint(value: Any) -> Any:
    """Equal for equal numbers, text, lists and settings. Other objects go by their id, so they must be kept alive."""
    if isinstance(value, list | tuple):
        return tuple([id(each) if _goes_by_identity[type(each)] else fingerprint(each) for each in value])
    if isinstance(value, str | bytes) or value is None:
        return type(value), value
    if isinstance(value, Computed | ComputedCount | Function) and (expression := expression_of(value)):
        return expression.text, fingerprint(parameters_of(value) if isinstance(value, Function) else float(value))
    if isinstance(value, int | float):
        return isinstance(value, bool), value
    if _goes_by_identity[type(value)]:
        return id(value)
    return dict if isinstance(value, dict) else type(value), tuple((k, fingerprint(v)) for k, v in children(value))


class Memo:
    """Results by the call that gave them. It holds each call, so that its key can be made again on a worker."""

    def __init__(self, entries: Iterable[tuple[tuple[Any, ...], Any]] = ()) -> None:
        self.entries = {fingerprint(call): (call, result) for call, result in entries}

    def once(self, call: tuple[Any, ...], compute: Callable[[], Result]) -> Result:
        """The result that is kept for `call`, computed first if there is none."""
        if (entry := self.entries.get(key := fingerprint(call))) is None:
            entry = self.entries[key] = call, compute()
        result: Result = entry[1]
        return result

    def get(self, call: tuple[Any, ...]) -> Any:
        return self.entries.get(fingerprint(call), (None, None))[1]

    def copy(self) -> "Memo":
        memo = Memo()
        memo.entries = dict(self.entries)
        return memo

    def __reduce__(self) -> tuple[Any, ...]:
        return Memo, (list(self.entries.values()),)
