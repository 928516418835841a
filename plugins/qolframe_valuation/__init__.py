"""From valuations of health states to a value set."""

from qolframe.plugin import Method, hookimpl
from qolframe_valuation.discrete_choice import DiscreteChoice
from qolframe_valuation.hybrid import Hybrid
from qolframe_valuation.pooled import Pooled
from qolframe_valuation.random_effects import RandomEffects
from qolframe_valuation.random_parameters import RandomParameters
from qolframe_valuation.tobit import Tobit


@hookimpl
def qolframe_methods() -> list[type[Method]]:
    return [Pooled, RandomEffects, Tobit, RandomParameters, DiscreteChoice, Hybrid]
