"""The quantities that methods share: health states and their values, life tables, discounting and prices.

These are kinds of thing. Each instrument, tariff and country is a file in a plugin.
"""

from qolframe.health.crosswalk import Crosswalk
from qolframe.health.discounting import Discount, Discounting, DiscountSchedule
from qolframe.health.economy import Country, Currency, Economy
from qolframe.health.instrument import Instrument
from qolframe.health.life_table import LifeTable, Norms, Sex
from qolframe.health.money import MoneyValue, Price, PriceIndex
from qolframe.health.states import Scoring, find_answers, read_states
from qolframe.health.value_set import ValueSet

__all__ = [
    "Country",
    "Crosswalk",
    "Currency",
    "Discount",
    "DiscountSchedule",
    "Discounting",
    "Economy",
    "Instrument",
    "LifeTable",
    "MoneyValue",
    "Norms",
    "Price",
    "PriceIndex",
    "Scoring",
    "Sex",
    "ValueSet",
    "find_answers",
    "read_states",
]
