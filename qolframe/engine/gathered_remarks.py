"""Gathering the remarks of a run from its datasets, stages and scenarios, so that each is said once."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from qolframe.engine.acceptance import accepted
from qolframe.engine.checks.whole_run import SIMULATED, check_run, check_twins
from qolframe.engine.computed_study import Run
from qolframe.engine.fit.executor import Case
from qolframe.remarks.remark import Remark, Remarks, Scope


def remarks_of(computed: Run, further: Iterable[Remark] = ()) -> Remarks:
    """`further` are those that are made of the results."""
    by_case = [_of_scenario(case, computed.uncertainty.draws > 0) for case in computed.cases]
    for remarks, sensitivity in zip(by_case, computed.sensitivities, strict=False):
        remarks.include(sensitivity.remarks)
    said = [*_once(computed.cases, by_case), *computed.remarks, *check_run(computed), *further]
    said.sort(key=lambda each: each.code != SIMULATED)
    return accepted(said, computed)


def _of_scenario(case: Case, has_draws: bool) -> Remarks:
    said = Remarks()
    for name, data in case.datasets.items():
        said.include([*data.source.remarks, *data.remarks], f"data.{name}")
    for node in case.nodes:
        said.include(node.remarks, node.part.path, node.part.path)
    said.include(check_twins(case) if has_draws else ())
    return said


def _once(cases: Sequence[Case], said: Sequence[Remarks]) -> Iterator[Remark]:
    where: dict[tuple[str, str], tuple[Remark, list[Case]]] = {}
    for case, remarks in zip(cases, said, strict=True):
        for each in remarks:
            where.setdefault((each.voice, each.text), (each, []))[1].append(case)
    return (replace(each, scope=_scope(some, cases)) for each, some in where.values())


def _scope(some: Sequence[Case], cases: Sequence[Case]) -> Scope | None:
    """Name scenarios by the levels that they have in common."""
    if len(some) == len(cases):
        return None
    levels = [case.plan.scenario.levels for case in some]
    common = {axis: level for axis, level in levels[0].items() if all(each[axis] == level for each in levels)}
    if sum(common.items() <= case.plan.scenario.levels.items() for case in cases) == len(some):
        return Scope(tuple(common.items()))
    return Scope(tuple(levels[0].items()), len(some), len(cases))
