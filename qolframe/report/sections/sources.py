"""The sources of a run: of its methods, and of the resources that they used."""

import re

from qolframe.record.models import Record, Resource, Step
from qolframe.report.names import spelt_out

_AUTHOR_YEAR = re.compile(r"(.{2,80}?) \((\d{4}[a-z]?|undated)\)")


def _citations(step: Step) -> list[str]:
    return [line.strip() for line in step.citation.splitlines() if line.strip()]


def _work(citation: str) -> str:
    """Without the equation or the table that one method takes from it."""
    return (
        re.sub(r"[,.] (?:equations?|sections?|Tables?|model) [A-Z]?\d.*", "", " ".join(citation.split())).rstrip(".")
        + "."
    )


def _dated(resource: Resource) -> str:
    """A source that does not give its year after its author gets the resource's, or is called undated."""
    work = _work(resource.source)
    if _AUTHOR_YEAR.match(work):
        return work
    year = resource.year or next(iter(re.findall(r"\b(20\d\d) (?:edition|release)", work)), None)
    if year is None and re.search(r"\b(19|20)\d\d\b", work):
        return work
    return re.sub(r"(?=[,.](?: |$))", f" ({year or 'undated'})", work, count=1)


def cited(record: Record, step: Step) -> str:
    """Sentences that name a step's sources as their list has them. A resource's is not the source of the method."""

    def short(text: str) -> str:
        found = _AUTHOR_YEAR.match(text)
        return found[0] if found else re.split(r"[,.] ", text)[0].rstrip(".")

    works = {"": list(dict.fromkeys(map(short, _citations(step))))}
    for each in record.resources:
        if each.id in step.resources and not any(short(_dated(each)) in names for names in works.values()):
            works.setdefault(f" of the {spelt_out(each.kind)}", []).append(short(_dated(each)))
    return " ".join(f"Source{'s' * (len(names) > 1)}{of}: {'; '.join(names)}." for of, names in works.items() if names)


def sources(record: Record) -> list[str]:
    """In the order of their authors. A resource says what was taken from its source, and how directly."""
    works: dict[str, list[str]] = {_work(text): [] for step in record.steps for text in _citations(step)}
    for each in record.resources:
        work, place = _dated(each), " ".join(each.source.split())[len(_work(each.source)) :].strip(" .")
        taken = f"Used for: {each.title or each.id} (`{each.id}`{f', {place}' if place else ''})."
        works.setdefault(work, []).append(" ".join(filter(None, [taken, each.evidence, *each.caveats])))
    return sorted((" ".join([work, *uses]) for work, uses in works.items()), key=str.casefold)
