"""A program on its way to a worker."""

import gc
import threading
from typing import Any

import cloudpickle
import numpy as np
from threadpoolctl import ThreadpoolController

from qolframe import limits
from qolframe.engine.draws.program import Batch, Program
from qolframe.remarks.errors import StudyError

Span = tuple[int, int]


class Parcel:
    """It travels as bytes and is opened by its first draw, so that a missing plugin is the fault of that draw."""

    def __init__(self, content: bytes) -> None:
        self._content = content
        self._opened: tuple[Program, dict[str, int], ThreadpoolController] | None = None
        self._lock = threading.Lock()

    @classmethod
    def of(cls, program: Program) -> "Parcel":
        return cls(cloudpickle.dumps((program, {name: limits.limit(name) for name in limits.ADJUSTABLE})))

    def run(self, span: Span) -> Batch | StudyError:
        """A fault of the study is returned, to be raised where the user is and not logged as the worker's."""
        with self._lock:
            if self._opened is None:
                # Once a large block has been freed, glibc keeps freed memory, so that no draw asks for it anew.
                np.empty(30_000_000, dtype=np.uint8)
                program, bounds = cloudpickle.loads(self._content)
                self._opened = program, bounds, ThreadpoolController()
        program, bounds, pools = self._opened
        try:
            with pools.limit(limits=1), limits.raised(bounds):
                return program.run(*span)
        except StudyError as error:
            return error

    def __del__(self) -> None:
        """A program refers to itself in circles, so an idle worker would otherwise keep the data in memory."""
        if self._opened is not None:
            self._opened = None
            gc.collect()

    def __reduce__(self) -> tuple[Any, ...]:
        return Parcel, (self._content,)

    def __sizeof__(self) -> int:
        return len(self._content)
