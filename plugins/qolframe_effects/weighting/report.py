"""What the report shows of a weighted comparison: the logit, balance and overlap."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from qolframe.plugin import Chart, Floats, Page, Sample, Series, Step, StudyError, Table, listed
from qolframe_effects.weighting.balance import Balance, Overlap, compare_arms, compare_controls
from qolframe_effects.weighting.propensity import Propensity, PropensityModel, logit_coefficients

_CHARTED = 20
_COMPARED, _BALANCE, _OVERLAP = "Treated and untreated compared", "Balance", "Overlap"
_WORST_BALANCED = "Balance of the controls that differ most"


class _ArmsTable(Table):
    """Its rows are health, the share who give each of `answers`, and then the controls."""

    answers: Sequence[str]  # For the page alone: it is no field, so the record does not store it.


def record_logit(step: Step, model: PropensityModel, fit: Propensity, weights: Floats) -> None:
    coefficients, se = step.shared(logit_coefficients, model, fit, weights)
    step.record("propensity_coefficient", coefficients, term=model.controls.regressors.names, se=se)
    if fit.without_treated:
        step.note(
            f"Nobody with {listed(fit.without_treated, 'or', 5)} is treated, so those rows get no weight.",
            "weighting.category-without-treated",
            "controls",
        )


def record_overlap(step: Step, overlap: Overlap, labels: Mapping[str, str]) -> None:
    step.record("effective_sample_size", overlap.effective, group=labels)
    step.record("largest_propensity", overlap.propensity.max(), group=labels)
    step.record("share_beyond_overlap", overlap.beyond, group=labels)


def show_balance(step: Step, model: PropensityModel, balance: Balance, weights: Floats, health: Floats) -> None:
    sample = model.controls.sample
    answers = _answers(step, sample)
    outcomes = [compare_arms(values, model.treated, weights, sample.counts) for values in (health, *answers.values())]
    treated, untreated, p_values = zip(*outcomes, *step.shared(compare_controls, model, weights), strict=True)
    variables = ("health", *(f"answer {label}" for label in answers), *balance.names)
    columns = {"variable": variables, "treated": treated, "untreated": untreated, "rank-sum p": p_values}
    note = "Means with survey weights. The Mann-Whitney test is unweighted and ignores the survey design."
    table = _ArmsTable(_COMPARED, columns, note)
    table.answers = list(answers)
    step.show(table)
    if not balance.names:
        return
    names, differences = np.array(balance.names), {"before weighting": balance.before, "after weighting": balance.after}
    note = "Differences in means, in pooled standard deviations before weighting."
    step.show(Table(_BALANCE, {"variable": names, **differences}, note))
    worst = np.sort(np.argsort(-np.abs(balance.before))[:_CHARTED])
    series = [Series(name, names[worst], values[worst]) for name, values in differences.items()]
    step.show(Chart(_WORST_BALANCED, "dot", series, y_label="standardised difference", reference=0))


def _answers(step: Step, sample: Sample) -> dict[str, Floats]:
    """Who gives each answer to the health question, if the outcome is one."""
    try:
        ratings = step.ratings
    except StudyError:
        return {}
    category = ratings.category[sample.positions_in(ratings.sample)]
    return {label: (category == at).astype(float) for at, label in enumerate(ratings.labels)}


def show_overlap(step: Step, overlap: Overlap, treated: Floats, weights: Floats) -> None:
    chance, is_treated = overlap.propensity, treated > 0
    edges, series = np.linspace(0, chance.max() * 1.001, 31), []
    for name, rows in (("untreated", ~is_treated), ("treated", is_treated)):
        shares = np.histogram(chance[rows], 30, (0, edges[-1]), weights=weights[rows])[0] / weights[rows].sum()
        series.append(Series(name, np.repeat(edges, 2)[1:-1], np.repeat(shares, 2)))
    step.show(Chart(_OVERLAP, "area", series, x_label="propensity", y_label="share of the group"))


def write_weighting(page: Page, cause: str) -> None:
    compared, balance = page.take(_COMPARED), page.take(_BALANCE)
    given, answers = compared.columns, compared.answers
    outcomes = ["Health, utility", *(f"Share who answer “{page.name('answer', label)}”" for label in answers)]
    controls = map(page.name, given["variable"][len(outcomes) :])
    columns = {
        "Variable": [*outcomes, *(name[0].upper() + name[1:] for name in controls)],
        "With it": given["treated"],
        "Without it": given["untreated"],
        "Rank-sum p": given["rank-sum p"],
    }
    note = compared.note
    if balance:
        blank = [None] * len(outcomes)
        for when in ("before", "after"):
            columns[f"Difference {when} weighting"] = [
                *blank,
                *(round(x, 3) + 0 for x in balance.columns[f"{when} weighting"].tolist()),
            ]
        note += " Differences are in pooled standard deviations."
    page.show(Table(f"Respondents with and without {cause}", columns, note))
    if chart := page.take(_WORST_BALANCED):
        page.show(replace(chart, series=[replace(x, x=[page.name(name) for name in x.x]) for x in chart.series]))
    if chart := page.take(_OVERLAP):
        names = {"treated": f"with {cause}", "untreated": "without it"}
        series = [replace(each, name=names[each.name]) for each in chart.series]
        page.show(replace(chart, title="Overlap of the propensities", series=series))
    page.table("Overlap and effective sample", ["effective_sample_size", "largest_propensity", "share_beyond_overlap"])
    page.table(f"Propensity model: a logit of {cause}", "propensity_coefficient", tests=True)
