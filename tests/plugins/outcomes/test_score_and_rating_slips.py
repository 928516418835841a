"""A score on the wrong scale, and the interval of a rare rating."""

import numpy as np

from tests.support import RATED, SCORED, figure, run, survey, warned

FRAME = survey()
REGRESSION = {"method": "regression", "treatment": "ill", "controls": "age"}


def test_a_utility_that_is_divided_as_if_out_of_100_is_warned_of():
    assert warned(run(FRAME, outcome=SCORED | {"scale": 100}, effect=REGRESSION), "Check `scale`")


def test_the_share_of_a_rare_rating_has_an_interval_above_0():
    results = run(FRAME.assign(rating=np.where(np.arange(600) < 2, 1, FRAME.rating.clip(2))), outcome=RATED)
    assert figure(results, "share", "low", group="level=1") > 0
