"""Make weighted.csv.gz from two files of NHANES 2017-18 as the National Center for Health Statistics publishes them.

python make_weighted.py DEMO_J.XPT HUQ_J.XPT
"""

import sys
from pathlib import Path

import pandas as pd

COLUMNS = ["SEQN", "HUQ010", "RIDAGEYR", "RIAGENDR", "RIDRETH1", "WTINT2YR", "SDMVSTRA", "SDMVPSU"]


def main(demographics: str, health: str) -> None:
    people, answers = (pd.read_sas(path, format="xport") for path in (demographics, health))
    adults = people.merge(answers, on="SEQN", how="left").query("RIDAGEYR >= 20")[COLUMNS]
    target = Path(__file__).with_name("weighted.csv.gz")
    adults.to_csv(
        target, index=False, float_format="%.12g", lineterminator="\n", compression={"method": "gzip", "mtime": 0}
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
