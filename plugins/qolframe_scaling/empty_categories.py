"""The guard that every answer to the health question is given by somebody."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from qolframe.plugin import FitError, listed


def require_every_category(totals: ArrayLike, labels: Sequence[str], where: str = "the rows used") -> None:
    if empty := [label for label, total in zip(labels, np.asarray(totals), strict=True) if not total > 0]:
        raise FitError(
            f"the category {listed(empty)} is empty in {where}. "
            "Merge it with a neighbour by a nested list in `levels`.",
            "scaling.empty-category",
        )
