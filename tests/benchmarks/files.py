"""Scoring, reading and writing."""

import io
import os
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd

import qolframe
from qolframe.data.readers.formats import read_table
from qolframe.data.readers.raw_table import Request
from qolframe.spec.reading import Reading
from tests.benchmarks.timing import race, report
from tests.support import DIMENSIONS, ROOT

FIRST_RELEASE = "81f5f84"
MILLION = 1_000_000
QUIET = {"check": True, "capture_output": True}


def score():
    frame = pd.DataFrame(np.random.default_rng(0).integers(1, 6, (MILLION, 5)), columns=DIMENSIONS)
    value_set = "eq5d-5l/us-2019"
    table = qolframe.resource(value_set).utilities.reshape([5] * 5)

    def look_up():
        return table[tuple(frame[name].to_numpy() - 1 for name in DIMENSIONS)]

    np.testing.assert_array_equal(qolframe.score(frame, value_set), look_up())
    times = race(lambda: qolframe.score(frame, value_set), look_up, rounds=15)
    report("score, a million rows, time over a NumPy look-up's", *times, "3 or less")


def csv():
    random = np.random.default_rng(0)
    columns = [random.integers(1, 100, MILLION) for _ in range(30)] + [
        random.random(MILLION).round(4) for _ in range(15)
    ]
    columns += [random.choice(["north", "south", "east", "west"], MILLION) for _ in range(5)]
    with tempfile.TemporaryDirectory() as name:
        path = Path(name) / "wide.csv"
        pd.DataFrame(dict(enumerate(columns))).add_prefix("x").to_csv(path, index=False)
        every_column = {f"y{at}": f"x{at}" for at in range(50)}
        spec = {"qolframe": 1, "data": {"wide": {"path": str(path), "derive": every_column}}}
        spec["outcome"] = {"method": "score", "column": "x30"}
        request = Request(Reading(), frozenset(every_column.values()))
        assert len(read_table(path, request).columns) == 50
        load, whole, bare = race(
            lambda: read_table(path, request), lambda: qolframe.check(spec), lambda: pd.read_csv(path)
        )
    report("loading a CSV of a million rows by 50 columns, time over read_csv's", load, bare, "1.5 or less")
    report("the same with preparing and checking a study of it", whole, bare, "none")


# Each version runs the study itself. The clock starts at `save`, so it counts the imports that drawing needs.
SAVE = """import sys, time, qolframe
results = qolframe.run(sys.argv[1], draws=int(sys.argv[2]))
start = time.process_time()
results.save(sys.argv[3])
print(time.process_time() - start)"""


def all_files():
    """Against the first release, which wrote no Word file and no figures. It is taken from this clone's history."""
    with tempfile.TemporaryDirectory() as name:
        old = Path(name) / "release"
        archive = subprocess.run(["git", "archive", "--format=zip", FIRST_RELEASE], cwd=ROOT, **QUIET).stdout
        zipfile.ZipFile(io.BytesIO(archive)).extractall(old)

        def seconds(tree, study, draws):
            paths = os.environ | {"PYTHONPATH": os.pathsep.join([str(tree), str(tree / "plugins")])}
            words = [
                sys.executable,
                "-c",
                SAVE,
                tree / "specs" / f"{study}.yaml",
                str(draws),
                tempfile.mkdtemp(dir=name),
            ]
            return float(subprocess.run(words, cwd=name, env=paths, **QUIET).stdout)

        for study, draws in (("arthritis_nhanes", 50), ("lost_output_iran", 0), ("road_safety_benefits", 2000)):
            rounds = [[seconds(tree, study, draws) for tree in (ROOT, old)] for _ in range(3)]
            report(
                f"{study}, CPU time to write all files over the first release's", *np.min(rounds, axis=0), "2 or less"
            )
