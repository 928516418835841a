"""What the report says of a population's loss."""

from collections.abc import Sequence

from qolframe.plugin import Page, listed

_COLUMNS = ["qalys_lost", "prevalence", "cases", "qalys_lost_per_case"]


def write_population(page: Page, by: Sequence[str]) -> None:
    cause, total, people = (
        page.earlier("cause") or "the condition",
        page.estimate("qalys_lost"),
        page.estimate("population"),
    )
    assert total and people
    conditions = [each.group["condition"] for each in page.estimates("cases", "condition")]
    labels = {"qalys_lost": "QALYs lost a year", "qalys_lost_per_case": "yearly loss of each", "cases": "cases"}
    names = {f"condition={each}": page.name(each) for each in conditions}
    page.label(labels | {"prevalence": "prevalence", "population": "population"}, percent=["prevalence"], names=names)
    noun = page.name("population")  # The spec's `labels` may say who they are.
    who = f"{page.quote(people)} {'people' if noun == 'population' else noun}"
    verb = "cost" if len(conditions) > 1 else "costs"
    cases = page.estimate("cases")
    among = f"among {who}" + (f", with {page.quote(cases.value, 'cases')}" if cases else "")
    sentence = f"{among}, {cause} {verb} a yearly {page.quote(total)}"
    page.phrase(who=who, time="in one year", sentence=sentence)
    page.say(
        "The cases are the people whom the weights stand for, times the weighted share with the condition among those "
        "who answered. Each loses the effect on health for one year. Earlier death is not counted."
    )
    page.rests_on("those who did not answer being like those who did")
    page.link(f"people with {cause}", page.estimate("cases"))
    page.link("yearly loss of each", page.estimate("qalys_lost_per_case"))
    page.link("QALYs lost a year", total)
    keys = ["condition"] * bool(conditions)
    if conditions:
        page.table("A year's loss, by condition", _COLUMNS, keys, sort=True)
        page.chart("QALYs lost a year, by condition", "qalys_lost", keys, kind="bar", sort=True)
    if by:
        groups, note = listed(map(page.name, by)), "Groups are estimated apart, so they need not add up to the total."
        page.table(f"A year's loss, by {groups}", [*_COLUMNS[1:], _COLUMNS[0]], [*keys, *by], note=note)
        page.chart(f"QALYs lost a year, by {groups}", "qalys_lost", by, across="condition" if conditions else None)
    elif not conditions:
        page.table("A year's loss", ["population", *_COLUMNS[1:], _COLUMNS[0]])
    page.omit("population")
