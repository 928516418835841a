"""Running batches of draws: here, in worker processes, or on a Dask cluster. All give the same numbers."""

import math
import time
from collections.abc import Iterator
from typing import TYPE_CHECKING

from threadpoolctl import threadpool_limits

from qolframe.engine.draws.parcel import Parcel, Span
from qolframe.engine.draws.processes import run_in_processes
from qolframe.engine.draws.program import Batch, Program

if TYPE_CHECKING:
    from qolframe.engine.draws.cluster import Cluster

_VECTOR_CELLS = 250_000
_WORTH_WORKERS = 6.0  # Seconds of work, below which starting processes costs more than it saves.


def run_batches(program: Program, jobs: int | None, scheduler: "Cluster | None") -> Iterator[Batch]:
    """`jobs` of None uses all cores if the first draws show that it is worth it."""
    draws = program.uncertainty.draws
    if scheduler:
        yield from scheduler.run(Parcel.of(program), _spans(0, draws, _size(program, 25)))
        return
    done = 0
    if jobs is None and not program.is_vectorized:
        import joblib

        started, done = time.perf_counter(), min(draws, 4)
        yield from _here(program, [(0, done)])
        jobs = joblib.cpu_count() if (time.perf_counter() - started) / done * (draws - done) > _WORTH_WORKERS else 1
    if program.is_vectorized or jobs in (None, 1):
        yield from _here(program, _spans(done, draws, _size(program, 10)))
    else:
        yield from run_in_processes(
            Parcel.of(program), _spans(done, draws, min(25, math.ceil(draws / (4 * jobs)))), jobs
        )


def _size(program: Program, otherwise: int) -> int:
    return max(1, _VECTOR_CELLS // max(program.width, 50)) if program.is_vectorized else otherwise


def _spans(first: int, stop: int, size: int) -> list[Span]:
    return [(start, min(start + size, stop)) for start in range(first, stop, size)]


def _here(program: Program, spans: list[Span]) -> Iterator[Batch]:
    # Threads would slow these small products, and could change the order of their sums.
    with threadpool_limits(1):
        for span in spans:
            yield program.run(*span)
