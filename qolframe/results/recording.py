"""From computed scenarios to the long table and the record of the run, which are all that results consist of."""

import platform
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, fields, is_dataclass
from datetime import UTC, datetime
from inspect import cleandoc
from math import isfinite
from sys import modules
from typing import Any

import numpy as np
import pandas as pd

from qolframe.arrays import Floats
from qolframe.data.dataset import Dataset
from qolframe.data.imputation.completed import Completed
from qolframe.engine.fit.blocks import Block, escaped
from qolframe.engine.fit.executor import Case
from qolframe.engine.fit.node import Node
from qolframe.engine.notices import notices
from qolframe.engine.run import Run
from qolframe.plugin import Chart, Method, Resource, Series
from qolframe.report.draft import stored
from qolframe.report.material import names_of
from qolframe.results.draws import column_name
from qolframe.results.expectations import compare_expectations
from qolframe.results.labels import labels_of
from qolframe.results.long_table import guarded
from qolframe.results.pages import pages_of
from qolframe.results.results import Results
from qolframe.spec.document import FORMAT
from qolframe.spec.resource import origin_of
from qolframe.spec.settings import Function, Settings, children, expression_of
from qolframe.version import __version__


def results_of(computed: Run) -> Results:
    cases, nodes, registry = computed.cases, computed.nodes, computed.registry
    study = cases[0].plan.study
    table, spans = _table(computed)
    expectations, misses = compare_expectations(study.expect, table, cases[0].plan.scenario.levels)
    resources = [each for _, each in computed.resources]
    datasets = list(dict.fromkeys(data for case in cases for data in case.datasets.values()))
    providers = {registry.provider(type(node.part.method)) for node in nodes} | {
        origin_of(x)["provider"] for x in resources
    }
    number = {node: at for at, node in enumerate(nodes)}
    labels, strays = labels_of(computed, table)
    names = names_of({"labels": labels, "title": study.title, "description": study.description})
    pages, failures = pages_of(computed, table, spans, names)
    said = notices(computed, [*misses, *strays, *failures])
    record = {
        "qolframe": FORMAT,
        "kind": "run",
        "version": __version__,
        "created": datetime.now(UTC).isoformat(timespec="seconds"),
        "title": study.title,
        "description": study.description,
        "seed": computed.uncertainty.seed,
        "uncertainty": {**dict(computed.uncertainty), "failed": computed.drawn.failed},
        "warnings": said.texts("warning"),
        "assumptions": said.texts("assumption"),
        "notes": said.texts("note"),
        "remarks": [each.summary() for each in said],
        "labels": labels,
        "origin": computed.origin,
        "spec": computed.document,
        "inputs": [each for source in dict.fromkeys(data.source for data in datasets) for each in source.records()],
        "plugins": {name: registry.version(name) for name in sorted(filter(None, providers))},
        "libraries": {"python": platform.python_version()}
        | {name: modules[name].__version__ for name in ("numpy", "pandas", "scipy") if name in modules},
        "resources": [_resource(each) for each in resources],
        "datasets": [
            {
                "name": data.name,
                "dropped": [(each.text, each.count) for each in data.dropped],
                "used": data.counts[data.rows].sum(),
                "simulated": data.spec.simulated,
                "design": _design(data),
                "is_widened": bool(data.spec.widen),
                "imputations": data.imputation.count if isinstance(data, Completed) and data.imputation.filled else 0,
            }
            for data in datasets
        ],
        "axes": list(cases[0].plan.scenario.levels),
        "scenarios": [
            {
                "levels": case.plan.scenario.levels,
                "parameters": case.plan.parameters,
                "points": {name: each.point for name, each in case.plan.parameters.items()},
                "datasets": [datasets.index(data) for data in case.datasets.values()],
                "steps": [number[node] for node in case.nodes],
                "answer": _answer(case),
                "without": sensitivity.without,
                "exhibits": [stored(each) for each in [*_spread(case, computed), *sensitivity.exhibits]],
            }
            for case, sensitivity in zip(cases, computed.sensitivities, strict=True)
        ],
        "steps": [_step(node) | {"rows": spans[node]} | pages.get(node, {}) for node in nodes],
        "expect": expectations,
    }
    return Results(table, plain(record), _files(computed), _draws(computed))


def plain(value: Any) -> Any:
    """A value as JSON can hold it."""
    if value is None or type(value) in (str, bool, int):
        return value
    if type(value) is float:
        return value if isfinite(value) else None
    if isinstance(value, Resource):
        return value.id
    if isinstance(value, Function) and (expression := expression_of(value)):
        return expression.text
    if isinstance(value, Settings):
        named = {"method": value.name} if isinstance(value, Method) else {}
        return named | {key: plain(child) for key, child in children(value) if child is not None}
    if isinstance(value, Mapping):
        return {str(key): plain(child) for key, child in value.items()}
    if isinstance(value, np.ndarray) and value.dtype.kind == "f" and np.isfinite(value).all():
        return value.tolist()
    if isinstance(value, np.ndarray | np.generic | pd.Series):
        return plain(value.tolist())
    if isinstance(value, list | tuple | range):
        return [plain(child) for child in value]
    if is_dataclass(value):
        return {each.name: plain(getattr(value, each.name)) for each in fields(value)}
    if isinstance(value, float):
        return float(value) if isfinite(value) else None
    return int(value) if isinstance(value, int) else str(value)


def _table(computed: Run) -> tuple[pd.DataFrame, dict[Node, tuple[int, int]]]:
    """The long table, and where each node's rows first stand in it."""
    spans: dict[Node, tuple[int, int]] = {}
    axes = list(computed.cases[0].plan.scenario.levels)
    texts: dict[str, list[str]] = {name: [] for name in [*axes, "stage", "quantity", "term", "group", "unit"]}
    blocks: list[Block] = []
    for case, sensitivity in zip(computed.cases, computed.sensitivities, strict=True):
        end = len(texts["stage"])
        for node in case.nodes:
            spans.setdefault(node, (end, end := end + sum(len(block.estimate) for block in node.blocks)))
        entries = [(node.part.stage.name, node.part.name, block) for node in case.nodes for block in node.blocks]
        for stage, part, block in entries + [("sensitivity", "", block) for block in sensitivity.blocks]:
            for name, text in {
                **case.plan.scenario.levels,
                "stage": stage,
                "quantity": block.quantity,
                "unit": block.unit,
            }.items():
                texts[name] += [text] * len(block.estimate)
            texts["term"] += block.terms
            texts["group"] += [_in_part(part, group) for group in block.groups] if part else block.groups
            blocks.append(block)
    numbers = {
        name: np.concatenate([np.empty(0), *(getattr(block, name) for block in blocks)]) + 0.0
        for name in ("estimate", "se", "low", "high")
    }
    unit = texts.pop("unit")
    return pd.DataFrame({**texts, **numbers, "unit": unit}), spans


def _in_part(part: str, group: str) -> str:
    return ";".join(filter(None, [f"part={escaped(part)}" if part else "", group]))


def _answer(case: Case) -> dict[str, Any] | None:
    if case.answer is None:
        return None
    node, block = case.answer
    numbers = {name: getattr(block, name)[0] for name in ("estimate", "se", "low", "high")}
    named = {
        "stage": node.part.stage.name,
        "quantity": block.quantity,
        "group": _in_part(node.part.name, block.groups[0]),
    }
    return named | {"phrase": node.part.method.headline[1], "unit": block.unit, "degrees": block.degrees} | numbers


def _answer_draws(case: Case, computed: Run) -> Any:
    draws = computed.drawn.blocks.get(case.answer[1]) if case.answer else None
    return None if draws is None else draws[:, 0]


def _spread(case: Case, computed: Run) -> list[Chart]:
    draws = _answer_draws(case, computed)
    if draws is None or case.answer is None or not np.isfinite(case.answer[1].se[0]):
        return []
    counts, edges = np.histogram(draws[np.isfinite(draws)], bins=int(np.clip(np.sqrt(len(draws)), 5, 40)))
    series = Series("", np.repeat(edges, 2)[1:-1], np.repeat(counts, 2))
    return [Chart("The answer in each draw", "area", [series], x_label=case.answer[1].unit, y_label="draws")]


def _design(data: Dataset) -> dict[str, Any]:
    """`weights` are the least and the greatest, over their mean. `effective` is Kish's effective sample."""
    spec, weights, counts = data.spec, data.weights[data.rows], data.counts[data.rows]
    return {
        "weights": [weights.min(), weights.max()] if spec.weight else None,
        "effective": (counts @ weights) ** 2 / (counts @ weights**2) if spec.weight else None,
        "strata": int(data.survey.strata(data.rows).sum()) if spec.strata else 0,
        "clusters": int(data.units(data.rows)) if spec.cluster and not data.replicates else 0,
        "replicates": len(data.replicates or ()),
        "is_finite": bool(spec.fpc),
        "degrees": data.degrees_of_freedom(data.rows),
    }


def _draws(computed: Run) -> dict[str, Floats]:
    """Every figure that varies, and the parameters. They are views, so scenarios that share a stage cost nothing."""
    columns, drawn = {}, computed.drawn
    for number, case in enumerate(computed.cases if drawn.blocks else []):
        scenario = case.plan.scenario.label if number else ""
        for node, block in ((each, x) for each in case.nodes for x in each.blocks if x in drawn.blocks):
            values = drawn.blocks[block]
            for at in np.flatnonzero(np.fmax.reduce(values) > np.fmin.reduce(values)).tolist():
                group = _in_part(node.part.name, block.groups[at])
                columns[column_name(node.part.stage.name, block.quantity, block.terms[at], group, scenario)] = values[
                    :, at
                ]
        for key in case.plan.parameters.items():
            if key in drawn.parameters:
                columns[column_name("parameters", key[0], scenario=scenario)] = drawn.parameters[key]
    return columns


def _step(node: Node) -> dict[str, Any]:
    method = node.part.method
    return {
        "stage": node.part.stage.name,
        "part": node.part.name,
        "of": node.part.of,
        "method": method.name,
        "summary": " ".join(cleandoc(type(method).__doc__ or "").partition("\n\n")[0].split()),
        "citation": method.citation,
        "headline": method.headline,
        "settings": {key: child for key, child in children(method) if child is not None},
        "flows": [
            asdict(flow) | {"dropped": [(each.text, each.count) for each in flow.dropped]} for flow in node.flows
        ],
        "exhibits": list(map(stored, node.exhibits)),
    }


def _resource(resource: Resource) -> dict[str, Any]:
    origin = origin_of(resource)
    about = {
        key: getattr(resource, key)
        for key in ("id", "kind", "title", "source", "year", "evidence", "caveats", "status")
    }
    return about | {"sha256": origin["sha256"], "from": origin["provider"] or origin["file"]}


def _files(computed: Run) -> dict[str, str]:
    files: dict[str, str] = {}
    written: set[tuple[Node, str]] = set()
    for at, case in enumerate(computed.cases):
        for node, name in ((each, file) for each in case.nodes for file in each.files):
            if (node, name) not in written:
                written.add((node, name))
                words = [node.part.name, *(case.plan.scenario.levels.values() if at else ())]
                files[_file_name(name, words, files)] = node.files[name]
    columns = {
        at: draws for at, case in enumerate(computed.cases) if (draws := _answer_draws(case, computed)) is not None
    }
    if columns:
        headings = [
            '"' + guarded(computed.cases[at].plan.scenario.label or "answer").replace('"', '""') + '"' for at in columns
        ]
        cells = [map(repr, draws.tolist()) for draws in columns.values()]
        lines = map(",".join, zip(map(str, range(1, computed.uncertainty.draws + 1)), *cells, strict=True))
        files["draws.csv"] = ",".join(["draw", *headings]) + "\n" + "\n".join(lines).replace("nan", "") + "\n"
    return files


def _file_name(name: str, words: Sequence[str], taken: Iterable[str]) -> str:
    """Users' names reach the file system only as plain letters and digits."""
    stem, _, ending = name.partition(".")
    suffix = "-".join(filter(None, (re.sub("[^A-Za-z0-9]+", "_", word).strip("_")[:30] for word in words)))[:120]
    folded = {each.lower() for each in taken}
    candidates = (
        ".".join(filter(None, [stem, suffix, str(n) if n > 1 else "", ending])) for n in range(1, len(folded) + 2)
    )
    return next(each for each in candidates if each.lower() not in folded)
