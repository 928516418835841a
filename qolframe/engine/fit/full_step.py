"""`Step` on the full sample."""

import math
import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from qolframe.arrays import Floats
from qolframe.data.dataset import Dataset
from qolframe.data.dropped import Dropped
from qolframe.data.sample import Sample, variables_of
from qolframe.data.selection import selection_of
from qolframe.engine.fit.node import Flow, Node
from qolframe.engine.fit.ratio_figures import Lookup, Probability, Ratio, quotient
from qolframe.engine.fit.recorded_figures import Block
from qolframe.engine.fit.thin_samples import FATAL, LESSER, degrees_of, doubts_of, doubts_of_arm, warnings_of
from qolframe.engine.memo import Memo
from qolframe.engine.plan.datasets import no_dataset
from qolframe.engine.step import BaseStep, Unavailable, base_weights
from qolframe.plugin import Chart, ColumnName, Condition, Method, OutcomeMethod, Table
from qolframe.plugin.workspace import Figures, Group, Result
from qolframe.remarks.remark import Voice, dotted
from qolframe.remarks.words import clipped, counted, listed, shown
from qolframe.spec.schema import Uncertainty
from qolframe.spec.settings import walk
from qolframe.spec.usage import Reads, noting


@dataclass
class Workshop:
    """What all the steps of one run share."""

    uncertainty: Uncertainty
    may_fit: bool
    cache: Memo = field(default_factory=Memo)
    reads: dict[Callable[..., Any], Reads] = field(default_factory=dict)  # A step that finds a result has read these.


def _brief(dropped: Dropped) -> str:
    """A long expression is cut, and not what is said of it."""
    return dropped.text if clipped(dropped.text) == dropped.text else dropped.worded(clipped(dropped.expression, 60))


class FullStep(BaseStep):
    def __init__(self, node: Node, scope: Mapping[Hashable, Any], workshop: Workshop) -> None:
        super().__init__(node.part.method, node.part.method, workshop.uncertainty)
        self._node, self._scope, self._workshop = node, scope, workshop
        node.scope = scope
        self._last_samples: dict[Dataset, Sample] = {}

    def finish(self) -> None:
        """Take away the intervals that the data cannot give, and warn of those that it hardly can."""
        node = self._node
        samples = [sample for data, sample in self._last_samples.items() if data.resampled_with in node.resampled]
        whole = [doubt for sample in samples for doubt in self.shared(doubts_of, sample)]
        degrees = [*(self.shared(degrees_of, each) for each in samples), *(each.degrees for each in node.upstream)]
        node.degrees = min(degrees, default=math.inf)
        for block in node.blocks:
            block.degrees = node.degrees if block.degrees is None else min(block.degrees, node.degrees)
            block.bound(self.level)
        if any(doubt.is_fatal for doubt in whole) or any(each.lacks_error for each in node.upstream):
            node.lacks_error = True
            for block in node.blocks:
                block.withhold()
        node.lacks_error |= node.headline is not None and node.headline.is_withheld
        node.doubts[""] = whole + node.doubts.get("", [])
        said = {(doubt.kind, doubt.data) for each in node.ancestors for doubt in each.doubts.get("", [])}
        said |= {(kind, data) for fatal, data in said if fatal == FATAL for kind in LESSER}
        met = {doubt for each in node.ancestors for found in each.doubts.values() for doubt in found}
        new = {
            group: [x for x in found if (x.kind, x.data) not in said and x not in met]
            for group, found in node.doubts.items()
        }
        node.remarks.include(warnings_of(new))

    @property
    def is_draw(self) -> bool:
        return False

    def _input(self, key: Hashable) -> Any:
        if key not in self._scope:
            if not isinstance(key, tuple):
                raise KeyError(f"there is no stage {key}")
            raise no_dataset(key[1], {x[1]: 0 for x in self._scope if isinstance(x, tuple) and x[0] == "data" and x[1]})
        self._node.inputs[key] = self._scope[key]
        if self._scope[key] is Unavailable:
            raise Unavailable
        return self._scope[key]

    def _output(self, source: Node) -> Any:
        if not source.is_done:
            raise Unavailable
        return source.output

    def sample(
        self, *needs: str | None, within: Sample | None = None, data: str | None = None, where: Condition | None = None
    ) -> Sample:
        sample = super().sample(*needs, within=within, data=data, where=where)
        if isinstance(self._method, OutcomeMethod):
            names = [need for need in needs if isinstance(need, ColumnName)]
            selection_of(sample).data.columns.warn_of_means(names, "the outcome")
        if (whole := selection_of(sample).data).spec.imputation:
            self._node.columns.setdefault(whole.name, []).extend(variables_of(sample, list(filter(None, needs))))
        return sample

    def _count(self, sample: Sample, dropped: Sequence[Dropped]) -> None:
        data = selection_of(sample).data
        name, self._last_samples[data] = data.name, sample
        self._node.flows.append(Flow(name, tuple(dropped), used := float(sample.counts.sum())))
        missing = sorted((each for each in dropped if each.kind == "missing"), key=lambda each: -each.count)
        if (lost := sum(each.count for each in missing)) > 0.1 * (used + lost):
            self.warn(
                f"{counted(lost, 'observation')} of {name} ({lost / (used + lost):.0%}) are dropped "
                f"because {listed(map(_brief, missing), 'or', 3)}. "
                "The rest may not be representative.",
                "data.many-missing",
                dropped=lost,
                used=used,
            )

    def weights(self, sample: Sample) -> Floats:
        if (data := selection_of(sample).data.resampled_with) not in self._node.resampled:
            self._node.resampled.append(data)
        return self.shared(base_weights, sample)

    def shared(self, function: Callable[..., Result], *arguments: Any) -> Result:
        reads = self._workshop.reads.setdefault(arguments[0] if function is fit_cold else function, set())
        with noting(reads):
            result = self._workshop.cache.once((function, *arguments), lambda: function(*arguments))
        self._node.reads |= reads
        return result

    def fit(self, function: Callable[..., Result], problem: Any, *arguments: Any) -> Result:
        if not self._workshop.may_fit:
            raise Unavailable
        result: Result = self.shared(fit_cold, function, problem, *arguments)
        self._node.starts.append(((function, problem), result))
        return result

    def random(self, purpose: str, *, source: str = "") -> np.random.Generator | None:
        if source and source not in self._node.sources:
            self._node.sources.append(source)
        # Without draws, replicate weights still give an interval, of which the run says that it lacks the source.
        self._node.is_random |= not source or self._uncertainty.draws > 0
        return None

    def record(
        self,
        quantity: str,
        value: ArrayLike,
        *,
        term: str | Sequence[str] = "",
        group: Group | None = None,
        unit: str = "",
        se: ArrayLike | None = None,
        interval: tuple[ArrayLike, ArrayLike] | None = None,
        is_share: bool = False,
        rows: Sample | None = None,
        arms: Mapping[str, Sample] | None = None,
        is_answer: bool = False,
    ) -> None:
        if self._is_nested:
            return
        self._node.blocks.append(block := Block.of(quantity, value, term, group, unit, se, interval, is_share))
        if is_answer:
            self._node.answer = block
        block.degrees = None if rows is None else self.shared(degrees_of, rows)
        doubts = [] if rows is None else list(self.shared(doubts_of, rows))
        doubts += [doubt for who, arm in (arms or {}).items() for doubt in self.shared(doubts_of_arm, arm, who)]
        if any(doubt.is_fatal for doubt in doubts):
            block.withhold()
            doubts = [doubt for doubt in doubts if doubt.is_fatal]
        name = ", ".join(f"{key} {shown(x)}" for key, x in (group or {}).items() if isinstance(x, str | int | float))
        self._node.doubts.setdefault(name, []).extend(doubts)

    def record_ratio(
        self,
        quantity: str,
        terms: Callable[[Figures], tuple[ArrayLike, ArrayLike]],
        lacking: str,
        *,
        group: Group | None = None,
        unit: str = "",
    ) -> None:
        if self._is_nested:
            return
        estimates = Lookup(self._node.blocks, lambda block: block.estimate)
        self.record(quantity, quotient(*terms(estimates), math.nan), group=group, unit=unit)
        self._node.derived.append(ratio := Ratio(self._node.blocks[-1], terms, lacking))
        if any(block.is_withheld for block in estimates.used):
            ratio.block.withhold()

    def record_probability(
        self, quantity: str, event: Callable[[Figures], ArrayLike], *, group: Group | None = None
    ) -> None:
        if not self._is_nested:
            self._node.derived.append(Probability(quantity, group, event))

    def _say(self, voice: Voice, text: str, code: str, setting: str, figures: Mapping[str, float]) -> None:
        path = dotted(*self._path_of(self._method), setting)
        self._node.remarks.say(voice, text, code or f"{self._method.name}.{voice}", path, "", **figures)

    def _record_group(self, group: Mapping[str, str], value: Floats, unit: str) -> None:
        """Its interval can be no surer than those of that group in the stage before."""
        block = Block.of("value", value, "", group, unit, None, None)
        if any(each.quantity == block.quantity and block.groups[0] in each.groups for each in self._node.blocks):
            return  # The method has recorded it.
        wanted = group.items()
        within = [x for node in self._node.upstream for x in node.blocks if x.group and wanted <= x.group.items()]
        sources = [each for each in within if each.group == group] or within
        block.degrees = min((each.degrees for each in sources if each.degrees is not None), default=None)
        if any(each.is_withheld for each in sources):
            block.withhold()
        self._node.blocks.append(block)

    def _path_of(self, method: Method) -> tuple[Any, ...]:
        """Where a nested outcome stands among the settings."""
        return next((path for path, value in walk(self._node.part.method) if value is method), ())

    def _silent(self) -> Self:
        silent = super()._silent()
        silent._node, silent._last_samples = Node(self._node.part, self._node.parameters), {}
        return silent

    def ignore(self, *settings: str) -> None:
        if not self._is_nested:
            self._node.ignored.update(settings)

    def show(self, exhibit: Table | Chart) -> None:
        if not self._is_nested:
            self._node.exhibits.append(exhibit)

    def write(self, name: str, text: str) -> None:
        if not re.fullmatch(r"\w[\w-]*\.\w+", name, re.ASCII) or name.partition(".")[0] in (
            "results",
            "run",
            "report",
            "draws",
        ):
            raise ValueError(f"{name!r} must be a plain file name with one ending, and not one of the core's")
        self._node.files[name] = text


def fit_cold(function: Callable[..., Result], problem: Any, *arguments: Any) -> Result:
    return function(problem, *arguments, start=None)
