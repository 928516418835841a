"""Computing scenarios on the full sample, each distinct stage once."""

from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from qolframe.data.dataset import Dataset
from qolframe.engine.checks.accounts import check_accounts
from qolframe.engine.fit.blocks import Block
from qolframe.engine.fit.full_step import FullStep, Workshop
from qolframe.engine.fit.node import Node
from qolframe.engine.memo import fingerprint
from qolframe.engine.plan.planner import Part, Plan
from qolframe.engine.step import Unavailable
from qolframe.plugin import Burden, Effect, MonetizationMethod
from qolframe.plugin.method import OUTPUTS
from qolframe.remarks.errors import Collector, StudyError
from qolframe.remarks.words import listed
from qolframe.spec.document import Items, Section
from qolframe.spec.schema import STAGES, Uncertainty
from qolframe.spec.settings import parameters_of, walk
from qolframe.spec.usage import noting
from qolframe.stages.totals import BurdenTotal, GainTotal, MoneyTotal


@dataclass(frozen=True)
class Case:
    """A scenario, computed."""

    plan: Plan
    datasets: Mapping[str, Dataset]
    nodes: tuple[Node, ...]

    @property
    def answer(self) -> tuple[Node, Block] | None:
        """The figure that answers the study: the headline of its last stage that has one.

        A money part that adds nothing to the total draws a conclusion from it, and so comes first.
        """
        conclusions = [node for node in self.nodes if node.part.stage == "monetization" and node.output is None]
        for node in reversed([*self.nodes, *conclusions]):
            block = node.blocks[0] if isinstance(node.part.method, BurdenTotal) else node.headline
            if block is not None:
                return node, block
            if isinstance(node.output, Effect) and node.output.conditions:  # It has an answer for each.
                break
        return None


class Executor:
    def __init__(self, uncertainty: Uncertainty, *, may_fit: bool) -> None:
        self.workshop = Workshop(uncertainty, may_fit)
        self._nodes: dict[Hashable, list[Node]] = {}
        self._stopped: set[Node] = set()  # Without an error, short of a fit or of an input.

    def compute(self, plan: Plan, datasets: Mapping[str, Dataset], faults: Collector) -> Case:
        """Compute every stage whose inputs can be had. Errors go to `faults`."""
        tree = plan.scenario.tree
        scope: dict[Hashable, Any] = {
            ("data", name): datasets.get(name, Unavailable) for name in [*plan.study.data, *datasets]
        }
        if scope:
            scope["data", None] = next(iter(scope.values()))
        scope |= dict.fromkeys(STAGES) | {"burden": (), "monetization": ()}
        scope["burden names"] = frozenset(part.name for part in plan.parts if part.stage == "burden")
        nodes = []
        for stage in STAGES:
            parts, written = [part for part in plan.parts if part.stage == stage], tree.get(stage)
            has_parts = isinstance(written, Items)
            if stage in tree and len(parts) < (len(written) if isinstance(written, Items) else 1):
                scope[stage] = Unavailable
                continue
            parts.sort(key=lambda part: isinstance(part.method, MonetizationMethod) and part.method.concludes)
            if has_parts and parts:
                total = BurdenTotal() if stage == "burden" else MoneyTotal()
                parts.append(Part(stage, "", None, total, Section(), stage, tree.places[stage]))
            for part in parts:
                if isinstance(part.method, BurdenTotal) and getattr(scope[stage][0][1].output, "is_gain", False):
                    part = replace(part, method=GainTotal())
                nodes.append(node := self._node(part, plan, _narrowed(scope, part), faults))
                if not isinstance(scope[stage], tuple):
                    scope[stage] = node
                elif part.name or not has_parts:
                    scope[stage] += ((part.name, node),)
            if stage == "outcome" and parts and (name := getattr(parts[0].method, "data", None)):
                scope["data", None] = scope.get(("data", name), Unavailable)
        if plan.is_whole:
            check_accounts(nodes)
            _warn_of_lone_gain(nodes)
        return Case(plan, datasets, tuple(nodes))

    def _node(self, part: Part, plan: Plan, scope: Mapping[Hashable, Any], faults: Collector) -> Node:
        used = {name: plan.parameters[name] for _, value in walk(part.method) for name in parameters_of(value)}
        twins = self._nodes.setdefault(fingerprint((part.name, part.method, used)), [])
        for twin in twins:
            is_final = twin.is_done or (twin in self._stopped and not self.workshop.may_fit)
            if is_final and all(scope.get(key) == value for key, value in twin.inputs.items()):
                return twin
        node = Node(part, used)
        twins.append(node)
        with faults.catching(), part.locating(), np.errstate(all="ignore"):
            try:
                with noting(node.reads):
                    part.method.resampling_unit()
                    step = FullStep(node, scope, self.workshop)
                    node.output = part.method.run(step)
            except Unavailable:
                self._stopped.add(node)
                return node
            _check(node)
            step.finish()
            _warn_of_gain(node)
            node.is_done = True
        return node


def _narrowed(scope: Mapping[Hashable, Any], part: Part) -> Mapping[Hashable, Any]:
    burdens = scope["burden"]
    if part.of is None or not isinstance(burdens, tuple):
        return dict(scope)
    return {**scope, "burden": tuple((name, node) for name, node in burdens if name in part.of or not name)}


def _check(node: Node) -> None:
    method = node.part.method
    if not isinstance(node.output, OUTPUTS[method.stage]):
        raise TypeError(
            f"{method.name} returned {type(node.output).__name__}, which is not an output of {method.stage}"
        )
    if node.headline is not None and np.isnan(node.headline.estimate).any():
        raise StudyError(f"{node.headline.quantity} cannot be computed from these inputs. Check their sizes and units.")
    for quantity in dict.fromkeys(block.quantity for block in node.blocks):
        blocks = [block for block in node.blocks if block.quantity == quantity]
        groups = [group for block in blocks for group in block.groups]
        if len(set(groups)) < len(groups):
            labels = Counter(zip([term for block in blocks for term in block.terms], groups, strict=True))
            (term, group), count = labels.most_common(1)[0]
            if count > 1:
                raise StudyError(
                    f"two rows of {quantity} would both be {term or group or 'the total'}. Name them apart."
                )


def _warn_of_lone_gain(nodes: list[Node]) -> None:
    """Where no burden follows a stated effect, none can say that a gain is meant."""
    for node in nodes[-1:]:
        is_stated = node.is_done and isinstance(node.output, Effect) and node.output.sample is None
        if is_stated and any((block.estimate > 0).any() for block in node.blocks if block.quantity == "effect"):
            node.remarks.warn(
                "The stated effect is positive, which is a gain in health. A loss is written as negative."
            )


def _warn_of_gain(node: Node) -> None:
    """An effect may have the wrong sign by a slip. So may a stated gain that is negative in all."""
    burden, source = node.output, node.inputs.get("effect")
    if not isinstance(burden, Burden) or (source is None and (node.part.name or not burden.is_gain)):
        return
    cohorts = [name for x in burden.components for name, lost in zip(x.cohorts, x.per_case, strict=False) if lost < 0]
    if not (burden.amount < 0 or cohorts):
        return
    whose = f"is negative ({burden.amount:,.4g} {burden.unit})"
    whose = whose if burden.amount < 0 else f"of {listed(cohorts, most=5)} is negative"
    found, what, remedy = "a gain in health where a loss", "burden", ""
    if burden.is_gain:
        found, what, remedy = "a loss of health where a gain", "gain", " If it is a loss, remove `gain`."
    elif "gain" in type(node.part.method).model_fields:
        remedy = " To appraise a gain, give the burden `gain: true`."
    check = "A loss is written as negative, and a gain as positive."
    if is_estimated := source is not None and source.output.sample is not None:
        check = "Check whom `treatment` marks, and that the outcome runs from worst to best."
    node.remarks.warn(
        f"The {'estimated' if is_estimated else 'stated'} effect is {found} is expected, so the {what} {whose}, and so "
        f"is its value. {check}{remedy}"
    )
