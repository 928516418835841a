"""What the report says of a scaling model."""

from collections.abc import Sequence
from dataclasses import replace

from qolframe.plugin import Page, listed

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
