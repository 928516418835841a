"""Benefits against a programme's cost."""

import numpy as np
from pydantic import Field

from qolframe.health import Currency
from qolframe.plugin import Amount, Floats, MonetizationMethod, Page, Step, StudyError, listed


class NetBenefit(MonetizationMethod):
    """Whether a programme that averts a share of the burden is worth its cost.

    It is the last part of `monetization`. The benefit is that share of the sum of the parts before it, and it adds
    nothing to their total. The programme breaks even when it averts cost / (value of one case) cases. Where the
    parts have a `stream`, cases are counted for one year's burden and QALYs are discounted as the money is.
    """

    name = "net_benefit"
    citation = (
        "Scharff and Jessup (undated), Valuing chronic disease for heterogeneous populations: the case of arthritis. "
        "US Food and Drug Administration, equation 5."
    )
    headline = ("net_benefit", "The net benefit")
    vectorized = True

    cost: float = Field(gt=0, description="The present value of the programme's cost.")
    share_averted: float = Field(1, ge=0, le=1, description="The share of the burden that the programme prevents.")
    currency: Currency | None = Field(None, description="Of the cost. If given, the benefits must be in it.")
    price_year: str | None = Field(None, description="Likewise.")

    def run(self, step: Step) -> None:
        parts = list(step.money.values())
        if not parts:
            raise StudyError(
                "make `monetization` a list of parts, with the benefits first and this one last.", setting="method"
            )
        first = parts[0]
        units = dict.fromkeys(part.unit for part in parts)
        if (
            len(units) > 1
            or self.currency not in (None, first.currency)
            or self.price_year not in (None, first.price_year)
        ):
            own = " ".join(filter(None, [self.currency or first.currency, self.price_year]))
            raise StudyError(
                f"the cost is in {own}, and the benefits in {listed(units)}. Bring them to one "
                "with `convert` and `inflate`."
            )
        value = sum((part.amount for part in parts), np.zeros(()))
        benefit = self.share_averted * value
        step.record("benefit", benefit, unit=first.unit)
        step.record("cost", self.cost, unit=first.unit)
        step.record("net_benefit", benefit - self.cost, unit=first.unit)
        step.record("benefit_cost_ratio", benefit / self.cost)
        step.record("break_even_share", _ratio(self.cost, value))
        try:
            burdens = list(step.burdens.values())
        except StudyError:
            return
        cases = sum((burden.cases for burden in burdens), np.zeros(()))
        step.record("cases_averted", self.share_averted * cases)
        step.record("break_even_cases", np.multiply(cases, _ratio(self.cost, value)))
        if any(each.unit != burdens[0].unit for each in burdens) or not all(
            np.allclose(x.recurrence, first.recurrence) for x in parts
        ):
            step.note("There is no cost per QALY, since the parts differ in their unit of health or in their `stream`.")
            return
        health = self.share_averted * first.recurrence * sum((burden.amount for burden in burdens), np.zeros(()))
        step.record("health_gained", health, unit=burdens[0].unit)
        step.record(
            "cost_per_daly" if burdens[0].unit == "DALYs" else "cost_per_qaly",
            _ratio(self.cost, health),
            unit=first.unit,
        )

    def write_up(self, page: Page) -> None:
        recurs, share = page.earlier("recurs"), f"{100 * self.share_averted:.3g}%"
        span, yearly = f" {recurs}".rstrip(), " a year" if recurs else ""
        labels = {
            "benefit": f"benefit{span}",
            "cost": "cost",
            "net_benefit": f"net benefit{span}",
            "benefit_cost_ratio": "ratio of benefit to cost",
            "cases_averted": f"cases averted{yearly}",
            "health_gained": f"health gained{span}",
            "cost_per_qaly": "cost per QALY gained",
            "cost_per_daly": "cost per DALY averted",
            "break_even_share": "share to avert to break even",
            "break_even_cases": f"cases to avert{yearly} to break even",
        }
        page.label(labels, percent=["break_even_share"])
        page.say(f"The programme averts {share} of the burden, and its benefit is that share of the sums above.")
        page.link(f"benefit of averting {share}{span}", page.estimate("benefit"))
        page.link("cost", page.estimate("cost"))
        page.link(labels["net_benefit"], page.estimate("net_benefit"))
        page.table("Benefit against cost", list(labels))
        page.rests_on(f"{page.part or 'the programme'} averting {share} of cases")
        if net := page.estimate("net_benefit"):
            averted = f"averting {share} of {page.earlier('who') or 'the cases'}{yearly}"
            clauses = [f"the net benefit{span} of {averted} is {page.quote(net)}", page.earlier("rate")]
            page.phrase(sentence=", ".join(filter(None, clauses)))


def _ratio(cost: float, gain: Amount) -> Floats:
    """Where nothing is gained there is no such figure."""
    return cost / np.where(gain > 0, gain, np.nan)
