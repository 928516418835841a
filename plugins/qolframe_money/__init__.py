"""What a loss of health is worth, and whether a programme is worth its cost."""

from qolframe.plugin import Method, Resource, hookimpl
from qolframe_money.cost_effectiveness import CostEffectiveness
from qolframe_money.fractions import VslFractions
from qolframe_money.lost_output import LostOutput
from qolframe_money.net_benefit import NetBenefit
from qolframe_money.per_case import CostPerCase
from qolframe_money.per_qaly import ValuePerQaly
from qolframe_money.statistical_life import ValueOfStatisticalLife


@hookimpl
def qolframe_methods() -> list[type[Method]]:
    return [ValuePerQaly, ValueOfStatisticalLife, LostOutput, CostPerCase, NetBenefit, CostEffectiveness]


@hookimpl
def qolframe_resource_kinds() -> list[type[Resource]]:
    return [VslFractions]
