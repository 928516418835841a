"""The command `list`."""

from collections.abc import Iterable
from inspect import cleandoc
from pathlib import Path

from qolframe.cli.creating import examples
from qolframe.cli.terminal import print_table, say, tell
from qolframe.plugin import Resource
from qolframe.registry.plugins import Registry
from qolframe.registry.resource_tables import Family
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.words import fold, suggest
from qolframe.spec.document import read_document
from qolframe.stages.table import STAGES


def summary_of(documented: type) -> str:
    return " ".join(cleandoc(documented.__doc__ or "").partition("\n\n")[0].split())


@coded("argument.invalid")
def print_list(kind: str | None, instrument: str | None, country: str | None) -> None:
    registry = Registry()
    groups = ["methods", *STAGES, "resources", *registry.kinds, "studies", "plugins"]
    spellings = {x: group for group in groups for x in (group + "s", group + "es", group.removesuffix("s"), group)}
    spellings |= {"examples": "studies", "study": "studies"}
    asked = None if kind is None else spellings.get(fold(kind).replace("-", "_").replace(" ", "_"))
    if kind is not None and asked is None:
        raise StudyError(f"{kind} is not something to list.{suggest(kind, groups)}")
    if instrument or country:
        asked = asked or "resources"
        if asked not in ("resources", *registry.kinds):
            raise StudyError(f"--instrument and --country choose among resources, not {asked}. Leave them out.")
    for stage in STAGES:
        if asked in (None, "methods", stage):
            claims = [each for name in registry.names(stage) for each in registry.methods[stage, name]]
            _section(f"Methods of {stage}", [(each.name, summary_of(each)) for each in claims])
    if asked in (None, "resources", *registry.kinds):
        _print_resources(registry, asked if asked in registry.kinds else None, instrument, country)
    if asked in (None, "studies"):
        _section(
            "Example studies", [(name, read_document(path)[0].get("title", "")) for name, path in examples().items()]
        )
    if asked == "plugins":
        _section(
            "Plugins", [(name, registry.broken.get(name) or registry.version(name)) for name in registry.installed]
        )
    tell(f"The plugin {name} failed to load: {error}" for name, error in registry.broken.items())
    tell(registry.strays)


def _print_resources(registry: Registry, kind: str | None, instrument: str | None, country: str | None) -> None:
    country = country and (registry.resources.country(country) or [country])[0]
    found = list(registry.resources.each(kind, country or ""))
    resources = [each for each in found if isinstance(each, Resource)]
    families = [each for each in found if isinstance(each, Family) and not instrument]
    if instrument:
        wanted = registry.resources.load(instrument, "instrument", Path()).id
        resources = [x for x in resources if wanted in [x.id, *(v.id for _, v in x if isinstance(v, Resource))]]
    if country and not resources:
        raise StudyError(f"nothing is listed for the country {country}. Use its two-letter ISO code, such as GB or KE.")
    for name in registry.kinds:
        rows = [(x.id, x.title + " (disputed)" * (x.status == "disputed")) for x in resources if x.kind == name]
        rows += [(x.id, x.text("title")) for x in families if x.text("kind") == name]
        _section(f"Resources of the kind {name}", rows)
    if families:
        say("CODE is a country's ISO code, such as ke. `qolframe describe KE` shows all that a country has.")
        say()
    tell(str(each) for each in found if isinstance(each, StudyError))


def _section(heading: str, rows: Iterable[tuple[str, str]]) -> None:
    if pairs := list(rows):
        say(heading)
        print_table({"name": [name for name, _ in pairs], "about": [about for _, about in pairs]}, headings=False)
        say()
