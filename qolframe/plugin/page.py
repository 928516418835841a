"""What the core offers a method when it writes up its results."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

from qolframe.arrays import Floats
from qolframe.plugin.arranging import Arranger, Wording
from qolframe.plugin.exhibits import Chart, Estimate, Table
from qolframe.plugin.names import Names
from qolframe.remarks.rounding import quoted
from qolframe.remarks.words import listed
from qolframe.spec.settings import Formula, names_in

Phrase = Literal["cause", "who", "time", "rate", "price", "priced", "recurs", "caveat", "sentence"]


@dataclass(frozen=True)
class Computation:
    """What a step computed. `draws` are by position in `rows`. `phrases` and `levels` are those of earlier stages."""

    rows: Sequence[Estimate]
    output: Any
    part: str
    shown: Sequence[Table | Chart]
    draws: Mapping[int, Floats]
    interval_of: Callable[[float], tuple[float, float] | None]
    phrases: Mapping[str, str]
    levels: Mapping[str, str]


def _keys(given: str | Sequence[str]) -> list[str]:
    return [str(given)] if isinstance(given, str) else list(map(str, given))


class Page:
    """A stage's part of the report. The core makes one for each call of `write_up`, and stores what is put on it.

    Figures that are not put in a table or in the chain, and are not omitted, get default tables after the method's own.
    """

    def __init__(self, computed: Computation, names: Names, interval: str) -> None:
        self._computed, self._interval = computed, interval
        self._positions = {id(each): at for at, each in enumerate(computed.rows)}
        self._wording = Wording(names, names=dict(computed.levels))
        self._arranger = Arranger(computed.rows, self._wording)
        self._taken: set[int] = set()
        self._placed: set[int] = set()  # In a table or the chain.
        self._omitted: set[str] = set()
        self._exhibits: list[Table | Chart] = []
        self._links: list[tuple[str, Estimate]] = []
        self._paragraphs: list[str] = []
        self._rests_on: list[str] = []
        self._compared: list[str] = []
        self._phrases: dict[str, str] = {}

    @property
    def output(self) -> Any:
        """What `run` returned on the full sample."""
        return self._computed.output

    @property
    def part(self) -> str:
        """What a reader would call this part of a stage, and "" if the stage has no parts."""
        return self._computed.part and self._wording.study.of(self._computed.part)

    def estimates(self, quantity: str, by: str | Sequence[str] = ()) -> list[Estimate]:
        """The rows of a quantity whose group has just the keys `by`, in the order in which they were recorded."""
        return self._arranger.rows(quantity, _keys(by))

    def estimate(self, quantity: str, group: Mapping[str, str] | None = None) -> Estimate | None:
        """The row of a quantity that has this group and no term, if there is one."""
        rows = self._arranger.rows(quantity, group or {})
        return next((each for each in rows if not each.term and each.group == (group or {})), None)

    def draws(self, estimate: Estimate) -> Floats | None:
        """A row's value in each draw, NaN where the draw failed. None if it was not drawn."""
        return self._computed.draws.get(self._positions.get(id(estimate), -1))

    def take(self, title: str) -> Any:
        """Take out of the report the table or chart that `run` showed under this title, and return it, or None.

        This is how `run` hands over what it looked up. Show it again, changed or not, to put it back.
        """
        for at, exhibit in enumerate(self._computed.shown):
            if exhibit.title == title and at not in self._taken:
                self._taken.add(at)
                return exhibit
        return None

    def earlier(self, phrase: Phrase) -> str:
        """A phrase of the latest stage before this one that has it. Those of its parts are joined."""
        return self._computed.phrases.get(phrase, "")

    def name(self, term: str, level: str | None = None) -> str:
        """What a reader would call a column, an expression or a model's term or, with `level`, a level of a column.

        For a `Formula` it is the list of its columns.
        """
        if isinstance(term, Formula):
            return listed(map(self._wording.term, names_in(term)), most=20)
        return self._wording.term(str(term)) if level is None else self._wording.level(str(term), str(level))

    def quote(self, estimate: Estimate | float, unit: str = "") -> str:
        """An estimate with its unit and interval, or a number in `unit`, rounded for a sentence."""
        each = self._wording.scaled(estimate) if isinstance(estimate, Estimate) else Estimate(float(estimate))
        return quoted(each.value, each.low, each.high, unit or each.unit, self._interval)

    def label(
        self, quantities: Mapping[str, str], *, percent: Collection[str] = (), names: Mapping[str, str] | None = None
    ) -> None:
        """Name quantities. Those in `percent` are shares, to be shown as percentages.

        `names` has the method's own terms, the keys of its groups, and their levels as "key=level". Later stages
        inherit the levels of the key `answer`, by which an ordinal outcome names its categories.
        """
        self._wording.quantities |= quantities
        self._wording.percent += percent
        self._wording.names |= names or {}

    def say(self, paragraph: str) -> None:
        """Tell a reader what was done. Without this, the report has the first paragraph of the docstring."""
        self._paragraphs.append(paragraph)

    def phrase(self, **phrases: str) -> None:
        """Give words for the answer, which reads "For WHO TIME, RATE, the health lost is 5 QALYs, worth EUR 9 PRICE".

        who: "1,000 cases of arthritis". time: "over the rest of life". rate: "discounted at 3% a year".
        price: "at USD 100,000 a QALY", from money that is a price of the burden.
        priced: "the output lost", from money that values something other than the burden's QALYs or DALYs. The answer
            then reads "is 5 QALYs; the value of PRICED is EUR 9 PRICE".
        cause: "arthritis", for the words of later stages.
        recurs: "over 10 years", from money that counts a burden every year. The burden is then marked as one year's.
        sentence: the whole answer in place of that form, without a full stop. Money can still be added to it.
        caveat: a sentence to follow the answer, whichever stage gives that.
        """
        if unknown := set(phrases) - set(get_args(Phrase)):
            raise TypeError(f"{listed(sorted(unknown))} is not among the phrases {listed(get_args(Phrase))}")
        self._phrases |= {key: text for key, text in phrases.items() if text}

    def link(self, label: str, estimate: Estimate | float | None, unit: str = "") -> None:
        """Add a row to the chain on the first page. Without any, the chain has the headline. None adds nothing.

        A setting that was written over uncertain parameters gets their interval.
        """
        if estimate is None:
            return
        if not isinstance(estimate, Estimate):
            estimate = Estimate(float(estimate), *self._computed.interval_of(estimate) or ())
        self._placed.add(id(estimate))
        self._links.append((label, replace(estimate, unit=unit or estimate.unit)))

    def rests_on(self, clause: str) -> None:
        """Add to "This rests on" on the first page: only what the answer would not survive, in a few words."""
        self._rests_on.append(clause.rstrip("."))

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
        """Show terms and the groups of `by` downwards, with any `total` last, and the quantities across.

        `across` is a further key, whose levels go across. With neither terms nor `by`, the quantities go downwards.
        `inputs` are columns to stand before the results, in the order of the rows as recorded. `sort` orders rows by
        the size of the first quantity. `tests` adds errors and p-values. Quantities that were not recorded are passed
        over, and an empty table is not shown.
        """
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
        """Draw a quantity with its intervals by term or group, with a series for each level of `across`.

        A line needs one key in `by`, whose levels are numbers. A chart of fewer than two points is not shown.
        """
        if chart := self._arranger.chart(title, quantity, _keys(by), across, kind, sort=sort):
            self.show(replace(chart, reference=reference, note=note))

    def show(self, exhibit: Table | Chart | None) -> None:
        """Add a table or a chart that is laid out by hand. None adds nothing."""
        if isinstance(exhibit, Table):
            if len({len(column) for column in exhibit.columns.values()}) > 1:
                raise ValueError(f"the columns of {exhibit.title!r} differ in length")
            cells = (cell for column in exhibit.columns.values() for cell in column)
            self._placed.update(id(cell) for cell in cells if isinstance(cell, Estimate))
        if exhibit is not None:
            self._exhibits.append(exhibit)

    def omit(self, *quantities: str) -> None:
        """Leave to the appendix the rows of these quantities that no table shows."""
        self._omitted.update(quantities)

    def compare(self, *quantities: str) -> None:
        """Set these quantities side by side for the scenarios in which this stage differs."""
        self._compared += quantities
