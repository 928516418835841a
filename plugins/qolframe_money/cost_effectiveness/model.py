"""The incremental cost, by weighted least squares."""

from dataclasses import dataclass

from qolframe.numerics import Regressors
from qolframe.plugin import FitError, Floats


@dataclass(frozen=True, eq=False)
class Costs:
    """Each person's cost, 1 or 0 for the treatment, and the terms to adjust for."""

    costs: Floats
    treated: Floats
    controls: Regressors


def incremental(rows: Costs, weights: Floats) -> tuple[float, Floats]:
    """The treatment's coefficient, by Frisch and Waugh, and each row's influence on it."""
    controls = rows.controls
    inverse = controls.inverse_gram(controls.total(weights))
    treated, costs = (
        x - (controls.matrix @ (inverse @ (controls.matrix.T @ controls.total(weights * x))))[controls.cell]
        for x in (rows.treated, rows.costs)
    )
    if not (variation := weights @ treated**2) > 1e-9 * weights.sum():
        raise FitError("the controls tell exactly who is treated. Take the treatment out of `controls`.")
    added = float(weights * treated @ costs / variation)
    return added, treated * (costs - added * treated) / variation
