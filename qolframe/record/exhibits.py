"""Estimates, tables and charts as the record holds them: with lists for arrays, and no infinite number."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from math import isfinite, nan
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PlainSerializer, StrictBool, StrictFloat, StrictInt

from qolframe.plugin import Chart, Estimate, Series, Table
from qolframe.record.plain import plain


def _with_nan(given: Any) -> Any:
    """JSON has null for the numbers that an estimate lacks."""
    return {key: nan if x is None else x for key, x in given.items()} if isinstance(given, dict) else given


Cell = StrictFloat | StrictInt | StrictBool | str | list[Any] | Annotated[Estimate, BeforeValidator(_with_nan)] | None


@dataclass(frozen=True, kw_only=True)
class Link(Estimate):
    """A row of the chain on the first page."""

    label: str


@dataclass(frozen=True)
class StoredTable(Table):
    columns: Annotated[dict[str, list[Cell]], PlainSerializer(plain)]
    type: Literal["table"] = "table"

    def __post_init__(self) -> None:
        size = max(map(len, self.columns.values()), default=0)
        for cells in self.columns.values():  # `Step.show` takes columns that end early.
            cells += [None] * (size - len(cells))


@dataclass(frozen=True)
class StoredSeries(Series):
    name: Any  # A method may give the level of a group as it is.
    x: list[Any]
    y: list[Any]
    low: list[Any] | None = None
    high: list[Any] | None = None


@dataclass(frozen=True)
class StoredChart(Chart):
    """`dashed` is a value that the report marks with a line, such as the base case."""

    series: list[StoredSeries]
    dashed: Annotated[float | None, Field(exclude_if=lambda x: x is None)] = None
    slopes: dict[str, Any] = field(default_factory=dict, kw_only=True)
    type: Literal["chart"] = "chart"


Exhibit = Annotated[StoredTable | StoredChart, Field(discriminator="type")]
StoredLink = Annotated[Link, BeforeValidator(_with_nan), PlainSerializer(plain)]


def finite(each: Estimate) -> Estimate:
    """Without its term and group, which a table has in its headings."""
    value, low, high, se = [float(x) if isfinite(x) else nan for x in (each.value, each.low, each.high, each.se)]
    return Estimate(value, low, high, se=se, unit=each.unit, quantity=each.quantity)


def _fields(given: object, kind: type) -> dict[str, Any]:
    """Without those that a method's subclass adds for its own use."""
    return {each.name: plain(getattr(given, each.name)) for each in fields(kind) if each.name != "series"}


def stored(exhibit: Table | Chart, scaled: Callable[[Estimate], Estimate] = lambda x: x) -> StoredTable | StoredChart:
    if isinstance(exhibit, Chart):
        series = [StoredSeries(**_fields(each, Series)) for each in exhibit.series]
        return StoredChart(**_fields(exhibit, Chart), series=series)
    columns = {
        str(heading): [finite(scaled(cell)) if isinstance(cell, Estimate) else plain(cell) for cell in cells]
        for heading, cells in exhibit.columns.items()
    }
    return StoredTable(exhibit.title, columns, exhibit.note, has_total=exhibit.has_total, has_tests=exhibit.has_tests)
