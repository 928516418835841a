"""Two simulated surveys with a health question, a further item, four anchors and a treatment."""

import numpy as np
import pandas as pd

from tests.support import RATED, REFERENCE, run

ANCHORS = ["a", "b", "c", "d"]
MAPPING = {"method": "mapping", "covariates": "age", "items": ["pain"], "reference": REFERENCE | {"anchors": ANCHORS}}
EFFECT = {"method": "regression", "treatment": "ill", "controls": "age"}


def people(size, seed):
    """Conditions lower the rating and bring pain in different proportions, and some cost more than either shows."""
    random = np.random.default_rng(seed)
    age, has = random.integers(20, 80, size), random.random((size, 5)) < [0.2, 0.15, 0.25, 0.1, 0.3]
    general = has @ -np.array([0.7, 0.2, 0.4, 0.8, 0.9]) - 0.01 * age + random.normal(size=size)
    pain = has @ np.array([0.1, 0.9, 0.4, 0.2, 0.9]) - 0.3 * general + random.normal(size=size)
    loss = np.exp(-2.6 - 0.25 * general + 0.25 * pain + has @ [0.2, 0, -0.1, 0, 0] + random.normal(0, 0.2, size))
    return pd.DataFrame(
        {
            "age": age,
            "male": random.random(size) < 0.5,
            "region": random.choice(["north", "south", "west"], size),
            **dict(zip([*ANCHORS, "ill"], has.T, strict=True)),
            "rating": np.digitize(general, [-2.6, -1.6, -0.6]) + 1,
            "pain": np.digitize(pain, [0.8, 1.8]) + 1,
            "utility": np.minimum(1, 1.03 - loss).round(3),
            "w": random.uniform(0.5, 3, size),
            "stratum": np.arange(size) % 5,
            "psu": random.integers(6, size=size),
        }
    )


STUDY, OTHER = people(1500, 0), people(2000, 1)


def anchored(frame=STUDY, reference=OTHER, **sections):
    return run(frame, reference=reference, **{"outcome": RATED, "scaling": MAPPING, "effect": EFFECT} | sections)
