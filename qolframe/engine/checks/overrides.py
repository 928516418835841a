"""Changes and frames that do not reach the scenarios they were meant for."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import listed
from qolframe.spec.document import from_python
from qolframe.spec.scenarios import Scenario, value_at

_MOMENT = re.compile(r"parameters\.[^.]+\.(mean|mode)")


def overridden(changes: Sequence[tuple[str, Any]], frames: Collection[str], scenarios: Sequence[Scenario]) -> Remarks:
    said, base = Remarks(), scenarios[0]
    for at, (path, value) in enumerate(changes):
        if any(later.startswith(f"{path}.") for later, _ in changes[at:]):
            continue
        lost = [each for each in scenarios if not _holds(each, path, value)]
        if lost[:1] == [base]:
            where = " in the base case" if len(lost) < len(scenarios) else ""
            said.warn(
                f"--set {path} has no effect{where}, since {_replacer(base, path) or 'a later flag'} replaces it. "
                "Change that instead.",
                "unused.change",
                path,
            )
        elif _MOMENT.fullmatch(path) and value_at(base.tree, stated := f"{path.rpartition('.')[0]}.value") is not None:
            if all(other != stated for other, _ in changes):
                said.warn(
                    f"--set {path} moves the draws but not the estimate, which uses {stated}. Set that too.",
                    "unused.change-of-estimate",
                    path,
                )
        elif lost:
            said.assume(
                f"--set {path} does not hold in {len(lost)} of the scenarios, where `vary` replaces it.",
                "unused.change",
                path,
            )
    for axis, levels in (base.tree.get("vary") or {}).items():
        for level, own in levels.items():
            some = [each for each in scenarios if each.levels[axis] == level]
            for path, value in (own or {}).items():
                if not any(_holds(each, path, value) for each in some):
                    said.warn(
                        f"vary.{axis}.{level}: {path} has no effect, since {_replacer(some[0], path)} replaces it in "
                        "every scenario. Axes apply in order: reorder them, or remove one of the two.",
                        "unused.level",
                        f"vary.{axis}.{level}",
                    )
    for name in frames:
        for key in (f"data.{name}.path", f"data.{name}.rows"):
            is_varied = any(value_at(each.tree, key) != value_at(base.tree, key) for each in scenarios)
            if is_varied or any(path == key and value is not None for path, value in changes):
                said.warn(
                    f"The frame {name} is used in every scenario, so the change of {key} has no effect. To compare "
                    "tables, give each frame a name of its own and vary the outcome's `data`.",
                    "unused.path-of-frame",
                    key,
                )
    return said


def _leaves(path: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, Mapping) and not any("." in str(key) for key in value):
        for key, child in value.items():
            yield from _leaves(f"{path}.{key}", child)
    else:
        yield path, value


def _holds(scenario: Scenario, path: str, value: Any) -> bool:
    """Whether anything of a change is left. Others may have refined a mapping or a list that it gave."""
    if value is None:  # An item that is removed from a list leaves its number to the next.
        return path.rpartition(".")[2].isdecimal() or value_at(scenario.tree, path) is None
    if any(other.startswith(f"{path}.") for _, other in _paths(scenario)):
        return value_at(scenario.tree, path) is not None
    leaves = list(_leaves(path, from_python(value, "")))
    return not leaves or any(value_at(scenario.tree, at) == leaf for at, leaf in leaves)


def _paths(scenario: Scenario) -> Iterator[tuple[str, str]]:
    for axis, level in scenario.levels.items():
        yield from ((f"vary.{axis}.{level}", path) for path in scenario.tree["vary"][axis][level] or ())


def _replacer(scenario: Scenario, path: str) -> str:
    return listed([level for level, other in _paths(scenario) if f"{path}.".startswith(f"{other}.")][-1:])
