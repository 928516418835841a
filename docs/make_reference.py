"""Write docs/reference.md, catalogue.md and codes.md from the installed code: python docs/make_reference.py"""

from collections.abc import Iterable, Iterator, Sequence
from inspect import cleandoc
from pathlib import Path

from qolframe.cli.describing import keys_of
from qolframe.plugin import Resource, Settings
from qolframe.registry.plugins import Registry
from qolframe.registry.resource_tables import Family
from qolframe.spec.data_spec import DataSpec, ImputationSpec, Widen
from qolframe.spec.parameters import Parameter
from qolframe.spec.schema import Acceptance, Expectation, Label, Uncertainty
from qolframe.stages.table import STAGES

NOTICE = "`python docs/make_reference.py` writes this page from the code."


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    cells = ([" ".join(str(cell).replace("|", "\\|").split()) for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


def entry(name: str, model: type[Settings], citation: str = "", without: Iterable[str] = ()) -> Iterator[str]:
    yield f"### {name}"
    yield f"```text\n{cleandoc(model.__doc__ or '')}\n```"
    if citation:
        yield f"Source: {citation}"
    keys = [(f"`{key}`", default, about) for key, default, about in keys_of(model) if key not in without]
    yield table(["Key", "Default", "Meaning"], keys)


def reference() -> Iterator[str]:
    registry = Registry()
    yield "# Reference: every key"
    yield f"{NOTICE} `qolframe describe NAME` prints the entry of a method or a kind of resource."
    yield "## Sections of the core"
    yield from entry("data", DataSpec)
    yield from entry("widen", Widen)
    yield from entry("imputation", ImputationSpec)
    yield from entry("labels", Label)
    yield from entry("parameters", Parameter)
    yield from entry("uncertainty", Uncertainty)
    yield from entry("expect", Expectation)
    yield from entry("accept", Acceptance)
    for stage in STAGES:
        yield f"## Methods of {stage}"
        for name in registry.names(stage):
            method = registry.method(stage, name)
            yield from entry(name, method, method.citation)
    yield "## Kinds of resource"
    yield from entry("Keys of every kind", Resource)
    for name, kind in registry.kinds.items():
        yield from entry(name, kind, without=Resource.model_fields)


def catalogue() -> Iterator[str]:
    registry = Registry()
    yield "# Catalogue of resources"
    yield f"{NOTICE} `qolframe describe ID` adds a resource's caveats, its range and how directly it was read."
    yield "`CODE` is a country's two-letter ISO code, such as `ke`; see [countries](countries.md)."
    for kind in registry.kinds:
        found = list(registry.resources.each(kind))
        rows = [
            (x.id, x.title + " (disputed)" * (x.status == "disputed"), x.source)
            for x in found
            if isinstance(x, Resource)
        ]
        rows += [(x.id, x.text("title"), x.text("source")) for x in found if isinstance(x, Family)]
        yield f"## {kind}"
        yield table(["Id", "What", "Source"], [(f"`{id}`", *about) for id, *about in rows])


def codes() -> Iterator[str]:
    known = sorted(Registry().codes.values(), key=lambda each: each.code)
    yield "# Codes of warnings, assumptions, notes and refusals"
    yield (
        f"{NOTICE} `qolframe describe CODE` prints one entry. A code stands under the loudest "
        "[voice](warnings.md) that it takes: a warning may be only an assumption where it changes little."
    )
    for voice in ("warning", "assumption", "note", "refusal"):
        yield f"## {voice.capitalize()}s"
        yield table(["Code", "Meaning"], [(f"`{each.code}`", each.text) for each in known if each.voice == voice])


def pages() -> dict[str, str]:
    return {f"{page.__name__}.md": "\n\n".join(page()) + "\n" for page in (reference, catalogue, codes)}


if __name__ == "__main__":
    for file, text in pages().items():
        (Path(__file__).parent / file).write_text(text, encoding="utf-8")
