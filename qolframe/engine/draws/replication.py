"""Refitting every stage under each replicate weight."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from qolframe.arrays import Floats
from qolframe.engine.draws.imputations import Spread, dataset_of
from qolframe.engine.draws.program import Batch, Program
from qolframe.engine.draws.random_streams import stream
from qolframe.engine.draws.tasks import Assembly, Progress
from qolframe.engine.fit import rubin
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.pooling import Pooled
from qolframe.engine.fit.recorded_figures import Block
from qolframe.engine.memo import Memo
from qolframe.remarks.words import clipped, listed
from qolframe.spec.schema import Uncertainty

_CELLS = 1_000_000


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
            random = stream(uncertainty.seed, f"replicates:{name}")
            for part in np.array_split(total, 1 + len(total) * len(rows) // _CELLS):
                part += random.standard_normal((len(part), len(rows))) @ rows
        return total


def replicate(
    nodes: Sequence[Node],
    cache: Memo,
    uncertainty: Uncertainty,
    compute: Callable[[Program], Iterable[Batch]],
    progress: Progress | None,
    pooled: Mapping[Block, Pooled],
) -> Replicated:
    """Give their errors to the figures that vary in no other way. The others need draws as well.

    Under imputation, every replicate is fitted to every completed dataset.
    """
    found = Replicated()
    wanted = [node for node in nodes if node.replicated and (uncertainty.draws or not node.varies)]
    for data in dict.fromkeys(data for node in wanted for data in node.replicated):
        assert data.replicates is not None
        assembly, count = Assembly(nodes, [node for node in wanted if data in node.replicated]), len(data.replicates)
        spread = Spread.of(nodes, list(assembly.tasks), uncertainty)
        rounds = max(spread.counts) if spread else 1
        each_one = uncertainty.model_copy(update={"draws": count * rounds})
        program = Program(list(assembly.tasks.values()), assembly.width, cache, each_one, False, data, spread)
        values = assembly.gather(compute(program), count * rounds, progress)
        for node, block in ((each, x) for each in assembly.tasks for x in each.blocks if x in values):
            estimates = pooled[block].estimates if block in pooled else block.estimate[None]
            centres = estimates[dataset_of(np.arange(count * rounds), count * rounds, len(estimates))]
            rows = np.sqrt(data.replicates.scale / rounds) * (values[block] - centres)
            if spread:  # Where there are draws of the node, they hold the differences between the datasets.
                is_added = block in pooled and not node.varies and data is node.replicated[0]
                rows = np.vstack([rows, _between(estimates, rounds) * is_added])
            found.deviations.setdefault(block, {})[data.name] = rows
        for node, reasons in assembly.failures.items():
            _warn_of_gaps(node, reasons, {block: values[block] for block in node.blocks if block in values})
    for block in found.deviations:
        se = np.sqrt(found.variance(block))
        block.se, block.has_own_interval = np.where(se > 1e-13 * np.abs(block.estimate), se, np.nan), False
        if block in pooled:
            pooled[block].bound(block, uncertainty.level)
        else:
            block.bound(uncertainty.level)
    return found


def _between(estimates: Floats, size: int) -> Floats:
    """So many rows, whose sum of squares is what the imputation adds to the variance."""
    rows, count = np.zeros((size, estimates.shape[1])), len(estimates)
    rows[:count] = (estimates - rubin.mean_of(estimates)) * np.sqrt((1 + 1 / count) / max(count - 1, 1))
    return rows


def _warn_of_gaps(node: Node, reasons: dict[str, int], values: dict[Block, Floats]) -> None:
    """A variance from the other replicates would leave out the very cluster that matters most."""
    if own := {reason: times for reason, times in reasons.items() if reason}:
        node.remarks.warn(
            f"The fit fails under {sum(own.values()):,} of the replicate weights, so this stage and later ones have no "
            f"errors or intervals. Most often: {clipped(max(own, key=own.__getitem__), 300)}",
            "replicates.failed",
            failed=sum(own.values()),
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
                "group or a rare category of the controls, so those have no error or interval. Merge such groups or "
                "categories.",
                "replicates.figure-lacking",
            )
