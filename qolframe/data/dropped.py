"""Why observations were left out of an analysis, and how many."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from qolframe.remarks.words import listed

Reason = Literal["unmet", "missing", "weightless", "method"]
_WORDS = {"unmet": "not {}", "missing": "{} is missing", "weightless": "{} is missing or 0", "method": "{}"}


@dataclass(frozen=True)
class Dropped:
    """`expression` is the condition that is unmet, the value that is missing, the weight, or a method's own reason."""

    kind: Reason
    expression: str
    count: float

    @property
    def text(self) -> str:
        return self.worded(self.expression)

    def worded(self, expression: str) -> str:
        """The reason, with the expression written another way, as by its labels."""
        return _WORDS[self.kind].format(expression)


def itemised(dropped: Iterable[Dropped]) -> str:
    return listed(f"{each.text} ({each.count:,.0f})" for each in dropped)
