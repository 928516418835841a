"""Guards of `random_parameters`: data that the sampler cannot take, and chains that have not mixed."""

import numpy as np

from qolframe.plugin import FitError, Floats, Step, StudyError, listed
from qolframe_valuation.panel import Panel

_R_HAT, _EFFECTIVE = 1.01, 400
_MOST_CELLS = 100_000_000


def require_plain_panel(panel: Panel) -> None:
    if panel.sample.is_survey:
        raise StudyError(
            "this model cannot use a survey design. Remove `weight`, `strata` and `cluster`.",
            "valuations.unusable-design",
            setting="method",
        )
    if panel.characteristics:
        raise StudyError(
            f"respondents already have their own coefficients here. Remove {listed(panel.characteristics)}.",
            "tariff.invalid-term",
            setting="terms",
        )


def require_workable_size(panel: Panel, chains: int, sweeps: int) -> None:
    people, width, counts = panel.by_respondent.shape[0], len(panel.terms) + 1, panel.sample.counts
    if chains * width * max(people * width, sweeps) > _MOST_CELLS:
        raise StudyError(
            f"the sampler would hold more than the limit of {_MOST_CELLS:,} numbers. Use fewer `terms` or `chains`.",
            "chains.too-large",
        )
    if people < 3 or counts.sum() < max(2 * people, width + 2):
        raise FitError(
            "this model needs several respondents, with several valuations each. Use pooled.", "valuations.too-few"
        )


def check_mixing(step: Step, names: list[str], r_hat: Floats, effective: Floats) -> None:
    if (short := ~((r_hat < _R_HAT) & (effective >= _EFFECTIVE))).any():
        step.warn(
            f"The chains have not mixed well for {listed(np.array(names)[short].tolist(), most=5)}: R-hat reaches "
            f"{r_hat.max():.3f} and effective draws fall to {effective.min():.0f}, where under {_R_HAT} and "
            f"{_EFFECTIVE} are needed. Raise `iterations`.",
            "chains.not-mixed",
            "iterations",
            r_hat=r_hat.max(),
            effective_draws=effective.min(),
        )
