"""Resources whose figures are in a CSV file or a workbook, and families: one file for many countries."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any
from unicodedata import combining, normalize

from pydantic import Field, model_validator

from qolframe import limits
from qolframe.data.readers.small_tables import Grid, content_of, grids_of
from qolframe.files import resolve
from qolframe.remarks.errors import StudyError, coded, located
from qolframe.remarks.words import fold, listed, shown, suggest
from qolframe.spec.document import Items, Section, from_python
from qolframe.spec.resource import ID, Resource
from qolframe.spec.settings import Context, OneOrMany, Settings
from qolframe.spec.validation import validate

EACH = "each"  # The key that names a family's members, and what stands for their code in its id.
Member = Mapping[str, str]


class TableFile(Settings):
    """Where a resource's table is."""

    path: OneOrMany[str] = Field(min_length=1, description="The file or, as for men and women, several.")
    sheet: str | None = Field(None, description="The sheet of a workbook, by name or by number from 1.")
    where: dict[str, str] = Field({}, description="The value that a column has in the rows to keep, such as a year.")
    columns: dict[str, OneOrMany[str]] = Field(
        {}, description="The columns to read, each under the name that the kind expects. A list is joined into one."
    )

    @model_validator(mode="before")
    @classmethod
    def _bare_path(cls, given: Any) -> Any:
        return given if isinstance(given, dict) else {"path": given}


@dataclass(frozen=True)
class Family:
    """One file that stands for a resource for each of its members, whose codes start their ids."""

    tree: Section
    members: Mapping[str, Member]

    @property
    def id(self) -> str:
        return self.id_of("CODE")

    def id_of(self, code: str) -> str:
        return code + shown(self.tree["id"]).removeprefix(EACH)

    def text(self, key: str) -> str:
        """A key of the file, as it reads for all members together."""
        return shown(filled(self.tree.get(key, ""), {"name": f"each of {len(self.members):,}"}))

    def code_of(self, country: str) -> str | None:
        """The member with this `country`, `alias` or `name`, however it is spaced, or the only name that has it."""
        if not (wanted := _words(country)):
            return None
        names = {code: _words(x.get("name", "")) for code, x in self.members.items()}
        for code, member in self.members.items():
            others = member.get("country", ""), *member.get("alias", "").split("/")
            if "".join(wanted) in map("".join, [names[code], *map(_words, others)]):
                return code
        holding = [code for code, words in names.items() if set(wanted) <= set(words)]
        return holding[0] if len(holding) == 1 and len("".join(wanted)) > 3 else None


def _words(name: str) -> list[str]:
    return re.findall(r"\w+", "".join(x for x in normalize("NFKD", fold(name)) if not combining(x)))


@coded("resource.invalid")
def members_of(tree: Section, folder: Path) -> dict[str, Member]:
    """The rows of the file that `each` names, by their code."""
    if not shown(tree.get("id", "")).startswith(f"{EACH}/"):
        raise StudyError(f"with `{EACH}`, the id starts with {EACH}/, as in {EACH}/life-2030.", place=tree.places[EACH])
    with located(tree.places[EACH], EACH):
        path = resolve(shown(tree[EACH]), folder)
    members: dict[str, Member] = {}
    with located(str(path)):
        header, *rows = [row for grid in grids_of(content_of(path), "1").values() for row in grid if any(row)] or [[]]
        if "code" not in (names := [fold(name) for name in header]):
            raise StudyError("the first row needs a column `code`, which starts each member's id.")
        for row in rows:
            member = dict(zip(names, row, strict=True))
            if (code := member["code"].lower()) in members or not ID.fullmatch(code) or "/" in code:
                raise StudyError(f"the code {member['code']!r} must be letters and digits, and in one row only.")
            members[code] = member
    return members


def filled(value: Any, member: Member) -> Any:
    """With the member's cell for each {column}. What that leaves empty is left out."""
    if isinstance(value, Section):
        keys = {key: own for key, item in value.items() if (own := filled(item, member)) != "" or item == ""}
        return Section(value.place, [(key, own, value.places[key]) for key, own in keys.items()])
    if isinstance(value, Items):
        items = [filled(item, member) for item in value]
        return Items(value.place, [(own, value.places[at]) for at, own in enumerate(items) if own != ""])
    if not isinstance(value, str):
        return value
    return re.sub(r"\{(\w+)\}", lambda found: member.get(fold(found[1]), found[0]), value)


@coded("resource.invalid-table")
def with_table(tree: Section, kind: type[Resource], folder: Path, code: str = "") -> tuple[Section, bytes]:
    """The keys with those of the `table` in its place, and the bytes that they were read from."""
    table = validate(TableFile, tree["table"], Context(), "table", tree.places["table"])
    whole, read = tree.without("table"), b""
    keys: dict[str, Any] = {}
    settings, bounds = json.dumps(dict(table)), tuple(map(limits.limit, limits.ADJUSTABLE))
    for written in table.path:
        with located(tree.places["table"]):
            path = resolve(written, folder)
        with located(str(path)):
            content = _own_lines(content_of(path), code)
            if not _merge(keys, _keys_of(content, kind, settings, code, path.stem, bounds)):
                raise StudyError(f"this has other figures for what {table.path[0]} has. Keep one of the files.")
        read += content
    for key, value in keys.items():
        if key == "caveats" and key in whole:
            whole[key] = [*(whole[key] if isinstance(whole[key], list) else [whole[key]]), *value]
        elif key not in whole:
            whole.put(key, from_python(value, str(path)), str(path))
        elif isinstance(value, dict):
            raise StudyError(f"{key} is given both here and in the table. Keep one.", place=whole.places[key])
    return whole, read


def _own_lines(content: bytes, code: str) -> bytes:
    """Of a plain CSV file that starts with the code, only the member's lines need to be parsed."""
    if not code or not content.startswith(b"code,") or b'"' in content or b"\n" not in content:
        return content
    lines = re.findall(rb"\n[ ]*(?i:" + re.escape(code.encode()) + rb")[ ]*,[^\n]*", content)
    return content[: content.index(b"\n")] + b"".join(lines)


@lru_cache(maxsize=8)
def _keys_of(
    content: bytes, kind: type[Resource], settings: str, code: str, name: str, _limits: tuple[int, ...]
) -> Mapping[str, Any]:
    """What the sheets hold together. Those in which the kind finds no table are notes.

    It is kept, since a large table takes a second to parse, and a program may score with it again and again. So the
    arguments are all that it depends on: the table's `settings` are JSON, and the limits are those now in force.
    """
    table = TableFile.model_construct(**json.loads(settings))
    found: dict[str, Mapping[str, Any]] = {}
    for sheet, grid in grids_of(content, table.sheet).items():
        with located("", f"in the sheet {sheet}" if sheet else ""):
            if keys := _narrowed_keys(grid, kind, table, code, sheet, name):
                found[sheet] = keys
    if not found:
        raise StudyError(
            f"this holds no table that can be read as a {kind.kind.replace('_', ' ')} file. {kind._layout}",
            "resource.no-table",
        )
    merged: dict[str, Any] = {}
    if not all(_merge(merged, keys) for keys in found.values()):
        raise StudyError(
            f"the sheets {listed(found, most=6)} each hold a table. Name one, as in "
            f'{{path: FILE, sheet: "{next(iter(found))}"}}.'
        )
    return merged


def _narrowed_keys(
    grid: Grid, kind: type[Resource], table: TableFile, code: str, sheet: str, name: str
) -> Mapping[str, Any]:
    for column, value in {**table.where, **({"code": code} if code else {})}.items():
        narrowed = _narrowed(grid, column, value)
        if narrowed is None and sheet and not kind.from_table(grid, ""):
            return {}
        if narrowed is None:
            raise StudyError(f"there is no column {column}. Correct `where`, or add the column.")
        grid = narrowed
    return kind.from_table(_chosen(grid, table.columns) if table.columns else grid, f"{sheet}\n{name}")


def _chosen(grid: Grid, columns: Mapping[str, list[str]]) -> Grid:
    header, *body = [row for row in grid if any(row)] or [[]]
    names = [fold(cell) for cell in header]
    for name in (name for each in columns.values() for name in each if fold(name) not in names):
        raise StudyError(f"there is no column {name}.{suggest(name, header)}")
    places = [[names.index(fold(name)) for name in each] for each in columns.values()]
    return [list(columns), *(["-".join(row[at] for at in each) for each in places] for row in body)]


def _narrowed(grid: Grid, column: str, value: str) -> Grid | None:
    """The rows with that value, without its column. Or, where such values head the columns, the columns."""
    for top, row in enumerate(grid[:50]):
        if fold(column) in (names := [fold(cell) for cell in row]):
            at = names.index(fold(column))
            if not (kept := [each for each in grid[top + 1 :] if each[at] == value or fold(each[at]) == fold(value)]):
                known = dict.fromkeys(each[at] for each in grid[top + 1 :] if each[at])
                raise StudyError(f"no row has {value} in the column {column}.{suggest(value, known)}")
            return [*grid[:top], *([*each[:at], "", *each[at + 1 :]] for each in [row, *kept])]
    if (row := next((each for each in grid[:3] if fold(value) in map(fold, each)), [])) and not row[0]:
        return [[cell for cell, over in zip(x, row, strict=True) if fold(over) in ("", fold(value))] for x in grid]
    return None


def _merge(into: dict[str, Any], more: Mapping[str, Any], is_figure: bool = False) -> bool:
    """False if the two disagree in a figure."""
    for key, value in more.items():
        if isinstance(value, dict):
            if not _merge(into.setdefault(key, {}), value, True):
                return False
        elif isinstance(value, list):
            into[key] = list(dict.fromkeys([*into.get(key, []), *value]))
        elif into.setdefault(key, value) != value and is_figure:
            return False
    return True
