"""`Step` on the full sample."""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from qolframe.arrays import Floats
from qolframe.data.sample import Sample
from qolframe.data.selection import selection_of
from qolframe.engine.fitting.blocks import Block
from qolframe.engine.fitting.node import Flow, Node
from qolframe.engine.memo import Memo
from qolframe.engine.planning.datasets import no_dataset
from qolframe.engine.step import BaseStep, Unavailable, base_weights
from qolframe.plugin import Chart, Table
from qolframe.plugin.step import Group, Result
from qolframe.spec.schema import Uncertainty
from qolframe.words import counted, listed


class FullStep(BaseStep):
    def __init__(
        self, node: Node, scope: Mapping[Hashable, Any], cache: Memo, uncertainty: Uncertainty, may_fit: bool
    ) -> None:
        super().__init__(node.part.method, node.part.method, uncertainty)
        self._node, self._scope, self._cache, self._may_fit = node, scope, cache, may_fit

    @property
    def is_draw(self) -> bool:
        return False

    def _input(self, key: Hashable) -> Any:
        if key not in self._scope:
            assert isinstance(key, tuple)
            raise no_dataset(key[1], {each[1]: 0 for each in self._scope if isinstance(each, tuple) and each[1]})
        self._node.inputs[key] = self._scope[key]
        if self._scope[key] is Unavailable:
            raise Unavailable
        return self._scope[key]

    def _output(self, source: Node) -> Any:
        if not source.is_done:
            raise Unavailable
        return source.output

    def _count(self, sample: Sample, dropped: Sequence[tuple[str, float]]) -> None:
        name = selection_of(sample).data.name
        self._node.flows.append(Flow(name, tuple(dropped), used := float(sample.counts.sum())))
        missing = [(reason, count) for reason, count in dropped if reason.endswith(" is missing")]
        if (lost := sum(count for _, count in missing)) > 0.1 * (used + lost):
            self.warn(
                f"{counted(lost, 'observation')} of {name} ({lost / (used + lost):.0%}) are dropped "
                f"because {listed((reason for reason, _ in sorted(missing, key=lambda each: -each[1])), 'or', 3)}. "
                "The rest may not be representative."
            )

    def weights(self, sample: Sample) -> Floats:
        self._node.is_resampled = True
        return self.shared(base_weights, sample)

    def shared(self, function: Callable[..., Result], *arguments: Any) -> Result:
        return self._cache.once((function, *arguments), lambda: function(*arguments))

    def fit(self, function: Callable[..., Result], problem: Any, *arguments: Any) -> Result:
        if not self._may_fit:
            raise Unavailable
        result: Result = self.shared(fit_cold, function, problem, *arguments)
        self._node.starts.append(((function, problem), result))
        return result

    def random(self, purpose: str) -> np.random.Generator | None:
        self._node.is_resampled = True
        return None

    def record(
        self,
        quantity: str,
        value: ArrayLike,
        *,
        term: str | Sequence[str] = "",
        group: Group | None = None,
        unit: str = "",
        se: ArrayLike | None = None,
        interval: tuple[ArrayLike, ArrayLike] | None = None,
    ) -> None:
        if not self._is_nested:
            quantile = NormalDist().inv_cdf((1 + self.level) / 2)
            self._node.blocks.append(Block.of(quantity, value, term, group, unit, se, interval, quantile))

    def warn(self, text: str) -> None:
        self._node.remarks.warn(text)

    def assume(self, text: str) -> None:
        self._node.remarks.assume(text)

    def note(self, text: str) -> None:
        self._node.remarks.note(text)

    def show(self, exhibit: Table | Chart) -> None:
        if not self._is_nested:
            self._node.exhibits.append(exhibit)

    def write(self, name: str, text: str) -> None:
        if not re.fullmatch(r"\w[\w-]*\.\w+", name, re.ASCII) or name.partition(".")[0] in (
            "results",
            "run",
            "report",
            "draws",
        ):
            raise ValueError(f"{name!r} must be a plain file name with one ending, and not one of the core's")
        self._node.files[name] = text


def fit_cold(function: Callable[..., Result], problem: Any, *arguments: Any) -> Result:
    return function(problem, *arguments, start=None)
