"""The mean and its standard error, which every outcome on the QALY scale records and reports."""

import numpy as np

from qolframe.plugin import Health, Page, Step


def record_mean(step: Step, health: Health, unit: str = "utility") -> Health:
    sample, weights = health.sample, step.weights(health.sample)
    total = weights.sum()
    mean, se = weights @ health.values / total, None
    if not step.is_draw:
        spread = None if health.spread is None else health.spread[:, None] / total
        se = np.sqrt(sample.variance((health.values - mean)[:, None] / total, spread)[0, 0])
    step.record("mean", mean, unit=unit, se=se)
    if not step.is_draw:
        step.record("observations", sample.counts.sum())
    return health


def write_mean(page: Page, description: str, rows: str = "observations") -> None:
    page.say(description)
    page.label({"mean": "mean utility", "observations": rows})
    if count := page.estimate("observations"):
        page.phrase(who=f"{page.quote(count)} {rows}")
    page.link(rows, count)
    page.link("mean utility", page.estimate("mean"))
    page.table("Utility as measured", ["observations", "mean"])
