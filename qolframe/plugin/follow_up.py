"""The visits behind health that is counted in QALYs."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from qolframe.arrays import Floats, Mask
from qolframe.data.sample import Sample
from qolframe.data.visits.amount_checks import slips_in_total
from qolframe.data.visits.means import visit_means
from qolframe.plugin.page import Page
from qolframe.plugin.workspace import Workspace

_KEYS = ("visit", "years")


@dataclass(frozen=True, eq=False)
class FollowUp:
    """`times` are the visits' years, and `weights` the discounted years that each stands for in the area.

    `utilities` has a row for everyone in `sample`, even those who are dropped, and a column for each visit: NaN if it
    was missed, and 0 after death. `missed` marks the visits of the living that lack an answer or have an imputed one.
    `dead` marks the visits that come after a death.
    """

    visits: tuple[str, ...]
    times: Floats
    weights: Floats
    sample: Sample
    utilities: Floats
    missed: Mask
    dead: Mask | None = None

    @property
    def years(self) -> float:
        """The QALYs of someone in full health throughout."""
        return float(self.weights.sum())

    def record(self, step: Workspace, people: Sample, group: Mapping[str, str] | None = None) -> None:
        """Record the mean utility of some of the people at each visit, and how many of them missed it."""
        rows = people.positions_in(self.sample)
        means, errors = visit_means(people, self.utilities[rows], step.weights(people))
        missed = people.counts @ self.missed[rows]
        visits = {"visit": list(self.visits), "years": [f"{each:.4g}" for each in self.times], **(group or {})}
        step.record("visit_utility", means, group=visits, unit="utility", se=errors)
        step.record("visit_missed", missed, group=visits)
        step.record("visit_missed_share", missed / people.counts.sum(), group=visits)

    def check_total(self, step: Workspace, people: Sample, total: str) -> None:
        """Warn if an amount that is added up over the visits counts imputed values of the dead, or running totals."""
        dead = np.zeros_like(self.missed) if self.dead is None else self.dead
        for each in slips_in_total(people, total, self.visits, dead[people.positions_in(self.sample)]):
            step.warn(each.text, each.code, each.path, **each.figures)

    @staticmethod
    def write_up(page: Page, across: str | None = None) -> None:
        """Show what `record` has recorded, with the levels of the key `across` side by side."""
        labels = {"visit_utility": "mean utility", "visit_missed": "missing", "visit_missed_share": "share missing"}
        page.label(labels, percent=["visit_missed_share"])
        by = f", by {across}" if across else ""
        note = "Of all who have a value at that visit, imputed or not. The dead count as 0."
        page.table(f"Mean utility at each visit{by}", "visit_utility", _KEYS, across=across, note=note)
        page.chart(f"Mean utility over time{by}", "visit_utility", _KEYS, across=across, kind="line", note=note)
        note = "Before any imputation. The dead miss no visit."
        page.table(f"Missing visits{by}", ["visit_missed", "visit_missed_share"], _KEYS, across=across, note=note)
