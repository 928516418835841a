"""The long table and the record of a run, as the parts of the report ask for them."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property, partial
from typing import Any

import pandas as pd

from qolframe.plugin import Estimate
from qolframe.remarks.rounding import currency_of, is_absent
from qolframe.report.document import Figure, Grid
from qolframe.report.draft import Computation, Draft
from qolframe.report.estimates import Wording, columns_of, estimates_of, group_of, with_units
from qolframe.report.grids import grid_of
from qolframe.report.names import Names, capital, spelt_out
from qolframe.report.summary import Record, interval_name
from qolframe.stages.table import STAGES

STAGE_TITLES = dict(
    zip(
        STAGES,
        ["Health as measured", "Health on the QALY scale", "Effect on health", "Valuation", "Health lost", "Money"],
        strict=True,
    )
)
# For folders of the first release, which stored a headline only for the answer.
_USUAL_HEADLINES = ("effect", "qalys_lost", "daly", "value")


def names_of(record: Record) -> Names:
    labels = record.get("labels")
    if labels is None:  # The first release stored none, and no list of its columns.
        terms = [term for step in record["steps"] for term in step["settings"].values() if isinstance(term, str)]
        words = re.findall(r"[^\W\d]\w*", " ".join(terms))
        labels = {name: {} for name in [*words, *record["scenarios"][0]["parameters"]]}
    return Names(labels, f"{record['title']} {record['description']}")


class Material:
    def __init__(self, table: pd.DataFrame, record: Record) -> None:
        self.table, self.record, self.names = table, record, names_of(record)
        self.base: Record = record["scenarios"][0]
        self.steps: list[Record] = [record["steps"][at] for at in self.base["steps"]]
        self.interval = interval_name(record)
        is_gain = any(step.get("headline", [""])[0] == "qalys_gained" for step in self.steps)
        self.titles = STAGE_TITLES | ({"burden": "Health gained"} if is_gain else {})
        self._rows: dict[int, list[Estimate]] = {}
        self._pages: dict[int, Record] = {}

    @cached_property
    def _columns(self) -> list[list[Any]]:
        return columns_of(self.table)

    def rows(self, step: Record) -> list[Estimate]:
        if id(step) not in self._rows:
            self._rows[id(step)] = estimates_of(self._columns, step["rows"], is_part=bool(step["part"]))
        return self._rows[id(step)]

    def page(self, step: Record) -> Record:
        """What the method wrote, or else the default."""
        if id(step) not in self._pages:
            self._pages[id(step)] = (
                step.get("page") or Draft(self.rows(step), self.names, self.interval, Computation()).finished()
            )
        return self._pages[id(step)]

    def wording(self, step: Record) -> Wording:
        """With the names that the same part gave to terms that only other scenarios have."""
        page, words = self.page(step), Wording(self.names)
        alike = [x for x in self.record["steps"] if (x["stage"], x["part"]) == (step["stage"], step["part"])]
        for other in [*(each["wording"] for each in alike if "wording" in each), page]:
            words.quantities |= other["labels"]
            words.names |= other["names"]
        words.percent += page["percent"]
        return words

    def phrases(self, stage: str) -> list[Record]:
        """Those of each part of a stage of the base case."""
        return [self.page(step)["phrases"] for step in self.parts(stage)]

    def parts(self, stage: str) -> list[Record]:
        return [step for step in self.steps if step["stage"] == stage and step["method"] != "total"]

    def headline(self, step: Record) -> Estimate | None:
        lone = [each for each in self.rows(step) if not each.term and not each.group and not is_absent(each.value)]
        if step["method"] == "total":
            return next(iter(lone), None)
        wanted = step["headline"][:1] if "headline" in step else _USUAL_HEADLINES
        return next((each for each in lone if each.quantity in wanted), None)

    def answering_step(self) -> Record | None:
        answer = self.base["answer"] or {"stage": "", "group": ""}
        part = group_of(answer["group"]).get("part", "")
        return next((step for step in self.steps if (step["stage"], step["part"]) == (answer["stage"], part)), None)

    @property
    def recurs(self) -> str:
        """The years over which money counts the burden, if that is more than once."""
        return next((each["recurs"] for each in self.phrases("monetization") if "recurs" in each), "")

    def scenario(self, levels: Record) -> str:
        return ", ".join(self.names.level(axis, level) for axis, level in levels.items())

    def remark(self, text: str) -> str:
        """A warning or an assumption, with a reader's name for the stage that it came from."""
        lead = ""
        if found := re.match(rf"({'|'.join(STAGES)})(?:\.(.+?))?: (?=\S)", text):
            lead = f"{capital(self.names.of(found[2])) if found[2] else self.titles[found[1]]}: "
            text = text[found.end() :]
        elif (name := text.partition(": ")[0]) in (data["name"] for data in self.record["datasets"]):
            lead, text = f"{capital(self.names.of(name))}: ", text[len(name) + 2 :]
        text = re.sub(r"(?<= scenarios, first )(.+=.+)(?=\.\)$)", lambda x: f"“{self.scenario(group_of(x[1]))}”", text)
        for axis in self.record["axes"]:
            text = re.sub(rf"(\(Where |, ){re.escape(axis)} is (.+?)(?=, |\.\)$)", partial(self._where, axis), text)
        for each in self.record["resources"]:
            if each["title"]:
                text = re.sub(rf"(?<![\w/`-]){re.escape(each['id'])}(?![\w/`-])", partial(_titled, each), text)
        return lead + self.names.within(text)

    def _where(self, axis: str, found: re.Match[str]) -> str:
        return f"{found[1]}{self.names.axis(axis)} is {self.names.level(axis, found[2])}"

    def blocks(self, exhibits: Iterable[Record], lead: str = "") -> Iterator[Grid | Figure]:
        """`lead` is the part whose exhibits they are."""
        for exhibit in exhibits:
            title = f"{lead}: {lowered(exhibit['title'])}" if lead else exhibit["title"]
            if exhibit["type"] == "chart":
                is_bounded = any(low is not None for each in exhibit["series"] for low in each["low"] or ())
                marks = "Bands" if exhibit["kind"] in ("line", "step", "area") else "Lines"
                note = f"{marks} are {self.interval}s. " * (is_bounded and "interval" not in exhibit["note"])
                yield Figure(title, exhibit, (note + exhibit["note"]).strip())
            elif grid := grid_of(exhibit | {"title": title}, self.interval, self.record["uncertainty"]["level"]):
                yield grid

    def relabelled(self, exhibit: Record) -> Record:
        """A table or chart of `Step.show`, with a reader's names for the terms in it."""

        def named(cell: Any) -> Any:
            if not isinstance(cell, str):
                return cell
            head, bracket, tail = cell.partition(" (")
            if self.names.is_term(cell):
                return capital(self.names.term(cell))
            return capital(self.names.term(head) + bracket + tail if self.names.is_term(head) else cell)

        if exhibit["type"] == "table":
            columns = {spelt_out(name): list(map(named, cells)) for name, cells in exhibit["columns"].items()}
            return exhibit | {"columns": columns if len(columns) == len(exhibit["columns"]) else exhibit["columns"]}
        labels = {key: axis_label(exhibit[key]) for key in ("x_label", "y_label")}
        return exhibit | labels | {"series": [each | {"x": list(map(named, each["x"]))} for each in exhibit["series"]]}


def _titled(resource: Record, _: re.Match[str]) -> str:
    return f"“{resource['title']}”"


def axis_label(text: str) -> str:
    return with_units("", text) if currency_of(text)[0] else text


def lowered(text: str) -> str:
    """A heading as it stands after a colon."""
    word = text.partition(" ")[0]
    return text[0].lower() + text[1:] if word[1:].rstrip(",:").islower() else text
