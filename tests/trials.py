"""A simulated trial with three visits."""

import numpy as np
import pandas as pd

QALYS = {"method": "qalys", "utility": {"method": "score", "column": "u"}, "visits": {0: 0, 6: 0.5, 12: 1}}
ADJUSTED = {"method": "regression", "treatment": "arm", "controls": "baseline_utility"}
COSTED = {"method": "cost_effectiveness", "cost": "cost", "controls": "age", "value": 20000, "currency": "EUR"}
GAIN = 0.05 / 2 + 0.08 / 4  # The true effect on QALYs.


def trial(size=200, seed=0, missing=0.0):
    """A row a person. Later visits are missing at random: mostly the controls' who need care, and so fare worse."""
    random = np.random.default_rng(seed)
    arm, age, need = np.arange(size) % 2, random.integers(30, 80, size), random.normal(size=size)
    own = 0.55 - 0.002 * (age - 55) + random.normal(0, 0.07, size)
    frame = pd.DataFrame({"id": np.arange(size), "arm": arm, "age": age, "need": need})
    for month, gain in ((0, 0), (6, 0.05), (12, 0.08)):
        frame[f"u_{month}"] = own + gain * arm - 0.05 * need * (month > 0) + random.normal(0, 0.05, size)
        is_missed = random.random(size) < 2 * missing / (1 + np.exp(-1.2 * need * (1 - arm)))
        frame.loc[is_missed & (month > 0), f"u_{month}"] = np.nan
    return frame.assign(cost=(3000 + 600 * arm - 9000 * (own - 0.55) + random.normal(0, 300, size)).round())


def long(frame):
    """A row a visit, and none for a missed one."""
    return pd.wide_to_long(frame, "u", "id", "month", sep="_").reset_index().dropna(subset="u").reset_index(drop=True)
