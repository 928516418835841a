"""What a spec states to no effect: settings that no method reads, and datasets and effects that no stage uses."""

from collections.abc import Iterator, Sequence
from typing import Any

from qolframe.engine.fit.executor import Case
from qolframe.engine.plan.planner import Part
from qolframe.remarks.remark import Remark, dotted
from qolframe.spec.document import follow
from qolframe.spec.settings import Settings, children
from qolframe.spec.usage import Reads

Path = tuple[Any, ...]


def unused(cases: Sequence[Case], in_draws: Reads | None) -> list[Remark]:
    """A warning for each thing that has no effect in any scenario that has it.

    `in_draws` is what a draw reads, or None if there will be draws but none has been made.
    """
    is_idle: dict[Remark, bool] = {}
    for case in cases:
        for warning, idle in [*_settings(case, in_draws), *_inputs(case)]:
            is_idle[warning] = is_idle.get(warning, True) and idle
    return [warning for warning, idle in is_idle.items() if idle]


def _settings(case: Case, in_draws: Reads | None) -> Iterator[tuple[Remark, bool]]:
    nodes = {(node.part.stage.name, node.part.name): node for node in case.nodes}
    for part in case.plan.parts:
        node = nodes[part.stage.name, part.name]
        later = [each for each in case.nodes if node in each.upstream]  # An output may call back into its method.
        reads = node.reads.union(*(each.reads for each in later))
        # A draw does not tell two parts of one method apart, so it counts only for what neither read before.
        reads |= (in_draws or set()).difference(*(each.reads for each in case.nodes))
        is_known = all(each.is_done for each in [node, *later]) and (in_draws is not None or not node.varies)
        for path, is_read in _given(part.method, (), reads):
            if (place := _place(part, path)) is not None:
                is_ignored = len(path) == 1 and path[0] in node.ignored
                yield _warning(part, path, place), is_ignored or (is_known and not is_read)


def _given(value: object, path: Path, reads: Reads) -> Iterator[tuple[Path, bool]]:
    """Each setting that is not left to its default, and whether it was read."""
    for key, child in children(value):
        is_read = True
        if isinstance(value, Settings):
            if key not in value.model_fields_set or child is None:
                continue
            # What keeps private state may have taken in its settings when it was validated.
            is_read = bool(value.__pydantic_private__ or {(type(value), key), (type(value), "__dict__")} & reads)
            yield (*path, key), is_read
        if is_read:
            yield from _given(child, (*path, key), reads)


def _place(part: Part, path: Path) -> str | None:
    """Where a setting is written, unless a shorthand has made it."""
    place, steps = follow(part.tree, path, part.place)
    return place if len(steps) == len(path) else None


def _warning(part: Part, path: Path, place: str) -> Remark:
    key = dotted(part.path, *path)
    text = (
        f"{key} has no effect with the other settings of this study. Remove it, or add what it goes with: "
        "`qolframe describe` explains each key."
    )
    return Remark("warning", "unused.setting", text, key, place=place)


def _inputs(case: Case) -> Iterator[tuple[Remark, bool]]:
    is_known = all(node.is_done for node in case.nodes)
    used = [data.name for node in case.nodes for data in node.datasets]
    for name in case.datasets:
        text = f"No stage uses the dataset {name}. Name it in a stage's `data` or table, or remove it."
        yield Remark("warning", "unused.dataset", text, f"data.{name}"), is_known and name not in used
    stages = {node.part.stage.name: node.part.stage for node in case.nodes}
    for later, name in ((x, name) for x in stages.values() for name in x.inputs if name in stages):
        if own := stages[name].stated_as:
            text = f"The {later.name} does not use the `{name}` stage, since it has {own} of its own."
            text += " Remove one or the other."
            is_read = any(name in node.inputs for node in case.nodes if node.part.stage is later)
            yield Remark("warning", "unused.stage", text, name), is_known and not is_read
