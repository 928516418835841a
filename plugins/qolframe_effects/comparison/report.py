"""What the report says of a comparison."""

from collections.abc import Sequence

from qolframe.plugin import Condition, FollowUp, Health, Page, Step, listed
from qolframe_effects.effect_page import FIGURES, write_catalogue, write_effect

NO_OTHER_CAUSE = "no cause of both {cause} and health beyond the controls"


def record_visits(step: Step, health: Health, treatment: Condition, where: Condition | None) -> None:
    """Each arm's course, with the people whom a missed visit has dropped from the comparison."""
    if health.follow_up is None:
        return
    people = health.follow_up.sample
    if not people.has(*filter(None, [treatment, where])):  # They rest on a column that the outcome has added.
        people = health.sample
    people = people.complete(*filter(None, [treatment, where]))
    people = people.subset(people.flag(where)) if where else people
    is_treated = people.flag(treatment)
    for arm, members in (("treated", is_treated), ("untreated", ~is_treated)):
        if members.any() and members.sum() < len(health.follow_up.sample):
            health.follow_up.record(step, people.subset(members), {"arm": arm})


def write_comparison(page: Page, treatment: str, by: Sequence[str], counterfactual: str, premise: str) -> str:
    """Return what the treatment is called.

    `counterfactual` says where health without the treatment comes from. `premise` may name it as {cause}.
    """
    cause = write_effect(page, treatment)
    page.say(f"The mean health of respondents with {cause} is compared with {counterfactual}.")
    page.rests_on(premise.replace("{cause}", cause))
    note = "A negative effect is a loss. The relative effect is a share of health without it."
    page.table(f"Effect of {cause} on health", FIGURES, note=note)
    if by:
        groups = listed(map(page.name, by))
        page.table(f"Effect of {cause} on health, by {groups}", FIGURES[:-1], by, note="A negative effect is a loss.")
        page.chart(f"Effect of {cause} on health, by {groups}", "effect", by, reference=0)
        page.omit("relative_effect")
    if page.estimates("visit_utility", ["visit", "years", "arm"]):
        page.label({}, names={"arm=treated": f"with {cause}", "arm=untreated": "without it"})
        FollowUp.write_up(page, "arm")
    _write_model(page, by)
    return cause


def write_several(page: Page, by: Sequence[str], counterfactual: str, premise: str) -> None:
    """Like `write_comparison`, for a list of conditions."""
    page.rests_on(premise.replace("{cause}", write_catalogue(page, by)))
    page.say(
        f"The mean health of respondents with each condition is compared with {counterfactual}. Each is also "
        "adjusted for the other conditions."
    )
    checks = ["largest_imbalance", "effective_sample_size", "largest_propensity", "share_beyond_overlap"]
    page.table("Balance and overlap", checks, "condition")
    _write_model(page, ["condition", *by])


def _write_model(page: Page, by: Sequence[str]) -> None:
    columns = [each for each in by if each != "condition"]
    bases = {each.group["against"] for each in page.estimates("effect_difference", [*by, "against"])}
    for each in page.estimates("effect", by):
        levels = [each.group[column] for column in columns]
        if (base := ", ".join(levels)) in bases:
            page.label({}, names={f"against={base}": ", ".join(map(page.name, columns, levels))})
    note = "The effect in the first group less that in the one it is set against."
    page.table("Differences between the groups", "effect_difference", [*by, "against"], tests=True, note=note)
    page.table("Coefficients of the controls", "coefficient", tests=True)
