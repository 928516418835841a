"""What the report says of QALYs over a follow-up."""

from collections.abc import Sequence

from qolframe.health import Discount
from qolframe.plugin import FollowUp, Page


def write_qalys(
    page: Page, times: Sequence[float], discount: Discount, *, has_own_times: bool, has_deaths: bool
) -> None:
    span = times[-1] - times[0]
    years = "1 year" if span == 1 else f"{span:.3g} years"
    own = ", at each person's own times" if has_own_times else ""
    dying = " Utility falls in a straight line to 0 at death." if has_deaths else ""
    page.say(
        f"Each person's QALYs over {years} are the area under straight lines between their utilities at "
        f"{len(times)} visits{own}, {discount.in_words}.{dying}"
    )
    page.rests_on("utility running in straight lines between the visits")
    page.label({"mean": "mean QALYs", "observations": "people"})
    if count := page.estimate("observations"):
        page.phrase(who=f"{page.quote(count)} people", time=f"over {years}")
    page.link("people followed", count)
    page.link(f"mean QALYs over {years}", page.estimate("mean"))
    page.table(f"QALYs over {years}", ["observations", "mean"])
    FollowUp.write_up(page)
