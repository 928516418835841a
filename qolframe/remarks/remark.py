"""What is said of a run short of refusing it."""

from dataclasses import dataclass, field

VOICES = ("warnings", "assumptions", "notes")


@dataclass
class Remarks:
    """A warning says that a result may well be wrong, an assumption what was chosen for the user, and a note how
    something was done. Each is kept once.
    """

    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def warn(self, text: str) -> None:
        _add(self.warnings, text)

    def assume(self, text: str) -> None:
        _add(self.assumptions, text)

    def note(self, text: str) -> None:
        _add(self.notes, text)

    def include(self, others: "Remarks", lead: str = "") -> None:
        """Add others' remarks, each after `lead`."""
        for voice in VOICES:
            for text in getattr(others, voice):
                _add(getattr(self, voice), lead + text)


def _add(texts: list[str], text: str) -> None:
    if text not in texts:
        texts.append(text)
