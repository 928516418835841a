"""The columns of a dataset as one visit has them."""

import numpy as np

from qolframe.arrays import Integers
from qolframe.data.prepare.columns import Columns, Variable


class AtVisit(Columns):
    """A name stands for NAME_SUFFIX or NAMESUFFIX. A column that has neither is the same at every visit."""

    def __init__(self, columns: Columns, suffix: str) -> None:
        self.__dict__.update(columns.__dict__)
        self.whole, self.suffix = columns, suffix
        self._endings = (f"_{suffix}", suffix) if suffix else ()
        self._own: dict[str, str] = {}

    @property
    def names(self) -> list[str]:
        every = self.whole.names
        return (
            list(dict.fromkeys(x.removesuffix(end) for end in self._endings[:1] for x in every if x.endswith(end)))
            or every
        )

    def own_name(self, name: str) -> str:
        if name not in self._own:
            self._own[name] = self._find(name)
        return self._own[name]

    def _find(self, name: str) -> str:
        own = next((name + end for end in self._endings if self.whole.has(name + end)), None)
        if not self.whole.has(name):
            return own or name + "".join(self._endings[:1])
        if own is None or self._is_stated_once(name, own):
            return name
        return own

    def _is_stated_once(self, name: str, own: str) -> bool:
        """As is age in a long file that gives it at the first visit alone."""
        is_blank = own in self.source.visits_of(name) and np.isnan(self.whole.variable(own).column.values).all()
        return bool(is_blank) and not self.source.varies(name)

    def has(self, name: str) -> bool:
        return self.whole.has(self.own_name(name))

    def variable(self, name: str, *, or_parameter: bool = False) -> Variable:
        is_parameter = or_parameter and name in self._parameters
        return self.whole.variable(name if is_parameter else self.own_name(name), or_parameter=or_parameter)

    def _identified(self, name: str) -> tuple[Integers, tuple[str, ...]]:
        return self.whole._identified(self.own_name(name))
