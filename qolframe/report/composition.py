"""The whole document, from the long table and the record of a run."""

from qolframe.plugin.document import Document
from qolframe.report.material import Material
from qolframe.report.numbering import numbered
from qolframe.report.sections import body as sections
from qolframe.report.sections.appendix import appendix
from qolframe.report.sections.data import data_section
from qolframe.report.sections.first_page import first_page, further_warnings
from qolframe.report.sections.scenarios import scenario_section


def compose(material: Material) -> Document:
    record, front = material.record, list(first_page(material))
    body = [
        *further_warnings(material),
        *data_section(material),
        *sections.stages(material),
        *scenario_section(material),
        *sections.other_methods(material),
        *sections.uncertainty(material),
        *sections.published(material),
    ]
    blocks = numbered([*front, *body])
    closing = (
        f"Made by qolframe {record.version} on {record.created[:10]}. "
        "Numbers here are rounded; results.csv has them in full."
    )
    title = record.title or "qolframe study"
    return Document(title, blocks[: len(front)], blocks[len(front) :], numbered(appendix(material), "A"), closing)
