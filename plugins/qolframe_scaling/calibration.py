"""Calibration: scaled health beside observed utility, in all and by answer."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from qolframe.plugin import Calibration, Chart, Floats, Health, Integers, Page, Sample, Series, Step, StudyError, Table
from qolframe_scaling.reference_survey import Answers

_TOLERATED = 0.2
_TABLE, _CHART = "Calibration", "Calibration by category"


def calibrate(
    step: Step,
    reference: Answers,
    covariates: str | None,
    predict: Callable[[Sample, Integers], Floats],
    own: tuple[Health, Integers],
    labels: Sequence[str],
) -> Calibration:
    """Apply the model to the reference survey if that has its covariates, and otherwise compare the two surveys.

    `predict` takes some reference rows, and their positions among all. `own` is the study's health and categories.
    """
    observed, observed_category = reference.observed, reference.category
    scaled, scaled_category = own
    note = "The reference survey lacks some covariates, so scaled health is the study survey's: the people differ."
    if covariates is None or observed.sample.has(covariates):
        try:
            both = observed.sample.complete(*filter(None, [covariates]))
            rows = both.positions_in(observed.sample)
            scaled = Health(both, predict(both, rows))
        except StudyError as error:
            note = (
                f"The model does not apply to the reference survey, so scaled health is the study survey's. ({error})"
            )
        else:
            observed, observed_category = Health(both, observed.values[rows]), observed_category[rows]
            scaled_category, note = observed_category, "Both are means over the same rows of the reference survey."
    names = ["all", *labels]
    seen, made = (
        _means(step, observed, observed_category, len(labels)),
        _means(step, scaled, scaled_category, len(labels)),
    )
    columns = {
        "category": names,
        "observed utility": seen,
        "scaled health": made,
        "difference": np.round(made - seen, 10),
    }
    step.show(Table(_TABLE, columns, note))
    series = [Series("observed utility", names, seen), Series("scaled health", names, made)]
    step.show(Chart(_CHART, "dot", series, y_label="utility", note=note))
    excess = (1 - made[0]) / (1 - seen[0]) - 1
    if scaled.sample is observed.sample and abs(excess) > _TOLERATED:
        step.warn(
            f"In the reference survey scaled ill-health averages {1 - made[0]:.3f} and observed ill-health "
            f"{1 - seen[0]:.3f}: it is {'over' if excess > 0 else 'under'}stated by "
            f"{abs(excess):.0%}. Effects may be too.",
            "scaling.miscalibrated",
            "reference",
            scaled=1 - made[0],
            observed=1 - seen[0],
            excess=excess,
        )
    return Calibration(observed, scaled)


def _means(step: Step, health: Health, category: Integers, size: int) -> Floats:
    weights = step.weights(health.sample)
    by_category = np.bincount(category, weights * health.values, size) / np.bincount(category, weights, size)
    return np.append(weights @ health.values / weights.sum(), by_category)


def write_calibration(page: Page) -> None:
    if table := page.take(_TABLE):
        categories, seen, made, difference = table.columns.values()
        names, title = [page.name("answer", each) for each in categories], "Observed and scaled health, by answer"
        columns = {
            "category": [name[0].upper() + name[1:] for name in names],
            "observed utility": seen,
            "scaled health, utility": made,
            "difference, utility": difference,
        }
        page.show(replace(table, title=title, columns=columns))
        chart = page.take(_CHART)
        page.show(replace(chart, title=title, series=[replace(each, x=names) for each in chart.series]))
