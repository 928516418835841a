"""Multiple imputation: the coverage of its intervals, its speed against R's mice, and its memory."""

import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from qolframe.engine.study import Study
from tests.benchmarks.timing import peak_megabytes, report
from tests.support import SHARED
from tests.trials import ADJUSTED, GAIN, QALYS, trial

TRIALS, PEOPLE, COUNT = 400, 300, 10
IMPUTED = {"columns": "u_*", "predictors": "age + need", "by": "arm"}
MICE = """d <- read.csv(commandArgs(TRUE)[1]); invisible(loadNamespace("mice"))
spent <- system.time(for (a in split(d[names(d) != "arm"], d$arm)) mice::mice(a, m = 100, printFlag = FALSE))
cat(spent[["user.self"]] + spent[["sys.self"]])"""


def study(frame, imputation):
    spec = {"qolframe": 1, "data": {"trial": {"imputation": imputation}}, "outcome": QALYS, "effect": ADJUSTED}
    return Study(spec, {"trial": frame})


def imputation_coverage():
    found = {"complete cases": [], "imputed": []}
    for seed in range(TRIALS):
        frame = trial(PEOPLE, seed, missing=0.3)
        for name, imputation in zip(found, (None, IMPUTED | {"count": COUNT}), strict=True):
            effect = study(frame, imputation).run().cases[0].answer[1]
            found[name].append((effect.estimate[0] - GAIN, effect.low[0] <= GAIN <= effect.high[0]))
    for name, rows in found.items():
        bias, held = np.mean(rows, axis=0)
        aim = "93 to 97%" if name == "imputed" else "less"
        print(f"{name}: 95% intervals hold the truth in {held:.1%} of {TRIALS} trials, bias {bias:.4f} (aim: {aim})")


def _trials():
    yield "a simulated trial", trial(PEOPLE, missing=0.3).drop(columns=["id", "cost"]), IMPUTED
    if SHARED.is_dir():
        visits = pd.read_csv(SHARED / "data" / "pbs_trial.csv").rename(columns={"e": "u"})
        visits = visits.assign(arm=visits.trt - 1, month=6 * visits.time - 6)
        wide = visits.pivot_table(["u", "c"], ["id", "arm", "age", "gender"], "month")
        wide.columns = [f"{name}_{month}" for name, month in wide.columns]
        keys = {"columns": ["u_*", "c_*"], "predictors": "age + gender"}
        yield "the PBS trial", wide.reset_index().drop(columns="id"), IMPUTED | keys


def imputation_speed():
    if not shutil.which("Rscript"):
        print("imputation_speed needs R with mice")
        return
    for name, frame, keys in _trials():
        with tempfile.TemporaryDirectory() as folder:
            frame.to_csv(path := Path(folder, "trial.csv"), index=False)
            mice = float(subprocess.run(["Rscript", "-e", MICE, path], capture_output=True, check=True).stdout)
        study(frame, keys | {"count": 2}).run()  # R is not charged for loading its libraries either.
        start = time.process_time()
        imputation = study(frame, keys | {"count": 100}).check().cases[0].datasets["trial"].imputation
        for number in range(100):
            imputation.values(number)
        imputed = time.process_time()
        study(frame, keys | {"count": 100}).run()
        whole = time.process_time() - imputed
        report(f"100 imputations of {name}, CPU time of mice over ours", mice, imputed - start, "5 or more")
        report("the same, over ours with every stage fitted and pooled", mice, whole, "none")


def imputation_memory():
    frame = trial(5000, missing=0.3)
    study(frame, IMPUTED | {"count": 2}).run()
    # Up to 20, all chains run before any fit is held, so the peak is lower by a constant.
    few, many = (peak_megabytes(study(frame, IMPUTED | {"count": count}).run) for count in (40, 120))
    values = 80 * 4 * frame.isna().sum().sum() / 2**20
    report(
        "peak memory of 120 imputations over that of 40 and of 80 more sets of donors", many, few + values, "1", "MB"
    )
