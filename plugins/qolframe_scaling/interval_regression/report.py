"""What the report shows of an interval regression: its fit and its thresholds."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from qolframe.numerics import CensoredFit, Intervals
from qolframe.plugin import Chart, Floats, Page, Series, Step, Table, listed
from qolframe_scaling import track_record
from qolframe_scaling.anchors import write_accuracy
from qolframe_scaling.interval_regression.checks import named
from qolframe_scaling.interval_regression.model import Problem, expected, intervals_of, mckelvey_zavoina, reset
from qolframe_scaling.interval_regression.thresholds import groups_among
from qolframe_scaling.model_tables import write_model
from qolframe_scaling.reference_survey import Answers

_TABLE, _CHART = "Thresholds", "Thresholds on the health scale"


class _ThresholdsTable(Table):
    """Its last columns are the lowest utility, and the top of each of `answers`."""

    answers: Sequence[str]  # For the page alone: it is no field, so the record does not store it.


def record_fit(
    step: Step, problem: Problem, fit: CensoredFit, intervals: Intervals, bounds: Floats, *, is_lognormal: bool
) -> None:
    weights = step.weights(problem.sample)
    totals = problem.regressors.total(weights)
    predicted = expected(fit.index, fit.parameters[-1], is_lognormal=is_lognormal)
    own = intervals_of(bounds, problem.group, problem.category, is_lognormal=False)
    step.record("log_likelihood", fit.optimum.log_likelihood)
    step.record("r_squared", mckelvey_zavoina(fit, totals))
    step.record("share_in_interval", np.average((predicted > own.lower) & (predicted <= own.upper), weights=totals))
    if test := step.shared(reset, problem, intervals, fit, weights):
        step.record("reset_statistic", test[0])
        step.record("reset_p_value", test[1])
    else:
        step.note(
            "There is no RESET test: powers of the prediction add nothing to this model.",
            "scaling.no-reset-test",
            "covariates",
        )


def show_thresholds(
    step: Step, problem: Problem, bounds: Floats, labels: Sequence[str], by: Sequence[str], answers: Answers | None
) -> None:
    names, utilities = [named(group) or "all" for group in problem.groups], 1 - bounds[:, ::-1]
    sizes = {"in the survey": np.bincount(problem.group[problem.regressors.cell], problem.sample.counts)}
    if answers:
        rows = answers.observed.sample
        sizes["in the reference"] = np.bincount(groups_among(rows, by, problem.groups), rows.counts)[: len(names)]
    columns = dict(zip(["worst", *(f"top of {label}" for label in labels)], utilities.T, strict=True))
    table = _ThresholdsTable(_TABLE, {"group": names, **sizes, **columns})
    table.answers = labels
    step.show(table)
    series = [Series(name, names, column) for name, column in columns.items()]
    step.show(Chart(_CHART, "dot", series, y_label="utility"))


def write_interval_regression(
    page: Page, distribution: str, prediction: str, by: Sequence[str], *, has_reference: bool
) -> None:
    source = "read from the reference survey" if has_reference else "as stated"
    given = "covariates and answer" if prediction == "conditional" else "covariates alone"
    page.say(
        f"Each answer stands for an interval of utility, between thresholds {source}. An interval regression of "
        f"{distribution} ill-health (1 less utility) then predicts each one's health from their {given}."
    )
    page.rests_on(f"answers lying between thresholds of utility {source}")
    write_accuracy(page, track_record.INTERVAL[prediction], "They are scaled by a model that includes them. ")
    _write_thresholds(page, by)
    write_model(page, "Coefficients of the interval regression", "A positive coefficient means worse health.")


def _write_thresholds(page: Page, by: Sequence[str]) -> None:
    table, chart = page.take(_TABLE), page.take(_CHART)
    tops = [f"top of {page.name('answer', label)}" for label in table.answers]
    bounds = dict(enumerate(["lowest utility", *tops]))
    page.label({"threshold": "threshold"}, names={str(at): name for at, name in bounds.items()} | {"term": "bound"})
    page.table("Thresholds between the answers", "threshold", by)
    page.label({}, names={"term": "term"})
    if by:
        rows = page.estimates("threshold", by)[:: len(bounds)]
        groups = [", ".join(f"{page.name(key)} {page.name(key, x)}" for key, x in row.group.items()) for row in rows]
        series = [replace(each, name=bounds[at], x=groups) for at, each in enumerate(chart.series)]
        page.show(replace(chart, title=f"Thresholds, by {listed(map(page.name, by))}", series=series, is_ordered=True))
