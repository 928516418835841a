"""What every command does: it checks for repeated flags, raises limits, and ends in a message and an exit code."""

import logging
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from copy import copy
from typing import Any

import typer
from typer.core import TyperCommand, TyperOption

from qolframe import limits
from qolframe.remarks.errors import MachineError, StudyError
from qolframe.remarks.words import listed, printable

_MOST_ERRORS = 100
# These say how to work and where to write, and a script may well append one to override its own default. Any other
# says what to read, and whoever gives two of those means both.
_LAST_WINS = ("draws", "seed", "jobs", "scheduler", "out", "name")
_log = logging.getLogger("qolframe")


class Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """The parser keeps only the last value of a flag, so a copy of the command gathers them all."""
        gathering = copy(self)
        gathering.params = [copy(each) for each in self.params]
        single = [x for x in gathering.params if isinstance(x, TyperOption) and not (x.multiple or x.is_flag)]
        for flag in single:
            flag.multiple = True
        given = gathering.make_parser(ctx).parse_args(list(args))[0]
        ctx.meta[__name__] = {flag: given.get(str(flag.name)) for flag in single}
        return super().parse_args(ctx, args)

    def invoke(self, ctx: Any) -> None:
        with _reporting(), limits.raised(dict(map(_limit, ctx.params.get("limit") or []))):
            for flag, values in ctx.meta[__name__].items():
                if not isinstance(values, list) or len(set(values)) < 2:
                    continue
                text = f"this takes one value, and is given {listed(dict.fromkeys(values))}."
                if flag.name not in _LAST_WINS:
                    raise StudyError(f"{text} Keep one.", "argument.repeated", place=flag.opts[0])
                _log.warning(f"{flag.opts[0]}: {text} The last is used: {values[-1]}.")
            super().invoke(ctx)


class _Notes(logging.Handler):
    """What happens on the way and is no part of the results, such as the loss of a worker."""

    def emit(self, record: logging.LogRecord) -> None:
        print(printable(f"note: {record.getMessage()}"), file=sys.stderr)


@contextmanager
def _reporting() -> Iterator[None]:
    """Exit with 2 for a fault in the user's input, and with 1 when the machine or the user stops the work."""
    _log.addHandler(notes := _Notes())
    try:
        yield
    except StudyError as error:
        for message in error.messages[:_MOST_ERRORS]:
            print(printable(message), file=sys.stderr)
        if len(error.messages) > _MOST_ERRORS:
            print(f"And {len(error.messages) - _MOST_ERRORS:,} more errors.", file=sys.stderr)
        raise typer.Exit(1 if isinstance(error, MachineError) else 2) from None
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise typer.Exit(1) from None
    except (OSError, MemoryError, KeyboardInterrupt) as error:
        cause = "Out of memory. Use fewer rows, terms or draws." if isinstance(error, MemoryError) else "Interrupted."
        if isinstance(error, OSError):
            cause = (
                f"{error.filename or 'qolframe'}: {error.strerror or error}. "
                "Free some space, close programs that hold the file, or name another place."
            )
        print(printable(f"{cause} Any earlier output is whole."), file=sys.stderr)
        raise typer.Exit(1) from None
    finally:
        _log.removeHandler(notes)


def _limit(assignment: str) -> tuple[str, int]:
    name, _, number = assignment.partition("=")
    try:
        return name.strip(), int(float(number))
    except (ValueError, OverflowError):
        text = f"{assignment} is not NAME=NUMBER. Write, say, draws=500000."
        raise StudyError(text, "argument.invalid", place="--limit") from None
