"""From fitted nodes to a program that computes some of them again, and from its batches to each figure's values."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from qolframe.arrays import Floats
from qolframe.engine.draws.program import Batch, Task
from qolframe.engine.fitting.blocks import Block
from qolframe.engine.fitting.node import Node
from qolframe.engine.memo import Memo

Progress = Callable[[int, int], None]


class Assembly:
    """`tasks` has one for each of the `chosen` nodes. The others keep their outputs from the full sample."""

    def __init__(self, nodes: Sequence[Node], chosen: Sequence[Node]) -> None:
        """`nodes` are in an order in which each comes after its inputs."""
        self._columns: dict[Block, slice] = {}
        self.width = 0
        for block in (block for node in chosen for block in node.blocks if not block.is_withheld):
            self._columns[block] = slice(self.width, self.width + len(block.estimate))
            self.width += len(block.estimate)
        tasks: dict[Node, Task] = {}
        is_chosen = set(chosen)
        for node in nodes:
            tasks[node] = self._task(node, tasks) if node in is_chosen else Task(node.part, node.output)
        self.tasks = {node: tasks[node] for node in chosen}
        self.failed_draws = 0
        self.failures: dict[Node, dict[str, int]] = {}  # By reason, which is "" where an earlier stage failed.

    def _task(self, node: Node, tasks: Mapping[Node, Task]) -> Task:
        def linked(source: Any) -> Any:
            if isinstance(source, tuple):
                return tuple((name, tasks[each]) for name, each in source)
            return tasks[source] if isinstance(source, Node) else source

        return Task(
            node.part,
            varies=True,
            inputs={key: linked(source) for key, source in node.inputs.items()},
            starts=Memo(node.starts),
            columns={x.key: (self._columns[x], x.is_many) for x in node.blocks if x in self._columns},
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
                if block in self._columns and (has_failed or self._columns[block].start in recorded):
                    found[block] = values[:, self._columns[block]]
        return found
