"""`accept`: a warning that the spec has weighed becomes an assumption, with its reason."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from qolframe.remarks.remark import Remark, Remarks
from qolframe.remarks.words import fold, listed, nearest
from qolframe.spec.schema import Acceptance


def accepted(said: Iterable[Remark], entries: Sequence[Acceptance], *, is_final: bool) -> Remarks:
    """Unless the run `is_final`, a warning that an entry waits for may yet be raised."""
    left = Remarks(said)
    raised = [each for each in left if each.voice == "warning"]
    for at, entry in enumerate(entries):
        meant = [each for each in raised if _fits(entry, each)]
        because = " ".join(entry.because.split()).rstrip(".")
        fresh = [each for each in left if each in meant]
        left.withdraw(meant.__contains__)
        left.include(replace(each, voice="assumption", because=because) for each in fresh)
        if not meant and is_final:
            left.note(_unused(entry, raised), "accept.unused", f"accept.{at}")
        if not entry.code and len(kinds := dict.fromkeys(map(entry_for, meant))) > 1:
            left.warn(
                f"`accept` quotes {entry.warning!r}, which silences {len(kinds)} different warnings. In place of those "
                f"words, name each that you have weighed: {'; '.join(f'{{{each}}}' for each in kinds)}.",
                "accept.ambiguous",
                f"accept.{at}.warning",
                warnings=len(kinds),
            )
    return left


def entry_for(warning: Remark) -> str:
    """The keys of `accept` that name this warning."""
    return f"code: {warning.code}" + f", path: {warning.path}" * bool(warning.path)


def _fits(entry: Acceptance, warning: Remark) -> bool:
    return (
        entry.code in (None, warning.code)
        and (not entry.path or f"{warning.path}.".startswith(f"{entry.path}."))
        and fold(entry.warning or "") in fold(warning.text)
    )


def _unused(entry: Acceptance, raised: Sequence[Remark]) -> str:
    if not entry.code:
        return f"`accept` lists {entry.warning!r}, but no warning has those words."
    if paths := dict.fromkeys(each.path or "the whole study" for each in raised if each.code == entry.code):
        return f"`accept` lists {entry.code}, but its other keys fit no such warning. Those are about {listed(paths)}."
    near = nearest(entry.code, (each.code for each in raised))
    return f"`accept` lists {entry.code}, but no warning has that code.{near}"
