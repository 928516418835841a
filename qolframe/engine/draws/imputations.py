"""Draws spread evenly over the completed datasets."""

from collections.abc import Sequence
from typing import Any

from qolframe.engine.fit.node import Node
from qolframe.engine.fit.refitting import Refit, Refitter
from qolframe.engine.memo import Memo
from qolframe.spec.schema import Uncertainty


def dataset_of(draw: Any, draws: int, count: int) -> Any:
    """Neighbouring draws have the same dataset, so that a worker fits few and holds one at a time."""
    return draw * count // draws


class Spread:
    def __init__(self, nodes: Sequence[Node], uncertainty: Uncertainty) -> None:
        self._nodes, self._uncertainty = nodes, uncertainty
        self._refitter = Refitter(nodes, uncertainty)
        self.counts = sorted(set(self._refitter.counts.values()))
        self._held: tuple[list[int], Refit] | None = None

    @classmethod
    def of(cls, nodes: Sequence[Node], chosen: Sequence[Node], uncertainty: Uncertainty) -> "Spread | None":
        """For draws of the `chosen` nodes, if any of them rests on an imputation."""
        needed = {each for node in chosen for each in [node, *node.ancestors]}
        spread = cls([node for node in nodes if node in needed], uncertainty)
        return spread if spread.counts else None

    def at(self, draw: int, draws: int, cache: Memo) -> Refit:
        numbers = [dataset_of(draw, draws, count) for count in self.counts]
        held = self._held  # Threads of a worker may share this.
        if held is None or held[0] != numbers:
            held = self._held = None
            held = self._held = numbers, self._refitter.refit(lambda count: dataset_of(draw, draws, count), cache)
        return held[1]

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_held": None}
