"""A study from its file to its computed scenarios."""

import hashlib
import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from qolframe import limits
from qolframe.engine.checks.expectations import check_expectations
from qolframe.engine.checks.overrides import overridden
from qolframe.engine.checks.scenario import check_scenario
from qolframe.engine.checks.unused import unused
from qolframe.engine.computed_study import Run
from qolframe.engine.draws.diagnostics import say_what_is_analytic
from qolframe.engine.draws.monte_carlo import Draws
from qolframe.engine.draws.program import Program
from qolframe.engine.draws.ratios import derive
from qolframe.engine.draws.replication import replicate
from qolframe.engine.draws.tasks import Progress
from qolframe.engine.fit.executor import Case, Executor
from qolframe.engine.fit.pooling import Pooling
from qolframe.engine.plan.datasets import Datasets
from qolframe.engine.plan.planner import Planner
from qolframe.engine.sensitivity.analysis import analyse
from qolframe.engine.workers.batches import run_batches, start_early
from qolframe.engine.workers.processes import Processes
from qolframe.registry.plugins import Registry
from qolframe.remarks.errors import Collector, StudyError, error_of
from qolframe.remarks.remark import Remark
from qolframe.spec.document import Section, check_format, from_python, read_document
from qolframe.spec.scenarios import Scenario, changed, expand
from qolframe.spec.schema import Uncertainty
from qolframe.spec.settings import Context
from qolframe.spec.usage import Reads, noting
from qolframe.spec.validation import validate
from qolframe.stages.table import STAGES

Spec = str | os.PathLike[str] | Mapping[str, Any]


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
                "this is a resource, not a study. Try it with `qolframe describe`.",
                "spec.wrong-kind-of-file",
                place=document.places["kind"],
            )
        for path, value in changes:
            document = changed(document, {path: value}, "--set")
        if draws is not None:
            document = changed(document, {"uncertainty.draws": draws}, "--draws")
        self._origin["set"] = [list(change) for change in changes]
        self.document: Section = document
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
        cases, where = [], dict[str, tuple[Remark, list[Scenario]]]()
        for scenario in self._scenarios:
            faults, running = Collector(), Collector()
            plan = self._planner.plan(scenario, faults)
            datasets = self._datasets.of(plan, faults)
            known = {each.message for each in faults.refusals}  # A stage meets the faults of its data again.
            check_expectations(plan.study.expect, scenario.tree, faults)
            cases.append(executor.compute(plan, datasets, running))
            check_scenario(cases[-1], running)
            for each in faults.refusals + [x for x in running.refusals if x.message not in known]:
                where.setdefault(each.text, (each, []))[1].append(scenario)
        if where:
            raise error_of(_in_scenarios(each, some, len(cases)) for each, some in where.values())
        return Run(self.document, self._origin, self._registry, self._uncertainty, cases)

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
        computed.remarks.include(unused(computed.cases, in_draws))
        for text in self._registry.strays:
            computed.remarks.warn(text, "plugin.unused-hook")

    def program(self) -> Program:
        """Fit the full sample, and return what computes the draws. The study must ask for some."""
        executor = Executor(self._uncertainty, may_fit=True)
        return Draws(self._compute(executor).nodes, executor.workshop.cache, self._uncertainty, self._planner).program

    def run(self, jobs: int | None = 1, scheduler: str | None = None, progress: Progress | None = None) -> Run:
        if jobs is not None and jobs < 1:
            raise StudyError(f"{jobs} is not a number of workers. Give 1 or more.", "argument.invalid", place="--jobs")
        with ExitStack() as stack:
            cluster = stack.enter_context(closing(self._registry.connect(scheduler))) if scheduler else None
            processes = stack.enter_context(closing(Processes()))
            if not cluster and any(self.document.get(name) for name, x in STAGES.items() if x.measures_health):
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
            if faults.refusals:
                raise error_of(
                    replace(x, subject=lead + x.subject) if x.subject else replace(x, message=lead + x.message)
                    for x in faults.refusals
                )
            pooling.pool(case.nodes)
            return case

        computed.sensitivities = [analyse(case, recompute, computed.drawn) for case in computed.cases]
        return computed


def _in_scenarios(refusal: Remark, some: list[Scenario], count: int) -> Remark:
    scenarios = list({id(each): each for each in some}.values())
    if len(scenarios) == count:
        return refusal
    more = f" and {len(scenarios) - 1} more" if len(scenarios) > 1 else ""
    return replace(refusal, message=f"{refusal.message} (In the scenario {scenarios[0].label}{more}.)")
