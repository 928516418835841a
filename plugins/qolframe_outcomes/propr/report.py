"""What the report says of PROPr."""

from qolframe.plugin import ColumnName, Page, listed
from qolframe_outcomes.mean_utility import write_mean
from qolframe_outcomes.propr.model import METRICS, DomainValues


def write_propr(page: Page, tariff: DomainValues, columns: list[ColumnName], metric: str) -> None:
    """`columns` are in the order of the domains."""
    pairs = zip(tariff.domains, columns, strict=True)
    scores = listed((x if x == column else f"{x} (column {column})" for x, column in pairs), most=len(columns))
    write_mean(page, f"PROMIS {METRICS[metric]}s of {scores} are scored as PROPr.")
    page.rests_on(f"the value set “{tariff.title or tariff.id}”")
    page.label({"domain_utility": "mean score"})
    note = "Each domain is on its own scale, from 0 for its worst level to 1 for its best."
    page.table("The domains of PROPr", "domain_utility", "domain", note=note)
    page.chart("The domains of PROPr", "domain_utility", "domain", note=note)
