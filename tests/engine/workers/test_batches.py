"""Batches of draws on a plugin's scheduler."""

import pickle

import pandas as pd

from qolframe.plugin import hookimpl
from tests.support import SCORED, run, survey


class Backwards:
    """Makes the batches in this process, from a pickled copy, with the last first."""

    log = []

    def __init__(self, address):
        self.log.append(address)

    def run(self, work, spans):
        return map(pickle.loads(pickle.dumps(work)).run, reversed(spans))

    def close(self):
        self.log.append("closed")


def test_a_plugins_scheduler_gets_its_addresses_and_gives_the_same_numbers():
    plugin = type("Mine", (), {"qolframe_schedulers": hookimpl(lambda self: [("mine", Backwards)])})()
    study = {"outcome": SCORED, "uncertainty": {"draws": 60}}
    there = run(survey(), **study, options={"plugins": [plugin], "scheduler": "mine://queue"})
    pd.testing.assert_frame_equal(there.table, run(survey(), **study).table)
    assert Backwards.log == ["mine://queue", "closed"]
