"""What passes from one stage to the next."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import KW_ONLY, dataclass, field
from functools import reduce
from operator import add
from typing import Any, ClassVar, Literal

import numpy as np

from qolframe.arrays import Amount, Floats, Integers, Mask, Sparse
from qolframe.data.model.matrix import Design
from qolframe.data.sample import Sample
from qolframe.health.discounting import Discount, Discounting
from qolframe.plugin.accuracy import Accuracy
from qolframe.plugin.cells import Cells
from qolframe.plugin.follow_up import FollowUp
from qolframe.plugin.workspace import Workspace
from qolframe.spec.settings import Condition


@dataclass(frozen=True, eq=False)
class Ratings:
    """An ordinal outcome: each row's category, counted from 0 for the worst. `column` holds the answers."""

    sample: Sample
    category: Integers
    labels: tuple[str, ...]
    column: str | None = field(default=None, kw_only=True)


@dataclass(frozen=True, eq=False)
class HealthModel(ABC):
    """A fitted model of health, for effects that predict it with and without a treatment.

    `covariance` is that of `parameters`, or None where it would ignore something else that was estimated.
    `is_linear` promises that the prediction is an affine function of a row of the design. `open_directions` are
    those of `Regressors`, where a draw has missed some category. `accuracy` is that of its predictions, if measured.
    """

    formula: str
    design: Design
    parameters: Floats
    covariance: Floats | None
    is_linear: bool
    open_directions: Floats | None = field(default=None, kw_only=True)
    accuracy: Accuracy | None = field(default=None, kw_only=True)

    @abstractmethod
    def predict(self, matrix: Sparse | Floats, parameters: Floats) -> Floats:
        """Health on the QALY scale, for rows in the columns of `design`."""


@dataclass(frozen=True, eq=False)
class Health:
    """Each row's health on the QALY scale, where 1 is full health and 0 is dead.

    `worst` is the lowest value possible, if known. `spread` is the standard deviation within rows that are group
    means. `is_fitted` tells later stages that their analytic errors would ignore a model, and `covariates` is the
    formula of all that this model knew of a row besides its answer. `accuracy` is how far effects on these values
    may lie from those on observed utility, if that is measured.
    `value_set` is the id of the tariff that scored it. `answers` are the columns of answers about health from which it
    was scaled, and which an effect should therefore not control for.

    With `follow_up`, the values are QALYs over its visits. `Step.measure` marks the rows that are `imputed`.
    """

    sample: Sample
    values: Floats
    _: KW_ONLY
    worst: float | None = None
    spread: Floats | None = None
    follow_up: FollowUp | None = None
    imputed: Mask | None = None
    is_fitted: bool = False
    covariates: str | None = None
    model: HealthModel | None = None
    value_set: str | None = None
    calibration: "Calibration | None" = None
    accuracy: Accuracy | None = None
    answers: tuple[str, ...] = ()


@dataclass(frozen=True)
class Calibration:
    """Utility as observed in a reference survey, beside health as scaled: in the same rows where that is possible."""

    observed: Health
    scaled: Health


@dataclass(frozen=True, eq=False)
class Course:
    """Moments in the lives of cases, along the last axis, and the columns of the data that hold such values.

    `is_male` is 1 or 0, and NaN for cases of both sexes. `male` says who in the data is male, if that is known.
    """

    age: Floats
    since_onset: Floats
    age_column: str = "age"
    since_onset_column: str | None = None
    is_male: Floats | None = None
    male: Condition | None = None


@dataclass(frozen=True)
class Effect:
    """A change in health, so a loss is negative. `profile` gives it along a course, if it changes over one.

    `sample` holds the people in whom it was estimated, if any, and `treated` those of them with the condition,
    which `treatment` marks in the rows that meet `where`. `among` gives the effect in a group, from its values by
    column and which of the treated are in it, or None if it has none of its own. An effect of several conditions has
    each under `conditions`, and no mean.
    """

    mean: Amount
    _: KW_ONLY
    sample: Sample | None = None
    treated: Sample | None = None
    treatment: Condition | None = None
    where: Condition | None = None
    among: Callable[[Workspace, Mapping[str, str], Mask], float | None] | None = None
    conditions: Mapping[str, "Effect"] = field(default_factory=dict)
    profile: Callable[[Workspace, Course], Floats] | None = None

    def over(self, step: Workspace, course: Course) -> Floats:
        """The effect at each moment of the course, after any axis of draws. `step` is the caller's own."""
        if self.profile is not None:
            return self.profile(step, course)
        return np.asarray(np.asarray(self.mean)[..., None] * np.ones_like(course.age))


@dataclass(frozen=True, eq=False)
class Spells:
    """A loss in calendar time: the share `severity` of `duration` years, starting `delay` years after onset at `age`.

    The last two axes are cohorts and spells. Nothing here is discounted or weighted by age.
    """

    age: Floats
    delay: Floats
    duration: Floats
    severity: Floats


@dataclass(frozen=True, eq=False)
class Component:
    """One kind of loss, such as years of life lost, with a last axis of cohorts. `per_case` is in the burden's unit.

    `is_fatal` marks deaths, and `ends_in_death` illness whose cases are also counted among the deaths. `conditions`
    has each cohort's condition or, with `case_mix`, the conditions that every cohort has in those shares.
    """

    name: str
    cohorts: tuple[str, ...]
    cases: Floats
    per_case: Floats
    _: KW_ONLY
    is_fatal: bool = False
    ends_in_death: bool = False
    is_discounted: bool = False
    spells: Callable[[], Spells] | None = None
    conditions: tuple[str, ...] = ()
    case_mix: Floats | None = None


@dataclass(frozen=True)
class Burden:
    """A loss of health, so it is positive, and how many cases it falls on. With `is_gain` it is a gain, also positive.

    Without `discounting`, money takes all of it to fall at onset. A `severity_weight` is for the price of other parts.
    `cells` has the amount by group, outcome or any other axis, and `cases_by_cell` the cases in each. Without them the
    axes are the cohorts and conditions of its `components`.
    """

    amount: Amount
    unit: Literal["QALYs", "DALYs", "years"]
    cases: Amount = 1.0
    components: tuple[Component, ...] = ()
    _: KW_ONLY
    discounting: Discounting | None = None
    is_gain: bool = False
    severity_weight: Amount | None = None
    cells: Cells | None = None
    cases_by_cell: Floats | None = None

    def __post_init__(self) -> None:
        if self.cases_by_cell is not None and np.shape(self.cases_by_cell)[-1:] != (len(self.cells or ()),):
            raise ValueError("cases_by_cell must be an array with a number for each of the cells")

    def by(self, *axes: str) -> Cells:
        """The amount by some of its axes. What is in no level of an axis has the label ""."""
        return cells_of(self).by(*axes)


def cells_of(burden: Burden) -> Cells:
    """The finest that a burden has. A plain one is a single cell with no axis."""
    if isinstance(burden.cells, Cells):
        return burden.cells
    if not burden.components:
        return Cells(np.asarray(burden.amount)[..., None])

    def of(each: Component) -> Cells:
        conditions = {"condition": each.conditions} if any(each.conditions) and each.case_mix is None else {}
        return Cells(each.cases * each.per_case * np.ones(len(each.cohorts)), {"cohort": each.cohorts, **conditions})

    return reduce(add, map(of, burden.components))


@dataclass(frozen=True)
class Calendar:
    """Whose cases a sum counts: those of each year from `first_year` on, as `multiples` of the stated burden.

    `base_year` is the calendar year that is year 0. `discount` is the one that the other parts should have too.
    """

    first_year: float = 0.0
    multiples: tuple[float, ...] = (1.0,)
    base_year: int | None = None
    discount: Discount | None = None

    @property
    def in_words(self) -> Mapping[str, str]:
        """Its "years", and any "discount" and "calendar"."""
        first, count = self.first_year, len(self.multiples)
        years = (
            f"the cases of years {first:g} to {first + count - 1:g}"
            if count > 1
            else f"one year's cases, in year {first:g}"
        )
        if any(each != 1 for each in self.multiples):
            years += f" in the multiples {', '.join(f'{each:g}' for each in self.multiples)}"
        words = {"years": years, "discount": self.discount and self.discount.in_words, "calendar": self.base_year}
        return {key: str(text) for key, text in words.items() if text}


class _Derived(str):
    """Words of a `basis` that were made of a calendar."""


@dataclass(frozen=True)
class Money:
    """A sum of money. `recurrence` is the present value of the years in which the burden is counted: 1 if just once.

    The rest is optional, and lets the core check that parts add up. `is_health` is true of a price of health and false
    of costs, and `has_own_deaths` marks one of deaths that are not the burden's. `calendar` should be alike in all
    parts. `basis` has that in words, and the code of any "country" that its burdens' life tables should be of.
    `step.money` fills `of` with the burden parts that it may value. `cells` has the sum over axes of its own.
    """

    amount: Amount
    currency: str
    price_year: str | None = None
    recurrence: Amount = 1.0
    _: KW_ONLY
    is_health: bool | None = None
    has_own_deaths: bool = False
    basis: Mapping[str, str] = field(default_factory=dict, hash=False)
    of: frozenset[str] = frozenset()
    calendar: Calendar | None = field(default=None, hash=False)
    cells: Cells | None = field(default=None, compare=False)
    _divided: ClassVar[Any] = None  # Axes to `Cells`. The core sets it on the sums that it hands on.

    def __post_init__(self) -> None:
        """A copy that is given other words for its `basis` no longer has the calendar of the original."""
        if isinstance(self.calendar, Calendar):
            words = {key: _Derived(text) for key, text in self.calendar.in_words.items()}
            stated = {key: text for key, text in self.basis.items() if not isinstance(text, _Derived)}
            if any(stated.get(key, words.get(key)) != words.get(key) for key in ("years", "discount", "calendar")):
                object.__setattr__(self, "calendar", None)
            else:
                object.__setattr__(self, "basis", stated | words)

    def by(self, *axes: str) -> Cells:
        """The sum by some axes: its own or, once the core has handed it on, those of the burdens that it values."""
        own = self.cells or Cells(np.asarray(self.amount)[..., None])
        return self._divided(axes) if self._divided else own.by(*axes)

    @property
    def unit(self) -> str:
        return " ".join(filter(None, [self.currency, self.price_year]))


def with_division(money: Money, divided: Callable[[tuple[str, ...]], Cells] | None) -> Money:
    """A copy whose `by` calls this."""
    object.__setattr__(money := copy(money), "_divided", divided)
    return money
