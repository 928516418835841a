"""Crosswalks: valuing the answers of one instrument with a value set of another."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe import limits
from qolframe.arrays import Floats
from qolframe.health.crosswalk_table import GroupTable, nested_in, table_of
from qolframe.health.instrument import Instrument
from qolframe.health.value_set import ValueSet
from qolframe.remarks.errors import StudyError, about
from qolframe.remarks.words import listed
from qolframe.spec.resource import Resource
from qolframe.spec.settings import Settings


class OrderedLogit(Settings):
    cuts: list[float]
    coefficients: dict[str, float] = Field(description="By term of the instrument that was answered.")


class Crosswalk(Resource):
    """Each answered state gives probabilities over the levels of each target dimension, taken as independent.

    Its utility is the mean of the target's value set under them. Or else the crosswalk is a table of `utilities`, by
    age and sex, which holds for one `value_set`.
    """

    kind = "crosswalk"
    _stands_alone = False
    _layout = "It needs the columns state and utility and, if it has them, age and sex. Name others with `columns`."

    answers: Instrument = Field(description="The instrument that was answered.")
    target: Instrument = Field(description="The instrument of the value sets.")
    probabilities: dict[str, list[list[float]]] = Field(
        {}, description="By dimension: for each answered level, a row of the chances of the target's levels."
    )
    logits: dict[str, OrderedLogit] = Field(
        {}, description="By dimension, in place of probabilities: P(level <= k) = 1 / (1 + exp(index - cut k))."
    )
    value_set: ValueSet | None = Field(None, description="The one value set on whose scale the `utilities` are.")
    utilities: dict[str, dict[str, dict[str, float]]] = Field(
        {}, description="In place of chances: by band of age or `all`, by sex or `both`, and by state. See `table`."
    )
    ages: dict[str, str] = Field({}, description="The band, such as 18-34, for each code of age in the utilities.")

    @classmethod
    def from_table(cls, rows: Sequence[Sequence[str]], title: str) -> Mapping[str, Any]:
        return {"utilities": nested} if (nested := nested_in(rows)) else {}

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.utilities or self.value_set:
            if self.probabilities or self.logits or not self.utilities:
                raise StudyError("give either chances, or `utilities` and their `value_set`.", setting="value_set")
            if self.value_set is None or self.value_set.instrument.id != self.target.id:
                raise StudyError(f"name the `value_set` of {self.target.id} on whose scale the utilities are.")
            with about("utilities"):
                self._groups  # noqa: B018
            return self
        if sorted([*self.probabilities, *self.logits]) != sorted(self.target.codes):
            raise StudyError(f"give `probabilities` or `logits` once for each of {listed(self.target.codes)}.")
        cells = len(self.answers.levels) * len(self.target.levels)
        limits.enforce("design_cells", cells, f"the crosswalk has {cells:,} pairs of states")
        self._chances  # noqa: B018
        return self

    @cached_property
    def _groups(self) -> GroupTable | None:
        return table_of(self.utilities, self.ages, self.answers) if self.utilities else None

    @cached_property
    def _chances(self) -> list[Floats]:
        tables = []
        for code, size in zip(self.target.codes, self.target.shape, strict=True):
            with about(f"{'logits' if code in self.logits else 'probabilities'}.{code}"):
                table = self._from_logit(self.logits[code]) if code in self.logits else self._from_rows(code, size)
                if table.shape[1] != size or (table < 0).any() or not np.allclose(table.sum(axis=1), 1, atol=1e-6):
                    raise StudyError(
                        f"the chances of the {size} levels must be 0 or more and sum to 1. Check the figures."
                    )
            tables.append(table)
        return tables

    def _from_rows(self, code: str, size: int) -> Floats:
        rows, answered = self.probabilities[code], dict(zip(self.answers.codes, self.answers.shape, strict=True))
        if len(rows) != answered.get(code) or any(len(row) != size for row in rows):
            raise StudyError(f"give a row of {size} chances for each level of {code} in {self.answers.id}.")
        return np.array(rows)[self.answers.levels[:, self.answers.codes.index(code)] - 1]

    def _from_logit(self, logit: OrderedLogit) -> Floats:
        index = np.zeros(len(self.answers.levels))
        for term, coefficient in logit.coefficients.items():
            index += coefficient * self.answers.term(term)
        at_most = np.exp(-np.logaddexp(0, index[:, None] - np.array(logit.cuts)))
        return np.asarray(np.diff(at_most, prepend=0, append=1))

    def apply(self, utilities: Floats) -> Floats:
        """From the utility of each state of `target` to that of each state of `answers`."""
        if self.utilities:
            raise StudyError(
                f"{self.id} is a table of utilities, and cannot be applied to others.", "value-set.does-not-fit"
            )
        first, *rest = self._chances
        mean = first @ utilities.reshape(first.shape[1], -1)
        for chances in rest:
            mean = np.einsum("sl,slr->sr", chances, mean.reshape(len(chances), chances.shape[1], -1))
        return np.asarray(mean[:, 0])

    def facts(self) -> Mapping[str, str]:
        if (table := self._groups) is None or self.value_set is None:
            return {"answers": self.answers.id, "valued by a set of": self.target.id}
        return {
            "answers": self.answers.id,
            "valued only by": self.value_set.id,
            "ages": ", ".join(table.bands),
            "by sex": "yes" if table.is_by_sex else "no",
            "range": f"{table.utilities.min():.4g} to {table.utilities.max():.4g}",
        }


def groups_in(crosswalk: Crosswalk | None) -> GroupTable | None:
    return crosswalk._groups if crosswalk else None
