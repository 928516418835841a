"""How often 95% intervals hold the truth in simulated surveys with NHANES's design: 15 strata of two clusters."""

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from scipy.linalg import hadamard
from scipy.special import expit

from qolframe.engine.draws.intervals import summarize
from qolframe.engine.study import Study
from qolframe.spec.schema import Uncertainty
from tests.support import SCORED

SURVEYS, DRAWS, STRATA, TRUTH = 1000, 200, 15, -0.1
CLUSTERS = {"weight": "w", "strata": "stratum", "cluster": "psu"}
REPLICATES = {"weight": "w", "replicates": {"columns": "r*", "method": "brr"}}
KINDS = ("percentile", "bias_corrected", "normal")


def people(random):
    """Clusters differ in size, weight, prevalence, health and the effect itself."""
    cluster = np.repeat(np.arange(2 * STRATA), random.integers(25, 55, 2 * STRATA))
    size, (prevalence, health, effect, weight) = len(cluster), random.normal(size=(4, 2 * STRATA))[:, cluster]
    age = random.uniform(20, 80, size)
    ill = random.random(size) < expit(-2.5 + 0.03 * age + 0.3 * prevalence)
    utility = 0.8 - 0.002 * age + 0.03 * health + (TRUTH + 0.03 * effect) * ill + random.uniform(-0.15, 0.15, size)
    w, stratum, psu = np.exp(0.2 * weight + random.normal(0, 0.6, size)), cluster // 2, cluster % 2
    halves = {f"r{at}": w * (1 + signs[stratum + 1] * (2 * psu - 1)) for at, signs in enumerate(hadamard(16))}
    return pd.DataFrame({"age": age, "ill": ill, "utility": utility, "w": w, "stratum": stratum, "psu": psu, **halves})


def holds(seed):
    """The same draws are read in each of the three ways."""
    frame = people(np.random.default_rng(seed))
    study = {
        "qolframe": 1,
        "outcome": SCORED,
        "effect": {"method": "regression", "treatment": "ill", "controls": "age"},
    }
    found = []
    for design, draws in ((CLUSTERS, 0), (REPLICATES, 0), (CLUSTERS, DRAWS)):
        spec = study | {"data": {"survey": design}, "uncertainty": {"draws": draws, "seed": seed}}
        run = Study(spec, {"survey": frame}).run()
        effect = run.cases[0].answer[1]
        for kind in KINDS if draws else [None]:
            if kind:
                summarize(effect, run.drawn.blocks[effect], Uncertainty(interval=kind), [])
            found.append(effect.low[0] <= TRUTH <= effect.high[0])
    return found


def design_coverage():
    shares = np.mean(Parallel(-1)(delayed(holds)(seed) for seed in range(SURVEYS)), axis=0)
    for way, share in zip(["analytic", "replicate weights", *KINDS], shares, strict=True):
        error = np.sqrt(share * (1 - share) / SURVEYS)
        print(f"coverage with 15 degrees of freedom, {way}: {share:.1%} (simulation error {error:.1%})")
