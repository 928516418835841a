"""What `Step` is both on the full sample and in a draw."""

from abc import abstractmethod
from collections.abc import Callable, Hashable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import reduce
from operator import add
from typing import Any, Self

from qolframe.arrays import Floats, Mask
from qolframe.data.dataset import Dataset
from qolframe.data.dropped import Dropped
from qolframe.data.sample import Sample, complete, sample_of
from qolframe.data.selection import selection_of
from qolframe.data.visits.imputed_answers import imputed_in, naming_shifts
from qolframe.data.visits.visit_checks import require_own_columns
from qolframe.engine.plan.planner import Part
from qolframe.engine.visits import check_visits, yearly
from qolframe.plugin import Burden, Cells, Effect, Health, Method, Money, OutcomeMethod, Ratings, Rows, Step
from qolframe.plugin.outputs import with_division
from qolframe.plugin.step import Outcome
from qolframe.remarks.errors import StudyError, about
from qolframe.remarks.remark import Voice
from qolframe.remarks.words import listed
from qolframe.spec.schema import Uncertainty
from qolframe.spec.settings import Condition, Settings
from qolframe.stages.money_by_group import Division, own_cells, say_what_is_in_no_group
from qolframe.stages.table import BURDEN, EFFECT, MONEY, OUTCOME, SCALING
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
    """What is the same on the full sample and in a draw."""

    def __init__(self, method: Method, as_written: Method, uncertainty: Uncertainty) -> None:
        self._method, self._as_written, self._uncertainty = method, as_written, uncertainty
        self._data_name: str | None = getattr(method, "data", None)
        self._is_nested = False
        self._given: Sample | None = None  # The rows that a nested outcome measures, if not a whole dataset.
        self._needs: list[str] = []
        self._valued: Mapping[str, Burden] | None = None  # Once the method has asked for the burdens.

    def run(self, part: Part) -> Any:
        """Run the method. Money keeps the axes of its burden, and is recorded by those that `part` asks for."""
        output = self._method.run(self)
        if isinstance(output, Money):
            output = with_division(output, Division(output, self._valued or {}, self._value))
        if part.by and not isinstance(output, Money):
            raise StudyError("this part has no sum of its own to divide. Remove `by`.", "money.no-groups", setting="by")
        if part.by:
            sums = self.money.values() if part.is_total else [output]
            self._record_groups(output, lambda: reduce(add, (each.by(*part.by) for each in sums)).by(*part.by))
        return output

    def _record_groups(self, money: Money, divided: Callable[[], Cells]) -> None:
        try:
            cells = divided()
        except StudyError:
            if self.is_draw:  # The groups then lack this draw, which is warned of, and the whole keeps it.
                return
            raise
        for at, levels in enumerate(zip(*cells.labels.values(), strict=True)):
            if all(levels):
                self._record_group(dict(zip(cells.labels, levels, strict=True)), cells.values[..., at], money.unit)
        if not self.is_draw:
            say_what_is_in_no_group(self, cells, self._valued or {}, own_cells(money))

    def _record_group(self, group: Mapping[str, str], value: Floats, unit: str) -> None:
        self.record("value", value, group=group, unit=unit)

    def _silent(self) -> Self:
        """A step like this one, of which nothing is recorded or said."""
        silent = copy(self)
        silent._is_nested = True
        return silent

    def _value(self, burdens: Mapping[str, Burden]) -> Money:
        step = self._silent()
        step._valued = burdens
        money: Money = self._method.run(step)
        return money

    @abstractmethod
    def _input(self, key: Hashable) -> Any: ...

    @abstractmethod
    def _output(self, source: Any) -> Any: ...

    def _count(self, sample: Sample, dropped: Sequence[Dropped]) -> None:
        pass

    @property
    def seed(self) -> int:
        return self._uncertainty.seed

    @property
    def level(self) -> float:
        return self._uncertainty.level

    def output_of(self, stage: str) -> Any:
        if not (source := self._input(stage)):
            text = f"{self._method.name} needs the stage `{stage}`. Add that section."
            raise StudyError(text, "stage.missing", setting="method")
        output = {name: self._output(x) for name, x in source} if isinstance(source, tuple) else self._output(source)
        if self._data_name and isinstance(output, Health | Ratings):
            measured_in = selection_of(output.sample).data.name
            if measured_in != self._data_name:
                raise StudyError(
                    f"health is measured in {measured_in}, so this stage must use that dataset too.",
                    "stage.other-dataset",
                    setting="data",
                )
        return output

    @property
    def ratings(self) -> Ratings:
        if not isinstance(ratings := self.output_of(OUTCOME.name), Ratings):
            raise StudyError(
                "the outcome is already on the QALY scale. Remove `scaling`.",
                "stage.needless-scaling",
                setting="method",
            )
        return ratings

    @property
    def health(self) -> Health:
        if not isinstance(health := self.output_of((SCALING if self._input(SCALING.name) else OUTCOME).name), Health):
            raise StudyError(
                "the outcome is ordinal. Add a `scaling` stage to put it on the QALY scale.",
                "stage.missing",
                setting="method",
            )
        return health

    @property
    def effect(self) -> Effect:
        first, *others = self.effects.values()
        if others:
            raise StudyError(
                f"{self._method.name} takes one effect, and is given several ({listed(self.effects, most=4)}). "
                "Name one `treatment` and put the others among the controls, or choose a burden that takes several.",
                "stage.several-effects",
                setting="method",
            )
        return first

    @property
    def effects(self) -> Mapping[str, Effect]:
        effect: Effect = self.output_of(EFFECT.name)
        if self._method.stage == BURDEN.name and effect.sample is not None and (source := self._input(OUTCOME.name)):
            health = self._output(source)
            if isinstance(health, Health) and health.follow_up:
                effect = yearly(effect, years := health.follow_up.years)
                self.assume(
                    f"The effect is in QALYs over the follow-up, and is divided by its {years:.4g} years (after any "
                    "discounting) to give the change in utility that the burden takes.",
                    "burden.effect-made-yearly",
                    years=years,
                )
        return effect.conditions or {"": effect}

    @property
    def burdens(self) -> Mapping[str, Burden]:
        if self._valued is None:
            self._valued = self.output_of(BURDEN.name)
        return dict(self._valued or {})

    @property
    def money(self) -> Mapping[str, Money]:
        every = self._input(("names", MONEY.of))
        return {
            name: with_division(replace(money, of=every & set(source.part.of or every) or every), money._divided)
            for name, source in self._input(MONEY.name)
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

    def drop(self, sample: Sample, rows: Mask, reason: str = "", *, missing: str = "") -> Sample:
        # Plugins that were released before `missing` say it in their reason, and must not lose the warning.
        if reason.endswith(" is missing"):
            missing = reason.removesuffix(" is missing")
        dropped = Dropped("missing" if missing else "method", missing or reason, float(sample.counts[rows].sum()))
        if rows.all():
            raise StudyError(
                f"no rows are left after dropping those where {dropped.text}. Check the data and the settings.",
                "data.no-rows",
            )
        kept = sample.subset(~rows)
        if self._given is None:
            self._count(kept, [dropped] if rows.any() else [])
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
                raise StudyError(
                    f"a table has no survey design or frequency. Remove them from data.{name}.", "table.has-design"
                )
            rows = self.shared(DatasetRows, self.sample(data=name), model, source)
        return rows if isinstance(given, str) or given is written else rows.with_stated_ages(given.ages)

    def measure(self, outcome: Outcome, data: str | Sample) -> Health:
        assert isinstance(outcome, OutcomeMethod)
        nested = copy(self)
        if isinstance(data, Sample):
            nested._given, nested._needs, data = data, [], selection_of(data).data.name
        nested._method, nested._data_name, nested._is_nested = outcome, outcome.data or data, True
        nested._as_written = outcome
        with naming_shifts(nested._given):
            health = outcome.run(nested)
        if not isinstance(health, Health):
            raise StudyError(
                f"{outcome.name} gives categories, and utilities are needed here. Choose another outcome.",
                "stage.needs-utilities",
            )
        if nested._given is None or self.is_draw:
            return health
        require_own_columns(health.sample, nested._needs)
        check_visits(self, self._method, outcome, health.sample, nested._needs)
        return replace(health, imputed=imputed_in(health.sample, nested._needs))

    @abstractmethod
    def _say(self, voice: Voice, text: str, code: str, setting: str, figures: Mapping[str, float]) -> None: ...

    def warn(self, text: str, code: str = "", setting: str = "", **figures: float) -> None:
        self._say("warning", text, code, setting, figures)

    def assume(self, text: str, code: str = "", setting: str = "", **figures: float) -> None:
        self._say("assumption", text, code, setting, figures)

    def note(self, text: str, code: str = "", setting: str = "", **figures: float) -> None:
        self._say("note", text, code, setting, figures)
