"""A draw of the plain hybrid against fitting it from nothing, on the shipped study's simulated interviews."""

import time
from dataclasses import replace

import cloudpickle
import numpy as np

from qolframe.engine.memo import Memo
from qolframe.engine.study import Study
from tests.benchmarks.timing import race, report
from tests.support import SPECS

DRAWS = 10


def hybrid():
    changes = [("vary", None), ("valuation.heteroscedastic", False), ("valuation.censored_at", None)]
    warm = Study(SPECS / "valuation_hybrid_simulated.yaml", {}, changes, DRAWS, []).program()
    unstarted = cloudpickle.loads(cloudpickle.dumps(warm))
    for task in unstarted.tasks:
        task.starts = Memo()
    # It has the data in memory and computes no errors or diagnostics, but builds its matrices and solves from nothing.
    cold = replace(unstarted, cache=Memo())
    np.testing.assert_allclose(warm.run(0, DRAWS).values, cold.run(0, DRAWS).values, atol=1e-5)
    times = race(
        *(lambda each=each: each.run(0, DRAWS) for each in (warm, cold, unstarted)), rounds=3, clock=time.process_time
    )
    report(f"plain hybrid, {DRAWS} draws, time over as many cold fits", times[0], times[1], "0.2 or less")
    report("the same, over cold fits that are given their matrices", times[0], times[2], "none")
