"""The error of scaling that an effect inherits, where its scaling method has measured one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from qolframe.plugin import Accuracy, Effect, Floats, Sample, Workspace


@dataclass(frozen=True)
class ScalingError:
    """That of one treatment. `moved` adds this draw's error to effects, and is the same for all its groups."""

    accuracy: Accuracy | None = None
    moved: Callable[[ArrayLike], Floats] = np.asarray

    @classmethod
    def of(cls, step: Workspace, accuracy: Accuracy | None, sample: Sample, treatment: str) -> "ScalingError":
        if accuracy is None:
            return cls()
        if not step.is_draw:
            accuracy.examine(step, sample, treatment)
        return cls(accuracy, accuracy.draw(step, treatment))

    def record(self, step: Workspace, effect: float, group: Mapping[str, Any]) -> None:
        if self.accuracy and not step.is_draw:
            step.record("scaling_error", self.accuracy.half_width(effect, step.level), group=group, unit="utility")

    def throughout(self, effect: Effect) -> Effect:
        """For an effect whose groups and course are computed later, from a model that knows nothing of the error."""
        if self.accuracy is None:
            return effect
        return replace(
            effect,
            mean=float(self.moved(effect.mean)),
            profile=effect.profile and partial(self._after, effect.profile),
            among=effect.among and partial(self._after, effect.among),
        )

    def _after(self, function: Callable[..., Any], *arguments: Any) -> Any:
        return None if (found := function(*arguments)) is None else self.moved(found)
