"""The figures of a computed run as tables: the long table, the draws, and draws.csv."""

import numpy as np
import pandas as pd

from qolframe.arrays import Floats
from qolframe.engine.computed_study import Run
from qolframe.engine.fit.executor import Case
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.recorded_figures import Block, escaped
from qolframe.results.draws import column_name
from qolframe.results.long_table import NUMBERS, guarded


def long_table(computed: Run) -> tuple[pd.DataFrame, dict[Node, tuple[int, int]]]:
    """With where each node's rows first stand in it."""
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
            shared = {**case.plan.scenario.levels, "stage": stage, "quantity": block.quantity, "unit": block.unit}
            for name, text in shared.items():
                texts[name] += [text] * len(block.estimate)
            texts["term"] += block.terms
            texts["group"] += [in_part(part, group) for group in block.groups] if part else block.groups
            blocks.append(block)
    numbers = {name: np.concatenate([np.empty(0), *(getattr(x, name) for x in blocks)]) + 0.0 for name in NUMBERS}
    unit = texts.pop("unit")
    return pd.DataFrame({**texts, **numbers, "unit": unit}), spans


def in_part(part: str, group: str) -> str:
    return ";".join(filter(None, [f"part={escaped(part)}" if part else "", group]))


def all_draws(computed: Run) -> dict[str, Floats]:
    """Every figure that varies, and the parameters. They are views, so scenarios that share a stage cost nothing."""
    columns, drawn = {}, computed.drawn
    for number, case in enumerate(computed.cases if drawn.blocks else []):
        scenario = case.plan.scenario.label if number else ""
        for node, block in ((each, x) for each in case.nodes for x in each.blocks if x in drawn.blocks):
            values = drawn.blocks[block]
            for at in np.flatnonzero(np.fmax.reduce(values) > np.fmin.reduce(values)).tolist():
                group = in_part(node.part.name, block.groups[at])
                name = column_name(node.part.stage.name, block.quantity, block.terms[at], group, scenario)
                columns[name] = values[:, at]
        for key in case.plan.parameters.items():
            if key in drawn.parameters:
                columns[column_name("parameters", key[0], scenario=scenario)] = drawn.parameters[key]
    return columns


def answer_draws(case: Case, computed: Run) -> Floats | None:
    draws = computed.drawn.blocks.get(case.answer[1]) if case.answer else None
    return None if draws is None else draws[:, 0]


def draws_csv(computed: Run) -> str:
    """The answer of each scenario in each draw, and nothing if none was drawn."""
    drawn = [(x.plan.scenario.label, draws) for x in computed.cases if (draws := answer_draws(x, computed)) is not None]
    if not drawn:
        return ""
    headings = ['"' + guarded(label or "answer").replace('"', '""') + '"' for label, _ in drawn]
    cells = [map(repr, draws.tolist()) for _, draws in drawn]
    lines = map(",".join, zip(map(str, range(1, computed.uncertainty.draws + 1)), *cells, strict=True))
    return ",".join(["draw", *headings]) + "\n" + "\n".join(lines).replace("nan", "") + "\n"
