"""The model matrices of a mapping, in the reference survey and in the study's."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from qolframe.numerics import Regressors
from qolframe.plugin import Condition, Design, Floats, Formula, Integers, Sample, Sparse, StudyError
from qolframe_scaling.anchors import Anchors, flags_of
from qolframe_scaling.empty_categories import require_every_category
from qolframe_scaling.mapping.checks import refuse_other_answers, require_few_answers
from qolframe_scaling.mapping.model import Columns, fit_anchored


@dataclass(frozen=True, eq=False)
class Problem:
    """`items` is the design of the items alone, if there are any."""

    covariates: Design
    items: Design | None
    categories: int
    columns: Columns

    @property
    def names(self) -> tuple[str, ...]:
        return self.columns.regressors.names[: self.columns.size]


def as_categories(items: Sequence[str]) -> Formula | None:
    return Formula(" + ".join(f"C({x if x.isidentifier() else f'`{x}`'})" for x in items)) if items else None


def prepare(
    sample: Sample,
    category: Integers,
    labels: tuple[str, ...],
    column: str,
    covariates: str,
    items: str | None,
    anchors: Sequence[Condition],
) -> Problem:
    require_every_category(np.bincount(category, sample.counts, len(labels)), labels, "the reference survey")
    base = sample.design(covariates, allow_collinear=True)
    asked = sample.design(items, allow_collinear=True) if items else None
    if asked:
        require_few_answers(asked)
    answers = [*(f"{column}[{label}]" for label in labels[1:]), *(asked.names[1:] if asked else ())]
    matrix = _joined(base.matrix, category, len(labels), asked.matrix if asked else None)
    if anchors:
        matrix = sparse.hstack([matrix, flags_of(sample, anchors)], format="csr")
    regressors = Regressors(matrix, [base.names[0], *answers, *base.names[1:], *(f"the anchor {x}" for x in anchors)])
    what = "covariates" + (", items and anchors" if anchors else " and items" if items else "")
    regressors.require_full_rank(regressors.total(sample.counts), f"{what} of the reference survey")
    return Problem(base, asked, len(labels), Columns.of(regressors, len(answers), len(anchors)))


def target(problem: Problem, sample: Sample, rated: Sample, answers: Integers) -> tuple[Integers, Sparse]:
    category = answers[sample.positions_in(rated)]
    try:
        items = problem.items.on(sample) if problem.items else None
    except StudyError:
        assert problem.items
        refuse_other_answers(problem.items, sample)
        raise
    return category, _joined(problem.covariates.on(sample), category, problem.categories, items)


def anchors_of(problem: Problem, sample: Sample, utility: Floats, weight: float, names: Sequence[str]) -> Anchors:
    """As they are on the full sample."""
    fit = fit_anchored(problem.columns, sample.fixed_weights, utility, weight)
    return Anchors(names, fit.anchor_scaled, fit.anchor_observed, sample)


def _joined(covariates: Sparse, category: Integers, categories: int, items: Sparse | None) -> Sparse:
    dummies = sparse.eye_array(categories, format="csr")[category][:, 1:]
    further = [] if items is None else [items[:, 1:]]
    return sparse.hstack([covariates[:, :1], dummies, *further, covariates[:, 1:]], format="csr")
