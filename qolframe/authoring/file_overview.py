"""What `inspect` and `new study --data` know of a file: its columns, and guesses at what they are for."""

import io
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from qolframe.column import Answer
from qolframe.data.inspect.condition_and_controls import control
from qolframe.data.inspect.summary import ColumnSummary, summarize
from qolframe.data.prepare.source import Source
from qolframe.data.readers.archive import unpack
from qolframe.files import read_bytes, require_file
from qolframe.plugin.spotting import FileSummary, Finding
from qolframe.registry.plugins import Registry
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import clipped, shown
from qolframe.spec.reading import Reading

CONDITION = "has_condition"


@dataclass(frozen=True)
class Examined:
    source: Source
    columns: list[ColumnSummary]
    unreadable: dict[str, str]  # Why, by the column's name.
    findings: list[Finding]  # The strongest first.
    warnings: list[str]
    registry: Registry

    @property
    def outcomes(self) -> list[Finding]:
        return [each for each in self.findings if set(each.stages) != {"data"}]


def opened(path: Path, options: Reading) -> Source:
    require_file(path, str(path))
    return Source.of_files([path], options, ())


def sheet_names(path: Path, options: Reading) -> list[str]:
    """Of a file that the reader has already held to the limits on size. Only a workbook has any."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        content, _ = unpack(read_bytes(path), path.name, options.member)
        return CalamineWorkbook.from_filelike(io.BytesIO(content)).sheet_names
    except (CalamineError, StudyError):  # An archive whose member is not chosen has no sheets.
        return []


def examine(source: Source, plugins: Iterable[object] = ()) -> Examined:
    source.load(source.names)
    columns, unreadable = [], {}
    for name in source.names:
        try:
            columns.append(summarize(source.column(name)))
        except StudyError as error:
            unreadable[name] = " ".join(each.message for each in error.remarks)
    registry = Registry(plugins)
    file = FileSummary(tuple(columns), CONDITION, [], lambda id: registry.resources.load(id, None, Path()), source.size)
    findings, failures = _spotted(file, registry)
    terms = [control([x for x in columns if x.name in names]) for _, names in candidates_for("controls", findings)]
    if any(terms):  # One plugin finds the controls, and others write them into their drafts.
        findings, failures = _spotted(replace(file, controls=list(filter(None, terms))), registry)
    warnings = [*source.remarks.texts("warning"), *failures, *filter(None, [registry.failures().strip()])]
    return Examined(source, columns, unreadable, findings, warnings, registry)


def _spotted(file: FileSummary, registry: Registry) -> tuple[list[Finding], list[str]]:
    findings, failures = list[Finding](), []
    for spotter, plugin in registry.spotters.items():
        try:
            findings = sorted([*findings, *spotter(file)], key=lambda each: -each.strength)
        except Exception as error:  # Its guesses are lost, but the user still sees the file.
            failures.append(f"The plugin {plugin} failed to look at the columns ({type(error).__name__}: {error}).")
    return findings, failures


def candidates_for(key: str, findings: Iterable[Finding]) -> list[tuple[Finding, Any]]:
    """The findings about this key of the data, each with the value that it offers."""
    return [(each, each.stages["data"][key]) for each in findings if key in each.stages.get("data", ())]


def tally(column: ColumnSummary, answer: Answer) -> str:
    label = "" if column.labels.get(answer, answer) == answer else f" {clipped(column.labels[answer], 60)}"
    return f"{spelt(answer)}{label} ({column.counts.get(answer) or column.missing[answer]:,})"


def spelt(answer: Answer) -> str:
    return repr(clipped(answer, 60)) if isinstance(answer, str) else shown(answer)
