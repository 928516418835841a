"""How a plugin tells `inspect` and `new study --data` what the columns of a user's file may be for."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from qolframe.data.inspect.summary import ColumnSummary


@dataclass(frozen=True)
class FileSummary:
    """What a spotter is given.

    condition: the true/false column that the drafted study derives for who has the condition.
    controls: likely terms to adjust for, such as age, spelt for a formula.
    resource: loads a resource by its id.
    rows: how many the file has.
    """

    columns: Sequence[ColumnSummary]
    condition: str
    controls: Sequence[str]
    resource: Callable[[str], Any]
    rows: int = 0

    def controls_choice(self) -> "Choice":
        """The question of what to adjust for, for a key that takes a formula and may be left out."""
        return Choice(
            "What else bears on both the condition and health? Delete the line to adjust for nothing.",
            [(" + ".join(self.controls), "")] if self.controls else [],
        )


@dataclass(frozen=True)
class Choice:
    """A setting that only the user can give. It is written as open, under its question.

    candidates: pairs of a value and a remark on it. They are written as comments, never as the setting.
    """

    question: str
    candidates: Sequence[tuple[Any, str]] = ()


@dataclass(frozen=True)
class Finding:
    """A guess that some columns measure health, or else that they give the survey's design or are controls.

    what: a few words, such as "health question".
    because: the evidence, such as "by its labels".
    stages: a draft of the outcome, and of the stages that lead from it to an effect, as in a spec. Whatever is guessed
        must be a `Choice`. The core does all the quoting. Or else only `data`, with one key and a candidate for it:
        `weight`, `strata`, `cluster`, `replicates`, or `controls` for the columns that may hold one trait, such as age.
    strength: from 0 to 1. The strongest finding is drafted, and the next few are offered in comments.
    """

    what: str
    columns: Sequence[str]
    because: str
    stages: Mapping[str, Mapping[str, Any]]
    strength: float = 0.5


Spotter = Callable[[FileSummary], Iterable[Finding]]
