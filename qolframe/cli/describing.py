"""The command `describe`, and the reference page that is made of the same facts."""

import re
from collections.abc import Iterator
from inspect import cleandoc
from pathlib import Path
from typing import Literal, get_args, get_origin

from qolframe.cli.terminal import say, tell
from qolframe.health import Economy, MoneyValue
from qolframe.health.number_or_id import NumberOrId
from qolframe.plugin import Method, Resource, Settings
from qolframe.record.plain import inline, plain
from qolframe.registry.plugins import Registry
from qolframe.remarks.errors import StudyError
from qolframe.remarks.words import nearest, printable
from qolframe.spec.settings import models_in, types_in
from qolframe.stages.table import STAGES
from qolframe.tables.rows import TableSource


def keys_of(
    model: type[Settings], prefix: str = "", required: str = "required", outer: tuple[type, ...] = ()
) -> Iterator[tuple[str, str, str]]:
    """Each key, also of nested settings, with its default and its description. `required` stands for no default."""
    for name, field in sorted(model.model_fields.items(), key=lambda item: not item[1].is_required()):
        types, models = list(types_in(field.annotation)), dict.fromkeys(models_in(field.annotation, Settings))
        nested = [each for each in models if not issubclass(each, Method | Resource | NumberOrId)]
        choices = [inline(choice) for each in types if get_origin(each) is Literal for choice in get_args(each)]
        if choices and all(map(str.isidentifier, choices)):
            lead = "Keys" if any(get_origin(each) is dict for each in types) else "One of"
            about = f"{field.description or ''} {lead}: {', '.join(choices)}.".strip()
        else:
            about = field.description or ""
        default = "" if nested or field.default in (None, "", [], {}) else field.default
        yield prefix + name, required if field.is_required() else inline(plain(default)), about
        for each in (x for x in nested if x not in (model, *outer)):  # Settings may hold more of their own kind.
            yield from keys_of(each, f"{prefix}{name}.", _need(each, nested), (model, *outer))


def _need(form: type[Settings], forms: list[type[Settings]]) -> str:
    """What to say of a key with no default, in one of the forms that a setting may take."""
    if len(forms) == 1:
        return "required"
    if TableSource in forms and form is forms[0]:  # As in `RowsOf`.
        return "required in a row"
    return "an alternative" if sum(x.is_required() for x in form.model_fields.values()) == 1 else "required in its form"


def print_description(name: str) -> None:
    registry = Registry()
    methods = [registry.method(stage, name) for stage in STAGES if (stage, name) in registry.methods]
    for method in methods:
        say(f"{method.name}: a method of {method.stage}, from the plugin {registry.provider(method)}")
        _print_model(method, method.citation)
    if not methods and _print_code(registry, name.strip("[]")):
        return
    if name in registry.kinds:
        say(f"{name}: a kind of resource")
        _print_model(registry.kinds[name], "")
    elif not methods:
        ids = [each[0] for each in registry.resources.entries]
        if not re.search("[/.]", name) and name.lower() not in ids:
            if _print_country(registry, name):
                return
            near = nearest(name, [*(each for _, each in registry.methods), *registry.kinds, *ids])
            raise StudyError(
                f"there is no method, resource or country {name}.{near} See `qolframe list`.{registry.failures()}",
                "argument.invalid",
            )
        if re.fullmatch(r"[\w-]+\.(?!ya?ml$)[\w-]+", name) and not Path(name).exists() and name.lower() not in ids:
            near = nearest(name, registry.codes)
            raise StudyError(f"there is no code or file {name}.{near}{registry.failures()}", "argument.invalid")
        _print_resource(registry.resources.load(name, None, Path()))


def _print_code(registry: Registry, code: str) -> bool:
    """False if it is none."""
    if not (found := registry.explanation(code) if "." in code and "/" not in code else None):
        return False
    owner = f"the plugin {found.plugin}" if found.plugin else "the core"
    say(f"{code}: {'an' if found.voice == 'assumption' else 'a'} {found.voice}, from {owner}")
    say()
    say(found.text)
    if found.voice == "warning":
        say()
        say(f"If you have weighed it and the result stands: `accept: [{{code: {code}, because: YOUR REASON}}]`.")
    return True


def _print_country(registry: Registry, given: str) -> bool:
    """False if nothing is known of such a country."""
    code, name = registry.resources.country(given) or (given.upper(), "")
    found = list(registry.resources.each(None, code))
    resources = [each for each in found if isinstance(each, Resource)]
    if resources:
        say(f"{code}: {name or 'a country'}")
    for kind in registry.kinds:
        own = [each for each in resources if each.kind == kind]
        for resource in own:
            say(f"{resource.id}: {resource.title or kind}" + " (disputed)" * (resource.status == "disputed"), "      ")
            facts = resource.facts() if len(own) < 3 else {}
            for key, text in [*facts.items(), *[("warning", resource.warning)] * bool(resource.warning)]:
                say(f"  {key}: {text}", "      ")
    for advice in dict.fromkeys(x.transfer_advice for x in resources if isinstance(x, Economy) and x.transfer_advice):
        rules = [x.id for x in registry.resources.each(MoneyValue.kind) if isinstance(x, MoneyValue) and x.transfer]
        say(f"{advice}: {', '.join(rules) or 'none'}.")
    if resources:
        say("`qolframe describe ID` adds a resource's source and caveats.")
    tell(str(each) for each in found if isinstance(each, StudyError))
    return bool(resources)


def _print_model(model: type[Settings], citation: str) -> None:
    print(f"\n{printable(cleandoc(model.__doc__ or ''))}\n")
    if citation:
        say(f"Source: {citation}")
        say()
    for key, default, description in keys_of(model):
        say(f"  {key}{f' ({default})' if default else ''}{': ' if description else ''}{description}", "      ")


def _print_resource(resource: Resource) -> None:
    say(f"{resource.id}: {resource.title or resource.kind}")
    about = {x: getattr(resource, x) for x in ("kind", "country", "year", "source", "evidence", "status", "warning")}
    for key, text in [*about.items(), *resource.facts().items(), *(("caveat", each) for each in resource.caveats)]:
        if text:
            say(f"  {key}: {text}", "      ")
