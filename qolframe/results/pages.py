"""Asking methods to write up their results, once the draws have given the intervals."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from qolframe.engine.computed_study import Run
from qolframe.engine.fit.executor import Case
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.pooling import INFORMATION
from qolframe.plugin import Estimate
from qolframe.record.models import Terms, WriteUp
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import clipped
from qolframe.report.draft import Computation, Draft
from qolframe.report.estimates import estimates_of
from qolframe.report.names import Names
from qolframe.spec.settings import Computed, at_parameters, parameters_of

FAILED = "plugin.write-up-failed"
_MOST_WORDED = 12


def pages_of(
    computed: Run, table: pd.DataFrame, spans: Mapping[Node, tuple[int, int]], names: Names, interval: str
) -> tuple[dict[Node, dict[str, Terms]], Remarks]:
    """The `page` and the `wording` of each step that has them, and warnings of failures."""
    pages: dict[Node, WriteUp] = {}
    additions: dict[Node, dict[str, Terms]] = {}
    known: set[type] = set()
    warnings = Remarks()
    for number, case in enumerate(computed.cases):
        wanted = [node for node in case.nodes if type(node.part.method) not in known]
        known.update(type(node.part.method) for node in wanted)
        for node in case.nodes if wanted or number < _MOST_WORDED else ():
            if node in pages:
                continue
            rows = estimates_of(table, spans[node], is_part=bool(node.part.name))
            fresh = partial(Draft, rows, names, interval, _computation(node, case, computed, pages))
            try:
                node.part.method.write_up(draft := fresh())
                _write_information(draft, node, rows)
                pages[node] = draft.finished(is_shown=node in wanted)
            except Exception as error:  # A slip in a plugin's wording must not cost hours of draws.
                pages[node] = fresh().finished(is_shown=node in wanted)
                warnings.warn(
                    f"{node.part.method.name} could not write up its results, so the report has them in plain tables. "
                    f"The figures are not affected. Tell its author: {clipped(repr(error), 200)}",
                    FAILED,
                    node.part.path,
                    node.part.path,
                )
            additions[node] = {"page": pages[node]} if node in wanted else {}
            if number:
                additions[node]["wording"] = Terms(labels=pages[node].labels, names=pages[node].names)
    return additions, warnings


def _write_information(page: Draft, node: Node, rows: Sequence[Estimate]) -> None:
    """No method knows of these rows, which the core adds under imputation."""
    for keys in dict.fromkeys(tuple(each.group) for each in rows if each.quantity == INFORMATION):
        page.label({INFORMATION: "fraction of missing information"}, percent=[INFORMATION])
        figure = node.part.method.headline[1]
        note = "The share of its variance that is due to the missing values."
        page.table(f"{figure}: what is lost to missing values", INFORMATION, keys, total=False, note=note)


def _computation(node: Node, case: Case, computed: Run, pages: Mapping[Node, WriteUp]) -> Computation:
    draws, row = dict[int, Any](), 0
    for block in node.blocks:
        if (drawn := computed.drawn.blocks.get(block)) is not None:
            draws |= dict(enumerate(drawn.T, row))
        row += len(block.estimate)
    before = [
        each
        for each in case.nodes[: case.nodes.index(node)]
        if not each.part.is_total
        and (each.part.stage != node.part.stage or node.part.stage.name in node.part.stage.inputs)
        and (each.part.stage.name != node.part.stage.of or each.part.name in ("", *(node.part.of or [each.part.name])))
    ]
    earlier = [[pages[each] for each in parts] for _, parts in groupby(before, lambda each: each.part.stage)]
    interval_of = partial(_interval, node, computed)
    return Computation(node.output, node.part.name, node.part.by, node.exhibits, draws, interval_of, earlier)


def _interval(node: Node, computed: Run, setting: Any) -> tuple[float, float] | None:
    drawn = computed.drawn.parameters
    if not isinstance(setting, Computed) or not any((x, node.parameters[x]) in drawn for x in parameters_of(setting)):
        return None
    values = {name: drawn.get((name, each), each.point) for name, each in node.parameters.items()}
    tail = (1 - computed.uncertainty.level) / 2
    low, high = np.quantile(np.asarray(at_parameters(setting, values)), [tail, 1 - tail])
    return float(low), float(high)
