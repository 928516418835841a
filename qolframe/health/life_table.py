"""Life tables and population norms: how long people live, and in what health."""

from collections.abc import Collection, Mapping, Sequence
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from qolframe.arrays import Floats
from qolframe.installed import installed
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import listed
from qolframe.spec.resource import Resource, ResourceId
from qolframe.spec.settings import Function
from qolframe.tables.row_labels import sex_of

_Sex = Literal["male", "female", "both"]
Sex = Annotated[_Sex, BeforeValidator(lambda given: sex_of(given) or given if isinstance(given, str) else given)]
ByAge = Annotated[dict[Annotated[float, Field(ge=0, le=150)], Annotated[float, Field(ge=0)]], Field(min_length=1)]
_BOYS = 105 / 205  # Of births.
_END = 115  # The age to which an open table is followed.
_OLDEST_NORM = 100


def _key(resource: Resource, columns: Collection[str], sex: str | None) -> Any:
    """The column to read, or None where both sexes are to be mixed."""
    key = "both" if list(columns) == ["both"] or not sex else sex
    can_mix = "male" in columns and "female" in columns
    if key not in columns and not (sex == "both" and can_mix):
        choices = dict.fromkeys([*columns, *["both"] * can_mix])
        text = f"{resource.id} is by sex. Give `sex`: {listed(choices, 'or')}."
        raise StudyError(text, "life-table.needs-sex", setting="sex")
    return key if key in columns else None


def _sorted(column: Mapping[float, float]) -> tuple[Floats, Floats]:
    ages, values = np.array(sorted(column.items())).T
    return ages, values


def _require_within(resource: Resource, ages: Floats, youngest: float, oldest: float) -> None:
    outside = np.asarray(ages)[~((ages >= youngest) & (ages <= oldest))]
    if outside.size:
        raise StudyError(
            f"the age {outside.flat[0]:g} is beyond {resource.id}, which runs from {youngest:g} to {oldest:g}. "
            "Correct the age or choose a longer table.",
            "life-table.age-not-covered",
        )


class LifeTable(Resource):
    """Life expectancy by age and, in a complete table, survivors."""

    kind = "life_table"
    _layout = (
        "It needs a column of ages, and life expectancies under a heading such as ex. Survivors or probabilities of "
        "dying alone do not say how long the oldest live."
    )

    expectancy: dict[_Sex, ByAge] = Field(min_length=1, description="By sex, then by exact age.")
    survivors: dict[_Sex, ByAge] = Field({}, description="By sex, then by exact age. Nobody counts past the last age.")
    check: dict[_Sex, ByAge] = Field({}, description="Life expectancies that the survivors must give within 0.1 years.")

    open_ended: bool = Field(
        False, description="The last age stands for all older ones, who die at the rate that its expectancy implies."
    )

    @classmethod
    def from_table(cls, rows: Sequence[Sequence[str]], title: str) -> Mapping[str, Any]:
        """By the first reader that finds one, of those in the entry-point group `qolframe.life_tables`."""
        faults = [] if (readers := installed("qolframe.life_tables")) else ["none is installed. Reinstall qolframe."]
        for reader in readers:
            try:
                if keys := dict(reader.load()(rows, title) or {}):
                    return keys
            except StudyError:
                raise
            except Exception as error:
                faults.append(f"that of the plugin {reader.name} failed ({error!r}). Tell its author.")
        if faults:
            raise StudyError(f"no reader of life tables knows this layout, and {faults[0]}", "plugin.no-reader")
        return {}

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for sex, column in self.survivors.items():
            _, alive = _sorted(column)
            if len(alive) < 2 or (np.diff(alive) > 0).any() or not (alive[:-1] > 0).all():
                raise StudyError("survivors must fall with age, and be 0 only at the last.", setting=f"survivors.{sex}")
        for sex, stated in self.check.items():
            for age, years in stated.items():
                at = np.array([age])
                computed = float((self.years_lived(at, sex) if self.survivors else self.remaining(at, sex)).sum())
                if abs(computed - years) > 0.1:
                    self.verify(f"check.{sex}.{age:g}", years, computed)
        return self

    @property
    def ages(self) -> tuple[float, float]:
        """The first and last age with a life expectancy."""
        last = min(map(max, self.expectancy.values()))
        return max(map(min, self.expectancy.values())), max(last, _END) if self.open_ended else last

    def remaining(self, ages: Floats, sex: str | None = None) -> Floats:
        """Life expectancy, interpolated in a straight line between the table's ages."""
        if (key := _key(self, self.expectancy, sex)) is None:
            men = self.share_of_men(ages)
            return men * self.remaining(ages, "male") + (1 - men) * self.remaining(ages, "female")
        known, years = _sorted(self.expectancy[key])
        _require_within(self, ages, known[0], max(known[-1], _END) if self.open_ended else known[-1])
        return np.asarray(np.interp(ages, known, years))

    def share_of_men(self, ages: Floats) -> Floats:
        """Among those alive at each age, of 105 boys born to 100 girls."""
        if not {"male", "female"} <= (self.survivors or self.expectancy).keys():
            return np.full(np.shape(ages), _BOYS)
        men, women = (np.interp(ages, *self._alive(sex)) for sex in ("male", "female"))
        return np.asarray(_BOYS * men / np.maximum(_BOYS * men + (1 - _BOYS) * women, 1e-300))

    def mean_age_from(self, start: float, sex: str | None = None) -> float:
        """The mean age of the table's living who are `start` or older, though not past the last age that it covers."""
        _require_within(self, np.asarray(start), *self.ages)
        known, alive = self._alive(sex)
        ages = np.union1d(known[known > start], np.arange(start, max(known[-1], start + 1), 0.05))
        living = np.interp(ages, known, alive) + 1e-300
        return min(float(np.trapezoid(ages * living, ages) / np.trapezoid(living, ages)), self.ages[1])

    def _alive(self, sex: str | None) -> tuple[Floats, Floats]:
        """Ages, and the share of the youngest who reach them."""
        if (key := _key(self, self.survivors or self.expectancy, sex)) is None:
            men, women = self._alive("male"), self._alive("female")
            ages = np.union1d(men[0], women[0])
            ages = ages[ages >= max(men[0][0], women[0][0])]
            return ages, _BOYS * np.interp(ages, *men, right=0) + (1 - _BOYS) * np.interp(ages, *women, right=0)
        if not self.survivors:
            # Expectancies imply survivors: l(x) = e(0) / e(x) x exp(-integral of 1 / e).
            known, years = _sorted(self.expectancy[key])
            ages = np.arange(known[0], max(known[-1], _END) + 0.25, 0.25)
            rate = 1 / np.maximum(np.interp(ages, known, years), 0.1)
            return ages, rate / rate[0] * np.exp(-np.append(0, np.cumsum(rate[1:] + rate[:-1]) / 8))
        ages, alive = _sorted(self.survivors[key])
        if self.open_ended and alive[-1] > 0 and key in self.expectancy:
            left = max(float(np.interp(ages[-1], *_sorted(self.expectancy[key]))), 0.51)
            later = np.arange(1, max(_END - ages[-1], 1) + 1)
            # Under this yearly chance of surviving, with deaths even within a year, that many years are left.
            chance = (2 * left - 1) / (2 * left + 1)
            ages = np.concatenate([ages, ages[-1] + later, [ages[-1] + later[-1] + 1]])
            alive = np.concatenate([alive, alive[-1] * chance**later, [0]])
        return ages, alive / alive[0]

    def years_lived(self, ages: Floats, sex: str | None = None, at_most: Floats | float = np.inf) -> Floats:
        """For a person alive at each age, the expected part lived of each later year: a new last axis.

        Deaths fall evenly between the table's ages. Time after `at_most` years is not counted.
        """
        if not self.survivors:
            raise StudyError(
                f"{self.id} has no survivors, only life expectancies. Choose a complete life table.",
                "life-table.no-survivors",
                setting="life_table",
            )
        known, alive = self._alive(sex)
        _require_within(self, ages, known[0], np.nextafter(known[-1], 0))
        elapsed = np.minimum(np.arange(np.ceil(known[-1] - ages.min()) + 1), np.asarray(at_most)[..., None])
        reached = np.minimum(ages[..., None] + elapsed, known[-1])
        band = np.minimum(np.searchsorted(known, reached, side="right") - 1, len(known) - 2)
        before = np.append(0, np.cumsum(np.diff(known) * (alive[1:] + alive[:-1]) / 2))
        lived = before[band] + (reached - known[band]) * (alive[band] + np.interp(reached, known, alive)) / 2
        return np.asarray(np.diff(lived) / np.interp(ages, known, alive)[..., None])

    def facts(self) -> Mapping[str, str]:
        facts = {
            f"life expectancy, {sex}": ", ".join(f"{years[age]:g} at {age:g}" for age in (min(years), max(years)))
            for sex, years in self.expectancy.items()
        }
        return facts | {"survivors": "yes" if self.survivors else "no: it gives years of life lost, not survival"}


class Norms(Resource):
    """The mean utility of a population, by age and sex."""

    kind = "norms"

    utility: dict[_Sex, ByAge] = Field({}, description="By sex, then by age. Each holds until the next age given.")
    equation: Annotated[Function, Function.of("age", "male")] | None = Field(
        None, description="In place of `utility`: an expression in age and male (1 or 0)."
    )
    ages: list[float] = Field(min_length=2, max_length=2, description="The first and last year of age that it covers.")
    value_set: ResourceId | None = Field(None, description="The id of the tariff under which they were scored.")
    check: dict[_Sex, ByAge] = Field({}, description="Utilities at some ages.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if bool(self.utility) == bool(self.equation):
            raise StudyError("give either `utility` or `equation`.")
        for sex, values in self.utility.items():
            if max(values.values()) > 1 or min(values) > self.ages[0]:
                raise StudyError(f"give utilities of at most 1, from age {self.ages[0]:g}.", setting=f"utility.{sex}")
        for sex, stated in self.check.items():
            for age, utility in stated.items():
                self.verify(f"check.{sex}.{age:g}", utility, float(self.at(np.array([age]), sex)[0]))
        return self

    @property
    def is_by_sex(self) -> bool:
        return self.equation.uses("male") if self.equation else list(self.utility) != ["both"]

    def at(self, ages: Floats, sex: str | None = None, life_table: LifeTable | None = None) -> Floats:
        """The utility at each age. Both sexes are mixed by the survivors of the life table, or else as they are born.

        Norms that reach the age of 100 hold their last value beyond their end.
        """
        if self.ages[1] >= _OLDEST_NORM:
            ages = np.where(ages >= self.ages[1] + 1, self.ages[1], ages)
        _require_within(self, ages, self.ages[0], np.nextafter(self.ages[1] + 1, 0))
        key = _key(self, self.utility or (["male", "female"] if self.is_by_sex else ["both"]), sex)
        if key is None:
            men = life_table.share_of_men(ages + 0.5) if life_table else _BOYS
            return men * self.at(ages, "male") + (1 - men) * self.at(ages, "female")
        if self.equation is None:
            known, values = _sorted(self.utility[key])
            return values[np.searchsorted(known, ages, side="right") - 1]
        return self.equation(age=ages.ravel(), male=np.full(ages.size, float(sex == "male"))).reshape(ages.shape)

    def facts(self) -> Mapping[str, str]:
        return {"ages": f"{self.ages[0]:g} to {self.ages[1]:g}"}
