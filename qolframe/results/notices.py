"""The warnings, assumptions and notes of a run, each said once."""

from collections.abc import Iterable

import numpy as np

from qolframe.engine.fit.executor import Case
from qolframe.engine.fit.node import Node
from qolframe.engine.sensitivity.analysis import used_parameters
from qolframe.engine.study import Run
from qolframe.plugin import Resource
from qolframe.remarks.remark import VOICES, Remarks
from qolframe.remarks.words import fold, listed
from qolframe.spec.resource import dispute_of
from qolframe.spec.settings import walk

_ENOUGH_DRAWS = 200


def resources_of(nodes: Iterable[Node]) -> list[Resource]:
    found: dict[int, Resource] = {}
    pending = [value for node in nodes for _, value in walk(node.part.method) if isinstance(value, Resource)]
    while pending:
        resource = pending.pop(0)
        found[id(resource)] = resource
        pending += [value for _, value in resource if isinstance(value, Resource) and id(value) not in found]
    return list(found.values())


def notices(computed: Run, misses: Iterable[str] = ()) -> Remarks:
    """`misses` are the warnings about published figures."""
    cases, resources = computed.cases, resources_of(computed.nodes)
    by_case = [_remarks_of(case, computed.uncertainty.draws > 0) for case in cases]
    for remarks, sensitivity in zip(by_case, computed.sensitivities, strict=False):
        remarks.include(sensitivity.remarks)
    said = Remarks(*(_once(cases, [getattr(each, voice) for each in by_case]) for voice in VOICES))
    said.include(computed.remarks)
    warnings, notes = said.warnings, said.notes
    warnings += filter(None, map(dispute_of, resources))
    notes += [f"{each.id}: {each.source} Evidence: {each.evidence}" for each in resources if each.evidence]
    if simulated := dict.fromkeys(
        name for case in cases for name, data in case.datasets.items() if data.spec.simulated
    ):
        warnings.insert(0, f"The data is simulated ({listed(simulated)}). These are not findings about real people.")
    used = {name for case in cases for name in used_parameters(case)}
    if unused := dict.fromkeys(name for case in cases for name in case.plan.parameters if name not in used):
        warnings.append(f"No setting uses the parameter {listed(unused)}.")
    uncertain = dict.fromkeys(name for node in computed.nodes for name in node.uncertain)
    uncertainty, answer = computed.uncertainty, cases[0].answer
    if not uncertainty.draws:
        if answer and answer[0].varies and np.isnan(answer[1].low[0]) and answer[1].se[0] != 0:
            notes.append(
                "The answer has no interval, since no analytic one holds all that is uncertain in it. "
                "Draws give it: use --draws 1000, or ask for them under `uncertainty`."
            )
    elif not any(node.varies or node.lacks_error or node.replicated for node in computed.nodes) and computed.is_fitted:
        warnings.append("Nothing varies from draw to draw: there is no microdata, and no parameter has a distribution.")
    elif uncertainty.draws < _ENOUGH_DRAWS and not all(node.replicated and not node.varies for node in computed.nodes):
        warnings.append(
            f"Intervals from {uncertainty.draws} draws are rough. Use 1000 or more for a result to publish."
        )
    if uncertainty.draws and uncertain and uncertainty.interval == "bias_corrected":
        warnings.append(
            f"Bias correction is meant for resampling: it takes the skew of {listed(uncertain)} for bias. "
            "Prefer percentile intervals when parameters are uncertain."
        )
    warnings += misses
    _accept(said, computed)
    return said


def _accept(said: Remarks, computed: Run) -> None:
    """Make assumptions of the warnings that the spec accepts."""
    raised = list(said.warnings)
    for entry in computed.cases[0].plan.study.accept:
        meant = [warning for warning in raised if fold(entry.warning) in fold(warning)]
        if not meant and computed.is_fitted:
            said.note(f"`accept` lists {entry.warning!r}, but no warning has those words.")
        for warning in meant:
            if warning in said.warnings:
                said.warnings.remove(warning)
                said.assume(f"{warning} This is accepted: {' '.join(entry.because.split()).rstrip('.')}.")


def _remarks_of(case: Case, has_draws: bool) -> Remarks:
    said = Remarks()
    for data in case.datasets.values():
        said.include(data.source.remarks)
        said.include(data.remarks)
    for node in case.nodes:
        said.include(node.remarks, f"{node.part.path}: ")
    resampled = {flow.data for node in case.nodes if node.is_resampled for flow in node.flows} if has_draws else set()
    for name, data in case.datasets.items():
        if data.twin and {name, data.twin.name} <= resampled:
            same = f"The datasets {data.twin.name} and {name} have the same rows"
            if data.resampled_with is data.twin:
                said.assume(f"{same}, so each draw takes the same people for both.")
            else:
                said.warn(
                    f"{same} but different survey designs, so draws resample them apart, as if they were two surveys, "
                    "and intervals may be wrong. Give both the same `weight`, `strata`, `cluster` and `frequency`."
                )
    return said


def _once(cases: list[Case], said: list[list[str]]) -> list[str]:
    where: dict[str, list[Case]] = {}
    for case, texts in zip(cases, said, strict=True):
        for text in dict.fromkeys(texts):
            where.setdefault(text, []).append(case)
    return [text + _scenarios(some, cases) for text, some in where.items()]


def _scenarios(some: list[Case], cases: list[Case]) -> str:
    """Name scenarios by the levels that they have in common."""
    if len(some) == len(cases):
        return ""
    levels = [case.plan.scenario.levels for case in some]
    common = {axis: level for axis, level in levels[0].items() if all(each[axis] == level for each in levels)}
    alike = sum(common.items() <= case.plan.scenario.levels.items() for case in cases)
    if alike == len(some):
        return f" (Where {', '.join(f'{axis} is {level}' for axis, level in common.items())}.)"
    return f" (In {len(some)} of {len(cases)} scenarios, first {some[0].plan.scenario.label}.)"
