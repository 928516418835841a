"""Faults in what a user gave us. Each says where, what and how to mend it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    text: str
    place: str = ""
    setting: str = ""

    def __str__(self) -> str:
        return f"{self.place}: {self.text}" if self.place else self.text


class StudyError(ValueError):
    """A fault in a spec, a resource or the data. The command line shows it without a traceback and exits with 2.

    A method names the `setting` at fault (a dotted path in its own section); the core adds file, line and column.
    """

    def __init__(self, text: str = "", *, setting: str = "", place: str = "") -> None:
        super().__init__(text)
        self._problems: tuple[Problem, ...] = (Problem(text, place, setting),)

    @property
    def messages(self) -> list[str]:
        """One message for each fault found."""
        return [str(problem) for problem in self._problems]

    def __str__(self) -> str:
        return "\n".join(self.messages)


class FitError(StudyError):
    """A model cannot be fitted to these rows. It stops a run on the full sample; in a draw it is counted and shown."""


def problems_of(error: StudyError) -> tuple[Problem, ...]:
    return error._problems


def error_of(problems: Iterable[Problem], kind: type[StudyError] = StudyError) -> StudyError:
    error = kind()
    error._problems = tuple(dict.fromkeys(problems))
    return error


@contextmanager
def located(place: str, subject: str = "") -> Iterator[None]:
    """Give a place, and a subject to open with, to errors that have no place yet."""
    try:
        yield
    except StudyError as error:
        lead = f"{subject}: " if subject else ""
        placed = (p if p.place else Problem(lead + p.text, place) for p in error._problems)
        raise error_of(placed, type(error)) from None


@contextmanager
def about(setting: str) -> Iterator[None]:
    """Name the setting at fault in errors that name none yet."""
    try:
        yield
    except StudyError as error:
        named = (Problem(p.text, p.place, p.setting or setting) for p in error._problems)
        raise error_of(named, type(error)) from None


class Collector:
    """Gathers the faults of independent steps, so that a user sees them all at once."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []

    def add(self, text: str, place: str = "") -> None:
        self.problems.append(Problem(text, place))

    @contextmanager
    def catching(self) -> Iterator[None]:
        try:
            yield
        except StudyError as error:
            self.problems.extend(error._problems)

    def raise_any(self) -> None:
        if self.problems:
            raise error_of(self.problems)


class MachineError(StudyError):
    """A worker, a scheduler or a disk failed. The command line exits with 1: the study may well run next time."""
