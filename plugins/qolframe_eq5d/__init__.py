"""EQ-5D: its instruments, value sets and crosswalks, the outcome, and health profiles valued by duration."""

from pathlib import Path

from qolframe.plugin import Method, Spotter, hookimpl
from qolframe_eq5d.health_profile import HealthProfile
from qolframe_eq5d.health_states.method import Eq5d, HealthStates
from qolframe_eq5d.spotting import spot_eq5d


@hookimpl
def qolframe_methods() -> list[type[Method]]:
    return [HealthStates, Eq5d, HealthProfile]


@hookimpl
def qolframe_resources() -> list[Path]:
    return [Path(__file__).parent / "resources"]


@hookimpl
def qolframe_spotters() -> list[Spotter]:
    return [spot_eq5d]


@hookimpl
def qolframe_codes() -> list[Path]:
    return [Path(__file__).parent / "codes.yaml"]
