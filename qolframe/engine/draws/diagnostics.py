"""What the draws of a stage show that its errors and intervals do not."""

from collections.abc import Container, Iterable

import numpy as np

from qolframe.arrays import Floats
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.recorded_figures import Block
from qolframe.remarks.rounding import interval, rounded
from qolframe.remarks.words import listed

_ENOUGH_DRAWS = 100
_WILD = 2.5  # Times the error that the middle 80% of the draws would have if they were normal.
_MIDDLE = 2.5631  # The width of that part of a standard normal.


def warn_of_strays(node: Node, blocks: list[Block]) -> bool:
    strays = []
    for block in sorted(blocks, key=lambda each: each is not node.headline):
        slack = 1e-6 * (block.high - block.low) + 1e-9 * np.abs(block.estimate)
        outside = (block.estimate < block.low - slack) | (block.estimate > block.high + slack)
        strays += [(block, at) for at in np.flatnonzero(outside).tolist()]
    if strays:
        block, at = strays[0]
        others = f", as do {len(strays) - 1:,} other figures" if len(strays) > 1 else ""
        uncertain = {name: x.parameters[name] for x in [node, *node.ancestors] for name in x.uncertain}
        stated = [name for name, parameter in uncertain.items() if parameter.value is not None]
        cause = (
            f"The estimate uses the `value` of {listed(stated)}, and the draws its distribution. Bring them together."
            if stated
            else "The estimate is then biased, or far from linear in what is uncertain. Simplify the model, or narrow "
            "the distributions."
        )
        node.remarks.warn(
            f"The estimate of {block.name(at)}, {rounded(float(block.estimate[at]))}, lies outside its own interval of "
            f"{interval(block.low[at], block.high[at])}{others}. {cause}",
            "interval.misses-estimate",
            estimate=block.estimate[at],
            low=block.low[at],
            high=block.high[at],
        )
    return bool(strays)


def warn_of_extremes(node: Node, drawn: dict[Block, Floats]) -> bool:
    """Of the stage's answer, where resampling alone moves it: a parameter may have a long tail by choice."""
    if any(each.uncertain or each.is_random for each in [node, *node.ancestors]):
        return False
    wild = []
    for block in (each for each in node.blocks if each.quantity == node.part.method.headline[0] and each in drawn):
        for at in np.flatnonzero(np.isfinite(block.se)).tolist():
            values = drawn[block][:, at][np.isfinite(drawn[block][:, at])]
            usual = float(np.ptp(np.quantile(values, [0.1, 0.9]))) / _MIDDLE if len(values) >= _ENOUGH_DRAWS else 0
            if usual and values.std() > _WILD * usual:
                wild.append(f"{block.name(at)} ({rounded(float(values.std(ddof=1)))} against {rounded(usual)})")
    if wild:
        node.remarks.warn(
            f"A few extreme draws make the error of {listed(wild, most=3)} much larger than the other draws would. "
            "The fit is unstable, as when a draw misses the rows that hold back an outlier. Look for outliers and rare "
            "categories among the terms, and cap or merge them.",
            "draws.extreme",
        )
    return bool(wild)


def say_what_is_analytic(nodes: Iterable[Node], refitted: Container[Block]) -> None:
    """A method may compute a side table on the full sample alone."""
    for node in nodes:
        if any(block in refitted for block in node.blocks):
            left = dict.fromkeys(x.quantity for x in node.blocks if x not in refitted and np.isfinite(x.se).any())
            if left:
                node.remarks.note(
                    f"The errors of {listed(left)} are analytic, since draws and replicates do not compute them again.",
                    "interval.analytic",
                )
