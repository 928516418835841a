"""The plain difference between the mean health of the treated and of the untreated."""

from qolframe.plugin import Floats, Step
from qolframe_effects.comparison.groups import Compared
from qolframe_effects.comparison.method import Comparison
from qolframe_effects.comparison.model import Means, mean_of
from qolframe_effects.regression import regress


class Difference(Comparison):
    """The mean health of the treated less that of the untreated, with no controls.

    Several conditions are adjusted for each other, and for nothing else, by `regression`.
    Stata: svy: mean, over(). R: survey::svyglm with the treatment alone.
    """

    name = "difference"

    def compare(self, step: Step, rows: Compared, weights: Floats, health: Floats) -> Means:
        if rows.others:
            return regress(step, rows, None, weights, health)[0]
        untreated = 1 - rows.treated
        treated, mean = (
            mean_of(weights * rows.treated, health, "treated"),
            mean_of(weights * untreated, health, "untreated"),
        )
        share = untreated / (weights @ untreated)
        return Means(treated, mean, lambda: (share * (health - mean), share))
