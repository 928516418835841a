"""Rows of the long table as estimates, and the tables that they get if no method arranges them."""

import re
from collections.abc import Iterable
from dataclasses import replace

import pandas as pd

from qolframe.plugin import Estimate, Table
from qolframe.plugin.arranging import Arranger, Place, Wording
from qolframe.plugin.names import capital
from qolframe.remarks.rounding import is_absent
from qolframe.remarks.words import listed
from qolframe.spec.schema import RESULT_COLUMNS

_MOST_ACROSS = 8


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


def default_tables(estimates: Iterable[Estimate], wording: Wording, *, is_rest: bool = False) -> list[Table]:
    """Groups or terms downwards and quantities across, for rows that no method has arranged."""
    left = [each for each in estimates if not is_absent(each.value)]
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
