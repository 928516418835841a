"""The body of the report: the data, a section for each stage, uncertainty, and published figures."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from qolframe.remarks.rounding import is_absent, notation, rounded
from qolframe.remarks.words import counted, listed
from qolframe.report.document import Block, Cell, Figure, Grid, Heading, Items, Paragraph
from qolframe.report.draft import stored_estimate
from qolframe.report.estimates import Wording, group_of, with_units
from qolframe.report.grids import text_grid
from qolframe.report.material import STAGE_TITLES, Material, lowered
from qolframe.report.names import capital
from qolframe.report.sections.first_page import further_warnings, samples, uncertainty_sentence
from qolframe.report.sections.sources import cited
from qolframe.report.summary import Record, first_scenarios


def opening(material: Material) -> Iterator[Block]:
    if warnings := further_warnings(material):
        yield from (Heading("Further warnings"), Items(warnings, "warnings"))
    paragraphs = [" ".join(each.split()) for each in material.record["description"].split("\n\n") if each.strip()]
    if paragraphs or material.base["datasets"]:
        yield Heading("The study and its data" if material.base["datasets"] else "The study")
        yield from map(Paragraph, paragraphs)
    if used := list(samples(material)):
        yield Paragraph(" ".join([f"The analysis uses {'; and '.join(used)}.", *_designs(material)]))
    if material.base["datasets"]:
        flow = _flow(material)
        none = Paragraph("No observation was left out for a missing value, or by a condition.")
        yield from material.blocks([flow]) if any(flow["columns"]["Left out"]) else [none]


def _designs(material: Material) -> Iterator[str]:
    datasets = [material.record["datasets"][at] for at in material.base["datasets"]]
    for data, design in ((each, each["design"]) for each in datasets if "design" in each):
        lead = f"In {material.names.of(data['name'])}, the" if len(datasets) > 1 else "The"
        if design["weights"]:
            yield (
                f"{lead} weights run from {design['weights'][0]:.2g} to {design['weights'][1]:.3g} times their mean, "
                f"and make {data['used']:,.0f} observations an effective sample of {design['effective']:,.0f}."
            )
        if design["degrees"]:
            yield f"{lead} design has {counted(design['degrees'], 'degree')} of freedom."


def _reason(material: Material, reason: str) -> str:
    name, _, state = reason.rpartition(" is missing")
    if name:
        return f"{material.names.expression(name)} is missing{state}"
    return material.names.expression(reason) if reason.startswith("not ") else material.names.within(reason)


def _flow(material: Material) -> Record:
    """From the observations read to those that each stage of the base case used."""
    rows: list[tuple[str, str, Any, Any]] = []
    totals = []
    for data in (material.record["datasets"][at] for at in material.base["datasets"]):
        name, left = capital(material.names.of(data["name"])), data["used"] + sum(x for _, x in data["dropped"])
        rows.append((name, "Read (simulated)" if data["simulated"] else "Read", None, left))
        flows = [flow for step in material.steps for flow in step["flows"] if flow["data"] == data["name"]]
        for flow in [data, *flows]:
            left = flow["used"] + sum(count for _, count in flow["dropped"])
            rows += [(name, capital(_reason(material, why)), x, left := left - x) for why, x in flow["dropped"]]
        totals.append(len(rows))
        rows.append((name, "Used", None, min(flow["used"] for flow in [data, *flows])))
    sections, *columns = map(list, zip(*rows, strict=True))
    return {
        "type": "table",
        "title": "Observations read, left out and used",
        "columns": dict(zip(["", "Left out", "Remaining"], columns, strict=True)),
        "sections": sections if len(totals) > 1 else None,
        "totals": totals,
    }


def step_blocks(material: Material, step: Record) -> Iterator[Block]:
    page, part = material.page(step), capital(material.names.of(step["part"])) if step["part"] else ""
    *paragraphs, last = page["paragraphs"] or [step["summary"]]
    yield from map(Paragraph, filter(None, [*paragraphs, f"{last} {cited(material.record, step)}".strip()]))
    left = [material.relabelled(each) for at, each in enumerate(step["exhibits"]) if at not in page["taken"]]
    yield from material.blocks([*page["exhibits"], *left], part)


def _total(material: Material, step: Record) -> Iterator[Block]:
    """The parts of a stage beside their sum."""
    for total in material.rows(step):
        headlines = [(part, material.headline(part)) for part in material.parts(step["stage"])]
        alike = [
            (part, each)
            for part, each in headlines
            if each and each.unit == total.unit and (step["stage"] == "burden" or each.quantity == total.quantity)
        ]
        what = "Value" if step["stage"] == "monetization" else material.titles["burden"]
        cells = [stored_estimate(replace(each, quantity=total.quantity)) for each in [*(x for _, x in alike), total]]
        columns = {"Part": [*(capital(material.names.of(part["part"])) for part, _ in alike), "All"], what: cells}
        is_yearly = material.recurs and step["stage"] == "burden"
        title = f"{what} by one year's cases, in each part" if is_yearly else f"{what}, by part"
        if len(alike) > 1:
            yield from material.blocks([{"type": "table", "title": title, "columns": columns, "has_total": True}])


def _by_year(material: Material, total: Record) -> Iterator[Block]:
    """The years of a stream downwards and the parts across."""
    cells: dict[str, dict[str, Record]] = {}
    for part in material.parts(total["stage"]):
        words, whole = material.wording(part), material.headline(part)
        rows = [
            x for x in material.rows(part) if whole and x.quantity == whole.quantity and list(x.group) == ["period"]
        ]
        if rows and whole:
            years = {words.level("period", each.group["period"]): stored_estimate(each) for each in rows}
            cells[capital(material.names.of(part["part"]))] = years | {"All": stored_estimate(whole)}
    order = sorted({year for column in cells.values() for year in column}, key=lambda x: (len(x.partition(".")[0]), x))
    order.sort(key="All".__eq__)
    columns = {"Year": order} | {name: list(map(column.get, order)) for name, column in cells.items()}
    table = {"type": "table", "title": "Present value of each year's cases", "columns": columns, "has_total": True}
    yield from material.blocks([table] if cells else [])


def stages(material: Material) -> Iterator[Block]:
    for stage, title in material.titles.items():
        parts, is_yearly = material.parts(stage), stage == "burden" and material.recurs
        if not parts:
            continue
        yield Heading(f"{title} by one year's cases" if is_yearly else title)
        for step in material.steps:
            if step["stage"] == stage and step["method"] == "total":
                yield from (*_total(material, step), *_by_year(material, step))
        for step in parts:
            if step["part"]:
                yield Heading(capital(material.names.of(step["part"])), 2)
            for block in step_blocks(material, step):
                if is_yearly and isinstance(block, Grid):
                    block = replace(block, note=f"The figures are for one year's cases. {block.note}".strip())
                yield block


def other_methods(material: Material) -> Iterator[Block]:
    """Each method that only other scenarios use, as it is in the first of them."""
    record, known = material.record, {(step["stage"], step["method"]) for step in material.steps}
    shown = [block for step in material.steps for block in step_blocks(material, step)] if record["axes"] else []
    for at, scenario in first_scenarios(record).items():
        step = record["steps"][at]
        if (step["stage"], step["method"]) not in known and step["method"] != "total":
            known.add((step["stage"], step["method"]))
            levels = {axis: x for axis, x in scenario["levels"].items() if x != material.base["levels"][axis]}
            name = material.scenario(levels)
            yield Heading(f"{STAGE_TITLES[step['stage']]} in the scenario “{name}”", 2)
            for block in step_blocks(material, step):
                if not isinstance(block, Grid | Figure):
                    yield block
                elif block not in shown:  # Two methods may rest on one model.
                    shown.append(block)
                    yield replace(block, title=f"{block.title} ({name})")


def _distribution(parameter: Record) -> str:
    keys = {
        "mean": "mean",
        "sd": "SD",
        "low": "from",
        "mode": "most likely",
        "high": "to",
        "shape": "shape",
        "scale": "scale",
    }
    order = ("mean", "sd", "low", "high", "mode", "shape", "scale")
    given = ", ".join(f"{keys[key]} {rounded(parameter[key])}" for key in order if key in parameter)
    given += "".join(f", correlation {x:g} with {name}" for name, x in parameter.get("correlation", {}).items())
    kind = parameter.get("distribution", "").replace("pert", "PERT")
    if "path" in parameter:
        kind = f"{parameter['rows']:,} draws in the column {parameter['column']} of {', '.join(parameter['path'])}"
    return capital(", ".join(filter(None, [kind, given.replace(", to", " to")]))) or "Fixed"


def _parameter(material: Material, name: str) -> str:
    return with_units(capital(material.names.of(name)), material.names.unit(name))


def _one_way(material: Material, exhibit: Record) -> Record:
    """Each parameter's bounds are in a unit of its own, and the answers all in one."""
    given, answer = exhibit["columns"], material.base["answer"]
    if not {"parameter", "low", "high", "answer at low", "answer at high"} <= set(given):
        return material.relabelled(exhibit)
    blank = dict.fromkeys(["se", "low", "high"]) | {key: answer[key] for key in ("quantity", "unit")}
    columns = {
        "Parameter": [_parameter(material, name) for name in given["parameter"]],
        "Range": [
            f"{rounded(low, 3)} to {rounded(high, 3)}" for low, high in zip(given["low"], given["high"], strict=True)
        ],
        **{
            f"At its {side} value": [blank | {"value": x} for x in given[f"answer at {side}"]]
            for side in ("low", "high")
        },
    }
    title = f"{answer['phrase']} at the ends of each parameter's range"
    return exhibit | {"title": title, "columns": columns}


def _bare(material: Material, name: str) -> str:
    return material.names.of(name.partition(" (")[0].strip("()"))


def uncertainty(material: Material) -> Iterator[Block]:
    base, record = material.base, material.record
    if not base["exhibits"] and not base["parameters"]:
        return
    yield Heading("Uncertainty" if base["exhibits"] else "Parameters")
    if record["uncertainty"]["draws"]:
        yield Paragraph(f"{uncertainty_sentence(record)} The seed is {record['seed']}.")
    if base["parameters"]:
        points = base.get("points", {})
        rows = [
            (_parameter(material, name), points.get(name, each.get("value", each.get("mean"))), _distribution(each))
            for name, each in base["parameters"].items()
        ]
        yield text_grid("Parameters", ["Parameter", "Value", "Uncertainty"], rows)
    answer = base["answer"]
    for exhibit in base["exhibits"]:
        shown = _one_way(material, exhibit) if exhibit["type"] == "table" else material.relabelled(exhibit)
        for key in ("x_label", "y_label"):
            if answer and exhibit.get(key) == answer["unit"] and (key == "x_label" or exhibit["kind"] == "bar"):
                shown[key] = with_units(answer["phrase"].removeprefix("The "), answer["unit"])
        if exhibit.get("kind") == "bar":  # The table has the ranges.
            names = [[_bare(material, name) for name in each["x"]] for each in exhibit["series"]]
            shown["series"] = [each | {"x": x} for each, x in zip(exhibit["series"], names, strict=True)]
        if exhibit.get("y_label") == "share":
            shares = [each | {"y": [100 * (y or 0) for y in each["y"]]} for each in shown["series"]]
            shown |= {"series": shares, "y_label": "share of the variance, %"}
        if exhibit.get("kind") == "area" and answer:
            shown |= {"dashed": answer["estimate"], "note": "The dashed line marks the estimate."}
        yield from material.blocks([shown])


def published(material: Material) -> Iterator[Block]:
    expected, rows = material.record["expect"], []
    for each in expected:
        group = group_of(each["group"])
        part = group.pop("part", "")
        steps = [x for x in material.steps if (x["stage"], x["part"]) == (each["stage"], part)]
        words = material.wording(steps[0]) if steps else Wording(material.names)
        levels = {axis: x for axis, x in group_of(each["scenario"]).items() if x != material.base["levels"].get(axis)}
        details = [part and material.names.of(part), each["term"] and lowered(words.term(each["term"]))]
        details += [words.alone(*pair) for pair in group.items()]
        written = notation([each["value"] * 1.0000001, each["computed"]])
        written = replace(written, decimals=max(written.decimals, _decimals(each["value"] / written.scale)))
        numbers = [
            Cell() if is_absent(x) else Cell(f"{written.write(x)} {written.word}".strip(), x, written.decimals)
            for x in (each["value"], each["computed"])
        ]
        name = ": ".join(filter(None, [capital(words.quantity(each["quantity"])), ", ".join(filter(None, details))]))
        scenario = capital(material.scenario(levels)) or ("Base case" if material.record["axes"] else "")
        tolerance = Cell(f"{each['tolerance'] / written.scale:g} {written.word}".strip(), each["tolerance"], 4)
        agrees = "Yes" if each["holds"] else "NO"
        rows.append((scenario, name, *numbers, tolerance, agrees, each["source"]))
    if rows:
        yield Heading("Comparison with published figures")
        yield Paragraph(agreement(material.record))
        headings = ["Scenario", "Figure", "Published", "Computed", "Tolerance", "Agrees", "Source"]
        rows.sort(key=lambda row: row[0] != "Base case")
        if all(row[0] == "Base case" for row in rows):
            rows = [("", *row[1:]) for row in rows]
        yield text_grid("Published and computed figures", headings, rows)


def _decimals(value: float) -> int:
    return next((at for at in range(6) if abs(round(value, at) - value) < 1e-9), 4)


def agreement(record: Record) -> str:
    missed = [each for each in record["expect"] if not each["holds"]]
    count = len(record["expect"])
    if not missed:
        figures = "The published figure is" if count == 1 else f"All {count} published figures are"
        return f"{figures} reproduced within the stated tolerance."
    sources = listed(filter(None, dict.fromkeys(each["source"] for each in missed)))
    return f"{len(missed)} of {count} published figures are not reproduced{f' ({sources})' if sources else ''}."
