"""Fitting stages again, to another of the completed datasets."""

import gc
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from qolframe.data.dataset import Dataset
from qolframe.data.imputation.completed import Completed
from qolframe.engine.fit.full_step import FullStep, Workshop
from qolframe.engine.fit.node import Node
from qolframe.engine.memo import Memo
from qolframe.spec.schema import Uncertainty
from qolframe.spec.usage import noting

_LITTER = 10_000  # Rows of discarded datasets. Each counts for at least a tenth of this.


def imputed_data(node: Node) -> list[Completed]:
    """The datasets with filled gaps that a node rests on."""
    used = dict.fromkeys(data for each in [node, *node.ancestors] for data in each.datasets)
    return [data for data in used if isinstance(data, Completed) and data.imputation.filled]


def count_of(node: Node) -> int:
    """To how many completed datasets it is fitted, or 0."""
    return max((data.imputation.count for data in imputed_data(node)), default=0)


@dataclass(frozen=True)
class Refit:
    """What stands in for the nodes, the data and the shared results of the first completed dataset."""

    nodes: dict[Node, Node]
    data: dict[Dataset, Dataset]
    cache: Memo


class Refitter:
    def __init__(self, nodes: Sequence[Node], uncertainty: Uncertainty) -> None:
        """`nodes` are in an order in which each comes after its inputs."""
        self.counts = {node: count for node in nodes if (count := count_of(node))}
        self._data = list(dict.fromkeys(data for node in self.counts for data in imputed_data(node)))
        self._uncertainty, self._litter = uncertainty, 0

    def refit(self, number_of: Callable[[int], int], cache: Memo) -> Refit:
        """`number_of` says which completed dataset to take, of so many."""
        self._sweep()
        found = Refit({}, {x: x.other(number_of(x.imputation.count)) for x in self._data}, cache.copy())
        workshop = Workshop(self._uncertainty, True, found.cache)

        def swapped(source: Any) -> Any:
            if isinstance(source, tuple):
                return tuple((name, swapped(each)) for name, each in source)
            return found.nodes.get(source, source) if isinstance(source, Node) else found.data.get(source, source)

        for node, count in self.counts.items():
            twin = found.nodes[node] = Node(node.part, node.parameters)
            step = FullStep(twin, {key: swapped(source) for key, source in node.scope.items()}, workshop)
            lead = f"in completed dataset {number_of(count) + 1}, "
            with node.part.locating(lead), np.errstate(all="ignore"), noting(None):
                twin.output = step.run(node.part)
                step.finish()
            twin.is_done = True
        return found

    def _sweep(self) -> None:
        """A dataset and its samples refer to each other, and Python does not know how much memory such circles hold."""
        if self._litter >= _LITTER:
            gc.collect()
            self._litter = 0
        self._litter += max(sum(data.source.size for data in self._data), _LITTER // 10)
