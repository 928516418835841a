"""The gap between the treated and the untreated in scaled health, beside that in observed utility."""

from dataclasses import replace

import numpy as np

from qolframe.plugin import Floats, Health, Page, Step, StudyError, Table

_TITLE = "Calibration for the treatment"


def show_calibration(step: Step, health: Health, treatment: str) -> None:
    calibration = health.calibration
    if calibration is None or not calibration.observed.sample.has(treatment):
        return
    try:
        observed, scaled = (_means(step, each, treatment) for each in (calibration.observed, calibration.scaled))
    except StudyError as error:
        step.note(
            f"There is no calibration for the treatment: in the reference survey, {error}",
            "effect.no-calibration",
            "treatment",
        )
        return
    is_same = calibration.observed.sample is calibration.scaled.sample
    whose = (
        "Both are of the reference survey." if is_same else "Scaled health is the study survey's: the people differ."
    )
    columns = {"group": ["treated", "untreated", "gap"], "observed utility": observed, "scaled health": scaled}
    step.show(Table(_TITLE, columns, f"Plain weighted means, without controls. {whose}"))


def _means(step: Step, health: Health, treatment: str) -> Floats:
    known = health.sample.complete(treatment)
    group, weights = known.flag(treatment).astype(int), step.weights(known)
    values = health.values[known.positions_in(health.sample)]
    untreated, treated = np.bincount(group, weights * values, 2) / np.bincount(group, weights, 2)
    return np.array([treated, untreated, treated - untreated])


def write_calibration(page: Page, cause: str) -> None:
    if table := page.take(_TITLE):
        _, observed, scaled = table.columns.values()
        groups = [f"With {cause}", "Without it", "Gap"]
        columns = {"group": groups, "observed utility": observed, "scaled health, utility": scaled}
        page.show(replace(table, title=f"Observed and scaled health, with and without {cause}", columns=columns))
