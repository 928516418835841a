"""Time two things turn about, so that a busy machine slows both."""

import subprocess
import sys
import time
import tracemalloc

# A process inherits its parent's peak memory, so a small one stands between.
LAUNCHER = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""


def race(*contestants, rounds=5, clock=time.perf_counter):
    """The best time of each, in seconds, after a round to warm up."""
    best = [float("inf")] * len(contestants)
    for number in range(rounds + 1):
        for at, contestant in enumerate(contestants):
            start = clock()
            contestant()
            if number:
                best[at] = min(best[at], clock() - start)
    return best


def peak_megabytes(function):
    tracemalloc.start()
    function()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def timed_command(*arguments):
    """The seconds that a qolframe command takes, and the peak megabytes of its process."""
    start = time.perf_counter()
    words = [sys.executable, "-c", LAUNCHER, sys.executable, "-m", "qolframe", *map(str, arguments)]
    kilobytes = subprocess.run(words, capture_output=True, check=True).stdout
    return time.perf_counter() - start, int(kilobytes) / 1024


def report(what, first, second, aim, unit="s"):
    print(f"{what}: {first / second:.2f} ({first:.4g} {unit} / {second:.4g} {unit}; aim: {aim})", flush=True)
