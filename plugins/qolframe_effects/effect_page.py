"""What the report says of any estimated effect: of one condition, or of a catalogue of them."""

import re
from collections.abc import Sequence

from qolframe.plugin import Page, listed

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
FIGURES = ["treated", "mean_treated", "mean_counterfactual", "effect", "scaling_error", "relative_effect"]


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


def write_catalogue(page: Page, by: Sequence[str]) -> str:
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
    page.omit(*FIGURES)
    page.compare("effect")
    return "a condition" if others else first
