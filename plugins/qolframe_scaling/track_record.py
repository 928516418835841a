"""How wrong each method has been, for studies that cannot measure it. tests/benchmarks/scaling.py measures these."""

from qolframe.plugin import Workspace

_FOUND = "in a Canadian survey, where nine conditions cost 0.081 on average, {} missed their effects by {} on average"

PROBIT = _FOUND.format("the ordered probit", 0.081) + ", making each 1.1 to 8.4 times too large"
INTERVAL = {
    "conditional": _FOUND.format("lognormal interval regression with this prediction", 0.044),
    "covariates": _FOUND.format("lognormal interval regression with this prediction", 0.211),
}


def of_mapping(*, has_items: bool) -> str:
    return _FOUND.format("a mapping of the one question", 0.041) + ", and with two more items by 0.022" * has_items


def say_error_is_left_out(step: Workspace, record: str) -> None:
    step.assume(f"The interval leaves out the error of scaling: {record}.", "scaling.error-left-out")
