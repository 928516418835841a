"""The appendix: assumptions, sources, settings, the long table, and how to run the study again."""

import json
import re
import shlex
from collections.abc import Iterator
from dataclasses import replace
from pathlib import PureWindowsPath
from typing import Any

import yaml

from qolframe.plugin.document import Block, Grid, Heading, Items, Paragraph
from qolframe.record.models import Record
from qolframe.record.plain import flattened, inline
from qolframe.remarks.rounding import interval
from qolframe.remarks.words import clipped, counted
from qolframe.report.grids import text_grid
from qolframe.report.material import Material
from qolframe.report.sections.sources import sources
from qolframe.spec.schema import RESULT_COLUMNS

_MOST_OF_THE_LONG_TABLE = 200
_EMPTY = ("[]", "{}", "", "null")


def appendix(material: Material) -> Iterator[Block]:
    record = material.record
    yield Heading("Appendix", 1, "appendix")
    for voice, title in (("assumption", "Assumptions"), ("note", "Notes on the methods")):
        # The sources give the evidence for each resource.
        if texts := [material.remark(x) for x in record.remarks if x.voice == voice and x.code != "resource.evidence"]:
            yield from (Heading(title, 2, f"{voice}s"), Items(texts))
    if cited := sources(record):
        yield from (Heading("Sources", 2, "sources"), Items(cited))
    yield Heading("Settings", 2, "settings")
    yield from _settings(material)
    yield Heading("The long table", 2, "long-table")
    yield from _long_table(material)
    yield Heading("To run it again", 2, "rerun")
    yield Paragraph(_command(record), "code")
    yield _provenance(record)
    yield Paragraph("This is the spec as it was run.")
    spec = yaml.safe_dump(
        _stripped(record.spec), sort_keys=False, allow_unicode=True, default_flow_style=None, width=96
    )
    yield Paragraph(spec.rstrip(), "code")


def _settings(material: Material) -> Iterator[Grid]:
    """Those of the base case, with their defaults. The spec has the rows of a table that was written in it."""
    rows = []
    for step in (each for each in material.steps if not each.is_total):
        name = ": ".join(filter(None, [step.stage, step.part]))
        given = {"method": step.method, "of": step.of} | step.settings | ({"by": step.by} if step.by else {})
        for key, value in given.items():
            if isinstance(value, list) and value and all(isinstance(row, dict) for row in value):
                value = f"{counted(len(value), 'row')}, as in the spec"
            rows += [(name, path, _shortened(x)) for path, x in flattened(value, key) if x not in _EMPTY]
    yield text_grid("Settings of the base case, defaults included", ["Stage", "Key", "Value"], rows)
    changes = [
        (axis, level, "; ".join(f"{path}: {clipped(inline(x), 300)}" for path, x in (changed or {}).items()) or "none")
        for axis, levels in (material.record.spec.get("vary") or {}).items()
        for level, changed in levels.items()
    ]
    if changes:
        yield text_grid("What each scenario changes", ["Axis", "Level", "Changes"], changes)


def _shortened(setting: str) -> str:
    """A setting that was computed, such as 1 / 3, to six digits. The spec at the end of the report has it whole."""
    return f"{float(setting):.6g}" if re.fullmatch(r"-?[0-9]{1,5}\.[0-9]{10,}", setting) else setting


def _long_table(material: Material) -> Iterator[Block]:
    table = material.table
    is_base = (table[material.record.axes] == list(material.base.levels.values())).all(axis=1)
    base = table[is_base]
    if len(base) > _MOST_OF_THE_LONG_TABLE:  # Totals first, then the coarser groups.
        depth = base["group"].str.count("=").to_numpy()
        base = base.iloc[sorted(depth.argsort(kind="stable")[:_MOST_OF_THE_LONG_TABLE])]
    rows = [
        (stage, quantity, "; ".join(filter(None, [term, group.replace(";", "; ")])), x, se, interval(low, high), unit)
        for stage, quantity, term, group, x, se, low, high, unit in base[list(RESULT_COLUMNS)].to_numpy().tolist()
    ]
    if len(rows) < len(table):
        which = "of the base case" if len(rows) == is_base.sum() else "the base case's totals and main groups"
        yield Paragraph(f"These {len(rows):,} rows are {which}. results.csv and the workbook have all {len(table):,}.")
    if rows:
        headings = ["Stage", "Quantity", "Term and group", "Estimate", "Error", material.interval, "Unit"]
        grid = text_grid("The results as results.csv names them", headings, rows)
        whole = [replace(row, cells=[replace(cell, is_repeat=False) for cell in row.cells]) for row in grid.rows]
        yield replace(grid, rows=whole, is_number=[name in headings[3:6] for name in grid.headings], is_long_table=True)


def _provenance(record: Record) -> Grid:
    files = [(record.origin.file, record.origin.sha256)] if record.origin.file else []
    files += [(each.file, each.sha256) for each in record.inputs]
    files += [(each.id, each.sha256) for each in record.resources]
    rows = [(name, f"SHA-256 {digest}") for name, digest in files]
    rows.append(("plugins", ", ".join(f"{name} ({version})" for name, version in record.plugins.items())))
    rows.append(("libraries", ", ".join(f"{name} {version}" for name, version in record.libraries.items())))
    return text_grid("Files and programs", ["Input", "Fingerprint or version"], rows)


def _stripped(value: Any) -> Any:
    """Without the line ends of folded text, which YAML would otherwise print as empty lines."""
    if isinstance(value, dict):
        return {key: _stripped(child) for key, child in value.items()}
    return value.removesuffix("\n") if isinstance(value, str) else value


def _command(record: Record) -> str:
    origin = record.origin
    words = ["qolframe", "run", PureWindowsPath(origin.file or "study.yaml").name]
    for path, value in origin.set if origin.file else ():
        words += ["--set", f"{path}={json.dumps(value, ensure_ascii=False)}"]
    return shlex.join([*words, "--draws", str(record.uncertainty.draws)])
