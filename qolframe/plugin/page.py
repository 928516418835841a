"""What the core offers a method when it writes up its results."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import Any, Literal

from qolframe.arrays import Floats
from qolframe.plugin.exhibits import Chart, Estimate, Table

Phrase = Literal["cause", "who", "time", "rate", "price", "priced", "recurs", "caveat", "sentence"]


class Page(ABC):
    """A stage's part of the report. The core makes one for each call of `write_up`, and stores what is put on it.

    Figures that are not put in a table or in the chain, and are not omitted, get default tables after the method's own.
    """

    @property
    @abstractmethod
    def output(self) -> Any:
        """What `run` returned on the full sample."""

    @property
    @abstractmethod
    def part(self) -> str:
        """What a reader would call this part of a stage, and "" if the stage has no parts."""

    @abstractmethod
    def estimates(self, quantity: str, by: str | Sequence[str] = ()) -> list[Estimate]:
        """The rows of a quantity whose group has just the keys `by`, in the order in which they were recorded."""

    @abstractmethod
    def estimate(self, quantity: str, group: Mapping[str, str] | None = None) -> Estimate | None:
        """The row of a quantity that has this group and no term, if there is one."""

    @abstractmethod
    def draws(self, estimate: Estimate) -> Floats | None:
        """A row's value in each draw, NaN where the draw failed. None if it was not drawn."""

    @abstractmethod
    def take(self, title: str) -> Any:
        """Take out of the report the table or chart that `run` showed under this title, and return it, or None.

        This is how `run` hands over what it looked up. Show it again, changed or not, to put it back.
        """

    @abstractmethod
    def earlier(self, phrase: Phrase) -> str:
        """A phrase of the latest stage before this one that has it. Those of its parts are joined."""

    @abstractmethod
    def name(self, term: str, level: str | None = None) -> str:
        """What a reader would call a column, an expression or a model's term or, with `level`, a level of a column.

        For a `Formula` it is the list of its columns.
        """

    @abstractmethod
    def quote(self, estimate: Estimate | float, unit: str = "") -> str:
        """An estimate with its unit and interval, or a number in `unit`, rounded for a sentence."""

    @abstractmethod
    def label(
        self, quantities: Mapping[str, str], *, percent: Collection[str] = (), names: Mapping[str, str] | None = None
    ) -> None:
        """Name quantities. Those in `percent` are shares, to be shown as percentages.

        `names` has the method's own terms, the keys of its groups, and their levels as "key=level". Later stages
        inherit the levels of the key `answer`, by which an ordinal outcome names its categories.
        """

    @abstractmethod
    def say(self, paragraph: str) -> None:
        """Tell a reader what was done. Without this, the report has the first paragraph of the docstring."""

    @abstractmethod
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

    @abstractmethod
    def link(self, label: str, estimate: Estimate | float | None, unit: str = "") -> None:
        """Add a row to the chain on the first page. Without any, the chain has the headline. None adds nothing.

        A setting that was written over uncertain parameters gets their interval.
        """

    @abstractmethod
    def rests_on(self, clause: str) -> None:
        """Add to "This rests on" on the first page: only what the answer would not survive, in a few words."""

    @abstractmethod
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

    @abstractmethod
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

    @abstractmethod
    def show(self, exhibit: Table | Chart | None) -> None:
        """Add a table or a chart that is laid out by hand. None adds nothing."""

    @abstractmethod
    def omit(self, *quantities: str) -> None:
        """Leave to the appendix the rows of these quantities that no table shows."""

    @abstractmethod
    def compare(self, *quantities: str) -> None:
        """Set these quantities side by side for the scenarios in which this stage differs."""
