"""The part of a study that changes from draw to draw, in a form that can be sent to a worker."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from qolframe.arrays import Amount, Floats
from qolframe.data.dataset import Dataset
from qolframe.data.sample import Sample
from qolframe.data.selection import selection_of
from qolframe.engine.draws.imputations import Spread
from qolframe.engine.draws.random_streams import stream
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.recorded_figures import key_of
from qolframe.engine.memo import Memo
from qolframe.engine.plan.planner import Part
from qolframe.engine.step import BaseStep, Unavailable, base_weights
from qolframe.plugin.workspace import Group, Result
from qolframe.remarks.errors import FitError, StudyError
from qolframe.spec.schema import Uncertainty
from qolframe.spec.settings import Settings, at_parameters, children
from qolframe.spec.usage import noting

Path = tuple[Any, ...]


@dataclass(eq=False)
class Task:
    """A node as draws need it. One that does not vary keeps only its output."""

    part: Part
    output: Any = None
    varies: bool = False
    inputs: Mapping[Hashable, Any] = field(default_factory=dict)
    starts: Memo = field(default_factory=Memo)
    columns: Mapping[Hashable, tuple[slice, bool]] = field(default_factory=dict)
    uncertain: Sequence[Path] = ()  # The settings that depend on a distribution.
    parameters: Mapping[str, Amount] = field(default_factory=dict)
    without: str = ""  # A source of error that it leaves out.
    node: Node | None = None  # Only if it rests on an imputation.


@dataclass
class Batch:
    """A row of figures for each draw, which of them were recorded at all, and why tasks failed."""

    first: int
    values: Floats
    recorded: set[int] = field(default_factory=set)
    failures: Counter[tuple[int, str]] = field(default_factory=Counter)
    failed_draws: set[int] = field(default_factory=set)


@dataclass
class Program:
    tasks: Sequence[Task]
    width: int
    cache: Memo
    uncertainty: Uncertainty
    is_vectorized: bool
    replicated: Dataset | None = None  # If given, the "draws" are its replicates, and nothing else changes.
    spread: Spread | None = None

    def multipliers(self, data: Dataset, draw: int) -> Floats:
        if data.replicates and data is self.replicated:
            return np.asarray(data.replicates.multipliers[draw % len(data.replicates)], dtype=float)
        if data.replicates or self.replicated:
            return np.ones(data.source.size)
        return data.survey.multipliers(stream(self.uncertainty.seed, f"data:{data.drawn_as}", draw))

    def run(self, first: int, stop: int) -> Batch:
        batch = Batch(first, np.full((stop - first, self.width), np.nan))
        with np.errstate(all="ignore"):
            for draws in [slice(first, stop)] if self.is_vectorized else range(first, stop):
                _Draw(self, batch, draws).run()
        return batch


class _Draw:
    """One draw, or many at once, of all tasks."""

    def __init__(self, program: Program, batch: Batch, draws: int | slice) -> None:
        self.program, self.batch, self.draws = program, batch, draws
        self.number = draws if isinstance(draws, int) else draws.start
        self.values = batch.values[draws - batch.first] if isinstance(draws, int) else batch.values
        self.refit = program.spread and program.spread.at(self.number, program.uncertainty.draws, program.cache)
        self.cache = (self.refit or program).cache.copy()
        self.outputs: dict[Task, Any] = {}
        self.weights: dict[Sample, Floats] = {}
        self.multipliers: dict[Dataset, Floats] = {}

    def twin(self, task: Task) -> Node | None:
        """The task as it is fitted to this draw's completed dataset."""
        return self.refit.nodes.get(task.node) if self.refit and task.node else None

    def run(self) -> None:
        for at, task in enumerate(self.program.tasks):
            try:
                method = task.part.method
                if task.uncertain:
                    values = {
                        name: x[self.draws] if isinstance(x, np.ndarray) else x for name, x in task.parameters.items()
                    }
                    with noting(None):
                        method = _bound(method, task.uncertain, values)
                self.outputs[task] = _DrawStep(self, task, method).run(task.part)
                continue
            except Unavailable:
                reason = ""
            except np.linalg.LinAlgError:
                reason = "a matrix is singular"
            except StudyError as error:
                # Failing to fit resampled rows is chance. A parameter that makes a setting impossible is a mistake.
                if self.program.is_vectorized or (task.uncertain and not isinstance(error, FitError)):
                    with task.part.locating("in some draws of the parameters, "):
                        raise
                reason = str(error)
            for columns, _ in task.columns.values():
                self.values[..., columns] = np.nan
            self.batch.failures[at, reason] += 1
            self.batch.failed_draws.add(self.number)
        self.outputs.clear()  # Money refers to its step, and such a circle would keep this draw's weights in memory.


def _bound(value: Any, paths: Sequence[Path], parameters: Mapping[str, Amount]) -> Any:
    """A copy of settings in which the values at `paths` are computed from these parameters."""
    if paths == [()]:
        return at_parameters(value, parameters)
    inside = dict(children(value))
    changes = {
        key: _bound(inside[key], [path[1:] for path in paths if path[0] == key], parameters)
        for key in dict.fromkeys(path[0] for path in paths)
    }
    if isinstance(value, Settings):
        return value.model_copy(update=changes)
    return inside | changes if isinstance(value, dict) else type(value)((inside | changes).values())


class _DrawStep(BaseStep):
    def __init__(self, draw: _Draw, task: Task, method: Any) -> None:
        super().__init__(method, task.part.method, draw.program.uncertainty)
        self._draw, self._task = draw, task

    @property
    def is_draw(self) -> bool:
        return True

    def _input(self, key: Hashable) -> Any:
        source, refit = self._task.inputs[key], self._draw.refit
        return refit.data.get(source, source) if refit and isinstance(source, Dataset) else source

    def _output(self, source: Task) -> Any:
        if source.varies and source not in self._draw.outputs:
            raise Unavailable
        return self._draw.outputs[source] if source.varies else (self._draw.twin(source) or source).output

    def weights(self, sample: Sample) -> Floats:
        draw = self._draw
        if sample not in draw.weights:
            data, rows = selection_of(sample).data.resampled_with, selection_of(sample).rows
            if data not in draw.multipliers:
                draw.multipliers[data] = draw.program.multipliers(data, draw.number)
            weights = draw.weights[sample] = draw.multipliers[data].take(rows, mode="clip")
            weights *= self.shared(base_weights, sample)
            weights.flags.writeable = False
        return draw.weights[sample]

    def shared(self, function: Callable[..., Result], *arguments: Any) -> Result:
        return self._draw.cache.once((function, *arguments), lambda: function(*arguments))

    def fit(self, function: Callable[..., Result], problem: Any, *arguments: Any) -> Result:
        starts = Memo(twin.starts) if (twin := self._draw.twin(self._task)) else self._task.starts
        return self._draw.cache.once(
            (None, function, problem, *arguments),
            lambda: function(problem, *arguments, start=starts.get((function, problem))),
        )

    def random(self, purpose: str, *, source: str = "") -> np.random.Generator | None:
        if self._draw.program.replicated or (source and source == self._task.without):
            return None
        return stream(self.seed, f"method:{purpose}", self._draw.number)

    def _nothing(self, *_: Any, **__: Any) -> None:
        """Only the figures of a draw count."""

    record_ratio = record_probability = ignore = show = write = _say = _nothing

    def record(
        self, quantity: str, value: ArrayLike, *, term: str | Sequence[str] = "", group: Group | None = None, **_: Any
    ) -> None:
        found = None if self._is_nested else self._task.columns.get(key_of(quantity, term, group))
        if found is not None:
            columns, is_many = found
            self._draw.values[..., columns if is_many else columns.start] = value
            self._draw.batch.recorded.add(columns.start)
