"""Every country's life table, incomes, prices and exchange rates, and the rules that move a VSL to it.

It also knows what the world's surveys call their columns of weights, strata, clusters, age and sex, and how
statistical offices lay out their life tables.
"""

from pathlib import Path

from qolframe.plugin import Spotter, hookimpl
from qolframe_world.age_and_sex import spot_age_and_sex
from qolframe_world.survey_design import spot_design


@hookimpl
def qolframe_resources() -> list[Path]:
    return [Path(__file__).parent / "resources"]


@hookimpl
def qolframe_spotters() -> list[Spotter]:
    return [spot_design, spot_age_and_sex]
