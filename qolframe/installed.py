"""The registry of one run."""

from collections.abc import Iterable

from qolframe.health import (
    Crosswalk,
    DiscountSchedule,
    Economy,
    Instrument,
    LifeTable,
    MoneyValue,
    Norms,
    PriceIndex,
    ValueSet,
)
from qolframe.plugin.registry import Registry


def new_registry(plugins: Iterable[object] = ()) -> Registry:
    kinds = Instrument, ValueSet, Crosswalk, LifeTable, Norms, DiscountSchedule, PriceIndex, MoneyValue, Economy
    return Registry(kinds, plugins)
