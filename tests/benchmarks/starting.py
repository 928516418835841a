"""What the world's tables add to the start of a small study."""

import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import report

STUDY = """qolframe: 1
burden: {{method: daly, life_table: {}, discount: 0, deaths: [{{age: 30, sex: male, count: 1}}]}}
monetization: {{method: value_of_statistical_life, {}}}
"""
NATIONAL = STUDY.format("us/nchs-2017", "value: us/hhs-vsl-2024")
ANY_COUNTRY = STUDY.format("ke/un-wpp-2023", "value: global/robinson-2019, transfer: {country: KE, year: 2023}")
# It stops before the report is written, which would hide the start.
PROGRAM = """import sys, qolframe
from qolframe.plugin import registry
points = [each for each in registry._installed() if each.name != sys.argv[2]]
registry._installed = lambda: points
qolframe.run(sys.argv[1])"""


def _processor_seconds(*arguments):
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run([sys.executable, "-c", PROGRAM, *map(str, arguments)], check=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def world(rounds=7):
    with tempfile.TemporaryDirectory() as folder:
        national, any_country = Path(folder, "national.yaml"), Path(folder, "any_country.yaml")
        national.write_text(NATIONAL)
        any_country.write_text(ANY_COUNTRY)
        runs = [(national, "world"), (national, ""), (any_country, "")]
        times = [[_processor_seconds(*each) for each in runs] for _ in range(rounds)]
    without, beside, using = map(min, zip(*times, strict=True))
    report(
        "a small study in a new process, processor time with the world's plugin over without",
        beside,
        without,
        "1.1 or less",
    )
    report("one that uses its life table and incomes, over the same", using, without, "1.1 or less")
