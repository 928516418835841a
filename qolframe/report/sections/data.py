"""The section on the study and its data: the samples, their designs, and the observations that were left out."""

from collections.abc import Iterator

from qolframe.data.dropped import Dropped
from qolframe.plugin.document import Block, Heading, Paragraph
from qolframe.record.models import Attrition, Dataset, Design
from qolframe.remarks.words import counted, listed
from qolframe.report.grids import Layout
from qolframe.report.material import Material
from qolframe.report.names import Names, capital


def data_section(material: Material) -> Iterator[Block]:
    paragraphs = [" ".join(each.split()) for each in material.record.description.split("\n\n") if each.strip()]
    if paragraphs or material.datasets:
        yield Heading("The study and its data" if material.datasets else "The study")
        yield from map(Paragraph, paragraphs)
    if used := list(samples(material)):
        yield Paragraph(" ".join([f"The analysis uses {'; and '.join(used)}.", *_precision(material)]))
    if any(each.reasons for data in material.datasets for each in (data, *_flows(material, data))):
        yield from material.blocks([_attrition(material)])
    elif material.datasets:
        yield Paragraph("No observation was left out for a missing value, or by a condition.")


def _flows(material: Material, data: Dataset) -> list[Attrition]:
    return [flow for step in material.steps for flow in step.flows if flow.data == data.name]


def samples(material: Material) -> Iterator[str]:
    """How many observations of each dataset the base case used, and under what design."""
    names = material.names
    for data in material.datasets if any(step.kind.is_on_data for step in material.steps) else ():
        if flows := _flows(material, data):
            name = names.of(data.name) if names.has_label(data.name) else f"the {names.of(data.name)} data"
            unit = names.unit(data.name) or ("people" if data.is_widened else "observations")
            rows = f"{min(flow.used for flow in flows):,.0f} {'simulated ' * data.simulated}{unit} of {name}"
            imputed = f"with missing values imputed {data.imputations:,} times" if data.imputations else ""
            yield ", ".join(filter(None, [rows, _only(material, data), _design(data.design), imputed]))


def _only(material: Material, data: Dataset) -> str:
    """The conditions under which the dataset and its stages keep rows."""
    kept = [each.expression for each in data.reasons if each.kind == "unmet"]
    own = [step for step in material.steps if step.flows and step.flows[0].data == data.name]
    kept += [where for step in own if isinstance(where := step.settings.get("where"), str)]
    return f"only where {listed(map(material.names.term, dict.fromkeys(kept)))}" if kept else ""


def _design(design: Design) -> str:
    if design.outline is not None:
        return design.outline
    units = [counted(design.clusters, "cluster")] if design.clusters else []
    units += [f"{design.strata:,} strata"] if design.strata else []
    words = ["weighted" if design.weights else "unweighted", f"in {' within '.join(units)}" if units else ""]
    words.append(f"with {counted(design.replicates, 'replicate weight')}" if design.replicates else "")
    return ", ".join(filter(None, [*words, "from a finite population" * design.is_finite]))


def _precision(material: Material) -> Iterator[str]:
    for data, design in ((each, each.design) for each in material.datasets):
        lead = f"In {material.names.of(data.name)}, the" if len(material.datasets) > 1 else "The"
        if design.weights and design.effective:
            yield (
                f"{lead} weights run from {design.weights[0]:.2g} to {design.weights[1]:.3g} times their mean, "
                f"and make {data.used:,.0f} observations an effective sample of {design.effective:,.0f}."
            )
        if design.degrees:
            yield f"{lead} design has {counted(design.degrees, 'degree')} of freedom."


def _reason(names: Names, each: Dropped) -> str:
    if each.kind == "method":
        return names.within(each.text)
    # The "not" must be seen, or a condition would be shortened as if it were met.
    return names.expression(each.text) if each.kind == "unmet" else each.worded(names.expression(each.expression))


def _attrition(material: Material) -> Layout:
    """From the observations read to those that each stage of the base case used."""
    rows: list[tuple[str, str, float | None, float]] = []
    totals = []
    for data in material.datasets:
        name, flows = capital(material.names.of(data.name)), [data, *_flows(material, data)]
        for flow in flows:
            left = flow.used + sum(each.count for each in flow.reasons)
            rows += [(name, "Read (simulated)" if data.simulated else "Read", None, left)] * (flow is data)
            rows += [(name, capital(_reason(material.names, x)), x.count, left := left - x.count) for x in flow.reasons]
        totals.append(len(rows))
        rows.append((name, "Used", None, min(flow.used for flow in flows)))
    sections, *cells = zip(*rows, strict=True)
    columns = dict(zip(["", "Left out", "Remaining"], cells, strict=True))
    return Layout("Observations read, left out and used", columns, sections=sections * (len(totals) > 1), totals=totals)
