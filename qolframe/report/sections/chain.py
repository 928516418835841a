"""The table on the first page that leads, stage by stage, to the answer."""

from dataclasses import replace

from qolframe.plugin.document import Grid
from qolframe.record.exhibits import Link
from qolframe.record.models import Step
from qolframe.remarks.rounding import currency_of
from qolframe.remarks.words import counted
from qolframe.report.draft import joined
from qolframe.report.grids import Layout
from qolframe.report.material import Material
from qolframe.report.names import capital, lowered
from qolframe.stages.table import MONEY

_UNGROUPED_ROWS = 7
_MANY_DEGREES = 200  # From here t is within 1% of the normal.


def _is_conclusion(material: Material, step: Step) -> bool:
    """A part of money that gives the answer has a section of its own."""
    return step.kind is MONEY and bool(step.part) and step is material.answering


def _links(material: Material, step: Step) -> list[Link]:
    answer = material.answer if step is material.answering else None
    if step.kind.measures_health and not answer:
        return []
    links, each = list(material.page(step).chain), answer.row if answer else material.headline(step)
    if each and (not links or (answer and all(link.quantity != each.quantity for link in links))):
        words = material.wording(step)
        label = words.quantity(each.quantity)
        if step.is_total:
            valued = [material.page(x) for x in material.parts(step.kind) if x is not material.answering]
            label = f"total {each.unit if each.unit == f'{label}s' else label} {joined(valued, 'recurs')}".strip()
        links.append(Link(**vars(words.scaled(each)), label=capital(label)))
    part = "" if _is_conclusion(material, step) else material.part_name(step)
    is_named = set(part.lower().split()).issubset
    return [x if is_named(x.label.lower().split()) else replace(x, label=f"{part}: {lowered(x.label)}") for x in links]


def chain(material: Material) -> Grid | None:
    ordered = sorted(material.steps, key=lambda step: step is material.answering)
    if not (rows := [(step, link) for step in ordered for link in _links(material, step)]):
        return None
    steps, links = [step for step, _ in rows], [link for _, link in rows]
    first, last = ("health gained" if material.is_gain(x.kind) else x.kind.noun for x in (steps[0], steps[-1]))
    sections = [material.part_name(x) if _is_conclusion(material, x) else material.heading(x.kind) for x in steps]
    is_grouped = len(set(sections)) > 1 and (len(rows) > _UNGROUPED_ROWS or material.recurs)
    quantity, note = material.answer and material.answer.quantity, uncertainty_sentence(material)
    years = {year for currency, year in (currency_of(link.unit) for link in links) if currency}
    if len(years) == 1 and all(years):
        note = f"Money is at {years.pop()} prices. {note}"
        links = [replace(link, unit=currency_of(link.unit)[0] or link.unit) for link in links]
    title = "Main results" if first == last else f"From {first} to {last}"
    table = Layout(
        title + ", in the base case" * bool(material.record.axes),
        {"": [link.label for link in links], "Estimate": links},
        note,
        by_row=True,
        sections=sections if is_grouped else (),
        totals=[at for at, (step, x) in enumerate(rows) if step is material.answering and x.quantity == quantity][:1],
    )
    return material.grid(table)


def uncertainty_sentence(material: Material) -> str:
    uncertainty, answer = material.record.uncertainty, material.answer
    draws, degrees = uncertainty.draws and counted(uncertainty.draws, "draw"), (answer and answer.degrees) or 0
    freedom = ""
    if 0 < degrees < _MANY_DEGREES:
        freedom = f" The answer's sampling error has {counted(degrees, 'degree')} of freedom."
    if any(data.design.replicates for data in material.datasets):
        more = f", and from {draws} for all else that is uncertain" if draws else ""
        return f"Intervals come from refitting every stage under each replicate weight{more}.{freedom}"
    if draws:
        kind = uncertainty.interval.replace("_", "-")
        failures = f", of which {uncertainty.failed:,} failed" * bool(uncertainty.failed)
        return f"Intervals are {kind} intervals from {draws} through every stage{failures}.{freedom}"
    if not answer or answer.low is None:
        return "No draws were made, and the answer has no interval."
    return f"No draws were made: each interval comes from that stage's own model.{freedom}"
