"""The files that methods write, such as a value set, each under a name of its own."""

import re
from collections.abc import Iterable, Sequence
from itertools import count

from qolframe.engine.computed_study import Run

_USUAL = ("report.html", "report.docx", "results.xlsx", "results.csv", "draws.csv", "run.json")


def method_files(computed: Run) -> dict[str, str]:
    """A name has the part and, outside the base case, the levels of the first scenario that has the file."""
    files: dict[str, str] = {}
    for node in (each for each in computed.nodes if each.files):
        case = next(each for each in computed.cases if node in each.nodes)
        words = [node.part.name, *(() if case is computed.cases[0] else case.plan.scenario.levels.values())]
        for name, text in node.files.items():
            files[_file_name(name, words, [*files, *_USUAL])] = text
    return files


def _file_name(name: str, words: Sequence[str], taken: Iterable[str]) -> str:
    """Users' names reach the file system only as plain letters and digits."""
    stem, _, ending = name.partition(".")
    suffix = "-".join(filter(None, (re.sub("[^A-Za-z0-9]+", "_", word).strip("_")[:30] for word in words)))[:120]
    folded = {each.lower() for each in taken}
    candidates = (".".join(filter(None, [stem, suffix, str(n) if n > 1 else "", ending])) for n in count(1))
    return next(each for each in candidates if each.lower() not in folded)
