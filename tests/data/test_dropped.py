"""Rows that a method drops count as missing only if it says that they lack something."""

import numpy as np
import pytest

from qolframe.plugin import Health, OutcomeMethod
from tests.support import plugin_of, run, said, survey


@pytest.mark.parametrize(
    ("given", "text", "is_warned"),
    [
        ({"reason": "it is odd"}, "it is odd", False),
        ({"missing": "a diary"}, "a diary is missing", True),
        ({"reason": "a diary is missing"}, "a diary is missing", True),  # As released plugins say it.
    ],
)
def test_only_rows_that_lack_something_draw_the_warning_of_many_missing(given, text, is_warned):
    class Halved(OutcomeMethod):
        """Drops every other row."""

        name = "halved"

        def run(self, step):
            sample = step.drop(step.sample("utility"), np.arange(20) % 2 == 0, **given)
            return Health(sample, sample.numbers("utility"))

    results = run(survey(20), outcome={"method": "halved"}, options={"plugins": [plugin_of(Halved)]})
    assert results.record["steps"][0]["flows"][-1]["dropped"] == [[text, 10]]
    assert bool(said(results, "data.many-missing")) == is_warned
