"""Guards of the anchor. Those of the tasks are in `choice_tasks`, which the hybrid shares."""

from qolframe.health import Instrument
from qolframe.plugin import FitError, Step
from qolframe_valuation.tariff import Tariff

_LOWEST_CREDIBLE = -1.5  # A composite time trade-off records nothing below -1.


def require_loss(instrument: Instrument, state: int, latent_loss: float) -> None:
    if not latent_loss > 0:
        raise FitError(
            f"the choices put state {instrument.spell(state)} no lower than full health, so it cannot anchor "
            "them. Choose a severe state, and check that `chosen` is true for the preferred one.",
            "tariff.unusable-anchor",
            setting="anchor",
        )


def check_worst_state(step: Step, tariff: Tariff, anchor_state: str, anchor_value: float) -> None:
    if tariff.worst < _LOWEST_CREDIBLE:
        step.warn(
            f"With state {anchor_state} at {anchor_value:g}, the worst state is worth {tariff.worst:.3g}, far "
            "below -1. Check that `anchor.value` is the utility of `anchor.state`; this instrument's worst "
            f"state is {tariff.instrument.spell(tariff.instrument.worst)}.",
            "tariff.anchor-too-low",
            "anchor.value",
            anchor=anchor_value,
            worst=tariff.worst,
        )
