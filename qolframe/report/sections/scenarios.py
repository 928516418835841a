"""The section on scenarios: each one's answer, and the figures that methods set side by side."""

from collections.abc import Iterator, Sequence
from typing import Any

from qolframe.plugin import Estimate, Table
from qolframe.plugin.document import Block, Heading, Paragraph
from qolframe.record.exhibits import StoredChart, StoredSeries
from qolframe.record.models import Answer, Step
from qolframe.remarks.rounding import is_absent
from qolframe.remarks.words import listed
from qolframe.report.estimates import Wording, with_units
from qolframe.report.grids import Layout
from qolframe.report.material import Material
from qolframe.report.names import capital, lowered
from qolframe.report.sections.answer import answering_groups, like_the_base

_MOST_ACROSS = 4
_MOST_IN_A_LIST = 6
_MOST_COMPARED = 12


def _what(answer: Answer) -> str:
    return capital(answer.phrase.removeprefix("The "))


def _axis_across(material: Material) -> str | None:
    """The last axis that has few levels, if a list would be long and all answers are of one measure."""
    record, scenarios = material.record, material.record.scenarios
    if any(answering_groups(record)):  # Each row must name its group.
        return None
    if len(record.axes) < 2 or len(scenarios) <= _MOST_IN_A_LIST or len(like_the_base(record)) < len(scenarios):
        return None
    sizes = {axis: len({each.levels[axis] for each in scenarios}) for axis in record.axes}
    return next((axis for axis in reversed(record.axes) if 1 < sizes[axis] <= _MOST_ACROSS), None)


def _stubs(material: Material, axes: Sequence[str], rows: Sequence[dict[str, str]]) -> dict[str, list[Any]]:
    names = material.names
    return {
        capital(names.axis(axis)) + " " * at: [capital(names.level(axis, levels[axis])) for levels in rows]
        for at, axis in enumerate(axes)
    }


def answers_table(material: Material) -> Table:
    record, names, scenarios = material.record, material.names, material.record.scenarios
    by, note = listed(map(names.axis, record.axes)), "The first row is the base case."
    cells = [each.answer and each.answer.row for each in scenarios]
    if not material.answer or len(like_the_base(record)) < len(scenarios):
        measures = ((x.levels, x.answer.phrase if x.answer else "No single answer") for x in scenarios)
        lead = [f"{capital(material.scenario(levels))}: {lowered(measure)}" for levels, measure in measures]
        return Layout(f"The answer, by {by}", {"Scenario": lead, "Estimate": cells}, note, by_row=True)
    what, across = _what(material.answer), _axis_across(material)
    if across is None:
        columns, groups = _stubs(material, record.axes, [each.levels for each in scenarios]), answering_groups(record)
        for key in dict.fromkeys(key for group in groups for key in group):
            columns[capital(key)] = [names.level(key, x[key]) if key in x else None for x in groups]
        return Table(f"{what}, by {by}", columns | {what: cells}, note)
    axes = [axis for axis in record.axes if axis != across]
    answers = {tuple(x.levels[axis] for axis in (*axes, across)): y for x, y in zip(scenarios, cells, strict=True)}
    rows, levels = list(dict.fromkeys(key[:-1] for key in answers)), dict.fromkeys(key[-1] for key in answers)
    columns = _stubs(material, axes, [dict(zip(axes, row, strict=True)) for row in rows])
    for at, level in enumerate(levels, len(axes)):
        columns[capital(names.level(across, level)) + " " * at] = [answers.get((*row, level)) for row in rows]
    note = f"The columns are the levels of {names.axis(across)}. The first cell is the base case."
    return Table(f"{what}, by {by}", columns, note)


def _forest(material: Material) -> Iterator[StoredChart]:
    alike, across, names = like_the_base(material.record), _axis_across(material), material.names
    if len(alike) < 2 or not (base := material.answer):
        return
    points: dict[str, list[tuple[Any, ...]]] = {}
    for each, answer in alike:
        *outer, inner = (names.level(axis, level) for axis, level in each.levels.items() if axis != across)
        name = f"{capital(', '.join(outer))}\n{capital(inner)}" if outer else inner
        series = names.level(across, each.levels[across]) if across else ""
        points.setdefault(series, []).append((name, answer.estimate, answer.low, answer.high))
    yield StoredChart(
        f"{_what(base)} in each scenario",
        "dot",
        [StoredSeries(level, *map(list, zip(*rows, strict=True))) for level, rows in points.items()],
        y_label=with_units(_what(base), base.unit),
        reference=0 if material.answering and material.answering.kind.is_change else None,
        note="The dashed line marks the base case.",
        dashed=base.estimate,
    )


def _variants(material: Material, step: Step) -> tuple[list[str], list[tuple[dict[str, str], Step]]]:
    """The axes that change a step, and each of its forms with the first levels that have it."""
    record, found = material.record, dict[tuple[str, ...], int]()
    for scenario, at in ((each, at) for each in record.scenarios for at in each.steps):
        if record.steps[at].path == step.path:
            found[tuple(scenario.levels.values())] = at
    axes = [
        axis
        for place, axis in enumerate(record.axes)
        if len({(key[:place] + key[place + 1 :], at) for key, at in found.items()})
        > len({key[:place] + key[place + 1 :] for key in found})
    ]
    first = {at: key for key, at in reversed(found.items())}
    return axes, [(dict(zip(record.axes, first[at], strict=True)), record.steps[at]) for at in sorted(first)]


def _compared(material: Material, step: Step) -> Iterator[Table]:
    axes, variants = _variants(material, step)
    quantities = material.page(step).compared
    if not quantities or not 1 < len(variants) <= _MOST_COMPARED:
        return
    words = material.wording(step)
    rows = [{_key(each): each for each in material.rows(x) if each.quantity in quantities} for _, x in variants]
    keys = sorted(dict.fromkeys(key for each in rows for key in each), key=lambda key: quantities.index(key[0]))
    rows = [{key: words.scaled(x) for key, x in own.items() if not is_absent(x.value)} for own in rows]
    by, is_one = list(map(material.names.axis, axes)), len({key[0] for key in keys}) == 1
    if any(term for _, term, _ in keys):
        columns: dict[str, list[Any]] = {"": [capital(_named(words, key)) for key in keys]}
        for at, ((levels, _), own) in enumerate(zip(variants, rows, strict=True), 1):
            heading = capital(material.scenario({axis: levels[axis] for axis in axes})) + " " * at
            columns[heading] = list(map(own.get, keys))
        title = f"{capital(words.quantity(keys[0][0]))}s and fit, by {listed(by)}"
        yield Layout(title, columns, by_row=True, has_errors_below=True)
    elif keys and not is_one and all(key[2] for key in keys):
        groups = list(dict.fromkeys(key[2] for key in keys))
        lines = [(levels, own, group) for (levels, _), own in zip(variants, rows, strict=True) for group in groups]
        columns = _stubs(material, axes, [levels for levels, _, _ in lines])
        names = [words.key(name) for name, _ in groups[0]]
        columns[capital(listed(names))] = [_named(words, ("", "", x), with_quantity=False) for *_, x in lines]
        for quantity in dict.fromkeys(key[0] for key in keys):
            columns[capital(words.quantity(quantity))] = [own.get((quantity, "", x)) for _, own, x in lines]
        yield Table(f"Results, by {listed([*by, *names])}", columns)
    elif len(keys) > 1:
        columns = _stubs(material, axes, [levels for levels, _ in variants])
        for key in keys:
            heading = capital(_named(words, key, with_quantity=not is_one) or "all")
            columns[heading + " " * len(columns)] = [own.get(key) for own in rows]
        names = [words.key(name) for name in dict.fromkeys(name for key in keys for name, _ in key[2])]
        what = capital(words.quantity(keys[0][0])) if is_one else "Results"
        yield Table(f"{what}, by {listed([*by, *names])}", columns)


_Key = tuple[str, str, tuple[tuple[str, str], ...]]


def _key(each: Estimate) -> _Key:
    return each.quantity, each.term, tuple(each.group.items())


def _named(words: Wording, key: _Key, *, with_quantity: bool = True) -> str:
    quantity, term, group = key
    lead = words.term(term) if term else words.quantity(quantity) if with_quantity else ""
    return ", ".join(filter(None, [lead, *(words.alone(*pair) for pair in group)]))


def scenario_section(material: Material) -> Iterator[Block]:
    record, names = material.record, material.names
    if not record.axes:
        return
    yield Heading("Scenarios")
    base = "; ".join(f"{names.axis(axis)}: {names.level(axis, x)}" for axis, x in material.base.levels.items())
    count = len(record.scenarios)
    yield Paragraph(f"The study was run in {count:,} scenarios. The sections above describe the base case ({base}).")
    yield from material.blocks([answers_table(material), *_forest(material)])
    for step in material.steps:
        yield from material.blocks(_compared(material, step), material.part_name(step))
