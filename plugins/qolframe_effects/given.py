"""An effect that is stated, not estimated."""

from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from qolframe.plugin import Course, Effect, EffectMethod, Floats, Function, OneOrMany, Page, Step, StudyError, Workspace

_LARGEST = 3.0  # No tariff spans more.


class Given(EffectMethod):
    """A published or assumed change in health. A loss is negative."""

    name = "given"
    vectorized = True

    value: Annotated[Function, Function.of("age", "since_onset")] = Field(
        description="A number, or an expression that may use age and since_onset (years)."
    )
    at: dict[Literal["age"], OneOrMany[float]] = Field({}, description="Ages at which to report it at onset.")

    def run(self, step: Step) -> Effect:
        if ages := self.at.get("age"):
            course = Course(np.array(ages), np.zeros(len(ages)))
            step.record("effect", self._profile(step, course, "value"), group={"age": ages}, unit="utility")
        if self.value.uses("age") or self.value.uses("since_onset"):
            return Effect(np.nan, profile=self._profile)
        effect = self._profile(step, Course(np.zeros(1), np.zeros(1)))[..., 0]
        step.record("effect", effect, unit="utility")
        return Effect(effect)

    def write_up(self, page: Page) -> None:
        course = ", and changes with age or with time since onset" * (page.output.profile is not None)
        page.say(f"The effect on health is stated, not estimated here{course}. A negative one is a loss.")
        page.rests_on("the stated effect on health")
        page.label({"effect": "effect on health"})
        page.table("The stated effect at onset, by age", "effect", "age")
        page.link("stated effect on health", page.estimate("effect"))

    def _profile(self, step: Workspace, course: Course, setting: str = "") -> Floats:
        """A burden calls it with its own step, in which there is no `setting` to name."""
        effect = self.value(age=course.age, since_onset=course.since_onset)
        if (largest := np.abs(effect).max()) > _LARGEST:
            raise StudyError(
                f"the given effect reaches {largest:.4g}, but it is on the QALY scale: write a loss of 12% as -0.12.",
                "effect.off-scale",
                setting="value",
            )
        # One of the wrong sign throughout is the core's to see.
        if not step.is_draw and effect.min() < 0 < effect.max():
            step.warn(
                f"The given effect is positive at some ages, such as {course.age[effect > 0][0] // 1:g}, and negative "
                "at others, so gains offset losses. If it should stop at 0, bound it in `value`.",
                "effect.changes-sign",
                setting,
                lowest=effect.min(),
                highest=effect.max(),
            )
        return effect
