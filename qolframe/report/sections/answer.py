"""The answer of a study in a sentence, with its caveats and its range over the scenarios."""

from collections.abc import Iterator

from qolframe.plugin import Estimate
from qolframe.record.models import Answer, Record, Scenario, Step
from qolframe.remarks.rounding import currency_of, interval, quoted, rounded
from qolframe.remarks.words import listed
from qolframe.report.draft import joined
from qolframe.report.estimates import group_of
from qolframe.report.material import Material
from qolframe.report.names import capital, lowered
from qolframe.stages.table import BURDEN, MONEY, STAGES


def answer_sentence(material: Material) -> str:
    step, answer = material.answering, material.answer
    caveats = dict.fromkeys(material.page(each).phrases.get("caveat", "") for each in material.steps)
    if step is None or answer is None:
        last = material.page(material.steps[-1]).phrases if material.steps else {}
        sentence = last.get("sentence", "the study has no single answer; its figures are in the results")
        return " ".join(filter(None, [f"{capital(sentence)}.", *caveats]))
    sentences = [f"{capital(_clause(material, step, answer.row))}.", *_without_sources(material, step, answer)]
    return " ".join(filter(None, [*sentences, *caveats, _range(material.record, answer)]))


def _without_sources(material: Material, step: Step, answer: Answer) -> Iterator[str]:
    """The answer's interval again, less each error that a method has named."""
    for source, (low, high) in material.base.without.items():
        if low is not None:
            each = material.wording(step).scaled(answer.model_copy(update={"low": low, "high": high}).row)
            bare = quoted(each.value, each.low, each.high, each.unit)
            yield f"The interval includes the {source}, without which it would be {bare}."


def _phrase(material: Material, step: Step, key: str) -> str:
    """The step's own, or else that of the latest stage that it builds on. A total has what its parts share."""
    if not step.is_total and key in material.page(step).phrases:
        return material.page(step).phrases[key]
    before = list(STAGES.values())[: list(STAGES).index(step.stage) + step.is_total]
    for stage in (x for x in reversed(before) if x.is_on_data or x.name in (step.stage, *step.kind.inputs)):
        pages = [material.page(x) for x in material.parts(stage) if stage.name != step.kind.of or _values(step, x)]
        if pages and (stage is BURDEN or any(key in page.phrases for page in pages)):
            # Those who answered a survey are not the cases of a burden.
            return joined(pages, key) if step.kind.is_on_data or not stage.is_on_data else ""
    return ""


def _values(step: Step, burden: Step) -> bool:
    return not step.of or not burden.part or burden.part in step.of


def _clause(material: Material, step: Step, figure: Estimate) -> str:
    if not step.is_total and (sentence := material.page(step).phrases.get("sentence")):
        return sentence
    each = material.wording(step).scaled(figure)
    price, recurs, who, time, rate = (_phrase(material, step, x) for x in ("price", "recurs", "who", "time", "rate"))
    burdens = [x for x in material.steps if x.stage == step.kind.of]
    parts = material.parts(step.kind) if step.is_total else [step]
    health = material.headline(burdens[-1]) if step.kind is MONEY and each.quantity == "value" and burdens else None
    if health and _price_all(material, parts, burdens):
        lead = "" if health.low <= health.high else material.interval  # The interval is named once in a sentence.
        worth = " ".join(filter(None, [quoted(each.value, each.low, each.high, each.unit, lead), price, recurs]))
        new_rate = f", {rate}" if rate and rate != _phrase(material, burdens[-1], "rate") else ""
        return f"{_clause(material, burdens[-1], health)}{_bridge(material, parts)} {worth}{new_rate}"
    who = f"for {who}{' a year' if material.recurs else ''}" if who else ""
    joint, time = (", ", f"each followed {time}") if material.recurs and time and not recurs else (" ", recurs or time)
    what = material.answer.phrase if material.answer and step is material.answering else step.headline[1]
    lead = ", ".join(filter(None, [f"{who}{joint}{time}".strip(" ,"), rate, lowered(what)]))
    return f"{lead} is {quoted(each.value, each.low, each.high, each.unit, material.interval)} {price}".strip()


def _bridge(material: Material, parts: list[Step]) -> str:
    """The words between the burden and its money. Health is "worth" a sum only if all of that is a price of it."""
    priced = [material.page(part).phrases.get("priced") for part in parts]
    if not any(priced):
        return ", worth"
    return f"; the value of {listed(dict.fromkeys(each or 'that health' for each in priced))} is"


def _price_all(material: Material, parts: list[Step], burdens: list[Step]) -> bool:
    """Whether these sums are for all of the burden, and say what they are a price of."""
    are_prices = all({"price", "priced"} & set(material.page(part).phrases) for part in parts)
    return are_prices and all(any(_values(part, burden) for part in parts) for burden in burdens)


def like_the_base(record: Record) -> list[tuple[Scenario, Answer]]:
    """The scenarios whose answer is the base case's quantity in its unit."""
    base, answers = record.base.answer, [(each, each.answer) for each in record.scenarios if each.answer]
    return [(each, x) for each, x in answers if base and (x.quantity, x.unit) == (base.quantity, base.unit)]


def answering_groups(record: Record) -> list[dict[str, str]]:
    """Which group, such as an option, gives the answer in each scenario that is like the base case."""
    groups = (group_of(answer.group) for _, answer in like_the_base(record))
    return [{key: level for key, level in group.items() if key != "part"} for group in groups]


def _range(record: Record, base: Answer) -> str:
    count, alike = len(record.scenarios), [answer.row.value for _, answer in like_the_base(record)]
    if len(alike) < 2:
        return "That is the base case." * (count > 1)
    scenarios = f"the {len(alike)} scenarios{'' if len(alike) == count else ' with this measure'}"
    if rounded(min(alike), 3) == rounded(max(alike), 3):
        return f"It is the same across {scenarios}."
    span = f"{min(alike):.3f} to {max(alike):.3f}" if base.unit == "utility" else interval(min(alike), max(alike), 3)
    currency, groups = currency_of(base.unit)[0], answering_groups(record)
    what = "the value" if currency and base.quantity == "value" else "it"
    if groups[0] and any(group != groups[0] for group in groups):
        span += f", and is not always that of the same {listed(groups[0])}"
    return f"That is the base case; across {scenarios} {what} runs from {f'{currency} {span}'.lstrip()}."
