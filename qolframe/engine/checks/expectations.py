"""Whether the entries of `expect` can name a row of the results."""

from collections.abc import Sequence
from functools import partial

from qolframe.remarks.errors import Collector
from qolframe.remarks.words import suggest
from qolframe.spec.document import Section, follow
from qolframe.spec.schema import Expectation
from qolframe.stages.table import STAGES


def check_expectations(expectations: Sequence[Expectation], tree: Section, faults: Collector) -> None:
    axes = tree.get("vary") or {}
    for at, expected in enumerate(expectations):
        place = follow(tree, ["expect", at, "scenario"])[0]
        refuse = partial(faults.add, code="expect.no-such-row", place=place, path=f"expect.{at}")
        if expected.stage not in (stages := [*STAGES, "sensitivity"]):
            refuse(f"expect: {expected.stage} is not a stage.{suggest(expected.stage, stages)}")
        for axis, level in expected.scenario.items():
            if axis not in axes:
                refuse(f"expect: {axis} is not an axis of `vary`.{suggest(axis, axes) or ' Remove it.'}")
            elif level not in axes[axis]:
                refuse(f"expect: {level} is not a level of {axis}.{suggest(level, axes[axis])}")
