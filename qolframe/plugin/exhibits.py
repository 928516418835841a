"""Tables and charts for the report. A method gives the data; the formats draw it."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from math import nan
from typing import Any, Literal

from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Estimate:
    """A row of the results, with its final error and interval. What it lacks is NaN."""

    value: float
    low: float = nan
    high: float = nan
    _: KW_ONLY
    se: float = nan
    unit: str = ""
    quantity: str = ""
    term: str = ""
    group: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Table:
    """Columns of one length, by heading. It goes into the report and gets a sheet of the workbook.

    A cell is text, a number or None. In `Page.show` it may be an `Estimate`, which brings its unit and its interval.
    `has_total` sets the last row apart. `has_tests` gives estimates their errors and p-values as well.
    """

    title: str
    columns: Mapping[str, Any]
    note: str = ""
    _: KW_ONLY
    has_total: bool = False
    has_tests: bool = False


@dataclass(frozen=True)
class Series:
    """Points of a chart. `x` holds names in a `bar` or `dot` chart. `low` and `high` are an interval around `y`."""

    name: str
    x: ArrayLike | Sequence[str]
    y: ArrayLike
    low: ArrayLike | None = None
    high: ArrayLike | None = None


@dataclass(frozen=True)
class Chart:
    """`bar` and `dot` charts list their names downwards, and `y_label` names the values.

    `reference` draws a line at that value of y, or where y equals x. Bars start from it.
    A `step` chart holds each y until the next x. `is_ordered` colours the series from light to dark.
    `slopes` are dashed lines through the origin, by their names in the legend, for a chart whose `x` holds numbers.
    `dashed` marks a value on the axis that runs across, such as the base case, with a dashed line.
    """

    title: str
    kind: Literal["line", "step", "area", "scatter", "bar", "dot"]
    series: Sequence[Series]
    _: KW_ONLY
    x_label: str = ""
    y_label: str = ""
    reference: float | Literal["diagonal"] | None = None
    note: str = ""
    is_ordered: bool = False
    slopes: Mapping[str, float] = field(default_factory=dict)
    dashed: float | None = None
