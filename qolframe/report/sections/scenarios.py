"""The section on scenarios: each one's answer, and the figures that methods set side by side."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from qolframe.plugin import Chart, Estimate, Series
from qolframe.remarks.rounding import is_absent
from qolframe.remarks.words import listed
from qolframe.report.document import Block, Heading, Paragraph
from qolframe.report.draft import stored, stored_estimate
from qolframe.report.estimates import Wording, with_units
from qolframe.report.material import Material, lowered
from qolframe.report.names import capital
from qolframe.report.sections.first_page import answering_groups, like_the_base
from qolframe.report.summary import Record

_MOST_ACROSS = 4
_MOST_IN_A_LIST = 6
_MOST_COMPARED = 12


def _cell(answer: Record | None) -> Record | None:
    return answer and answer | {"value": answer["estimate"]}


def _what(material: Material) -> str:
    return capital(material.base["answer"]["phrase"].removeprefix("The "))


def _axis_across(material: Material) -> str | None:
    """The last axis that has few levels, if a list would be long and all answers are of one measure."""
    record = material.record
    scenarios = record["scenarios"]
    if any(answering_groups(record)):  # Each row must name its group.
        return None
    if len(record["axes"]) < 2 or len(scenarios) <= _MOST_IN_A_LIST or len(like_the_base(record)) < len(scenarios):
        return None
    sizes = {axis: len({each["levels"][axis] for each in scenarios}) for axis in record["axes"]}
    return next((axis for axis in reversed(record["axes"]) if 1 < sizes[axis] <= _MOST_ACROSS), None)


def _stubs(material: Material, axes: Sequence[str], rows: Sequence[Record]) -> dict[str, list[Any]]:
    names = material.names
    return {
        capital(names.axis(axis)) + " " * at: [capital(names.level(axis, levels[axis])) for levels in rows]
        for at, axis in enumerate(axes)
    }


def answers_table(material: Material) -> Record:
    record, across = material.record, _axis_across(material)
    scenarios, axes = record["scenarios"], [axis for axis in record["axes"] if axis != across]
    by = listed(map(material.names.axis, record["axes"]))
    if across is None:
        columns = _stubs(material, axes, [each["levels"] for each in scenarios])
        cells, note = [_cell(each["answer"]) for each in scenarios], "The first row is the base case."
        if len(like_the_base(record)) == len(scenarios):
            groups = answering_groups(record)
            for key in dict.fromkeys(key for group in groups for key in group):
                columns[capital(key)] = [material.names.level(key, x[key]) if key in x else None for x in groups]
            table = {"title": f"{_what(material)}, by {by}", "columns": columns | {_what(material): cells}}
            return {"type": "table", "note": note} | table
        measures = [(each["answer"] or {}).get("phrase", "No single answer") for each in scenarios]
        lead = [
            f"{capital(material.scenario(x['levels']))}: {lowered(text)}"
            for x, text in zip(scenarios, measures, strict=True)
        ]
        table = {"title": f"The answer, by {by}", "columns": {"Scenario": lead, "Estimate": cells}}
        return {"type": "table", "note": note, "by_row": True} | table
    answers = {(*(x["levels"][axis] for axis in axes), x["levels"][across]): x["answer"] for x in scenarios}
    rows, levels = list(dict.fromkeys(key[:-1] for key in answers)), dict.fromkeys(key[-1] for key in answers)
    columns = _stubs(material, axes, [dict(zip(axes, row, strict=True)) for row in rows])
    for at, level in enumerate(levels):
        heading = capital(material.names.level(across, level)) + " " * (at + len(axes))
        columns[heading] = [_cell(answers.get((*row, level))) for row in rows]
    note = f"The columns are the levels of {material.names.axis(across)}. The first cell is the base case."
    return {"type": "table", "title": f"{_what(material)}, by {by}", "columns": columns, "note": note}


def _forest(material: Material) -> Iterator[Record]:
    alike, across, names = like_the_base(material.record), _axis_across(material), material.names
    if len(alike) < 2:
        return
    points: dict[str, list[tuple[str, Record]]] = {}
    for each in alike:
        *outer, inner = (names.level(axis, level) for axis, level in each["levels"].items() if axis != across)
        name = f"{capital(', '.join(outer))}\n{capital(inner)}" if outer else inner
        points.setdefault(names.level(across, each["levels"][across]) if across else "", []).append(
            (name, each["answer"])
        )
    series = [
        {"name": level, "x": [name for name, _ in rows]}
        | {
            key: [answer[field] for _, answer in rows]
            for key, field in (("y", "estimate"), ("low",) * 2, ("high",) * 2)
        }
        for level, rows in points.items()
    ]
    base = material.base["answer"]
    chart = Chart(
        f"{_what(material)} in each scenario",
        "dot",
        list[Series](),
        y_label=with_units(_what(material), base["unit"]),
        reference=0 if base["stage"] in ("effect", "burden", "monetization") else None,
        note="The dashed line marks the base case.",
    )
    yield stored(chart) | {"series": series, "dashed": base["estimate"]}


def _variants(material: Material, step: Record) -> tuple[list[str], list[tuple[Record, Record]]]:
    """The axes that change a step, and each of its forms with the first levels that have it."""
    record, found = material.record, dict[tuple[str, ...], int]()
    for scenario, at in ((each, at) for each in record["scenarios"] for at in each["steps"]):
        if all(record["steps"][at][key] == step[key] for key in ("stage", "part")):
            found[tuple(scenario["levels"].values())] = at
    axes = [
        axis
        for place, axis in enumerate(record["axes"])
        if len({(key[:place] + key[place + 1 :], at) for key, at in found.items()})
        > len({key[:place] + key[place + 1 :] for key in found})
    ]
    first = {at: key for key, at in reversed(found.items())}
    return axes, [(dict(zip(record["axes"], first[at], strict=True)), record["steps"][at]) for at in sorted(first)]


def _compared(material: Material, step: Record) -> Iterator[Record]:
    axes, variants = _variants(material, step)
    quantities = material.page(step)["compared"]
    if not quantities or not 1 < len(variants) <= _MOST_COMPARED:
        return
    words = material.wording(step)
    rows = [{_key(each): each for each in material.rows(x) if each.quantity in quantities} for _, x in variants]
    keys = sorted(dict.fromkeys(key for each in rows for key in each), key=lambda key: quantities.index(key[0]))
    by = listed(map(material.names.axis, axes))

    def cell(each: Estimate | None) -> Record | None:
        return None if each is None or is_absent(each.value) else stored_estimate(words.scaled(each))

    if any(term for _, term, _ in keys):
        columns: dict[str, list[Any]] = {"": [capital(_named(words, key)) for key in keys]}
        for at, ((levels, _), own) in enumerate(zip(variants, rows, strict=True), 1):
            heading = capital(material.scenario({axis: levels[axis] for axis in axes})) + " " * at
            columns[heading] = [cell(own.get(key)) for key in keys]
        title = f"{capital(words.quantity(keys[0][0]))}s and fit, by {by}"
        yield {"type": "table", "title": title, "columns": columns, "by_row": True, "has_errors_below": True}
    elif len({key[0] for key in keys}) > 1 and all(key[2] for key in keys):
        groups = list(dict.fromkeys(key[2] for key in keys))
        lines = [(levels, own, group) for (levels, _), own in zip(variants, rows, strict=True) for group in groups]
        columns = _stubs(material, axes, [levels for levels, _, _ in lines])
        names = [words.key(name) for name, _ in groups[0]]
        columns[capital(listed(names))] = [_named(words, ("", "", x), with_quantity=False) for *_, x in lines]
        for quantity in dict.fromkeys(key[0] for key in keys):
            columns[capital(words.quantity(quantity))] = [cell(own.get((quantity, "", x))) for _, own, x in lines]
        title = f"Results, by {listed([*map(material.names.axis, axes), *names])}"
        yield {"type": "table", "title": title, "columns": columns}
    elif len(keys) > 1:
        columns = _stubs(material, axes, [levels for levels, _ in variants])
        is_one = len({key[0] for key in keys}) == 1
        for key, own in product(keys, rows):
            heading = _named(words, key, with_quantity=not is_one) or "all"
            columns.setdefault(capital(heading), []).append(cell(own.get(key)))
        names = [words.key(name) for name in dict.fromkeys(name for key in keys for name, _ in key[2])]
        what = capital(words.quantity(keys[0][0])) if is_one else "Results"
        title = f"{what}, by {listed([*map(material.names.axis, axes), *names])}"
        yield {"type": "table", "title": title, "columns": columns}


_Key = tuple[str, str, tuple[tuple[str, str], ...]]


def _key(each: Estimate) -> _Key:
    return each.quantity, each.term, tuple(each.group.items())


def _named(words: Wording, key: _Key, *, with_quantity: bool = True) -> str:
    quantity, term, group = key
    lead = words.term(term) if term else words.quantity(quantity) if with_quantity else ""
    return ", ".join(filter(None, [lead, *(words.alone(*pair) for pair in group)]))


def scenario_section(material: Material) -> Iterator[Block]:
    record, names = material.record, material.names
    if not record["axes"]:
        return
    yield Heading("Scenarios")
    base = "; ".join(f"{names.axis(axis)}: {names.level(axis, x)}" for axis, x in material.base["levels"].items())
    count = len(record["scenarios"])
    yield Paragraph(f"The study was run in {count:,} scenarios. The sections above describe the base case ({base}).")
    yield from material.blocks([answers_table(material), *_forest(material)])
    for step in material.steps:
        yield from material.blocks(_compared(material, step), capital(names.of(step["part"])) if step["part"] else "")
