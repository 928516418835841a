"""From fitted nodes to a program that computes some of them again, and from its batches to each figure's values."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from qolframe.arrays import Floats
from qolframe.engine.draws.program import Batch, Task
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.recorded_figures import Block
from qolframe.engine.fit.refitting import count_of
from qolframe.engine.memo import Memo

Progress = Callable[[int, int], None]


class Assembly:
    """`tasks` has one for each of the `chosen` nodes. The others keep their outputs from the full sample."""

    def __init__(self, nodes: Sequence[Node], chosen: Sequence[Node]) -> None:
        """`nodes` are in an order in which each comes after its inputs."""
        self.width = 0
        self._columns = self._reserve(chosen)
        self._columns_without: dict[str, dict[Block, slice]] = {}
        self.without: dict[str, dict[Block, Floats]] = {}  # By source, the values of the figures that it reaches.
        tasks: dict[Node, Task] = {}
        is_chosen = set(chosen)
        for node in nodes:
            tasks[node] = self._task(node, tasks, self._columns) if node in is_chosen else Task(node.part, node.output)
            tasks[node].node = node if count_of(node) else None
        self._all = tasks
        self.tasks = {node: tasks[node] for node in chosen}
        self.failed_draws = 0
        self.failures: dict[Node, dict[str, int]] = {}  # By reason, which is "" where an earlier stage failed.

    def _reserve(self, nodes: Sequence[Node]) -> dict[Block, slice]:
        columns = {}
        for block in (block for node in nodes for block in node.blocks if not block.is_withheld):
            columns[block] = slice(self.width, self.width + len(block.estimate))
            self.width += len(block.estimate)
        return columns

    def tasks_without_sources(self) -> list[Task]:
        """For each named source of error, once more the tasks that it reaches. They find their fits already made."""
        found = []
        for source in dict.fromkeys(source for node in self.tasks for source in node.sources):
            reached, tasks = [node for node in self.tasks if source in node.all_sources], dict(self._all)
            self._columns_without[source] = columns = self._reserve(reached)
            for node in reached:
                linked = self._task(node, tasks, columns)
                tasks[node] = replace(self.tasks[node], inputs=linked.inputs, columns=linked.columns, without=source)
                found.append(tasks[node])
        return found

    def _task(self, node: Node, tasks: Mapping[Node, Task], columns: Mapping[Block, slice]) -> Task:
        def linked(source: Any) -> Any:
            if isinstance(source, tuple):
                return tuple((name, tasks[each]) for name, each in source)
            return tasks[source] if isinstance(source, Node) else source

        return Task(
            node.part,
            varies=True,
            inputs={key: linked(source) for key, source in node.inputs.items()},
            starts=Memo(node.starts),
            columns={x.key: (columns[x], x.is_many) for x in node.blocks if x in columns},
        )

    def gather(self, batches: Iterable[Batch], count: int, progress: Progress | None) -> dict[Block, Floats]:
        """A row for each draw, of each figure that draws record."""
        values = np.empty((count, self.width), order="F")
        recorded: set[int] = set()
        failures: Counter[tuple[int, str]] = Counter()
        done = 0
        for batch in batches:
            values[batch.first : batch.first + len(batch.values)] = batch.values
            recorded |= batch.recorded
            failures += batch.failures
            self.failed_draws += len(batch.failed_draws)
            done += len(batch.values)
            if progress:
                progress(done, count)
        found = {}
        for at, node in enumerate(self.tasks):
            self.failures[node] = {reason: times for (task, reason), times in sorted(failures.items()) if task == at}
            has_failed = sum(self.failures[node].values()) == count
            for block in node.blocks:
                is_due = has_failed or (node.part.by and set(block.group or ()) == set(node.part.by))
                if block in self._columns and (is_due or self._columns[block].start in recorded):
                    found[block] = values[:, self._columns[block]]
        for source, columns in self._columns_without.items():
            self.without[source] = {block: values[:, at] for block, at in columns.items() if block in found}
        return found
