"""A descriptive system: dimensions, each answered on levels from 1 (no problem) upwards."""

import math
import re
from collections.abc import Mapping
from functools import cached_property
from typing import Any, Self

import numpy as np
from pydantic import Field, model_validator

from qolframe import limits
from qolframe.arrays import Floats, Integers
from qolframe.errors import StudyError
from qolframe.health.terms import term_values
from qolframe.plugin import Resource, Settings
from qolframe.words import clipped, listed


class Dimension(Settings):
    code: str = Field(description="Capital letters. With a level it makes a term, such as MO2.")
    name: str = ""
    levels: int = Field(ge=2, le=99)
    columns: list[str] = Field([], description="Usual names of its column, besides the code and the name.")


class Instrument(Resource):
    """States are numbered from 0 for full health, with the last dimension changing fastest."""

    kind = "instrument"

    dimensions: list[Dimension] = Field(min_length=1, max_length=30)
    level_words: list[list[str]] = Field(
        [], description="For each level, best first, the words that tell it in a label or an answer, such as slight."
    )

    @model_validator(mode="after")
    def _usable(self) -> Self:
        for at, dimension in enumerate(self.dimensions):
            if not re.fullmatch("[A-Z]+", dimension.code) or dimension.code in self.codes[:at]:
                raise StudyError(
                    "each code must be different, and in capital letters.", setting=f"dimensions.{at}.code"
                )
        if self.level_words and len(self.level_words) != max(self.shape):
            raise StudyError(f"give a list of words for each of {max(self.shape)} levels.", setting="level_words")
        limits.enforce("health_states", math.prod(self.shape), f"the instrument has {math.prod(self.shape):,} states")
        return self

    @property
    def codes(self) -> tuple[str, ...]:
        return tuple(dimension.code for dimension in self.dimensions)

    @property
    def shape(self) -> tuple[int, ...]:
        """The number of levels of each dimension."""
        return tuple(dimension.levels for dimension in self.dimensions)

    @cached_property
    def levels(self) -> Integers:
        """A row for each state, and a column for each dimension."""
        levels: Any = np.indices(self.shape, dtype=np.int16).reshape(len(self.shape), -1).T + 1
        return np.asarray(levels)

    def term(self, term: str) -> Floats:
        """The value of a term, such as MO2 or N3*PD3, in each state."""
        return term_values(term, dict(zip(self.codes, self.shape, strict=True)), self.levels)

    def spell(self, state: int) -> str:
        """A state's name, such as 11223. With ten or more levels it is written 1-10-2."""
        return ("-" if max(self.shape) > 9 else "").join(map(str, self.levels[state]))

    def number(self, name: str) -> int:
        """The state of this name."""
        parts = name.split("-") if "-" in name else list(name)
        if len(parts) != len(self.shape) or not all(
            re.fullmatch("[1-9][0-9]?", part) and int(part) <= top for part, top in zip(parts, self.shape, strict=True)
        ):
            raise StudyError(
                f"{clipped(name)} is not a state of {self.id}. Give one level for each of {listed(self.codes)}, "
                f"from {self.spell(0)} to {self.spell(-1)}."
            )
        return int(np.ravel_multi_index([int(part) - 1 for part in parts], self.shape))

    def reversals(self, utilities: Floats) -> dict[str, tuple[int, float]]:
        """The steps to a worse level that raise utility: in how many states, and by how much at most."""
        found = {}
        for axis, code in enumerate(self.codes):
            gains = np.moveaxis(np.diff(utilities.reshape(self.shape), axis=axis), axis, 0)
            for step, gain in enumerate(gains, 1):
                if (gain > 1e-9).any():
                    found[f"{code}{step} to {code}{step + 1}"] = int((gain > 1e-9).sum()), float(gain.max())
        return found

    def facts(self) -> Mapping[str, str]:
        dimensions = (f"{each.code} ({each.name or each.code}, {each.levels} levels)" for each in self.dimensions)
        return {"dimensions": ", ".join(dimensions), "states": f"{len(self.levels):,}"}
