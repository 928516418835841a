"""Tasks of a discrete choice experiment: reading them, and catching what is wrong with them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from pydantic import Field

from qolframe.health import Instrument
from qolframe.plugin import (
    ColumnName,
    Condition,
    Integers,
    Mask,
    OneOrMany,
    Sample,
    Settings,
    Step,
    StudyError,
)
from qolframe_valuation.conditional_logit import Contrasts
from qolframe_valuation.panel import Panel, panel_of
from qolframe_valuation.terms import Term


class Choices(Settings):
    data: str | None = Field(None, description="The dataset, which has a row for each alternative of each task.")
    task: ColumnName = Field(description="What groups the alternatives, within a respondent.")
    chosen: Condition = Field(description="True for the one alternative that was preferred.")
    state: OneOrMany[ColumnName] = Field([], description="The columns of its state, if not those of the method.")


@dataclass(frozen=True, eq=False)
class Tasks:
    """`panel` has a row for each alternative, and `task` numbers their tasks in the order of the `chosen` rows."""

    panel: Panel
    task: Integers
    chosen: Integers
    sample: Sample  # The chosen rows, which stand for the tasks.
    contrasts: Contrasts

    def keeping(self, terms: Sequence[Term]) -> "Tasks":
        columns = [self.panel.terms.index(term) for term in terms]
        return replace(self, panel=self.panel.keeping(columns), contrasts=self.contrasts.keeping(columns))

    def worse_by(self) -> Integers:
        """For each alternative and dimension, how many levels worse the state chosen in its task is."""
        severity = self.panel.instrument.severity(self.panel.states)
        return severity[self.chosen[self.task]] - severity

    def dominated(self) -> Mask:
        """The tasks in which the chosen state is worse than another in some way, and better in none."""
        worse = self.worse_by()
        return np.bincount(self.task, (worse >= 0).all(axis=1) & worse.any(axis=1)) > 0


def whole_tasks(
    step: Step, choices: Choices, respondent: str | None, needs: Sequence[str], where: Condition | None = None
) -> Sample:
    """A task with a gap in one alternative is left out whole, since the rest would be another choice."""
    rows = step.sample(respondent, choices.task, data=choices.data, where=where)
    broken = step.shared(_incomplete, rows, respondent, choices.task, [choices.chosen, *needs])
    return step.drop(rows, broken, missing="a state, choice or other column of the task") if broken.any() else rows


def _numbered(sample: Sample, respondent: str | None, task: str) -> Integers:
    tasks = sample.identifiers(task)
    people = sample.identifiers(respondent) if respondent else 0
    return np.unique(people * (tasks.max() + 1) + tasks, return_inverse=True)[1]


def _incomplete(sample: Sample, respondent: str | None, task: str, needs: Sequence[str]) -> Mask:
    has_gap, tasks = np.ones(len(sample), dtype=bool), _numbered(sample, respondent, task)
    has_gap[sample.complete(*needs).positions_in(sample)] = False
    broken = (np.bincount(tasks, has_gap) > 0)[tasks]
    if broken.all():
        sample.refuse(
            has_gap,
            task,
            "and in every task some alternative lacks its state, its choice or another column. If a blank means not "
            "chosen, say so in `chosen` with is_missing().",
        )
    return broken


def build_tasks(
    sample: Sample,
    choices: Choices,
    instrument: Instrument,
    state: Sequence[str],
    respondent: str | None,
    terms: Sequence[Term],
    own_health: Sequence[str],
) -> Tasks:
    task, is_chosen = _numbered(sample, respondent, choices.task), sample.flag(choices.chosen)
    picked, sizes = np.bincount(task, is_chosen)[task], np.bincount(task)[task]
    if (sizes == 1).all():
        raise StudyError(
            f"every task has a single alternative. If a row holds both states of a pair, reshape the data to a row for "
            f"each alternative, with the same {choices.task}. Otherwise check `task` and `where`.",
            "choices.invalid-task",
            setting="choices",
        )
    if (sizes > 1).all() and ((picked == 0) | (picked == sizes)).all() and 0 < is_chosen.mean() < 1:
        raise StudyError(
            f"`{choices.chosen}` is the same for all the alternatives of a task. If it says which one won, compare it "
            "with the column that tells the alternatives apart, as in `winner == alternative`.",
            "choices.invalid-task",
            setting="choices.chosen",
        )
    within = f"within each {respondent}" if respondent else "or name the `respondent` within whom it is"
    for faulty, fault in (
        (sizes == 1, "with a single alternative. Give each alternative a row, and check `task` and `where`"),
        (picked == 0, "in which no alternative is chosen. Check `chosen`; if it was skipped, leave its choices blank"),
        (picked > 1, f"in which more than one alternative is chosen. Check `chosen`, and make `task` unique {within}"),
    ):
        if faulty.any():
            first = faulty & (task == task[np.argmax(faulty)])
            whose = f" of {respondent} {sample.identities(respondent)[np.argmax(first)]}" if respondent else ""
            others = len(np.unique(task[faulty])) - 1
            sample.refuse(first, choices.task, f"a task{whose} {fault}." + f" So are {others:,} more." * bool(others))
    chosen = np.flatnonzero(is_chosen)
    task = np.argsort(task[chosen])[task]
    panel = panel_of(sample, instrument, state, respondent, terms, own_health)
    return Tasks(panel, task, chosen, sample.subset(chosen), Contrasts.of(panel.matrix, task, chosen))


def check_tasks(step: Step, tasks: Tasks, choices: Choices) -> None:
    sample, chosen = tasks.panel.sample, tasks.chosen[tasks.task]
    weights = step.weights(sample)
    if (unlike := ~np.isclose(weights, weights[chosen])).any():
        sample.refuse(
            unlike, choices.task, "whose alternatives differ in weight or frequency. Give a task one of each."
        )
    # Where no state is better on every dimension, the sum of the levels still tells the milder one.
    sign = np.sign(np.bincount(tasks.task, tasks.worse_by().sum(axis=1)))
    worse, milder = (tasks.sample.counts[sign == each].sum() for each in (1, -1))
    if worse - milder > 4 * np.sqrt(worse + milder):
        raise StudyError(
            f"the state with the worse levels is chosen in {worse:,.0f} tasks, and the milder one in {milder:,.0f}. "
            f"`{choices.chosen}` seems to mark the one that was passed over: make it true for the preferred state.",
            "choices.reversed",
            setting="choices.chosen",
        )
