"""Health lost over cases and years: QALYs, DALYs and shortfall."""

from pathlib import Path

from qolframe.plugin import Method, Resource, hookimpl
from qolframe_burden.daly.disability_weights import DisabilityWeights
from qolframe_burden.daly.method import Daly
from qolframe_burden.death_qalys import DeathQalys
from qolframe_burden.lifetime_qalys.method import LifetimeQalys
from qolframe_burden.population_qalys.method import PopulationQalys
from qolframe_burden.shortfall import SeverityWeights, Shortfall


@hookimpl
def qolframe_methods() -> list[type[Method]]:
    return [LifetimeQalys, PopulationQalys, DeathQalys, Shortfall, Daly]


@hookimpl
def qolframe_resource_kinds() -> list[type[Resource]]:
    return [DisabilityWeights, SeverityWeights]


@hookimpl
def qolframe_resources() -> list[Path]:
    return [Path(__file__).parent / "resources"]


@hookimpl
def qolframe_codes() -> list[Path]:
    return [Path(__file__).parent / "codes.yaml"]
