"""Methods that multiply QALYs, lives or cases by one price, which may have a low and a high value."""

from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np
from pydantic import Field

from qolframe.health import Discount, Price
from qolframe.plugin import Floats, Step, StudyError, suggest
from qolframe_money.priced import Dated, Priced, Terms


class UnitPriced(Priced):
    """A method whose price may have low, central and high values."""

    vectorized = True

    value: Price
    estimate: Literal["low", "central", "high"] = Field("central", description="Which of the price's values to use.")

    def _prices(self, *per: str) -> tuple[Floats, Mapping[str, Floats]]:
        """The chosen price, and all that there are if there are several. `per` is what a resource may be a price of."""
        resource, estimates = self.value.resource, {key: np.asarray(x) for key, x in self.value.estimates.items()}
        if resource and resource.per not in per:
            raise StudyError(
                f"{resource.id} is a price per {resource.per}, which {self.name} does not use. See "
                "`qolframe list money_value`.",
                "price.wrong-kind",
                setting="value",
            )
        if self.estimate not in estimates:
            raise StudyError(
                f"the price has no {self.estimate} value. Set `estimate`.{suggest('', estimates)}",
                "price.no-such-estimate",
                setting="estimate",
            )
        return estimates[self.estimate], estimates if len(estimates) > 1 else {}

    def _record_units(
        self,
        step: Step,
        terms: Terms,
        units: Mapping[str | None, Floats],
        prices: tuple[Floats, Mapping[str, Floats]],
        *,
        is_health: bool,
        discounts: Sequence[Discount] = (),
    ) -> Dated:
        """Price each year's QALYs, lives or cases, at the chosen price and at each of the others."""
        yearly = {name: each * prices[0][..., None] for name, each in units.items()}
        money = self._record(step, terms, yearly, is_health=is_health, discounts=discounts)
        total = self._timing.present(sum(units.values(), np.zeros(1))).sum(axis=-1) * terms.price
        for name, each in prices[1].items():
            step.record("value", total * each, group={"estimate": name}, unit=money.unit)
        if (
            prices[1]
            and not step.is_draw
            and total
            and (ends := [x / prices[0] for x in prices[1].values() if prices[0]])
        ):
            step.assume(
                f"The price is held at its {self.estimate} value, also in any interval. Its stated range runs from "
                f"{min(ends):.0%} to {max(ends):.0%} of that, and so would this sum.",
                "price.held-fixed",
                "value",
                low=float(min(ends)),
                high=float(max(ends)),
            )
        return money
