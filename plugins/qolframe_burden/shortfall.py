"""QALY shortfall and its severity weight."""

from collections.abc import Mapping

import numpy as np
from pydantic import Field

from qolframe.health import Discount, LifeTable, Norms
from qolframe.plugin import Burden, BurdenMethod, Floats, Page, Resource, Settings, Step, StudyError
from qolframe_burden.cohort_report import title_of
from qolframe_burden.cohorts import Share, Years, note_if_undiscounted
from qolframe_burden.life_expectancy import discounted, yearly_qalys


class SeverityBand(Settings):
    weight: float = Field(gt=0)
    proportional: Share = Field(description="The proportional shortfall from which it applies.")
    absolute: float = Field(ge=0, description="Or the absolute shortfall, in QALYs.")


class SeverityWeights(Resource):
    """Weights on QALYs by shortfall. The highest that either measure reaches applies."""

    kind = "severity_weights"

    bands: list[SeverityBand] = Field(min_length=1)

    def weight(self, absolute: Floats, proportional: Floats) -> Floats:
        weight = np.asarray(min(band.weight for band in self.bands))
        for band in self.bands:
            reached = (absolute >= band.absolute - 1e-12) | (proportional >= band.proportional - 1e-12)
            weight = np.where(reached, np.maximum(weight, band.weight), weight)
        return weight

    def facts(self) -> Mapping[str, str]:
        return {f"weight {x.weight:g}": f"from {x.proportional:.0%} or {x.absolute:g} QALYs" for x in self.bands}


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
                raise StudyError(
                    "a weight needs the patients' `remaining_qalys`. Add them.",
                    "shortfall.weight-needs-remaining-qalys",
                    setting="as_weight",
                )
            step.note(
                "Without `remaining_qalys` there is no shortfall. The burden is the whole expectancy.",
                "shortfall.no-remaining-qalys",
                "remaining_qalys",
            )
            return Burden(qale, "QALYs")
        absolute = qale - self.remaining_qalys
        step.record("absolute_shortfall", absolute, unit="QALYs")
        step.record("proportional_shortfall", absolute / qale)
        step.record("severity_weight", weight := self.severity_weights.weight(absolute, absolute / qale))
        if not step.is_draw and absolute < 0:
            step.warn(
                "`remaining_qalys` is more than the general population can expect. Check that both "
                "are discounted alike.",
                "shortfall.negative",
                "remaining_qalys",
                shortfall=float(absolute),
            )
        return Burden(0.0, "QALYs", 0.0, severity_weight=weight) if self.as_weight else Burden(absolute, "QALYs")

    def write_up(self, page: Page) -> None:
        labels = {
            "qale": "QALYs expected in the general population",
            "absolute_shortfall": "absolute shortfall",
            "proportional_shortfall": "proportional shortfall",
            "severity_weight": "severity weight",
        }
        page.label(labels, percent=["proportional_shortfall"])
        who = f"a patient aged {self.age:g} (in a group of {self.share_female:.0%} women)"
        page.phrase(who=who, time="over the rest of life", rate=self.discount.in_words)
        page.say(
            f"The general population's QALYs are the years expected from age {self.age:g}, each at its norm and "
            f"{self.discount.in_words}. The life table is {title_of(self.life_table)}. The norms are "
            f"{title_of(self.norms)}."
        )
        for quantity, label in labels.items():
            page.link(label, page.estimate(quantity))
            if quantity == "qale":
                page.link("QALYs expected with current care", self.remaining_qalys, "QALYs")
        page.table("Shortfall and its weight", list(labels))
