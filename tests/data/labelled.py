"""Simulated files with labels, for the tests of what columns mean."""

import numpy as np
import pandas as pd
import pyreadstat

from tests.support import SCORED, run

JOBS = {1: "Office", 2: "Mining", 3: "Retail", 4: "Teaching"}
ILL = {1: "Yes", 2: "No", 9: "Refused"}


def workers(size=120):
    random = np.random.default_rng(1)
    job = np.arange(size) % 4 + 1.0
    hurt = (random.random(size) < np.where(job == 2, 0.7, 0.3)) * 1.0
    utility = 0.9 - 0.1 * hurt - 0.2 * (job == 2) + random.normal(0, 0.02, size)
    return pd.DataFrame({"utility": utility, "hurt": hurt, "job": job, "ill": 2 - hurt})


def write(path, frame, labels=None, **options):
    writer = {".dta": pyreadstat.write_dta, ".sav": pyreadstat.write_sav}[path.suffix]
    writer(frame, str(path), variable_value_labels=labels, **options)
    return str(path)


def study(path, effect=None, outcome=SCORED, **keys):
    return run(data={"survey": {"path": path, **keys}}, outcome=outcome, **{"effect": effect} if effect else {})


def regression(controls):
    return {"method": "regression", "treatment": "hurt", "controls": controls}


def difference(treatment):
    return {"method": "difference", "treatment": treatment}
