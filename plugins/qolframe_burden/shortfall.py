"""QALY shortfall and its severity weight."""

import numpy as np
from pydantic import Field

from qolframe.health import Discount, LifeTable, Norms
from qolframe.plugin import Burden, BurdenMethod, Page, Step, StudyError
from qolframe_burden.cohorts import Share, Years, discounted, note_if_undiscounted, yearly_qalys
from qolframe_burden.weights import SeverityWeights
from qolframe_burden.wording import write_shortfall


class Shortfall(BurdenMethod):
    """How far patients' remaining QALYs fall short of the general population's, and the severity weight that earns.

    Quality-adjusted life expectancy sums the part lived of each year of age x its norm. Each year is discounted from
    its start, so the first is not. A mixed group is the weighted mean of the two sexes. Discount `remaining_qalys` at
    the same rate.
    """

    name = "shortfall"
    citation = (
        "McNamara et al. (2022), Quality-adjusted life expectancy norms for the English population, "
        "doi:10.1016/j.jval.2022.07.005."
    )
    headline = ("absolute_shortfall", "The absolute shortfall")
    vectorized = True

    age: Years = Field(description="The patients' mean age.")
    share_female: Share = Field(description="The share of women among them.")
    life_table: LifeTable = Field(description="A complete life table.")
    norms: Norms = Field(description="The general population's utility by age and sex.")
    discount: Discount = Field(Discount.NONE, description="A rate, compounded yearly, or a schedule.")
    remaining_qalys: float | None = Field(
        None, ge=0, description="The QALYs that patients can expect with current care."
    )
    severity_weights: SeverityWeights = Field(
        "gb/nice-severity-2022",
        validate_default=True,
        description="The bands of shortfall and their weights.",
    )
    as_weight: bool = Field(
        False, description="It adds no burden, and its severity weight multiplies the price of the other parts' QALYs."
    )

    def run(self, step: Step) -> Burden:
        age, female = np.asarray(self.age, dtype=float)[..., None], np.asarray(self.share_female)
        men, women = (
            discounted(yearly_qalys(step, self.life_table, self.norms, age, sex), self.discount)[..., 0]
            for sex in ("male", "female")
        )
        qale = (1 - female) * men + female * women
        step.record("qale", qale, unit="QALYs")
        note_if_undiscounted(step, self)
        if self.remaining_qalys is None:
            if self.as_weight:
                raise StudyError("a weight needs the patients' `remaining_qalys`. Add them.", setting="as_weight")
            step.note("Without `remaining_qalys` there is no shortfall. The burden is the whole expectancy.")
            return Burden(qale, "QALYs")
        absolute = qale - self.remaining_qalys
        step.record("absolute_shortfall", absolute, unit="QALYs")
        step.record("proportional_shortfall", absolute / qale)
        step.record("severity_weight", weight := self.severity_weights.weight(absolute, absolute / qale))
        if not step.is_draw and absolute < 0:
            step.warn(
                "`remaining_qalys` is more than the general population can expect. Check that both "
                "are discounted alike."
            )
        return Burden(0.0, "QALYs", 0.0, severity_weight=weight) if self.as_weight else Burden(absolute, "QALYs")

    def write_up(self, page: Page) -> None:
        write_shortfall(page, self)
