"""Opening each distinct dataset of a run once."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from qolframe.data.dataset import Dataset
from qolframe.data.imputation.completed import Completed
from qolframe.data.imputation.model import Donors, Imputation
from qolframe.data.prepare.joining import Joined
from qolframe.data.prepare.source import Source
from qolframe.data.readers import Needs
from qolframe.data.visits.widening import Widened
from qolframe.engine.memo import fingerprint
from qolframe.engine.plan.dataset_parameters import names_within, offered_to
from qolframe.engine.plan.duplicate_datasets import Twins
from qolframe.engine.plan.linked_datasets import Links
from qolframe.engine.plan.needed_columns import added_columns, column_settings, data_of, needs_of
from qolframe.engine.plan.planner import Plan
from qolframe.files import resolve
from qolframe.plugin import Method, OutcomeMethod
from qolframe.remarks.errors import Collector, StudyError, about, amending, located
from qolframe.remarks.words import fold, shown, suggest
from qolframe.spec.data_spec import DataSpec, Join, Widen
from qolframe.spec.document import Section, follow
from qolframe.spec.reading import Reading
from qolframe.spec.settings import names_in
from qolframe.stages.table import OUTCOME


def mentioned(tree: Any) -> Iterator[str]:
    """Every word of a spec that could name a column. Others are read only if a method turns out to ask for them."""
    for key, value in tree.items() if isinstance(tree, dict) else enumerate(tree) if isinstance(tree, list) else ():
        if key not in ("rows", "title", "description", "expect", "accept"):
            yield str(key)
            if isinstance(value, str | int):
                yield from names_within(shown(value))
            yield from mentioned(value)


class Datasets:
    def __init__(self, document: Section, folder: Path, frames: Mapping[str, pd.DataFrame], seed: int = 0) -> None:
        self._folder, self._frames, self._seed = folder, frames, seed
        self._donors: dict[bytes, Donors] = {}
        self._wanted = set(mentioned(document))
        self._sources: dict[Any, list[Source]] = {}
        self._joins: dict[Any, Source] = {}
        self._twins, self._links = Twins(), Links()
        self._unreadable: dict[Any, StudyError] = {}
        self._opened: dict[Any, Dataset | StudyError] = {}

    def of(self, plan: Plan, faults: Collector) -> dict[str, Dataset]:
        """The datasets of a scenario that can be opened. Errors go to `faults`."""
        specs = dict(plan.datasets)
        for name in self._frames:
            if name not in plan.study.data:
                if plan.study.data and name not in self._wanted:
                    faults.add(
                        f"a frame was given for {name}, but the spec has no such dataset.{suggest(name, specs)}",
                        "data.unknown-dataset",
                    )
                specs[name] = DataSpec()
        first = next(iter(plan.study.data or specs), "")
        units = {data_of(part, plan, first): unit for part in plan.parts if (unit := part.method.resampling_unit())}
        units |= {name: unit for part in plan.parts for name, unit in part.method.linked_units().items()}
        opened = {}
        for name, spec in specs.items():
            with faults.catching():
                opened[name] = self._dataset(name, spec, plan, units.get(name))
        if len({spec.imputation.count for spec in specs.values() if spec.imputation}) > 1:
            faults.add(
                "completed datasets are paired one to one. Give each `imputation` the same `count`.",
                "imputation.counts-differ",
                follow(plan.scenario.tree, ["data"])[0],
            )
        opened = self._twins.linked(opened)
        # An outcome may add columns for later stages. If it was refused, nobody can tell which.
        is_unknown = _may_add_columns(plan.refused.get(OUTCOME.name))
        for part in () if is_unknown else plan.parts:
            for path, name, text in column_settings(part.method, data_of(part, plan, first)):
                with faults.catching(), part.locating(), about(".".join(map(str, path))):
                    _require(
                        name,
                        text,
                        opened,
                        {**plan.study.data, **specs},
                        [] if part.stage is OUTCOME else added_columns(plan),
                    )
            if others := part.method.linked_units():
                names = [data_of(part, plan, first), *others]
                if all(name in opened and name in units for name in names):
                    apart, opened = opened, {name: data for name, data in opened.items() if name not in others}
                    with faults.catching(), part.locating():
                        opened = self._links.linked(apart, {name: units[name] for name in names})
        return opened

    def _dataset(self, name: str, spec: DataSpec, plan: Plan, unit: str | None) -> Dataset:
        needs = _of_long_file(needs_of(name, spec, plan), spec.widen)
        if (attempt := (name, fingerprint(spec), needs)) in self._unreadable:
            raise self._unreadable[attempt]
        try:
            with located(follow(plan.scenario.tree, ["data", name, "path"])[0], f"data.{name}", f"data.{name}"):
                source = self._source(name, spec, _shared_out(needs, [key for x in spec.join for key in x.on]))
            for at, join in enumerate(spec.join):
                with located(
                    follow(plan.scenario.tree, ["data", name, "join", at])[0], key := f"data.{name}.join", f"{key}.{at}"
                ):
                    source = self._joined(source, join, needs)
            if spec.widen:
                with located(follow(plan.scenario.tree, ["data", name, "widen"])[0], key := f"data.{name}.widen", key):
                    if (shape := fingerprint([source, spec.widen])) not in self._joins:
                        self._joins[shape] = Widened(source, spec.widen)
                source = self._joins[shape]
        except StudyError as error:
            self._unreadable[attempt] = error
            raise
        parameters = offered_to(name, plan)
        identity = name, id(source), fingerprint(spec), unit, fingerprint(list(parameters.items()))
        if identity not in self._opened:
            try:
                with amending(lambda each: replace(each, path=each.path or f"data.{name}")):
                    data = Dataset(name, spec, source, parameters, plan.study.data.get(name), unit)
                    self._opened[identity] = self._completed(data)
            except StudyError as error:
                self._opened[identity] = error
        opened = self._opened[identity]
        if isinstance(opened, StudyError):
            raise opened
        return opened

    def _completed(self, data: Dataset) -> Dataset:
        if data.spec.imputation is None:
            return data
        return Completed.first(data, Imputation(data, data.spec.imputation, self._seed, self._donors))

    def _joined(self, base: Source, join: Join, needs: Needs) -> Source:
        added = self._source(None, join, _shared_out(needs, list(join.on.values()), join.suffix))
        if (key := fingerprint([base, added, join])) not in self._joins:
            self._joins[key] = Joined(base, added, join)
        return self._joins[key]

    def _source(self, name: str | None, spec: DataSpec | Join, needs: Needs) -> Source:
        options = Reading.model_construct(**{key: getattr(spec, key) for key in Reading.model_fields})
        rows = spec.rows if isinstance(spec, DataSpec) else None
        key = fingerprint([name, options] if name in self._frames else [spec.path, rows, options])
        opened = self._sources.setdefault(key, [])
        source = next((each for each in opened if each.serve(needs)), None)
        if source is None:
            if name is not None and name in self._frames:
                if not isinstance(self._frames[name], pd.DataFrame):
                    raise StudyError(
                        f"a pandas DataFrame is needed, not a {type(self._frames[name]).__name__}.", "argument.invalid"
                    )
                source = Source.of_frame(f"the frame {name}", self._frames[name], options, self._wanted)
            elif spec.path:
                paths = [resolve(path, self._folder) for path in spec.path]
                source = Source.of_files(paths, options, self._wanted, needs=needs, folder=self._folder)
            elif isinstance(spec, DataSpec) and spec.rows:
                source = Source.of_rows(f"data.{name}.rows", spec)
            else:
                raise StudyError("a dataset needs a `path` or `rows`, or a frame from Python.", "spec.missing-key")
            source.serve(needs)
            opened.append(source)
        return source


def _may_add_columns(kind: type[Method] | None) -> bool:
    return kind is not None and getattr(kind, "added_columns", None) is not OutcomeMethod.added_columns


def _of_long_file(needs: Needs, widen: Widen | None) -> Needs:
    """Any name may be that of a column with a visit's suffix."""
    if widen is None:
        return needs
    keys = frozenset(map(fold, (widen.id, widen.by)))
    stems = {name[:at] for name in needs.names for at, letter in enumerate(name) if letter == "_"}
    return replace(needs, required=keys, optional=needs.names | stems, identifiers=needs.identifiers | keys)


def _shared_out(needs: Needs, keys: list[str], suffix: str = "") -> Needs:
    """What one of several joined files is asked for: its keys, and any of the rest that it has."""
    if not keys:
        return needs
    own = frozenset(map(fold, keys))
    rest = frozenset(name.removesuffix(fold(suffix)) for name in needs.names)
    return replace(needs, required=own, optional=rest, identifiers=needs.identifiers | own)


def _require(
    name: str, text: Any, opened: Mapping[str, Dataset], declared: Mapping[str, Any], added: list[str]
) -> None:
    if name not in declared and (text is None or not declared):
        raise no_dataset(name, declared)
    faults = Collector()
    for column in names_in(text) if text and name in opened else ():
        with faults.catching():
            if column not in added:
                opened[name].columns.variable(column, or_parameter=True)
    faults.raise_any()


def no_dataset(name: str | None, declared: Mapping[str, Any]) -> StudyError:
    if not declared:
        return StudyError("this needs data, and the study has none. Add a `data` section.", "data.unknown-dataset")
    return StudyError(f"there is no dataset {name}.{suggest(name or '', declared)}", "data.unknown-dataset")
