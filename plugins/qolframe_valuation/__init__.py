"""From valuations of health states to a value set.

Each method has a file or a folder of its own name. The other modules are what they share, in the order of a run:
`tariff_method` and `valuation_method` (the base classes), `terms`, `cleaning`, `panel` and `choice_tasks` (the data),
`cross_products`, `conditional_logit` and `elimination` (the fit), then `diagnostics`, `tariff`, `value_set_file` and
`tariff_report`.
"""

from pathlib import Path

from qolframe.plugin import Method, hookimpl
from qolframe_valuation.discrete_choice.method import DiscreteChoice
from qolframe_valuation.hybrid.method import Hybrid
from qolframe_valuation.pooled import Pooled
from qolframe_valuation.random_effects.method import RandomEffects
from qolframe_valuation.random_parameters.method import RandomParameters
from qolframe_valuation.tobit import Tobit


@hookimpl
def qolframe_methods() -> list[type[Method]]:
    return [Pooled, RandomEffects, Tobit, RandomParameters, DiscreteChoice, Hybrid]


@hookimpl
def qolframe_codes() -> list[Path]:
    return [Path(__file__).parent / "codes.yaml"]
