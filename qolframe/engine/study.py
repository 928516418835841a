"""A study from its file to its computed scenarios."""

import hashlib
import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from qolframe import limits
from qolframe.engine.checks.expectations import check_expectations
from qolframe.engine.checks.imputation_model import check_imputations
from qolframe.engine.checks.overrides import overridden
from qolframe.engine.checks.unused import unused
from qolframe.engine.draws.assembly import Progress
from qolframe.engine.draws.collection import Drawn, Draws
from qolframe.engine.draws.diagnostics import say_what_is_analytic
from qolframe.engine.draws.program import Program
from qolframe.engine.draws.ratios import derive
from qolframe.engine.draws.replication import replicate
from qolframe.engine.fit.executor import Case, Executor
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.pooling import Pooling
from qolframe.engine.plan.datasets import Datasets
from qolframe.engine.plan.planner import Planner
from qolframe.engine.sensitivity.analysis import Sensitivity, analyse
from qolframe.engine.workers.batches import run_batches, start_early
from qolframe.engine.workers.processes import Processes
from qolframe.registry.plugins import Registry
from qolframe.remarks.errors import Collector, Problem, StudyError, error_of
from qolframe.remarks.remark import Remarks
from qolframe.spec.document import Section, check_format, from_python, read_document
from qolframe.spec.scenarios import Scenario, changed, expand
from qolframe.spec.schema import Uncertainty
from qolframe.spec.settings import Context
from qolframe.spec.usage import Reads, noting
from qolframe.spec.validation import validate

Spec = str | os.PathLike[str] | Mapping[str, Any]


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


class Study:
    def __init__(
        self,
        spec: Spec,
        frames: Mapping[str, pd.DataFrame] | None = None,
        changes: Sequence[tuple[str, Any]] = (),
        draws: int | None = None,
        plugins: Iterable[object] = (),
    ) -> None:
        if isinstance(spec, Mapping):
            document, folder, self._origin = from_python(spec, "spec"), Path(), dict[str, Any]()
            check_format(document)
        else:
            document, content = read_document(Path(spec))
            folder, self._origin = Path(spec).parent, {"file": str(spec), "sha256": hashlib.sha256(content).hexdigest()}
        if "kind" in document:
            raise StudyError(
                "this is a resource, not a study. Try it with `qolframe describe`.", place=document.places["kind"]
            )
        for path, value in changes:
            document = changed(document, {path: value}, "--set")
        if draws is not None:
            document = changed(document, {"uncertainty.draws": draws}, "--draws")
        self._origin["set"] = [list(change) for change in changes]
        self._document: Section = document
        self._scenarios = expand(document)
        self._overrides = overridden(changes, frames or (), self._scenarios)
        self._registry = Registry(plugins)
        self._planner = Planner(self._registry, folder)
        self._uncertainty = Uncertainty(draws=0)
        if document.get("uncertainty") is not None:
            with Collector().catching():  # Its errors are reported with the rest of the top level.
                self._uncertainty = validate(Uncertainty, document["uncertainty"], Context())
            count, place = self._uncertainty.draws, document.places["uncertainty"]
            limits.enforce("draws", count, f"the study asks for {count:,} draws", place)
        self._datasets = Datasets(document, folder, frames or {}, self._uncertainty.seed)

    def _compute(self, executor: Executor) -> Run:
        """Every scenario. An error that only some of them have says which."""
        cases, where = [], dict[Problem, list[Scenario]]()
        for scenario in self._scenarios:
            faults = Collector()
            plan = self._planner.plan(scenario, faults)
            datasets = self._datasets.of(plan, faults)
            before = {problem.text.partition(": ")[2] for problem in faults.problems}
            check_expectations(plan.study.expect, scenario.tree, faults)
            running = Collector()
            cases.append(executor.compute(plan, datasets, running))
            if all(node.is_done for node in cases[-1].nodes):
                check_imputations(cases[-1].nodes)
            for problem in faults.problems + [
                each for each in running.problems if each.text.partition(": ")[2] not in before
            ]:
                where.setdefault(problem, []).append(scenario)
        if where:
            raise error_of(_in_scenarios(problem, some, len(cases)) for problem, some in where.items())
        return Run(self._document, self._origin, self._registry, self._uncertainty, cases)

    def _draws(self, computed: Run, executor: Executor) -> Draws | None:
        if not self._uncertainty.draws:
            return None
        return Draws(computed.nodes, executor.workshop.cache, self._uncertainty, self._planner)

    def check(self) -> Run:
        """Do all that can be done without fitting a model."""
        executor = Executor(self._uncertainty, may_fit=False)
        computed = self._compute(executor)
        self._draws(computed, executor)
        self._report_unused(computed, None if self._uncertainty.draws else set())
        return computed

    def _report_unused(self, computed: Run, in_draws: Reads | None) -> None:
        computed.remarks.include(self._overrides)
        for warning in unused(computed.cases, in_draws):
            computed.remarks.warn(warning)

    def program(self) -> Program:
        """Fit the full sample, and return what computes the draws. The study must ask for some."""
        executor = Executor(self._uncertainty, may_fit=True)
        return Draws(self._compute(executor).nodes, executor.workshop.cache, self._uncertainty, self._planner).program

    def run(self, jobs: int | None = 1, scheduler: str | None = None, progress: Progress | None = None) -> Run:
        if jobs is not None and jobs < 1:
            raise StudyError(f"{jobs} is not a number of workers. Give 1 or more.", place="--jobs")
        with ExitStack() as stack:
            cluster = stack.enter_context(closing(_connect(scheduler))) if scheduler else None
            processes = stack.enter_context(closing(Processes()))
            if not cluster and self._document.get("outcome") is not None:
                start_early(processes, self._uncertainty.draws, jobs)
            executor = Executor(self._uncertainty, may_fit=False)
            self._compute(executor)  # So that a slip in the last scenario does not wait for the fits of the first.
            executor.workshop.may_fit = True
            computed = self._compute(executor)
            pooling = Pooling(executor.workshop)
            pooling.pool(computed.nodes)
            draws = self._draws(computed, executor)
            compute = partial(run_batches, jobs=jobs, scheduler=cluster, processes=processes)
            replicated = replicate(
                computed.nodes, executor.workshop.cache, self._uncertainty, compute, progress, pooling.blocks
            )
            if draws:
                batches = compute(draws.program) if draws.program.tasks else ()
                computed.drawn = draws.collect(batches, replicated, progress, pooling.blocks)
        say_what_is_analytic(computed.nodes, {*computed.drawn.blocks, *replicated.deviations})
        derive(computed.nodes, computed.drawn, replicated, self._uncertainty)
        drawn = {
            block for node in computed.nodes if node.varies for block in node.blocks if block in computed.drawn.blocks
        }
        pooling.record_information(computed.nodes, drawn)
        in_draws: Reads = set()
        if draws and draws.program.tasks and unused(computed.cases, in_draws):
            with noting(in_draws):
                draws.program.run(0, 1)
        self._report_unused(computed, in_draws)

        def recompute(scenario: Scenario, lead: str) -> Case:
            faults = Collector()
            plan = self._planner.plan(scenario, faults)
            case = executor.compute(plan, self._datasets.of(plan, faults), faults)
            if faults.problems:
                raise error_of(Problem(lead + problem.text, problem.place) for problem in faults.problems)
            pooling.pool(case.nodes)
            return case

        computed.sensitivities = [analyse(case, recompute, computed.drawn) for case in computed.cases]
        return computed


def _connect(address: str) -> Any:
    try:
        from qolframe.engine.workers.cluster import Cluster
    except ImportError:
        raise StudyError(
            'this needs Dask. Install qolframe with its extra, "qolframe[dask]".', place="--scheduler"
        ) from None
    return Cluster(address)


def _in_scenarios(problem: Problem, some: list[Scenario], count: int) -> Problem:
    scenarios = list({id(each): each for each in some}.values())
    if len(scenarios) == count:
        return problem
    more = f" and {len(scenarios) - 1} more" if len(scenarios) > 1 else ""
    return Problem(f"{problem.text} (In the scenario {scenarios[0].label}{more}.)", problem.place)
