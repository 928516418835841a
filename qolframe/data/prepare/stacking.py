"""Stacking files: one column from the columns of the same name, with their codes and labels brought into line."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from qolframe.column import Column
from qolframe.data.prepare.coding_differences import codes_differ, labels_differ
from qolframe.data.readers.cells import concatenated
from qolframe.data.readers.raw_table import Cells
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Remarks
from qolframe.remarks.words import listed
from qolframe.spec.value_labels import is_non_answer, nature_of, sense


def stack(parts: Sequence[Column], name: str, files: Sequence[str], remarks: Remarks) -> Column:
    """Codes follow their labels into the coding of the first file that has them."""
    parts = list(parts)
    filled = [at for at, part in enumerate(parts) if not np.isnan(part.values).all()] or [0]
    kinds = {parts[at].kind for at in filled}
    if kinds <= {"number", "flag"} or kinds == {"text"}:
        known: dict[str, str] = {}
        for at in filled:
            parts[at] = _recoded(parts[at], known, f"{files[at]} codes {name}", remarks)
            for code, label in parts[at].labels.items():
                known.setdefault(parts[at].spell(code), label)
    is_text = "text" in kinds or ("date" in kinds and len(kinds) > 1)
    whole = _stack_text(parts) if is_text else _stack_numbers(parts, [parts[at] for at in filled], name)
    first = parts[filled[0]]
    for at in filled[1:]:
        is_labelled = first.labels and parts[at].labels and kinds in ({"number"}, {"text"})
        if difference := (labels_differ if is_labelled else codes_differ)(first, parts[at]):
            remarks.warn(
                f"{name} seems to be coded in two ways: {files[filled[0]]} has {difference[0]}, and {files[at]} has "
                f"{difference[1]}. Recode the files alike, or give both codings one meaning under `derive` and "
                "`accept` this warning.",
                "data.codings-differ",
                f"derive.{name}",
            )
            break
    return replace(
        whole,
        title=next((part.title for part in parts if part.title), ""),
        gap_labels=tuple(label for part in parts for label in part.gap_labels),
    )


def _recoded(part: Column, known: dict[str, str], subject: str, remarks: Remarks) -> Column:
    """`known` has the label of each code so far, and codes are as they are spelt."""
    # The labels of amounts only mark points, such as a top code, that may rightly lie elsewhere in another year.
    is_amount = part.kind != "text" and bool(known) and nature_of(part) == "number"
    codes: dict[str, list[str]] = {}
    for spelt, label in known.items():
        codes.setdefault(sense(label), []).append(spelt)
    moves = {
        code: earlier[0]
        for code, label in part.labels.items()
        if len(earlier := codes.get(sense(label), [])) == 1 and earlier[0] != part.spell(code)
        if not is_amount or is_non_answer(label)
    }
    if not moves:
        return part
    held = set(np.unique(part.values).tolist())
    if changes := [f"{part.labels[x]!r} from {part.spell(x)} to {new}" for x, new in moves.items() if x in held]:
        shared = [part.spell(x) for x in held - set(part.labels) if x == x and part.spell(x) in moves.values()]
        also = f" Its own {listed(shared)}, which has no label, can no longer be told apart." if shared else ""
        remarks.warn(
            f"{subject} otherwise than the files before it, so it is recoded by its labels: {listed(changes)}.{also} "
            "Write the first file's codes in the spec, and then `accept` this warning.",
            "data.recoded-by-labels",
            "path",
        )
    if part.kind == "text":
        return replace(part, levels=tuple(moves.get(float(at), level) for at, level in enumerate(part.levels)))
    values = part.values.copy()
    for code, new in moves.items():
        values[part.values == code] = float(new)
    # A label that has moved away leaves its code free, and one that nobody holds gives way.
    labels = {code: label for code, label in part.labels.items() if code not in moves}
    arrived = {float(new): known[new] for new in moves.values()}
    return replace(
        part, values=values, labels=arrived | {x: y for x, y in labels.items() if x in held or x not in arrived}
    )


def _stack_numbers(parts: Sequence[Column], filled: Sequence[Column], name: str) -> Column:
    labels: dict[float, str] = {}
    for part in parts:
        for code, label in part.labels.items() if part.kind != "text" else ():
            is_same = sense(labels.setdefault(code, label)) == sense(label) or part.kind == "date"
            if not is_same and not part.is_named_by_code and any(part is each for each in filled):
                raise StudyError(
                    f"the stacked files label {name}'s code {code:g} as both {labels[code]!r} and {label!r}. "
                    "Recode them alike.",
                    "data.labels-clash",
                )
    first = filled[0]
    return Column(
        np.concatenate([part.values for part in parts]),
        first.kind if all(part.kind == first.kind for part in filled) else "number",
        labels=labels,
        is_named_by_code=all(part.is_named_by_code for part in parts if part.labels),
        has_time=any(part.has_time for part in parts),
        calendar=first.calendar if all(part.calendar == first.calendar for part in filled) else None,
    )


def _stack_text(parts: Sequence[Column]) -> Column:
    whole = concatenated(Cells(*part.categories()) for part in parts)
    coded = [part for part in reversed(parts) if part.kind == "text" or part.is_named_by_code]  # The first label wins.
    labels = {part.spell(code): label for part in coded for code, label in part.labels.items()}
    return replace(whole, labels={float(at): labels[x] for at, x in enumerate(whole.levels) if x in labels})
