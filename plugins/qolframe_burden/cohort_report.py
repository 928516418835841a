"""What the report says of cohorts, for the methods that count their cases by age."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from qolframe.plugin import Component, Floats, Page, Resource


def in_number(page: Page, count: float, noun: str) -> str:
    return f"one {noun}" if count == 1 else f"{page.quote(count)} {noun}s"


def stated_cases(page: Page, stated: float | None) -> float:
    """The setting itself where it is the count, so that an uncertain one brings its interval to the chain."""
    return stated if stated is not None and stated == page.output.cases else float(page.output.cases)


def spells_of(component: Component) -> tuple[Floats, Floats, Floats]:
    """Each cohort's age at onset, and the length and severity of each of its spells."""
    assert component.spells is not None
    spells = component.spells()
    _, age, duration, severity = np.broadcast_arrays(
        component.cases[:, None], spells.age, spells.duration, spells.severity
    )
    return age[:, 0], duration, severity


def title_of(table: Resource) -> str:
    return f"“{table.title or table.id}”"


def write_qalys_by_cohort(page: Page, cases: float, years: tuple[str, Floats], note: str) -> None:
    (component,) = page.output.components
    how = "gained" if page.output.is_gain else "lost"
    noun = "death" if component.is_fatal else "case"
    page.take("Burden by cohort")
    page.label({f"qalys_{how}_per_case": f"QALYs {how} per {noun}", f"qalys_{how}": f"QALYs {how}"})
    if cases != 1:
        page.link(f"{noun}s", page.estimate("cases") or cases)
        page.link(f"QALYs {how} per {noun}", page.estimate(f"qalys_{how}_per_case"))
    page.link(f"QALYs {how}", page.estimate(f"qalys_{how}"))
    inputs: dict[str, Sequence[Any]] = {
        "Age" if component.is_fatal else "Age at onset": spells_of(component)[0].tolist(),
        f"{noun.capitalize()}s": [*component.cases.tolist(), float(cases)],
        years[0]: years[1].tolist(),
    }
    page.table(f"QALYs {how}, by cohort", [f"qalys_{how}_per_case", f"qalys_{how}"], "cohort", inputs=inputs, note=note)
    page.chart(f"QALYs {how}, by cohort", f"qalys_{how}", "cohort", kind="bar")
    page.omit(f"qalys_{how}_per_case", f"qalys_{how}")
