"""The first page: the answer, the chain that leads to it, the warnings, and what it rests on."""

from collections.abc import Iterator

from qolframe.plugin import Estimate
from qolframe.remarks.rounding import currency_of, interval, quoted, rounded
from qolframe.remarks.words import counted, listed
from qolframe.report.document import Block, Grid, Items, Paragraph
from qolframe.report.draft import joined, stored_estimate
from qolframe.report.estimates import group_of
from qolframe.report.material import Material, lowered
from qolframe.report.names import capital
from qolframe.report.summary import Record
from qolframe.stages.table import STAGES

_NOUNS = dict(zip(STAGES, ["answers", "answers", "effect", "value set", "health lost", "money"], strict=True))
_ROOM_FOR_WARNINGS = 900  # Letters.
_ROOM_FOR_ASSUMPTIONS = 360
_UNGROUPED_ROWS = 7
_MANY_DEGREES = 200  # From here t is within 1% of the normal.


def answer_sentence(material: Material) -> str:
    step = material.answering_step()
    if step is None:
        last = material.page(material.steps[-1])["phrases"] if material.steps else {}
        sentence = last.get("sentence", "the study has no single answer; its figures are in the results")
        return " ".join(filter(None, [f"{capital(sentence)}.", *_caveats(material)]))
    answer = f"{capital(_clause(material, step))}."
    return " ".join(filter(None, [answer, *_without_sources(material, step), *_caveats(material), _range(material)]))


def _without_sources(material: Material, step: Record) -> Iterator[str]:
    """The answer's interval again, less each error that a method has named. Earlier folders store none."""
    for source, (low, high) in material.base.get("without", {}).items():
        if low is not None:
            each = material.wording(step).scaled(_estimate(material.base["answer"] | {"low": low, "high": high}))
            bare = quoted(each.value, each.low, each.high, each.unit)
            yield f"The interval includes the {source}, without which it would be {bare}."


def _caveats(material: Material) -> list[str]:
    return list(dict.fromkeys(material.page(each)["phrases"].get("caveat", "") for each in material.steps))


def _phrase(material: Material, step: Record, key: str) -> str:
    """The step's own, or else that of the latest stage before it. A total has what its parts have in common."""
    if step["method"] != "total" and key in material.page(step)["phrases"]:
        return str(material.page(step)["phrases"][key])
    stages = list(STAGES)[: list(STAGES).index(step["stage"]) + (step["method"] == "total")]
    for stage in reversed(stages):
        parts = [each for each in material.parts(stage) if stage != "burden" or _values(step, each)]
        # Those who answered a survey are not the cases of a burden.
        if parts and (stage == "burden" or any(key in material.page(each)["phrases"] for each in parts)):
            is_carried = stage in ("burden", "monetization") or list(STAGES).index(step["stage"]) < list(STAGES).index(
                "burden"
            )
            return joined([material.page(each)["phrases"] for each in parts], key) if is_carried else ""
    return ""


def _values(step: Record, burden: Record) -> bool:
    return not step["of"] or not burden["part"] or burden["part"] in step["of"]


def _clause(material: Material, step: Record) -> str:
    answer = material.base["answer"]
    own = answer if step is material.answering_step() else None
    each = material.headline(step) if own is None else _estimate(own)
    assert each is not None
    if step["method"] != "total" and "sentence" in material.page(step)["phrases"]:
        return str(material.page(step)["phrases"]["sentence"])
    each, burdens = material.wording(step).scaled(each), [x for x in material.steps if x["stage"] == "burden"]
    price, recurs = (_phrase(material, step, key) for key in ("price", "recurs"))
    who, time, rate = (_phrase(material, step, key) for key in ("who", "time", "rate"))
    if step["stage"] == "monetization" and each.quantity == "value" and _prices_the_burden(material, step):
        worth = " ".join(
            filter(None, [quoted(each.value, each.low, each.high, each.unit, _lead(material)), price, recurs])
        )
        is_new = rate and rate != _phrase(material, burdens[-1], "rate")
        return f"{_clause(material, burdens[-1])}{_bridge(material, step)} {worth}" + (f", {rate}" if is_new else "")
    who = f"for {who}{' a year' if material.recurs else ''}" if who else ""
    time = recurs or (f"each followed {time}" if material.recurs and time else time)
    what = own["phrase"] if own else step.get("headline", ["", "the health lost"])[1]
    lead = ", ".join(
        filter(None, [f"{who}{', ' if time.startswith('each') else ' '}{time}".strip(" ,"), rate, lowered(what)])
    )
    return f"{lead} is {quoted(each.value, each.low, each.high, each.unit, material.interval)} {price}".strip()


def _summed(material: Material, step: Record) -> list[Record]:
    return material.parts("monetization") if step["method"] == "total" else [step]


def _bridge(material: Material, step: Record) -> str:
    """The words between the burden and its money. Health is "worth" a sum only if all of that is a price of it."""
    priced = [material.page(part)["phrases"].get("priced") for part in _summed(material, step)]
    if not any(priced):
        return ", worth"
    return f"; the value of {listed(dict.fromkeys(each or 'that health' for each in priced))} is"


def _prices_the_burden(material: Material, step: Record) -> bool:
    """Whether this sum is for all of the burden, and says what it is a price of."""
    burdens, parts = [each for each in material.steps if each["stage"] == "burden"], _summed(material, step)
    return (
        bool(burdens and material.headline(burdens[-1]))
        and all({"price", "priced"} & set(material.page(part)["phrases"]) for part in parts)
        and all(any(_values(part, burden) for part in parts) for burden in burdens)
    )


def _lead(material: Material) -> str:
    """The interval is named once in a sentence."""
    burden = material.headline([step for step in material.steps if step["stage"] == "burden"][-1])
    return "" if burden and burden.low <= burden.high else material.interval


def _estimate(answer: Record) -> Estimate:
    numbers = [float("nan") if answer[key] is None else answer[key] for key in ("estimate", "low", "high")]
    return Estimate(*numbers, unit=answer["unit"], quantity=answer["quantity"])


def like_the_base(record: Record) -> list[Record]:
    """The scenarios whose answer is the base case's quantity in its unit."""
    base = record["scenarios"][0]["answer"]
    return [
        each
        for each in record["scenarios"]
        if base and each["answer"] and all(each["answer"][key] == base[key] for key in ("quantity", "unit"))
    ]


def answering_groups(record: Record) -> list[dict[str, str]]:
    """Which group, such as an option, gives the answer in each scenario that is like the base case."""
    groups = (group_of(each["answer"]["group"]) for each in like_the_base(record))
    return [{key: level for key, level in group.items() if key != "part"} for group in groups]


def _range(material: Material) -> str:
    count, alike = len(material.record["scenarios"]), [x["answer"]["estimate"] for x in like_the_base(material.record)]
    if count < 2:
        return ""
    if len(alike) < 2:
        return "That is the base case."
    scenarios = f"the {len(alike)} scenarios{'' if len(alike) == count else ' with this measure'}"
    if rounded(min(alike), 3) == rounded(max(alike), 3):
        return f"It is the same across {scenarios}."
    unit = material.base["answer"]["unit"]
    currency = currency_of(unit)[0]
    span = interval(min(alike), max(alike), 3)
    if unit == "utility":
        span = f"{min(alike):.3f} to {max(alike):.3f}"
    what = "the value" if currency and material.base["answer"]["quantity"] == "value" else "it"
    groups = answering_groups(material.record)
    if groups[0] and any(group != groups[0] for group in groups):
        span += f", and is not always that of the same {listed(groups[0])}"
    return f"That is the base case; across {scenarios} {what} runs from {currency} {span}.".replace("from  ", "from ")


def _links(material: Material, step: Record) -> list[Record]:
    page, is_answer = material.page(step), step is material.answering_step()
    if step["stage"] in list(STAGES)[:2] and not is_answer:
        return []
    links: list[Record] = list(page["chain"])
    each = material.headline(step)
    if is_answer:
        each = _estimate(material.base["answer"])
    is_linked = each is None or any(link["quantity"] == each.quantity for link in links)
    if each and (not links or (is_answer and not is_linked)):
        words = material.wording(step)
        label = words.quantity(each.quantity)
        if step["method"] == "total":
            valued = [part for part in material.parts(step["stage"]) if part is not material.answering_step()]
            span = joined([material.page(part)["phrases"] for part in valued], "recurs")
            label = f"total {'DALYs' if label == 'DALY' else label} {span}".strip()
        links.append({"label": capital(label), **stored_estimate(words.scaled(each))})
    if step["part"] and (not is_answer or step["stage"] == "burden"):
        part = capital(material.names.of(step["part"]))
        words_of_part = set(part.lower().split())
        links = [
            link
            if words_of_part <= set(link["label"].lower().split())
            else link | {"label": f"{part}: {lowered(link['label'])}"}
            for link in links
        ]
    return links


def _section(material: Material, step: Record) -> str:
    if step["stage"] == "burden" and material.recurs:
        return f"{material.titles['burden']} by one year's cases"
    if step["stage"] == "monetization" and step["part"] and step is material.answering_step():
        return capital(material.names.of(step["part"]))
    return material.titles[step["stage"]]


def chain(material: Material) -> Grid | None:
    answering = material.answering_step()
    steps = sorted(material.steps, key=lambda step: step is answering)
    rows = [(step, link) for step in steps for link in _links(material, step)]
    if not rows:
        return None
    nouns = _NOUNS | {"burden": material.titles["burden"].lower()}
    first, last = (nouns[rows[at][0]["stage"]] for at in (0, -1))
    sections = [_section(material, step) for step, _ in rows]
    is_grouped = len(set(sections)) > 1 and (len(rows) > _UNGROUPED_ROWS or material.recurs)
    quantity = material.base["answer"]["quantity"] if answering else None
    years, note = {currency_of(link["unit"])[1] for _, link in rows} - {""}, uncertainty_sentence(material.record)
    if len(years) == 1 and all(currency_of(link["unit"])[1] for _, link in rows if currency_of(link["unit"])[0]):
        note = f"Money is at {years.pop()} prices. {note}"
        rows = [(step, link | {"unit": currency_of(link["unit"])[0] or link["unit"]}) for step, link in rows]
    table = {
        "type": "table",
        "title": ("Main results" if first == last else f"From {first} to {last}")
        + (", in the base case" if material.record["axes"] else ""),
        "columns": {"": [link["label"] for _, link in rows], "Estimate": [link for _, link in rows]},
        "by_row": True,
        "sections": sections if is_grouped else None,
        "totals": [at for at, (step, x) in enumerate(rows) if step is answering and x["quantity"] == quantity][:1],
        "note": note,
    }
    grid = next(material.blocks([table]))
    assert isinstance(grid, Grid)
    return grid


def uncertainty_sentence(record: Record) -> str:
    draws, failed = record["uncertainty"]["draws"], record["uncertainty"]["failed"]
    base = record["scenarios"][0]
    answer = base["answer"] or {"low": None}
    is_replicated = any(record["datasets"][at].get("design", {}).get("replicates") for at in base["datasets"])
    freedom = (
        f" The answer's sampling error has {counted(answer['degrees'], 'degree')} of freedom."
        if 0 < (answer.get("degrees") or 0) < _MANY_DEGREES
        else ""
    )
    if is_replicated:
        more = f", and from {counted(draws, 'draw')} for all else that is uncertain" if draws else ""
        return f"Intervals come from refitting every stage under each replicate weight{more}.{freedom}"
    if draws:
        kind, failures = (
            record["uncertainty"]["interval"].replace("_", "-"),
            f", of which {failed:,} failed" * bool(failed),
        )
        return f"Intervals are {kind} intervals from {counted(draws, 'draw')} through every stage{failures}.{freedom}"
    if answer["low"] is None:
        return "No draws were made, and the answer has no interval."
    return f"No draws were made: each interval comes from that stage's own model.{freedom}"


def design_of(data: Record, record: Record) -> str:
    """The survey design of a dataset, in words."""
    design = data.get("design")
    if design is None:  # The first release stored only the keys.
        keys = (record["spec"].get("data") or {}).get(data["name"]) or {}
        meanings = {"weight": "weighted", "strata": "stratified", "cluster": "clustered"}
        return listed(word for key, word in meanings.items() if keys.get(key))
    units = [counted(design["clusters"], "cluster")] if design["clusters"] else []
    units += [f"{design['strata']:,} strata"] if design["strata"] else []
    words = ["weighted" if design["weights"] else "unweighted", f"in {' within '.join(units)}" if units else ""]
    words.append(f"with {counted(design['replicates'], 'replicate weight')}" if design["replicates"] else "")
    return ", ".join(filter(None, [*words, "from a finite population" * design["is_finite"]]))


def samples(material: Material) -> Iterator[str]:
    """How many observations of each dataset the base case used, and under what design."""
    names = material.names
    for data in (material.record["datasets"][at] for at in material.base["datasets"]):
        flows = [flow["used"] for step in material.steps for flow in step["flows"] if flow["data"] == data["name"]]
        if not flows or not any(step["stage"] in list(STAGES)[:4] for step in material.steps):
            continue
        name = names.of(data["name"]) if names.has_label(data["name"]) else f"the {names.of(data['name'])} data"
        unit = names.unit(data["name"]) or ("people" if data.get("is_widened") else "observations")
        rows = f"{min(flows):,.0f} {'simulated ' * data['simulated']}{unit}"
        imputed = f"with missing values imputed {data['imputations']:,} times" if data.get("imputations") else ""
        parts = [f"{rows} of {name}", _only(material, data), design_of(data, material.record), imputed]
        yield ", ".join(filter(None, parts))


def _only(material: Material, data: Record) -> str:
    """The conditions under which the dataset and its stages keep rows."""
    kept = [reason.removeprefix("not ") for reason, _ in data["dropped"] if reason.startswith("not ")]
    own = [step for step in material.steps if any(flow["data"] == data["name"] for flow in step["flows"][:1])]
    kept += [where for step in own if isinstance(where := step["settings"].get("where"), str)]
    return f"only where {listed(map(material.names.term, dict.fromkeys(kept)))}" if kept else ""


def _fitting(texts: list[str], room: int, least: int = 0) -> list[str]:
    """As many from the start as have room."""
    count = sum(sum(map(len, texts[: at + 1])) <= room for at in range(len(texts)))
    return texts[: max(count, least)]


def _is_of_the_answer(material: Material, assumption: str) -> bool:
    """Whether it says what the interval of the base case leaves out."""
    where = assumption.partition(" (Where ")[2].removesuffix(".)")
    base = [f"{axis} is {level}" for axis, level in material.base["levels"].items()]
    return assumption.startswith("The interval ") and (not where or set(where.split(", ")) <= set(base))


def _rests_on(material: Material) -> Iterator[Block]:
    clauses = [*samples(material), *(x for step in material.steps for x in material.page(step)["rests_on"])]
    # A method that has not said what it rests on is heard through its assumptions.
    silent = [step for step in material.steps if not material.page(step)["rests_on"]]
    leads = tuple(".".join(filter(None, [step["stage"], step["part"]])) + ": " for step in silent)
    every = material.record["assumptions"]
    main = [text for text in every if "This is accepted: " in text]
    main += [text for text in every if text.startswith(leads) and text not in main]
    main += [text.partition(" (Where ")[0] for text in every if _is_of_the_answer(material, text) and text not in main]
    main = list(map(material.remark, _fitting(main, _ROOM_FOR_ASSUMPTIONS)))
    sentences = [f"{'; '.join(dict.fromkeys(clauses))}."] * bool(clauses) + main
    if more := len(every) - len(main):
        sentences.append(f"The appendix lists {counted(more, 'further assumption' if sentences else 'assumption')}.")
    if sentences:
        yield Paragraph(" ".join(sentences), lead="This rests on:")


def further_warnings(material: Material) -> list[str]:
    """Those for which the first page has no room."""
    warnings = material.record["warnings"]
    return list(map(material.remark, warnings[len(_fitting(warnings, _ROOM_FOR_WARNINGS, 1)) :]))


def first_page(material: Material) -> Iterator[Block]:
    yield Paragraph(answer_sentence(material), "answer")
    if grid := chain(material):
        yield grid
    if warnings := material.record["warnings"]:
        more = len(further_warnings(material))
        shown = list(map(material.remark, warnings[: len(warnings) - more]))
        shown += [f"The first section has {counted(more, 'more warning')}."] * bool(more)
        yield Items(shown, "warnings", "Warnings" if len(warnings) > 1 else "Warning")
    yield from _rests_on(material)
