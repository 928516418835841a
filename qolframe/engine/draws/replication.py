"""Refitting every stage under each replicate weight."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from qolframe.arrays import Floats
from qolframe.engine.draws.assembly import Assembly, Progress
from qolframe.engine.draws.program import Batch, Program
from qolframe.engine.draws.streams import stream
from qolframe.engine.fitting.blocks import Block
from qolframe.engine.fitting.node import Node
from qolframe.engine.memo import Memo
from qolframe.spec.schema import Uncertainty
from qolframe.words import clipped, listed


@dataclass
class Replicated:
    """For each figure and dataset, a row for each replicate, scaled so that the variance is their sum of squares."""

    deviations: dict[Block, dict[str, Floats]] = field(default_factory=dict)

    def variance(self, block: Block) -> Floats:
        return sum(((each**2).sum(axis=0) for each in self.deviations[block].values()), np.zeros(len(block.estimate)))

    def errors(self, block: Block, uncertainty: Uncertainty) -> Floats:
        """A sampling error for each draw: normal, with the covariance that the replicates give all figures."""
        total = np.zeros((uncertainty.draws, len(block.estimate)))
        for name, rows in self.deviations[block].items():
            total += stream(uncertainty.seed, f"replicates:{name}").standard_normal((len(total), len(rows))) @ rows
        return total


def replicate(
    nodes: Sequence[Node],
    cache: Memo,
    uncertainty: Uncertainty,
    compute: Callable[[Program], Iterable[Batch]],
    progress: Progress | None,
) -> Replicated:
    """Give their errors to the figures that vary in no other way. The others need draws as well."""
    found = Replicated()
    wanted = [node for node in nodes if node.replicated and (uncertainty.draws or not node.varies)]
    for data in dict.fromkeys(data for node in wanted for data in node.replicated):
        assert data.replicates is not None
        assembly, count = Assembly(nodes, [node for node in wanted if data in node.replicated]), len(data.replicates)
        each_one = uncertainty.model_copy(update={"draws": count})
        program = Program(list(assembly.tasks.values()), assembly.width, cache, each_one, False, data)
        values = assembly.gather(compute(program), count, progress)
        for block, rows in values.items():
            found.deviations.setdefault(block, {})[data.name] = np.sqrt(data.replicates.scale) * (rows - block.estimate)
        for node, reasons in assembly.failures.items():
            _warn_of_gaps(node, reasons, {block: values[block] for block in node.blocks if block in values})
    for block in found.deviations:
        se = np.sqrt(found.variance(block))
        block.se, block.has_own_interval = np.where(se > 1e-13 * np.abs(block.estimate), se, np.nan), False
        block.bound(uncertainty.level)
    return found


def _warn_of_gaps(node: Node, reasons: dict[str, int], values: dict[Block, Floats]) -> None:
    """A variance from the other replicates would leave out the very cluster that matters most."""
    if own := {reason: times for reason, times in reasons.items() if reason}:
        node.remarks.warn(
            f"The fit fails under {sum(own.values()):,} of the replicate weights, so this stage and later ones have no "
            f"errors or intervals. Most often: {clipped(max(own, key=own.__getitem__), 300)}"
        )
    elif not reasons:
        gaps = [
            block.name(at)
            for block, rows in values.items()
            for at in np.flatnonzero(~np.isfinite(rows).all(axis=0) & np.isfinite(block.estimate)).tolist()
        ]
        if gaps:
            node.remarks.warn(
                f"Some replicate weights give no value for {listed(gaps, most=5)}, as when they leave out a small "
                "group, so those have no error or interval. Merge such groups."
            )
