"""An instrument's descriptive system: dimensions, each answered on levels from 1 upwards."""

import math
import operator
import re
from collections.abc import Mapping
from functools import cached_property
from itertools import pairwise
from typing import Any, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe import limits
from qolframe.arrays import Floats, Integers
from qolframe.health.value_set_terms import term_values
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import clipped, listed
from qolframe.spec.resource import Resource
from qolframe.spec.settings import Settings

_LEVELS = {str(level): level for level in range(1, 100)}


class Dimension(Settings):
    code: str = Field(description="Capital letters. With a level it makes a term, such as MO2.")
    name: str = ""
    levels: int = Field(ge=2, le=99)
    order: list[int] = Field([], description="Its levels from best to worst, if they are not numbered so.")
    columns: list[str] = Field([], description="Usual names of its column, besides the code and the name.")


class Instrument(Resource):
    """States are numbered from 0, with the last dimension changing fastest."""

    kind = "instrument"

    dimensions: list[Dimension] = Field(min_length=1, max_length=30)
    level_words: list[list[str]] = Field(
        [], description="For each level from 1, the words that tell it in a label or an answer, such as slight."
    )
    fewer_levels: int | None = Field(
        None, ge=2, description="The levels of a shorter version, if any. Answers that never exceed it draw a warning."
    )

    @model_validator(mode="after")
    def _usable(self) -> Self:
        for at, dimension in enumerate(self.dimensions):
            if not re.fullmatch("[A-Z]+", dimension.code) or dimension.code in self.codes[:at]:
                raise StudyError(
                    "each code must be different, and in capital letters.", setting=f"dimensions.{at}.code"
                )
            if dimension.order and sorted(dimension.order) != list(range(1, dimension.levels + 1)):
                raise StudyError(f"list each of the {dimension.levels} levels once.", setting=f"dimensions.{at}.order")
        if self.level_words and len(self.level_words) != max(self.shape):
            raise StudyError(f"give a list of words for each of {max(self.shape)} levels.", setting="level_words")
        limits.enforce("health_states", math.prod(self.shape), f"the instrument has {math.prod(self.shape):,} states")
        return self

    @property
    def codes(self) -> tuple[str, ...]:
        return tuple(dimension.code for dimension in self.dimensions)

    @cached_property
    def shape(self) -> tuple[int, ...]:
        """The number of levels of each dimension."""
        return tuple(dimension.levels for dimension in self.dimensions)

    @cached_property
    def levels(self) -> Integers:
        """A row for each state, and a column for each dimension."""
        levels: Any = np.indices(self.shape, dtype=np.int16).reshape(len(self.shape), -1).T + 1
        return np.asarray(levels)

    @cached_property
    def _ranks(self) -> dict[str, Integers]:
        return {each.code: np.argsort(each.order or np.arange(each.levels)) + 1 for each in self.dimensions}

    def severity(self, states: Integers) -> Integers:
        """Like `levels` for these states, with each level's rank in its dimension: 1 for the best."""
        answers = np.unravel_index(states, self.shape)
        return np.column_stack([rank[each] for rank, each in zip(self._ranks.values(), answers, strict=True)])

    @cached_property
    def best(self) -> int:
        """The state with every dimension at its best level."""
        return int(np.ravel_multi_index([rank.argmin() for rank in self._ranks.values()], self.shape))

    @cached_property
    def worst(self) -> int:
        """The state with every dimension at its worst level."""
        return int(np.ravel_multi_index([rank.argmax() for rank in self._ranks.values()], self.shape))

    def term(self, term: str, states: Integers | None = None) -> Floats:
        """The value of a term, such as MO2 or N3*PD3, in each state or in these."""
        if states is None:
            return np.broadcast_to(grid_of(self, term), self.shape).flatten()
        answers = [each + 1 for each in np.unravel_index(states, self.shape)]
        return term_values(term, self._ranks, answers) * np.ones(len(states))

    def spell(self, state: int) -> str:
        """A state's name, such as 11223. With ten or more levels it is written 1-10-2."""
        answers = np.unravel_index(state % math.prod(self.shape), self.shape)
        return ("-" if max(self.shape) > 9 else "").join(str(each + 1) for each in answers)

    def number(self, name: str) -> int:
        """The state of this name."""
        parts = name.split("-") if "-" in name else list(name)
        levels = [_LEVELS.get(part, math.inf) for part in parts]
        if len(levels) != len(self.shape) or any(map(operator.gt, levels, self.shape)):
            raise StudyError(
                f"{clipped(name)} is not a state of {self.id}. Give one level for each of {listed(self.codes)}, "
                f"from {self.spell(0)} to {self.spell(-1)}.",
                "instrument.unknown-state",
            )
        state = 0
        for level, top in zip(levels, self.shape, strict=True):
            state = state * top + int(level) - 1
        return state

    def reversals(self, utilities: Floats) -> dict[str, tuple[int, float]]:
        """The steps to a worse level that raise utility: in how many states, and by how much at most."""
        found = {}
        for axis, (code, rank) in enumerate(self._ranks.items()):
            by_level = np.moveaxis(utilities.reshape(self.shape), axis, 0)
            for better, worse in pairwise(np.argsort(rank).tolist()):
                if ((gain := by_level[worse] - by_level[better]) > 1e-9).any():
                    found[f"{code}{better + 1} to {code}{worse + 1}"] = int((gain > 1e-9).sum()), float(gain.max())
        return found

    def facts(self) -> Mapping[str, str]:
        dimensions = (f"{each.code} ({each.name or each.code}, {each.levels} levels)" for each in self.dimensions)
        orders = (f"{each.code} {', '.join(map(str, each.order))}" for each in self.dimensions if each.order)
        return {
            "dimensions": ", ".join(dimensions),
            "levels from best to worst": "; ".join(orders),
            "states": f"{math.prod(self.shape):,}",
        }


def grid_of(instrument: Instrument, term: str) -> Floats:
    """A term with an axis for each dimension, of length 1 where the term does not depend on it."""
    return term_values(term, instrument._ranks, [each + 1 for each in np.indices(instrument.shape, sparse=True)])
