"""Refusing a drafted spec while it still has a <TODO>."""

from collections.abc import Iterator
from typing import Any

from qolframe.remarks.errors import Collector
from qolframe.remarks.remark import dotted
from qolframe.spec.document import Items, Section

OPEN = "<TODO>"
# These hold a user's own words or data, which may say anything.
_TEXT_OF_STUDY = ("title", "description", "labels", "expect", "accept")
_TEXT_OF_SECTION = ("name", "source", "rows")


def refuse_open_choices(tree: Section) -> None:
    """Name them all and nothing else, since whatever else seems wrong may follow from them."""
    faults = Collector()
    for path, place, remedy in _open(tree.without(*_TEXT_OF_STUDY), ""):
        faults.add(f"{path or 'the file'} is still open. {remedy} {OPEN}.", "spec.open-choice", place, path)
    faults.raise_any()


def _open(node: Any, path: str) -> Iterator[tuple[str, str, str]]:
    if isinstance(node, Items):
        for at, item in enumerate(node):
            yield from _open(item, dotted(path, at))
    for key, value in node.items() if isinstance(node, Section) else ():
        if key == OPEN:
            yield path, node.places[key], "Check its entries, then delete the line with"
        elif key in _TEXT_OF_SECTION:
            continue
        elif isinstance(value, str) and value == OPEN:
            yield dotted(path, key), node.places[key], "Put your choice in the place of"
        else:
            yield from _open(value, dotted(path, key))
