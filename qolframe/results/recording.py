"""From a computed run to its results, and to the record that they keep."""

import platform
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from inspect import cleandoc
from sys import modules
from typing import Any

import numpy as np

from qolframe.data.dataset import Dataset
from qolframe.data.dropped import Dropped
from qolframe.data.imputation.completed import Completed
from qolframe.engine.computed_study import Run
from qolframe.engine.fit.executor import Case
from qolframe.engine.fit.node import Node
from qolframe.engine.gathered_remarks import remarks_of
from qolframe.engine.sensitivity.analysis import Sensitivity
from qolframe.plugin import Chart, Resource, Series
from qolframe.record import models
from qolframe.record.exhibits import stored
from qolframe.record.plain import plain
from qolframe.report.names import Names
from qolframe.results.expectations import compare_expectations
from qolframe.results.labels import labels_of
from qolframe.results.long_table import NUMBERS
from qolframe.results.method_files import method_files
from qolframe.results.pages import pages_of
from qolframe.results.results import Results
from qolframe.results.tabulation import all_draws, answer_draws, draws_csv, in_part, long_table
from qolframe.spec.document import FORMAT
from qolframe.spec.resource import origin_of
from qolframe.spec.settings import children, walk
from qolframe.version import __version__


def results_of(computed: Run) -> Results:
    cases, nodes, registry = computed.cases, computed.nodes, computed.registry
    study, base = cases[0].plan.study, cases[0].plan.scenario.levels
    table, spans = long_table(computed)
    resources = [each for _, each in computed.resources]
    datasets = list(dict.fromkeys(data for case in cases for data in case.datasets.values()))
    providers = {registry.provider(type(node.part.method)) for node in nodes}
    providers |= {origin_of(each)["provider"] for each in resources}
    uncertainty = models.Uncertainty(**dict(computed.uncertainty), failed=computed.drawn.failed)
    expectations, misses = compare_expectations(study.expect, table, base)
    labels, strays = labels_of(computed, datasets, table)
    names = Names(labels, f"{study.title} {study.description}")
    pages, failures = pages_of(computed, table, spans, names, uncertainty.interval_name)
    said = remarks_of(computed, [*misses, *strays, *failures])
    number = {node: at for at, node in enumerate(nodes)}
    record = models.Record(
        qolframe=FORMAT,
        kind="run",
        version=__version__,
        created=datetime.now(UTC).isoformat(timespec="seconds"),
        title=study.title,
        description=study.description,
        seed=uncertainty.seed,
        uncertainty=uncertainty,
        warnings=said.texts("warning"),
        assumptions=said.texts("assumption"),
        notes=said.texts("note"),
        remarks=list(said),
        labels=labels,
        origin=plain(computed.origin),
        spec=plain(computed.document),
        inputs=plain([each for source in dict.fromkeys(data.source for data in datasets) for each in source.records()]),
        plugins={name: registry.version(name) for name in sorted(filter(None, providers))},
        libraries={"python": platform.python_version()}
        | {name: modules[name].__version__ for name in ("numpy", "pandas", "scipy") if name in modules},
        resources=list(map(_resource, resources)),
        datasets=list(map(_dataset, datasets)),
        axes=list(base),
        scenarios=[_scenario(*x, computed, datasets, number) for x in zip(cases, computed.sensitivities, strict=True)],
        steps=[_step(node, spans[node], resources, pages.get(node, {})) for node in nodes],
        expect=expectations,
    )
    files = method_files(computed) | ({"draws.csv": text} if (text := draws_csv(computed)) else {})
    return Results(table, record, files, all_draws(computed), registry.formats)


def _scenario(
    case: Case, sensitivity: Sensitivity, computed: Run, datasets: Sequence[Dataset], number: Mapping[Node, int]
) -> models.Scenario:
    return models.Scenario(
        levels=plain(case.plan.scenario.levels),
        parameters=plain(case.plan.parameters),
        points={name: each.point for name, each in case.plan.parameters.items()},
        datasets=[datasets.index(data) for data in case.datasets.values()],
        steps=[number[node] for node in case.nodes],
        answer=_answer(case),
        without=plain(sensitivity.without),
        influence=sensitivity.influence,
        exhibits=[stored(each) for each in [*_spread(case, computed), *sensitivity.exhibits]],
    )


def _answer(case: Case) -> models.Answer | None:
    if case.answer is None:
        return None
    node, block = case.answer
    return models.Answer(
        stage=node.part.stage.name,
        quantity=block.quantity,
        group=in_part(node.part.name, block.groups[0]),
        phrase=node.part.method.headline[1],
        unit=block.unit,
        degrees=block.degrees,
        **{name: getattr(block, name)[0] for name in NUMBERS},
    )


def _spread(case: Case, computed: Run) -> list[Chart]:
    draws = answer_draws(case, computed)
    if draws is None or case.answer is None or not np.isfinite(case.answer[1].se[0]):
        return []
    counts, edges = np.histogram(draws[np.isfinite(draws)], bins=int(np.clip(np.sqrt(len(draws)), 5, 40)))
    series = Series("", np.repeat(edges, 2)[1:-1], np.repeat(counts, 2))
    return [Chart("The answer in each draw", "area", [series], x_label=case.answer[1].unit, y_label="draws")]


def _attrition(used: float, reasons: Sequence[Dropped]) -> dict[str, Any]:
    return {"used": used, "dropped": [(each.text, each.count) for each in reasons], "reasons": reasons}


def _dataset(data: Dataset) -> models.Dataset:
    spec, weights, counts = data.spec, data.weights[data.rows], data.counts[data.rows]
    design = models.Design(
        weights=(weights.min(), weights.max()) if spec.weight else None,
        effective=(counts @ weights) ** 2 / (counts @ weights**2) if spec.weight else None,
        strata=int(data.survey.strata(data.rows).sum()) if spec.strata else 0,
        clusters=int(data.units(data.rows)) if spec.cluster and not data.replicates else 0,
        replicates=len(data.replicates or ()),
        is_finite=bool(spec.fpc),
        degrees=data.degrees_of_freedom(data.rows),
    )
    return models.Dataset(
        name=data.name,
        simulated=spec.simulated,
        design=design,
        is_widened=bool(spec.widen),
        imputations=data.imputation.count if isinstance(data, Completed) and data.imputation.filled else 0,
        **_attrition(counts.sum(), data.dropped),
    )


def _step(node: Node, rows: tuple[int, int], used: Sequence[Resource], written: Mapping[str, Any]) -> models.Step:
    part, method = node.part, node.part.method
    named = {x if isinstance(x, str) else x.id for _, x in walk(method) if isinstance(x, str | Resource)}
    return models.Step(
        stage=part.stage.name,
        part=part.name,
        is_total=part.is_total,
        of=plain(part.of),
        by=list(part.by),
        method=method.name,
        summary=" ".join(cleandoc(type(method).__doc__ or "").partition("\n\n")[0].split()),
        citation=method.citation,
        headline=method.headline,
        settings={str(key): plain(child) for key, child in children(method) if child is not None},
        resources=[each.id for each in used if each.id in named],
        flows=[models.Flow(data=flow.data, **_attrition(flow.used, flow.dropped)) for flow in node.flows],
        exhibits=list(map(stored, node.exhibits)),
        rows=rows,
        **written,
    )


def _resource(resource: Resource) -> models.Resource:
    origin = origin_of(resource)
    more = {"kind": resource.kind, "sha256": origin["sha256"], "from": origin["provider"] or origin["file"]}
    return models.Resource.model_validate(dict(resource) | more)
