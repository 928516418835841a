"""The mean of a measure at each visit."""

import numpy as np

from qolframe.arrays import Floats
from qolframe.data.sample import Sample


def visit_means(people: Sample, values: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """The weighted mean of each column among those who have a value, and its design-based error (NaN if it is 0)."""
    shares = np.isfinite(values) / (weights @ np.isfinite(values))
    means = weights @ (shares * np.nan_to_num(values))
    errors = np.sqrt(np.diag(people.variance(np.nan_to_num(shares * (values - means)))))
    return means, np.where(errors > 0, errors, np.nan)
