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
from qolframe.plugin import Estimate, Money, Page, Table
from qolframe.plugin.names import Names, capital
from qolframe.plugin.outputs import Calendar
from qolframe.plugin.page import Computation
from qolframe.record.exhibits import Link, finite, stored
from qolframe.record.models import Terms, WriteUp
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import clipped, listed
from qolframe.report.estimates import default_tables, estimates_of
from qolframe.report.material import joined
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
            fresh = partial(_Draft, _computation(node, rows, case, computed, pages), names, interval)
            try:
                node.part.method.write_up(draft := fresh())
                draft.show_information(node.part.method.headline[1])
                pages[node] = draft.finished(node.part.by, is_shown=node in wanted)
            except Exception as error:  # A slip in a plugin's wording must not cost hours of draws.
                pages[node] = fresh().finished(node.part.by, is_shown=node in wanted)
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


class _Draft(Page):
    """A page with what the core adds once the method has written on it."""

    def show_information(self, figure: str) -> None:
        """No method knows of these rows, which the core adds under imputation."""
        for keys in dict.fromkeys(tuple(each.group) for each in self._computed.rows if each.quantity == INFORMATION):
            self.label({INFORMATION: "fraction of missing information"}, percent=[INFORMATION])
            note = "The share of its variance that is due to the missing values."
            self.table(f"{figure}: what is lost to missing values", INFORMATION, keys, total=False, note=note)

    def _show_groups(self, by: Sequence[str]) -> None:
        """Money by the axes that the spec asks for, of which its method may know nothing."""
        if by and (rows := self.estimates("value", by)):
            what = f"Value {self._phrases.get('recurs', '')}".strip()
            title = f"{what}, by {listed(map(self._wording.key, by))}"
            if not self._placed.issuperset(map(id, rows)):
                self.table(title, "value", by)
            self.chart(title, "value", by, kind="bar")

    def finished(self, by: Sequence[str], *, is_shown: bool) -> WriteUp:
        """All that was put on the page, with default tables for the rows that were not. Or only its words."""
        words, exhibits = self._wording, []
        if is_shown:
            self._show_groups(by)
            left = (x for x in self._computed.rows if id(x) not in self._placed and x.quantity not in self._omitted)
            is_rest = any(isinstance(each, Table) for each in self._exhibits)
            exhibits = [*self._exhibits, *default_tables(left, words, is_rest=is_rest)]
        return WriteUp(
            labels=words.quantities,
            names=words.names,
            paragraphs=self._paragraphs,
            rests_on=self._rests_on,
            compared=self._compared,
            percent=words.percent,
            phrases=self._phrases,
            chain=[Link(**vars(finite(words.scaled(x))), label=capital(name)) for name, x in self._links if is_shown],
            exhibits=[stored(each, words.scaled) for each in exhibits],
            taken=sorted(self._taken),
            years=_years(self.output),
        )


def _years(output: Any) -> tuple[float, float] | None:
    if not isinstance(output, Money) or not isinstance(calendar := output.calendar, Calendar):
        return None
    first = calendar.first_year + (calendar.base_year or 0)
    return first, first + len(calendar.multiples) - 1


def _computation(
    node: Node, rows: Sequence[Estimate], case: Case, computed: Run, pages: Mapping[Node, WriteUp]
) -> Computation:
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
    phrases = {key: joined(parts, key) for parts in earlier for each in parts for key in each.phrases}
    levels = {key: x for key, x in earlier[0][0].names.items() if key.startswith("answer=")} if earlier else {}
    interval_of = partial(_interval, node, computed)
    return Computation(rows, node.output, node.part.name, node.exhibits, draws, interval_of, phrases, levels)


def _interval(node: Node, computed: Run, setting: Any) -> tuple[float, float] | None:
    drawn = computed.drawn.parameters
    if not isinstance(setting, Computed) or not any((x, node.parameters[x]) in drawn for x in parameters_of(setting)):
        return None
    values = {name: drawn.get((name, each), each.point) for name, each in node.parameters.items()}
    tail = (1 - computed.uncertainty.level) / 2
    low, high = np.quantile(np.asarray(at_parameters(setting, values)), [tail, 1 - tail])
    return float(low), float(high)
