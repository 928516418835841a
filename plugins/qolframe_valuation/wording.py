"""What the report says of a valuation model."""

import re
from dataclasses import replace
from typing import TYPE_CHECKING

from qolframe.health import Instrument
from qolframe.plugin import Estimate, Page, Table, listed
from qolframe_valuation.choices import CALIBRATION
from qolframe_valuation.terms import OWN

if TYPE_CHECKING:
    from qolframe_valuation.discrete_choice import DiscreteChoice
    from qolframe_valuation.hybrid import Hybrid
    from qolframe_valuation.model import TariffModel

_FIT = {
    "observations": "valuations",
    "respondents": "respondents",
    "choices": "choices",
    "dominated_choices": "choices of a dominated state",
    "outliers": "outliers dropped",
    "inconsistent_respondents": "inconsistent respondents dropped",
    "censored": "censored valuations",
    "omitted_terms": "terms eliminated",
    "r_squared": "R²",
    "sigma": "residual standard deviation",
    "respondent_sd": "standard deviation between respondents",
    "choice_scale": "scale of the choices",
    "pseudo_r_squared": "McFadden's R² of the choices",
    "choices_predicted": "choices that the model predicts",
    "log_likelihood": "log-likelihood",
    "mean_absolute_error": "mean absolute error of states",
    "left_out_error": "mean absolute error of states left out of the fit",
    "inconsistent_steps": "pairs of states in which a worse level raises utility",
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
    "decrement": "decrement",
    "log_sigma_coefficient": "coefficient",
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


def _name_terms(page: Page, method: "TariffModel") -> tuple[str, dict[str, str]]:
    """The instrument's short title, and the terms' names."""
    instrument, other = method.instrument, method.compare_with
    terms = [each.term for quantity in ("coefficient", "decrement", "r_hat") for each in page.estimates(quantity)]
    names = {term: _term(page, term, instrument) for term in terms}
    known = names | ({other.id: other.title or other.id} if other else {})
    page.label(_FIT | _OTHERS, percent=["choices_predicted"], names=known)
    return (instrument.title or instrument.id).partition(",")[0], names


def write_choices(page: Page, method: "DiscreteChoice", anchor: str) -> None:
    title, names = _name_terms(page, method)
    page.label({"coefficient": "latent decrement"})
    page.say(
        f"Choices between {title} states are fitted by {method.in_words}. Its decrements are on a latent scale, which "
        "orders the states but does not say where dead lies."
    )
    page.rests_on(f"the model's {len(page.estimates('coefficient'))} terms holding for states that nobody saw")
    counts = [(_FIT[key], page.estimate(key)) for key in ("choices", "respondents")]
    who = " by ".join(f"{page.quote(each)} {label}" for label, each in counts if each)
    if method.anchor and (worst := page.estimate("worst_state")):
        given = f"a utility of {method.anchor.value:g} for state {anchor}"
        page.say(f"They are rescaled to {given}. The output folder has the tariff as a value set.")
        page.rests_on(given)
        found = f"the worst state is worth {page.quote(worst)}"
        if anchor == method.instrument.spell(method.instrument.worst):
            largest = max(page.estimates("decrement"), key=lambda each: each.value)
            found = f"the largest decrement is that of {names[largest.term]}, {page.quote(largest)}"
        page.phrase(sentence=f"in the {title} tariff fitted to {who} and anchored on {given}, {found}")
        page.table("Decrements from full health", "decrement", tests=True)
        page.chart("Decrements from full health", "decrement", reference=0)
    else:
        largest = max(page.estimates("coefficient"), key=lambda each: each.value)
        page.phrase(
            sentence=f"in {who}, the largest {title} decrement is that of {names[largest.term]}, {page.quote(largest)}",
            caveat="It is on a latent scale, and a tariff needs an anchor.",
        )
        page.chart("Decrements on the latent scale", "coefficient", reference=0)
    page.table("Decrements on the latent scale", "coefficient", tests=True)
    _write_fit(page, method, names)


def write_hybrid(page: Page, method: "Hybrid") -> None:
    write_model(page, method)
    bound = "" if method.censored_at is None else f", and censored at a utility of {method.censored_at:g}"
    spread = "a spread that depends on the state" if method.heteroscedastic else "one spread for all states"
    page.say(
        f"Valuations are taken as normal, with {spread}{bound}. The choices have the same decrements, times a scale. "
        "Errors allow for each respondent's valuations and choices going together."
    )
    page.rests_on("valuations and choices following the same decrements, up to a scale")
    page.table("The log of the valuations' standard deviation", "log_sigma_coefficient", tests=True)


def write_model(page: Page, method: "TariffModel") -> None:
    title, names = _name_terms(page, method)
    page.say(
        f"The loss from full health of each {title} state is fitted by {method.in_words}. A state's value is 1 less "
        "the decrements that apply to it. The output folder has the tariff as a value set."
    )
    page.rests_on(f"the model's {len(page.estimates('coefficient'))} terms holding for states that nobody valued")
    counts = [(_FIT[key], page.estimate(key)) for key in ("observations", "respondents")]
    who = " by ".join(f"{page.quote(each)} {label}" for label, each in counts if each)
    if (choices := page.estimate("choices")) and counts[0][1]:
        who = f"{page.quote(counts[0][1])} valuations and {page.quote(choices)} choices"
    if worst := page.estimate("worst_state"):
        page.phrase(sentence=f"in the {title} tariff fitted to {who}, the worst state is worth {page.quote(worst)}")
    page.table("Decrements from full health", "coefficient", tests=not page.estimates("r_hat"))
    page.chart("Decrements from full health", "coefficient", reference=0)
    page.table("Spread of the decrements between respondents", "coefficient_sd")
    _write_fit(page, method, names)


def _write_fit(page: Page, method: "TariffModel", names: dict[str, str]) -> None:
    instrument, eliminated = method.instrument, page.take("Terms eliminated")
    page.table("Fit of the model", list(_FIT))
    for key in (
        "observations",
        "choices",
        "respondents",
        "r_squared",
        "choices_predicted",
        "mean_absolute_error",
        "worst_state",
    ):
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
    page.show(page.take(CALIBRATION))
    if fit := page.estimate("comparison_r_squared"):
        note = f"Least squares over all states; R² is {fit.value:.3f}. Equal tariffs have constant 0 and slope 1."
        page.table("This tariff regressed on another", "comparison_coefficient", note=note)
        page.omit("comparison_r_squared")
    page.compare(
        "coefficient", "decrement", "observations", "r_squared", "choice_scale", "mean_absolute_error", "worst_state"
    )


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
