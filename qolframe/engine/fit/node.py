"""One distinct computation of a stage, which any number of scenarios may share."""

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any

from qolframe.data.dataset import Dataset
from qolframe.data.dropped import Dropped
from qolframe.data.prepare.columns import Variable
from qolframe.engine.fit.ratio_figures import Probability, Ratio
from qolframe.engine.fit.recorded_figures import Block
from qolframe.engine.fit.thin_samples import Doubt
from qolframe.engine.plan.planner import Part
from qolframe.plugin import Chart, Table
from qolframe.remarks.remark import Remarks
from qolframe.spec.parameters import Parameter
from qolframe.spec.usage import Reads


@dataclass(frozen=True)
class Flow:
    """How many observations a stage had of a dataset, and why it dropped some."""

    data: str
    dropped: tuple[Dropped, ...]
    used: float


@dataclass(eq=False)
class Node:
    """`inputs` holds only what the method asked for, so that a scenario which differs elsewhere can reuse it.

    Its keys are a stage, or ("data", NAME). Its values are a Node or None, pairs of name and Node, or a Dataset.
    Under ("names", STAGE) is the set of that stage's parts.
    """

    part: Part
    parameters: Mapping[str, Parameter]  # Those that its settings use.
    inputs: dict[Hashable, Any] = field(default_factory=dict)
    scope: Mapping[Hashable, Any] = field(default_factory=dict)  # All that it could have asked for.
    columns: dict[str, list[Variable]] = field(default_factory=dict)  # Those that it uses, by imputed dataset.
    output: Any = None
    is_done: bool = False  # False after an error, or where `check` stopped short of a fit.
    resampled: list[Dataset] = field(default_factory=list)  # Those whose draws or replicates change its weights.
    is_random: bool = False
    sources: list[str] = field(default_factory=list)  # The errors of its own that its method names.
    degrees: float = math.inf  # Of freedom of its output's sampling error.
    lacks_error: bool = False  # Its output has a sampling error that the data cannot measure.
    doubts: dict[str, list[Doubt]] = field(default_factory=dict)  # By group, or "" for all its rows.
    reads: Reads = field(default_factory=set)
    ignored: set[str] = field(default_factory=set)
    starts: list[tuple[tuple[Any, ...], Any]] = field(default_factory=list)
    blocks: list[Block] = field(default_factory=list)
    answer: Block | None = None  # The row that the method put in place of its usual headline.
    derived: list[Ratio | Probability] = field(default_factory=list)
    remarks: Remarks = field(default_factory=Remarks)
    exhibits: list[Table | Chart] = field(default_factory=list)
    flows: list[Flow] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)

    @property
    def upstream(self) -> list["Node"]:
        nodes = [value for value in self.inputs.values() if isinstance(value, Node)]
        return nodes + [node for value in self.inputs.values() if isinstance(value, tuple) for _, node in value]

    @property
    def ancestors(self) -> list["Node"]:
        return list(dict.fromkeys(each for node in self.upstream for each in [node, *node.ancestors]))

    @property
    def datasets(self) -> list[Dataset]:
        return [value for value in self.inputs.values() if isinstance(value, Dataset)]

    @property
    def uncertain(self) -> list[str]:
        return [name for name, parameter in self.parameters.items() if parameter.distribution]

    @property
    def all_sources(self) -> list[str]:
        return list(dict.fromkeys(source for node in [self, *self.ancestors] for source in node.sources))

    @property
    def is_resampled(self) -> bool:
        return bool(self.resampled) or self.is_random

    @property
    def replicated(self) -> list[Dataset]:
        """The datasets under whose replicate weights it is refitted."""
        found = [data for node in [self, *self.ancestors] for data in node.resampled if data.replicates]
        return [] if self.lacks_error else list(dict.fromkeys(found))

    @property
    def has_sampling_error(self) -> bool:
        return self.is_resampled or any(node.has_sampling_error for node in self.upstream)

    @property
    def varies(self) -> bool:
        """Whether draws change it. They leave data with replicate weights as it is."""
        is_drawn = self.is_random or any(not data.replicates for data in self.resampled)
        is_moved = is_drawn or bool(self.uncertain) or any(node.varies for node in self.upstream)
        return is_moved and not self.lacks_error

    def remedy(self, code: str, otherwise: str = "") -> str:
        """How its method or, for a total, that of a part says to settle a remark of the core's."""
        methods = (type(each.part.method) for each in [self, *self.upstream * self.part.is_total])
        return next((each.remedies[code] for each in methods if code in each.remedies), otherwise)

    @property
    def headline(self) -> Block | None:
        wanted = self.part.method.headline[0], ""
        return self.answer or next((block for block in self.blocks if block.key == wanted), None)
