"""Choices that a drafted spec leaves to its user."""

from collections.abc import Iterator
from typing import Any

from qolframe.remarks.errors import error_of, refusal
from qolframe.remarks.remark import Remark
from qolframe.spec.document import Items, Section

OPEN = "<TODO>"
# These hold a user's own words or data, which may say anything.
_TEXT_OF_STUDY = ("title", "description", "labels", "expect", "accept")
_TEXT_OF_SECTION = ("name", "source", "rows")


def refuse_open_choices(tree: Section) -> None:
    """Name them all and nothing else, since whatever else seems wrong may follow from them."""
    if problems := list(_open(tree.without(*_TEXT_OF_STUDY), ())):
        raise error_of(problems)


def _open(node: Any, path: tuple[str, ...]) -> Iterator[Remark]:
    if isinstance(node, Items):
        for at, item in enumerate(node):
            yield from _open(item, (*path, str(at)))
    for key, value in node.items() if isinstance(node, Section) else ():
        if key == OPEN:
            yield refusal(
                f"{'.'.join(path) or 'the file'} is still open. Check its entries, then delete the line with {OPEN}.",
                "spec.open-choice",
                node.places[key],
                ".".join(path),
            )
        elif key in _TEXT_OF_SECTION:
            continue
        elif isinstance(value, str) and value == OPEN:
            yield refusal(
                f"{'.'.join((*path, key))} is still open. Put your choice in the place of {OPEN}.",
                "spec.open-choice",
                node.places[key],
                ".".join((*path, key)),
            )
        else:
            yield from _open(value, (*path, key))
