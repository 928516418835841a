"""Simulate the valuation interviews in this folder. No real person gave these answers.

simulated_tto.csv.gz follows Jakubczyk (2009): its states (Table 2), respondents (Table 3), demographic effects on three
terms (Table 6), and the means and spreads of Table 7. simulated_vas.csv.gz follows Dolan (1996), Figure 2 and Table 2.
The noise, the anchors, the respondents' own health and the careless respondents are made up.
simulated_5l_tto.csv.gz and simulated_5l_choices.csv.gz are two parts of the same interviews, from a made-up tariff.
"""

from pathlib import Path

import numpy as np
import pandas as pd

import qolframe
from qolframe.health import Instrument, ValueSet

TABLE_7 = {
    "ANY": (0.03935, 0.16), "MO2": (0.03993, 0.03711), "MO3": (0.3653, 0.3135), "SC2": (0.05665, 0.03173),
    "SC3": (0.2246, 0.1596), "UA2": (0.04464, 0.03325), "UA3": (0.229, 0.2353), "PD2": (0.04993, 0.03784),
    "PD3": (0.5666, 0.446), "AD2": (0.04692, 0.04596), "AD3": (0.2594, 0.1956), "MO3*SC3": (-0.004763, 0.07348),
    "MO3*UA3": (-0.02021, 0.2633), "MO3*PD3": (-0.08023, 0.272), "MO3*AD3": (-0.005132, 0.1197),
    "SC3*UA3": (0.05057, 0.07848), "SC3*PD3": (-0.09008, 0.1499), "SC3*AD3": (0.02316, 0.1856),
    "UA3*PD3": (-0.05391, 0.3024), "UA3*AD3": (-0.01526, 0.1289), "PD3*AD3": (-0.1029, 0.2315),
}  # fmt: skip
# A characteristic, its share, and its effect on one term.
DEMOGRAPHY = {
    "male": (0.479, "PD3", -0.144343),
    "faith": (0.299, "MO3", -0.158516),
    "educated": (0.432, "PD3", 0.115116),
}
# The paper's 44 states are Dolan's 42, with two more.
DOLAN_STATES = {
    "11112 11121 11211 12111 21111": 2,
    "11122 11131 11113 21133 21222 21312 12211 11133 22121 12121 22112 11312": 3,
    "13212 32331 13311 22122 12222 21323 32211 12223 22331 21232 32313 22222": 3,
    "33232 23232 23321 13332 22233 22323 32223 32232 33321 33323 23313 33212": 3,
    "33333": 1,
}
POLISH_STATES = [*" ".join(DOLAN_STATES).split(), "23333", "32333"]


# For each dimension, the made-up decrements of levels 1 to 5.
FIVE_LEVELS = np.array(
    [
        [0, 0.06, 0.10, 0.22, 0.31],
        [0, 0.05, 0.09, 0.17, 0.23],
        [0, 0.04, 0.08, 0.15, 0.20],
        [0, 0.07, 0.12, 0.29, 0.40],
        [0, 0.06, 0.13, 0.26, 0.35],
    ]
)
CHOICE_SCALE = 5


def time_trade_off(random: np.random.Generator) -> pd.DataFrame:
    instrument = qolframe.resource("eq5d-3l")
    assert isinstance(instrument, Instrument)
    terms = np.column_stack([instrument.term(term) for term in TABLE_7])
    means, spreads = np.array(list(TABLE_7.values())).T
    interviews = []
    for respondent in range(1, 322):
        decrements = means + spreads * random.standard_normal(len(means))
        traits = {name: int(random.random() < share) for name, (share, _, _) in DEMOGRAPHY.items()}
        for name, (share, term, effect) in DEMOGRAPHY.items():
            decrements[list(TABLE_7).index(term)] += effect * (traits[name] - share)
        states = random.choice(POLISH_STATES, 23, replace=False)
        utility = 1 - terms[list(map(instrument.number, states))] @ decrements + random.normal(0, 0.2, 23)
        utility = random.uniform(-1, 1, 23) if respondent > 295 else utility.clip(-1, 1)
        answers = {
            "state": states,
            "worse_than_dead": (utility < 0).astype(int),
            "years": np.round(40 * (utility + (utility < 0))) / 4,
        }
        own = "".join(random.choice(["1", "2"], 5, p=[0.75, 0.25]))
        interviews.append(pd.DataFrame({"respondent": respondent, **answers, **traits, "own_state": own}))
    return pd.concat(interviews)


def ratings(random: np.random.Generator) -> pd.DataFrame:
    tariffs = {name: qolframe.resource(f"eq5d-3l/gb-vas-1996-{name}") for name in ("1m", "1y", "10y")}
    rows = []
    for respondent in range(1, 235):
        states = [
            str(state)
            for group, size in DOLAN_STATES.items()
            for state in random.choice(group.split(), size, replace=False)
        ]
        shift = random.normal(0, 0.09)
        for duration, tariff in tariffs.items():
            assert isinstance(tariff, ValueSet)
            dead, full = random.integers(15, 31), random.integers(90, 101)
            utility = tariff.utilities[list(map(tariff.instrument.number, states))] + shift + random.normal(0, 0.11, 12)
            rated = dict(zip(states, np.clip(np.round(dead + utility * (full - dead)), 0, 100), strict=True))
            rows += [
                (respondent, duration, state, int(rating))
                for state, rating in {"dead": dead, "11111": full, **rated}.items()
            ]
    return pd.DataFrame(rows, columns=["respondent", "duration", "state", "rating"])


def trade_offs_and_choices(random: np.random.Generator, people: int = 1000) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Each respondent values a mild state, the worst and eight of 80 others, and chooses within 7 of 196 pairs."""
    mild = np.eye(5, dtype=int) + 1
    others, pairs = random.integers(1, 6, (80, 5)), random.integers(1, 6, (196, 2, 5))
    valuations, choices = [], []
    for respondent in range(1, people + 1):
        # What a respondent minds more, they mind more in both parts of the interview.
        own = FIVE_LEVELS * random.normal(1, 0.12, (5, 1))
        levels = np.vstack([random.choice(mild), [5] * 5, random.choice(others, 8, replace=False)])
        loss = own[np.arange(5), levels - 1].sum(axis=1)
        utility = 1 - loss + random.normal(0, np.exp(1.2 * loss - 2.9))
        years = np.round(2 * (10 + 10 * utility.clip(-1, 1))) / 2
        digits = 10 ** np.arange(4, -1, -1)
        valuations.append(pd.DataFrame({"respondent": respondent, "state": levels @ digits, "years": years}))
        tasks = random.choice(len(pairs), 7, replace=False)
        appeal = random.gumbel(size=(7, 2)) - CHOICE_SCALE * own[np.arange(5), pairs[tasks] - 1].sum(axis=2)
        chosen = appeal == appeal.max(axis=1, keepdims=True)
        answers = {
            "pair": np.repeat(tasks + 1, 2),
            "state": (pairs[tasks] @ digits).ravel(),
            "chosen": 1 * chosen.ravel(),
        }
        choices.append(pd.DataFrame({"respondent": respondent, **answers}))
    return pd.concat(valuations, ignore_index=True), pd.concat(choices, ignore_index=True)


if __name__ == "__main__":
    tables = {
        name: simulate(np.random.default_rng(1)) for name, simulate in (("tto", time_trade_off), ("vas", ratings))
    }
    tables["5l_tto"], tables["5l_choices"] = trade_offs_and_choices(np.random.default_rng(1))
    for name, table in tables.items():
        target = Path(__file__).with_name(f"simulated_{name}.csv.gz")
        table.to_csv(target, index=False, lineterminator="\n", compression={"method": "gzip", "mtime": 0})
