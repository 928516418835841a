"""Running batches of draws: here, on joblib workers, or on a Dask cluster. All give the same numbers."""

import math
import time
import uuid
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

import cloudpickle
import numpy as np
from threadpoolctl import threadpool_limits

from qolframe.engine.draws.program import Batch, Program

if TYPE_CHECKING:
    from qolframe.engine.draws.cluster import Cluster

Span = tuple[int, int]
_VECTOR_CELLS = 250_000
_WORTH_WORKERS = 6.0  # Seconds of work, below which starting processes costs more than it saves.
_loaded: dict[str, Program] = {}  # In a worker: the program of the run that it is serving.


def run_batches(program: Program, jobs: int | None, scheduler: "Cluster | None") -> Iterator[Batch]:
    """`jobs` of None uses all cores if the first draws show that it is worth it."""
    draws = program.uncertainty.draws
    if scheduler:
        yield from scheduler.run(program, _spans(0, draws, _size(program, 25)))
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
        yield from _on_joblib(program, _spans(done, draws, min(25, math.ceil(draws / (4 * jobs)))), jobs)


def _size(program: Program, otherwise: int) -> int:
    return max(1, _VECTOR_CELLS // max(program.width, 50)) if program.is_vectorized else otherwise


def _spans(first: int, stop: int, size: int) -> list[Span]:
    return [(start, min(start + size, stop)) for start in range(first, stop, size)]


def _here(program: Program, spans: list[Span]) -> Iterator[Batch]:
    # Threads would slow these small products, and could change the order of their sums.
    with threadpool_limits(1):
        for span in spans:
            yield program.run(*span)


def _on_joblib(program: Program, spans: list[Span], jobs: int) -> Iterator[Batch]:
    from joblib import Parallel, delayed, parallel_config

    with TemporaryDirectory() as folder, parallel_config("loky", inner_max_num_threads=1):
        path = Path(folder, uuid.uuid4().hex)
        path.write_bytes(cloudpickle.dumps(program))
        parallel = Parallel(min(jobs, max(len(spans), 2)), return_as="generator_unordered", batch_size=1)
        yield from parallel(delayed(_run_stored)(str(path), span) for span in spans)


def _run_stored(path: str, span: Span) -> Batch:
    if path not in _loaded:
        _loaded.clear()
        # Once a large block has been freed, glibc keeps freed memory, so that each draw does not ask for it anew.
        np.empty(30_000_000, dtype=np.uint8)
        _loaded[path] = cloudpickle.loads(Path(path).read_bytes())
    return _loaded[path].run(*span)
