"""The `Page` that the core gives a method, and the form in which the record stores it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, get_args

from qolframe.arrays import Floats
from qolframe.plugin import Calendar, Chart, Estimate, Formula, Money, Page, Table
from qolframe.plugin.page import Phrase
from qolframe.record.exhibits import Link, finite, stored
from qolframe.record.models import WriteUp
from qolframe.remarks.rounding import is_absent, quoted
from qolframe.remarks.words import listed
from qolframe.report.estimates import Arranger, Wording, default_tables
from qolframe.report.names import Names, capital
from qolframe.spec.settings import names_in


@dataclass(frozen=True)
class Computation:
    """What only a run in memory has of a step. `earlier` are the pages of each stage before it, by part."""

    output: Any = None
    part: str = ""
    by: Sequence[str] = ()
    shown: Sequence[Table | Chart] = ()
    draws: Mapping[int, Floats] = field(default_factory=dict)
    interval_of: Callable[[float], tuple[float, float] | None] = lambda _: None
    earlier: Sequence[Sequence[WriteUp]] = ()


def joined(parts: Sequence[WriteUp], phrase: str) -> str:
    """What the parts of a stage say together. A time or a rate holds for their total only if all have the same."""
    said = [part.phrases.get(phrase, "") for part in parts]
    if phrase in ("who", "cause"):
        return listed(dict.fromkeys(said) if phrase == "cause" else said) if all(said) else ""
    if phrase == "recurs" and all(said) and len(years := {part.years for part in parts}) == 1 and None not in years:
        return max(said, key=len)  # They count the same years, and the fullest wording holds for all.
    return said[0] if len(set(said)) == 1 else ""


def _years(output: Any) -> tuple[float, float] | None:
    if not isinstance(output, Money) or not isinstance(calendar := output.calendar, Calendar):
        return None
    first = calendar.first_year + (calendar.base_year or 0)
    return first, first + len(calendar.multiples) - 1


def _keys(given: str | Sequence[str]) -> list[str]:
    return [str(given)] if isinstance(given, str) else list(map(str, given))


class Draft(Page):
    def __init__(self, rows: Sequence[Estimate], names: Names, interval: str, computed: Computation) -> None:
        self._rows, self._interval, self._computed = rows, interval, computed
        self._positions = {id(each): at for at, each in enumerate(rows)}
        inherited = computed.earlier[0][0].names if computed.earlier else {}
        self._wording = Wording(names, names={key: x for key, x in inherited.items() if key.startswith("answer=")})
        self._arranger = Arranger(rows, self._wording)
        self._taken: set[int] = set()
        self._placed: set[int] = set()  # In a table or the chain.
        self._omitted: set[str] = set()
        self._exhibits: list[Table | Chart] = []
        self._links: list[tuple[str, Estimate]] = []
        self._page = WriteUp()

    @property
    def output(self) -> Any:
        return self._computed.output

    @property
    def part(self) -> str:
        return self._computed.part and self._wording.study.of(self._computed.part)

    def estimates(self, quantity: str, by: str | Sequence[str] = ()) -> list[Estimate]:
        return self._arranger.rows(quantity, _keys(by))

    def estimate(self, quantity: str, group: Mapping[str, str] | None = None) -> Estimate | None:
        rows = self._arranger.rows(quantity, group or {})
        return next((each for each in rows if not each.term and each.group == (group or {})), None)

    def draws(self, estimate: Estimate) -> Floats | None:
        return self._computed.draws.get(self._positions.get(id(estimate), -1))

    def take(self, title: str) -> Any:
        for at, exhibit in enumerate(self._computed.shown):
            if exhibit.title == title and at not in self._taken:
                self._taken.add(at)
                return exhibit
        return None

    def earlier(self, phrase: Phrase) -> str:
        stages = (parts for parts in reversed(self._computed.earlier) if any(phrase in x.phrases for x in parts))
        return joined(next(stages, []), phrase)

    def name(self, term: str, level: str | None = None) -> str:
        if isinstance(term, Formula):
            return listed(map(self._wording.term, names_in(term)), most=20)
        return self._wording.term(str(term)) if level is None else self._wording.level(str(term), str(level))

    def quote(self, estimate: Estimate | float, unit: str = "") -> str:
        each = self._wording.scaled(estimate) if isinstance(estimate, Estimate) else Estimate(float(estimate))
        return quoted(each.value, each.low, each.high, unit or each.unit, self._interval)

    def label(
        self, quantities: Mapping[str, str], *, percent: Collection[str] = (), names: Mapping[str, str] | None = None
    ) -> None:
        self._wording.quantities |= quantities
        self._wording.percent += percent
        self._wording.names |= names or {}

    def say(self, paragraph: str) -> None:
        self._page.paragraphs.append(paragraph)

    def phrase(self, **phrases: str) -> None:
        if unknown := set(phrases) - set(get_args(Phrase)):
            raise TypeError(f"{listed(sorted(unknown))} is not among the phrases {listed(get_args(Phrase))}")
        self._page.phrases |= {key: text for key, text in phrases.items() if text}

    def link(self, label: str, estimate: Estimate | float | None, unit: str = "") -> None:
        if estimate is None:
            return
        if not isinstance(estimate, Estimate):
            estimate = Estimate(float(estimate), *self._computed.interval_of(estimate) or ())
        self._placed.add(id(estimate))
        self._links.append((label, replace(estimate, unit=unit or estimate.unit)))

    def rests_on(self, clause: str) -> None:
        self._page.rests_on.append(clause.rstrip("."))

    def table(
        self,
        title: str,
        quantities: str | Sequence[str],
        by: str | Sequence[str] = (),
        *,
        across: str | None = None,
        inputs: Mapping[str, Sequence[Any]] | None = None,
        total: bool = True,
        sort: bool = False,
        tests: bool = False,
        note: str = "",
    ) -> None:
        if table := self._arranger.table(title, _keys(quantities), _keys(by), across, inputs, total=total, sort=sort):
            self.show(replace(table, note=note, has_tests=tests))

    def chart(
        self,
        title: str,
        quantity: str,
        by: str | Sequence[str] = (),
        *,
        across: str | None = None,
        kind: Literal["line", "step", "bar", "dot"] = "dot",
        reference: float | None = None,
        sort: bool = False,
        note: str = "",
    ) -> None:
        if chart := self._arranger.chart(title, quantity, _keys(by), across, kind, sort=sort):
            self.show(replace(chart, reference=reference, note=note))

    def show(self, exhibit: Table | Chart | None) -> None:
        if isinstance(exhibit, Table):
            if len({len(column) for column in exhibit.columns.values()}) > 1:
                raise ValueError(f"the columns of {exhibit.title!r} differ in length")
            cells = (cell for column in exhibit.columns.values() for cell in column)
            self._placed.update(id(cell) for cell in cells if isinstance(cell, Estimate))
        if exhibit is not None:
            self._exhibits.append(exhibit)

    def omit(self, *quantities: str) -> None:
        self._omitted.update(quantities)

    def compare(self, *quantities: str) -> None:
        self._page.compared += quantities

    def finished(self, *, is_shown: bool = True) -> WriteUp:
        """All that was put on the page, with default tables for the rows that were not. Or only its words."""
        page, words = self._page, self._wording
        if is_shown:
            self._show_groups(self._computed.by)
            left = (x for x in self._rows if id(x) not in self._placed and x.quantity not in self._omitted)
            is_rest = any(isinstance(each, Table) for each in self._exhibits)
            tables = default_tables([x for x in left if not is_absent(x.value)], words, is_rest=is_rest)
            page.exhibits = [stored(each, words.scaled) for each in [*self._exhibits, *tables]]
            page.chain = [Link(**vars(finite(words.scaled(x))), label=capital(label)) for label, x in self._links]
        page.labels, page.names, page.percent = words.quantities, words.names, words.percent
        page.taken, page.years = sorted(self._taken), _years(self.output)
        return WriteUp.model_validate(vars(page))  # A method may have given anything for a text.

    def _show_groups(self, by: Sequence[str]) -> None:
        """Money by the axes that the spec asks for, of which its method may know nothing."""
        if by and (rows := self.estimates("value", by)):
            what = f"Value {self._page.phrases.get('recurs', '')}".strip()
            title = f"{what}, by {listed(map(self._wording.key, by))}"
            if not self._placed.issuperset(map(id, rows)):
                self.table(title, "value", by)
            self.chart(title, "value", by, kind="bar")
