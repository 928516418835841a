"""What the core offers a method while it runs, apart from the outputs of earlier stages."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Protocol, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from qolframe.arrays import Floats, Mask
from qolframe.data.sample import Sample
from qolframe.plugin.exhibits import Chart, Table
from qolframe.spec.settings import Condition, Settings
from qolframe.tables.rows import Rows

Result = TypeVar("Result")
Group = Mapping[str, str | float | Sequence[str | float]]


class Figures(Protocol):
    """The rows that a method has recorded one at a time: a row's estimate, or a vector of its draws."""

    def __call__(self, quantity: str, group: Group | None = None) -> Floats: ...


class Workspace(ABC):
    """A method's rows and their weights, and the place where it reports. Every `Step` is one.

    An output that calls back into its method, as an `Effect` may, is handed that of the stage which calls it.
    """

    @property
    @abstractmethod
    def is_draw(self) -> bool:
        """True in a draw or a replicate, where only recorded values count and diagnostics can be skipped."""

    @property
    @abstractmethod
    def seed(self) -> int:
        """The study's seed, for a method that simulates on the full sample."""

    @property
    @abstractmethod
    def level(self) -> float:
        """The coverage of the study's intervals."""

    @abstractmethod
    def sample(
        self, *needs: str | None, within: Sample | None = None, data: str | None = None, where: Condition | None = None
    ) -> Sample:
        """The rows that meet `where` and are complete in `needs`: column names, conditions and formulas.

        They come from `within`, or else from the dataset `data`, or else from the method's own. Dropped rows are
        counted in the report.
        """

    @abstractmethod
    def drop(self, sample: Sample, rows: Mask, reason: str = "", *, missing: str = "") -> Sample:
        """Leave out more rows, and have them counted with their reason.

        If they lack something, name that as `missing` instead, such as "a visit": the run warns if many rows do.
        """

    @abstractmethod
    def weights(self, sample: Sample) -> Floats:
        """Each row's weight: sampling weight (scaled to a mean of 1) x frequency x its count in this draw."""

    @abstractmethod
    def rows(self, setting: str, model: type[Settings]) -> Rows:
        """The table in one of the method's `RowsOf[model]` settings, whether written inline or named as a dataset."""

    @abstractmethod
    def shared(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """`function(*arguments)`, computed once for all scenarios and draws in which the arguments are the same.

        Numbers, text, lists and settings are compared by value, and other objects by identity. The function must be
        defined at the top of a module and depend on its arguments alone.
        """

    @abstractmethod
    def fit(self, function: Callable[..., Result], problem: Any, *arguments: Any) -> Result:
        """Like `shared`, for a model: `function(problem, *arguments, start=...)`.

        In a draw, `start` is what the function returned for this `problem` on the full sample; otherwise None.
        `qolframe check` stops here.
        """

    @abstractmethod
    def random(self, purpose: str, *, source: str = "") -> np.random.Generator | None:
        """In a draw, a stream of random numbers that is the same for one purpose in all scenarios.

        It is None on the full sample and under replicate weights.

        `source` names an error that is neither sampling nor a parameter, such as "scaling error". Each draw is then
        also made with None for that source, so that the answer gets an interval without it, and a `variance_share`.
        """

    @abstractmethod
    def record(
        self,
        quantity: str,
        value: ArrayLike,
        *,
        term: str | Sequence[str] = "",
        group: Group | None = None,
        unit: str = "",
        se: ArrayLike | None = None,
        interval: tuple[ArrayLike, ArrayLike] | None = None,
        is_share: bool = False,
        rows: Sample | None = None,
        arms: Mapping[str, Sample] | None = None,
        is_answer: bool = False,
    ) -> None:
        """Add a row to the results, or several if `term` or a value in `group` is a sequence.

        A figure that is also recorded in draws takes its `se` and interval from them. Otherwise they are the ones
        given here, and `se` alone gives the normal interval: on the logit scale if the figure `is_share`.

        `rows` are those that the figure rests on, if fewer than the method's last `sample`, and `arms` the sets of
        people that it compares, by a word such as "treated". Where any is one observation or one cluster, the figure
        gets no interval, even from draws; where they are few, or one weight dominates them, the run warns.

        `is_answer` makes this one row the stage's headline, where that depends on the settings or on the results.
        """

    @abstractmethod
    def record_ratio(
        self,
        quantity: str,
        terms: Callable[[Figures], tuple[ArrayLike, ArrayLike]],
        lacking: str,
        *,
        group: Group | None = None,
        unit: str = "",
    ) -> None:
        """Add a row that is a ratio. `terms` gives its numerator and denominator from rows that are recorded already.

        It has no estimate unless the denominator is positive. Draws in which it is not rank highest, and where they
        reach into the interval, that has no `high` and the run warns. `lacking` words such a draw: "no health is
        gained". The core calls the `terms` of the full sample on the final draws, so what they settle is held fixed.
        """

    @abstractmethod
    def record_probability(
        self, quantity: str, event: Callable[[Figures], ArrayLike], *, group: Group | None = None
    ) -> None:
        """Add a row with the share of the final draws in which `event` is true. Without draws there is no such row."""

    @abstractmethod
    def warn(self, text: str, code: str = "", setting: str = "", **figures: float) -> None:
        """Tell the user of something that may well make the result wrong, and which key settles it.

        `code` is its kind, such as "agency.stale-price", by which a spec can `accept` it. By default it is the method's
        name and ".warning". `setting` is the key that it is about, and `figures` are the numbers that it quotes.
        """

    @abstractmethod
    def assume(self, text: str, code: str = "", setting: str = "", **figures: float) -> None:
        """Tell the user what was chosen for them, most likely rightly. The report lists what a result rests on."""

    @abstractmethod
    def ignore(self, *settings: str) -> None:
        """Say that these settings have no effect in this study, although `run` has looked at them.

        The core warns of a setting that the spec gives and `run` never reads, and likewise of these.
        """

    @abstractmethod
    def note(self, text: str, code: str = "", setting: str = "", **figures: float) -> None:
        """Tell the user how something was done."""

    @abstractmethod
    def show(self, exhibit: Table | Chart) -> None:
        """Add a table or a chart to the report."""

    @abstractmethod
    def write(self, name: str, text: str) -> None:
        """Add a text file to the output folder. Other scenarios than the base case get their levels in its name."""
