"""A refusal, a warning, an assumption or a note, as a value. Programs go by its code, and never by its words."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

Voice = Literal["refusal", "warning", "assumption", "note"]


@dataclass(frozen=True)
class Scope:
    """The scenarios in which a remark holds: all that have these `levels`, or `count` of `total`, first this one."""

    levels: tuple[tuple[str, str], ...]
    count: int = 0
    total: int = 0

    def worded(
        self,
        level: Callable[[str, str], str] = "{} is {}".format,
        scenario: Callable[[Mapping[str, str]], str] = lambda levels: ";".join(map("=".join, levels.items())),
    ) -> str:
        if self.count:
            return f"(In {self.count} of {self.total} scenarios, first {scenario(dict(self.levels))}.)"
        return f"(Where {', '.join(level(*pair) for pair in self.levels)}.)"


@dataclass(frozen=True)
class Remark:
    """`code` is its kind, `path` the dotted path of its key in the spec, and `figures` the numbers that it quotes.

    Its `text` opens with the `place` (a file, perhaps with line and column) and the `subject` (a dataset or a part of a
    stage), and closes with the reason `because` of which it is accepted. `setting` is a key within a section whose own
    path is not known yet.
    """

    voice: Voice
    code: str
    message: str
    path: str = ""
    figures: Mapping[str, float] = field(default_factory=dict, hash=False)
    place: str = ""
    subject: str = ""
    setting: str = ""
    scope: Scope | None = None
    because: str = ""

    @property
    def text(self) -> str:
        said = ": ".join(filter(None, [self.place, self.subject, self.message]))
        accepted = self.because and f"This is accepted: {self.because}."
        return " ".join(filter(None, [said, self.scope.worded() if self.scope else "", accepted]))

    def within(self, path: str = "", subject: str = "") -> "Remark":
        """As a remark on the section at `path`, and with a further `subject` to open with."""
        return replace(self, path=dotted(path, self.path), subject=": ".join(filter(None, [subject, self.subject])))

    def summary(self) -> dict[str, Any]:
        """What programs are given of it, in run.json and by `check --json`."""
        return {key: getattr(self, key) for key in ("voice", "code", "path", "text")} | {"figures": dict(self.figures)}


def dotted(*steps: object) -> str:
    return ".".join(text for text in map(str, steps) if text)


class Remarks:
    """Remarks in the order in which they were made, each kept once."""

    def __init__(self, remarks: Iterable[Remark] = ()) -> None:
        self._said: dict[tuple[Voice, str], Remark] = {}
        self.include(remarks)

    def __iter__(self) -> Iterator[Remark]:
        return iter(self._said.values())

    def say(self, voice: Voice, text: str, code: str, path: str = "", subject: str = "", **figures: float) -> Remark:
        """A `path` is within whatever these remarks are about, such as a dataset or a method."""
        numbers = {name: float(value) for name, value in figures.items() if abs(value) < float("inf")}
        remark = Remark(voice, code, text, path, numbers, subject=subject)
        return self._said.setdefault((voice, remark.text), remark)

    def warn(self, text: str, code: str, path: str = "", subject: str = "", **figures: float) -> Remark:
        """The result may well be wrong."""
        return self.say("warning", text, code, path, subject, **figures)

    def assume(self, text: str, code: str, path: str = "", subject: str = "", **figures: float) -> Remark:
        """Something was chosen for the user, most likely rightly."""
        return self.say("assumption", text, code, path, subject, **figures)

    def note(self, text: str, code: str, path: str = "", subject: str = "", **figures: float) -> Remark:
        """How something was done."""
        return self.say("note", text, code, path, subject, **figures)

    def include(self, others: Iterable[Remark], path: str = "", subject: str = "") -> None:
        for each in others:
            placed = each.within(path, subject) if path or subject else each
            self._said.setdefault((placed.voice, placed.text), placed)

    def withdraw(self, is_withdrawn: Callable[[Remark], bool]) -> None:
        self._said = {key: each for key, each in self._said.items() if not is_withdrawn(each)}

    def texts(self, voice: Voice) -> list[str]:
        return [text for its_voice, text in self._said if its_voice == voice]
