"""A join against the reading that it cannot do without."""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from qolframe.data.prepare.joining import Joined
from qolframe.data.prepare.source import Source
from qolframe.data.readers import Needs
from qolframe.spec.data_spec import Join
from qolframe.spec.reading import Reading
from tests.benchmarks.timing import race, report

ROWS, COLUMNS = 1_000_000, 10


def join():
    random = np.random.default_rng(0)
    with tempfile.TemporaryDirectory() as folder:
        files = {}
        for side in "ab":
            columns = {f"{side}{at}": random.integers(1, 100, ROWS) for at in range(COLUMNS)}
            files[Path(folder, f"{side}.csv")] = ["id", *columns]
            pd.DataFrame({"id": random.permutation(ROWS), **columns}).to_csv(Path(folder, f"{side}.csv"), index=False)

        def opened(*keys):
            return [Source.of_files([x], Reading(), (), needs=Needs.of(names, (), keys)) for x, names in files.items()]

        def read():
            return [source.column(name) for source in opened() for name in source.names]

        def joined():
            source = Joined(*opened("id"), Join(path=["b.csv"], on="id"))
            return [source.column(name) for name in source.names]

        both, reading, bare = race(joined, read, lambda: [pd.read_csv(path) for path in files], rounds=15)
    work = f"joining two files of a million shuffled rows by {COLUMNS + 1} columns"
    report(f"{work}, time over reading them", both, reading, "1.5 or less")
    report("the same, time over read_csv's of both", both, bare, "1.5 or less")
