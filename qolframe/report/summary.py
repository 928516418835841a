"""Small readings of the record of a run, which the report, the terminal and comparison share."""

import json
from collections.abc import Iterator
from typing import Any

from qolframe.remarks.rounding import rounded
from qolframe.remarks.words import shown
from qolframe.spec.scenarios import label

Record = dict[str, Any]
Columns = dict[str, list[Any]]


def interval_name(record: Record) -> str:
    return f"{100 * record['uncertainty']['level']:g}% interval"


def without_empty(columns: Columns) -> Columns:
    return {name: cells for name, cells in columns.items() if any(rounded(cell) for cell in cells)}


def step_name(step: Record) -> str:
    return ": ".join(filter(None, [step["stage"], step["part"]]))


def first_scenarios(record: Record) -> dict[int, Record]:
    """For each step, the first scenario that has it."""
    first: dict[int, Record] = {}
    for scenario in record["scenarios"]:
        for at in scenario["steps"]:
            first.setdefault(at, scenario)
    return first


def exhibit_tables(record: Record) -> dict[str, tuple[Columns, str]]:
    """The methods' tables and their notes. Those with one title are stacked, and repeats are left out."""
    owners = [(scenario, record["steps"][at]) for at, scenario in first_scenarios(record).items()]
    tables: dict[str, tuple[Columns, str]] = {}
    seen = set()
    for scenario, owner in owners + [(scenario, scenario) for scenario in record["scenarios"]]:
        for exhibit in (each for each in owner["exhibits"] if each["type"] == "table"):
            if (key := json.dumps(exhibit)) in seen:
                continue
            seen.add(key)
            size = len(next(iter(exhibit["columns"].values()), []))
            lead = {"scenario": label(scenario["levels"]), "part": owner.get("part")}
            columns = {name: [text] * size for name, text in lead.items() if text} | exhibit["columns"]
            stacked, _ = tables.setdefault(exhibit["title"], ({}, exhibit["note"]))
            before = len(next(iter(stacked.values()), []))
            for name in {**stacked, **columns}:
                stacked.setdefault(name, [None] * before).extend(columns.get(name, [None] * size))
    return tables


def flattened(value: Any, path: str = "") -> Iterator[tuple[str, str]]:
    """Nested settings as dotted paths and texts."""
    if isinstance(value, list) and any(isinstance(each, dict) for each in value):
        value = dict(enumerate(value))
    if isinstance(value, dict) and value:
        for key, child in value.items():
            yield from flattened(child, f"{path}.{key}" if path else str(key))
    else:
        yield path, inline(value)


def inline(value: Any) -> str:
    if isinstance(value, list):
        return (
            f"[{', '.join(inline(each[0] if isinstance(each, list) and len(each) == 1 else each) for each in value)}]"
        )
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {inline(child)}" for key, child in value.items()) + "}"
    return "null" if value is None else " ".join(shown(value).split())
