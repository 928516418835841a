"""The test kit: it holds a method or a folder of resources to its contract. A breach raises AssertionError."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, get_args

import cloudpickle
import numpy as np
import pandas as pd

from qolframe.arrays import Floats
from qolframe.engine.draws.program import Program
from qolframe.engine.memo import Memo
from qolframe.engine.plan.arguments import Data, named_frames
from qolframe.engine.study import Spec, Study
from qolframe.registry.plugins import Registry
from qolframe.remarks.errors import StudyError
from qolframe.remarks.remark import Voice
from qolframe.results.pages import FAILED
from qolframe.results.recording import results_of

__all__ = ["check_method", "check_resources"]

_DRAWS = 4
_COPIES = "qolframe_test_copies"


def check_method(
    name: str,
    spec: Spec,
    data: Data = None,
    *,
    plugins: Iterable[object] = (),
    tolerance: float = 1e-5,
    unrepeated: Sequence[str] = (),
) -> None:
    """Run a small study that uses the method `name`, and check that:

    - the method and its settings are described, and it records a figure and can write up its results for a report;
    - the codes of its remarks are explained, no hook is misspelt, and every format draws its report;
    - its figures do not depend on the order of the rows of the frames in `data`;
    - repeating a row equals raising its frequency, in estimates and in errors, except in the frames named in
      `unrepeated`, where a row that comes twice is a mistake;
    - its figures change from draw to draw if its data is resampled;
    - draws that start from the full sample, share results or are vectorized equal draws computed from nothing;
    - it gives the same draws after being sent to a worker.

    Give the study an uncertain parameter to try a method without microdata.
    """
    frames, plugins = named_frames(data, spec), list(plugins)

    def study(tables: Mapping[str, pd.DataFrame], draws: int = 0, changes: Sequence[tuple[str, Any]] = ()) -> Study:
        return Study(spec, tables, changes, draws, plugins)

    computed = study(frames).run()
    nodes = [node for node in computed.nodes if node.part.method.name == name]
    _require(bool(nodes), f"the study does not use {name}")
    kind = type(nodes[0].part.method)
    _require(bool(kind.__doc__), f"{name} has no docstring, which is its reference page")
    undescribed = [key for key, field in kind.model_fields.items() if not field.description]
    _require(not undescribed, f"these settings of {name} have no description: {undescribed}")
    _require(all(node.blocks for node in nodes), f"{name} records no figure: call step.record")
    results = results_of(computed)
    failures = [each.text for each in results.remarks if each.code == FAILED]
    _require(not failures, " ".join(failures))
    voices = get_args(Voice)  # From the loudest.
    for remark in (each for node in nodes for each in node.remarks):
        found = computed.registry.explanation(remark.code)
        is_explained = found is not None and voices.index(found.voice) <= voices.index(remark.voice)
        _require(
            is_explained, f"no file of codes has {remark.code} under {remark.voice}s.{computed.registry.failures()}"
        )
    _require(bool(computed.registry.codes) and not computed.registry.strays, " ".join(computed.registry.strays))
    _, undrawn = results._drawn()
    _require(not undrawn, " ".join(each.text for each in undrawn))

    if frames:
        shuffled = {key: frame.sample(frac=1, random_state=0) for key, frame in frames.items()}
        _same_table(results.table, results_of(study(shuffled).run()).table, tolerance, "the rows are shuffled")
        copies = {key: 1 + np.arange(len(frame)) % (1 if key in unrepeated else 3) for key, frame in frames.items()}
        repeated = {key: frame.iloc[np.repeat(np.arange(len(frame)), copies[key])] for key, frame in frames.items()}
        counted = {key: frame.assign(**{_COPIES: copies[key]}) for key, frame in frames.items()}
        with_frequency = study(counted, 0, [(f"data.{key}.frequency", _COPIES) for key in frames])
        tables = (results_of(each.run()).table for each in (study(repeated), with_frequency))
        _same_table(next(tables), next(tables), tolerance, "repeated rows are given as a frequency")

    program = study(frames, _DRAWS).program()
    fast = _draws(program)
    _require(fast.size > 0, "nothing in the study varies: give it microdata, or a parameter with a distribution")
    for node in nodes:
        _require(node.is_resampled or not node.flows or not frames, f"{name} uses data but never asks for step.weights")
    _same(fast, _draws(_cold(program)), tolerance, "draws differ when they are computed one by one from nothing")
    _same(fast, _draws(cloudpickle.loads(cloudpickle.dumps(program))), 0, "draws differ on a worker")


def check_resources(plugin: Any) -> list[str]:
    """Check that each file in a plugin's folders loads, passes its check values, has a title, is stored as ID.yaml,
    has an id of its own and survives being sent to a worker. Return their ids.
    """
    library, ids = Registry([plugin]).resources, []
    for folder in map(Path, plugin.qolframe_resources()):
        for path in sorted(folder.rglob("*.y*ml")):
            try:
                resources = library.all_in(path)
            except StudyError as error:
                raise AssertionError(str(error)) from None
            for resource in resources:
                stored = {folder / f"{id}.yaml" for id in (resource.id, f"each/{resource.id.partition('/')[2]}")}
                _require(path in stored, f"{path} should be stored as {resource.id}.yaml")
                _require(bool(resource.title), f"{path} has no title, which `qolframe list` shows")
                copy = cloudpickle.loads(cloudpickle.dumps(resource))
                _require(copy.facts() == resource.facts(), f"{resource.id} changes when it is sent to a worker")
                ids.append(resource.id)
    _require(bool(ids), "the plugin's folders hold no resources")
    return ids


def _require(holds: bool, breach: str) -> None:
    if not holds:
        raise AssertionError(breach)


def _draws(program: Program) -> Floats:
    batch = program.run(0, _DRAWS)
    _require(not batch.failures, f"draws fail: {[reason for _, reason in batch.failures if reason]}")
    return batch.values


def _cold(program: Program) -> Program:
    cold: Program = cloudpickle.loads(cloudpickle.dumps(program))
    for task in cold.tasks:
        task.starts = Memo()
    return replace(cold, cache=Memo(), is_vectorized=False)


def _same(first: Floats, second: Floats, tolerance: float, breach: str) -> None:
    _require(np.allclose(first, second, rtol=tolerance, atol=tolerance, equal_nan=True), breach)


def _same_table(first: pd.DataFrame, second: pd.DataFrame, tolerance: float, when: str) -> None:
    keys = [name for name in first if name not in ("estimate", "se", "low", "high")]
    both = first.merge(second, "outer", keys)
    for field in ("estimate", "se"):
        same = np.isclose(both[f"{field}_x"], both[f"{field}_y"], rtol=tolerance, atol=tolerance, equal_nan=True)
        _require(bool(same.all()), f"these figures change when {when}:\n{both[~same].head().to_string()}")
