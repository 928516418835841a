"""`accept`: a warning that the spec has weighed becomes an assumption, with its reason."""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from qolframe.engine.computed_study import Run
from qolframe.registry.plugins import Registry
from qolframe.remarks.remark import Remark, Remarks
from qolframe.remarks.words import fold, listed, nearest
from qolframe.spec.schema import Acceptance


def accepted(said: Iterable[Remark], computed: Run) -> Remarks:
    left = Remarks(said)
    raised = [each for each in left if each.voice == "warning"]
    for at, entry in enumerate(computed.cases[0].plan.study.accept):
        meant = [each for each in raised if _fits(entry, each)]
        because = " ".join(entry.because.split()).rstrip(".")
        fresh = [each for each in left if each in meant]
        left.withdraw(meant.__contains__)
        left.include(replace(each, voice="assumption", because=because) for each in fresh)
        # Short of a fit, the warning that an entry waits for may yet be raised.
        if not meant and (computed.is_fitted or (entry.code and not computed.registry.explanation(entry.code))):
            left.note(_unused(entry, raised, computed.registry), "accept.unused", f"accept.{at}")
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
    path = warning.path if re.fullmatch(r"\w[\w.-]*", warning.path) else json.dumps(warning.path, ensure_ascii=False)
    return f"code: {warning.code}" + f", path: {path}" * bool(warning.path)


def _fits(entry: Acceptance, warning: Remark) -> bool:
    return (
        entry.code in (None, warning.code)
        and (not entry.path or f"{warning.path}.".startswith(f"{entry.path}."))
        and any(fold(entry.warning or "") in fold(text) for text in (warning.text, warning.text.replace("`", "")))
    )


def _unused(entry: Acceptance, raised: Sequence[Remark], registry: Registry) -> str:
    if not entry.code:
        return f"`accept` lists {entry.warning!r}, but no warning has those words."
    if paths := dict.fromkeys(each.path or "the whole study" for each in raised if each.code == entry.code):
        return f"`accept` lists {entry.code}, but its other keys fit no such warning. Those are about {listed(paths)}."
    near = nearest(entry.code, [x.code for x in raised] if registry.explanation(entry.code) else registry.codes)
    return f"`accept` lists {entry.code}, but no warning has that code.{near}"
