"""What the world's tables add to the start of a small study."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from tests.benchmarks.timing import report

STUDY = """qolframe: 1
burden: {{method: daly, life_table: {}, discount: 0, deaths: [{{age: 30, sex: male, count: 1}}]}}
monetization: {{method: value_of_statistical_life, {}}}
"""
NATIONAL = STUDY.format("us/nchs-2017", "value: us/hhs-vsl-2024")
ANY_COUNTRY = STUDY.format("ke/un-wpp-2023", "value: global/robinson-2019, transfer: {country: KE, year: 2023}")
# The imports that all three share are timed once, since their noise is larger than the difference. Each run is then a
# fork that has read no resource yet. It stops before the report is written, which would hide the start.
PROGRAM = """import gc, os, sys, time, qolframe, qolframe.engine.study, qolframe.results.recording
from qolframe.registry import plugins as registry
points = registry.installed("qolframe")
others = [each for each in points if each.name != "world"]
assert len(others) < len(points), "the plugin is not installed"
run, _ = qolframe.run, [each.load() for each in others]
print(time.process_time(), flush=True)
gc.freeze()
for study, plugins in [(sys.argv[1], others), (sys.argv[1], points), (sys.argv[2], points)] * 9:
    if not os.fork():
        registry.installed = lambda _: plugins
        run(study)
        print(time.process_time(), flush=True)
        os._exit(0)
    assert not os.wait()[1]"""


def world():
    with tempfile.TemporaryDirectory() as folder:
        national, any_country = Path(folder, "national.yaml"), Path(folder, "any_country.yaml")
        national.write_text(NATIONAL)
        any_country.write_text(ANY_COUNTRY)
        printed = subprocess.check_output([sys.executable, "-c", PROGRAM, national, any_country])
    imports, *times = map(float, printed.split())
    without, beside, using = (imports + median(times[at::3]) for at in range(3))
    report("a small study from a new process, processor time with the world's plugin", beside, without, "1.1 or less")
    report("one that uses its life table and incomes, over the same", using, without, "1.1 or less")
