"""Outcomes: self-assessed health, ready-made scores, and answers to valuation tasks."""

from qolframe.plugin import Method, Spotter, hookimpl
from qolframe_outcomes.score import Score
from qolframe_outcomes.self_assessed import SelfAssessedHealth
from qolframe_outcomes.spotting import spot_health
from qolframe_outcomes.tto import TimeTradeOff
from qolframe_outcomes.vas_rating import VasRating


@hookimpl
def qolframe_methods() -> list[type[Method]]:
    return [SelfAssessedHealth, Score, TimeTradeOff, VasRating]


@hookimpl
def qolframe_spotters() -> list[Spotter]:
    return [spot_health]
