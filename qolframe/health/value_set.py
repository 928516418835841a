"""A value set, or tariff: the utility of every state of an instrument."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from qolframe import limits
from qolframe.arrays import Floats
from qolframe.health.instrument import Instrument, grid_of
from qolframe.remarks.errors import Collector, StudyError, about
from qolframe.spec.resource import Resource

_SMALL = 1_000_000  # Up to so many values, terms are kept as one plain matrix.


class ValueSet(Resource):
    """utility = 1 - (sum of decrement x term) ** power, or scale x product of the factors that apply + offset."""

    kind = "value_set"

    instrument: Instrument
    method: str = Field("", description="How the values were elicited, such as TTO.")
    duration: float | None = Field(None, gt=0, description="The years for which the states were said to last.")
    decrements: dict[str, float] = Field({}, description="By term. A positive one lowers utility.")
    power: float = Field(1, gt=0, le=100, description="The power of the sum of the decrements.")
    factors: dict[str, float] = Field({}, description="By term, in place of decrements: utility is their product.")
    scale: float = Field(1, gt=0, description="What the product of the factors is multiplied by.")
    offset: float = Field(0, description="What is then added to it.")
    states: dict[str, float] = Field({}, description="Utilities of single states, which replace the model's.")
    covariance: list[list[float]] | None = Field(None, description="Of the decrements, in their order. Draws use it.")
    check: dict[str, float] = Field({}, description="Utilities of some states. A mismatch refuses the file.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        instrument, faults = self.instrument, Collector()
        if self.decrements and self.factors:
            raise StudyError("give `decrements` or `factors`, not both.", setting="factors")
        if (self.scale, self.offset) != (1, 0) and not self.factors:
            raise StudyError("`scale` and `offset` are for a product of `factors`. Remove them.", setting="scale")
        if not (self.decrements or self.factors or len(self.states) == math.prod(instrument.shape)):
            raise StudyError("a value set needs `decrements`, `factors`, or a utility for every one of its `states`.")
        cells = math.prod(instrument.shape) * len(self.decrements or self.factors)
        limits.enforce("design_cells", cells, f"the terms make a matrix of {cells:,} values")
        seen: dict[tuple[str, ...], str] = {}
        for key in ("decrements", "factors", "states", "check"):
            for name in getattr(self, key):
                with faults.catching(), about(f"{key}.{name}"):
                    if key in ("states", "check"):
                        instrument.number(name)
                    else:
                        instrument.term(name, np.zeros(1, dtype=np.intp))
                    twin = seen.setdefault((key, *sorted(name.upper().replace(" ", "").split("*"))), name)
                    if twin != name:
                        raise StudyError(f"this is {twin} again. Keep one of them.")
        faults.raise_any()
        if not np.all(np.abs(self.utilities) < 10):
            state = int(np.argmax(~(np.abs(self.utilities) < 10)))
            raise StudyError(
                f"state {instrument.spell(state)} would have the utility {self.utilities[state]:.4g}. Give decrements "
                "on the scale where 1 is full health, with a decimal point.",
                setting="decrements",
            )
        for name, stated in self.check.items():
            with faults.catching():
                self.verify(f"check.{name}", stated, self.utilities[instrument.number(name)])
        faults.raise_any()
        full = self.utilities[instrument.best]
        if min(self.utilities[instrument.worst], self.utilities.mean()) > full:
            raise StudyError(
                "the worst state is valued above full health. A decrement that lowers utility is positive. If level 1 "
                "is not the best, give the instrument's dimensions their `order`.",
                setting="decrements",
            )
        if (self.scale, self.offset) != (1, 0) and full > 1.005:
            raise StudyError(
                f"full health would be worth {full:.4g}. Utility is scale x product + offset, so check its sign.",
                setting="offset",
            )
        if self.covariance is not None:
            self._root  # noqa: B018
        return self

    @cached_property
    def _blocks(self) -> list[tuple[tuple[int, ...], list[int], Floats]]:
        """The terms that span the same dimensions: the shape of their grid, their positions and their matrix.

        A large instrument's terms mostly span one, and so need no row for each of its states.
        """
        whole, grids = self.instrument.shape, [grid_of(self.instrument, x) for x in self.decrements or self.factors]
        places: dict[tuple[int, ...], list[int]] = {}
        for at, grid in enumerate(grids):
            places.setdefault(whole if math.prod(whole) * len(grids) <= _SMALL else grid.shape, []).append(at)
        return [
            (shape, own, np.array([np.broadcast_to(grids[at], shape).ravel() for at in own]).T)
            for shape, own in places.items()
        ]

    @cached_property
    def _root(self) -> Floats:
        size, rows = len(self.decrements), self.covariance or []
        if size and len(rows) == size and all(len(row) == size for row in rows):
            matrix = np.array(rows)
            values, vectors = np.linalg.eigh(matrix)
            if np.allclose(matrix, matrix.T, rtol=1e-5, atol=1e-12) and values.min() >= -1e-6 * values.max():
                root: Floats = vectors * np.sqrt(np.maximum(values, 0))
                return root
        raise StudyError(
            "this must be a symmetric, positive semi-definite matrix with a row and a column for "
            f"each of the {size} decrements.",
            setting="covariance",
        )

    def _table(self, coefficients: Floats) -> Floats:
        with np.errstate(all="ignore"):
            if self.factors:
                parts = (np.prod(coefficients[at] ** x, axis=1).reshape(shape) for shape, at, x in self._blocks)
                grid = self.scale * math.prod(parts, start=np.ones(())) + self.offset
            else:
                loss = sum(((x @ coefficients[at]).reshape(shape) for shape, at, x in self._blocks), np.zeros(()))
                grid = 1 - np.sign(loss) * np.abs(loss) ** self.power
        utilities = np.broadcast_to(grid, self.instrument.shape).flatten()
        for name, utility in self.states.items():
            utilities[self.instrument.number(name)] = utility
        return np.asarray(utilities, dtype=float)

    @cached_property
    def utilities(self) -> Floats:
        """The utility of each state, unrounded."""
        return self._table(np.array(list((self.decrements or self.factors).values())))

    def draw(self, generator: np.random.Generator) -> Floats:
        """The utilities under one normal draw of the decrements. It needs a `covariance`."""
        noise = self._root @ generator.standard_normal(len(self.decrements))
        return self._table(np.array(list(self.decrements.values())) + noise)

    def facts(self) -> Mapping[str, str]:
        instrument, utilities = self.instrument, self.utilities
        steps = [
            f"{step} raises utility in {count:,} states, by up to {gain:.4g}"
            for step, (count, gain) in instrument.reversals(utilities).items()
        ]
        ends = (f"{utilities[at]:.4g} ({instrument.spell(int(at))})" for at in (utilities.argmin(), utilities.argmax()))
        return {
            "instrument": instrument.id,
            "method": self.method,
            "duration": f"{self.duration:.4g} year{'s' * (self.duration != 1)}" if self.duration else "",
            "range": " to ".join(ends),
            "non-monotone steps": "; ".join(steps) or "none",
            "factors" if self.factors else "decrements": ", ".join(
                f"{term} {value:g}" for term, value in (self.decrements or self.factors).items()
            ),
            "utility": f"{self.scale:g} x product {self.offset:+g}" if (self.scale, self.offset) != (1, 0) else "",
            "power": f"{self.power:g}" if self.power != 1 else "",
        }
