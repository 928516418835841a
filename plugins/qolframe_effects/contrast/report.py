"""What the report says of a contrast."""

from collections.abc import Sequence

from qolframe.plugin import Page, listed
from qolframe_effects.calibration import write_calibration
from qolframe_effects.effect_page import write_catalogue, write_effect


def write_contrast(page: Page, treatment: str | Sequence[str], fixed: Sequence[str]) -> None:
    if not isinstance(treatment, str):
        page.rests_on(f"no cause of both {write_catalogue(page, fixed)} and health beyond the model's covariates")
        page.say(
            "The scaling model predicts the health of each respondent who has a condition, with it and without it, "
            "and with their other conditions as they are. The effect is the mean difference."
        )
        return
    cause = write_effect(page, treatment)
    page.say(
        f"The scaling model predicts the health of each respondent who has {cause}, with it and without it. The "
        "effect is the mean difference, so a negative one is a loss."
    )
    page.rests_on(f"no cause of both {cause} and health beyond the model's covariates")
    title = f"Effect of {cause} on health" + (f", by {listed(map(page.name, fixed))}" if fixed else "")
    note = "In each row all respondents with it are given that value. The last has them as they are." if fixed else ""
    page.table(title, ["effect", "scaling_error"], fixed, note=note)
    if fixed:
        page.chart(title, "effect", fixed, reference=0)
    write_calibration(page, cause)
