"""Asking methods to write up their results, once the draws have given the intervals."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from qolframe.engine.fit.executor import Case
from qolframe.engine.fit.node import Node
from qolframe.engine.fit.pooling import INFORMATION
from qolframe.engine.run import Run
from qolframe.plugin import Estimate
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import clipped
from qolframe.report.draft import Computation, Draft
from qolframe.report.estimates import columns_of, estimates_of
from qolframe.report.names import Names
from qolframe.report.summary import Record, interval_name
from qolframe.spec.settings import Computed, at_parameters, parameters_of

FAILED = "plugin.write-up-failed"
_MOST_WORDED = 12


def pages_of(
    computed: Run, table: pd.DataFrame, spans: Mapping[Node, tuple[int, int]], names: Names
) -> tuple[dict[Node, Record], Remarks]:
    """What to add to the record of each step, and warnings of failures.

    A step of the base case, or the first of another method, has a `page`. The steps of the first few scenarios have
    their `wording` too, for tables that set them side by side.
    """
    drafts: dict[Node, Draft] = {}
    additions: dict[Node, Record] = {}
    known: set[type] = set()
    columns = columns_of(table)
    warnings, interval = Remarks(), interval_name({"uncertainty": dict(computed.uncertainty)})
    for number, case in enumerate(computed.cases):
        wanted = [node for node in case.nodes if type(node.part.method) not in known]
        known.update(type(node.part.method) for node in wanted)
        for node in case.nodes if wanted or number < _MOST_WORDED else ():
            if node in drafts:
                continue
            rows = estimates_of(columns, spans[node], is_part=bool(node.part.name))
            fresh = partial(Draft, rows, names, interval, _computation(node, case, computed, drafts))
            drafts[node] = fresh()
            try:
                node.part.method.write_up(drafts[node])
                _write_information(drafts[node], node, rows)
                page = drafts[node].finished()
            except Exception as error:  # A slip in a plugin's wording must not cost hours of draws.
                drafts[node] = fresh()
                page = drafts[node].finished()
                warnings.warn(
                    f"{node.part.method.name} could not write up its results, so the report has them in plain tables. "
                    f"The figures are not affected. Tell its author: {clipped(repr(error), 200)}",
                    FAILED,
                    node.part.path,
                    node.part.path,
                )
            additions[node] = {"page": page} if node in wanted else {}
            if number:
                additions[node]["wording"] = {key: page[key] for key in ("labels", "names")}
    return additions, warnings


def _write_information(page: Draft, node: Node, rows: Sequence[Estimate]) -> None:
    """No method knows of these rows, which the core adds under imputation."""
    for keys in dict.fromkeys(tuple(each.group) for each in rows if each.quantity == INFORMATION):
        page.label({INFORMATION: "fraction of missing information"}, percent=[INFORMATION])
        figure = node.part.method.headline[1]
        note = "The share of its variance that is due to the missing values."
        page.table(f"{figure}: what is lost to missing values", INFORMATION, keys, total=False, note=note)


def _computation(node: Node, case: Case, computed: Run, drafts: Mapping[Node, Draft]) -> Computation:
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
        and not (
            each.part.stage.name == node.part.stage.of
            and each.part.name
            and each.part.name not in (node.part.of or [each.part.name])
        )
    ]
    earlier = [[drafts[each].phrases for each in parts] for _, parts in groupby(before, lambda each: each.part.stage)]
    return Computation(
        node.output,
        node.part.name,
        node.exhibits,
        draws,
        partial(_interval, node, computed),
        earlier,
        drafts[before[0]].answers if before else {},
    )


def _interval(node: Node, computed: Run, setting: Any) -> tuple[float, float] | None:
    drawn = computed.drawn.parameters
    if not isinstance(setting, Computed) or not any((x, node.parameters[x]) in drawn for x in parameters_of(setting)):
        return None
    values = {name: drawn.get((name, each), each.point) for name, each in node.parameters.items()}
    tail = (1 - computed.uncertainty.level) / 2
    low, high = np.quantile(np.asarray(at_parameters(setting, values)), [tail, 1 - tail])
    return float(low), float(high)
