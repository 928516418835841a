"""What the report says of a scaling model."""

from collections.abc import Sequence
from dataclasses import replace

from qolframe.plugin import Chart, Page, Series, Table, listed
from qolframe_scaling import anchors, applying, item_codes
from qolframe_scaling.anchors import UNSEEN
from qolframe_scaling.mapping_function import MappingFunction

_FIT = {
    "observations": "observations",
    "mean": "mean scaled health",
    "sigma": "residual standard deviation",
    "log_likelihood": "log-likelihood",
    "r_squared": "R² of McKelvey and Zavoina",
    "share_in_interval": "predictions inside their own category",
    "reset_statistic": "RESET statistic",
    "reset_p_value": "RESET p-value",
}


def write_model(page: Page, title: str, note: str) -> None:
    """The coefficients, the fit and the calibration."""
    page.label(_FIT | {"coefficient": "coefficient"}, percent=["share_in_interval"])
    if count := page.estimate("observations"):
        page.phrase(who=f"{page.quote(count)} respondents")
    page.table(title, "coefficient", tests=True, note=note)
    if cuts := page.estimates("cut"):
        names = {each.term: f"between categories {at} and {at + 1}" for at, each in enumerate(cuts, 1)}
        page.label({"cut": "cut point"}, names=names)
        page.table("Cut points of the ordered probit", "cut", note="Categories are counted from the worst.")
    page.table("Fit of the scaling model", list(_FIT))
    if table := page.take("Calibration"):
        headings = {"scaled health": "scaled health, utility", "difference": "difference, utility"}
        columns = {headings.get(name, name): cells for name, cells in table.columns.items()}
        names = {name: page.name("answer", name) for name in table.columns["category"]}
        columns["category"] = [name[0].upper() + name[1:] for name in names.values()]
        page.show(replace(table, title="Observed and scaled health, by answer", columns=columns))
        chart = page.take("Calibration by category")
        series = [replace(each, x=list(names.values())) for each in chart.series]
        page.show(replace(chart, title="Observed and scaled health, by answer", series=series))


def write_thresholds(page: Page, by: Sequence[str]) -> None:
    table, chart = page.take("Thresholds"), page.take("Thresholds on the health scale")
    tops = [f"top of {page.name('answer', name[7:])}" for name in table.columns if name.startswith("top of ")]
    bounds = dict(enumerate(["lowest utility", *tops]))
    page.label({"threshold": "threshold"}, names={str(at): name for at, name in bounds.items()} | {"term": "bound"})
    page.table("Thresholds between the answers", "threshold", by)
    page.label({}, names={"term": "term"})
    if by:
        rows = page.estimates("threshold", by)[:: len(bounds)]
        groups = [", ".join(f"{page.name(key)} {page.name(key, x)}" for key, x in row.group.items()) for row in rows]
        series = [replace(each, name=bounds[at], x=groups) for at, each in enumerate(chart.series)]
        page.show(replace(chart, title=f"Thresholds, by {listed(map(page.name, by))}", series=series, is_ordered=True))


def write_accuracy(page: Page, record: str, how: str = "", caveats: Sequence[str] = ()) -> None:
    """The anchors, or else how wrong the method has been. `how` says how an anchor was scaled."""
    scaled, observed = page.estimates("anchor_scaled"), page.estimates("anchor_observed")
    unseen = [f"The scaling error is measured on {len(scaled)} conditions, and {UNSEEN}."] * bool(scaled)
    if unseen or caveats:
        page.phrase(caveat=" ".join([*unseen, *caveats]))
    if not scaled:
        page.rests_on(f"no error of scaling, which the interval leaves out ({record})")
        return
    page.take(anchors.TITLE)
    page.omit("anchor_scaled", "anchor_observed")
    pairs = sorted(zip(scaled, observed, strict=True), key=lambda pair: pair[1].value)
    names = [(name := page.name(each.term))[0].upper() + name[1:] for each, _ in pairs]
    sides = {"scaled": [each for each, _ in pairs], "observed": [each for _, each in pairs]}
    title, errors = "Effects of the anchors, scaled and observed", [round(a.value - b.value, 3) + 0 for a, b in pairs]
    note = f"{how}Effects are those in the reference survey, controlling for the covariates and the other anchors."
    columns = {"Anchor": names, "Scaled": sides["scaled"], "Observed": sides["observed"], "Error, utility": errors}
    page.show(Table(title, columns, note))
    series = [
        Series(side, names, *([getattr(each, key) for each in rows] for key in ("value", "low", "high")))
        for side, rows in sides.items()
    ]
    page.show(Chart(title, "dot", series, y_label="effect on health, utility", reference=0))


def write_items(page: Page) -> None:
    if table := page.take(item_codes.TITLE):
        items, answers, *shares = table.columns.values()
        ours, theirs = ([round(100 * float(share), 1) for share in each] for each in shares)
        columns = {
            "Item": [page.name(item).capitalize() for item in items],
            "Answer": [page.name(item, answer) for item, answer in zip(items, answers, strict=True)],
            "In the study, %": ours,
            "In the reference, %": theirs,
        }
        page.show(Table(table.title, columns, "An answer gets the same score in both, so it must mean the same."))


def write_file(page: Page, function: MappingFunction) -> None:
    page.say(
        f"Each respondent's {function.utility} is predicted from their answers by a mapping that was fitted in another "
        f"survey: “{function.title or function.id}”."
    )
    page.rests_on("an answer meaning the same utility as in the survey of the mapping")
    table = page.take(applying.TITLE)
    columns = {
        "Variable": [page.name(name).capitalize() for name in table.columns["variable"]],
        "In the mapping": table.columns["answer in the mapping"],
        "In the study": table.columns["answer in the study"],
        "Share, %": [round(100 * share, 1) for share in table.columns["share"]],
    }
    page.show(Table("How the study's answers are read", columns))
    page.label(_FIT)
    page.table("Scaled health", list(_FIT))
