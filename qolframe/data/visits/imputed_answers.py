"""Answers at a visit that were imputed, and are not the file's own."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import replace

import numpy as np

from qolframe.arrays import Mask
from qolframe.data.prepare.dependence import sources_of
from qolframe.data.sample import Sample, variables_of
from qolframe.data.selection import selection_of
from qolframe.remarks.errors import amending

_SHIFTED = " If the file has a gap there, the imputation's `shift` made that value. Keep it within the scale."


def imputed_in(sample: Sample, needs: Sequence[str]) -> Mask:
    """The rows in which any of these rests on an imputed value."""
    marks = [x.imputed for each in variables_of(sample, needs) for x in sources_of(each) if x.imputed is not None]
    return np.any(marks, axis=0)[selection_of(sample).rows] if marks else np.zeros(len(sample), dtype=bool)


def naming_shifts(visit: Sample | None) -> AbstractContextManager[None]:
    """A value that is refused may not be the file's, but an imputed one that was shifted.

    Whatever its code, the refusal of a column's value is the one that counts its `rows`.
    """
    model = None if visit is None else selection_of(visit).data.spec.imputation
    note = _SHIFTED if model and model.shift else ""
    return amending(lambda each: replace(each, message=each.message + note) if "rows" in each.figures else each)
