"""A simulated survey under many designs. `python -m tests.data.survey.designs FILE` writes it for the R script."""

import sys

import numpy as np
import pandas as pd
from scipy.linalg import hadamard

from tests.support import survey


def designed():
    frame = survey(400)[["age", "male", "ill", "rating", "utility", "w"]]
    row = np.arange(len(frame))
    stratum, half = row % 12, row // 12 % 2
    signs = hadamard(16)[:, 1:]
    brr = 1 + signs[:, stratum] * (2 * half - 1)
    replicates = {
        "brr": brr,
        "fay": 1 + 0.7 * (brr - 1),
        "sdr": 1 + 2**-1.5 * (signs[:, row % 15] - signs[:, (row + 1) % 15]),
        "jk": np.array([(row % 20 != at) * 20 / 19 for at in range(20)]),
    }
    columns = {f"{name}{at + 1}": frame.w * each for name, rows in replicates.items() for at, each in enumerate(rows)}
    design = {
        "stratum": stratum,
        "psu": half,
        "lonely_psu": np.where(stratum < 2, 0, row // 12 % 3),
        "clusters": 3 + stratum,
        "fraction": np.where(stratum == 0, 1, 0.05 * stratum),
    }
    return pd.concat([frame, pd.DataFrame(design | columns)], axis=1)


if __name__ == "__main__":
    designed().to_csv(sys.argv[1], index=False)
