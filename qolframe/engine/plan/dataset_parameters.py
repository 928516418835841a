"""The parameters that a scenario's datasets may see.

A dataset is shared by the scenarios in which these are equal, and it is handed no others. So no expression over
columns, wherever it is written, can read a parameter that its result is not cached by.
"""

from collections.abc import Iterator

from qolframe.engine.plan.planner import Plan
from qolframe.remarks.errors import Collector
from qolframe.remarks.words import tidy
from qolframe.spec.expression import tokens
from qolframe.spec.parameters import Offered
from qolframe.spec.settings import walk


def names_within(text: str) -> Iterator[str]:
    """All that could be a name, if the text were an expression."""
    yield text
    with Collector().catching():
        yield from (tidy(token.text) for token in tokens(text) if token.kind in ("name", "quoted"))


def offered_to(dataset: str, plan: Plan) -> Offered:
    """Any text among a method's settings counts, since a plugin may make a condition of it."""
    if not plan.parameters:
        return Offered({})
    spec = plan.datasets.get(dataset)
    texts = {text for part in plan.parts for _, text in walk(part.method) if isinstance(text, str)}
    texts |= {text for text in [*spec.derive.values(), spec.where] if text} if spec else set()
    texts |= set(spec.imputation.shift.values()) if spec and spec.imputation else set()
    named = {name for text in texts for name in names_within(text)}
    return Offered({name: parameter for name, parameter in plan.parameters.items() if name in named})
