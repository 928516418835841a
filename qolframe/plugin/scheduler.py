"""The contract of a plugin that makes draws on other machines."""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol


class Scheduler(Protocol):
    """A connection to a cluster. A failure of the cluster is raised as a `MachineError`."""

    def run(self, work: Any, spans: Sequence[tuple[int, int]]) -> Iterator[Any]:
        """Yield `work.run(span)` for each span, in any order. `work` can be pickled, and is best sent only once."""

    def close(self) -> None:
        """Leave nothing of the study on the cluster."""
