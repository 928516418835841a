"""Noting which settings are read, so that one which has no effect can be reported."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Reads = set[tuple[type, str]]  # A class of settings, and an attribute of it.
current_reads: ContextVar[Reads | None] = ContextVar("reads", default=None)


@contextmanager
def noting(reads: Reads | None) -> Iterator[None]:
    """Add to `reads` every attribute of settings that is read meanwhile. None stops the noting."""
    token = current_reads.set(reads)
    try:
        yield
    finally:
        current_reads.reset(token)
