"""Comparing names regardless of case and spacing, and wording lists, counts and "Did you mean" for messages."""

import difflib
import re
import unicodedata
from collections.abc import Iterable

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060"))
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def tidy(text: str) -> str:
    """Drop the surrounding space and invisible marks, and settle the Unicode form."""
    return text.strip() if text.isascii() else unicodedata.normalize("NFC", text.translate(_INVISIBLE)).strip()


def fold(text: str) -> str:
    """The form in which two spellings of one name are equal."""
    return " ".join(unicodedata.normalize("NFKC", tidy(text)).casefold().replace("’", "'").split())


def printable(text: str) -> str:
    """Show control characters as escapes, so that a user's text cannot drive a terminal or break an XML file."""
    return _CONTROL.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def shown(value: object) -> str:
    """A value as it would be typed in a spec."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.15g}"
    return str(value)


def clipped(text: str, width: int = 80) -> str:
    text = " ".join(text.split())
    return text if len(text) <= width else text[: width - 3] + "..."


def listed(items: Iterable[object], last: str = "and", most: int = 12) -> str:
    words = [clipped(shown(item)) for item in items]
    if len(words) > most:
        return f"{', '.join(words[:most])} and {len(words) - most:,} more"
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def counted(number: float, noun: str) -> str:
    return f"{number:,.0f} {noun}{'' if number == 1 else 's'}"


def near_names(name: str, known: Iterable[str]) -> list[str]:
    """Those of which this may be a misspelling."""
    by_fold = {fold(each): each for each in known}
    wanted = fold(name)[:200]
    near = difflib.get_close_matches(wanted, by_fold, n=3, cutoff=0.6)
    closeness = [difflib.SequenceMatcher(None, wanted, each).ratio() for each in near]
    return [by_fold[each] for each, ratio in zip(near, closeness, strict=True) if ratio >= closeness[0] - 0.06]


def nearest(name: str, known: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the nearest names. It is empty if none is near."""
    return f" Did you mean {listed(best, 'or')}?" if (best := near_names(name, known)) else ""


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence, with a leading space, that offers the nearest names, or else the known ones."""
    names = {fold(each): each for each in known}.values()
    return nearest(name, names) or (f" Choose from {listed(names, 'or')}." if names else "")
