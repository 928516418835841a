"""Simulate a follow-up of people who were admitted with an injury. No real person gave these answers.

Every figure here is made up. People answer EQ-5D-3L in hospital, where they also recall the week before the injury,
and again after 1, 4, 12 and 24 months. Those who were worse at one visit are likelier to miss the next, and some die.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

PEOPLE = 600
MONTHS = (0, 1, 4, 12, 24)
# For each dimension: how rare its problems are, and how much an injury adds to them.
DIMENSIONS = {"mo": (1.5, 1.0), "sc": (2.3, 1.0), "ua": (1.5, 1.2), "pd": (0.8, 1.0), "ad": (1.1, 0.5)}


def simulate(seed: int = 1) -> pd.DataFrame:
    random = np.random.default_rng(seed)
    age, is_male = random.integers(18, 86, PEOPLE), random.random(PEOPLE) < 0.55
    is_severe = random.random(PEOPLE) < 0.3
    frailty = 0.02 * (age - 50) + random.normal(0, 0.6, PEOPLE)
    blow = (1.8 + 0.9 * is_severe) * random.lognormal(0, 0.25, PEOPLE)
    lasting = random.beta(1 + is_severe, 6, PEOPLE)
    death = random.exponential(np.exp(4.4 - 1.2 * frailty - 0.7 * is_severe)).round(2) + 0.01
    person = {
        "patient": np.arange(1, PEOPLE + 1),
        "age": age,
        "sex": np.where(is_male, "male", "female"),
        "injury": np.where(is_severe, "severe", "moderate"),
        "died": np.where(death <= 2, death.round(2), np.nan),
    }
    visits, problems = [], np.zeros(PEOPLE)
    for month in (None, *MONTHS):
        harm = 0 if month is None else blow * (lasting + (1 - lasting) * np.exp(-month / 3))
        answers = {
            name: 1 + np.digitize(frailty + share * harm - rarity + random.normal(0, 0.6, PEOPLE), [0, 2.2])
            for name, (rarity, share) in DIMENSIONS.items()
        }
        is_seen = random.random(PEOPLE) > (0.04 + 0.025 * problems if month else 0)
        problems = np.where(is_seen, sum(answers.values()) - 5, problems)
        visit = pd.DataFrame({**person, "visit": "before" if month is None else month, **answers})
        visits.append(visit[is_seen & (death > (month or 0) / 12)])
    return pd.concat(visits).sort_values("patient", kind="stable")


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent
    simulate().to_csv(folder / "simulated_visits.csv.gz", index=False, compression={"method": "gzip", "mtime": 0})
