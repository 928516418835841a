"""Running batches of draws: here, in worker processes, or on a plugin's cluster. All give the same numbers."""

import math
import time
from collections.abc import Iterator

from threadpoolctl import threadpool_limits

from qolframe.engine.draws.program import Batch, Program
from qolframe.engine.workers.pickling import Parcel, Span
from qolframe.engine.workers.processes import Processes
from qolframe.plugin import Scheduler, StudyError

_VECTOR_CELLS = 250_000
_MANY = 1_000
_TIMED = 0.1  # Seconds of draws, from which the time of the rest is judged.
_WORTH_A_WORKER = 1.5  # Seconds of work. It is about what one needs to start.


def start_early(processes: Processes, draws: int, jobs: int | None) -> None:
    """So many draws of microdata are sure to repay one worker, which can start while the full sample is fitted."""
    if draws >= _MANY and _most_workers(jobs):
        processes.start(1)


def run_batches(
    program: Program, jobs: int | None, scheduler: Scheduler | None, processes: Processes
) -> Iterator[Batch]:
    """At most `jobs` processes draw, this one among them. None allows one for each core."""
    draws = program.uncertainty.draws
    if scheduler:
        for reply in scheduler.run(Parcel.of(program), _spans(0, draws, _size(program, 25))):
            if isinstance(reply, StudyError):
                raise reply
            yield reply
        return
    # Threads would slow these small products, and could change the order of their sums.
    with threadpool_limits(1):
        done, workers = 0, 0
        if jobs != 1 and not program.is_vectorized:
            yield program.run(0, done := 1)  # It may have had to load something, and is not timed.
            started = time.perf_counter()
            while done < draws and time.perf_counter() - started < _TIMED:
                yield program.run(done, done := done + 1)
            left = (time.perf_counter() - started) / max(done - 1, 1) * (draws - done)
            workers = _workers_for(left, jobs)
        if workers:
            spans = _spans(done, draws, min(25, math.ceil((draws - done) / (16 * (workers + 1)))))
            yield from processes.run(program, spans, min(workers, len(spans)))
        else:
            yield from (program.run(*span) for span in _spans(done, draws, _size(program, 10)))


def _workers_for(seconds: float, jobs: int | None) -> int:
    repaid = int(seconds / _WORTH_A_WORKER)
    return repaid and min(repaid, _most_workers(jobs))


def _most_workers(jobs: int | None) -> int:
    if jobs is None:
        import joblib

        jobs = int(joblib.cpu_count())
    return jobs - 1


def _size(program: Program, otherwise: int) -> int:
    return max(1, _VECTOR_CELLS // max(program.width, 50)) if program.is_vectorized else otherwise


def _spans(first: int, stop: int, size: int) -> list[Span]:
    return [(start, min(start + size, stop)) for start in range(first, stop, size)]
