"""Parameters that depend on more than their own keys: on a file of draws, or on each other."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from qolframe.arrays import Floats
from qolframe.column import as_number
from qolframe.data.prepare.source import Source, find_name
from qolframe.data.readers import Needs
from qolframe.files import resolve
from qolframe.remarks.errors import Collector, StudyError, coded, located
from qolframe.remarks.words import listed, suggest
from qolframe.spec.document import Section, follow
from qolframe.spec.parameters import Correlated, Empirical, Parameter
from qolframe.spec.reading import Reading

_ROUNDING = 1e-9


class Linker:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._sources: dict[tuple[str, ...], Source] = {}
        self._read: dict[tuple[str, Parameter], Empirical] = {}

    def linked(self, parameters: Mapping[str, Parameter], tree: Section, faults: Collector) -> dict[str, Parameter]:
        """Errors go to `faults`, and leave a stand-in so that those of the stages are found too."""
        linked = dict(parameters)
        for name, parameter in parameters.items():
            if parameter.path:
                linked[name] = Parameter.model_construct(value=0.5)
                with faults.catching(), _at(tree, name, "path"):
                    if (name, parameter) not in self._read:
                        self._read[name, parameter] = self._empirical(name, parameters)
                    linked[name] = self._read[name, parameter]
        with faults.catching():
            linked |= _correlated(parameters, tree)
        return linked

    @coded("parameter.invalid-draws")
    def _empirical(self, name: str, parameters: Mapping[str, Parameter]) -> Empirical:
        parameter = parameters[name]
        paths, wanted = tuple(parameter.path or ()), parameter.column or name
        if paths not in self._sources:
            columns = [each.column or key for key, each in parameters.items() if each.path == parameter.path]
            files = [resolve(path, self._folder) for path in paths]
            self._sources[paths] = Source.of_files(files, Reading(), (), needs=Needs.of(columns), folder=self._folder)
        source = self._sources[paths]
        if (heading := find_name(wanted, source.names)) is None:
            raise StudyError(f"{paths[0]} has no column {wanted}.{suggest(wanted, source.names)} Set `column`.")
        column = source.column(heading)
        values = column.values
        if column.kind == "text":
            values = column.recode(np.array([as_number(level) for level in column.levels], dtype=float))
        if (faulty := ~np.isfinite(values) | (column.kind == "date")).any():
            column.refuse(faulty, "where a draw is needed. Correct or remove the row.")
        if source.size < 2:
            raise StudyError(f"{paths[0]} has one draw, which shows no spread. Give the parameter as a number.")
        digest = " ".join(each["sha256"] for each in source.records())
        return Empirical.of(parameter, values, heading, digest, source.remarks.texts("warning"))


def _at(tree: Section, name: str, *keys: str) -> Any:
    return located(
        follow(tree, ["parameters", name, *keys])[0], f"parameters.{name}", ".".join(["parameters", name, *keys])
    )


@coded("parameter.invalid-correlation")
def _correlated(parameters: Mapping[str, Parameter], tree: Section) -> dict[str, Correlated]:
    pairs: dict[frozenset[str], float] = {}
    for name, parameter in parameters.items():
        for other, value in (parameter.correlation or {}).items():
            with _at(tree, name, "correlation", other):
                if other not in parameters or other == name:
                    raise StudyError(f"{other} is not another parameter.{suggest(other, parameters.keys() - {name})}")
                if parameter.path or parameters[other].path:
                    raise StudyError("draws from a file are correlated only as its rows are. Remove the `correlation`.")
                # A scenario or the one-way analysis may have fixed the other.
                if (
                    value
                    and parameters[other].distribution
                    and pairs.setdefault(frozenset([name, other]), value) != value
                ):
                    raise StudyError(f"{other} gives another correlation with {name}. State it once.")
    groups: list[set[str]] = []
    for pair in pairs:
        groups = [x for x in groups if not x & pair] + [set(pair).union(*(x for x in groups if x & pair))]
    correlated = {}
    for group in groups:
        names = [name for name in parameters if name in group]
        matrix = np.array([[pairs.get(frozenset([a, b]), float(a == b)) for b in names] for a in names])
        if np.linalg.eigvalsh(matrix)[0] < -_ROUNDING:
            with _at(tree, next(name for name in reversed(names) if parameters[name].correlation), "correlation"):
                raise StudyError(
                    f"no variables can have these correlations among {listed(names)}: their matrix is not positive "
                    "semidefinite. A pair that is not stated counts as 0, so state every pair, or weaken some."
                )
        for name, weights in zip(names, _lower_root(matrix).tolist(), strict=True):
            mix = {other: weight for other, weight in zip(names, weights, strict=True) if weight}
            correlated[name] = Correlated.model_construct(**dict(parameters[name]), group=names[0], mix=mix)
    return correlated


def _lower_root(matrix: Floats) -> Floats:
    """Cholesky's, which leaves the first parameter its own draws. NumPy's refuses a correlation of 1."""
    root = np.zeros_like(matrix)
    for at in range(len(matrix)):
        rest = matrix[at:, at] - root[at:, :at] @ root[at, :at]
        if rest[0] > _ROUNDING:
            root[at:, at] = rest / np.sqrt(rest[0])
    return root
