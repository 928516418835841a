"""What is shown of the posterior: its page, traces of the chains, and posterior.csv."""

import csv
import io
from dataclasses import replace

import numpy as np

from qolframe.plugin import Chart, Floats, Series, Step
from qolframe_valuation.tariff_report import TariffPage

SPREAD = "sd({})"
_TRACE = "Trace of {}, among the slowest to mix"


def show_traces(step: Step, names: list[str], draws: Floats, effective: Floats) -> None:
    """`draws` are chains by iterations by `names`."""
    shown = np.arange(0, draws.shape[1], 1 + draws.shape[1] // 300)
    for at in np.argsort(effective)[:2]:
        traces = [Series(f"chain {chain}", shown + 1, trace[shown]) for chain, trace in enumerate(draws[..., at], 1)]
        step.show(Chart(_TRACE.format(names[at]), "line", traces, x_label="draw", y_label=names[at]))


def write_draws(step: Step, names: list[str], draws: Floats) -> None:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["chain", "draw", *names])
    for chain, rows in enumerate(np.round(draws, 8).tolist(), 1):
        writer.writerows([chain, draw, *row] for draw, row in enumerate(rows, 1))
    step.write("posterior.csv", text.getvalue())


def write_posterior(tariff: TariffPage, model: str) -> None:
    page = tariff.page
    spreads = {SPREAD.format(term): f"spread of {name}" for term, name in tariff.names.items()}
    page.label({}, names=spreads)
    tariff.write_decrements(model, tariff.counted("observations", "respondents"), tests=False)
    page.table("Spread of the decrements between respondents", "coefficient_sd")
    tariff.write_fit()
    if mixing := page.estimates("r_hat"):
        fewest = min(each.value for each in page.estimates("effective_draws"))
        page.say(
            f"R-hat is at most {max(x.value for x in mixing):.3f}, and effective draws are at least {fewest:,.0f}."
        )
        page.omit("r_hat", "effective_draws")
    for term, name in (tariff.names | spreads).items():
        if trace := page.take(_TRACE.format(term)):
            page.show(replace(trace, title=_TRACE.format(name), y_label="decrement"))
    tariff.write_predictions()
