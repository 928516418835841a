"""What a scaling method knows of its own error."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from numpy.typing import ArrayLike

from qolframe.arrays import Floats
from qolframe.data.sample import Sample
from qolframe.plugin.workspace import Workspace


class Accuracy(ABC):
    """How far an effect on scaled health may lie from that on observed utility. `step` is the effect stage's own."""

    @abstractmethod
    def half_width(self, effect: ArrayLike, level: float) -> Floats:
        """Of the interval around each effect that holds its scaling error with the chance `level`."""

    @abstractmethod
    def draw(self, step: Workspace, treatment: str) -> Callable[[ArrayLike], Floats]:
        """A function that adds this draw's error to effects of the treatment. On the full sample it adds nothing."""

    @abstractmethod
    def examine(self, step: Workspace, sample: Sample, treatment: str) -> None:
        """Refuse a treatment to which the measured error does not apply, or say what the user should know of it."""

    @property
    def covers_omission(self) -> bool:
        """Whether the error was measured on conditions that the model did not know, and so holds what that costs."""
        return False
