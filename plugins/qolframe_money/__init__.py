"""What a loss of health is worth, and whether a programme is worth its cost.

`Priced` is public, as the base of other plugins' money methods. All other names here may change.
"""

from pathlib import Path

from qolframe.plugin import Method, Resource, hookimpl
from qolframe_money.cost_effectiveness.method import CostEffectiveness
from qolframe_money.cost_per_case import CostPerCase
from qolframe_money.lost_output.method import LostOutput
from qolframe_money.net_benefit.method import NetBenefit
from qolframe_money.priced import Priced
from qolframe_money.statistical_life.fractions import VslFractions
from qolframe_money.statistical_life.method import ValueOfStatisticalLife
from qolframe_money.value_per_qaly import ValuePerQaly

__all__ = ["Priced"]


@hookimpl
def qolframe_methods() -> list[type[Method]]:
    return [ValuePerQaly, ValueOfStatisticalLife, LostOutput, CostPerCase, NetBenefit, CostEffectiveness]


@hookimpl
def qolframe_resource_kinds() -> list[type[Resource]]:
    return [VslFractions]


@hookimpl
def qolframe_codes() -> list[Path]:
    return [Path(__file__).parent / "codes.yaml"]
