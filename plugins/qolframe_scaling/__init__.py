"""Putting ordinal answers on the QALY scale."""

from pathlib import Path

from qolframe.plugin import Method, Resource, hookimpl
from qolframe_scaling.interval_regression.method import IntervalRegression
from qolframe_scaling.mapping.file_format import MappingFunction
from qolframe_scaling.mapping.method import UtilityMapping
from qolframe_scaling.ordered_probit import OrderedProbit


@hookimpl
def qolframe_methods() -> list[type[Method]]:
    return [OrderedProbit, IntervalRegression, UtilityMapping]


@hookimpl
def qolframe_resource_kinds() -> list[type[Resource]]:
    return [MappingFunction]


@hookimpl
def qolframe_resources() -> list[Path]:
    return [Path(__file__).parent / "resources"]


@hookimpl
def qolframe_codes() -> list[Path]:
    return [Path(__file__).with_name("codes.yaml")]
