"""The records of earlier releases, given what today's has. Nothing else knows how they differ.

The releases' wording is frozen, so this is the one place that may read it.
"""

import re
from typing import Any

from qolframe.remarks.words import listed
from qolframe.stages.table import STAGES

Json = dict[str, Any]

_DESIGN = {"weight": "weighted", "strata": "stratified", "cluster": "clustered"}
_REASONS = {"weightless": "(.+) is missing or 0", "missing": "(.+) is missing", "unmet": "not (.+)", "method": "(.*)"}
_CODES = {
    "data.simulated": r"The data is simulated \(",
    "interval.holds-range": "The interval holds ",
    "interval.leaves-out-source": "The interval leaves out ",
    "output.file-changed": r"\S+ has been changed since qolframe wrote it",
    "resource.evidence": r"\S+: .* Evidence: ",
}


def upgrade(record: Json) -> None:
    """Add the keys that a record lacks. The first release had no labels, headlines, designs or assumptions."""
    steps = record["steps"]
    texts = [each for step in steps for each in step["settings"].values() if isinstance(each, str)]
    names = [*re.findall(r"[^\W\d]\w*", " ".join(texts)), *record["scenarios"][0]["parameters"]]
    record.setdefault("labels", {name: {} for name in names})
    for step in steps:
        step.setdefault("is_total", step["method"] == "total")
        step.setdefault("resources", [x["id"] for x in record["resources"] if repr(x["id"]) in str(step["settings"])])
        if "headline" not in step:
            step |= {"headline": STAGES[step["stage"]].base.headline, "other_headlines": ["daly"]}
        if "page" in step and (years := re.findall(r"\d+", step["page"]["phrases"].get("recurs", ""))):
            # "From 2025 to 2034", or "over 10 years".
            step["page"].setdefault("years", years[:2] if years[1:] else (0, int(years[0]) - 1))
    for data in record["datasets"]:
        if "design" not in data:
            keys = record["spec"]["data"].get(data["name"]) or {}
            data["design"] = {"outline": listed(word for key, word in _DESIGN.items() if keys.get(key))}
    for each in [*record["datasets"], *(flow for step in steps for flow in step["flows"])]:
        each.setdefault("reasons", [_reason(*pair) for pair in each["dropped"]])
    for scenario in record["scenarios"]:
        scenario.setdefault("points", {k: x.get("value", x.get("mean")) for k, x in scenario["parameters"].items()})
        scenario.setdefault("influence", _influence({each["title"]: each for each in scenario["exhibits"]}))
    # An earlier release that saves a later one's folder again may add a warning, as text alone.
    known = {(each["voice"], each["text"]) for each in record.setdefault("remarks", [])}
    for voice in ("warning", "assumption", "note"):
        texts = record.setdefault(f"{voice}s", [])
        record["remarks"] += [_remark(voice, text, record) for text in texts if (voice, text) not in known]


def _reason(text: str, count: float) -> Json:
    kind, found = next((kind, x) for kind, form in _REASONS.items() if (x := re.fullmatch(form, text, re.DOTALL)))
    return {"kind": kind, "expression": found[1], "count": count}


def _influence(exhibits: Json) -> Json:
    found: Json = {}
    if table := exhibits.get("One-way analysis"):
        keys, rows = ("parameter", "low", "high", "at_low", "at_high"), zip(*table["columns"].values(), strict=True)
        found["swings"] = [dict(zip(keys, row, strict=True)) for row in rows]
        found["swings_note"] = exhibits["One parameter at a time"]["note"]
    if chart := exhibits.get("Share of the answer's variance"):
        (series,) = chart["series"]
        found["shares"] = [(name.strip("()"), share) for name, share in zip(series["x"], series["y"], strict=True)]
        found["shares_note"] = chart["note"]
    return found


def _remark(voice: str, text: str, record: Json) -> Json:
    subjects = [*(rf"{stage}(?:\..+?)?" for stage in STAGES), *(re.escape(x["name"]) for x in record["datasets"])]
    axes = "|".join(map(re.escape, record["axes"])) or "(?!)"
    axis = f"(?:{axes})(?: is |=)"
    found = re.fullmatch(
        rf"(?:(?P<subject>{'|'.join(subjects)}): )?(?P<message>.*?)"
        rf"(?: \((?:Where|In (?P<count>\d+) of (?P<total>\d+) scenarios, first) (?P<levels>{axis}.+?)\.\))?"
        r"(?: This is accepted: (?P<because>.+)\.)?",
        text,
        re.DOTALL,
    )
    assert found  # All but the message is optional.
    remark: Json = found.groupdict("")
    if levels := remark["levels"]:
        pairs = re.findall(rf"({axes})(?: is |=)(.+?)(?=(?:, |;){axis}|$)", levels)
        remark["scope"] = {"levels": pairs, "count": remark["count"] or 0, "total": remark["total"] or 0}
    return remark | {"voice": voice, "code": next((code for code, form in _CODES.items() if re.match(form, text)), "")}
