"""What the report says of an effect."""

import re
from collections.abc import Sequence
from dataclasses import replace

from qolframe.plugin import FollowUp, Page, Table, listed

_LABELS = {
    "treated": "people with it",
    "mean_treated": "mean health with it",
    "mean_counterfactual": "mean health without it",
    "effect": "effect on health",
    "scaling_error": "scaling error (±)",
    "relative_effect": "relative effect",
    "propensity_coefficient": "log odds ratio",
    "effective_sample_size": "effective size of the comparison group",
    "largest_propensity": "largest propensity",
    "largest_imbalance": "largest standardised difference after weighting",
    "prevalence": "prevalence",
    "effect_difference": "difference in the effect",
    "coefficient": "coefficient",
    "share_beyond_overlap": "treated beyond every untreated propensity",
}
_MOST_LINKS = 8
_NO_NOUN = re.compile(
    r"^(\w*[^e\W]ed|\w*(ive|ese|ous|\d)|ill|sick|old|severe|smoker|pregnant|treat|treatment)$"
    r"|^(not|is|has) |[=<>≠≥≤?]|^\w*\d\w* \d"
)
NO_OTHER_CAUSE = "no cause of both {cause} and health beyond the controls"
_COMPARED = ["treated", "mean_treated", "mean_counterfactual", "effect", "scaling_error", "relative_effect"]


def _as_noun(name: str) -> str:
    """A name that cannot follow "with", such as injured, q7 or an expression, is quoted."""
    if name.lower() == "true":  # Everyone has it.
        return "the condition"
    if name.lower() in ("arm", "trt"):
        return "the treatment"
    if found := re.fullmatch(r"has (\w+(?: \w+)?)", name):
        return "the condition" if found[1] == "condition" else found[1]
    return f"the condition “{name}”" if _NO_NOUN.search(name) else name


def write_effect(page: Page, treatment: str) -> str:
    """The words and the chain of any effect of a treatment. Return what the treatment is called."""
    cause = _as_noun(page.name(treatment))
    own = {"treated": f"respondents with {cause}", "effect": "effect on health"}
    page.label(_LABELS | own, percent=["relative_effect", "share_beyond_overlap"])
    count, effect = page.estimate("treated"), page.estimate("effect")
    who = f"the {page.quote(count)} respondents with {cause}" if count else f"people with {cause}"
    page.phrase(cause=cause, who=who)
    if effect and effect.unit == "QALYs":
        page.phrase(sentence=f"for {who}, its effect on each {page.earlier('time')} is {page.quote(effect)}")
    elif effect:
        yearly = f"{abs(effect.value):.3f} QALYs {'lost' if effect.value < 0 else 'gained'} by each in a year"
        page.phrase(sentence=f"for {who}, its effect on health is {page.quote(effect)}, or {yearly}")
    page.link(own["treated"], count)
    page.link("their mean health", page.estimate("mean_treated"))
    page.link("what it would be without it", page.estimate("mean_counterfactual"))
    page.link(f"effect of {cause} on health", effect)
    page.link("its scaling error (±)", page.estimate("scaling_error"))
    page.compare("effect")
    return cause


def _write_catalogue(page: Page, by: Sequence[str]) -> str:
    """The words, the sorted table and the chart of several conditions. Return what they are called."""
    effects = sorted(page.estimates("effect", "condition"), key=lambda each: each.value)
    names = {f"condition={x.group['condition']}": page.name(x.group["condition"]) for x in effects}
    page.label(
        _LABELS | {"treated": "respondents with it"}, percent=["prevalence", "share_beyond_overlap"], names=names
    )
    first, *others = names.values()
    cause = f"{len(names)} conditions" if others else first
    sentence = f"the effect of {first} on health is {page.quote(effects[0])}"
    if others:
        sentence = (
            f"of {cause}, each adjusted for the others, {first} costs the most health, with an effect of "
            f"{page.quote(effects[0])}, and {others[-1]} the least, with {page.quote(effects[-1])}"
        )
    page.phrase(cause=cause, sentence=sentence)
    for rank, (name, effect) in enumerate(zip(names.values(), effects, strict=True), 1):
        if len(names) <= _MOST_LINKS:
            page.link(f"effect of {name}", effect)
        elif rank in (1, 2, 3, len(names)):
            page.link(f"effect of {name} ({rank} of {len(names)} by size)", effect)
    title = "Effect of each condition on health"
    note = "A negative effect is a loss. Prevalence is the weighted share in the rows used."
    page.table(title, ["effect", "scaling_error", "treated", "prevalence"], "condition", sort=True, note=note)
    page.chart(title, "effect", "condition", reference=0, sort=True)
    if by:
        page.table(
            f"{title}, by {listed(map(page.name, by))}", ["effect", "scaling_error", "treated"], ["condition", *by]
        )
    page.omit(*_COMPARED)
    page.compare("effect")
    return "a condition" if others else first


def _write_model(page: Page, by: Sequence[str]) -> None:
    columns = [each for each in by if each != "condition"]
    for each in page.estimates("effect_difference", [*by, "against"]):
        levels = each.group["against"].split(", ", len(columns) - 1)
        page.label({}, names={f"against={each.group['against']}": ", ".join(map(page.name, columns, levels))})
    note = "The effect in the first group less that in the one it is set against."
    page.table("Differences between the groups", "effect_difference", [*by, "against"], tests=True, note=note)
    page.table("Coefficients of the controls", "coefficient", tests=True)


def write_comparison(
    page: Page, treatment: str | Sequence[str], by: Sequence[str], counterfactual: str, premise: str
) -> None:
    """`counterfactual` says where health without the treatment comes from. `premise` may name it as {cause}."""
    if not isinstance(treatment, str):
        page.rests_on(premise.replace("{cause}", _write_catalogue(page, by)))
        page.say(
            f"The mean health of respondents with each condition is compared with {counterfactual}. Each is also "
            "adjusted for the other conditions."
        )
        checks = ["largest_imbalance", "effective_sample_size", "largest_propensity", "share_beyond_overlap"]
        page.table("Balance and overlap", checks, "condition")
        _write_model(page, ["condition", *by])
        return
    cause = write_effect(page, treatment)
    page.say(f"The mean health of respondents with {cause} is compared with {counterfactual}.")
    page.rests_on(premise.replace("{cause}", cause))
    note = "A negative effect is a loss. The relative effect is a share of health without it."
    page.table(f"Effect of {cause} on health", _COMPARED, note=note)
    if by:
        groups = listed(map(page.name, by))
        page.table(f"Effect of {cause} on health, by {groups}", _COMPARED[:-1], by, note="A negative effect is a loss.")
        page.chart(f"Effect of {cause} on health, by {groups}", "effect", by, reference=0)
        page.omit("relative_effect")
    if page.estimates("visit_utility", ["visit", "years", "arm"]):
        page.label({}, names={"arm=treated": f"with {cause}", "arm=untreated": "without it"})
        FollowUp.write_up(page, "arm")
    _write_model(page, by)
    _write_weighting(page, cause)
    write_calibration(page, cause)


def write_contrast(page: Page, treatment: str | Sequence[str], fixed: Sequence[str]) -> None:
    if not isinstance(treatment, str):
        page.rests_on(f"no cause of both {_write_catalogue(page, fixed)} and health beyond the model's covariates")
        page.say(
            "The scaling model predicts the health of each respondent who has a condition, with it and without it, "
            "and with their other conditions as they are. The effect is the mean difference."
        )
        return
    cause = write_effect(page, treatment)
    page.say(
        f"The scaling model predicts the health of each respondent who has {cause}, with it and without it. The "
        "effect is the mean difference, so a negative one is a loss."
    )
    page.rests_on(f"no cause of both {cause} and health beyond the model's covariates")
    title = f"Effect of {cause} on health" + (f", by {listed(map(page.name, fixed))}" if fixed else "")
    note = "In each row all respondents with it are given that value. The last has them as they are." if fixed else ""
    page.table(title, ["effect", "scaling_error"], fixed, note=note)
    if fixed:
        page.chart(title, "effect", fixed, reference=0)
    write_calibration(page, cause)


def write_calibration(page: Page, cause: str) -> None:
    if table := page.take("Calibration for the treatment"):
        groups = {"group": [f"With {cause}", "Without it", "Gap"]}
        means = {name.replace("health", "health, utility"): cells for name, cells in table.columns.items()}
        page.show(replace(table, title=f"Observed and scaled health, with and without {cause}", columns=means | groups))


def _named(page: Page, variable: str) -> str:
    answer = variable.removeprefix("answer ")
    name = f"share who answer “{page.name('answer', answer)}”" if answer != variable else page.name(variable)
    return "Health, utility" if variable == "health" else name[0].upper() + name[1:]


def _write_weighting(page: Page, cause: str) -> None:
    compared, balance = page.take("Treated and untreated compared"), page.take("Balance")
    if compared is None:
        return
    given = compared.columns
    columns = {
        "Variable": [_named(page, name) for name in given["variable"]],
        "With it": given["treated"],
        "Without it": given["untreated"],
        "Rank-sum p": given["rank-sum p"],
    }
    note = compared.note
    if balance:
        blank = [None] * (len(given["variable"]) - len(balance.columns["variable"]))
        for when in ("before", "after"):
            columns[f"Difference {when} weighting"] = [
                *blank,
                *(round(x, 3) + 0 for x in balance.columns[f"{when} weighting"].tolist()),
            ]
        note += " Differences are in pooled standard deviations."
    page.show(Table(f"Respondents with and without {cause}", columns, note))
    if chart := page.take("Balance of the controls that differ most"):
        page.show(replace(chart, series=[replace(x, x=[page.name(name) for name in x.x]) for x in chart.series]))
    if chart := page.take("Overlap"):
        names = {"treated": f"with {cause}", "untreated": "without it"}
        series = [replace(each, name=names[each.name]) for each in chart.series]
        page.show(replace(chart, title="Overlap of the propensities", series=series))
    page.table("Overlap and effective sample", ["effective_sample_size", "largest_propensity", "share_beyond_overlap"])
    page.table(f"Propensity model: a logit of {cause}", "propensity_coefficient", tests=True)
