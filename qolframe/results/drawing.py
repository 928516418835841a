"""Handing the report to the plugins' formats, and collecting the files that they draw."""

import logging
from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any

from qolframe.plugin import Chart, Series, Table
from qolframe.plugin.document import Document, Format
from qolframe.registry.plugins import Registry
from qolframe.remarks.errors import refusal
from qolframe.remarks.remark import Remark
from qolframe.remarks.rounding import is_absent
from qolframe.remarks.words import printable, shown
from qolframe.report.composition import compose
from qolframe.report.material import Material, exhibit_tables
from qolframe.results.folder import check_drawn_names

Formats = Mapping[type[Format], str]  # With the plugin of each.
_log = logging.getLogger("qolframe")


def handed_over(value: Any) -> Any:
    """A part of the document as formats get it: in tuples and public classes, with text that is safe to print."""
    if value is None or type(value) in (int, float):  # Most cells, so they come first.
        return value
    if isinstance(value, str):
        return printable(value)
    if isinstance(value, list | tuple):
        return tuple(map(handed_over, value))
    if isinstance(value, dict):
        return {printable(key): handed_over(each) for key, each in value.items()}
    if not is_dataclass(value):
        return value
    if isinstance(value, Series):
        value = Series(str(value.name), value.x, value.y, value.low, value.high)
    kind: Any = Chart if isinstance(value, Chart) else type(value)
    return kind(**{each.name: handed_over(getattr(value, each.name)) for each in fields(kind)})


def _unrounded(title: str, columns: Mapping[str, Iterable[Any]], note: str = "") -> Table:
    def cell(value: Any) -> Any:
        return None if is_absent(value) else value if type(value) in (int, float) else shown(value)

    return Table(title, {heading: list(map(cell, cells)) for heading, cells in columns.items()}, note)


def _document(material: Material) -> Document:
    long_table = _unrounded("Results", {str(name): cells.tolist() for name, cells in material.table.items()})
    tables = [_unrounded(title, *each) for title, each in exhibit_tables(material.record).items()]
    document: Document = handed_over(replace(compose(material), long_table=long_table, method_tables=tables))
    return document


def none_installed(registry: Registry, lacking: str) -> Remark:
    text = f"{lacking}, since qolframe's own plugin formats is not at work.{registry.failures()} Reinstall qolframe."
    return refusal(text, "output.not-drawn")


def drawn_files(material: Material, given: Formats, taken: Iterable[str]) -> tuple[dict[str, bytes], list[Remark]]:
    """The files of the installed formats and the `given` ones, and the failures. One that fails gives no files."""
    registry, document, files, failures = Registry(), _document(material), dict[str, bytes](), list[Remark]()
    if not registry.formats:
        failures.append(none_installed(registry, "The results are saved without the usual report"))
    else:
        for plugin, cause in registry.broken.items():
            _log.warning(f"The plugin {plugin} failed to load ({cause}), so any files that it draws are missing.")
    for kind, plugin in {**registry.formats, **given}.items():
        try:
            drawn = kind().files(document)
            check_drawn_names(drawn, [*taken, *files])
            files |= {name: _as_bytes(content) for name, content in drawn.items()}
        except (Exception, SystemExit) as error:
            text = (
                f"The results are saved without the files of the format {kind.__name__}, which failed "
                f"({type(error).__name__}: {error}). Tell the author of the plugin {plugin}."
            )
            failures.append(refusal(text, "output.not-drawn"))
    return files, failures


def _as_bytes(content: object) -> bytes:
    if not isinstance(content, str | bytes):
        raise TypeError(f"the content of a file is str or bytes, not {type(content).__name__}")
    return content.encode(errors="replace") if isinstance(content, str) else content
