"""The long table and the record of a run, as the parts of the report ask for them."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from qolframe.plugin import Estimate, Table
from qolframe.plugin.document import Figure, Grid
from qolframe.record.exhibits import StoredChart, StoredTable
from qolframe.record.models import Record, Step, WriteUp
from qolframe.record.plain import plain
from qolframe.remarks.remark import Remark
from qolframe.remarks.rounding import currency_of, is_absent
from qolframe.report.draft import Computation, Draft
from qolframe.report.estimates import Wording, estimates_of, group_of, with_units
from qolframe.report.grids import grid_of
from qolframe.report.names import Names, capital, lowered, spelt_out
from qolframe.spec.scenarios import label
from qolframe.stages.table import BURDEN, MONEY, STAGES, Stage

Columns = dict[str, list[Any]]


class Material:
    """`steps` and `datasets` are those of the base case. `answering` is the step that gives its `answer`."""

    def __init__(self, table: pd.DataFrame, record: Record) -> None:
        self.table, self.record, self.base, self.answer = table, record, record.base, record.base.answer
        self.names = Names(record.labels, f"{record.title} {record.description}")
        self.steps = [record.steps[at] for at in self.base.steps]
        self.datasets = [record.datasets[at] for at in self.base.datasets]
        self.interval = record.uncertainty.interval_name
        own = self.answer and (self.answer.stage, group_of(self.answer.group).get("part", ""))
        self.answering = next((step for step in self.steps if (step.stage, step.part) == own), None)
        self._rows: dict[int, list[Estimate]] = {}
        self._pages: dict[int, WriteUp] = {}

    def rows(self, step: Step) -> list[Estimate]:
        if id(step) not in self._rows:
            self._rows[id(step)] = estimates_of(self.table, step.rows, is_part=bool(step.part))
        return self._rows[id(step)]

    def page(self, step: Step) -> WriteUp:
        """What the method wrote, or else the default."""
        if not step.page and id(step) not in self._pages:
            self._pages[id(step)] = Draft(self.rows(step), self.names, self.interval, Computation()).finished()
        return step.page or self._pages[id(step)]

    def wording(self, step: Step) -> Wording:
        """With the names that the same part gave to terms that only other scenarios have."""
        page, words = self.page(step), Wording(self.names)
        for other in [*(each.wording for each in self.record.steps if each.wording and each.path == step.path), page]:
            words.quantities |= other.labels
            words.names |= other.names
        words.percent += page.percent
        return words

    def parts(self, stage: Stage) -> list[Step]:
        return [step for step in self.steps if step.stage == stage.name and not step.is_total]

    def part_name(self, step: Step) -> str:
        return step.part and capital(self.names.of(step.part))

    def headline(self, step: Step) -> Estimate | None:
        lone = (each for each in self.rows(step) if not each.term and not each.group and not is_absent(each.value))
        return next((x for x in lone if step.is_total or x.quantity in (step.headline[0], *step.other_headlines)), None)

    def is_gain(self, stage: Stage) -> bool:
        return stage is BURDEN and any(step.headline[0] == "qalys_gained" for step in self.steps)

    def title(self, stage: Stage) -> str:
        return "Health gained" if self.is_gain(stage) else stage.title

    def is_yearly(self, stage: Stage) -> bool:
        """Whether its figures are of one year's cases, which money counts again over several years."""
        return stage.name == MONEY.of and self.recurs

    def heading(self, stage: Stage) -> str:
        return self.title(stage) + " by one year's cases" * self.is_yearly(stage)

    @property
    def recurs(self) -> bool:
        """Whether money counts the burden more than once."""
        return any("recurs" in self.page(step).phrases for step in self.parts(MONEY))

    def scenario(self, levels: Mapping[str, str]) -> str:
        return ", ".join(self.names.level(axis, level) for axis, level in levels.items())

    def remark(self, each: Remark) -> str:
        """With a reader's names for its subject, its scenarios and the resources in it. A warning has its code."""
        names, (owner, _, inner) = self.names, each.subject.partition(": ")
        stage, _, part = owner.partition(".")
        lead = ""
        if stage in STAGES and not each.place:
            lead = capital(names.of(part)) if part else self.title(STAGES[stage])
        elif owner in (data.name for data in self.record.datasets) and not each.place:
            lead = capital(names.of(owner))
        where = each.scope and each.scope.worded(
            lambda axis, level: f"{names.axis(axis)} is {names.level(axis, level)}", lambda x: f"“{self.scenario(x)}”"
        )
        message = f"{each.message} {where}" if where else each.message
        text = replace(each, subject=inner if lead else each.subject, message=message, scope=None).text
        for resource in (x for x in self.record.resources if x.title):
            text = f"“{resource.title}”".join(re.split(rf"(?<![\w/`-]){re.escape(resource.id)}(?![\w/`-])", text))
        code = f" [`{each.code}`]" if each.code and each.voice == "warning" else ""
        return (lead and f"{lead}: ") + names.within(text) + code

    def grid(self, table: Table) -> Grid | None:
        return grid_of(table, self.interval, self.record.uncertainty.level)

    def blocks(self, exhibits: Iterable[Table | StoredChart], lead: str = "") -> Iterator[Grid | Figure]:
        """`lead` is the part whose exhibits they are."""
        for exhibit in exhibits:
            title = f"{lead}: {lowered(exhibit.title)}" if lead else exhibit.title
            if isinstance(exhibit, StoredChart):
                is_bounded = any(not is_absent(low) for each in exhibit.series for low in each.low or ())
                marks = "Bands" if exhibit.kind in ("line", "step", "area") else "Lines"
                yield Figure(title, exhibit, (f"{marks} are {self.interval}s. " * is_bounded + exhibit.note).strip())
            elif grid := self.grid(replace(exhibit, title=title)):
                yield grid

    def relabelled(self, exhibit: StoredTable | StoredChart) -> StoredTable | StoredChart:
        """A table or chart of `Step.show`, with a reader's names for the terms in it."""

        def named(cell: Any) -> Any:
            if not isinstance(cell, str):
                return cell
            head, bracket, tail = cell.partition(" (")
            if self.names.is_term(cell):
                return capital(self.names.term(cell))
            return capital(self.names.term(head) + bracket + tail if self.names.is_term(head) else cell)

        if isinstance(exhibit, StoredTable):
            columns = {spelt_out(name): list(map(named, cells)) for name, cells in exhibit.columns.items()}
            return replace(exhibit, columns=columns) if len(columns) == len(exhibit.columns) else exhibit
        x_label, y_label = (with_units("", x) if currency_of(x)[0] else x for x in (exhibit.x_label, exhibit.y_label))
        series = [replace(each, x=list(map(named, each.x))) for each in exhibit.series]
        return replace(exhibit, x_label=x_label, y_label=y_label, series=series)


def exhibit_tables(record: Record) -> dict[str, tuple[Columns, str]]:
    """The methods' tables and their notes. Those with one title are stacked, and repeats are left out."""
    owners = [(scenario, step.part, step.exhibits) for scenario, step in record.first_uses]
    tables: dict[str, tuple[Columns, str]] = {}
    seen = set()
    for scenario, part, exhibits in owners + [(each, "", each.exhibits) for each in record.scenarios]:
        for table in (each for each in exhibits if isinstance(each, StoredTable)):
            if (key := repr(table)) in seen:
                continue
            seen.add(key)
            size = len(next(iter(table.columns.values()), []))
            lead = {"scenario": label(scenario.levels), "part": part}
            columns = {name: [text] * size for name, text in lead.items() if text} | plain(table.columns)
            stacked, _ = tables.setdefault(table.title, ({}, table.note))
            before = len(next(iter(stacked.values()), []))
            for name in {**stacked, **columns}:
                stacked.setdefault(name, [None] * before).extend(columns.get(name, [None] * size))
    return tables
