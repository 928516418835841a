"""Replicate weights: the survey design as an agency publishes it when it withholds strata and clusters."""

import re
from dataclasses import dataclass

import numpy as np

from qolframe.arrays import Floats, Integers, Mask, Sparse
from qolframe.data.prepare.columns import Columns, like
from qolframe.data.prepare.source import find_name
from qolframe.data.survey.derived_weights import published_weights
from qolframe.remarks.errors import StudyError, coded
from qolframe.remarks.words import counted, fold, listed, suggest
from qolframe.spec.data_spec import ReplicateSpec

_BLOCK = 20_000


@dataclass(frozen=True, eq=False)
class Replicates:
    """`multipliers` has a row for each replicate: its weight over the full sample's, in each row of the data."""

    multipliers: Floats
    scale: float

    def __len__(self) -> int:
        return len(self.multipliers)

    def rank(self, rows: Integers) -> int:
        """How many units the replicates tell apart among these rows: one more than the degrees of freedom."""
        blocks = (self.multipliers[:, rows[start : start + _BLOCK]] for start in range(0, len(rows), _BLOCK))
        sizes = np.linalg.eigvalsh(sum((block @ block.T for block in blocks), np.zeros((len(self), len(self)))))
        return int((sizes > 1e-10 * sizes[-1]).sum())

    def variance(self, rows: Integers, weights: Floats, scores: Floats | Sparse) -> Floats:
        """The covariance of sum(weights * scores) over `rows`."""
        changes = np.array([scores.T @ ((each[rows] - 1) * weights) for each in self.multipliers])
        return np.asarray(self.scale * changes.T @ changes)


@coded("replicates.invalid")
def read_replicates(spec: ReplicateSpec, columns: Columns, weights: Floats, kept: Mask) -> Replicates:
    names = _names(spec, columns)
    columns.source.load(names)
    if not spec.multipliers:
        weights = _base(columns, weights, columns.variable(names[0]).column.numbers(), kept)
    multipliers = np.ones((len(names), len(weights)))
    for row, name in zip(multipliers, names, strict=True):
        column = columns.variable(name).column
        values = column.numbers()
        if (lacking := kept & ~np.isfinite(values)).any():
            column.refuse(lacking, "but each row with a weight needs all its replicates. Check the file, or the join.")
        known = np.isfinite(values) & (weights > 0)  # Another dataset of these rows may keep more of them.
        row[known] = values[known] if spec.multipliers else values[known] / weights[known]
    replicates = Replicates(multipliers, spec.scale_for(len(names)))
    _check(replicates, spec, names, weights * kept / weights[kept].sum(), columns)
    return replicates


def _base(columns: Columns, weights: Floats, replicate: Floats, kept: Mask) -> Floats:
    """The weight that the replicates vary about: the file's own, if only `weight` has been rescaled from it."""
    published = published_weights(columns)
    if published is None or not (published[kept] > 0).all() or not (total := np.nansum(replicate[kept])) > 0:
        return weights
    misses = [abs(np.log(total / each[kept].sum())) for each in (weights, published)]
    if misses[0] <= misses[1] + 0.2:
        return weights
    text = f"the replicates are rescaled as {columns.spec.weight} is."
    columns.remarks.assume(text, "replicates.rescaled", "replicates", columns.name)
    return published


def _numbered_alike(names: list[str], pattern: str, columns: Columns) -> list[str]:
    """A pattern such as m* also fits male."""
    stems = [re.sub(r"\d+", "#", fold(name)) for name in names]
    usual = max(stems, key=stems.count, default="")
    odd = [name for name, stem in zip(names, stems, strict=True) if stem != usual]
    if not odd or 4 * len(odd) > len(names):
        return names
    text = f"{pattern} fits {listed(odd)} too, but only the others are replicates."
    columns.remarks.assume(text, "replicates.pattern-fits-others", "replicates.columns", columns.name)
    return [name for name in names if name not in odd]


def _names(spec: ReplicateSpec, columns: Columns) -> list[str]:
    known = list(dict.fromkeys([*columns.source.names, *columns.derived]))
    names: list[str] = []
    for written in spec.columns:
        if "*" in written:
            own = fold(columns.spec.weight or "")
            found = like(written, known)
            visits = {each for name in found for each in columns.source.visits_of(name)}
            found = [name for name in found if fold(name) != own and name not in visits]
            found = _numbered_alike(found, written, columns)
        else:
            found = list(filter(None, [find_name(written, known)]))
        if not found:
            raise StudyError(
                f"no column is {written}.{suggest(written.replace('*', '1'), known)}", "data.unknown-column"
            )
        names += found
    if len(set(names)) < max(len(names), 2):
        raise StudyError(f"name each of two or more replicates once, not {listed(names, most=6)}.")
    return names


def _check(replicates: Replicates, spec: ReplicateSpec, names: list[str], shares: Floats, columns: Columns) -> None:
    """Any right set of replicates has multipliers that average 1, and whose scaled squares about 1 sum to 1."""
    means = np.array([each @ shares for each in replicates.multipliers])
    if not 0.7 < (middle := float(np.median(means))) < 1.4:
        remedy = (
            "If they are whole weights, remove `multipliers`."
            if spec.multipliers
            else "If they are factors of it, set `multipliers: true`."
        )
        raise StudyError(f"as they are read, the replicates sum to {middle:.3g} times the weight. {remedy}")
    if (odd := (means < 0.05) | (means > 5)).any():
        raise StudyError(f"{listed(np.array(names)[odd].tolist())} cannot be a replicate of the weight. Leave it out.")
    spread = float(sum((each - 1) ** 2 @ shares for each in replicates.multipliers))
    if not spread > 0:
        raise StudyError("every replicate equals the full-sample weight. Name the columns that hold the replicates.")
    if not 0.6 < replicates.scale * spread < 1.6:
        text = (
            f"the replicates vary as if their scale were about {1 / spread:.3g}, but {spec.method} with "
            f"{counted(len(names), 'replicate')} is given {replicates.scale:.3g}, so errors may be "
            f"{np.sqrt(replicates.scale * spread):.2g} times what they should be. Check `method`, `rho` and `scale` "
            "against the survey's guide."
        )
        scales = {"given": replicates.scale, "found": 1 / spread}
        columns.remarks.warn(text, "replicates.doubtful-scale", "replicates", columns.name, **scales)
    text = (
        f"errors come from {counted(len(names), 'replicate weight')} ({names[0]} to {names[-1]}, "
        f"{spec.method.replace('_', ' ')}), with a scale of {replicates.scale:.4g}."
    )
    columns.remarks.assume(
        text, "replicates.used", "replicates", columns.name, count=len(names), scale=replicates.scale
    )
