"""What the report says of an instrument's answers."""

from collections.abc import Sequence
from dataclasses import replace

from qolframe.health import Instrument, Scoring
from qolframe.plugin import Chart, Page, listed
from qolframe_eq5d.health_states.change import CHANGE_TABLE, GRID_CHART, Visits
from qolframe_eq5d.health_states.description import LEVEL_CHART, LEVEL_TABLE

_LABELS = {
    "observations": "observations",
    "mean": "mean utility",
    "ceiling_share": "in full health",
    "level_sum_score": "mean level sum score",
    "level_share": "share",
    "state_share": "share",
    "change_share": "share",
    "shannon_index": "Shannon's index H′, bits",
    "shannon_evenness": "evenness J′",
    "mean_change": "mean change",
    "pairs": "respondents at both visits",
}
_SUMMARY = ["observations", "mean", "ceiling_share", "level_sum_score"]


def write_answers(page: Page, scoring: Scoring, by: Sequence[str], visits: Visits | None) -> None:
    tariff, crosswalk, instrument = scoring.value_set, scoring.crosswalk, scoring.answered
    name = (instrument.title or instrument.id).partition(",")[0]
    dimensions = {f"dimension={each.code}": each.name or each.code for each in instrument.dimensions}
    page.label(_LABELS, percent=["ceiling_share", "level_share", "state_share", "change_share"], names=dimensions)
    through = f" through the crosswalk “{crosswalk.title or crosswalk.id}”" if crosswalk else ""
    page.say(f"{name} answers are scored with the value set “{tariff.title or tariff.id}”{through}.")
    page.rests_on(f"the value set “{tariff.title or tariff.id}”{through}")
    if visits and visits.column not in by:
        page.say(
            "Means, shares and Shannon's indices pool the answers of all visits. To have each visit's, list "
            f"{visits.column} under `by`."
        )
    if count := page.estimate("observations"):
        page.phrase(who=f"{page.quote(count)} {name} responses")
    for quantity in ("observations", "mean", "ceiling_share", "mean_change"):
        page.link(_LABELS[quantity], page.estimate(quantity))
    groups = f", by {listed(map(page.name, by))}" if by else ""
    page.table(f"{name} utility{groups}", _SUMMARY, by)
    if by:
        page.chart(f"Mean utility{groups}", "mean", by)
    note = "Shares use the survey's weights. " * page.output.sample.is_survey + "Level 1 is no problems. " * (
        not instrument.best
    )
    for each in instrument.dimensions:
        if each.order:
            note += f"From best to worst, the levels of {each.name or each.code} are {listed(map(str, each.order))}. "
    note = note.strip()
    page.table(f"{name} answers, by dimension and level", "level_share", "dimension", across="level", note=note)
    if by:
        title = f"{name} answers in each group, by dimension and level"
        page.table(title, "level_share", [*by, "dimension"], across="level", total=False, note=note)
    _chart_levels(page, name, instrument)
    page.table("The commonest states", "state_share", "state", note="A state lists the level of each dimension.")
    page.omit("state_share")
    spread = "J′ is 1 if all levels are equally common, and 0 if all give one answer. The last row is of whole states."
    page.table("How evenly the answers are spread", ["shannon_index", "shannon_evenness"], "dimension", note=spread)
    page.omit("shannon_index", "shannon_evenness")
    if table := page.take(CHANGE_TABLE):
        page.table("Change between the visits", ["pairs", "mean_change"])
        page.table(
            table.title, "change_share", "change", inputs={"Respondents": table.columns["respondents"]}, note=table.note
        )
        page.show(page.take(GRID_CHART))


def _chart_levels(page: Page, name: str, instrument: Instrument) -> None:
    page.take(LEVEL_TABLE)
    if chart := page.take(LEVEL_CHART):
        names = {each.code: each.name or each.code for each in instrument.dimensions}
        series = [replace(each, x=[names[code] for code in each.x], y=100 * each.y) for each in chart.series]
        page.show(Chart(f"{name} answers, by dimension", "bar", series, y_label="share, %", is_ordered=True))
