"""Computing scenarios on the full sample, each distinct stage once."""

from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from qolframe.data.dataset import Dataset
from qolframe.engine.fit.full_step import FullStep, Workshop
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.recorded_figures import Block
from qolframe.engine.memo import fingerprint
from qolframe.engine.plan.planner import Part, Plan
from qolframe.engine.step import Unavailable
from qolframe.plugin import Effect, MonetizationMethod
from qolframe.remarks.errors import Collector, StudyError
from qolframe.spec.document import Items, Section
from qolframe.spec.schema import Uncertainty
from qolframe.spec.settings import parameters_of, walk
from qolframe.spec.usage import noting
from qolframe.stages.table import STAGES, Stage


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
        conclusions = [node for node in self.nodes if node.part.stage.total and node.output is None]
        for node in reversed([*self.nodes, *conclusions]):
            block = next(iter(node.blocks), None) if node.part.is_total else node.headline
            if block is not None:
                return node, block
            if isinstance(node.output, Effect) and node.output.conditions:  # It has an answer for each.
                break
        return None

    @property
    def used_parameters(self) -> list[str]:
        used = {name for node in self.nodes for name in node.parameters}
        used.update(name for data in self.datasets.values() for name in data.parameters.read)
        return [name for name in self.plan.parameters if name in used]


class Executor:
    def __init__(self, uncertainty: Uncertainty, *, may_fit: bool) -> None:
        self.workshop = Workshop(uncertainty, may_fit)
        self._nodes: dict[Hashable, list[Node]] = {}
        self._stopped: set[Node] = set()  # Without an error, short of a fit or of an input.

    def compute(self, plan: Plan, datasets: Mapping[str, Dataset], faults: Collector) -> Case:
        """Compute every stage whose inputs can be had. Errors go to `faults`."""
        scope: dict[Hashable, Any] = {
            ("data", name): datasets.get(name, Unavailable) for name in [*plan.study.data, *datasets]
        }
        if scope:
            scope["data", None] = next(iter(scope.values()))
        for name, stage in STAGES.items():
            scope[name] = () if stage.total else None
            scope["names", name] = frozenset(part.name for part in plan.parts if part.stage is stage)
        nodes = [node for stage in STAGES.values() for node in self._stage(stage, plan, scope, faults)]
        return Case(plan, datasets, tuple(nodes))

    def _stage(self, stage: Stage, plan: Plan, scope: dict[Hashable, Any], faults: Collector) -> list[Node]:
        """Its parts, and then their total. They are added to `scope`, for the stages after it."""
        parts, tree = [part for part in plan.parts if part.stage is stage], plan.scenario.tree
        listing = written if isinstance(written := tree.get(stage.name), Items) else None
        if stage.name in tree and len(parts) < (1 if listing is None else len(listing)):
            scope[stage.name] = Unavailable
            return []
        nodes = []
        for part in sorted(parts, key=lambda each: isinstance(x := each.method, MonetizationMethod) and x.concludes):
            nodes.append(node := self._node(part, plan, _narrowed(scope, part), faults))
            scope[stage.name] = (*scope[stage.name], (part.name, node)) if stage.total else node
            if not stage.inputs and (name := getattr(part.method, "data", None)):  # Later stages use the same.
                scope["data", None] = scope.get(("data", name), Unavailable)
        if stage.total and listing:
            method, groups = stage.total.of([x.output for x in nodes]), [x.part.by for x in nodes if x.output]
            by = groups[0] if len(set(map(frozenset, groups))) == 1 else ()
            total = Part(stage, "", method, Section(), stage.name, tree.places[stage.name], by=by)
            nodes.append(self._node(total, plan, dict(scope), faults))
        return nodes

    def _node(self, part: Part, plan: Plan, scope: Mapping[Hashable, Any], faults: Collector) -> Node:
        used = {name: plan.parameters[name] for _, value in walk(part.method) for name in parameters_of(value)}
        twins = self._nodes.setdefault(fingerprint((part.name, part.by, part.method, used)), [])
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
                    node.output = step.run(part)
            except Unavailable:
                self._stopped.add(node)
                return node
            _check(node)
            step.finish()
            node.is_done = True
        return node


def _narrowed(scope: Mapping[Hashable, Any], part: Part) -> Mapping[Hashable, Any]:
    """With only the parts that `of` names."""
    if part.of is None or not isinstance(parts := scope[part.stage.of], tuple):
        return dict(scope)
    return {**scope, part.stage.of: tuple((name, node) for name, node in parts if name in part.of or not name)}


def _check(node: Node) -> None:
    method = node.part.method
    if not isinstance(node.output, node.part.stage.returns):
        raise TypeError(
            f"{method.name} returned {type(node.output).__name__}, which is not an output of {method.stage}"
        )
    if node.headline is not None and np.isnan(node.headline.estimate).any():
        raise StudyError(
            f"{node.headline.quantity} cannot be computed from these inputs. Check their sizes and units.",
            "result.not-a-number",
        )
    for quantity in dict.fromkeys(block.quantity for block in node.blocks):
        blocks = [block for block in node.blocks if block.quantity == quantity]
        groups = [group for block in blocks for group in block.groups]
        if len(set(groups)) < len(groups):
            labels = Counter(zip([term for block in blocks for term in block.terms], groups, strict=True))
            (term, group), count = labels.most_common(1)[0]
            if count > 1:
                raise StudyError(
                    f"two rows of {quantity} would both be {term or group or 'the total'}. Name them apart.",
                    "result.names-clash",
                )
