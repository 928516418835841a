"""What each code of a remark means: the core's `remarks/codes/*.yaml`, and the files that plugins add."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from qolframe import remarks
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Voice
from qolframe.remarks.words import suggest
from qolframe.spec.document import Section, read_document

CORE = dict.fromkeys(sorted((Path(remarks.__file__).parent / "codes").glob("*.yaml")), "")
_SECTIONS: Mapping[str, Voice] = {f"{voice}s": voice for voice in get_args(Voice)}


@dataclass(frozen=True)
class Explanation:
    """`voice` is the loudest that the code takes. `plugin` is "" for the core."""

    code: str
    voice: Voice
    text: str
    plugin: str


def explanations(path: Path, plugin: str) -> Iterable[Explanation]:
    tree = read_document(path)[0].without("qolframe")
    for key, section in tree.items():
        if key not in _SECTIONS or not isinstance(section, Section):
            text = f"{key} is not a section with lines of `CODE: what it means`.{suggest(key, _SECTIONS)}"
            raise StudyError(text, "spec.unknown-key", place=tree.places[key])
        yield from (Explanation(code, _SECTIONS[key], " ".join(str(x).split()), plugin) for code, x in section.items())
