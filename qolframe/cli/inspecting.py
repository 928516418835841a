"""The command `inspect`."""

from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from pathlib import Path

import numpy as np

from qolframe.authoring.file_overview import Examined, examine, opened, sheet_names, spelt, tally
from qolframe.cli.terminal import say, tell
from qolframe.column import Column
from qolframe.data.inspect.summary import ColumnSummary
from qolframe.plugin.spotting import Finding
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import clipped, counted, fold, listed, suggest
from qolframe.spec.reading import Reading

_MOST_ANSWERS = 12
_MOST_OF_A_KIND = 8


def inspect_file(path: Path, options: Reading, patterns: str | None) -> None:
    try:
        source = opened(path, options)
    except StudyError as error:
        if error.code != "file.table-not-chosen" or options.sheet or not _print_sheets(path, options):
            raise
        return
    examined = examine(source)
    names = _matching(examined, patterns) if patterns else source.names
    detected = source.tables[0].detected
    form = f"sheet {detected['sheet']}" if "sheet" in detected else detected["format"]
    say(f"{path}: {counted(source.size, 'row')} and {counted(len(source.names), 'column')} ({form}).")
    if "sheet" in detected and len(sheets := sheet_names(path, options)) > 1:
        say(f"Its sheets are {listed(sheets)}. --sheet names another.")
    design = [each for each in examined.findings if set(each.stages.get("data", ())) - {"controls"}]
    marks = [each for each in [*examined.outcomes, *design] if set(each.columns) & set(names)]
    by_name = {column.name: column for column in examined.columns}
    guesses = list(_guesses(marks, [by_name[name] for name in names if name in by_name]))
    say()
    say("Guesses, to check against the codebook:" if guesses else "There are no guesses about these columns.")
    for guess in guesses:
        say(f"  {guess}", "      ")
    say()
    say(f"Columns that match {patterns}:" if patterns else "Columns, with the rows of each answer in brackets:")
    for name in names:
        if column := by_name.get(name):
            roles = "".join(dict.fromkeys(f"  [{each.what}?]" for each in marks if name in each.columns))
            title = f"  {clipped(column.title, 160)}" if column.title else ""
            say(f"  {clipped(name, 200)}  ({column.kind}){title}{roles}", "      ")
            say(f"      {_contents(column, bool(patterns))}", "      ")
        else:
            say(f"  {clipped(name, 200)}  (unreadable)")
            say(f"      {examined.unreadable[name]}", "      ")
    if len(names) > 40:
        say()
        say("The guesses are at the top. --columns PATTERN shows only some columns, by name or label.")
    tell(examined.warnings, source.remarks.texts("note"))


def _print_sheets(path: Path, options: Reading) -> bool:
    """False if it is not a workbook with a table in some sheet."""
    lines, has_table = [], False
    for name in sheet_names(path, options):
        try:
            sheet, has_table = opened(path, options.model_copy(update={"sheet": name})), True
            lines.append(f"  {name}: {counted(sheet.size, 'row')} of {listed(sheet.names, most=8)}")
        except StudyError as error:
            lines.append(f"  {name}: {error.remarks[0].message}")
    if has_table:
        say(f"{path} has {counted(len(lines), 'sheet')}. Name one with --sheet to see its columns.")
        for line in lines:
            say(line, "      ")
    return has_table


def _matching(examined: Examined, patterns: str) -> list[str]:
    """A pattern with * is held against whole names. Any other is a name, or else a part of names and labels."""
    names, titles = examined.source.names, {column.name: column.title for column in examined.columns}
    found: set[str] = set()
    for pattern in filter(None, map(fold, patterns.split(","))):
        whole = [name for name in names if fnmatchcase(fold(name), pattern.replace("[", "[[]"))]
        found.update(whole or (name for name in names if pattern in fold(f"{name} {titles.get(name, '')}")))
    if not found:
        raise StudyError(
            f"no name or label matches {patterns}.{suggest(patterns, names)}", "argument.invalid", place="--columns"
        )
    return [name for name in names if name in found]


def _guesses(marks: Sequence[Finding], columns: Sequence[ColumnSummary]) -> Iterator[str]:
    lines: dict[str, list[str]] = {}
    for mark in marks:
        names = mark.columns
        which = listed(names) if len(names) <= 8 else f"{clipped(names[0])} to {clipped(names[-1])}"
        lines.setdefault(mark.what, []).append(f"{which} ({mark.because})")
    alike: dict[str, list[str]] = {}
    for column in columns:
        if column.missing:
            alike.setdefault(listed(spelt(code) for code in column.missing), []).append(column.name)
    for codes, names in sorted(alike.items(), key=lambda each: -len(each[1])):
        lines.setdefault("missing codes", []).append(f"{codes} in {listed(names, most=6)}")
    for what, texts in lines.items():
        yield from (f"{what}? {text}" for text in texts[:_MOST_OF_A_KIND])
        if len(texts) > _MOST_OF_A_KIND:
            yield f"{what}? {len(texts) - _MOST_OF_A_KIND:,} more are marked below"


def _contents(column: ColumnSummary, is_in_full: bool) -> str:
    most = 100 if is_in_full else _MOST_ANSWERS
    if column.kind in ("number", "date"):
        least, _, median, _, greatest = column.quantiles
        spell = Column(np.empty(0), "date").spell if column.kind == "date" else lambda value: f"{value:.8g}"
        parts = [f"{spell(least)} to {spell(greatest)}, median {spell(median)}, {counted(column.distinct, 'value')}"]
        if labelled := [answer for answer in column.counts if answer in column.labels]:
            parts.append(", ".join(tally(column, answer) for answer in labelled[:most]))
    elif column.distinct <= most:
        parts = [", ".join(tally(column, answer) for answer in column.counts)]
    else:
        commonest = sorted(column.counts, key=lambda answer: -column.counts[answer])[: most // 3]
        such = f", most often {', '.join(tally(column, answer) for answer in commonest)}" if commonest else ""
        parts = [f"{column.distinct:,} different answers{such}"]
    if column.missing:
        parts.append(f"missing codes? {', '.join(tally(column, code) for code in column.missing)}")
    return "; ".join(filter(None, [*parts, f"{column.blanks:,} blank or stored as missing" if column.blanks else ""]))
