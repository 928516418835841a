"""Outcomes: self-assessed health, ready-made scores, PROPr, answers to valuation tasks, and the files of HUI3."""

from pathlib import Path

from qolframe.plugin import Method, Resource, Spotter, hookimpl
from qolframe_outcomes.propr.method import Propr
from qolframe_outcomes.propr.model import DomainValues
from qolframe_outcomes.qalys.method import Qalys
from qolframe_outcomes.score import Score
from qolframe_outcomes.self_assessed import SelfAssessedHealth
from qolframe_outcomes.spotting import spot_health
from qolframe_outcomes.tto import TimeTradeOff
from qolframe_outcomes.vas_rating import VasRating


@hookimpl
def qolframe_methods() -> list[type[Method]]:
    return [SelfAssessedHealth, Score, Propr, Qalys, TimeTradeOff, VasRating]


@hookimpl
def qolframe_resource_kinds() -> list[type[Resource]]:
    return [DomainValues]


@hookimpl
def qolframe_resources() -> list[Path]:
    return [Path(__file__).parent / "resources"]


@hookimpl
def qolframe_spotters() -> list[Spotter]:
    return [spot_health]


@hookimpl
def qolframe_codes() -> list[Path]:
    return [Path(__file__).parent / "codes.yaml"]
