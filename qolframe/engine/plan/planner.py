"""From a scenario's tree to validated datasets and methods."""

from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar, cast

from pydantic import BaseModel, create_model

from qolframe.engine.plan.parameters import Linker
from qolframe.plugin import Method
from qolframe.registry.plugins import Registry
from qolframe.remarks.errors import UNCODED, Collector, amending, error_of, located, refusal
from qolframe.remarks.remark import Remark, dotted
from qolframe.remarks.words import listed, shown, suggest
from qolframe.spec.data_spec import DataSpec
from qolframe.spec.document import Items, Section, follow
from qolframe.spec.open_choices import refuse_open_choices
from qolframe.spec.parameters import Parameter
from qolframe.spec.scenarios import Scenario
from qolframe.spec.schema import StudySpec
from qolframe.spec.settings import Context
from qolframe.spec.validation import validate
from qolframe.stages.table import STAGES, Stage, core_keys
from qolframe.stages.totals import Total

Model = TypeVar("Model", bound=BaseModel)


@dataclass(frozen=True, eq=False)
class Part:
    """A stage, or one named part of it, and where it was written."""

    stage: Stage
    name: str
    method: Method
    tree: Section
    path: str
    place: str
    of: tuple[str, ...] | None = None
    by: tuple[str, ...] = ()

    @property
    def is_total(self) -> bool:
        return isinstance(self.method, Total)

    def locating(self, lead: str = "") -> AbstractContextManager[None]:
        """Give a method's refusals the place of the setting that they name, and a code if they have none."""

        def placed(each: Remark) -> Remark:
            place, steps = follow(self.tree, filter(None, each.setting.split(".")), self.place)
            code = f"{self.method.name}.refusal" if each.code == UNCODED else each.code
            each = replace(each, code=code, message=lead + each.message, path=dotted(self.path, *steps), setting="")
            return each if each.place else replace(each.within(subject=each.path), place=place)

        return amending(placed)


@dataclass(frozen=True, eq=False)
class Plan:
    scenario: Scenario
    study: StudySpec
    datasets: Mapping[str, DataSpec]
    parts: tuple[Part, ...]
    is_whole: bool  # False if some of it was refused, and is missing here.
    refused: Mapping[str, type[Method]]  # By path, the methods whose settings were.

    @property
    def parameters(self) -> Mapping[str, Parameter]:
        return self.study.parameters


class Planner:
    def __init__(self, registry: Registry, folder: Path) -> None:
        self.registry, self.folder = registry, folder
        self._linker = Linker(folder)
        self._validated: dict[Any, tuple[Any, Any]] = {}

    def context(self, parameters: Mapping[str, float]) -> Context:
        return Context(parameters, self.folder, self.registry)

    def plan(self, scenario: Scenario, faults: Collector) -> Plan:
        """As much of the scenario as is valid. What is not goes to `faults`, but open choices are raised at once."""
        refuse_open_choices(scenario.tree)
        tree, before = scenario.tree, len(faults.refusals)
        study = self._study(tree, faults)
        study = study.model_copy(update={"parameters": self._linker.linked(study.parameters, tree, faults)})
        context = self.context({name: parameter.point for name, parameter in study.parameters.items()})
        datasets = {}
        for name, section in study.data.items():
            with faults.catching():
                place = follow(tree, ["data", name])[0]
                datasets[name] = self._validate(
                    DataSpec, section or Section(place), context, f"data.{name}", place, "a dataset"
                )
        parts, kinds = list[Part](), dict[str, type[Method]]()
        for stage in STAGES.values():
            for section, path, place in _sections(tree, stage, faults):
                with faults.catching():
                    kinds[path] = self._kind(stage, section, path, place)
                    parts.append(self._part(stage, kinds[path], section, path, place, context))
                    del kinds[path]
        if not any(tree.get(stage) for stage in STAGES) and len(faults.refusals) == before:
            faults.add(f"the study has no stage. Add one or more of {listed(STAGES)}.", "spec.no-stage", tree.place)
        for part in parts:
            if part.of is not None:
                _check_of(tree, part, part.of, faults)
        return Plan(scenario, study, datasets, tuple(parts), len(faults.refusals) == before, kinds)

    def _study(self, tree: Section, faults: Collector) -> StudySpec:
        model = _study_model(tuple(STAGES))
        empty = [key for key, value in tree.items() if value is None and key in model.model_fields]
        with faults.catching():
            return validate(model, tree.without(*empty), Context(), owner="a study")
        # Go on with stand-ins, so that the errors of the stages are reported too.
        parameters, data = (
            value if isinstance(value := tree.get(key), Section) else Section() for key in ("parameters", "data")
        )
        stand_ins = dict.fromkeys(parameters, Parameter.model_construct(value=0.5))
        for name, given in parameters.items():
            with Collector().catching():
                stand_ins[name] = validate(Parameter, given, Context())
        return StudySpec.model_construct(qolframe=1, parameters=stand_ins, data=data)

    def _validate(self, model: type[Model], tree: Any, context: Context, path: str, place: str, owner: str) -> Model:
        # Scenarios share the sections that they do not change.
        key = model, id(tree), tuple(context.parameters.items())
        if key not in self._validated:
            settings = tree.without(*core_keys(model)) if issubclass(model, Method) else tree
            self._validated[key] = tree, validate(model, settings, context, path, place, owner)
        validated: Model = self._validated[key][1]
        return validated

    def _kind(self, stage: Stage, section: Any, path: str, place: str) -> type[Method]:
        if not isinstance(section, Section) or "method" not in section:
            known = listed(self.registry.names(stage.name), "or")
            text = f"{path} needs a `method` ({known}) and its settings, indented below it."
            raise error_of([refusal(text, "spec.missing-key", place, path)])
        with located(section.places["method"], f"{path}.method", f"{path}.method"):
            return self.registry.method(stage.name, section["method"])

    def _part(
        self, stage: Stage, kind: type[Method], section: Section, path: str, place: str, context: Context
    ) -> Part:
        method = self._validate(kind, section, context, path, place, kind.name)
        of, by = (_names(section.get(key)) if key in core_keys(kind) else None for key in ("of", "by"))
        name = shown(section.get("name", "")) if path != stage.name else ""
        return Part(stage, name, method, section, path, place, of, tuple(dict.fromkeys(by or ())))

    def revalidate(self, part: Part, parameters: Mapping[str, float]) -> None:
        settings = part.tree.without(*core_keys(type(part.method)))
        validate(type(part.method), settings, replace(self.context(parameters), is_draw=True), part.path, part.place)


@cache
def _study_model(stages: tuple[str, ...]) -> type[StudySpec]:
    """The top level of a spec, with a key for each stage."""
    keys: dict[str, Any] = dict.fromkeys(stages, (Any, None))
    return cast(type[StudySpec], create_model("Study", __base__=(StudySpec, create_model("Stages", **keys))))


def _names(given: Any) -> tuple[str, ...] | None:
    return None if given is None else tuple(map(shown, given if isinstance(given, list) else [given]))


def _sections(tree: Section, stage: Stage, faults: Collector) -> Iterator[tuple[Any, str, str]]:
    section = tree.get(stage.name)
    if isinstance(section, Items) and stage.total:
        names: list[str] = []
        for at, item in enumerate(section):
            name = shown(item.get("name") or "") if isinstance(item, Section) else ""
            if not name or name in names:
                text = f"each part of {stage.name} needs a `name` of its own. Add or change it."
                faults.add(text, "spec.unnamed-part", section.places[at], f"{stage.name}.{at}")
            names.append(name)
            yield item, f"{stage.name}.{name or at}", section.places[at]
    elif stage.name in tree:
        yield section, stage.name, tree.places[stage.name]


def _check_of(tree: Section, part: Part, chosen: tuple[str, ...], faults: Collector) -> None:
    source, path = part.stage.of, f"{part.path}.of"
    sections = given if isinstance(given := tree.get(source), Items) else [given]
    names = [shown(each["name"]) for each in sections if isinstance(each, Section) and "name" in each]
    refuse = partial(faults.add, code="spec.unknown-part", place=part.tree.places["of"], path=path)
    if not chosen or len(set(chosen)) < len(chosen):
        refuse(f"{path} must list each {source} part that it values once.")
    for name in (each for each in chosen if each not in names):
        near = suggest(name, names) or f" Give `{source}` named parts, or remove `of`."
        refuse(f"{path}: there is no {source} part {name}.{near}")
