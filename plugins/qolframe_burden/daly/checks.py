"""Whether the tables of a DALY study say one thing of how severe and how lasting a disability is."""

import numpy as np

from qolframe.plugin import Floats, Rows, Step, StudyError
from qolframe_burden.daly.disability_weights import DisabilityWeights


def require_no_own_severity(rows: Rows) -> None:
    """Of rows that have a case mix."""
    for key in ("weight", "lifelong_share", "temporary_years", "temporary_weight"):
        rows.require(np.isnan(rows.numbers(key)), key, "conflicts with `conditions`. Give it there, or remove them.")


def require_prevalent(rows: Rows, years: Floats, passing: Floats) -> None:
    rows.require(
        years <= 1,
        "years",
        "is more than the one year that prevalence counts. Remove it, or give the part of the year.",
    )
    if passing.any():
        raise StudyError(
            "prevalent cases have their disability now. Set `lifelong_share: 1`, or state a `weight`.",
            "daly.prevalent-but-temporary",
            setting="approach",
        )


def warn_if_taken_as_lifelong(step: Step, rows: Rows, conditions: Rows, resource: DisabilityWeights | None) -> None:
    """`conditions` is the case mix, or else `rows` again."""
    if resource is None or resource.lifelong:
        return
    unsaid = np.isnan(conditions.numbers("weight")) & np.isnan(conditions.numbers("lifelong_share"))
    endless = np.isnan(rows.numbers("years"))
    if (unsaid & (endless if conditions is rows else endless.any())).any():
        step.warn(
            f"{resource.id} does not say how long conditions last, so rows without `years` count for the rest of life. "
            "Give their `years`, or `lifelong_share: 1` if that is meant.",
            "daly.taken-as-lifelong",
            "disabilities",
        )
