"""The command `check`, and what `--strict` makes of warnings."""

import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from qolframe.cli.terminal import say, tell_remarks
from qolframe.engine.acceptance import entry_for
from qolframe.engine.checks.whole_run import SIMULATED
from qolframe.engine.gathered_remarks import remarks_of
from qolframe.engine.study import Study
from qolframe.remarks.errors import Collector, StudyError
from qolframe.remarks.remark import Remark
from qolframe.remarks.words import counted, listed
from qolframe.spec.document import Section, read_document
from qolframe.spec.scenarios import keys_of, parse_assignment


def check_study(spec: Path, changes: list[str], is_strict: bool) -> None:
    computed = Study(spec, None, list(map(parse_assignment, changes))).check()
    sizes = listed(f"{name} ({counted(len(data.rows), 'row')})" for name, data in computed.cases[0].datasets.items())
    say(f"{spec}: no errors in {counted(len(computed.cases), 'scenario')}{f', with {sizes}' if sizes else ''}.")
    said = remarks_of(computed)
    tell_remarks(said)
    if is_strict:
        refuse_warnings(said)


def print_remarks(spec: Path, changes: list[str], is_strict: bool) -> bool:
    """Print as JSON the refusals or, if there are none, all other remarks. Return whether the study passes."""
    faults, said, document = Collector(), list[Remark](), Section()
    with faults.catching():
        document = read_document(spec)[0]
        said = list(remarks_of(Study(spec, None, list(map(parse_assignment, changes))).check()))
    places = dict(keys_of(document))
    print(json.dumps([_located(each, spec, places) for each in faults.refusals or said], indent=1))
    return not faults.refusals and not (is_strict and _unanswered(said))


def _located(remark: Remark, spec: Path, places: dict[str, str]) -> dict[str, Any]:
    """`line` is of the spec. A fault in another file has that of the key which leads there, and one in a flag none."""
    path = remark.path or next(
        (path for path, place in places.items() if place == remark.place and path != "qolframe"), ""
    )
    above = (path.rsplit(".", steps)[0] for steps in range(path.count(".") + 1))
    lines = (
        re.fullmatch(rf"{re.escape(str(spec))}:(\d+):\d+", x)
        for x in [remark.place, *filter(None, map(places.get, () if remark.place == "--set" else above))]
    )
    return remark.summary() | {"path": path, "line": next((int(found[1]) for found in lines if found), None)}


def _unanswered(said: Iterable[Remark]) -> list[Remark]:
    """That the data is simulated is what the spec itself declares, so there is nothing to weigh."""
    return [each for each in said if each.voice == "warning" and each.code != SIMULATED]


def refuse_warnings(said: Iterable[Remark]) -> None:
    if warnings := _unanswered(said):
        raise StudyError(
            f"the study has {counted(len(warnings), 'warning')}. Mend the cause, or weigh the warning and answer it in "
            f"the spec, as in `accept: [{{{entry_for(warnings[0])}, because: YOUR REASON}}]`.",
            "strict.warnings",
            place="--strict",
        )
