"""Cases as fractions of a statistical life."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated

import numpy as np
from pydantic import Field

from qolframe.plugin import Amount, Burden, Component, Floats, Resource, Step, StudyError, listed, suggest

Fraction = Annotated[float, Field(ge=0, le=1)]


class VslFractions(Resource):
    """What injuries are worth, by severity, as fractions of a statistical life."""

    kind = "vsl_fractions"

    fractions: dict[str, Fraction] = Field(min_length=1)

    def facts(self) -> Mapping[str, str]:
        return {name: f"{fraction:g}" for name, fraction in self.fractions.items()}


def _folded(name: str) -> str:
    return re.sub(r"[\s_-]", "", name.casefold())


@dataclass
class Matcher:
    """Finds each case's fraction by its names, and remembers how."""

    table: VslFractions | None
    default: Amount | None
    _matched: bool = False
    _defaulted: dict[str, None] = field(default_factory=dict)
    _conflicts: dict[str, None] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._known = {_folded(name): x for name, x in (self.table.fractions if self.table else {}).items()}

    def fraction(self, cohort: str, condition: str = "", part: str = "") -> Amount:
        found = [self._known[key] for key in map(_folded, (cohort, condition, part)) if key in self._known]
        if len(set(found)) > 1:
            self._conflicts[cohort] = None
        if found:
            self._matched = True
            return found[0]
        name = condition or cohort
        if self.default is not None:
            self._defaulted[name] = None
            return self.default
        if self.table:
            raise StudyError(
                f"{self.table.id} has no fraction for {name}.{suggest(name, self.table.fractions)}",
                "vsl.no-fraction",
                setting="fractions",
            )
        raise StudyError(
            "some cases are not deaths. Give their `fraction` of the VSL, or spread it over `years` or a `life_table`.",
            "vsl.no-fraction",
        )

    def lives(self, part: str, burden: Burden) -> Amount:
        if not burden.components and np.any(burden.amount):
            raise StudyError(
                "this burden has no cases to value. Spread the VSL over `years` or a `life_table`.", "vsl.no-cases"
            )
        counted = [each for each in burden.components if each.is_fatal or not each.ends_in_death]
        return sum(
            ((each.cases * (1 if each.is_fatal else self._by_cohort(part, each))).sum(axis=-1) for each in counted),
            np.zeros(()),
        )

    def _by_cohort(self, part: str, component: Component) -> Floats:
        if component.case_mix is None:
            conditions = component.conditions or [""] * len(component.cohorts)
            return _stacked([self.fraction(*names, part) for names in zip(component.cohorts, conditions, strict=True)])
        mixed = {
            cohort: (_stacked([self.fraction(cohort, x, part) for x in component.conditions]) * component.case_mix)
            for cohort in dict.fromkeys(component.cohorts)
        }
        return _stacked([mixed[cohort].sum(axis=-1) for cohort in component.cohorts])

    def remark(self, step: Step) -> None:
        if not self._defaulted:
            step.ignore("fraction")
        if not (self._matched or self._defaulted):
            step.ignore("fractions")
        if self.table and self._defaulted:
            rest = listed(self._defaulted, most=5)
            if self._matched:
                step.assume(
                    f"{self.table.id} has no fraction for {rest}, so `fraction` applies there.",
                    "vsl.general-fraction-used",
                    "fraction",
                )
            else:
                step.warn(
                    f"No cohort or condition ({rest}) is named as in {self.table.id}, which has "
                    f"{listed(self.table.fractions, most=6)}. So all get `fraction`. Rename them, or drop `fractions`.",
                    "vsl.no-fraction-matches",
                    "fractions",
                )
        if self._conflicts:
            step.warn(
                f"The cases of {listed(self._conflicts, most=5)} match two of the `fractions`. A cohort's name is "
                "followed before its condition, and that before the name of its part. Rename one.",
                "vsl.two-fractions-match",
                "fractions",
            )


def _stacked(values: Sequence[Amount]) -> Floats:
    return np.stack(np.broadcast_arrays(*values), axis=-1)
