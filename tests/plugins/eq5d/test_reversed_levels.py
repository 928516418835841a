"""Answers whose codes run from the worst level to the best."""

from tests.support import DIMENSIONS, run, survey, warned

FRAME = survey()
REGRESSION = {"method": "regression", "treatment": "ill", "controls": "age"}


def test_most_people_at_the_worst_level_are_warned_of():
    frame = FRAME.assign(**{name: 4 - FRAME[name] for name in DIMENSIONS})
    outcome = {"method": "eq5d", "columns": DIMENSIONS, "value_set": "eq5d-3l/es-tto-2001"}
    assert warned(run(frame, outcome=outcome, effect=REGRESSION), "at the worst level")
