"""What the terminal, the report and the workbook all say, drawn from the record of a run."""

import json
from collections.abc import Iterator
from typing import Any

from qolframe.rounding import interval, rounded, with_unit
from qolframe.spec.scenarios import label
from qolframe.words import counted, shown

Record = dict[str, Any]
Columns = dict[str, list[Any]]


def interval_name(record: Record) -> str:
    return f"{100 * record['uncertainty']['level']:g}% interval"


def answer_sentence(record: Record) -> str:
    base, *others = (scenario["answer"] for scenario in record["scenarios"])
    if base is None:
        return "The study has no single answer; its figures are in the results."
    bounds = interval(base["low"], base["high"], 3)
    sentence = f"{base['phrase']} is {with_unit(base['estimate'], base['unit'])}"
    sentence += f" ({interval_name(record)} {bounds})" if bounds else ""
    if not others:
        return f"{sentence}."
    alike = [
        each["estimate"] for each in [base, *others] if each and all(each[k] == base[k] for k in ("quantity", "unit"))
    ]
    if len(alike) < 2:
        return f"{sentence} in the base case."
    scenarios = f"the {len(alike)} scenarios{'' if len(alike) > len(others) else ' with this measure'}"
    if rounded(min(alike), 3) == rounded(max(alike), 3):
        return f"{sentence} in the base case, and the same across {scenarios}."
    return f"{sentence} in the base case. Across {scenarios} it runs from {interval(min(alike), max(alike), 3)}."


def uncertainty_sentence(record: Record) -> str:
    draws, failed = record["uncertainty"]["draws"], record["uncertainty"]["failed"]
    if not draws:
        return "No draws were made. Where an interval is given, it comes from that stage's own model."
    kind = record["uncertainty"]["interval"].replace("_", "-")
    return (
        f"Intervals are {kind} intervals from {counted(draws, 'draw')} through every stage, with seed "
        f"{record['seed']}. {counted(failed, 'draw').capitalize() if failed else 'No draw'} failed."
    )


def scenario_table(record: Record) -> Columns:
    scenarios = record["scenarios"]
    columns: Columns = {axis: [each["levels"][axis] for each in scenarios] for axis in record["axes"]}
    keys = ("quantity", "estimate", "se", "low", "high", "unit")
    return columns | {key: [(each["answer"] or {}).get(key) for each in scenarios] for key in keys}


def flow_table(record: Record) -> Columns:
    """From the observations read to those that each stage of the base case used."""
    base, rows = record["scenarios"][0], []
    for data in (record["datasets"][at] for at in base["datasets"]):
        left = data["used"] + sum(count for _, count in data["dropped"])
        rows.append((data["name"], "read (simulated)" if data["simulated"] else "read", "", None, left))
        rows += [(data["name"], "data", reason, count, left := left - count) for reason, count in data["dropped"]]
        for step in (record["steps"][at] for at in base["steps"]):
            for flow in (flow for flow in step["flows"] if flow["data"] == data["name"]):
                left = flow["used"] + sum(count for _, count in flow["dropped"])
                drops = [
                    (data["name"], step_name(step), why, count, left := left - count) for why, count in flow["dropped"]
                ]
                rows += drops or (
                    [] if rows[-1][1] == step_name(step) else [(data["name"], step_name(step), "", None, left)]
                )
    return dict(
        zip(
            ("dataset", "stage", "dropped because", "dropped", "left"), map(list, zip(*rows, strict=True)), strict=False
        )
    )


def expect_table(record: Record) -> Columns:
    expected = record["expect"]
    columns: Columns = {
        "figure": [" ".join(filter(None, (each[key] for key in ("quantity", "term", "group")))) for each in expected],
        "scenario": [each["scenario"].replace(";", ", ") for each in expected],
        "published": [each["value"] for each in expected],
        "computed": [each["computed"] for each in expected],
        "tolerance": [each["tolerance"] for each in expected],
        "agrees": ["yes" if each["holds"] else "NO" for each in expected],
        "source": [each["source"] for each in expected],
    }
    return without_empty(columns)


def estimate_columns(columns: Columns, record: Record) -> Columns:
    """Figures with their bounds joined, and without the columns that are empty."""
    bounds = [interval(low, high) for low, high in zip(columns["low"], columns["high"], strict=True)]
    joined = {
        interval_name(record) if name == "low" else name: bounds if name == "low" else cells
        for name, cells in columns.items()
        if name != "high"
    }
    return without_empty(joined)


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
