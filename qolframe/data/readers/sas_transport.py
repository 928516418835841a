"""Choosing one of the datasets in a SAS transport file."""

import re

from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.words import fold, listed, suggest

_RECORD = 80
_MEMBER = re.compile(rb"HEADER RECORD\*{7}MEMB(?:ER|V8)  HEADER RECORD!{7}")


@coded("file.table-not-chosen")
def choose_member(content: bytes, member: str | None) -> bytes:
    """A transport file that has the library's header and one member. Read whole, later members would become rows."""
    starts = [found.start() for found in _MEMBER.finditer(content) if found.start() % _RECORD == 0]
    if len(starts) < 2:
        return content
    members = {}
    for start, end in zip(starts, [*starts[1:], len(content)], strict=True):
        # The name follows two headers and the word SAS. Version 8 gives it 32 letters.
        at, width = start + 2 * _RECORD + 8, 32 if b"MEMBV8" in content[start : start + _RECORD] else 8
        members[content[at : at + width].decode("latin-1").strip(" \0")] = slice(start, end)
    if member is None:
        text = f"this transport file holds the datasets {listed(members)}. Name one with `member`."
        raise StudyError(text, setting="member")
    for name, part in members.items():
        if fold(name) == fold(member):
            return content[: starts[0]] + content[part]
    raise StudyError(f"this transport file holds no {member}.{suggest(member, members)}", setting="member")
