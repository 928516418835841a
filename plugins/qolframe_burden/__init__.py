"""Health lost over cases and years: QALYs, DALYs and shortfall."""

from pathlib import Path

from qolframe.plugin import Method, Resource, hookimpl
from qolframe_burden.daly import Daly
from qolframe_burden.death_qalys import DeathQalys
from qolframe_burden.lifetime_qalys import LifetimeQalys
from qolframe_burden.population_qalys import PopulationQalys
from qolframe_burden.shortfall import Shortfall
from qolframe_burden.weights import DisabilityWeights, SeverityWeights


@hookimpl
def qolframe_methods() -> list[type[Method]]:
    return [LifetimeQalys, PopulationQalys, DeathQalys, Shortfall, Daly]


@hookimpl
def qolframe_resource_kinds() -> list[type[Resource]]:
    return [DisabilityWeights, SeverityWeights]


@hookimpl
def qolframe_resources() -> list[Path]:
    return [Path(__file__).parent / "resources"]
