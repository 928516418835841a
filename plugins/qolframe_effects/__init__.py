"""The change in health that a condition or injury brings."""

from pathlib import Path

from qolframe.plugin import Method, hookimpl
from qolframe_effects.baseline import Baseline
from qolframe_effects.contrast.method import Contrast
from qolframe_effects.difference import Difference
from qolframe_effects.given import Given
from qolframe_effects.regression import Regression
from qolframe_effects.weighting.method import Aipw, Ipw


@hookimpl
def qolframe_methods() -> list[type[Method]]:
    return [Given, Contrast, Difference, Regression, Baseline, Ipw, Aipw]


@hookimpl
def qolframe_codes() -> list[Path]:
    return [Path(__file__).with_name("codes.yaml")]
