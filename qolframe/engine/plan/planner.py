"""From a scenario's tree to validated datasets and methods."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel

from qolframe.engine.plan.parameters import Linker
from qolframe.plugin import Method
from qolframe.registry.plugins import Registry
from qolframe.remarks.errors import Collector, Problem, StudyError, error_of, located, problems_of
from qolframe.remarks.words import listed, shown, suggest
from qolframe.spec.data_spec import DataSpec
from qolframe.spec.document import Items, Section, follow
from qolframe.spec.open_choices import refuse_open_choices
from qolframe.spec.parameters import Parameter
from qolframe.spec.scenarios import Scenario
from qolframe.spec.schema import STAGES, STAGES_WITH_PARTS, StudySpec
from qolframe.spec.settings import Context
from qolframe.spec.validation import dotted, validate

Model = TypeVar("Model", bound=BaseModel)


@dataclass(frozen=True, eq=False)
class Part:
    """A stage, or one named part of it, and where it was written."""

    stage: str
    name: str
    of: tuple[str, ...] | None
    method: Method
    tree: Section
    path: str
    place: str

    @contextmanager
    def locating(self, lead: str = "") -> Iterator[None]:
        """Give a method's errors the place of the setting that they name."""

        def placed(problem: Problem) -> Problem:
            if problem.place:
                return Problem(lead + problem.text, problem.place)
            place, steps = follow(self.tree, filter(None, problem.setting.split(".")), self.place)
            return Problem(f"{dotted(self.path, steps)}: {lead}{problem.text}", place)

        try:
            yield
        except StudyError as error:
            raise error_of(map(placed, problems_of(error)), type(error)) from None


@dataclass(frozen=True, eq=False)
class Plan:
    scenario: Scenario
    study: StudySpec
    datasets: Mapping[str, DataSpec]
    parts: tuple[Part, ...]
    is_whole: bool  # False if some of it was refused, and is missing here.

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
        tree, before = scenario.tree, len(faults.problems)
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
        parts: list[Part] = []
        for stage in STAGES:
            for section, path, place in _sections(tree, stage, faults):
                with faults.catching():
                    parts.append(self._part(stage, section, path, place, context))
        if not any(tree.get(stage) for stage in STAGES) and len(faults.problems) == before:
            faults.add(f"the study has no stage. Add one or more of {listed(STAGES)}.", tree.place)
        _check_parts(tree, parts, faults)
        return Plan(scenario, study, datasets, tuple(parts), len(faults.problems) == before)

    def _study(self, tree: Section, faults: Collector) -> StudySpec:
        empty = [key for key, value in tree.items() if value is None and key in StudySpec.model_fields]
        with faults.catching():
            return validate(StudySpec, tree.without(*empty), Context(), owner="a study")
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
            settings = tree.without(*_core_keys(path)) if issubclass(model, Method) else tree
            self._validated[key] = tree, validate(model, settings, context, path, place, owner)
        validated: Model = self._validated[key][1]
        return validated

    def _part(self, stage: str, section: Any, path: str, place: str, context: Context) -> Part:
        if not isinstance(section, Section) or "method" not in section:
            known = listed(self.registry.names(stage), "or")
            raise StudyError(f"{path} needs a `method` ({known}) and its settings, indented below it.", place=place)
        with located(section.places["method"], f"{path}.method"):
            kind = self.registry.method(stage, section["method"])
        method = self._validate(kind, section, context, path, place, kind.name)
        of = section.get("of") if stage == "monetization" else None
        names = None if of is None else tuple(map(shown, of if isinstance(of, list) else [of]))
        return Part(stage, shown(section.get("name", "")) if "." in path else "", names, method, section, path, place)

    def revalidate(self, part: Part, parameters: Mapping[str, float]) -> None:
        settings = part.tree.without(*_core_keys(part.path))
        validate(type(part.method), settings, self.context(parameters), part.path, part.place)


def _core_keys(path: str) -> list[str]:
    stage = path.partition(".")[0]
    return ["method", *["name"] * (stage in STAGES_WITH_PARTS), *["of"] * (stage == "monetization")]


def _sections(tree: Section, stage: str, faults: Collector) -> Iterator[tuple[Any, str, str]]:
    section = tree.get(stage)
    if isinstance(section, Items) and stage in STAGES_WITH_PARTS:
        names: list[str] = []
        for at, item in enumerate(section):
            name = shown(item.get("name") or "") if isinstance(item, Section) else ""
            if not name or name in names:
                faults.add(f"each part of {stage} needs a `name` of its own. Add or change it.", section.places[at])
            names.append(name)
            yield item, f"{stage}.{name or at}", section.places[at]
    elif stage in tree:
        yield section, stage, tree.places[stage]


def _check_parts(tree: Section, parts: list[Part], faults: Collector) -> None:
    burden = tree.get("burden")
    names = [
        shown(item["name"])
        for item in (burden if isinstance(burden, Items) else [burden])
        if isinstance(item, Section) and "name" in item
    ]
    for part in parts:
        if part.of is not None and (not part.of or len(set(part.of)) < len(part.of)):
            faults.add(f"{part.path}.of must list each burden part that it values once.", part.tree.places["of"])
        for name in part.of or ():
            if name not in names:
                near = suggest(name, names) or " Give `burden` named parts, or remove `of`."
                faults.add(f"{part.path}.of: there is no burden part {name}.{near}", part.tree.places["of"])
