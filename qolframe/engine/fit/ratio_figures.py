"""Figures that are computed from other figures, once those have their final draws."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qolframe.arrays import Floats
from qolframe.engine.fit.recorded_figures import Block, key_of
from qolframe.plugin.workspace import Figures, Group


@dataclass(frozen=True)
class Ratio:
    """`lacking` says in words what it means that the denominator is not positive."""

    block: Block
    terms: Callable[[Figures], tuple[ArrayLike, ArrayLike]]
    lacking: str


@dataclass(frozen=True)
class Probability:
    quantity: str
    group: Group | None
    event: Callable[[Figures], ArrayLike]


class Lookup:
    """Gives a formula the values of the figures that it names, and remembers which those were."""

    def __init__(self, blocks: Sequence[Block], values_of: Callable[[Block], Floats]) -> None:
        self._blocks, self._values_of = {block.key: block for block in blocks}, values_of
        self.used: list[Block] = []

    def __call__(self, quantity: str, group: Group | None = None) -> Floats:
        block = self._blocks.get(key_of(quantity, "", group))
        if block is None or block.is_many:
            raise ValueError(f"{quantity} was not recorded as one row with the group {group}")
        self.used.append(block)
        return self._values_of(block)[..., 0]


def quotient(above: ArrayLike, below: ArrayLike, otherwise: float) -> Floats:
    """`otherwise` stands where the denominator is not positive. What is missing stays so."""
    above, below = np.asarray(above, dtype=float), np.asarray(below, dtype=float)
    ratio = np.where(below > 0, above / np.where(below > 0, below, 1), otherwise)
    return np.where(np.isnan(above + below), np.nan, ratio)
