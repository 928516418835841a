"""What the report says of a valuation model."""

import re
from dataclasses import replace
from typing import TYPE_CHECKING

from qolframe.health import Instrument
from qolframe.plugin import Estimate, Page, Table, listed
from qolframe_valuation.terms import OWN

if TYPE_CHECKING:
    from qolframe_valuation.model import ValuationModel

_FIT = {
    "observations": "valuations",
    "respondents": "respondents",
    "outliers": "outliers dropped",
    "inconsistent_respondents": "inconsistent respondents dropped",
    "censored": "censored valuations",
    "omitted_terms": "terms eliminated",
    "r_squared": "R²",
    "sigma": "residual standard deviation",
    "respondent_sd": "standard deviation between respondents",
    "log_likelihood": "log-likelihood",
    "mean_absolute_error": "mean absolute error of states",
    "left_out_error": "mean absolute error of states left out of the fit",
    "inconsistent_steps": "steps at which a worse level raises utility",
    "worst_state": "value of the worst state",
}
_TESTS = {
    "heteroscedasticity": "Constant variance (t)",
    "breusch_pagan": "No effect of respondents (Breusch-Pagan)",
    "hausman": "Random against fixed effects (Hausman)",
    "omitted": "The eliminated terms together (Wald)",
}
_OTHERS = {
    "coefficient": "decrement",
    "coefficient_sd": "standard deviation between respondents",
    "comparison_coefficient": "coefficient",
}
_FIXED = {
    "ANY": "any problem",
    "ALWAYS": "constant",
    "D1": "dimensions with a problem, beyond the first",
    "D1SQ": "dimensions with a problem beyond the first, squared",
}


def _factor(page: Page, name: str, instrument: Instrument) -> str:
    dimensions, code = {each.code: each.name or each.code for each in instrument.dimensions}, name.upper()
    if code.removeprefix(OWN) in dimensions and code.startswith(OWN):
        return f"own {dimensions[code.removeprefix(OWN)]}"
    if (found := re.fullmatch(r"([A-Z]+?)(STEPS|\d+)", code)) and found[1] in dimensions:
        return dimensions[found[1]] + (", each level" if found[2] == "STEPS" else f" level {found[2]}")
    if found := re.fullmatch(r"(N|ALL|I|C)([2-9]+)(SQ)?", code):
        kinds = {"N": "any dimension", "ALL": "all dimensions", "I": "further dimensions", "C": "dimensions"}
        return f"{kinds[found[1]]} at level {listed(found[2], 'or')}{', squared' if found[3] else ''}"
    return _FIXED.get(code) or page.name(name)


def _term(page: Page, term: str, instrument: Instrument) -> str:
    if term.startswith("sd("):
        return f"spread of {_term(page, term[3:-1], instrument)}"
    return " × ".join(_factor(page, factor, instrument) for factor in term.split("*"))


def write_model(page: Page, method: "ValuationModel") -> None:
    instrument, eliminated = method.instrument, page.take("Terms eliminated")
    terms = [each.term for quantity in ("coefficient", "r_hat") for each in page.estimates(quantity)]
    names = {term: _term(page, term, instrument) for term in terms}
    other = method.compare_with
    page.label(_FIT | _OTHERS, names=names | ({other.id: other.title or other.id} if other else {}))
    title = (instrument.title or instrument.id).partition(",")[0]
    page.say(
        f"The loss from full health of each {title} state is fitted by {method.in_words}. A state's value is 1 less "
        "the decrements that apply to it. The output folder has the tariff as a value set."
    )
    page.rests_on(f"the model's {len(page.estimates('coefficient'))} terms holding for states that nobody valued")
    counts = [(_FIT[key], page.estimate(key)) for key in ("observations", "respondents")]
    who = " by ".join(f"{page.quote(each)} {label}" for label, each in counts if each)
    if worst := page.estimate("worst_state"):
        page.phrase(sentence=f"in the {title} tariff fitted to {who}, the worst state is worth {page.quote(worst)}")
    page.table("Decrements from full health", "coefficient", tests=not page.estimates("r_hat"))
    page.chart("Decrements from full health", "coefficient", reference=0)
    page.table("Spread of the decrements between respondents", "coefficient_sd")
    page.table("Fit of the model", list(_FIT))
    for key in ("observations", "respondents", "r_squared", "mean_absolute_error", "worst_state"):
        page.link(_FIT[key], page.estimate(key))
    _write_tests(page)
    if eliminated:
        dropped = [_term(page, term, instrument).capitalize() for term in eliminated.columns["term"]]
        page.show(replace(eliminated, columns={**eliminated.columns, "term": dropped}))
    if mixing := page.estimates("r_hat"):
        fewest = min(each.value for each in page.estimates("effective_draws"))
        page.say(
            f"R-hat is at most {max(x.value for x in mixing):.3f}, and effective draws are at least {fewest:,.0f}."
        )
        page.omit("r_hat", "effective_draws")
    for term, name in names.items():
        if trace := page.take(f"Trace of {term}, among the slowest to mix"):
            page.show(replace(trace, title=f"Trace of {name}, among the slowest to mix", y_label="decrement"))
    _write_states(page)
    if fit := page.estimate("comparison_r_squared"):
        note = f"Least squares over all states; R² is {fit.value:.3f}. Equal tariffs have constant 0 and slope 1."
        page.table("This tariff regressed on another", "comparison_coefficient", note=note)
        page.omit("comparison_r_squared")
    page.compare("coefficient", "observations", "r_squared", "mean_absolute_error", "worst_state")


def _write_tests(page: Page) -> None:
    rows: list[tuple[str, float, Estimate]] = []
    for key, name in _TESTS.items():
        if (statistic := page.estimate(f"{key}_statistic")) and (p := page.estimate(f"{key}_p_value")):
            rows.append((name, statistic.value, p))
            page.omit(statistic.quantity, p.quantity)
    if rows:
        names, statistics, tests = zip(*rows, strict=True)
        columns = {"Test": names, "Statistic": statistics, "p-value": [each.value for each in tests]}
        page.show(Table("Tests of the model", columns))


def _write_states(page: Page) -> None:
    if chart := page.take("Observed against predicted state values"):
        note = "Each point is a state. On the line, the two are equal."
        page.show(replace(chart, x_label="predicted utility", y_label="mean observed utility", note=note))
    if table := page.take("Observed and predicted values"):
        headings = {"n": "valuations", "observed": "observed utility", "predicted": "predicted utility"}
        headings["error"] = "error, utility"
        page.show(replace(table, columns={headings.get(name, name): cells for name, cells in table.columns.items()}))
    if table := page.take("States before and after cleaning"):
        words = {"n": "valuations", "sd": "SD", "min": "lowest", "max": "highest"}
        columns = {" ".join(words.get(x, x) for x in name.split()): cells for name, cells in table.columns.items()}
        page.show(replace(table, columns=columns, note="Values are utilities."))
