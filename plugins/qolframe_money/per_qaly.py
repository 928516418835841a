"""A price for each QALY."""

from pydantic import Field

from qolframe.health import Price
from qolframe.plugin import Money, Page, Step
from qolframe_money.pricing import UnitPriced, years_of_health
from qolframe_money.wording import price_of, write_value


class ValuePerQaly(UnitPriced):
    """The health lost x a price per QALY. The same price applies to a DALY, and the output says so."""

    name = "value_per_qaly"

    value: Price = Field(description="A number, {low, central, high}, or the id of an agency's value.")

    def run(self, step: Step) -> Money:
        (price, estimates), terms = self.prices("qaly", "life_year"), self.terms(step, self.value)
        health = years_of_health(step)
        if self.value.resource and self.value.resource.per == "life_year":
            step.warn(f"{self.value.resource.id} is a price per year of life, and is used here as one per QALY.")
        money = terms.record(step, health * price)
        step.record("unit_value", price * terms.price, unit=money.unit)
        for name, each in estimates.items():
            step.record("value", health * each * terms.total, group={"estimate": name}, unit=money.unit)
        return money

    def write_up(self, page: Page) -> None:
        price, source = f"at {price_of(page)} a QALY", self.value.resource
        which = f", the {self.estimate} figure of “{source.title}”" if source and source.title else ""
        page.phrase(price=price)
        page.rests_on(f"a QALY being worth {price_of(page)}")
        page.omit("unit_value")
        write_value(page, self, f"value {price}", f"The health lost is valued {price}{which}.")
