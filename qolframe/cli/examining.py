"""Reading the whole of a user's file, and gathering the guesses of the core and the plugins."""

import io
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qolframe.cli.scoring import reading_of
from qolframe.data.overview import terms
from qolframe.data.overview.design import DesignGuess, guess_design
from qolframe.data.overview.summary import ColumnSummary, summarize
from qolframe.data.readers.archive import unpack
from qolframe.data.source import Source
from qolframe.errors import Problem, StudyError, error_of, problems_of
from qolframe.files import read_bytes, require_file
from qolframe.installed import new_registry
from qolframe.plugin.registry import Registry
from qolframe.plugin.spotting import FileSummary, Finding
from qolframe.spec.reading import Reading

CONDITION = "has_condition"


@dataclass(frozen=True)
class Examined:
    source: Source
    columns: list[ColumnSummary]
    unreadable: dict[str, str]  # Why, by the column's name.
    design: list[DesignGuess]
    findings: list[Finding]  # The strongest first.
    warnings: list[str]
    registry: Registry


def reading_for(command: str, flags: Mapping[str, Any]) -> Reading:
    """`flags` are all those of the command, of which some say how to read the file."""
    try:
        return reading_of(**{key: value for key, value in flags.items() if key in Reading.model_fields})
    except StudyError as error:
        raise error_of(Problem(each.text, command) for each in problems_of(error)) from None


def opened(path: Path, options: Reading) -> Source:
    require_file(path, str(path))
    return Source.of_files([path], options, ())


def sheet_names(path: Path, options: Reading) -> list[str]:
    """Of a workbook that the reader has already held to the limits on size."""
    from python_calamine import CalamineWorkbook

    content, _ = unpack(read_bytes(path), path.name, options.member)
    return CalamineWorkbook.from_filelike(io.BytesIO(content)).sheet_names


def examine(source: Source, plugins: Iterable[object] = ()) -> Examined:
    source.load(source.names)
    columns, unreadable = [], {}
    for name in source.names:
        try:
            columns.append(summarize(source.column(name)))
        except StudyError as error:
            unreadable[name] = " ".join(each.text for each in problems_of(error))
    registry, warnings = new_registry(plugins), list(source.remarks.warnings)
    summary = FileSummary(
        tuple(columns), CONDITION, terms.controls(columns), lambda id: registry.resources.load(id, None, Path())
    )
    findings: list[Finding] = []
    for spotter, plugin in registry.spotters.items():
        try:
            findings += sorted(spotter(summary), key=lambda each: -each.strength)
        except Exception as error:  # Its guesses are lost, but the user still sees the file.
            warnings.append(f"The plugin {plugin} failed to look at the columns ({type(error).__name__}: {error}).")
    warnings += filter(None, [registry.failures().strip()])
    findings.sort(key=lambda each: -each.strength)
    return Examined(source, columns, unreadable, guess_design(columns, source.size), findings, warnings, registry)
