"""Reading YAML 1.2 into mappings and lists that remember their file, line and column.

Built from the parser's events, because stock loading reads `NO` as false and `011` as 9, lets a duplicate key win,
and expands aliases without bound.
"""

import math
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NoReturn

import yaml

from qolframe import limits
from qolframe.files import decode, read_bytes, require_file
from qolframe.remarks.errors import StudyError, coded, located
from qolframe.remarks.words import clipped, shown, tidy
from qolframe.spec.yaml_errors import syntax_error

FORMAT = 1
Key = str | int

_WORDS: Mapping[str, bool | None] = {
    **dict.fromkeys(["", "~", "null", "Null", "NULL"]),
    **dict.fromkeys(["true", "True", "TRUE"], True),
    **dict.fromkeys(["false", "False", "FALSE"], False),
}
# A whole number with a leading zero stays text: it may be a code, and it still reads as a number where one is needed.
_INTEGER = re.compile(r"[-+]?(?:0|[1-9][0-9]{0,17})")
_FLOAT = re.compile(r"[-+]?(?:(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|[0-9]+[eE][-+]?[0-9]+)")
_CURLY = re.compile("[“„]([^“”„]*)[”“]|‘([^‘]*)’")
_SPLIT_NUMBER = re.compile(r"(?:^|[^\w.])[0-9]+$")


class Section(dict[str, Any]):
    """A mapping, with the place of itself and of each key. `entries` are keys, each with its value and place."""

    def __init__(self, place: str = "", entries: Iterable[tuple[str, Any, str]] = ()) -> None:
        self.place = place
        self.places: dict[Key, str] = {}
        for entry in entries:
            self.put(*entry)

    def put(self, key: str, value: Any, place: str) -> None:
        self[key] = value
        self.places[key] = place

    def without(self, *keys: str) -> "Section":
        return Section(self.place, ((key, value, self.places[key]) for key, value in self.items() if key not in keys))


class Items(list[Any]):
    """A list, with the place of itself and of each item. `entries` are items, each with its place."""

    def __init__(self, place: str, entries: Sequence[tuple[Any, str]]) -> None:
        super().__init__(item for item, _ in entries)
        self.place = place
        self.places: dict[Key, str] = {at: own for at, (_, own) in enumerate(entries)}


def follow(tree: Any, path: Iterable[Key], place: str = "") -> tuple[str, list[Key]]:
    """The place of the deepest part of `path` that `tree` holds, and the steps that led there."""
    place = place or getattr(tree, "place", "")
    steps: list[Key] = []
    for step in path:
        if isinstance(tree, Items) and str(step).isdecimal():
            step = int(step)
        if isinstance(tree, Section | Items) and step in tree.places:
            place, tree = tree.places[step], tree[step]  # type: ignore[index]
            steps.append(step)
    return place, steps


def from_python(value: Any, place: str, depth: int = 0) -> Any:
    """Give places to a mapping that a program built."""
    if depth > limits.NESTING:
        raise StudyError(
            f"the spec is nested more than {limits.NESTING} deep. Flatten it.", "spec.invalid-yaml", place=place
        )
    if type(value) in (float, str, int):
        return value
    if isinstance(value, Mapping):
        return Section(place, [(shown(key), from_python(item, place, depth + 1), place) for key, item in value.items()])
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Sequence) and not isinstance(value, str | bytes):
        return Items(place, [(from_python(item, place, depth + 1), place) for item in value])
    return value


def read_document(path: Path) -> tuple[Section, bytes]:
    """Load a spec or a resource file, and check its format version. Also return the bytes that were read."""
    require_file(path, str(path))
    size = path.stat().st_size / 1000
    limits.enforce("spec_kilobytes", size, f"the file has {size:,.0f} kB", str(path))
    content = read_bytes(path)
    with located(str(path)):
        text, _ = decode(content)
    tree = parse(text, str(path))
    if not isinstance(tree, Section):
        raise StudyError(
            "this is not a qolframe file: it should hold `key: value` lines, beginning with `qolframe: 1`.",
            "spec.wrong-kind-of-file",
            place=f"{path}:1:1",
        )
    check_format(tree)
    return tree, content


@coded("spec.format-version")
def check_format(tree: Section) -> None:
    version = tree.get("qolframe")
    place = tree.places.get("qolframe", tree.place)
    if isinstance(version, int | float) and version > FORMAT:
        raise StudyError(
            f"this file has a newer format version ({version}) than this qolframe reads ({FORMAT}). Upgrade qolframe.",
            place=place,
        )
    if version not in (FORMAT, str(FORMAT)) or isinstance(version, bool):
        raise StudyError(f"the file must state its format version. Begin it with `qolframe: {FORMAT}`.", place=place)


@coded("spec.invalid-yaml")
def parse(text: str, file: str) -> Any:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    if odd := re.search("^[ -]*[\u00a0\u2007\u202f]|:\u00a0", text, re.MULTILINE):
        line = text.count("\n", 0, odd.end()) + 1
        column = odd.end() - text.rfind("\n", 0, odd.end()) - 1
        raise StudyError(
            "this is a no-break space, as pasted from a document or web page. Retype it as a plain space.",
            place=f"{file}:{line}:{column}",
        )
    try:
        return _Builder(text, file).document()
    except yaml.MarkedYAMLError as error:
        raise syntax_error(error, text, file) from None
    except (yaml.YAMLError, UnicodeError):
        found = re.search("[\x00-\x08\x0b-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]", text)
        line = text.count("\n", 0, found.start() if found else 0) + 1
        raise StudyError(
            "this line holds a control character. Remove it, and save the file as plain UTF-8 text.",
            place=f"{file}:{line}:1",
        ) from None


class _Builder:
    def __init__(self, text: str, file: str) -> None:
        self.file = file
        self.events: Iterator[Any] = yaml.parse(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        self.anchors: dict[str, tuple[Any, int, int]] = {}
        self.count = 0
        self.deepest = 0
        self.most = limits.limit("spec_values")

    def place(self, event: Any) -> str:
        return f"{self.file}:{event.start_mark.line + 1}:{event.start_mark.column + 1}"

    def refuse(self, event: Any, text: str) -> NoReturn:
        raise StudyError(text, place=self.place(event))

    def document(self) -> Any:
        tree = None
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                value = self.value(event, 0)
                if tree is not None and value is not None:
                    self.refuse(event, "a second document starts here. Remove the `---` line, or use two files.")
                tree = value if tree is None else tree
        return tree

    def grow(self, event: Any, values: int, depth: int) -> None:
        self.count += values
        self.deepest = max(self.deepest, depth)
        if self.count > self.most:
            what = f"with its aliases expanded the file holds {self.count:,} values or more"
            limits.enforce("spec_values", self.count, what, self.place(event))
        if depth > limits.NESTING:
            self.refuse(event, f"this is nested past the limit of {limits.NESTING} levels. Flatten it.")

    def value(self, event: Any, depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                self.refuse(event, f"*{event.anchor} refers to no finished &anchor. Quote text that starts with *.")
            value, size, height = self.anchors[event.anchor]
            self.grow(event, size, depth + height)
            return value
        if event.tag not in (None, "tag:yaml.org,2002:str"):
            self.refuse(
                event, f"tags such as {event.tag} are not allowed. Remove it, or quote text that starts with !."
            )
        before, outer, self.deepest = self.count, self.deepest, depth
        self.grow(event, 1, depth)
        if isinstance(event, yaml.ScalarEvent):
            value = self.scalar(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self.sequence(event, depth)
        else:
            value = self.mapping(event, depth)
        if event.anchor:
            self.anchors[event.anchor] = value, self.count - before, self.deepest - depth
        self.deepest = max(outer, self.deepest)
        return value

    def text(self, event: Any) -> str:
        text: str = event.value
        if not event.style and (curly := _CURLY.fullmatch(text)):
            return curly[1] or curly[2] or ""
        if not event.style and text.startswith(("“", "„", "‘")) and not _CURLY.match(text):
            self.refuse(event, "curly quotes do not quote in YAML. Retype them as straight quotes.")
        return text

    def scalar(self, event: Any) -> Any:
        text = event.value
        if event.style or event.tag:
            return text
        if text in _WORDS:
            return _WORDS[text]
        if _INTEGER.fullmatch(text):
            return int(text)
        return float(text) if _FLOAT.fullmatch(text) and math.isfinite(float(text)) else self.text(event)

    def joined(self, before: Any, after: Any) -> bool:
        """Whether two values look like the halves of one number that a comma has split."""
        return (
            all(isinstance(event, yaml.ScalarEvent) and not event.style for event in (before, after))
            and before.end_mark.line == after.start_mark.line
            and before.end_mark.column + 1 == after.start_mark.column
            and bool(_SPLIT_NUMBER.search(before.value) and re.match("[0-9]", after.value))
        )

    def refuse_split(self, before: Any, after: Any) -> NoReturn:
        self.refuse(
            before,
            f"the comma in {clipped(before.value)},{clipped(after.value)} separates two values. Write a number with a "
            "decimal point and no thousands separator, or put a space after the comma if two values are meant.",
        )

    def sequence(self, start: Any, depth: int) -> Items:
        items, previous, splits = [], None, []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            if self.joined(previous, event):
                splits.append((previous, event))
            items.append((self.value(event, depth + 1), self.place(event)))
            previous = event
        for before, after in splits:  # [1,2,3] is plain; [20,000] and [1,500, 2,500] are not.
            if re.match("0[0-9]", after.value) or len(splits) < len(items) - 1:
                self.refuse_split(before, after)
        return Items(self.place(start), items)

    def mapping(self, start: Any, depth: int) -> Section:
        section = Section(self.place(start))
        previous, merged = None, []
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                self.refuse(event, "a key must be plain text. Quote it if it holds brackets.")
            key, value_event = tidy(self.text(event)), next(self.events)
            value = self.value(value_event, depth + 1)
            if value is None and self.joined(previous, event):
                self.refuse_split(previous, event)
            previous = value_event
            if key == "<<":
                merged = value if isinstance(value, Items) else [value]
                if not all(isinstance(each, Section) for each in merged):
                    self.refuse(event, "<< merges mappings, and this is none. Refer to one, as in `<<: *name`.")
            elif key in section:
                first = section.places[key].rsplit(":", 2)[1]
                self.refuse(event, f"{key} is given twice (first on line {first}). Keep one of them.")
            else:
                section.put(key, value, self.place(event))
        for other in merged:
            for key in other:
                if key not in section:
                    section.put(key, other[key], other.places[key])
        return section
