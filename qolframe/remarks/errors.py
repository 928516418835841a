"""Refusals of what a user gave us. Each says where, what and how to mend it."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from functools import cached_property

from qolframe.remarks.remark import Remark, dotted

UNCODED = "input.refused"


def refusal(text: str, code: str = UNCODED, place: str = "", path: str = "") -> Remark:
    return Remark("refusal", code, text, path, place=place)


class StudyError(ValueError):
    """A fault in a spec, a resource or the data. The command line shows it without a traceback and exits with 2.

    A method names the `setting` at fault (a dotted path in its own section); the core adds file, line and column.
    `code` is the kind of fault. `remarks` has every fault that was found, each with its `code`, `path` and `text`.
    """

    _usual_code = UNCODED

    def __init__(self, text: str = "", code: str = "", *, setting: str = "", place: str = "") -> None:
        super().__init__(text)
        self.remarks = [Remark("refusal", code or self._usual_code, text, place=place, setting=setting)]

    @cached_property  # So that a subclass may set its own.
    def code(self) -> str:
        """That of the first fault."""
        return self.remarks[0].code

    @property
    def messages(self) -> list[str]:
        """One message for each fault found."""
        return [each.text for each in self.remarks]

    def __str__(self) -> str:
        return "\n".join(self.messages)


class FitError(StudyError):
    """A model cannot be fitted to these rows. It stops a run on the full sample; in a draw it is counted and shown."""

    _usual_code = "fit.failed"


class MachineError(StudyError):
    """A worker, a scheduler or a disk failed. The command line exits with 1: the study may well run next time."""

    _usual_code = "machine.failed"


def error_of(refusals: Iterable[Remark], kind: type[StudyError] = StudyError) -> StudyError:
    error = kind()
    error.remarks = list({each.text: each for each in refusals}.values())
    return error


@contextmanager
def amending(change: Callable[[Remark], Remark]) -> Iterator[None]:
    """Pass each refusal through `change` on its way out."""
    try:
        yield
    except StudyError as error:
        raise error_of(map(change, error.remarks), type(error)) from None


def located(place: str, subject: str = "", path: str = "") -> AbstractContextManager[None]:
    """Give a place, and a subject to open with, to refusals that have no place yet. All are about the key `path`."""

    def placed(each: Remark) -> Remark:
        each = replace(each, path=dotted(path, each.setting), setting="") if path else each
        return each if each.place else replace(each.within(subject=subject), place=place, setting="")

    return amending(placed)


def about(setting: str) -> AbstractContextManager[None]:
    """Name the setting at fault in refusals that name none yet."""
    return amending(lambda each: replace(each, setting=each.setting or setting))


@contextmanager
def coded(code: str) -> Iterator[None]:
    """Give a code to refusals that have none yet. It decorates a function whose refusals are all of one kind."""
    with amending(lambda each: replace(each, code=code) if each.code == UNCODED else each):
        yield


class Collector:
    """Gathers the faults of independent steps, so that a user sees them all at once."""

    def __init__(self) -> None:
        self.refusals: list[Remark] = []

    def add(self, text: str, code: str, place: str = "", path: str = "") -> None:
        self.refusals.append(refusal(text, code, place, path))

    @contextmanager
    def catching(self) -> Iterator[None]:
        try:
            yield
        except StudyError as error:
            self.refusals.extend(error.remarks)

    def raise_any(self) -> None:
        if self.refusals:
            raise error_of(self.refusals)
