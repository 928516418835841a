"""Changes to a spec by dotted path, and the scenarios that `vary` makes of them."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from qolframe import limits
from qolframe.remarks.errors import Collector, StudyError, coded, located
from qolframe.remarks.words import fold, suggest
from qolframe.spec.document import Items, Section, from_python, parse
from qolframe.spec.schema import RESULT_COLUMNS

_SHARED = ("qolframe", "title", "description", "vary", "uncertainty", "expect", "accept")


@dataclass(frozen=True)
class Scenario:
    levels: Mapping[str, str]
    tree: Section

    @property
    def label(self) -> str:
        return label(self.levels)


def label(levels: Mapping[str, str]) -> str:
    return ";".join(f"{axis}={level}" for axis, level in levels.items())


def parse_assignment(assignment: str) -> tuple[str, Any]:
    """Read PATH=VALUE, where the value is YAML."""
    path, equals, text = assignment.partition("=")
    if not equals or not path.strip():
        text = f"{assignment} is not PATH=VALUE. Write, say, burden.discount=0.05."
        raise StudyError(text, "argument.invalid", place="--set")
    return path.strip(), parse(text, "--set")


def changed(tree: Section, changes: Mapping[str, Any], place: str) -> Section:
    for path, value in changes.items():
        at = changes.places[path] if isinstance(changes, Section) else place
        with located(at, path, path), coded("spec.invalid-change"):
            steps = path.split(".")
            if len(steps) > limits.NESTING or not all(steps):
                raise StudyError("this is not a dotted path. Write, say, burden.discount.")
            tree = _put(tree, steps, value if isinstance(value, Section | Items) else from_python(value, at), at)
    return tree


def value_at(node: Any, path: str) -> Any:
    """What a dotted path leads to, or None."""
    for step in path.split("."):
        if isinstance(node, Items):
            node = node[at] if (at := _positions(node).get(step)) is not None else None
        else:
            node = node.get(step) if isinstance(node, Section) else None
    return node


def keys_of(node: Any, path: str = "") -> Iterator[tuple[str, str]]:
    """Every dotted path that a spec has, with its place. An item with a name has that path first, then its number."""
    steps = [*_positions(node).items()][::-1] if isinstance(node, Items) else zip(node, node, strict=True)
    for step, key in steps:
        yield f"{path}{step}", node.places[key]
        if isinstance(node[key], Section | Items):
            yield from keys_of(node[key], f"{path}{step}.")


def _positions(items: Items) -> dict[str, int]:
    """Items go by their name, or by their number from 0."""
    names = [str(item.get("name", "")) if isinstance(item, Section) else "" for item in items]
    return {str(at): at for at in range(len(items))} | {name: at for at, name in enumerate(names) if name}


def _put(node: Any, steps: list[str], value: Any, place: str) -> Any:
    """A copy of `node` with `value` at `steps`. What is not on the way there is shared, never changed."""
    if not steps:
        return value
    step, *rest = steps
    is_removed = value is None and not rest
    if isinstance(node, Items):
        choices = _positions(node)
        if step not in choices:
            raise StudyError(f"the list has no item {step}; items go by name, or from 0.{suggest(step, choices)}")
        at, entries = choices[step], list(zip(node, node.places.values(), strict=True))
        own = [] if is_removed else [(_put(node[at], rest, value, place), node.places[at] if rest else place)]
        return Items(node.place, [*entries[:at], *own, *entries[at + 1 :]])
    if node is not None and not isinstance(node, Section):
        raise StudyError(f"{step} cannot be set inside a single value. Replace that value as a whole.")
    section = Section(place) if node is None else node.without()
    if is_removed:
        if step not in section:
            raise StudyError(f"there is no {step} to remove.{suggest(step, section)}")
        return section.without(step)
    section.put(step, _put(section.get(step), rest, value, place), section.places.get(step, place) if rest else place)
    return section


def expand(tree: Section) -> list[Scenario]:
    """Every combination of levels, the base case first."""
    vary = tree.get("vary") or Section()
    faults, scenarios = Collector(), []
    for text, place, path in _faults_of_axes(vary, tree.places.get("vary", tree.place)):
        faults.add(text, "spec.invalid-vary", place, path)
    faults.raise_any()
    count = math.prod(len(levels) for levels in vary.values())
    limits.enforce("scenarios", count, f"vary makes {min(count, 10**18):,} scenarios", tree.places.get("vary", ""))
    for names in product(*vary.values()):
        with faults.catching():
            levels, variant = dict(zip(vary, names, strict=True)), tree
            for axis, name in levels.items():
                variant = changed(variant, vary[axis][name] or {}, vary[axis].places[name])
            scenarios.append(Scenario(levels, variant))
    faults.raise_any()
    return scenarios


def _faults_of_axes(vary: Any, place: str) -> Iterator[tuple[str, str, str]]:
    """Each with its place and its path."""
    if not isinstance(vary, Section):
        yield "vary must map each axis to its levels, as in `discount: {low: {...}}`.", place, "vary"
        return
    for axis, levels in vary.items():
        place, path = vary.places[axis], f"vary.{axis}"
        if fold(axis) in RESULT_COLUMNS or not axis:
            yield f"{path}: an axis may not take the name of a result column. Rename it.", place, path
        if not isinstance(levels, Section) or not levels:
            yield f"{path} must name its levels, as in `high: {{burden.discount: 0.07}}`.", place, path
            continue
        for name, changes in levels.items():
            level = f"{path}.{name}"
            if changes is not None and not isinstance(changes, Section):
                yield f"{level} must map dotted paths to values, or be {{}}.", levels.places[name], level
                continue
            for key, at in changes.places.items() if changes else ():
                if (section := str(key).split(".")[0]) in _SHARED:
                    yield f"{section} is shared by all scenarios and cannot vary. Move it.", at, f"{level}.{key}"
