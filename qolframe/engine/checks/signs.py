"""Whether an effect has the sign that the study expects. The wrong one is a common slip."""

from collections.abc import Sequence

from qolframe.engine.fit.node import Node
from qolframe.plugin import Burden, Effect
from qolframe.remarks.words import listed


def check_signs(nodes: Sequence[Node], is_whole: bool) -> None:
    for node in nodes:
        if node.is_done and isinstance(node.output, Burden):
            _check_burden(node, node.output)
    if is_whole and nodes and nodes[-1].is_done:
        _check_lone_effect(nodes[-1])


def _check_lone_effect(node: Node) -> None:
    """Where no burden follows a stated effect, none can say that a gain is meant."""
    is_stated = isinstance(node.output, Effect) and node.output.sample is None
    effects = [block for block in node.blocks if block.quantity == node.part.stage.base.headline[0]]
    if is_stated and any((block.estimate > 0).any() for block in effects):
        node.remarks.warn(
            "The stated effect is positive, which is a gain in health. A loss is written as negative.", "effect.is-gain"
        )


def _check_burden(node: Node, burden: Burden) -> None:
    """A stated gain that is negative in all is doubted too."""
    effect = next((each.output for each in node.upstream if isinstance(each.output, Effect)), None)
    if effect is None and (node.part.name or not burden.is_gain):
        return
    cohorts = [name for x in burden.components for name, lost in zip(x.cohorts, x.per_case, strict=False) if lost < 0]
    if not (burden.amount < 0 or cohorts):
        return
    whose = f"is negative ({burden.amount:,.4g} {burden.unit})"
    whose = whose if burden.amount < 0 else f"of {listed(cohorts, most=5)} is negative"
    found, what, code = "a gain in health where a loss", "burden", "burden.negative-loss"
    if burden.is_gain:
        found, what, code = "a loss of health where a gain", "gain", "burden.negative-gain"
    check = "A loss is written as negative, and a gain as positive."
    if is_estimated := effect is not None and effect.sample is not None:
        check = "Check whom `treatment` marks, and that the outcome runs from worst to best."
    node.remarks.warn(
        f"The {'estimated' if is_estimated else 'stated'} effect is {found} is expected, so the {what} {whose}, and so "
        f"is its value. {check} {node.remedy(code)}".rstrip(),
        code,
        amount=float(burden.amount),
    )
