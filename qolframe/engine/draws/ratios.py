"""Ratios and probabilities, from the final draws of the figures that they are made of."""

import math
from collections.abc import Sequence
from functools import partial
from statistics import NormalDist

import numpy as np

from qolframe.arrays import Floats
from qolframe.engine.draws.intervals import MOST_MISSING, summarize
from qolframe.engine.draws.monte_carlo import Drawn
from qolframe.engine.draws.replication import Replicated
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.ratio_figures import Lookup, Probability, Ratio, quotient
from qolframe.engine.fit.recorded_figures import Block, critical_value
from qolframe.remarks.words import listed
from qolframe.spec.schema import Uncertainty


def derive(nodes: Sequence[Node], drawn: Drawn, replicated: Replicated, uncertainty: Uncertainty) -> None:
    """Give ratios their intervals, and add the rows of probabilities."""
    for node in nodes:
        is_drawn = any(block in drawn.blocks for block in node.blocks)
        opened: dict[str, list[str]] = {}
        for each in node.derived:
            lookup = Lookup(node.blocks, partial(_draws_of, drawn, uncertainty.draws))
            if isinstance(each, Probability):
                if is_drawn:
                    _add_probability(node, each, lookup, drawn)
            elif np.isfinite(each.block.estimate[0]) and not each.block.is_withheld:
                if is_drawn:
                    reason = _bound_by_draws(node, each, lookup, drawn, uncertainty)
                else:
                    reason = _bound_by_replicates(node, each, replicated, uncertainty.level)
                if reason:
                    opened.setdefault(reason, []).append(each.block.name(0))
        if opened:
            said = (
                f"{reason}, so {listed(names, most=4)} can have no upper limit." for reason, names in opened.items()
            )
            node.remarks.warn(
                f"{' '.join(said)} Judge by a difference, such as the net benefit, and not by a ratio.",
                "interval.open-ratio",
            )


def _draws_of(drawn: Drawn, count: int, block: Block) -> Floats:
    if block in drawn.blocks:
        return drawn.blocks[block]
    return np.broadcast_to(np.nan if block.is_withheld else block.estimate, (count, len(block.estimate)))


def _add_probability(node: Node, probability: Probability, lookup: Lookup, drawn: Drawn) -> None:
    held = np.asarray(probability.event(lookup), dtype=float)
    kept = np.all([np.isfinite(_draws_of(drawn, len(held), block)[:, 0]) for block in lookup.used], axis=0)
    if kept.mean() >= 1 - MOST_MISSING:
        node.blocks.append(Block.of(probability.quantity, held[kept].mean(), "", probability.group, "", None, None))


def _bound_by_draws(node: Node, ratio: Ratio, lookup: Lookup, drawn: Drawn, uncertainty: Uncertainty) -> str:
    """Return why the interval is open, if it is. A draw without a denominator ranks above all that have one."""
    block, values = ratio.block, quotient(*ratio.terms(lookup), math.inf)
    drawn.blocks[block], ranked = values[:, None], np.sort(values[~np.isnan(values)])
    if np.isfinite(ranked).all():
        keys = dict.fromkeys((name, x.parameters[name]) for x in [node, *node.ancestors] for name in x.uncertain)
        summarize(block, values[:, None], uncertainty, [drawn.parameters[key] for key in keys])
        return ""
    if len(ranked) < (1 - MOST_MISSING) * len(values):
        return ""
    quantile = critical_value(uncertainty.level, math.inf if block.degrees is None else block.degrees)
    if math.isnan(quantile):
        return ""
    outside = int(NormalDist().cdf(-quantile) * (len(ranked) - 1))
    block.low[0], block.high[0] = (x if math.isfinite(x) else math.nan for x in ranked[[outside, -1 - outside]])
    if np.isnan(block.high[0]):
        return f"In {np.isinf(ranked).mean():.0%} of the draws {ratio.lacking}"
    node.remarks.note(
        f"In a few draws {ratio.lacking}. They rank highest in the interval of a ratio, which then has no error.",
        "interval.open-ratio",
    )
    return ""


def _bound_by_replicates(node: Node, ratio: Ratio, replicated: Replicated, level: float) -> str:
    block, variance, below_variance, is_positive = ratio.block, 0.0, 0.0, True
    estimate = np.asarray(ratio.terms(Lookup(node.blocks, lambda each: each.estimate))[1])
    for data in node.replicated:
        assert data.replicates is not None
        scale = data.replicates.scale
        lookup = Lookup(node.blocks, partial(_replicates_of, replicated, data.name, scale))
        above, below = map(np.asarray, ratio.terms(lookup))
        variance += np.sum(scale * (quotient(above, below, math.nan) - block.estimate[0]) ** 2)
        below_variance += np.sum(scale * (below - estimate) ** 2)
        is_positive &= not (below <= 0).any()
    quantile = critical_value(level, math.inf if block.degrees is None else block.degrees)
    if not is_positive or estimate < quantile * math.sqrt(below_variance):
        return f"Within the sampling error {ratio.lacking}"
    if math.sqrt(variance) > 1e-13 * abs(block.estimate[0]):
        block.se[0] = math.sqrt(variance)
        block.bound(level)
    return ""


def _replicates_of(replicated: Replicated, data: str, scale: float, block: Block) -> Floats:
    deviations = replicated.deviations.get(block, {}).get(data)
    return block.estimate if deviations is None else block.estimate + deviations / np.sqrt(scale)
