"""The body of the report: a section for each stage, uncertainty, and published figures."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from qolframe.plugin import Estimate, Table
from qolframe.plugin.document import Block, Cell, Figure, Grid, Heading, Paragraph
from qolframe.record.exhibits import StoredChart, StoredSeries
from qolframe.record.models import Answer, Parameter, Record, Step
from qolframe.remarks.rounding import is_absent, notation, rounded
from qolframe.remarks.words import listed
from qolframe.report.estimates import Wording, group_of, with_units
from qolframe.report.grids import text_grid
from qolframe.report.material import Material
from qolframe.report.names import capital, lowered
from qolframe.report.sections.chain import uncertainty_sentence
from qolframe.report.sections.sources import cited
from qolframe.stages.table import MONEY, STAGES


def _step_blocks(material: Material, step: Step) -> Iterator[Block]:
    page = material.page(step)
    *paragraphs, last = page.paragraphs or [step.summary]
    yield from map(Paragraph, filter(None, [*paragraphs, f"{last} {cited(material.record, step)}".strip()]))
    left = [material.relabelled(each) for at, each in enumerate(step.exhibits) if at not in page.taken]
    yield from material.blocks([*page.exhibits, *left], material.part_name(step))


def _total(material: Material, step: Step) -> Iterator[Table | StoredChart]:
    """The parts of a stage beside their sum: in all, in each year, and in each group that the spec asks for."""
    stage = step.kind
    parts = [(material.part_name(x), each) for x in material.parts(stage) if (each := material.headline(x))]
    what = "Value" if stage is MONEY else material.title(stage)
    title = f"{material.heading(stage)}, in each part" if material.is_yearly(stage) else f"{what}, by part"
    for total in (each for each in material.rows(step) if not each.group):
        alike = [(name, x) for name, x in parts if x.unit == total.unit]
        alike = [(name, x) for name, x in alike if stage is not MONEY or x.quantity == total.quantity]
        if len(alike) > 1:
            cells = [*(replace(each, quantity=total.quantity) for _, each in alike), total]
            yield Table(title, {"Part": [*(name for name, _ in alike), "All"], what: cells}, has_total=True)
    if step.by != ["year"]:
        yield from _by_group(material, step, ["period"], "Present value of each year's cases")
    if step.by and len(parts) > 1:
        groups = listed(map(material.wording(material.parts(stage)[0]).key, step.by))
        yield from _by_group(material, step, step.by, f"{what}, by {groups} and part")
        yield from (each for each in material.page(step).exhibits if isinstance(each, StoredChart))


def _by_group(material: Material, total: Step, by: Sequence[str], title: str) -> Iterator[Table]:
    """The groups downwards, and across them the parts and the total that have them."""
    cells: dict[str, dict[tuple[str, ...], Estimate]] = {}
    parts, last = material.parts(total.kind), ("All", *[""] * (len(by) - 1))
    for part in [*parts, total]:
        words, whole = material.wording(parts[0] if part.is_total else part), material.headline(part)
        rows = [x for x in material.rows(part) if whole and x.quantity == whole.quantity and set(x.group) == set(by)]
        if rows and whole:
            groups = {tuple(capital(words.level(key, x.group[key])) for key in by): x for x in rows}
            cells[material.part_name(part) or "All parts"] = groups | {last: whole}
    places = [*dict.fromkeys(place for column in cells.values() for place in column if place != last), last]
    if by in (["period"], ["year"]):  # Parts may start in different years.
        places[:-1] = sorted(places[:-1], key=lambda place: (len(place[0].partition(".")[0]), place))
    stubs = {"Year" if x == "period" else words.key(x): [place[at] for place in places] for at, x in enumerate(by)}
    if cells:
        yield Table(title, stubs | {f"{name} ": list(map(x.get, places)) for name, x in cells.items()}, has_total=True)


def stages(material: Material) -> Iterator[Block]:
    for stage in filter(material.parts, STAGES.values()):
        yield Heading(material.heading(stage))
        for total in (step for step in material.steps if step.kind is stage and step.is_total):
            yield from material.blocks(_total(material, total))
        for step in material.parts(stage):
            if step.part:
                yield Heading(material.part_name(step), 2)
            for block in _step_blocks(material, step):
                if isinstance(block, Grid) and material.is_yearly(stage):
                    block = replace(block, note=f"The figures are for one year's cases. {block.note}".strip())
                yield block


def other_methods(material: Material) -> Iterator[Block]:
    """Each method that only other scenarios use, as it is in the first of them."""
    known, others = {(step.stage, step.method) for step in material.steps if not step.is_total}, []
    for scenario, step in material.record.first_uses:
        if (step.stage, step.method) not in known and not step.is_total:
            known.add((step.stage, step.method))
            others.append((_departure(material, scenario.levels), step))
    shown = [block for step in material.steps for block in _step_blocks(material, step)] if others else []
    for name, step in others:
        yield Heading(f"{step.kind.title} in the scenario “{name}”", 2)
        for block in _step_blocks(material, step):
            if not isinstance(block, Grid | Figure):
                yield block
            elif block not in shown:  # Two methods may rest on one model.
                shown.append(block)
                yield replace(block, title=f"{block.title} ({name})")


def _departure(material: Material, levels: dict[str, str]) -> str:
    """A scenario, named by how it differs from the base case."""
    return material.scenario({axis: x for axis, x in levels.items() if x != material.base.levels.get(axis)})


def _distribution(each: Parameter) -> str:
    numbers = {"mean": each.mean, "SD": each.sd, "from": each.low, "to": each.high, "most likely": each.mode}
    numbers |= {"shape": each.shape, "scale": each.scale}
    given = ", ".join(f"{word} {rounded(x)}" for word, x in numbers.items() if x is not None)
    given += "".join(f", correlation {x:g} with {name}" for name, x in each.correlation.items())
    kind = each.distribution.replace("pert", "PERT")
    if each.path:
        kind = f"{each.rows:,} draws in the column {each.column} of {', '.join(each.path)}"
    return capital(", ".join(filter(None, [kind, given.replace(", to", " to")]))) or "Fixed"


def _parameter(material: Material, name: str) -> str:
    return with_units(capital(material.names.of(name)), material.names.unit(name))


def _sensitivity(material: Material, answer: Answer) -> Iterator[Table | StoredChart]:
    """The answer in each draw, at the ends of each parameter's range, and by the sources of its variance."""
    influence, axis = material.base.influence, with_units(answer.phrase.removeprefix("The "), answer.unit)
    for spread in (x for x in material.base.exhibits if isinstance(x, StoredChart) and x.kind == "area"):
        yield replace(spread, x_label=axis, dashed=answer.estimate, note="The dashed line marks the estimate.")
    if swings := influence.swings:
        names, note = [material.names.of(each.parameter) for each in swings], influence.swings_note
        ends = {"low": [each.at_low for each in swings], "high": [each.at_high for each in swings]}
        series = [StoredSeries(f"at its {side} value", names, values) for side, values in ends.items()]
        yield StoredChart("One parameter at a time", "bar", series, y_label=axis, reference=answer.estimate, note=note)
        columns: dict[str, list[object]] = {
            "Parameter": [_parameter(material, each.parameter) for each in swings],
            "Range": [f"{rounded(each.low, 3)} to {rounded(each.high, 3)}" for each in swings],
        }
        for side, values in ends.items():
            cells = (None if x is None else Estimate(x, unit=answer.unit, quantity=answer.quantity) for x in values)
            columns[f"At its {side} value"] = list(cells)
        note = f"A distribution without bounds is taken over its middle 95%. {note}".strip()
        yield Table(f"{answer.phrase} at the ends of each parameter's range", columns, note)
    if shares := influence.shares:
        series = [StoredSeries("", [material.names.of(x) for x, _ in shares], [100 * (y or 0) for _, y in shares])]
        title = "Share of the answer's variance"
        yield StoredChart(title, "bar", series, y_label="share of the variance, %", note=influence.shares_note)


def uncertainty(material: Material) -> Iterator[Block]:
    base = material.base
    if not base.exhibits and not base.parameters:
        return
    yield Heading("Uncertainty" if base.exhibits else "Parameters")
    if material.record.uncertainty.draws:
        yield Paragraph(f"{uncertainty_sentence(material)} The seed is {material.record.seed}.")
    if rows := [(_parameter(material, x), base.points.get(x), _distribution(y)) for x, y in base.parameters.items()]:
        yield text_grid("Parameters", ["Parameter", "Value", "Uncertainty"], rows)
    if base.answer:
        yield from material.blocks(_sensitivity(material, base.answer))


def published(material: Material) -> Iterator[Block]:
    rows = []
    for each in material.record.expect:
        group = group_of(each.group)
        part = group.pop("part", "")
        steps = [x for x in material.steps if (x.stage, x.part) == (each.stage, part)]
        words = material.wording(steps[0]) if steps else Wording(material.names)
        details = [part and material.names.of(part), each.term and lowered(words.term(each.term))]
        details += [words.alone(*pair) for pair in group.items()]
        written = notation([each.value * 1.0000001, each.computed])
        written = replace(written, decimals=max(written.decimals, _decimals(each.value / written.scale)))
        numbers = [
            Cell() if is_absent(x) else Cell(f"{written.write(x)} {written.word}".strip(), x, written.decimals)
            for x in (each.value, each.computed)
        ]
        name = ": ".join(filter(None, [capital(words.quantity(each.quantity)), ", ".join(filter(None, details))]))
        scenario = capital(_departure(material, group_of(each.scenario)))
        tolerance = Cell(f"{each.tolerance / written.scale:g} {written.word}".strip(), each.tolerance, 4)
        rows.append((scenario, name, *numbers, tolerance, "Yes" if each.holds else "NO", each.source))
    if rows:
        yield Heading("Comparison with published figures")
        yield Paragraph(agreement(material.record))
        headings = ["Scenario", "Figure", "Published", "Computed", "Tolerance", "Agrees", "Source"]
        if any(row[0] for row in rows):
            rows = [(row[0] or "Base case", *row[1:]) for row in sorted(rows, key=lambda row: bool(row[0]))]
        yield text_grid("Published and computed figures", headings, rows)


def _decimals(value: float) -> int:
    return next((at for at in range(6) if abs(round(value, at) - value) < 1e-9), 4)


def agreement(record: Record) -> str:
    missed = [each for each in record.expect if not each.holds]
    count = len(record.expect)
    if not missed:
        figures = "The published figure is" if count == 1 else f"All {count} published figures are"
        return f"{figures} reproduced within the stated tolerance."
    sources = listed(filter(None, dict.fromkeys(each.source for each in missed)))
    return f"{len(missed)} of {count} published figures are not reproduced{f' ({sources})' if sources else ''}."
