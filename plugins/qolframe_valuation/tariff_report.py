"""The sections of the report that every tariff has: its decrements, its fit and its predictions."""

import re
from dataclasses import replace

from qolframe.health import Instrument, ValueSet
from qolframe.plugin import Estimate, Page, Table, listed
from qolframe_valuation.cleaning import CLEANING_TABLE
from qolframe_valuation.diagnostics import CHOICE_CHART, STATE_CHART, STATE_TABLE
from qolframe_valuation.elimination import ELIMINATED_TABLE
from qolframe_valuation.terms import OWN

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
_LINKED = (
    "observations",
    "choices",
    "respondents",
    "r_squared",
    "choices_predicted",
    "mean_absolute_error",
    "worst_state",
)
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


class TariffPage:
    """A method writes these sections in turn, with its own between them. `names` has each term in words."""

    def __init__(self, page: Page, instrument: Instrument, other: ValueSet | None) -> None:
        self.page, self.instrument = page, instrument
        self.title = (instrument.title or instrument.id).partition(",")[0]
        terms = [each.term for quantity in ("coefficient", "decrement") for each in page.estimates(quantity)]
        self.names = {term: self._in_words(term) for term in terms}
        known = self.names | ({other.id: other.title or other.id} if other else {})
        page.label(_FIT | _OTHERS, percent=["choices_predicted"], names=known)

    def _in_words(self, term: str) -> str:
        return " × ".join(_factor(self.page, factor, self.instrument) for factor in term.split("*"))

    def counted(self, *quantities: str, joint: str = " by ") -> str:
        """As in "6,785 valuations by 295 respondents"."""
        counts = [(_FIT[key], self.page.estimate(key)) for key in quantities]
        return joint.join(f"{self.page.quote(each)} {label}" for label, each in counts if each)

    def write_decrements(self, model: str, basis: str, *, tests: bool = True) -> None:
        """Of a `model` of valuations, which was fitted to `basis`."""
        page, title = self.page, self.title
        page.say(
            f"The loss from full health of each {title} state is fitted by {model}. A state's value is 1 less "
            "the decrements that apply to it. The output folder has the tariff as a value set."
        )
        page.rests_on(f"the model's {len(page.estimates('coefficient'))} terms holding for states that nobody valued")
        if worst := page.estimate("worst_state"):
            page.phrase(
                sentence=f"in the {title} tariff fitted to {basis}, the worst state is worth {page.quote(worst)}"
            )
        page.table("Decrements from full health", "coefficient", tests=tests)
        page.chart("Decrements from full health", "coefficient", reference=0)

    def write_fit(self) -> None:
        page = self.page
        page.table("Fit of the model", list(_FIT))
        for key in _LINKED:
            page.link(_FIT[key], page.estimate(key))
        _write_tests(page)
        if eliminated := page.take(ELIMINATED_TABLE):
            dropped = [self._in_words(term).capitalize() for term in eliminated.columns["term"]]
            page.show(replace(eliminated, columns={**eliminated.columns, "term": dropped}))

    def write_predictions(self) -> None:
        page = self.page
        _write_states(page)
        page.show(page.take(CHOICE_CHART))
        if fit := page.estimate("comparison_r_squared"):
            note = f"Least squares over all states; R² is {fit.value:.3f}. Equal tariffs have constant 0 and slope 1."
            page.table("This tariff regressed on another", "comparison_coefficient", note=note)
            page.omit("comparison_r_squared")
        page.compare(
            "coefficient",
            "decrement",
            "observations",
            "r_squared",
            "choice_scale",
            "mean_absolute_error",
            "worst_state",
        )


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
    if chart := page.take(STATE_CHART):
        note = "Each point is a state. On the line, the two are equal."
        page.show(replace(chart, x_label="predicted utility", y_label="mean observed utility", note=note))
    if table := page.take(STATE_TABLE):
        headings = {"n": "valuations", "observed": "observed utility", "predicted": "predicted utility"}
        headings["error"] = "error, utility"
        page.show(replace(table, columns={headings.get(name, name): cells for name, cells in table.columns.items()}))
    if table := page.take(CLEANING_TABLE):
        words = {"n": "valuations", "sd": "SD", "min": "lowest", "max": "highest"}
        headings = {f"{key} {when}": f"{word} {when}" for key, word in words.items() for when in ("before", "after")}
        columns = {headings.get(name, name): cells for name, cells in table.columns.items()}
        page.show(replace(table, columns=columns, note="Values are utilities."))
