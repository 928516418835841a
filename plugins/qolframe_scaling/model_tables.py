"""What every scaling model records and reports: its coefficients, its mean and its fit."""

import numpy as np

from qolframe.plugin import Floats, Health, Page, Step
from qolframe_scaling.calibration import write_calibration

FIT = {
    "observations": "observations",
    "mean": "mean scaled health",
    "sigma": "residual standard deviation",
    "log_likelihood": "log-likelihood",
    "r_squared": "R² of McKelvey and Zavoina",
    "share_in_interval": "predictions inside their own category",
    "reset_statistic": "RESET statistic",
    "reset_p_value": "RESET p-value",
}


def errors_of(covariance: Floats | None, size: int) -> Floats:
    return np.full(size, np.nan) if covariance is None else np.sqrt(np.diag(covariance))


def record_health(step: Step, health: Health) -> Health:
    weights = step.weights(health.sample)
    step.record("mean", weights @ health.values / weights.sum(), unit="utility")
    if not step.is_draw:
        step.record("observations", health.sample.counts.sum())
    return health


def write_model(page: Page, title: str, note: str) -> None:
    """The coefficients, the fit and the calibration."""
    page.label(FIT | {"coefficient": "coefficient"}, percent=["share_in_interval"])
    if count := page.estimate("observations"):
        page.phrase(who=f"{page.quote(count)} respondents")
    page.table(title, "coefficient", tests=True, note=note)
    if cuts := page.estimates("cut"):
        names = {each.term: f"between categories {at} and {at + 1}" for at, each in enumerate(cuts, 1)}
        page.label({"cut": "cut point"}, names=names)
        page.table("Cut points of the ordered probit", "cut", note="Categories are counted from the worst.")
    page.table("Fit of the scaling model", list(FIT))
    write_calibration(page)
