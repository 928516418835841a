"""What `Step` is both on the full sample and in a draw."""

from abc import abstractmethod
from collections.abc import Callable, Hashable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import Any

from numpy.typing import ArrayLike

from qolframe.arrays import Floats, Mask
from qolframe.data.dataset import Dataset
from qolframe.data.sample import Sample, complete, sample_of
from qolframe.data.selection import selection_of
from qolframe.engine.visits import check_visits, imputed_in, naming_shifts, require_own_columns, yearly
from qolframe.plugin import Burden, Chart, Effect, Health, Method, Money, OutcomeMethod, Ratings, Rows, Step, Table
from qolframe.plugin.step import Figures, Group
from qolframe.remarks.errors import StudyError, about
from qolframe.remarks.words import listed
from qolframe.spec.schema import Uncertainty
from qolframe.spec.settings import Condition, Settings
from qolframe.tables.dataset_rows import DatasetRows, check_source
from qolframe.tables.rows import InlineRows, TableSource


class Unavailable(Exception):
    """An earlier stage has no output: it failed, or `check` did not fit it."""


def everyone(data: Dataset) -> Sample:
    return sample_of(data, data.rows)


def base_weights(sample: Sample) -> Floats:
    weights = selection_of(sample).weights * sample.counts
    weights.flags.writeable = False
    return weights


class BaseStep(Step):
    """What is the same on the full sample and in a draw. Reporting does nothing here."""

    def __init__(self, method: Method, as_written: Method, uncertainty: Uncertainty) -> None:
        self._method, self._as_written, self._uncertainty = method, as_written, uncertainty
        self._data_name: str | None = getattr(method, "data", None)
        self._is_nested = False
        self._given: Sample | None = None  # The rows that a nested outcome measures, if not a whole dataset.
        self._needs: list[str] = []

    @abstractmethod
    def _input(self, key: Hashable) -> Any: ...

    @abstractmethod
    def _output(self, source: Any) -> Any: ...

    def _count(self, sample: Sample, dropped: Sequence[tuple[str, float]]) -> None:
        pass

    @property
    def seed(self) -> int:
        return self._uncertainty.seed

    @property
    def level(self) -> float:
        return self._uncertainty.level

    def _stage(self, stage: str) -> Any:
        source = self._input(stage)
        if source is None or source == ():
            raise StudyError(f"{self._method.name} needs the stage `{stage}`. Add that section.", setting="method")
        output = source if isinstance(source, tuple) else self._output(source)
        if self._data_name and isinstance(output, Health | Ratings):
            measured_in = selection_of(output.sample).data.name
            if measured_in != self._data_name:
                raise StudyError(
                    f"health is measured in {measured_in}, so this stage must use that dataset too.", setting="data"
                )
        return output

    @property
    def ratings(self) -> Ratings:
        if not isinstance(ratings := self._stage("outcome"), Ratings):
            raise StudyError("the outcome is already on the QALY scale. Remove `scaling`.", setting="method")
        return ratings

    @property
    def health(self) -> Health:
        if not isinstance(health := self._stage("scaling" if self._input("scaling") else "outcome"), Health):
            raise StudyError(
                "the outcome is ordinal. Add a `scaling` stage to put it on the QALY scale.", setting="method"
            )
        return health

    @property
    def effect(self) -> Effect:
        first, *others = self.effects.values()
        if others:
            raise StudyError(
                f"{self._method.name} takes one effect, and is given several ({listed(self.effects, most=4)}). "
                "Name one `treatment` and put the others among the controls, or choose a burden that takes several.",
                setting="method",
            )
        return first

    @property
    def effects(self) -> Mapping[str, Effect]:
        effect: Effect = self._stage("effect")
        if self._method.stage == "burden" and effect.sample is not None and (source := self._input("outcome")):
            health = self._output(source)
            if isinstance(health, Health) and health.follow_up:
                effect = yearly(effect, years := health.follow_up.years)
                self.assume(
                    f"The effect is in QALYs over the follow-up, and is divided by its {years:.4g} years (after any "
                    "discounting) to give the change in utility that the burden takes."
                )
        return effect.conditions or {"": effect}

    @property
    def burdens(self) -> Mapping[str, Burden]:
        return {name: self._output(source) for name, source in self._stage("burden")}

    @property
    def money(self) -> Mapping[str, Money]:
        every = self._input("burden names")
        return {
            name: replace(money, of=every & set(source.part.of or every) or every)
            for name, source in self._input("monetization")
            if (money := self._output(source)) is not None
        }

    def sample(
        self, *needs: str | None, within: Sample | None = None, data: str | None = None, where: Condition | None = None
    ) -> Sample:
        if self._given is not None:
            within, self._needs = within or self._given, [*self._needs, *filter(None, needs)]
        if within is None:
            within = self.shared(everyone, self._input(("data", data or self._data_name)))
        sample, dropped = self.shared(complete, within, tuple(filter(None, needs)), where)
        if self._given is None:
            self._count(sample, dropped)
        return sample

    def drop(self, sample: Sample, rows: Mask, reason: str) -> Sample:
        if rows.all():
            raise StudyError(f"no rows are left after dropping those where {reason}. Check the data and the settings.")
        kept = sample.subset(~rows)
        if self._given is None:
            self._count(kept, [(reason, float(sample.counts[rows].sum()))] if rows.any() else [])
        return kept

    def rows(self, setting: str, model: type[Settings]) -> Rows:
        given, written = getattr(self._method, setting), getattr(self._as_written, setting)
        if not isinstance(given, str | TableSource):
            return InlineRows(setting, given, written)
        name, source = (given, None) if isinstance(given, str) else (given.data, written)
        if source is not None:
            check_source(source, model, setting)
        with about(setting):
            data = self._input(("data", name))
            if data.is_survey or data.spec.frequency:
                raise StudyError(f"a table has no survey design or frequency. Remove them from data.{name}.")
            rows = self.shared(DatasetRows, self.sample(data=name), model, source)
        return rows if isinstance(given, str) or given is written else rows.with_stated_ages(given.ages)

    def measure(self, outcome: OutcomeMethod, data: str | Sample) -> Health:
        nested = copy(self)
        if isinstance(data, Sample):
            nested._given, nested._needs, data = data, [], selection_of(data).data.name
        nested._method, nested._data_name, nested._is_nested = outcome, outcome.data or data, True
        nested._as_written = outcome
        with naming_shifts(nested._given):
            health = outcome.run(nested)
        if not isinstance(health, Health):
            raise StudyError(f"{outcome.name} gives categories, and utilities are needed here. Choose another outcome.")
        if nested._given is None or self.is_draw:
            return health
        require_own_columns(health.sample, nested._needs)
        check_visits(self, self._method, outcome, health.sample, nested._needs)
        return replace(health, imputed=imputed_in(health.sample, nested._needs))

    def record_ratio(
        self,
        quantity: str,
        terms: Callable[[Figures], tuple[ArrayLike, ArrayLike]],
        lacking: str,
        *,
        group: Group | None = None,
        unit: str = "",
    ) -> None:
        pass

    def record_probability(
        self, quantity: str, event: Callable[[Figures], ArrayLike], *, group: Group | None = None
    ) -> None:
        pass

    def warn(self, text: str) -> None:
        pass

    def assume(self, text: str) -> None:
        pass

    def ignore(self, *settings: str) -> None:
        pass

    def note(self, text: str) -> None:
        pass

    def show(self, exhibit: Table | Chart) -> None:
        pass

    def write(self, name: str, text: str) -> None:
        pass
