"""A study once it is computed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from qolframe.engine.draws.monte_carlo import Drawn
from qolframe.engine.fit.executor import Case
from qolframe.engine.fit.node import Node
from qolframe.engine.sensitivity.analysis import Sensitivity
from qolframe.plugin import Resource
from qolframe.registry.plugins import Registry
from qolframe.remarks.remark import Remarks, dotted
from qolframe.spec.document import Section
from qolframe.spec.schema import Uncertainty
from qolframe.spec.settings import walk


@dataclass
class Run:
    document: Section
    origin: Mapping[str, Any]
    registry: Registry
    uncertainty: Uncertainty
    cases: list[Case]
    drawn: Drawn = field(default_factory=Drawn)
    sensitivities: list[Sensitivity] = field(default_factory=list)
    remarks: Remarks = field(default_factory=Remarks)  # Of the spec as a whole.

    @property
    def nodes(self) -> list[Node]:
        """Each distinct node, after its inputs."""
        return list(dict.fromkeys(node for case in self.cases for node in case.nodes))

    @property
    def is_fitted(self) -> bool:
        """False where `check` stopped short of a model."""
        return all(node.is_done for node in self.nodes)

    @property
    def resources(self) -> list[tuple[str, Resource]]:
        """Each that the study names or that those name, with the path of the first key that leads to it."""
        found: dict[int, tuple[str, Resource]] = {}
        pending = [(dotted(x.part.path, *path), value) for x in self.nodes for path, value in walk(x.part.method)]
        for path, value in pending:
            if isinstance(value, Resource) and id(value) not in found:
                found[id(value)] = path, value
                pending += [(path, inner) for _, inner in value]
        return list(found.values())
