"""Rows of the long table as estimates, and estimates arranged in tables and charts."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import isnan, nan
from typing import Any

import pandas as pd

from qolframe.column import as_number
from qolframe.plugin import Chart, Estimate, Series, Table
from qolframe.remarks.rounding import currency_of
from qolframe.remarks.words import listed
from qolframe.report.names import Names, capital, spelt_out
from qolframe.spec.schema import RESULT_COLUMNS

_MOST_ACROSS = 8
Place = tuple[str, ...]


def group_of(text: str) -> dict[str, str]:
    pairs = re.findall(r"(?:\\.|[^;\\])+", text, re.DOTALL) if "\\" in text else filter(None, text.split(";"))
    split = (pair.partition("=") for pair in pairs)
    return {key: re.sub(r"\\(.)", r"\1", level) if "\\" in level else level for key, _, level in split}


def estimates_of(table: pd.DataFrame, span: tuple[int, int], *, is_part: bool) -> list[Estimate]:
    """The rows of one step, without the part that they all have."""
    found, rows = [], table.iloc[slice(*span)][list(RESULT_COLUMNS)]
    for _, quantity, term, text, value, se, low, high, unit in rows.to_numpy().tolist():
        group = {key: level for key, level in group_of(text).items() if not (is_part and key == "part")}
        found.append(Estimate(value, low, high, se=se, unit=unit, quantity=quantity, term=term, group=group))
    return found


def with_units(label: str, unit: str, word: str = "") -> str:
    """A heading with its unit and its millions, unless it has them already."""
    currency, year = currency_of(unit)
    if currency:
        units = " ".join(filter(None, [year, currency, word]))
    else:
        is_said = unit.lower() in label.lower() or (unit == "utility" and "utilit" in label.lower())
        units = (f"{word}s" if word else "") if is_said or not unit else f"{word} {unit}".strip()
    return ", ".join(filter(None, [label, units]))


@dataclass
class Wording:
    """What one step's rows are called."""

    study: Names
    quantities: dict[str, str] = field(default_factory=dict)
    percent: list[str] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)

    def quantity(self, name: str) -> str:
        return self.quantities.get(name) or spelt_out(name)

    def term(self, text: str) -> str:
        return self.study.of(text) if self.study.has_label(text) else self.names.get(text) or self.study.term(text)

    def key(self, key: str) -> str:
        return self.names.get(key) or self.study.of(key)

    def level(self, key: str, level: str) -> str:
        return self.names.get(f"{key}={level}") or self.study.level(key, level)

    def alone(self, key: str, level: str) -> str:
        """A level where no heading says what it is a level of."""
        label = self.level(key, level)
        if label in ("yes", "no"):
            return self.key(key) if label == "yes" else f"not {self.key(key)}"
        return f"{self.key(key)} {label}" if as_number(label) is not None else label

    def scaled(self, each: Estimate) -> Estimate:
        if each.quantity not in self.percent or each.unit == "%":
            return each
        return replace(
            each, value=100 * each.value, low=100 * each.low, high=100 * each.high, se=100 * each.se, unit="%"
        )


def _distinct(headings: Iterable[str]) -> list[str]:
    found: list[str] = []
    for heading in headings:
        while heading in found:
            heading += " "
        found.append(heading)
    return found


class Arranger:
    def __init__(self, estimates: Sequence[Estimate], wording: Wording) -> None:
        self.wording = wording
        self._by_shape: dict[tuple[str, frozenset[str]], list[Estimate]] = {}
        for each in estimates:
            self._by_shape.setdefault((each.quantity, frozenset(each.group)), []).append(each)

    def rows(self, quantity: str, keys: Iterable[str]) -> list[Estimate]:
        return list(self._by_shape.get((quantity, frozenset(keys)), []))

    def _cells(
        self, quantities: Sequence[str], by: Sequence[str], across: str | None
    ) -> dict[tuple[str, str], dict[Place, Estimate]]:
        """For each quantity and level of `across`, the estimates by their term and levels. "" is the total across."""
        columns: dict[tuple[str, str], dict[Place, Estimate]] = {}
        for quantity in quantities:
            spread = self.rows(quantity, [*by, across]) if across else []
            for each in spread + (self.rows(quantity, by) if spread or not across else []):
                place = each.term, *(each.group[key] for key in by)
                columns.setdefault((quantity, each.group.get(across or "", "")), {})[place] = each
        return columns

    def table(
        self,
        title: str,
        quantities: Sequence[str],
        by: Sequence[str] = (),
        across: str | None = None,
        inputs: Mapping[str, Sequence[Any]] | None = None,
        *,
        total: bool = True,
        sort: bool = False,
    ) -> Table | None:
        words, cells = self.wording, self._cells(quantities, by, across)
        places = list(dict.fromkeys(place for column in cells.values() for place in column))
        if not places:
            return None
        if places == [("",)]:
            return self._downwards(title, cells, across)
        order = _by_size(places, next(iter(cells.values()))) if sort else range(len(places))
        places, has_terms = [places[at] for at in order], any(place[0] for place in places)
        totals = self._cells(quantities, (), across) if total and by and not has_terms else {}
        has_total = len(places) > 1 and any(("",) in totals.get(key, {}) for key in cells)
        columns: list[tuple[str, list[Any]]] = []
        if has_terms:
            columns.append((words.names.get("term", "term"), [capital(words.term(place[0])) for place in places]))
        for at, key in enumerate(by, 1):
            levels = [capital(words.level(key, place[at])) for place in places]
            columns.append((words.key(key), levels + ["All" if at == 1 else ""] * has_total))
        for heading, given in (inputs or {}).items():
            filled = [*given, *[None] * (len(places) + 1)]
            columns.append((heading, [filled[at] for at in order] + [filled[len(places)]] * has_total))
        is_one = len({quantity for quantity, _ in cells}) == 1
        for (quantity, level), column in cells.items():
            heading = words.quantity(quantity)
            if across:
                shown = words.alone(across, level) if level else "all"
                heading = shown if is_one else f"{heading}: {shown}"
            overall = totals.get((quantity, level), {}).get(("",))
            columns.append((heading, [column.get(place) for place in places] + [overall] * has_total))
        headings = _distinct(capital(heading) for heading, _ in columns)
        return Table(title, dict(zip(headings, (column for _, column in columns), strict=True)), has_total=has_total)

    def _downwards(
        self, title: str, cells: Mapping[tuple[str, str], Mapping[Place, Estimate]], across: str | None
    ) -> Table:
        quantities, levels = (list(dict.fromkeys(key[at] for key in cells)) for at in (0, 1))
        columns: dict[str, list[Any]] = {"": [capital(self.wording.quantity(each)) for each in quantities]}
        shown = (self.wording.alone(across, level) if across and level else "all" for level in levels)
        for level, heading in zip(levels, _distinct(map(capital, shown)) if across else ["Estimate"], strict=True):
            columns[heading] = [cells.get((quantity, level), {}).get(("",)) for quantity in quantities]
        return Table(title, columns)

    def chart(
        self, title: str, quantity: str, by: Sequence[str], across: str | None, kind: Any, *, sort: bool
    ) -> Chart | None:
        words, series, unit = self.wording, [], ""
        cells = {level: each for (_, level), each in self._cells([quantity], by, across).items() if level or not across}
        places = list(dict.fromkeys(place for column in cells.values() for place in column))
        if len(places) * len(cells) < 2:
            return None
        if sort:
            places = [places[at] for at in _by_size(places, next(iter(cells.values())))]
        is_named = kind in ("bar", "dot")
        for level, column in cells.items():
            kept = [place for place in places if place in column]
            x: Any = [self._name(place, by) if is_named else as_number(place[-1]) for place in kept]
            points = [words.scaled(column[place]) for place in kept]
            y, low, high = ([getattr(each, key) for each in points] for key in ("value", "low", "high"))
            series.append(Series(words.alone(across, level) if across else "", x, y, low, high))
            unit = points[0].unit
        x_label = "" if is_named else words.key(by[-1])
        return Chart(title, kind, series, x_label=x_label, y_label=with_units(words.quantity(quantity), unit))

    def _name(self, place: Place, by: Sequence[str]) -> str:
        levels = (self.wording.alone(key, level) for key, level in zip(by, place[1:], strict=True))
        return ", ".join(filter(None, [place[0] and self.wording.term(place[0]), *levels]))


def _by_size(places: Sequence[Place], column: Mapping[Place, Estimate]) -> list[int]:
    sizes = [abs(column[place].value) if place in column else nan for place in places]
    return sorted(range(len(places)), key=lambda at: 1 if isnan(sizes[at]) else -sizes[at])


def default_tables(left: Sequence[Estimate], wording: Wording, *, is_rest: bool) -> list[Table]:
    """Groups or terms downwards and quantities across, for rows that no method has arranged."""
    places: dict[tuple[str, Place], list[Estimate]] = {}
    for each in left:
        places.setdefault((each.quantity, tuple(each.group)), []).append(each)
    shapes: dict[tuple[Place, frozenset[str]], list[str]] = {}
    for (quantity, keys), rows in places.items():
        shapes.setdefault((keys, frozenset(each.term for each in rows)), []).append(quantity)
    arranger, tables = Arranger(left, wording), []
    lone = shapes.pop(((), frozenset([""])), [])
    for (keys, terms), quantities in shapes.items():
        rows, across = places[quantities[0], keys], None
        if len(quantities) == 1 and len(keys) + (terms != {""}) > 1:
            levels = {each.group[keys[-1]] for each in rows}
            others = {(each.term, *list(each.group.values())[:-1]) for each in rows}
            across = keys[-1] if len(levels) <= _MOST_ACROSS and 2 * len(rows) > len(levels) * len(others) else None
        what = listed(map(wording.quantity, quantities)) if len(quantities) < 3 else "results"
        title = capital(what) + (f", by {listed(map(wording.key, keys))}" if keys else "")
        if table := arranger.table(title, quantities, keys[:-1] if across else keys, across):
            is_tested = len(quantities) == 1 and not across and quantities[0].endswith("coefficient")
            tables.append(replace(table, has_tests=is_tested))
    totalled = {id(cell) for table in tables for column in table.columns.values() for cell in column}
    alone = [name for name in lone if id(places[name, ()][0]) not in totalled]
    first = arranger.table("Further results" if is_rest else "Results", alone)
    return [first, *tables] if first else tables
