"""A price for each QALY."""

from pydantic import Field

from qolframe.health import Discount, Price
from qolframe.plugin import Amount, Money, Page, Step, StudyError
from qolframe_money.discount_checks import warn_of_price
from qolframe_money.unit_priced import UnitPriced
from qolframe_money.value_report import price_of


class ValuePerQaly(UnitPriced):
    """The health lost x a price per QALY. The same price applies to a DALY, and the output says so."""

    name = "value_per_qaly"

    value: Price = Field(description="A number, {low, central, high}, or the id of an agency's value.")
    severity_weight: float | None = Field(
        None, gt=0, le=10, description="Multiplies the price. By default, that of a `shortfall` with `as_weight`."
    )

    def run(self, step: Step) -> Money:
        (price, estimates), terms = self._prices("qaly", "life_year"), self._terms(step, self.value)
        (health, discounts), weight = self._yearly_health(step), self._weight(step)
        if (source := self.value.resource) and not step.is_draw:
            if source.per == "life_year":
                step.warn(
                    f"{source.id} is a price per year of life, and is used here as one per QALY.",
                    "price.per-life-year",
                    "value",
                )
            if source.discount_rate is not None:
                remedy = "Give the `value` for that rate, or spread a `value_of_statistical_life` at it."
                warn_of_price(step, self.stream, "value", Discount(rate=source.discount_rate), source.id, remedy)
        prices = price * weight, {name: each * weight for name, each in estimates.items()}
        money = self._record_units(step, terms, health, prices, is_health=True, discounts=discounts)
        step.record("unit_value", prices[0] * terms.price, unit=money.unit)
        return money

    def _weight(self, step: Step) -> Amount:
        given = [self.severity_weight, *(burden.severity_weight for burden in step.burdens.values())]
        weights = [each for each in given if each is not None]
        if len(weights) > 1:
            raise StudyError(
                "there are two severity weights for one price. Keep one, or choose with `of`.",
                "price.two-severity-weights",
            )
        if not step.is_draw and (own := self.severity_weight) is not None and own < 1:
            step.warn(
                f"A `severity_weight` of {own:g} lowers the price by {1 - own:.0%}, since it multiplies it. To raise "
                f"the price by {own:.0%}, write {1 + own:g}.",
                "price.lowered-by-weight",
                "severity_weight",
                weight=own,
            )
        if weights:
            step.record("severity_weight", weights[0])
        return weights[0] if weights else 1.0

    def write_up(self, page: Page) -> None:
        price, source = f"at {price_of(page)} a QALY", self.value.resource
        which = f", the {self.estimate} figure of “{source.title}”" if source and source.title else ""
        if weight := page.estimate("severity_weight"):
            which += f". That price includes a severity weight of {weight.value:g}"
        page.phrase(price=price)
        page.rests_on(f"a QALY being worth {price_of(page)}")
        page.omit("unit_value", "severity_weight")
        self._write_value(page, f"value {price}", f"Health is valued {price}{which}.")
